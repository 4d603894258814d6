"""The rows of a table that are no walls: notes, totals, and the header when it is repeated.

Each row that is left out gets a warning. One that may be either a wall or a total gets an error.
"""

import math
import re
from dataclasses import dataclass, field

from seismo.case import keys
from seismo.studies.batch.cells import Cell, Total, leading_number, takes_text
from seismo.studies.batch.columns import Columns
from seismo.studies.batch.sheet import Line

MOST_QUOTED = 10  # of the rows that are left out; the others are named by their line alone
_NOTE = re.compile(
    r"(nota|note|notes|n\.? ?b)\b|(font[ei]|sources?|legenda|osservazioni|avvertenz[ae]) ?:"
    r"|(#+|\(?\*+\)?) ",
    re.I,
)
_TOTAL = re.compile(r"\W*((sub-? ?|grand )?tot(al[ei]?|als)?\b|(somma|sommano|sum|Σ)\W*$)", re.I)
# These may also name a wall, or a town. So they count only where the numbers agree.
_STATISTIC = re.compile(
    r"\b(tot(al[ei]?)?|somma|parziale|complessivo|medi[aeo]|mean|average|max|massim[aoi]|maximum"
    r"|min|minim[aoi]|minimum)\b",
    re.I,
)
_RULE = re.compile(r"[-=_*\N{EN DASH}\N{EM DASH}]{2,}")


