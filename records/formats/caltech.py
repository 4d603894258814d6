"""The samples in Caltech's layout of Volumes 1 and 2, which CSMIP, USC, RENADIC and BHRC follow.

A channel has lines of text, 100 integers and 50 or 100 reals. Then either a line announces evenly
spaced samples or, in an older Volume 1, pairs of time and acceleration follow at once.
"""

import re
from typing import NamedTuple

from records import limits, text
from records.errors import NotAccelerationError, RecordError
from records.formats import agency, common_errors, fortran, pairs
from records.measures import Array
from records.messages import Message, phrase

HEADER_ROWS = 14  # of a Volume 1: seven of integers and seven of reals
INTEGERS = re.compile(r"(?:[ \d-]{4}\d){14,16}\s*$")

_STEPPED = r"\s*(\d{1,18}) +points of acc\w* data equally spaced at +([\d.,]+) +sec"
_RATED = r"\s*(\d{1,18}) +accelerogram points at +([\d.,]+) +pts/sec"
_ANNOUNCEMENT = re.compile(f"{_STEPPED}|{_RATED}", re.I)
_ANY_BLOCK = re.compile(r"\s*(\d{1,18}) +points of (?:acc|vel|dis)", re.I)
_COUNT = "NO. OF POINTS"
_UNITS = "UNITS"


class Samples(NamedTuple):
    """A channel's acceleration: in m/s2 if `si` is true, and else in a unit that is not stated."""

    values: Array
    dt: float
    si: bool
    history: tuple[str, ...]
    warnings: tuple[str, ...]


def channels(lines: list[str]) -> list[range]:
    """Return the span of each channel of a file in which `/&` ends every channel."""
    ends = [index for index, line in enumerate(lines) if line.lstrip().startswith("/&")]
    if not ends or fortran.filled_lines(lines, range(ends[-1] + 1, len(lines))):
        raise RecordError(
            Message(
                "channel_end_mark_missing",
                'line {line}: the file stops before the "/&" that ends a channel. It was cut '
                "short: get a fresh copy",
                line=text.last_line(lines),
            )
        )
    starts = [0, *(end + 1 for end in ends[:-1])]
    return [range(start, end) for start, end in zip(starts, ends, strict=True)]


def text_header(lines: list[str], span: range) -> list[str]:
    """Return a channel's lines of text, without the blank ones."""
    stop = fortran.find_line(INTEGERS, lines, span) or min(span.stop, span.start + 60)
    return [lines[index] for index in fortran.filled_lines(lines, range(span.start, stop))]


def samples(lines: list[str], span: range, *, corrected: bool) -> Samples:
    """Return the acceleration of the channel that `span` holds, without its closing `/&`."""
    header_lines = text_header(lines, span)
    announcement = fortran.find_line(_ANNOUNCEMENT, lines, span)
    if announcement is not None:
        acceleration = _announced(lines, range(announcement, span.stop))
    elif corrected:
        raise RecordError(
            Message(
                "channel_has_no_acceleration_block",
                "line {line}: the channel that starts here has no block of accelerations. Get a "
                "fresh copy",
                line=span.start + 1,
            )
        )
    else:
        acceleration = _unannounced(lines, span, header_lines)
    if not acceleration.si:
        return acceleration
    peak_label = r"\bpeak acceleration *=" if corrected else r"\bmax *="
    peak_warning = agency.peak_warning_in(peak_label, header_lines, acceleration.values)
    return acceleration._replace(warnings=acceleration.warnings + peak_warning)


def volume_1_body(lines: list[str], span: range) -> tuple[list[int], range]:
    """Return the indices of a Volume 1's header rows, and the span of its samples.

    The header rows are those of integers and reals.
    """
    rows = fortran.numeric_rows(lines, span, INTEGERS, HEADER_ROWS)
    return rows[:HEADER_ROWS], range(rows[HEADER_ROWS], span.stop)


def volume_1_count(lines: list[str], span: range) -> float:
    """Return the number of samples, or of pairs, that a Volume 1's text states."""
    count = agency.stated_number(r"no\. of points *=", lines, span, _COUNT)
    limits.require_samples(count)
    return count


