"""COSMOS V1 and V2: for each channel, text and then blocks that announce their count and format."""

import re
from collections import defaultdict
from datetime import UTC, datetime, timedelta
from typing import Any

from obspy import Stream, Trace

from records import facts, limits, text
from records.errors import NotAccelerationError, RecordError
from records.formats import agency, fortran, pairs
from records.measures import Array
from records.traces import make_trace

# In place of an azimuth.
VERTICAL_CODES = {400, 401, 402}  # up, down, and sense not known
HORIZONTAL_CODES = {500, 501, 600, 601, 700, 701}  # radial, along a structure, or not known
UNKNOWN = -999.0
SHORTEST_STEP_MS = 0.1  # a smaller real 62 is in seconds, against the standard

_TITLE = re.compile(r".*\(Format v\d+\.\d+ with +\d+ text lines", re.I)
_INTEGERS = re.compile(r"\s*\d+ +Integer.header values follow", re.I)
_REALS = re.compile(r"\s*\d+ +Real.header values follow", re.I)
_COMMENTS = re.compile(r"\s*\d+ +Comment line", re.I)
_DATA = re.compile(r"\s*\d+ .*\bunits *=.*Format", re.I)
_END = re.compile(r"\s*(End.of.data|/&)", re.I)
_FORMAT = re.compile(r"\s*(\d+) .*Format *[=:]? *\(([^)]+)", re.I)
_FIELD = re.compile(r"(?:\dP,?)?(?P<repeat>\d*)(?P<kind>[IFEGD])S?(?P<width>[1-9]\d?)[.\dE]*", re.I)
_OLD_VERSION = re.compile(r"format v0?1\.0")
_PAIRED = re.compile(r"s\w* *(?:&|and) *(.+)", re.I)  # as "sec & g": times and accelerations
_LABEL = r"^Sta Cha\w* *:? *(?:\d+\b(?! *deg) *:?)?(.*?)(?:\(|Location|$)"


def is_format(source: text.Source) -> bool:
    """Whether the file opens with the line that gives COSMOS's version."""
    return any(map(_TITLE.match, text.read_lines(source, 1024)[:6]))


def read_format(source: text.Source, **_: object) -> Stream:
    """A trace for each channel of acceleration."""
    lines = text.read_lines(source)
    tops = [at for at, line in enumerate(lines) if "(" in line and _TITLE.match(line[:200])]
    if not tops:
        raise RecordError("no line gives COSMOS's format version. Get a fresh copy")
    spans = map(range, tops, [*tops[1:], len(lines)])
    traces = [_channel(lines, span) for span in spans]
    wanted = [trace for trace in traces if trace.stats.motion.quantity == "acceleration"]
    for trace in wanted:
        trace.stats.motion.warnings += facts.many_channels(len(wanted))
    return Stream(wanted or traces)


def _channel(lines: list[str], span: range) -> Trace:
    title = lines[span.start].strip().lower()
    if "spectr" in title.partition("(")[0]:
        raise NotAccelerationError("response spectrum")
    integers, reals, comments, data = _announcements(lines, span)
    spelling = fortran.first(r"units *=(.*?)(?:[(,]|format)", [lines[data]])
    if "count" in spelling.lower():
        raise RecordError("the samples are an instrument's counts (V0). Get the V2 file, or the V1")
    paired = _PAIRED.fullmatch(spelling)
    quantity, size = agency.unit(paired[1] if paired else spelling)
    integer = _header_values(lines, integers, reals)
    real = _header_values(lines, reals, comments)
    raw = title.startswith(("uncor", "raw")) or integer[1] in (0, 1)
    magnitude = facts.magnitude(real[13], real[15], real[14])
    distance = facts.distance(real[17])
    if _OLD_VERSION.search(title):  # it keeps the direction, the step and the date in other places
        integer.clear()
        real.clear()

    end = fortran.find(_END, lines, range(data + 1, span.stop))
    body = range(data + 1, span.stop if end is None else end)
    length = text.as_number(fortran.first(r"approx\w*\.? *([\d.]+) *sec", [lines[data]]))
    history: tuple[str, ...] = ()
    if paired:
        values = _block(lines, data, body.stop, numbers_per_point=2)
        values, dt, history = pairs.evenly_spaced(values, lines, body)
    else:
        values = _block(lines, data, body.stop)
        dt = _step(lines[data], real, values, length, reals + 1)
    fortran.require_blank(lines, range(body.stop + 1, span.stop))

    head = lines[span.start : integers]
    samples = values * size
    direction, warnings = _direction(fortran.first(_LABEL, head), integer)
    warnings += agency.length_warning(length, samples, dt, rounding=1.0)
    if quantity == "acceleration" and real[64] != UNKNOWN:
        warnings += agency.peak_warning(f"{real[64]:.6f}".rstrip("0"), size, samples)
    elif quantity == "acceleration":
        warnings += agency.peak_warning_in(r"^\s*Max *:", head, samples)
    return make_trace(
        samples,
        dt,
        quantity=quantity,
        event=" ".join(" ".join([line for line in head if line.strip()][1:2]).split()),
        network=fortran.first(r"Code: *(\w+)-", head),
        station=fortran.first(r"Code: *\w*- *(\w+)", head)
        or fortran.first(r"^Station: *(\w+)", head),
        start=_start(integer, real),
        magnitude=magnitude,
        distance_km=distance,
        raw=raw,
        history=history,
        warnings=warnings,
        **direction,
    )


