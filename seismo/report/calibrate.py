"""A calibration as tables, as CSV, and as the curve of displacement against kc / amax."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import cycle
from typing import TYPE_CHECKING

import numpy as np
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from seismo.codes import CODES
from seismo.language import translated
from seismo.messages import Message, joined, phrase, prefixed
from seismo.report import tables, words
from seismo.report.styles import BLUE, RED
from seismo.report.tables import line
from seismo.report.words import cm, fixed

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from seismo.studies.calibrate.study import CalibrateResult

_MARKERS = "v^sDoP<>X"  # for the codes, in turn
_TABLE_POINTS = slice(9, None, 10)  # of the curve's points: one every 0.05 of amax
_CURVE_HEADINGS = {
    "design": phrase("design, cm"),
    "mean": phrase("mean, cm"),
    "p16": "p16, cm",
    "p84": "p84, cm",
}


def headline(result: CalibrateResult) -> Message:
    """Return kh, r and beta for the first allowable displacement."""
    return phrase(
        "kh = {kh:.4f} for {allowable:g} cm: r = {r:.2f}, beta = {beta:.3f}, amax = {amax:.3f} g",
        kh=result.kh,
        allowable=100 * result.allowable,
        r=result.r,
        beta=result.beta,
        amax=result.amax,
    )


def _basis(result: CalibrateResult) -> Message:
    """Return what the displacements come from: a law, or a statistic of the records."""
    if result.method == "empirical":
        return phrase("the largest empirical law; no records")
    if result.method != "newmark":
        return phrase("the law {name}", name=result.method)
    records = words.records(result.statistic, [record.name for record in result.sweep.records])
    if result.model == words.RIGID_BLOCK:
        return records
    return joined([records, result.model], "; ")


def calibrate_view(result: CalibrateResult, *, details: bool = False) -> Group:
    """Return the kh for each allowable displacement, then the kh of each code."""
    code_and_state = joined([CODES[result.code].name, result.limit_state], " ")
    note_on_codes = phrase(
        "Each displacement is at amax {amax:.3f} g. EC8's r is for {allowable} cm.",
        amax=result.amax,
        allowable=cm(result.allowable),
    )
    parts: list[RenderableType] = [
        line(headline(result), "bold"),
        *tables.title(result.title, details),
        line(prefixed(code_and_state, _basis(result))),
        _targets_table(result),
        line(phrase("The last three columns are the kh that each empirical law implies."), "dim"),
        _codes_table(result),
        line(note_on_codes, "dim"),
    ]
    if result.fit:
        fit = phrase(
            "Fit: d = {B:.3g} exp(-{A:.2f} kc/amax) cm, within a factor of {misfit:.2f} "
            "from {start:g} to {end:g}",
            B=100 * result.fit.B,
            A=result.fit.A,
            misfit=result.fit.misfit,
            start=result.fit.ratios[0],
            end=result.fit.ratios[1],
        )
        parts.append(line(fit))
    if details:
        parts += _details(result)
    else:
        hint = phrase("--details shows the curve, the records and the defaults used.")
        parts.append(line(hint, "dim"))
    return Group(*parts)


def _targets_table(result: CalibrateResult) -> Table:
    rows = []
    for target in result.targets:
        interval = words.DASH
        if target.interval:
            interval = joined((fixed(kh, 3) for kh in target.interval), "-")
        coefficients = fixed(target.kh, 4), fixed(target.r), fixed(target.beta, 3)
        by_laws = (fixed(kh, 3) for kh in target.laws.values())
        rows.append([words.number(100 * target.allowable), *coefficients, interval, *by_laws])
    spread = phrase("{confidence:g} % range", confidence=100 * result.confidence)
    laws = "Richards", "Whitman", "Crespellani"
    return tables.table([phrase("Allowed, cm"), "kh", "r", "beta", spread, *laws], rows)


def _codes_table(result: CalibrateResult) -> Table:
    rows = (
        [
            CODES[code.code].name,
            fixed(code.amax, 3),
            fixed(code.kh, 4),
            fixed(code.r),
            fixed(code.beta, 3),
            cm(code.displacement),
        ]
        for code in result.codes
    )
    header = [phrase("Code"), "amax, g", "kh", "r", "beta", phrase("cm at kc = kh")]
    return tables.table(header, rows)


def _details(result: CalibrateResult) -> Iterator[RenderableType]:
    yield from (Text(), _curve_table(result))
    if result.sweep.records:
        scales = ([record.name, fixed(record.scale)] for record in result.sweep.records)
        yield from (Text(), tables.table([phrase("Record"), phrase("scale")], scales))
    clauses = ([CODES[code.code].name, code.error or code.clause or ""] for code in result.codes)
    yield from (Text(), tables.table([phrase("Code"), phrase("clause")], clauses, names=2))
    yield from (Text(), tables.defaults(result.defaults))


def _curve_table(result: CalibrateResult) -> Table:
    header, curves = ["kc/amax", "kc"], []
    for key, heading in _CURVE_HEADINGS.items():
        curve = getattr(result.sweep, key)
        if curve is not None:
            header.append(heading)
            curves.append(curve[_TABLE_POINTS])
    rows = (
        [fixed(ratio), fixed(ratio * result.amax, 3), *map(cm, displacements)]
        for ratio, *displacements in zip(result.sweep.ratio[_TABLE_POINTS], *curves, strict=True)
    )
    return tables.table(header, rows)


def calibrate_csv(result: CalibrateResult) -> str:
    """Return a CSV with a row for each kc / amax: the statistics and each record, in m."""
    curve = result.curve
    columns = {"ratio": curve["ratio"].values, "kc_g": curve["kc"].values}
    columns |= {f"{key}_m": curve[key].values for key in curve if key != "displacement"}
    columns |= {f"{record.name}_m": record.displacement for record in result.sweep.records}
    return tables.csv_text(columns, zip(*columns.values(), strict=True))


def draw_calibration(figure: Figure, result: CalibrateResult) -> None:
    """Draw the displacement on a logarithmic axis, with each target and each code's kh."""
    axes = figure.subplots()
    bottom = min(0.01, *(10 * target.allowable for target in result.targets))  # cm
    top = max(
        300 * result.sweep.design[_TABLE_POINTS][0],
        *(200 * target.allowable for target in result.targets),
    )
    _draw_curves(axes, result)
    _draw_targets(axes, result)
    _draw_codes(axes, result, bottom)
    axes.set(xlabel="kc / amax", ylabel=translated(phrase("displacement (cm)")))
    axes.set(yscale="log", xlim=(0, 1), ylim=(bottom, top))
    axes.yaxis.set_major_formatter("{x:g}")
    axes.grid(linewidth=0.3)
    axes.legend(fontsize=8, loc="upper right")


