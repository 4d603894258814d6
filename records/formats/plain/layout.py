"""Which numbers of a table are time, which are counters, and which are samples."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from records import limits
from records.errors import RecordError
from records.formats.plain import time_column
from records.formats.plain.headings import Heading
from records.formats.plain.table import MOST_COMPONENTS, Table, rises, uneven_row
from records.measures import Array
from records.messages import Message

SHORTEST_TIME_COLUMN = 10  # samples: no ground motion rises steadily over more than this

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
    possible_counts: set[int]
    """The stated counts, and every other whole number of the text."""
    layout: str | None


def opens_with_time(table: Table) -> bool:
    """Return whether the first of several columns rises as time or row numbers do."""
    return len(table.columns) > 1 and rises(table.columns[0])


def series_in(table: Table, headings: list[Heading], hints: Hints) -> list[Series]:
    """Return every series of a table, from left to right."""
    columns = [
        Column(heading, values, table.lines[: values.size], number)
        for number, (heading, values) in enumerate(zip(headings, table.columns, strict=True), 1)
    ]
    if len(table.lines) == 2 and len(columns) > _LONGEST_ROW:
        first_row = np.array([column.values[0] for column in columns])
        second_row = np.array([column.values[1] for column in columns if column.values.size > 1])
        if _is_even(first_row):  # a row of times above a row of samples
            time = Column(Heading(), first_row, [table.lines[0]] * first_row.size)
            samples = Column(Heading(), second_row, [table.lines[1]] * second_row.size)
            return [Series(samples, time)]
    columns = _without_counters(columns)
    axes: list[Column] = []
    values: list[Column] = []
    for column in columns:
        if _is_axis(column, column is columns[0], len(columns)):
            axes.append(column)
        else:
            values.append(column)
    if len(columns) == 1:
        if axes and (axes[0].heading.axis or axes[0].values.size > SHORTEST_TIME_COLUMN):
            raise RecordError(
                Message(
                    "only_column_is_time",
                    "its only column rises as time does. Save the acceleration too",
                )
            )
        return [Series(columns[0])]
    if not values:
        raise RecordError(
            Message(
                "every_column_is_time",
                "each of its columns rises as time does. Save the acceleration too",
            )
        )
    if not axes:
        return _without_time(values, hints)
    joined_series = _joined_groups(axes, values)
    if joined_series:
        return joined_series
    if len(axes) == 1 and _has_several_samples_per_time(values, hints):
        return [Series(_along_rows(values), axes[0], len(values))]
    limits.require_series(len(values))
    series = []
    for column in values:
        candidates = [axis for axis in axes if axis.number < column.number]
        if axes[0].number > values[0].number:  # each time follows its samples
            at_right = [axis for axis in axes if axis.number > column.number]
            if at_right:
                candidates = at_right[:1]
        series.append(Series(column, candidates[-1]))
    return series


def _is_even(values: Array) -> bool:
    """Return whether the values rise at a nearly constant step."""
    steps = np.diff(values)
    if not steps.size or not rises(values):
        return False
    median_step = np.median(steps)
    return bool(np.mean(np.abs(steps - median_step) <= 0.51 * median_step) >= 0.9)


def _is_axis(column: Column, is_first: bool, width: int) -> bool:
    """Return whether a column is the time, period, frequency or depth of other columns."""
    heading = column.heading
    # T may also be the transverse direction, and S a displacement.
    if heading.axis and heading.label.upper() not in ("T", "S"):
        return True
    if heading.quantity and not (is_first and _is_even(column.values)):
        return False
    if heading.axis:
        return rises(column.values)
    if is_first and (width <= MOST_COMPONENTS or column.values.size > SHORTEST_TIME_COLUMN):
        return rises(column.values)
    if is_first:  # a few long rows may start ever higher by chance
        steps = np.diff(column.values)
        return bool(steps.size > 1 and steps.min() > 0.99 * steps.max() > 0)
    return column.values.size > SHORTEST_TIME_COLUMN and _is_even(column.values)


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
        index = sum(column.values.size > last.values.size for column in others) - 1
        values = others[index].values
        if index > 0 and values[-1] == last.values[-1] + 1:
            others[index] = Column(
                others[index].heading, values[:-1], others[index].lines[:-1], index + 1
            )
    kept = [column for column in [*others, last] if not _is_counter(column, len(columns))]
    return _without_shared_counters(kept or columns)


def _without_shared_counters(columns: list[Column]) -> list[Column]:
    """Drop the samples' numbers where each row holds several groups of number, time and value."""
    rising = [
        column
        for column in columns
        if column.values.size > SHORTEST_TIME_COLUMN and _is_even(column.values)
    ]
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
    """Return whether a heading gives a unit of time other than the second."""
    return time_column.unit_named(heading.name) not in (None, 1.0)


