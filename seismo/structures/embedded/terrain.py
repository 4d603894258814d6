"""Global stability around an embedded wall whose floor is lowered by the over-dig."""

from dataclasses import dataclass, replace

from seismo.checks.base import Check
from seismo.checks.global_stability import Overall, global_check
from seismo.checks.terrain import Terrain, terrain_of
from seismo.codes.action import DesignSituation
from seismo.structures.shallow.model import AnyWall
from walls import slopes
from walls.embedded import EmbeddedWall
from walls.embedded.floor import lowered_water, overdig_depth
from walls.geometry.polygons import Point


@dataclass(frozen=True, kw_only=True)
class OverallWithOverdig(Overall):
    """Global stability of any wall, with the over-dig where the combination has one."""

    def run(self) -> Check:
        """The check."""
        terrain = terrain_of(self.case, self.body)
        return check_with_overdig(terrain, self.body, self.design) or super().run()


def check_with_overdig(
    terrain: Terrain, wall: AnyWall | None, design: DesignSituation
) -> Check | None:
    """Global stability with the floor lowered. None where this combination has no over-dig."""
    if not isinstance(wall, EmbeddedWall) or design.quake:
        return None
    depth = overdig_depth(wall)
    if not 0 < depth < wall.embedment:  # a wall with no embedment left fails in rotation
        return None
    lowered = replace(
        terrain,
        sections=tuple(_lowered(section, depth) for section in terrain.sections),
        banks=tuple(_lowered(section, depth) for section in terrain.banks),
    )
    check = global_check(lowered, design)
    return replace(check, terms={**check.terms, "overdig": depth})


def _lowered(section: slopes.Slope, depth: float) -> slopes.Slope:
    """The wall's front face is at x = 0, and the pit is on the side of negative x."""
    in_front, behind = _cut_at_the_wall(section.ground)
    ground = (*((x, y - depth) for x, y in in_front), *behind)
    in_front, behind = _cut_at_the_wall(section.water)
    water = (*((x, lowered_water(y, depth)) for x, y in in_front), *behind)
    return replace(section, ground=ground, water=water)


def _cut_at_the_wall(line: tuple[Point, ...]) -> tuple[list[Point], list[Point]]:
    """The line's points up to x = 0, and those after that, from left to right."""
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
