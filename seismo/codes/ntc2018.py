"""Norme Tecniche per le Costruzioni, DM 17 January 2018, with the Circolare of 2019."""

from dataclasses import replace

from seismo.codes import ntc_embedded, ntc_site
from seismo.codes.base import (
    Approach,
    Code,
    Combination,
    GroundMotionParameters,
    Rule,
    Site,
    StructureTraits,
    global_stability_combination,
)
from seismo.codes.ntc_site import KV_RATIO
from walls.forces import Factors
from walls.shallow.checks import STABILITY

BETA = {"SLV": 0.38, "SLD": 0.47}  # walls, 7.11.6.2.1; cuts and fills, 7.11.4
A1 = Factors(G1=1.3, G2=1.5, G2_favourable=0.8, Q=1.5)
A1_R3 = replace(A1, sliding=1.1, overturning=1.15, bearing=1.4, passive=1.4)
A2_M2 = Factors(G2=1.3, G2_favourable=0.8, Q=1.3, tan_phi=1.25, cohesion=1.25, cu=1.4)
SEISMIC = Factors(bearing=1.2, passive=1.2)
_STATIC_CLAUSE = "6.5.3.1.1, Tab. 6.2.I, Tab. 6.5.I"
_SEISMIC_CLAUSE = "7.11.1, 7.11.6.2.1, Tab. 7.11.III"
_GLOBAL = global_stability_combination("A2+M2+R2", A2_M2, 1.1, "6.5.3.1.1, 6.8.2, Tab. 6.8.I")
_SEISMIC_GLOBAL = global_stability_combination("{}", Factors(), 1.2, "7.11.4")


def shaking(site: Site, limit_state: str) -> GroundMotionParameters:
    """The decree sets no least VR. Its Circolare keeps the 35 years of 2008, and so does this."""
    return ntc_site.shaking(site, limit_state, "the Circolare's table, though not in the decree")


def wall(site: Site, found: GroundMotionParameters, structure: StructureTraits) -> Rule:
    """kh = beta_m amax. A wall that cannot move takes all of amax, with its increment at H / 2."""
    if structure.embedded:
        return ntc_embedded.rule(structure.embedded, found.amax)
    if structure.restrained:
        return Rule("7.11.6.2.1: a wall that cannot move", KV_RATIO, 1.0, increment_height=0.5)
    return _by_limit_state(found, "walls", "7.11.6.2.1")


def slope(site: Site, found: GroundMotionParameters, cut: bool) -> Rule:
    """kh = beta_s amax."""
    if cut:
        return _by_limit_state(found, "cuts", "7.11.4")
    return ntc_site.from_table(ntc_site.NATURAL_SLOPES, site, found, "7.11.3.5.2, Tab. 7.11.I")


def _by_limit_state(found: GroundMotionParameters, works: str, clause: str) -> Rule:
    if found.limit_state in BETA or found.amax is None:
        return Rule(clause, KV_RATIO, BETA.get(found.limit_state))
    lacking = f"seismic.limit_state: the code has no coefficient for {works} at {found.limit_state}"
    return Rule(clause, KV_RATIO, lacking=lacking)


CODE = Code(
    name="NTC 2018",
    texts="D.M. 17 gennaio 2018; Circolare 21 gennaio 2019, n. 7",
    rank=4,
    shaking=shaking,
    wall=wall,
    slope=slope,
    approaches={
        2: Approach(
            static=(
                Combination("A1+M1+R3", STABILITY, A1_R3, _STATIC_CLAUSE),
                _GLOBAL,
            ),
            seismic=(
                Combination("{}", ("sliding",), SEISMIC, _SEISMIC_CLAUSE),
                Combination("{}", ("overturning",), SEISMIC, _SEISMIC_CLAUSE, rise=1.5),
                Combination("{}", ("bearing",), SEISMIC, _SEISMIC_CLAUSE),
                _SEISMIC_GLOBAL,
            ),
        )
    },
    clauses={
        **ntc_embedded.CLAUSES,
        "hazard": "2.4.3, 3.2.1",
        "amplification": "3.2.3.2.1, Tab. 3.2.IV, Tab. 3.2.V",
        "spectrum": "3.2.3.2.1, 3.2.3.2.2",
        "increment": "7.11.6.2.1",
        "displacement": "Circolare 2019, C7.11.6.2",
    },
    embedded=ntc_embedded.approach(
        {"A1+M1+R1": A1, "A2+M2+R1": A2_M2}, {"{}": Factors()}, _GLOBAL, _SEISMIC_GLOBAL
    ),
    concrete=ntc_embedded.CONCRETE,
    natural=ntc_site.NATURAL,
    limit_states=tuple(ntc_site.EXCEEDANCE),
    replaces_sliding=True,
    defaults=ntc_embedded.DEFAULTS,
)
