"""EN 1997-1 and EN 1998-5 (2004), with the recommended values and no national annex."""

from dataclasses import replace

from seismo.codes import hazard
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
from seismo.codes.reduction import rule_by_r
from seismo.codes.spectrum import fixed_shape
from seismo.messages import Message, phrase
from walls.concrete.materials import Rules
from walls.forces import Factors
from walls.shallow.checks import STABILITY

IMPORTANCE = {"I": 0.8, "II": 1.0, "III": 1.2, "IV": 1.4}
# By spectrum type and ground: S, TB and TC. EN 1998-1, Tables 3.2 and 3.3.
GROUND = {
    1: {
        "A": (1.0, 0.15, 0.4),
        "B": (1.2, 0.15, 0.5),
        "C": (1.15, 0.2, 0.6),
        "D": (1.35, 0.2, 0.8),
        "E": (1.4, 0.15, 0.5),
    },
    2: {
        "A": (1.0, 0.05, 0.25),
        "B": (1.35, 0.05, 0.25),
        "C": (1.5, 0.1, 0.25),
        "D": (1.8, 0.1, 0.3),
        "E": (1.6, 0.05, 0.25),
    },
}
TD = {1: 2.0, 2: 1.2}
VERTICAL_RATIO = {1: 0.90, 2: 0.45}  # avg / ag
KV_RATIO = {1: 0.5, 2: 0.33}  # 0.5 where avg / ag is above 0.6
R_BY_DISPLACEMENT = ((2.0, 0.3), (1.5, 0.2))  # EN 1998-5, Table 7.1: r, and d / (ag S) in m

M2 = Factors(tan_phi=1.25, cohesion=1.25, cu=1.4)
A1 = Factors(G1=1.35, G2=1.35, Q=1.5)
A1_R2 = replace(A1, sliding=1.1, bearing=1.4, passive=1.4)
A1_A2_M2 = replace(M2, G1=1.35, G2=1.35, Q=1.5, G_ground=1.0, Q_ground=1.3)
EQU = replace(M2, G1=1.1, G1_favourable=0.9, G2=1.1, G2_favourable=0.9, Q=1.5)

_SOIL = ("sliding", "bearing")
_STATIC_CLAUSE = phrase("EN 1997-1 2.4.7.3.4, Tables A.3, A.4, A.13")
_EQU = Combination("EQU", ("overturning",), EQU, phrase("EN 1997-1 2.4.7.2, Tables A.1, A.2"))
_SEISMIC = (
    Combination(phrase("seismic M2"), STABILITY, M2, "EN 1998-5 3.1, 7.4"),
    global_stability_combination(phrase("seismic M2"), M2, 1.0, "EN 1998-5 3.1, 4.1.3.3"),
)
_GLOBAL_CLAUSE = phrase("EN 1997-1 11.5.1, Table A.14")
_GLOBAL = {
    1: global_stability_combination("A2+M2+R1", replace(M2, Q=1.3), 1.0, _GLOBAL_CLAUSE),
    # The soil's weight both drives and resists, so its 1.35 goes on the effect of the actions.
    2: global_stability_combination("A1+M1+R2", Factors(Q=1.5 / 1.35), 1.1 * 1.35, _GLOBAL_CLAUSE),
    3: global_stability_combination("A2+M2+R3", replace(M2, Q=1.3), 1.0, _GLOBAL_CLAUSE),
}
_FACTOR_SETS = {
    1: (("A1+M1+R1", A1), ("A2+M2+R1", replace(M2, Q=1.3))),
    2: (("A1+M1+R2", A1_R2),),
    3: (("A1/A2+M2+R3", A1_A2_M2),),
}


def shaking(site: Site, limit_state: str) -> GroundMotionParameters:
    """Return the ground motion: amax = S ST ag, in g (EN 1998-1 3.2.1, 3.2.2.2).

    ag is the 475-year agR times the importance factor.
    """
    rock, warnings = hazard.reference(site)
    if rock is None:
        return GroundMotionParameters(limit_state)
    spectrum_type, use_class = site.spectrum_type or 1, site.use_class or "II"
    ST, defaults = hazard.topography(site)
    if site.spectrum_type is None:
        defaults["site.spectrum_type"] = spectrum_type
    if site.use_class is None:
        defaults["site.use_class"] = use_class
    ag = IMPORTANCE[use_class] * rock.ag
    S = GROUND[spectrum_type][hazard.ground(site)][0] if site.SS is None else site.SS
    motion = GroundMotionParameters(
        limit_state,
        TR=rock.TR,
        ag=ag,
        SS=S,
        ST=ST,
        amax=S * ST * ag,
        defaults=defaults,
        warnings=warnings,
    )
    if site.ground is None:
        return motion
    _, TB, TC = GROUND[spectrum_type][site.ground]
    corners = TB, TC, TD[spectrum_type]
    horizontal, vertical = fixed_shape(
        ag, S * ST, corners, VERTICAL_RATIO[spectrum_type], site.damping
    )
    return replace(motion, TC=TC, horizontal=horizontal, vertical=vertical)


