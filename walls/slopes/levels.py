"""The lines of a slope in a section's frame, and their levels on each vertical."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import replace
from itertools import combinations, pairwise
from typing import NamedTuple

from walls.errors import WallError
from walls.geometry.polygons import Edge, edges
from walls.messages import Message
from walls.slopes.frame import Frame
from walls.slopes.model import Line, Slope
from walls.slopes.tables import FAR, NEAR

SAME_X = 1e-4  # m: corners this near in x share one. A narrower face has no room for its breaks


class Level(NamedTuple):
    """A straight line within one column."""

    middle: float
    rise: float


class Levels(NamedTuple):
    ground: Level
    water: Level
    floor: Level
    crack: Level
    tops: list[Level]
    body: list[Level]
    water_before: Level | None
    own_waters: dict[int, Level]
    """The soils' own piezometric lines, by the index of the soil."""
    zones: dict[int, list[Level]]
    """The sides of each zone, by the index of its soil."""

    def every(self) -> list[Level]:
        levels = [self.ground, self.water, self.floor, self.crack, *self.tops, *self.body]
        if self.water_before:
            levels.append(self.water_before)
        levels += self.own_waters.values()
        for sides in self.zones.values():
            levels += sides
        return levels

    def soils_at(self, y: float) -> list[int]:
        """Return the layer at this level, and then the zones there. The last is the true soil."""
        indices = [next((n for n, top in enumerate(self.tops) if top.middle < y), len(self.tops))]
        for index, sides in self.zones.items():
            if sum(side.middle < y for side in sides) % 2:
                indices.append(index)
        return indices

    def top_of(self, index: int, y: float) -> Level:
        """Return the top of the layer or zone that holds this level."""
        if index in self.zones:
            return min([self.ground, *(side for side in self.zones[index] if side.middle >= y)])
        return min([self.ground, *self.tops[:index]])

    def skyline(self) -> Level:
        return max([self.ground, *self.body])


def _level(edge: Edge, x: float) -> Level:
    (x0, y0), (x1, y1) = edge
    if abs(x1 - x0) < NEAR / 2:  # a line that ends in a step, just short of the ground's end
        return Level(y0 if x < x0 else y1, 0.0)
    rise = (y1 - y0) / (x1 - x0)
    return Level(y0 + rise * (x - x0), rise)


def _with_vertical_steps(*lines: Line) -> list[Line]:
    """Return the lines with their nearly vertical segments made vertical."""
    shared, last = {}, -FAR
    for x in sorted({x for line in lines for x, _ in line}):
        shared[x] = last = last if x - last < SAME_X else x
    return [tuple((shared[x], y) for x, y in line) for line in lines]


class Drawing:
    """The slope's lines in the frame."""

    def __init__(self, slope: Slope, frame: Frame, zones: Iterable[int]) -> None:
        """`zones` are the indices of the soils of the zones to draw."""

        def polygon(outline: Line) -> Line:
            return tuple(frame.inward(*point) for point in outline)

        layer_count = len(slope.layers)
        waters = {n: frame.line(soil.water) for n, soil in enumerate(slope.soils) if soil.water}
        outlines = {n: polygon(slope.zones[n - layer_count].outline) for n in zones}
        self.lines = _with_vertical_steps(
            frame.line(slope.ground),
            frame.line(slope.water) if slope.water else (),
            frame.line(slope.water_before) if slope.water_before else (),
            polygon(slope.body.outline) if slope.body else (),
            *(frame.line(layer.top) for layer in slope.layers[1:]),
            *waters.values(),
            *outlines.values(),
        )
        self.ground, self.water, self.water_before, self.body, *others = self.lines
        remaining = iter(others)
        self.tops = [next(remaining) for _ in slope.layers[1:]]
        self.own_waters = {index: next(remaining) for index in waters}
        self.zones = {index: next(remaining) for index in outlines}
        self.floor = -FAR if slope.floor is None else slope.floor - frame.y
        self.crack = slope.crack.depth if slope.crack else 0.0

    def corners(self) -> list[float]:
        return [x for line in self.lines for x, _ in line]

    def levels(self, x: float) -> Levels:
        def level_of(line: Line) -> Level:
            after = bisect_right(line, (x, FAR), 1, len(line) - 1)
            return _level((line[after - 1], line[after]), x)

        def sides_of(outline: Line) -> list[Level]:
            sides = [side for side in edges(outline) if (side[0][0] <= x) != (side[1][0] <= x)]
            return [_level(side, x) for side in sides]

        ground = level_of(self.ground)
        water = level_of(self.water) if self.water else Level(-FAR, 0.0)
        return Levels(
            ground,
            water,
            Level(self.floor, 0.0),
            Level(ground.middle - self.crack, ground.rise),
            [level_of(top) for top in self.tops],
            sides_of(self.body),
            level_of(self.water_before) if self.water_before else None,
            {index: level_of(line) for index, line in self.own_waters.items()},
            {index: sides_of(outline) for index, outline in self.zones.items()},
        )


def _distinct(xs: Iterable[float], width: float) -> list[float]:
    kept = [0.0]
    for x in sorted(xs):
        if kept[-1] + 2 * NEAR < x < width - 2 * NEAR:
            kept.append(x)
    return [*kept, width]


def _crossings(drawing: Drawing, left: float, right: float) -> Iterable[float]:
    middle = (left + right) / 2
    for a, b in combinations(drawing.levels(middle).every(), 2):
        if abs(a.middle - b.middle) < abs(a.rise - b.rise) * (right - middle) - NEAR:
            yield middle - (a.middle - b.middle) / (a.rise - b.rise)


def column_sides(drawing: Drawing, more_breaks: Iterable[float] = ()) -> list[float]:
    """Return the x of every corner and crossing, between which all the lines are straight."""
    width = drawing.ground[-1][0]
    breaks = _distinct([*drawing.corners(), *more_breaks], width)
    crossings = [x for ends in pairwise(breaks) for x in _crossings(drawing, *ends)]
    return _distinct(breaks + crossings, width)


def zones_that_count(slope: Slope, frame: Frame) -> list[int]:
    """Return the indices of the zones' soils, but for zones of the very soil that they replace.

    Raise WallError for a zone that lies wholly outside the soil.
    """
    zones = range(len(slope.layers), len(slope.soils))
    if not zones:
        return []
    drawing = Drawing(slope, frame, zones)
    soils = [replace(soil, top=(), name="") for soil in slope.soils]
    present, different = set(), set()
    for left, right in pairwise(column_sides(drawing)):
        levels = drawing.levels((left + right) / 2)
        for low, high in pairwise(sorted({level.middle for level in levels.every()})):
            y = (low + high) / 2
            if not levels.floor.middle < y < levels.ground.middle:
                continue
            for replaced, zone in pairwise(levels.soils_at(y)):
                present.add(zone)
                has_own_datum = soils[zone].cu_gradient and soils[zone].cu_level is None
                if soils[zone] != soils[replaced] or has_own_datum:
                    different.add(zone)
    for zone in zones:
        if zone not in present:
            raise WallError(
                Message(
                    "slope_zone_outside_ground",
                    "the outline of zones[{number}] holds no soil between the ground and the "
                    "floor. Move it, or remove the zone",
                    number=zone - len(slope.layers) + 1,
                )
            )
    return sorted(different)
