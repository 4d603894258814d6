"""Mexico's ASA 2.0: `KEY : value` lines in Spanish, then a column of raw samples for each channel.

A key that ends in `C1-C6` or `C7-C12` has a value for each channel, as in `/0.01/0.01/0.01`.
"""

import re
from typing import Any

import numpy as np
from obspy import Stream

from records import facts, limits, text
from records.errors import RecordError
from records.formats import agency, common_errors, fortran
from records.measures import Array
from records.messages import Message
from records.traces import make_trace

SPARE_ROWS = 5  # the agencies' own files may hold a few more rows than their header counts
RATE_TOLERANCE = 0.05  # between the rate and the rounded time step

_TITLE = re.compile(r"\s*ARCHIVO EST.{1,2}NDAR DE ACELERACI", re.I)
_DATA = re.compile(r"\s*DATOS DE ACELERACI", re.I)
_RULER = re.compile(r"\s*-{5,}\+")
_COUNT = "NUM. TOTAL DE MUESTRAS"
_STEP = "INTERVALO DE MUESTREO"
_UNRELIABLE = re.compile(r"NO\s+CONFIABLE|INCOMPLETO\s+EN\s+SU\s+PARTE\s+INTENSA", re.I)


def is_format(source: text.Source) -> bool:
    """Return whether the file opens with the title of the standard."""
    return any(map(_TITLE.match, text.read_lines(source, 8192)[:40]))


def read_format(source: text.Source, **_: object) -> Stream:
    """Return a trace for each channel."""
    lines = text.read_lines(source)
    top, bottom = _dashed_lines(lines)
    header_lines = lines[:top]
    counts = _numbers(_COUNT, header_lines)
    limits.require_samples(max(counts))
    channels = len(counts)
    steps = _steps(header_lines, channels)
    table = _table(lines, range(bottom + 1, len(lines)), counts)
    spelling = fortran.first_match(r"^ *UNIDADES DE LOS DATOS[^:]*:([^(]*)", header_lines)
    quantity, size = agency.unit(spelling) if spelling else ("acceleration", 1.0)

    labels = _words("ORIENTACI", header_lines, channels)
    titles = lines[fortran.last_line(lines, range(bottom)) - 1].split()
    if len(titles) != channels:
        titles = [""] * channels
    peaks = _words(r"ACEL\. MAX\. *\(Gal\)", header_lines, channels)
    lengths = _words(r"DURACI.{1,2}N DEL REGISTRO", header_lines, channels)
    record_fields = _event_and_station(header_lines)
    common_warnings = facts.many_channels_warning(channels) + _quality_warning(header_lines)
    traces = []
    for channel, column in enumerate(table.T):
        samples = column * size
        direction, warnings = _direction(labels[channel], titles[channel])
        if spelling:
            warnings += agency.peak_warning(peaks[channel], 0.01, samples)
        dt = steps[channel]
        length = text.as_number(lengths[channel])
        warnings += agency.length_warning(length, samples, dt, rounding=SPARE_ROWS * dt)
        trace = make_trace(
            samples,
            dt,
            quantity=quantity,
            si=bool(spelling),
            raw=True,
            warnings=common_warnings + warnings,
            **direction,
            **record_fields,
        )
        traces.append(trace)
    return Stream(traces)


def _dashed_lines(lines: list[str]) -> tuple[int, int]:
    """Return the indices of the lines of dashes above and below the titles of the columns."""
    start = fortran.find_line(_DATA, lines, range(len(lines)))
    if start is not None:
        rows = fortran.filled_lines(lines, range(start, min(start + 20, len(lines))))
        rulers = [index for index in rows if _RULER.match(lines[index])]
        if len(rulers) >= 2:
            return rulers[0], rulers[1]
    raise RecordError(
        Message(
            "asa_table_missing",
            "line {line}: the file ends, and no table follows DATOS DE ACELERACION. It was cut "
            "short or edited: get a fresh copy",
            line=text.last_line(lines),
        )
    )


def _entries(key: str, header_lines: list[str]) -> list[tuple[str, int]]:
    """Return each channel's value for a key, with the number of its line."""
    pattern = re.compile(rf"\s*{key}[^:]*:(.*)", re.I)
    entries = []
    for line_number, line in enumerate(header_lines, 1):
        match = pattern.match(line[:200])
        if match and match[1].strip(" \t/"):
            words = match[1].strip().removeprefix("/").rstrip("/ ").split("/")
            entries += [(word.strip(), line_number) for word in words]
    return entries


def _words(key: str, header_lines: list[str], channels: int) -> list[str]:
    """Return each channel's value for an optional key, or empty strings if it is missing."""
    words = [word for word, _ in _entries(key, header_lines)]
    return words if len(words) == channels else [""] * channels


def _numbers(key: str, header_lines: list[str]) -> list[float]:
    """Return each channel's number for a required key."""
    numbers = [text.number(word, line) for word, line in _entries(key, header_lines)]
    if not numbers:
        raise common_errors.missing_header_key(key)
    return numbers


