"""The walls of a batch: each row of the table, with each combination of the sweeps."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import NamedTuple

from seismo.case import keys
from seismo.errors import InputError
from seismo.studies.batch import limits
from seismo.studies.batch.cells import decimal_marks, takes_text, value_of
from seismo.studies.batch.columns import Columns, columns_of
from seismo.studies.batch.headings import key_of
from seismo.studies.batch.remarks import walls_among
from seismo.studies.batch.sheet import Line, Sheet, read_sheet
from seismo.studies.batch.sweeps import comma_warning, values_of

Sweeps = Mapping[str, str | Iterable[object]]
Values = Mapping[keys.Path, object]


class Entry(NamedTuple):
    """One wall, as it was given."""

    line: int | None
    carried: Mapping[str, str]
    values: Values
    warnings: tuple[str, ...] = ()
    error: str | None = None


@dataclass(frozen=True)
class Inventory:
    """`carried` and `paths` are the columns of text, and the keys that vary."""

    entries: list[Entry]
    carried: tuple[str, ...] = ()
    paths: tuple[keys.Path, ...] = ()
    warnings: tuple[str, ...] = ()


def inventory_of(table: Path | None, sweeps: Sweeps) -> Inventory:
    """A fault of the whole table or of a sweep is raised. One of a row stays in its entry."""
    if table is None and not sweeps:
        raise InputError("give a table of walls, or a sweep such as wall.heel=1.5:3:0.25")
    swept: dict[keys.Path, list[object]] = {}
    warnings: list[str] = []
    for key, given in sweeps.items():
        try:
            if (path := keys.path_of(key)) in swept:
                raise InputError("it is swept twice. Keep one")
            if key_of(key) is None:
                raise InputError("it is a whole table. Name one of its keys, as wall.height")
            swept[path] = values_of(path, given)
            warnings += comma_warning(path, given)
        except InputError as error:
            raise InputError(f"sweep {key}: {error}") from None
    count = math.prod(map(len, swept.values()))
    limits.require_walls(count, "the sweeps give")
    try:
        rows = _listed(read_sheet(table)) if table else Inventory([Entry(None, {}, {})])
    except InputError as error:
        raise InputError(f"{table}: {error}") from None
    for path in swept.keys() & rows.paths:
        raise InputError(f"{keys.spelled(path)} is both swept and a column of {table}. Keep one")
    limits.require_walls(count * len(rows.entries), "the rows and the sweeps give")
    entries = [
        entry._replace(values={**entry.values, **dict(zip(swept, values, strict=True))})
        for entry in rows.entries
        for values in product(*swept.values())
    ]
    return Inventory(entries, rows.carried, (*rows.paths, *swept), (*rows.warnings, *warnings))


def _listed(sheet: Sheet) -> Inventory:
    columns = columns_of(sheet)
    walls = walls_among(columns, sheet.header[1])
    if not walls.lines:
        raise InputError(
            f"no row under the header on line {sheet.header[0]} is a wall: they hold only units, "
            "notes or totals. Add a wall"
        )
    numbers = [index for index, path in columns.paths.items() if not takes_text(path)]
    cells = (row[index] for _, row in walls.lines for index in numbers if index < len(row))
    marks = decimal_marks(cells, sheet.separator)
    entries = [
        _entry(line, sheet, columns, marks, walls.errors.get(line[0])) for line in walls.lines
    ]
    warnings = (*sheet.warnings, *columns.warnings, *walls.warnings)
    return Inventory(
        entries, tuple(columns.carried.values()), tuple(columns.paths.values()), warnings
    )


def _entry(line: Line, sheet: Sheet, columns: Columns, marks: str, doubt: str | None) -> Entry:
    number, cells = line
    width = columns.width
    errors, notes = [doubt] if doubt else [], []
    split = sheet.separator == "," and len(cells) > len(sheet.header[1])
    if split or any(cell != "" for cell in cells[width:]):
        cure = 'Put a decimal comma in quotes, as "3,5"' if split else "Name every column"
        errors.append(f"the row has {len(cells)} cells, and the header {width}. {cure}")
    elif sheet.separator and len(cells) < width:
        notes.append(f"the row has {len(cells)} cells, and the header {width}: the rest are empty")
    cells = [*cells, *[""] * (width - len(cells))]
    values: dict[keys.Path, object] = {}
    for index, path in columns.paths.items():
        if (cell := cells[index]) != "":
            try:
                values[path] = value_of(cell, path, marks, columns.units[index])
            except InputError as error:
                values[path] = str(cell)
                errors.append(f'{keys.spelled(path)} = "{str(cell)[:60]}": {error}')
    if not values:
        notes.append("the row sets no key, so its wall is the base case's")
    texts = {name: str(cells[index]) for index, name in columns.carried.items()}
    return Entry(number, texts, values, tuple(notes), errors[0] if errors else None)
