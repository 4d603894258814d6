"""From lines to cells, and from cells to numbers."""

import csv
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from records import text
from records.errors import RecordError
from records.measures import Array
from records.messages import Message

_SAMPLED_LINES = 200  # that choose the separator
_NUMBER = re.compile(
    r"[-+\N{MINUS SIGN}]?"
    r"(?:\d+(?:[.,]\d+|\.)?|[.,]\d+|[1-9]\d{0,2}(?:[.,' ]\d{3})+(?:[.,]\d+)?)"
    r"(?:[eEdD][-+\N{MINUS SIGN}]?\d+)?"
)
_WITH_THOUSANDS = {
    ".": re.compile(r"\D?[1-9]\d{0,2}(\.\d{3})+(,\d+)?"),
    ",": re.compile(r"\D?[1-9]\d{0,2}(,\d{3})+(\.\d+)?"),
}
_TYPOGRAPHY = str.maketrans(  # marks for thousands
    {
        "\N{NARROW NO-BREAK SPACE}": " ",
        "\N{THIN SPACE}": " ",
        "\N{RIGHT SINGLE QUOTATION MARK}": "'",
    }
)
_OTHER_MARK = {".": ",", ",": "."}
_COMMA_AFTER_VALUE = re.compile(r"\s*[-+]?\d*\.\d[-+\deE]*,")
_SIGN_AFTER_DIGIT = re.compile(r"(?<=\d)(?=[-+])")
_CLOCK = re.compile(
    r'"?(?:(?:\d{4}[-/]\d\d[-/]\d\d|\d\d?[-/.]\d\d?[-/.]\d{2,4})"?(?P<after_date>[T ;,\t]) ?"?)?'
    r"(?P<hours>\d\d?):(?P<minutes>\d\d):(?P<seconds>\d\d(?:\.\d+|,\d+(?=[;\t \"]))?)"
    r'(?:Z|\+\d\d:\d\d)?"?'
)
_SPACED_THOUSANDS = re.compile(r"[-+\N{MINUS SIGN}]?[1-9]\d{0,2}( \d{3})+([.,]\d+)?")
_WHOLE_FIELD = re.compile(r" *[-+]?(0|[1-9]\d*)")


class NoTableError(RecordError):
    """The file has no table that holds only numbers."""


class Line(NamedTuple):
    """A line of the file. Its cells keep their places, but empty ones at the end are dropped."""

    number: int
    text: str
    cells: list[str]
    is_simple_row: bool = False
    """True if it is already known to hold a number in every cell."""


def is_number(cell: str) -> bool:
    """Return whether a cell is a number, with either decimal mark and any thousands mark."""
    return _NUMBER.fullmatch(cell) is not None


def are_numbers(cells: Sequence[str]) -> bool:
    """Return whether there are cells, and those that are filled are all numbers."""
    return bool(cells) and all(map(_NUMBER.fullmatch, filter(None, cells)))


