"""A rigid part of the wall: its mass, and the load of its weight."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

from walls.dynamic.storage import GRAVITY
from walls.geometry.polygons import Point, between, edges, moments
from walls.model import Wall


@dataclass(frozen=True)
class RigidBody:
    """Mass in t, and forces in kN. Moments are about the centroid, anticlockwise."""

    mass: float
    centroid: Point
    inertia: float
    weight: float
    """Less the buoyancy."""
    buoyancy_moment: float


def _polar_moment(corners: Sequence[Point]) -> float:
    """Return the integral of x^2 + y^2 over an anticlockwise polygon."""
    return sum(
        (x0 * y1 - x1 * y0) * (x0 * x0 + x0 * x1 + x1 * x1 + y0 * y0 + y0 * y1 + y1 * y1) / 12
        for (x0, y0), (x1, y1) in edges(corners)
    )


def body_above(wall: Wall, level: float) -> RigidBody:
    """Return the part of the wall above a level, with the free water that moves with it.

    Free water of depth d in front adds Westergaard's mass, 7/12 rho_w d^2, at 0.4 d above the
    ground. Of the water above `level` alone, the share is that of his parabola of pressure.
    """
    outline = between(wall.section.outline, level, inf)
    area, sum_x, sum_y = moments(outline)
    density, water = wall.unit_weight / GRAVITY, wall.water
    x = sum_x / area

    depth = max(water.front - wall.foundation.embedment, 0.0)
    wetted = min(depth, max(water.front - level, 0.0))
    water_mass = 7 / 12 * water.unit_weight / GRAVITY * depth**0.5 * wetted**1.5
    water_y = water.front - 0.6 * wetted if wetted else 0.0
    mass = density * area + water_mass
    y = (density * sum_y + water_mass * water_y) / mass
    about_toe = density * _polar_moment(outline) + water_mass * (x**2 + water_y**2)

    wet_area = wet_sum_x = 0.0
    if water.behind > level:
        wet_area, wet_sum_x, _ = moments(between(outline, -inf, water.behind))
    return RigidBody(
        mass=mass,
        centroid=(x, y),
        inertia=about_toe - mass * (x**2 + y**2),
        weight=wall.unit_weight * area - water.unit_weight * wet_area,
        buoyancy_moment=water.unit_weight * (wet_sum_x - wet_area * x),
    )
