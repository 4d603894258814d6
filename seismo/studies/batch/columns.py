"""What each column of a table holds: a key with its unit, or text that is carried along."""

import re
from dataclasses import dataclass, field

from seismo.case import keys
from seismo.case.unit_spellings import standard_unit
from seismo.errors import InputError
from seismo.messages import Message, phrase, prefixed
from seismo.studies.batch import headings, limits
from seismo.studies.batch.sheet import Line, Sheet

MOST_UNIT_ROWS = 2  # under the header: one of descriptions, and one of units
_SYMBOLS = ("t", "s", "g", "N", "n")  # units that also stand for quantities, as t for a thickness
_LIKE_A_UNIT = re.compile(r".{1,4}|\S*/\S*|.*[)\]]")


@dataclass
class Columns:
    """A table's columns. Each mapping is by index. `lines` are the rows under header and units."""

    width: int
    lines: list[Line]
    paths: dict[int, keys.Path] = field(default_factory=dict)
    units: dict[int, str] = field(default_factory=dict)
    carried: dict[int, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


def columns_of(sheet: Sheet) -> Columns:
    """Return the columns, from the header and from any row of units just above or under it."""
    number, header = sheet.header
    names = [str(cell) for cell in header]
    while not names[-1]:
        names.pop()
    if len(names) > limits.MOST_COLUMNS:
        raise InputError(
            Message(
                "batch_too_many_columns",
                "the table has over {limit} columns, the limit. Remove some",
                limit=limits.MOST_COLUMNS,
            )
        )
    columns = Columns(len(names), list(sheet.lines))
    for index, name in enumerate(names):
        try:
            _add_column(columns, index, name)
        except InputError as error:
            raise _error_in_cell(number, index, error) from None
    if not columns.paths:
        raise InputError(
            Message(
                "batch_header_names_no_key",
                "line {line} names no key. Head a column with one, as wall.height",
                line=number,
            )
        )
    if sheet.above is not None and not _is_title(sheet.above):
        _take_units(columns, sheet.above)
    for count, line in enumerate(sheet.lines[:MOST_UNIT_ROWS], 1):
        if _may_be_wall(columns, line):
            break
        if _take_units(columns, line):
            columns.lines = sheet.lines[count:]
    return columns


def _error_in_cell(line: int, column_index: int, error: InputError) -> InputError:
    place = phrase("line {line}, column {column}", line=line, column=column_index + 1)
    return InputError(prefixed(place, error))


def _add_column(columns: Columns, index: int, name: str) -> None:
    path, written = headings.split_heading(name)
    if path in columns.paths.values() or name in columns.carried.values():
        raise InputError(
            Message(
                "batch_column_repeated",
                '"{heading}" heads two columns. Keep one, or rename it',
                heading=name,
            )
        )
    if path:
        columns.paths[index] = path
        columns.units[index] = headings.unit_for(path, written)
    elif name:
        headings.refuse_misspelled_key(name)
        columns.carried[index] = name
        columns.warnings += headings.resemblance_warnings(name)
    elif any(row[index : index + 1] not in ([], [""]) for _, row in columns.lines):
        columns.carried[index] = f"column {index + 1}"
        columns.warnings.append(
            Message(
                "batch_column_unnamed",
                "column {column} has no name, and is only carried as text",
                column=index + 1,
            )
        )


def _is_title(line: Line) -> bool:
    """Return whether a row has only one text, in its first column, and that is not a unit."""
    first, *others = (str(cell) for cell in line[1])
    return not any(others) and not headings.is_unit(first.strip("()[] "))


def _texts_under_numeric_keys(columns: Columns, line: Line) -> dict[int, str]:
    row = line[1]
    return {
        index: str(row[index])
        for index, path in columns.paths.items()
        if index < len(row) and keys.takes_decimals(path) and row[index] != ""
    }


def _may_be_wall(columns: Columns, line: Line) -> bool:
    """Return whether a row has a number under the keys that take one, or nothing at all there."""
    texts = _texts_under_numeric_keys(columns, line).values()
    return not texts or any(re.match(r"[-+\N{MINUS SIGN}\[]*[.,]?\d", text) for text in texts)


def _take_units(columns: Columns, line: Line) -> bool:
    """Return whether a row gives units. If it does, they become those of its columns."""
    texts = _texts_under_numeric_keys(columns, line)
    units, unknown = {}, {}
    for index, text in texts.items():
        unit = headings.stated_unit(text)
        if unit:
            units[index] = unit
        elif _LIKE_A_UNIT.fullmatch(text):  # it may be a unit that we lack, so it will be refused
            unknown[index] = text
    only_symbols = all(texts[index] in _SYMBOLS for index in units)
    if not units or (only_symbols and not all(map(headings.is_dimensionless, unknown.values()))):
        return False
    for index, written in (units | unknown).items():
        try:
            _set_unit(columns, index, written)
        except InputError as error:
            raise _error_in_cell(line[0], index, error) from None
    return True


def _set_unit(columns: Columns, index: int, written: str) -> None:
    unit, earlier = headings.unit_for(columns.paths[index], written), columns.units[index]
    if unit and earlier and standard_unit(unit) != standard_unit(earlier):
        raise InputError(
            Message(
                "batch_column_has_two_units",
                "the column has two units, {first} and {second}. Keep one",
                first=earlier,
                second=unit,
            )
        )
    columns.units[index] = unit or earlier
