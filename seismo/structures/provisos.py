"""The provisos on the model: the favourable assumptions that a case makes."""

from collections.abc import Iterator, Sequence
from math import radians, sin

from seismo.action.provisos import Proviso
from seismo.action.situations import DesignBasis
from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.structures import parts
from walls.model import Wall

HALF_A_DEGREE = 0.5  # people round 2/3 phi to whole degrees
NO_BARS = Proviso(
    "bars not given",
    "no bars are given for some members: they pass only with the steel that they need",
)
NO_GLOBAL_STABILITY = Proviso("no global stability", "global stability is not checked")


def anchor_provisos(case: Case) -> Iterator[Proviso]:
    """What the case says of its wall, and no check confirms."""
    assert case.wall is not None
    for support in case.wall.anchors:
        if not support.resistance or not (support.prop or support.free_length):
            text = "the wall relies on a support whose resistance or free length is not given"
            yield Proviso("wall.anchors", text)


def is_above_two_thirds(delta: float, phi: float) -> bool:
    return delta > 2 / 3 * phi + HALF_A_DEGREE


def code_default(plan: DesignBasis, key: str) -> float | None:
    value = (parts.DEFAULTS | dict(plan.code.defaults)).get(key)
    return value if isinstance(value, float) else None


def fill_and_water_provisos(case: Case, plan: DesignBasis, wall: Wall) -> Iterator[Proviso]:
    layers = [layer for layer, _ in wall.strata]
    if not wall.restrained:
        if any(is_above_two_thirds(layer.delta, layer.phi) for layer in layers):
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
    usual_share = code_default(plan, "water.hydrodynamic_share") or 0.0
    if water.fill == "pervious" and plan.action.shakes and water.hydrodynamic_share < usual_share:
        text = f"water.hydrodynamic_share = {water.hydrodynamic_share:g} is below {usual_share:g}"
        yield Proviso("water.hydrodynamic_share", text)


def displacement_model_provisos(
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
