"""The pieces of a text view, and CSV.

`line` and `table` are where a view's messages are translated. A CSV is never translated.
"""

import csv
import io
import math
from collections.abc import Iterable, Mapping, Sequence

from rich.table import Table
from rich.text import Text

from records.names import printable
from seismo.language import current_language, translated
from seismo.messages import joined, phrase

LONGEST_UNBROKEN = 26  # characters: a longer cell may break, and so leaves room for the names

Row = list[str | Text]
"""The cells of one row of a table."""


def colour(passed: bool) -> str:
    """Return the colour of a verdict."""
    return "green" if passed else "red"


def line(text: str, style: str = "") -> Text:
    """Return a message as a line of a view, in the language in use. It is never read as markup."""
    return Text(translated(text), style)


def heading(text: str) -> Text:
    """Return a bold line with an empty one above it."""
    return Text(f"\n{translated(text)}", "bold")


def verdict_line(text: str, passed: bool) -> Text:
    """Return the first line of a view, in the colour of its verdict."""
    return line(text, f"bold {colour(passed)}")


def not_checked_line(subjects: Iterable[str]) -> Text:
    """Return the line that lists what the verdict does not cover."""
    return line(phrase("Not checked: {subjects}.", subjects=joined(subjects)))


def number_list(items: Iterable[str]) -> str:
    """Return items that end in numbers as one text. Beside decimal commas, semicolons part them."""
    return translated(joined(items, ", " if current_language() == "en" else "; "))


def table(
    header: Sequence[str], rows: Iterable[Sequence[str | Text]], gap: int = 2, names: int = 1
) -> Table:
    """Return a table in the language in use, with `gap` spaces between its columns.

    The first `names` columns, and those with no heading, are aligned to the left. The others hold
    numbers, and are aligned to the right. A cell is never read as markup.
    """
    rich_table = Table(box=None, padding=(0, gap, 0, 0), pad_edge=False)
    cells = [list(map(_table_cell, row)) for row in rows]
    for index, column_heading in enumerate(header):
        holds_numbers = index >= names and column_heading != ""
        has_long_text = any(len(row[index]) > LONGEST_UNBROKEN for row in cells if index < len(row))
        rich_table.add_column(
            translated(column_heading),
            justify="right" if holds_numbers else "left",
            overflow="fold",
            no_wrap=holds_numbers and not has_long_text,
        )
    for row in cells:
        rich_table.add_row(*row)
    return rich_table


def _table_cell(cell: str | Text) -> Text:
    if isinstance(cell, Text):
        return cell
    return Text(printable(translated(cell)))


def csv_text(header: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    """Return the text of a CSV file.

    A number that does not exist is an empty cell. A spreadsheet cannot run any text as a formula.
    """
    file = io.StringIO()
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(map(_csv_cell, header))
    writer.writerows(map(_csv_cell, row) for row in rows)
    return file.getvalue()


def _csv_cell(value: object) -> str:
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value:.9g}"
    text = printable(str(value))
    return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text


def title(text: str | None, whole: bool = False) -> list[Text]:
    """Return the line of a case's title, if it has one. Unless `whole`, it is cut to one line."""
    if not text:
        return []
    return [Text(printable(" ".join(text.split())), no_wrap=not whole, overflow="ellipsis")]


def defaults(used: Mapping[str, object]) -> Table:
    """Return the table of the keys that took a default. Numbers keep the point of a case file."""
    rows = ([key, _as_in_case_file(value)] for key, value in used.items())
    return table([phrase("Default"), phrase("value")], rows)


def _as_in_case_file(value: object) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    return value if isinstance(value, str) else str(value)
