"""A slope's result for the terminal, and its slices as CSV."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import astuple, fields
from typing import TYPE_CHECKING

from rich.console import Group, RenderableType
from rich.text import Text

from seismo.report import check, tables, words
from seismo.report.laws import laws_view
from seismo.report.words import described, fixed
from walls.slopes import Slice

if TYPE_CHECKING:
    from seismo.studies.slope.study import SlopeResult


def headline(result: SlopeResult) -> str:
    """Pass or fail, with the factor and what governs."""
    one = result.governing
    margin = f"{one.label} governs, with a margin of {words.percent(one.margin)}"
    return f"{words.outcome(result)}: {margin}{words.counted(result.warnings)}"


def slope_view(result: SlopeResult, *, details: bool = False) -> Group:
    """The verdict, the checks, kc and the displacements; then the methods or the slices."""
    surface, name = result.surface, words.METHODS[result.method]
    parts: list[RenderableType] = [
        Text(headline(result), "bold " + tables.colour(result.passed)),
        *tables.title(result.title, details),
        *(
            Text(check.action_line(result, one))
            for one in (result.action, result.action_SLD)
            if one
        ),
        check.checks_table(result, details, digits=3),
        Text(f"{name}: {described(surface)}"),
    ]
    if surface.tried > 1:
        parts.append(Text(f"{surface.tried} surfaces tried, of which {surface.unsolved} unsolved"))
    if result.kc_surface is None:
        parts.append(Text("Critical kc: none, for it fails at kh = 0"))
    else:
        parts.append(Text(f"Critical kc {fixed(result.kc, 3)}: {described(result.kc_surface)}"))
    runs = len(result.displacement.runs)
    parts += check.displacements(result, runs if details else check.MOST_RECORDS, details)
    parts += check.closing(result)
    parts += laws_view(result.displacement) if details else ()
    parts += _methods(result) if result.methods else ()
    parts += _slices(result) if details or not result.methods else ()
    return Group(*parts, *([Text(), tables.defaults(result.defaults)] if details else ()))


def _methods(result: SlopeResult) -> Iterator[RenderableType]:
    rows = (
        [
            words.METHODS[one.method],
            fixed(one.factor, 3),
            fixed(one.kc, 3),
            *([str(one.surface.tried), str(one.surface.unsolved)] if one.surface else "--"),
            "" if not one.surface or one.surface.admissible else "inadmissible forces",
        ]
        for one in result.methods
    )
    yield Text(f"\nEvery method, in {result.tightest.label}, on the same kind of surface", "bold")
    yield tables.table(["Method", "F", "kc", "tried", "unsolved", ""], rows)
    yield from (Text(f"{words.METHODS[m.method]}: {m.error}") for m in result.methods if m.error)


def _slices(result: SlopeResult) -> Iterator[RenderableType]:
    header = ["x, m", "b, m", "alpha", "W", "load", "c", "phi", "u", "N", "T", "E", "X"]
    rows = (
        [
            *(fixed((one.left + one.right) / 2), fixed(one.right - one.left)),
            *(fixed(value, 1) for value in (one.alpha, one.weight, one.load, one.cohesion)),
            *(fixed(value, 1) for value in (one.phi, one.pore_pressure)),
            *(
                fixed(value, 0)
                for value in (one.normal, one.shear, one.side_normal, one.side_shear)
            ),
        ]
        for one in result.slices
    )
    own = result.tightest
    shaking = f", kh {own.kh:.3f}, kv {own.kv:+z.3f}" if own.situation == "seismic" else ""
    yield Text(f"\nSlices, in kN/m, kPa and degrees: {own.label}{shaking}", "bold")
    yield tables.table(header, rows, gap=1, names=0)


def slope_csv(result: SlopeResult) -> str:
    """One row for each slice, with the keys of the JSON."""
    rows = (["" if value is None else value for value in astuple(one)] for one in result.slices)
    return tables.csv_text((field.name for field in fields(Slice)), rows)
