"""The user's copy of the NTC hazard grid (Allegato B, Table 1), whole or an extract."""

import csv
import re
import statistics
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np

from records.files import system_reason
from records.measures import Array
from records.text import as_number, decode
from seismo.case.problems import with_values_set
from seismo.errors import InputError
from seismo.messages import Message, message_of, phrase, prefixed

RETURN_PERIODS = (30.0, 50.0, 72.0, 101.0, 140.0, 201.0, 475.0, 975.0, 2475.0)
NODES = 10751  # in the whole table
LATITUDES, LONGITUDES = (35.0, 48.0), (6.0, 19.0)

_COLUMN_NAMES: list[str] = ["LON", "LAT"]
_COLUMN_NAMES += [
    phrase("{name} for TR {period:.0f}", name=name, period=period)
    for period in RETURN_PERIODS
    for name in ("ag", "F0", "Tc*")
]
_WIDTH = len(_COLUMN_NAMES)
_AG_COLUMNS = range(2, _WIDTH, 3)
_AT_475 = RETURN_PERIODS.index(475)
# A little wider than the table's own ranges. At 475 years, no ag in g reaches the least in g/10.
_AG_LIMITS = [(0.05, 2.0)] * 6 + [(0.3, 3.0), (0.3, 4.5), (0.3, 7.0)]
_HAZARD_LIMITS = [limits for ag in _AG_LIMITS for limits in (ag, (2.0, 3.5), (0.05, 0.7))]
_LOW, _HIGH = np.array([LONGITUDES, LATITUDES, *_HAZARD_LIMITS]).T
_GREATEST_AG = 2.78  # g/10, at 475 years: the one way to tell a table in m/s2, 2 % lower
_ROW_START = re.compile(r"\W*\d+\W+\d+\W")  # a row starts so, and a page number does not
_COLUMNS = phrase("LON, LAT, then ag, F0 and Tc* for each of nine return periods")


@dataclass(frozen=True)
class Grid:
    """The nodes of the grid, with the line of the file on which each stands.

    `hazard` has the shape (node, return period, 3), and holds ag in g, F0, and Tc* in s.
    """

    latitude: Array
    longitude: Array
    hazard: Array
    lines: tuple[int, ...]


def read_grid(path: Path) -> Grid:
    """Return the grid in a file, which is read again only if it changes. Node IDs are ignored."""
    try:
        status = path.stat()
        return _read(path.resolve(), status.st_mtime_ns, status.st_size)
    except OSError as error:
        problem: str = Message(
            "grid_file_unreadable",
            "{reason}. Give the path of your copy of Allegato B, Table 1",
            reason=system_reason(error),
        )
    except InputError as error:
        problem = message_of(error)
    raise grid_file_error(path, problem)


def grid_file_error(path: Path, problem: str) -> InputError:
    """Return the error for a fault in the file of the grid."""
    return InputError(with_values_set(prefixed(f"site.grid: {path}", problem), key="site.grid"))


@lru_cache(maxsize=4)
def _read(path: Path, _modified: int, _size: int) -> Grid:
    rows = _rows(decode(path.read_bytes()).split("\n"))
    nodes = {_numbers(fields, line): line for line, fields in rows.items()}  # repeats count once
    table, lines = np.array(list(nodes)), tuple(nodes.values())
    _require_values_in_range(table, lines)
    _require_published_values(table, lines)
    hazard = table[:, 2:].reshape(len(lines), -1, 3) / (10, 1, 1)
    return Grid(table[:, 1], table[:, 0], hazard, lines)


def _fields(line: str, separator: str | None) -> list[str]:
    if separator != ",":
        line = line.replace(",", ".").replace('"', "")
    elif '"' in line and len(line) < csv.field_size_limit():
        quoted = next(csv.reader([line], skipinitialspace=True))
        line = ",".join(field.replace(",", ".") for field in quoted)
    return list(filter(str.strip, line.split(separator)))


def _count_numbers(fields: list[str]) -> int:
    return sum(as_number(field) is not None for field in fields)


def _separator(lines: list[str]) -> str | None:
    """Return the separator that splits the line with most digits into the most numbers."""
    sample = max(lines[:200], key=lambda line: sum(map(line.count, "0123456789")))
    return max((";", "\t", "|", None, ","), key=lambda mark: _count_numbers(_fields(sample, mark)))


