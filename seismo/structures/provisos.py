"""The provisos on the model: the favourable assumptions that a case makes."""

from collections.abc import Iterator, Sequence
from math import radians, sin

from seismo.action.provisos import Proviso
from seismo.action.situations import DesignBasis
from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.messages import Message, phrase
from seismo.structures import parts
from walls.model import Wall

HALF_A_DEGREE = 0.5  # people round 2/3 phi to whole degrees
NO_BARS = Proviso(
    phrase("bars not given"),
    Message(
        "members_have_no_bars",
        "no bars are given for some members: they pass only with the steel that they need",
    ),
)
NO_GLOBAL_STABILITY = Proviso(
    phrase("no global stability"),
    Message("global_stability_not_checked", "global stability is not checked"),
)
SUPPORT_NOT_CHECKED = Message(
    "support_not_checked",
    "the wall relies on a support whose resistance or free length is not given",
)
HIGH_WALL_FRICTION = Message(
    "wall_friction_above_two_thirds", "backfill.delta is above 2/3 phi, the usual limit"
)
COHESION = Message(
    "thrust_reduced_by_cohesion",
    "the thrust is reduced by the fill's cohesion: set backfill.cohesion to 0 unless it is "
    "reliable in the long term",
)
COHESION_AND_DRY_CRACK = Message(
    "thrust_reduced_by_cohesion_dry_crack",
    "the thrust is reduced by the fill's cohesion, and its tension crack is taken as dry",
)
WATER_HIGHER_IN_FRONT = Message(
    "water_higher_in_front",
    "the water stands higher in front than behind, and holds the wall back",
)
FAVOURABLE_BLOCK = Message(
    "block_model_can_slide_less", "the model in [block] can slide less than the plain rigid block"
)


def anchor_provisos(case: Case) -> Iterator[Proviso]:
    """Yield a proviso for each support that lacks the data for one of its checks."""
    assert case.wall is not None
    for support in case.wall.anchors:
        if not support.resistance or not (support.prop or support.free_length):
            yield Proviso("wall.anchors", SUPPORT_NOT_CHECKED)


def is_above_two_thirds(delta: float, phi: float) -> bool:
    """Return whether a wall friction is above 2/3 phi by more than rounding, in degrees."""
    return delta > 2 / 3 * phi + HALF_A_DEGREE


def code_default(basis: DesignBasis, key: str) -> float | None:
    """Return the number that a key takes by default under the code, if it takes one."""
    value = (parts.DEFAULTS | dict(basis.code.defaults)).get(key)
    return value if isinstance(value, float) else None


def fill_and_water_provisos(case: Case, basis: DesignBasis, wall: Wall) -> Iterator[Proviso]:
    """Yield the favourable assumptions about the backfill and the water."""
    if wall.restrained:
        yield from _pressure_at_rest_provisos(wall)
    else:
        yield from _active_pressure_provisos(wall)
    water = wall.water
    if water.front > max(water.behind, wall.section.heel[1]):
        yield Proviso("water.front", WATER_HIGHER_IN_FRONT, is_warning=True)
    usual_share = code_default(basis, "water.hydrodynamic_share") or 0.0
    if water.fill == "pervious" and basis.action.shakes and water.hydrodynamic_share < usual_share:
        text = Message(
            "hydrodynamic_share_below_usual",
            "water.hydrodynamic_share = {share:g} is below {usual_share:g}",
            share=water.hydrodynamic_share,
            usual_share=usual_share,
        )
        yield Proviso("water.hydrodynamic_share", text)


def _active_pressure_provisos(wall: Wall) -> Iterator[Proviso]:
    layers = [layer for layer, _ in wall.strata]
    if any(is_above_two_thirds(layer.delta, layer.phi) for layer in layers):
        yield Proviso("backfill.delta", HIGH_WALL_FRICTION, is_warning=True)
    if any(layer.cohesion and layer.phi for layer in layers):
        text = COHESION if wall.backfill.crack_water else COHESION_AND_DRY_CRACK
        yield Proviso("backfill.cohesion", text, is_warning=True)


def _pressure_at_rest_provisos(wall: Wall) -> Iterator[Proviso]:
    if wall.backfill.K0 is None:
        return
    usual_K0 = max(1 - sin(radians(layer.phi)) for layer, _ in wall.strata)
    if round(usual_K0, 2) > wall.backfill.K0:
        text = Message(
            "k0_below_usual",
            "backfill.K0 = {K0:g} is below 1 - sin phi = {usual_K0:.2f}",
            K0=wall.backfill.K0,
            usual_K0=usual_K0,
        )
        yield Proviso("backfill.K0", text)


def displacement_model_provisos(
    case: Case, basis: DesignBasis, checks: Sequence[Check]
) -> Iterator[Proviso]:
    """Yield the options that can give less displacement than a plain block on the site's motion."""
    if not basis.calibration_in_use and not any(check.name == "displacement" for check in checks):
        return
    block, pgv, site_pgv = case.block, case.displacement.pgv, basis.action.vg
    if basis.record_set.motions:
        if block.wedge or block.flexible or block.inclination < 0:
            yield Proviso(phrase("block model"), FAVOURABLE_BLOCK)
    elif pgv and site_pgv and pgv < site_pgv:
        text = Message(
            "pgv_below_site",
            "displacement.pgv = {pgv:g} m/s is below the site's {site_pgv:.3f} m/s",
            pgv=pgv,
            site_pgv=site_pgv,
        )
        yield Proviso("displacement.pgv", text)
