"""A batch: its summary for the terminal, and its rows as CSV, XLSX, NetCDF or JSON."""

import io
import math
import re
from collections import Counter
from collections.abc import Callable, Iterator

from rich.console import Group, RenderableType
from rich.text import Text

from seismo.report import tables
from seismo.report.words import cm, fixed, percent
from seismo.structures.provisos import NO_GLOBAL_STABILITY
from seismo.studies.batch.result import NUMBERS, BatchResult, Row, as_text, said, unique

SHOWN = 5  # of the errors, and of the worst walls
LONGEST_CELL = 32_767  # Excel's limit
_LAST = ("replaced", "not_checked", "warnings", "error", "provisos")
_MEASURES = ("amax", "kh", "kc", "displacement")
_NOT_IN_XML = re.compile("[\0-\x1f\ud800-\udfff\ufffe\uffff]")
# Where the list separator is the semicolon, Excel starts a new cell at each one.
_AFTER_SEMICOLON = re.compile(r'(?<=;)(?=[\s"]*[-=+@])')


def batch_view(result: BatchResult) -> Group:
    """The count of each verdict, the worst few walls, and the first few errors."""
    counts, total = result.counts, len(result.rows)
    word = "PASS" if result.passed else "FAIL" if counts["FAIL"] else "ERROR"
    if result.passed and not result.global_stability:
        word = f"PASS with provisos ({NO_GLOBAL_STABILITY.subject})"
    head = (
        f"{word}: of {total:,} wall{'s' * (total > 1)}, {counts['PASS']:,} pass and "
        f"{counts['FAIL']:,} fail"
        + f"; {counts['ERROR']:,} could not be checked"
        * bool(counts["ERROR"])
    )
    parts: list[RenderableType] = [Text(head, f"bold {tables.colour(result.passed)}")]
    provisos = Counter(row.proviso for row in result.rows if row.proviso)
    for subjects, count in provisos.most_common():
        parts.append(Text(f"Walls that pass with provisos ({subjects}): {count:,}", "bold"))
    parts += tables.title(result.title)
    errors, walls = result.rows[: counts["ERROR"]], result.rows[counts["ERROR"] :]
    if walls:
        header = ["Worst walls", "verdict", "governs", "margin", "kh", "kc", "d, cm"]
        parts += [Text(), tables.table(header, map(_brief, walls[:SHOWN]), names=3)]
    if errors:
        parts += [Text(), *(Text(f"{_named(row)}: {row.error}") for row in errors[:SHOWN])]
        parts += [Text(f"and {len(errors) - SHOWN:,} more errors")] * (len(errors) > SHOWN)
    parts.append(Text())
    if carried := list(result.rows[0].carried):
        parts.append(Text(f"Carried as text: {', '.join(carried)}"))
    if unchecked := dict.fromkeys(name for row in walls for name in row.not_checked):
        parts.append(Text(f"Not checked, on some or all: {', '.join(unchecked)}"))
    if walls and not result.global_stability:
        parts.append(Text("Global stability runs only with --global."))
    if warned := sum(bool(row.warnings) for row in result.rows):
        parts.append(Text(f"Walls with warnings, each in its own row: {warned:,}"))
    if result.resumed:
        parts.append(Text(f"Walls taken from an interrupted run: {result.resumed:,}"))
    return Group(*parts)


def _named(row: Row) -> str:
    label = next(filter(None, row.carried.values()), "")[:16]
    return (f"line {row.line}" if row.line else f"row {row.row}") + f", {label}" * bool(label)


def _brief(row: Row) -> list[str | Text]:
    assert row.margin is not None
    verdict = Text(row.verdict, tables.colour(row.verdict == "PASS"))
    numbers = percent(row.margin), fixed(row.kh, 3), fixed(row.kc, 3), cm(row.displacement)
    return [_named(row), verdict, row.governing or "", *numbers]


def _grid(result: BatchResult) -> Iterator[list[str | float]]:
    """The header, then each wall. A number that does not exist is the empty text."""
    first, checks = result.rows[0], result.checks
    numbering = ["row", "line"] if first.line else ["row"]
    own = ["verdict", "proviso", "margin", "governing"]
    own += [f"{name}_{NUMBERS[name]}" for name in _MEASURES]
    own += [*(f"margin_{label.replace(' ', '_')}" for label in checks), *_LAST]
    taken = {*numbering, *own}
    given = [unique(name, taken) for name in (*first.carried, *first.values)]
    yield [*map(_cell, (*numbering, *given, *own))]
    for row in result.rows:
        cells = (
            *(getattr(row, name) for name in numbering),
            *row.carried.values(),
            *row.values.values(),
            *(row.verdict, row.proviso, row.margin, row.governing),
            *(getattr(row, name) for name in _MEASURES),
            *map(row.margins.get, checks),
            *(said(row, name) for name in _LAST),
        )
        yield [*map(_cell, cells)]


def _cell(value: object) -> str | float:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return _NOT_IN_XML.sub(" ", as_text(value)).strip()


def batch_csv(result: BatchResult) -> bytes:
    """With commas, decimal points and UTF-8, as every CSV of ours."""
    rows = (
        [_AFTER_SEMICOLON.sub("'", cell) if isinstance(cell, str) else cell for cell in row]
        for row in _grid(result)
    )
    return tables.csv_text(map(str, next(rows)), rows).encode()


def batch_xlsx(result: BatchResult) -> bytes:
    """Numbers as numbers, and text as text whatever it starts with."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet("walls")
    sheet.freeze_panes = "A2"

    def cell(value: str | float) -> object:
        if isinstance(value, float) and math.isfinite(value):
            return value
        text = str(value)[:LONGEST_CELL]
        if not text.startswith(("=", "+", "-", "@", "#")):
            return text or None
        found = WriteOnlyCell(sheet, text)
        found.data_type, found.quotePrefix = "s", True
        return found

    rows = _grid(result)
    header = next(rows)
    for number, name in enumerate(header, 1):
        width = 22 if name == "governing" else min(max(len(str(name)) + 4, 10), 40)
        sheet.column_dimensions[get_column_letter(number)].width = width
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(header))}{len(result.rows) + 1}"
    sheet.append([*map(cell, header)])
    for row in rows:
        sheet.append([*map(cell, row)])
    book.save(file := io.BytesIO())
    return file.getvalue()


def batch_netcdf(result: BatchResult) -> bytes:
    """The result's Dataset."""
    return bytes(result.dataset.to_netcdf(engine="scipy"))


WRITERS: dict[str, Callable[[BatchResult], bytes]] = {
    ".csv": batch_csv,
    ".xlsx": batch_xlsx,
    ".nc": batch_netcdf,
}
