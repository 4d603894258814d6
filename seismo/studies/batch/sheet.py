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
from seismo.studies.batch import limits
from seismo.studies.batch.cells import Cell, tidy
from seismo.studies.batch.headings import split_heading
from seismo.studies.batch.workbook import sheets

Line = tuple[int, list[Cell]]
"""A row that is not empty, after its number in a spreadsheet."""

SEPARATORS = ";\t,|"
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
_LIKE_A_KEY = re.compile(r"[A-Za-z_]{3,}\.[A-Za-z]")


@dataclass(frozen=True)
class Sheet:
    """`separator` is None in a workbook, and where there is one column."""

    header: Line
    lines: list[Line]
    separator: str | None = None
    warnings: tuple[str, ...] = ()
    above: Line | None = None
    """The row just above the header, which may give units."""


def read_sheet(file: Path) -> Sheet:
    """CSV or XLSX, by its content."""
    try:
        data = read_bytes(file, limits.LARGEST_TABLE + 1)
    except OSError as error:
        raise InputError(f"{error.strerror}. Check the name of the table") from None
    limits.require_size(len(data))
    if data.startswith(_OLD_WORKBOOK):
        raise InputError("it is an old .xls, or has a password. Save it as .xlsx or CSV")
    found = _of_workbook(data) if data.startswith(b"PK") and b"\0" in data else _of_text(data)
    if not found.lines:
        raise InputError(f"there is no row under the header on line {found.header[0]}. Add a wall")
    limits.require_walls(len(found.lines), "it lists")
    return found


def _header(lines: list[Line]) -> tuple[float, int]:
    """The first line with a dotted key, or else the likeliest: its score, and its index."""

    def score(cell: Cell) -> float:
        if not isinstance(cell, str) or len(cell) > 100 or not cell[:1].isalpha():
            return 0.0
        return (
            1.0 + ("." in cell) if split_heading(cell)[0] else 0.001 * bool(_LIKE_A_KEY.match(cell))
        )

    scores = [sum(map(score, row[: limits.MOST_COLUMNS])) for _, row in lines[: limits.MOST_ABOVE]]
    best = next((one for one in scores if one >= 2), max(scores, default=0.0))
    return best, scores.index(best) if scores else 0


def _no_header() -> InputError:
    return InputError(
        "no row names a key. Head the columns with keys such as wall.height, in CSV or XLSX"
    )


def _of_workbook(data: bytes) -> Sheet:
    tables = {
        title: (lines, *found)
        for title, lines in sheets(data).items()
        if (found := _header(lines))[0]
    }
    if not tables:
        raise _no_header()
    titles = [title for title, (_, score, _) in tables.items() if score >= 1] or list(tables)
    lines, _, at = tables[titles[0]]
    notes = (f'sheet "{title}" is not checked: only "{titles[0]}" is read' for title in titles[1:])
    return Sheet(lines[at], lines[at + 1 :], warnings=tuple(notes), above=_above(lines, at))


def _of_text(data: bytes) -> Sheet:
    text, found = decode(data), {}
    for separator in SEPARATORS:
        first: list[Line] = []
        with suppress(InputError):  # another separator may suit these quotes
            for line in islice(_lines(text, separator), limits.MOST_ABOVE):
                first.append(line)
        score, at = _header(first)
        found[separator] = score, len(first[at][1]) if first else 0, at
    separator = max(found, key=lambda one: found[one][:2])
    score, width, at = found[separator]
    lines = list(islice(_lines(text, separator), at + limits.MOST_WALLS + 2))
    if not score:
        raise _no_header()
    own = separator if width > 1 else None
    return Sheet(lines[at], lines[at + 1 :], own, above=_above(lines, at))


def _above(lines: list[Line], at: int) -> Line | None:
    touches = at > 0 and lines[at - 1][0] == lines[at][0] - 1
    return lines[at - 1] if touches else None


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
            f"line {number + 1} cannot be read ({error}). Check its quotes, or save it as XLSX"
        ) from None
