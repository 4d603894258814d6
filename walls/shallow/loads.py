"""A wall in one design situation, as a list of named forces."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from math import cos, inf, radians, sin
from operator import mul
from typing import get_args

from walls import force_names
from walls.anchors import anchor_pull
from walls.forces import CHARACTERISTIC, Category, Earthquake, Factors, Force, Load
from walls.geometry.polygons import TOUCHING, Point, between, clipped, moments
from walls.model import Band, GroundLoad, TopLoad, Wall
from walls.pressure.active import active_thrust
from walls.pressure.at_rest import at_least_active, thrust_at_rest
from walls.pressure.thrust import NOISE, Shares, Thrust, ThrustResultant
from walls.pressure.water import water_forces
from walls.shallow.shear_key import thrust_under_base

_EMPTY_LOAD = {category: Load(category, ()) for category in get_args(Category)}


def loads(
    wall: Wall, earthquake: Earthquake | None, factors: Factors = CHARACTERISTIC
) -> tuple[list[Load], Thrust]:
    """Return the characteristic loads on a wall, and the thrust. None means no earthquake."""
    surcharges = wall.backfill.loads
    shares = tuple([load.psi2 if earthquake else 1.0 for load in surcharges])
    # A wedge is not linear in its loads, so each enters it times its factor over that of the soil.
    soil_factor = factors.on(_EMPTY_LOAD["G1"])[1]
    factor_ratios = tuple(
        [max(factors.on(_EMPTY_LOAD[load.category])[1] / soil_factor, 1.0) for load in surcharges]
    )
    static, weights, buoyancy = _static_parts(wall, shares, factor_ratios)
    seismic = static
    if earthquake:
        seismic = _thrust(wall, earthquake.kh, earthquake.kv, shares, factor_ratios)

    body_forces = tuple(
        [force for weight in weights for force in _with_inertia(weight, earthquake)]
    )
    all_loads = [Load("G1", body_forces, from_ground=False, cause="weights")]
    earth = (
        *_thrust_forces(wall, force_names.EARTH, static.soil, seismic.soil, earthquake),
        *thrust_under_base(wall),
    )
    if earth:
        all_loads.append(Load("G1", earth, cause="earth"))
    water = (*water_forces(wall, earthquake), *buoyancy)
    if water:
        all_loads.append(Load("G1", water, cause="water"))

    on_surcharges = earthquake if wall.assumptions.surcharge_inertia else None
    for n, load in enumerate(surcharges):
        thrust = seismic.loads[n] if on_surcharges else static.loads[n]
        behind = tuple(_thrust_forces(wall, load.name, static.loads[n], thrust, on_surcharges))
        if behind:
            all_loads.append(Load(load.category, behind, cause=f"ground {n}"))
        on_heel = _surcharge_on_heel(wall, load, shares[n], on_surcharges)
        if on_heel:
            all_loads.append(Load(load.category, on_heel, cause=f"ground {n} on heel"))
    for n, top_load in enumerate(wall.loads):
        forces = tuple(_top_load_forces(wall, top_load, earthquake))
        if forces:
            all_loads.append(Load(top_load.category, forces, from_ground=False, cause=f"top {n}"))
    for n, anchor in enumerate(wall.anchors):
        forces = anchor_pull(wall, anchor)
        if forces:
            all_loads.append(Load("G1", forces, from_ground=False, cause=f"anchor {n}"))
    return all_loads, seismic


@lru_cache(maxsize=64)
def _static_parts(
    wall: Wall, shares: Shares, factor_ratios: Shares
) -> tuple[Thrust, tuple[Force, ...], tuple[Force, ...]]:
    """Return the static thrust, the weights, and the buoyancy of the soil on the toe.

    They are cached, because a search for kc would otherwise compute them at every step.
    """
    return _thrust(wall, 0.0, 0.0, shares, factor_ratios), *_weights(wall)


def _thrust(wall: Wall, kh: float, kv: float, shares: Shares, factor_ratios: Shares) -> Thrust:
    # A restrained wall is also checked as an unrestrained one, and the two share cached wedges.
    unrestrained = next((other for other in wall.alternatives if other.batter == wall.batter), wall)
    active = active_thrust(unrestrained, kh, kv, tuple(map(mul, shares, factor_ratios)))
    if max(factor_ratios, default=1) != 1:
        pairs = zip(active.loads, factor_ratios, strict=True)
        active = replace(active, loads=tuple(thrust.times(1 / ratio) for thrust, ratio in pairs))
    if wall.restrained:
        return at_least_active(thrust_at_rest(wall, kh, shares), active)
    return active


def _thrust_forces(
    wall: Wall,
    name: str,
    static: ThrustResultant,
    seismic: ThrustResultant,
    earthquake: Earthquake | None,
) -> Iterator[Force]:
    """Yield the static thrust of the backfill or of a surcharge, and its seismic increment.

    Where the code puts the two together, both act at the height of the whole seismic thrust. Where
    the code gives the increment a height, that of a surcharge is never below its own thrust.
    """
    static_height = increment_height = seismic.height
    if earthquake and wall.restrained:
        static_height, increment_height = static.height, (seismic - static).height
    if earthquake and earthquake.increment_height is not None:
        static_height = static.height
        increment_height = earthquake.increment_height * wall.thrust_height
        if name != force_names.EARTH and not wall.restrained:
            increment_height = max(increment_height, _load_thrust_height(static, seismic))
    if abs(static.normal) > NOISE:
        yield _force_on_plane(wall, force_names.thrust_of(name), static, static_height)
    if abs(seismic.normal - static.normal) > NOISE:
        yield _force_on_plane(
            wall, force_names.increment_of(name), seismic - static, increment_height
        )


def _load_thrust_height(static: ThrustResultant, seismic: ThrustResultant) -> float:
    """Return the greater of the heights of a surcharge's static and seismic thrust, in m.

    A surcharge may only move the thrust upwards and add almost nothing to it. That is a couple,
    whose height has no bound. So no moment is divided by less than half of the increment.
    """
    least_force = max(abs(seismic.normal - static.normal) / 2, NOISE)
    return max(thrust.moment / max(thrust.normal, least_force) for thrust in (static, seismic))


def _force_on_plane(wall: Wall, name: str, thrust: ThrustResultant, height: float) -> Force:
    beta = radians(wall.batter)
    horizontal = thrust.normal * cos(beta) - thrust.shear * sin(beta)
    vertical = thrust.normal * sin(beta) + thrust.shear * cos(beta)
    if wall.assumptions.thrust_vertical == "ignore":
        vertical = min(vertical, 0.0)  # a part that lifts the wall is not to be ignored
    return Force(name, "thrust", horizontal, vertical, *wall.on_plane(height))


def _weights(wall: Wall) -> tuple[tuple[Force, ...], tuple[Force, ...]]:
    """Return the weights of the wall and its soil, and the buoyancy of the soil on the toe."""
    section, water = wall.section, wall.water
    pairs = zip(moments(section.outline), moments(section.plug), strict=True)
    area, ax, ay = (whole - plug for whole, plug in pairs)
    weights = mass_forces(force_names.WALL, wall.unit_weight * area, (ax / area, ay / area), None)
    on_heel = soil_on_heel(wall)
    if any(wall.behind(point) > TOUCHING for point in section.back):
        # The plane cuts a kink of the back, which the wedge of the thrust has counted as soil.
        kink = clipped(on_heel, lambda x, y: wall.behind((x, y)))[::-1]
        weight, centroid = _soil_weight(kink, wall.bands)
        weights += mass_forces(force_names.SOIL_DISPLACED_BY_WALL, -weight, centroid, None)
        on_heel = tuple(clipped(on_heel, lambda x, y: -wall.behind((x, y))))
    weights += mass_forces(force_names.SOIL_ON_HEEL, *_soil_weight(on_heel, wall.bands), None)
    weights += counterfort_weights(wall)
    if section.plug:
        weight, centroid = _soil_weight(section.plug, wall.soil_in_front(water.front))
        weights += mass_forces(force_names.SOIL_UNDER_BASE, weight, centroid, None)
    if not wall.assumptions.toe_soil:
        return weights, ()

    above_toe = clipped((*section.front, section.crest, (0, section.crest[1])), lambda x, _: x)
    on_toe = between(above_toe, -inf, wall.foundation.embedment)
    weight, centroid = _soil_weight(on_toe, wall.soil_in_front(water.front))
    weights += mass_forces(force_names.SOIL_ON_TOE, weight, centroid, None)
    buoyancy, centroid = _soil_weight(
        on_toe, [Band(-inf, water.front, water.unit_weight, 0.0, 0.0)]
    )
    if not buoyancy:
        return weights, ()
    return weights, (Force(force_names.BUOYANCY_ON_TOE, "water", 0.0, -buoyancy, *centroid),)


def counterfort_weights(wall: Wall) -> tuple[Force, ...]:
    """Return the counterforts' weight per metre run, and that of the fill which they replace."""
    ribs = wall.counterforts
    if ribs is None:
        return ()
    x0, y0 = wall.origin
    share = ribs.thickness / ribs.spacing
    area, ax, ay = moments([(x - x0, y - y0) for x, y in ribs.outline])
    weight = share * wall.unit_weight * area
    soil, centroid = _soil_weight([(x - x0, y - y0) for x, y in ribs.buried], wall.bands)
    return (
        *mass_forces(force_names.COUNTERFORTS, weight, (ax / area, ay / area), None),
        *mass_forces(force_names.SOIL_DISPLACED_BY_COUNTERFORTS, -share * soil, centroid, None),
    )


