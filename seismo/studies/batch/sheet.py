"""A table's file, as rows of cells under the row that names the keys."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from records.text import decode, read_bytes
from seismo.errors import InputError
from seismo.messages import Message
from seismo.studies.batch import limits
from seismo.studies.batch.cells import Cell, tidy
from seismo.studies.batch.headings import split_heading
from seismo.studies.batch.workbook import sheets

Line = tuple[int, list[Cell]]
"""A row's number in a spreadsheet, and its cells. The row is not empty."""

SEPARATORS = ";\t,|"
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
_LIKE_A_KEY = re.compile(r"[A-Za-z_]{3,}\.[A-Za-z]")


@dataclass(frozen=True)
class Sheet:
    """A table's rows. `separator` is None in a workbook, and where there is one column."""

    header: Line
    lines: list[Line]
    separator: str | None = None
    warnings: tuple[str, ...] = ()
    above: Line | None = None
    """The row just above the header, which may give units."""


def read_sheet(file: Path) -> Sheet:
    """Read a CSV or XLSX file. Its content, and not its name, tells which it is."""
    try:
        data = read_bytes(file, limits.LARGEST_TABLE + 1)
    except OSError as error:
        raise InputError(
            Message(
                "batch_table_unreadable",
                "{reason}. Check the name of the table",
                reason=error.strerror,
            )
        ) from None
    limits.require_size(len(data))
    if data.startswith(_OLD_WORKBOOK):
        raise InputError(
            Message(
                "batch_table_is_old_workbook",
                "the file is an old .xls, or has a password. Save it as .xlsx or CSV",
            )
        )
    is_zip = data.startswith(b"PK") and b"\0" in data
    sheet = _from_workbook(data) if is_zip else _from_text(data)
    if not sheet.lines:
        raise InputError(
            Message(
                "batch_table_has_no_rows",
                "there is no row under the header on line {line}. Add a wall",
                line=sheet.header[0],
            )
        )
    if len(sheet.lines) > limits.MOST_WALLS:
        raise InputError(
            Message(
                "batch_table_too_long",
                "the table lists over {limit:,} walls, the limit. Split them among runs",
                limit=limits.MOST_WALLS,
            )
        )
    return sheet


def _heading_score(cell: Cell) -> float:
    """Return 2 for a dotted key, 1 for another key, and a little for a text that is like one."""
    if not isinstance(cell, str) or len(cell) > 100 or not cell[:1].isalpha():
        return 0.0
    if split_heading(cell)[0]:
        return 2.0 if "." in cell else 1.0
    return 0.001 if _LIKE_A_KEY.match(cell) else 0.0


def _find_header(lines: list[Line]) -> tuple[float, int]:
    """Return the score and index of the first line with a dotted key, or else of the likeliest."""
    scores = [
        sum(map(_heading_score, row[: limits.MOST_COLUMNS]))
        for _, row in lines[: limits.MOST_ABOVE]
    ]
    if not scores:
        return 0.0, 0
    best = next((score for score in scores if score >= 2), max(scores))
    return best, scores.index(best)


def _no_header_error() -> InputError:
    return InputError(
        Message(
            "batch_table_has_no_header",
            "no row names a key. Head the columns with keys such as wall.height, in CSV or XLSX",
        )
    )


def _from_workbook(data: bytes) -> Sheet:
    """Return the first sheet whose header names a key or, failing that, looks as if it does."""
    lines_by_title = sheets(data)
    headers = {title: _find_header(lines) for title, lines in lines_by_title.items()}
    titles = [title for title, (score, _) in headers.items() if score >= 1]
    if not titles:
        titles = [title for title, (score, _) in headers.items() if score]
    if not titles:
        raise _no_header_error()
    title, *other_titles = titles
    lines, (_, index) = lines_by_title[title], headers[title]
    warnings = tuple(
        Message(
            "batch_sheet_ignored",
            'sheet "{ignored}" is not checked: only "{sheet}" is read',
            ignored=other_title,
            sheet=title,
        )
        for other_title in other_titles
    )
    return Sheet(lines[index], lines[index + 1 :], warnings=warnings, above=_above(lines, index))


def _from_text(data: bytes) -> Sheet:
    """Return a CSV's rows, with the separator that gives the best header, and then the widest."""
    text = decode(data)
    headers = {}
    for separator in SEPARATORS:
        first_lines: list[Line] = []
        with suppress(InputError):  # another separator may suit these quotes
            for line in islice(_lines(text, separator), limits.MOST_ABOVE):
                first_lines.append(line)
        score, index = _find_header(first_lines)
        width = len(first_lines[index][1]) if first_lines else 0
        headers[separator] = score, width, index
    separator = max(headers, key=lambda candidate: headers[candidate][:2])
    score, width, index = headers[separator]
    lines = list(islice(_lines(text, separator), index + limits.MOST_WALLS + 2))
    if not score:
        raise _no_header_error()
    used_separator = separator if width > 1 else None
    return Sheet(lines[index], lines[index + 1 :], used_separator, above=_above(lines, index))


def _above(lines: list[Line], index: int) -> Line | None:
    """Return the line just above another one, unless an empty row lies between them."""
    is_adjacent = index > 0 and lines[index - 1][0] == lines[index][0] - 1
    return lines[index - 1] if is_adjacent else None


def _lines(text: str, separator: str) -> Iterator[Line]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    number = 0
    try:
        for number, row in enumerate(reader, 1):
            cells: list[Cell] = [tidy(cell) for cell in row]
            if any(cells):
                yield number, cells
    except csv.Error as error:
        raise InputError(
            Message(
                "batch_line_unreadable",
                "line {line} cannot be read ({reason}). Check its quotes, or save it as XLSX",
                line=number + 1,
                reason=error,
            )
        ) from None
