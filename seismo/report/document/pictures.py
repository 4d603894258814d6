"""The report's figures, each of a size for the page, in the language in use."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from records import response_spectrum
from records.measures import Array
from seismo.language import translated, with_decimal_mark
from seismo.messages import phrase
from seismo.report import words
from seismo.report.check_panels import draw_diagrams, draw_forces
from seismo.report.document.draft import PAGE_INCHES
from seismo.report.renderer import draw
from seismo.report.styles import BLUE, RED
from seismo.report.terrain import draw_terrain
from seismo.report.wrapping import translated_to_fit
from seismo.structures.drawing import ForceDrawing
from walls import slopes

if TYPE_CHECKING:
    from seismo.action.displacement import Displacement
    from seismo.checks.base import Check
    from seismo.checks.slip_surfaces import Surface
    from seismo.codes.base import GroundMotionParameters
    from seismo.structures.base import WallStructure

PERIODS = np.linspace(0, 3, 151)
LABEL_INCHES = 2.7  # the room for an axis's label, in a chart of the usual size
_LINE_STYLES = ("-", "--", ":", "-.")


def page(height: float, width: float = PAGE_INCHES) -> Figure:
    """Return an empty figure. Its sizes are in inches."""
    return Figure(figsize=(width, height), layout="constrained")


def _fit_to_page(figure: Figure, axes: Axes, tallest: float, room_for_text: float = 0.6) -> None:
    """Make a drawing that is to scale as large as the page and `tallest` allow, in inches."""
    height_over_width = axes.get_data_ratio()
    height = min((PAGE_INCHES - 0.8) * height_over_width, tallest)
    figure.set_size_inches(max(height / height_over_width + 0.8, 4.5), height + room_for_text)


def outline(structure: WallStructure, large: bool) -> Figure:
    """Return the wall in its ground, with its dimensions."""
    figure = page(4)
    axes = figure.subplots()
    draw(axes, structure.drawing())
    _fit_to_page(figure, axes, 4.2 if large else 3.3)
    return figure


def forces(structure: WallStructure, check: Check) -> Figure:
    """Return one check's forces and base pressure, or its diagrams along the wall."""
    figure = page(4, 10)
    drawing = structure.check_drawing(check)
    if isinstance(drawing, ForceDrawing):
        figure.set_size_inches(7.4, draw_forces(figure, drawing, tallest=4.4) + 0.9)
    else:
        figure.set_figheight(min(4.7 * draw_diagrams(figure, drawing), 7) + 1)
    return figure


def pressures(checks: Sequence[Check]) -> Figure:
    """Return, for each check, the pressure on the thrust plane and that under the base."""
    figure = page(3.2)
    on_plane, under_base = figure.subplots(1, 2)
    for check, style in zip(checks, _LINE_STYLES, strict=False):
        assert check.body is not None
        assert check.base is not None
        levels, pressure = _earth_pressure(check)
        outline_levels = [levels[0], *levels, levels[-1]]
        on_plane.plot(
            [0, *pressure, 0], outline_levels, style, c=BLUE, label=translated(check.label)
        )

        base = check.base
        if base.compressed_width:
            start = 0.0
            if base.eccentricity <= 0:
                start = check.body.section.width - base.compressed_width
            end = start + base.compressed_width
            values = 0, base.toe_pressure, base.heel_pressure, 0
            under_base.plot([start, start, end, end], values, style, color=BLUE)
    _label_axes(on_plane, phrase("horizontal earth pressure (kPa)"), "y (m)")
    on_plane.set_xlim(0, None)
    on_plane.legend(fontsize=8)
    _label_axes(under_base, phrase("from the toe (m)"), phrase("base pressure (kPa)"))
    under_base.set_ylim(0, None)
    under_base.invert_yaxis()
    return figure


