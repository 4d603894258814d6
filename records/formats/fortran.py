"""Numbers in fields of a fixed width, where one may touch the next."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from records import text
from records.errors import RecordError
from records.formats import common_errors
from records.measures import Array
from records.messages import Message

PADDING = " \t\0\x1a"  # what old programs and tapes leave in a line that holds nothing
_ROWS_TRIED = 40  # to find the width of the fields
_POINT = re.compile(r"[.,]")


def find_line(pattern: re.Pattern[str], lines: Sequence[str], span: range) -> int | None:
    """Return the index of the first line in `span` that `pattern` matches from its start."""
    return next((index for index in span if pattern.match(lines[index][:200])), None)


def first_match(pattern: str, lines: Sequence[str]) -> str:
    """Return group 1 of the first match of `pattern` in these lines, or "" if there is none.

    Case is ignored, and each run of blanks in the result becomes one blank.
    """
    for line in lines:
        match = re.search(pattern, line[:200], re.I)
        if match:
            return " ".join(match[1].split())
    return ""


def filled_lines(lines: Sequence[str], span: range) -> list[int]:
    """Return the indices of the lines in `span` that are not blank."""
    return [index for index in span if lines[index].strip(PADDING)]


def last_line(lines: Sequence[str], span: range) -> int:
    """Return the number of the last line before the end of `span` that is not blank."""
    return next((index for index in range(span.stop, 0, -1) if lines[index - 1].strip(PADDING)), 1)


def sections(lines: Sequence[str], title: re.Pattern[str]) -> list[range]:
    """Return the spans that run from each line that matches `title` to the next such line.

    Titles on consecutive lines open only one section.
    """
    starts = []
    after_title = False
    for index in filled_lines(lines, range(len(lines))):
        is_title = title.match(lines[index][:200]) is not None
        if is_title and not after_title:
            starts.append(index)
        after_title = is_title
    if not starts:
        raise RecordError(
            Message(
                "channel_title_missing",
                "no line holds the title that opens a channel. Get a fresh copy",
            )
        )
    return [range(start, stop) for start, stop in pairwise([*starts, len(lines)])]


def numeric_rows(
    lines: Sequence[str], span: range, integers: re.Pattern[str], header_rows: int
) -> list[int]:
    """Return the indices of a channel's rows of numbers: the header's, and then the samples'.

    They start at the first line that matches `integers`.
    """
    start = find_line(integers, lines, span)
    rows = [] if start is None else filled_lines(lines, range(start, span.stop))
    if len(rows) <= header_rows:
        raise RecordError(
            Message(
                "channel_ends_before_samples",
                "line {line}: the channel ends before its samples. It was cut short or edited: "
                "get a fresh copy",
                line=last_line(lines, span),
            )
        )
    return rows


def require_blank(lines: Sequence[str], span: range) -> None:
    """Refuse anything between the end of a channel and the title of the next."""
    stray = filled_lines(lines, span)
    if stray:
        raise common_errors.channel_title_expected(stray[0] + 1)


def fields(
    lines: Sequence[str], span: range, width: int, *, real: bool = True, margin: int = 0
) -> Array:
    """Return every number in these lines, from fields of `width` characters.

    If `real` is true, each number must show its decimal point, although Fortran could imply it.

    `margin` is the number of blanks before the first field of each line.
    """
    rows = [lines[index].rstrip().removeprefix(" " * margin) for index in span]
    body = "".join(rows)
    points_fit = not real or body.count(".") * width == len(body)
    rows_fit = not any(len(row) % width for row in rows)
    if points_fit and rows_fit and "_" not in body and "\0" not in body:
        try:
            values = np.frombuffer(body.encode("ascii"), f"S{width}").astype(np.float64)
            if np.isfinite(values).all():
                return values
        except ValueError:
            pass  # the slow way below reads more spellings, and finds the line at fault
    numbers = []
    for index, row in zip(span, rows, strict=True):
        if not real and len(row) % width and all(len(word) < width for word in row.split()):
            row = "".join(word.rjust(width) for word in row.split())  # a header edited by hand
        words = [row[left : left + width] for left in range(0, len(row), width)]
        numbers += [text.number(word.strip(), index + 1) for word in words]
        if len(row) % width or (real and not all("." in word or "," in word for word in words)):
            raise common_errors.fields_not_filled(index + 1, width)
    return np.array(numbers, dtype=np.float64)


def counted_fields(
    lines: Sequence[str], span: range, width: int, count: int, key: str, *, real: bool = True
) -> Array:
    """Return the numbers of a block. Refuse it unless it has the `count` that `key` states."""
    values = fields(lines, span, width, real=real)
    text.require_count(values.size, count, key, last_line(lines, span))
    return values


def reals(lines: Sequence[str], span: range, stated_width: int | None = None) -> Array:
    """Return every number in these lines, in the fields that their decimal points show.

    Where the points show no regular fields, `stated_width` holds. Without that too, blanks and
    signs separate the numbers.

    >>> reals(["  99.995 -0.012100.000-10.250"], range(1)).tolist()
    [99.995, -0.012, 100.0, -10.25]
    """
    rows = filled_lines(lines, span)
    if not rows:
        return np.empty(0)
    span = range(rows[0], rows[-1] + 1)
    whole_rows = rows[:-1] or rows
    tried = whole_rows[:: max(len(whole_rows) // _ROWS_TRIED, 1)]
    layout, regular_rows = Counter(_layout(lines[index].rstrip()) for index in tried).most_common(
        1
    )[0]
    irregular_rows = len(tried) - regular_rows
    # A few irregular rows are damaged rows. Many of them mean that there are no fixed fields.
    if layout is not None and irregular_rows <= (len(tried) + 1) // 4:
        margin, width = layout
        return fields(lines, span, width, margin=margin)
    if stated_width is not None:
        return fields(lines, span, stated_width)
    return _separated(lines, span)


def _layout(row: str) -> tuple[int, int] | None:
    """Return the margin and the width of a row's fields, if its points are evenly spaced."""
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
    """Return the numbers of lines in which blanks or signs separate them."""
    words = [(word, index + 1) for index in span for word in text.words(lines[index])]
    if span.stop == len(lines):
        require_whole_end([word for word, _ in words[-4:]], span.stop)
    return np.array([text.number(word, line) for word, line in words], dtype=np.float64)


def require_whole_end(words: Sequence[str], line: int) -> None:
    """Refuse a last number, with no line end after it, that is shorter than those before it."""
    decimals = [len(word.replace(",", ".").partition(".")[2]) for word in words]
    if len(decimals) > 1 and decimals[-1] < min(decimals[:-1]):
        raise RecordError(
            Message(
                "last_number_cut_short",
                "line {line}: the last number is cut short. Get a fresh copy",
                line=line,
            )
        )
