"""What the pass of a wall on a base may rest on."""

from collections.abc import Iterator, Sequence

from seismo.action.provisos import Proviso
from seismo.action.rounding import ROUNDING
from seismo.action.situations import DesignBasis
from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.structures.provisos import code_default, is_above_two_thirds
from walls.model import Wall


def base_provisos(case: Case, plan: DesignBasis, wall: Wall) -> Iterator[Proviso]:
    given, soil, shakes = wall.assumptions, wall.foundation, plan.action.shakes
    if given.passive_share:
        text = "the soil in front resists sliding: show that it stays there, and can be mobilised"
        yield Proviso("assumptions.passive_share", text, is_warning=True)
        if soil.phi and is_above_two_thirds(soil.passive_delta, soil.phi):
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
    code_limit = code_default(plan, "assumptions.undrained_limit")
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


def narrow_pass_provisos(checks: Sequence[Check]) -> Iterator[Proviso]:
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
