"""The tabs of the longer studies: calibration, comparison and sizing."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any

from seismo.checks.base import Check
from seismo.messages import joined, phrase
from seismo.report import figures
from seismo.report.document import comparison, names
from seismo.report.document.contents import headline_of
from seismo.report.views import Result
from seismo.studies.calibrate.study import CalibrateResult
from seismo.studies.compare import CompareResult
from seismo.studies.size.pisanu import PisanuResult
from seismo.studies.size.study import Sized, SizeResult
from seismo.web.checks import MET, NOT_MET, REPLACED
from seismo.web.draft import Key
from seismo.web.view import View
from seismo.web.widgets import Cell, Row, box, button, label, table

Adopt = Callable[[Mapping[Key, object]], None]
"""A function that writes keys to the case."""

_MINIMUM_WALL = phrase("Minimum wall")
_ADOPT_LABELS = {
    "checks": phrase("Use this wall: by the checks"),
    "displacement": phrase("Use this wall: by displacement"),
}


def show(view: View, result: Result, adopt: Adopt) -> None:
    """Add a study's headline, its numbers, its figure and its warnings."""
    label(view.say(headline_of(result) or ""), "heading")
    _BODIES[type(result)](view, result, adopt)
    view.picture(type(result).__name__, partial(figures.plot, result))
    view.warnings(result.warnings)


def _calibration(view: View, result: CalibrateResult, adopt: Adopt) -> None:
    site_amax = view.number(result.amax, 3)
    rows = [
        [
            phrase("Calibrated for {allowable} cm", allowable=view.cm(target.allowable)),
            site_amax,
            view.number(target.kh, 4),
            view.number(target.r),
            view.number(target.beta, 3),
            view.cm(target.allowable),
        ]
        for target in result.targets
    ]
    rows += [
        [
            names.code_name(code.code),
            view.number(code.amax, 3),
            view.number(code.kh, 4),
            view.number(code.r),
            view.number(code.beta, 3),
            view.cm(code.displacement),
        ]
        for code in result.codes
    ]
    table(["", "amax (g)", "kh", "r", "β", phrase("Displacement at kc = kh (cm)")], rows)
    note = phrase("Every row's displacement is for the site's amax, {amax} g.", amax=site_amax)
    label(note, "remark")
    if len(result.targets) == 1 and result.case.seismic.r != "calibrated":
        keys: dict[Key, object] = {
            ("seismic", "beta"): None,
            ("seismic", "kh"): None,
            ("seismic", "r"): "calibrated",
        }
        text = phrase("Use the calibrated r in the checks")
        button(text, partial(adopt, keys), "input").classes("add")


def _comparison(view: View, result: CompareResult, adopt: Adopt) -> None:
    header = ["", *(names.code_name(code.code) for code in result.codes)]
    table(header, [*_given_wall_rows(view, result), *_minimum_wall_rows(view, result)])
    if result.amax:
        amax = view.number(result.amax, 3)
        if result.records and not result.scaled_to_each_code:
            note = phrase(
                "The records keep the same scale under every code. The site's amax is {amax} g.",
                amax=amax,
            )
        else:
            note = phrase(
                "This wall's displacement is for each code's amax, and that of every minimum wall "
                "is for {amax} g.",
                amax=amax,
            )
        label(note, "remark")
    view.provisos(comparison.provisos_with_codes(result))
    view.not_checked(result.not_checked)


def _given_wall_rows(view: View, result: CompareResult) -> Iterator[Row]:
    codes = result.codes
    for name, attribute, digits in (("amax (g)", "amax", 3), ("r", "r", 2), ("kh", "kh", 3)):
        values = [getattr(code.action, attribute, None) for code in codes]
        yield [name, *(view.number(value, digits) for value in values)]
    for name in comparison.checked_labels(result):
        yield [Cell(name, "check"), *(_margin(view, code.tightest.get(name)) for code in codes)]
    yield [Cell(names.OUTCOME, "governs"), *(_outcome(code.passed) for code in codes)]


def _minimum_wall_rows(view: View, result: CompareResult) -> Iterator[Row]:
    walls = comparison.minimum_walls(result)
    areas = [wall.area if wall else None for wall in walls]
    bases = [wall.base if wall else None for wall in walls]
    displacements = [wall.displacement if wall else None for wall in walls]
    embedments = [wall.wall.get("embedment") if wall and wall.wall else None for wall in walls]
    yield [phrase("Minimum wall: section (m²)"), *map(view.number, areas)]
    if any(bases):
        yield [phrase("Minimum wall: base (m)"), *map(view.number, bases)]
    yield [phrase("Minimum wall: displacement (cm)"), *map(view.cm, displacements)]
    if any(embedments):
        yield [phrase("Minimum wall: embedment (m)"), *map(view.number, embedments)]


def _margin(view: View, check: Check | None) -> str | Cell:
    if check is None:
        return "-"
    margin = view.percent(check.margin)
    if check.replaced_by:
        return Cell(joined([margin, REPLACED]), "replaced")
    return Cell(margin, "" if check.passed else "bad")


def _outcome(passed: bool | None) -> Cell:
    if passed is None:
        return Cell(phrase("not run"), "replaced")
    return Cell(MET, "good governs") if passed else Cell(NOT_MET, "bad governs")


def _sizing(view: View, result: SizeResult, adopt: Adopt) -> None:
    assert result.case.wall is not None
    size_keys = result.case.wall.SIZES

    def row(name: str, cell_of: Callable[[Sized], str | Cell]) -> Row:
        return [name, *(cell_of(sized) if sized.wall else "-" for sized in result.sized)]

    def length(key: str, sized: Sized) -> str:
        assert sized.wall is not None
        metres = sized.wall[key]
        return view.number(metres, 2 if round(metres, 2) == metres else 3)

    rows = [row(names.size_label(result.case, key), partial(length, key)) for key in size_keys]
    rows += [
        row(names.SECTION_AREA, lambda sized: view.number(sized.area)),
        row("kc", lambda sized: view.number(sized.kc, 3)),
        row(names.DISPLACEMENT_CM, lambda sized: view.cm(sized.displacement)),
        row(names.GOVERNED_BY, lambda sized: sized.governing.label if sized.governing else "-"),
        row(names.OUTCOME, lambda sized: _outcome(sized.passed)),
    ]
    table([_MINIMUM_WALL, *(names.SIZING_METHODS[sized.method] for sized in result.sized)], rows)
    with box("actions"):
        for sized in result.sized:
            if sized.wall:
                keys: dict[Key, object] = {
                    ("wall", key): round(sized.wall[key], 9) for key in size_keys
                }
                button(_ADOPT_LABELS[sized.method], partial(adopt, keys), "input").classes("add")
    view.provisos(result.provisos)
    view.not_checked(result.check.not_checked)


def _pisanu(view: View, result: PisanuResult, adopt: Adopt) -> None:
    rows = []
    if result.wall:
        for key in ("top", "base"):
            size = view.number(float(result.wall[key]), 3)
            rows.append([names.size_label(result.case, key), size])
    table([_MINIMUM_WALL, "Pisanu"], rows)
    view.not_checked(result.not_checked)


_BODIES: dict[type, Callable[[View, Any, Adopt], None]] = {
    CalibrateResult: _calibration,
    CompareResult: _comparison,
    SizeResult: _sizing,
    PisanuResult: _pisanu,
}
