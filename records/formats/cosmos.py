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
from records.messages import Message, phrase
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
_BLOCKS = {
    phrase("integers"): _INTEGERS,
    phrase("real numbers"): _REALS,
    phrase("comments"): _COMMENTS,
    phrase("samples"): _DATA,
}
_END = re.compile(r"\s*(End.of.data|/&)", re.I)
_FORMAT = re.compile(r"\s*(\d+) .*Format *[=:]? *\(([^)]+)", re.I)
_FIELD = re.compile(r"(?:\dP,?)?(?P<repeat>\d*)(?P<kind>[IFEGD])S?(?P<width>[1-9]\d?)[.\dE]*", re.I)
_OLD_VERSION = re.compile(r"format v0?1\.0")
_PAIRED = re.compile(r"s\w* *(?:&|and) *(.+)", re.I)  # as "sec & g": times and accelerations
_LABEL = r"^Sta Cha\w* *:? *(?:\d+\b(?! *deg) *:?)?(.*?)(?:\(|Location|$)"


def is_format(source: text.Source) -> bool:
    """Return whether the file opens with the line that gives COSMOS's version."""
    return any(map(_TITLE.match, text.read_lines(source, 1024)[:6]))


def read_format(source: text.Source, **_: object) -> Stream:
    """Return a trace for each channel of acceleration."""
    lines = text.read_lines(source)
    starts = [index for index, line in enumerate(lines) if "(" in line and _TITLE.match(line[:200])]
    if not starts:
        raise RecordError(
            Message(
                "cosmos_version_missing",
                "no line gives COSMOS's format version. Get a fresh copy",
            )
        )
    spans = map(range, starts, [*starts[1:], len(lines)])
    traces = [_channel(lines, span) for span in spans]
    accelerations = [trace for trace in traces if trace.stats.motion.quantity == "acceleration"]
    for trace in accelerations:
        trace.stats.motion.warnings += facts.many_channels_warning(len(accelerations))
    return Stream(accelerations or traces)


def _channel(lines: list[str], span: range) -> Trace:
    """Return the trace of the channel in the lines of `span`.

    `integer[n]` and `real[n]` are the header's values, numbered as in the COSMOS standard.
    """
    title = lines[span.start].strip().lower()
    if "spectr" in title.partition("(")[0]:
        raise NotAccelerationError("response spectrum")
    integers_line, reals_line, comments_line, data_line = _announcements(lines, span)
    spelling = fortran.first_match(r"units *=(.*?)(?:[(,]|format)", [lines[data_line]])
    if "count" in spelling.lower():
        raise RecordError(
            Message(
                "cosmos_in_counts",
                "the samples are an instrument's counts (V0). Get the V2 file, or the V1",
            )
        )
    paired = _PAIRED.fullmatch(spelling)
    quantity, size = agency.unit(paired[1] if paired else spelling)
    integer = _header_values(lines, integers_line, reals_line)
    real = _header_values(lines, reals_line, comments_line)
    raw = title.startswith(("uncor", "raw")) or integer[1] in (0, 1)
    magnitude = facts.magnitude(real[13], real[15], real[14])
    distance = facts.distance(real[17])
    if _OLD_VERSION.search(title):  # it keeps the direction, the step and the date in other places
        integer.clear()
        real.clear()

    end = fortran.find_line(_END, lines, range(data_line + 1, span.stop))
    body = range(data_line + 1, span.stop if end is None else end)
    length = text.as_number(fortran.first_match(r"approx\w*\.? *([\d.]+) *sec", [lines[data_line]]))
    history: tuple[str, ...] = ()
    if paired:
        values = _block(lines, data_line, body.stop, numbers_per_point=2)
        values, dt, history = pairs.evenly_spaced(values, lines, body)
    else:
        values = _block(lines, data_line, body.stop)
        dt = _step(lines[data_line], real, values, length, reals_line + 1)
    fortran.require_blank(lines, range(body.stop + 1, span.stop))

    header_lines = lines[span.start : integers_line]
    samples = values * size
    direction, warnings = _direction(fortran.first_match(_LABEL, header_lines), integer)
    warnings += agency.length_warning(length, samples, dt, rounding=1.0)
    if quantity == "acceleration" and real[64] != UNKNOWN:
        warnings += agency.peak_warning(f"{real[64]:.6f}".rstrip("0"), size, samples)
    elif quantity == "acceleration":
        warnings += agency.peak_warning_in(r"^\s*Max *:", header_lines, samples)
    filled_lines = [line for line in header_lines if line.strip()]
    event = filled_lines[1] if len(filled_lines) > 1 else ""
    station = fortran.first_match(r"Code: *\w*- *(\w+)", header_lines)
    if not station:
        station = fortran.first_match(r"^Station: *(\w+)", header_lines)
    return make_trace(
        samples,
        dt,
        quantity=quantity,
        event=" ".join(event.split()),
        network=fortran.first_match(r"Code: *(\w+)-", header_lines),
        station=station,
        start=_start(integer, real),
        magnitude=magnitude,
        distance_km=distance,
        raw=raw,
        history=history,
        warnings=warnings,
        **direction,
    )


