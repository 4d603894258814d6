"""OPCM 3274 of 20 March 2003, Allegato 4, with the factors of safety of DM 1988."""

from seismo.codes import hazard
from seismo.codes.base import Code, GroundMotionParameters, Rule, Site, StructureTraits
from seismo.codes.dm1988 import DEFAULTS, EMBEDDED, GLOBAL_FACTORS
from seismo.codes.reduction import rule_by_r
from seismo.codes.spectrum import fixed_shape
from seismo.messages import Message, phrase

AG = {1: 0.35, 2: 0.25, 3: 0.15, 4: 0.05}  # by zone
# S; then TB, TC and TD
GROUND = {
    "A": (1.00, (0.15, 0.40, 2.0)),
    **dict.fromkeys("BCE", (1.25, (0.15, 0.50, 2.0))),
    "D": (1.35, (0.20, 0.80, 2.0)),
}
KV_RATIO = 0.5
_NO_ZONE = Message(
    "site_zone_missing", "site.zone is missing. Give the municipality's seismic zone, 1 to 4"
)


def shaking(site: Site, limit_state: str) -> GroundMotionParameters:
    """Return the ground motion: amax = S ST ag, in g, with the zone's ag."""
    if site.zone is None:
        return GroundMotionParameters(limit_state)
    ag = AG[site.zone]
    ST, defaults = hazard.topography(site)
    S = GROUND[hazard.ground(site)][0] if site.SS is None else site.SS
    TC, horizontal, vertical = None, None, None
    if site.ground:
        corners = GROUND[site.ground][1]
        TC = corners[1]
        horizontal, vertical = fixed_shape(ag, S * ST, corners, 0.9, site.damping)
    return GroundMotionParameters(
        limit_state,
        TR=hazard.REFERENCE_PERIOD,
        ag=ag,
        SS=S,
        ST=ST,
        amax=S * ST * ag,
        TC=TC,
        horizontal=horizontal,
        vertical=vertical,
        defaults=defaults,
        warnings=_low_zone_warnings(site, ag),
    )


def _low_zone_warnings(site: Site, zone_ag: float) -> tuple[str, ...]:
    """Warn if the zone's ag is below the site's own 475-year ag."""
    try:
        rock, _ = hazard.reference(site)
    except hazard.BeyondRowsError:
        return ()
    if rock is None or rock.ag <= zone_ag:
        return ()
    warning = Message(
        "zone_ag_below_site_ag",
        "zone {zone}'s ag = {zone_ag:g} g is used, and is below the site's {site_ag:.3f} g",
        zone=site.zone,
        zone_ag=zone_ag,
        site_ag=rock.ag,
    )
    return (warning,)


def wall(site: Site, motion: GroundMotionParameters, structure: StructureTraits) -> Rule:
    """Return the rule kh = S ag / r, with r = 2 for a wall that can move (4.4.2)."""
    if site.zone is None:
        return Rule("4.4.2", KV_RATIO, lacking=_NO_ZONE, increment_height=0.5)
    return rule_by_r(motion, structure, 2.0, phrase("a wall that can move"), "4.4.2", KV_RATIO)


def slope(site: Site, motion: GroundMotionParameters, cut: bool) -> Rule:
    """Return the rule kh = 0.5 S ag (Allegato 4)."""
    return Rule("Allegato 4", KV_RATIO, 0.5 if site.zone else None, lacking=_NO_ZONE)


CODE = Code(
    name="OPCM 3274",
    texts="O.P.C.M. 20 marzo 2003, n. 3274",
    rank=2,
    shaking=shaking,
    wall=wall,
    slope=slope,
    approaches={None: GLOBAL_FACTORS},
    clauses={
        "hazard": "Allegato 1",
        "amplification": "Allegato 2",
        "spectrum": "Allegato 2",
        "increment": "4.4.3",
        "displacement": "4.3",
    },
    embedded=EMBEDDED,
    smooth_passive=True,
    zoning="zone",
    tall_walls_need_column=True,
    defaults=DEFAULTS,
)
