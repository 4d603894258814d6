"""Whole figures, through Matplotlib's object API: no window opens and no state is kept.

Each study has one function of its result, which draws in the language in use.
"""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING

from matplotlib.figure import Figure, SubFigure

from records import Record
from seismo.codes import CODES
from seismo.language import current_language, in_language, translated, with_decimal_mark
from seismo.messages import phrase
from seismo.report import (
    calibrate,
    column,
    compare,
    motions,
    pisanu,
    risk,
    select,
    site,
    size,
    slope,
    words,
)
from seismo.report.charts import ROW_INCHES, draw_chart_row
from seismo.report.check_panels import draw_diagrams, draw_forces
from seismo.report.members import draw_members
from seismo.report.renderer import draw
from seismo.report.styles import BLUE, RED
from seismo.report.terrain import draw_terrain
from seismo.report.tick_labels import with_local_ticks
from seismo.report.views import Result, figure_of
from seismo.report.wrapping import translated_to_fit
from seismo.structures.drawing import ForceDrawing
from seismo.studies.calibrate.study import CalibrateResult
from seismo.studies.check.study import CheckResult
from seismo.studies.compare import CompareResult
from seismo.studies.risk.result import RiskResult
from seismo.studies.select import SelectResult
from seismo.studies.site import SiteResult
from seismo.studies.size.pisanu import PisanuResult
from seismo.studies.size.study import SizeResult
from seismo.studies.slope.study import SlopeResult

if TYPE_CHECKING:
    import xarray as xr

QUIET = 0.1  # of the peak: weaker shaking at either end of a record is left off the page
TOPPLED = 90  # degrees of rotation

_POLARITIES = {
    "normal": phrase("normal polarity"),
    "inverse": phrase("inverse polarity"),
}


def plot(result: Result, *, lang: str | None = None) -> Figure:
    """Return the figure of a study's result, as `--plot` saves it.

    Parameters
    ----------
    result : Result
        What `check`, `size`, `slope`, `site`, `select`, `compare`, `calibrate` or `risk` returned.
    lang : {"en", "it"}, optional
        The language of the texts and of the decimal mark. By default it is the language in use,
        which is English outside `seismo.language.in_language`.

    Returns
    -------
    matplotlib.figure.Figure
        A new figure. No window opens: save it with its method `savefig`.

    Raises
    ------
    InputError
        If `result` is not the result of a study of one case, or if the language is not known.

    Examples
    --------
    >>> import seismo
    >>> from seismo.examples import EXAMPLES
    >>> result = seismo.check(seismo.load(EXAMPLES["embedded"]))
    >>> figure = seismo.plot(result, lang="it")
    >>> figure.axes[1].get_xlabel().splitlines()
    ['pressione netta (kPa)', 'picco -57,0']
    """
    with in_language(current_language() if lang is None else lang):
        return with_local_ticks(figure_of(result))


def check_figure(result: CheckResult) -> Figure:
    """Return the wall in its tightest check and, if it has them, its members and how it slides."""
    return _wall_figure(result, words.verdict(result))


def size_figure(result: SizeResult) -> Figure:
    """Return the minimum section with its dimensions, beside the figure of its check."""
    return _wall_figure(result.check, size.headline(result), with_dimensions=True)


def pisanu_figure(result: PisanuResult) -> Figure:
    """Return the charts of Pisanu's method."""
    figure = _page(12, 7, result.title, pisanu.headline(result))
    pisanu.draw_pisanu(figure, result)
    return figure


def risk_figure(result: RiskResult) -> Figure:
    """Return the curves of the risk study."""
    figure = _page(9, 8 if result.samples else 4.6, result.title, risk.headline(result))
    risk.draw_risk(figure, result)
    return figure


def calibrate_figure(result: CalibrateResult) -> Figure:
    """Return the curves from which the calibration reads its coefficients."""
    figure = _page(8.5, 6.2, result.title, calibrate.headline(result))
    calibrate.draw_calibration(figure, result)
    return figure


def compare_figure(result: CompareResult) -> Figure:
    """Return the codes side by side."""
    figure = _page(12, 4.4, result.title, compare.headline(result))
    compare.draw_comparison(figure, result)
    return figure


