"""The result of each method of earth pressure: the thrust of the soil, and of each surcharge."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import cos, radians, sin

NOISE = 1e-6  # kN/m: what a search for the worst wedge may leave of a load that adds nothing

Shares = tuple[float, ...]
"""For each of the fill's loads, the share of it that is present."""


@dataclass(frozen=True)
class ThrustResultant:
    """A force on the thrust plane, kN/m."""

    normal: float = 0.0
    shear: float = 0.0
    """The component along the plane, positive downwards."""
    moment: float = 0.0
    """The moment of `normal` about the heel, in kNm/m."""

    @classmethod
    def inclined(cls, P: float, delta: float, height: float) -> "ThrustResultant":
        """Return the force P (kN/m) at `delta` degrees to the normal, `height` above the heel."""
        normal = P * cos(radians(delta))
        return cls(normal, P * sin(radians(delta)), normal * height)

    @property
    def height(self) -> float:
        """The height of the point of application above the heel, in m."""
        return self.moment / self.normal if abs(self.normal) > NOISE else 0.0

    def times(self, factor: float) -> "ThrustResultant":
        """Return the same thrust multiplied by a factor."""
        return ThrustResultant(factor * self.normal, factor * self.shear, factor * self.moment)

    def __add__(self, other: "ThrustResultant") -> "ThrustResultant":
        return ThrustResultant(
            self.normal + other.normal, self.shear + other.shear, self.moment + other.moment
        )

    def __sub__(self, other: "ThrustResultant") -> "ThrustResultant":
        return ThrustResultant(
            self.normal - other.normal, self.shear - other.shear, self.moment - other.moment
        )


@dataclass(frozen=True)
class Thrust:
    """The fill's whole action on the thrust plane, without the water's."""

    method: str
    soil: ThrustResultant
    loads: tuple[ThrustResultant, ...]
    terms: Mapping[str, float | None]
    warnings: tuple[str, ...] = ()
