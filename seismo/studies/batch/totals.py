"""The sums, means and extremes of a table's columns, by which a total is told from a wall."""

import math
import re
from bisect import insort
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field

Numbers = Mapping[int, tuple[float, float]]
"""By column: a row's number, and the most by which it may have been rounded."""

_WORDS = {
    "sum": r"tot(al[ei]?)?|somma|parziale|complessivo",
    "mean": r"medi[aeo]|mean|average",
    "greatest": r"[a-z]?_?max|massim[aoi]|maximum",
    "least": r"[a-z]?_?min|minim[aoi]|minimum",
    "median": r"median[ao]?",
    "deviation": r"dev\W*st\w*|st\w*\W*dev\w*|std|deviazione|scarto",
    "count": r"conteggio|conta|count|quantità"
    r"|(n|nr|no|num|numero|number)\W+(di |dei |of )?[a-z]{4,}",
}
STATISTICS = tuple(_WORDS)
_NAMED = re.compile("|".join(rf"\b(?P<{name}>{words})\b" for name, words in _WORDS.items()), re.I)


def statistic_named(text: str) -> str | None:
    """Return one of `STATISTICS`, if a text has an Italian or English word for it."""
    match = _NAMED.search(text)
    return match.lastgroup if match else None


@dataclass
class _Column:
    values: list[float] = field(default_factory=list)
    """The numbers so far, in rising order."""
    sum: float = 0.0
    sum_of_squares: float = 0.0

    def readings(self, statistic: str) -> list[float]:
        """Return what a spreadsheet may give: a deviation is of a sample, or of a population."""
        count = len(self.values)
        if statistic == "deviation":
            spread = max(self.sum_of_squares - self.sum * self.sum / count, 0.0)
            return [math.sqrt(spread / count), math.sqrt(spread / max(count - 1, 1))]
        by_name = {
            "sum": self.sum,
            "mean": self.sum / count,
            "greatest": self.values[-1],
            "least": self.values[0],
            "median": (self.values[count // 2] + self.values[(count - 1) // 2]) / 2,
            "count": count,
        }
        return [by_name[statistic]]


class Statistics:
    """The statistics of each column, over the rows that were added so far."""

    def __init__(self) -> None:
        self._columns: dict[int, _Column] = defaultdict(_Column)

    def add(self, numbers: Numbers) -> None:
        """Add the numbers of one row."""
        for index, (value, _) in numbers.items():
            column = self._columns[index]
            insort(column.values, value)
            column.sum += value
            column.sum_of_squares += value * value

    def agree(self, numbers: Numbers, statistics: tuple[str, ...], least_rows: int) -> bool:
        """Return whether each number is one of these statistics of its column.

        A column needs at least `least_rows` values, and a row of zeros agrees with nothing.
        """
        for index, (value, rounding) in numbers.items():
            column = self._columns[index]
            if len(column.values) < least_rows:
                return False
            readings = [reading for name in statistics for reading in column.readings(name)]
            if not any(abs(value - reading) <= rounding for reading in readings):
                return False
        return any(value for value, _ in numbers.values())
