"""Text as people's programs save it: its encoding, its lines and its numbers."""

import codecs
import math
import re
from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import BinaryIO

import numpy as np

from records import limits
from records.errors import RecordError
from records.measures import Array
from records.messages import Message, phrase, prefixed

Source = str | PathLike[str] | BinaryIO

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Fortran fills a field to its edge, so a sign may touch the number before it.
_TOUCHING_SIGN = re.compile(r"(?<=\d)(?=[-+])")
_ITACA_WIDTH = 14
_LAST_NUMBER = re.compile(r"(?:[.,](\d*)|(?<![\d.,])\d+)([ED][-+]?\d*)?$", re.I)
_SPELLING = str.maketrans({",": ".", "D": "E", "d": "e", "\N{MINUS SIGN}": "-", "_": "?"})


def decode(data: bytes) -> str:
    """Return the text, with LF line ends, from UTF-8, UTF-16, UTF-32 or else Windows-1252."""
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    if encoding is not None:
        text = data.decode(encoding, errors="replace")
    else:
        data = data.removeprefix(codecs.BOM_UTF8)
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            text = data.decode("cp1252", errors="replace")
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\0")


def read_lines(source: Source, size: int = -1) -> list[str]:
    """Return the lines in the first `size` bytes of a file; by default, all of them."""
    content = decode(read_bytes(source, size))
    line_count = content.count("\n")
    if line_count > limits.MOST_LINES:
        limits.require_samples(line_count)
    return content.replace("\N{NO-BREAK SPACE}", " ").split("\n")


def read_bytes(source: Source, size: int = -1) -> bytes:
    """Return the first `size` bytes of a file; by default, all of them."""
    if isinstance(source, str | PathLike):
        with Path(source).open("rb") as file:
            return file.read(size)
    data = source.read(size)
    return data if isinstance(data, bytes) else b""


def as_number(word: str) -> float | None:
    """Return a number, which may have a decimal comma or a D exponent. Any other word is None."""
    try:
        return float(word.translate(_SPELLING))
    except ValueError:
        return None


def number(word: str, line: int) -> float:
    """Return a finite number, or raise an error that names the `line`."""
    value = as_number(word)
    if value is not None and math.isfinite(value):
        return value
    if not word:
        raise RecordError(
            Message(
                "record_field_empty",
                "line {line}: an empty field is not a number. Correct it, or get a fresh copy",
                line=line,
            )
        )
    raise RecordError(
        Message(
            "record_field_not_a_number",
            "line {line}: {word} is not a number. Correct it, or get a fresh copy",
            line=line,
            word=repr(word[:30]),
        )
    )


def samples(lines: Sequence[str], start: int) -> Array:
    """Return every number from `lines[start]` on, row after row."""
    body = " ".join(lines[start:])
    require_whole_end(words(body[-200:])[-4:], lines)
    try:
        values = np.array(body.split(), dtype=np.float64)
        if np.isfinite(values).all() and "_" not in body:
            return values
    except ValueError:
        pass  # the slow way below reads more spellings, and finds the line at fault
    numbers = []
    for line_number, line in enumerate(lines[start:], start + 1):
        for word in words(line):
            numbers.append(number(word, line_number))
    return np.array(numbers)


def words(line: str) -> list[str]:
    """Split a line into its numbers, at blanks and at signs.

    In old ITACA files, numbers may touch with no sign between them. Each then fills 14 columns.
    """
    fields = _TOUCHING_SIGN.sub(" ", line).split()
    line = line.rstrip()
    numbers_touch = any(field.count(".") > 1 for field in fields)
    if numbers_touch and line.count(".") * _ITACA_WIDTH == len(line):
        starts = range(0, len(line), _ITACA_WIDTH)
        return [line[start : start + _ITACA_WIDTH].strip() for start in starts]
    return fields


def require_whole_end(ends: Sequence[str], lines: Sequence[str]) -> None:
    """Refuse a file that stops inside a number: 1.5E-04 cut to 1.5 leaves the count right.

    `ends` are the last few texts that end in a number, all written in one way.
    """
    searches = (_LAST_NUMBER.search(end.rstrip()[-40:]) for end in ends)
    matches = [match for match in searches if match]
    if len(matches) < 3 or not _LAST_NUMBER.search(lines[-1][-40:]):
        return
    # The format of a number is the length of its decimals and that of its exponent.
    *earlier_formats, last_format = [tuple(map(len, match.groups(""))) for match in matches]
    if len(set(earlier_formats)) != 1:
        return
    usual_decimals, usual_exponent = earlier_formats[0]
    decimals, exponent = last_format
    is_shorter = exponent < usual_exponent and decimals <= usual_decimals
    if is_shorter and matches[-1][0] != "0":  # a bare 0 may well be the last sample
        raise RecordError(
            Message(
                "record_file_stops_inside_number",
                "line {line}: the file stops inside a number. Get a fresh copy or, if the "
                "number is whole, end the line",
                line=len(lines),
            )
        )


def require_count(found: int, stated: float, key: str, line: int | None = None) -> None:
    """Refuse a file that holds `found` samples if its header states another number.

    `key` names the entry of the header, and `line` is the line on which the samples end.
    """
    if found == stated:
        return
    if found < stated:
        problem = Message(
            "fewer_samples_than_header",
            "the header ({key}) says {stated:.0f} samples and the file holds {found}. "
            "It was cut short: get a fresh copy",
            key=key,
            stated=stated,
            found=found,
        )
    else:
        problem = Message(
            "more_samples_than_header",
            "the header ({key}) says {stated:.0f} samples and the file holds {found}. "
            "It was joined to another, or edited: get a fresh copy",
            key=key,
            stated=stated,
            found=found,
        )
    if line:
        problem = prefixed(phrase("line {line}", line=line), problem)
    raise RecordError(problem)


def last_line(lines: Sequence[str]) -> int:
    """Return the number of the last line that is not blank, counted from 1."""
    for line_number in range(len(lines), 0, -1):
        if lines[line_number - 1].strip():
            return line_number
    return 1