def volume_1_length(header_lines: list[str]) -> float | None:
    """Return the length (s) that a Volume 1's text states."""
    return text.as_number(fortran.first_match(r"(?:length|duration) *= *([\d.,]+)", header_lines))


def volume_1_unit(header_lines: list[str]) -> float:
    """Return the size (m/s2) of the unit in a line such as `UNITS ARE SEC AND G/10`."""
    spelling = fortran.first_match(
        r"^ *units .*?\b(?:are|is) +(?:sec\w*\.? +(?:and|&) +)?([\w/]+)", header_lines
    )
    if not spelling:
        raise common_errors.missing_header_key(_UNITS)
    return _acceleration_unit(spelling)


def require_whole_blocks(lines: list[str], span: range) -> None:
    """Refuse a Volume 2 that stops within its last block, where no `/&` would show it."""
    for index in reversed(span):
        block_title = _ANY_BLOCK.match(lines[index][:200])
        if block_title:
            count = fortran.reals(lines, range(index + 1, span.stop)).size
            source = phrase("line {line}", line=index + 1)
            text.require_count(count, int(block_title[1]), source, fortran.last_line(lines, span))
            return


def _acceleration_unit(spelling: str) -> float:
    """Return the size (m/s2) of a unit. Refuse the unit of any other quantity."""
    quantity, size = agency.unit(spelling)
    if quantity != "acceleration":
        raise NotAccelerationError(quantity)
    return size


def _announced(lines: list[str], span: range) -> Samples:
    """Return evenly spaced samples. The first line of `span` gives their count, step and unit."""
    line, rest = lines[span.start][:200], range(span.start + 1, span.stop)
    match = _ANNOUNCEMENT.match(line)
    assert match is not None
    count = int(match[1] or match[3])
    limits.require_samples(count)
    dt = text.number(match[2] or match[4], span.start + 1)
    if match[4] and dt > 0:
        dt = 1 / dt  # the line gives a rate
    next_announcement = fortran.find_line(_ANNOUNCEMENT, lines, rest)
    if next_announcement is not None:
        raise RecordError(
            Message(
                "previous_channel_not_closed",
                'line {line}: a new block of accelerations starts, but no "/&" ends the previous '
                "channel. Get a fresh copy",
                line=next_announcement + 1,
            )
        )
    body = range(rest.start, fortran.find_line(_ANY_BLOCK, lines, rest) or span.stop)
    width = fortran.first_match(r"\( *\d+[FE]([1-9]\d?)\.", [line])
    values = fortran.reals(lines, body, int(width) if width else None)
    source = phrase("line {line}", line=span.start + 1)
    text.require_count(values.size, count, source, fortran.last_line(lines, body))
    spelling = fortran.first_match(r"(?:units(?::| +of)?|sec[,.] +in(?! +units)) +([\w/]+)", [line])
    if spelling:
        values = values * _acceleration_unit(spelling)
    return Samples(values, dt, bool(spelling), (), ())


def _unannounced(lines: list[str], span: range, header_lines: list[str]) -> Samples:
    """Return the samples of a Volume 1 in which no line announces them.

    They are pairs of time and acceleration, or samples at a rate that the text gives.
    """
    header_rows, body = volume_1_body(lines, span)
    count = volume_1_count(lines, range(span.start, header_rows[0]))
    values = fortran.reals(lines, body)
    rate = text.as_number(fortran.first_match(r"\bat +([\d.,]+) +samples/sec", header_lines))
    history: tuple[str, ...] = ()
    if rate and values.size == count:
        dt = 1 / rate
    else:
        pair_count = values.size // 2 if values.size <= 2 * count else (values.size + 1) // 2
        text.require_count(pair_count, count, _COUNT, fortran.last_line(lines, body))
        values, dt, history = pairs.evenly_spaced(values, lines, body)
    size = volume_1_unit(header_lines)
    warnings = agency.length_warning(volume_1_length(header_lines), values, dt)
    return Samples(values * size, dt, True, history, warnings)
