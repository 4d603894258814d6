"""DM 11 March 1988 for the checks, with DM 16 January 1996 for the earthquake."""

from dataclasses import replace

from seismo.codes import hazard, ntc_site
from seismo.codes.base import (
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
from walls.forces import Factors
from walls.shallow.checks import STABILITY

C = {1: 0.10, 2: 0.07, 3: 0.04, 4: 0.0}  # by category; 4 stands for a site that is not classified
LOWEST = 3.0  # m: a lower wall needs no seismic check
SAFETY = Factors(sliding=1.3, overturning=1.5, bearing=2.0, passive=1.3)
_CLAUSE = "DM 1988, D.4"
GLOBAL_FACTORS = Approach(
    *(
        (
            Combination(name, STABILITY, SAFETY, _CLAUSE),
            global_stability_combination(name, Factors(), 1.3, _CLAUSE),
        )
        for name in ("characteristic", "seismic")
    )
)
# The decree gives an embedded wall no figure. Cascone asks for F = 1.5.
EMBEDDED = Approach(
    *(
        (Combination(name, (ROTATION,), Factors(passive=1.5), "Cascone 2004"), ground)
        for name, ground in (
            ("characteristic", GLOBAL_FACTORS.static[1]),
            ("seismic", GLOBAL_FACTORS.seismic[1]),
        )
    )
)
DEFAULTS = {"wall.passive": "cascone"}


def shaking(site: Site, limit_state: str) -> GroundMotionParameters:
    """The code knows no amax. If the site has an ag, NTC's amax serves to scale the records."""
    if site.ground is None and site.SS is None:
        return GroundMotionParameters(limit_state)
    rock, doubts = hazard.reference(site)
    found = ntc_site.amplified(site, limit_state, rock)
    return replace(found, horizontal=None, vertical=None, warnings=doubts + found.warnings)


def slope(site: Site, found: GroundMotionParameters, cut: bool) -> Rule:
    """kh = C, and kv = 0."""
    if site.category is None:
        lacking = "site.category is missing. Give the municipality's seismic category, 1 to 3"
        return Rule("DM 1996", 0.0, lacking=lacking)
    return Rule(f"DM 1996: category {site.category}", 0.0, kh=C[site.category])


def wall(site: Site, found: GroundMotionParameters, structure: StructureTraits) -> Rule:
    """As for slopes, with the increment at 2/3 H."""
    rule = replace(slope(site, found, False), increment_height=2 / 3)
    if rule.kh and structure.height is not None and structure.height < LOWEST:
        exempt = (
            f"DM 1996 asks no seismic check of a wall under {LOWEST:g} m, and none was run. "
            f"seismic.kh = {rule.kh:g} runs it"
        )
        return replace(rule, kh=0.0, warnings=(exempt,))
    return rule


CODE = Code(
    name="DM 1988/1996",
    texts="D.M. 11 marzo 1988; D.M. 16 gennaio 1996",
    rank=1,
    shaking=shaking,
    wall=wall,
    slope=slope,
    approaches={None: GLOBAL_FACTORS},
    clauses={"hazard": "DM 1996", "increment": "DM 1996, section D"},
    embedded=EMBEDDED,
    zoning="category",
    defaults=DEFAULTS,
)
