"""The slicer. A surface is cut at every break it passes, and each piece is then divided.

A slice's base is a chord. Between two breaks every line is straight, so its weight and the height
of its centroid are exact. Arcs are divided about evenly in angle, which keeps steep ends fine.

Free water that covers a whole mass adds one pressure all around it, which moves nothing. But the
methods make their assumptions on total forces, and would feel it. So for them the water is
lowered until it touches the mass's highest point.
"""

import math
from typing import Any

from walls.slopes.compiled import inner, kernel
from walls.slopes.tables import (
    CUT,
    IN_AIR,
    IN_BODY,
    IN_CRACK,
    IN_ROCK,
    NEAR,
    SLIVER,
    Array,
    Table,
)


@inner
def _arc(trial: Any, x: float) -> float:
    """Return the y of the arc at x."""
    return float(trial.yc - math.sqrt(max(trial.radius**2 - (x - trial.xc) ** 2, 0.0)))


@inner
def _next_crossing(
    trial: Any, x: float, y: float, rise: float, gap: float, closing: float
) -> float:
    """Return how far after x the surface next crosses the line through (x, y). Infinite if never.

    A straight surface lies `gap` under the line, and gains `closing` on it per unit x.
    """
    if trial.radius == 0:
        return gap / closing if gap * closing > NEAR * closing**2 else math.inf
    dx, dy, a = x - trial.xc, y - trial.yc, 1 + rise**2
    square = a * trial.radius**2 - (dy - rise * dx) ** 2
    if square > 0:
        middle, half = -(dx + rise * dy) / a, math.sqrt(square) / a
        if middle - half > NEAR and dy + rise * (middle - half) < 0:
            return float(middle - half)
        if middle + half > NEAR and dy + rise * (middle + half) < 0:
            return float(middle + half)
    return math.inf


@inner
def _water_pressures(
    column: Any, band: Any, dx: float, y: float, overburden: float, lowered: float
) -> tuple[float, float]:
    """Return the pressure of free water on the top, and the pore pressure at the level y."""
    water = column.water + column.water_rise * dx - lowered
    pond = column.water_weight * max(water - column.top - column.top_rise * dx, 0.0)
    u = column.water_weight * (band.water + band.water_rise * dx - lowered - y)
    if band.flow_loss > 0:
        u -= (u - pond) * band.flow_loss
    u = max(u, pond + band.ru * overburden)
    return pond, pond + (u - pond) * band.pore_factor if band.pore_factor > 0 else 0.0


@inner
def _cohesion(band: Any, dx: float, y: float) -> float:
    """Return the cohesion at the level y."""
    if band.gradient == 0:
        return float(band.cohesion)
    return float(band.cohesion + band.gradient * max(band.datum + band.datum_rise * dx - y, 0.0))


@inner
def _pieces(columns: Table, bands: Table, trial: Any, xs: Array, ys: Array, pieces: Table) -> int:
    """Cut one surface at its breaks. Return the number of pieces, or set the trial's state."""
    x, count, column_index, side, curved = xs[0], 0, 0, 0, trial.radius > 0
    y = _arc(trial, x) if curved else ys[0]
    while x < xs[-1] - NEAR:
        while columns[column_index].right < x + NEAR and column_index + 1 < len(columns):
            column_index += 1
        while xs[side + 1] < x + NEAR:
            side += 1
        column, rise = columns[column_index], (ys[side + 1] - ys[side]) / (xs[side + 1] - xs[side])
        dx, reach = x - column.left, min(column.right, xs[side + 1]) - x
        for k in range(column.first - 1, column.last + 1):
            level = column.top if k < column.first else bands[k].bottom
            slope = column.top_rise if k < column.first else bands[k].rise
            level += slope * dx
            reach = min(reach, _next_crossing(trial, x, level, slope, level - y, rise - slope))
        end = _arc(trial, x + reach) if curved else ys[side] + rise * (x + reach - xs[side])
        middle, dx = _arc(trial, x + reach / 2) if curved else (y + end) / 2, dx + reach / 2
        top = column.top + column.top_rise * dx
        if middle > top + NEAR or not reach > 0 or column.last < column.first:
            trial.state = IN_ROCK if column.last < column.first else IN_AIR
            return 0
        k, overburden, level = column.first, 0.0, top
        while k <= column.last:
            level = bands[k].bottom + bands[k].rise * dx
            overburden += bands[k].unit_weight * (top - max(level, middle))
            if middle > level - NEAR or k == column.last:
                break
            k, top = k + 1, level
        if k < column.last and middle < level + NEAR:  # along an interface: take the weaker side
            margin = 0.0
            for n in range(k, k + 2):
                pond, u = _water_pressures(column, bands[n], dx, middle, overburden, 0.0)
                cohesion = _cohesion(bands[n], dx, middle)
                margin = cohesion + (overburden + pond - u) * bands[n].friction - margin
            k += margin < 0 or bands[k].forbidden > 0
        if bands[k].forbidden:
            trial.state = IN_BODY
            return 0
        piece, on_floor = pieces[count], k == column.last and middle < level
        piece.left, piece.right, piece.column, piece.band = x, x + reach, column_index, k
        piece.y_left, piece.y_right = (level, level) if on_floor else (y, end)
        piece.measure = math.sqrt(reach**2 + (piece.y_right - piece.y_left) ** 2)
        piece.curved = curved and not on_floor
        if piece.curved:
            piece.measure = 2 * trial.radius * math.asin(min(piece.measure / trial.radius / 2, 1.0))
        x, y, count = x + reach, end, count + 1
    while count > 0 and bands[pieces[count - 1].band].cracked:
        count, trial.state = count - 1, IN_CRACK
    return count


