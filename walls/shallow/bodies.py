"""Walls derived from a wall: with design strengths, cut at a joint, or deepened into the soil."""

from dataclasses import replace
from functools import lru_cache
from math import atan, degrees, radians, tan

from walls.forces import Factors
from walls.geometry.polygons import TOUCHING, Point
from walls.geometry.sections import WallSection
from walls.model import Foundation, Wall
from walls.shallow.shear_key import key_depth, key_front


def with_design_strengths(wall: Wall, factors: Factors) -> Wall:
    """Every friction angle's tangent, cohesion and cu, divided by its partial factor."""
    divisors = factors.tan_phi, factors.cohesion, factors.cu
    return wall if divisors == (1, 1, 1) else _weakened(wall, *divisors)


@lru_cache(maxsize=64)
def _weakened(wall: Wall, on_friction: float, on_cohesion: float, on_cu: float) -> Wall:
    def angle(phi: float) -> float:
        return degrees(atan(tan(radians(phi)) / on_friction))

    layers = tuple(
        replace(
            one, phi=angle(one.phi), delta=angle(one.delta), cohesion=one.cohesion / on_cohesion
        )
        for one in wall.backfill.layers
    )
    soil = wall.foundation
    soil = replace(
        soil,
        phi=soil.phi and angle(soil.phi),
        base_friction=soil.base_friction and angle(soil.base_friction),
        passive_delta=angle(soil.passive_delta),
        cohesion=soil.cohesion / on_cohesion,
        adhesion=soil.adhesion / on_cohesion,
        cu=soil.cu and soil.cu / on_cu,
    )
    return replace(wall, backfill=replace(wall.backfill, layers=layers), foundation=soil)


@lru_cache(maxsize=64)
def above_joint(wall: Wall, level: float) -> Wall:
    """The steps above a joint, as a wall that stands on it."""

    def upper(face: tuple[Point, ...]) -> tuple[Point, ...]:
        return face[max(index for index, (_, y) in enumerate(face) if y <= level) :]

    joint = Foundation(
        wall.foundation.unit_weight,
        phi=wall.joint_friction,
        base_friction=wall.joint_friction,
        embedment=wall.foundation.embedment,
        saturated_unit_weight=wall.foundation.saturated_unit_weight,
    )
    section = WallSection(upper(wall.section.front), upper(wall.section.back))
    given = replace(wall.assumptions, passive_share=0.0)
    return standing(replace(wall, foundation=joint, assumptions=given), section)


@lru_cache(maxsize=64)
def without_key(wall: Wall) -> Wall:
    """The same wall on a plain base."""
    return replace(wall, section=replace(wall.section, key=()))


@lru_cache(maxsize=64)
def deepened(wall: Wall, with_key: bool) -> Wall:
    """The wall with the soil under it, down to the level of its heel or of its key's tip.

    In front of the key or the heel, soil then slides on soil; behind a key, the base's own
    friction and adhesion hold. Each counts by its share of the length.
    """
    level = _lowest(wall.section, with_key)
    return _on_soil(wall, (0.0, level), level, soil_share(wall) if with_key else 1.0)


@lru_cache(maxsize=64)
def on_inclined_plane(wall: Wall) -> Wall:
    """The wall with the soil above a plane from its toe down to the level of its key's tip."""
    return _on_soil(wall, (0.0, 0.0), _lowest(wall.section, with_key=True), 1.0)


def soil_share(wall: Wall) -> float:
    """The share of the level plane through a key's tip on which soil slides on soil."""
    section = wall.section
    below_heel = section.heel[1] - _lowest(section, with_key=True)
    if below_heel < TOUCHING:
        return 1.0
    behind_key = max(1 - key_front(section) / wall.on_plane(-below_heel)[0], 0.0)
    # On a tilted base, a key that hardly reaches below the heel hardly changes the plane.
    return 1 - behind_key * below_heel / max(key_depth(section), below_heel)


def _lowest(section: WallSection, with_key: bool) -> float:
    return min(0.0, section.heel[1], *(y for _, y in section.key if with_key))


def _on_soil(wall: Wall, toe: Point, level: float, share: float) -> Wall:
    """The wall on a plane that runs from `toe` to the thrust plane, which it meets at `level`."""
    section, soil = wall.section, wall.foundation
    foot = wall.on_plane(level - section.heel[1])

    def mixed(own: float, base: float) -> float:
        return share * own + (1 - share) * base

    if soil.phi is not None and soil.base_friction is not None:
        mu = mixed(tan(radians(soil.phi)), tan(radians(soil.base_friction)))
        soil = replace(soil, base_friction=degrees(atan(mu)))
    soil = replace(
        soil,
        adhesion=mixed(soil.cohesion, soil.adhesion),
        adhesion_factor=mixed(1.0, soil.adhesion_factor),
    )
    back = section.back if level == section.heel[1] else (foot, *section.back)
    plug = (toe, foot, section.heel, (0.0, 0.0))
    body = standing(
        replace(wall, foundation=soil), WallSection((toe, *section.front), back, plug=plug)
    )
    return replace(body, plane=wall.batter)


def standing(wall: Wall, section: WallSection) -> Wall:
    """The wall with another section, and with the origin moved to that section's toe."""
    x0, y0 = section.front[0]

    def moved(corners: tuple[Point, ...]) -> tuple[Point, ...]:
        return tuple((x - x0, y - y0) for x, y in corners)

    fill, water, faces = wall.backfill, wall.water, (moved(section.front), moved(section.back))
    return replace(
        wall,
        section=WallSection(*faces, plug=moved(section.plug), kinks=wall.section.kinks),
        backfill=replace(fill, layers=tuple(replace(one, top=one.top - y0) for one in fill.layers)),
        foundation=replace(wall.foundation, embedment=max(wall.foundation.embedment - y0, 0.0)),
        water=replace(water, behind=water.behind - y0, front=water.front - y0),
        origin=(x0, y0),
        plane=None,
    )
