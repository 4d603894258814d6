"""A wall in one design situation, as a list of named forces."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from math import cos, inf, radians, sin
from operator import mul
from typing import get_args

from walls.anchors import anchor_pull
from walls.forces import CHARACTERISTIC, Category, Earthquake, Factors, Force, Load
from walls.geometry.polygons import TOUCHING, Point, between, clipped, moments
from walls.model import Band, GroundLoad, TopLoad, Wall
from walls.pressure.active import active_thrust
from walls.pressure.at_rest import at_least_active, thrust_at_rest
from walls.pressure.thrust import NOISE, Shares, Thrust, ThrustResultant
from walls.pressure.water import water_forces
from walls.shallow.shear_key import thrust_under_base

_BARE = {category: Load(category, ()) for category in get_args(Category)}


def loads(
    wall: Wall, quake: Earthquake | None, factors: Factors = CHARACTERISTIC
) -> tuple[list[Load], Thrust]:
    """The characteristic loads, in an earthquake or, for None, without one; and the thrust."""
    fill = wall.backfill
    shares = tuple([load.psi2 if quake else 1.0 for load in fill.loads])
    # A wedge is not linear in its loads, so each enters it with its factor over the soil's.
    on_soil = factors.on(_BARE["G1"])[1]
    excess = tuple([max(factors.on(_BARE[load.category])[1] / on_soil, 1.0) for load in fill.loads])
    still, masses, buoyancy = _unshaken(wall, shares, excess)
    moving = quake if wall.assumptions.surcharge_inertia else None
    shaken = _thrust(wall, quake.kh, quake.kv, shares, excess) if quake else still

    weights = tuple([force for mass in masses for force in _shaken(mass, quake)])
    found = [Load("G1", weights, from_ground=False, cause="weights")]
    earth = (*_pushes(wall, "earth", still.soil, shaken.soil, quake), *thrust_under_base(wall))
    if earth:
        found.append(Load("G1", earth, cause="earth"))
    if water := (*water_forces(wall, quake), *buoyancy):
        found.append(Load("G1", water, cause="water"))
    for n, (load, share, before, after) in enumerate(
        zip(fill.loads, shares, still.loads, shaken.loads, strict=True)
    ):
        behind = tuple(_pushes(wall, load.name, before, after if moving else before, moving))
        parts = {f"ground {n}": behind, f"ground {n} on heel": _on_heel(wall, load, share, moving)}
        found += [Load(load.category, part, cause=cause) for cause, part in parts.items() if part]
    for n, top in enumerate(wall.loads):
        if forces := tuple(_on_top(wall, top, quake)):
            found.append(Load(top.category, forces, from_ground=False, cause=f"top {n}"))
    for n, anchor in enumerate(wall.anchors):
        if forces := anchor_pull(wall, anchor):
            found.append(Load("G1", forces, from_ground=False, cause=f"anchor {n}"))
    return found, shaken


@lru_cache(maxsize=64)
def _unshaken(
    wall: Wall, shares: Shares, excess: Shares
) -> tuple[Thrust, tuple[Force, ...], tuple[Force, ...]]:
    """What no earthquake changes, and a search for kc would otherwise find at every step."""
    return _thrust(wall, 0.0, 0.0, shares, excess), *_weights(wall)


def _thrust(wall: Wall, kh: float, kv: float, shares: Shares, excess: Shares) -> Thrust:
    # A wall that cannot move is also checked as one that can, and the two share their wedges.
    free = next((other for other in wall.alternatives if other.batter == wall.batter), wall)
    found = active_thrust(free, kh, kv, tuple(map(mul, shares, excess)))
    if max(excess, default=1) != 1:
        pairs = zip(found.loads, excess, strict=True)
        found = replace(found, loads=tuple(push.times(1 / n) for push, n in pairs))
    if wall.restrained:
        return at_least_active(thrust_at_rest(wall, kh, shares), found)
    return found


def _pushes(
    wall: Wall, name: str, still: ThrustResultant, shaken: ThrustResultant, quake: Earthquake | None
) -> Iterator[Force]:
    """A static thrust and its seismic increment.

    Where the two act together, they do so where the whole seismic thrust does. Where the code
    places the increment, a load's is still never below the load's own thrust.
    """
    static = added = shaken.height
    if quake and wall.restrained:
        static, added = still.height, (shaken - still).height
    if quake and quake.increment_height is not None:
        static = still.height
        added = quake.increment_height * wall.thrust_height
        if name != "earth" and not wall.restrained:
            added = max(added, _own_height(still, shaken))
    if abs(still.normal) > NOISE:
        yield _on_plane(wall, f"{name} thrust", still, static)
    if abs(shaken.normal - still.normal) > NOISE:
        yield _on_plane(wall, f"{name} increment", shaken - still, added)


def _own_height(still: ThrustResultant, shaken: ThrustResultant) -> float:
    """The higher of the places of a load's static and seismic thrust.

    A load may only shift the thrust upwards and add almost nothing to it. That is a couple, whose
    height has no bound, so no moment is divided by less than half of the increment.
    """
    least = max(abs(shaken.normal - still.normal) / 2, NOISE)
    return max(push.moment / max(push.normal, least) for push in (still, shaken))


def _on_plane(wall: Wall, name: str, push: ThrustResultant, height: float) -> Force:
    beta = radians(wall.batter)
    horizontal = push.normal * cos(beta) - push.shear * sin(beta)
    vertical = push.normal * sin(beta) + push.shear * cos(beta)
    if wall.assumptions.thrust_vertical == "ignore":
        vertical = min(vertical, 0.0)  # a part that lifts the wall is not to be ignored
    return Force(name, "thrust", horizontal, vertical, *wall.on_plane(height))


def _weights(wall: Wall) -> tuple[tuple[Force, ...], tuple[Force, ...]]:
    """The wall with the soil that moves with it; and the buoyancy of the soil over the toe."""
    section, water = wall.section, wall.water
    area, ax, ay = (
        a - b for a, b in zip(moments(section.outline), moments(section.plug), strict=True)
    )
    found = mass_forces("wall", wall.unit_weight * area, (ax / area, ay / area), None)
    on_heel = soil_on_heel(wall)
    if any(wall.behind(point) > TOUCHING for point in section.back):
        # The plane cuts a kink of the back, which the thrust's wedge has counted as soil.
        weight, at = _soil(clipped(on_heel, lambda x, y: wall.behind((x, y)))[::-1], wall.bands)
        found += mass_forces("soil displaced by wall", -weight, at, None)
        on_heel = tuple(clipped(on_heel, lambda x, y: -wall.behind((x, y))))
    found += mass_forces("soil on heel", *_soil(on_heel, wall.bands), None)
    if section.plug:
        found += mass_forces(
            "soil under base", *_soil(section.plug, wall.soil_in_front(water.front)), None
        )
    if not wall.assumptions.toe_soil:
        return found, ()
    face = clipped((*section.front, section.crest, (0, section.crest[1])), lambda x, _: x)
    toe = between(face, -inf, wall.foundation.embedment)
    found += mass_forces("soil on toe", *_soil(toe, wall.soil_in_front(water.front)), None)
    lift, at = _soil(toe, [Band(-inf, water.front, water.unit_weight, 0.0, 0.0)])
    return found, (Force("buoyancy of soil on toe", "water", 0.0, -lift, *at),) if lift else ()


def soil_on_heel(wall: Wall) -> tuple[Point, ...]:
    """The outline of the fill between the back and the thrust plane."""
    over = [point for point in wall.ground[1:] if point[0] < wall.plane_top[0]]
    return (wall.plane_top, *reversed(over), *reversed(wall.section.back))


def _soil(corners: Sequence[Point], bands: Iterable[Band]) -> tuple[float, Point]:
    """The total weight of an anticlockwise polygon of soil, and its centre."""
    W = Wx = Wy = 0.0
    for band in bands:
        area, ax, ay = moments(between(corners, band.bottom, band.top))
        W, Wx, Wy = W + band.total * area, Wx + band.total * ax, Wy + band.total * ay
    return (W, (Wx / W, Wy / W)) if W > TOUCHING else (0.0, (0.0, 0.0))


def mass_forces(name: str, weight: float, at: Point, quake: Earthquake | None) -> tuple[Force, ...]:
    """A weight and, in an earthquake, its inertia."""
    return () if weight == 0 else _shaken(Force(name, "weight", 0.0, weight, *at), quake)


def _shaken(own: Force, quake: Earthquake | None) -> tuple[Force, ...]:
    if quake is None:
        return (own,)
    parts = quake.kh * own.vertical, -quake.kv * own.vertical
    return own, Force(f"{own.name} inertia", "inertia", *parts, own.x, own.y)


def _on_heel(
    wall: Wall, load: GroundLoad, share: float, quake: Earthquake | None
) -> tuple[Force, ...]:
    """The part of a load that stands between the crest and the thrust plane."""
    crest = wall.section.crest[0]
    reach = wall.plane_top[0] - crest
    end = min(load.end, reach)
    if load.start == load.end:
        extent = 1 - wall.share_behind(load)
    elif (extent := end - load.start) < TOUCHING:
        return ()
    at = wall.surface(crest + (load.start + end) / 2)
    return mass_forces(f"{load.name} on heel", share * load.intensity * extent, at, quake)


def _on_top(wall: Wall, load: TopLoad, quake: Earthquake | None) -> Iterator[Force]:
    x, y = wall.section.top
    at = x + load.offset, y + load.height
    share = load.psi2 if quake else 1.0
    if load.vertical > 0:
        yield from mass_forces(
            load.name, share * load.vertical, at, quake if load.inertia else None
        )
    horizontal, lift = share * load.horizontal, share * min(load.vertical, 0.0)
    if horizontal or lift:
        yield Force(f"{load.name} push", "applied", horizontal, lift, *at)
