"""The text view of a sized wall: what each method gives, and the checks of the chosen wall."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from seismo.messages import Message, joined, phrase
from seismo.report import tables, words
from seismo.report.check import action_line, proviso_lines
from seismo.report.checks_table import checks_table
from seismo.report.members import bars_lines
from seismo.report.tables import line
from seismo.report.words import cm, fixed

if TYPE_CHECKING:
    from seismo.studies.size.study import Sized, SizeResult

_BY_METHOD = {"checks": phrase("by checks"), "displacement": phrase("by displacement")}


def blocked(sized: Sized) -> Message:
    """Return why there is no wall: the check that fails in the nearest one."""
    check = sized.governing
    assert check is not None
    if sized.stem_is_too_thin:
        return phrase(
            "the stem is too thin for any width of the base ({check}: {margin})",
            check=check.label,
            margin=words.percent(check.margin),
        )
    return phrase(
        "{check} blocks, with a margin of {margin} at best",
        check=check.label,
        margin=words.percent(check.margin),
    )


def headline(result: SizeResult) -> Message:
    """Return the area of the section and the check that governs it, or why there is no wall."""
    chosen = result.chosen
    if chosen.area is None:
        return phrase("NO WALL in the limits: {reason}", reason=blocked(chosen))
    governs = phrase("the limits govern")
    if chosen.governing:
        governs = phrase("{check} governs", check=chosen.governing.label)
    return phrase(
        "{outcome}: {area:.2f} m2 {by_method}; {governs}",
        outcome=words.outcome(result.check) if result.passed else phrase("FAIL in check"),
        area=chosen.area,
        by_method=_BY_METHOD[result.method],
        governs=governs,
    )


def size_view(result: SizeResult, *, details: bool = False) -> Group:
    """Return the two methods' walls side by side, then the checks of the case's own method."""
    chosen = result.chosen
    size_keys = result.case.wall.SIZES if result.case.wall else ()
    parts: list[RenderableType] = [
        tables.verdict_line(headline(result), result.passed),
        *tables.title(result.title, details),
        action_line(result.check, result.check.action),
        _walls_table(result.sized, size_keys),
    ]
    if result.saving is not None:
        saving = phrase(
            "Sizing by displacement saves {saving:.1f} % of the section.",
            saving=100 * result.saving,
        )
        parts.append(line(saving))
    if chosen.nearest:
        sizes = tables.number_list(
            joined([key, words.number(chosen.nearest[key])], " ") for key in size_keys
        )
        parts.append(line(phrase("The nearest wall, which is checked below: {sizes}", sizes=sizes)))
    parts += [
        checks_table(result.check, details, governs=chosen.governing),
        *bars_lines(result.check.sections),
        *proviso_lines(result.provisos),
        tables.not_checked_line(result.check.not_checked),
    ]
    if details:
        parts += [Text(), tables.defaults(result.defaults)]
    return Group(*parts)


def _walls_table(walls: Sequence[Sized], size_keys: Sequence[str]) -> Table:
    """Return a column for each method's wall. The sizes are named by their keys in `[wall]`."""
    rows: list[list[str]] = [
        [f"{key}, m", *(_size(sized, key) for sized in walls)] for key in size_keys
    ]
    displacements = (cm(sized.displacement if sized.wall else None) for sized in walls)
    rows += [
        [phrase("section, m2"), *(fixed(sized.area) for sized in walls)],
        ["kc", *(fixed(sized.kc if sized.wall else None, 3) for sized in walls)],
        [phrase("displacement, cm"), *displacements],
        [phrase("governed by"), *map(_governed_by, walls)],
    ]
    header = [phrase("Least wall"), *(_BY_METHOD[sized.method] for sized in walls)]
    return tables.table(header, rows)


def _size(sized: Sized, key: str) -> str:
    if not sized.wall:
        return words.DASH
    metres = sized.wall[key]
    return fixed(metres, 2 if round(metres, 2) == metres else 3)


def _governed_by(sized: Sized) -> str:
    if sized.governing is None:
        return phrase("the limits")
    if sized.wall:
        return sized.governing.label
    return joined([sized.governing.label, words.percent(sized.governing.margin)], " ")
