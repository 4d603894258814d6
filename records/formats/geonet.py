"""GeoNet's V1A and V2A. A component has 16 lines of text, 40 integers and 60 reals, and then its
acceleration in mm/s2. In a V2A, the velocity and the displacement follow.
"""

import math
import re
from datetime import UTC, datetime, timedelta

from obspy import Stream, Trace

from records import facts, limits, text
from records.errors import RecordError
from records.formats import agency, fortran
from records.traces import make_trace

WIDTH = 8  # characters of every number
ROW = 10  # numbers in a line
INTEGER_ROWS = 4
HEADER_ROWS = 10  # of integers and reals

_TITLE = re.compile(r"\s*(UN)?CORRECTED ACCELEROGRAM", re.I)
_INTEGERS = re.compile(r"(?:[ \d-]{7}\d){10}\s*$")
_COMPONENT = r"^ *Component +(\S+)"


def is_format(source: text.Source) -> bool:
    """Whether the file opens with an accelerogram's title, names a component, and has integers."""
    lines = text.read_lines(source, 16384)
    if not any(map(_TITLE.match, lines[:6])):
        return False
    return bool(fortran.first(_COMPONENT, lines)) and any(map(_INTEGERS.match, lines))


def read_format(source: text.Source, **_: object) -> Stream:
    """A trace for each component."""
    lines = text.read_lines(source)
    return Stream([_component(lines, span) for span in fortran.sections(lines, _TITLE)])


class _Header:
    """A component's integers and reals, each counted from 1. Only those in use are parsed."""

    def __init__(self, lines: list[str], rows: list[int]) -> None:
        self.lines, self.rows = lines, rows

    def integer(self, position: int) -> int:
        return int(self._number(position - 1))

    def real(self, position: int) -> float:
        return self._number(INTEGER_ROWS * ROW + position - 1)

    def _number(self, index: int) -> float:
        at, left = self.rows[index // ROW], index % ROW * WIDTH
        line = self.lines[at].rstrip()
        if len(line) != ROW * WIDTH:
            raise RecordError(
                f"line {at + 1}: its numbers do not fill fields of {WIDTH} characters. "
                "It was cut short or edited: get a fresh copy"
            )
        return text.number(line[left : left + WIDTH].strip(), at + 1)


def _component(lines: list[str], span: range) -> Trace:
    rows = fortran.numeric_rows(lines, span, _INTEGERS, HEADER_ROWS)
    head, header = lines[span.start : rows[0]], _Header(lines, rows)
    body = rows[HEADER_ROWS:]
    counts = [header.integer(34) or header.integer(31), header.integer(35), header.integer(36)]
    limits.require_samples(max(counts))
    found = sum(math.ceil(len(lines[at].rstrip()) / WIDTH) for at in body)
    last = body[min(max(math.ceil(counts[0] / ROW), 1), len(body)) - 1]
    values = fortran.fields(lines, range(body[0], last + 1), WIDTH)
    text.require_count(found, sum(counts), f"line {rows[3] + 1}", body[-1] + 1)
    text.require_count(values.size, counts[0], f"line {rows[3] + 1}", last + 1)

    step_in_mm = text.as_number(fortran.first(r"in units of +(\S+) +mm/s/s", head))
    samples = values * (step_in_mm or 1) / 1000
    dt = header.real(26)
    site = fortran.first(r"^ *Site +(\S+)", head)
    return make_trace(
        samples,
        dt,
        event=fortran.first(r"^ *(\d{4} +[A-Z]+ +\d+ .*\bUTC?)\b", head),
        station=site,
        start=_start(header),
        magnitude=facts.magnitude(text.as_number(fortran.first(r"km +M[wLs]? +([\d.]+)", head))),
        distance_km=facts.distance(text.as_number(fortran.first(r"\bDist +([\d.]+) *km", head))),
        raw=head[0].strip().upper().startswith("UN"),
        warnings=(
            *agency.peak_warning_in(r"^\s*Acceleration: *peak", head, samples),
            *agency.length_warning(
                text.as_number(fortran.first(r"\bDuration +(\S+)", head)), samples, dt
            ),
        ),
        **agency.direction(fortran.first(_COMPONENT, head)),
    )


def _start(header: _Header) -> datetime | None:
    """When the recorder's buffer starts, unless processing has put samples before it."""
    if header.integer(32):
        return None
    year, month, day, hour, minute = map(header.integer, (9, 10, 19, 20, 39))
    milliseconds = header.integer(40)
    try:
        moment = datetime(year, month, day, hour, minute, tzinfo=UTC)
        return moment + timedelta(milliseconds=milliseconds)
    except (ValueError, OverflowError):
        return None
