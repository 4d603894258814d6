"""The search for slides along a zone or a layer that is too thin for other searches to stay in.

Such a slide is four numbers: the x at which it joins the soil's bottom and that at which it leaves
it, and the angles of its passive and active wedges. It follows the bottom exactly, and a base on
an interface takes the weaker soil. So the thickness of the soil does not matter.
"""

from itertools import product
from math import dist
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from walls.slopes import polylines
from walls.slopes.evolution import distinct_best, refine
from walls.slopes.section import CompiledSection
from walls.slopes.tables import FAR, NEAR, Array
from walls.slopes.trials import Surfaces, Trials

STATIONS = 13  # tried along the zone, for each end
TOE_ANGLES = (-0.7, -0.4, 0.0)  # rad: the slope of the passive wedge's base, which falls rearwards
REAR_ANGLES = (0.7, 1.0, 1.25)  # rad
ANGLE_STEP = 0.1  # rad
STARTS, POPULATION, GENERATIONS, PATIENCE = 3, 18, 60, 12
SHORTEST = 1e-5  # m: a narrower side is no side
THIN = 0.5  # m, on average: the search over bowls can stay within a thicker soil
CHAINS = 3  # that are made longer at each step, and that are searched in the end
NEIGHBOURS = 4  # the nearest bottoms, with which a chain is made longer
SHORTEST_RAMP = 1e-3  # m, on each side of the place where a chain passes to another bottom


class _Bottom(NamedTuple):
    """An unbroken stretch of the bottom of a layer or a zone."""

    line: Array
    """A row of x and a row of y."""
    is_zone: bool
    is_thin: bool


def search(trials: Trials) -> list[Surfaces]:
    """Return the best slide along each zone and each thin layer, and along chains of them."""
    bottoms = _bottoms(trials.section)
    seams = [bottom.line for bottom in bottoms if bottom.is_zone or bottom.is_thin]
    slides = [_best_slide(trials, seam) for seam in (*seams, *_weakest_chains(trials, bottoms))]
    return [slide for slide in slides if slide is not None]


def _bottoms(section: CompiledSection) -> list[_Bottom]:
    """Return each unbroken stretch of the bottom of each soil."""
    stretches: dict[int, list[list[tuple[float, float, float]]]] = {}  # x, y and the area so far
    for column in section.columns:
        width = column.right - column.left
        top, thickness = column.top + column.top_rise * width / 2, 0.0
        bands = section.bands[column.first : column.last + 1]
        for band, layer_below in zip(bands, [*bands["layer"][1:], None], strict=True):
            middle = band.bottom + band.rise * width / 2
            top, thickness = middle, thickness + top - middle
            if band.layer == layer_below:
                continue
            if band.layer >= 0 and band.bottom > -FAR / 2:
                lines = stretches.setdefault(int(band.layer), [])
                start = column.left, band.bottom
                joined = [line for line in lines if dist(line[-1][:2], start) < 10 * NEAR]
                if not joined:
                    lines.append([(*start, 0.0)])
                line = joined[0] if joined else lines[-1]
                area = line[-1][2] + thickness * width
                line.append((column.right, band.bottom + band.rise * width, area))
            thickness = 0.0
    bottoms = []
    for soil, lines in sorted(stretches.items()):
        for line in lines:
            points = np.array(line).T[:2]
            is_thin = line[-1][2] < THIN * np.hypot(*np.diff(points)).sum()
            bottoms.append(
                _Bottom(_without_straight_corners(points), soil in section.zones, is_thin)
            )
    return bottoms


