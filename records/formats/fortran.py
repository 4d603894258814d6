"""Numbers in fields of a fixed width, where one may touch the next."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from records import text
from records.errors import RecordError
from records.measures import Array

PADDING = " \t\0\x1a"  # what old programs and tapes leave in a line that holds nothing
_ROWS_TRIED = 40  # to find the width of the fields
_POINT = re.compile(r"[.,]")


def find(pattern: re.Pattern[str], lines: Sequence[str], span: range) -> int | None:
    """The index of the first line in `span` that `pattern` matches from its start."""
    return next((at for at in span if pattern.match(lines[at][:200])), None)


def first(pattern: str, lines: Sequence[str]) -> str:
    """The group of `pattern` in the first of these lines that has it, with single blanks."""
    found = (re.search(pattern, line[:200], re.I) for line in lines)
    return next((" ".join(match[1].split()) for match in found if match), "")


def filled(lines: Sequence[str], span: range) -> list[int]:
    """The indices of the lines in `span` that are not blank."""
    return [at for at in span if lines[at].strip(PADDING)]


def last_line(lines: Sequence[str], span: range) -> int:
    """The number of the last line before the end of `span` that is not blank."""
    return next((at for at in range(span.stop, 0, -1) if lines[at - 1].strip(PADDING)), 1)


def sections(lines: Sequence[str], title: re.Pattern[str]) -> list[range]:
    """From each line that `title` matches to the next. Titles in a row open one section."""
    starts = []
    after_title = False
    for at in filled(lines, range(len(lines))):
        is_title = title.match(lines[at][:200]) is not None
        if is_title and not after_title:
            starts.append(at)
        after_title = is_title
    if not starts:
        raise RecordError("no line holds the title that opens a channel. Get a fresh copy")
    return [range(start, stop) for start, stop in pairwise([*starts, len(lines)])]


def numeric_rows(
    lines: Sequence[str], span: range, integers: re.Pattern[str], header_rows: int
) -> list[int]:
    """The indices of a channel's rows from its first of `integers`: the header's, then samples."""
    start = find(integers, lines, span)
    rows = [] if start is None else filled(lines, range(start, span.stop))
    if len(rows) <= header_rows:
        raise RecordError(
            f"line {last_line(lines, span)}: the channel ends before its samples. "
            "It was cut short or edited: get a fresh copy"
        )
    return rows


def require_blank(lines: Sequence[str], span: range) -> None:
    """Refuse anything between the end of a channel and the title of the next."""
    stray = filled(lines, span)
    if stray:
        raise RecordError(f"line {stray[0] + 1}: it opens no channel. Get a fresh copy")


def fields(
    lines: Sequence[str], span: range, width: int, *, real: bool = True, margin: int = 0
) -> Array:
    """Every number in these lines. A `real` must show its point, which Fortran would imply.

    `margin` is the number of blanks before the first field of each line.
    """
    rows = [lines[at].rstrip().removeprefix(" " * margin) for at in span]
    body = "".join(rows)
    pointed = not real or body.count(".") * width == len(body)
    if pointed and "_" not in body and "\0" not in body and not any(len(r) % width for r in rows):
        try:
            values = np.frombuffer(body.encode("ascii"), f"S{width}").astype(np.float64)
            if np.isfinite(values).all():
                return values
        except ValueError:
            pass  # the slow way below reads more spellings, and finds the line at fault
    found = []
    for at, row in zip(span, rows, strict=True):
        if not real and len(row) % width and all(len(word) < width for word in row.split()):
            row = "".join(word.rjust(width) for word in row.split())  # a header edited by hand
        words = [row[left : left + width] for left in range(0, len(row), width)]
        found += [text.number(word.strip(), at + 1) for word in words]
        if len(row) % width or (real and not all("." in word or "," in word for word in words)):
            raise RecordError(
                f"line {at + 1}: its numbers do not fill fields of {width} characters. "
                "It was cut short or edited: get a fresh copy"
            )
    return np.array(found, dtype=np.float64)


def counted(
    lines: Sequence[str], span: range, width: int, count: int, key: str, *, real: bool = True
) -> Array:
    """The numbers of a block for which the header, at `key`, announces `count`."""
    values = fields(lines, span, width, real=real)
    text.require_count(values.size, count, key, last_line(lines, span))
    return values


def reals(lines: Sequence[str], span: range, stated_width: int | None = None) -> Array:
    """Every number in these lines, in the fields that their decimal points show.

    Where the points show no regular fields, `stated_width` holds. Without that too, blanks and
    signs separate the numbers.

    >>> reals(["  99.995 -0.012100.000-10.250"], range(1)).tolist()
    [99.995, -0.012, 100.0, -10.25]
    """
    rows = filled(lines, span)
    if not rows:
        return np.empty(0)
    span = range(rows[0], rows[-1] + 1)
    whole_rows = rows[:-1] or rows
    tried = whole_rows[:: max(len(whole_rows) // _ROWS_TRIED, 1)]
    layout, votes = Counter(_layout(lines[at].rstrip()) for at in tried).most_common(1)[0]
    odd_rows = len(tried) - votes  # a few are damaged rows; many mean that there are no fields
    if layout is not None and odd_rows <= (len(tried) + 1) // 4:
        margin, width = layout
        return fields(lines, span, width, margin=margin)
    if stated_width is not None:
        return fields(lines, span, stated_width)
    return _separated(lines, span)


def _layout(row: str) -> tuple[int, int] | None:
    """The margin and the width of a row's fields, if its decimal points are evenly spaced."""
    points = [match.start() for match in _POINT.finditer(row)]
    widths = {right - left for left, right in pairwise(points)} or {len(row)}
    if not points or len(widths) > 1:
        return None
    width = widths.pop()
    margin = len(row) - width * len(points)
    if margin < 0 or row[:margin].strip():
        return None
    return margin, width


def _separated(lines: Sequence[str], span: range) -> Array:
    """Numbers that blanks or signs separate."""
    words = [(word, at + 1) for at in span for word in text.words(lines[at])]
    if span.stop == len(lines):
        require_whole_end([word for word, _ in words[-4:]], span.stop)
    return np.array([text.number(word, line) for word, line in words], dtype=np.float64)


def require_whole_end(words: Sequence[str], line: int) -> None:
    """Refuse a last number, with no line end after it, that is shorter than those before it."""
    decimals = [len(word.replace(",", ".").partition(".")[2]) for word in words]
    if len(decimals) > 1 and decimals[-1] < min(decimals[:-1]):
        raise RecordError(f"line {line}: the last number is cut short. Get a fresh copy")