def soil_on_heel(wall: Wall) -> tuple[Point, ...]:
    """Return the outline of the backfill between the back of the wall and the thrust plane."""
    ground_corners = [point for point in wall.ground[1:] if point[0] < wall.plane_top[0]]
    return (wall.plane_top, *reversed(ground_corners), *reversed(wall.section.back))


def _soil_weight(corners: Sequence[Point], bands: Iterable[Band]) -> tuple[float, Point]:
    """Return the total weight (kN/m) and the centroid of an anticlockwise polygon of soil."""
    W = Wx = Wy = 0.0
    for band in bands:
        area, ax, ay = moments(between(corners, band.bottom, band.top))
        W, Wx, Wy = W + band.total * area, Wx + band.total * ax, Wy + band.total * ay
    return (W, (Wx / W, Wy / W)) if W > TOUCHING else (0.0, (0.0, 0.0))


def mass_forces(
    name: str, weight: float, centroid: Point, earthquake: Earthquake | None
) -> tuple[Force, ...]:
    """Return a weight (kN/m) and, in an earthquake, its inertia. A zero weight gives no force."""
    if weight == 0:
        return ()
    return _with_inertia(Force(name, "weight", 0.0, weight, *centroid), earthquake)


def _with_inertia(weight: Force, earthquake: Earthquake | None) -> tuple[Force, ...]:
    """Return a weight W and, in an earthquake, its inertia: kh W outwards and kv W upwards."""
    if earthquake is None:
        return (weight,)
    components = earthquake.kh * weight.vertical, -earthquake.kv * weight.vertical
    return weight, Force(
        force_names.inertia_of(weight.name), "inertia", *components, weight.x, weight.y
    )


def _surcharge_on_heel(
    wall: Wall, load: GroundLoad, share: float, earthquake: Earthquake | None
) -> tuple[Force, ...]:
    """Return the forces of the part of a surcharge between the crest and the thrust plane."""
    crest = wall.section.crest[0]
    reach = wall.plane_top[0] - crest
    end = min(load.end, reach)
    if load.start == load.end:
        extent = 1 - wall.share_behind_plane(load)
    else:
        extent = end - load.start
        if extent < TOUCHING:
            return ()
    centroid = wall.surface(crest + (load.start + end) / 2)
    return mass_forces(
        force_names.part_on_heel(load.name), share * load.intensity * extent, centroid, earthquake
    )


def _top_load_forces(wall: Wall, load: TopLoad, earthquake: Earthquake | None) -> Iterator[Force]:
    x, y = wall.section.top
    point = x + load.offset, y + load.height
    share = load.psi2 if earthquake else 1.0
    if load.vertical > 0:
        yield from mass_forces(
            load.name, share * load.vertical, point, earthquake if load.inertia else None
        )
    horizontal, upward = share * load.horizontal, share * min(load.vertical, 0.0)
    if horizontal or upward:
        yield Force(force_names.push_of(load.name), "applied", horizontal, upward, *point)
