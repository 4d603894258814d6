"""The samples in Caltech's layout of Volumes 1 and 2, which CSMIP, USC, RENADIC and BHRC follow.

A channel has lines of text, 100 integers and 50 or 100 reals. Then either a line announces evenly
spaced samples or, in an older Volume 1, pairs of time and acceleration follow at once.
"""

import re
from typing import NamedTuple

from records import limits, text
from records.errors import NotAccelerationError, RecordError
from records.formats import agency, fortran, pairs
from records.measures import Array

HEADER_ROWS = 14  # of a Volume 1: seven of integers and seven of reals
INTEGERS = re.compile(r"(?:[ \d-]{4}\d){14,16}\s*$")

_STEPPED = r"\s*(\d{1,18}) +points of acc\w* data equally spaced at +([\d.,]+) +sec"
_RATED = r"\s*(\d{1,18}) +accelerogram points at +([\d.,]+) +pts/sec"
_ANNOUNCEMENT = re.compile(f"{_STEPPED}|{_RATED}", re.I)
_ANY_BLOCK = re.compile(r"\s*(\d{1,18}) +points of (?:acc|vel|dis)", re.I)
_COUNT = "NO. OF POINTS"
_UNITS = "UNITS"


class Samples(NamedTuple):
    """A channel's acceleration. It is in m/s2 if `si`; else the file states no unit."""

    values: Array
    dt: float
    si: bool
    history: tuple[str, ...]
    warnings: tuple[str, ...]


def channels(lines: list[str]) -> list[range]:
    """The span of each channel of a file in which `/&` ends every channel."""
    ends = [at for at, line in enumerate(lines) if line.lstrip().startswith("/&")]
    if not ends or fortran.filled(lines, range(ends[-1] + 1, len(lines))):
        raise RecordError(
            f'line {text.last_line(lines)}: the file stops before the "/&" that ends a channel. '
            "It was cut short: get a fresh copy"
        )
    return list(map(range, [0, *(end + 1 for end in ends)], ends))


def text_header(lines: list[str], span: range) -> list[str]:
    """A channel's lines of text, without the blank ones."""
    stop = fortran.find(INTEGERS, lines, span) or min(span.stop, span.start + 60)
    return [lines[at] for at in fortran.filled(lines, range(span.start, stop))]


def samples(lines: list[str], span: range, *, corrected: bool) -> Samples:
    """The acceleration of the channel that `span` holds, without its closing `/&`."""
    head = text_header(lines, span)
    announcement = fortran.find(_ANNOUNCEMENT, lines, span)
    if announcement is not None:
        found = _announced(lines, range(announcement, span.stop))
    elif corrected:
        raise RecordError(
            f"line {span.start + 1}: this channel announces no accelerations. Get a fresh copy"
        )
    else:
        found = _unannounced(lines, span, head)
    if not found.si:
        return found
    peak = r"\bpeak acceleration *=" if corrected else r"\bmax *="
    return found._replace(
        warnings=found.warnings + agency.peak_warning_in(peak, head, found.values)
    )


def volume_1_body(lines: list[str], span: range) -> tuple[list[int], range]:
    """The indices of a Volume 1's rows of integers and reals, and the span of its samples."""
    rows = fortran.numeric_rows(lines, span, INTEGERS, HEADER_ROWS)
    return rows[:HEADER_ROWS], range(rows[HEADER_ROWS], span.stop)


def volume_1_count(lines: list[str], span: range) -> float:
    """The number of samples, or of pairs, that a Volume 1's text states."""
    count = agency.stated_number(r"no\. of points *=", lines, span, _COUNT)
    limits.require_samples(count)
    return count


def volume_1_length(head: list[str]) -> float | None:
    """The length (s) that a Volume 1's text states."""
    return text.as_number(fortran.first(r"(?:length|duration) *= *([\d.,]+)", head))


def volume_1_unit(head: list[str]) -> float:
    """The size (m/s2) of the unit in a line such as `UNITS ARE SEC AND G/10`."""
    spelling = fortran.first(r"^ *units .*?\b(?:are|is) +(?:sec\w*\.? +(?:and|&) +)?([\w/]+)", head)
    if not spelling:
        raise RecordError(f"the header has no {_UNITS}. Get a fresh copy of the file")
    return _acceleration_unit(spelling)


def require_whole_blocks(lines: list[str], span: range) -> None:
    """Refuse a Volume 2 that stops within its last block, where no `/&` would show it."""
    blocks = [(at, match) for at in span if (match := _ANY_BLOCK.match(lines[at][:200]))]
    if blocks:
        at, match = blocks[-1]
        found = fortran.reals(lines, range(at + 1, span.stop)).size
        text.require_count(found, int(match[1]), f"line {at + 1}", fortran.last_line(lines, span))


def _acceleration_unit(spelling: str) -> float:
    quantity, size = agency.unit(spelling)
    if quantity != "acceleration":
        raise NotAccelerationError(quantity)
    return size


def _announced(lines: list[str], span: range) -> Samples:
    """Evenly spaced samples. The first line of `span` gives their count, step and unit."""
    line, rest = lines[span.start][:200], range(span.start + 1, span.stop)
    match = _ANNOUNCEMENT.match(line)
    assert match is not None
    count = int(match[1] or match[3])
    limits.require_samples(count)
    dt = text.number(match[2] or match[4], span.start + 1)
    if match[4] and dt > 0:
        dt = 1 / dt  # the line gives a rate
    second = fortran.find(_ANNOUNCEMENT, lines, rest)
    if second is not None:
        raise RecordError(f'line {second + 1}: no "/&" ends the channel before. Get a fresh copy')
    body = range(rest.start, fortran.find(_ANY_BLOCK, lines, rest) or span.stop)
    width = fortran.first(r"\( *\d+[FE]([1-9]\d?)\.", [line])
    values = fortran.reals(lines, body, int(width) if width else None)
    text.require_count(values.size, count, f"line {span.start + 1}", fortran.last_line(lines, body))
    spelling = fortran.first(r"(?:units(?::| +of)?|sec[,.] +in(?! +units)) +([\w/]+)", [line])
    if spelling:
        values = values * _acceleration_unit(spelling)
    return Samples(values, dt, bool(spelling), (), ())


def _unannounced(lines: list[str], span: range, head: list[str]) -> Samples:
    """A Volume 1's pairs of time and acceleration, or its samples at a rate that its text gives."""
    header_rows, body = volume_1_body(lines, span)
    count = volume_1_count(lines, range(span.start, header_rows[0]))
    values = fortran.reals(lines, body)
    rate = text.as_number(fortran.first(r"\bat +([\d.,]+) +samples/sec", head))
    history: tuple[str, ...] = ()
    if rate and values.size == count:
        dt = 1 / rate
    else:
        found = values.size // 2 if values.size <= 2 * count else (values.size + 1) // 2
        text.require_count(found, count, _COUNT, fortran.last_line(lines, body))
        values, dt, history = pairs.evenly_spaced(values, lines, body)
    size = volume_1_unit(head)
    warnings = agency.length_warning(volume_1_length(head), values, dt)
    return Samples(values * size, dt, True, history, warnings)
