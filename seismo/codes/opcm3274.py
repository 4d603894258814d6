"""OPCM 3274 of 20 March 2003, Allegato 4, with the factors of safety of DM 1988."""

from collections.abc import Iterator
from contextlib import suppress

from seismo.codes import hazard
from seismo.codes.base import Code, GroundMotionParameters, Rule, Site, StructureTraits
from seismo.codes.dm1988 import DEFAULTS, EMBEDDED, GLOBAL_FACTORS
from seismo.codes.reduction import by_r
from seismo.codes.spectrum import fixed_shape

AG = {1: 0.35, 2: 0.25, 3: 0.15, 4: 0.05}  # by zone
# S; then TB, TC and TD
GROUND = {
    "A": (1.00, (0.15, 0.40, 2.0)),
    **dict.fromkeys("BCE", (1.25, (0.15, 0.50, 2.0))),
    "D": (1.35, (0.20, 0.80, 2.0)),
}
KV_RATIO = 0.5
_NO_ZONE = "site.zone is missing. Give the municipality's seismic zone, 1 to 4"


def shaking(site: Site, limit_state: str) -> GroundMotionParameters:
    """amax = S ST ag, with the zone's ag."""
    if site.zone is None:
        return GroundMotionParameters(limit_state)
    ag, (ST, defaults) = AG[site.zone], hazard.topography(site)
    S = GROUND[hazard.ground(site)][0] if site.SS is None else site.SS
    corners = GROUND[site.ground][1] if site.ground else None
    horizontal, vertical = (
        fixed_shape(ag, S * ST, corners, 0.9, site.damping) if corners else (None, None)
    )
    return GroundMotionParameters(
        limit_state,
        TR=hazard.REFERENCE_PERIOD,
        ag=ag,
        SS=S,
        ST=ST,
        amax=S * ST * ag,
        TC=corners[1] if corners else None,
        horizontal=horizontal,
        vertical=vertical,
        defaults=defaults,
        warnings=tuple(_understated(site, ag)),
    )


def _understated(site: Site, ag: float) -> Iterator[str]:
    with suppress(hazard.BeyondRowsError):
        if (rock := hazard.reference(site)[0]) and rock.ag > ag:
            yield (
                f"zone {site.zone}'s ag = {ag:g} g is used, and is below the site's {rock.ag:.3f} g"
            )


def wall(site: Site, found: GroundMotionParameters, structure: StructureTraits) -> Rule:
    """kh = S ag / r, with r = 2 for a wall that can move."""
    if site.zone is None:
        return Rule("4.4.2", KV_RATIO, lacking=_NO_ZONE, increment_height=0.5)
    return by_r(found, structure, (2.0, "a wall that can move"), "4.4.2", KV_RATIO)


def slope(site: Site, found: GroundMotionParameters, cut: bool) -> Rule:
    """kh = 0.5 S ag."""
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
