"""What the dynamic analysis needs to know beyond the statics of the wall."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

SoilModel = Literal["hysteretic", "mohr-coulomb", "elastic"]


class Stratum(NamedTuple):
    """Soil of one shear-wave velocity, from the stratum above down to the level `bottom`."""

    bottom: float
    vs: float


@dataclass(frozen=True)
class Ground:
    """The ground's stiffness and base, and the size of its mesh. Levels are above the toe, m."""

    strata: tuple[Stratum, ...]
    """From the top down. If the last ends at level 0, the wall stands on the model's base."""
    element_size: float
    extent: float
    """Of the ground in front of the toe, and behind the heel."""
    rock_impedance: float | None = None
    """rho Vs of the rock, kN s/m3. With None the base is rigid, and moves with the record."""
    soil: SoilModel = "hysteretic"
    poisson: float = 0.3
    porosity: float = 0.4
    permeability: float = 1e-5
    """m/s."""

    @property
    def depth(self) -> float:
        """How far the model's base lies below the toe."""
        return -self.strata[-1].bottom

    def vs_at(self, level: float) -> float:
        """Return the shear-wave velocity at a level, m/s."""
        return next((vs for bottom, vs in self.strata if level >= bottom), self.strata[-1].vs)
