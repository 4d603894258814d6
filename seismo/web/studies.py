"""The tabs of the longer studies: calibration, comparison and sizing."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial

from nicegui import ui

from seismo.codes import CODES
from seismo.report import calibrate, compare, figures, pisanu, size
from seismo.report.views import Result
from seismo.studies.calibrate.study import CalibrateResult
from seismo.studies.compare import CodeResult, CompareResult
from seismo.studies.size.pisanu import PisanuResult
from seismo.studies.size.study import Sized, SizeResult
from seismo.web import structure
from seismo.web.draft import Key
from seismo.web.view import View
from seismo.web.widgets import Cell, Row, box, button, table

Adopt = Callable[[Mapping[Key, object]], None]
"""Writes keys to the case."""


def show(view: View, result: Result, adopt: Adopt) -> None:
    """Its headline, numbers, figure and warnings."""
    if isinstance(result, CalibrateResult):
        _calibration(view, result, adopt)
    elif isinstance(result, CompareResult):
        ui.label(view.say(compare.headline(result))).classes("heading")
        names = (view.say(CODES[one.code].name) for one in result.codes)
        table(["", *names], _compared(view, result))
        if result.amax:
            note = "This wall slides at each code's amax, and every least wall at {} g."
            if result.records and not result.scaled_to_each_code:
                note = "The records keep the same scale under every code. The site's amax is {} g."
            ui.label(view.t(note, view.number(result.amax, 3))).classes("remark")
        by_code = compare.provisos_by_code(result).items()
        view.provisos(f"{', '.join(codes)}: {text}" for text, codes in by_code)
        view.not_checked(result.not_checked)
    elif isinstance(result, SizeResult):
        _sizing(view, result, adopt)
    elif isinstance(result, PisanuResult):
        ui.label(view.say(pisanu.headline(result))).classes("heading")
        sizes = {key: result.wall[key] for key in ("top", "base")} if result.wall else {}
        rows = (
            [_size_label(view, "gravity", k), view.number(float(v), 3)] for k, v in sizes.items()
        )
        table([view.t("Least wall"), "Pisanu"], rows)
        view.not_checked(result.not_checked)
    view.picture(type(result).__name__, partial(figures.plot, result))
    view.warnings(result.warnings)


def _calibration(view: View, result: CalibrateResult, adopt: Adopt) -> None:
    t, number = view.t, view.number
    ui.label(view.say(calibrate.headline(result))).classes("heading")
    rows = [
        [
            t("Calibrated for {} cm", view.cm(one.allowable)),
            *(number(result.amax, 3), number(one.kh, 4), number(one.r), number(one.beta, 3)),
            view.cm(one.allowable),
        ]
        for one in result.targets
    ]
    rows += (
        [
            view.say(CODES[one.code].name),
            *(number(one.amax, 3), number(one.kh, 4), number(one.r), number(one.beta, 3)),
            view.cm(one.displacement),
        ]
        for one in result.codes
    )
    table(["", "amax (g)", "kh", "r", "β", t("Displacement at kc = kh (cm)")], rows)
    shared = t("Every row's displacement is for the site's amax, {} g.", number(result.amax, 3))
    ui.label(shared).classes("remark")
    if len(result.targets) == 1 and result.case.seismic.r != "calibrated":
        own: dict[Key, object] = {("seismic", "beta"): None, ("seismic", "kh"): None}
        use = partial(adopt, own | {("seismic", "r"): "calibrated"})
        button(t("Use the calibrated r in the checks"), use, "input").classes("add")


def _compared(view: View, result: CompareResult) -> Iterator[Row]:
    codes, t = result.codes, view.t
    for label, key, digits in (("amax (g)", "amax", 3), ("r", "r", 2), ("kh", "kh", 3)):
        yield [label, *(view.number(getattr(one.action, key, None), digits) for one in codes)]

    def margin(one: CodeResult, label: str) -> str | Cell:
        if (check := one.tightest.get(label)) is None:
            return "-"
        if check.replaced_by:
            return Cell(f"{view.percent(check.margin)}, {t('replaced')}", "replaced")
        return Cell(view.percent(check.margin), "" if check.passed else "bad")

    for label in map(str, result.dataset["check"].values):
        yield [Cell(view.say(label), "check"), *(margin(one, label) for one in codes)]
    yield [Cell(t("Outcome"), "governs"), *(_outcome(view, one.passed) for one in codes)]
    walls = [one.sized if one.sized and one.sized.wall else None for one in codes]
    for label, key, shown in (
        (t("Least wall: section (m²)"), "area", view.number),
        (t("Least wall: base (m)"), "base", view.number),
        (t("Least wall: displacement (cm)"), "displacement", view.cm),
    ):
        if any(values := [getattr(wall, key, None) for wall in walls]) or key != "base":
            yield [label, *map(shown, values)]
    if any(depths := [one.wall.get("embedment") if one and one.wall else None for one in walls]):
        yield [t("Least wall: embedment (m)"), *map(view.number, depths)]


def _outcome(view: View, passed: bool | None) -> Cell:
    if passed is None:
        return Cell(view.t("not run"), "replaced")
    return Cell(view.t("met"), "good governs") if passed else Cell(view.t("not met"), "bad governs")


def _size_label(view: View, kind: str, key: str) -> str:
    label = next(one.label for one in structure.SHAPES[kind][0] if one.name == key)
    return f"{view.t(label)} (m)"


def _sizing(view: View, result: SizeResult, adopt: Adopt) -> None:
    t, both, wall = view.t, result.sized, result.case.wall
    assert wall is not None
    ui.label(view.say(size.headline(result))).classes("heading")

    def row(label: str, value: Callable[[Sized], str | Cell]) -> Row:
        return [label, *(value(one) if one.wall else "-" for one in both)]

    def length(key: str, one: Sized) -> str:
        metres = (one.wall or {})[key]
        return view.number(metres, 2 if round(metres, 2) == metres else 3)

    names = {"checks": t("By the checks"), "displacement": t("By displacement")}
    rows = [
        *(row(_size_label(view, wall.type, key), partial(length, key)) for key in wall.SIZES),
        row(t("Section (m²)"), lambda one: view.number(one.area)),
        row("kc", lambda one: view.number(one.kc, 3)),
        row(t("Displacement (cm)"), lambda one: view.cm(one.displacement)),
        row(t("Governed by"), lambda one: view.say(one.governing.label) if one.governing else "-"),
        row(t("Outcome"), lambda one: _outcome(view, one.passed)),
    ]
    table([t("Least wall"), *(names[one.method] for one in both)], rows)
    with box("actions"):
        for one in both:
            if one.wall:
                keys: dict[Key, object] = {("wall", k): round(one.wall[k], 9) for k in wall.SIZES}
                label = t("Use this wall: {}", names[one.method].lower())
                button(label, partial(adopt, keys), "input").classes("add")
    view.provisos(result.provisos)
    view.not_checked(result.check.not_checked)
