"""The elastic response spectrum, whose four branches all the codes share."""

from dataclasses import dataclass
from math import sqrt

LEAST_ETA = 0.55


@dataclass(frozen=True)
class Spectrum:
    """Spectral accelerations in g, and corner periods in s."""

    start: float
    """The spectral acceleration at a period of zero."""
    plateau: float
    TB: float
    TC: float
    TD: float

    def __call__(self, period: float) -> float:
        """Return Se(T) in g, for a period in s.

        It rises linearly up to TB, is constant up to TC, and falls as 1 / T, then past TD as 1 /
        T^2.

        >>> Spectrum(0.2, 0.5, 0.1, 0.4, 2.0)(0.8)
        0.25
        """
        if period < self.TB:
            return self.start + (self.plateau - self.start) * period / self.TB
        return self.plateau * min(1, self.TC / period) * min(1, self.TD / period)


def eta(damping: float) -> float:
    """Return the damping correction eta = sqrt(10 / (5 + 100 damping)), at least 0.55.

    `damping` is a fraction, so eta is 1 at 0.05 (EN 1998-1 3.2.2.2, NTC 3.2.3.2.1).
    """
    return max(sqrt(10 / (5 + 100 * damping)), LEAST_ETA)


def fixed_shape(
    ag: float, S: float, corners: tuple[float, float, float], vertical_ratio: float, damping: float
) -> tuple[Spectrum, Spectrum]:
    """Return the horizontal and vertical spectra of EN 1998-1 (3.2.2.2, 3.2.2.3) and OPCM 3274.

    The plateaus are 2.5 ag S eta and 3 avg eta. `ag` is in g, `corners` are TB, TC and TD in s,
    `vertical_ratio` is avg / ag, and `damping` is a fraction.
    """
    horizontal = Spectrum(ag * S, 2.5 * ag * S * eta(damping), *corners)
    return horizontal, Spectrum(
        vertical_ratio * ag, 3.0 * vertical_ratio * ag * eta(damping), 0.05, 0.15, 1.0
    )
