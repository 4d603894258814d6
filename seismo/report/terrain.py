"""A slope to scale, with its layers, water, loads and slip surface, under a map of the factor."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon

from records.measures import Array
from seismo.report.scene import CONCRETE, EDGE, POOL, WATER
from walls import slopes
from walls.geometry.polygons import Point

if TYPE_CHECKING:
    from seismo.checks.slip_surfaces import Surface

SOILS = ("#f3ecd9", "#dccba2", "#e9dfce", "#c7b890", "#e2e2d2", "#bfae9c")
HATCHES = ("", "..", "", "//", "", "\\\\")
SLIP, CRITICAL, LOAD = "#b2182b", "#2166ac", "#762a83"
SIDE = 1e-6  # m: either side of a vertical step


def draw_terrain(
    axes: Axes, surface: Surface, critical: Surface | None, chart: slopes.FactorMap | None
) -> None:
    """`critical` is the surface of least kc. Around a wall, the far ground is left off the page."""
    section, result = surface.section, surface.result
    xs = [x for one in (surface, critical) if one for x, _ in one.points]
    left, right = min(section.ground)[0], max(section.ground)[0]
    room = (0.25 if section.body else 1.0) * (max(xs) - min(xs))
    left, right = max(left, min(xs) - room), min(right, max(xs) + room)
    lines = (section.ground, section.water, *(layer.top for layer in section.layers))
    corners = [x + side for line in lines for x, _ in line for side in (-SIDE, SIDE)]
    x = np.unique(np.clip([*corners, *np.linspace(left, right, 400)], left + SIDE, right - SIDE))
    ground, size = _levels(section.ground, x), right - left
    deepest = min(ground.min(), *(y for one in (surface, critical) if one for _, y in one.points))
    bottom = deepest - 0.06 * size

    top = ground
    for number, layer in enumerate(section.layers):
        top = np.minimum(top, _levels(layer.top, x)) if layer.top else top
        axes.fill_between(
            *(x, np.maximum(top, bottom), bottom),
            facecolor=SOILS[number % len(SOILS)],
            hatch=HATCHES[number % len(HATCHES)],
            edgecolor="#a59878",
            linewidth=0.5,
            label=_soil(number, layer),
        )
    if section.floor is not None and section.floor > bottom:
        axes.fill_between(x, section.floor, bottom, color="0.55", label="hard stratum")
    highest = float(ground.max())
    if section.water:
        water = _levels(section.water, x)
        axes.fill_between(x, np.maximum(water, ground), ground, color=POOL, linewidth=0)
        axes.plot(x, water, "-.", color=WATER, linewidth=1.1, label="water")
        highest = max(highest, float(water.max()))
    axes.plot(x, ground, color=EDGE, linewidth=1)
    if section.body:
        axes.add_patch(Polygon(section.body.outline, fc=CONCRETE, ec="black", zorder=2.5))
    _loads(axes, section, left, right)

    for one in result.slices:
        foot = _levels(result.points, np.array([one.left + SIDE]))[0]
        head = _levels(section.ground, np.array([one.left + SIDE]))[0]
        axes.plot([one.left, one.left], [foot, head], color="0.45", linewidth=0.25)
    label = f"{'critical' if surface.tried > 1 else 'given'} surface, F = {result.factor:.3f}"
    axes.plot(*zip(*surface.points, strict=True), color=SLIP, linewidth=2, label=label, zorder=3)
    if critical:
        label = f"kc = {critical.result.kh:.3f}"
        axes.plot(*zip(*critical.points, strict=True), "--", color=CRITICAL, label=label, zorder=3)
    highest += 0.07 * size
    if chart:
        _map(axes, chart, surface)
        left, right = min(left, chart.x[0]), max(right, chart.x[-1])
        highest = max(highest, chart.y[-1])
    axes.set(xlim=(left, right), ylim=(bottom, highest), xlabel="x (m)", ylabel="y (m)")
    axes.set_aspect("equal")


def _levels(line: tuple[Point, ...], x: Array) -> Array:
    xs, ys = np.array(line if line[0][0] <= line[-1][0] else line[::-1]).T
    return np.asarray(np.interp(x, xs, ys))


def _soil(number: int, layer: slopes.SlopeLayer) -> str:
    drained = f"φ' {layer.phi:g}°, c' {layer.cohesion:.3g} kPa"
    strength = drained if layer.cu is None else f"cu {layer.cu:.3g} kPa"
    name = f"{number + 1} {layer.name[:24]}".strip().replace("$", r"\$")
    ru = f", ru {layer.ru:g}" if layer.ru else ""
    return f"{name}: {layer.unit_weight:.3g} kN/m³, {strength}{ru}"


def _loads(axes: Axes, section: slopes.Slope, left: float, right: float) -> None:
    lift = 0.015 * (right - left)
    for strip in section.strips:
        start, end = max(strip.start, left), min(strip.end, right)
        if start < end:
            x = np.linspace(start + SIDE, end - SIDE, 50)
            y = _levels(section.ground, x)
            axes.fill_between(x, y, y + lift, fc="none", ec=LOAD, hatch="||||", linewidth=0.6)
            text = f"{strip.pressure:.3g} kPa"
            axes.text(x[25], y[25] + 1.3 * lift, text, color=LOAD, size=7, ha="center")
    for line in (one for one in section.lines if left <= one.x <= right):
        level = _levels(section.ground, np.array([line.x - SIDE, line.x + SIDE])).max()
        arrow = {"arrowstyle": "-|>", "color": LOAD}
        text = f"{line.vertical:.3g} kN/m"
        place = line.x, level + 3.5 * lift
        axes.annotate(text, (line.x, level), place, arrowprops=arrow, c=LOAD, size=7, ha="center")


def _map(axes: Axes, chart: slopes.FactorMap, surface: Surface) -> None:
    values = np.ma.masked_invalid(np.array(chart.values, dtype=np.float64))
    if values.count() > 3 and (least := float(values.min())) < float(values.max()):
        steps = least * np.array([1.0, 1.01, 1.03, 1.06, 1.1, 1.2, 1.4, 1.7])
        filled = axes.contourf(chart.x, chart.y, values, steps, cmap="YlOrRd_r", alpha=0.7)
        axes.contour(filled, colors="white", linewidths=0.4)  # which part the bands in grey print
        bar = axes.figure.colorbar(filled, ax=axes, shrink=0.6, format="%.2f", pad=0.02)
        bar.set_label("least factor of the circles about each centre", size=8)
    if surface.circle:
        axes.plot(*surface.circle[:2], "+", color="black", markersize=9)
