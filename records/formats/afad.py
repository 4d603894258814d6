"""AFAD's old layout: `KEY : value` lines, then raw N-S, E-W and U-D columns in gal."""

import re
from datetime import UTC, datetime

from obspy import Stream

from records import facts, limits, text
from records.errors import RecordError
from records.formats import common_errors, fortran
from records.messages import Message
from records.traces import header_peak_warning, make_trace
from records.units import size_of

_TITLE = re.compile(r"\s*STRONG GROUND MOTION RECORDS OF T", re.I)
_COLUMNS = re.compile(r"\s*((N-S|E-W|U-D)\s*){3}$")


def is_format(source: text.Source) -> bool:
    """Return whether the file opens with AFAD's title."""
    return any(map(_TITLE.match, text.read_lines(source, 1024)[:6]))


def read_format(source: text.Source, **_: object) -> Stream:
    """Return a trace for each of the three components."""
    lines = text.read_lines(source)
    names_line = fortran.find_line(_COLUMNS, lines, range(min(len(lines), 60)))
    if names_line is None:
        raise RecordError(
            Message(
                "afad_column_names_missing",
                "no line names the columns N-S, E-W and U-D. Get a fresh copy",
            )
        )
    header_lines = lines[:names_line]

    def header_text(key: str) -> str:
        return fortran.first_match(rf"^\s*{key}[^:]*:(.*)", header_lines)

    def header_number(key: str) -> float:
        index = fortran.find_line(re.compile(rf"\s*{key}"), header_lines, range(names_line))
        if index is None:
            raise common_errors.missing_header_key(key)
        return text.number(header_text(key), index + 1)

    count, dt = header_number("NUMBER OF DATA"), header_number("SAMPLING INTERVAL")
    limits.require_samples(count)
    unit = fortran.first_match(r"PGA VALUES *\((.+?)\)", header_lines)
    values = text.samples(lines, names_line + 1)
    rows = [index for index in range(names_line + 1, len(lines)) if lines[index].strip()]
    for index in rows:
        if len(text.words(lines[index])) != 3:
            raise RecordError(
                Message(
                    "afad_row_not_three_values",
                    "line {line} does not have 3 values. Correct it, or get a fresh copy",
                    line=index + 1,
                )
            )
    text.require_count(len(rows), count, "NUMBER OF DATA", text.last_line(lines))
    columns = values.reshape(-1, 3).T * (size_of(unit) if unit else 1)
    traces = []
    for name, samples in zip(re.findall(r"\w-\w", lines[names_line]), columns, strict=True):
        peak = text.as_number(fortran.first_match(rf"\({name}\) *(\S+)", header_lines))
        trace = make_trace(
            samples,
            dt,
            si=bool(unit),
            event=header_text("EARTHQUAKE DATE"),
            station=header_text("STATION ID"),
            component=name,
            start=_start(header_text("RECORD TIME")),
            magnitude=facts.magnitude(
                text.as_number(header_text("EARTHQUAKE MAGN").partition(" ")[0])
            ),
            distance_km=facts.distance_in(
                header_text("EPICENTER COORD"), header_text("STATION COORD")
            ),
            citation=fortran.first_match(r"^(Copyright.*)", header_lines),
            raw=True,
            warnings=header_peak_warning(peak, samples) if unit == "gal" else (),
        )
        traces.append(trace)
    return Stream(traces)


def _start(stamp: str) -> datetime | None:
    """Return the time of the first sample, or None if it cannot be read."""
    try:
        return datetime.strptime(stamp, "%d/%m/%Y %H:%M:%S.%f (GMT)").replace(tzinfo=UTC)
    except ValueError:
        return None