@inner
def _water_cover(columns: Table, pieces: Table, count: int) -> float:
    """Return the least depth of free water over a mass, and at the steps beside its pieces."""
    least = math.inf
    for n in range(count):
        piece, column = pieces[n], columns[pieces[n].column]
        for x, beside in ((piece.left, piece.column - 1), (piece.right, piece.column + 1)):
            top = column.top + column.top_rise * (x - column.left)
            least = min(least, column.water + column.water_rise * (x - column.left) - top)
            other = columns[min(max(beside, 0), len(columns) - 1)]
            if other.left - NEAR < x < other.right + NEAR:
                least = min(least, other.water + other.water_rise * (x - other.left) - top)
        if least <= 0:
            return 0.0
    return least


@inner
def _fill_slice(
    s: Any, column: Any, bands: Table, x0: float, y0: float, x1: float, y1: float, lowered: float
) -> float:
    """Fill in the slice on the chord between two points, and return its height."""
    b, x, y = x1 - x0, (x0 + x1) / 2, (y0 + y1) / 2
    length, dx, dy = math.sqrt(b**2 + (y1 - y0) ** 2), x - column.left, y1 - y0
    height = column.top + column.top_rise * dx - y
    upper, upper_step, overburden, mass_moment = height, column.top_rise * b, 0.0, 0.0
    for k in range(column.first, s.band):
        band = bands[k]
        lower, lower_step = band.bottom + band.rise * dx - y, band.rise * b
        overburden += band.unit_weight * (upper - lower)
        mass_moment += band.unit_weight * (
            upper**2 - lower**2 + (upper_step**2 - lower_step**2) / 12
        )
        upper, upper_step = lower, lower_step
    band = bands[s.band]
    overburden += band.unit_weight * upper
    mass_moment += band.unit_weight * (upper**2 + (upper_step**2 - dy**2) / 12)
    s.pond, s.pore = _water_pressures(column, band, dx, y, overburden, lowered)
    s.x, s.y, s.width, s.length, s.sin, s.cos = x, y, b, length, dy / length, b / length
    s.cohesion, s.friction = _cohesion(band, dx, y), band.friction
    s.intercept = (s.cohesion - s.pore * band.friction) * length
    surcharge = column.mass + column.mass_rise * dx
    s.weight, s.mass = overburden * b, (overburden + surcharge) * b
    s.mass_moment = (mass_moment / 2 + surcharge * height + column.mass_moment) * b
    s.load = (column.load + column.load_rise * dx + s.pond) * b
    s.horizontal = (column.horizontal - s.pond * column.top_rise) * b
    s.load_moment = s.horizontal * height + column.load_moment * b
    if s.pond > 0:  # the pressure grows with depth along the top, which matters on a steep face
        change = column.water_weight * (column.water_rise - column.top_rise) * b
        s.load_moment -= change * (column.top_rise * b) ** 2 / 12
    return float(height)


