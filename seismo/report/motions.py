"""Records and sliding blocks: their text views, their histories and their spectra."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from rich.console import Group, RenderableType
from rich.text import Text

from records import G, Record, fourier_spectrum
from seismo.language import translated, with_decimal_mark
from seismo.messages import Message, joined, phrase
from seismo.report import words
from seismo.report.data import runs_by_record
from seismo.report.laws import laws_view
from seismo.report.tables import csv_text, line, table
from seismo.report.words import cm, fixed

if TYPE_CHECKING:
    import xarray as xr
    from matplotlib.figure import Figure, SubFigure

    from seismo.action.displacement import Displacement

MOST_NAMED = 9  # records in a legend: there are no more colours
_ORIENTATIONS = {
    "horizontal": phrase("horizontal"),
    "vertical": phrase("vertical"),
    "unknown": phrase("orientation unknown"),
}


def records_view(motions: Iterable[Record]) -> Group:
    """Return what each record is, its intensity measures, and how it has been processed."""
    parts = []
    for motion in motions:
        parts.append(Text(motion.name, "bold"))
        for text in (_origin(motion), _kind(motion), *_measures(motion)):
            if text:
                parts.append(Text(f"  {translated(text)}"))
        parts += (Text(f"  - {translated(step)}", "dim") for step in motion.history)
    note = phrase("PD, the destructiveness potential, is in 1e-4 g s3.")
    return Group(*parts, line(note, "dim"))


def _origin(motion: Record) -> Message:
    """Return what is known of the earthquake and the station."""
    facts = []
    if motion.event:
        facts.append(motion.event)
    if motion.magnitude:
        facts.append(phrase("M {magnitude:.1f}", magnitude=motion.magnitude))
    if motion.station:
        facts.append(motion.station)
    if motion.distance_km:
        facts.append(f"{motion.distance_km:.0f} km")
    if motion.ground:
        facts.append(Message("record_ground_class", "ground {name}", name=motion.ground))
    return joined(facts)


def _kind(motion: Record) -> Message:
    facts = [motion.component] if motion.component else []
    facts.append(_ORIENTATIONS[motion.orientation])
    if motion.raw:
        facts.append(Message("record_label_raw", "raw"))
    if motion.simulated:
        facts.append(phrase("SIMULATED"))
    return phrase(
        "{kind}; {count} samples at {dt:g} s", kind=joined(facts), count=motion.npts, dt=motion.dt
    )


def _measures(motion: Record) -> Iterator[str]:
    """Yield two lines of symbols and numbers, which need only the decimal mark translated."""
    yield with_decimal_mark(
        f"PGA {_three_figures(motion.pga)} g  PGV {_three_figures(100 * motion.pgv)} cm/s  "
        f"PGD {_three_figures(100 * motion.pgd)} cm  "
        f"D5-95 {motion.d5_95:.1f} s  Tm {motion.mean_period:.2f} s"
    )
    yield with_decimal_mark(
        f"Arias {_three_figures(motion.arias)} m/s  CAV {_three_figures(motion.cav)} m/s  "
        f"Housner {_three_figures(100 * motion.housner)} cm  "
        f"PD {_three_figures(motion.destructiveness)}"
    )


def _three_figures(value: float) -> str:
    return f"{value:#.3g}".rstrip(".")


def response_csv(spectra: xr.Dataset) -> str:
    """Return the response spectra as a CSV, with a row for each record and period."""
    headings = {"pseudo": "pseudo_g", "absolute": "absolute_g", "displacement": "displacement_m"}
    rows = []
    for index, name in enumerate(spectra["record"].values):
        columns = [spectra[key].values[index] for key in headings]
        rows += [(name, *row) for row in zip(spectra["period"].values, *columns, strict=True)]
    return csv_text(["record", "period_s", *headings.values()], rows)


def draw_records(figure: Figure, motions: Sequence[Record], spectra: xr.Dataset) -> None:
    """Draw the strongest record's histories on the left, and every record's curves on the right."""
    halves = figure.add_gridspec(1, 2)
    left, right = figure.add_subfigure(halves[0]), figure.add_subfigure(halves[1])
    _draw_strongest(left, motions)
    _draw_husid_and_spectra(right, motions, spectra)
    for axes in figure.axes:
        axes.grid(linewidth=0.3)


def _draw_strongest(panel: SubFigure, motions: Sequence[Record]) -> None:
    strongest = max(motions, key=lambda motion: motion.pga)
    histories = {
        phrase("acceleration (g)"): strongest.acceleration / G,
        phrase("velocity (cm/s)"): 100 * strongest.velocity,
        phrase("displacement (cm)"): 100 * strongest.displacement,
    }
    all_axes = panel.subplots(3, sharex=True)
    for axes, (label, values) in zip(all_axes, histories.items(), strict=True):
        axes.plot(strongest.time, values, color="0.2", linewidth=0.6)
        axes.set(ylabel=translated(label), xlim=(0, strongest.time[-1]))
    panel.axes[-1].set_xlabel(translated(phrase("time (s)")))
    title = _label(strongest)
    if len(motions) > 1:
        title = phrase("{record}, the strongest of {count}", record=title, count=len(motions))
    panel.suptitle(textwrap.fill(translated(title), 70), size=10, parse_math=False)


def _draw_husid_and_spectra(
    panel: SubFigure, motions: Sequence[Record], spectra: xr.Dataset
) -> None:
    husid, response, fourier = panel.subplots(3, height_ratios=(2, 3, 2))
    periods = spectra["period"].values
    for motion, pseudo in zip(motions, spectra["pseudo"].values, strict=True):
        husid.plot(motion.time, 100 * motion.husid, linewidth=1)
        response.semilogx(periods[1:], pseudo[1:], linewidth=1, label=translated(_label(motion)))
        amplitude = fourier_spectrum(motion)[1:]
        fourier.loglog(amplitude["frequency"], 100 * amplitude, linewidth=0.4, alpha=0.8)

    for percentage in (5, 95):
        husid.axhline(percentage, color="grey", linestyle=":", linewidth=0.8)
    husid.set_xlabel(translated(phrase("time (s)")))
    husid.set_ylabel(translated(phrase("Arias intensity (%)")))

    label = phrase("pseudo-acceleration, {damping:g} % (g)", damping=100 * spectra.damping)
    response.set_xlabel(translated(phrase("period (s)")))
    response.set(ylabel=translated(label), xlim=(0.01, 10), ylim=(0, None))
    response.xaxis.set_major_formatter("{x:g}")

    top = 1.5 * fourier.dataLim.ymax
    fourier.set_xlabel(translated(phrase("frequency (Hz)")))
    fourier.set_ylabel(translated(phrase("Fourier amplitude (cm/s)")))
    fourier.set(xlim=(0.05, 100), ylim=(top / 1e4, top))
    fourier.xaxis.set_major_formatter("{x:g}")
    if 1 < len(motions) <= MOST_NAMED:
        for text in panel.legend(loc="outside upper center", ncols=2, fontsize=7).get_texts():
            text.set_parse_math(False)


def _label(motion: Record) -> str:
    name = motion.name[-60:].lstrip("_")  # a legend leaves out a label that starts with "_"
    if motion.simulated and "simulated" not in motion.name:
        return phrase("{record} (simulated)", record=name)
    return name


def newmark_view(displacements: Sequence[Displacement], laws: bool) -> Group:
    """Return each record's displacement at each kc, and the response of a flexible block.

    `displacements` has one item for each kc. With `laws`, the empirical laws follow.
    """
    parts: list[RenderableType] = []
    model = displacements[0].model
    if model != words.RIGID_BLOCK:
        parts.append(line(phrase("By {model}", model=model)))
    rows = (
        [run.name, fixed(run.scale), words.number(kc), cm(run.normal), cm(run.inverse)]
        for kc, run in runs_by_record(displacements)
    )
    record = phrase("Record")
    header = [record, phrase("scale"), "kc, g", phrase("normal, cm"), phrase("inverse, cm")]
    parts.append(table(header, rows))
    responses = list(_response_rows(displacements[0]))
    if responses:
        header = [record, "kmax, g", phrase("period, s"), "vs, m/s", phrase("damping")]
        parts += [Text(), table(header, responses)]
    if laws:
        for displacement in displacements:
            parts += laws_view(displacement)
    return Group(*parts)


def _response_rows(displacement: Displacement) -> Iterator[list[str]]:
    for run in displacement.runs:
        if run.response:
            yield [
                run.name,
                fixed(run.response.kmax, 3),
                fixed(run.response.period, 3),
                fixed(run.response.vs, 0),
                fixed(run.response.damping, 3),
            ]
