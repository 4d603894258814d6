"""The search for slides along a zone, which may be too thin for any other search to stay in.

Such a slide is four numbers: the x at which it joins the zone's bottom and that at which it leaves
it, and the angles of its passive and active wedges. It follows the bottom exactly, and a base on
an interface takes the weaker soil. So the thickness of the zone does not matter.
"""

from itertools import product

import numpy as np

from walls.slopes import polylines
from walls.slopes.evolution import distinct_best, refine
from walls.slopes.section import CompiledSection
from walls.slopes.tables import NEAR, Array
from walls.slopes.trials import Surfaces, Trials

STATIONS = 13  # tried along the zone, for each end
TOE_ANGLES = (-0.7, -0.4, 0.0)  # rad: the slope of the passive wedge's base, which falls rearwards
REAR_ANGLES = (0.7, 1.0, 1.25)  # rad
ANGLE_STEP = 0.1  # rad
STARTS, POPULATION, GENERATIONS, PATIENCE = 3, 18, 60, 12
SHORTEST = 1e-5  # m: a narrower side is no side


def search(trials: Trials) -> list[Surfaces]:
    """Return the best slide along the bottom of each zone that has one."""
    slides = []
    for zone in trials.section.zones:
        for seam in _bottoms(trials.section, zone):
            slide = _best_slide(trials, seam)
            if slide is not None:
                slides.append(slide)
    return slides


def _bottoms(section: CompiledSection, zone: int) -> list[Array]:
    """Return each unbroken stretch of a zone's bottom, as a row of x and a row of y."""
    stretches: list[list[tuple[float, float]]] = []
    for column in section.columns:
        bands = section.bands[column.first : column.last + 1]
        is_inside = bands["layer"] == zone
        for band in bands[is_inside & ~np.append(is_inside[1:], False)]:
            start = column.left, band.bottom
            end = column.right, band.bottom + band.rise * (column.right - column.left)
            joined = [line for line in stretches if np.allclose(line[-1], start, 0, 10 * NEAR)]
            if joined:
                joined[0].append(end)
            else:
                stretches.append([start, end])
    return [_without_straight_corners(np.array(line).T) for line in stretches]


def _without_straight_corners(line: Array) -> Array:
    turns = np.diff(np.arctan2(np.diff(line[1]), np.diff(line[0])))
    return line[:, np.concatenate([[True], abs(turns) > NEAR / 1000, [True]])]


def _best_slide(trials: Trials, seam: Array) -> Surfaces | None:
    section, (start, end) = trials.section, seam[0, [0, -1]]

    def value(points: Array) -> Array:
        return trials.values(_slides(section, seam, points))

    # A long zone has stations under the faces too, where the slides are.
    x, y, _ = section.skyline
    climb = np.concatenate([[0], np.cumsum(abs(np.diff(y)))])
    under_faces = np.interp(np.linspace(0, climb[-1], STATIONS // 2), climb + NEAR * x, x)
    stations = np.unique([*np.linspace(start, end, STATIONS), *np.clip(under_faces, start, end)])
    seeds = np.array(list(product(stations, stations, TOE_ANGLES, REAR_ANGLES)))
    seeds = seeds[seeds[:, 0] < seeds[:, 1]]
    span, angle = (seeds[:, 1] - seeds[:, 0]) / 4, np.full(len(seeds), 4 * ANGLE_STEP)
    scales = np.column_stack([span, span, angle, angle])
    rows = distinct_best(seeds, value(seeds), scales, STARTS)
    if not rows:
        return None
    points, least = refine(value, seeds[rows], scales[rows] / 4, POPULATION, GENERATIONS, PATIENCE)
    best = _slides(section, seam, points[[least.argmin()]])
    is_corner = np.append(True, np.diff(best.xs[0]) > SHORTEST)
    return Surfaces(best.xs[:, is_corner], best.ys[:, is_corner])


def _slides(section: CompiledSection, seam: Array, points: Array) -> Surfaces:
    """Return the polylines for rows of coordinates. One that is not admissible has all x at 0."""
    seam_x, seam_y = seam
    front, back = np.clip(points[:, :2], seam_x[0], seam_x[-1]).T
    inner_x = np.clip(seam_x, front[:, None], back[:, None])
    inner_y = np.interp(inner_x, seam_x, seam_y)
    steepest_toe, steepest_rear = np.arctan([polylines.STEEPEST_TOE, polylines.STEEPEST_REAR])
    toe_angle, rear_angle = np.clip(points[:, 2:], -steepest_toe, steepest_rear).T
    toe_x = _reach_ground(section, front, inner_y[:, 0], -1, np.tan(toe_angle))
    rear_x = _reach_ground(section, back, inner_y[:, -1], 1, np.tan(rear_angle))
    toe_y = inner_y[:, 0] + (toe_x - front) * np.tan(toe_angle)
    rear_y = inner_y[:, -1] + (rear_x - back) * np.tan(rear_angle)
    xs, ys = np.column_stack([toe_x, inner_x, rear_x]), np.column_stack([toe_y, inner_y, rear_y])

    run = np.diff(xs)
    is_side = run > SHORTEST
    angles = np.where(is_side, np.arctan2(np.diff(ys), run), np.nan)
    seam_angles = angles[:, 1:-1]
    rows, on_seam = np.arange(len(xs)), is_side[:, 1:-1]
    first = seam_angles[rows, on_seam.argmax(axis=1)]
    last = seam_angles[:, ::-1][rows, on_seam[:, ::-1].argmax(axis=1)]
    has_hump = (angles[:, 0] > first) | (angles[:, -1] < last)
    is_too_steep = ((seam_angles < -steepest_toe) | (seam_angles > steepest_rear)).any(axis=1)
    admissible = np.isfinite(toe_x + rear_x) & on_seam.any(axis=1) & ~has_hump & ~is_too_steep
    if section.body.size:
        admissible &= (toe_x < section.body[0].min()) & (rear_x > section.body[0].max())
    admissible &= ~polylines.notched(xs, angles)
    xs[~admissible] = ys[~admissible] = 0
    return Surfaces(xs, ys)


def _reach_ground(section: CompiledSection, x: Array, y: Array, sign: int, slope: Array) -> Array:
    """Return the x at which lines from these points, drawn towards `sign`, leave the ground.

    It is NaN for a line that is still underground where the section ends.
    """
    ground_x, ground_y, _ = section.skyline[:, ::sign]
    depths = ground_y - y[:, None] - slope[:, None] * (ground_x - x[:, None])
    is_out = (depths <= 0) & (sign * (ground_x - x[:, None]) >= -NEAR)
    rows, after = np.arange(len(x)), is_out.argmax(axis=1)
    before = np.maximum(after - 1, 0)
    inside, outside = np.maximum(depths[rows, before], 0), depths[rows, after]
    share = inside / np.maximum(inside - outside, NEAR**2)
    reached = ground_x[before] + share * (ground_x[after] - ground_x[before])
    reached = np.where(sign * (reached - x) > SHORTEST, reached, x)
    is_on_ground = abs(np.interp(x, *section.skyline[:2]) - y) < 10 * NEAR
    return np.where(is_on_ground, x, np.where(is_out.any(axis=1), reached, np.nan))
