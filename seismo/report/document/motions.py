"""The chapter on the records and the displacement."""

from collections.abc import Sequence

from records import Record
from seismo.action.displacement import Displacement
from seismo.action.record_set import SoilResponse
from seismo.action.spectral_fit import SpectralFit
from seismo.report import column, words
from seismo.report.document import pictures
from seismo.report.document.checks import Checked, worked
from seismo.report.document.draft import Draft
from seismo.report.figures import draw_history


def sources(
    d: Draft, motions: Sequence[Record], scales: Sequence[float], fit: SpectralFit | None
) -> None:
    """Each scaled record, where it comes from, and how the set fits the site."""
    if (
        same := tuple(zip((one.name for one in motions), scales, strict=True))
    ) in d.listed_record_sets:
        d.text("The records are those that are listed above.")
        return
    d.listed_record_sets.add(same)
    rows = (
        [
            *(str(n), one.name, d.fill("simulated") if one.simulated else one.event or "-"),
            *(d.number(one.magnitude, 1), one.station or "-", one.ground or "-"),
            *(d.number(scale, 3), d.number(one.pga, 3)),
        ]
        for n, (one, scale) in enumerate(zip(motions, scales, strict=True), 1)
    )
    header = d.heads("n. | Record | Earthquake | M | Station | Ground | Scale | PGA (g)")
    d.long_table(d.fill("The records, once scaled"), header, list(rows))
    if fit is None:
        d.text("The records' fit to the site's spectrum is not checked.")
    else:
        verdict = "The set fits the site's spectrum, from -10 % to +30 %: {}."
        if not fit.fits:
            verdict = "The set does NOT fit the site's spectrum, from -10 % to +30 %: {}."
        d.text(verdict, d.say(words.spectral_fit(fit)))
    for citation in dict.fromkeys(one.citation for one in motions if one.citation):
        d.text("Source: {}", citation, tone="note")


def response(d: Draft, soil: SoilResponse, state: str) -> None:
    """The column's."""
    d.section(d.fill("Site response"))
    d.said(column.summary(soil))
    rows = (
        [
            *(one.name, d.number(one.rock, 3), d.number(one.surface, 3)),
            *(d.number(100 * one.peak_strain.max(), 3), d.fill("yes" if one.converged else "no")),
        ]
        for one in soil.records
    )
    header = d.heads("Record | PGA on rock (g) | At the surface (g) | Peak strain (%) | Converged")
    d.table(d.fill("The equivalent-linear response at {}", state), header, rows)
    column.draw_column(figure := pictures.page(3.4), soil, state)
    d.picture(figure, d.fill("Profiles for each record, and their mean"))


def displacement(d: Draft, result: Checked) -> None:
    """The records, each one's displacement, the laws, and the checks."""
    found = result.displacement
    checks = [one for one in result.checks if one.name in ("displacement", "tilt")]
    if found.design is None and not checks and not result.column:
        return
    d.chapter("Displacement")
    if found.runs:
        d.section(d.fill("Records"))
        motions, scales = zip(*((run.motion, run.scale) for run in found.runs), strict=True)
        sources(d, motions, scales, result.spectral_fit)
    if result.column:
        response(d, result.column, result.action.limit_state)
    for own in (found, getattr(result, "tilt", None)):
        if own and own.runs:
            _histories(d, own)
    if found.laws:
        _laws(d, found)
    first = getattr(result, "displacement_first", None)
    if first and first.design is not None:
        d.text(
            "The first mechanism to yield is {}, at kc = {}. Its displacement is {} cm.",
            *(d.say(first.mechanism), d.number(first.kc, 4), d.cm(first.design)),
        )
    for check in checks:
        worked(d, result, check)


def _histories(d: Draft, found: Displacement) -> None:
    tilts = found.rotation is not None
    d.section(d.fill("Tilting" if tilts else "Time histories"))
    d.text(
        "Model: {}, with kc = {}. Each record counts with the larger of its two polarities.",
        *(d.say(found.model or ""), d.number(found.kc, 4)),
    )
    rows = (
        [
            *(run.name, d.cm(run.pgv), d.cm(run.normal), d.cm(run.inverse), d.cm(run.newmark)),
            *[d.number(run.rotation, 3)] * tilts,
        ]
        for run in found.runs
    )
    header = d.heads(
        "Record | PGV (cm/s) | Normal (cm) | Inverse (cm) | Larger (cm) | Rotation (°)"
    )
    d.long_table(d.fill("The displacement under each record"), header[: 5 + tilts], list(rows))
    if found.method == "newmark":
        basis = d.say(words.records(found.statistic, [run.name for run in found.runs]))
        d.text("The design displacement is {} cm: {}.", d.cm(found.design), basis)
    if all(run.rotation != 90 for run in found.runs) and (history := found.history) is not None:
        draw_history(figure := pictures.page(6.3, 7.6), history)
        d.picture(figure, d.fill("The histories of the record that moves it most"))
    if not tilts:
        d.picture(
            pictures.against_kc(found),
            d.fill("Displacement against kc. Each thin line is a record"),
        )


def _laws(d: Draft, found: Displacement) -> None:
    d.section(d.fill("Empirical laws"))
    rows = (
        [
            *(one.reference.partition(" (")[0], one.name, d.say(one.kind)),
            *(d.cm(one.displacement), d.number(one.sigma), d.chance(one.exceedance)),
            d.fill("outside" if one.outside else "within") if one.range else "-",
        ]
        for one in found.laws
        if not one.lacks
    )
    header = d.heads("Source | Law | Kind | d (cm) | σ ln | P(d > allowable) | Range")  # noqa: RUF001
    basis = "on the same records" if found.runs else "on the site's amax and vg"
    d.table(d.fill("The laws at kc = {}, {}", d.number(found.kc, 4), d.fill(basis)), header, rows)
    if found.method != "newmark":
        law = words.METHODS.get(found.method or "", found.method)
        d.text("The design displacement is {} cm: {}.", d.cm(found.design), law)