def _steps(header_lines: list[str], channels: int) -> list[float]:
    """Return each channel's time step (s).

    The header rounds the step, so 1 / rate is used where the two agree.
    """
    steps = _numbers(_STEP, header_lines)
    if len(steps) != channels:
        _, line = _entries(_STEP, header_lines)[0]
        raise RecordError(
            Message(
                "asa_step_count_differs",
                "line {line}: it gives {steps} time steps for {channels} channels. Get a fresh "
                "copy",
                line=line,
                steps=len(steps),
                channels=channels,
            )
        )
    for channel, word in enumerate(_words(r"VEL\. DE MUESTREO", header_lines, channels)):
        rate = text.as_number(word)
        if rate and abs(rate * steps[channel] - 1) <= RATE_TOLERANCE:
            steps[channel] = 1 / rate
    return steps


def _table(lines: list[str], body: range, counts: list[float]) -> Array:
    """Return the samples, with a column for each channel."""
    rows = fortran.filled_lines(lines, body)
    values = fortran.reals(lines, body)
    for index in rows:
        decimal_marks = lines[index].count(".") + lines[index].count(",")
        if decimal_marks != len(counts) and len(text.words(lines[index])) != len(counts):
            raise RecordError(
                Message(
                    "asa_row_incomplete",
                    "line {line} does not hold a value for each of the {channels} channels. It "
                    "was cut short or edited: get a fresh copy",
                    line=index + 1,
                    channels=len(counts),
                )
            )
    last_line = fortran.last_line(lines, body)
    if not max(counts) <= len(rows) <= max(counts) + SPARE_ROWS:
        text.require_count(len(rows), max(counts), _COUNT, last_line)
    text.require_count(values.size, len(rows) * len(counts), _COUNT, last_line)
    return np.reshape(values, (len(rows), len(counts)))


def _direction(label: str, title: str) -> tuple[dict[str, Any], tuple[str, ...]]:
    """Return a channel's direction, and a warning if the header and the column disagree.

    `label` is the header's name for the channel, such as `N90E` or `V`. `title` heads its column.
    """
    from_label = agency.direction(label.partition(";")[0].strip())
    from_title = agency.direction(title.partition(";")[0])
    if from_label["orientation"] == "unknown":
        return from_title, ()
    if from_title["orientation"] in ("unknown", from_label["orientation"]):
        return from_label, ()
    warning = Message(
        "asa_direction_conflict",
        'its direction is unknown: the header calls it "{label}" and its column is titled '
        '"{title}"',
        label=label,
        title=title,
    )
    return {"component": "", "orientation": "unknown", "azimuth": None}, (warning,)


def _quality_warning(header_lines: list[str]) -> tuple[str, ...]:
    """Return a warning if the agency rates the record as incomplete or unreliable."""
    quality = re.search(
        r"CALIDAD DEL ACELEROGRAMA(.{0,1000}?)(?:====|$)", " ".join(header_lines), re.I
    )
    if quality and _UNRELIABLE.search(quality[1]):
        warning = Message(
            "asa_rated_unreliable",
            "its header rates it as incomplete or unreliable: see CALIDAD DEL ACELEROGRAMA",
        )
        return (warning,)
    return ()


def _event_and_station(header_lines: list[str]) -> dict[str, Any]:
    """Return the fields of a Record that describe the earthquake and the station."""

    def header_text(key: str) -> str:
        return fortran.first_match(rf"^ *{key}[^:]*:(.*)", header_lines)

    epicentre, site = (
        _coordinates("DEL EPICENTRO", header_lines),
        _coordinates("DE LA ESTACI", header_lines),
    )
    magnitudes = header_text("MAGNITUD")
    magnitude_of_no_scale = text.as_number(fortran.first_match(r"\bM *= *([\d.]+)", [magnitudes]))
    return {
        "event": f"{header_text('FECHA DEL SISMO')} {header_text('HORA EPICENTRO')}".strip(),
        "station": header_text("CLAVE DE LA ESTACI"),
        "magnitude": facts.magnitude_in(magnitudes) or facts.magnitude(magnitude_of_no_scale),
        "distance_km": facts.distance_between(epicentre, site) if epicentre and site else None,
    }


def _coordinates(key: str, header_lines: list[str]) -> tuple[float, float] | None:
    """Return latitude and longitude, from two lines such as `16.8 LAT. N` and `99.8 LONG. W`."""
    start = fortran.find_line(
        re.compile(rf"\s*COORDENADAS {key}", re.I), header_lines, range(len(header_lines))
    )
    if start is None:
        return None
    words = " ".join(line[:200] for line in header_lines[start : start + 3])
    north = re.search(r"(\d+\.?\d*) +LAT\.? *([NS])", words)
    east = re.search(r"(\d+\.?\d*) +LONG\.? *([EWO])", words)
    if north is None or east is None:
        return None
    return (
        float(north[1]) if north[2] == "N" else -float(north[1]),
        float(east[1]) if east[2] == "E" else -float(east[1]),
    )
