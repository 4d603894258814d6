"""The two sides of any check: resistance and demand."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import inf

from walls.forces import Force


def factor_of(resistance: float, demand: float) -> float:
    """Return resistance over demand. It is infinite where there is no demand to resist."""
    if demand > 0:
        return resistance / demand
    return inf if resistance >= demand else 0.0


@dataclass(frozen=True)
class ResistanceAndDemand:
    """The resistance and the demand of one check, with the method and the intermediate values."""

    resistance: float
    demand: float
    unit: str
    method: str = ""
    terms: Mapping[str, float | None] = field(default_factory=dict)
    """The intermediate values, by their symbols."""
    warnings: tuple[str, ...] = ()
    passive: tuple[Force, ...] = ()
    """The passive forces that `resistance` includes."""

    @property
    def factor(self) -> float:
        """The ratio of resistance to demand."""
        return factor_of(self.resistance, self.demand)
