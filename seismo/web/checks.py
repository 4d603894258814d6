"""The tabs of the check itself: margins, forces, records and displacement."""

from collections.abc import Iterator, Sequence
from functools import partial

from matplotlib.figure import Figure

import records
from seismo.action.displacement import Displacement
from seismo.checks.base import Check
from seismo.messages import joined, phrase
from seismo.report import figures, words
from seismo.report.document import names, pictures
from seismo.report.document.checks import Checked
from seismo.report.document.critical import kc_by_mechanism
from seismo.studies.check.study import CheckResult
from seismo.studies.slope.study import SlopeResult
from seismo.web.view import View
from seismo.web.widgets import Cell, Row, box, label, table

MET, NOT_MET, REPLACED = phrase("met"), phrase("not met"), phrase("replaced")
_FACTOR = phrase("Factor")
_LAWS = ("richards_elms", "whitman_liao", "crespellani")


def _tightest(checks: Sequence[Check]) -> list[Check]:
    """Return each check in its combination of least margin, among those that decide if any do."""
    by_label: dict[str, list[Check]] = {}
    for check in checks:
        by_label.setdefault(check.label, []).append(check)
    return [
        min(group, key=lambda check: (bool(check.replaced_by), check.margin))
        for group in by_label.values()
    ]


def _outcome(check: Check) -> Cell:
    if check.replaced_by:
        return Cell(REPLACED if check.passed else phrase("not met, replaced"), "replaced")
    if not check.passed:
        return Cell(NOT_MET, "bad")
    return Cell(phrase("met if reinforced") if check.has_no_bars else MET, "good")


def margins(view: View) -> None:
    """Add the table of margins, which stands beside the drawing."""
    verdict = view.findings.verdict
    governing = verdict.governing if verdict else None
    rows: list[Row] = []
    for check in _tightest(view.findings.checks):
        outcome = _outcome(check)
        emphasis = " governs" if check is governing else ""
        rows.append(
            [
                Cell(check.label, "check" + emphasis),
                view.number(check.factor, 3),
                view.number(check.required),
                Cell(view.percent(check.margin), outcome.classes + emphasis),
                outcome,
            ]
        )
    table([names.CHECK, _FACTOR, names.REQUIRED, names.MARGIN, names.OUTCOME], rows)


def summary(view: View) -> None:
    """Add the action, kc, the provisos and the warnings, which stand under the drawing."""
    verdict, result = view.findings.verdict, view.findings.result
    if verdict:
        with box("facts"):
            for name, value in _facts(view, verdict):
                with box("fact"):
                    label(name)
                    label(value)
        view.provisos(verdict.provisos)
    if result:
        view.warnings(result.warnings)
        view.not_checked(result.not_checked)


def _facts(view: View, result: Checked) -> Iterator[tuple[str, str]]:
    """Yield the name and the value of each main figure."""
    action = result.action
    if action.shakes:
        if action.amax:
            yield "amax", f"{view.number(action.amax, 3)} g"
        yield "kh", view.number(action.kh, 3)
        yield "kv", f"±{view.number(action.kv, 3)}"
    if isinstance(result, SlopeResult):
        yield "kc", view.number(result.kc, 3)
    else:
        for mechanism, kc in kc_by_mechanism(result).items():
            sign = "> " if mechanism in result.critical.limited else ""
            yield joined(["kc", names.mechanism_name(mechanism)]), sign + view.number(kc, 3)
    if result.displacement.design is not None:
        yield phrase("Design displacement"), f"{view.cm(result.displacement.design)} cm"
    if isinstance(result, SlopeResult):
        return
    first, capacity = result.displacement_first, result.capacity
    if first and first.design is not None:
        mechanism = names.mechanism_name(first.mechanism)
        name = phrase("Displacement by {mechanism}", mechanism=mechanism)
        yield name, f"{view.cm(first.design)} cm"
    if capacity and capacity.ag is not None:
        sign = "> " if capacity.limited else ""
        yield phrase("Largest ag, pseudo-static"), f"{sign}{view.number(capacity.ag, 3)} g"


def details(view: View, result: Checked) -> None:
    """Add the drawing of the forces or of the slip surface, and a row for every combination."""
    if isinstance(result, SlopeResult):
        surfaces = result.surface, result.kc_surface
        view.picture("details", lambda: pictures.slip(*surfaces, result.factor_map()))
    else:
        _forces_picture(view, result)
    header = [names.CHECK, names.COMBINATION, "kh", phrase("Resistance"), phrase("Demand"), ""]
    header += [_FACTOR, names.REQUIRED, names.MARGIN]
    table(header, [_detail_row(view, check) for check in result.checks])


