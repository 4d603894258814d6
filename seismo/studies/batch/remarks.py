"""The rows of a table that are not walls: notes, totals, and the header when it is repeated.

Each row that is left out gets a warning. One that may be either a wall or a total gets an error.
"""

import re
from collections import Counter
from dataclasses import dataclass, field
from enum import Enum, auto

from seismo.case import keys
from seismo.messages import Message
from seismo.studies.batch.cells import Cell, Total, leading_number, takes_text
from seismo.studies.batch.columns import Columns
from seismo.studies.batch.sheet import Line
from seismo.studies.batch.totals import STATISTICS, Numbers, Statistics, statistic_named

MOST_QUOTED = 10  # of the rows that are left out; the others are named by their line alone
_NOTE = re.compile(
    r"(nota|note|notes|n\.? ?b)\b|(font[ei]|sources?|legenda|osservazioni|avvertenz[ae]) ?:"
    r"|(#+|\(?\*+\)?) ",
    re.I,
)
_TOTAL = re.compile(r"\W*((sub-? ?|grand )?tot(al[ei]?|als)?\b|(somma|sommano|sum|Σ)\W*$)", re.I)
_DATE = re.compile(r"\d\d?([-/.])\d\d?\1\d{2,4}|\d{4}-\d\d-\d\d([ T][\d:]+)?")
_RULE = re.compile(r"[-=_*\N{EN DASH}\N{EM DASH}]+")
_SEEMS_TOTAL = Message(
    "batch_row_seems_total",
    "the row seems to be a total. Remove it or, if it is a wall, name it as the others",
)


class _Remark(Enum):
    """Why a row is not a wall."""

    HEADER = auto()
    NOTE = auto()
    NO_KEY = auto()
    TOTAL = auto()


