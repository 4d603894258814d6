"""Iran's BHRC V1: Caltech's Volume 1, with evenly spaced samples in g/10 and no times."""

import re

from obspy import Stream, Trace

from records import facts, text
from records.errors import RecordError
from records.formats import agency, caltech, fortran
from records.traces import make_trace

_TITLE = re.compile(r"\s*\* *VOL(\d)DS", re.I)
_RATE_ROW = 8  # of the header's rows of numbers, from 0: the rate is the seventh real


def is_format(source: text.Source) -> bool:
    """Whether the file opens with BHRC's title."""
    return any(map(_TITLE.match, text.read_lines(source, 1024)[:6]))


def read_format(source: text.Source, **_: object) -> Stream:
    """A trace for each component."""
    lines = text.read_lines(source)
    volume = fortran.first(_TITLE.pattern, lines[:6])
    if volume not in ("1", ""):
        raise RecordError(f"it is BHRC's volume {volume}, which is not read. Give the V1 file")
    return Stream([_component(lines, span) for span in caltech.channels(lines)])


def _component(lines: list[str], span: range) -> Trace:
    head = caltech.text_header(lines, span)
    header_rows, body = caltech.volume_1_body(lines, span)
    count = caltech.volume_1_count(lines, range(span.start, header_rows[0]))
    values = fortran.reals(lines, body)
    text.require_count(values.size, count, "NO. OF POINTS", fortran.last_line(lines, body))
    rate_row = header_rows[_RATE_ROW]
    rate = text.number(lines[rate_row].split()[0], rate_row + 1)
    length = caltech.volume_1_length(head)
    if rate == 0 and length:
        rate = count / length
    if rate <= 0:
        raise RecordError(f"line {rate_row + 1}: the rate is {rate:g}. Get a fresh copy")

    label = fortran.first(r"^ *COMP +(\S+)", head)
    direction = agency.direction(label)
    if label[:1] in ("L", "T"):  # the station's line ends as in "Azimuth L 352   T 82"
        azimuth = fortran.first(rf"\bAzimuth\b.*\b{label[0]} *(\d+)", head)
        direction["azimuth"] = float(azimuth) % 360 if azimuth else None
    origin = fortran.first(r"^\s*(Epicenter.*)", head)
    magnitudes = (fortran.first(rf"\bM{scale} ?(\d\.?\d*)", [origin]) for scale in "wLs")
    return make_trace(
        values * caltech.volume_1_unit(head),
        1 / rate,
        event=fortran.first(r"^\s*Origin Time *:(.*)", head),
        station=fortran.first(r"^(.*?) Station\b", head),
        magnitude=facts.magnitude(*map(text.as_number, magnitudes)),
        distance_km=facts.distance_in(origin, fortran.first(r" Station\b(.*)", head)),
        raw=True,
        warnings=agency.length_warning(length, values, 1 / rate),
        **direction,
    )
