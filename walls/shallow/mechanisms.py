"""Sliding, overturning, bearing and crushing, each for one body under one set of forces."""

from collections.abc import Callable, Mapping
from math import cos, inf, radians, sin, tan

from walls.errors import WallError
from walls.forces import Earthquake, Factors, Force, Resultant
from walls.geometry.polygons import TOUCHING
from walls.model import Wall, column
from walls.pressure.passive import passive_force
from walls.resistance import ResistanceAndDemand, factor_of
from walls.shallow import bearing as capacity
from walls.shallow import seismic_bearing as envelope
from walls.shallow.contact import Contact, contact
from walls.shallow.shear_key import MOBILISED, passive_on_key

Mechanism = Callable[[Wall, Resultant, Earthquake | None, Factors], ResistanceAndDemand]
Passive = Callable[[Wall, Earthquake | None, bool], tuple[Force, float | None]]


def sliding(
    wall: Wall, total: Resultant, quake: Earthquake | None, factors: Factors
) -> ResistanceAndDemand:
    """Along the base, drained or undrained, whichever is the worse."""
    return _worse(wall, lambda drained: _sliding(wall, total, quake, factors, drained))


def overturning(
    wall: Wall, total: Resultant, _: Earthquake | None, factors: Factors
) -> ResistanceAndDemand:
    """Moments about the toe.

    `net`: the weights resist, and the whole moment of every other force is demand.
    `split`: every vertical part resists, and every horizontal part is demand.
    """
    net = total.weights_moment, total.weights_moment + total.moment
    split = total.verticals_moment, total.verticals_moment + total.moment
    if wall.assumptions.overturning == "split":
        return ResistanceAndDemand(*split, "kNm/m", "split")
    if not factor_of(*split) < factors.overturning <= factor_of(*net):
        return ResistanceAndDemand(*net, "kNm/m", "net")
    doubt = f'it passes, but would reach only {factor_of(*split):.2f} with overturning = "split"'
    return ResistanceAndDemand(*net, "kNm/m", "net", warnings=(doubt,))


def bearing(
    wall: Wall, total: Resultant, quake: Earthquake | None, _: Factors
) -> ResistanceAndDemand:
    """q_lim B' against the normal load, drained or undrained, whichever is the worse."""
    base = contact(total, wall.section)
    if base.normal <= 0:
        return ResistanceAndDemand(0.0, -base.normal or inf, "kN/m", warnings=_lift_off(wall, base))
    return _worse(wall, lambda drained: _bearing(wall, base, quake, drained))


def crushing(
    wall: Wall, total: Resultant, quake: Earthquake | None, _: Factors
) -> ResistanceAndDemand:
    """A joint's design strength against the peak pressure on it."""
    assert wall.joint_strength is not None
    base = contact(total, wall.section)
    return ResistanceAndDemand(
        wall.joint_strength, base.peak_pressure, "kPa", warnings=_lift_off(wall, base)
    )


MECHANISMS: Mapping[str, Mechanism] = {
    "sliding": sliding,
    "overturning": overturning,
    "bearing": bearing,
    "crushing": crushing,
}


def _worse(wall: Wall, balance: Callable[[bool], ResistanceAndDemand]) -> ResistanceAndDemand:
    if wall.foundation.cu is None or wall.foundation.phi is None:
        return balance(wall.foundation.cu is None)
    return min(balance(True), balance(False), key=lambda one: one.factor)


def _sliding(
    wall: Wall, total: Resultant, quake: Earthquake | None, factors: Factors, drained: bool
) -> ResistanceAndDemand:
    """N tan(phi_b) + ca Bc + V sin(tilt) + Pp against H cos(tilt), on the compressed width Bc."""
    soil, given, tilt = wall.foundation, wall.assumptions, radians(wall.section.tilt)
    base = contact(total, wall.section)
    if drained:
        assert soil.base_friction is not None
        mu, adhesion = tan(radians(soil.base_friction)), soil.adhesion
    else:
        assert soil.cu is not None
        mu, adhesion = 0.0, soil.adhesion_factor * soil.cu
    N = max(base.normal, 0.0)
    grip = adhesion * base.compressed_width
    if not drained and given.undrained_limit is not None:
        grip = min(grip, given.undrained_limit * N)
    per_vertical = mu * cos(tilt) + sin(tilt)
    resistance, demand = N * mu + grip + total.vertical * sin(tilt), total.horizontal * cos(tilt)
    if given.thrust_vertical == "net":
        helps = total.thrust_vertical * per_vertical
        resistance, demand, N = (
            resistance - helps,
            demand - helps,
            N - total.thrust_vertical * cos(tilt),
        )
    terms: dict[str, float | None] = {"N": N, "tan_base_friction": mu}
    if adhesion:
        terms |= {"ca": adhesion, "adhesion": grip}
    if tilt:
        terms["tilt"] = wall.section.tilt

    warnings = _lift_off(wall, base) if base.normal <= 0 else ()
    passive: tuple[Force, ...] = ()
    sources: list[tuple[Passive, float, str, str]] = []
    if given.passive_share and soil.embedment > 0:
        sources.append((passive_force, given.passive_share, "passive", "Kp"))
    if wall.section.key:
        sources.append((passive_on_key, MOBILISED, "key", "Kp_key"))
    for source, share, name, coefficient in sources:
        try:
            whole, terms[coefficient] = source(wall, quake, drained)
        except WallError as error:
            warnings += (f"no passive resistance is counted: {error}",)
            continue
        # `factor` is later held against the sliding factor, and this part has its own.
        part = whole.design(share * factors.sliding / factors.passive, (0, 0))
        along = -part.horizontal * (cos(tilt) - mu * sin(tilt))
        terms[name] = gain = along + part.vertical * per_vertical
        resistance, passive = resistance + gain, (*passive, part)
    warnings = tuple(dict.fromkeys(warnings))
    method = "drained" if drained else "undrained"
    if wall.section.key:
        method += ", along the base, with the key's passive resistance"
    elif wall.section.plug and abs(wall.section.heel[1]) > TOUCHING:
        method += ", on an inclined plane through the soil"
    elif wall.section.plug:
        method += ", on a level plane through the soil"
    if base.normal <= 0:
        resistance, demand = 0.0, abs(demand) or inf
    return ResistanceAndDemand(resistance, demand, "kN/m", method, terms, warnings, passive)