def _weakest_chains(trials: Trials, bottoms: list[_Bottom]) -> list[Array]:
    """Return the lines that pass from a thin soil's bottom to others, and have the weakest slides.

    A seam may be drawn in several zones, or meet a fault. A chain grows by one bottom at a time.
    """
    growing: list[tuple[tuple[int, ...], Array]] = [
        ((number,), bottom.line) for number, bottom in enumerate(bottoms) if bottom.is_thin
    ]
    tried: dict[tuple[int, ...], tuple[float, Array]] = {}
    while growing:
        longer = {}
        for members, line in growing:
            longer.update(_longer_chains(members, line, bottoms))
        for members, line in longer.items():
            slides = _slides(trials.section, line, _seeds(trials.section, line))
            tried[members] = float(trials.values(slides).min(initial=np.inf)), line
        weakest = sorted(longer, key=lambda members: tried[members][0])[:CHAINS]
        growing = [(members, longer[members]) for members in weakest]
    return [line for _, line in sorted(tried.values(), key=itemgetter(0))[:CHAINS]]


def _longer_chains(
    members: tuple[int, ...], line: Array, bottoms: list[_Bottom]
) -> dict[tuple[int, ...], Array]:
    """Return a chain with each of the nearest other bottoms, in front of it or behind it."""
    chains = []
    for number, bottom in enumerate(bottoms):
        if number in members:
            continue
        for order, link in (
            ((*members, number), _linked(line, bottom.line)),
            ((number, *members), _linked(bottom.line, line)),
        ):
            if link is not None:
                chains.append((*link, order))
    return {order: chain for _, chain, order in sorted(chains, key=itemgetter(0))[:NEIGHBOURS]}


def _linked(front: Array, rear: Array) -> tuple[float, Array] | None:
    """Return the gap, in m, and the line that follows `front` and then `rear`.

    It passes from one to the other where they cross, or else where they are nearest. Return None
    if that leaves nothing of one of them.
    """
    first, last = max(front[0, 0], rear[0, 0]), min(front[0, -1], rear[0, -1])
    if first < last:
        xs = np.unique(np.clip([*front[0], *rear[0]], first, last))
        gaps = np.interp(xs, *rear) - np.interp(xs, *front)
        leaves = joins = xs[abs(gaps).argmin()]
        (crossings,) = np.nonzero((gaps[:-1] < 0) & (gaps[1:] > 0))
        if len(crossings):
            around = slice(crossings[0], crossings[0] + 2)
            leaves = joins = np.interp(0, gaps[around], xs[around])
    elif front[0, 0] < rear[0, 0]:
        leaves, joins = front[0, -1], rear[0, 0]
    else:
        return None
    step = abs(np.interp(joins, *rear) - np.interp(leaves, *front))
    ramp = max(step, SHORTEST_RAMP)
    leaves, joins = leaves - ramp, joins + ramp
    if leaves <= front[0, 0] or joins >= rear[0, -1]:
        return None
    link = [[leaves, joins], [np.interp(leaves, *front), np.interp(joins, *rear)]]
    parts = front[:, front[0] < leaves - NEAR], link, rear[:, rear[0] > joins + NEAR]
    return float(joins - leaves), _without_straight_corners(np.hstack(parts))


def _without_straight_corners(line: Array) -> Array:
    turns = np.diff(np.arctan2(np.diff(line[1]), np.diff(line[0])))
    return line[:, np.concatenate([[True], abs(turns) > NEAR / 1000, [True]])]


def _seeds(section: CompiledSection, seam: Array) -> Array:
    """Return the first slides to try. A long seam has stations under the faces too."""
    start, end = seam[0, [0, -1]]
    x, y, _ = section.skyline
    climb = np.concatenate([[0], np.cumsum(abs(np.diff(y)))])
    under_faces = np.interp(np.linspace(0, climb[-1], STATIONS // 2), climb + NEAR * x, x)
    stations = np.unique([*np.linspace(start, end, STATIONS), *np.clip(under_faces, start, end)])
    seeds = np.array(list(product(stations, stations, TOE_ANGLES, REAR_ANGLES)))
    return np.asarray(seeds[seeds[:, 0] < seeds[:, 1]])


def _best_slide(trials: Trials, seam: Array) -> Surfaces | None:
    section = trials.section

    def value(points: Array) -> Array:
        return trials.values(_slides(section, seam, points))

    seeds = _seeds(section, seam)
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
