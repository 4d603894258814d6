"""What a reviewer would question in a case."""

from collections.abc import Iterator, Sequence
from math import inf, isclose

from seismo.action.situations import DesignBasis
from seismo.case.model import Case
from seismo.checks.base import ROUNDING, Check
from seismo.structures.shallow.model import AnyWall
from walls.model import Wall
from walls.pressure.active import crack_depth

WIDEST = 2.0  # base over height: beyond it, a size was more likely typed in cm


def overridden(case: Case, plan: DesignBasis) -> Iterator[str]:
    """That kh is not the code's."""
    action = plan.action
    same = action.source != "kh" and isclose(action.kh, action.code_kh or 0.0)
    if action.source == "calibrated":
        own = f", whose kh is {action.code_kh:.3f}" if action.code_kh else ""
        histories = plan.suite.motions and not case.displacement.law
        basis = "the records" if histories else "the empirical laws"
        yield (
            f"r = {action.r:.2f} (kh = {action.kh:.3f}) is not the code's{own}. It is calibrated "
            f"on {basis}"
        )
    elif action.source != "code" and action.code_kh and plan.code.clauses and not same:
        side = "below" if action.kh < action.code_kh * (1 - ROUNDING) else "in place of"
        outright = ", and serves unraised in every check" if action.source == "kh" else ""
        yield (
            f"kh = {action.kh:.3f} comes from seismic.{action.source}, "
            f"{side} the code's {action.code_kh:.3f}{outright}"
        )


def cautions(case: Case, plan: DesignBasis, wall: AnyWall) -> Iterator[str]:
    """Inputs that are allowed, but that the results lean on."""
    yield from overridden(case, plan)
    if case.concrete and plan.code.concrete is None:
        yield f"the sections are not checked: {plan.code.name} has no ultimate combinations"
    elif case.concrete and not plan.code.clauses:
        yield "with no code, the sections take the loads with only the factors that [factors] gives"
    if not isinstance(wall, Wall):
        yield from _fill(wall.sheet, -inf)  # its layers run on under the foot
        if plan.code.smooth_passive and wall.passive_delta:
            yield "wall.passive_delta is taken as 0 in the earthquake, as the code asks"
        return
    if wall.anchors:
        yield "an anchored wall takes the pressure at rest, and its anchors keep their given pull"
    width, height = wall.section.width, wall.section.top[1]
    if width > WIDEST * height:
        yield f"the wall is {width:g} m wide and {height:g} m high: check that its sizes are in m"
    yield from _fill(wall, wall.section.heel[1])
    yield from _foundation(plan, wall)
    cracks = crack_depth(wall) and not wall.restrained
    pervious, given = wall.water.fill == "pervious", wall.assumptions
    for key, idle, needs in (
        ("backfill.K0", wall.backfill.K0 and not wall.restrained, "a restrained wall"),
        (
            "backfill.crack_water",
            wall.backfill.crack_water and not cracks,
            "cohesive fill that moves",
        ),
        (
            "foundation.passive_delta",
            wall.foundation.passive_delta and not given.passive_share,
            "assumptions.passive_share",
        ),
        (
            "water.hydrodynamic_share",
            case.water and case.water.hydrodynamic_share and not pervious,
            "pervious fill",
        ),
    ):
        if idle:
            yield f"{key} is not used: it needs {needs}"


def _fill(wall: Wall, lowest: float) -> Iterator[str]:
    layers = [layer for layer, _ in wall.strata]
    if any(0 < layer.delta <= 1 for layer in layers):
        yield "backfill.delta is read as an angle in degrees, and not as a share of phi"
    highest = max(y for _, y in wall.ground)
    for number, layer in enumerate(wall.backfill.layers[1:], 2):
        if not lowest < layer.top < highest:
            yield (
                f"backfill.layers[{number}] starts at {layer.top:g} m, outside the retained fill. "
                "Check that top is a level above the toe, and not a depth"
            )


def _foundation(plan: DesignBasis, wall: Wall) -> Iterator[str]:
    soil, given = wall.foundation, wall.assumptions
    if given.passive_share and plan.code.smooth_passive and soil.passive_delta:
        yield "foundation.passive_delta is taken as 0 in the earthquake, as the code asks"
    if given.bearing in ("en1997", "en1998") and (soil.slope or given.depth_factors):
        yield "EN 1997-1 Annex D has no factors for depth or for sloping ground: Vesic's are used"


def overpulled(checks: Sequence[Check]) -> Iterator[str]:
    """That anchors press the wall into its fill."""
    if any(one.name == "sliding" and one.demand < 0 for one in checks):
        yield "the anchors pull harder than the fill pushes at rest. Its reaction is not counted"


def light_weight_bearing(checks: Sequence[Check]) -> Iterator[str]:
    """That bearing is worst with the wall's weight at its lesser factor, which many books omit."""
    bearing = [check for check in checks if check.name == "bearing"]
    tightest = min(bearing, key=lambda check: check.margin, default=None)
    for check in bearing:
        if check is not tightest and check.passed:
            continue
        weights = [force.partial_factor for force in check.forces if force.kind == "weight"]
        if check.factors and weights and weights[0] < check.factors.G1:
            yield (
                f"{check.label}: the light-weight case governs. With a factor of {weights[0]:g} on "
                f"the wall's weight, and not {check.factors.G1:g}, the load is more inclined"
            )
