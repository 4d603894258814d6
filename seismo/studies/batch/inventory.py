"""The walls of a batch: each row of the table, with each combination of the sweeps."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

from seismo.case import keys
from seismo.errors import InputError
from seismo.messages import Message, phrase, prefixed
from seismo.studies.batch import limits
from seismo.studies.batch.cells import Cell, decimal_marks, takes_text, value_of
from seismo.studies.batch.columns import Columns, columns_of
from seismo.studies.batch.headings import key_of
from seismo.studies.batch.remarks import walls_among
from seismo.studies.batch.sheet import Line, Sheet, read_sheet
from seismo.studies.batch.sweeps import comma_warning, values_of

Sweeps = Mapping[str, str | Iterable[object]]
Values = Mapping[keys.Path, object]

_SETS_NO_KEY = Message(
    "batch_row_sets_no_key", "the row sets no key, so its wall is the base case's"
)


class Entry(NamedTuple):
    """One wall, as it was given."""

    line: int | None
    carried: Mapping[str, str]
    values: Values
    warnings: tuple[str, ...] = ()
    error: str | None = None


@dataclass(frozen=True)
class Inventory:
    """All the walls. `carried` names the columns of text, and `paths` are the keys that vary."""

    entries: list[Entry]
    carried: tuple[str, ...] = ()
    paths: tuple[keys.Path, ...] = ()
    warnings: tuple[str, ...] = ()


def inventory_of(table: Path | None, sweeps: Sweeps) -> Inventory:
    """Return the walls of a table and its sweeps.

    An error in the whole table or in a sweep is raised. An error in a row stays in its entry.
    """
    if table is None and not sweeps:
        raise InputError(
            Message(
                "batch_has_no_walls",
                "give a table of walls, or a sweep such as wall.heel=1.5:3:0.25",
            )
        )
    swept, sweep_warnings = _swept_values(sweeps)
    count = math.prod(map(len, swept.values()))
    if count > limits.MOST_WALLS:
        raise InputError(
            Message(
                "batch_sweeps_too_long",
                "the sweeps give over {limit:,} walls, the limit. Split them among runs",
                limit=limits.MOST_WALLS,
            )
        )
    try:
        rows = _table_inventory(read_sheet(table)) if table else Inventory([Entry(None, {}, {})])
    except InputError as error:
        raise InputError(prefixed(table, error)) from None
    for path in swept:
        if path in rows.paths:
            raise InputError(
                Message(
                    "batch_key_swept_and_in_table",
                    "{key} is both swept and a column of {table}. Keep one",
                    key=keys.spelled(path),
                    table=table,
                )
            )
    if count * len(rows.entries) > limits.MOST_WALLS:
        raise InputError(
            Message(
                "batch_rows_and_sweeps_too_long",
                "the rows and the sweeps give over {limit:,} walls, the limit. "
                "Split them among runs",
                limit=limits.MOST_WALLS,
            )
        )
    entries = [
        entry._replace(values={**entry.values, **dict(zip(swept, values, strict=True))})
        for entry in rows.entries
        for values in product(*swept.values())
    ]
    warnings = (*rows.warnings, *sweep_warnings)
    return Inventory(entries, rows.carried, (*rows.paths, *swept), warnings)


def _swept_values(sweeps: Sweeps) -> tuple[dict[keys.Path, list[object]], list[str]]:
    """Return the values of each key that is swept, and any warnings."""
    swept: dict[keys.Path, list[object]] = {}
    warnings: list[str] = []
    for key, sweep in sweeps.items():
        try:
            path = keys.path_of(key)
            if path in swept:
                raise InputError(Message("batch_key_swept_twice", "it is swept twice. Keep one"))
            if key_of(key) is None:
                raise InputError(
                    Message(
                        "batch_sweep_of_table",
                        "it is a whole table. Name one of its keys, as wall.height",
                    )
                )
            swept[path] = values_of(path, sweep)
            warnings += comma_warning(path, sweep)
        except InputError as error:
            raise InputError(prefixed(phrase("sweep {key}", key=key), error)) from None
    return swept, warnings


def _table_inventory(sheet: Sheet) -> Inventory:
    columns = columns_of(sheet)
    header_number, header = sheet.header
    walls = walls_among(columns, header)
    if not walls.lines:
        raise InputError(
            Message(
                "batch_no_row_is_wall",
                "no row under the header on line {line} is a wall: they hold only units, notes or "
                "totals. Add a wall",
                line=header_number,
            )
        )
    numeric = [index for index, path in columns.paths.items() if not takes_text(path)]
    cells = (row[index] for _, row in walls.lines for index in numeric if index < len(row))
    marks = decimal_marks(cells, sheet.separator)
    entries = [
        _entry(line, sheet, columns, marks, walls.errors.get(line[0])) for line in walls.lines
    ]
    warnings = (*sheet.warnings, *columns.warnings, *walls.warnings)
    return Inventory(
        entries, tuple(columns.carried.values()), tuple(columns.paths.values()), warnings
    )


def _entry(line: Line, sheet: Sheet, columns: Columns, marks: str, error: str | None) -> Entry:
    """Return the wall of one row. It keeps the first error only, starting with `error`."""
    number, cells = line
    width = columns.width
    error = error or _extra_cells_error(cells, sheet, width)
    warnings = []
    if sheet.separator and len(cells) < width:
        warnings.append(_short_row_warning(len(cells), width))
    cells = [*cells, *[""] * (width - len(cells))]
    values: dict[keys.Path, object] = {}
    for index, path in columns.paths.items():
        cell = cells[index]
        if cell == "":
            continue
        try:
            values[path] = value_of(cell, path, marks, columns.units[index])
        except InputError as cell_error:
            values[path] = str(cell)
            error = error or prefixed(f'{keys.spelled(path)} = "{str(cell)[:60]}"', cell_error)
    if not values:
        warnings.append(_SETS_NO_KEY)
    carried = {name: str(cells[index]) for index, name in columns.carried.items()}
    return Entry(number, carried, values, tuple(warnings), error)


def _extra_cells_error(cells: list[Cell], sheet: Sheet, width: int) -> Message | None:
    if sheet.separator == "," and len(cells) > len(sheet.header[1]):
        return Message(
            "batch_row_split_at_comma",
            "the row has {cells} cells, and the header {width}. Put a decimal comma in quotes, "
            'as "3,5"',
            cells=len(cells),
            width=width,
        )
    if any(cell != "" for cell in cells[width:]):
        return Message(
            "batch_row_too_long",
            "the row has {cells} cells, and the header {width}. Name every column",
            cells=len(cells),
            width=width,
        )
    return None


@lru_cache(limits.MOST_COLUMNS)  # every row of a table may have this warning
def _short_row_warning(cells: int, width: int) -> Message:
    return Message(
        "batch_row_too_short",
        "the row has {cells} cells, and the header {width}: the rest are empty",
        cells=cells,
        width=width,
    )
