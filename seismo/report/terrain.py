"""A slope to scale, with its layers, water, loads and slip surface, under a map of the factor."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon

from records.measures import Array
from seismo.language import translated, with_decimal_mark
from seismo.messages import Message, joined, phrase, prefixed
from seismo.report.styles import BLUE, CONCRETE, GROUND_LINE, LOAD, OPEN_WATER, RED, WATER_LINE
from seismo.report.wrapping import translated_to_fit
from walls import slopes
from walls.geometry.polygons import Point

if TYPE_CHECKING:
    from seismo.checks.slip_surfaces import Surface

LAYER_COLOURS = ("#f3ecd9", "#dccba2", "#e9dfce", "#c7b890", "#e2e2d2", "#bfae9c")
LAYER_HATCHES = ("", "..", "", "//", "", "\\\\")
BESIDE_STEP = 1e-6  # m: either side of a vertical step
LONGEST_NAME = 24  # letters of a layer's name, in the legend
CONTOURS = (1.0, 1.01, 1.03, 1.06, 1.1, 1.2, 1.4, 1.7)  # times the least factor


def draw_terrain(
    axes: Axes, surface: Surface, kc_surface: Surface | None, factor_map: slopes.FactorMap | None
) -> None:
    """Draw the section with a slip surface and, if it is given, the surface of least kc.

    Around a wall, the far ground is left off the page.
    """
    section = surface.section
    slip_points = [*surface.points, *(kc_surface.points if kc_surface else ())]
    left, right = _horizontal_limits(section, slip_points)
    x = _stations(section, left, right)
    ground, width = _levels(section.ground, x), right - left
    bottom = min(ground.min(), *(y for _, y in slip_points)) - 0.06 * width

    _draw_layers(axes, section, x, bottom)
    top = float(ground.max())
    if section.water:
        water = _levels(section.water, x)
        axes.fill_between(x, np.maximum(water, ground), ground, color=OPEN_WATER, linewidth=0)
        label = translated(phrase("water"))
        axes.plot(x, water, "-.", color=WATER_LINE, linewidth=1.1, label=label)
        top = max(top, float(water.max()))
    axes.plot(x, ground, color=GROUND_LINE, linewidth=1)
    if section.body:
        axes.add_patch(Polygon(section.body.outline, fc=CONCRETE, ec="black", zorder=2.5))
    _draw_loads(axes, section, left, right)
    _draw_slip_surfaces(axes, surface, kc_surface)

    top += 0.07 * width
    if factor_map:
        _draw_factor_map(axes, factor_map, surface)
        left, right = min(left, factor_map.x[0]), max(right, factor_map.x[-1])
        top = max(top, factor_map.y[-1])
    axes.set(xlim=(left, right), ylim=(bottom, top), xlabel="x (m)", ylabel="y (m)")
    axes.set_aspect("equal")


def _horizontal_limits(section: slopes.Slope, slip_points: list[Point]) -> tuple[float, float]:
    start, end = min(slip_points)[0], max(slip_points)[0]
    margin = (0.25 if section.body else 1.0) * (end - start)
    return max(min(section.ground)[0], start - margin), min(max(section.ground)[0], end + margin)


def _stations(section: slopes.Slope, left: float, right: float) -> Array:
    """Return the x at which the lines are drawn: evenly spaced, and either side of each corner."""
    lines = (section.ground, section.water, *(layer.top for layer in section.layers))
    corners = np.array([x for line in lines for x, _ in line])
    x = [*(corners - BESIDE_STEP), *(corners + BESIDE_STEP), *np.linspace(left, right, 400)]
    return np.unique(np.clip(x, left + BESIDE_STEP, right - BESIDE_STEP))


def _levels(line: tuple[Point, ...], x: Array) -> Array:
    """Return the y of a line at each x. The line may run either way."""
    if line[0][0] > line[-1][0]:
        line = line[::-1]
    line_x, line_y = np.array(line).T
    return np.asarray(np.interp(x, line_x, line_y))


def _draw_layers(axes: Axes, section: slopes.Slope, x: Array, bottom: float) -> None:
    top = _levels(section.ground, x)
    for index, layer in enumerate(section.layers):
        if layer.top:
            top = np.minimum(top, _levels(layer.top, x))
        axes.fill_between(
            x,
            np.maximum(top, bottom),
            bottom,
            facecolor=LAYER_COLOURS[index % len(LAYER_COLOURS)],
            hatch=LAYER_HATCHES[index % len(LAYER_HATCHES)],
            edgecolor="#a59878",
            linewidth=0.5,
            label=translated(_layer_label(index + 1, layer)),
        )
    if section.floor is not None and section.floor > bottom:
        label = translated(phrase("hard stratum"))
        axes.fill_between(x, section.floor, bottom, color="0.55", label=label)


def _layer_label(number: int, layer: slopes.SlopeLayer) -> Message:
    """Return a layer's number and name, with its weight and strength."""
    name = translated(layer.name)[:LONGEST_NAME].replace("$", r"\$")  # or it starts mathematics
    properties = [phrase("{unit_weight:.3g} kN/m³", unit_weight=layer.unit_weight)]
    if layer.cu is None:
        properties.append(phrase("φ' {phi:g}°", phi=layer.phi))
        properties.append(phrase("c' {cohesion:.3g} kPa", cohesion=layer.cohesion))
    else:
        properties.append(phrase("cu {cu:.3g} kPa", cu=layer.cu))
    if layer.ru:
        properties.append(phrase("ru {ru:g}", ru=layer.ru))
    return prefixed(f"{number} {name}".strip(), joined(properties))


