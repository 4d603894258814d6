"""The resultant on a base, and the pressures under it."""

from dataclasses import dataclass
from math import cos, inf, radians, sin

from walls.forces import Resultant
from walls.geometry.sections import WallSection


@dataclass(frozen=True)
class Contact:
    """The resultant on the base (kN/m), and the linear no-tension pressure (kPa) that meets it."""

    shear: float
    """Along the base, positive towards the toe."""
    normal: float
    """Net of uplift. It is zero or less for a wall that floats."""
    eccentricity: float
    """From the middle of the base, positive towards the toe, m."""
    effective_width: float
    """B - 2 |e|, m; zero when the resultant falls outside the base."""
    compressed_width: float
    toe_pressure: float
    heel_pressure: float

    @property
    def peak_pressure(self) -> float:
        """The larger of the two; infinite when the resultant falls outside the base."""
        return max(self.toe_pressure, self.heel_pressure)


def contact(total: Resultant, section: WallSection) -> Contact:
    """A trapezoid of pressure while |e| <= B / 6, and a triangle beyond."""
    B, tilt = section.width, radians(section.tilt)
    T = total.horizontal * cos(tilt) - total.vertical * sin(tilt)
    N = total.vertical * cos(tilt) + total.horizontal * sin(tilt)
    if N <= 0:
        return Contact(T, N, inf, 0.0, 0.0, inf, 0.0)
    e = B / 2 + total.moment / N
    effective = max(B - 2 * abs(e), 0.0)
    if abs(e) <= B / 6:
        return Contact(T, N, e, effective, B, N / B * (1 + 6 * e / B), N / B * (1 - 6 * e / B))
    compressed = 1.5 * effective
    peak = 2 * N / compressed if compressed else inf
    toe, heel = (peak, 0.0) if e > 0 else (0.0, peak)
    return Contact(T, N, e, effective, compressed, toe, heel)