@dataclass
class Walls:
    """The rows that are kept, and by line the error of each that may be a total."""

    lines: list[Line] = field(default_factory=list)
    errors: dict[int, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


@dataclass
class _Statistics:
    """Of the numbers of one column, in some of the rows."""

    count: int = 0
    total: float = 0.0
    least: float = math.inf
    most: float = -math.inf

    def add(self, value: float) -> None:
        self.count += 1
        self.total += value
        self.least, self.most = min(self.least, value), max(self.most, value)

    def results(self) -> tuple[float, ...]:
        if self.count == 0:
            return ()
        return self.total, self.total / self.count, self.least, self.most


def walls_among(columns: Columns, header: list[Cell]) -> Walls:
    """Sort the rows under the header into walls and others."""
    table = _Table(columns, header)
    rows = [(line, table.reason_for_note(line[1])) for line in columns.lines]
    ordinary = [line for line, note in rows if not note and not _has_word_of_total(line[1])]
    last_wall = ordinary[-1][0] if ordinary else 0
    walls, left_out = Walls(), []
    for line, reason in rows:
        number, row = line
        if reason is None and table.is_total(row, at_end=number > last_wall):
            reason = "is a total"
            table.start_section()
        if reason is not None:
            left_out.append((line, reason))
            continue
        walls.lines.append(line)
        if _TOTAL.match(_first_text(row)):
            walls.errors[number] = "the row seems to be a total. Remove it, or rename the wall"
        elif number >= last_wall and table.may_be_total(row, has_ordinary=bool(ordinary)):
            walls.warnings.append(
                f"line {number} is checked as a wall, but it may be a total or a mean of the rows "
                "above it. If so, remove it"
            )
        table.add_wall(row)
    walls.warnings += _warnings(left_out)
    return walls


class _Table:
    """What the rows have in common, and the statistics of the walls that were met so far."""

    def __init__(self, columns: Columns, header: list[Cell]) -> None:
        self.header = _filled(header)
        self.width = columns.width
        titles = [index for index, path in columns.paths.items() if path == ("title",)]
        self.paths = {i: path for i, path in columns.paths.items() if i not in titles}
        self.paths = self.paths or columns.paths
        self.numeric = [i for i, path in self.paths.items() if keys.takes_decimals(path)]
        self.label_column = min([*columns.carried, *titles], default=None)
        self.labels = {self._label(row) for _, row in columns.lines if self._sets_key(row)}
        self.patterns = {_pattern(label) for label in self.labels}
        self.patterns_so_far: set[str] = set()
        self.whole = {index: _Statistics() for index in self.numeric}
        self.start_section()

    def start_section(self) -> None:
        """After a subtotal."""
        self.section = {index: _Statistics() for index in self.numeric}

    def add_wall(self, row: list[Cell]) -> None:
        self.patterns_so_far.add(_pattern(self._label(row)))
        for index, (value, _) in self._numbers(row).items():
            self.whole[index].add(value)
            self.section[index].add(value)

    def reason_for_note(self, row: list[Cell]) -> str | None:
        """Why a row is no wall, whatever the other rows' numbers are; or None."""
        filled = _filled(row)
        if filled == self.header:
            return "repeats the header"
        if _NOTE.match(_first_text(row)) or all(_RULE.fullmatch(str(c)) for c in filled.values()):
            return "is a note"
        if not self._sets_key(row):
            return None if self._is_named_as_a_wall(row) else "sets no key"
        if len(filled) == 1 and self.width > 1:  # a note starts in the first column, key or not
            ((index, cell),) = filled.items()
            if index == 0 and self._is_sentence(str(cell), index):
                return "is a note"
        return None

    def is_total(self, row: list[Cell], *, at_end: bool) -> bool:
        """By its formulas; or by its name, together with its place or its numbers."""
        if any(isinstance(row[index], Total) for index in self.paths if index < len(row)):
            return True
        if _TOTAL.match(_first_text(row)):
            return at_end or self._sums_up(row, least_rows=1)
        if _STATISTIC.search(_first_text(row)):
            return self._sums_up(row, least_rows=2)
        return self._breaks_the_pattern(row) and self._is_sum(row)

    def may_be_total(self, row: list[Cell], *, has_ordinary: bool) -> bool:
        """For the last rows, which no wall follows."""
        if _STATISTIC.search(_first_text(row)):
            return has_ordinary
        numbered = _pattern(self._label(row)) in self.patterns_so_far and self._label(row) != ""
        return not numbered and self._is_sum(row)

    def _label(self, row: list[Cell]) -> str:
        if self.label_column is None or self.label_column >= len(row):
            return ""
        return str(row[self.label_column])

    def _sets_key(self, row: list[Cell]) -> bool:
        return any(row[index] != "" for index in self.paths if index < len(row))

    def _is_named_as_a_wall(self, row: list[Cell]) -> bool:
        """As M3 is, after M1 and M2."""
        label = self._label(row)
        if label.lower() == "base":
            return True
        return label != "" and label not in self.labels and _pattern(label) in self.patterns

    def _is_sentence(self, text: str, index: int) -> bool:
        if takes_text(self.paths[index]) or not text[0].isalpha():
            return False
        words = re.findall(r"[^\W\d]{2,}", text)
        return len(words) >= (2 if index in self.numeric else 3) or text.endswith(":")

    def _breaks_the_pattern(self, row: list[Cell]) -> bool:
        """Whether the walls above are all numbered in one way, and this row is not."""
        above = self.patterns_so_far
        return len(above) == 1 and "" not in above and _pattern(self._label(row)) not in above

    def _numbers(self, row: list[Cell]) -> dict[int, tuple[float, float]]:
        """Each number of a row, with the most by which it may have been rounded."""
        found = {index: leading_number(row[index]) for index in self.numeric if index < len(row)}
        return {index: number for index, number in found.items() if number is not None}

    def _sums_up(self, row: list[Cell], least_rows: int) -> bool:
        """Whether each number is the sum, the mean, the least or the greatest of those above."""
        numbers = self._numbers(row)
        return bool(numbers) and any(
            all(
                above[index].count >= least_rows
                and any(abs(value - result) <= rounding for result in above[index].results())
                for index, (value, rounding) in numbers.items()
            )
            for above in (self.section, self.whole)
        )

    def _is_sum(self, row: list[Cell]) -> bool:
        """Whether each number is exactly the sum of two or more above it."""
        numbers = self._numbers(row)
        return any(value for value, _ in numbers.values()) and any(
            all(
                above[index].count >= 2 and math.isclose(value, above[index].total)
                for index, (value, _) in numbers.items()
            )
            for above in (self.section, self.whole)
        )


def _filled(row: list[Cell]) -> dict[int, Cell]:
    return {index: cell for index, cell in enumerate(row) if cell != ""}


def _first_text(row: list[Cell]) -> str:
    return next((str(cell) for cell in row if cell != ""), "")


def _has_word_of_total(row: list[Cell]) -> bool:
    text = _first_text(row)
    return bool(_TOTAL.match(text) or _STATISTIC.search(text))


def _pattern(label: str) -> str:
    """What the names of a series of walls share: M1 and M12 have one pattern, as have A and B."""
    if len(label) == 1 and label.isalpha():
        return "letter"
    return re.sub(r"\d+", "0", label.lower())


def _warnings(left_out: list[tuple[Line, str]]) -> list[str]:
    found = []
    for (number, row), reason in left_out[:MOST_QUOTED]:
        text = f'line {number}, "{_first_text(row)[:40]}", {reason}, and is not checked as a wall'
        if reason == "sets no key":
            text += ". If it is one, give it a value"
        found.append(text)
    if others := [str(number) for (number, _), _ in left_out[MOST_QUOTED:]]:
        found.append(f"these lines are no walls either, and are not checked: {', '.join(others)}")
    return found