def _is_counter(column: Column, width: int) -> bool:
    """Return whether a column numbers the rows or the samples.

    It then holds whole numbers that rise by one, or by the number of samples on a row.
    """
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
    if values.size > SHORTEST_TIME_COLUMN and np.mean(steps == 1) > 0.9 and not heading.axis:
        index = int(np.argmax(steps != 1)) + 1
        raise RecordError(
            Message(
                "row_numbers_jump",
                "line {line}: the row numbers go from {before:g} to {after:g}. Restore any "
                "missing rows, or save each series in a file of its own",
                line=column.lines[index],
                before=float(values[index - 1]),
                after=float(values[index]),
            )
        )
    return False


def _only_last_row_is_short(columns: list[Column]) -> bool:
    """Return whether only the last row is short, as it is when one series runs along the rows."""
    sizes = [column.values.size for column in columns]
    return sizes == sorted(sizes, reverse=True) and sizes[0] - sizes[-1] <= 1


def _along_rows(columns: list[Column]) -> Column:
    """Return the values as one column, read row after row."""
    count = sum(column.values.size for column in columns)
    limits.require_samples(count)
    values, lines = np.empty(count), np.empty(count, dtype=int)
    for index, column in enumerate(columns):
        values[index :: len(columns)] = column.values
        lines[index :: len(columns)] = column.lines
    return Column(_shared_heading(columns), values, lines.tolist(), columns[0].number)


def _joined_groups(axes: list[Column], values: list[Column]) -> list[Series]:
    """Return the series of a table whose time continues from one group of columns to the next.

    The list is empty for any other table.

    A group is a time and its values. Time may run along the rows, or down each group in turn.
    """
    if len(axes) < 2 or len(values) % len(axes):
        return []
    per_group = len(values) // len(axes)
    components = [values[index::per_group] for index in range(per_group)]
    if all(map(_only_last_row_is_short, [axes, *components])):
        time = _along_rows(axes)
        if np.mean(np.diff(time.values) > 0) > 0.9:
            return [Series(_along_rows(columns), time) for columns in components]
    if all(left.values[-1] < right.values[0] for left, right in pairwise(axes)):
        time = _down_columns(axes)
        return [Series(_down_columns(columns), time) for columns in components]
    return []


def _down_columns(columns: list[Column]) -> Column:
    """Return the values as one column, read column after column."""
    values = np.concatenate([column.values for column in columns])
    lines = [line for column in columns for line in column.lines]
    return Column(_shared_heading(columns), values, lines, columns[0].number)


def _shared_heading(columns: list[Column]) -> Heading:
    """Return the heading of columns that are one series, if they differ at most by a number."""
    names = {re.sub(r"\d", "", column.heading.name) for column in columns}
    return columns[0].heading if len(names) == 1 else Heading()


