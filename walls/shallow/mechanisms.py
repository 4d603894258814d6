"""Sliding, overturning, bearing and crushing, each for one body under one set of forces."""

from collections.abc import Callable, Mapping
from math import cos, inf, radians, sin, tan

from walls.errors import WallError
from walls.forces import Earthquake, Factors, Force, Resultant
from walls.geometry.polygons import TOUCHING
from walls.ground.soils import given_bearing_resistance
from walls.messages import Message, joined, phrase
from walls.model import Wall, column
from walls.pressure.passive import passive_force
from walls.resistance import ResistanceAndDemand, factor_of
from walls.shallow import bearing, seismic_bearing
from walls.shallow.contact import Contact, contact
from walls.shallow.shear_key import MOBILISED, passive_on_key

Mechanism = Callable[[Wall, Resultant, Earthquake | None, Factors], ResistanceAndDemand]
PassiveForce = Callable[[Wall, Earthquake | None, bool], tuple[Force, float | None]]

# The names of the methods. Each key ends with whether the soil is drained.
_DRAINAGE = {True: phrase("drained"), False: phrase("undrained")}
_SLIDING_WITH_KEY = {
    drained: phrase("{drainage}, along the base, with the key's passive resistance", drainage=name)
    for drained, name in _DRAINAGE.items()
}
_SLIDING_ON_INCLINED_PLANE = {
    drained: phrase("{drainage}, on an inclined plane through the soil", drainage=name)
    for drained, name in _DRAINAGE.items()
}
_SLIDING_ON_LEVEL_PLANE = {
    drained: phrase("{drainage}, on a level plane through the soil", drainage=name)
    for drained, name in _DRAINAGE.items()
}
BEARING_METHODS = {
    (method, drained): joined([source, name])
    for method, source in {**bearing.METHODS, "en1998": phrase("EN 1998-5 Annex F")}.items()
    for drained, name in _DRAINAGE.items()
}
GIVEN_RESISTANCE = phrase("given resistance")

_LIFTS_OFF = Message(
    "wall_lifts_off", "the upward forces exceed the weight, so the wall lifts off its base"
)
_OUTSIDE_BASE = Message("resultant_outside_base", "the resultant falls outside the base")
_LARGE_ECCENTRICITY = Message(
    "eccentricity_above_third_of_base",
    "the eccentricity is above B / 3, so over half the base lifts off",
)
_KH_ABOVE_TAN_PHI = Message(
    "kh_above_foundation_friction",
    "kh is above tan(phi) of the foundation soil, so its friction gives no bearing capacity",
)
_SHEAR_ABOVE_CU = Message(
    "base_shear_above_undrained_strength",
    "the shear on the base is above B' cu, so the undrained soil has no bearing capacity",
)


def sliding(
    wall: Wall, total: Resultant, earthquake: Earthquake | None, factors: Factors
) -> ResistanceAndDemand:
    """Return the check of sliding along the base: drained or undrained, whichever is worse."""
    return _drained_or_undrained(
        wall, lambda drained: _sliding(wall, total, earthquake, factors, drained)
    )


def overturning(
    wall: Wall, total: Resultant, _: Earthquake | None, factors: Factors
) -> ResistanceAndDemand:
    """Return the check of overturning about the toe, in kNm/m.

    With "net", the weights resist, and the whole moment of every other force is demand. With
    "split", every vertical component resists, and every horizontal component is demand.
    """
    net = total.weights_moment, total.weights_moment + total.moment
    split = total.verticals_moment, total.verticals_moment + total.moment
    if wall.assumptions.overturning == "split":
        return ResistanceAndDemand(*split, "kNm/m", "split")
    if not factor_of(*split) < factors.overturning <= factor_of(*net):
        return ResistanceAndDemand(*net, "kNm/m", "net")
    warning = Message(
        "overturning_fails_if_split",
        'the check passes, but its factor would reach only {factor:.2f} with overturning = "split"',
        factor=factor_of(*split),
    )
    return ResistanceAndDemand(*net, "kNm/m", "net", warnings=(warning,))


