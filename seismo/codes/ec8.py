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
from seismo.codes.reduction import by_r
from seismo.codes.spectrum import fixed_shape
from walls.concrete.materials import Rules
from walls.forces import Factors
from walls.shallow.checks import STABILITY

IMPORTANCE = {"I": 0.8, "II": 1.0, "III": 1.2, "IV": 1.4}
# By spectrum type and ground: S, TB and TC. EN 1998-1, Tables 3.2 and 3.3.
GROUND = {
    1: {
        **{"A": (1.0, 0.15, 0.4), "B": (1.2, 0.15, 0.5), "C": (1.15, 0.2, 0.6)},
        **{"D": (1.35, 0.2, 0.8), "E": (1.4, 0.15, 0.5)},
    },
    2: {
        **{"A": (1.0, 0.05, 0.25), "B": (1.35, 0.05, 0.25), "C": (1.5, 0.1, 0.25)},
        **{"D": (1.8, 0.1, 0.3), "E": (1.6, 0.05, 0.25)},
    },
}
TD = {1: 2.0, 2: 1.2}
UPWARD = {1: 0.90, 2: 0.45}  # avg / ag
KV_RATIO = {1: 0.5, 2: 0.33}  # as avg / ag is above 0.6, or not
R_FOR = ((2.0, 0.3), (1.5, 0.2))  # Table 7.1: r, and the displacement in m over ag S

M2 = Factors(tan_phi=1.25, cohesion=1.25, cu=1.4)
A1 = Factors(G1=1.35, G2=1.35, Q=1.5)
A1_R2 = replace(A1, sliding=1.1, bearing=1.4, passive=1.4)
A1_A2_M2 = replace(M2, G1=1.35, G2=1.35, Q=1.5, G_ground=1.0, Q_ground=1.3)
EQU = replace(M2, G1=1.1, G1_favourable=0.9, G2=1.1, G2_favourable=0.9, Q=1.5)

_SOIL = ("sliding", "bearing")
_STATIC = "EN 1997-1 2.4.7.3.4, Tables A.3, A.4, A.13"
_EQU = Combination("EQU", ("overturning",), EQU, "EN 1997-1 2.4.7.2, Tables A.1, A.2")
_SEISMIC = (
    Combination("seismic M2", STABILITY, M2, "EN 1998-5 3.1, 7.4"),
    global_stability_combination("seismic M2", M2, 1.0, "EN 1998-5 3.1, 4.1.3.3"),
)
_OVERALL = "EN 1997-1 11.5.1, Table A.14"
_GLOBAL = {
    1: global_stability_combination("A2+M2+R1", replace(M2, Q=1.3), 1.0, _OVERALL),
    # The soil's weight both drives and resists, so its 1.35 goes on the effect of the actions.
    2: global_stability_combination("A1+M1+R2", Factors(Q=1.5 / 1.35), 1.1 * 1.35, _OVERALL),
    3: global_stability_combination("A2+M2+R3", replace(M2, Q=1.3), 1.0, _OVERALL),
}
_APPROACHES = {
    1: (("A1+M1+R1", A1), ("A2+M2+R1", replace(M2, Q=1.3))),
    2: (("A1+M1+R2", A1_R2),),
    3: (("A1/A2+M2+R3", A1_A2_M2),),
}


def shaking(site: Site, limit_state: str) -> GroundMotionParameters:
    """amax = S ST ag, where ag is the 475-year agR times the importance factor."""
    rock, doubts = hazard.reference(site)
    if rock is None:
        return GroundMotionParameters(limit_state)
    kind, use = site.spectrum_type or 1, site.use_class or "II"
    ST, defaults = hazard.topography(site)
    taken = (("spectrum_type", kind), ("use_class", use))
    defaults |= {f"site.{key}": value for key, value in taken if getattr(site, key) is None}
    ag = IMPORTANCE[use] * rock.ag
    S = GROUND[kind][hazard.ground(site)][0] if site.SS is None else site.SS
    found = GroundMotionParameters(
        limit_state,
        TR=rock.TR,
        ag=ag,
        SS=S,
        ST=ST,
        amax=S * ST * ag,
        defaults=defaults,
        warnings=doubts,
    )
    if site.ground is None:
        return found
    _, TB, TC = GROUND[kind][site.ground]
    horizontal, vertical = fixed_shape(ag, S * ST, (TB, TC, TD[kind]), UPWARD[kind], site.damping)
    return replace(found, TC=TC, horizontal=horizontal, vertical=vertical)


def wall(site: Site, found: GroundMotionParameters, structure: StructureTraits) -> Rule:
    """kh = ag S / r, with r by the kind of wall and the displacement that it accepts."""
    amax, accepts = found.amax or 0.0, structure.allowable
    free = 1.0, "a flexural concrete wall"
    if not structure.flexural:
        fit = ((r, size) for r, size in R_FOR if accepts is None or accepts >= size * amax)
        r, size = next(fit, (1.0, R_FOR[-1][1]))
        verb = "accepts" if r > 1 else "does not accept"
        free = r, f"a gravity wall that {verb} {1000 * size * amax:.0f} mm"
    clause = "EN 1998-5 7.3.2.2, Table 7.1"
    rule = by_r(found, structure, free, clause, KV_RATIO[site.spectrum_type or 1])
    if accepts is None and rule.beta == 0.5:
        presumed = f"r = 2 presumes {free[1]}. displacement.allowable says what this one accepts"
        return replace(rule, presumption=presumed, warnings=(*rule.warnings, presumed))
    return rule


def slope(site: Site, found: GroundMotionParameters, cut: bool) -> Rule:
    """kh = 0.5 ag S."""
    return Rule("EN 1998-5 4.1.3.3", KV_RATIO[site.spectrum_type or 1], 0.5)


CODE = Code(
    name="Eurocodes 7 and 8",
    texts="EN 1997-1:2004; EN 1998-1:2004; EN 1998-5:2004",
    rank=5,
    shaking=shaking,
    wall=wall,
    slope=slope,
    approaches={
        number: Approach(
            (
                *(Combination(name, _SOIL, factors, _STATIC) for name, factors in sets),
                _EQU,
                _GLOBAL[number],
            ),
            _SEISMIC,
        )
        for number, sets in _APPROACHES.items()
    },
    clauses={
        "hazard": "EN 1998-1 3.2.1, 4.2.5",
        "amplification": "EN 1998-1 3.2.2.2; EN 1998-5 Annex A",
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
