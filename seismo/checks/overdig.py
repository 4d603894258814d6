"""A terrain whose excavation is lowered by the over-dig."""

from dataclasses import replace

from seismo.checks.terrain import Terrain
from walls import slopes
from walls.embedded.floor import lowered_water
from walls.geometry.polygons import Point


def with_lowered_floor(terrain: Terrain, depth: float) -> Terrain:
    """Return the terrain with the ground and the water in front of the wall `depth` m lower."""
    return replace(
        terrain,
        sections=tuple(_lowered(section, depth) for section in terrain.sections),
        banks=tuple(_lowered(section, depth) for section in terrain.banks),
    )


def _lowered(section: slopes.Slope, depth: float) -> slopes.Slope:
    """Return the section lowered in the pit, which lies before the wall's face at x = 0."""
    in_front, behind = _cut_at_the_wall(section.ground)
    ground = (*((x, y - depth) for x, y in in_front), *behind)
    in_front, behind = _cut_at_the_wall(section.water)
    water = (*((x, lowered_water(y, depth)) for x, y in in_front), *behind)
    return replace(section, ground=ground, water=water)


def _cut_at_the_wall(line: tuple[Point, ...]) -> tuple[list[Point], list[Point]]:
    """Return the line's points up to x = 0, and those after that, from left to right."""
    points = list(line if not line or line[0][0] <= line[-1][0] else reversed(line))
    in_front = [point for point in points if point[0] < 0]
    behind = points[len(in_front) :]
    if not in_front or not behind:
        return in_front, behind
    if behind[0][0] == 0:
        return [*in_front, behind[0]], behind[1:]
    (x0, y0), (x1, y1) = in_front[-1], behind[0]
    at_the_wall = 0.0, y0 - x0 * (y1 - y0) / (x1 - x0)
    return [*in_front, at_the_wall], [at_the_wall, *behind]
