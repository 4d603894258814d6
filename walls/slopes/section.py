"""A slope as columns of bands, seen from the side that makes the mass move towards -x."""

from dataclasses import dataclass, replace
from itertools import pairwise
from math import radians, tan
from typing import NamedTuple

import numpy as np

from walls.errors import WallError
from walls.geometry.polygons import Point
from walls.messages import Message
from walls.slopes.frame import Frame
from walls.slopes.levels import Drawing, Level, Levels, column_sides, zones_that_count
from walls.slopes.model import SearchLimits, Side, Situation, Slope, SlopeLayer
from walls.slopes.supports import SupportTables, support_tables
from walls.slopes.tables import BAND, COLUMN, NEAR, SOIL, Array, Table
from walls.slopes.validation import SURVEY_TOLERANCE, strength

LINE_WIDTH = 1e-3  # m: a line load is a strip this wide, and so has a slice to itself
_NO_SOIL = (*(0.0,) * 10, -1, True, False)  # a row of `BAND` after its unit weight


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
    supports: SupportTables
    soils: Table
    limits: SearchLimits
    """The limits on the search, in the section's coordinates."""
    zones: tuple[int, ...]
    """The indices of the zones' soils."""
    before: "CompiledSection | None" = None
    """The first stage, if a soil has an undrained envelope. Its slices have the same shapes."""
    is_drawdown: bool = False
    is_isotropic: bool = False

    def at(self, distance: Array) -> tuple[Array, Array]:
        """Return the points at these distances along the skyline."""
        x, y, along = self.skyline
        return np.interp(distance, along, x), np.interp(distance, along, y)


class _Load(NamedTuple):
    left: float
    right: float
    pressure: float
    inertia: bool
    horizontal: float = 0.0
    height: float = 0.0
    rise: float = 0.0

    def at(self, x: float) -> float:
        return self.pressure + self.rise * (x - self.left)


def section(
    slope: Slope, towards: Side, situation: Situation, bank: bool = False
) -> CompiledSection:
    """Cut a checked slope at every corner and every crossing of its lines.

    The surfaces of a `bank` need not pass under the body, and may cut the soil that rests on it.
    """
    xs, ys = zip(*slope.ground, strict=True)
    frame = Frame(towards, min(xs) if towards == "left" else max(xs), min(ys))
    drawing = Drawing(slope, frame, zones_that_count(slope, frame))
    compiled = _compile(slope, frame, drawing, situation, bank, is_first_stage=False)
    if not any(soil.undrained for soil in slope.soils):
        return compiled
    return replace(
        compiled,
        before=_compile(slope, frame, drawing, Situation(), bank, is_first_stage=True),
        is_drawdown=bool(slope.water_before),
        is_isotropic=slope.consolidation == "isotropic",
    )


