"""The sums, means and extremes of a table's columns, by which a total is told from a wall."""

import math
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

Numbers = Mapping[int, tuple[float, float]]
"""By column: a row's number, and the most by which it may have been rounded."""

_WORDS = {
    "sum": r"tot(al[ei]?)?|somma|parziale|complessivo",
    "mean": r"medi[aeo]|mean|average",
    "greatest": r"max|massim[aoi]|maximum",
    "least": r"min|minim[aoi]|minimum",
}
_NAMED = re.compile("|".join(rf"\b(?P<{name}>{words})\b" for name, words in _WORDS.items()), re.I)


def statistic_named(text: str) -> str | None:
    """`sum`, `mean`, `greatest` or `least`, if a text has an Italian or English word for it."""
    match = _NAMED.search(text)
    return match.lastgroup if match else None


@dataclass
class _Column:
    count: int = 0
    sum: float = 0.0
    least: float = math.inf
    greatest: float = -math.inf

    @property
    def mean(self) -> float:
        return self.sum / self.count


class Statistics:
    """Of the rows that were added so far."""

    def __init__(self) -> None:
        self._columns: dict[int, _Column] = defaultdict(_Column)

    def add(self, numbers: Numbers) -> None:
        """One more row."""
        for index, (value, _) in numbers.items():
            column = self._columns[index]
            column.count += 1
            column.sum += value
            column.least, column.greatest = min(column.least, value), max(column.greatest, value)

    def agree(self, numbers: Numbers, statistics: tuple[str, ...], least_rows: int) -> bool:
        """Whether each number is one of these statistics of `least_rows` or more in its column."""
        for index, (value, rounding) in numbers.items():
            column = self._columns[index]
            if column.count < least_rows:
                return False
            if not any(abs(value - getattr(column, name)) <= rounding for name in statistics):
                return False
        return any(value for value, _ in numbers.values())
