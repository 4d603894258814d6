"""A calibration as tables, and as the curve of displacement against kc / amax."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np
from rich.console import Group, RenderableType
from rich.text import Text

from seismo.codes import CODES
from seismo.report import tables, words
from seismo.report.words import cm, fixed

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from seismo.studies.calibrate.study import CalibrateResult

_MARKS = "v^sDo"
_SHOWN = slice(9, None, 10)  # of the curve's points, in detail: every 0.05 of amax


def headline(result: CalibrateResult) -> str:
    """The first target, and what it rests on."""
    return (
        f"kh = {result.kh:.4f} for {100 * result.allowable:g} cm: r = {result.r:.2f}, "
        f"beta = {result.beta:.3f}, amax = {result.amax:.3f} g"
    )


def _basis(result: CalibrateResult) -> str:
    if result.method == "empirical":
        return "the largest empirical law; no records"
    if result.method != "newmark":
        return f"the law {result.method}"
    records = words.records(result.statistic, [one.name for one in result.sweep.records])
    return records if result.model == "rigid block" else f"{records}; {result.model}"


def calibrate_view(result: CalibrateResult, *, details: bool = False) -> Group:
    """Each allowable displacement's kh, then each code's."""
    spread = f"{100 * result.confidence:g} % range"
    header = ["Allowed, cm", "kh", "r", "beta", spread, "Richards", "Whitman", "Crespellani"]
    targets = (
        [
            *(f"{100 * one.allowable:g}", fixed(one.kh, 4), fixed(one.r), fixed(one.beta, 3)),
            "-".join(fixed(kh, 3) for kh in one.interval or (None,)),
            *(fixed(kh, 3) for kh in one.laws.values()),
        ]
        for one in result.targets
    )
    codes = (
        [
            CODES[one.code].name,
            *(fixed(one.amax, 3), fixed(one.kh, 4), fixed(one.r), fixed(one.beta, 3)),
            cm(one.displacement),
        ]
        for one in result.codes
    )
    parts: list[RenderableType] = [
        Text(headline(result), "bold"),
        *tables.title(result.title, details),
        Text(f"{CODES[result.code].name} {result.limit_state}: {_basis(result)}"),
        tables.table(header, targets),
        Text("The last three columns are the kh that each empirical law implies.", "dim"),
        tables.table(["Code", "amax, g", "kh", "r", "beta", "cm at kc = kh"], codes),
        Text(
            f"Those slide at amax {result.amax:.3f} g. EC8's r is for {cm(result.allowable)} cm.",
            "dim",
        ),
    ]
    if fit := result.fit:
        parts.append(
            Text(
                f"Fit: d = {100 * fit.B:.3g} exp(-{fit.A:.2f} kc/amax) cm, within a factor of "
                f"{fit.misfit:.2f} from {fit.ratios[0]:g} to {fit.ratios[1]:g}"
            )
        )
    hint = Text("--details shows the curve, the records and the defaults used.", "dim")
    return Group(*parts, *(_details(result) if details else [hint]))


def _details(result: CalibrateResult) -> Iterator[RenderableType]:
    sweep = result.sweep
    lines = {
        key: d for key in ("design", "mean", "p16", "p84") if (d := getattr(sweep, key)) is not None
    }
    points = zip(sweep.ratio[_SHOWN], *(d[_SHOWN] for d in lines.values()), strict=True)
    rows = ([fixed(ratio), fixed(ratio * result.amax, 3), *map(cm, ds)] for ratio, *ds in points)
    yield from (Text(), tables.table(["kc/amax", "kc", *(f"{key}, cm" for key in lines)], rows))
    if sweep.records:
        scales = ([one.name, fixed(one.scale)] for one in sweep.records)
        yield from (Text(), tables.table(["Record", "scale"], scales))
    notes = ([CODES[one.code].name, one.error or one.clause or ""] for one in result.codes)
    yield from (Text(), tables.table(["Code", "clause"], notes, names=2))
    yield from (Text(), tables.defaults(result.defaults))


def calibrate_csv(result: CalibrateResult) -> str:
    """One row for each kc / amax, with the statistics and each record, in m."""
    curve = result.curve
    columns = {"ratio": curve["ratio"].values, "kc_g": curve["kc"].values}
    columns |= {f"{key}_m": curve[key].values for key in curve if key != "displacement"}
    columns |= {f"{one.name}_m": one.displacement for one in result.sweep.records}
    return tables.csv_text(columns, zip(*columns.values(), strict=True))


def draw_calibration(figure: Figure, result: CalibrateResult) -> None:
    """Displacement on a logarithmic axis, with each target and each code's kh."""
    axes, sweep = figure.subplots(), result.sweep
    x = sweep.ratio

    def shown(metres: object) -> np.ndarray:
        return np.ma.masked_less_equal(100 * np.asarray(metres), 0)

    for number, one in enumerate(sweep.records):
        label = "each record" if number == 0 else None
        axes.plot(x, shown(one.displacement), color="0.72", linewidth=0.6, label=label)
    if len(sweep.records) > 1:
        band = np.ma.filled(shown(sweep.p16), 1e-9), shown(sweep.p84)
        axes.fill_between(
            x, *band, color="#2166ac", alpha=0.13, lw=0, label="16th to 84th percentile"
        )
        if result.statistic != "mean":
            axes.plot(x, shown(sweep.mean), "-.", color="#2166ac", linewidth=1, label="mean")
    axes.plot(x, shown(sweep.design), color="#2166ac", linewidth=2, label=_basis(result))
    if fit := result.fit:
        ends = np.array(fit.ratios)
        label = f"{100 * fit.B:.3g} exp(-{fit.A:.2f} kc/amax)"
        axes.plot(ends, 100 * fit.B * np.exp(-fit.A * ends), "k--", linewidth=1, label=label)
    for number, target in enumerate(result.targets):
        d = 100 * target.allowable
        low, high = (kh / result.amax for kh in target.interval or (target.kh, target.kh))
        spread = f", with its {100 * result.confidence:g} % range" * bool(target.interval)
        label = None if number else f"calibrated{spread}"
        axes.plot([low, high], [d, d], "|-", color="#b2182b", linewidth=1.5, label=label)
        axes.plot(target.beta, d, "o", color="#b2182b")
        note = f"{d:g} cm: kh = {target.kh:.3f}"
        box = {"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 1}
        axes.annotate(
            note,
            (high, d),
            (6, 0),
            textcoords="offset points",
            va="center",
            color="#b2182b",
            size=9,
            bbox=box,
        )
    floor = min(0.01, *(10 * one.allowable for one in result.targets))
    for code, mark in zip(result.codes, _MARKS, strict=False):
        if code.kh:
            place = min(code.kh / result.amax, 1), max(100 * (code.displacement or 0), floor)
            label = f"{CODES[code.code].name}: kh = {code.kh:.3f}, {cm(code.displacement)} cm"
            axes.plot(
                *place, mark, color="black", mfc="white", clip_on=False, label=label, zorder=5
            )
    top = max(300 * sweep.design[_SHOWN][0], *(200 * one.allowable for one in result.targets))
    axes.set(
        xlabel="kc / amax", ylabel="displacement (cm)", yscale="log", xlim=(0, 1), ylim=(floor, top)
    )
    axes.yaxis.set_major_formatter("{x:g}")
    axes.grid(linewidth=0.3)
    axes.legend(fontsize=8, loc="upper right")
