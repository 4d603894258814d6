"""A section in service: its stresses once it has cracked, and the width of its cracks.

The section is one metre wide. h is its thickness and a the distance from each face to the axis of
its bars (m). N is compression (kN/m), and M is about the middle (kNm/m). Stresses are in kPa.
"""

from typing import NamedTuple

import numpy as np

from walls.concrete.bars import MM, Bars
from walls.concrete.materials import MPA, Concrete
from walls.concrete.resistance import Array

MODULAR_RATIO = 15.0  # n, for the stresses (Circolare 2019, C4.1.2.2.5)
STEEL_MODULUS = 210e6  # kPa, for the cracks
LONG_TERM = 0.4  # kt
HALVINGS = 44  # of half a turn, which leave 2e-13 rad
TRACE_OF_STEEL = 1e-9  # m2/m: it keeps the stresses finite where a face with no bars is stretched


class CrackedSection(NamedTuple):
    """A plane of strain, as the stress that concrete would have at each face. Tension is positive.

    `near` is at the face in question, and `far` at the opposite face.
    """

    near: Array
    far: Array
    h: Array
    a: float

    def flipped(self) -> "CrackedSection":
        """Return the same section, seen from its other face."""
        return self._replace(near=self.far, far=self.near)

    @property
    def concrete_stress(self) -> Array:
        """The compression at the far face, or 0 if that is stretched."""
        return np.maximum(-self.far, 0.0)

    @property
    def steel_stress(self) -> Array:
        """The tension in the bars of the near face, or 0 if they are compressed."""
        at_bars = self.near + (self.far - self.near) * self.a / self.h
        return MODULAR_RATIO * np.maximum(at_bars, 0.0)

    @property
    def x(self) -> Array:
        """The depth of the neutral axis from the far face, in m.

        It is negative if the whole section is stretched, and minus infinity if the near face is
        stretched no more than the far one.
        """
        rise = self.near - self.far
        return np.divide(-self.far * self.h, rise, out=np.full_like(rise, -np.inf), where=rise > 0)


def cracked_section(
    N: Array, M: Array, h: Array, a: float, steel: float, other_steel: float
) -> CrackedSection:
    """Return the elastic section that carries N and M, with no tension in the concrete.

    A positive M stretches the near face, which has `steel` (m2/m). Both layers of bars count n
    times their area, in tension and in compression.

    The stress is p + q u, where u runs from -1 at the far face to 1 at the near one. The direction
    of the forces that it gives turns steadily with that of (p, q), and is less than a quarter turn
    from it. So bisection finds the direction, and the size follows in proportion.
    """
    u_bars = 1 - 2 * a / h
    near_bars, far_bars = (
        MODULAR_RATIO * max(area, TRACE_OF_STEEL) / h for area in (steel, other_steel)
    )

    def mean_stresses(p: Array, q: Array) -> tuple[Array, Array]:
        """Return -N / h and 2 M / h^2."""
        # The concrete is compressed from u = -1 to `edge`, once q is taken as positive.
        slope = np.maximum(np.abs(q), 1e-300)
        edge = np.clip(-p / slope, -1.0, 1.0)
        first, second, third = edge + 1, (edge**2 - 1) / 2, (edge**3 + 1) / 3
        in_near, in_far = near_bars * (p + q * u_bars), far_bars * (p - q * u_bars)
        force = (p * first + slope * second) / 2 + in_near + in_far
        moment = np.copysign(0.5, q) * (p * second + slope * third) + (in_near - in_far) * u_bars
        return force, moment

    tension, bending = -N / h, 2 * M / h**2
    direction = np.arctan2(bending, tension)
    low, high = direction - np.pi / 2, direction + np.pi / 2
    for _ in range(HALVINGS):
        angle = (low + high) / 2
        p, q = np.cos(angle), np.sin(angle)
        force, moment = mean_stresses(p, q)
        is_short = force * bending > moment * tension
        low, high = np.where(is_short, angle, low), np.where(is_short, high, angle)
    size = np.hypot(tension, bending) / np.hypot(force, moment)
    return CrackedSection(size * (p + q), size * (p - q), h + np.zeros_like(size), a)


def mean_modulus(concrete: Concrete) -> float:
    """Return Ecm = 22 (fck / 10 + 0.8)^0.3 GPa, for fck in MPa, in kPa (NTC 11.2.10.3)."""
    return float(22e6 * (concrete.fck / MPA / 10 + 0.8) ** 0.3)


class Crack(NamedTuple):
    """The width of a crack, wk = sr eps, with its terms. Lengths are in m."""

    effective_depth: Array
    rho: Array
    k2: Array
    spacing: Array
    strain: Array

    @property
    def width(self) -> Array:
        """wk, in m."""
        return self.spacing * self.strain


def are_far_apart(bars: Bars, a: float) -> bool:
    """Return whether the bars are more than 5 (c + diameter / 2) = 5 a apart."""
    assert bars.spacing is not None
    return bars.spacing > 5 * a * (1 + 1e-9)


def crack(
    steel_stress: Array,
    x: Array,
    h: Array,
    a: float,
    bars: Bars,
    fctm: float,
    alpha_e: float,
    kt: float = LONG_TERM,
    Es: float = STEEL_MODULUS,
) -> Crack:
    """Return the crack beside ribbed bars (Circolare 2019, C4.1.2.2.4.5; EN 1992-1-1, 7.3.4).

    x is the depth of the neutral axis, and c = a - diameter / 2::

        rho = As / min(2.5 a, (h - x) / 3, h / 2)
        eps = max(sigma_s - kt fctm (1 + alpha_e rho) / rho, 0.6 sigma_s) / Es
        sr = 3.4 c + 0.34 k2 diameter / rho

    k2 is 0.5 in bending, and grows to 1 in even tension. Bars that are far apart take an sr of at
    least 1.275 (h - x). The section is taken as cracked, however small its moment.
    """
    assert bars.diameter is not None
    diameter = bars.diameter * MM
    stretched = np.maximum(h - x, a)  # if less were stretched, the bars would have no tension
    effective_depth = np.minimum(np.minimum(2.5 * a, stretched / 3), h / 2)
    rho = bars.area / effective_depth
    k2 = np.maximum(1 - h / stretched / 2, 0.5)  # (eps1 + eps2) / (2 eps1)
    spacing = 3.4 * (a - diameter / 2) + 0.34 * k2 * diameter / rho
    if are_far_apart(bars, a):
        spacing = np.maximum(spacing, 1.275 * np.minimum(stretched, h))
    stiffening = kt * fctm * (1 + alpha_e * rho) / rho
    strain = np.maximum(steel_stress - stiffening, 0.6 * steel_stress) / Es
    return Crack(effective_depth, rho, k2, spacing, strain)