def _earth_pressure(check: Check) -> tuple[Array, Array]:
    """Return levels on the thrust plane in m, and the horizontal pressure at each in kPa.

    Each thrust is spread linearly, so that the diagram has its size and its line of action.
    """
    assert check.body is not None
    height, foot = check.body.thrust_height, check.body.section.heel[1]
    y = np.linspace(0, height, 101)
    pressure = np.zeros_like(y)
    for force in check.forces:
        if force.kind != "thrust":
            continue
        relative_height = (force.y - foot) / height
        if 1 / 3 <= relative_height <= 2 / 3:  # a trapezoid over the whole height
            shape = np.maximum(4 - 6 * relative_height + (12 * relative_height - 6) * y / height, 0)
        else:  # a triangle from the nearer end
            length = 3 * height * max(min(relative_height, 1 - relative_height), 0.01)
            from_that_end = y if relative_height < 0.5 else height - y
            shape = np.maximum(1 - from_that_end / length, 0)
        pressure += force.horizontal * shape / np.trapezoid(shape, y)
    return y + foot, pressure


def slip(
    surface: Surface, kc_surface: Surface | None, factor_map: slopes.FactorMap | None
) -> Figure:
    """Return the ground with its slip surface and, if it is given, the surface of least kc."""
    figure = page(5)
    axes = figure.subplots()
    draw_terrain(axes, surface, kc_surface, factor_map)
    legend = figure.legend(loc="outside lower center", ncols=2, fontsize=8)
    _fit_to_page(figure, axes, 3.6, 1.25 + 0.1 * len(legend.get_texts()))
    figure.set_figwidth(PAGE_INCHES)
    return figure


def spectra(
    actions: Sequence[GroundMotionParameters], displacement: Displacement | None, damping: float
) -> Figure:
    """Return the site's elastic spectra, with those of the scaled records."""
    figure = page(3.3, 7)
    axes = figure.subplots()
    if displacement and displacement.runs:
        motions = [run.motion for run in displacement.runs]
        of_records = response_spectrum(motions, PERIODS, damping)["pseudo"]
        axes.plot(PERIODS, of_records.T, color="0.75", linewidth=0.5)
        label = translated(phrase("mean of the records"))
        axes.plot(PERIODS, of_records.mean("record"), "-.", color=RED, label=label)
    for action, style in zip(actions, _LINE_STYLES, strict=False):
        if action.horizontal:
            values = [action.horizontal(period) for period in PERIODS]
            axes.plot(PERIODS, values, style, color="black", label=action.limit_state)
    _label_axes(axes, phrase("period (s)"), phrase("elastic spectral acceleration (g)"))
    axes.set(xlim=(0, PERIODS[-1]), ylim=(0, None))
    axes.legend(fontsize=8)
    return figure


def against_kc(displacement: Displacement) -> Figure:
    """Return each record's displacement and the design value against kc, with the wall's own kc."""
    curve, kc = displacement.curve, displacement.kc
    assert curve is not None
    assert kc is not None
    figure = page(3.3, 7)
    axes = figure.subplots()
    # A logarithmic scale has no place for a displacement of zero.
    of_records = np.ma.masked_less_equal(100 * curve["each"].values, 0)
    design = np.ma.masked_less_equal(100 * curve["design"].values, 0)
    axes.semilogy(curve["kc"], of_records.T, color="0.75", linewidth=0.5)
    statistic = words.records(displacement.statistic, [run.name for run in displacement.runs])
    axes.semilogy(curve["kc"], design, color=BLUE, linewidth=2, label=translated(statistic))
    axes.axvline(kc, color=RED, linestyle="--", label=with_decimal_mark(f"kc = {kc:.3f}"))
    if displacement.allowable:
        label = translated(phrase("allowable"))
        axes.axhline(100 * displacement.allowable, color="black", linestyle=":", label=label)
    _label_axes(axes, "kc (g)", phrase("displacement (cm)"))
    axes.set(xlim=(0, None), ylim=(0.01, None))
    axes.yaxis.set_major_formatter("{x:g}")
    axes.legend(fontsize=8)
    return figure


def _label_axes(axes: Axes, x_label: str, y_label: str) -> None:
    """Give a chart its two labels and its grid."""
    axes.set_xlabel(translated_to_fit(x_label, LABEL_INCHES))
    axes.set_ylabel(translated_to_fit(y_label, LABEL_INCHES))
    axes.grid(linewidth=0.3)
