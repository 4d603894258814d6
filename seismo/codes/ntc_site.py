"""The site in the Italian NTC of 2008 and 2018: return periods, amplification and spectra."""

from collections.abc import Mapping
from dataclasses import replace
from math import log, sqrt

from seismo.codes import hazard
from seismo.codes.base import (
    CHARACTERISTIC_NAME,
    LIMIT_STATE,
    Approach,
    GroundMotionParameters,
    Hazard,
    Rule,
    Site,
    global_stability_combination,
)
from seismo.codes.spectrum import Spectrum, eta
from seismo.errors import InputError
from seismo.messages import Message, phrase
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
    (global_stability_combination(CHARACTERISTIC_NAME, CHARACTERISTIC, 1.0, "6.3.4"),),
    (global_stability_combination(LIMIT_STATE, CHARACTERISTIC, 1.0, "7.11.3.5.2"),),
)
KV_RATIO = 0.5
RESTRAINED_WALL = Rule(
    phrase("7.11.6.2.1: a wall that cannot move"), KV_RATIO, beta=1.0, increment_height=0.5
)

Table = Mapping[float, tuple[float, float]]
"""For each upper bound of ag, beta on ground A and on the others."""
NATURAL_SLOPES: Table = {0.1: (0.20, 0.20), 0.2: (0.27, 0.24), 0.4: (0.30, 0.28)}  # Tab. 7.11.I


def shaking(site: Site, limit_state: str, least_vr_source: str) -> GroundMotionParameters:
    """Return the ground motion at a limit state (2.4.3, 3.2.1). Periods are in years.

        VR = VN CU, at least 35
        TR = -VR / ln(1 - PVR), from 30 to 2475

    `least_vr_source` names the text that sets the minimum VR.
    """
    if not site.hazard and not (site.nominal_life or site.use_class or site.VR):
        return amplified(site, limit_state, site.given)
    life, use_class = site.nominal_life or 50.0, site.use_class or "II"
    defaults: dict[str, object] = {}
    warnings = []
    VR = site.VR or life * USE[use_class]
    if site.VR is None:
        if site.nominal_life is None:
            defaults["site.nominal_life"] = life
        if site.use_class is None:
            defaults["site.use_class"] = use_class
        if VR < LEAST_VR:
            warnings.append(
                Message(
                    "reference_life_raised",
                    "VR is raised from {VR:g} to {minimum:g} years, as in {source}. Set site.VR "
                    "to use another value",
                    VR=VR,
                    minimum=LEAST_VR,
                    source=least_vr_source,
                )
            )
            VR = LEAST_VR
    unlimited_TR = -VR / log(1 - EXCEEDANCE[limit_state])
    TR = min(max(unlimited_TR, PERIODS[0]), PERIODS[1])
    if site.hazard:
        motion = amplified(site, limit_state, hazard.at_period(site.hazard, TR, limit_state))
        if unlimited_TR != TR:
            warnings.append(
                Message(
                    "return_period_limited",
                    "{limit_state}: TR = {TR:.0f} years is brought to {limit:g}, the limit of the "
                    "national hazard data",
                    limit_state=limit_state,
                    TR=unlimited_TR,
                    limit=TR,
                )
            )
    else:
        motion = amplified(site, limit_state, site.given)
        if motion.ag and abs((motion.TR or 0) / TR - 1) > hazard.SAME_PERIOD:
            warnings.append(
                Message(
                    "ag_may_not_match_return_period",
                    "site.ag is used as it is given. For VR = {VR:g} years it must be the value "
                    "at TR = {TR:.0f} years: check it, and set site.TR",
                    VR=VR,
                    TR=TR,
                )
            )
    return replace(
        motion,
        VR=VR,
        defaults={**defaults, **motion.defaults},
        warnings=(*warnings, *motion.warnings),
    )


def amplified(site: Site, limit_state: str, rock: Hazard | None) -> GroundMotionParameters:
    """Return the motion at the surface, with its spectra (3.2.3.2). ag is in g, periods in s.

        amax = SS ST ag
        TC = CC Tc*, TB = TC / 3, TD = 4 ag + 1.6
        Fv = 1.35 F0 sqrt(ag)

    A given SS or ST overrides its class.
    """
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
        warnings.append(
            Message(
                "ag_above_national_maximum",
                "site.ag ({ag:g} g) is above any in Italy: check that it is in g",
                ag=ag,
            )
        )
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


def from_table(table: Table, site: Site, motion: GroundMotionParameters, clause: str) -> Rule:
    """Return the rule with beta by ag and ground class. The tables end at 0.4 g."""
    if motion.ag is None:
        return Rule(clause, KV_RATIO)
    if site.ground is None:
        reason = Message(
            "beta_table_needs_ground_class",
            "site.ground is missing, and {clause} needs it",
            clause=clause,
        )
        return Rule(clause, KV_RATIO, lacking=reason)
    for highest_ag, (on_rock, on_soil) in table.items():
        if motion.ag <= highest_ag:
            return Rule(clause, KV_RATIO, on_rock if site.ground == "A" else on_soil)
    reason = Message(
        "ag_beyond_beta_table",
        "ag at {limit_state} is {ag:.3f} g, and {clause} ends at {highest_ag:g} g",
        limit_state=motion.limit_state,
        ag=motion.ag,
        clause=clause,
        highest_ag=max(table),
    )
    return Rule(clause, KV_RATIO, lacking=reason)


def _stratigraphy(ground: str, rock: Hazard) -> float:
    """Return SS = a - b F0 ag, within the bounds of the ground class (3.2.3.2.1). ag is in g."""
    a, b, lowest, highest = STRATIGRAPHY[ground]
    if lowest == highest:
        return lowest
    if rock.F0 is None:
        raise InputError(
            Message(
                "site_f0_missing",
                "site.F0 is missing, and ground {ground} needs it. Give it, or give site.SS",
                ground=ground,
            )
        )
    return min(max(a - b * rock.F0 * rock.ag, lowest), highest)
