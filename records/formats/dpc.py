"""The Italian Civil Protection's `.cor.acc`: `Key : value` lines, the unit, then the samples."""

import re

from obspy import Stream

from records import limits, text
from records.errors import RecordError
from records.formats import agency, fortran
from records.traces import make_trace

_STEP = r"^ *Time Increment *\(s\w*\) *:"
_COUNT = r"^\s*Number of Data *:"
# The files spell it "Accelaration", so the unit alone tells the quantity.
_CONTENT = re.compile(r"\s*\w+ time series in +(\S+)", re.I)
_UNCORRECTED = re.compile(r"\b(un|not )(corrected|processed|filtered)|^(raw|none|no)\b", re.I)
_LONGEST_HEADER = 60  # lines


def is_format(source: text.Source) -> bool:
    """Whether the file opens with this header's keys, and the line that names its content."""
    head = text.read_lines(source, 8192)[:_LONGEST_HEADER]
    keyed = fortran.first(f"({_STEP}|{_COUNT})", head)
    return bool(keyed) and any(map(_CONTENT.match, head))


def read_format(source: text.Source, **_: object) -> Stream:
    """The file's one trace."""
    lines = text.read_lines(source)
    content = fortran.find(_CONTENT, lines, range(min(len(lines), _LONGEST_HEADER)))
    if content is None:
        raise RecordError("no line names the time series and its unit. Get a fresh copy")
    head, body = lines[:content], range(content + 1, len(lines))

    def said(key: str) -> str:
        return fortran.first(rf"^ *{key}[^:]*:(.*)", head)

    quantity, size = agency.unit(fortran.first(_CONTENT.pattern, [lines[content]]))
    dt = agency.stated_number(_STEP, lines, range(content), "Time Increment")
    count = agency.stated_number(_COUNT, lines, range(content), "Number of Data")
    limits.require_samples(count)
    samples = fortran.reals(lines, body) * size
    text.require_count(samples.size, count, "Number of Data", fortran.last_line(lines, body))

    warnings: tuple[str, ...] = ()
    peak_unit = fortran.first(r"^ *PGA *\((.+?)\)", head)
    if peak_unit and quantity == "acceleration":
        warnings = agency.peak_warning(said("PGA"), agency.unit(peak_unit)[1], samples)
    processing = said("Processing")
    trace = make_trace(
        samples,
        dt,
        quantity=quantity,
        event=said(r"Event\sDate"),
        network=said("Network").partition("(")[0].strip(),
        station=said(r"Station\sCode").partition("/")[0].strip(),
        raw=not processing or _UNCORRECTED.search(processing) is not None,
        warnings=warnings,
        **agency.direction(said("Orientation")),
    )
    return Stream([trace])
