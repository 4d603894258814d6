"""A shear key: its size, and what the soil in front of it can resist."""

from dataclasses import replace
from functools import lru_cache
from math import inf, radians, sqrt, tan

from walls.forces import Earthquake, Force
from walls.geometry.polygons import TOUCHING, moments
from walls.geometry.sections import WallSection
from walls.model import Wall, column
from walls.pressure.passive import passive_force

MOBILISED = 2 / 3  # of the passive resistance on a key: the whole of it needs a large movement
ROUGH_FACE = 2.0  # times Rankine's pressure: what a rough key may attract


def key_depth(section: WallSection) -> float:
    """How far the key's tip lies under the base, where the base is lowest above it, m."""
    rise = section.heel[1] / section.heel[0]
    base = min(rise * x for x, _ in section.key)
    return max(base - min(y for _, y in section.key), 0.0)


def key_front(section: WallSection) -> float:
    """The x of the key's front face: for any other shape, that of a rectangle of its area."""
    rise = section.heel[1] / section.heel[0]
    area, moment, _ = moments(section.key)
    if area <= 0:
        return section.key[0][0]
    width = area / max(rise * x - y for x, y in section.key)
    return max(moment / area - width / 2, 0.0)


@lru_cache(maxsize=64)
def passive_on_key(
    wall: Wall, quake: Earthquake | None, drained: bool
) -> tuple[Force, float | None]:
    """All the passive force on the key's face, with its coefficient.

    It is that on a smooth face, under the weight of the ground in front alone. The wall's own
    pressure, which confines that soil, is left out. Raises WallError as `passive_force` does.
    """
    section, soil, depth = wall.section, wall.foundation, key_depth(wall.section)

    def down_to(below: float) -> tuple[float, float | None]:
        if soil.embedment + below == 0:
            return 0.0, None
        ground = replace(soil, embedment=soil.embedment + below, passive_delta=0.0)
        water = replace(wall.water, front=wall.water.front + below)
        force, K = passive_force(replace(wall, foundation=ground, water=water), quake, drained)
        return -force.horizontal, K

    (upper, _), (whole, K) = down_to(0.0), down_to(depth)
    middle = min(y for _, y in section.key) + depth / 2
    P = max(whole - upper, 0.0)
    return Force("passive on key", "passive", -P, 0.0, key_front(section), middle), K


@lru_cache(maxsize=64)
def thrust_under_base(body: Wall) -> tuple[Force, ...]:
    """What a weaker foundation soil adds to the thrust, on a plane that passes under the heel.

    The thrust on such a body is that of the fill, carried down to the plane. Under the base it
    is the foundation soil that pushes, so the difference of their Rankine pressures is added.
    """
    if not body.section.plug:
        return ()
    _, (x, plane), (_, heel), _ = body.section.plug
    if heel - plane < TOUCHING:
        return ()
    soil, middle = body.foundation, (heel + plane) / 2
    stress = column(body.bands, middle, body.plane_top[1])[0]
    stress += sum(load.intensity for load in body.backfill.loads if load.end == inf)

    def active(phi: float, cohesion: float) -> float:
        root = tan(radians(45 - phi / 2))
        return max(root**2 * stress - 2 * cohesion * root, 0.0)

    pressures = []
    if soil.phi is not None:
        pressures.append(active(soil.phi, soil.cohesion))
    if soil.cu is not None:
        pressures.append(active(0.0, soil.cu))
    fill = body.strata[-1][0]
    excess = max(pressures) - active(fill.phi, fill.cohesion)
    if excess <= 0:
        return ()
    return (Force("thrust under the base", "thrust", excess * (heel - plane), 0.0, x, middle),)


def most_on_key(wall: Wall, depth: float, pressure: float) -> float:
    """The largest force that the soil can put on a key's face, under a base's mean pressure."""
    soil = wall.foundation
    stress = pressure + column(wall.soil_in_front(wall.water.front), -depth, soil.embedment)[0]
    limits = []
    if soil.phi is not None:
        Kp = tan(radians(45 + soil.phi / 2)) ** 2
        limits.append(Kp * stress + 2 * soil.cohesion * sqrt(Kp))
    if soil.cu is not None:
        limits.append(stress + 2 * soil.cu)
    return ROUGH_FACE * max(limits) * depth
