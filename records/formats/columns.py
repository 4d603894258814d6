"""Plain columns, as people, spreadsheets and programs save them. `plain` holds the steps."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from obspy import Stream, Trace

from records import limits, text
from records.errors import RecordError
from records.formats.plain import (
    contents,
    header,
    layout,
    sampling,
    screening,
    time_column,
    unit_words,
)
from records.formats.plain.cells import Line
from records.formats.plain.contents import DescribedSeries
from records.formats.plain.direction import direction_of
from records.formats.plain.table import parse, uneven_row
from records.formats.plain.unit_words import Unit
from records.messages import Message, phrase
from records.traces import header_peak_warning, make_trace
from records.units import size_of

_STEP_RANGE = (1e-9, 1e5)  # s: beyond it, ObsPy cannot date the samples
_SAME_PEAK = 0.02  # relative: a header rounds its peak


@dataclass(frozen=True)
class Options:
    """The caller's time step (s) and unit, for a file that omits them or is ambiguous."""

    dt: float | None = None
    units: str | None = None


def is_format(source: text.Source) -> bool:
    """Return False, because almost any table would match. Ask for `format="COLUMNS"`."""
    return False


def read_format(
    source: text.Source,
    dt: float | None = None,
    units: str | None = None,
    layout: str | None = None,
    **_: object,
) -> Stream:
    """Return a trace for each series of acceleration.

    `dt`, `units` and `layout` are as for `records.read`.
    """
    return Stream(traces_in(text.read_lines(source), dt, units, layout))


def traces_in(
    content: list[str],
    dt: float | None,
    units: str | None = None,
    layout: str | None = None,
    sheet_name: str = "",
    other_sheets: Sequence[Line] = (),
) -> list[Trace]:
    """Return the traces in the lines of a file, or in the rows of one sheet of a workbook.

    `other_sheets` are the notes in the rest of the workbook.
    """
    options = Options(dt, units)
    with np.errstate(over="ignore", invalid="ignore"):  # Record refuses what results
        all_series: list[DescribedSeries] = []
        for table in parse(content):
            all_series += contents.series_of(
                replace(table, other_sheets=list(other_sheets)), layout, sheet_name
            )
            limits.require_series(len(all_series))
        contents.require_blocks_told_apart(all_series)
        accelerations, notes = contents.accelerations(all_series)
        return [
            _trace(series, number, accelerations, notes, options, sheet_name)
            for number, series in enumerate(accelerations, 1)
        ]


def _trace(
    described: DescribedSeries,
    number: int,
    accelerations: list[DescribedSeries],
    notes: list[str],
    options: Options,
    sheet_name: str,
) -> Trace:
    """Return the trace of one of the file's `accelerations`. `number` counts them from 1."""
    column, axis = described.series.column, described.series.axis
    is_one_of_several = len(accelerations) > 1
    record_fields = dict(described.record_fields)
    warnings = [*record_fields.pop("warnings"), *notes, *described.table.warnings]
    warnings += header.scale_factor_warnings(described.text + described.table.other_sheets)
    screening.require_no_spectrum(described.series)

    dt = _time_step(described, options.dt)
    if dt > 0 and not _STEP_RANGE[0] < dt < _STEP_RANGE[1]:
        raise RecordError(
            Message(
                "column_time_step_out_of_range",
                "the time step comes to {dt:g} s. Give it in seconds, as 0.005",
                dt=dt,
            )
        )
    warnings += _length_warnings(described, accelerations)
    if axis is None:
        warnings += sampling.overruled_step_warnings(_stated_steps(described), dt)
        warnings += sampling.duration_warnings(described.text, dt * column.values.size)
    screening.require_no_lost_value(column)
    if axis is None and not sampling.stated_counts(described.text):
        screening.require_samples_at_the_ends(column)

    unit_size, unit_warnings = _unit_size(described, accelerations, options.units)
    if unit_size is None:
        warnings += contents.heading_warnings(described)

    component = record_fields.pop("component", "")
    if is_one_of_several and not described.is_only_series:
        # One component and one azimuth cannot apply to all the columns.
        component = ""
        record_fields.pop("azimuth", None)
    direction = direction_of(described, accelerations, sheet_name)
    orientation = direction.orientation
    if direction.azimuth is not None:
        component, record_fields["azimuth"] = column.heading.label, direction.azimuth
    # Under "x y", y is the axis of a plot and not a direction, so the file's name may give one.
    is_plot = axis is not None and axis.heading.label.lower() == "x"
    if column.heading.orientation == orientation and not (is_plot and described.is_only_series):
        component = column.heading.label
    elif not component and described.is_only_series:
        component = header.component_heading(described.titles, orientation)
    if not component and is_one_of_several:
        component = f"column {number}"

    record_fields.setdefault("raw", _is_raw(described, sheet_name))
    return make_trace(
        column.values * (unit_size or 1.0),
        dt,
        si=unit_size is not None,
        component=component,
        orientation=orientation,
        direction_is_labelled=direction.is_labelled,
        warnings=(*warnings, *unit_warnings, *direction.warnings),
        **record_fields,
    )


