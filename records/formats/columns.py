"""Plain columns, as people, spreadsheets and programs save them. `plain` holds the steps."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from obspy import Stream, Trace

from records import limits, text
from records.errors import RecordError
from records.formats.plain import clock, contents, header, layout, sampling, screening, unit_words
from records.formats.plain.cells import Line
from records.formats.plain.contents import Found
from records.formats.plain.direction import direction_of
from records.formats.plain.table import parse, uneven_row
from records.formats.plain.unit_words import Unit
from records.traces import make_trace, peak_doubt
from records.units import size_of

_STEP_RANGE = (1e-9, 1e5)  # s: beyond it, ObsPy cannot date the samples
_SAME_PEAK = 0.02  # relative: a header rounds its peak


@dataclass(frozen=True)
class Options:
    """What the caller says, for files that do not say it themselves or leave a doubt."""

    dt: float | None = None
    units: str | None = None


def is_format(source: text.Source) -> bool:
    """Never claim a file: any table would do. Ask for it with `format="COLUMNS"`."""
    return False


def read_format(
    source: text.Source,
    dt: float | None = None,
    units: str | None = None,
    layout: str | None = None,
    **_: object,
) -> Stream:
    """A trace for each series of acceleration. `dt`, `units` and `layout` are `records.read`'s."""
    return Stream(traces_in(text.read_lines(source), dt, units, layout))


def traces_in(
    content: list[str],
    dt: float | None,
    units: str | None = None,
    layout: str | None = None,
    sheet: str = "",
    other_sheets: Sequence[Line] = (),
) -> list[Trace]:
    """The traces in the lines of a file, or in the rows of the workbook's sheet named `sheet`.

    `other_sheets` are the notes in the rest of the workbook.
    """
    options = Options(dt, units)
    with np.errstate(over="ignore", invalid="ignore"):  # Record refuses what results
        found: list[Found] = []
        for table in parse(content):
            found += contents.series_of(
                replace(table, other_sheets=list(other_sheets)), layout, sheet
            )
            limits.require_series(len(found))
        contents.require_blocks_told_apart(found)
        kept, notes = contents.accelerations(found)
        return [
            _trace(one, number, kept, notes, options, sheet) for number, one in enumerate(kept, 1)
        ]


def _trace(
    one: Found, number: int, kept: list[Found], notes: list[str], options: Options, sheet: str
) -> Trace:
    column, several = one.series.column, len(kept) > 1
    described = dict(one.described)
    warnings = [*described.pop("warnings"), *notes, *one.table.warnings]
    warnings += header.factor_doubts(one.text + one.table.other_sheets)
    screening.require_no_spectrum(one.series)
    dt = _time_step(one, options.dt)
    if dt > 0 and not _STEP_RANGE[0] < dt < _STEP_RANGE[1]:
        raise RecordError(f"the time step comes to {dt:g} s. Give it in seconds, as 0.005")
    warnings += _length_doubts(one, kept)
    if one.series.axis is None:
        warnings += sampling.overruled_steps(_stated_steps(one), dt)
        warnings += sampling.duration_doubts(one.text, dt * column.values.size)
    screening.require_no_lost_value(column)
    if one.series.axis is None and not sampling.stated_counts(one.text):
        screening.require_samples_at_the_ends(column)
    size, unit_doubts = _unit_size(one, kept, options.units)
    if size is None:
        warnings += contents.heading_doubts(one)
    component = described.pop("component", "")
    if not one.only_series and several:  # one component and one azimuth cannot serve them all
        component = ""
        described.pop("azimuth", None)
    direction = direction_of(one, kept, sheet)
    orientation = direction.orientation
    if direction.azimuth is not None:
        component, described["azimuth"] = column.heading.label, direction.azimuth
    # Under "x y", y is the plot's axis and no direction, so the file's name may still speak.
    plotted = one.series.axis is not None and one.series.axis.heading.label.lower() == "x"
    if column.heading.orientation == orientation and not (plotted and one.only_series):
        component = column.heading.label
    elif not component and one.only_series:
        component = header.component_heading(one.titles, orientation)
    described.setdefault("raw", _is_raw(one, sheet))
    return make_trace(
        column.values * (size or 1.0),
        dt,
        si=size is not None,
        component=component or (f"column {number}" if several else ""),
        orientation=orientation,
        direction_is_labelled=direction.is_labelled,
        warnings=(*warnings, *unit_doubts, *direction.warnings),
        **described,
    )


def _is_raw(one: Found, sheet: str) -> bool:
    """A column's heading that speaks of correction counts before the titles."""
    name = one.series.column.heading.name
    if re.search("corre[ct]t", name, re.I):
        return header.says_raw(name)
    lines = one.text + one.table.earlier + one.table.other_sheets
    said = [name, sheet, *(line.text for line in lines)]
    return any(map(header.says_raw, said))


