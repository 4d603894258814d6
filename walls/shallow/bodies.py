"""Walls derived from a wall: with design strengths, cut at a joint, or deepened into the soil."""

from dataclasses import replace
from functools import lru_cache
from math import atan, degrees, radians, tan

from walls.forces import Factors
from walls.geometry.polygons import TOUCHING, Point
from walls.geometry.sections import WallSection
from walls.ground.soils import LayeredFoundation
from walls.model import Foundation, Wall
from walls.shallow.shear_key import key_depth, key_front


def with_design_strengths(wall: Wall, factors: Factors) -> Wall:
    """Return the wall with each tan(phi), cohesion and cu divided by its partial factor.

    The wall friction and the base friction are reduced as phi is, and the adhesion as the cohesion.
    """
    divisors = factors.tan_phi, factors.cohesion, factors.cu
    return wall if divisors == (1, 1, 1) else _with_reduced_strengths(wall, *divisors)


@lru_cache(maxsize=64)
def _with_reduced_strengths(wall: Wall, gamma_phi: float, gamma_c: float, gamma_cu: float) -> Wall:
    def design_angle(phi: float) -> float:
        return degrees(atan(tan(radians(phi)) / gamma_phi))

    layers = tuple(
        replace(
            layer,
            phi=design_angle(layer.phi),
            delta=design_angle(layer.delta),
            cohesion=layer.cohesion / gamma_c,
        )
        for layer in wall.backfill.layers
    )
    soil = wall.foundation
    soil = replace(
        soil,
        phi=None if soil.phi is None else design_angle(soil.phi),
        base_friction=None if soil.base_friction is None else design_angle(soil.base_friction),
        passive_delta=design_angle(soil.passive_delta),
        cohesion=soil.cohesion / gamma_c,
        adhesion=soil.adhesion / gamma_c,
        cu=None if soil.cu is None else soil.cu / gamma_cu,
    )
    if isinstance(soil, LayeredFoundation):
        deeper_layers = tuple(
            replace(
                layer,
                phi=None if layer.phi is None else design_angle(layer.phi),
                cohesion=layer.cohesion / gamma_c,
                cu=None if layer.cu is None else layer.cu / gamma_cu,
            )
            for layer in soil.layers
        )
        soil = replace(soil, layers=deeper_layers)
    return replace(wall, backfill=replace(wall.backfill, layers=layers), foundation=soil)


@lru_cache(maxsize=64)
def above_joint(wall: Wall, level: float) -> Wall:
    """Return the steps above the joint at a level (m), as a wall that stands on that joint."""
    joint = Foundation(
        wall.foundation.unit_weight,
        phi=wall.joint_friction,
        base_friction=wall.joint_friction,
        adhesion=wall.joint_cohesion,
        embedment=wall.foundation.embedment,
        saturated_unit_weight=wall.foundation.saturated_unit_weight,
    )
    assumptions = replace(wall.assumptions, passive_share=0.0)
    on_joint = replace(wall, foundation=joint, assumptions=assumptions, stands_on_joint=True)
    return with_section(on_joint, wall.section.above_joint(level))


@lru_cache(maxsize=64)
def without_key(wall: Wall) -> Wall:
    """Return the same wall without its shear key."""
    return replace(wall, section=replace(wall.section, key=()))


@lru_cache(maxsize=64)
def deepened(wall: Wall, with_key: bool) -> Wall:
    """Return the wall with the soil under it, down to the level of its heel or its key's tip.

    In front of the key or the heel, soil then slides on soil. Behind a key, the friction and the
    adhesion of the base apply. Each counts in proportion to its length.
    """
    level = _lowest_level(wall.section, with_key)
    return _on_plane_through_soil(wall, (0.0, level), level, soil_share(wall) if with_key else 1.0)


@lru_cache(maxsize=64)
def on_inclined_plane(wall: Wall) -> Wall:
    """Return the wall with the soil above a plane from its toe to the level of its key's tip."""
    return _on_plane_through_soil(wall, (0.0, 0.0), _lowest_level(wall.section, with_key=True), 1.0)


def soil_share(wall: Wall) -> float:
    """Return the fraction of the level plane through a key's tip where soil slides on soil."""
    section = wall.section
    below_heel = section.heel[1] - _lowest_level(section, with_key=True)
    if below_heel < TOUCHING:
        return 1.0
    behind_key = max(1 - key_front(section) / wall.on_plane(-below_heel)[0], 0.0)
    # On a tilted base, a key that hardly reaches below the heel hardly changes the plane.
    return 1 - behind_key * below_heel / max(key_depth(section), below_heel)


def _lowest_level(section: WallSection, with_key: bool) -> float:
    return min(0.0, section.heel[1], *(y for _, y in section.key if with_key))


def _on_plane_through_soil(wall: Wall, toe: Point, level: float, share: float) -> Wall:
    """Return the wall on a plane from `toe` to the point of the thrust plane at `level`.

    Soil slides on soil over the fraction `share` of that plane.
    """
    section, soil = wall.section, wall.foundation
    foot = wall.on_plane(level - section.heel[1])

    def weighted(of_soil: float, of_base: float) -> float:
        return share * of_soil + (1 - share) * of_base

    if soil.phi is not None and soil.base_friction is not None:
        mu = weighted(tan(radians(soil.phi)), tan(radians(soil.base_friction)))
        soil = replace(soil, base_friction=degrees(atan(mu)))
    soil = replace(
        soil,
        adhesion=weighted(soil.cohesion, soil.adhesion),
        adhesion_factor=weighted(1.0, soil.adhesion_factor),
    )
    back = section.back if level == section.heel[1] else (foot, *section.back)
    plug = (toe, foot, section.heel, (0.0, 0.0))
    body = with_section(
        replace(wall, foundation=soil), WallSection((toe, *section.front), back, plug=plug)
    )
    return replace(body, plane=wall.batter)


def with_section(wall: Wall, section: WallSection) -> Wall:
    """Return the wall with another section, and with the origin moved to that section's toe."""
    x0, y0 = section.front[0]

    def moved(corners: tuple[Point, ...]) -> tuple[Point, ...]:
        return tuple((x - x0, y - y0) for x, y in corners)

    front, back, plug = moved(section.front), moved(section.back), moved(section.plug)
    layers = tuple(replace(layer, top=layer.top - y0) for layer in wall.backfill.layers)
    return replace(
        wall,
        section=WallSection(front, back, plug=plug, kinks=wall.section.kinks),
        backfill=replace(wall.backfill, layers=layers),
        foundation=replace(wall.foundation, embedment=max(wall.foundation.embedment - y0, 0.0)),
        water=replace(wall.water, behind=wall.water.behind - y0, front=wall.water.front - y0),
        origin=(x0, y0),
        plane=None,
    )
