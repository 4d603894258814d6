"""Signs in the numbers themselves that they are not all samples of an acceleration."""

import numpy as np

from records.errors import RecordError
from records.formats.plain.layout import SHORTEST_TIME_COLUMN, Column, Series
from records.formats.plain.table import uneven_row
from records.measures import Array
from records.messages import Message

_SHORTEST_SCREENED = 30  # samples: fewer do not show what is usual among them
_LONGEST_PERIOD = 20.0  # s, of a response spectrum
_MOST_ORDINATES = 2000
_MISSING_VALUE_CODES = (99.0, 999.0, 999.9, 999.99, 9999.0, 9999.9, 99999.0, 12345.0, 32768.0)


def never_negative(values: Array) -> bool:
    """Return whether no value is negative. This holds for a spectrum, and not for a motion."""
    return bool(values.min() >= 0)


def is_no_motion(values: Array) -> bool:
    """Return whether a column is constant, or only grows, as an Arias intensity does."""
    return values.size > SHORTEST_TIME_COLUMN and bool((np.diff(values) >= 0).all())


def require_no_spectrum(series: Series) -> None:
    """Refuse an unnamed series that looks like a response spectrum.

    Its values vary and stay above zero, and they do not rise from rest and return to it.
    """
    values, axis = series.column.values, series.axis
    if not SHORTEST_TIME_COLUMN < values.size <= _MOST_ORDINATES:
        return
    if axis is not None:
        called_time = axis.heading.axis == "time" and axis.heading.label.upper() != "T"
        if called_time or axis.values[-1] > _LONGEST_PERIOD:
            return
    lowest, highest = values[1:].min(), values.max()
    high_at_an_end = values[0] > highest / 7 or values[-1] > highest / 20
    called_period = axis is not None and axis.heading.label == "T"
    if values[0] >= 0 and 0 < 1.5 * lowest < highest and (high_at_an_end or called_period):
        raise RecordError(
            Message(
                "series_may_be_spectrum",
                "its values never fall to zero, so it may be a response spectrum and not a time "
                'history. If it is a history, give it a first column headed "Time (s)"',
            )
        )


def require_no_lost_value(column: Column) -> None:
    """Refuse a number such as -999, which recorders write in place of a lost sample."""
    amplitudes = np.abs(column.values)
    marked = np.isin(amplitudes, _MISSING_VALUE_CODES)
    peak = amplitudes[~marked].max(initial=0)
    lost = np.flatnonzero(marked & (amplitudes > 2 * peak))
    if lost.size and peak > 0 and amplitudes.size >= _SHORTEST_SCREENED:
        raise RecordError(
            Message(
                "missing_value_marker",
                "line {line}: {value:g} is far from every sample, and looks like the code for a "
                "missing value. Restore the sample, or remove the code",
                line=column.lines[lost[0]],
                value=float(column.values[lost[0]]),
            )
        )


def require_samples_at_the_ends(column: Column) -> None:
    """Refuse a count, a peak or a total that stands first or last, as if it were a sample."""
    values = column.values
    if values.size < _SHORTEST_SCREENED:
        return
    outliers = _outliers_at_start(values)
    outliers += [values.size - 1 - index for index in _outliers_at_start(values[::-1])]
    if outliers:
        raise RecordError(
            Message(
                "outlier_at_end_of_samples",
                "line {line}: {value:g} is far from the samples beside it. If it is a count or a "
                "total, remove it. If it is a sample, write the count above the samples, as npts "
                "= {npts}",
                line=column.lines[outliers[0]],
                value=float(values[outliers[0]]),
                npts=values.size,
            )
        )


def _outliers_at_start(values: Array) -> list[int]:
    """Return the indices of those of the first three values that are far from all the rest."""
    inner = values[3:-3]
    largest_step = np.abs(np.diff(inner)).max()
    if largest_step == 0:
        return []  # a short pulse, and then rest
    peak = np.abs(inner).max()
    nearby_peak = np.abs(values[3:13]).max()
    outliers = []
    for index, value in enumerate(values[:3]):
        beyond_all = abs(value) > peak + 3 * largest_step
        is_sudden = abs(value) > max(50 * nearby_peak, 0.2 * peak)
        # A whole number among fractions need only stand out from its neighbours.
        is_whole = value.is_integer() and abs(value) > max(20 * nearby_peak, 0.5)
        if beyond_all or is_sudden or (is_whole and np.mean(inner % 1 != 0) > 0.9):
            outliers.append(index)
    return outliers


def require_time_for_each(series: Series, is_longest: bool) -> None:
    """Refuse samples with no time, and times with no sample in any column.

    `is_longest` is true if no other series with the same time column has more samples.
    """
    if series.axis is None or series.samples_per_time > 1:
        return
    time, samples = series.axis, series.column
    if samples.values.size > time.values.size:
        raise uneven_row(samples.lines[time.values.size], 1, time.lines[0], 2)
    if is_longest and samples.values.size < time.values.size:
        raise uneven_row(time.lines[samples.values.size], 1, time.lines[0], 2)
