"""The wall to scale, with the forces of one check and the pressure under its base."""

import math

from matplotlib.axes import Axes
from matplotlib.patches import FancyArrowPatch, Polygon

from seismo.checks.base import Check
from seismo.report.scene import EDGE, WATER, draw_scene
from walls import Contact, Force
from walls.geometry.polygons import Point
from walls.model import Wall

COLOURS = {
    **{"weight": "black", "inertia": "#b2182b", "thrust": "#2166ac"},
    **{"water": WATER, "applied": "#762a83", "passive": "#1b7837"},
}
LONGEST_ARROW = 0.33  # of the wall's height
HEAD = 0.04  # of the wall's height: about an arrowhead's length
CROWDED = 0.05  # of the wall's height: numbers nearer than this would overlap


def draw_section(axes: Axes, key: Axes, wall: Wall, check: Check) -> None:
    """Draw the section. Arrows are to one scale, and numbered as in the legend on `key`."""
    assert check.body is not None
    size = draw_scene(axes, wall)
    body, (x0, y0) = check.body, check.body.origin
    plane = (body.section.heel, body.plane_top)
    axes.plot(
        *zip(*((x + x0, y + y0) for x, y in plane), strict=True), ":", color=EDGE, linewidth=1
    )
    if any(body.origin) or body.section.plug:
        x1, y1 = body.section.heel
        axes.plot([x0, x0 + x1], [y0, y0 + y1], color="#b2182b", linewidth=1.5)
    if (angle := check.terms["wedge_angle"]) is not None:
        _wedge(axes, body, angle)
    if check.base is not None and check.joint is None:
        _pressure(axes, check.base, body, 0.13 * size)

    largest = max(math.hypot(force.horizontal, force.vertical) for force in check.forces)
    tails: dict[Point, Point] = {}
    places: list[Point] = []
    for number, force in enumerate(check.forces, 1):
        place = _arrow(axes, force, number, LONGEST_ARROW * size / largest, tails, size)
        while any(math.dist(place, other) < CROWDED * size for other in places):
            place = place[0], place[1] + CROWDED * size / 4
        places.append(place)
        axes.text(*place, str(number), color=COLOURS[force.kind], size=8, ha="center", va="center")
    key.axis("off")
    key.legend(
        handles=axes.get_legend_handles_labels()[0],
        title="Design forces in kN/m: outward, downward",
        loc="upper center",
        ncols=2,
        fontsize=8,
        title_fontsize=8,
        frameon=False,
        handlelength=0,
        labelcolor="linecolor",
    )
    shaking = (
        f": kh = {check.kh:.3f}, kv = {check.kv:+z.3f}" if check.situation == "seismic" else ""
    )
    replaced = f" (replaced by {check.replaced_by})" if check.replaced_by else ""
    axes.set_title(f"Forces for {check.label}{replaced}{shaking}", size=10)


def _wedge(axes: Axes, body: Wall, angle: float) -> None:
    """The slip plane, as far as the ground or the page's edge."""
    (x0, y0), (dx, dy) = body.section.heel, body.origin
    c, s = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    lengths = (body.thrust_height * step / 100 for step in range(1, 500))
    points = [(x0 + c * length, y0 + s * length) for length in lengths]
    x, y = next(((x, y) for x, y in points if y >= body.surface(x)[1]), points[-1])
    axes.plot([x0 + dx, x + dx], [y0 + dy, y + dy], "--", color=EDGE, linewidth=1)
    axes.annotate(
        f"wedge {angle:.1f}°",
        (x0 + dx, y0 + dy),
        (14, 0),
        textcoords="offset points",
        size=8,
        color=EDGE,
    )


def _pressure(axes: Axes, base: Contact, body: Wall, depth: float) -> None:
    """Under the plane that was checked, and square to it."""
    B, tilt, y0 = body.section.width, math.radians(body.section.tilt), body.origin[1]
    lowest = y0 + body.section.heel[1]
    if base.compressed_width == 0:
        axes.text(0, lowest - depth / 2, "no pressure can hold the resultant", size=8)
        return
    start = 0.0 if base.eccentricity > 0 else B - base.compressed_width
    end, scale = start + base.compressed_width, depth / base.peak_pressure
    along = [
        (start, 0),
        (start, scale * base.toe_pressure),
        (end, scale * base.heel_pressure),
        (end, 0),
    ]
    c, s = math.cos(tilt), math.sin(tilt)
    corners = [(u * c - v * s, y0 - u * s - v * c) for u, v in along]
    axes.add_patch(Polygon(corners, facecolor="white", edgecolor="grey", hatch="|||", zorder=1.5))
    text = f"{base.toe_pressure:.0f} kPa at the toe, {base.heel_pressure:.0f} at the heel"
    axes.text(0, lowest - 1.15 * depth, text, va="top", size=8)


def _arrow(
    axes: Axes, force: Force, number: int, scale: float, tails: dict[Point, Point], size: float
) -> Point:
    """Draw a force, and give the place for its number.

    A push points at its place, behind any other there. A weight or an inertia starts from its own.
    """
    dx, dy = -force.horizontal * scale, -force.vertical * scale
    at, gap = (force.x, force.y), 0.035 * size
    if force.kind in ("weight", "inertia"):
        tail, tip = at, (force.x + dx, force.y + dy)
        place = tip[0] + (gap if force.kind == "weight" else -gap), tip[1]
    else:
        tip = tails.get(at, at)
        tail = tails[at] = tip[0] - dx, tip[1] - dy
        length = math.hypot(dx, dy) or 1.0
        beyond = max(length, HEAD * size) + gap
        place = tip[0] - beyond * dx / length, tip[1] - beyond * dy / length
        if tip == at and length > 2 * HEAD * size:  # beside it, clear of an arrow that follows
            place = at[0] - dx / 2 + gap * dy / length, at[1] - dy / 2 - gap * dx / length
    colour = COLOURS[force.kind]
    style = {"arrowstyle": "-|>", "mutation_scale": 9, "shrinkA": 0, "shrinkB": 0, "zorder": 4}
    axes.add_patch(FancyArrowPatch(tail, tip, color=colour, **style))  # type: ignore[arg-type]
    label = f"{number}  {force.name}: {force.horizontal:z.1f}, {force.vertical:z.1f}"
    axes.plot(*at, linestyle="", color=colour, label=label)
    axes.plot(*at, ".", color=colour, markersize=4, zorder=4)
    return place
