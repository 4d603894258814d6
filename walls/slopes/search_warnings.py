"""The warnings about a search: its edges, and the surfaces that it could not solve."""

from dataclasses import replace
from math import inf
from typing import Any

from walls.messages import Message
from walls.slopes import banks
from walls.slopes.model import Circle
from walls.slopes.results import Result
from walls.slopes.trials import ASSUMED_SHAPE_METHODS, Request, Surfaces, Trials

AT_END = 0.01  # of the surface's width: an end this near to the section's is limited by it
AT_LEAST_DEPTH = 1.05  # a mass within this multiple of the least depth is limited by it
MANY_UNSOLVED = 0.5  # of the surfaces tried
METHOD_DIFFERENCE = (
    0.02  # in F or kc: more than Bishop's method differs from the others on one circle
)
NO_SHEAR = 0.005  # lambda
FAR_BELOW_CIRCLE = (
    0.9  # of the best circle's factor. In uniform soil a polyline gains a few percent
)
AT_SECTION_END = {
    "left": Message(
        "slip_surface_at_left_end",
        "the critical surface reaches the left end of the section, so a larger one may be weaker. "
        "Extend the ground on that side",
    ),
    "right": Message(
        "slip_surface_at_right_end",
        "the critical surface reaches the right end of the section, so a larger one may be "
        "weaker. Extend the ground on that side",
    ),
}


def with_search_warnings(
    result: Result, trial: Any, surface: Surfaces, trials: Trials, directions: list[Trials]
) -> Result:
    """Return the result with the counts of all the directions searched, and their warnings."""
    edges, warnings = [], []
    front, back = surface.xs[0, 0], surface.xs[0, -1]
    width = result.points[-1][0] - result.points[0][0]
    end_gaps = front, trials.section.columns["right"][-1] - front - width
    is_thin = trials.least_depth == banks.THINNEST  # its factor does not depend on its size
    for gap, side in zip(end_gaps[:: trials.section.frame.sign], ("left", "right"), strict=True):
        if gap < AT_END * (back - front) and not is_thin:
            edges.append(AT_SECTION_END[side])
    if min(trial.depth, width) < AT_LEAST_DEPTH * (trials.least_depth or 0) and not is_thin:
        edges.append(
            Message(
                "slip_mass_at_least_depth",
                "the critical mass is as small as the search allows, {least_depth:g} m, as "
                "happens in soil without cohesion or under a narrow load. A smaller one may be "
                "weaker; raise the least depth to see the deeper slides",
                least_depth=trials.least_depth,
            )
        )
    tried, unsolved = (
        sum(direction.tried for direction in directions),
        sum(direction.unsolved for direction in directions),
    )
    lowest_unsolved = min(direction.lowest_unsolved for direction in directions)
    value = result.factor if trials.request.kv_ratio is None else result.kh
    if lowest_unsolved < value - METHOD_DIFFERENCE * max(min(value, 1), 0.25):
        if trials.request.kv_ratio is None:
            warning = Message(
                "unsolved_circle_has_lower_factor",
                "the method found no equilibrium on a circle to which Bishop's gives a factor of "
                "{factor:.3f}, so this result may be too high. Use Bishop's, or a tension crack",
                factor=lowest_unsolved,
            )
        else:
            warning = Message(
                "unsolved_circle_has_lower_kc",
                "the method found no equilibrium on a circle to which Bishop's gives a kc of "
                "{kc:.3f}, so this result may be too high. Use Bishop's, or a tension crack",
                kc=lowest_unsolved,
            )
        warnings.append(warning)
    if unsolved > MANY_UNSOLVED * tried:
        warnings.append(
            Message(
                "many_slip_surfaces_unsolved",
                "{unsolved} of the {tried} surfaces tried did not solve, and one of them may be "
                "weaker. Compare with another method",
                unsolved=unsolved,
                tried=tried,
            )
        )
    all_warnings = (*result.warnings, *edges, *warnings)
    return replace(
        result, tried=tried, unsolved=unsolved, on_edge=bool(edges), warnings=all_warnings
    )


def polyline_warnings(result: Result, request: Request, best_circle: float) -> list[str]:
    """Return the warnings of a search over polylines. `best_circle` is the best circle's value."""
    if isinstance(result.surface, Circle):
        return [
            Message(
                "no_polyline_weaker_than_circle",
                "no polyline was found that is weaker than the best circle, so the result is that "
                "circle",
            )
        ]
    warnings: list[str] = []
    if result.method in ASSUMED_SHAPE_METHODS:
        warnings.append(
            Message(
                "polyline_searched_by_spencer",
                "the polyline is the critical one by Spencer's method. {method}'s method gives "
                "falsely low factors on angular surfaces, so it is not used to guide the search",
                method=result.method.title(),
            )
        )
    elif result.scale is not None and result.scale < NO_SHEAR:
        warnings.append(
            Message(
                "polyline_without_interslice_shear",
                "the search ended on a polyline with no shear between its slices, which is the "
                "limit that it admits. The result may be a few percent too low: compare it with "
                "the best circle",
            )
        )
    if request.kv_ratio is None and result.factor < FAR_BELOW_CIRCLE * best_circle < inf:
        warnings.append(
            Message(
                "polyline_far_below_circle",
                "the best circle has a factor of {factor:.3f}, well above the polyline's. That is "
                "right if the polyline follows a weak layer. If it does not, its corners make the "
                "result conservative",
                factor=best_circle,
            )
        )
    return warnings
