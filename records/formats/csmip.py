"""CSMIP V1 and V2, and RENADIC's V1: channels in Caltech's layout, each ended by `/&`."""

import re
from itertools import pairwise

from obspy import Stream, Trace

from records import facts, text
from records.errors import NotAccelerationError, RecordError
from records.formats import agency, caltech, fortran
from records.traces import make_trace

_TITLE = re.compile(
    r"\s*((UN)?CORRECTED ACCELEROGRAM|RESPONSE AND FOURIER AMPLITUDE SPECTRA)", re.I
)
_NO_PLACE = re.compile(r"(?<![\d.])0\.0+ ?N[ ,]+0\.0+ ?E")  # as RENADIC writes an unknown one


def is_format(source: text.Source) -> bool:
    """Whether the file opens with CSMIP's title, and names a channel."""
    lines = text.read_lines(source, 4096)
    return any(map(_TITLE.match, lines[:6])) and bool(fortran.first(r"\bchan *(\d+) *:", lines))


def read_format(source: text.Source, **_: object) -> Stream:
    """A trace for each channel."""
    lines = text.read_lines(source)
    if "SPECTRA" in fortran.first(_TITLE.pattern, lines[:6]).upper():
        raise NotAccelerationError("response spectrum")
    spans = caltech.channels(lines)
    return Stream([_channel(lines, span, len(spans)) for span in spans])


def _channel(lines: list[str], span: range, channels: int) -> Trace:
    top = fortran.find(_TITLE, lines, span)
    if top is None:
        raise RecordError(f"line {span.start + 1}: it opens no channel. Get a fresh copy")
    span = range(top, span.stop)
    head = caltech.text_header(lines, span)
    raw = head[0].strip().upper().startswith("UN")
    samples = caltech.samples(lines, span, corrected=not raw)
    station = fortran.first(r"^station (?:no|id)\.(.*)", head)
    origin = fortran.first(r"^(hypocenter.*)", head)
    placed = not _NO_PLACE.search(f"{origin} {station}")
    return make_trace(
        samples.values,
        samples.dt,
        si=samples.si,
        event=_event(head),
        station=_station(station, head),
        magnitude=facts.magnitude_in(origin),
        distance_km=facts.distance_in(origin, station) if placed else None,
        raw=raw,
        history=samples.history,
        warnings=facts.many_channels(channels) + samples.warnings,
        **agency.direction(fortran.first(r"^chan *\d+ *: *([^\s(]+(?: deg)?)", head)),
    )


def _station(numbered: str, head: list[str]) -> str:
    """The station's number or, where the latitude stands in its place, the name below it."""
    number = numbered.partition(" ")[0]
    if not re.fullmatch(r"\d+\.\d+[NS],?", number):
        return number
    for line, below in pairwise(head):
        if line.lower().startswith("station"):
            return re.split(r" +S/N|\s{3}", below.strip())[0]
    return ""


def _event(head: list[str]) -> str:
    """The line below the titles, and the next if it gives the date."""
    below = [re.split(r"\s{3}|\(", line.strip())[0] for line in head if not _TITLE.match(line)]
    dated = [line for line in below[1:2] if re.search(r"\b\d{4}\b", line)]
    if dated and dated[0].startswith("01/01/1980 0:00:00"):  # a recorder that has no clock
        dated = []
    return " ".join(" ".join([*below[:1], *dated]).split())
