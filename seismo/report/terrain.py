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
from seismo.report.support_lines import draw_supports
from seismo.report.wrapping import translated_to_fit
from walls import slopes
from walls.geometry.polygons import Point

if TYPE_CHECKING:
    from seismo.checks.slip_surfaces import Surface

LAYER_COLOURS = ("#f3ecd9", "#dccba2", "#e9dfce", "#c7b890", "#e2e2d2", "#bfae9c")
LAYER_HATCHES = ("", "..", "", "//", "", "\\\\")
ZONE_COLOURS = ("#b9c9a3", "#d9b8a0", "#b7bfcf", "#cfc08a")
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
    members: list[slopes.Support | slopes.Pile] = [*section.supports, *section.piles]
    member_ends = [point for member in members for point in (member.head, member.end)]
    left, right = _horizontal_limits(section, slip_points, member_ends)
    x = _stations(section, left, right)
    ground, width = _levels(section.ground, x), right - left
    bottom = min(ground.min(), *(y for _, y in (*slip_points, *member_ends))) - 0.06 * width

    _draw_layers(axes, section, x, bottom)
    _draw_zones(axes, section, x, bottom)
    top = max(float(ground.max()), _draw_other_waters(axes, section, x))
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
    draw_supports(axes, surface)

    top += 0.07 * width
    if factor_map:
        _draw_factor_map(axes, factor_map, surface)
        left, right = min(left, factor_map.x[0]), max(right, factor_map.x[-1])
        top = max(top, factor_map.y[-1])
    axes.set(xlim=(left, right), ylim=(bottom, top), xlabel="x (m)", ylabel="y (m)")
    axes.set_aspect("equal")


def _horizontal_limits(
    section: slopes.Slope, slip_points: list[Point], member_ends: list[Point]
) -> tuple[float, float]:
    start, end = min(slip_points)[0], max(slip_points)[0]
    margin = (0.25 if section.body else 1.0) * (end - start)
    xs = [x for x, _ in member_ends]
    room = 0.08 * np.ptp([start, end, *xs])  # for the force at the end of a support
    left = min([start - margin, *(x - room for x in xs)])
    right = max([end + margin, *(x + room for x in xs)])
    return max(min(section.ground)[0], left), min(max(section.ground)[0], right)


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


def _draw_zones(axes: Axes, section: slopes.Slope, x: Array, bottom: float) -> None:
    """Draw each zone, clipped to the soil between the ground and the floor."""
    if section.floor is not None:
        bottom = max(bottom, section.floor)
    ground = np.maximum(_levels(section.ground, x), bottom)
    soil = [*zip(x, ground, strict=True), (x[-1], bottom), (x[0], bottom)]
    for index, zone in enumerate(section.zones):
        patch = Polygon(
            zone.outline,
            facecolor=ZONE_COLOURS[index % len(ZONE_COLOURS)],
            edgecolor="#5f6b55",
            linewidth=0.7,
            label=translated(_layer_label(len(section.layers) + index + 1, zone.soil)),
        )
        axes.add_patch(patch)
        patch.set_clip_path(Polygon(soil, transform=axes.transData))


def _draw_other_waters(axes: Axes, section: slopes.Slope, x: Array) -> float:
    """Draw the water before a drawdown, and the soils' own lines. Return their highest level."""
    lines = [(section.water_before, phrase("water before the drawdown"), ":")]
    for number, soil in enumerate(section.soils, 1):
        lines.append((soil.water, phrase("water of soil {name}", name=number), "--"))
    highest = -np.inf
    for line, label, style in lines:
        if line:
            levels = _levels(line, x)
            axes.plot(x, levels, style, color=WATER_LINE, linewidth=1, label=translated(label))
            highest = max(highest, float(levels.max()))
    return highest


def _layer_label(number: int, layer: slopes.SlopeLayer) -> Message:
    """Return a layer's number and name, with its weight and strength."""
    name = translated(layer.name)[:LONGEST_NAME].replace("$", r"\$")  # or it starts mathematics
    properties = [phrase("{unit_weight:.3g} kN/m³", unit_weight=layer.unit_weight)]
    if layer.power:
        a, b, d = layer.power.a, layer.power.b, layer.power.d
        properties.append(phrase("τ = {a:.3g} (s' + {d:.3g})^{b:.3g} kPa", a=a, b=b, d=d))
    elif layer.cu is None:
        properties.append(phrase("φ' {phi:g}°", phi=layer.phi))
        properties.append(phrase("c' {cohesion:.3g} kPa", cohesion=layer.cohesion))
    else:
        properties.append(phrase("cu {cu:.3g} kPa", cu=layer.cu))
    if layer.cu_gradient:
        properties.append(phrase("{gradient:+.3g} kPa/m", gradient=layer.cu_gradient))
    if layer.undrained:
        d, psi = layer.undrained.d, layer.undrained.psi
        properties.append(phrase("d {d:.3g} kPa, ψ {psi:g}°", d=d, psi=psi))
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
            heights, text = np.full(len(x), band_height), f"{strip.pressure:.3g} kPa"
            if strip.end_pressure is not None and strip.end_pressure != strip.pressure:
                pressures = np.array([strip.pressure, strip.end_pressure])
                heights *= np.interp(x, [strip.start, strip.end], pressures / pressures.max())
                text = f"{strip.pressure:.3g} → {strip.end_pressure:.3g} kPa"
            axes.fill_between(x, y, y + heights, fc="none", ec=LOAD, hatch="||||", linewidth=0.6)
            text = with_decimal_mark(text)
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
