"""What headers say of the earthquake and the station, as the fields of a Record."""

import re
from collections.abc import Mapping
from typing import Any

from records.messages import Message, phrase
from records.text import as_number

BOREHOLE = Message(
    "sensor_in_borehole",
    "its sensor is down a borehole, where the shaking is weaker than at the surface",
)
IF_HORIZONTAL = phrase('If it is horizontal, add a line such as "Component: NS" above the samples')
"""The remedy that ends each warning that says why a record is, or may be, the vertical."""
FREE_FIELD_CHANNELS = 3


def magnitude(*candidates: float | None) -> float | None:
    """Return the first value that is a magnitude, and not a placeholder such as 0 or -999."""
    for value in candidates:
        if value is not None and 0 < value < 10:
            return round(float(value), 2)
    return None


def distance(km: float | None) -> float | None:
    """Return a distance (km), or None if it is a header's placeholder for a missing value."""
    return round(float(km), 3) if km is not None and 0 <= km <= 20_040 else None


def distance_between(event: tuple[float, float], station: tuple[float, float]) -> float | None:
    """Return the distance (km) on a sphere, from latitudes and longitudes in degrees."""
    from obspy.geodetics import degrees2kilometers, locations2degrees

    if not all(abs(north) <= 90 and abs(east) <= 360 for north, east in (event, station)):
        return None
    return round(float(degrees2kilometers(locations2degrees(*event, *station))), 1)


def distance_in(event: str, station: str) -> float | None:
    """Return the distance (km) between two places written as `34.201N, 116.826W`."""
    pattern = re.compile(r"(\d{1,2}\.\d+) ?([NS])[-, ]+(\d{1,3}\.\d+) ?([EW])", re.I)
    places = []
    for words in (event, station):
        match = pattern.search(words)
        if match is None:
            return None
        latitude = -float(match[1]) if match[2] in "Ss" else float(match[1])
        longitude = -float(match[3]) if match[4] in "Ww" else float(match[3])
        places.append((latitude, longitude))
    return distance_between(*places)


def magnitude_in(words: str) -> float | None:
    """Return the magnitude in a text such as `ML=4.9, Mw=4.8`: Mw, or else ML, or else Ms."""
    matches = (re.search(rf"\bM{kind} ?[=:] *(\d\.?\d*)", words, re.I) for kind in "WLS")
    return magnitude(*(as_number(match[1]) for match in matches if match))


def ground(words: str) -> str:
    """Return the ground type, A to E, that a free text gives, or "" if it gives none.

    >>> [ground(x) for x in ("C*", "B (inferred from geology)", "unknown", "Clay", "B/C")]
    ['C', 'B', '', '', '']
    """
    match = re.fullmatch(r"([A-E])\**(\s*\(.*)?", words.strip().upper())
    return match[1] if match else ""


def many_channels_warning(count: int) -> tuple[str, ...]:
    """Return a warning if a file has more channels than one free-field sensor has."""
    if count <= FREE_FIELD_CHANNELS:
        return ()
    return (
        Message(
            "record_may_be_on_structure",
            "it is one of {count} channels, so it may be on a structure and not on the ground",
            count=count,
        ),
    )


def of_knet(header: Mapping[str, Any], channel: str) -> dict[str, Any]:
    """Return the fields of a Record that ObsPy's `stats.knet` gives."""
    record_fields = {
        "event": header["evot"].strftime("%Y-%m-%d %H:%M UTC"),
        "magnitude": magnitude(header["mag"]),
        "distance_km": distance_between(
            (header["evla"], header["evlo"]), (header["stla"], header["stlo"])
        ),
        "raw": True,
    }
    if channel.endswith("1"):  # KiK-net's sensor 1 is in a borehole, turned by an unknown angle
        record_fields |= {"azimuth": None, "warnings": (BOREHOLE,)}
    return record_fields


def of_sac(header: Mapping[str, Any]) -> dict[str, Any]:
    """Return the fields of a Record that ObsPy's `stats.sac` gives."""
    record_fields: dict[str, Any] = {
        "event": header.get("kevnm", "").strip(),
        "magnitude": magnitude(header.get("mag")),
        "distance_km": distance(header.get("dist")),
    }
    if header.get("cmpinc") in (0, 180):  # CMPINC is the angle from the vertical
        record_fields["orientation"] = "vertical"
    elif -360 <= header.get("cmpaz", -999) <= 360:
        record_fields["azimuth"] = float(header["cmpaz"]) % 360
    return record_fields
