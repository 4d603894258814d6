"""USGS SMC: 11 lines of text, 48 integers, 50 reals, comments, then samples in cm/s2."""

import re
from itertools import islice

from obspy import Stream

from records import facts, limits, text
from records.components import degrees, stated_orientation
from records.errors import NotAccelerationError, RecordError
from records.formats import fortran, pairs
from records.traces import make_trace
from records.units import size_of

NULL_REAL = 1e38  # and above

_TITLE = re.compile(
    r"\s*\d +((?:UN)?CORRECTED ACCELEROGRAM|VELOCITY|DISPLACEMENT|RESPONSE SPECTRA|FOURIER)", re.I
)
_INTEGERS = re.compile(r"(?:[ -][ \d-]{8}\d){8}\s*$")
_OTHERS = {
    "VELOCITY": "velocity",
    "DISPLACEMENT": "displacement",
    "RESPONSE SPECTRA": "response spectrum",
    "FOURIER": "Fourier spectrum",
}


def is_format(source: text.Source) -> bool:
    """Whether the file opens with SMC's code for its content, and its layout follows."""
    lines = text.read_lines(source, 8192)
    title = fortran.first(f"^{_TITLE.pattern}", lines[:6]).upper()
    return "ACCELEROGRAM" in title or bool(title and any(map(_INTEGERS.match, lines)))


def read_format(source: text.Source, **_: object) -> Stream:
    """The file's one trace, at an even step."""
    lines = [line.rstrip("\0\x1a") for line in text.read_lines(source)]
    top = fortran.find(_TITLE, lines, range(min(len(lines), 6)))
    start = fortran.find(_INTEGERS, lines, range(min(len(lines), 40)))
    if top is None or start is None:
        raise RecordError("SMC's 48 integers do not follow its 11 lines of text. Get a fresh copy")
    head = lines[top:start]
    content = fortran.first(_TITLE.pattern, head).upper()
    if content in _OTHERS:
        raise NotAccelerationError(_OTHERS[content])
    middle = _after(lines, start, 6)
    end = _after(lines, middle, 10)
    whole = fortran.counted(lines, range(start, middle), 10, 48, "integers", real=False)
    integer = dict(enumerate(map(int, whole), 1))
    real = dict(enumerate(fortran.counted(lines, range(middle, end), 15, 50, "reals").tolist(), 1))
    limits.require_samples(integer[17])
    body = range(_after(lines, end, integer[16]), len(lines))
    values = fortran.counted(lines, body, 10, integer[17], "integer 17")
    history: tuple[str, ...] = ()
    if real[2] >= NULL_REAL:
        values, dt, history = pairs.resampled(values, lines, body)
    elif real[2] > 0:
        dt = 1 / real[2]
    else:
        raise RecordError(f"line {middle + 1}: the rate is {real[2]:g}. Get a fresh copy")

    component = fortran.first(r"component *=(.*)", head)
    azimuth = float(integer[14] % 360) if 0 <= integer[14] <= 360 else degrees(component)
    level = integer[13] == 90 or azimuth is not None  # integer 13 is the angle from the vertical
    unsaid = "vertical" if integer[13] in (0, 180) else "horizontal" if level else "unknown"
    trace = make_trace(
        values * size_of("cm/s2"),
        dt,
        event=fortran.first(r"^ *(\d{4} +\d\d? +\d\d? .*)", head),
        station=fortran.first(r"station *=(.*?)(?:component *=|$)", head),
        component=component,
        orientation=unsaid if unsaid == "vertical" else stated_orientation(component) or unsaid,
        azimuth=azimuth,
        magnitude=facts.magnitude(real[6], real[8], real[7]),
        distance_km=facts.distance(real[17]),
        citation=_reference(lines[end : body.start]),
        raw=content.startswith("UN"),
        history=history,
    )
    return Stream([trace])


def _after(lines: list[str], start: int, count: int) -> int:
    """The index past `count` lines that are not blank."""
    filled = (at + 1 for at in range(start, len(lines)) if lines[at].strip())
    return (
        next(islice(filled, min(count, len(lines)) - 1, None), len(lines)) if count > 0 else start
    )


def _reference(comments: list[str]) -> str:
    """The paragraph that opens with `ref -`."""
    words = "\n".join(line.strip("| ") for line in comments if line.strip())
    match = re.search(r"^ref ?[-:](.*?)(\n\n|\Z)", words, re.I | re.M | re.S)
    return " ".join(match[1].split()) if match else ""
