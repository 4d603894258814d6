"""Norme Tecniche per le Costruzioni, DM 14 January 2008."""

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
from walls.forces import Factors

BETA_M: ntc_site.Table = {0.1: (0.20, 0.18), 0.2: (0.29, 0.24), 0.4: (0.31, 0.31)}
M2 = Factors(tan_phi=1.25, cohesion=1.25, cu=1.4)
A1 = Factors(G1=1.3, G2=1.5, G2_favourable=0.0, Q=1.5)
A2_M2 = replace(M2, G2=1.3, G2_favourable=0.0, Q=1.3)
EQU_M2 = replace(M2, G1=1.1, G1_favourable=0.9, G2=1.5, G2_favourable=0.0, Q=1.5)
R3 = {"sliding": 1.1, "bearing": 1.4, "passive": 1.4}

_SOIL = ("sliding", "bearing")
_STATIC = "6.5.3.1.1, Tab. 6.2.I, Tab. 6.2.II, Tab. 6.5.I"
_SEISMIC = "7.11.1, 7.11.6.2.2"
_EQU = Combination("EQU+M2", ("overturning",), EQU_M2, _STATIC)
_SEISMIC_EQU = Combination("{limit_state} EQU+M2", ("overturning",), M2, _SEISMIC)
_GLOBAL = global_stability_combination("A2+M2+R2", A2_M2, 1.1, "6.5.3.1.1, 6.8.2, Tab. 6.8.I")
_SEISMIC_GLOBAL = global_stability_combination("{limit_state} M2+R2", M2, 1.1, "7.11.1, 7.11.4")


def shaking(site: Site, limit_state: str) -> GroundMotionParameters:
    """Return the ground motion at a limit state. The decree itself sets the minimum VR."""
    return ntc_site.shaking(site, limit_state, "2.4.3")


def wall(site: Site, motion: GroundMotionParameters, structure: StructureTraits) -> Rule:
    """Return the rule kh = beta_m amax (7.11.6.2.1).

    A wall that cannot move has beta_m = 1, and its seismic increment acts at H / 2.
    """
    if structure.embedded:
        return ntc_embedded.rule(structure.embedded, motion.amax)
    if structure.restrained:
        return ntc_site.RESTRAINED_WALL
    return ntc_site.from_table(BETA_M, site, motion, "7.11.6.2.1, Tab. 7.11.II")


def slope(site: Site, motion: GroundMotionParameters, cut: bool) -> Rule:
    """Return the rule kh = beta_s amax, for cuts and natural slopes alike (7.11.3.5.2)."""
    return ntc_site.from_table(ntc_site.NATURAL_SLOPES, site, motion, "7.11.3.5.2, Tab. 7.11.I")


CODE = Code(
    name="NTC 2008",
    texts="D.M. 14 gennaio 2008; Circolare 2 febbraio 2009, n. 617",
    rank=3,
    shaking=shaking,
    wall=wall,
    slope=slope,
    approaches={
        2: Approach(
            static=(Combination("A1+M1+R3", _SOIL, replace(A1, **R3), _STATIC), _EQU, _GLOBAL),
            seismic=(
                Combination("{limit_state} M1+R3", _SOIL, Factors(**R3), _SEISMIC),
                _SEISMIC_EQU,
                _SEISMIC_GLOBAL,
            ),
        ),
        1: Approach(
            static=(
                Combination("A1+M1+R1", _SOIL, A1, _STATIC),
                Combination("A2+M2+R2", _SOIL, A2_M2, _STATIC),
                _EQU,
                _GLOBAL,
            ),
            seismic=(
                Combination("{limit_state} M1+R1", _SOIL, Factors(), _SEISMIC),
                Combination("{limit_state} M2+R2", _SOIL, M2, _SEISMIC),
                _SEISMIC_EQU,
                _SEISMIC_GLOBAL,
            ),
        ),
    },
    clauses={
        **ntc_embedded.CLAUSES,
        "hazard": "2.4.3, 3.2.1, Allegato A",
        "amplification": "3.2.3.2.1, Tab. 3.2.V, Tab. 3.2.VI",
        "spectrum": "3.2.3.2.1, 3.2.3.2.2",
        "increment": "7.11.6.2.1",
        "displacement": "7.11.6.2",
    },
    embedded=ntc_embedded.approach(
        {"A1+M1+R1": A1, "A2+M2+R1": A2_M2}, {"{limit_state} M2+R1": M2}, _GLOBAL, _SEISMIC_GLOBAL
    ),
    concrete=ntc_embedded.CONCRETE,
    natural=ntc_site.NATURAL,
    limit_states=tuple(ntc_site.EXCEEDANCE),
    least_records=5,
    replaces_sliding=True,
    defaults=ntc_embedded.DEFAULTS,
)
