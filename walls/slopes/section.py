"""A slope as columns of bands, seen from the side that makes the mass move towards -x."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from walls.errors import WallError
from walls.geometry.polygons import Edge, Point, edges
from walls.messages import Message, phrase
from walls.slopes.model import Line, Side, Situation, Slope
from walls.slopes.tables import BAND, COLUMN, FAR, NEAR, Array, Table
from walls.slopes.validation import SURVEY_TOLERANCE, ordered, strength

LINE_WIDTH = 1e-3  # m: a line load is a strip this wide, and so has a slice to itself
SAME_X = 1e-4  # m: corners this near in x share one. A narrower face has no room for its breaks
_A_LINE = phrase("a line")


@dataclass(frozen=True)
class Frame:
    """The change from the slope's coordinates to the section's.

    The section's origin is close to the slope, so that no significant digits are lost.
    """

    towards: Side
    x: float
    y: float

    @property
    def sign(self) -> int:
        return 1 if self.towards == "left" else -1

    def inward(self, x: float, y: float = 0.0) -> Point:
        """Return a point of the slope in the section's coordinates."""
        return self.sign * (x - self.x), y - self.y

    def outward(self, x: float, y: float = 0.0) -> Point:
        """Return a point of the section in the slope's coordinates."""
        return float(self.x + self.sign * x), float(y + self.y)

    def line(self, points: Line) -> Line:
        return ordered(tuple(self.inward(*point) for point in points), _A_LINE)


@dataclass(frozen=True, eq=False)
class CompiledSection:
    """A slope as tables of columns and bands, for one direction of movement."""

    frame: Frame
    columns: Table
    bands: Table
    skyline: Array
    """The corners of the top of ground and body: one row of x, one of y, one of distance along."""
    body: Array
    """The body's corners, a row of x and one of y."""
    floor: float

    def at(self, distance: Array) -> tuple[Array, Array]:
        """Return the points at these distances along the skyline."""
        x, y, along = self.skyline
        return np.interp(distance, along, x), np.interp(distance, along, y)


class _Level(NamedTuple):
    """A straight line within one column."""

    middle: float
    rise: float


class _Levels(NamedTuple):
    ground: _Level
    water: _Level
    floor: _Level
    crack: _Level
    tops: list[_Level]
    body: list[_Level]

    def every(self) -> list[_Level]:
        return [self.ground, self.water, self.floor, self.crack, *self.tops, *self.body]

    def skyline(self) -> _Level:
        return max([self.ground, *self.body])


class _Load(NamedTuple):
    left: float
    right: float
    pressure: float
    inertia: bool
    horizontal: float = 0.0
    height: float = 0.0


def _level(edge: Edge, x: float) -> _Level:
    (x0, y0), (x1, y1) = edge
    if abs(x1 - x0) < NEAR / 2:  # a line that ends in a step, just short of the ground's end
        return _Level(y0 if x < x0 else y1, 0.0)
    rise = (y1 - y0) / (x1 - x0)
    return _Level(y0 + rise * (x - x0), rise)


def _with_vertical_steps(*lines: Line) -> list[Line]:
    """Return the lines with their nearly vertical segments made vertical."""
    shared, last = {}, -FAR
    for x in sorted({x for line in lines for x, _ in line}):
        shared[x] = last = last if x - last < SAME_X else x
    return [tuple((shared[x], y) for x, y in line) for line in lines]


class _Drawing:
    """The slope's lines in the frame."""

    def __init__(self, slope: Slope, frame: Frame) -> None:
        self.ground, self.water, self.body, *self.tops = _with_vertical_steps(
            frame.line(slope.ground),
            frame.line(slope.water) if slope.water else (),
            tuple(frame.inward(*point) for point in slope.body.outline) if slope.body else (),
            *(frame.line(layer.top) for layer in slope.layers[1:]),
        )
        self.floor = -FAR if slope.floor is None else slope.floor - frame.y
        self.crack = slope.crack.depth if slope.crack else 0.0

    def corners(self) -> list[float]:
        return [x for line in (self.ground, self.water, self.body, *self.tops) for x, _ in line]

    def levels(self, x: float) -> _Levels:
        def level_of(line: Line) -> _Level:
            after = bisect_right(line, (x, FAR), 1, len(line) - 1)
            return _level((line[after - 1], line[after]), x)

        ground = level_of(self.ground)
        sides = [side for side in edges(self.body) if (side[0][0] <= x) != (side[1][0] <= x)]
        return _Levels(
            ground,
            level_of(self.water) if self.water else _Level(-FAR, 0.0),
            _Level(self.floor, 0.0),
            _Level(ground.middle - self.crack, ground.rise),
            [level_of(top) for top in self.tops],
            [_level(side, x) for side in sides],
        )


