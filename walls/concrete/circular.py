"""A circular pile with its bars on one ring: bending with axial force, and shear with hoops.

The materials are those of `walls.concrete.resistance`. The hoops hold the bars, so these count in
compression too. Forces are in kN and moments in kNm, for one pile.
"""

from dataclasses import dataclass
from math import acos, asin, cos, pi, sin, sqrt

import numpy as np

from walls.concrete.materials import Concrete
from walls.concrete.resistance import BLOCK, ULTIMATE_STRAIN

NARROWING = 0.9  # on fcd, where the section narrows towards its compressed edge (EN 1992-1-1)
LEVER_ARM = 0.9  # of d
CRACKED_STRENGTH = 0.5  # of fcd, in the struts
FLATTEST_STRUT = 2.5  # cot(theta)


@dataclass(frozen=True)
class CircularSection:
    """A pile's diameter, its bars and its hoops. Lengths are in m."""

    diameter: float
    bar_count: int
    bar_diameter: float
    hoop_diameter: float
    hoop_spacing: float
    concrete: Concrete

    @property
    def area(self) -> float:
        """The gross area, in m2."""
        return pi * self.diameter**2 / 4

    @property
    def steel(self) -> float:
        """The area of all the bars, in m2."""
        return self.bar_count * pi * self.bar_diameter**2 / 4

    @property
    def ring_radius(self) -> float:
        """The distance from the pile's axis to those of its bars."""
        return self.diameter / 2 - self.concrete.axis_distance

    def moment_resistance(self, N: float) -> float:
        """Return M_Rd at the compression N, with the cage turned the worse of two ways.

        It is 0 if the neutral axis would lie outside the section.
        """
        return min(self._moment_resistance(N, turn) for turn in (0.0, 0.5))

    def _moment_resistance(self, N: float, turn: float) -> float:
        from scipy.optimize import brentq

        concrete, r = self.concrete, self.diameter / 2
        levels = self.ring_radius * np.cos(
            2 * pi * (np.arange(self.bar_count) + turn) / self.bar_count
        )

        def forces(x: float) -> tuple[float, float]:
            half_angle = acos(1 - BLOCK * x / r)  # of the compressed segment
            stress = NARROWING * concrete.fcd
            C = stress * r**2 * (half_angle - sin(half_angle) * cos(half_angle))
            strains = ULTIMATE_STRAIN * (levels - r + x) / x
            stresses = np.clip(concrete.rules.Es * strains, -concrete.fyd, concrete.fyd)
            bars = stresses * self.steel / self.bar_count
            moment = stress * 2 / 3 * (r * sin(half_angle)) ** 3 + float(bars @ levels)
            return C + float(bars.sum()), moment

        if forces(self.diameter)[0] < N:
            return 0.0
        return forces(brentq(lambda x: forces(x)[0] - N, 1e-9, self.diameter))[1]

    def equivalent_rectangle(self) -> tuple[float, float]:
        """Return the width bw and the effective depth d for shear.

        d reaches the centroid of the bars in tension, and bw d is the area of the circle above it.
        """
        r = self.diameter / 2
        alpha = asin(2 * self.ring_radius / (pi * r))
        d = r * (1 + sin(alpha))
        return r**2 * (pi / 2 + alpha + sin(alpha) * cos(alpha)) / d, d

    def shear_resistance(self) -> float:
        """Return V_Rd by the truss of NTC 4.1.2.3.5.2, with cot(theta) from 1 to 2.5.

            V_Rsd = 0.9 d (pi / 4) (Asw / s) fyd cot(theta)
            V_Rcd = 0.9 d bw 0.5 fcd cot(theta) / (1 + cot(theta)^2)

        Asw is a hoop's two legs, and pi / 4 the mean share of a round hoop's force across a crack.
        """
        bw, d = self.equivalent_rectangle()
        legs = 2 * pi * self.hoop_diameter**2 / 4
        hoops = pi / 4 * legs / self.hoop_spacing * self.concrete.fyd
        struts = bw * CRACKED_STRENGTH * self.concrete.fcd
        cot = min(sqrt(max(struts / hoops - 1, 1.0)), FLATTEST_STRUT)
        return LEVER_ARM * d * min(hoops * cot, struts * cot / (1 + cot**2))