def wall(site: Site, motion: GroundMotionParameters, structure: StructureTraits) -> Rule:
    """Return the rule kh = ag S / r (EN 1998-5 7.3.2.2, Table 7.1).

    A gravity wall has r = 2 if it can move by 300 ag S mm, and r = 1.5 if by 200 ag S mm, with ag
    in g. Every other wall has r = 1.
    """
    if structure.flexural:
        r, description = 1.0, phrase("a flexural concrete wall")
    else:
        r, description = _gravity_wall_r(motion.amax or 0.0, structure.allowable)
    clause = phrase("EN 1998-5 7.3.2.2, Table 7.1")
    rule = rule_by_r(motion, structure, r, description, clause, KV_RATIO[site.spectrum_type or 1])
    if structure.allowable is None and rule.beta == 0.5:
        presumption = Message(
            "r_presumes_displacement",
            "r = 2 presumes {wall}. Set displacement.allowable to the displacement that this wall "
            "can accept",
            wall=description,
        )
        return replace(rule, presumption=presumption, warnings=(*rule.warnings, presumption))
    return rule


def _gravity_wall_r(amax: float, allowable: float | None) -> tuple[float, Message]:
    """Return r and its row of Table 7.1, for amax in g and an allowable displacement in m."""
    for r, displacement_per_g in R_BY_DISPLACEMENT:
        millimetres = 1000 * displacement_per_g * amax
        if allowable is None or allowable >= displacement_per_g * amax:
            return r, phrase(
                "a gravity wall that accepts {displacement:.0f} mm", displacement=millimetres
            )
    return 1.0, phrase(
        "a gravity wall that does not accept {displacement:.0f} mm", displacement=millimetres
    )


def _approach(number: int) -> Approach:
    """Return the combinations of design approach 1, 2 or 3."""
    sliding_and_bearing = [
        Combination(name, _SOIL, factors, _STATIC_CLAUSE) for name, factors in _FACTOR_SETS[number]
    ]
    return Approach(static=(*sliding_and_bearing, _EQU, _GLOBAL[number]), seismic=_SEISMIC)


def slope(site: Site, motion: GroundMotionParameters, cut: bool) -> Rule:
    """Return the rule kh = 0.5 ag S (EN 1998-5 4.1.3.3)."""
    return Rule("EN 1998-5 4.1.3.3", KV_RATIO[site.spectrum_type or 1], 0.5)


CODE = Code(
    name=phrase("Eurocodes 7 and 8"),
    texts="EN 1997-1:2004; EN 1998-1:2004; EN 1998-5:2004",
    rank=5,
    shaking=shaking,
    wall=wall,
    slope=slope,
    approaches={number: _approach(number) for number in _FACTOR_SETS},
    clauses={
        "hazard": "EN 1998-1 3.2.1, 4.2.5",
        "amplification": phrase("EN 1998-1 3.2.2.2; EN 1998-5 Annex A"),
        "spectrum": "EN 1998-1 3.2.2.2, 3.2.2.3",
        "increment": "EN 1998-5 7.3.2.3",
        "displacement": "EN 1998-5 7.3.1",
        "anchors": "EN 1998-5 7.4.2",
        "concrete": "EN 1992-1-1 6.1, 6.2.2, 9.2.1.1",
    },
    concrete=Rules(alpha_cc=1.0),
    smooth_passive=True,
    unreduced_water=True,
    tall_walls_need_column=True,
    defaults={
        "assumptions.bearing": "en1997",
        "assumptions.undrained_limit": 0.4,  # EN 1997-1 6.5.3
        "wall.overdig": True,  # EN 1997-1 9.3.2.2
        "water.hydrodynamic_share": 1.0,  # EN 1998-5 Annex E
    },
)