def _draw_loads(axes: Axes, section: slopes.Slope, left: float, right: float) -> None:
    band_height = 0.015 * (right - left)
    for strip in section.strips:
        start, end = max(strip.start, left), min(strip.end, right)
        if start < end:
            x = np.linspace(start + BESIDE_STEP, end - BESIDE_STEP, 50)
            y = _levels(section.ground, x)
            axes.fill_between(
                x, y, y + band_height, fc="none", ec=LOAD, hatch="||||", linewidth=0.6
            )
            text = with_decimal_mark(f"{strip.pressure:.3g} kPa")
            axes.text(x[25], y[25] + 1.3 * band_height, text, color=LOAD, size=7, ha="center")
    for load in section.lines:
        if left <= load.x <= right:
            either_side = np.array([load.x - BESIDE_STEP, load.x + BESIDE_STEP])
            level = _levels(section.ground, either_side).max()
            axes.annotate(
                with_decimal_mark(f"{load.vertical:.3g} kN/m"),
                (load.x, level),
                (load.x, level + 3.5 * band_height),
                arrowprops={"arrowstyle": "-|>", "color": LOAD},
                color=LOAD,
                size=7,
                ha="center",
            )


def _draw_slip_surfaces(axes: Axes, surface: Surface, kc_surface: Surface | None) -> None:
    result = surface.result
    for soil_slice in result.slices:
        just_inside = np.array([soil_slice.left + BESIDE_STEP])
        base = _levels(result.points, just_inside)[0]
        top = _levels(surface.section.ground, just_inside)[0]
        axes.plot([soil_slice.left, soil_slice.left], [base, top], color="0.45", linewidth=0.25)
    if surface.tried > 1:
        label = translated(phrase("critical surface, F = {factor:.3f}", factor=result.factor))
    else:
        label = translated(phrase("given surface, F = {factor:.3f}", factor=result.factor))
    axes.plot(*zip(*surface.points, strict=True), color=RED, linewidth=2, label=label, zorder=3)
    if kc_surface:
        label = with_decimal_mark(f"kc = {kc_surface.result.kh:.3f}")
        axes.plot(*zip(*kc_surface.points, strict=True), "--", color=BLUE, label=label, zorder=3)


def _draw_factor_map(axes: Axes, factor_map: slopes.FactorMap, surface: Surface) -> None:
    factors = np.ma.masked_invalid(np.array(factor_map.values, dtype=np.float64))
    if factors.count() > 3 and factors.min() < factors.max():
        contours = float(factors.min()) * np.array(CONTOURS)
        bands = axes.contourf(
            factor_map.x, factor_map.y, factors, contours, cmap="YlOrRd_r", alpha=0.7
        )
        axes.contour(bands, colors="white", linewidths=0.4)  # they part the bands in grey print
        bar = axes.figure.colorbar(bands, ax=axes, shrink=0.6, format="%.2f", pad=0.02)
        label = phrase("least factor of the circles about each centre")
        bar.set_label(translated_to_fit(label, 2.5, font_size=8), size=8)
    if surface.circle:
        axes.plot(*surface.circle[:2], "+", color="black", markersize=9)
