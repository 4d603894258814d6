"""CSMIP V1 and V2, and RENADIC's V1: channels in Caltech's layout, each ended by `/&`."""

import re
from itertools import pairwise

from obspy import Stream, Trace

from records import facts, text
from records.errors import NotAccelerationError
from records.formats import agency, caltech, common_errors, fortran
from records.traces import make_trace

_TITLE = re.compile(
    r"\s*((UN)?CORRECTED ACCELEROGRAM|RESPONSE AND FOURIER AMPLITUDE SPECTRA)", re.I
)
_NO_CLOCK = "01/01/1980 0:00:00"  # the date of a recorder that has no clock
_NO_PLACE = re.compile(r"(?<![\d.])0\.0+ ?N[ ,]+0\.0+ ?E")  # as RENADIC writes an unknown one


def is_format(source: text.Source) -> bool:
    """Return whether the file opens with CSMIP's title, and names a channel."""
    lines = text.read_lines(source, 4096)
    return any(map(_TITLE.match, lines[:6])) and bool(
        fortran.first_match(r"\bchan *(\d+) *:", lines)
    )


def read_format(source: text.Source, **_: object) -> Stream:
    """Return a trace for each channel."""
    lines = text.read_lines(source)
    if "SPECTRA" in fortran.first_match(_TITLE.pattern, lines[:6]).upper():
        raise NotAccelerationError("response spectrum")
    spans = caltech.channels(lines)
    return Stream([_channel(lines, span, len(spans)) for span in spans])


def _channel(lines: list[str], span: range, channels: int) -> Trace:
    """Return the trace of the channel in `span`. The file holds `channels` of them."""
    title_line = fortran.find_line(_TITLE, lines, span)
    if title_line is None:
        raise common_errors.channel_title_expected(span.start + 1)
    span = range(title_line, span.stop)
    header_lines = caltech.text_header(lines, span)
    raw = header_lines[0].strip().upper().startswith("UN")
    samples = caltech.samples(lines, span, corrected=not raw)
    station = fortran.first_match(r"^station (?:no|id)\.(.*)", header_lines)
    origin = fortran.first_match(r"^(hypocenter.*)", header_lines)
    has_coordinates = not _NO_PLACE.search(f"{origin} {station}")
    return make_trace(
        samples.values,
        samples.dt,
        si=samples.si,
        event=_event(header_lines),
        station=_station(station, header_lines),
        magnitude=facts.magnitude_in(origin),
        distance_km=facts.distance_in(origin, station) if has_coordinates else None,
        raw=raw,
        history=samples.history,
        warnings=facts.many_channels_warning(channels) + samples.warnings,
        **agency.direction(fortran.first_match(r"^chan *\d+ *: *([^\s(]+(?: deg)?)", header_lines)),
    )


def _station(station_line: str, header_lines: list[str]) -> str:
    """Return the station's number or, where the latitude stands in its place, the name below it."""
    number = station_line.partition(" ")[0]
    if not re.fullmatch(r"\d+\.\d+[NS],?", number):
        return number
    for line, below in pairwise(header_lines):
        if line.lower().startswith("station"):
            return re.split(r" +S/N|\s{3}", below.strip())[0]
    return ""


def _event(header_lines: list[str]) -> str:
    """Return the line below the titles, and the next line if it gives the date."""
    below = [
        re.split(r"\s{3}|\(", line.strip())[0] for line in header_lines if not _TITLE.match(line)
    ]
    name, date = [*below, "", ""][:2]
    has_year = re.search(r"\b\d{4}\b", date)
    if not has_year or date.startswith(_NO_CLOCK):
        date = ""
    return " ".join(f"{name} {date}".split())