def bearing_capacity(
    wall: Wall, total: Resultant, earthquake: Earthquake | None, _: Factors
) -> ResistanceAndDemand:
    """Return the check of bearing capacity: drained or undrained, whichever is worse."""
    base = contact(total, wall.section)
    if base.normal <= 0:
        return ResistanceAndDemand(
            0.0, -base.normal or inf, "kN/m", warnings=_lift_off_warnings(wall, base)
        )
    given_pressure = given_bearing_resistance(wall.foundation)
    if given_pressure is not None:
        return _given_bearing(wall, base, given_pressure)
    return _drained_or_undrained(wall, lambda drained: _bearing(wall, base, earthquake, drained))


def crushing(
    wall: Wall, total: Resultant, earthquake: Earthquake | None, _: Factors
) -> ResistanceAndDemand:
    """Return the design strength of a joint against the peak pressure on it, in kPa."""
    assert wall.joint_strength is not None
    base = contact(total, wall.section)
    return ResistanceAndDemand(
        wall.joint_strength, base.peak_pressure, "kPa", warnings=_lift_off_warnings(wall, base)
    )


MECHANISMS: Mapping[str, Mechanism] = {
    "sliding": sliding,
    "overturning": overturning,
    "bearing": bearing_capacity,
    "crushing": crushing,
}


def _drained_or_undrained(
    wall: Wall, check: Callable[[bool], ResistanceAndDemand]
) -> ResistanceAndDemand:
    """Return `check(drained)` for the state that the soil has, or the worse if it has both."""
    if wall.foundation.cu is None:
        return check(True)
    if wall.foundation.phi is None:
        return check(False)
    return min(check(True), check(False), key=lambda balance: balance.factor)


def _sliding(
    wall: Wall, total: Resultant, earthquake: Earthquake | None, factors: Factors, drained: bool
) -> ResistanceAndDemand:
    """Return the check of sliding along a base that is tilted by a, in kN/m.

    For the vertical forces V, the horizontal forces H and the compressed width Bc::

        resistance = N mu + ca Bc + V sin(a) + passive        N = V cos(a) + H sin(a)
        demand     = H cos(a)

    In drained soil mu = tan(base friction), and ca is the adhesion. In undrained soil mu = 0, and
    ca is the adhesion factor times cu. The cohesion of a joint acts over its whole width, since the
    wire that gives it also holds where the joint opens.
    """
    soil, assumptions, tilt = wall.foundation, wall.assumptions, radians(wall.section.tilt)
    base = contact(total, wall.section)
    if drained:
        assert soil.base_friction is not None
        mu, adhesion = tan(radians(soil.base_friction)), soil.adhesion
    else:
        assert soil.cu is not None
        mu, adhesion = 0.0, soil.adhesion_factor * soil.cu
    N = max(base.normal, 0.0)
    adhering_width = wall.section.width if wall.stands_on_joint else base.compressed_width
    adhesion_force = adhesion * adhering_width
    if not drained and assumptions.undrained_limit is not None:
        adhesion_force = min(adhesion_force, assumptions.undrained_limit * N)
    gain_per_vertical = mu * cos(tilt) + sin(tilt)
    resistance = N * mu + adhesion_force + total.vertical * sin(tilt)
    demand = total.horizontal * cos(tilt)
    if assumptions.thrust_vertical == "net":
        thrust_benefit = total.thrust_vertical * gain_per_vertical
        resistance -= thrust_benefit
        demand -= thrust_benefit
        N -= total.thrust_vertical * cos(tilt)
    terms: dict[str, float | None] = {"N": N, "tan_base_friction": mu}
    if adhesion:
        terms |= {"ca": adhesion, "adhesion": adhesion_force}
    if tilt:
        terms["tilt"] = wall.section.tilt

    warnings = _lift_off_warnings(wall, base) if base.normal <= 0 else ()
    passive: tuple[Force, ...] = ()
    sources: list[tuple[PassiveForce, float, str, str]] = []
    if assumptions.passive_share and soil.embedment > 0:
        sources.append((passive_force, assumptions.passive_share, "passive", "Kp"))
    if wall.section.key:
        sources.append((passive_on_key, MOBILISED, "key", "Kp_key"))
    for source, share, name, coefficient in sources:
        try:
            full_force, terms[coefficient] = source(wall, earthquake, drained)
        except WallError as error:
            warnings += (
                Message(
                    "passive_resistance_not_counted",
                    "no passive resistance is counted: {reason}",
                    reason=error,
                ),
            )
            continue
        # The whole resistance is later divided by the sliding factor, but this part has its own.
        design_force = full_force.design(share * factors.sliding / factors.passive, (0, 0))
        along = -design_force.horizontal * (cos(tilt) - mu * sin(tilt))
        terms[name] = gain = along + design_force.vertical * gain_per_vertical
        resistance += gain
        passive += (design_force,)
    warnings = tuple(dict.fromkeys(warnings))
    method = _sliding_method(wall, drained)
    if base.normal <= 0:
        resistance, demand = 0.0, abs(demand) or inf
    return ResistanceAndDemand(resistance, demand, "kN/m", method, terms, warnings, passive)


