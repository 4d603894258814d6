"""What a reviewer would question in a wall on a base."""

from collections.abc import Iterator, Sequence

from seismo.action.situations import DesignBasis
from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.structures.warnings import backfill_warnings
from walls.model import Wall
from walls.pressure.active import crack_depth

WIDEST = 2.0  # base over height: beyond it, a size was more likely typed in cm


def input_warnings(case: Case, plan: DesignBasis, wall: Wall) -> Iterator[str]:
    """Yield a warning for each input that is allowed, but that may be a mistake."""
    if wall.anchors:
        yield "an anchored wall takes the pressure at rest, and its anchors keep their given pull"
    width, height = wall.section.width, wall.section.top[1]
    if width > WIDEST * height:
        yield f"the wall is {width:g} m wide and {height:g} m high: check that its sizes are in m"
    yield from backfill_warnings(wall, wall.section.heel[1])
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
