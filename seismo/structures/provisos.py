"""The provisos on the model: the favourable assumptions that a case makes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import radians, sin

from seismo.action.provisos import Proviso
from seismo.action.situations import DesignBasis
from seismo.case.model import Case
from seismo.checks.base import ROUNDING, Check
from seismo.checks.search_limits import search_limits
from seismo.codes.base import GLOBAL
from seismo.structures import parts
from seismo.structures.shallow.model import AnyWall
from seismo.studies.ductility import relies_on_yielding
from seismo.studies.slope.analysis import MethodResult
from walls.embedded import EmbeddedWall
from walls.embedded.floor import is_drained_below_foot, piping, with_overdig
from walls.embedded.ground import length_in_undrained_soil
from walls.model import Wall

HALF_A_DEGREE = 0.5  # people round 2/3 phi to whole degrees
THIN_SEAL = 2.0  # m of wall in clay
USUAL_EXTENSION = 0.2  # of d0
NO_GLOBAL_STABILITY = Proviso("no global stability", "global stability is not checked")


def of_a_wall(
    case: Case, plan: DesignBasis, wall: AnyWall, checks: Sequence[Check]
) -> Iterator[Proviso]:
    """For `check`."""
    if isinstance(wall, Wall):
        yield from _fill_and_water(case, plan, wall)
        yield from _base(case, plan, wall)
        yield from _narrow_passes(checks)
    else:
        yield from _fill_and_water(case, plan, wall.sheet)
        yield from _excavation(case, plan, wall)
        yield from _ductility(case, plan, wall, checks)
    if any(check.has_no_bars for check in checks):
        text = "no bars are given for some members: they pass only with the steel that they need"
        yield Proviso("bars not given", text)
    yield from _fittings(case, plan)
    if not case.assumptions.global_stability:
        yield NO_GLOBAL_STABILITY
    yield from search_limits(case, checks)
    yield from _displacement_model(case, plan, checks)


def of_a_slope(
    case: Case, plan: DesignBasis, checks: Sequence[Check], methods: Sequence[MethodResult]
) -> Iterator[Proviso]:
    """For `slope`. `methods` are the other methods' results, if they were asked for."""
    tightest = min((check for check in checks if check.surface), key=lambda check: check.margin)
    if tightest.passed and any(one.factor and one.factor < tightest.required for one in methods):
        yield Proviso("slope.method", "the slope fails by another method than the case's")
    required = min(check.required for check in checks if check.name == GLOBAL)
    if plan.structure.slope == "natural" and plan.code.natural and required == 1:
        text = (
            f"{plan.code.name} sets no factor of safety for a natural slope, and 1 is taken. Give "
            'your own as factors.global_stability, or set slope.type = "cut"'
        )
        yield Proviso("factor of safety 1", text, is_warning=True)
    yield from search_limits(case, checks)
    yield from _displacement_model(case, plan, checks)


def _fittings(case: Case, plan: DesignBasis) -> Iterator[Proviso]:
    """What the case says of its wall, and no check confirms."""
    assert case.wall is not None
    for support in case.wall.anchors:
        if not support.resistance or not (support.prop or support.free_length):
            text = "the wall relies on a support whose resistance or free length is not given"
            yield Proviso("wall.anchors", text)
    if case.wall.type == "polygon" and not case.wall.is_flexural() and plan.action.source == "code":
        as_flexural = replace(plan.structure, flexural=True)
        beta = plan.code.wall(plan.site, plan.action, as_flexural).beta
        if beta != plan.code.wall(plan.site, plan.action, plan.structure).beta:
            text = "wall.flexural = false lowers kh: the wall must hold by its weight alone"
            yield Proviso("wall.flexural", text)


def _is_above_two_thirds(delta: float, phi: float) -> bool:
    return delta > 2 / 3 * phi + HALF_A_DEGREE


def _code_default(plan: DesignBasis, key: str) -> float | None:
    value = (parts.DEFAULTS | dict(plan.code.defaults)).get(key)
    return value if isinstance(value, float) else None