def _is_raw(described: DescribedSeries, sheet_name: str) -> bool:
    """Return whether the file says that a series is not corrected.

    A column's heading that mentions correction takes precedence over the titles.
    """
    name = described.series.column.heading.name
    if re.search("corre[ct]t", name, re.I):
        return header.says_raw(name)
    lines = described.text + described.table.first_table_header + described.table.other_sheets
    texts = [name, sheet_name, *(line.text for line in lines)]
    return any(map(header.says_raw, texts))


def _stated_steps(described: DescribedSeries) -> list[sampling.Step]:
    """Return the steps in the nearest text that has any."""
    return (
        sampling.stated_steps(described.text)
        or sampling.stated_steps(sampling.labelled(described.table.first_table_header))
        or sampling.stated_steps(described.table.other_sheets)
    )


def _step_of_time_column(
    described: DescribedSeries, axis: layout.Column, given_dt: float | None
) -> float:
    """Return the time step (s) of a series that has a time column, `axis`."""
    steps = sampling.stated_steps(described.text)
    unknown_unit = time_column.unknown_unit(axis.heading.name)
    unit_size = (
        time_column.unit_named(axis.heading.name)
        or time_column.unit_in_titles(described.text)
        or 1.0
    )
    stated_seconds = [step.seconds for step in _stated_steps(described) if step.is_certain]
    for seconds in [*stated_seconds, given_dt or 0.0]:
        if time_column.is_rounded_from(
            axis.values * unit_size, seconds * described.series.samples_per_time
        ):
            return seconds
    column_dt = (
        float(f"{layout.time_step(axis) * unit_size:.12g}") / described.series.samples_per_time
    )
    if unknown_unit is None:
        return sampling.time_step(steps, column_dt, given_dt)
    if not stated_seconds and given_dt is None:
        raise RecordError(
            Message(
                "time_column_unit_unknown",
                "line {line}: {unit!r} is not a known unit of time. Head the column with s, ms or "
                "min, or give the step in seconds as dt",
                line=axis.heading.line,
                unit=unknown_unit[:30],
            )
        )
    return sampling.time_step(_stated_steps(described), None, given_dt)


def _time_step(described: DescribedSeries, given_dt: float | None) -> float:
    """Return the time step (s) of a series, from its time column, the text or the caller."""
    if described.series.axis is not None:
        return _step_of_time_column(described, described.series.axis, given_dt)
    steps = _stated_steps(described)
    if not described.is_only_series:
        for step, next_step in pairwise(step for step in steps if step.is_certain):
            if step.line == next_step.line and not sampling.same_step(
                step.seconds, next_step.seconds
            ):
                raise RecordError(
                    Message(
                        "time_step_for_each_column",
                        "line {line} may give each column its own time step. Put a time column "
                        "before each record, or save each in a file of its own",
                        line=step.line,
                    )
                )
    return sampling.time_step(steps, None, given_dt)


