"""A wall that tilts about its toe, as a check beside its sliding."""

from dataclasses import dataclass, replace
from math import inf

from seismo.action.displacement import Displacement, on_records
from seismo.action.record_set import RecordSet
from seismo.case import displacement as shaking
from seismo.checks.base import Check, Verification
from seismo.checks.critical import moving_kc
from seismo.codes.action import DesignSituation
from seismo.codes.base import Combination
from seismo.errors import InputError
from seismo.sliding.tilting import Tilting
from seismo.structures.shallow.model import AnyWall
from walls.forces import CHARACTERISTIC, Earthquake
from walls.model import Wall
from walls.shallow.checks import Outcome, worst
from walls.shallow.critical import at_coefficient, backfill_limit, critical_coefficient
from walls.shallow.inertia import turning_mass

SPAN = 0.1  # of kh: the least over which the growth of the thrust's moment is measured


def tilting(wall: AnyWall, rules: Earthquake, suite: RecordSet) -> tuple[RecordSet, float | None]:
    """The records with the wall's tilting block; and its kc, None if it overturns at rest."""
    if not isinstance(wall, Wall) or wall.restrained:
        raise InputError('block.model = "tilting" is for a wall that stands free on its base')
    if not suite.motions:
        raise InputError('block.model = "tilting" needs records. Add [records]')
    kc = critical_coefficient(wall, "overturning", rules).kc
    peak = max(motion.pga for motion in suite.motions)  # a chord up to it is on the safe side
    high = min(max((kc or 0.0) + SPAN, peak), backfill_limit(wall))
    low = max(min(kc or 0.0, high - SPAN), 0.0)

    def at(kh: float) -> Outcome:
        return worst(wall, "overturning", at_coefficient(rules, kh, 0.0), CHARACTERISTIC)

    mass = turning_mass(wall, at(kc or 0.0).forces)
    rise = (at(high).total.moment - at(low).total.moment) / (high - low) if high else 0.0
    growth = max(rise - mass.weight * mass.y, 0.0)
    block = Tilting(**mass._asdict(), height=wall.section.top[1], thrust_growth=growth)
    return replace(suite, block=block), kc


@dataclass(frozen=True, kw_only=True)
class Tilt(Verification):
    """The top's displacement, by tilting and sliding together, against the allowable one."""

    suite: RecordSet
    table: shaking.DisplacementTable

    def movement(self) -> Displacement:
        """With each record's rotation."""
        assert self.design.quake is not None
        suite, kc = tilting(self.body, self.design.quake, self.suite)
        if kc is None:
            return Displacement(allowable=self.table.limit())
        return on_records(kc, suite, self.table.model_copy(update={"law": None}))

    def _sliding(self) -> float | None:
        """The design displacement of the base, which carries the top with it."""
        assert self.design.quake is not None
        kc = moving_kc(self.body, self.design.quake, 0.0)
        return None if kc is None else on_records(kc, self.suite, self.table).design

    def run(self) -> Check:
        """The check."""
        found, sliding = self.movement(), self._sliding()
        return Check(
            name=self.name,
            situation="seismic",
            combination=self.design.name,
            limit_state=self.design.limit_state,
            resistance=found.allowable or inf,
            demand=inf if found.design is None or sliding is None else found.design + sliding,
            unit="m",
            required=1.0,
            clause="",
            method=found.model,
            terms={
                "kc": found.kc,
                "rotation": found.rotation,
                "tilting": found.design,
                "sliding": sliding,
            },
        )

    def ratio(self) -> float:
        """The allowable displacement over the top's."""
        return self.run().factor


def tilt_task(
    wall: AnyWall, rules: Earthquake, state: str, suite: RecordSet, table: shaking.DisplacementTable
) -> Tilt:
    """At one limit state."""
    design = DesignSituation(Combination("{}", ("tilt",), CHARACTERISTIC, ""), state, rules)
    return Tilt(design, "tilt", wall, suite=suite, table=table)