def _announcements(lines: list[str], span: range) -> list[int]:
    """The indices of the lines that announce the integers, reals, comments and samples."""
    marks = [span.start]
    blocks = {"integers": _INTEGERS, "reals": _REALS, "comments": _COMMENTS, "samples": _DATA}
    for name, pattern in blocks.items():
        at = fortran.find(pattern, lines, range(marks[-1] + 1, span.stop))
        if at is None:
            raise RecordError(
                f"line {marks[-1] + 1}: no line after it announces the {name}. Get a fresh copy"
            )
        marks.append(at)
    return marks[1:]


def _header_values(lines: list[str], at: int, stop: int) -> dict[int, float]:
    """A header's values by their position, from 1. Those that it lacks are unknown."""
    return defaultdict(lambda: UNKNOWN, enumerate(_block(lines, at, stop).tolist(), 1))


def _block(lines: list[str], at: int, stop: int, numbers_per_point: int = 1) -> Array:
    """The numbers that line `at` announces."""
    announced = _FORMAT.match(lines[at][:200])
    if announced is None:
        raise RecordError(f"line {at + 1}: it gives no Fortran format. Get a fresh copy")
    count, body = int(announced[1]), range(at + 1, stop)
    limits.require_samples(count)
    field = _FIELD.fullmatch(announced[2].replace(" ", ""))
    if field and field["kind"] in "Ii":
        values = fortran.fields(lines, body, int(field["width"]), real=False)
    elif field and field["repeat"] not in ("", "1"):
        values = fortran.reals(lines, body, int(field["width"]))
    else:
        values = fortran.reals(lines, body)
    expected = count * numbers_per_point
    text.require_count(values.size, expected, f"line {at + 1}", fortran.last_line(lines, body))
    return values


def _step(
    announcement: str, real: dict[int, float], values: Array, length: float | None, line: int
) -> float:
    """The time step (s): real 62, in ms, or else the rate in the line that announces the samples.

    Real 34 is the recorder's step, which processing may have changed. It serves only if the
    stated `length` (s) confirms it.
    """
    if real[62] >= SHORTEST_STEP_MS:
        return real[62] / 1000
    rate = text.as_number(fortran.first(r"([\d.]+) *(?:pts|samples)/sec", [announcement]))
    if rate:
        return 1 / rate
    if length and real[34] > 0 and not agency.length_warning(length, values, real[34], 1.0):
        return real[34]
    raise RecordError(f"line {line}: real 62 gives no time step. Get a fresh copy")


def _direction(label: str, integer: dict[int, float]) -> tuple[dict[str, Any], tuple[str, ...]]:
    """The direction, and a warning if the text and the integers disagree on it.

    Integer 54 is the azimuth; failing it, 55 is the angle from a structure's own, in 21.
    """
    azimuth = None
    if 0 <= integer[54] <= 360:
        azimuth = integer[54] % 360
    elif 0 <= integer[21] <= 360 and 0 <= integer[55] <= 360:
        azimuth = (integer[21] + integer[55]) % 360
    codes = {integer[54], integer[55]}
    written = agency.direction(label)
    if codes & VERTICAL_CODES:
        coded = "vertical"
    elif azimuth is not None or codes & HORIZONTAL_CODES:
        coded = "horizontal"
    else:
        return written, ()
    if written["orientation"] not in (coded, "unknown"):
        doubt = f'its text says "{label}" and its integers say that it is {coded}'
        return {"component": label, "orientation": "unknown", "azimuth": None}, (doubt,)
    return {"component": label, "orientation": coded, "azimuth": azimuth}, ()


def _start(integer: dict[int, float], real: dict[int, float]) -> datetime | None:
    year, month, day, hour, minute = (int(integer[at]) for at in (40, 42, 43, 44, 45))
    try:
        moment = datetime(year, month, day, hour, minute, tzinfo=UTC)
        return moment + timedelta(seconds=real[30]) if 0 <= real[30] < 61 else None
    except (ValueError, OverflowError):
        return None
