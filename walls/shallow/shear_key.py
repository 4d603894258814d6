"""A shear key: its size, and what the soil in front of it can resist."""

from dataclasses import replace
from functools import lru_cache
from math import inf, radians, sqrt, tan

from walls import force_names
from walls.forces import Earthquake, Force
from walls.geometry.polygons import TOUCHING, moments
from walls.geometry.sections import WallSection
from walls.model import Wall, column
from walls.pressure.passive import passive_force

MOBILISED = 2 / 3  # of the passive resistance on a key: the whole of it needs a large movement
ROUGH_FACE = 2.0  # times Rankine's pressure: the largest pressure on a rough key


def key_depth(section: WallSection) -> float:
    """Return the depth of the key's tip under the lowest point of the base above the key, in m."""
    rise = section.heel[1] / section.heel[0]
    base = min(rise * x for x, _ in section.key)
    return max(base - min(y for _, y in section.key), 0.0)


def key_front(section: WallSection) -> float:
    """Return the x of the key's front face, in m.

    A key that is not a rectangle is taken as the rectangle of the same area, depth and centroid x.
    """
    rise = section.heel[1] / section.heel[0]
    area, moment, _ = moments(section.key)
    if area <= 0:
        return section.key[0][0]
    width = area / max(rise * x - y for x, y in section.key)
    return max(moment / area - width / 2, 0.0)


@lru_cache(maxsize=64)
def passive_on_key(
    wall: Wall, earthquake: Earthquake | None, drained: bool
) -> tuple[Force, float | None]:
    """Return the full passive force on the face of the key, and its coefficient.

    It is the force on a smooth face down to the key's tip, less that down to the base, under the
    weight of the ground in front alone. The pressure of the wall, which confines that soil, is left
    out. WallError is raised as in `passive_force`.
    """
    section, soil, depth = wall.section, wall.foundation, key_depth(wall.section)

    def passive_down_to(below_base: float) -> tuple[float, float | None]:
        if soil.embedment + below_base == 0:
            return 0.0, None
        ground = replace(soil, embedment=soil.embedment + below_base, passive_delta=0.0)
        water = replace(wall.water, front=wall.water.front + below_base)
        force, K = passive_force(replace(wall, foundation=ground, water=water), earthquake, drained)
        return -force.horizontal, K

    (to_base, _), (to_tip, K) = passive_down_to(0.0), passive_down_to(depth)
    middle = min(y for _, y in section.key) + depth / 2
    P = max(to_tip - to_base, 0.0)
    return Force(force_names.PASSIVE_ON_KEY, "passive", -P, 0.0, key_front(section), middle), K


@lru_cache(maxsize=64)
def thrust_under_base(body: Wall) -> tuple[Force, ...]:
    """Return the thrust that a weaker foundation soil adds, on a plane under the heel.

    The thrust on such a body is that of the backfill, continued down to the plane. But under the
    base it is the foundation soil that pushes. So the difference of the two soils' static Rankine
    pressures, Ka sigma_v - 2 c sqrt(Ka), is added over that depth.
    """
    if not body.section.plug:
        return ()
    _, (x, plane), (_, heel), _ = body.section.plug
    if heel - plane < TOUCHING:
        return ()
    soil, middle = body.foundation, (heel + plane) / 2
    stress = column(body.bands, middle, body.plane_top[1])[0]
    stress += sum(load.intensity for load in body.backfill.loads if load.end == inf)

    def rankine_pressure(phi: float, cohesion: float) -> float:
        sqrt_Ka = tan(radians(45 - phi / 2))
        return max(sqrt_Ka**2 * stress - 2 * cohesion * sqrt_Ka, 0.0)

    pressures = []
    if soil.phi is not None:
        pressures.append(rankine_pressure(soil.phi, soil.cohesion))
    if soil.cu is not None:
        pressures.append(rankine_pressure(0.0, soil.cu))
    fill = body.strata[-1][0]
    excess = max(pressures) - rankine_pressure(fill.phi, fill.cohesion)
    if excess <= 0:
        return ()
    return (
        Force(force_names.THRUST_UNDER_BASE, "thrust", excess * (heel - plane), 0.0, x, middle),
    )


def largest_force_on_key(wall: Wall, depth: float, pressure: float) -> float:
    """Return the largest force that the soil can apply to the face of a key, in kN/m.

    `depth` is that of the key (m), and `pressure` the mean pressure under the base (kPa). The force
    is twice Rankine's passive force: 2 (Kp sigma_v + 2 c sqrt(Kp)) depth in drained soil, and 2
    (sigma_v + 2 cu) depth in undrained soil.
    """
    soil = wall.foundation
    stress = pressure + column(wall.soil_in_front(wall.water.front), -depth, soil.embedment)[0]
    limits = []
    if soil.phi is not None:
        Kp = tan(radians(45 + soil.phi / 2)) ** 2
        limits.append(Kp * stress + 2 * soil.cohesion * sqrt(Kp))
    if soil.cu is not None:
        limits.append(stress + 2 * soil.cu)
    return ROUGH_FACE * max(limits) * depth
