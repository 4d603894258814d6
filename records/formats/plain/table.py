"""A text file's blocks of numbers, each with the lines of text that belong to it."""

import gc
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from records import limits, text
from records.errors import RecordError
from records.formats.plain import cells, panels, sampling
from records.formats.plain.cells import Line, NoTableError, are_numbers, is_number
from records.formats.plain.header import axis_named
from records.measures import Array
from records.messages import Message

MOST_COMPONENTS = 4  # more columns than this, with no time, are seldom components

_LONGEST_TITLE = 2000  # characters that are searched for a unit, a step or a name
_MOST_TEXT_LINES = 5000
_MOST_HEADER_ROWS = 3  # of bare numbers, such as the count and the step
_COMMENT = re.compile(r'\s*"?(#(?![A-Z/0]+[!?]|N/[AD])|%|//|!)')
_REMARK = re.compile(r"[=:#%]")
_CELL_ERROR = re.compile(r"#?N/[AD]|#[A-Z/0]+[!?]|#{3,12}", re.I)  # a spreadsheet's, as #VALUE!
_MISSING = re.compile(
    r"n\.?[ad]\.?|[-+]?(nan|inf\w*)|null|none|missing|err(or)?(:\d+)?|--?|\?+|", re.I
)
_DECIMAL = re.compile(r"[-+\N{MINUS SIGN}]?(\d{1,3}[.,\N{FULLWIDTH FULL STOP}]|[.,]\d)")
_YEAR = re.compile(r"(19|20)\d\d")
_CLOSING = re.compile(
    r"\W*(end|eof|fine|stop|max|min|mass|pg[avd]|peak|picco|mean|media|average|tot|sum|somma|rms)"
    r"|\W{3,}$|\s*[\])}]\W*$",
    re.I,
)


@dataclass(frozen=True)
class Table:
    """A block of numbers, with the text that belongs to it.

    `columns[j][i]` stands on line `lines[i]`. A column may end before the others.
    """

    header: list[Line]
    separator: str | None
    """None stands for blanks."""
    columns: list[Array]
    lines: list[int]
    empty_line: int | None
    """The first empty line among the rows, unless they are all set apart alike."""
    remarks: list[Line] = field(default_factory=list)
    """The text beside and below the numbers."""
    first_table_header: list[Line] = field(default_factory=list)
    """The header of the file's first table, if this is another."""
    separating_line: Line | None = None
    """The line of text that separates it from a block above."""
    other_sheets: list[Line] = field(default_factory=list)
    """The notes on a workbook's other sheets. They apply where the table's text says nothing."""
    warnings: tuple[str, ...] = ()


@dataclass
class _Block:
    """A run of rows of numbers, and the lines of text above it."""

    header: list[Line]
    rows: list[Line]