def _sliding_method(wall: Wall, drained: bool) -> Message:
    """Return the name of the method, which says on which plane the wall slides."""
    if wall.section.key:
        return _SLIDING_WITH_KEY[drained]
    if not wall.section.plug:
        return _DRAINAGE[drained]
    if abs(wall.section.heel[1]) > TOUCHING:
        return _SLIDING_ON_INCLINED_PLANE[drained]
    return _SLIDING_ON_LEVEL_PLANE[drained]


def _bearing(
    wall: Wall, base: Contact, earthquake: Earthquake | None, drained: bool
) -> ResistanceAndDemand:
    """Return q_lim B' against the normal load (kN/m), or q_lim against the peak pressure (kPa).

    With Annex F of EN 1998-5, the resistance is the normal load times the largest multiple of the
    loads that the soil can carry.
    """
    soil, assumptions, water = wall.foundation, wall.assumptions, wall.water
    B, width = wall.section.width, base.effective_width
    warnings = list(_lift_off_warnings(wall, base))
    uses_annex_f = assumptions.bearing == "en1998" and earthquake is not None
    # The soil that fails lies within one width of the base, under the higher of the two waters.
    failure_depth = B if uses_annex_f else width or B
    in_front = below = wall.soil_in_front(water.front)
    if water.behind > water.front:
        below = wall.soil_in_front(water.behind)
    effective_weight, inertial_weight = column(below, -failure_depth, 0.0)
    kh = earthquake.kh if earthquake and assumptions.soil_inertia else 0.0
    footing = bearing.Footing(
        width=width,
        V=base.normal,
        H=base.shear,
        q=column(in_front, 0.0, soil.embedment)[0],
        gamma=effective_weight / failure_depth,
        shape=min(width / wall.length, 1.0),
        depth=soil.embedment / B if assumptions.depth_factors else 0.0,
        tilt=max(wall.section.tilt, 0.0),
        slope=soil.slope,
        kh=kh * inertial_weight / effective_weight if drained else kh,
    )
    method = "en1997" if assumptions.bearing == "en1998" else assumptions.bearing
    if drained:
        assert soil.phi is not None
        terms = bearing.drained(method, footing, soil.phi, soil.cohesion)
    else:
        assert soil.cu is not None
        terms = bearing.undrained(method, footing, soil.cu)
    if uses_annex_f:
        assert earthquake is not None
        terms = _annex_f_terms(
            wall, base, earthquake, effective_weight / B, inertial_weight / B, terms.get("Ngamma")
        )
        resistance = terms["load_factor"] * base.normal if width else 0.0
        name = BEARING_METHODS["en1998", drained]
        return ResistanceAndDemand(resistance, base.normal, "kN/m", name, terms, tuple(warnings))

    warnings += no_capacity_warnings(footing, terms, None if drained else soil.cu)
    name = BEARING_METHODS[method, drained]
    if assumptions.bearing_pressure == "peak":
        return ResistanceAndDemand(
            terms["q_lim"], base.peak_pressure, "kPa", name, terms, tuple(warnings)
        )
    return ResistanceAndDemand(
        terms["q_lim"] * width, base.normal, "kN/m", name, terms, tuple(warnings)
    )


