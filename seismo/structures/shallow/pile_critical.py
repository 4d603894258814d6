"""The critical coefficient of a wall on piles, which does not slide."""

from dataclasses import dataclass

from seismo.checks.critical import Critical
from seismo.checks.piles import MECHANISMS
from seismo.messages import Message
from seismo.structures.shallow.critical import joint_kc
from walls.forces import CHARACTERISTIC, Earthquake
from walls.model import Wall
from walls.piles.mechanisms import PileFactors
from walls.piles.model import Piles
from walls.shallow.checks import worst
from walls.shallow.critical import at_coefficient, backfill_limit, first_yield

_FAILS_STATICALLY = Message(
    "piles_fail_statically", "the piles fail statically, even with no partial factors"
)


@dataclass(frozen=True, kw_only=True)
class PiledCritical(Critical):
    """Those of a wall on piles, which has none in sliding, overturning or bearing."""

    piles: float | None
    """The kh (g) at which the first pile gives way. None if one does so with no earthquake."""

    @property
    def stands(self) -> bool:
        """Whether the piles and the joints hold with no earthquake."""
        return all((self.piles, *self.joints))


def piled_critical(wall: Wall, piles: Piles, rules: Earthquake) -> PiledCritical:
    """Return the least kc of the piles, with no partial factor and no correlation factor."""
    mechanisms = [
        mechanism(piles, index, PileFactors())
        for mechanism in MECHANISMS.values()
        for index in range(len(piles.rows))
    ]

    def least_factor(kh: float) -> float:
        earthquake = at_coefficient(rules, kh, wall.assumptions.critical_kv_ratio)
        outcomes = (worst(wall, mechanism, earthquake, CHARACTERISTIC) for mechanism in mechanisms)
        return min(outcome.balance.factor for outcome in outcomes)

    fill_limit = backfill_limit(wall)
    first = first_yield(least_factor, fill_limit)
    return PiledCritical(
        piles=first.kc,
        joints=tuple(joint_kc(wall, level, rules) for level in wall.section.joints),
        backfill=fill_limit,
        limited=("piles",) if first.limited else (),
        warnings=(_FAILS_STATICALLY,) if first.kc is None else (),
    )
