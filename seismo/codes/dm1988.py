"""DM 11 March 1988 for the checks, with DM 16 January 1996 for the earthquake."""

from dataclasses import replace

from seismo.codes import hazard, ntc_site
from seismo.codes.base import (
    CHARACTERISTIC_NAME,
    ROTATION,
    Approach,
    Code,
    Combination,
    GroundMotionParameters,
    Rule,
    Site,
    StructureTraits,
    global_stability_combination,
)
from seismo.messages import Message, phrase
from walls.forces import Factors
from walls.shallow.checks import STABILITY

C = {1: 0.10, 2: 0.07, 3: 0.04, 4: 0.0}  # by category; 4 stands for a site that is not classified
LOWEST_CHECKED_WALL = 3.0  # m: a lower wall needs no seismic check
SAFETY = Factors(sliding=1.3, overturning=1.5, bearing=2.0, passive=1.3)
_CLAUSE = "DM 1988, D.4"
_SEISMIC_NAME = phrase("seismic")
_STATIC_GLOBAL = global_stability_combination(CHARACTERISTIC_NAME, Factors(), 1.3, _CLAUSE)
_SEISMIC_GLOBAL = global_stability_combination(_SEISMIC_NAME, Factors(), 1.3, _CLAUSE)
GLOBAL_FACTORS = Approach(
    static=(Combination(CHARACTERISTIC_NAME, STABILITY, SAFETY, _CLAUSE), _STATIC_GLOBAL),
    seismic=(Combination(_SEISMIC_NAME, STABILITY, SAFETY, _CLAUSE), _SEISMIC_GLOBAL),
)
# The decree gives no factor of safety for an embedded wall. Cascone asks for F = 1.5.
_CASCONE = Factors(passive=1.5)
EMBEDDED = Approach(
    static=(
        Combination(CHARACTERISTIC_NAME, (ROTATION,), _CASCONE, "Cascone 2004"),
        _STATIC_GLOBAL,
    ),
    seismic=(Combination(_SEISMIC_NAME, (ROTATION,), _CASCONE, "Cascone 2004"), _SEISMIC_GLOBAL),
)
_NO_CATEGORY = Message(
    "site_category_missing",
    "site.category is missing. Give the municipality's seismic category, 1 to 3",
)
DEFAULTS = {"wall.passive": "cascone"}


def shaking(site: Site, limit_state: str) -> GroundMotionParameters:
    """Return NTC's amax if the site has an ag. The decree has no amax: it only scales records."""
    if site.ground is None and site.SS is None:
        return GroundMotionParameters(limit_state)
    rock, warnings = hazard.reference(site)
    motion = ntc_site.amplified(site, limit_state, rock)
    return replace(motion, horizontal=None, vertical=None, warnings=warnings + motion.warnings)


def slope(site: Site, motion: GroundMotionParameters, cut: bool) -> Rule:
    """Return the rule kh = C and kv = 0, with C by the seismic category (DM 1996)."""
    if site.category is None:
        return Rule("DM 1996", 0.0, lacking=_NO_CATEGORY)
    clause = phrase("DM 1996: category {category}", category=site.category)
    return Rule(clause, 0.0, kh=C[site.category])


def wall(site: Site, motion: GroundMotionParameters, structure: StructureTraits) -> Rule:
    """Return the rule for slopes, with the seismic increment at 2/3 H (DM 1996, section D)."""
    rule = replace(slope(site, motion, False), increment_height=2 / 3)
    if rule.kh and structure.height is not None and structure.height < LOWEST_CHECKED_WALL:
        warning = Message(
            "low_wall_exempt_from_seismic_check",
            "DM 1996 asks no seismic check of a wall under {height:g} m, and none was run. To run "
            "it, set seismic.kh = {kh}",
            height=LOWEST_CHECKED_WALL,
            kh=str(rule.kh),  # as text, so that it keeps the decimal point that the user types
        )
        return replace(rule, kh=0.0, warnings=(warning,))
    return rule


CODE = Code(
    name="DM 1988/1996",
    texts="D.M. 11 marzo 1988; D.M. 16 gennaio 1996",
    rank=1,
    shaking=shaking,
    wall=wall,
    slope=slope,
    approaches={None: GLOBAL_FACTORS},
    clauses={"hazard": "DM 1996", "increment": phrase("DM 1996, section D")},
    embedded=EMBEDDED,
    zoning="category",
    defaults=DEFAULTS,
)