def _rows(lines: list[str]) -> dict[int, list[str]]:
    """Return the fields of each node by line number, without titles, headings and notes."""
    separator = _separator(lines)
    rows: dict[int, list[str]] = {}
    for number, line in enumerate(lines, 1):
        fields = _fields(line, separator)
        if (rows and _ROW_START.match(line)) or _count_numbers(fields) > len(RETURN_PERIODS) + 2:
            rows[number] = fields
        elif len(fields) >= len(RETURN_PERIODS) and len(re.findall(r"(?i)m/s", line)) > 1:
            raise InputError(
                Message(
                    "grid_headed_in_metres",
                    "line {line} gives ag in m/s2. Use the table as published, with ag in g/10",
                    line=number,
                )
            )
    if not rows:
        raise InputError(
            Message(
                "grid_has_no_rows",
                "no line holds {columns}. Save Allegato B, Table 1 as CSV or text",
                columns=_COLUMNS,
            )
        )
    width = max(statistics.mode(map(len, rows.values())), _WIDTH)
    for number, fields in rows.items():
        if len(fields) != width:
            raise InputError(
                Message(
                    "grid_row_has_wrong_length",
                    "line {line} has {length} values, not {width}. After any IDs, a row holds "
                    "{columns}. The file was cut short or edited: get a fresh copy",
                    line=number,
                    length=len(fields),
                    width=width,
                    columns=_COLUMNS,
                )
            )
    last = rows.get(len(lines))  # a row with no line break after it
    if last and len(last[-1]) < statistics.median_high(len(row[-1]) for row in rows.values()):
        raise InputError(
            Message(
                "grid_may_be_cut_short",
                "line {line} ends in {text!r} and may be cut short. Get a fresh copy or, if that "
                "number is complete, add a line break after it",
                line=len(lines),
                text=last[-1],
            )
        )
    return rows


def _numbers(fields: list[str], line: int) -> tuple[float, ...]:
    try:
        return tuple(map(float, fields[-_WIDTH:]))
    except ValueError:
        pass  # the slow way below reads more spellings, and finds the word at fault
    values = []
    for word in fields[-_WIDTH:]:
        value = as_number(word)
        if value is None:
            raise InputError(
                Message(
                    "grid_value_not_a_number",
                    "line {line}: {text!r} is not a number. Correct it, or remove its column if "
                    "that was added to the table",
                    line=line,
                    text=word[:30],
                )
            )
        values.append(value)
    return tuple(values)


def _require_values_in_range(table: Array, lines: tuple[int, ...]) -> None:
    """Refuse the first number that the published table cannot hold."""
    outside = np.argwhere(~((table >= _LOW) & (table <= _HIGH)))
    if not len(outside):
        return
    row, column = outside[0].tolist()
    if column == 0 and _LOW[1] < table[row, 0] < _HIGH[1] and table[row, 1] < _HIGH[0]:
        remedy = phrase("LON and LAT are swapped: put the longitude first")
    elif column in _AG_COLUMNS and table[row, _AG_COLUMNS[_AT_475]] < _AG_LIMITS[_AT_475][0]:
        remedy = phrase("It seems to be in g. Use the table as published, with ag in g/10")
    else:
        remedy = phrase(
            "A row ends with {columns}. Check columns and decimal marks, or get a fresh copy",
            columns=_COLUMNS,
        )
    raise InputError(
        Message(
            "grid_value_out_of_range",
            "line {line}: {name} is {value:g}, outside {low:g} to {high:g}. {remedy}",
            line=lines[row],
            name=_COLUMN_NAMES[column],
            value=table[row, column],
            low=_LOW[column],
            high=_HIGH[column],
            remedy=remedy,
        )
    )


def _require_published_values(table: Array, lines: tuple[int, ...]) -> None:
    """Refuse a table whose columns were reordered, converted or rounded."""
    ag = table[:, 2::3]
    not_rising = np.argwhere(np.diff(ag) <= 0)
    if len(not_rising):
        raise InputError(
            Message(
                "grid_ag_not_rising",
                "line {line}: ag does not rise with the return period. Keep the published digits "
                "and order of columns, from 30 to 2475 years",
                line=lines[not_rising[0, 0]],
            )
        )
    ag_475 = ag[:, _AT_475]
    if len(lines) == NODES and abs(ag_475.max() - _GREATEST_AG) > 0.01:
        raise InputError(
            Message(
                "grid_was_converted",
                "line {line}: the greatest ag for TR 475 is {greatest:g}, not {published}. The "
                "table was converted, perhaps to m/s2, or edited. Use the table as published, "
                "with ag in g/10",
                line=lines[ag_475.argmax()],
                greatest=ag_475.max(),
                published=_GREATEST_AG,
            )
        )
    if np.allclose(table[:, :2], table[:, :2].round(2), rtol=0, atol=1e-9):
        raise InputError(
            Message(
                "grid_coordinates_rounded",
                "from line {line} on, LON and LAT are rounded to 0.01 degrees, about 1 km. Save "
                "them with at least three decimals",
                line=lines[0],
            )
        )
