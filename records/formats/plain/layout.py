"""Which numbers of a table are time, which are counters, and which are samples."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from records import limits
from records.errors import RecordError
from records.formats.plain import clock
from records.formats.plain.headings import Heading
from records.formats.plain.table import MOST_COMPONENTS, Table, rises, uneven_row
from records.measures import Array

SHORTEST_CLOCK = 10  # samples: no shaking rises from its first to its last over more

_LONGEST_ROW = 20  # values: a longer row may be a whole record


@dataclass(frozen=True)
class Column:
    """Values with their heading, and the line of each."""

    heading: Heading
    values: Array
    lines: list[int]
    number: int = 0
    """Its place in the table, from 1."""


@dataclass(frozen=True)
class Series:
    """Samples, and the time, period or frequency that goes with them, if there is one."""

    column: Column
    axis: Column | None = None
    samples_per_time: int = 1


@dataclass(frozen=True)
class Hints:
    """What the text and the caller say of the layout."""

    stated_counts: set[int]
    counts: set[int]
    """Those, and every other whole number of the text."""
    layout: str | None


def opens_with_time(table: Table) -> bool:
    """Whether the first of several columns rises as time or row numbers do."""
    return len(table.columns) > 1 and rises(table.columns[0])


def series_in(table: Table, headings: list[Heading], hints: Hints) -> list[Series]:
    """Every series of a table, from left to right."""
    columns = [
        Column(heading, values, table.lines[: values.size], number)
        for number, (heading, values) in enumerate(zip(headings, table.columns, strict=True), 1)
    ]
    if len(table.lines) == 2 and len(columns) > _LONGEST_ROW:
        first, second = (
            [one.values[at] for one in columns if one.values.size > at] for at in (0, 1)
        )
        if _is_even(np.array(first)):  # a row of times above a row of samples
            time = Column(Heading(), np.array(first), table.lines[:1] * len(first))
            return [
                Series(Column(Heading(), np.array(second), table.lines[1:] * len(second)), time)
            ]
    columns = _without_counters(columns)
    axes: list[Column] = []
    values: list[Column] = []
    for column in columns:
        kind = axes if _is_axis(column, column is columns[0], len(columns)) else values
        kind.append(column)
    if len(columns) == 1:
        if axes and (axes[0].heading.axis or axes[0].values.size > SHORTEST_CLOCK):
            raise RecordError("its only column rises as time does. Save the acceleration too")
        return [Series(columns[0])]
    if not values:
        raise RecordError("each of its columns rises as time does. Save the acceleration too")
    if not axes:
        return _without_time(values, hints)
    joined = _joined_groups(axes, values)
    if joined:
        return joined
    if len(axes) == 1 and _run_on_from_each_time(values, hints):
        return [Series(_along_rows(values), axes[0], len(values))]
    limits.require_series(len(values))
    series = []
    for column in values:
        at_left = [axis for axis in axes if axis.number < column.number]
        if axes[0].number > values[0].number:  # each time follows its samples
            at_left = [axis for axis in axes if axis.number > column.number][:1] or at_left
        series.append(Series(column, at_left[-1]))
    return series


def _is_even(values: Array) -> bool:
    steps = np.diff(values)
    if not steps.size or not rises(values):
        return False
    usual = np.median(steps)
    return bool(np.mean(np.abs(steps - usual) <= 0.51 * usual) >= 0.9)


def _is_axis(column: Column, is_first: bool, width: int) -> bool:
    heading = column.heading
    if heading.axis and heading.label.upper() not in ("T", "S"):  # a direction, a displacement
        return True
    if heading.quantity and not (is_first and _is_even(column.values)):
        return False
    if heading.axis:
        return rises(column.values)
    if is_first and (width <= MOST_COMPONENTS or column.values.size > SHORTEST_CLOCK):
        return rises(column.values)
    if is_first:  # a few long rows may start ever higher by chance
        steps = np.diff(column.values)
        return bool(steps.size > 1 and steps.min() > 0.99 * steps.max() > 0)
    return column.values.size > SHORTEST_CLOCK and _is_even(column.values)


def _without_counters(columns: list[Column]) -> list[Column]:
    """Drop row numbers, and the card numbers that close each row of old Fortran output."""
    if len(columns) == 1:
        return columns
    *others, last = columns
    if (
        len(others) > 1
        and _is_counter(last, len(columns))
        and last.values.size < len(others[0].lines)
    ):
        # A short last row has its card number in an earlier column.
        at = sum(column.values.size > last.values.size for column in others) - 1
        values = others[at].values
        if at > 0 and values[-1] == last.values[-1] + 1:
            others[at] = Column(others[at].heading, values[:-1], others[at].lines[:-1], at + 1)
    kept = [column for column in [*others, last] if not _is_counter(column, len(columns))]
    return _without_shared_counters(kept or columns)


def _without_shared_counters(columns: list[Column]) -> list[Column]:
    """Drop the samples' numbers where each row holds several groups of number, time and value."""
    rising = [one for one in columns if one.values.size > SHORTEST_CLOCK and _is_even(one.values)]
    groups = len(rising) // 2
    counters = [
        column
        for column in rising
        if column.values[0].is_integer() and (np.diff(column.values) == groups).all()
    ]
    starts = [column.values[0] for column in counters]
    if groups < 2 or len(counters) != groups or (np.diff(starts) != 1).any():
        return columns
    numbers = {column.number for column in counters}
    return [column for column in columns if column.number not in numbers]


