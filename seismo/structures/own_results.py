"""What one type of structure adds to a check's result, and how that is shown, as plain data."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from records.measures import Array


class Number(NamedTuple):
    """A table's number, with its decimals. None is shown as a dash."""

    value: float | None
    digits: int


@dataclass(frozen=True)
class ResultTable:
    """A table whose first column holds names."""

    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[str | Number]]
    is_detail: bool = False
    """True if the terminal shows it only with `--details`."""


@dataclass(frozen=True, eq=False)
class Curve:
    """One line of a chart. Curves of one label have one colour in a row of charts."""

    label: str
    x: Array
    y: Array


@dataclass(frozen=True)
class Chart:
    """Curves on one pair of axes."""

    x_label: str
    curves: Sequence[Curve]


@dataclass(frozen=True)
class ChartRow:
    """Charts side by side, which share their vertical axis and their legend."""

    caption: str
    y_label: str
    charts: Sequence[Chart]


class OwnResults(ABC):
    """A subclass is a frozen dataclass. Its fields join the JSON of `check`, at the top level."""

    TITLE: ClassVar[str]
    """The title of its chapter in the report."""
    METHOD: ClassVar[str]
    """How the wall is analysed, in the place of the report's sentence on limit equilibrium."""

    @abstractmethod
    def paragraphs(self) -> Sequence[str]:
        """Return the text that opens its chapter."""

    @abstractmethod
    def tables(self) -> Sequence[ResultTable]:
        """Return its tables, for the terminal and the report."""

    @abstractmethod
    def charts(self) -> Sequence[ChartRow]:
        """Return its charts, for the figure and the report."""