def _positive_cm(metres: object) -> np.ndarray:
    """Return displacements in cm, without the zeros that a logarithmic axis cannot show."""
    return np.ma.masked_less_equal(100 * np.asarray(metres), 0)


def _draw_curves(axes: Axes, result: CalibrateResult) -> None:
    sweep, ratio = result.sweep, result.sweep.ratio
    for index, record in enumerate(sweep.records):
        label = translated(phrase("each record")) if index == 0 else None
        axes.plot(ratio, _positive_cm(record.displacement), color="0.72", lw=0.6, label=label)
    if len(sweep.records) > 1:
        lower, upper = np.ma.filled(_positive_cm(sweep.p16), 1e-9), _positive_cm(sweep.p84)
        label = translated(phrase("16th to 84th percentile"))
        axes.fill_between(ratio, lower, upper, color=BLUE, alpha=0.13, lw=0, label=label)
        if result.statistic != "mean":
            label = translated(phrase("mean"))
            axes.plot(ratio, _positive_cm(sweep.mean), "-.", color=BLUE, lw=1, label=label)
    axes.plot(ratio, _positive_cm(sweep.design), color=BLUE, lw=2, label=translated(_basis(result)))
    fit = result.fit
    if fit:
        ends = np.array(fit.ratios)
        label = translated(phrase("{B:.3g} exp(-{A:.2f} kc/amax)", B=100 * fit.B, A=fit.A))
        axes.plot(ends, 100 * fit.B * np.exp(-fit.A * ends), "k--", lw=1, label=label)


def _draw_targets(axes: Axes, result: CalibrateResult) -> None:
    for index, target in enumerate(result.targets):
        allowable = 100 * target.allowable
        low, high = (kh / result.amax for kh in target.interval or (target.kh, target.kh))
        legend = Message("legend_calibrated_kh", "calibrated")
        if target.interval:
            legend = phrase(
                "calibrated, with its {confidence:g} % range", confidence=100 * result.confidence
            )
        label = translated(legend) if index == 0 else None
        axes.plot([low, high], [allowable, allowable], "|-", color=RED, linewidth=1.5, label=label)
        axes.plot(target.beta, allowable, "o", color=RED)
        note = phrase("{allowable:g} cm: kh = {kh:.3f}", allowable=allowable, kh=target.kh)
        axes.annotate(
            translated(note),
            (high, allowable),
            (6, 0),
            textcoords="offset points",
            va="center",
            color=RED,
            size=9,
            bbox={"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 1},
        )


def _draw_codes(axes: Axes, result: CalibrateResult, bottom: float) -> None:
    """Mark each code's kh. A mark that would lie off the axes is put on their edge."""
    for code, marker in zip(result.codes, cycle(_MARKERS)):
        if not code.kh:
            continue
        label = phrase(
            "{code}: kh = {kh:.3f}, {displacement} cm",
            code=CODES[code.code].name,
            kh=code.kh,
            displacement=cm(code.displacement),
        )
        axes.plot(
            min(code.kh / result.amax, 1),
            max(100 * (code.displacement or 0), bottom),
            marker,
            color="black",
            mfc="white",
            clip_on=False,
            label=translated(label),
            zorder=5,
        )