def _has_other_unit(heading: Heading) -> bool:
    """Whether a heading gives a unit of time other than the second."""
    return clock.unit_named(heading.name) not in (None, 1.0)


def _is_counter(column: Column, width: int) -> bool:
    """Whole numbers that rise by one, or by the number of samples on a row."""
    heading, values = column.heading, column.values
    if heading.quantity or heading.axis not in (None, "time") or _has_other_unit(heading):
        return False
    if values.size < (2 if column.number == 1 else 3) or not values[0].is_integer():
        return False
    steps = np.diff(values)
    if (steps == 1).all():
        return True
    if width > MOST_COMPONENTS and not heading.axis and (steps == width - 1).all():
        return True
    if values.size > SHORTEST_CLOCK and np.mean(steps == 1) > 0.9 and not heading.axis:
        at = int(np.argmax(steps != 1)) + 1
        raise RecordError(
            f"line {column.lines[at]}: the row numbers go from {values[at - 1]:g} to "
            f"{values[at]:g}. Restore any missing rows, or save each series in a file of its own"
        )
    return False


def _fill_rows(columns: list[Column]) -> bool:
    """Whether only the last row is short, as it is when one series runs along the rows."""
    sizes = [column.values.size for column in columns]
    return sizes == sorted(sizes, reverse=True) and sizes[0] - sizes[-1] <= 1


def _along_rows(columns: list[Column]) -> Column:
    """The values in reading order."""
    count = sum(column.values.size for column in columns)
    limits.require_samples(count)
    values, lines = np.empty(count), np.empty(count, dtype=int)
    for at, column in enumerate(columns):
        values[at :: len(columns)] = column.values
        lines[at :: len(columns)] = column.lines
    return Column(_shared_heading(columns), values, lines.tolist(), columns[0].number)


def _joined_groups(axes: list[Column], values: list[Column]) -> list[Series]:
    """The series of a table whose time runs on from one group of columns to the next, if it does.

    A group is a time and its values. Time may run along the rows, or down each group in turn.
    """
    if len(axes) < 2 or len(values) % len(axes):
        return []
    per_group = len(values) // len(axes)
    components = [values[at::per_group] for at in range(per_group)]
    if all(map(_fill_rows, [axes, *components])):
        time = _along_rows(axes)
        if np.mean(np.diff(time.values) > 0) > 0.9:
            return [Series(_along_rows(columns), time) for columns in components]
    if all(left.values[-1] < right.values[0] for left, right in pairwise(axes)):
        time = _down_columns(axes)
        return [Series(_down_columns(columns), time) for columns in components]
    return []


def _down_columns(columns: list[Column]) -> Column:
    values = np.concatenate([column.values for column in columns])
    lines = [line for column in columns for line in column.lines]
    return Column(_shared_heading(columns), values, lines, columns[0].number)


def _shared_heading(columns: list[Column]) -> Heading:
    """The heading of columns that are one series, if they differ at most by a number."""
    names = {re.sub(r"\d", "", column.heading.name) for column in columns}
    return columns[0].heading if len(names) == 1 else Heading()


def _smoother_way(columns: list[Column]) -> str | None:
    """The way in which the values change least from one to the next: "rows" or "columns".

    Shaking is sampled so finely that a sample is close to the next one. If one series runs along
    the rows, each step to the right, and the step to the next row's start, is smaller on average
    than the step down a column. None means that the values do not tell.
    """
    rows = min(column.values.size for column in columns)
    if rows < 2:
        return None
    grid = np.column_stack([column.values[:rows] for column in columns])
    grid = grid / (np.abs(grid).max() or 1.0)
    down = np.mean(np.diff(grid, axis=0) ** 2)
    across = np.append(
        np.mean(np.diff(grid, axis=1) ** 2, axis=0), np.mean((grid[1:, 0] - grid[:-1, -1]) ** 2)
    )
    if across.mean() < 0.7 * down and across.max() < 0.9 * down:
        return "rows"
    if down < 0.5 * across.mean():
        return "columns"
    return None