def rises(values: Array) -> bool:
    """Return whether values rise as time does, apart from a few faults.

    A ground motion falls as often as it rises.
    """
    steps = np.diff(values)
    ups, downs = np.count_nonzero(steps > 0), np.count_nonzero(steps < 0)
    return bool(ups and ups >= 0.4 * steps.size and downs <= 0.1 * ups)


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """Switch off Python's garbage collector for a while.

    Lines hold no cycles, but Python's search for them would take half the time of reading.
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_garbage_collection()
def parse(content: list[str]) -> list[Table]:
    """Return the tables of a file, from left to right and from the top down."""
    text.require_whole_end(content[-4:], content)
    tables: list[Table] = []
    if not any("\0" in line for line in content):
        lines, separator = cells.split_lines(content)
        divided = panels.divide(lines, separator) if separator else panels.Panels([lines], [])
        for panel in divided.panels:
            tables += _tables_in(panel, separator, divided.notes)
    if not tables:
        raise NoTableError(
            Message(
                "not_a_table_of_numbers",
                "it is not a table of numbers. Give a file as a strong-motion archive issues it, "
                "or columns of time and acceleration",
            )
        )
    return [
        tables[0],
        *(replace(table, first_table_header=tables[0].header) for table in tables[1:]),
    ]


def _tables_in(lines: list[Line], separator: str | None, notes: list[Line]) -> list[Table]:
    """Return the tables in one panel of a file, from the top down."""
    blocks, footer = _blocks(lines)
    if not blocks:
        return []
    for index, block in enumerate(blocks):
        _require_title(block, below_numbers=index > 0)
    for line in footer:
        _require_closing(line, len(blocks[-1].rows[-1].cells))
    while len(blocks) > 1 and len(blocks[0].rows) <= _MOST_HEADER_ROWS < len(blocks[1].rows):
        first = blocks.pop(0)  # a few numbers among the lines of the header
        blocks[0].header[:0] = first.header + first.rows
    limits.require_series(len(blocks))
    tables = []
    for index, block in enumerate(blocks):
        warnings: tuple[str, ...] = ()
        if not block.header and _opens_with_column_number(block.rows):
            line = block.rows.pop(0)
            warning = Message(
                "leading_zero_taken_as_heading",
                "the 0 on line {line} is taken as a heading, and not as a sample",
                line=line.number,
            )
            warnings = (warning,)
        header_rows = _rows_before_samples(block.rows)
        rows = block.rows[header_rows:]
        table = Table(
            header=_shortened(block.header + block.rows[:header_rows]),
            separator=separator,
            columns=_columns(rows, separator),
            lines=[row.number for row in rows],
            empty_line=_first_empty_line(rows, lines),
            remarks=_shortened(notes + footer),
            separating_line=block.header[0] if index else None,
            warnings=warnings,
        )
        tables.append(table)
    return tables


def _shortened(lines: list[Line]) -> list[Line]:
    """Return lines of text, each cut to the length that is searched."""
    _require_few_lines(len(lines))
    return [line._replace(text=line.text[:_LONGEST_TITLE]) for line in lines]


def _require_few_lines(count: int) -> None:
    """Refuse more lines of text than a file of records may have."""
    if count > _MOST_TEXT_LINES:
        raise RecordError(
            Message(
                "too_many_lines_of_text",
                "it has over {limit} lines of text. Save the record in a file of its own",
                limit=_MOST_TEXT_LINES,
            )
        )


def _blocks(lines: list[Line]) -> tuple[list[_Block], list[Line]]:
    """Return each run of rows with the text above it, and the text below the last."""
    blocks: list[_Block] = []
    text_lines: list[Line] = []
    for line in lines:
        if not line.cells:
            continue
        if not (line.is_simple_row or are_numbers(line.cells)):
            text_lines.append(line)
        elif blocks and not text_lines:
            blocks[-1].rows.append(line)
        else:
            blocks.append(_Block(text_lines, [line]))
            text_lines = []
    joined = blocks[:1]
    for block in blocks[1:]:
        if _continues(joined[-1], block):
            joined[-1].rows += block.rows
        else:
            joined.append(block)
    _require_few_lines(sum(len(block.header) for block in joined))
    return joined, text_lines


def _continues(above: _Block, below: _Block) -> bool:
    """Return whether time runs on evenly past a comment, or past a heading that is repeated."""
    repeated = {line.text for line in above.header[-10:]}
    if not all(_COMMENT.match(line.text) or line.text in repeated for line in below.header):
        return False
    rows = above.rows[-2:] + below.rows[:2]
    times = [text.as_number(row.cells[0]) for row in rows if len(row.cells) > 1]
    if len(times) < max(len(rows), 3) or None in times:
        return False
    steps = np.diff(np.array(times, dtype=np.float64))
    return bool(steps.min() > 0.75 * steps.max() > 0)


def _not_a_number(line: Line) -> RecordError:
    """Return the error for a row of samples that holds some text."""
    word = next((cell for cell in line.cells if cell and not is_number(cell)), line.text)
    return RecordError(
        Message(
            "table_cell_not_a_number",
            "line {line}: {text!r} is not a number. Correct it or, if the line is a title, start "
            'it with "# "',
            line=line.number,
            text=word[:30],
        )
    )


def _require_title(block: _Block, below_numbers: bool) -> None:
    """Refuse text that touches the numbers and may be one of their rows, with a bad value."""
    touching = block.header[-1:]
    if below_numbers:
        touching = block.header[:1] + touching
    for line in touching:
        if _is_damaged_row(line, len(block.rows[min(1, len(block.rows) - 1)].cells)):
            raise _not_a_number(line)


def _require_closing(line: Line, width: int) -> None:
    """Refuse a line below the numbers that may be a damaged row.

    A single stray word there may be a last sample that was overwritten.
    """
    if _CELL_ERROR.fullmatch(line.cells[0]):
        raise _not_a_number(line)
    if _COMMENT.match(line.text) or _CLOSING.match(line.text):
        return
    one_word = width == 1 and len(line.text.split()) == 1 and not _REMARK.search(line.text)
    if one_word or is_number(line.cells[0]) or _is_damaged_row(line, width):
        raise _not_a_number(line)


def _is_damaged_row(line: Line, width: int) -> bool:
    """Return whether a line with text looks like a row of `width` numbers with a bad value."""
    row = [cell for cell in line.cells if cell]
    words = [cell for cell in row if not is_number(cell)]
    if all(_CELL_ERROR.fullmatch(word) or _MISSING.fullmatch(word) for word in words):
        return True
    if _COMMENT.match(line.text) or axis_named(row[0]) or sampling.names_step_or_count(line):
        return False
    if _DECIMAL.match(row[0]) and len(" ".join(words).split()) == 1:
        return True
    if len(row) == width and (row[0] not in words or _CELL_ERROR.fullmatch(row[0])):
        return True
    if _REMARK.search(line.text) or _YEAR.fullmatch(row[-1]) or _CLOSING.match(line.text):
        return False
    ends_in_decimal = row[-1] not in words and bool(re.search("[.,]", row[-1]))
    if len(row) == width:
        return ends_in_decimal or 2 * len(words) <= width
    return ends_in_decimal and len(row) == width + 1  # a stray word beside the values


def _rows_before_samples(rows: list[Line]) -> int:
    """Return how many of the first rows hold a count, a step or column numbers."""
    if len(rows) < 3:
        return 0
    if _numbers_the_columns(rows[0].cells, rows[1].cells):
        return 1
    widths = [len(row.cells) for row in rows[: 3 * _MOST_HEADER_ROWS]]
    width = max(sorted(set(widths), reverse=True), key=widths.count)
    header_rows = 0
    while widths[header_rows] != width and widths[header_rows] <= MOST_COMPONENTS:
        header_rows += 1
    for end in range(min(_MOST_HEADER_ROWS, len(rows) - 2), header_rows, -1):
        stated = [cell for row in rows[:end] for cell in row.cells]
        if _are_count_and_step(stated, rows[end:]):
            header_rows = end
            break
    if _may_be_the_step(rows[header_rows : header_rows + 21]):
        return header_rows + 1
    return header_rows


def _opens_with_column_number(rows: list[Line]) -> bool:
    """Return whether a single column is headed 0, as pandas writes it.

    The 0 is a heading only if the samples would write zero in another way.
    """
    if rows[0].cells != ["0"] or len(rows) < 10 or any(len(row.cells) > 1 for row in rows):
        return False
    samples = [row.cells[0] for row in rows[1:]]
    return "0" not in samples and any(re.fullmatch(r"-?\d+[.,]\d*0", cell) for cell in samples)


def _numbers_the_columns(first: list[str], second: list[str]) -> bool:
    """Return whether a row is `0,1,2`, as pandas heads columns that have no name."""
    numbers = [cell for cell in first if cell]
    from_zero = [str(number) for number in range(len(numbers) + 1)]
    if numbers not in (from_zero[:-1], from_zero[1:]) or len(first) != len(second):
        return False
    if len(first) < 2:
        return False
    if not first[0] or text.as_number(second[0]) == 0:
        return True
    return len(first) > 2 and not second[1].lstrip("-").isdigit()


def _are_count_and_step(stated: list[str], rest: list[Line]) -> bool:
    """Return whether the cells `stated` are the count, and perhaps the step, of the `rest`."""
    counts = [cell for cell in stated if sampling.is_count(text.as_number(cell))]
    steps = [cell for cell in stated if 0 < (text.as_number(cell) or 0) < 1]
    if len(counts) != 1 or len(steps) > 1 or len(stated) > 1 + len(steps):
        return False
    count = text.as_number(counts[0]) or 0
    if count == len(rest):
        return True
    # Above time and acceleration, a wrong count still cannot be the first time.
    above_time = len(stated) == len(rest[0].cells) == 2 and stated[0] in counts
    return above_time and count > (text.as_number(rest[0].cells[0]) or 0)


def _may_be_the_step(rows: list[Line]) -> bool:
    """Return whether each column opens with a usual step, as 0.01, that is unlike the samples."""
    if len(rows) < 10 or any(
        text.as_number(cell) not in sampling.USUAL_STEPS for cell in rows[0].cells
    ):
        return False
    first, *rest = [text.as_number(row.cells[0]) or 0.0 for row in rows]
    if rises(np.array([first, *rest])) and len(rows[0].cells) > 1:
        return False  # time that starts at its step
    if all(round(value, 3) == value for value in rest):
        return False
    lengths = [len(row.cells[0].lstrip("-")) for row in rows]
    shorter = lengths[0] + 2 <= min(lengths[1:]) and max(lengths[1:]) == min(lengths[1:])
    return shorter or bool(abs(first - rest[0]) > 5 * np.abs(np.diff(rest[:8])).max())


def _columns(rows: list[Line], separator: str | None) -> list[Array]:
    """Return the values of each column.

    With blanks between the values, only the last row may be short: nothing would show which value
    another row lacks.
    """
    width = len(rows[0].cells)
    limits.require_samples(len(rows) * width if width > MOST_COMPONENTS else len(rows))
    for above, row in pairwise(rows):
        if len(row.cells) > len(above.cells):
            raise _uneven_row(above if len(row.cells) == width else row, rows[0])
        if separator is None and len(row.cells) < width and row is not rows[-1]:
            raise _uneven_row(row, rows[0])
    marks = cells.decimal_marks_in(rows)
    if separator == "," and not marks:
        _require_whole_numbers(rows)
    lines = [row.number for row in rows]
    columns = []
    for index in range(width):
        column = [row.cells[index] for row in rows if len(row.cells) > index]
        while column and not column[-1]:
            column.pop()
        if "" in column:
            text.number("", lines[column.index("")])  # raises the error for an empty field
        if column:
            columns.append(cells.column_values(column, lines[: len(column)], marks))
    return columns


def _require_whole_numbers(rows: list[Line]) -> None:
    """Refuse rows in which a comma may be both the separator and the decimal mark.

    In `0,005,0,012` a value that starts with a zero shows that some commas are decimal.
    """
    for row in rows[:100]:
        if any(re.fullmatch(r"0\d+", cell) for cell in row.cells[1:]):
            raise RecordError(
                Message(
                    "commas_ambiguous",
                    "line {line}: its commas may separate the values or be decimal marks. Save "
                    "the file with semicolons between the values",
                    line=row.number,
                )
            )


def _uneven_row(row: Line, first: Line) -> RecordError:
    """Return the error for a row that differs in length from the first."""
    return uneven_row(row.number, len(row.cells), first.number, len(first.cells))


def uneven_row(line: int, values: int, first_line: int, width: int) -> RecordError:
    """Return the error for a row with `values` values, where the first row has `width`."""
    return RecordError(
        Message(
            "rows_differ_in_length",
            "line {line} has {values} values and line {first_line} has {width}. Plain columns "
            "need the same number on each line: correct it, or save only the samples",
            line=line,
            values=values,
            first_line=first_line,
            width=width,
        )
    )


def _first_empty_line(rows: list[Line], lines: list[Line]) -> int | None:
    """Return the number of the first empty line among the rows, or None.

    Empty lines are ignored if all the rows are spaced alike.
    """
    if rows[-1].number - rows[0].number == len(rows) - 1:
        return None
    spacing = min((below.number - above.number for above, below in pairwise(rows)), default=1)
    for above, below in pairwise(rows):
        if below.number - above.number > spacing:
            between = lines[above.number : below.number - 1]
            if not any(line.cells for line in between):
                return above.number + spacing
    return None
