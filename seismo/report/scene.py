"""A wall to scale in its ground, with the layers, the water and the loads."""

import math

from matplotlib.axes import Axes
from matplotlib.patches import Polygon

from walls.anchors import head
from walls.geometry.polygons import Point, between
from walls.model import Anchor, GroundLoad, Wall

SOILS = ("#efe6d2", "#e3d6b8")
FOUNDATION, CONCRETE, EDGE, WATER, POOL = "#ded8cb", "#c9c9c9", "#7a6a45", "#0f8b9e", "#dcf0f4"
WIDEST = 2.0  # wall sizes behind the heel: what lies further is left off the page


def draw_scene(axes: Axes, wall: Wall) -> float:
    """Draw, set the axes' limits, and give the length that other marks are scaled by."""
    section, soil, water = wall.section, wall.foundation, wall.water
    (B, foot), (x0, height) = section.heel, section.crest
    size = max(height, 0.6 * B)
    marks = [x for load in wall.backfill.loads for x in (load.start, load.end) if x < math.inf]
    reach = x0 + max([0.0, *marks, *(x for x, _ in wall.backfill.surface)]) + 0.15 * size
    left = min(x for x, _ in section.front) - 0.3 * size
    right = max(max(B, x0) + 0.6 * size, min(reach, B + WIDEST * size))
    heads = [(anchor, head(wall, anchor)) for anchor in wall.anchors]
    right = max([right, *(x + (one.free_length or 0.0) + 0.2 * size for one, (x, _) in heads)])
    bottom = min(y for _, y in (*section.outline, *section.key)) - 0.25 * size
    ground = [*(point for point in wall.ground if point[0] < right), wall.surface(right)]

    fall = soil.embedment + left * math.tan(math.radians(soil.slope))
    face = between((*section.front, section.crest, (0.0, height)), -math.inf, soil.embedment)
    under = [(left, bottom), (right, bottom), (right, foot), (B, foot), (0, 0), (0, soil.embedment)]
    if water.front > fall:
        pool = between(
            (*section.front, section.crest, (left, height), (left, bottom), (0, bottom)),
            bottom,
            water.front,
        )
        _fill(axes, list(pool), POOL)
    _fill(axes, [*under, (left, fall)], FOUNDATION)
    _fill(axes, list(face), FOUNDATION)
    edge = max((x for x, y in face if math.isclose(y, soil.embedment)), default=0.0)
    axes.plot([left, 0, edge], [fall, soil.embedment, soil.embedment], color=EDGE, linewidth=0.8)

    behind = [*section.back, *ground[1:], (right, min(foot, ground[-1][1]))]
    for number, (layer, low) in enumerate(wall.strata):
        _fill(axes, list(between(behind, low, layer.top)), SOILS[number % 2])
        if low < ground[-1][1]:
            cohesion = f", c' {layer.cohesion:g} kPa" * bool(layer.cohesion)
            axes.text(right, low + 0.01 * size, f"φ' {layer.phi:g}°{cohesion} ", ha="right", size=7)
    axes.plot(*zip(*ground, strict=True), color=EDGE, linewidth=0.8)
    for level, ends, mark in (
        (water.front, (left, 0), 0.75 * left),
        (water.behind, (B, right), 0.3 * B + 0.7 * right),
    ):
        if level > bottom:
            inside = between(section.outline, level, level + 1e-6)
            xs = [*ends, *(x for x, _ in inside)]
            axes.plot([min(xs), max(xs)], [level, level], color=WATER, linewidth=1, zorder=1.2)
            axes.plot(mark, level, marker=7, color=WATER, markersize=7)
    for corners in filter(None, (section.key, section.outline)):
        axes.add_patch(Polygon(corners, facecolor=CONCRETE, edgecolor="black", zorder=1.8))
    for level in section.joints:
        xs = [x for x, y in section.outline if y == level]
        axes.plot([min(xs), max(xs)], [level, level], color="black", linewidth=0.5)

    for anchor, at in heads:
        draw_anchor(axes, anchor, at, size)
    for number, load in enumerate(wall.backfill.loads):
        _load(axes, wall, load, right, (0.03 + 0.055 * number) * size)
    room = (0.08 + 0.055 * len(wall.backfill.loads)) * size
    top = (
        max(
            *(y for _, y in ground),
            *(section.top[1] + load.height for load in wall.loads),
            section.top[1],
        )
        + room
    )
    axes.set(xlim=(left, right), ylim=(bottom, top), aspect="equal", xlabel="x (m)", ylabel="y (m)")
    return size


def draw_anchor(axes: Axes, anchor: Anchor, at: Point, size: float) -> None:
    """Its free length to scale, and a token bond beyond it; or a prop, from the front."""
    (x, y), dip = at, math.radians(anchor.inclination)
    if anchor.name.startswith("prop"):
        axes.plot([x - 0.25 * size, x], [y, y], color="black", linewidth=3, zorder=3)
        return
    free = anchor.free_length or 0.3 * size
    for start, end, width in ((0.0, free, 1), (free, free + 0.15 * size, 4)):
        xs, ys = zip(
            *((x + s * math.cos(dip), y - s * math.sin(dip)) for s in (start, end)), strict=True
        )
        axes.plot(xs, ys, color="0.2", linewidth=width, zorder=3)


def _fill(axes: Axes, corners: list[Point], colour: str) -> None:
    if len(corners) > 2:
        axes.add_patch(Polygon(corners, facecolor=colour, edgecolor=colour, linewidth=0.3))


def _load(axes: Axes, wall: Wall, load: GroundLoad, right: float, lift: float) -> None:
    """A bar that follows the ground, `lift` above it, with a tick down at each end."""
    start, end = (min(wall.section.crest[0] + x, right) for x in (load.start, load.end))
    if start == right:
        return
    xs = [start, *(x for x, _ in wall.ground if start < x < end), end]
    ys = [wall.surface(x)[1] for x in xs]
    path = [ys[0], *(y + lift for y in ys), ys[-1]]
    axes.plot([start, *xs, end], path, color="#762a83", linewidth=0.8)
    unit = "kN/m" if load.start == load.end else "kPa"
    text = f" {load.name}: {load.intensity:.3g} {unit} "
    side = "right" if end > (wall.section.crest[0] + right) / 2 else "center"
    axes.text(end, max(path), text, ha=side, va="bottom", size=7, color="#762a83")
