"""The chapter on the displacement, with the records and the site response."""

from collections.abc import Sequence

from records import Record
from seismo.action.displacement import Displacement
from seismo.action.empirical_laws import LawRow
from seismo.action.record_set import SoilResponse
from seismo.action.spectral_fit import SpectralFit
from seismo.messages import phrase
from seismo.report import column, words
from seismo.report.document import names, pictures
from seismo.report.document.checks import Checked, check_section
from seismo.report.document.draft import Draft
from seismo.report.figures import draw_history
from seismo.studies.check.study import CheckResult

OVERTURNED = 90  # degrees: the rotation of a wall that has fallen over
_KINDS_OF_VALUE = {
    "mean": phrase("mean"),
    "median": phrase("median"),
    "median if it slides": phrase("median if it slides"),
    "fitted": phrase("fitted"),
    "upper bound": phrase("upper bound"),
}


def records_table(
    draft: Draft, motions: Sequence[Record], scales: Sequence[float], fit: SpectralFit | None
) -> None:
    """List each scaled record with its source, and say how the set fits the site's spectrum."""
    record_set = tuple(zip((motion.name for motion in motions), scales, strict=True))
    if not draft.is_first_showing(record_set):
        draft.text(phrase("The records are those that are listed above."))
        return
    rows = [
        [
            str(number),
            motion.name,
            phrase("simulated") if motion.simulated else motion.event or "-",
            draft.number(motion.magnitude, 1),
            motion.station or "-",
            motion.ground or "-",
            draft.number(scale, 3),
            draft.number(motion.pga, 3),
        ]
        for number, (motion, scale) in enumerate(zip(motions, scales, strict=True), 1)
    ]
    header = ["n.", names.RECORD, phrase("Event"), "M", phrase("Station"), phrase("Site class")]
    header += [names.SCALE_FACTOR, "PGA (g)"]
    draft.long_table(phrase("The records, once scaled"), header, rows)
    draft.text(_fit_sentence(fit))
    for citation in dict.fromkeys(motion.citation for motion in motions if motion.citation):
        draft.text(phrase("Source: {citation}", citation=citation), tone="note")


def _fit_sentence(fit: SpectralFit | None) -> str:
    if fit is None:
        return phrase("The records' fit to the site's spectrum is not checked.")
    if fit.fits:
        return phrase(
            "The set fits the site's spectrum, from -10 % to +30 %: {fit}.",
            fit=words.spectral_fit(fit),
        )
    return phrase(
        "The set does NOT fit the site's spectrum, from -10 % to +30 %: {fit}.",
        fit=words.spectral_fit(fit),
    )


def site_response_section(draft: Draft, response: SoilResponse, limit_state: str) -> None:
    """Write the response of the soil column to each record."""
    draft.section(phrase("Site response"))
    draft.summary(column.summary(response))
    rows = [
        [
            record.name,
            draft.number(record.rock, 3),
            draft.number(record.surface, 3),
            draft.number(100 * record.peak_strain.max(), 3),
            phrase("yes") if record.converged else phrase("no"),
        ]
        for record in response.records
    ]
    header = [
        names.RECORD,
        phrase("PGA on rock (g)"),
        phrase("At the surface (g)"),
        phrase("Peak strain (%)"),
        phrase("Converged"),
    ]
    caption = phrase("The equivalent-linear response at {limit_state}", limit_state=limit_state)
    draft.table(caption, header, rows)
    figure = pictures.page(3.4)
    column.draw_column(figure, response, limit_state)
    draft.picture(figure, phrase("Profiles for each record, and their mean"))


def displacement_chapter(draft: Draft, result: Checked) -> None:
    """Write the records, the displacement under each, the empirical laws, and the checks."""
    displacement = result.displacement
    checks = [check for check in result.checks if check.verification.is_displacement]
    if displacement.design is None and not checks and not result.column:
        return
    draft.chapter(phrase("Displacement"))
    if displacement.runs:
        draft.section(phrase("Records"))
        motions = [run.motion for run in displacement.runs]
        scales = [run.scale for run in displacement.runs]
        records_table(draft, motions, scales, result.spectral_fit)
    if result.column:
        site_response_section(draft, result.column, result.action.limit_state)
    if displacement.runs:
        _time_histories_section(draft, displacement)
    if isinstance(result, CheckResult) and result.tilt and result.tilt.runs:
        _time_histories_section(draft, result.tilt)
    if displacement.laws:
        _empirical_laws_section(draft, displacement)
    if isinstance(result, CheckResult):
        _first_mechanism(draft, result.displacement_first)
    for check in checks:
        check_section(draft, result, check)


