"""USGS SMC: 11 lines of text, 48 integers, 50 reals, comments, then samples in cm/s2."""

import re
from itertools import islice

from obspy import Stream

from records import facts, limits, text
from records.components import degrees, stated_orientation
from records.errors import NotAccelerationError, RecordError
from records.formats import common_errors, fortran, pairs
from records.messages import Message, phrase
from records.traces import make_trace
from records.units import size_of

NULL_REAL = 1e38  # and above

_TITLE = re.compile(
    r"\s*\d +((?:UN)?CORRECTED ACCELEROGRAM|VELOCITY|DISPLACEMENT|RESPONSE SPECTRA|FOURIER)", re.I
)
_INTEGERS = re.compile(r"(?:[ -][ \d-]{8}\d){8}\s*$")
_OTHER_QUANTITIES = {
    "VELOCITY": "velocity",
    "DISPLACEMENT": "displacement",
    "RESPONSE SPECTRA": "response spectrum",
    "FOURIER": "Fourier spectrum",
}


def is_format(source: text.Source) -> bool:
    """Return whether the file opens with SMC's code for its content, and has its layout."""
    lines = text.read_lines(source, 8192)
    title = fortran.first_match(f"^{_TITLE.pattern}", lines[:6]).upper()
    return "ACCELEROGRAM" in title or bool(title and any(map(_INTEGERS.match, lines)))


def read_format(source: text.Source, **_: object) -> Stream:
    """Return the file's one trace, at an even time step.

    `integer[n]` and `real[n]` are the header's values, numbered from 1.
    """
    lines = [line.rstrip("\0\x1a") for line in text.read_lines(source)]
    title_line = fortran.find_line(_TITLE, lines, range(min(len(lines), 6)))
    integers_start = fortran.find_line(_INTEGERS, lines, range(min(len(lines), 40)))
    if title_line is None or integers_start is None:
        raise RecordError(
            Message(
                "smc_integers_missing",
                "SMC's 48 integers do not follow its 11 lines of text. Get a fresh copy",
            )
        )
    header_lines = lines[title_line:integers_start]
    content = fortran.first_match(_TITLE.pattern, header_lines).upper()
    if content in _OTHER_QUANTITIES:
        raise NotAccelerationError(_OTHER_QUANTITIES[content])
    reals_start = _after(lines, integers_start, 6)
    comments_start = _after(lines, reals_start, 10)
    integers = fortran.counted_fields(
        lines, range(integers_start, reals_start), 10, 48, phrase("integers"), real=False
    )
    integer = dict(enumerate(map(int, integers), 1))
    reals = fortran.counted_fields(
        lines, range(reals_start, comments_start), 15, 50, phrase("real numbers")
    )
    real = dict(enumerate(reals.tolist(), 1))
    limits.require_samples(integer[17])
    body = range(_after(lines, comments_start, integer[16]), len(lines))
    values = fortran.counted_fields(lines, body, 10, integer[17], phrase("integer 17"))
    history: tuple[str, ...] = ()
    if real[2] >= NULL_REAL:
        values, dt, history = pairs.resampled(values, lines, body)
    elif real[2] > 0:
        dt = 1 / real[2]
    else:
        raise common_errors.rate_not_positive(reals_start + 1, real[2])

    component = fortran.first_match(r"component *=(.*)", header_lines)
    azimuth = float(integer[14] % 360) if 0 <= integer[14] <= 360 else degrees(component)
    angle_from_vertical = integer[13]
    if angle_from_vertical in (0, 180):
        orientation = "vertical"
    elif angle_from_vertical == 90 or azimuth is not None:
        orientation = stated_orientation(component) or "horizontal"
    else:
        orientation = stated_orientation(component) or "unknown"
    trace = make_trace(
        values * size_of("cm/s2"),
        dt,
        event=fortran.first_match(r"^ *(\d{4} +\d\d? +\d\d? .*)", header_lines),
        station=fortran.first_match(r"station *=(.*?)(?:component *=|$)", header_lines),
        component=component,
        orientation=orientation,
        azimuth=azimuth,
        magnitude=facts.magnitude(real[6], real[8], real[7]),
        distance_km=facts.distance(real[17]),
        citation=_reference(lines[comments_start : body.start]),
        raw=content.startswith("UN"),
        history=history,
    )
    return Stream([trace])


def _after(lines: list[str], start: int, count: int) -> int:
    """Return the index that follows the first `count` lines from `start` that are not blank."""
    if count <= 0:
        return start
    ends = (index + 1 for index in range(start, len(lines)) if lines[index].strip())
    return next(islice(ends, min(count, len(lines)) - 1, None), len(lines))


def _reference(comments: list[str]) -> str:
    """Return the paragraph that opens with `ref -`."""
    words = "\n".join(line.strip("| ") for line in comments if line.strip())
    match = re.search(r"^ref ?[-:](.*?)(\n\n|\Z)", words, re.I | re.M | re.S)
    return " ".join(match[1].split()) if match else ""