def _compile(
    slope: Slope,
    frame: Frame,
    drawing: Drawing,
    situation: Situation,
    bank: bool,
    is_first_stage: bool,
) -> CompiledSection:
    loads = _loads(slope, frame, drawing)
    columns = []
    skyline: list[Point] = []
    bands: list[tuple[float, ...]] = []
    crack_water = slope.crack.depth * slope.crack.filled if slope.crack else 0.0
    rests_on_ground = slope.body is None
    for left, right in pairwise(column_sides(drawing, [x for load in loads for x in load[:2]])):
        half = (right - left) / 2
        levels = drawing.levels(left + half)
        if is_first_stage and levels.water_before:
            levels = levels._replace(water=levels.water_before, water_before=levels.water)
        rests_on_ground = rests_on_ground or any(
            y <= levels.ground.middle + SURVEY_TOLERANCE for y, _ in levels.body
        )
        stack, trapped = _column_bands(slope, frame, situation, levels, half, bank)
        column_loads = [load for load in loads if load.left < left + half < load.right]
        inertial_loads = [load for load in column_loads if load.inertia]
        other_loads = [load for load in column_loads if not load.inertia]
        top = levels.skyline()
        columns.append(
            (
                *(left, right, *_from_left(top, half), *_from_left(levels.water, half)),
                sum(load.at(left) for load in other_loads) + trapped[0],
                sum(load.rise for load in other_loads) + trapped[1],
                sum(load.at(left) for load in inertial_loads),
                sum(load.rise for load in inertial_loads),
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
    column_table, band_table = np.array(columns, COLUMN), np.array(bands, BAND)
    _check_gradients(slope, column_table, band_table)
    return CompiledSection(
        frame,
        column_table,
        band_table,
        np.array([x, y, along]),
        np.array(() if bank else drawing.body, float).reshape(-1, 2).T,
        drawing.floor,
        support_tables(slope, situation, frame, column_table, band_table),
        np.array([_soil_row(soil, situation) for soil in slope.soils], SOIL),
        SearchLimits() if bank else _limits_in_frame(slope.limits, frame),
        tuple(drawing.zones),
    )


def _check_gradients(slope: Slope, columns: Table, bands: Table) -> None:
    """Raise WallError if a cu that falls with depth is below zero at the bottom of its soil."""
    if not (bands["gradient"] < 0).any():
        return
    widths = np.repeat(columns["right"] - columns["left"], columns["last"] - columns["first"] + 1)
    depths = bands["datum"] - bands["bottom"]
    depths += np.maximum((bands["datum_rise"] - bands["rise"]) * widths, 0)
    spent = bands["layer"][bands["cohesion"] + bands["gradient"] * np.maximum(depths, 0) < -NEAR]
    if len(spent):
        raise WallError(
            Message(
                "slope_gradient_spends_strength",
                "the cu_gradient of soil {name} takes its cu below 0. Make it less steep, or end "
                "the soil higher",
                name=slope.soils[spent[0]].name or int(spent[0]) + 1,
            )
        )


def _soil_row(soil: SlopeLayer, situation: Situation) -> tuple[float, ...]:
    power = (0.0, 0.0, 0.0)
    if soil.power:
        factor = max(situation.tan_phi, situation.cohesion)
        power = soil.power.a / factor, soil.power.b, soil.power.d
    undrained = (0.0, 0.0, False)
    if soil.undrained:
        undrained = soil.undrained.d, tan(radians(soil.undrained.psi)), True
    return *power, *strength(soil, Situation()), *undrained


def _limits_in_frame(limits: SearchLimits, frame: Frame) -> SearchLimits:
    def inward(ends: Point | None) -> Point | None:
        if ends is None:
            return None
        low, high = sorted(frame.inward(x)[0] for x in ends)
        return low, high

    tangent = None if limits.tangent is None else limits.tangent - frame.y
    return SearchLimits(limits.follow_floor, tangent, inward(limits.entry), inward(limits.exit))


def _from_left(level: Level, half: float) -> Point:
    return level.middle - half * level.rise, level.rise


def _loads(slope: Slope, frame: Frame, drawing: Drawing) -> list[_Load]:
    loads = []
    for strip in slope.strips:
        end_pressure = strip.pressure if strip.end_pressure is None else strip.end_pressure
        (left, at_left), (right, at_right) = sorted(
            [
                (frame.inward(strip.start)[0], strip.pressure),
                (frame.inward(strip.end)[0], end_pressure),
            ]
        )
        rise = 0.0 if at_right == at_left else (at_right - at_left) / (right - left)
        loads.append(_Load(left, right, at_left, strip.inertia, rise=rise))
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
    slope: Slope, frame: Frame, situation: Situation, levels: Levels, half: float, bank: bool
) -> tuple[list[tuple[float, ...]], Point]:
    """Return a column's bands, and the weight of the water under an overhang, as a line."""
    top = levels.skyline()
    above_floor = {level for level in levels.every() if level.middle >= levels.floor.middle}
    bands: list[tuple[float, ...]] = []
    trapped = trapped_rise = 0.0
    soils = slope.soils
    for bottom in sorted(above_floor, reverse=True):
        if bottom.middle > top.middle - NEAR / 10:
            continue
        y = max((top.middle + bottom.middle) / 2, top.middle - 1)
        wet, line = y < levels.water.middle, _from_left(bottom, half)
        body_sides_below = sum(side.middle < y for side in levels.body)
        if slope.body and body_sides_below % 2:
            band = (slope.body.unit_weight, *_NO_SOIL)
        elif y > levels.ground.middle:
            band = (0.0, *_NO_SOIL)
            if wet:
                trapped += slope.water_unit_weight * (_from_left(top, half)[0] - line[0])
                trapped_rise += slope.water_unit_weight * (top.rise - bottom.rise)
        else:
            index = levels.soils_at(y)[-1]
            soil, water = soils[index], levels.own_waters.get(index, levels.water)
            datum = 0.0, 0.0
            if soil.cu_level is not None:
                datum = soil.cu_level - frame.y, 0.0
            elif soil.cu_gradient:
                datum = _from_left(levels.top_of(index, y), half)
            band = (
                (soil.saturated_unit_weight if y < water.middle else None) or soil.unit_weight,
                *strength(soil, situation),
                soil.cu_gradient / situation.cu,
                *datum,
                *_from_left(water, half),
                water.rise**2 / (1 + water.rise**2) if slope.water_flows else 0.0,
                soil.ru or 0.0,
                1 + situation.pore_rise / 100 if soil.cu is None else 0.0,
                index,
                body_sides_below > 0 and not bank,
                y > levels.crack.middle and (bank or not levels.body),
            )
        bands.append((*line, *band))
        top = bottom
    return bands, (trapped, trapped_rise)
