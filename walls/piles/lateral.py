"""The ultimate lateral load of one vertical pile with a fixed head, after Broms (1964).

A short pile moves through the soil, an intermediate one has a plastic hinge at its head, and a long
one has a second hinge below it. The least of the three loads governs.
"""

from math import radians, sqrt, tan
from typing import NamedTuple

CLAY_GAP = 1.5  # diameters: the clay above this depth resists nothing


class BromsLoads(NamedTuple):
    """The ultimate load of each mechanism, in kN."""

    short: float
    intermediate: float
    long: float


def rankine_passive(phi: float) -> float:
    """Return Kp = tan^2(45 + phi / 2), with phi in degrees."""
    return tan(radians(45 + phi / 2)) ** 2


def in_sand(D: float, L: float, My: float, Kp: float, gamma: float) -> BromsLoads:
    """Return the loads under the pressure 3 Kp gamma z.

    The diameter D and the length L are in m, the yield moment My in kNm, and the effective unit
    weight gamma in kN/m3.
    """
    return BromsLoads(
        short=1.5 * Kp * gamma * D * L**2,
        intermediate=0.5 * Kp * gamma * D * L**2 + My / L,
        long=Kp * gamma * D**3 * (3.676 * My / (Kp * gamma * D**4)) ** (2 / 3),
    )


def in_clay(D: float, L: float, My: float, cu: float) -> BromsLoads:
    """Return the loads under the pressure 9 cu, which starts 1.5 D below the head.

    The diameter D and the length L are in m, the yield moment My in kNm, and cu in kPa.
    """
    slenderness, m = L / D, My / (cu * D**3)
    scale = cu * D**2
    root = sqrt(2 * slenderness**2 + 4 * m / 9 + 4.5)
    return BromsLoads(
        short=scale * 9 * max(slenderness - CLAY_GAP, 0.0),
        intermediate=scale * 9 * (root - slenderness - CLAY_GAP),
        long=scale * (sqrt(182.25 + 36 * m) - 13.5),
    )
