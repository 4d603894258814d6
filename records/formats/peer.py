"""PEER AT2, and its VT2 and DT2 companions: three lines of text, the count and dt, the samples."""

import re

from obspy import Stream

from records import limits, text
from records.components import degrees
from records.errors import RecordError
from records.messages import Message
from records.traces import make_trace
from records.units import UNITS, size_of

_NEW_COUNT_LINE = re.compile(
    r"NPTS\s*=\s*(\d{1,18})\s*[,;]?\s*DT\s*=\s*([-+]?\d*[.,]?\d+(?:E[-+]?\d+)?)", re.I
)
_OLD_COUNT_LINE = re.compile(r"^\s*(\d{1,18})\s+(\S+)\s+NPTS\s*,\s*DT", re.I)
_CONTENT = re.compile(rf"({'|'.join(UNITS)})\s+TIME\s+(?:SERIES|HISTORY)", re.I)
_UNIT = re.compile(r"UNITS\s+OF\s+([^\s,.;]+)", re.I)
_DAY = re.compile(r"\d\d?/\d\d?/\d{2,4}|")  # or nothing, where the day is not known
_ROW = 5  # values a row; some old files fill the last row with zeros


def is_format(source: text.Source) -> bool:
    """Return whether the file opens with PEER's lines for the content, the count and dt."""
    return _find_count(text.read_lines(source, 4096)) is not None


def read_format(source: text.Source, **_: object) -> Stream:
    """Return the file's one trace."""
    lines = text.read_lines(source)
    count_line = _find_count(lines)
    if count_line is None:
        raise RecordError(
            Message(
                "peer_header_missing",
                "there is no PEER header, which ends with a line for NPTS and DT",
            )
        )
    index, match = count_line
    *titles, content = (line.strip() for line in lines[:index] if line.strip())
    quantity = _CONTENT.findall(content)[0].lower()
    count = int(match[1])
    limits.require_samples(count)
    values = text.samples(lines, index + 1)
    if 0 < values.size - count < _ROW and not values[count:].any():
        values = values[:count]
    text.require_count(values.size, count, "NPTS", text.last_line(lines))
    unit = _UNIT.search(content)
    if unit:
        values = values * size_of(unit[1], quantity)

    event, station, component = _title("".join(titles[-1:]))
    title_words = " ".join(titles[:-1]).upper().split()
    trace = make_trace(
        values,
        text.number(match[2], index + 1),
        quantity=quantity,
        si=unit is not None,
        event=event,
        station=station,
        component=component,
        azimuth=degrees(component),
        simulated="SIMULATED" in title_words,
        raw="UNCORRECTED" in title_words,
    )
    return Stream([trace])


def _title(line: str) -> tuple[str, str, str]:
    """Return the event, the station and the component from "event, day, station, component".

    Names may hold commas, and brackets hold remarks.

    >>> _title("Chi-Chi, Taiwan-03, 9/20/1999, TCU078 (CWB), E")
    ('Chi-Chi, Taiwan-03', 'TCU078', 'E')
    """
    fields = [part.strip() for part in re.sub(r"\([^()]*\)", "", line).split(",")]
    if len(fields) < 3:
        return "", "", ""
    day = next(
        (index for index in range(1, len(fields) - 2) if _DAY.fullmatch(fields[index])), None
    )
    if day is None:
        return fields[0], fields[-2], fields[-1]
    if re.fullmatch(r"\d\d?:\d\d(:\d\d)?", fields[day + 1]):  # it identifies an aftershock
        return " ".join(fields[: day + 2]), ", ".join(fields[day + 2 : -1]), fields[-1]
    return ", ".join(fields[:day]), ", ".join(fields[day + 1 : -1]), fields[-1]


def _find_count(lines: list[str]) -> tuple[int, re.Match[str]] | None:
    """Return the index and the match of the line of NPTS and DT, or None.

    It must follow the line that names the content.
    """
    previous_line = ""
    for index, line in enumerate(lines[:20]):
        match = _NEW_COUNT_LINE.search(line) or _OLD_COUNT_LINE.search(line)
        if match and _CONTENT.search(previous_line):
            return index, match
        if line.strip():
            previous_line = line
    return None
