"""The report's figures, each of a size for the page."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from records import response_spectrum
from seismo.report import words
from seismo.report.dimensions import draw_dimensions
from seismo.report.document.draft import PAGE_INCHES
from seismo.report.embedded import draw_embedded, draw_pit
from seismo.report.scene import draw_scene
from seismo.report.section import draw_section
from seismo.report.terrain import draw_terrain
from walls import slopes
from walls.model import Wall

if TYPE_CHECKING:
    from seismo.action.displacement import Displacement
    from seismo.checks.base import Check
    from seismo.checks.slip_surfaces import Surface
    from seismo.codes.base import GroundMotionParameters
    from walls.embedded import EmbeddedWall

BLUE, RED = "#2166ac", "#b2182b"
PERIODS = np.linspace(0, 3, 151)
_STYLES = ("-", "--", ":", "-.")


def page(height: float, width: float = PAGE_INCHES) -> Figure:
    """An empty figure, in inches."""
    return Figure(figsize=(width, height), layout="constrained")


def _to_scale(figure: Figure, axes: Axes, tallest: float, room: float = 0.6) -> Figure:
    """As large as the page and `tallest` allow."""
    ratio = axes.get_data_ratio()
    height = min((PAGE_INCHES - 0.8) * ratio, tallest)
    figure.set_size_inches(max(height / ratio + 0.8, 4.5), height + room)
    return figure


def outline(wall: Wall | EmbeddedWall, large: bool) -> Figure:
    """The wall in its ground, with its dimensions."""
    axes = (figure := page(4)).subplots()
    if isinstance(wall, Wall):
        draw_dimensions(axes, wall.section, draw_scene(axes, wall))
    else:
        draw_pit(axes, wall)
    return _to_scale(figure, axes, 4.2 if large else 3.3)


def forces(wall: Wall | EmbeddedWall, check: Check) -> Figure:
    """One check's forces and base pressure; or an embedded wall's diagrams."""
    figure = page(4, 10)
    if not isinstance(wall, Wall):
        draw_embedded(figure, wall, check)
        figure.set_figheight(min(4.7 * figure.axes[0].get_data_ratio(), 7) + 1)
        return figure
    drawing, key = figure.subplots(2)
    draw_section(drawing, key, wall, check)
    heights = min(6.6 * drawing.get_data_ratio(), 4.4), 0.3 + 0.09 * len(check.forces)
    if grid := drawing.get_gridspec():
        grid.set_height_ratios(heights)
    figure.set_size_inches(7.4, sum(heights) + 0.9)
    return figure


def pressures(checks: Sequence[Check]) -> Figure:
    """For each check: the pressure on the thrust plane, and that under the base."""
    plane, under = (figure := page(3.2)).subplots(1, 2)
    for check, style in zip(checks, _STYLES, strict=False):
        assert check.body is not None
        assert check.base is not None
        H, foot, base = check.body.thrust_height, check.body.section.heel[1], check.base
        y, total = np.linspace(0, H, 101), np.zeros(101)
        for force in (one for one in check.forces if one.kind == "thrust"):
            share = (force.y - foot) / H
            shape = np.maximum(4 - 6 * share + (12 * share - 6) * y / H, 0)
            if not 1 / 3 <= share <= 2 / 3:  # a triangle over part of the height
                reach = 3 * H * max(min(share, 1 - share), 0.01)
                shape = np.maximum(1 - (y if share < 0.5 else H - y) / reach, 0)
            total += force.horizontal * shape / np.trapezoid(shape, y)
        plane.plot([0, *total, 0], [foot, *(y + foot), foot + H], style, c=BLUE, label=check.label)
        B = check.body.section.width
        start = 0.0 if base.eccentricity > 0 else B - base.compressed_width
        end = start + base.compressed_width
        if base.compressed_width:
            values = 0, base.toe_pressure, base.heel_pressure, 0
            under.plot([start, start, end, end], values, style, color=BLUE)
    plane.set(xlabel="horizontal earth pressure (kPa)", ylabel="y (m)", xlim=(0, None))
    under.set(xlabel="from the toe (m)", ylabel="base pressure (kPa)", ylim=(0, None))
    under.invert_yaxis()
    plane.legend(fontsize=8)
    return _ruled(figure)


def slip(surface: Surface, critical: Surface | None, chart: slopes.FactorMap | None) -> Figure:
    """The ground with its slip surface."""
    axes = (figure := page(5)).subplots()
    draw_terrain(axes, surface, critical, chart)
    count = len(figure.legend(loc="outside lower center", ncols=2, fontsize=8).get_texts())
    _to_scale(figure, axes, 3.6, 1.25 + 0.1 * count).set_figwidth(PAGE_INCHES)
    return figure


def spectra(
    actions: Sequence[GroundMotionParameters], found: Displacement | None, damping: float
) -> Figure:
    """The site's elastic spectra, with those of the scaled records."""
    axes = (figure := page(3.3, 7)).subplots()
    if found and found.runs:
        each = response_spectrum([run.motion for run in found.runs], PERIODS, damping)["pseudo"]
        axes.plot(PERIODS, each.T, color="0.75", linewidth=0.5)
        axes.plot(PERIODS, each.mean("record"), "-.", color=RED, label="mean of the records")
    for action, style in zip(actions, _STYLES, strict=False):
        if action.horizontal:
            values = [action.horizontal(T) for T in PERIODS]
            axes.plot(PERIODS, values, style, color="black", label=action.limit_state)
    axes.set(xlabel="period (s)", ylabel="elastic spectral acceleration (g)")
    axes.set(xlim=(0, PERIODS[-1]), ylim=(0, None))
    axes.legend(fontsize=8)
    return _ruled(figure)


def against_kc(found: Displacement) -> Figure:
    """Each record's displacement and the design value, with the wall's own kc."""
    axes, curve = (figure := page(3.3, 7)).subplots(), found.curve
    assert curve is not None
    assert found.kc is not None
    each, design = (np.ma.masked_less_equal(100 * curve[k].values, 0) for k in ("each", "design"))
    axes.semilogy(curve["kc"], each.T, color="0.75", linewidth=0.5)
    label = words.records(found.statistic, [run.name for run in found.runs])
    axes.semilogy(curve["kc"], design, color=BLUE, linewidth=2, label=label)
    axes.axvline(found.kc, color=RED, linestyle="--", label=f"kc = {found.kc:.3f}")
    if found.allowable:
        axes.axhline(100 * found.allowable, color="black", linestyle=":", label="allowable")
    axes.set(xlabel="kc (g)", ylabel="displacement (cm)", xlim=(0, None), ylim=(0.01, None))
    axes.yaxis.set_major_formatter("{x:g}")
    axes.legend(fontsize=8)
    return _ruled(figure)


def _ruled(figure: Figure) -> Figure:
    for axes in figure.axes:
        axes.grid(linewidth=0.3)
    return figure
