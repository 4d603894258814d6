"""Whole figures, through Matplotlib's object API: no window opens and no state is kept."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING

from matplotlib.figure import Figure, SubFigure

from records import Record
from seismo.codes import CODES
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
from seismo.report.embedded import draw_embedded
from seismo.report.members import draw_members
from seismo.report.section import draw_section
from seismo.report.terrain import draw_terrain
from seismo.report.views import Result, require_result
from seismo.studies.calibrate.study import CalibrateResult
from seismo.studies.check.study import CheckResult
from seismo.studies.compare import CompareResult
from seismo.studies.risk.result import RiskResult
from seismo.studies.select import SelectResult
from seismo.studies.site import SiteResult
from seismo.studies.size.study import SizeResult
from seismo.studies.slope.study import SlopeResult
from walls.model import Wall

if TYPE_CHECKING:
    import xarray as xr

QUIET = 0.1  # of the peak: weaker shaking at either end of a record is left off the page


def plot(result: Result) -> Figure:
    """The figure of a study's result, as `--plot` saves it."""
    require_result(result, "plot")
    if isinstance(result, CheckResult):
        return _check_figure(result, words.verdict(result))
    if isinstance(result, SizeResult):
        return _check_figure(result.check, size.headline(result))
    if isinstance(result, SiteResult):
        damping = f"{CODES[result.code].name}, {100 * result.case.site.damping:g} % damping"
        figure = _site_figure(result, damping)
    elif isinstance(result, RiskResult):
        figure = _page(9, 8 if result.samples else 4.6, result.title, risk.headline(result))
        risk.draw_risk(figure, result)
    elif isinstance(result, CalibrateResult):
        figure = _page(8.5, 6.2, result.title, calibrate.headline(result))
        calibrate.draw_calibration(figure, result)
    elif isinstance(result, CompareResult):
        figure = _page(12, 4.4, result.title, compare.headline(result))
        compare.draw_comparison(figure, result)
    elif isinstance(result, SlopeResult):
        figure = _slope_figure(result)
    elif isinstance(result, SelectResult):
        select.draw_selection(
            figure := _page(9, 5.6, result.title, select.headline(result)), result
        )
    else:
        pisanu.draw_pisanu(figure := _page(12, 7, result.title, pisanu.headline(result)), result)
    return figure


def _page(width: float, height: float, title: str | None, subtitle: str) -> Figure:
    figure = Figure(figsize=(width, height))
    heading = textwrap.shorten(title or "", int(10 * width))
    figure.suptitle(f"{heading}\n{subtitle}".strip(), size=11, parse_math=False, wrap=True)
    figure.set_layout_engine("constrained", w_pad=0.12)
    return figure


def _check_figure(result: CheckResult, headline: str) -> Figure:
    """The wall in its tightest check and, if it has them, its members and how it slides."""
    moving, tilt, wall = result.displacement, result.tilt, result.wall
    if (
        tilt
        and (tilt.design or 0) > (moving.design or 0)
        and all(r.rotation != 90 for r in tilt.runs)
    ):
        moving = tilt
    history = moving.history
    widths = [7.5 if isinstance(wall, Wall) else 11.0]
    widths += [1 + 2.2 * len(result.sections)] * bool(result.sections) + [6.0] * (
        history is not None
    )
    figure = _page(sum(widths), 6.5, result.title, headline)
    first, *rest = figure.subfigures(1, len(widths), width_ratios=widths, squeeze=False)[0]
    if isinstance(wall, Wall):
        tightest = min((check for check in result.checks if check.forces), key=lambda c: c.margin)
        drawing, key = first.subplots(2)
        draw_section(drawing, key, wall, tightest)
        # In inches: the drawing is to scale, and the key has two forces a line.
        heights = min(6.6 * drawing.get_data_ratio(), 6.0), 0.3 + 0.09 * len(tightest.forces)
        if grid := drawing.get_gridspec():
            grid.set_height_ratios(heights)
        drawing.set_anchor("W")  # or the layout leaves the axis's label no room
        figure.set_figheight(max(sum(heights) + 1.7, 7 if rest else 0))
    else:
        turning = [check for check in result.checks if check.name == "rotation"]
        tightest = min(turning, key=lambda one: (one.diagram is None, one.margin))
        draw_embedded(first, wall, tightest)
        figure.set_figheight(max(min(5 * first.axes[0].get_data_ratio(), 7) + 2, 6.5 * bool(rest)))
        first.suptitle(f"{tightest.label}, {tightest.combination}: design values", size=10)
    if result.sections:
        draw_members(rest[0], result.sections)
    if history is not None:
        draw_history(rest[-1], history)
    return figure


