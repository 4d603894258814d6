"""Where the lines of the mesh lie."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from walls.dynamic.storage import Floats

GROWTH = 0.15  # each element beyond the fine zone is this much larger than the one before


def divided(start: float, end: float, size: float, least: int = 1) -> Floats:
    """Return evenly spaced lines from `start` to `end`, about `size` apart."""
    return np.linspace(start, end, max(least, round(abs(end - start) / size)) + 1)


def graded(start: float, end: float, size: float, fine: float, largest: float) -> Floats:
    """Return lines between two distances from the wall.

    They are `size` apart up to the distance `fine`, and then grow apart up to `largest`.
    """
    distance = np.linspace(start, end, 2001)
    spacing = np.clip(size + GROWTH * (distance - fine), size, max(size, largest))
    count = np.concatenate([[0], np.cumsum(np.diff(distance) * 2 / (spacing[1:] + spacing[:-1]))])
    return np.interp(divided(0, count[-1], 1), count, distance)


def breaks(needed: Iterable[float], wanted: Iterable[float], size: float) -> list[float]:
    """Return the needed levels, and the wanted ones between them that leave no thin row."""
    levels = sorted(set(needed))
    for level in wanted:
        is_clear = all(abs(level - other) >= size / 2 for other in levels)
        if levels[0] < level < levels[-1] and is_clear:
            levels = sorted([*levels, level])
    return levels


def rows(levels: list[float], size: float) -> Floats:
    """Return the levels of rows about `size` high, which include all of `levels`."""
    parts = [divided(low, high, size)[1:] for low, high in pairwise(levels)]
    return np.concatenate([levels[:1], *parts])
