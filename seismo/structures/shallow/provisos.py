"""What the pass of a wall on a base may rest on."""

from collections.abc import Iterator, Sequence

from seismo.action.provisos import Proviso
from seismo.action.rounding import ROUNDING
from seismo.action.situations import DesignBasis
from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.messages import Message, phrase
from seismo.structures.provisos import code_default, is_above_two_thirds
from walls.model import Wall

PASSIVE_RESISTANCE = Message(
    "passive_resistance_counted",
    "the soil in front resists sliding: show that it stays there, and can be mobilised",
)
HIGH_PASSIVE_FRICTION = Message(
    "foundation_passive_delta_above_two_thirds", "foundation.passive_delta is above 2/3 phi"
)
TOE_SOIL = Message(
    "toe_soil_counted", "the soil over the toe counts as weight: show that it stays there"
)
DEPTH_FACTORS = Message(
    "depth_factors_counted",
    "bearing counts the strength of the soil above the base, through the depth factors",
)
NET_THRUST = Message(
    "thrust_friction_taken_off_demand",
    "the base friction due to the vertical thrust is subtracted from the demand, so no "
    "resistance factor reduces it",
)
NO_SOIL_INERTIA = Message("soil_inertia_left_out", "bearing leaves out the inertia of the soil")
NO_SURCHARGE_INERTIA = Message(
    "surcharge_inertia_left_out", "the loads on the ground have no inertia in the earthquake"
)
NO_TOP_LOAD_INERTIA = Message(
    "top_load_inertia_left_out", "a load on the wall's top has no inertia in the earthquake"
)
FAILS_IF_SPLIT = Message(
    "pass_rests_on_net_overturning", 'overturning would fail with assumptions.overturning = "split"'
)
LARGE_ECCENTRICITY = Message(
    "pass_with_large_eccentricity",
    "the eccentricity is above B / 3, where bearing is sensitive to small errors",
)


def base_provisos(case: Case, basis: DesignBasis, wall: Wall) -> Iterator[Proviso]:
    """Yield the favourable assumptions about the foundation and the loads."""
    assumptions, soil = wall.assumptions, wall.foundation
    if assumptions.passive_share:
        yield Proviso("assumptions.passive_share", PASSIVE_RESISTANCE, is_warning=True)
        if soil.phi and is_above_two_thirds(soil.passive_delta, soil.phi):
            yield Proviso("foundation.passive_delta", HIGH_PASSIVE_FRICTION)
    if assumptions.toe_soil:
        yield Proviso("assumptions.toe_soil", TOE_SOIL)
    if assumptions.depth_factors:
        yield Proviso("assumptions.depth_factors", DEPTH_FACTORS)
    if assumptions.thrust_vertical == "net" and basis.code.clauses:
        yield Proviso("assumptions.thrust_vertical", NET_THRUST)
    code_limit = code_default(basis, "assumptions.undrained_limit")
    if soil.cu and code_limit and (assumptions.undrained_limit or 0.0) > code_limit:
        text = Message(
            "undrained_limit_above_code",
            "assumptions.undrained_limit is above the code's {limit:g}",
            limit=code_limit,
        )
        yield Proviso("assumptions.undrained_limit", text)
    if basis.action.shakes:
        yield from _inertia_provisos(wall)


def _inertia_provisos(wall: Wall) -> Iterator[Proviso]:
    if not wall.assumptions.soil_inertia:
        yield Proviso("assumptions.soil_inertia", NO_SOIL_INERTIA)
    if not wall.assumptions.surcharge_inertia and wall.backfill.loads:
        yield Proviso("assumptions.surcharge_inertia", NO_SURCHARGE_INERTIA)
    if any(load.vertical and load.psi2 and not load.inertia for load in wall.loads):
        yield Proviso("wall.loads", NO_TOP_LOAD_INERTIA)


def narrow_pass_provisos(checks: Sequence[Check]) -> Iterator[Proviso]:
    """Yield a proviso for each check that passes, but that a reviewer may count as failed."""
    for check in checks:
        if not check.passed or check.body is None:
            continue
        is_overturning = check.name in ("overturning", "joint_overturning")
        if is_overturning and check.method == "net" and _fails_with_split_moments(check):
            yield Proviso("assumptions.overturning", FAILS_IF_SPLIT)
        if check.name == "bearing" and check.base:
            third_of_base = check.body.section.width / 3
            if abs(check.base.eccentricity) > third_of_base:
                yield Proviso(phrase("large eccentricity"), LARGE_ECCENTRICITY)


def _fails_with_split_moments(check: Check) -> bool:
    """Return whether overturning fails if all vertical forces resist and all horizontal drive."""
    x, y = check.pivot or (0.0, 0.0)
    resisting = sum(force.vertical * (force.x - x) for force in check.forces)
    driving = sum(force.horizontal * (force.y - y) for force in check.forces)
    return resisting < check.required * driving * (1 - ROUNDING)
