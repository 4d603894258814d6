"""The errors that several readers raise. Line numbers count from 1."""

from records.errors import RecordError
from records.messages import Message


def missing_header_key(key: str) -> RecordError:
    """Return the error for a header that lacks a value which the reader needs."""
    return RecordError(
        Message(
            "header_key_missing", "the header has no {key}. Get a fresh copy of the file", key=key
        )
    )


def channel_title_expected(line: int) -> RecordError:
    """Return the error for a line that is outside every channel of the file."""
    return RecordError(
        Message(
            "channel_title_expected",
            "line {line}: the title of a channel is expected here. Get a fresh copy of the file",
            line=line,
        )
    )


def rate_not_positive(line: int, rate: float) -> RecordError:
    """Return the error for a sampling rate (Hz) that is zero or negative."""
    return RecordError(
        Message(
            "sampling_rate_not_positive",
            "line {line}: the sampling rate is {rate:g}, and it must be above zero. Get a fresh "
            "copy of the file",
            line=line,
            rate=rate,
        )
    )


def fields_not_filled(line: int, width: int) -> RecordError:
    """Return the error for a line that does not divide into fields of `width` characters."""
    return RecordError(
        Message(
            "fixed_width_fields_not_filled",
            "line {line}: its numbers do not fill fields of {width} characters. The file was cut "
            "short or edited: get a fresh copy",
            line=line,
            width=width,
        )
    )
