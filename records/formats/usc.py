"""USC's Volumes 1 and 2: Caltech's layout, with `COMP` for the direction and no closing mark."""

import re

from obspy import Stream, Trace

from records import facts, text
from records.formats import agency, caltech, fortran
from records.traces import make_trace

_TITLE = re.compile(r"\s*(FILE +\d+ +OF +UN|(UN)?)CORRECTED ACCELEROGRAM", re.I)
_END = re.compile(r"\s*/&")
_COMPONENT = r"^ *COMP +(\S+(?: \S+)*)"
_PLACE = re.compile(r"(\d+) +(\d+) +(\d+) *([NS]),? +(\d+) +(\d+) +(\d+) *([EW])")
_TEXT_WIDTH = 72  # columns; after them a line states its own length


def is_format(source: text.Source) -> bool:
    """Whether the file opens with a volume's title, names a component, and has its integers."""
    lines = text.read_lines(source, 16384)
    if not any(map(_TITLE.match, lines[:6])):
        return False
    return bool(fortran.first(_COMPONENT, lines)) and any(map(caltech.INTEGERS.match, lines))


def read_format(source: text.Source, **_: object) -> Stream:
    """A trace for each component. A file mostly holds one."""
    lines = text.read_lines(source)
    return Stream([_component(lines, span) for span in fortran.sections(lines, _TITLE)])


def _component(lines: list[str], span: range) -> Trace:
    end = fortran.find(_END, lines, span)
    if end is not None:
        fortran.require_blank(lines, range(end + 1, span.stop))
        span = range(span.start, end)
    head = [line[:_TEXT_WIDTH] for line in caltech.text_header(lines, span)]
    corrected = head[0].strip().upper().startswith("CORRECTED")
    samples = caltech.samples(lines, span, corrected=corrected)
    if corrected:
        caltech.require_whole_blocks(lines, span)
    below_titles = [line for line in head if not _TITLE.match(line)]
    station = fortran.first(r"^\s*station(.*)", head)
    epicentre, site = _place(fortran.first(r"^\s*epicenter(.*)", head)), _place(station)
    return make_trace(
        samples.values,
        samples.dt,
        si=samples.si,
        event=" ".join(" ".join(below_titles[:2]).split()),
        station=fortran.first(r"(?:#|no\.) *(\w+)", [station]),
        magnitude=facts.magnitude(text.as_number(fortran.first(r"^magnitude *= *(\S+)", head))),
        distance_km=facts.distance_between(epicentre, site) if epicentre and site else None,
        raw=not corrected,
        history=samples.history,
        warnings=samples.warnings,
        **agency.direction(fortran.first(_COMPONENT, head)),
    )


def _place(words: str) -> tuple[float, float] | None:
    """Latitude and longitude, from degrees, minutes and seconds: `34 06 52N, 118 22 47W`."""
    match = _PLACE.search(words)
    if match is None:
        return None
    north = int(match[1]) + int(match[2]) / 60 + int(match[3]) / 3600
    east = int(match[5]) + int(match[6]) / 60 + int(match[7]) / 3600
    return (north if match[4] == "N" else -north), (east if match[8] == "E" else -east)
