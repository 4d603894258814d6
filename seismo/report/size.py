"""A sized wall: what each method gives, and the table to paste back."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rich.console import Group, RenderableType
from rich.text import Text

from seismo.report import tables, words
from seismo.report.check import action_line, checks_table, proviso_lines
from seismo.report.words import cm, fixed

if TYPE_CHECKING:
    from seismo.studies.size.study import Sized, SizeResult


def blocked(sized: Sized) -> str:
    """Why there is no wall."""
    assert sized.governing is not None
    check = sized.governing
    return f"{check.label} blocks, with a margin of {words.percent(check.margin)} at best"


def headline(result: SizeResult) -> str:
    """The section and what governs it, or what blocks."""
    chosen = result.chosen
    if chosen.area is None:
        return f"NO WALL in the limits: {blocked(chosen)}"
    governs = f"{chosen.governing.label} governs" if chosen.governing else "the limits govern"
    word = words.outcome(result.check) if result.passed else "FAIL in check"
    return f"{word}: {chosen.area:.2f} m2 by {result.method}; {governs}"


def size_view(result: SizeResult, *, details: bool = False) -> Group:
    """The two methods side by side, then the checks of the case's own."""
    chosen, both = result.chosen, result.sized
    sizes = result.case.wall.SIZES if result.case.wall else ()
    rows = [
        *(
            [f"{key}, m", *(_size(one.wall[key]) if one.wall else "-" for one in both)]
            for key in sizes
        ),
        ["section, m2", *(fixed(one.area) for one in both)],
        ["kc", *(fixed(one.kc if one.wall else None, 3) for one in both)],
        ["displacement, cm", *(cm(one.displacement if one.wall else None) for one in both)],
        ["governed by", *(_governed(one) for one in both)],
    ]
    parts: list[RenderableType] = [
        Text(headline(result), "bold " + tables.colour(result.passed)),
        *tables.title(result.title, details),
        Text(action_line(result.check, result.check.action)),
        tables.table(["Least wall", *(f"by {one.method}" for one in both)], rows),
    ]
    if result.saving is not None:
        parts.append(
            Text(f"Sizing by displacement saves {100 * result.saving:.1f} % of the section.")
        )
    if chosen.nearest:
        nearest = ", ".join(f"{key} {chosen.nearest[key]:g}" for key in sizes)
        parts.append(Text(f"The nearest wall, which is checked below: {nearest}"))
    parts += [
        checks_table(result.check, details, governs=chosen.governing),
        *proviso_lines(result.provisos),
        Text(f"Not checked: {', '.join(result.check.not_checked)}."),
    ]
    return Group(*parts, Text(), tables.defaults(result.defaults)) if details else Group(*parts)


def _size(metres: float) -> str:
    return fixed(metres, 2 if round(metres, 2) == metres else 3)


def _governed(sized: Sized) -> str:
    if sized.governing is None:
        return "the limits"
    short = "" if sized.wall else f" {words.percent(sized.governing.margin)}"
    return sized.governing.label + short