def _first_mechanism(draft: Draft, displacement: Displacement | None) -> None:
    if displacement is None or displacement.design is None:
        return
    draft.text(
        phrase(
            "The first mechanism to yield is {mechanism}, at kc = {kc}. Its displacement is "
            "{displacement} cm.",
            mechanism=names.mechanism_name(displacement.mechanism),
            kc=draft.number(displacement.kc, 4),
            displacement=draft.cm(displacement.design),
        )
    )


def _design_displacement(draft: Draft, displacement: Displacement, basis: str) -> None:
    draft.text(
        phrase(
            "The design displacement is {displacement} cm: {basis}.",
            displacement=draft.cm(displacement.design),
            basis=basis,
        )
    )


def _time_histories_section(draft: Draft, displacement: Displacement) -> None:
    is_tilting = displacement.rotation is not None
    draft.section(phrase("Tilting") if is_tilting else phrase("Time histories"))
    draft.text(
        phrase(
            "Model: {model}, with kc = {kc}. Each record counts with the larger of its two "
            "polarities.",
            model=displacement.model or "",
            kc=draft.number(displacement.kc, 4),
        )
    )
    header = [names.RECORD, "PGV (cm/s)", phrase("Normal (cm)"), phrase("Inverse (cm)")]
    header.append(phrase("Larger (cm)"))
    if is_tilting:
        header.append(phrase("Rotation (°)"))
    rows = []
    for run in displacement.runs:
        row = [run.name, *map(draft.cm, (run.pgv, run.normal, run.inverse, run.newmark))]
        if is_tilting:
            row.append(draft.number(run.rotation, 3))
        rows.append(row)
    draft.long_table(phrase("The displacement under each record"), header, rows)
    if displacement.method == "newmark":
        statistic = words.records(displacement.statistic, [run.name for run in displacement.runs])
        _design_displacement(draft, displacement, statistic)

    has_overturned = any(run.rotation == OVERTURNED for run in displacement.runs)
    history = None if has_overturned else displacement.history
    if history is not None:
        figure = pictures.page(6.3, 7.6)
        draw_history(figure, history)
        draft.picture(figure, phrase("Time histories for the record with the largest displacement"))
    if not is_tilting:
        caption = phrase("Displacement against kc. Each thin line is a record")
        draft.picture(pictures.against_kc(displacement), caption)


def _empirical_laws_section(draft: Draft, displacement: Displacement) -> None:
    draft.section(phrase("Empirical laws"))
    rows = [
        [
            law.reference.partition(" (")[0],
            law.name,
            _KINDS_OF_VALUE.get(law.kind, law.kind),
            draft.cm(law.displacement),
            draft.number(law.sigma),
            draft.chance(law.exceedance),
            _validity(law),
        ]
        for law in displacement.laws
        if not law.lacks
    ]
    header = [phrase("Authors"), phrase("Law"), phrase("Kind"), "d (cm)", "σ ln"]  # noqa: RUF001
    header += [phrase("P(d > allowable)"), phrase("Range of validity")]
    kc = draft.number(displacement.kc, 4)
    if displacement.runs:
        caption = phrase("The laws at kc = {kc}, on the same records", kc=kc)
    else:
        caption = phrase("The laws at kc = {kc}, on the site's amax and vg", kc=kc)
    draft.table(caption, header, rows)
    if displacement.method != "newmark":
        _design_displacement(draft, displacement, names.method_name(displacement.method or "-"))


def _validity(law: LawRow) -> str:
    if not law.range:
        return "-"
    return phrase("outside the range") if law.outside else phrase("within the range")
