"""ESM, ITACA and AFAD ASCII: `KEY: value` lines, then the samples."""

import re
from datetime import UTC, datetime

from obspy import Stream

from records import facts, limits, text
from records.errors import NotAccelerationError, RecordError
from records.formats import common_errors
from records.messages import Message
from records.traces import header_peak_warning, make_trace
from records.units import UNITS, quantity_of, size_of

_NAMELESS = ("", "NONE", "NONAME")


def is_format(source: text.Source) -> bool:
    """Return whether the file opens with the keys of this family of headers."""
    keys = {line.partition(":")[0].strip().upper() for line in text.read_lines(source, 16384)}
    return len(keys & {"EVENT_NAME", "STATION_CODE", "SAMPLING_INTERVAL_S", "NDATA"}) >= 2


def read_format(source: text.Source, **_: object) -> Stream:
    """Return the file's one trace, with its whole header in `stats.esm`."""
    lines = text.read_lines(source)
    header, line_numbers, start = _header(lines)

    def header_number(key: str) -> float:
        if not header.get(key):
            raise common_errors.missing_header_key(key)
        return text.number(header[key], line_numbers[key])

    data_type, unit = header.get("DATA_TYPE", "").lower(), header.get("UNITS", "")
    if "spectrum" in data_type:
        raise NotAccelerationError("response spectrum")
    quantity = next((name for name in UNITS if name in data_type), None) or quantity_of(unit)
    if quantity is None:
        raise RecordError(
            Message(
                "esm_data_type_missing",
                "the header has no DATA_TYPE that names a motion. Get a fresh copy",
            )
        )
    dt, count = header_number("SAMPLING_INTERVAL_S"), header_number("NDATA")
    limits.require_samples(count)
    values = text.samples(lines, start)
    text.require_count(values.size, count, "NDATA", text.last_line(lines))
    if unit:
        values = values * size_of(unit, quantity)

    peak = text.as_number(header.get("PGA_CM/S^2", ""))
    magnitudes = (text.as_number(header.get(f"MAGNITUDE_{scale}", "")) for scale in "WLS")
    baseline = header.get("AAD_BASELINE_CORRECTION") or header.get("BASELINE_CORRECTION", "")
    trace = make_trace(
        values,
        dt,
        quantity=quantity,
        si=bool(unit),
        event=_event(header),
        magnitude=facts.magnitude(*magnitudes),
        distance_km=facts.distance(text.as_number(header.get("EPICENTRAL_DISTANCE_KM", ""))),
        ground=facts.ground(header.get("SITE_CLASSIFICATION_EC8", "")),
        network=header.get("NETWORK", ""),
        station=header.get("STATION_CODE", ""),
        component=header.get("STREAM") or header.get("COMPONENT", ""),
        start=_start(header.get("DATE_TIME_FIRST_SAMPLE_YYYYMMDD_HHMMSS", "")),
        citation=header.get("DATA_CITATION", ""),
        raw="unprocessed" in data_type or "NOT REMOVED" in baseline.upper(),
        warnings=header_peak_warning(peak, values) if unit and quantity == "acceleration" else (),
    )
    trace.stats.esm = header
    return Stream([trace])


def _header(lines: list[str]) -> tuple[dict[str, str], dict[str, int], int]:
    """Return each key's value, each key's line number, and the index of the first sample's line."""
    header: dict[str, str] = {}
    line_numbers: dict[str, int] = {}
    for index, line in enumerate(lines):
        key, colon, value = line.partition(":")
        if colon:
            header[key.strip().upper()] = value.strip()
            line_numbers[key.strip().upper()] = index + 1
        elif "NDATA" in header and line.strip():
            return header, line_numbers, index
    return header, line_numbers, len(lines)


def _event(header: dict[str, str]) -> str:
    """Return the earthquake's name, followed by its code or its time.

    The name alone is not enough: many earthquakes share one such as CENTRAL_ITALY.
    """
    name = header.get("EVENT_NAME", "")
    when = (header.get(key, "") for key in ("EVENT_DATE_YYYYMMDD", "EVENT_TIME_HHMMSS"))
    code = header.get("EVENT_ID") or " ".join(when)
    if name.upper() in _NAMELESS:
        name = ""
    return f"{name} {code}".strip()


def _start(stamp: str) -> datetime | None:
    """Return the first sample's time, from `20090406_013227.000` or `2023/02/06 01:17:09.17`."""
    digits = re.sub(r"[^\d.]", "", stamp)
    whole, _, fraction = digits.partition(".")
    try:
        moment = datetime.strptime(f"{whole}.{fraction[:6] or 0}", "%Y%m%d%H%M%S.%f")
    except ValueError:
        return None
    return moment.replace(tzinfo=UTC)