def _stated_steps(one: Found) -> list[sampling.Step]:
    """The steps in the nearest text that has any."""
    return (
        sampling.stated_steps(one.text)
        or sampling.stated_steps(sampling.labelled(one.table.earlier))
        or sampling.stated_steps(one.table.other_sheets)
    )


def _step_of_time_column(one: Found, axis: layout.Column, given: float | None) -> float:
    steps = sampling.stated_steps(one.text)
    unknown = clock.unknown_unit(axis.heading.name)
    unit = clock.unit_named(axis.heading.name) or clock.unit_in_titles(one.text) or 1.0
    stated = [step.seconds for step in _stated_steps(one) if step.certain]
    for seconds in [*stated, given or 0.0]:
        if clock.is_rounded_from(axis.values * unit, seconds * one.series.samples_per_time):
            return seconds
    from_time = float(f"{layout.time_step(axis) * unit:.12g}") / one.series.samples_per_time
    if unknown is None:
        return sampling.time_step(steps, from_time, given)
    if not stated and given is None:
        raise RecordError(
            f"line {axis.heading.line}: {unknown[:30]!r} is not a known unit of time. Head the "
            "column with s, ms or min, or give the step in seconds as dt"
        )
    return sampling.time_step(_stated_steps(one), None, given)


def _time_step(one: Found, given: float | None) -> float:
    if one.series.axis is not None:
        return _step_of_time_column(one, one.series.axis, given)
    steps = _stated_steps(one)
    for step, other in pairwise(step for step in steps if step.certain and not one.only_series):
        if step.line == other.line and not sampling.same_step(step.seconds, other.seconds):
            raise RecordError(
                f"line {step.line} may give each column its own time step. Put a time column "
                "before each record, or save each in a file of its own"
            )
    return sampling.time_step(steps, None, given)


def _length_doubts(one: Found, kept: list[Found]) -> list[str]:
    """Refuse a series that has lost samples, and warn of a column that ends before the others."""
    series, table = one.series, one.table
    size, last_line = series.column.values.size, series.column.lines[-1]
    beside = [other.series for other in kept if other.table is table]
    longest = max(other.column.values.size for other in beside if other.axis is series.axis)
    screening.require_time_for_each(series, alone=size == longest)
    counts = sampling.stated_counts(one.text)
    lengths = {other.column.values.size for other in beside}
    total = sum(other.column.values.size for other in beside)
    if counts and not counts & (lengths | {total}):
        text.require_count(size, min(counts), "its count", last_line)
    if series.axis is None and table.empty_line is not None and not counts:
        raise RecordError(
            f"line {table.empty_line} is empty, and there is no time column. A sample may be "
            "lost there, or another series may start. Restore the sample, or remove the line"
        )
    if size < longest and table.separator is None:  # blanks do not show which value is missing
        filled = sum(values.size == len(table.lines) for values in table.columns)
        raise uneven_row(table.lines[-1], filled, table.lines[0], len(table.columns))
    if size < longest:
        return [f"its column ends on line {last_line}, before the others"]
    return []


def _units_in(lines: list[Line]) -> list[Unit]:
    return [unit for line in lines for unit in unit_words.acceleration_units(line)]


def _unit_size(one: Found, kept: list[Found], given: str | None) -> tuple[float | None, list[str]]:
    """The size (m/s2) of the unit that the file states, if it does, and any doubts."""
    column = one.series.column
    own = Line(column.heading.line, column.heading.name, [])
    stated = _units_in(one.text)
    beside = [unit for other in kept for unit in other.series.column.heading.units]
    if column.heading.units and len({unit.size for unit in beside}) > 1:
        stated = []  # the columns differ, so no title speaks for them all
    units: list[Unit] = [*column.heading.units, *stated]
    if not units:
        for line in [own, *one.text]:
            of_samples = "acceleration" in header.quantities_in(line.text)
            if line is own or of_samples or not re.search(r"\d", line.text):
                unit_words.require_convertible(line)
        units = beside or _units_in(one.table.earlier) or _units_in(one.table.other_sheets)
    peak = float(np.abs(column.values).max())
    peaks = unit_words.stated_peaks(one.text) if len(kept) == 1 else []
    if not units:  # a stated peak that equals the samples' own shows their unit
        units = [unit for unit in peaks if abs((unit.value or 0) - peak) <= _SAME_PEAK * peak]
    size = unit_words.one_size(units, given)
    doubts: list[str] = []
    if size is not None and given is not None and size != size_of(given):
        doubts.append(f"its own unit, {units[0].spelling}, is used and not the {given} given")
    used = size or (size_of(given) if given else None)
    if used is not None and len(peaks) == 1:
        stated_peak = (peaks[0].value or 0) * peaks[0].size
        if abs(stated_peak - peak * used) > 0.1 * stated_peak:  # a title rounds its peak freely
            doubts += peak_doubt(100 * stated_peak, column.values * used)
    return size, doubts