def _forces_picture(view: View, result: CheckResult) -> None:
    """Draw the tightest check that has forces. A wall with no equilibrium may have none."""
    with_forces = [check for check in result.checks if check.forces]
    check = min(with_forces or result.checks, key=lambda check: check.margin)
    label(joined([check.label, check.combination]), "heading check")
    view.picture("details", partial(pictures.forces, result.structure, check))


def _detail_row(view: View, check: Check) -> Row:
    subject = [check.label]
    if check.joint:
        subject.append(f"y = {view.number(check.joint)} m")
    if check.face:
        subject.append(names.face_name(check.face))
    if check.verification.is_displacement:
        sides = [view.cm(check.resistance), view.cm(check.demand), "cm"]
    else:
        digits = words.amount_decimals(check)
        sides = [view.number(check.resistance, digits), view.number(check.demand, digits)]
        sides.append(check.unit)
    return [
        Cell(joined(subject), "check"),
        check.combination,
        view.number(check.kh, 3),
        *sides,
        view.number(check.factor, 3),
        view.number(check.required),
        Cell(view.percent(check.margin), _outcome(check).classes),
    ]


def motions(view: View) -> None:
    """Add the horizontal records as they were read, before any scaling."""
    loaded = view.findings.loaded
    if loaded is None or not loaded.motions:
        return
    motions = loaded.motions
    label(phrase("The horizontal records, before scaling"), "heading")
    rows = [
        [
            motion.name,
            view.number(motion.pga, 3),
            view.number(100 * motion.pgv, 1),
            view.number(motion.arias),
            view.number(motion.d5_95, 1),
            view.number(motion.dt, 4),
        ]
        for motion in motions
    ]
    table([names.RECORD, "PGA (g)", "PGV (cm/s)", "Arias (m/s)", "D5-95 (s)", "dt (s)"], rows)
    view.warnings(motions.warnings)
    view.picture(
        "records", lambda: figures.record_figure(motions, records.response_spectrum(motions)), "png"
    )


def displacements(view: View, result: Checked) -> None:
    """Add the design displacement, that under each record, and the history of the largest."""
    displacement = result.displacement
    if displacement.design is None or displacement.method is None:
        label(phrase("This case has no displacement to show."), "heading")
        view.warnings(result.warnings)
        return
    heading = phrase(
        "Design displacement {displacement} cm, at kc = {kc}",
        displacement=view.cm(displacement.design),
        kc=view.number(displacement.kc, 3),
    )
    label(heading, "heading")
    label(_method_and_limit(view, displacement), "remark")
    _displacements_table(view, displacement)
    if displacement.runs:
        with box("gallery"):
            view.picture("history", partial(_history_figure, displacement), "png")
            with box("stack"):
                view.picture("against_kc", partial(pictures.against_kc, displacement))
                damping = result.case.site.damping
                spectra = partial(pictures.spectra, [result.action], displacement, damping)
                view.picture("spectra", spectra)
    view.warnings(result.warnings)


def _method_and_limit(view: View, displacement: Displacement) -> str:
    method = names.method_name(displacement.method or "-")
    model = displacement.model
    if displacement.method == "newmark" and model is not None and model != words.RIGID_BLOCK:
        method = model
    if displacement.runs:
        statistic = words.records(displacement.statistic, [run.name for run in displacement.runs])
        method = joined([method, statistic])
    if not displacement.allowable:
        return phrase("{method}. No limit is given.", method=method)
    allowable = view.cm(displacement.allowable)
    return phrase("{method}. Allowable: {allowable} cm.", method=method, allowable=allowable)


def _displacements_table(view: View, displacement: Displacement) -> None:
    rows = []
    for run in displacement.runs:
        by_law = [view.cm(getattr(run, law)) for law in _LAWS]
        rows.append([run.name, view.number(run.scale), view.cm(run.newmark), *by_law])
    if displacement.site:
        by_law = [view.cm(getattr(displacement.site, law)) for law in _LAWS]
        rows.append([phrase("From the site's values"), "-", "-", *by_law])
    if rows:
        methods = [f"{words.METHODS[method]} (cm)" for method in ("newmark", *_LAWS)]
        table([names.RECORD, names.SCALE_FACTOR, *methods], rows)


def _history_figure(displacement: Displacement) -> Figure:
    history = displacement.history
    assert history is not None
    return figures.history_figure(history)