def _fill_and_water(case: Case, plan: DesignBasis, wall: Wall) -> Iterator[Proviso]:
    layers = [layer for layer, _ in wall.strata]
    if not wall.restrained:
        if any(_is_above_two_thirds(layer.delta, layer.phi) for layer in layers):
            yield Proviso(
                "backfill.delta",
                "backfill.delta is above 2/3 phi, the usual limit",
                is_warning=True,
            )
        if any(layer.cohesion and layer.phi for layer in layers):
            text = "the thrust is reduced by the fill's cohesion, which must last"
            if not wall.backfill.crack_water:
                text = "the thrust is reduced by the fill's cohesion, and its crack is taken as dry"
            yield Proviso("backfill.cohesion", text, is_warning=True)
    elif wall.backfill.K0 is not None:
        usual = max(1 - sin(radians(layer.phi)) for layer in layers)
        if round(usual, 2) > wall.backfill.K0:
            text = f"backfill.K0 = {wall.backfill.K0:g} is below 1 - sin phi = {usual:.2f}"
            yield Proviso("backfill.K0", text)
    water = wall.water
    if water.front > max(water.behind, wall.section.heel[1]):
        text = "the water stands higher in front than behind, and holds the wall back"
        yield Proviso("water.front", text, is_warning=True)
    usual_share = _code_default(plan, "water.hydrodynamic_share") or 0.0
    if water.fill == "pervious" and plan.action.shakes and water.hydrodynamic_share < usual_share:
        text = f"water.hydrodynamic_share = {water.hydrodynamic_share:g} is below {usual_share:g}"
        yield Proviso("water.hydrodynamic_share", text)


def _base(case: Case, plan: DesignBasis, wall: Wall) -> Iterator[Proviso]:
    given, soil, shakes = wall.assumptions, wall.foundation, plan.action.shakes
    if given.passive_share:
        text = "the soil in front resists sliding: show that it stays there, and can be mobilised"
        yield Proviso("assumptions.passive_share", text, is_warning=True)
        if soil.phi and _is_above_two_thirds(soil.passive_delta, soil.phi):
            yield Proviso("foundation.passive_delta", "foundation.passive_delta is above 2/3 phi")
    if given.toe_soil:
        text = "the soil over the toe counts as weight: show that it stays there"
        yield Proviso("assumptions.toe_soil", text)
    if given.depth_factors:
        text = "bearing counts the strength of the soil above the base, through the depth factors"
        yield Proviso("assumptions.depth_factors", text)
    if given.thrust_vertical == "net" and plan.code.clauses:
        text = "the friction from the thrust is taken off the demand, where no factor reduces it"
        yield Proviso("assumptions.thrust_vertical", text)
    code_limit = _code_default(plan, "assumptions.undrained_limit")
    if soil.cu and code_limit and (given.undrained_limit or 0.0) > code_limit:
        text = f"assumptions.undrained_limit is above the code's {code_limit:g}"
        yield Proviso("assumptions.undrained_limit", text)
    if shakes and not given.soil_inertia:
        yield Proviso("assumptions.soil_inertia", "bearing leaves out the inertia of the soil")
    if shakes and not given.surcharge_inertia and wall.backfill.loads:
        text = "the loads on the ground have no inertia in the earthquake"
        yield Proviso("assumptions.surcharge_inertia", text)
    if shakes and any(load.vertical and load.psi2 and not load.inertia for load in wall.loads):
        yield Proviso("wall.loads", "a load on the wall's top has no inertia in the earthquake")


def _narrow_passes(checks: Sequence[Check]) -> Iterator[Proviso]:
    """Checks that pass, but that a reviewer may count as failed."""
    for check in (check for check in checks if check.passed and check.body):
        assert check.body is not None
        if check.name.endswith("overturning") and check.method == "net":
            x, y = check.pivot or (0.0, 0.0)
            resisting = sum(force.vertical * (force.x - x) for force in check.forces)
            driving = sum(force.horizontal * (force.y - y) for force in check.forces)
            if resisting < check.required * driving * (1 - ROUNDING):
                text = 'overturning would fail with assumptions.overturning = "split"'
                yield Proviso("assumptions.overturning", text)
        if check.name == "bearing" and check.base:
            third = check.body.section.width / 3
            if abs(check.base.eccentricity) > third:
                text = "the eccentricity is above B / 3, where bearing is sensitive to small errors"
                yield Proviso("large eccentricity", text)


