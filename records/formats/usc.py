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
    """Return whether the file has a volume's title, a component, and Caltech's integers."""
    lines = text.read_lines(source, 16384)
    if not any(map(_TITLE.match, lines[:6])):
        return False
    return bool(fortran.first_match(_COMPONENT, lines)) and any(map(caltech.INTEGERS.match, lines))


def read_format(source: text.Source, **_: object) -> Stream:
    """Return a trace for each component. Most files hold only one."""
    lines = text.read_lines(source)
    return Stream([_component(lines, span) for span in fortran.sections(lines, _TITLE)])


def _component(lines: list[str], span: range) -> Trace:
    """Return the trace of the component in the lines of `span`."""
    end = fortran.find_line(_END, lines, span)
    if end is not None:
        fortran.require_blank(lines, range(end + 1, span.stop))
        span = range(span.start, end)
    header_lines = [line[:_TEXT_WIDTH] for line in caltech.text_header(lines, span)]
    corrected = header_lines[0].strip().upper().startswith("CORRECTED")
    samples = caltech.samples(lines, span, corrected=corrected)
    if corrected:
        caltech.require_whole_blocks(lines, span)
    below_titles = [line for line in header_lines if not _TITLE.match(line)]
    station = fortran.first_match(r"^\s*station(.*)", header_lines)
    epicentre, site = (
        _coordinates(fortran.first_match(r"^\s*epicenter(.*)", header_lines)),
        _coordinates(station),
    )
    return make_trace(
        samples.values,
        samples.dt,
        si=samples.si,
        event=" ".join(" ".join(below_titles[:2]).split()),
        station=fortran.first_match(r"(?:#|no\.) *(\w+)", [station]),
        magnitude=facts.magnitude(
            text.as_number(fortran.first_match(r"^magnitude *= *(\S+)", header_lines))
        ),
        distance_km=facts.distance_between(epicentre, site) if epicentre and site else None,
        raw=not corrected,
        history=samples.history,
        warnings=samples.warnings,
        **agency.direction(fortran.first_match(_COMPONENT, header_lines)),
    )


def _coordinates(words: str) -> tuple[float, float] | None:
    """Return latitude and longitude, from degrees, minutes and seconds: `34 06 52N, 118 22 47W`."""
    match = _PLACE.search(words)
    if match is None:
        return None
    north = int(match[1]) + int(match[2]) / 60 + int(match[3]) / 3600
    east = int(match[5]) + int(match[6]) / 60 + int(match[7]) / 3600
    return (north if match[4] == "N" else -north), (east if match[8] == "E" else -east)
