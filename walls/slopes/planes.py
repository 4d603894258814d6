"""The closed forms for a slope, on plain numbers: m, kN/m3, kPa, degrees and g."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Plane:
    """A closed form's answer."""

    factor: float
    angle: float
    """Of the plane of least factor, degrees."""
    kc: float | None
    """The least over the planes, with kv = 0. None if it fails at kh = 0."""


def culmann(
    height: float,
    slope: float,
    unit_weight: float,
    phi: float,
    cohesion: float = 0.0,
    *,
    kh: float = 0.0,
    kv: float = 0.0,
) -> Plane:
    """The worst plane through the toe of a dry, uniform slope with a level crest.

    >>> round(culmann(5, 90, unit_weight=20, phi=0, cohesion=25).factor, 6)  # 4 c / (gamma H)
    1.0
    """
    from walls import slopes

    soil = slopes.SlopeLayer(unit_weight, phi, cohesion)
    return slopes.culmann(height, slope, soil, slopes.Situation(kh, kv))


def infinite_slope(
    depth: float,
    slope: float,
    unit_weight: float,
    phi: float,
    cohesion: float = 0.0,
    *,
    kh: float = 0.0,
    kv: float = 0.0,
    water_height: float = 0.0,
) -> Plane:
    """A plane at a vertical `depth`, with water flowing down the slope `water_height` above it.

    >>> round(infinite_slope(2, 30, unit_weight=20, phi=45).factor, 4)  # tan(phi) / tan(slope)
    1.7321
    """
    from walls import slopes

    given = slope, depth, slopes.SlopeLayer(unit_weight, phi, cohesion), slopes.Situation(kh, kv)
    return slopes.infinite_slope(*given, water_height=water_height)