def _smoother_direction(columns: list[Column]) -> str | None:
    """Return the way in which consecutive values differ least: "rows" or "columns".

    A record is sampled so finely that each sample is close to the next. If one series runs along
    the rows, each step to the right, and the step to the next row's start, is smaller on average
    than the step down a column. None means that the values do not decide it.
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


def _has_several_samples_per_time(values: list[Column], hints: Hints) -> bool:
    """Return whether each row holds the time of its first sample, and then several samples."""
    if len(values) < 2 or not _only_last_row_is_short(values) or hints.layout == "columns":
        return False
    if all(column.heading.is_understood for column in values):
        return False
    if hints.layout == "rows":
        return True
    return values[0].values.size > SHORTEST_TIME_COLUMN and _smoother_direction(values) == "rows"


def _without_time(columns: list[Column], hints: Hints) -> list[Series]:
    """Return the series of a table with no time: records side by side, or one along the rows."""
    rows, width = columns[0].values.size, len(columns)
    total = sum(column.values.size for column in columns)
    layout = _layout(columns, hints)
    if layout == "columns":
        return [Series(column) for column in columns]
    if layout == "rows":
        if not _only_last_row_is_short(columns):
            short = min(column.values.size for column in columns)
            filled = sum(column.values.size > short for column in columns)
            raise uneven_row(columns[0].lines[short], filled, columns[0].lines[0], width)
        return [Series(_without_padding(_along_rows(columns), width, hints))]
    raise RecordError(
        Message(
            "table_layout_ambiguous",
            "line {line}: there are {columns} columns and the first is not time. They may be "
            "{columns} records of {rows} samples side by side, or one record of {total} that runs "
            'along the rows. Give layout, as "columns" or "rows"',
            line=columns[0].lines[0],
            columns=width,
            rows=rows,
            total=total,
        )
    )


def _without_padding(column: Column, width: int, hints: Hints) -> Column:
    """Return a series without the zeros that follow its stated number of samples.

    Some programs close a counted series with a row of zeros, or fill its last row with them.
    """
    size = column.values.size
    counts = [count for count in hints.stated_counts if size - width <= count < size]
    if size in hints.stated_counts or not counts or column.values[counts[0] :].any():
        return column
    return replace(column, values=column.values[: counts[0]], lines=column.lines[: counts[0]])


def _layout(columns: list[Column], hints: Hints) -> str | None:
    """Return "columns" for records side by side, "rows" for one record, or None if unsure."""
    rows, width = columns[0].values.size, len(columns)
    total = sum(column.values.size for column in columns)
    headings = [column.heading for column in columns]
    if (
        all(heading.orientation for heading in headings)
        or len({heading.quantity for heading in headings} - {None}) > 1
    ):
        return "columns"
    if rows == 1:
        return "rows"
    smoother = _smoother_direction(columns)
    all_understood = all(heading.is_understood for heading in headings)
    if all_understood and smoother != "rows":
        return "columns"
    if hints.layout:
        return hints.layout
    if total in hints.possible_counts and smoother != "columns":
        return "rows"
    if all_understood:
        return None
    if smoother == "columns":
        all_named = all(heading.name for heading in headings)
        return "columns" if all_named or rows in hints.possible_counts else None
    if width > _LONGEST_ROW and rows < width and total == rows * width:
        return None  # each row may be a record
    if smoother == "rows" and (width > MOST_COMPONENTS or rows > SHORTEST_TIME_COLUMN):
        return "rows"
    if width > MOST_COMPONENTS and total < rows * width and _only_last_row_is_short(columns):
        return "rows"
    return None


def time_step(axis: Column) -> float:
    """Return the mean step, in the column's unit.

    Rounded times may differ from the even ones by less than half a step.
    """
    time = axis.values
    if time.size < 2:
        raise RecordError(
            Message(
                "table_has_one_row",
                "line {line}: a record needs 2 rows or more. Save them all",
                line=axis.lines[0],
            )
        )
    step = float(time[-1] - time[0]) / (time.size - 1)
    median_step = float(np.median(np.diff(time)))
    jumps = np.abs(np.diff(time) - median_step) > 0.51 * median_step
    drifts = np.abs(time - time[0] - step * np.arange(time.size))[1:] >= step / 2
    if jumps.any() or drifts.any():
        index = int(np.argmax(jumps if jumps.any() else drifts)) + 1
        if np.mean(np.diff(time) == 0) > 0.1:
            raise RecordError(
                Message(
                    "times_repeat",
                    "line {line}: the times repeat, so they may have too few decimals. Give their "
                    "true step as dt, or save them with more decimals",
                    line=axis.lines[index],
                )
            )
        if index > 1 and time[index] == time[0]:
            raise RecordError(
                Message(
                    "time_starts_again",
                    "line {line}: time starts again, so a second series follows, and no title "
                    "says what it is. Save each series in a file of its own",
                    line=axis.lines[index],
                )
            )
        raise RecordError(
            Message(
                "time_column_uneven",
                "line {line}: time goes from {before:g} to {after:g}, which does not match the "
                "step of the other rows. Restore any missing rows, or resample the record to an "
                "even step",
                line=axis.lines[index],
                before=float(time[index - 1]),
                after=float(time[index]),
            )
        )
    return step
