"""The two sides of any check: resistance and demand."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import inf

from walls.forces import Force


def factor_of(resistance: float, demand: float) -> float:
    """Resistance over demand; infinite where nothing drives."""
    if demand > 0:
        return resistance / demand
    return inf if resistance >= demand else 0.0


@dataclass(frozen=True)
class ResistanceAndDemand:
    """Resistance against demand."""

    resistance: float
    demand: float
    unit: str
    method: str = ""
    terms: Mapping[str, float | None] = field(default_factory=dict)
    """The values on the way, by their symbols."""
    warnings: tuple[str, ...] = ()
    passive: tuple[Force, ...] = ()
    """The share of the soil in front that is in `resistance`."""

    @property
    def factor(self) -> float:
        """Resistance over demand."""
        return factor_of(self.resistance, self.demand)