def _bearing(
    wall: Wall, base: Contact, quake: Earthquake | None, drained: bool
) -> ResistanceAndDemand:
    soil, given, water = wall.foundation, wall.assumptions, wall.water
    B, width = wall.section.width, base.effective_width
    warnings = list(_lift_off(wall, base))
    by_envelope = given.bearing == "en1998" and quake is not None
    # The soil that fails lies within one width of the base, under the higher of the two waters.
    reach = B if by_envelope else width or B
    in_front = below = wall.soil_in_front(water.front)
    if water.behind > water.front:
        below = wall.soil_in_front(water.behind)
    weight, mass = column(below, -reach, 0.0)
    kh = quake.kh if quake and given.soil_inertia else 0.0
    footing = capacity.Footing(
        width=width,
        V=base.normal,
        H=base.shear,
        q=column(in_front, 0.0, soil.embedment)[0],
        gamma=weight / reach,
        shape=min(width / wall.length, 1.0),
        depth=soil.embedment / B if given.depth_factors else 0.0,
        tilt=max(wall.section.tilt, 0.0),
        slope=soil.slope,
        kh=kh * mass / weight if drained else kh,
    )
    method = "en1997" if given.bearing == "en1998" else given.bearing
    if drained:
        assert soil.phi is not None
        terms = capacity.drained(method, footing, soil.phi, soil.cohesion)
    else:
        assert soil.cu is not None
        terms = capacity.undrained(method, footing, soil.cu)
    state = "drained" if drained else "undrained"
    if by_envelope:
        assert quake is not None
        terms = _envelope(wall, base, quake, weight / B, mass / B, terms.get("Ngamma"))
        resistance = terms["load_factor"] * base.normal if width else 0.0
        name = f"EN 1998-5 Annex F, {state}"
        return ResistanceAndDemand(resistance, base.normal, "kN/m", name, terms, tuple(warnings))

    if terms.get("zq") == 0:
        warnings.append("kh is above tan(phi) of the foundation soil, whose friction bears nothing")
    if not drained and width and abs(base.shear) > width * (soil.cu or 0):
        warnings.append("the shear on the base is above B' cu, so the undrained soil bears nothing")
    name = f"{capacity.METHODS[method]}, {state}"
    if given.bearing_pressure == "peak":
        return ResistanceAndDemand(
            terms["q_lim"], base.peak_pressure, "kPa", name, terms, tuple(warnings)
        )
    return ResistanceAndDemand(
        terms["q_lim"] * width, base.normal, "kN/m", name, terms, tuple(warnings)
    )


def _envelope(
    wall: Wall, base: Contact, quake: Earthquake, weight: float, mass: float, Ngamma: float | None
) -> dict[str, float]:
    """Annex F, for soil of these effective and inertial unit weights. Undrained has no Ngamma."""
    soil, B = wall.foundation, wall.section.width
    amax = quake.kh if quake.amax is None else quake.amax
    if Ngamma is None:
        assert soil.cu is not None
        shape, Nmax, F = envelope.COHESIVE, capacity.NC * soil.cu * B, mass * amax * B / soil.cu
    else:
        assert soil.phi is not None
        shape, Nmax = envelope.COHESIONLESS, 0.5 * weight * (1 - min(amax, 1) / 2) * B**2 * Ngamma
        F = (amax if quake.ag is None else quake.ag) * mass / weight / tan(radians(soil.phi))
    F *= wall.assumptions.soil_inertia
    N, V = (soil.gamma_Rd * abs(load) / Nmax for load in (base.normal, base.shear))
    M = N * abs(base.eccentricity) / B
    found = {"Nmax": Nmax, "N": N, "V": V, "M": M, "F": F}
    return found | {"load_factor": envelope.load_factor(shape, N, V, M, F)}


def _lift_off(wall: Wall, base: Contact) -> tuple[str, ...]:
    if base.normal <= 0:
        return ("the upward forces exceed the weight, so the wall lifts off its base",)
    if base.effective_width == 0:
        return ("the resultant falls outside the base",)
    if abs(base.eccentricity) > wall.section.width / 3:
        return ("the eccentricity is above B / 3, so over half the base lifts off",)
    return ()
