"""A batch: its summary for the terminal, and its rows as CSV, XLSX or NetCDF."""

import io
import math
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from seismo.language import current_language
from seismo.messages import Message, counted, joined, phrase, prefixed
from seismo.report import tables, words
from seismo.report.tables import line
from seismo.report.words import cm, fixed, percent
from seismo.structures.provisos import NO_GLOBAL_STABILITY
from seismo.studies.batch.result import NUMBERS, BatchResult, Row, as_text, joined_text, unique_name

SHOWN = 5  # of the errors, and of the worst walls
LONGEST_CELL = 32_767  # Excel's limit
_LAST_COLUMNS = ("replaced", "not_checked", "warnings", "error", "provisos")
_MEASURES = ("amax", "kh", "kc", "displacement")
_NOT_IN_XML = re.compile("[\0-\x1f\ud800-\udfff\ufffe\uffff]")
# Where the list separator is the semicolon, Excel starts a new cell at each one.
_AFTER_SEMICOLON = re.compile(r'(?<=;)(?=[\s"]*[-=+@])')


def batch_view(result: BatchResult) -> Group:
    """Return the count of each verdict, the worst few walls, and the first few errors."""
    parts: list[RenderableType] = [tables.verdict_line(_headline(result), result.passed)]
    provisos = Counter(row.proviso for row in result.rows if row.proviso)
    for subjects, count in provisos.most_common():
        text = phrase(
            "Walls that pass with provisos ({subjects}): {count}",
            subjects=subjects,
            count=_with_thousands(count),
        )
        parts.append(line(text, "bold"))
    parts += tables.title(result.title)
    error_count = result.counts["ERROR"]
    errors, walls = result.rows[:error_count], result.rows[error_count:]
    if walls:
        parts += [Text(), _worst_walls_table(walls[:SHOWN])]
    if errors:
        parts.append(Text())
        parts += (line(prefixed(_place(row), row.error or "")) for row in errors[:SHOWN])
    if len(errors) > SHOWN:
        rest = _with_thousands(len(errors) - SHOWN)
        parts.append(line(phrase("and {count} more errors", count=rest)))
    return Group(*parts, Text(), *map(line, _notes(result, walls)))


def _with_thousands(count: int) -> str:
    """Return 1,000 in English. Where the comma is the decimal mark, return 1000."""
    return f"{count:,}" if current_language() == "en" else str(count)


def _headline(result: BatchResult) -> Message:
    counts = result.counts
    if result.passed and result.global_stability:
        outcome = words.PASS
    elif result.passed:
        outcome = words.pass_with_provisos([NO_GLOBAL_STABILITY.subject])
    else:
        outcome = words.FAIL if counts["FAIL"] else phrase("ERROR")
    sentence = counted(
        "",
        "{outcome}: of {total} wall, {passing} pass and {failing} fail",
        "{outcome}: of {total} walls, {passing} pass and {failing} fail",
        len(result.rows),
        outcome=outcome,
        total=_with_thousands(len(result.rows)),
        passing=_with_thousands(counts["PASS"]),
        failing=_with_thousands(counts["FAIL"]),
    )
    if not counts["ERROR"]:
        return sentence
    unchecked = phrase("{count} could not be checked", count=_with_thousands(counts["ERROR"]))
    return joined([sentence, unchecked], "; ")


def _notes(result: BatchResult, walls: Sequence[Row]) -> Iterator[Message]:
    """Yield the last lines of the view. `walls` are the rows that have no error."""
    carried = result.rows[0].carried
    if carried:
        yield phrase("Carried as text: {columns}", columns=joined(carried))
    not_checked = dict.fromkeys(subject for row in walls for subject in row.not_checked)
    if not_checked:
        yield phrase("Not checked, on some or all: {subjects}", subjects=joined(not_checked))
    if walls and not result.global_stability:
        yield phrase("Global stability runs only with --global.")
    with_warnings = sum(bool(row.warnings) for row in result.rows)
    if with_warnings:
        count = _with_thousands(with_warnings)
        yield phrase("Walls with warnings, each in its own row: {count}", count=count)
    if result.resumed:
        count = _with_thousands(result.resumed)
        yield phrase("Walls taken from an interrupted run: {count}", count=count)