def _announcements(lines: list[str], span: range) -> list[int]:
    """Return the indices of the lines that announce the integers, reals, comments and samples."""
    indices = []
    previous = span.start
    for name, pattern in _BLOCKS.items():
        index = fortran.find_line(pattern, lines, range(previous + 1, span.stop))
        if index is None:
            raise RecordError(
                Message(
                    "cosmos_block_missing",
                    "line {line}: the block of {block} that should follow is missing. Get a fresh "
                    "copy",
                    line=previous + 1,
                    block=name,
                )
            )
        indices.append(index)
        previous = index
    return indices


def _header_values(lines: list[str], index: int, stop: int) -> dict[int, float]:
    """Return a header's values by their position, from 1. A missing value is `UNKNOWN`."""
    return defaultdict(lambda: UNKNOWN, enumerate(_block(lines, index, stop).tolist(), 1))


def _block(lines: list[str], index: int, stop: int, numbers_per_point: int = 1) -> Array:
    """Return the block of numbers that is announced by the line at `index`."""
    announced = _FORMAT.match(lines[index][:200])
    if announced is None:
        raise RecordError(
            Message(
                "cosmos_fortran_format_missing",
                "line {line}: it gives no Fortran format. Get a fresh copy",
                line=index + 1,
            )
        )
    count, body = int(announced[1]), range(index + 1, stop)
    limits.require_samples(count)
    field = _FIELD.fullmatch(announced[2].replace(" ", ""))
    if field and field["kind"] in "Ii":
        values = fortran.fields(lines, body, int(field["width"]), real=False)
    elif field and field["repeat"] not in ("", "1"):
        values = fortran.reals(lines, body, int(field["width"]))
    else:
        values = fortran.reals(lines, body)
    expected = count * numbers_per_point
    source = phrase("line {line}", line=index + 1)
    text.require_count(values.size, expected, source, fortran.last_line(lines, body))
    return values


def _step(
    announcement: str, real: dict[int, float], values: Array, length: float | None, line: int
) -> float:
    """Return the time step (s): real 62, which is in ms, or else from the announced rate.

    Real 34 is the recorder's step, which processing may have changed. It is used only if the
    stated `length` (s) confirms it.
    """
    if real[62] >= SHORTEST_STEP_MS:
        return real[62] / 1000
    rate = text.as_number(fortran.first_match(r"([\d.]+) *(?:pts|samples)/sec", [announcement]))
    if rate:
        return 1 / rate
    if length and real[34] > 0 and not agency.length_warning(length, values, real[34], 1.0):
        return real[34]
    raise RecordError(
        Message(
            "cosmos_time_step_missing",
            "line {line}: the header gives no time step in its real 62. Get a fresh copy",
            line=line,
        )
    )


def _direction(label: str, integer: dict[int, float]) -> tuple[dict[str, Any], tuple[str, ...]]:
    """The direction, and a warning if the text and the integers disagree on it.

    Integer 54 is the azimuth. Where it is missing, integer 55 is the angle from the azimuth of
    the structure, which is integer 21.
    """
    azimuth = None
    if 0 <= integer[54] <= 360:
        azimuth = integer[54] % 360
    elif 0 <= integer[21] <= 360 and 0 <= integer[55] <= 360:
        azimuth = (integer[21] + integer[55]) % 360
    codes = {integer[54], integer[55]}
    from_text = agency.direction(label)
    if codes & VERTICAL_CODES:
        from_integers = "vertical"
    elif azimuth is not None or codes & HORIZONTAL_CODES:
        from_integers = "horizontal"
    else:
        return from_text, ()
    if from_text["orientation"] not in (from_integers, "unknown"):
        if from_integers == "vertical":
            warning = Message(
                "cosmos_coded_vertical_conflict",
                'its direction is unknown: the header\'s text says "{label}" and its integers say '
                "that it is vertical",
                label=label,
            )
        else:
            warning = Message(
                "cosmos_coded_horizontal_conflict",
                'its direction is unknown: the header\'s text says "{label}" and its integers say '
                "that it is horizontal",
                label=label,
            )
        return {"component": label, "orientation": "unknown", "azimuth": None}, (warning,)
    return {"component": label, "orientation": from_integers, "azimuth": azimuth}, ()


def _start(integer: dict[int, float], real: dict[int, float]) -> datetime | None:
    """Return the time of the first sample, or None if the header gives no valid date."""
    year, month, day, hour, minute = (int(integer[position]) for position in (40, 42, 43, 44, 45))
    try:
        moment = datetime(year, month, day, hour, minute, tzinfo=UTC)
        return moment + timedelta(seconds=real[30]) if 0 <= real[30] < 61 else None
    except (ValueError, OverflowError):
        return None