def select_figure(result: SelectResult) -> Figure:
    """Return the spectra of the selected records, with the target."""
    figure = _page(9, 5.6, result.title, select.headline(result))
    select.draw_selection(figure, result)
    return figure


def site_figure(result: SiteResult) -> Figure:
    """Return the code's spectra and, if the case has a soil column, that column's response."""
    basis = phrase(
        "{code}, {damping:g} % damping",
        code=CODES[result.code].name,
        damping=100 * result.case.site.damping,
    )
    response = result.design.column
    if response is None:
        figure = _page(10, 4.8, result.title, basis)
        site.draw_spectra(figure, result)
        return figure
    has_spectra = bool(result.design.horizontal)
    figure = _page(10, 9 if has_spectra else 5, result.title, column.summary(response))
    panels = figure.subfigures(2 if has_spectra else 1, squeeze=False)[:, 0]
    column.draw_column(panels[0], response, result.design.name)
    if has_spectra:
        site.draw_spectra(panels[1], result)
        title = phrase("The code's spectra with that SS: {basis}", basis=basis)
        panels[1].suptitle(translated(title), size=10)
    return figure


def slope_figure(result: SlopeResult) -> Figure:
    """Return the section with the slip surface of its tightest check."""
    figure = _page(11, 7, result.title, slope.headline(result))
    axes = figure.subplots()
    draw_terrain(axes, result.surface, result.kc_surface, result.factor_map())
    method = words.METHODS[result.method]
    title = phrase("{check}, by {method}", check=result.tightest.label, method=method)
    axes.set_title(translated(title), size=10)
    legend = figure.legend(loc="outside lower center", ncols=3, fontsize=8)
    figure.set_figheight(min(9 * axes.get_data_ratio(), 8) + 1.8 + 0.07 * len(legend.get_texts()))
    return figure


def _page(width: float, height: float, title: str | None, headline: str) -> Figure:
    """Return an empty figure, of a size in inches, under the case's title and a headline."""
    figure = Figure(figsize=(width, height))
    short_title = textwrap.shorten(title or "", int(10 * width))
    heading = f"{short_title}\n{translated(headline)}".strip()
    figure.suptitle(heading, size=11, parse_math=False, wrap=True)
    figure.set_layout_engine("constrained", w_pad=0.12)
    return figure


def _wall_figure(result: CheckResult, headline: str, with_dimensions: bool = False) -> Figure:
    structure = result.structure
    drawing = structure.check_drawing(structure.check_to_draw(result.checks))
    history = _history_to_draw(result)

    widths = [7.5 if isinstance(drawing, ForceDrawing) else 11.0]  # inches, as are the heights
    if result.sections:
        widths.append(1 + 2.2 * len(result.sections))
    if history is not None:
        widths.append(6.0)
    if with_dimensions:
        widths.insert(0, 6.0)
    figure = _page(sum(widths), 6.5, result.title, headline)
    chart_rows = result.own.charts() if result.own else ()
    top: Figure | SubFigure = figure
    if chart_rows:
        heights = [1.4, *(1 for _ in chart_rows)]
        top, *lower = figure.subfigures(len(heights), height_ratios=heights, squeeze=False)[:, 0]
        for panel, row in zip(lower, chart_rows, strict=True):
            draw_chart_row(panel, row)
            panel.suptitle(translated(row.caption), size=10)
    panels = top.subfigures(1, len(widths), width_ratios=widths, squeeze=False)[0]
    is_alone = len(panels) == 1
    if with_dimensions:
        draw(panels[0].subplots(), structure.drawing())
        panels = panels[1:]
    wall_panel = panels[0]

    if isinstance(drawing, ForceDrawing):
        height = draw_forces(wall_panel, drawing, tallest=6.0) + 1.7
        wall_panel.axes[0].set_anchor("W")  # or the layout leaves the axis's label no room
        figure.set_figheight(height if is_alone else max(height, 7))
    else:
        height = min(5 * draw_diagrams(wall_panel, drawing), 7) + 2
        wall_panel.suptitle(translated(drawing.title), size=10, parse_math=False)
        figure.set_figheight(height if is_alone else max(height, 6.5))
    if chart_rows:
        figure.set_figheight(ROW_INCHES * sum(heights))
    if result.sections:
        draw_members(panels[1], result.sections)
    if history is not None:
        draw_history(panels[-1], history)
    return figure


