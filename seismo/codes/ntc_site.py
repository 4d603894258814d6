"""The site in the Italian NTC of 2008 and 2018: return periods, amplification and spectra."""

from collections.abc import Mapping
from dataclasses import replace
from math import log, sqrt

from seismo.codes import hazard
from seismo.codes.base import (
    Approach,
    GroundMotionParameters,
    Hazard,
    Rule,
    Site,
    global_stability_combination,
)
from seismo.codes.spectrum import Spectrum, eta
from seismo.errors import InputError
from walls.forces import CHARACTERISTIC

USE = {"I": 0.7, "II": 1.0, "III": 1.5, "IV": 2.0}  # CU, Tab. 2.4.II
EXCEEDANCE = {"SLO": 0.81, "SLD": 0.63, "SLV": 0.10, "SLC": 0.05}  # PVR, Tab. 3.2.I
LEAST_VR = 35.0  # years
PERIODS = (30.0, 2475.0)  # years: the range of the national hazard
# SS = a - b F0 ag, kept between the two bounds.
STRATIGRAPHY = {
    "A": (1.00, 0.00, 1.0, 1.0),
    "B": (1.40, 0.40, 1.0, 1.2),
    "C": (1.70, 0.60, 1.0, 1.5),
    "D": (2.40, 1.50, 0.9, 1.8),
    "E": (2.00, 1.10, 1.0, 1.6),
}
# CC = a Tc*^b
CORNER = {
    "A": (1.00, 0.00),
    "B": (1.10, -0.20),
    "C": (1.05, -0.33),
    "D": (1.25, -0.50),
    "E": (1.15, -0.40),
}
HIGHEST_AG = 0.65  # g: just above the national grid's largest value, at 2475 years
NATURAL = Approach(  # the designer chooses the factor of safety
    (global_stability_combination("characteristic", CHARACTERISTIC, 1.0, "6.3.4"),),
    (global_stability_combination("{}", CHARACTERISTIC, 1.0, "7.11.3.5.2"),),
)
KV_RATIO = 0.5

Table = Mapping[float, tuple[float, float]]
"""For each upper bound of ag, beta on ground A and on the others."""
NATURAL_SLOPES: Table = {0.1: (0.20, 0.20), 0.2: (0.27, 0.24), 0.4: (0.30, 0.28)}  # Tab. 7.11.I


def shaking(site: Site, limit_state: str, least_vr_by: str) -> GroundMotionParameters:
    """The motion at a limit state. `least_vr_by` names the text that raises VR to 35 years."""
    if not site.hazard and not (site.nominal_life or site.use_class or site.VR):
        return amplified(site, limit_state, site.given)
    life, use = site.nominal_life or 50.0, site.use_class or "II"
    defaults: dict[str, object] = {}
    warnings = []
    VR = site.VR or life * USE[use]
    if site.VR is None:
        taken = (("nominal_life", life), ("use_class", use))
        defaults = {f"site.{key}": value for key, value in taken if getattr(site, key) is None}
        if VR < LEAST_VR:
            warnings.append(
                f"VR is raised from {VR:g} to {LEAST_VR:g} years, as in {least_vr_by}. "
                "site.VR overrides it"
            )
            VR = LEAST_VR
    exact = -VR / log(1 - EXCEEDANCE[limit_state])
    TR = min(max(exact, PERIODS[0]), PERIODS[1])
    if site.hazard:
        found = amplified(site, limit_state, hazard.at_period(site.hazard, TR, limit_state))
        if exact != TR:
            warnings.append(
                f"{limit_state}: TR = {exact:.0f} years is brought to {TR:g}, its limit"
            )
    else:
        found = amplified(site, limit_state, site.given)
        if found.ag and abs((found.TR or 0) / TR - 1) > hazard.SAME_PERIOD:
            warnings.append(
                f"site.ag is used as it is given. For VR = {VR:g} years it must be the value "
                f"at TR = {TR:.0f} years: check it, and set site.TR"
            )
    return replace(
        found, VR=VR, defaults={**defaults, **found.defaults}, warnings=(*warnings, *found.warnings)
    )


def amplified(site: Site, limit_state: str, rock: Hazard | None) -> GroundMotionParameters:
    """amax = SS ST ag, and the spectra. A given SS or ST overrides its class."""
    if rock is None:
        return GroundMotionParameters(limit_state)
    ag, F0 = rock.ag, rock.F0
    SS = _stratigraphy(hazard.ground(site), rock) if site.SS is None else site.SS
    ST, defaults = hazard.topography(site)
    amax, TC, horizontal, vertical = SS * ST * ag, None, None, None
    if site.ground is not None and rock.Tc_star is not None:
        a, b = CORNER[site.ground]
        TC = a * rock.Tc_star ** (1 + b)
        if F0 is not None:
            peak, Fv = F0 * eta(site.damping), 1.35 * F0 * sqrt(ag)
            horizontal = Spectrum(amax, amax * peak, TC / 3, TC, 4 * ag + 1.6)
            vertical = Spectrum(ag * ST * Fv / F0, ag * ST * Fv / F0 * peak, 0.05, 0.15, 1.0)
    warnings = []
    if ag > HIGHEST_AG:
        warnings.append(f"site.ag ({ag:g} g) is above any in Italy: check that it is in g")
    return GroundMotionParameters(
        limit_state,
        **vars(rock),
        SS=SS,
        ST=ST,
        amax=amax,
        TC=TC,
        horizontal=horizontal,
        vertical=vertical,
        defaults=defaults,
        warnings=tuple(warnings),
    )


def from_table(table: Table, site: Site, found: GroundMotionParameters, clause: str) -> Rule:
    """beta by ag and ground class. The tables end at 0.4 g."""
    if found.ag is None:
        return Rule(clause, KV_RATIO)
    if site.ground is None:
        return Rule(clause, KV_RATIO, lacking=f"site.ground is missing, and {clause} needs it")
    for most, (on_rock, elsewhere) in table.items():
        if found.ag <= most:
            return Rule(clause, KV_RATIO, on_rock if site.ground == "A" else elsewhere)
    beyond = f"ag at {found.limit_state} is {found.ag:.3f} g, and {clause} ends at {max(table):g} g"
    return Rule(clause, KV_RATIO, lacking=beyond)


def _stratigraphy(ground: str, rock: Hazard) -> float:
    a, b, least, most = STRATIGRAPHY[ground]
    if least == most:
        return least
    if rock.F0 is None:
        raise InputError(f"site.F0 is missing. Ground {ground} needs it, or give site.SS")
    return min(max(a - b * rock.F0 * rock.ag, least), most)
