"""The bond of ribbed bars: anchorages, laps and bends. Diameters are in mm, and lengths in m."""

from math import ceil

from walls.concrete.bars import MM
from walls.concrete.materials import Concrete

POOR_BOND = 0.7  # eta1
LAP_FACTOR = 1.5  # alpha6, where all the bars are lapped at one section
LEAST_DIAMETERS = 20  # of an anchorage or a lap
LEAST_ANCHORAGE = 0.15  # m
LEAST_LAP = 0.20  # m
LENGTH_STEP = 0.05  # m
LARGEST_THIN_BAR = 16  # mm
MANDRELS = (4, 7)  # diameters, for thin bars and for the others


def bond_strength(concrete: Concrete, diameter: float, is_good: bool) -> float:
    """Return the design bond strength in kPa (NTC 4.1.2.1.1.4; EN 1992-1-1 8.4.2).

    ::

        fbd = 2.25 eta1 eta2 fctd        fctd = 0.7 fctm / gamma_c

    eta1 is 1 for good bond and 0.7 otherwise. eta2 is (132 - diameter) / 100, and at most 1.
    """
    eta1 = 1.0 if is_good else POOR_BOND
    eta2 = min(1.0, (132 - diameter) / 100)
    return 2.25 * eta1 * eta2 * 0.7 * concrete.fctm / concrete.rules.gamma_c


def basic_anchorage(concrete: Concrete, diameter: float, is_good: bool) -> float:
    """Return lb = (diameter / 4) fyd / fbd, which anchors a bar at yield (EN 1992-1-1 8.4.3)."""
    return diameter * MM / 4 * concrete.fyd / bond_strength(concrete, diameter, is_good)


def anchorage_length(concrete: Concrete, diameter: float, is_good: bool) -> float:
    """Return lb, but at least 20 diameters and 150 mm (NTC 4.1.2.3.10), rounded up to 5 cm.

    Hooks, cover and transverse bars do not reduce it.
    """
    by_bond = basic_anchorage(concrete, diameter, is_good)
    return _rounded_up(max(by_bond, LEAST_DIAMETERS * diameter * MM, LEAST_ANCHORAGE))


def lap_length(concrete: Concrete, diameter: float, is_good: bool) -> float:
    """Return 1.5 lb, but at least 20 diameters and 200 mm, rounded up to 5 cm.

    See NTC 4.1.6.1.4 and EN 1992-1-1 8.7.3.
    """
    by_bond = LAP_FACTOR * basic_anchorage(concrete, diameter, is_good)
    return _rounded_up(max(by_bond, LEAST_DIAMETERS * diameter * MM, LEAST_LAP))


def _rounded_up(length: float) -> float:
    return round(LENGTH_STEP * ceil(length / LENGTH_STEP - 1e-9), 2)
