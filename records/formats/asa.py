"""Mexico's ASA 2.0: `KEY : value` lines in Spanish, then a column of raw samples for each channel.

A key that ends in `C1-C6` or `C7-C12` has a value for each channel, as in `/0.01/0.01/0.01`.
"""

import re
from typing import Any

import numpy as np
from obspy import Stream

from records import facts, limits, text
from records.errors import RecordError
from records.formats import agency, fortran
from records.measures import Array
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
    """Whether the file opens with the title of the standard."""
    return any(map(_TITLE.match, text.read_lines(source, 8192)[:40]))


def read_format(source: text.Source, **_: object) -> Stream:
    """A trace for each channel."""
    lines = text.read_lines(source)
    top, bottom = _rulers(lines)
    head = lines[:top]
    counts = _numbers(_COUNT, head)
    limits.require_samples(max(counts))
    channels = len(counts)
    steps = _steps(head, channels)
    table = _table(lines, range(bottom + 1, len(lines)), counts)
    spelling = fortran.first(r"^ *UNIDADES DE LOS DATOS[^:]*:([^(]*)", head)
    quantity, size = agency.unit(spelling) if spelling else ("acceleration", 1.0)

    labels = _words("ORIENTACI", head, channels)
    titles = lines[fortran.last_line(lines, range(bottom)) - 1].split()
    if len(titles) != channels:
        titles = [""] * channels
    peaks = _words(r"ACEL\. MAX\. *\(Gal\)", head, channels)
    lengths = _words(r"DURACI.{1,2}N DEL REGISTRO", head, channels)
    described = _described(head)
    common_warnings = facts.many_channels(channels) + _quality_warning(head)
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
            **described,
        )
        traces.append(trace)
    return Stream(traces)


def _rulers(lines: list[str]) -> tuple[int, int]:
    """The indices of the lines of dashes above and below the titles of the columns."""
    start = fortran.find(_DATA, lines, range(len(lines)))
    if start is not None:
        rows = fortran.filled(lines, range(start, min(start + 20, len(lines))))
        rulers = [at for at in rows if _RULER.match(lines[at])]
        if len(rulers) >= 2:
            return rulers[0], rulers[1]
    raise RecordError(
        f"line {text.last_line(lines)}: the file ends, and no table follows DATOS DE ACELERACION. "
        "It was cut short or edited: get a fresh copy"
    )


def _entries(key: str, head: list[str]) -> list[tuple[str, int]]:
    """Each channel's value for a key, with the number of its line."""
    pattern = re.compile(rf"\s*{key}[^:]*:(.*)", re.I)
    found = []
    for at, line in enumerate(head, 1):
        match = pattern.match(line[:200])
        if match and match[1].strip(" \t/"):
            words = match[1].strip().removeprefix("/").rstrip("/ ").split("/")
            found += [(word.strip(), at) for word in words]
    return found


def _words(key: str, head: list[str], channels: int) -> list[str]:
    """Each channel's value for a key that may be missing."""
    words = [word for word, _ in _entries(key, head)]
    return words if len(words) == channels else [""] * channels


def _numbers(key: str, head: list[str]) -> list[float]:
    """Each channel's number for a key that must be there."""
    numbers = [text.number(word, line) for word, line in _entries(key, head)]
    if not numbers:
        raise RecordError(f"the header has no {key}. Get a fresh copy of the file")
    return numbers


def _steps(head: list[str], channels: int) -> list[float]:
    """Each channel's time step. The header rounds it, so the rate serves where they agree."""
    steps = _numbers(_STEP, head)
    if len(steps) != channels:
        raise RecordError(
            f"line {_entries(_STEP, head)[0][1]}: it gives {len(steps)} time steps for {channels} "
            "channels. Get a fresh copy"
        )
    for channel, word in enumerate(_words(r"VEL\. DE MUESTREO", head, channels)):
        rate = text.as_number(word)
        if rate and abs(rate * steps[channel] - 1) <= RATE_TOLERANCE:
            steps[channel] = 1 / rate
    return steps


def _table(lines: list[str], body: range, counts: list[float]) -> Array:
    """The samples, with a column for each channel."""
    rows = fortran.filled(lines, body)
    values = fortran.reals(lines, body)
    for at in rows:
        found = lines[at].count(".") + lines[at].count(",")
        if found != len(counts) and len(text.words(lines[at])) != len(counts):
            raise RecordError(
                f"line {at + 1} does not hold a value for each of the {len(counts)} channels. "
                "It was cut short or edited: get a fresh copy"
            )
    last = fortran.last_line(lines, body)
    if not max(counts) <= len(rows) <= max(counts) + SPARE_ROWS:
        text.require_count(len(rows), max(counts), _COUNT, last)
    text.require_count(values.size, len(rows) * len(counts), _COUNT, last)
    return np.reshape(values, (len(rows), len(counts)))


def _direction(label: str, title: str) -> tuple[dict[str, Any], tuple[str, ...]]:
    """From the header's label, such as `N90E` or `V`, checked against the column's title."""
    stated = agency.direction(label.partition(";")[0].strip())
    titled = agency.direction(title.partition(";")[0])
    if stated["orientation"] == "unknown":
        return titled, ()
    if titled["orientation"] in ("unknown", stated["orientation"]):
        return stated, ()
    warning = f'the header calls it "{label}" and its column is titled "{title}"'
    return {"component": "", "orientation": "unknown", "azimuth": None}, (warning,)


def _quality_warning(head: list[str]) -> tuple[str, ...]:
    quality = re.search(r"CALIDAD DEL ACELEROGRAMA(.{0,1000}?)(?:====|$)", " ".join(head), re.I)
    if quality and _UNRELIABLE.search(quality[1]):
        return ("its header rates it as incomplete or unreliable: see CALIDAD DEL ACELEROGRAMA",)
    return ()


def _described(head: list[str]) -> dict[str, Any]:
    """The earthquake and the station."""

    def said(key: str) -> str:
        return fortran.first(rf"^ *{key}[^:]*:(.*)", head)

    epicentre, site = _place("DEL EPICENTRO", head), _place("DE LA ESTACI", head)
    magnitudes = said("MAGNITUD")
    unnamed = text.as_number(fortran.first(r"\bM *= *([\d.]+)", [magnitudes]))
    return {
        "event": f"{said('FECHA DEL SISMO')} {said('HORA EPICENTRO')}".strip(),
        "station": said("CLAVE DE LA ESTACI"),
        "magnitude": facts.magnitude_in(magnitudes) or facts.magnitude(unnamed),
        "distance_km": facts.distance_between(epicentre, site) if epicentre and site else None,
    }


def _place(key: str, head: list[str]) -> tuple[float, float] | None:
    """Latitude and longitude, from two lines such as `16.848 LAT. N` and `99.851 LONG. W`."""
    start = fortran.find(re.compile(rf"\s*COORDENADAS {key}", re.I), head, range(len(head)))
    if start is None:
        return None
    words = " ".join(line[:200] for line in head[start : start + 3])
    north = re.search(r"(\d+\.?\d*) +LAT\.? *([NS])", words)
    east = re.search(r"(\d+\.?\d*) +LONG\.? *([EWO])", words)
    if north is None or east is None:
        return None
    return (
        float(north[1]) if north[2] == "N" else -float(north[1]),
        float(east[1]) if east[2] == "E" else -float(east[1]),
    )
