"""The Italian Civil Protection's `.cor.acc`: `Key : value` lines, the unit, then the samples."""

import re

from obspy import Stream

from records import limits, text
from records.errors import RecordError
from records.formats import agency, fortran
from records.messages import Message
from records.traces import make_trace

_STEP = r"^ *Time Increment *\(s\w*\) *:"
_COUNT = r"^\s*Number of Data *:"
# The files spell it "Accelaration", so the unit alone tells the quantity.
_CONTENT = re.compile(r"\s*\w+ time series in +(\S+)", re.I)
_UNCORRECTED = re.compile(r"\b(un|not )(corrected|processed|filtered)|^(raw|none|no)\b", re.I)
_LONGEST_HEADER = 60  # lines


def is_format(source: text.Source) -> bool:
    """Return whether the file has this header's keys, and the line that names its content."""
    header_lines = text.read_lines(source, 8192)[:_LONGEST_HEADER]
    key = fortran.first_match(f"({_STEP}|{_COUNT})", header_lines)
    return bool(key) and any(map(_CONTENT.match, header_lines))


def read_format(source: text.Source, **_: object) -> Stream:
    """Return the file's one trace."""
    lines = text.read_lines(source)
    content_line = fortran.find_line(_CONTENT, lines, range(min(len(lines), _LONGEST_HEADER)))
    if content_line is None:
        raise RecordError(
            Message(
                "dpc_content_line_missing",
                "no line names the time series and its unit. Get a fresh copy",
            )
        )
    header_lines, body = lines[:content_line], range(content_line + 1, len(lines))

    def header_text(key: str) -> str:
        return fortran.first_match(rf"^ *{key}[^:]*:(.*)", header_lines)

    quantity, size = agency.unit(fortran.first_match(_CONTENT.pattern, [lines[content_line]]))
    dt = agency.stated_number(_STEP, lines, range(content_line), "Time Increment")
    count = agency.stated_number(_COUNT, lines, range(content_line), "Number of Data")
    limits.require_samples(count)
    samples = fortran.reals(lines, body) * size
    text.require_count(samples.size, count, "Number of Data", fortran.last_line(lines, body))

    warnings: tuple[str, ...] = ()
    peak_unit = fortran.first_match(r"^ *PGA *\((.+?)\)", header_lines)
    if peak_unit and quantity == "acceleration":
        warnings = agency.peak_warning(header_text("PGA"), agency.unit(peak_unit)[1], samples)
    processing = header_text("Processing")
    trace = make_trace(
        samples,
        dt,
        quantity=quantity,
        event=header_text(r"Event\sDate"),
        network=header_text("Network").partition("(")[0].strip(),
        station=header_text(r"Station\sCode").partition("/")[0].strip(),
        raw=not processing or _UNCORRECTED.search(processing) is not None,
        warnings=warnings,
        **agency.direction(header_text("Orientation")),
    )
    return Stream([trace])
