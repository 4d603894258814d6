"""Tables that stand side by side on a sheet, and the notes in the cells around them."""

from collections import Counter
from dataclasses import dataclass

from records import limits
from records.formats.plain.cells import Line, NoTableError, are_numbers, is_number
from records.formats.plain.header import axis_named
from records.messages import Message

_SHORTEST_SERIES = 30  # numbers: a column with fewer, beside a longer one, holds notes
_HEADING_ROWS = 3
_CELLS_PER_SAMPLE = 5  # room for time, a counter and three components


@dataclass(frozen=True)
class Panels:
    """The tables of a sheet that stand side by side, and the notes around them.

    Each panel holds every line of the file, cut down to the columns of one table.
    """

    panels: list[list[Line]]
    notes: list[Line]


def divide(lines: list[Line], separator: str) -> Panels:
    """Divide the long columns of numbers into tables. All other cells are notes."""
    starts = _series_starts(lines)
    if not starts:
        return Panels([lines], [])
    groups = _side_by_side(lines, starts)
    if groups == [list(range(max(len(line.cells) for line in lines)))]:
        return Panels([lines], [])
    limits.require_series(len(groups))
    _require_no_text_column(lines, starts)
    panels = [_panel(lines, columns, starts, separator) for columns in groups]
    return Panels(panels, _notes(lines, starts))


def _cell(line: Line, column: int) -> str:
    """Return a line's cell in this column, or "" if it has none."""
    return line.cells[column] if 0 <= column < len(line.cells) else ""


def _is_text(cell: str) -> bool:
    """Return whether a cell is filled, and is not a number."""
    return bool(cell) and not is_number(cell)


def _series_starts(lines: list[Line]) -> dict[int, int]:
    """Return the index of the line where the numbers start, for each long column of numbers."""
    counts: Counter[int] = Counter()
    full_rows: Counter[int] = Counter()  # by their width
    for line in lines:
        if line.is_simple_row or ("" not in line.cells and are_numbers(line.cells)):
            full_rows[len(line.cells)] += 1
            continue
        for column, cell in enumerate(line.cells):
            if is_number(cell) and not _is_text(_cell(line, column - 1)):  # not a labelled value
                counts[column] += 1
    for width, rows in full_rows.items():
        counts.update(dict.fromkeys(range(width), rows))
    fewest_numbers = max(2, min(_SHORTEST_SERIES, max(counts.values(), default=0) / 2))
    columns = [column for column in sorted(counts) if counts[column] >= fewest_numbers]
    limits.require_samples(len(lines) * (len(columns) // _CELLS_PER_SAMPLE))
    return {column: _start(lines, column) for column in columns}


def _start(lines: list[Line], column: int) -> int:
    """Return the index of a column's first run of three numbers, or else of its first number."""
    numbered: list[int] = []
    for index, line in enumerate(lines):
        if is_number(_cell(line, column)):
            numbered.append(index)
            if len(numbered) >= 3 and numbered[-3] == index - 2:
                return index - 2
    return numbered[0]


def _side_by_side(lines: list[Line], starts: dict[int, int]) -> list[list[int]]:
    """Return the columns of each table. An empty column alone does not end a table."""
    groups: list[list[int]] = []
    last_axis = None
    for column, start in starts.items():
        above = lines[max(start - _HEADING_ROWS, 0) : start]
        axis = next(filter(None, (axis_named(_cell(line, column)) for line in above)), None)
        if not groups:
            opens_table = True
        else:
            previous = groups[-1][-1]
            is_apart, is_shifted = column > previous + 1, start != starts[previous]
            if axis is None:
                opens_table = is_apart and is_shifted
            else:
                is_other_axis = axis != (last_axis or "time")
                leads_new_values = len(groups[-1]) > 1 and column != max(starts)
                opens_table = leads_new_values and (is_apart or is_shifted or is_other_axis)
        if opens_table:
            groups.append([])
        groups[-1].append(column)
        last_axis = axis or last_axis
    return groups


def _require_no_text_column(lines: list[Line], starts: dict[int, int]) -> None:
    """Refuse a column that has a word on nearly every row: on over nine in ten.

    Such words may distinguish one series from another, as NS, EW and UD would. `starts` gives,
    for each column of numbers, the index of its first line.
    """
    rows = lines[min(starts.values()) :]
    words: dict[int, list[str]] = {}
    for line in rows:
        for column, cell in enumerate(line.cells):
            if column not in starts and _is_text(cell):
                words.setdefault(column, []).append(cell)
    for column, cells in words.items():
        if len(cells) > max(_SHORTEST_SERIES, 0.9 * len(rows)) and len(set(cells)) > 1:
            raise NoTableError(
                Message(
                    "text_column_on_every_row",
                    "column {column} holds text such as {text!r} on every row, which may "
                    "distinguish one series from another. Save each series in a column of numbers",
                    column=column + 1,
                    text=cells[0][:30],
                )
            )


def _panel(
    lines: list[Line], columns: list[int], starts: dict[int, int], separator: str
) -> list[Line]:
    """Return every line of the file, cut down to the columns of one table."""
    first_row = min(starts[column] for column in columns)
    next_column = columns[-1] + 1
    # A number that touches the table, under no label, may be half of a value such as 0,5.
    may_be_split_value = next_column not in starts
    panel = []
    for index, line in enumerate(lines):
        cells = [_cell(line, column) for column in columns]
        neighbour = _cell(line, next_column)
        may_be_split_value = may_be_split_value and not _is_text(neighbour)
        if may_be_split_value and neighbour:
            cells.append(neighbour)
        while cells and not cells[-1]:
            cells.pop()
        words = separator.join(cells)
        if index < first_row and cells:  # a title may run on into the cells beside the table
            words = _without_columns(line, starts.keys() - set(columns), separator)
        panel.append(Line(line.number, words, cells))
    return panel


def _without_columns(line: Line, columns: set[int], separator: str) -> str:
    """Return a line's text without the cells of these columns."""
    if not any(_cell(line, column) for column in columns):
        return line.text.strip(separator)
    kept = [cell for column, cell in enumerate(line.cells) if column not in columns]
    return separator.join(kept).strip(separator)


def _notes(lines: list[Line], starts: dict[int, int]) -> list[Line]:
    """Return the cells outside the tables, as one note for each row.

    A value takes the label at its left, or else the one above it.
    """
    notes: dict[str, Line] = {}
    first_row = min(starts.values())
    for index, line in enumerate(lines):
        if index < first_row and _is_title(line, starts):
            continue
        words: list[str] = []
        for column, cell in enumerate(line.cells):
            if not cell or column in starts:
                continue
            above = _cell(lines[index - 1], column) if index else ""
            if _is_text(above) and not _is_text(_cell(line, column - 1)):
                notes.setdefault(f"{above}: {cell}", Line(line.number, f"{above}: {cell}", []))
            if words or _is_text(cell):
                words.append(cell)
        if words:
            notes.setdefault("\t".join(words), Line(line.number, "\t".join(words), []))
    return list(notes.values())


def _is_title(line: Line, starts: dict[int, int]) -> bool:
    """Return whether a line above the numbers is one text, and not headings and notes."""
    over_series = [_cell(line, column) for column in starts]
    if not any(over_series):
        return False
    return not any(map(axis_named, over_series)) and "" not in line.cells[min(starts) :]