def _site_figure(result: SiteResult, subtitle: str) -> Figure:
    soil, spectra = result.design.column, result.design.horizontal
    if soil is None:
        site.draw_spectra(figure := _page(10, 4.8, result.title, subtitle), result)
        return figure
    figure = _page(10, 9 if spectra else 5, result.title, column.summary(soil))
    panels = figure.subfigures(2 if spectra else 1, squeeze=False)[:, 0]
    column.draw_column(panels[0], soil, result.design.name)
    if spectra:
        site.draw_spectra(panels[1], result)
        panels[1].suptitle(f"The code's spectra with that SS: {subtitle}", size=10)
    return figure


def _slope_figure(result: SlopeResult) -> Figure:
    own = f"{result.tightest.label}, by {words.METHODS[result.method]}"
    figure = _page(11, 7, result.title, slope.headline(result))
    axes = figure.subplots()
    draw_terrain(axes, result.surface, result.kc_surface, result.factor_map())
    axes.set_title(own, size=10)
    count = len(figure.legend(loc="outside lower center", ncols=3, fontsize=8).get_texts())
    figure.set_figheight(min(9 * axes.get_data_ratio(), 8) + 1.8 + 0.07 * count)
    return figure


def record_figure(shown: Sequence[Record], spectra: xr.Dataset) -> Figure:
    """The strongest record's histories, with every record's Husid plot and spectra."""
    figure = Figure(figsize=(13, 8), layout="constrained")
    motions.draw_records(figure, shown, spectra)
    return figure


def history_figure(history: xr.Dataset) -> Figure:
    """One record's acceleration, sliding velocity and displacement."""
    figure = Figure(figsize=(7, 7), layout="constrained")
    draw_history(figure, history)
    return figure


def draw_history(panel: Figure | SubFigure, history: xr.Dataset) -> None:
    """The polarity that slides the more in full, and the other's displacement beside it."""
    ordered = history.sortby(history["displacement"].isel(time=-1, drop=True))
    lesser, larger = ordered.isel(polarity=0), ordered.isel(polarity=1)
    time, kc = history["time"].values, history["kc"].item()
    ground, velocity, slip = panel.subplots(3, 1, sharex=True)

    ground.plot(time, larger["acceleration"], color="0.25", linewidth=0.5)
    ground.axhline(kc, color="#b2182b", linestyle="--", linewidth=1, label=f"kc = {kc:.3f}")
    ground.legend(loc="upper right", fontsize=8)
    ground.set_ylabel("ground acceleration (g)")
    title = f"{history['record'].item()}, {larger['polarity'].item()} polarity"
    ground.set_title(textwrap.fill(title, 70), size=10, parse_math=False)

    velocity.plot(time, 100 * larger["velocity"], color="#2166ac", linewidth=0.8)
    tilts = history.attrs.get("model") == "tilting block"
    velocity.set_ylabel(
        "the top's velocity in tilting (cm/s)" if tilts else "sliding velocity (cm/s)"
    )

    for one, colour, style in ((larger, "#2166ac", "-"), (lesser, "grey", "--")):
        label = f"{one['polarity'].item()}: {words.cm(one['displacement'].values[-1])} cm"
        slip.plot(time, 100 * one["displacement"], style, color=colour, label=label)
    slip.legend(loc="lower right", fontsize=8)
    slip.set(xlabel="time (s)", ylabel="displacement (cm)", xlim=_eventful(history))
    for axes in (ground, velocity, slip):
        axes.grid(linewidth=0.3)


def _eventful(history: xr.Dataset) -> tuple[float, float]:
    """The times between which the ground shakes or the block slides, with a little room."""
    shaking = abs(history["acceleration"])
    active = (shaking >= QUIET * shaking.max()) | (history["velocity"] > 0)
    time = history["time"].values
    start, end = time[active.any("polarity").values][[0, -1]]
    room = 0.1 * (end - start) + time[1]
    return max(start - room, 0), min(end + room, time[-1])