def _run_on_from_each_time(values: list[Column], hints: Hints) -> bool:
    """Whether each row holds the time of its first sample, and then several samples."""
    if len(values) < 2 or not _fill_rows(values) or hints.layout == "columns":
        return False
    if all(column.heading.is_understood for column in values):
        return False
    if hints.layout == "rows":
        return True
    return values[0].values.size > SHORTEST_CLOCK and _smoother_way(values) == "rows"


def _without_time(columns: list[Column], hints: Hints) -> list[Series]:
    """Records side by side, or one that runs along the rows."""
    rows, width = columns[0].values.size, len(columns)
    total = sum(column.values.size for column in columns)
    layout = _layout(columns, hints)
    if layout == "columns":
        return [Series(column) for column in columns]
    if layout == "rows":
        if not _fill_rows(columns):
            short = min(column.values.size for column in columns)
            filled = sum(column.values.size > short for column in columns)
            raise uneven_row(columns[0].lines[short], filled, columns[0].lines[0], width)
        return [Series(_without_padding(_along_rows(columns), width, hints))]
    raise RecordError(
        f"line {columns[0].lines[0]}: there are {width} columns and the first is not time. They "
        f"may be {width} records of {rows} samples side by side, or one record of {total} that "
        'runs along the rows. Give layout, as "columns" or "rows"'
    )


def _without_padding(column: Column, width: int, hints: Hints) -> Column:
    """Some programs close a counted series with a row of zeros, or fill its last row with them."""
    size = column.values.size
    counts = [count for count in hints.stated_counts if size - width <= count < size]
    if size in hints.stated_counts or not counts or column.values[counts[0] :].any():
        return column
    return replace(column, values=column.values[: counts[0]], lines=column.lines[: counts[0]])


def _layout(columns: list[Column], hints: Hints) -> str | None:
    rows, width = columns[0].values.size, len(columns)
    total = sum(column.values.size for column in columns)
    headings = [column.heading for column in columns]
    if (
        all(one.orientation for one in headings)
        or len({one.quantity for one in headings} - {None}) > 1
    ):
        return "columns"
    if rows == 1:
        return "rows"
    smoother = _smoother_way(columns)
    understood = all(one.is_understood for one in headings)
    if understood and smoother != "rows":
        return "columns"
    if hints.layout:
        return hints.layout
    if total in hints.counts and smoother != "columns":
        return "rows"
    if understood:
        return None
    if smoother == "columns":
        named = all(one.name for one in headings)
        return "columns" if named or rows in hints.counts else None
    if width > _LONGEST_ROW and rows < width and total == rows * width:
        return None  # each row may be a record
    if smoother == "rows" and (width > MOST_COMPONENTS or rows > SHORTEST_CLOCK):
        return "rows"
    if width > MOST_COMPONENTS and total < rows * width and _fill_rows(columns):
        return "rows"
    return None


def time_step(axis: Column) -> float:
    """The mean step, in the column's unit. Rounded times may jitter by under half a step."""
    time = axis.values
    if time.size < 2:
        raise RecordError(f"line {axis.lines[0]}: a record needs 2 rows or more. Save them all")
    step = float(time[-1] - time[0]) / (time.size - 1)
    usual = float(np.median(np.diff(time)))
    jumps = np.abs(np.diff(time) - usual) > 0.51 * usual
    drifts = np.abs(time - time[0] - step * np.arange(time.size))[1:] >= step / 2
    if jumps.any() or drifts.any():
        at = int(np.argmax(jumps if jumps.any() else drifts)) + 1
        if np.mean(np.diff(time) == 0) > 0.1:
            raise RecordError(
                f"line {axis.lines[at]}: the times repeat, so they may have too few decimals. "
                "Give their true step as dt, or save them with more decimals"
            )
        if at > 1 and time[at] == time[0]:
            raise RecordError(
                f"line {axis.lines[at]}: time starts again, so a second series follows, and no "
                "title says what it is. Save each series in a file of its own"
            )
        raise RecordError(
            f"line {axis.lines[at]}: time goes from {time[at - 1]:g} to {time[at]:g}, out of step "
            "with the rest. Restore any missing rows, or resample the record to an even step"
        )
    return step
