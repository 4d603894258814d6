"""A screening for liquefaction from SPT or CPT values, after Boulanger and Idriss (2014).

    F = CRR MSF K_sigma / CSR        CSR = 0.65 amax rd sigma_v / sigma'v

The method is for level ground, with no building on it.
"""

from dataclasses import dataclass
from math import exp, log, sin, sqrt
from typing import Literal

from walls.ground.soils import SoilProfile
from walls.messages import Message, phrase
from walls.resistance import ResistanceAndDemand

ATMOSPHERE = 100.0  # kPa
DENSEST = {"SPT": 37.0, "CPT": 211.0}  # the clean-sand values at which the curves end
DEEPEST_CASE_HISTORY = 20.0  # m

Kind = Literal["SPT", "CPT"]
_METHODS = {kind: phrase("Boulanger and Idriss, from {test}", test=kind) for kind in DENSEST}
_TOO_DEEP = Message(
    "liquefaction_test_very_deep",
    "the test is more than {depth:g} m deep, where the method's rd is not reliable",
    depth=DEEPEST_CASE_HISTORY,
)


@dataclass(frozen=True)
class PenetrationTest:
    """One value of a penetration test, `depth` below the ground (m)."""

    depth: float
    kind: Kind
    value: float
    """The normalised resistance: (N1)60 of an SPT, or qc1N of a CPT."""
    fines: float = 0.0
    """The fines content FC, in per cent."""


def stress_reduction(depth: float, magnitude: float) -> float:
    """Return rd at a depth z (m), for the moment magnitude M.

    ln(rd) = -1.012 - 1.126 sin(z / 11.73 + 5.133) + M (0.106 + 0.118 sin(z / 11.28 + 5.142))
    """
    alpha = -1.012 - 1.126 * sin(depth / 11.73 + 5.133)
    beta = 0.106 + 0.118 * sin(depth / 11.28 + 5.142)
    return exp(alpha + beta * magnitude)


def clean_sand_value(test: PenetrationTest) -> float:
    """Return (N1)60cs or qc1Ncs: the test's value with its correction for fines, up to a limit."""
    if test.kind == "SPT":
        fines = test.fines + 0.01
        correction = exp(1.63 + 9.7 / fines - (15.7 / fines) ** 2)
    else:
        fines = test.fines + 2
        correction = (11.9 + test.value / 14.6) * exp(1.63 - 9.7 / fines - (15.7 / fines) ** 2)
    return min(test.value + correction, DENSEST[test.kind])


def cyclic_resistance(kind: Kind, x: float) -> float:
    """Return CRR at magnitude 7.5 and one atmosphere, for the clean-sand value `x`."""
    if kind == "SPT":
        return exp(x / 14.1 + (x / 126) ** 2 - (x / 23.6) ** 3 + (x / 25.4) ** 4 - 2.8)
    return exp(x / 113 + (x / 1000) ** 2 - (x / 140) ** 3 + (x / 137) ** 4 - 2.8)


def magnitude_scaling(kind: Kind, x: float, magnitude: float) -> float:
    """Return MSF = 1 + (MSFmax - 1) (8.64 exp(-M / 4) - 1.325), for the clean-sand value `x`.

    MSFmax is at most 2.2.
    """
    density_term = (x / 31.5) ** 2 if kind == "SPT" else (x / 180) ** 3
    return 1 + min(0.09 + density_term, 1.2) * (8.64 * exp(-magnitude / 4) - 1.325)


def overburden_factor(kind: Kind, x: float, effective_stress: float) -> float:
    """Return K_sigma, at most 1.1, for the clean-sand value `x` and a stress in kPa."""
    divisor = 18.9 - 2.55 * sqrt(x) if kind == "SPT" else 37.3 - 8.27 * float(x**0.264)
    return min(1 - log(effective_stress / ATMOSPHERE) / divisor, 1.1)


def liquefaction(
    profile: SoilProfile, test: PenetrationTest, amax: float, magnitude: float
) -> ResistanceAndDemand:
    """Return the cyclic resistance against the cyclic stress ratio at a test. `amax` is in g."""
    level = profile.surface - test.depth
    total, effective = profile.total_stress(level), profile.effective_stress(level)
    x = clean_sand_value(test)
    terms = {
        "depth": test.depth,
        "amax": amax,
        "magnitude": magnitude,
        "sigma_v": total,
        "sigma_v_effective": effective,
        "rd": stress_reduction(test.depth, magnitude),
        "clean_sand_value": x,
        "CRR": cyclic_resistance(test.kind, x),
        "MSF": magnitude_scaling(test.kind, x, magnitude),
        "K_sigma": overburden_factor(test.kind, x, effective),
    }
    resistance = terms["CRR"] * terms["MSF"] * terms["K_sigma"]
    CSR = 0.65 * amax * terms["rd"] * total / effective
    warnings = (_TOO_DEEP,) if test.depth > DEEPEST_CASE_HISTORY else ()
    return ResistanceAndDemand(resistance, CSR, "", _METHODS[test.kind], terms, warnings)
