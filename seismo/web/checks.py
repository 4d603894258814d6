"""The tabs of the check itself: margins, forces, records and displacement."""

from collections.abc import Iterator
from functools import partial

from matplotlib.figure import Figure
from nicegui import ui

import records
from seismo.checks.base import Check
from seismo.report import figures, words
from seismo.report.check import MOVEMENTS
from seismo.report.document import pictures
from seismo.studies.check.study import CheckResult
from seismo.studies.slope.study import SlopeResult
from seismo.web.view import View
from seismo.web.widgets import Cell, Row, box, table

_KC = {"sliding": "kc, sliding", "overturning": "kc, overturning", "bearing": "kc, bearing"}
_TURNING, _GLOBAL = {"rotation": "kc, rotation"}, {"global_stability": "kc, global"}
KC_LABELS = _KC | _TURNING | _GLOBAL


def _tightest(view: View) -> list[Check]:
    """Each check in its combination of least margin. One that decides comes before a replaced."""
    kinds: dict[str, list[Check]] = {}
    for one in view.found.checks:
        kinds.setdefault(one.label, []).append(one)
    return [min(kind, key=lambda c: (bool(c.replaced_by), c.margin)) for kind in kinds.values()]


def _state(view: View, check: Check) -> Cell:
    if check.replaced_by:
        word = view.t("replaced") if check.passed else view.t("not met, replaced")
        return Cell(word, "replaced")
    if check.passed and check.has_no_bars:
        return Cell(view.t("met if reinforced"), "good")
    return Cell(view.t("met"), "good") if check.passed else Cell(view.t("not met"), "bad")


def margins(view: View) -> None:
    """Beside the drawing."""
    verdict, rows = view.found.verdict, list[Row]()
    for one in _tightest(view):
        state, governs = _state(view, one), " governs" * bool(verdict and one is verdict.governing)
        rows.append(
            [
                Cell(view.say(one.label), "check" + governs),
                *(view.number(one.factor, 3), view.number(one.required)),
                Cell(view.percent(one.margin), state.classes + governs),
                state,
            ]
        )
    t = view.t
    table([t("Check"), t("Factor"), t("Required"), t("Margin"), t("Outcome")], rows)


def summary(view: View) -> None:
    """Under the drawing: the action and kc, and then the warnings."""
    if result := view.found.verdict:
        with box("facts"):
            for label, value in _facts(view, result):
                with box("fact"):
                    ui.label(label)
                    ui.label(value)
        view.provisos(result.provisos)
    if result := view.found.result:
        view.warnings(result.warnings)
        view.not_checked(result.not_checked)


def _facts(view: View, result: CheckResult | SlopeResult) -> Iterator[tuple[str, str]]:
    action, number = result.action, view.number
    if action.shakes:
        yield from [("amax", f"{number(action.amax, 3)} g")] * bool(action.amax)
        yield from (("kh", number(action.kh, 3)), ("kv", f"±{number(action.kv, 3)}"))
    if isinstance(result, SlopeResult):
        yield "kc", number(result.kc, 3)
    else:
        own = _TURNING if any(one.name == "rotation" for one in result.checks) else _KC
        overall = _GLOBAL if result.case.assumptions.global_stability else {}
        for name, label in (own | overall).items():
            kc = getattr(result.critical, name)
            yield view.t(label), "> " * (name in result.critical.limited) + number(kc, 3)
    if result.displacement.design is not None:
        yield view.t("Design displacement"), f"{view.cm(result.displacement.design)} cm"
    first = getattr(result, "displacement_first", None)
    if first and first.design is not None:
        label = view.t("Displacement by {}", view.say(first.mechanism))
        yield label, f"{view.cm(first.design)} cm"
    if (most := getattr(result, "capacity", None)) and most.ag is not None:
        yield view.t("Largest ag, pseudo-static"), f"{'> ' * most.limited}{number(most.ag, 3)} g"


