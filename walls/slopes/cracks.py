"""The worst depth of a tension crack, up to the one that is given.

A crack takes soil off the rear of a mass. That weakens the mass while the soil taken was in
tension, and strengthens it afterwards. A deep crack also rules out every shallower surface. So
the given depth is the most that the crack may reach, and the worst depth counts.

A surface that the user gave is one mechanism with its crack, as in a published example. It is
solved with that crack and with none, and keeps the crack unless that strengthens it by over 1 %.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from walls.errors import WallError
from walls.messages import Message
from walls.slopes.model import Slope
from walls.slopes.results import Result

DEPTHS = 12  # tried on one surface, evenly up to the deepest that it allows
NEGLIGIBLE = 0.01  # of F or kc: less than the methods differ among themselves
ROUNDS = 2  # of a scan of the depths, and a new search at the worst of them


def worst(
    slope: Slope,
    analyse: Callable[[Slope], Result],
    analyse_surface: Callable[[Slope, Result], Result],
    value: Callable[[Result], float],
) -> Result:
    """Return the result of lowest `value`, over cracks from none to the slope's own.

    analyse:          the search, or the analysis of the given surface.
    analyse_surface:  the analysis of the surface of one of its results.
    """
    assert slope.crack is not None
    crack = slope.crack
    results: dict[float, Result] = {}
    errors: list[WallError] = []

    def run(depth: float) -> None:
        try:
            results[depth] = analyse(with_depth(slope, depth))
        except WallError as error:  # as for a surface that ends at the foot of the whole crack
            errors.append(error)

    def value_at(depth: float, earlier: Result) -> float:
        try:
            return value(analyse_surface(with_depth(slope, depth), earlier))
        except WallError:
            return np.inf

    run(crack.depth)
    run(0.0)
    if not results:
        raise errors[0]
    reference = results[min(results)]
    is_searched = reference.least_depth is not None
    rounds = ROUNDS if is_searched else 0
    for _ in range(rounds):
        deepest = min(crack.depth, _surface_depth(slope, reference))
        depths = np.linspace(0, deepest, DEPTHS + 1)[1:].tolist()
        least, depth = min((value_at(depth, reference), depth) for depth in depths)
        if least == np.inf or depth in results:
            break
        run(depth)
        reference = results.get(depth, reference)
    depth = min(results, key=lambda depth: value(results[depth]))
    if depth == crack.depth:
        return results[depth]
    if not is_searched and crack.depth in results:
        least = value(results[depth])
        if value(results[crack.depth]) <= least + NEGLIGIBLE * abs(least):
            return results[crack.depth]
    if depth == 0:
        warning = Message(
            "slope_weaker_without_crack",
            "the result is for the slope with no tension crack, which is the weaker case",
        )
    else:
        warning = Message(
            "slope_weaker_with_shallower_crack",
            "the result is for a tension crack {depth:.2f} m deep, which is worse than the full "
            "depth of {full_depth:g} m",
            depth=depth,
            full_depth=crack.depth,
        )
    result = results[depth]
    surface = replace(result.surface, crack_depth=depth)
    return replace(result, surface=surface, warnings=(*result.warnings, warning))


def with_depth(slope: Slope, depth: float) -> Slope:
    """Return the slope with its crack no deeper than this."""
    if slope.crack is None or depth <= 0:
        return replace(slope, crack=None)
    return replace(slope, crack=replace(slope.crack, depth=min(depth, slope.crack.depth)))


def _surface_depth(slope: Slope, result: Result) -> float:
    """Return the greatest depth of the surface under the ground."""
    ground = slope.ground if slope.ground[0][0] < slope.ground[-1][0] else slope.ground[::-1]
    ground_x, ground_y = np.array(ground).T
    middles = [(row.left + row.right) / 2 for row in result.slices]
    bases = [row.base for row in result.slices]
    return max(float((np.interp(middles, ground_x, ground_y) - bases).max()), 0.0)