def _length_warnings(described: DescribedSeries, accelerations: list[DescribedSeries]) -> list[str]:
    """Refuse a series that has lost samples, and warn of a column that ends before the others."""
    series, table = described.series, described.table
    size, last_line = series.column.values.size, series.column.lines[-1]
    in_same_table = [other.series for other in accelerations if other.table is table]
    longest = max(other.column.values.size for other in in_same_table if other.axis is series.axis)
    screening.require_time_for_each(series, is_longest=size == longest)
    counts = sampling.stated_counts(described.text)
    lengths = {other.column.values.size for other in in_same_table}
    total = sum(other.column.values.size for other in in_same_table)
    if counts and not counts & (lengths | {total}):
        text.require_count(size, min(counts), phrase("number of samples"), last_line)
    if series.axis is None and table.empty_line is not None and not counts:
        raise RecordError(
            Message(
                "empty_line_among_samples",
                "line {line} is empty, and there is no time column. A sample may be lost there, "
                "or another series may start. Restore the sample, or remove the line",
                line=table.empty_line,
            )
        )
    if size < longest and table.separator is None:  # blanks do not show which value is missing
        filled = sum(values.size == len(table.lines) for values in table.columns)
        raise uneven_row(table.lines[-1], filled, table.lines[0], len(table.columns))
    if size < longest:
        return [
            Message(
                "column_ends_early",
                "its column ends on line {line}, before the others",
                line=last_line,
            )
        ]
    return []


def _units_in(lines: list[Line]) -> list[Unit]:
    """Return the units of acceleration that these lines give for the samples."""
    return [unit for line in lines for unit in unit_words.acceleration_units(line)]


def _unit_size(
    described: DescribedSeries, accelerations: list[DescribedSeries], given_units: str | None
) -> tuple[float | None, list[str]]:
    """Return the size (m/s2) of the unit that the file states, or None, and any warnings."""
    column = described.series.column
    units = _stated_units(described, accelerations)
    peak = float(np.abs(column.values).max())
    peaks = unit_words.stated_peaks(described.text) if len(accelerations) == 1 else []
    if not units:  # a stated peak that equals the peak of the samples shows their unit
        units = [unit for unit in peaks if abs((unit.value or 0) - peak) <= _SAME_PEAK * peak]
    size = unit_words.agreed_size(units, given_units)

    warnings: list[str] = []
    if size is not None and given_units is not None and size != size_of(given_units):
        warnings.append(
            Message(
                "column_unit_overrides_given",
                "its own unit, {unit}, is used and not the {given} given",
                unit=units[0].spelling,
                given=given_units,
            )
        )
    size_used = size
    if not size_used:
        size_used = size_of(given_units) if given_units else None
    if size_used is not None and len(peaks) == 1:
        stated_peak = (peaks[0].value or 0) * peaks[0].size
        # The tolerance is wide, because a title may round its peak coarsely.
        if abs(stated_peak - peak * size_used) > 0.1 * stated_peak:
            warnings += header_peak_warning(100 * stated_peak, column.values * size_used)
    return size, warnings


def _stated_units(described: DescribedSeries, accelerations: list[DescribedSeries]) -> list[Unit]:
    """Return the units of acceleration that the file gives for a series.

    Its heading and the titles come first. Then come the headings of the other columns, the
    header of the file's first table, and the other sheets.
    """
    heading = described.series.column.heading
    in_titles = _units_in(described.text)
    in_headings = [unit for other in accelerations for unit in other.series.column.heading.units]
    if heading.units and len({unit.size for unit in in_headings}) > 1:
        in_titles = []  # the columns differ, so no title applies to them all
    if heading.units or in_titles:
        return [*heading.units, *in_titles]
    unit_words.require_convertible(Line(heading.line, heading.name, []))
    for line in described.text:
        if "acceleration" in header.quantities_in(line.text) or not re.search(r"\d", line.text):
            unit_words.require_convertible(line)
    table = described.table
    return in_headings or _units_in(table.first_table_header) or _units_in(table.other_sheets)
