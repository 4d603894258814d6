"""The least value among the circles about each centre of a grid."""

from math import inf, isfinite

import numpy as np

from walls.errors import WallError
from walls.messages import Message
from walls.slopes.given import arcs
from walls.slopes.limits import lowest_level
from walls.slopes.model import Circle, Grid
from walls.slopes.results import Result
from walls.slopes.tables import Array
from walls.slopes.trials import Surfaces, Trials

RADII = 32  # scanned at each centre, from the nearest ground to the nearer end of the section
ZOOMS = 5  # each looks four times closer around the best radius
FLAT = 20  # a radius of this many half chords puts the centre too far off for a map
AROUND = 21  # centres each way in a map around a result


def centres(grid: Grid) -> tuple[Array, Array]:
    """Return the x and the y of the centres of a grid."""
    if not all(isfinite(v) for v in (*grid.x, *grid.y)):
        raise WallError(
            Message("slope_grid_corner_not_finite", "the grid has a corner that is no number")
        )
    for (low, high), count in ((grid.x, grid.columns), (grid.y, grid.rows)):
        if not (count >= 1 and (count == 1) == (low == high)):
            raise WallError(
                Message(
                    "slope_grid_size_invalid",
                    "the grid needs two or more centres between different ends, or one centre if "
                    "the ends are equal",
                )
            )
    (x0, x1), (y0, y1) = sorted(grid.x), sorted(grid.y)
    return np.linspace(x0, x1, grid.columns), np.linspace(y0, y1, grid.rows)


def around(result: Result) -> Grid:
    """Return a grid about a circle's centre, or above a polyline or a flat arc."""
    (x0, y0), (x1, y1) = result.points[0], result.points[-1]
    half = float(np.hypot(x1 - x0, y1 - y0)) / 2
    x, y = (x0 + x1) / 2 - (y1 - y0) / 2, max(y0, y1) + half
    if isinstance(result.surface, Circle) and result.surface.radius < FLAT * half:
        x, y = result.surface.x, result.surface.y
    return Grid((x - half, x + half), (y - half, y + half), AROUND, AROUND)


def least(trials: Trials, x: Array, y: Array, crack: float) -> tuple[Array, Surfaces]:
    """Return the least value at each centre, by row and column, and the best circle of all."""
    section = trials.section
    xc, yc = (v.ravel() for v in np.meshgrid(section.frame.sign * (x - section.frame.x), y))
    yc = yc - section.frame.y
    ground_x, ground_y, _ = section.skyline
    dx, dy, run, rise = (
        xc[:, None] - ground_x,
        yc[:, None] - ground_y,
        np.diff(ground_x),
        np.diff(ground_y),
    )
    fraction = np.clip((dx[:, :-1] * run + dy[:, :-1] * rise) / (run**2 + rise**2), 0, 1)
    shortest = np.hypot(dx[:, :-1] - fraction * run, dy[:, :-1] - fraction * rise).min(axis=1)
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
    level = lowest_level(section)
    if level is not None:
        touching = np.maximum(yc - level, 0.0)[:, None]
        radii = np.minimum(radii, touching) if section.limits.tangent is None else touching
    rows = np.arange(len(xc))
    for _ in range(ZOOMS + 1):
        radii_per_centre = radii.shape[1]
        circles = np.column_stack(
            [np.repeat(xc, radii_per_centre), np.repeat(yc, radii_per_centre), radii.ravel()]
        )
        values = trials.values(arcs(section, circles, crack)[0]).reshape(-1, radii_per_centre)
        best_index = values.argmin(axis=1)
        low, best, high = (
            radii[rows, np.clip(best_index + n, 0, radii_per_centre - 1)] for n in (-1, 0, 1)
        )
        radii = np.hstack([np.linspace(low, best, 5).T, np.linspace(best, high, 5).T[:, 1:]])
    lowest = values.min(axis=1, initial=inf)
    n = lowest.argmin()
    best_circle = arcs(section, np.array([[xc[n], yc[n], best[n]]]), crack)[0]
    return lowest.reshape(len(y), len(x)), best_circle
