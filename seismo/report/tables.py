"""Tables for the terminal, and for CSV."""

import csv
import io
import math
from collections.abc import Iterable, Mapping, Sequence

from rich.table import Table
from rich.text import Text

from records.names import printable


def colour(passed: bool) -> str:
    """For a verdict."""
    return "green" if passed else "red"


def table(
    header: Sequence[str], rows: Iterable[Sequence[str | Text]], gap: int = 2, names: int = 1
) -> Table:
    """The first `names` columns to the left and numbers to the right. Cells are never markup."""
    found = Table(box=None, padding=(0, gap, 0, 0), pad_edge=False)
    for index, title in enumerate(header):
        right = index >= names and title != ""
        found.add_column(
            title, justify="right" if right else "left", overflow="fold", no_wrap=right
        )
    for row in rows:
        found.add_row(*(Text(printable(cell)) if isinstance(cell, str) else cell for cell in row))
    return found


def csv_text(header: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    """A number that does not exist is an empty cell, and no text can run as a formula."""

    def cell(value: object) -> str:
        if isinstance(value, float):
            return "" if math.isnan(value) else f"{value:.9g}"
        text = printable(str(value))
        return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text

    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(map(cell, header))
    writer.writerows(map(cell, row) for row in rows)
    return out.getvalue()


def title(text: str | None, whole: bool = False) -> list[Text]:
    """A case's title on one line, if it has one."""
    if not text:
        return []
    return [Text(printable(" ".join(text.split())), no_wrap=not whole, overflow="ellipsis")]


def defaults(used: Mapping[str, object]) -> Table:
    """Each key that took a default."""
    return table(["Default", "value"], ([key, str(value)] for key, value in used.items()))
