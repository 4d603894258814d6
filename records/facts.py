"""What headers say of the earthquake and the station, as the fields of a Record."""

import re
from collections.abc import Mapping
from typing import Any

from records.text import as_number

BOREHOLE = "its sensor is down a borehole, where the shaking is weaker than at the surface"
IF_HORIZONTAL = 'If it is horizontal, add a line such as "Component: NS" above the samples'
"""The end of each warning that says why a record is, or may be, the vertical."""
FREE_FIELD_CHANNELS = 3


def magnitude(*offered: float | None) -> float | None:
    """The first that is a magnitude, and not a header's mark for none, such as 0 or -999."""
    return next((round(float(m), 2) for m in offered if m is not None and 0 < m < 10), None)


def distance(km: float | None) -> float | None:
    """A distance, unless it is a header's mark for none."""
    return round(float(km), 3) if km is not None and 0 <= km <= 20_040 else None


def distance_between(event: tuple[float, float], station: tuple[float, float]) -> float | None:
    """The distance (km) on a sphere, from latitudes and longitudes in degrees."""
    from obspy.geodetics import degrees2kilometers, locations2degrees

    if not all(abs(north) <= 90 and abs(east) <= 360 for north, east in (event, station)):
        return None
    return round(float(degrees2kilometers(locations2degrees(*event, *station))), 1)


def distance_in(event: str, station: str) -> float | None:
    """The distance (km) between two places written as `34.201N, 116.826W`."""
    pattern = re.compile(r"(\d{1,2}\.\d+) ?([NS])[-, ]+(\d{1,3}\.\d+) ?([EW])", re.I)
    places = [
        (float(m[1]) * (-1 if m[2] in "Ss" else 1), float(m[3]) * (-1 if m[4] in "Ww" else 1))
        for m in map(pattern.search, (event, station))
        if m
    ]
    return distance_between(*places) if len(places) == 2 else None


def magnitude_in(words: str) -> float | None:
    """From text such as `ML=4.9, Mw=4.8`: the moment magnitude, else the local, else Ms."""
    found = (re.search(rf"\bM{kind} ?[=:] *(\d\.?\d*)", words, re.I) for kind in "WLS")
    return magnitude(*(as_number(match[1]) for match in found if match))


def ground(words: str) -> str:
    """The class in free text.

    >>> [ground(x) for x in ("C*", "B (inferred from geology)", "unknown", "Clay", "B/C")]
    ['C', 'B', '', '', '']
    """
    match = re.fullmatch(r"([A-E])\**(\s*\(.*)?", words.strip().upper())
    return match[1] if match else ""


def many_channels(count: int) -> tuple[str, ...]:
    """A warning for the channels of a file that holds more than one sensor's."""
    if count <= FREE_FIELD_CHANNELS:
        return ()
    return (f"it is one of {count} channels, so it may be on a structure and not on the ground",)


def of_knet(header: Mapping[str, Any], channel: str) -> dict[str, Any]:
    """From ObsPy's `stats.knet`. KiK-net's sensor 1 is in a borehole, turned by some angle."""
    found = {
        "event": header["evot"].strftime("%Y-%m-%d %H:%M UTC"),
        "magnitude": magnitude(header["mag"]),
        "distance_km": distance_between(
            (header["evla"], header["evlo"]), (header["stla"], header["stlo"])
        ),
        "raw": True,
    }
    return found | ({"azimuth": None, "warnings": (BOREHOLE,)} if channel.endswith("1") else {})


def of_sac(header: Mapping[str, Any]) -> dict[str, Any]:
    """From ObsPy's `stats.sac`. CMPINC is the angle from the vertical."""
    found: dict[str, Any] = {
        "event": header.get("kevnm", "").strip(),
        "magnitude": magnitude(header.get("mag")),
        "distance_km": distance(header.get("dist")),
    }
    if header.get("cmpinc") in (0, 180):
        found["orientation"] = "vertical"
    elif -360 <= header.get("cmpaz", -999) <= 360:
        found["azimuth"] = float(header["cmpaz"]) % 360
    return found
