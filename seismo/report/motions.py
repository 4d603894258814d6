"""Records and sliding blocks: what they are, and their histories and spectra."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from rich.console import Group, RenderableType
from rich.text import Text

from records import G, Record, fourier_spectrum
from seismo.report.laws import laws_view
from seismo.report.tables import csv_text, table
from seismo.report.words import cm, fixed

if TYPE_CHECKING:
    import xarray as xr
    from matplotlib.figure import Figure

    from seismo.action.displacement import Displacement

MOST_NAMED = 9  # records in a legend: the colours go no further


def records_view(motions: Iterable[Record]) -> Group:
    """What each record is, and its intensity measures."""
    parts = []
    for one in motions:
        kind = {"unknown": "orientation unknown"}.get(one.orientation, one.orientation)
        where = (
            one.event,
            f"M {one.magnitude:.1f}" if one.magnitude else "",
            one.station,
            f"{one.distance_km:.0f} km" if one.distance_km else "",
            one.ground and f"ground {one.ground}",
        )
        what = (one.component, kind, "raw" * one.raw, "SIMULATED" * one.simulated)
        lines = (
            ", ".join(filter(None, where)),
            f"{', '.join(filter(None, what))}; {one.npts} samples at {one.dt:g} s",
            f"PGA {_three(one.pga)} g  PGV {_three(100 * one.pgv)} cm/s  "
            f"PGD {_three(100 * one.pgd)} cm  "
            f"D5-95 {one.d5_95:.1f} s  Tm {one.mean_period:.2f} s",
            f"Arias {_three(one.arias)} m/s  CAV {_three(one.cav)} m/s  "
            f"Housner {_three(100 * one.housner)} cm  PD {_three(one.destructiveness)}",
        )
        parts += [Text(one.name, "bold"), *(Text("  " + line) for line in lines if line)]
        parts += (Text("  - " + step, "dim") for step in one.history)
    return Group(*parts, Text("PD, the destructiveness potential, is in 1e-4 g s3.", "dim"))


def _three(value: float) -> str:
    return f"{value:#.3g}".rstrip(".")


def response_csv(spectra: xr.Dataset) -> str:
    """One row for each record and period."""
    keys = {"pseudo": "pseudo_g", "absolute": "absolute_g", "displacement": "displacement_m"}
    rows = (
        (name, *row)
        for index, name in enumerate(spectra["record"].values)
        for row in zip(
            spectra["period"].values, *(spectra[key].values[index] for key in keys), strict=True
        )
    )
    return csv_text(["record", "period_s", *keys.values()], rows)


def draw_records(figure: Figure, motions: Sequence[Record], spectra: xr.Dataset) -> None:
    """On the left, the strongest record's three histories. On the right, all the records."""
    halves = figure.add_gridspec(1, 2)
    left, right = figure.add_subfigure(halves[0]), figure.add_subfigure(halves[1])
    strongest = max(motions, key=lambda one: one.pga)
    histories = {
        "acceleration (g)": strongest.acceleration / G,
        "velocity (cm/s)": 100 * strongest.velocity,
        "displacement (cm)": 100 * strongest.displacement,
    }
    for axes, (label, values) in zip(left.subplots(3, sharex=True), histories.items(), strict=True):
        axes.plot(strongest.time, values, color="0.2", linewidth=0.6)
        axes.set(ylabel=label, xlim=(0, strongest.time[-1]))
    left.axes[-1].set_xlabel("time (s)")
    title = _label(strongest) + f", the strongest of {len(motions)}" * (len(motions) > 1)
    left.suptitle(textwrap.fill(title, 70), size=10, parse_math=False)

    husid, response, fourier = right.subplots(3, height_ratios=(2, 3, 2))
    for one, pseudo in zip(motions, spectra["pseudo"].values, strict=True):
        husid.plot(one.time, 100 * one.husid, linewidth=1)
        response.semilogx(spectra["period"].values[1:], pseudo[1:], linewidth=1, label=_label(one))
        amplitude = fourier_spectrum(one)[1:]
        fourier.loglog(amplitude["frequency"], 100 * amplitude, linewidth=0.4, alpha=0.8)
    for share in (5, 95):
        husid.axhline(share, color="grey", linestyle=":", linewidth=0.8)
    husid.set(xlabel="time (s)", ylabel="Arias intensity (%)")
    label = f"pseudo-acceleration, {100 * spectra.damping:g} % (g)"
    response.set(xlabel="period (s)", ylabel=label, xlim=(0.01, 10), ylim=(0, None))
    response.xaxis.set_major_formatter("{x:g}")
    top = 1.5 * fourier.dataLim.ymax
    fourier.set(
        xlabel="frequency (Hz)",
        ylabel="Fourier amplitude (cm/s)",
        xlim=(0.05, 100),
        ylim=(top / 1e4, top),
    )
    fourier.xaxis.set_major_formatter("{x:g}")
    if 1 < len(motions) <= MOST_NAMED:
        for text in right.legend(loc="outside upper center", ncols=2, fontsize=7).get_texts():
            text.set_parse_math(False)
    for axes in figure.axes:
        axes.grid(linewidth=0.3)


def _label(motion: Record) -> str:
    unsaid = motion.simulated and "simulated" not in motion.name
    return motion.name[-60:].lstrip("_") + " (simulated)" * unsaid


def newmark_view(found: Sequence[Displacement], laws: bool) -> Group:
    """The displacement of each record at each kc; a flexible block's response; the laws."""
    rows = (
        [run.name, fixed(run.scale), f"{one.kc:g}", cm(run.normal), cm(run.inverse)]
        for runs in zip(*(one.runs for one in found), strict=True)
        for one, run in zip(found, runs, strict=True)
    )
    parts: list[RenderableType] = [
        *([Text(f"By {found[0].model}")] if found[0].model != "rigid block" else ()),
        table(["Record", "scale", "kc, g", "normal, cm", "inverse, cm"], rows),
    ]
    shaken = [
        [run.name, fixed(r.kmax, 3), fixed(r.period, 3), fixed(r.vs, 0), fixed(r.damping, 3)]
        for run in found[0].runs
        if (r := run.response)
    ]
    if shaken:
        parts += [Text(), table(["Record", "kmax, g", "period, s", "vs, m/s", "damping"], shaken)]
    return Group(*parts, *(part for one in found if laws for part in laws_view(one)))