def no_capacity_warnings(
    footing: bearing.Footing, terms: Mapping[str, float], cu: float | None
) -> tuple[str, ...]:
    """Return why a soil bears nothing, if it does not. `cu` is None for a drained soil."""
    if terms.get("zq") == 0:
        return (_KH_ABOVE_TAN_PHI,)
    if cu is not None and footing.width and abs(footing.H) > footing.width * cu:
        return (_SHEAR_ABOVE_CU,)
    return ()


def _given_bearing(wall: Wall, base: Contact, pressure: float) -> ResistanceAndDemand:
    """Return a given design pressure (kPa) times B' against N, or against the peak pressure."""
    sides = pressure * base.effective_width, base.normal, "kN/m"
    if wall.assumptions.bearing_pressure == "peak":
        sides = pressure, base.peak_pressure, "kPa"
    warnings = _lift_off_warnings(wall, base)
    return ResistanceAndDemand(*sides, GIVEN_RESISTANCE, {"q_given": pressure}, warnings)


def _annex_f_terms(
    wall: Wall,
    base: Contact,
    earthquake: Earthquake,
    gamma_effective: float,
    gamma_inertial: float,
    Ngamma: float | None,
) -> dict[str, float]:
    """Return the terms of EN 1998-5, Annex F. Unit weights are in kN/m3, accelerations in g.

    Undrained soil has no Ngamma::

        undrained   Nmax = (pi + 2) cu B                         F = gamma amax B / cu
        drained     Nmax = 0.5 gamma' (1 - amax / 2) B^2 Ngamma  F = ag (gamma / gamma') / tan(phi)
    """
    soil, B = wall.foundation, wall.section.width
    amax = earthquake.kh if earthquake.amax is None else earthquake.amax
    if Ngamma is None:
        assert soil.cu is not None
        constants = seismic_bearing.COHESIVE
        Nmax = bearing.NC * soil.cu * B
        F = gamma_inertial * amax * B / soil.cu
    else:
        assert soil.phi is not None
        constants = seismic_bearing.COHESIONLESS
        Nmax = 0.5 * gamma_effective * (1 - min(amax, 1) / 2) * B**2 * Ngamma
        ag = amax if earthquake.ag is None else earthquake.ag
        F = ag * gamma_inertial / gamma_effective / tan(radians(soil.phi))
    if not wall.assumptions.soil_inertia:
        F = 0.0
    N = soil.gamma_Rd * abs(base.normal) / Nmax
    V = soil.gamma_Rd * abs(base.shear) / Nmax
    M = N * abs(base.eccentricity) / B
    load_factor = seismic_bearing.load_factor(constants, N, V, M, F)
    return {"Nmax": Nmax, "N": N, "V": V, "M": M, "F": F, "load_factor": load_factor}


def _lift_off_warnings(wall: Wall, base: Contact) -> tuple[str, ...]:
    if base.normal <= 0:
        return (_LIFTS_OFF,)
    if base.effective_width == 0:
        return (_OUTSIDE_BASE,)
    if abs(base.eccentricity) > wall.section.width / 3:
        return (_LARGE_ECCENTRICITY,)
    return ()
