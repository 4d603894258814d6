"""The automatic search over bowl-shaped polylines, from the best circles and from blocks.

A polyline is the distances along the skyline of its two ends, then the x and the y of each corner
between. Its sides are put in order of slope, which turns any such list into a bowl.
"""

import numpy as np
from numpy.typing import NDArray

from walls.slopes import circles
from walls.slopes.evolution import distinct_best, refine
from walls.slopes.section import CompiledSection
from walls.slopes.tables import FAR, NEAR, Array
from walls.slopes.trials import Surfaces, Trials

CORNERS = 4  # between the ends, at first. Each later stage halves every side
STAGES = ((24, 120, 20, 0.03), (32, 150, 25, 0.005), (32, 60, 20, 0.001))
"""For each stage: population, generations, patience, and the first step over the span."""
KEPT = (2, 1, 1)  # polylines that each stage hands on
FROM_CIRCLES, FROM_BLOCKS = 3, 3
STEEPEST_TOE = 1.0  # 45 degrees: no passive wedge is steeper
STEEPEST_REAR = 11.4  # 85 degrees: a steeper scarp is a crack
SHARPEST = 70.0  # degrees: the foot of an active wedge turns by 45 + phi / 2, and no more
CLOSE = 0.15  # of the width: corners this near make one notch
TOE_SLOPE, REAR_SLOPES = 0.55, (1.0, 1.7)  # of a block's wedges: 29, 45 and 60 degrees
ABOVE = 0.01  # m: a block's base lies this far over the bottom of its layer


def notched(xs: Array, angles: Array) -> NDArray[np.bool_]:
    """Return whether each polyline turns upwards too much at one corner, or over several close
    ones.
    """
    gaps = xs[:, None, :-1] - xs[:, 1:, None]  # from the end of one side to the start of another
    close = (gaps >= 0) & (gaps < CLOSE * (xs[:, -1] - xs[:, 0])[:, None, None])
    sharp = angles[:, None, :] - angles[:, :, None] > np.radians(SHARPEST)
    return np.asarray((close & sharp).any(axis=(1, 2)))


def surfaces(section: CompiledSection, points: Array) -> Surfaces:
    """Return the polylines for rows of coordinates. One that is not admissible has all x at 0."""
    ends_x, ends_y = section.at(np.clip(points[:, :2], *circles.end_bounds(section)))
    inner_x, inner_y = np.split(points[:, 2:], 2, axis=1)
    inner_x = np.sort(np.clip(inner_x, ends_x[:, :1], ends_x[:, 1:]), axis=1)
    run = np.diff(np.hstack([ends_x[:, :1], inner_x, ends_x[:, 1:]]))
    rise = np.diff(np.hstack([ends_y[:, :1], np.maximum(inner_y, section.floor), ends_y[:, 1:]]))
    slopes = rise / np.maximum(run, NEAR)
    order = np.arange(len(points))[:, None], slopes.argsort(axis=1, kind="stable")
    xs = np.cumsum(np.hstack([ends_x[:, :1], run[order]]), axis=1)
    ys = np.cumsum(np.hstack([ends_y[:, :1], rise[order]]), axis=1)
    admissible = (slopes > -STEEPEST_TOE) & (slopes < STEEPEST_REAR) & (run > 10 * NEAR)
    xs[~admissible.all(axis=1) | notched(xs, np.arctan(slopes[order]))] = 0
    return Surfaces(xs, ys)


def _from_circles(section: CompiledSection, points: Array) -> Array:
    """Return corners spaced evenly on each arc. Around a body they move out to clear it."""
    arcs = circles.Family(section).surfaces(points)
    assert arcs.circles is not None
    xc, yc, radius = (values[:, None] for values in arcs.circles)
    first, last = np.arctan2(arcs.xs - xc, yc - arcs.ys).T
    angles = np.linspace(first, last, CORNERS + 2, axis=1)[:, 1:-1]
    if section.body.size:
        radius = radius / np.cos(0.75 * (last - first)[:, None] / (CORNERS + 1))
    return np.hstack([points[:, :2], xc + radius * np.sin(angles), yc - radius * np.cos(angles)])


def _bottoms(section: CompiledSection) -> list[tuple[Array, Array]]:
    """Return the x and y along the bottom of each layer that has one, and of the body."""
    lines: dict[int, list[tuple[float, float]]] = {}
    for column in section.columns:
        lowest = {band.layer: band for band in section.bands[column.first : column.last + 1]}
        for layer, band in lowest.items():
            if layer >= 0 and band.bottom > -FAR / 2:
                right = band.bottom + band.rise * (column.right - column.left)
                lines.setdefault(layer, []).append((column.left, band.bottom + ABOVE))
                lines[layer].append((column.right, right + ABOVE))
    if section.body.size:
        lines[-1] = [(x, section.body[1].min() - ABOVE) for x in section.skyline[0, [0, -1]]]
    return [tuple(np.array(line).T) for line in lines.values()]


def _blocks(section: CompiledSection) -> Array:
    """Return block-shaped seeds: a passive wedge, a run along a layer's bottom, an active wedge."""
    ends = circles.seed_ends(section)
    xs, ys = section.at(ends)
    seeds = [np.empty((0, 2 + 2 * CORNERS))]
    for x, y in _bottoms(section):
        depths = np.maximum(ys - np.interp(xs, x, y), ABOVE)
        for slope in REAR_SLOPES:
            front, back = xs[:, 0] + depths[:, 0] / TOE_SLOPE, xs[:, 1] - depths[:, 1] / slope
            inner = np.linspace(front, back, CORNERS, axis=1)
            seeds.append(np.hstack([ends, inner, np.interp(inner, x, y)])[front < back])
    return np.concatenate(seeds)


def _halved(section: CompiledSection, points: Array) -> Array:
    """Return the polylines with a new corner in the middle of each side."""
    bowl = surfaces(section, points)
    doubled = [np.repeat(values, 2, axis=1) for values in (bowl.xs, bowl.ys)]
    inner = [(values[:, 1:-2] + values[:, 2:-1]) / 2 for values in doubled]
    return np.hstack([points[:, :2], *inner])


def search(trials: Trials, arcs: Array) -> Surfaces | None:
    """Return the best polyline, starting from the circles that their own search ended on."""
    section = trials.section

    def value(points: Array) -> Array:
        return trials.values(surfaces(section, points))

    def scales(points: Array, share: float) -> Array:
        return np.repeat(share * abs(points[:, 1:2] - points[:, :1]), points.shape[1], axis=1)

    blocks = _blocks(section)
    rows = distinct_best(blocks, value(blocks), scales(blocks, 0.2), FROM_BLOCKS)
    distinct = distinct_best(
        arcs, np.arange(len(arcs), dtype=float), scales(arcs, 0.05), FROM_CIRCLES
    )
    points = np.concatenate([_from_circles(section, arcs[distinct]), blocks[rows]])
    for stage, (population, generations, patience, share) in enumerate(STAGES):
        if not len(points):
            return None
        if stage:
            points = _halved(section, points)
        spreads = scales(points, share)
        spreads[:, points.shape[1] // 2 + 1 :] /= 3  # a corner's level counts for more than its x
        points, least = refine(value, points, spreads, population, generations, patience)
        points = points[distinct_best(points, least, scales(points, 0.02), KEPT[stage])]
    return surfaces(section, points) if len(points) else None