def _history_to_draw(result: CheckResult) -> xr.Dataset | None:
    """Return the history of sliding, or that of tilting if it is larger and nothing topples."""
    sliding, tilting = result.displacement, result.tilt
    if tilting and (tilting.design or 0) > (sliding.design or 0):
        topples = any(run.rotation == TOPPLED for run in tilting.runs)
        if not topples:
            return tilting.history
    return sliding.history


def record_figure(records: Sequence[Record], spectra: xr.Dataset) -> Figure:
    """Return the strongest record's histories, with every record's Husid plot and spectra."""
    figure = Figure(figsize=(13, 8), layout="constrained")
    motions.draw_records(figure, records, spectra)
    return with_local_ticks(figure)


def history_figure(history: xr.Dataset) -> Figure:
    """Return one record's acceleration, sliding velocity and displacement."""
    figure = Figure(figsize=(7, 7), layout="constrained")
    draw_history(figure, history)
    return with_local_ticks(figure)


def draw_history(panel: Figure | SubFigure, history: xr.Dataset) -> None:
    """Draw the polarity that slides more in full, and the other's displacement beside it."""
    by_displacement = history.sortby(history["displacement"].isel(time=-1, drop=True))
    lesser, larger = by_displacement.isel(polarity=0), by_displacement.isel(polarity=1)
    time, kc = history["time"].values, history["kc"].item()
    acceleration, velocity, displacement = panel.subplots(3, 1, sharex=True)
    label_room = 1.7  # inches: the height of one of the three

    acceleration.plot(time, larger["acceleration"], color="0.25", linewidth=0.5)
    label = with_decimal_mark(f"kc = {kc:.3f}")
    acceleration.axhline(kc, color=RED, linestyle="--", linewidth=1, label=label)
    acceleration.legend(loc="upper right", fontsize=8)
    acceleration.set_ylabel(translated_to_fit(phrase("ground acceleration (g)"), label_room))
    title = f"{history['record'].item()}, {translated(_POLARITIES[larger['polarity'].item()])}"
    acceleration.set_title(textwrap.fill(title, 70), size=10, parse_math=False)

    velocity.plot(time, 100 * larger["velocity"], color=BLUE, linewidth=0.8)
    if history.attrs.get("model") == "tilting block":
        label = phrase("the top's velocity in tilting (cm/s)")
    else:
        label = phrase("sliding velocity (cm/s)")
    velocity.set_ylabel(translated_to_fit(label, label_room))

    for run, colour, style in ((larger, BLUE, "-"), (lesser, "grey", "--")):
        label = translated(_final_displacement(run))
        displacement.plot(time, 100 * run["displacement"], style, color=colour, label=label)
    displacement.legend(loc="lower right", fontsize=8)
    displacement.set_xlabel(translated(phrase("time (s)")))
    displacement.set_ylabel(translated(phrase("displacement (cm)")))
    displacement.set_xlim(_times_of_motion(history))
    for axes in (acceleration, velocity, displacement):
        axes.grid(linewidth=0.3)


def _final_displacement(run: xr.Dataset) -> str:
    centimetres = words.cm(run["displacement"].values[-1])
    if run["polarity"].item() == "normal":
        return phrase("normal: {displacement} cm", displacement=centimetres)
    return phrase("inverse: {displacement} cm", displacement=centimetres)


def _times_of_motion(history: xr.Dataset) -> tuple[float, float]:
    """Return the times between which the ground shakes or the block slides, with a margin."""
    shaking = abs(history["acceleration"])
    is_moving = (shaking >= QUIET * shaking.max()) | (history["velocity"] > 0)
    time = history["time"].values
    start, end = time[is_moving.any("polarity").values][[0, -1]]
    margin = 0.1 * (end - start) + time[1]
    return max(start - margin, 0), min(end + margin, time[-1])