def split_lines(content: list[str]) -> tuple[list[Line], str | None]:
    """Return every line with its cells, and the separator. None stands for blanks."""
    content = _with_clock_in_seconds(content)
    content = [line if line.isascii() else _in_plain_letters(line) for line in content]
    filled = [line for line in content if line.strip()]
    sample = filled[: _SAMPLED_LINES // 4] + filled[:: len(filled) // _SAMPLED_LINES + 1]
    separator, score = _best_separator(sample)
    # A spreadsheet puts quotes round a whole line that was pasted into one cell.
    unquoted_separator, unquoted_score = _best_separator([line.replace('"', "") for line in sample])
    if unquoted_score > 2 * score:
        content, separator = [line.replace('"', "") for line in content], unquoted_separator
    lines = _lines(content, separator)
    if separator == "\t" and _tabs_only_align(lines):
        return [line._replace(cells=split(line.text, None)) for line in lines], None
    if separator is None and _blanks_mark_thousands(lines, sample):
        return [_as_one_number(line) for line in lines], None
    return lines, separator


def _lines(content: list[str], separator: str | None) -> list[Line]:
    """Return every line with its cells.

    Nearly every line is a row of simple numbers, which one pattern recognises quickly.
    """
    decimal_mark = "[.]" if separator == "," else "[.,]"
    number = rf"[-+]?[0-9]+(?:{decimal_mark}[0-9]+)?(?:[eE][-+]?[0-9]+)?"
    if separator is None:
        simple_row = re.compile(rf" *{number}(?: +{number})* *")
    else:
        simple_row = re.compile(rf"{number}(?:{re.escape(separator)}{number})*")
    return [
        Line(line_number, line, line.split(separator), True)
        if simple_row.fullmatch(line)
        else Line(line_number, line, split(line, separator))
        for line_number, line in enumerate(content, 1)
    ]


def _blanks_mark_thousands(lines: list[Line], sample: list[str]) -> bool:
    """Return whether a single column has values such as `1 234,5` among values below 1000."""
    if not any(is_number(line.strip()) and " " not in line.strip() for line in sample[5:-1]):
        return False
    spaced = [line for line in lines if len(line.cells) > 1 and are_numbers(line.cells)]
    if len(spaced) < 2 or not all(
        _SPACED_THOUSANDS.fullmatch(line.text.strip()) for line in spaced
    ):
        return False
    single_values = [text.as_number(line.cells[0]) for line in lines[3:] if len(line.cells) == 1]
    return len(single_values) > len(spaced) / 10 and all(
        abs(value or 0) < 1000 for value in single_values
    )


def _as_one_number(line: Line) -> Line:
    """Return a line such as `1 234,5` with its cells joined into one number."""
    if _SPACED_THOUSANDS.fullmatch(line.text.strip()):
        return line._replace(cells=["".join(line.cells)])
    return line


def _in_plain_letters(line: str) -> str:
    """Return a line with its Unicode characters in their usual form.

    Full-width brackets, or an accent stored apart from its letter, would hide a unit.
    """
    if any(letter.isalpha() for letter in line):
        line = unicodedata.normalize("NFKC", line)
    return line.translate(_TYPOGRAPHY)


def split(line: str, separator: str | None) -> list[str]:
    """Return a line's cells, without their quotes."""
    if separator is None:
        return _split_at_blanks(line.replace('"', " ").rstrip(",; \t"))
    if '"' in line and len(line) < csv.field_size_limit():
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    else:
        cells = line.split(separator)
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _split_at_blanks(line: str) -> list[str]:
    """Return the cells of a line that has blanks between its values.

    Fortran fills each field to its edge, so a number may touch the one before it.
    """
    cells = line.split()
    if are_numbers(cells):
        return cells
    by_sign = _SIGN_AFTER_DIGIT.sub(" ", line).split()
    touching = set(by_sign) - set(cells)
    # A date such as 2020-01-02 also splits at its signs, but its parts have no decimal mark.
    if are_numbers(by_sign) and all("." in word or "," in word for word in touching):
        return by_sign
    if are_numbers(by_sign) and _are_whole_fields(line, len(by_sign)):
        return by_sign
    decimal_marks = line.count(".") or line.count(",")
    if decimal_marks > 1 and len(line) % decimal_marks == 0:
        width = len(line) // decimal_marks
        fields = [line[left : left + width] for left in range(0, len(line), width)]
        by_width = [field.lstrip() for field in fields]
        point_positions = {field.replace(",", ".").find(".") for field in fields}
        if width >= 7 and len(point_positions) == 1 and are_numbers(by_width):
            return by_width
    return cells


def _are_whole_fields(line: str, count: int) -> bool:
    """Return whether a line is `count` whole numbers, right-aligned in fields of one width."""
    width, rest = divmod(len(line), count)
    if rest or width < 3:
        return False
    return all(
        _WHOLE_FIELD.fullmatch(line[left : left + width]) for left in range(0, len(line), width)
    )


def _best_separator(sample: list[str]) -> tuple[str | None, float]:
    """Return the separator that gives the most rows of numbers, and its score.

    The comma is tried last, because it may be the decimal mark.
    """
    scores: dict[str | None, float] = {}
    for separator in (";", "|", "\t", None, ","):
        if separator is None or any(separator in line for line in sample):
            scores[separator] = sum(_score(split(line, separator), separator) for line in sample)
    # One column with a few notes beside it is nearly as good when it is split at blanks.
    best_without_comma = max(score for mark, score in scores.items() if mark != ",")
    if scores.get(",", 0) > best_without_comma and any(map(_COMMA_AFTER_VALUE.match, sample)):
        return ",", scores[","]
    best = max(scores.values())
    return next((mark, score) for mark, score in scores.items() if score >= 0.9 * best)


def _score(cells: list[str], separator: str | None) -> float:
    """Return how well a line's cells look like a row of a table, from 0 to 1."""
    if are_numbers(cells):
        return 1.0
    if separator is not None and any(map(is_number, cells)):
        return 0.4  # numbers with a note beside them
    return 0.0


def _tabs_only_align(lines: list[Line]) -> bool:
    """Return whether each row has as many numbers as the others, but not as many tabs."""
    shapes = {
        (len(line.cells), len(line.cells) - line.cells.count(""))
        for line in lines
        if line.is_simple_row or are_numbers(line.cells)
    }
    return len(shapes) > 1 and len({filled for _, filled in shapes}) == 1


def _with_clock_in_seconds(content: list[str]) -> list[str]:
    """Turn a first column such as `2020-01-02 03:04:05.010` into seconds of the day."""
    middle_row = _CLOCK.match(content[len(content) // 2])
    if not middle_row:
        return content
    converted = []
    for line in content:
        clock = _CLOCK.match(line)
        if clock and line.rstrip('" ;,\t')[-1].isdigit():
            minutes = 60 * int(clock["hours"]) + int(clock["minutes"])
            seconds = f"{60 * minutes + float(clock['seconds'].replace(',', '.')):.6f}"
            if "," in clock["seconds"] and line[clock.end() :][:1] != ",":
                seconds = seconds.replace(".", ",")
            line = seconds + line[clock.end() :]
        elif middle_row["after_date"] in (";", ",", "\t"):
            # The column of dates is removed, so its heading is removed too.
            mark = middle_row["after_date"]
            if line.count(mark) == middle_row.string.count(mark):
                line = line.partition(mark)[2]
        converted.append(line)
    return converted


def column_values(cells: Sequence[str], lines: Sequence[int], decimal_marks: set[str]) -> Array:
    """Return the numbers of one column. `decimal_marks` are those seen in its table."""
    column_text = "\n".join(cells)
    marks = {mark for mark in ".," if mark in column_text}
    for mark in sorted(marks):
        if _marks_thousands(mark, cells, decimal_marks):
            column_text = column_text.replace(mark, "")
            marks.remove(mark)
            break
    if len(marks) == 2:
        rarer_mark = min(sorted(marks), key=column_text.count)
        index = next(index for index, cell in enumerate(cells) if rarer_mark in cell)
        raise RecordError(
            Message(
                "decimal_mark_ambiguous",
                "line {line}: the mark in {cell!r} may be a decimal mark or a thousands mark, "
                "because the column has both points and commas. Save it with one decimal mark and "
                "no thousands mark",
                line=lines[index],
                cell=cells[index][:30],
            )
        )
    words = column_text.replace(",", ".").replace("'", "").replace(" ", "").split("\n")
    try:
        values = np.array(words, dtype=np.float64)
        if np.isfinite(values).all():
            return values
    except ValueError:
        pass  # the slow way below reads more spellings, and names the line at fault
    return np.array([text.number(word, line) for word, line in zip(words, lines, strict=True)])


def decimal_marks_in(rows: Sequence[Line]) -> set[str]:
    """Return the marks that stand where a thousands mark cannot, as the comma in 0,01."""
    sample = [cell for row in rows[:: len(rows) // _SAMPLED_LINES + 1] for cell in row.cells]
    return {
        mark
        for mark, pattern in _WITH_THOUSANDS.items()
        if any(mark in cell and not pattern.fullmatch(cell) for cell in sample)
    }


def _marks_thousands(mark: str, cells: Sequence[str], decimal_marks: set[str]) -> bool:
    """Return whether `mark` separates the thousands in this column.

    If it were the decimal mark, a motion that crosses zero would show values such as 0.123 or 1.5.
    """
    if not all(_WITH_THOUSANDS[mark].fullmatch(cell) for cell in cells if mark in cell):
        return False
    other_mark = _OTHER_MARK[mark]
    if any(cell.count(mark) > 1 or other_mark in cell for cell in cells if mark in cell):
        return True
    if any(other_mark in cell for cell in cells):
        return False
    unmarked = [abs(text.as_number(cell) or 0) for cell in cells if mark not in cell]
    if decimal_marks == {other_mark}:
        return bool(unmarked)
    return sum(value > 0 for value in unmarked) >= 3 and max(unmarked) >= 100
