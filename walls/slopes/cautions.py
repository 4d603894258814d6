"""What the user should know about a search: its counts, its edges, and what it could not solve."""

from dataclasses import replace
from math import inf
from typing import Any

from walls.slopes import banks
from walls.slopes.model import Circle
from walls.slopes.results import Result
from walls.slopes.trials import SHAPED, Question, Surfaces, Trials

AT_END = 0.01  # of the surface's width: an end this near to the section's is held by it
AT_LEAST_DEPTH = 1.05  # a mass within this multiple of the least depth is held by it
MANY_UNSOLVED = 0.5  # of the surfaces tried
HIDDEN = 0.02  # in F or kc: more than Bishop's method differs from the others on one circle
NO_SHEAR = 0.005  # lambda
FAR_UNDER = 0.9  # of the best circle's factor. In uniform soil a polyline gains a few percent


def searched(
    result: Result, trial: Any, surface: Surfaces, trials: Trials, ways: list[Trials]
) -> Result:
    """The result with the counts of all the ways searched, and its warnings."""
    edges, notes = [], []
    front, back = surface.xs[0, 0], surface.xs[0, -1]
    width = result.points[-1][0] - result.points[0][0]
    room = front, trials.section.columns["right"][-1] - front - width
    thin = trials.least_depth == banks.THINNEST  # its factor does not depend on its size
    for gap, side in zip(room[:: trials.section.frame.sign], ("left", "right"), strict=True):
        if gap < AT_END * (back - front) and not thin:
            edges.append(
                f"The critical surface reaches the {side} end of the section, so a larger one may "
                "be weaker. Extend the ground on that side."
            )
    if min(trial.depth, width) < AT_LEAST_DEPTH * (trials.least_depth or 0) and not thin:
        edges.append(
            f"The critical mass is as small as the search allows, {trials.least_depth:g} m, as "
            "happens in soil without cohesion or under a narrow load. A smaller one may be weaker; "
            "raise the least depth to see the deeper slides."
        )
    tried, unsolved = sum(way.tried for way in ways), sum(way.unsolved for way in ways)
    hidden = min(way.lowest_unsolved for way in ways)
    value = result.factor if trials.question.kv_ratio is None else result.kh
    if hidden < value - HIDDEN * max(min(value, 1), 0.25):
        name = "a factor" if trials.question.kv_ratio is None else "a kc"
        notes.append(
            f"The method found no equilibrium on a circle to which Bishop's gives {name} of "
            f"{hidden:.3f}, so this result may be too high. Use Bishop's, or a tension crack."
        )
    if unsolved > MANY_UNSOLVED * tried:
        notes.append(
            f"{unsolved} of the {tried} surfaces tried did not solve, and one of them may be "
            "weaker. Compare with another method."
        )
    warnings = (*result.warnings, *edges, *notes)
    return replace(result, tried=tried, unsolved=unsolved, on_edge=bool(edges), warnings=warnings)


def bent(result: Result, question: Question, circle: float) -> list[str]:
    """The warnings of a search over polylines, in which the best circle had this value."""
    if isinstance(result.surface, Circle):
        return ["No polyline was found that is weaker than the best circle, which is given."]
    notes = []
    if result.method in SHAPED:
        notes.append(
            f"The polyline is the critical one by Spencer's method. {result.method.title()}'s "
            "method gives falsely low factors on angular surfaces, and so does not steer a search."
        )
    elif result.scale is not None and result.scale < NO_SHEAR:
        notes.append(
            "The search ended on a polyline with no shear between its slices, the least that it "
            "admits. The result may be some percent too low: compare with the best circle."
        )
    if question.kv_ratio is None and result.factor < FAR_UNDER * circle < inf:
        notes.append(
            f"The best circle has a factor of {circle:.3f}, well above the polyline's. That is "
            "right if the polyline follows a weak layer; if not, its corners make it cautious."
        )
    return notes
