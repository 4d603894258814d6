"""A minimiser for functions with kinks and undefined regions. It evaluates many points at a time.

It is an evolution strategy that adapts its covariance (rank-mu CMA-ES), run from several starts
side by side. Its random numbers come from a fixed seed, so it always takes the same path.
"""

from collections.abc import Callable

import numpy as np

from walls.slopes.tables import Array

SEED = 1973
GAIN = 1e-5  # of the value, or of 1 if that is more: a smaller gain is no progress


def refine(
    values: Callable[[Array], Array],
    starts: Array,
    spreads: Array,
    population: int,
    generations: int,
    patience: int,
) -> tuple[Array, Array]:
    """Return the best point reached from each start, and its value.

    values:   from rows of coordinates to a value each, infinite where there is none.
    spreads:  for each start, the size of the first steps along each coordinate.
    patience: a start is dropped after this many generations without progress.
    """
    count, size = starts.shape
    random = np.random.default_rng(SEED)
    parents = population // 3
    weights = np.log(parents + 0.5) - np.log(np.arange(1, parents + 1))
    weights /= weights.sum()
    effective = 1 / (weights**2).sum()
    learning = min(0.5, 4 * effective / ((size + 2) ** 2 + effective))
    path_decay = (effective + 2) / (size + effective + 5)
    path_gain = np.sqrt(path_decay * (2 - path_decay) * effective)
    random_path_length = np.sqrt(size) * (
        1 - 1 / (4 * size)
    )  # the length of a path of random steps
    identity = np.eye(size)

    best, least = starts.copy(), values(starts)
    active, stalled, last_progress = np.arange(count), np.zeros(count), np.full(count, np.inf)
    means, paths, shapes = starts.copy(), np.zeros((count, size)), spreads[:, None] * identity
    for _ in range(generations):
        draws = random.standard_normal(
            (population, size)
        )  # shared, so that no start affects another
        points = means[:, None] + draws @ shapes
        sampled = values(points.reshape(-1, size)).reshape(-1, population)
        ranks, rows = sampled.argsort(axis=1, kind="stable")[:, :parents], np.arange(len(active))
        lowest = sampled[rows, ranks[:, 0]]
        better = lowest < least[active]
        best[active[better]], least[active[better]] = (
            points[rows, ranks[:, 0]][better],
            lowest[better],
        )

        chosen = draws[ranks]
        step = weights @ chosen
        means = means + (step[:, None] @ shapes)[:, 0]
        paths = (1 - path_decay) * paths + path_gain * step
        growth = np.exp(0.4 * (np.sqrt((paths**2).sum(axis=1)) / random_path_length - 1))
        spread = (1 - learning) * identity + learning * (
            chosen.transpose(0, 2, 1) * weights
        ) @ chosen
        no_value = lowest == np.inf  # no child has a value: go back, with shorter steps
        means[no_value], growth[no_value], paths[no_value] = best[active[no_value]], 0.5, 0
        shapes = growth[:, None, None] * np.linalg.cholesky(spread).transpose(0, 2, 1) @ shapes

        gained = lowest + GAIN * np.maximum(abs(lowest), 1) < last_progress
        last_progress, stalled = (
            np.where(gained, lowest, last_progress),
            np.where(gained, 0, stalled + 1),
        )
        if (stalled >= patience).any():
            keep = stalled < patience
            active, stalled, last_progress = active[keep], stalled[keep], last_progress[keep]
            means, paths, shapes = means[keep], paths[keep], shapes[keep]
            if not len(active):
                break
    return best, least


def distinct_best(points: Array, values: Array, scales: Array, count: int) -> list[int]:
    """Return the rows of lowest value, no two within the better one's `scales` of each other."""
    remaining = values.copy()
    chosen: list[int] = []
    while len(chosen) < count and len(remaining) and remaining.min() < np.inf:
        chosen.append(int(remaining.argmin()))
        remaining[(abs(points - points[chosen[-1]]) <= scales[chosen[-1]]).all(axis=1)] = np.inf
    return chosen
