"""The text view of a slope's result, and its slices as CSV."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import astuple, fields
from typing import TYPE_CHECKING

from rich.console import Group, RenderableType
from rich.text import Text

from seismo.messages import Message, joined, phrase, prefixed
from seismo.report import check, supports, tables, words
from seismo.report.checks_table import checks_table
from seismo.report.laws import laws_view
from seismo.report.tables import line
from seismo.report.words import described, fixed
from walls.slopes import Slice

if TYPE_CHECKING:
    from seismo.studies.slope.study import SlopeResult


def headline(result: SlopeResult) -> Message:
    """Return the verdict in one line: pass or fail, and the check that governs."""
    return words.verdict_by_margin(result)


def slope_view(result: SlopeResult, *, details: bool = False) -> Group:
    """Return the verdict, the checks, kc and the displacements; then the methods or the slices."""
    surface = result.surface
    parts: list[RenderableType] = [
        tables.verdict_line(headline(result), result.passed),
        *tables.title(result.title, details),
        *check.action_lines(result),
        checks_table(result, details, digits=3),
        line(prefixed(words.METHODS[result.method], described(surface))),
    ]
    if surface.tried > 1:
        search = phrase(
            "{tried} surfaces tried, of which {unsolved} unsolved",
            tried=surface.tried,
            unsolved=surface.unsolved,
        )
        parts.append(line(search))
    parts.append(line(_critical(result)))
    most_records = len(result.displacement.runs) if details else check.MOST_RECORDS
    parts += check.displacements(result, most_records, details)
    parts += check.closing(result)
    if details:
        parts += laws_view(result.displacement)
    if surface.supports or surface.piles:
        parts += _supports(result)
    if result.methods:
        parts += _methods(result)
    if details or not result.methods:
        parts += _slices(result)
    if details:
        parts += [Text(), tables.defaults(result.defaults)]
    return Group(*parts)


def _critical(result: SlopeResult) -> Message:
    if result.kc_surface is None:
        return phrase("Critical kc: none, for it fails at kh = 0")
    return phrase(
        "Critical kc {kc}: {surface}", kc=fixed(result.kc, 3), surface=described(result.kc_surface)
    )


def _methods(result: SlopeResult) -> Iterator[RenderableType]:
    """Yield the table that sets the methods of slices side by side, then each one's error."""
    rows = []
    for trial in result.methods:
        row = [words.METHODS[trial.method], fixed(trial.factor, 3), fixed(trial.kc, 3)]
        surface = trial.surface
        if surface is None:
            row += ["-", "-", ""]
        else:
            remark = "" if surface.admissible else phrase("inadmissible forces")
            row += [str(surface.tried), str(surface.unsolved), remark]
        rows.append(row)
    yield tables.heading(
        phrase("Every method, in {check}, on the same kind of surface", check=result.tightest.label)
    )
    counts = Message("column_tried", "tried"), Message("column_unsolved", "unsolved")
    yield tables.table([phrase("Method"), "F", "kc", *counts, ""], rows)
    for trial in result.methods:
        if trial.error:
            yield line(prefixed(words.METHODS[trial.method], trial.error))


def _supports(result: SlopeResult) -> Iterator[RenderableType]:
    """Yield the table of the supports and piles in the tightest combination."""
    label = result.tightest.label
    yield tables.heading(phrase("Forces of the supports, in kN/m: {check}", check=label))
    rows = supports.support_rows(result.surface, fixed)
    yield tables.table(list(supports.HEADER), rows, names=supports.TEXT_COLUMNS)


def _slices(result: SlopeResult) -> Iterator[RenderableType]:
    """Yield the table of the slices in the tightest combination."""
    tightest = result.tightest
    situation = tightest.label
    if tightest.situation == "seismic":
        coefficients = phrase("kh {kh:.3f}, kv {kv:+z.3f}", kh=tightest.kh, kv=tightest.kv)
        situation = joined([situation, coefficients])
    yield tables.heading(phrase("Slices, in kN/m, kPa and degrees: {check}", check=situation))
    load = Message("column_load_on_slice", "load")
    header = ["x, m", "b, m", "alpha", "W", load, "c", "phi", "u", "N", "T", "E", "X"]
    yield tables.table(header, map(_slice_row, result.slices), gap=1, names=0)


def _slice_row(slice_: Slice) -> list[str]:
    middle, width = (slice_.left + slice_.right) / 2, slice_.right - slice_.left
    loads = slice_.alpha, slice_.weight, slice_.load
    soil = slice_.cohesion, slice_.phi, slice_.pore_pressure
    forces = slice_.normal, slice_.shear, slice_.side_normal, slice_.side_shear
    return [
        fixed(middle),
        fixed(width),
        *(fixed(value, 1) for value in (*loads, *soil)),
        *(fixed(force, 0) for force in forces),
    ]


def slope_csv(result: SlopeResult) -> str:
    """Return a CSV with a row for each slice, and with the keys of the JSON as its header."""
    rows = []
    for slice_ in result.slices:
        rows.append(["" if value is None else value for value in astuple(slice_)])
    return tables.csv_text((field.name for field in fields(Slice)), rows)
