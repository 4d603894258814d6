"""The tables that a type of structure adds to the terminal."""

from collections.abc import Iterator

from rich.table import Table

from seismo.report import tables
from seismo.report.words import fixed
from seismo.structures.own_results import Number, OwnResults

MOST_COLUMNS = 7  # of numbers: more would not fit in 80 letters, and go in a further table


def own_tables(results: OwnResults, details: bool) -> Iterator[Table]:
    """Yield the structure's own tables."""
    for table in results.tables():
        if table.is_detail and not details:
            continue
        rows = [
            [fixed(*cell) if isinstance(cell, Number) else cell for cell in row]
            for row in table.rows
        ]
        for first in range(1, len(table.header), MOST_COLUMNS):
            columns = slice(first, first + MOST_COLUMNS)
            header = [table.header[0], *table.header[columns]]
            yield tables.table(header, [[row[0], *row[columns]] for row in rows])
