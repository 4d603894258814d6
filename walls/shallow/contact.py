"""The resultant on a base, and the pressures under it."""

from dataclasses import dataclass
from math import cos, inf, radians, sin

from walls.forces import Resultant
from walls.geometry.sections import WallSection


@dataclass(frozen=True)
class Contact:
    """The resultant on a base, and the linear contact pressure that balances it without tension.

    Parameters
    ----------
    shear : float
        The force T along the base, in kN/m. It is positive towards the toe.
    normal : float
        The force N normal to the base, net of uplift, in kN/m. It is zero or less if the wall
        floats.
    eccentricity : float
        The distance e of the resultant from the middle of the base, in m. It is positive towards
        the toe, and infinite if the wall floats.
    effective_width : float
        B' = B - 2 |e|, in m. It is zero when the resultant falls outside the base.
    compressed_width : float
        The width that is in contact with the soil, in m.
    toe_pressure, heel_pressure : float
        The contact pressure at each end of the base, in kPa.

    Notes
    -----
    While |e| <= B / 6 the pressure is a trapezoid, with the end values (N / B) (1 +- 6 e / B).
    Beyond that it is a triangle of width 1.5 B' and peak 2 N / (1.5 B').

    Examples
    --------
    >>> base = Contact(40.0, 200.0, 0.25, 1.5, 2.0, toe_pressure=175.0, heel_pressure=25.0)
    >>> base.peak_pressure
    175.0
    """

    shear: float
    normal: float
    eccentricity: float
    effective_width: float
    compressed_width: float
    toe_pressure: float
    heel_pressure: float

    @property
    def peak_pressure(self) -> float:
        """The larger end pressure, in kPa. It is infinite if the resultant is outside the base."""
        return max(self.toe_pressure, self.heel_pressure)


def contact(total: Resultant, section: WallSection) -> Contact:
    """Return the resultant on the base and the contact pressures. `Contact` gives the equations.

    For a base tilted by a, T = H cos(a) - V sin(a) and N = V cos(a) + H sin(a).
    """
    B, tilt = section.width, radians(section.tilt)
    T = total.horizontal * cos(tilt) - total.vertical * sin(tilt)
    N = total.vertical * cos(tilt) + total.horizontal * sin(tilt)
    if N <= 0:
        return Contact(T, N, inf, 0.0, 0.0, inf, 0.0)
    e = B / 2 + total.moment / N
    effective_width = max(B - 2 * abs(e), 0.0)
    if abs(e) <= B / 6:
        return Contact(
            T, N, e, effective_width, B, N / B * (1 + 6 * e / B), N / B * (1 - 6 * e / B)
        )
    compressed_width = 1.5 * effective_width
    peak = 2 * N / compressed_width if compressed_width else inf
    toe, heel = (peak, 0.0) if e > 0 else (0.0, peak)
    return Contact(T, N, e, effective_width, compressed_width, toe, heel)
