"""A chosen set of records: its table, its figure, its CSV, and the file that a case can name."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from records.selection import BAND
from seismo.codes import CODES
from seismo.language import translated
from seismo.messages import Message, joined, phrase
from seismo.report import tables, words
from seismo.report.styles import BLUE, RED
from seismo.report.tables import line
from seismo.report.toml import toml_table
from seismo.report.words import fixed

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from seismo.studies.select import SelectResult


def headline(result: SelectResult) -> Message:
    """Return whether the set fits the site's spectrum, and how closely."""
    fit = words.spectral_fit(result.spectral_fit)
    if result.passed:
        return phrase("FITS: {fit}", fit=fit)
    return phrase("NO SET FITS. The nearest: {fit}", fit=fit)


def select_view(result: SelectResult, *, details: bool = False) -> Group:
    """Return a row for each record and, with `details`, its earthquake, station and source."""
    summary = phrase(
        "{target}, amax {amax:.3f} g: {count} of {candidates} records",
        target=_target_name(result),
        amax=result.amax,
        count=len(result.records),
        candidates=result.candidates,
    )
    parts: list[RenderableType] = [
        tables.verdict_line(headline(result), result.passed),
        *tables.title(result.title, details),
        line(summary),
        _records_table(result),
    ]
    if not details:
        hint = phrase("--details shows the earthquakes, the sources and the defaults.")
        return Group(*parts, line(hint, "dim"))
    header = [phrase("Record"), Message("column_earthquake", "earthquake"), phrase("station")]
    places = ([record.name, record.event, record.station] for record in result.records)
    parts += [Text(), tables.table(header, places, names=3), Text()]
    citations = dict.fromkeys(record.citation for record in result.records if record.citation)
    parts += map(line, citations)
    return Group(*parts, Text(), tables.defaults(result.defaults))


def _target_name(result: SelectResult) -> Message:
    return joined([CODES[result.code].name, result.limit_state], " ")


def _records_table(result: SelectResult) -> Table:
    rows = (
        [
            record.name,
            fixed(record.scale, 3),
            fixed(record.pga, 3),
            fixed(record.magnitude, 1),
            fixed(record.distance_km, 0),
            record.ground or "-",
        ]
        for record in result.records
    )
    ground = Message("column_ground_class", "ground")
    return tables.table(
        [phrase("Record"), phrase("scale"), "PGA, g", "M", "epic. km", ground], rows
    )


def set_table(result: SelectResult, folder: Path) -> str:
    """Return the set as a `[records]` table, whose paths start from `folder`."""
    case = result.case

    def path_from_folder(name: str) -> str:
        path = os.path.abspath(case.folder / os.path.expanduser(name))
        try:
            return Path(os.path.relpath(path, folder)).as_posix()
        except ValueError:  # on another drive
            return Path(path).as_posix()

    keys = case.records.model_dump(exclude_unset=True, exclude={"set", "names", "scale"})
    if case.records.files:
        keys["files"] = [path_from_folder(name) for name in case.records.files]
    if case.records.inventory:
        keys["inventory"] = path_from_folder(case.records.inventory)
    keys["names"] = [record.name for record in result.records]
    keys["scale"] = [record.scale for record in result.records]
    return toml_table("records", keys)


def select_csv(result: SelectResult) -> str:
    """Return a CSV with a row for each period: the target, the mean and each record, in g."""
    spectra = result.spectra
    columns = {
        "period_s": spectra["period"].values,
        "target_g": spectra["target"].values,
        "mean_g": spectra["mean"].values,
    }
    for record, spectrum in zip(result.records, spectra["pseudo"].values, strict=True):
        columns[f"{record.name}_g"] = spectrum
    return tables.csv_text(columns, zip(*columns.values(), strict=True))


def draw_selection(figure: Figure, result: SelectResult) -> None:
    """Draw the scaled spectra against the target and its band of tolerance."""
    axes, spectra, fit = figure.subplots(), result.spectra, result.spectral_fit
    periods = spectra["period"].values
    for index, spectrum in enumerate(spectra["pseudo"].values):
        label = translated(phrase("each scaled record")) if index == 0 else None
        axes.plot(periods, spectrum, color="0.7", linewidth=0.6, label=label)

    shortest, longest = fit.periods
    band_periods = sorted(T for T in (shortest, longest, *periods) if shortest <= T <= longest)
    lower, upper = ([ratio * result.target(T) for T in band_periods] for ratio in BAND)
    label = translated(phrase("-10 % to +30 %"))
    axes.fill_between(band_periods, lower, upper, color="#1b7837", alpha=0.18, lw=0, label=label)

    label = translated(_target_name(result))
    axes.plot(periods, spectra["target"].values, "k--", linewidth=1.3, label=label)
    label = translated(phrase("their mean"))
    axes.plot(periods, spectra["mean"], color=BLUE, linewidth=2, label=label)
    for index, (start, end) in enumerate((*fit.below, *fit.above)):
        label = translated(phrase("where it does not fit")) if index == 0 else None
        axes.axvspan(0.987 * start, 1.013 * end, color=RED, alpha=0.12, lw=0, label=label)
    axes.set_xlabel(translated(phrase("period (s)")))
    axes.set_ylabel(translated(phrase("pseudo-acceleration (g)")))
    axes.set(ylim=(0, None), xlim=(0, min(1.25 * longest, periods[-1])))
    axes.grid(linewidth=0.3)
    axes.legend(fontsize=9)
