"""Records and scale factors whose mean spectrum stays within a band around a target.

A mixed-integer linear programme (HiGHS, through SciPy) chooses both at once. For each record it has
a switch z (0 or 1) and a scale factor s, with low z <= s <= high z. It minimises, in this order of
weight: how far the mean leaves the band; each chosen record's misfit in spectral shape; and how far
each factor is from the one that fits that record best. The last term avoids very large and very
small scale factors that balance each other in the mean.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from records.errors import RecordError
from records.measures import Array
from records.messages import Message

BAND = (0.9, 1.3)  # the limits on the mean spectrum over the target
CLEARANCE = 0.004  # inside the band, so that the factors may be rounded
SIGNIFICANT_DIGITS = 4  # of a scale factor
BAND_WEIGHT = 1000.0  # the cost of leaving the band, against a misfit in ln Sa
OPTIMALITY_GAP = 0.05  # the search ends within this fraction of the lowest possible cost
MOST_NODES = 300  # of the search tree. Unlike a time limit, this gives the same set in every run


@dataclass(frozen=True)
class Choice:
    """The indices of the chosen candidates, and their scale factors."""

    chosen: tuple[int, ...]
    scales: tuple[float, ...]
    proven: bool
    """False if the search was cut short, so that a better set may exist."""


def best_fit_scales(ratios: Array) -> Array:
    """Return the factor that best fits each record to the target: exp(-mean(ln(Sa / target)))."""
    return np.asarray(np.exp(-np.log(ratios).mean(axis=1)))


def choose(
    ratios: Array,
    peaks: Array,
    count: int,
    low: Array,
    high: Array,
    groups: Sequence[tuple[Sequence[int], int]] = (),
) -> Choice:
    """Choose a set of records and their scale factors.

    Parameters
    ----------
    ratios : ndarray
        Each candidate's spectrum over the target: a row per record, and a column per period.
    peaks : ndarray
        Each candidate's PGA over the target's. The mean must reach the band, and may exceed it.
    count : int
        The number of records to choose.
    low, high : ndarray
        The lowest and the highest scale factor of each candidate.
    groups : sequence of (indices, int), optional
        Groups of candidates, each with the largest number that may be chosen from it.

    Returns
    -------
    Choice
        The chosen records and their factors.

    Raises
    ------
    RecordError
        If the limits on the groups allow no set of `count` records.
    """
    from scipy.optimize import Bounds, LinearConstraint, milp

    # The unknowns are M switches z, M factors s, M deviations d >= |s / best scale - z|, and last
    # the distance by which the mean leaves the band.
    M, period_count = ratios.shape
    best_scales = best_fit_scales(ratios)
    identity = np.eye(M)

    def rows(
        z: Array | None = None, s: Array | None = None, d: Array | None = None, outside: float = 0
    ) -> Array:
        """Return rows of the constraint matrix, from the coefficients of each kind of unknown."""
        height = next(block for block in (z, s, d) if block is not None).shape[0]
        blocks = [np.zeros((height, M)) if block is None else block for block in (z, s, d)]
        return np.hstack([*blocks, np.full((height, 1), outside)])

    means = np.vstack([ratios.T, peaks]) / count  # a row per period, and one for the PGA
    in_group = [np.isin(np.arange(M), indices) for indices, _ in groups]
    members = np.array([*in_group, np.ones(M)], float)  # the last group is that of all candidates
    group_limits = [limit for _, limit in groups]
    constraints = [
        LinearConstraint(rows(s=means, outside=1), lb=BAND[0] + CLEARANCE),
        LinearConstraint(rows(s=means[:period_count], outside=-1), ub=BAND[1] - CLEARANCE),
        LinearConstraint(rows(z=-identity * low, s=identity), lb=0),
        LinearConstraint(rows(z=-identity * high, s=identity), ub=0),
        LinearConstraint(rows(z=identity, s=-identity / best_scales, d=identity), lb=0),
        LinearConstraint(rows(z=-identity, s=identity / best_scales, d=identity), lb=0),
        LinearConstraint(rows(z=members), [0] * len(groups) + [count], [*group_limits, count]),
    ]
    shape_misfits = np.log(ratios).std(axis=1)
    is_switch = np.arange(3 * M + 1) < M
    solution = milp(
        np.concatenate([shape_misfits, np.zeros(M), np.ones(M), [BAND_WEIGHT]]),
        constraints=constraints,
        integrality=is_switch,
        bounds=Bounds(0, np.where(is_switch, 1, np.inf)),
        options={"mip_rel_gap": OPTIMALITY_GAP, "node_limit": MOST_NODES},
    )
    if solution.x is None:
        raise RecordError(
            Message(
                "selection_has_no_solution",
                "no set of {count} records meets the limits. Allow more from each earthquake",
                count=count,
            )
        )
    chosen = np.flatnonzero(solution.x[:M] > 0.5)
    scales = (float(f"{solution.x[M + index]:.{SIGNIFICANT_DIGITS}g}") for index in chosen)
    return Choice(tuple(chosen.tolist()), tuple(scales), solution.status == 0)