def _excavation(case: Case, plan: DesignBasis, wall: EmbeddedWall) -> Iterator[Proviso]:
    if plan.code.defaults.get("wall.overdig") and not wall.overdig:
        yield Proviso("wall.overdig", "the over-dig that the code asks for is left out")
    in_front = [layer.phi for layer, bottom in wall.sheet.strata if bottom < 0 and layer.phi]
    if any(_is_above_two_thirds(wall.passive_delta, phi) for phi in in_front):
        yield Proviso("wall.passive_delta", "wall.passive_delta is above 2/3 phi", is_warning=True)
    if wall.extension < USUAL_EXTENSION and not wall.anchor:
        text = f"wall.extension = {wall.extension:g} is below the usual {USUAL_EXTENSION:g}"
        yield Proviso("wall.extension", text)
    if wall.anchor and wall.anchor.depth > wall.height / 2:
        text = "the support is in the lower half, where free earth support understates its force"
        yield Proviso("wall.anchors", text)
    lowered = with_overdig(wall)
    if is_drained_below_foot(lowered):
        text = "the water in front is below the wall's foot: the pit must be kept drained"
        yield Proviso("water.front", text)
    elif not wall.seepage and piping(replace(lowered, seepage=True)):
        text = "the wall is taken to cut the water off, so seepage and piping are left out"
        yield Proviso("wall.seepage", text)
    elif _relies_on_a_seal(lowered):
        text = "undrained soil at the wall is taken to stop the seepage: show that it is continuous"
        yield Proviso("cut-off in clay", text)
    if wall.artesian is not None and wall.artesian < wall.water.behind:
        text = "water.artesian is below the water behind: show that the head stays that low"
        yield Proviso("water.artesian", text)


def _relies_on_a_seal(wall: EmbeddedWall) -> bool:
    """Whether a thin length of wall in clay is all that holds back a head of water."""
    return 0 < length_in_undrained_soil(wall) < THIN_SEAL and wall.water.behind > wall.water.front


def _ductility(
    case: Case, plan: DesignBasis, wall: EmbeddedWall, checks: Sequence[Check]
) -> Iterator[Proviso]:
    """What a reduced kh needs, and the case gives no means to check."""
    if not relies_on_yielding(plan.action):
        return
    if wall.anchor and not wall.anchor.resistance:
        text = "the reduced kh needs a support that holds up to kc, and it has no resistance given"
        yield Proviso("ductility", text)
    if not any(check.name == "bending" for check in checks):
        text = "the reduced kh needs a wall that holds up to kc, and its sections are not checked"
        yield Proviso("ductility", text)
    if plan.action.us and not any(check.name == "displacement" for check in checks):
        text = "the reduced kh needs a displacement within wall.us, which could not be found"
        yield Proviso("wall.us", text)


def _displacement_model(
    case: Case, plan: DesignBasis, checks: Sequence[Check]
) -> Iterator[Proviso]:
    """The options that can give less displacement than the plain block on the site's motion."""
    if not plan.calibration_in_use and not any(check.name == "displacement" for check in checks):
        return
    block, table, vg = case.block, case.displacement, plan.action.vg
    if plan.suite.motions and (block.wedge or block.flexible or block.inclination < 0):
        text = "the model in [block] can slide less than the plain rigid block"
        yield Proviso("block model", text)
    if not plan.suite.motions and table.pgv and vg and table.pgv < vg:
        text = f"displacement.pgv = {table.pgv:g} m/s is below the site's {vg:.3f} m/s"
        yield Proviso("displacement.pgv", text)
