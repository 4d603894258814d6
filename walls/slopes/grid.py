"""The least value among the circles about each centre of a grid."""

from math import inf, isfinite

import numpy as np

from walls.slopes.given import arcs
from walls.slopes.model import Circle, Grid
from walls.slopes.results import Result
from walls.slopes.tables import Array
from walls.slopes.trials import Surfaces, Trials
from walls.slopes.validation import need

RADII = 32  # scanned at each centre, from the nearest ground to the nearer end of the section
ZOOMS = 5  # each looks four times closer around the best radius
FLAT = 20  # a radius of this many half chords puts the centre too far off for a map
AROUND = 21  # centres each way in a map around a result


def centres(grid: Grid) -> tuple[Array, Array]:
    need(all(isfinite(v) for v in (*grid.x, *grid.y)), "the grid has a corner that is no number")
    for (low, high), count in ((grid.x, grid.columns), (grid.y, grid.rows)):
        need(
            count >= 1 and (count == 1) == (low == high),
            "the grid needs two or more centres between different ends, or one on equal ends",
        )
    (x0, x1), (y0, y1) = sorted(grid.x), sorted(grid.y)
    return np.linspace(x0, x1, grid.columns), np.linspace(y0, y1, grid.rows)


def around(result: Result) -> Grid:
    """A grid about a circle's centre, or above a polyline or a flat arc."""
    (x0, y0), (x1, y1) = result.points[0], result.points[-1]
    half = float(np.hypot(x1 - x0, y1 - y0)) / 2
    x, y = (x0 + x1) / 2 - (y1 - y0) / 2, max(y0, y1) + half
    if isinstance(result.surface, Circle) and result.surface.radius < FLAT * half:
        x, y = result.surface.x, result.surface.y
    return Grid((x - half, x + half), (y - half, y + half), AROUND, AROUND)


def least(trials: Trials, x: Array, y: Array, crack: float) -> tuple[Array, Surfaces]:
    """The least value at each centre, by row and column, and the best circle of all."""
    section = trials.section
    xc, yc = (v.ravel() for v in np.meshgrid(section.frame.sign * (x - section.frame.x), y))
    yc = yc - section.frame.y
    gx, gy, _ = section.skyline
    dx, dy, run, rise = xc[:, None] - gx, yc[:, None] - gy, np.diff(gx), np.diff(gy)
    share = np.clip((dx[:, :-1] * run + dy[:, :-1] * rise) / (run**2 + rise**2), 0, 1)
    shortest = np.hypot(dx[:, :-1] - share * run, dy[:, :-1] - share * rise).min(axis=1)
    corners = np.hypot(dx, dy)
    if section.body.size:
        reach = np.hypot(xc[:, None] - section.body[0], yc[:, None] - section.body[1])
        shortest = np.maximum(shortest, reach.max(axis=1))
    # A circle may pass beyond one end of the section if that part of it is in the air.
    longest = np.maximum(corners[:, 0], corners[:, -1])
    step = (longest - shortest)[:, None] / RADII
    radii = shortest[:, None] + step * np.arange(RADII + 1) ** 2 / RADII
    turns = np.argsort(-abs(np.diff(np.arctan2(rise, run))), kind="stable")[:RADII] + 1
    radii = np.sort(np.hstack([radii, corners[:, turns]]), axis=1)  # with those through a toe
    rows = np.arange(len(xc))
    for _ in range(ZOOMS + 1):
        each = radii.shape[1]
        circles = np.column_stack([np.repeat(xc, each), np.repeat(yc, each), radii.ravel()])
        values = trials.values(arcs(section, circles, crack)[0]).reshape(-1, each)
        at = values.argmin(axis=1)
        low, best, high = (radii[rows, np.clip(at + n, 0, each - 1)] for n in (-1, 0, 1))
        radii = np.hstack([np.linspace(low, best, 5).T, np.linspace(best, high, 5).T[:, 1:]])
    lowest = values.min(axis=1, initial=inf)
    n = lowest.argmin()
    winner = arcs(section, np.array([[xc[n], yc[n], best[n]]]), crack)[0]
    return lowest.reshape(len(y), len(x)), winner
