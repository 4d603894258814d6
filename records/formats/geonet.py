"""GeoNet's V1A and V2A. A component has 16 lines of text, 40 integers and 60 reals, and then its
acceleration in mm/s2. In a V2A, the velocity and the displacement follow.
"""

import math
import re
from datetime import UTC, datetime, timedelta

from obspy import Stream, Trace

from records import facts, limits, text
from records.formats import agency, common_errors, fortran
from records.messages import phrase
from records.traces import make_trace

WIDTH = 8  # characters of every number
ROW = 10  # numbers in a line
INTEGER_ROWS = 4
HEADER_ROWS = 10  # of integers and reals

_TITLE = re.compile(r"\s*(UN)?CORRECTED ACCELEROGRAM", re.I)
_INTEGERS = re.compile(r"(?:[ \d-]{7}\d){10}\s*$")
_COMPONENT = r"^ *Component +(\S+)"


def is_format(source: text.Source) -> bool:
    """Return whether the file has an accelerogram's title, a component, and integers."""
    lines = text.read_lines(source, 16384)
    if not any(map(_TITLE.match, lines[:6])):
        return False
    return bool(fortran.first_match(_COMPONENT, lines)) and any(map(_INTEGERS.match, lines))


def read_format(source: text.Source, **_: object) -> Stream:
    """Return a trace for each component."""
    lines = text.read_lines(source)
    return Stream([_component(lines, span) for span in fortran.sections(lines, _TITLE)])


class _Header:
    """A component's integers and reals, each counted from 1. Only those in use are parsed."""

    def __init__(self, lines: list[str], rows: list[int]) -> None:
        self.lines, self.rows = lines, rows

    def integer(self, position: int) -> int:
        """Return the header's integer at this position, from 1."""
        return int(self._number(position - 1))

    def real(self, position: int) -> float:
        """Return the header's real number at this position, from 1."""
        return self._number(INTEGER_ROWS * ROW + position - 1)

    def _number(self, index: int) -> float:
        line_index, left = self.rows[index // ROW], index % ROW * WIDTH
        line = self.lines[line_index].rstrip()
        if len(line) != ROW * WIDTH:
            raise common_errors.fields_not_filled(line_index + 1, WIDTH)
        return text.number(line[left : left + WIDTH].strip(), line_index + 1)


def _component(lines: list[str], span: range) -> Trace:
    """Return the trace of the component in the lines of `span`."""
    rows = fortran.numeric_rows(lines, span, _INTEGERS, HEADER_ROWS)
    header_lines, header = lines[span.start : rows[0]], _Header(lines, rows)
    body = rows[HEADER_ROWS:]
    # These are the numbers of samples of acceleration, velocity and displacement.
    counts = [header.integer(34) or header.integer(31), header.integer(35), header.integer(36)]
    limits.require_samples(max(counts))
    field_count = sum(math.ceil(len(lines[index].rstrip()) / WIDTH) for index in body)
    acceleration_rows = min(max(math.ceil(counts[0] / ROW), 1), len(body))
    last_row = body[acceleration_rows - 1]
    values = fortran.fields(lines, range(body[0], last_row + 1), WIDTH)
    source = phrase("line {line}", line=rows[3] + 1)
    text.require_count(field_count, sum(counts), source, body[-1] + 1)
    text.require_count(values.size, counts[0], source, last_row + 1)

    unit_in_mm = text.as_number(fortran.first_match(r"in units of +(\S+) +mm/s/s", header_lines))
    samples = values * (unit_in_mm or 1) / 1000
    dt = header.real(26)
    site = fortran.first_match(r"^ *Site +(\S+)", header_lines)
    return make_trace(
        samples,
        dt,
        event=fortran.first_match(r"^ *(\d{4} +[A-Z]+ +\d+ .*\bUTC?)\b", header_lines),
        station=site,
        start=_start(header),
        magnitude=facts.magnitude(
            text.as_number(fortran.first_match(r"km +M[wLs]? +([\d.]+)", header_lines))
        ),
        distance_km=facts.distance(
            text.as_number(fortran.first_match(r"\bDist +([\d.]+) *km", header_lines))
        ),
        raw=header_lines[0].strip().upper().startswith("UN"),
        warnings=(
            *agency.peak_warning_in(r"^\s*Acceleration: *peak", header_lines, samples),
            *agency.length_warning(
                text.as_number(fortran.first_match(r"\bDuration +(\S+)", header_lines)), samples, dt
            ),
        ),
        **agency.direction(fortran.first_match(_COMPONENT, header_lines)),
    )


def _start(header: _Header) -> datetime | None:
    """Return the start of the recorder's buffer, or None if processing put samples before it."""
    if header.integer(32):
        return None
    year, month, day, hour, minute = map(header.integer, (9, 10, 19, 20, 39))
    milliseconds = header.integer(40)
    try:
        moment = datetime(year, month, day, hour, minute, tzinfo=UTC)
        return moment + timedelta(milliseconds=milliseconds)
    except (ValueError, OverflowError):
        return None
