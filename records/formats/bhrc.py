"""Iran's BHRC V1: Caltech's Volume 1, with evenly spaced samples in g/10 and no times."""

import re

from obspy import Stream, Trace

from records import facts, text
from records.errors import RecordError
from records.formats import agency, caltech, common_errors, fortran
from records.messages import Message
from records.traces import make_trace

_TITLE = re.compile(r"\s*\* *VOL(\d)DS", re.I)
_RATE_ROW = 8  # of the header's rows of numbers, from 0: the rate is the seventh real


def is_format(source: text.Source) -> bool:
    """Return whether the file opens with BHRC's title."""
    return any(map(_TITLE.match, text.read_lines(source, 1024)[:6]))


def read_format(source: text.Source, **_: object) -> Stream:
    """Return a trace for each component."""
    lines = text.read_lines(source)
    volume = fortran.first_match(_TITLE.pattern, lines[:6])
    if volume not in ("1", ""):
        raise RecordError(
            Message(
                "bhrc_volume_not_read",
                "it is BHRC's volume {volume}, which is not read. Give the V1 file",
                volume=volume,
            )
        )
    return Stream([_component(lines, span) for span in caltech.channels(lines)])


def _component(lines: list[str], span: range) -> Trace:
    """Return the trace of the component in the lines of `span`."""
    header_lines = caltech.text_header(lines, span)
    header_rows, body = caltech.volume_1_body(lines, span)
    count = caltech.volume_1_count(lines, range(span.start, header_rows[0]))
    values = fortran.reals(lines, body)
    text.require_count(values.size, count, "NO. OF POINTS", fortran.last_line(lines, body))
    rate_row = header_rows[_RATE_ROW]
    rate = text.number(lines[rate_row].split()[0], rate_row + 1)
    length = caltech.volume_1_length(header_lines)
    if rate == 0 and length:  # the header has no rate, so the duration gives it
        rate = count / length
    if rate <= 0:
        raise common_errors.rate_not_positive(rate_row + 1, rate)

    label = fortran.first_match(r"^ *COMP +(\S+)", header_lines)
    direction = agency.direction(label)
    if label[:1] in ("L", "T"):  # the station's line ends as in "Azimuth L 352   T 82"
        azimuth = fortran.first_match(rf"\bAzimuth\b.*\b{label[0]} *(\d+)", header_lines)
        direction["azimuth"] = float(azimuth) % 360 if azimuth else None
    origin = fortran.first_match(r"^\s*(Epicenter.*)", header_lines)
    magnitudes = (fortran.first_match(rf"\bM{scale} ?(\d\.?\d*)", [origin]) for scale in "wLs")
    return make_trace(
        values * caltech.volume_1_unit(header_lines),
        1 / rate,
        event=fortran.first_match(r"^\s*Origin Time *:(.*)", header_lines),
        station=fortran.first_match(r"^(.*?) Station\b", header_lines),
        magnitude=facts.magnitude(*map(text.as_number, magnitudes)),
        distance_km=facts.distance_in(origin, fortran.first_match(r" Station\b(.*)", header_lines)),
        raw=True,
        warnings=agency.length_warning(length, values, 1 / rate),
        **direction,
    )