def _place(row: Row) -> Message:
    """Return where a wall is in the input, and the start of its first text, such as its name."""
    if row.line:
        place = Message("batch_view_line", "line {number}", number=row.line)
    else:
        place = Message("batch_view_row", "row {number}", number=row.row)
    texts = [text for text in row.carried.values() if text]
    return joined([place, texts[0][:16]]) if texts else place


def _worst_walls_table(walls: Sequence[Row]) -> Table:
    rows: list[tables.Row] = []
    for row in walls:
        assert row.margin is not None
        passed = row.verdict == "PASS"
        verdict = line(words.SHORT_VERDICTS[passed], tables.colour(passed))
        numbers = percent(row.margin), fixed(row.kh, 3), fixed(row.kc, 3), cm(row.displacement)
        rows.append([_place(row), verdict, row.governing or "", *numbers])
    header = [
        phrase("Worst walls"),
        phrase("verdict"),
        Message("column_governing_check", "governs"),
        phrase("margin"),
        *("kh", "kc", "d, cm"),
    ]
    return tables.table(header, rows, names=3)


def _file_rows(result: BatchResult) -> Iterator[list[str | float]]:
    """Yield the header of the file, then each wall. A number that does not exist is empty text."""
    first, checks = result.rows[0], result.checks
    numbering = ["row", "line"] if first.line else ["row"]
    outputs = ["verdict", "proviso", "margin", "governing"]
    outputs += [f"{name}_{NUMBERS[name]}" for name in _MEASURES]
    outputs += [f"margin_{label.replace(' ', '_')}" for label in checks]
    outputs += _LAST_COLUMNS
    taken = {*numbering, *outputs}
    inputs = [unique_name(name, taken) for name in (*first.carried, *first.values)]
    yield [*map(_cell, (*numbering, *inputs, *outputs))]
    for row in result.rows:
        cells = (
            *(getattr(row, name) for name in numbering),
            *row.carried.values(),
            *row.values.values(),
            *(row.verdict, row.proviso, row.margin, row.governing),
            *(getattr(row, name) for name in _MEASURES),
            *map(row.margins.get, checks),
            *(joined_text(row, name) for name in _LAST_COLUMNS),
        )
        yield [*map(_cell, cells)]


def _cell(value: object) -> str | float:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return _NOT_IN_XML.sub(" ", as_text(value)).strip()


def batch_csv(result: BatchResult) -> bytes:
    """Return the rows as a CSV file, with commas, decimal points and UTF-8, like all our CSV."""
    rows = (
        [_AFTER_SEMICOLON.sub("'", cell) if isinstance(cell, str) else cell for cell in row]
        for row in _file_rows(result)
    )
    return tables.csv_text(map(str, next(rows)), rows).encode()


def batch_xlsx(result: BatchResult) -> bytes:
    """Return the rows as a workbook. A text that starts like a formula is still stored as text."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    worksheet = book.create_sheet("walls")
    worksheet.freeze_panes = "A2"

    def cell(value: str | float) -> object:
        if isinstance(value, float) and math.isfinite(value):
            return value
        text = str(value)[:LONGEST_CELL]
        if not text.startswith(("=", "+", "-", "@", "#")):
            return text or None
        text_cell = WriteOnlyCell(worksheet, text)
        text_cell.data_type, text_cell.quotePrefix = "s", True
        return text_cell

    rows = _file_rows(result)
    header = next(rows)
    for number, name in enumerate(header, 1):
        width = 22 if name == "governing" else min(max(len(str(name)) + 4, 10), 40)
        worksheet.column_dimensions[get_column_letter(number)].width = width
    worksheet.auto_filter.ref = f"A1:{get_column_letter(len(header))}{len(result.rows) + 1}"
    worksheet.append([*map(cell, header)])
    for row in rows:
        worksheet.append([*map(cell, row)])
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def batch_netcdf(result: BatchResult) -> bytes:
    """Return the result's Dataset as a NetCDF file."""
    return bytes(result.dataset.to_netcdf(engine="scipy"))


WRITERS: dict[str, Callable[[BatchResult], bytes]] = {
    ".csv": batch_csv,
    ".xlsx": batch_xlsx,
    ".nc": batch_netcdf,
}
