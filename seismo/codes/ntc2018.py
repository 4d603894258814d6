"""Norme Tecniche per le Costruzioni, DM 17 January 2018, with the Circolare of 2019."""

from collections.abc import Callable
from dataclasses import replace

from seismo.codes import ntc_embedded, ntc_site
from seismo.codes.base import (
    LIMIT_STATE,
    Approach,
    Code,
    Combination,
    GroundMotionParameters,
    Rule,
    Site,
    StructureTraits,
    global_stability_combination,
    no_wall_coefficient,
)
from seismo.codes.ntc_site import KV_RATIO
from seismo.messages import Message, phrase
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
_SEISMIC_GLOBAL = global_stability_combination(LIMIT_STATE, Factors(), 1.2, "7.11.4")


def shaking(site: Site, limit_state: str) -> GroundMotionParameters:
    """Return the ground motion at a limit state.

    The decree sets no minimum VR. Its Circolare keeps the 35 years of 2008, which are used here.
    """
    return ntc_site.shaking(
        site, limit_state, phrase("the Circolare's table, though not in the decree")
    )


def wall(site: Site, motion: GroundMotionParameters, structure: StructureTraits) -> Rule:
    """Return the rule kh = beta_m amax (7.11.6.2.1).

    A wall that cannot move has beta_m = 1, and its seismic increment acts at H / 2.
    """
    if structure.embedded:
        return ntc_embedded.rule(structure.embedded, motion.amax)
    if structure.restrained:
        return ntc_site.RESTRAINED_WALL
    return _by_limit_state(motion, "7.11.6.2.1", no_wall_coefficient)


def slope(site: Site, motion: GroundMotionParameters, cut: bool) -> Rule:
    """Return the rule kh = beta_s amax, for a cut (7.11.4) or a natural slope (7.11.3.5.2)."""
    if cut:
        return _by_limit_state(motion, "7.11.4", _no_cut_coefficient)
    return ntc_site.from_table(ntc_site.NATURAL_SLOPES, site, motion, "7.11.3.5.2, Tab. 7.11.I")


def _by_limit_state(
    motion: GroundMotionParameters, clause: str, no_coefficient: Callable[[str], Message]
) -> Rule:
    """Return the rule with the limit state's beta, or with the reason that there is none."""
    if motion.limit_state in BETA or motion.amax is None:
        return Rule(clause, KV_RATIO, BETA.get(motion.limit_state))
    return Rule(clause, KV_RATIO, lacking=no_coefficient(motion.limit_state))


def _no_cut_coefficient(limit_state: str) -> Message:
    return Message(
        "no_cut_coefficient_at_limit_state",
        "seismic.limit_state: the code has no coefficient for cuts at {limit_state}",
        limit_state=limit_state,
    )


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
                Combination(LIMIT_STATE, ("sliding",), SEISMIC, _SEISMIC_CLAUSE),
                Combination(
                    LIMIT_STATE, ("overturning",), SEISMIC, _SEISMIC_CLAUSE, beta_factor=1.5
                ),
                Combination(LIMIT_STATE, ("bearing",), SEISMIC, _SEISMIC_CLAUSE),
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
        {"A1+M1+R1": A1, "A2+M2+R1": A2_M2}, {LIMIT_STATE: Factors()}, _GLOBAL, _SEISMIC_GLOBAL
    ),
    concrete=ntc_embedded.CONCRETE,
    natural=ntc_site.NATURAL,
    limit_states=tuple(ntc_site.EXCEEDANCE),
    replaces_sliding=True,
    defaults=ntc_embedded.DEFAULTS,
)