def details(view: View, result: CheckResult | SlopeResult) -> None:
    """The forces or the slip surface, and every combination."""
    if isinstance(result, SlopeResult):
        surfaces = result.surface, result.kc_surface
        view.picture("details", lambda: pictures.slip(*surfaces, result.factor_map()))
    else:
        drawn = (one for one in result.checks if one.forces or one.name == "rotation")
        check = min(drawn, key=lambda one: (not (one.forces or one.diagram), one.margin))
        ui.label(f"{view.say(check.label)}, {view.say(check.combination)}").classes("heading check")
        view.picture("details", partial(pictures.forces, result.wall, check))
    rows = list[Row]()
    for one in result.checks:
        digits = 1 if one.unit else 2  # a check with no unit compares two ratios
        amount = view.cm if one.name in MOVEMENTS else partial(view.number, digits=digits)
        level = f", y = {view.number(one.joint)} m" if one.joint else ""
        face = f", {view.say(one.face)}" if one.face else ""
        rows.append(
            [
                Cell(view.say(one.label) + level + face, "check"),
                *(view.say(one.combination), view.number(one.kh, 3)),
                *(amount(one.resistance), amount(one.demand)),
                "cm" if one.name in MOVEMENTS else one.unit,
                *(view.number(one.factor, 3), view.number(one.required)),
                Cell(view.percent(one.margin), _state(view, one).classes),
            ]
        )
    t = view.t
    header = [t("Check"), t("Combination"), "kh", t("Resistance"), t("Demand"), ""]
    table([*header, t("Factor"), t("Required"), t("Margin")], rows)


def motions(view: View) -> None:
    """The horizontal records as they were read, before any scaling."""
    if not (view.found.loaded and (found := view.found.loaded.motions)):
        return
    t, number = view.t, view.number
    ui.label(t("The horizontal records, before scaling")).classes("heading")
    table(
        [t("Record"), "PGA (g)", "PGV (cm/s)", "Arias (m/s)", "D5-95 (s)", "dt (s)"],
        (
            [
                *(one.name, number(one.pga, 3), number(100 * one.pgv, 1)),
                *(number(one.arias), number(one.d5_95, 1), number(one.dt, 4)),
            ]
            for one in found
        ),
    )
    view.warnings(found.warnings)
    view.picture(
        "records", lambda: figures.record_figure(found, records.response_spectrum(found)), "png"
    )


def displacement(view: View, result: CheckResult | SlopeResult) -> None:
    """The design value, each record's, and the history of the one that slides most."""
    found, t, cm = result.displacement, view.t, view.cm
    if found.design is None or found.method is None:
        ui.label(t("This case has no displacement to show.")).classes("heading")
        view.warnings(result.warnings)
        return
    how = words.METHODS.get(found.method, found.method)
    if found.method == "newmark" and found.model not in (None, "rigid block"):
        how = view.say(str(found.model))
    if found.runs:
        how += ", " + view.say(words.records(found.statistic, [run.name for run in found.runs]))
    design = t("Design displacement {} cm, at kc = {}", cm(found.design), view.number(found.kc, 3))
    ui.label(design).classes("heading")
    limit = t("Allowed: {} cm", cm(found.allowable)) if found.allowable else t("No limit is given")
    ui.label(f"{how}. {limit}.").classes("remark")
    laws = ("richards_elms", "whitman_liao", "crespellani")
    rows = [
        [run.name, view.number(run.scale), *(cm(getattr(run, key)) for key in ("newmark", *laws))]
        for run in found.runs
    ]
    if found.site:
        rows.append(
            [t("From the site's values"), "-", "-", *(cm(getattr(found.site, k)) for k in laws)]
        )
    if rows:
        names = (f"{words.METHODS[key]} (cm)" for key in ("newmark", *laws))
        table([t("Record"), t("Scale factor"), *names], rows)
    if found.runs:
        with box("gallery"):
            view.picture("history", partial(_history, result), "png")
            with box("stack"):
                view.picture("against kc", partial(pictures.against_kc, found))
                damping = result.case.site.damping
                view.picture("spectra", partial(pictures.spectra, [result.action], found, damping))
    view.warnings(result.warnings)


def _history(result: CheckResult | SlopeResult) -> Figure:
    history = result.displacement.history
    assert history is not None
    return figures.history_figure(history)