@inner
def _add_side_water(s: Any, low: float, high: float, water: float, unit_weight: float) -> None:
    """Add the water thrust on a slice's exposed side, between two levels.

    `unit_weight` is negative for the front side.
    """
    deep, shallow = water - low, max(water - high, 0.0)
    if high > low and deep > 0:
        force = unit_weight * (deep**2 - shallow**2) / 2
        s.horizontal += force
        s.load_moment += force * (water - s.y) - unit_weight * (deep**3 - shallow**3) / 3


@inner
def _add_water_on_steps(
    columns: Table, piece: Any, front: Any, rear: Any, toe: bool, end: bool, lowered: float
) -> None:
    """Add the water thrust on steps of the ground at a piece's two sides, and in the crack."""
    column = columns[piece.column]
    if piece.left < column.left + NEAR:
        other = columns[max(piece.column - 1, 0)]
        dx = piece.left - other.left
        low = piece.y_left if toe else max(other.top + other.top_rise * dx, piece.y_left)
        water = other.water + other.water_rise * dx - lowered
        _add_side_water(front, low, column.top, water, -column.water_weight)
    beyond = piece.right > column.right - NEAR and piece.column + 1 < len(columns)
    if beyond or end:
        other = columns[piece.column + beyond]
        dx, top = piece.right - other.left, column.top_rise * (piece.right - column.left)
        top += column.top
        low, water = other.top + other.top_rise * dx, other.water + other.water_rise * dx - lowered
        if end:
            water = max(water, min(piece.y_right + column.crack_water, low))
        low = piece.y_right if end else max(low, piece.y_right)
        _add_side_water(rear, low, top, water, column.water_weight)


@kernel
def cut(
    columns: Table,
    bands: Table,
    trials: Table,
    xs: Array,
    ys: Array,
    least_slices: int,
    least_depth: float,
    lower_water: bool,
    pieces: Table,
    slices: Table,
) -> int:
    """Slice as many of the trials as `slices` has room for, and return that number.

    xs, ys: a row for each trial, of a polyline's corners or of an arc's two ends.
    lower_water: whether to leave out the free water above each mass's highest point.
    """
    row = 0
    for number in range(len(trials)):
        if row + least_slices + len(pieces) > len(slices):
            return number
        trial = trials[number]
        trial.first, trial.stop, trial.depth, trial.state = row, row, 0.0, SLIVER
        count = _pieces(columns, bands, trial, xs[number], ys[number], pieces)
        if count == 0:
            continue
        trial.cover = _water_cover(columns, pieces, count)
        lowered = trial.cover if lower_water else 0.0
        total, trial.summit = 0.0, -math.inf
        for n in range(count):
            total += pieces[n].measure
            column = columns[pieces[n].column]
            x = pieces[n].right if column.top_rise > 0 else pieces[n].left
            trial.summit = max(trial.summit, column.top + column.top_rise * (x - column.left))
        for n in range(count):
            piece, first = pieces[n], row
            parts = max(math.ceil(piece.measure / total * least_slices - 1e-6), 1)
            x0, y0, turn = piece.left, piece.y_left, piece.measure / parts / trial.radius
            sin, cos = (math.sin(turn), math.cos(turn)) if piece.curved else (0.0, 0.0)
            for remaining in range(parts, 0, -1):
                x1, y1 = piece.right, piece.y_right
                if remaining > 1 and piece.curved:
                    x1 = trial.xc + (x0 - trial.xc) * cos - (y0 - trial.yc) * sin
                    y1 = trial.yc + (x0 - trial.xc) * sin + (y0 - trial.yc) * cos
                elif remaining > 1:
                    x1, y1 = x0 + (x1 - x0) / remaining, y0 + (y1 - y0) / remaining
                s = slices[row]
                s.column, s.band = piece.column, piece.band
                height = _fill_slice(s, columns[piece.column], bands, x0, y0, x1, y1, lowered)
                x0, y0, row, trial.depth = x1, y1, row + 1, max(trial.depth, height)
            _add_water_on_steps(
                columns, piece, slices[first], slices[row - 1], n == 0, n == count - 1, lowered
            )
        if min(trial.depth, pieces[count - 1].right - pieces[0].left) < least_depth:
            trial.state, row = SLIVER, trial.first
        else:
            trial.state, trial.stop = CUT, row
    return len(trials)