def section(
    slope: Slope, towards: Side, situation: Situation, bank: bool = False
) -> CompiledSection:
    """Cut a checked slope at every corner and every crossing of its lines.

    The surfaces of a `bank` need not pass under the body, and may cut the soil that rests on it.
    """
    xs, ys = zip(*slope.ground, strict=True)
    frame = Frame(towards, min(xs) if towards == "left" else max(xs), min(ys))
    drawing = _Drawing(slope, frame)
    loads = _loads(slope, frame, drawing)
    width = drawing.ground[-1][0]
    breaks = _distinct([*drawing.corners(), *(x for load in loads for x in load[:2])], width)
    crossings = [x for ends in pairwise(breaks) for x in _crossings(drawing, *ends)]
    columns = []
    skyline: list[Point] = []
    bands: list[tuple[float, ...]] = []
    crack_water = slope.crack.depth * slope.crack.filled if slope.crack else 0.0
    rests_on_ground = slope.body is None
    for left, right in pairwise(_distinct(breaks + crossings, width)):
        half = (right - left) / 2
        levels = drawing.levels(left + half)
        rests_on_ground = rests_on_ground or any(
            y <= levels.ground.middle + SURVEY_TOLERANCE for y, _ in levels.body
        )
        stack, trapped = _column_bands(slope, situation, levels, half, bank)
        column_loads = [load for load in loads if load.left < left + half < load.right]
        inertial_loads = [load for load in column_loads if load.inertia]
        top = levels.skyline()
        columns.append(
            (
                *(left, right, *_from_left(top, half), *_from_left(levels.water, half)),
                sum(load.pressure for load in column_loads if not load.inertia) + trapped[0],
                trapped[1],
                sum(load.pressure for load in inertial_loads),
                sum(load.pressure * load.height for load in inertial_loads),
                sum(load.horizontal for load in column_loads),
                sum(load.horizontal * load.height for load in column_loads),
                *(slope.water_unit_weight, crack_water, len(bands), len(bands) + len(stack) - 1),
            )
        )
        bands += stack
        if not skyline or abs(skyline[-1][1] - (top.middle - half * top.rise)) > NEAR:
            skyline.append((left, top.middle - half * top.rise))
        skyline.append((right, top.middle + half * top.rise))
    if not rests_on_ground:
        raise WallError(
            Message(
                "slope_wall_above_ground",
                "the wall hangs above the ground. Draw the ground up to its base, or higher",
            )
        )
    x, y = np.array(skyline).T
    along = np.concatenate([[0.0], np.cumsum(np.hypot(np.diff(x), np.diff(y)))])
    return CompiledSection(
        frame,
        np.array(columns, COLUMN),
        np.array(bands, BAND),
        np.array([x, y, along]),
        np.array(() if bank else drawing.body, float).reshape(-1, 2).T,
        drawing.floor,
    )


def _from_left(level: _Level, half: float) -> Point:
    return level.middle - half * level.rise, level.rise


def _distinct(xs: Iterable[float], width: float) -> list[float]:
    kept = [0.0]
    for x in sorted(xs):
        if kept[-1] + 2 * NEAR < x < width - 2 * NEAR:
            kept.append(x)
    return [*kept, width]


def _crossings(drawing: _Drawing, left: float, right: float) -> Iterable[float]:
    middle = (left + right) / 2
    for a, b in combinations(drawing.levels(middle).every(), 2):
        if abs(a.middle - b.middle) < abs(a.rise - b.rise) * (right - middle) - NEAR:
            yield middle - (a.middle - b.middle) / (a.rise - b.rise)


def _loads(slope: Slope, frame: Frame, drawing: _Drawing) -> list[_Load]:
    loads = []
    for strip in slope.strips:
        left, right = sorted(frame.inward(x)[0] for x in (strip.start, strip.end))
        loads.append(_Load(left, right, strip.pressure, strip.inertia))
    for line in slope.lines:
        x = frame.inward(line.x)[0]
        before, after = (drawing.levels(x + dx).skyline() for dx in (-LINE_WIDTH, LINE_WIDTH))
        if abs(after.middle - before.middle) > SURVEY_TOLERANCE:
            x += LINE_WIDTH / 2 if after.middle > before.middle else -LINE_WIDTH / 2
        down, horizontal = line.vertical / LINE_WIDTH, -frame.sign * line.horizontal / LINE_WIDTH
        ends = x - LINE_WIDTH / 2, x + LINE_WIDTH / 2
        loads.append(_Load(*ends, down, line.inertia, horizontal, line.height))
    return loads


def _column_bands(
    slope: Slope, situation: Situation, levels: _Levels, half: float, bank: bool
) -> tuple[list[tuple[float, ...]], Point]:
    """Return a column's bands, and the weight of the water under an overhang, as a line."""
    top = levels.skyline()
    above_floor = {level for level in levels.every() if level.middle >= levels.floor.middle}
    bands: list[tuple[float, ...]] = []
    trapped = trapped_rise = 0.0
    for bottom in sorted(above_floor, reverse=True):
        if bottom.middle > top.middle - NEAR / 10:
            continue
        y = max((top.middle + bottom.middle) / 2, top.middle - 1)
        wet, line = y < levels.water.middle, _from_left(bottom, half)
        body_sides_below = sum(side.middle < y for side in levels.body)
        if slope.body and body_sides_below % 2:
            band = (slope.body.unit_weight, 0.0, 0.0, 0.0, 0.0, -1, True, False)
        elif y > levels.ground.middle:
            band = (0.0, 0.0, 0.0, 0.0, 0.0, -1, True, False)
            if wet:
                trapped += slope.water_unit_weight * (_from_left(top, half)[0] - line[0])
                trapped_rise += slope.water_unit_weight * (top.rise - bottom.rise)
        else:
            index = next((n for n, t in enumerate(levels.tops) if t.middle < y), len(levels.tops))
            soil = slope.layers[index]
            band = (
                (soil.saturated_unit_weight if wet else None) or soil.unit_weight,
                *strength(soil, situation),
                soil.ru or 0.0,
                1 + situation.pore_rise / 100 if soil.cu is None else 0.0,
                index,
                body_sides_below > 0 and not bank,
                y > levels.crack.middle and (bank or not levels.body),
            )
        bands.append((*line, *band))
        top = bottom
    return bands, (trapped, trapped_rise)