@dataclass
class Walls:
    """The rows that are kept, and by line the error of each that may be a total."""

    lines: list[Line] = field(default_factory=list)
    errors: dict[int, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


def walls_among(columns: Columns, header: list[Cell]) -> Walls:
    """Sort the rows under the header into walls and others."""
    table = _Table(columns, header)
    rows = [(line, table.reason_for_note(line[1])) for line in columns.lines]
    ordinary = [line for line, note in rows if not note and not _has_word_of_total(line[1])]
    last_wall = ordinary[-1][0] if ordinary else 0
    last_numbered = table.last_numbered(ordinary)
    walls, left_out = Walls(), []
    for line, reason in rows:
        number, row = line
        if reason is None and table.is_total(row, at_end=number > last_wall):
            reason = _Remark.TOTAL
            table.start_section()
        if reason is not None:
            left_out.append((line, reason))
            continue
        walls.lines.append(line)
        is_last = number >= last_wall
        if table.seems_total(row, at_end=is_last):
            walls.errors[number] = _SEEMS_TOTAL
        elif (is_last and table.may_be_total(row, has_ordinary=bool(ordinary))) or (
            0 < last_numbered < number and table.may_be_statistic(row)
        ):
            walls.warnings.append(
                Message(
                    "batch_wall_may_be_total",
                    "line {line} is checked as a wall, but it may be a total or a mean of the "
                    "rows above it. If so, remove it",
                    line=number,
                )
            )
        table.add_wall(row)
    walls.warnings += _left_out_warnings(left_out)
    return walls


class _Table:
    """What the rows have in common, and the statistics of the walls that were met so far."""

    def __init__(self, columns: Columns, header: list[Cell]) -> None:
        self.header = _filled(header)
        self.width = columns.width
        titles = [index for index, path in columns.paths.items() if path == ("title",)]
        self.paths = {index: path for index, path in columns.paths.items() if index not in titles}
        self.paths = self.paths or columns.paths
        self.numeric = [index for index, path in self.paths.items() if keys.takes_decimals(path)]
        self.text_columns = [
            index
            for index in sorted([*columns.carried, *titles])
            if any(index in _filled(row) for _, row in columns.lines)
        ]
        self.labels = {self._label(row) for _, row in columns.lines if self._sets_key(row)}
        self.patterns = Counter(_pattern(label) for label in self.labels)
        self.has_series = max(self.patterns.values(), default=0) > 1
        self.patterns_so_far: set[str] = set()
        self.whole = Statistics()
        self.start_section()

    def start_section(self) -> None:
        """Start the statistics of a new section, after a subtotal."""
        self.section = Statistics()

    def add_wall(self, row: list[Cell]) -> None:
        self.patterns_so_far.add(_pattern(self._label(row)))
        numbers = self._numbers(row)
        self.whole.add(numbers)
        self.section.add(numbers)

    def reason_for_note(self, row: list[Cell]) -> _Remark | None:
        """Return why a row is not a wall, whatever the other rows' numbers are; or None."""
        filled = _filled(row)
        if filled == self.header:
            return _Remark.HEADER
        is_ruled_line = all(_RULE.fullmatch(str(cell)) for cell in filled.values())
        if is_ruled_line or _NOTE.match(_first_text(row)):
            return _Remark.NOTE
        if not self._sets_key(row):
            return None if self._is_named_as_a_wall(row) else _Remark.NO_KEY
        values = [str(filled[index]) for index in self.paths if index in filled]
        if all(map(_DATE.fullmatch, values)) and self._is_named_apart(row):
            return _Remark.NOTE
        if len(filled) == 1 and self.width > 1:  # a note starts in the first column, key or not
            ((index, cell),) = filled.items()
            if index == 0 and self._is_sentence(str(cell), index):
                return _Remark.NOTE
        return None

    def is_total(self, row: list[Cell], *, at_end: bool) -> bool:
        """Return whether a row is a total: by its formulas, or by its name, place and numbers."""
        if any(isinstance(row[index], Total) for index in self.paths if index < len(row)):
            return True
        name = _first_text(row)
        if _TOTAL.match(name):  # whose row may have a mean where a sum has no sense
            return at_end or self._agrees(row, ("sum", "mean"), least_rows=1)
        if any(_TOTAL.match(text) for text in self._texts(row)):
            return self._agrees(row, ("sum",))
        if self._is_numbered(row):
            return False
        # Such a word may also name a wall or a town, so it counts only where the numbers agree.
        statistic = statistic_named(name) or statistic_named(self._label(row))
        if statistic:
            return self._agrees(row, (statistic,))
        walls_are_numbered = len(self.patterns_so_far) == 1 and "" not in self.patterns_so_far
        return walls_are_numbered and self._agrees(row, ("sum",))

    def seems_total(self, row: list[Cell], *, at_end: bool) -> bool:
        """Return whether a row is too much like a total to be checked, yet not surely one."""
        if _TOTAL.match(_first_text(row)) or _TOTAL.match(self._label(row)):
            return True
        if not at_end or self._is_numbered(row) or len(self._numbers(row)) < 2:
            return False
        return self._agrees(row, ("sum",), least_rows=3)

    def may_be_total(self, row: list[Cell], *, has_ordinary: bool) -> bool:
        """Return whether one of the last rows, which no wall follows, may be a total."""
        if statistic_named(_first_text(row)):
            return has_ordinary
        return not self._is_numbered(row) and self._agrees(row, ("sum",))

    def last_numbered(self, lines: list[Line]) -> int:
        """Return the line of the last wall of a series (M1, M2...) that starts the table, or 0."""
        series = [number for number, row in lines if self._is_in_a_series(row)]
        return series[-1] if series and series[0] == lines[0][0] else 0

    def may_be_statistic(self, row: list[Cell]) -> bool:
        """Return whether the numbers of a row are any statistics of the walls above it."""
        return self._agrees(row, STATISTICS)

    def _is_in_a_series(self, row: list[Cell]) -> bool:
        label = self._label(row)
        return label != "" and self.patterns[_pattern(label)] > 1

    def _is_named_apart(self, row: list[Cell]) -> bool:
        """Return whether a row is named by words alone, while others are numbered."""
        return self.has_series and bool(re.fullmatch(r"\D{4,}", self._label(row)))

    def _texts(self, row: list[Cell]) -> list[str]:
        return [str(row[index]) if index < len(row) else "" for index in self.text_columns]

    def _label(self, row: list[Cell]) -> str:
        """Return what the first column of text holds, which is usually the wall's name."""
        return next(iter(self._texts(row)), "")

    def _is_numbered(self, row: list[Cell]) -> bool:
        """Return whether a row is named in the same way as some wall above it."""
        label = self._label(row)
        return label != "" and _pattern(label) in self.patterns_so_far

    def _sets_key(self, row: list[Cell]) -> bool:
        return any(row[index] != "" for index in self.paths if index < len(row))

    def _is_named_as_a_wall(self, row: list[Cell]) -> bool:
        """Return whether a row is named like the walls, as M3 is after M1 and M2."""
        label = self._label(row)
        if label.lower() == "base":
            return True
        return label != "" and label not in self.labels and _pattern(label) in self.patterns

    def _is_sentence(self, text: str, index: int) -> bool:
        if takes_text(self.paths[index]) or not text[0].isalpha():
            return False
        words = re.findall(r"[^\W\d]{2,}", text)
        return len(words) >= (2 if index in self.numeric else 3) or text.endswith(":")

    def _numbers(self, row: list[Cell]) -> Numbers:
        numbers = {index: leading_number(row[index]) for index in self.numeric if index < len(row)}
        return {index: number for index, number in numbers.items() if number is not None}

    def _agrees(self, row: list[Cell], statistics: tuple[str, ...], least_rows: int = 2) -> bool:
        """Return whether a row holds these statistics of its section, or of all the walls above."""
        numbers = self._numbers(row)
        above = self.section, self.whole
        return any(rows.agree(numbers, statistics, least_rows) for rows in above)


def _filled(row: list[Cell]) -> dict[int, Cell]:
    return {index: cell for index, cell in enumerate(row) if cell != ""}


def _first_text(row: list[Cell]) -> str:
    return next((str(cell) for cell in row if cell != ""), "")


def _has_word_of_total(row: list[Cell]) -> bool:
    text = _first_text(row)
    return bool(_TOTAL.match(text) or statistic_named(text))


def _pattern(label: str) -> str:
    """Return what the names in a series share: M1 and M12 have one pattern, as have A and B."""
    if len(label) == 1 and label.isalpha():
        return "letter"
    return re.sub(r"\d+", "0", label.lower())


def _left_out_warnings(left_out: list[tuple[Line, _Remark]]) -> list[str]:
    warnings: list[str] = [
        _left_out_warning(reason, number, _first_text(row)[:40])
        for (number, row), reason in left_out[:MOST_QUOTED]
    ]
    other_lines = [number for (number, _), _ in left_out[MOST_QUOTED:]]
    if other_lines:
        warnings.append(
            Message(
                "batch_more_rows_left_out",
                "these lines are not walls either, and are not checked: {lines}",
                lines=", ".join(map(str, other_lines)),
            )
        )
    return warnings


def _left_out_warning(reason: _Remark, line: int, text: str) -> Message:
    if reason is _Remark.HEADER:
        return Message(
            "batch_row_repeats_header",
            'line {line}, "{text}", repeats the header, and is not checked as a wall',
            line=line,
            text=text,
        )
    if reason is _Remark.NOTE:
        return Message(
            "batch_row_is_note",
            'line {line}, "{text}", is a note, and is not checked as a wall',
            line=line,
            text=text,
        )
    if reason is _Remark.TOTAL:
        return Message(
            "batch_row_is_total",
            'line {line}, "{text}", is a total, and is not checked as a wall',
            line=line,
            text=text,
        )
    return Message(
        "batch_row_without_values",
        'line {line}, "{text}", sets no key, and is not checked as a wall. If it is one, give it '
        "a value",
        line=line,
        text=text,
    )
