"""A wall that tilts about its toe, as a check beside its sliding."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import inf

from seismo.action.displacement import Displacement, displacement_on_records
from seismo.action.record_set import RecordSet
from seismo.case.displacement import DisplacementTable
from seismo.checks.base import Check, Verification
from seismo.checks.working.displacement import tilt_steps
from seismo.checks.working.steps import Step
from seismo.errors import InputError
from seismo.messages import Message, phrase
from seismo.sliding.tilting import Tilting
from walls.forces import CHARACTERISTIC, Earthquake
from walls.model import Wall
from walls.resistance import ResistanceAndDemand
from walls.shallow.checks import Outcome, worst
from walls.shallow.critical import at_coefficient, backfill_limit, critical_coefficient
from walls.shallow.inertia import rotating_mass

LEAST_KH_RANGE = 0.1  # g: the growth of the thrust's moment is measured over at least this range
LABEL = phrase("tilt")
SYMBOLS = phrase("The top moves by d1 as the wall tilts, and by d2 as it slides.")


def tilting_record_set(
    wall: Wall, rules: Earthquake, record_set: RecordSet
) -> tuple[RecordSet, float | None]:
    """Return the records with the wall as their tilting block, and its kc in overturning (g).

    kc is None if the wall overturns with no earthquake. The overturning moment is taken as linear
    in kh: its chord from kc up to the records' peak is on the safe side.
    """
    if not record_set.motions:
        raise InputError(
            Message("tilting_needs_records", 'block.model = "tilting" needs records. Add [records]')
        )
    kc = critical_coefficient(wall, "overturning", rules).kc
    peak = max(motion.pga for motion in record_set.motions)
    high_kh = min(max((kc or 0.0) + LEAST_KH_RANGE, peak), backfill_limit(wall))
    low_kh = max(min(kc or 0.0, high_kh - LEAST_KH_RANGE), 0.0)

    def overturning_at(kh: float) -> Outcome:
        return worst(wall, "overturning", at_coefficient(rules, kh, 0.0), CHARACTERISTIC)

    mass = rotating_mass(wall, overturning_at(kc or 0.0).forces)
    moment_per_kh = 0.0
    if high_kh:
        added_moment = overturning_at(high_kh).total.moment - overturning_at(low_kh).total.moment
        moment_per_kh = added_moment / (high_kh - low_kh)
    thrust_growth = max(moment_per_kh - mass.weight * mass.y, 0.0)
    block = Tilting(**mass._asdict(), height=wall.section.top[1], thrust_growth=thrust_growth)
    return replace(record_set, block=block), kc


@dataclass(frozen=True)
class Tilt(Verification):
    """The displacement of the top, by tilting and sliding together, against the allowable one."""

    wall: Wall
    records: RecordSet
    table: DisplacementTable

    name = "tilt"
    label = LABEL
    symbol_notes = (SYMBOLS,)
    required = 1.0  # a displacement has no resistance factor
    is_displacement = True

    def movement(self) -> Displacement:
        """Return the displacement of the top by tilting alone, with each record's rotation."""
        assert self.situation.quake is not None
        records, kc = tilting_record_set(self.wall, self.situation.quake, self.records)
        if kc is None:
            return Displacement(allowable=self.table.limit())
        return displacement_on_records(kc, records, self.table.model_copy(update={"law": None}))

    def _sliding(self) -> float | None:
        """Return the design displacement of the base, which carries the top with it."""
        assert self.situation.quake is not None
        kc = critical_coefficient(self.wall, "sliding", self.situation.quake).kc
        return None if kc is None else displacement_on_records(kc, self.records, self.table).design

    def run(self) -> Check:
        movement, sliding = self.movement(), self._sliding()
        demand = inf
        if movement.design is not None and sliding is not None:
            demand = movement.design + sliding
        terms = {
            "kc": movement.kc,
            "rotation": movement.rotation,
            "tilting": movement.design,
            "sliding": sliding,
        }
        sides = ResistanceAndDemand(movement.allowable or inf, demand, "m", terms=terms)
        return self.check_from(sides, method=movement.model, kh=None, kv=None, factors=None)

    def working(self, check: Check) -> Iterator[Step]:
        return tilt_steps(check)
