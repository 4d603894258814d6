"""What the agencies' headers have in common: directions, units, and the stated peak and length."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from records import text, units
from records.components import degrees, stated_orientation
from records.errors import RecordError
from records.formats import common_errors, fortran
from records.measures import Array
from records.messages import Message
from records.traces import header_peak_warning

NUMBER = r"[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:E[-+]?\d{1,3})?"
LENGTH_TOLERANCE = 0.02  # between the length that a header states and that of the samples

_INCH = 0.0254  # m
# Beyond the units that a user may give: the quantity, and the size in metres and seconds.
_UNITS = {
    "g/10": ("acceleration", units.G / 10),
    "mg": ("acceleration", units.G / 1e3),
    "microg": ("acceleration", units.G / 1e6),
    "ug": ("acceleration", units.G / 1e6),
    "cms/s2": ("acceleration", 0.01),
    "gals": ("acceleration", 0.01),
    "in/s2": ("acceleration", _INCH),
    "in/s": ("velocity", _INCH),
    "in": ("displacement", _INCH),
}
# An instrument's own axes (longitudinal, transverse, radial), and Spanish compass points.
_HORIZONTAL = re.compile(r"[+-]?([LTR]\d?|LON\w*|TRA\w*|TANG\w*|RAD\w*|NORTE|SUR|O?ESTE)", re.I)
_VERTICAL = re.compile(r"[+-]?[VZ]\d?", re.I)


def unit(spelling: str) -> tuple[str, float]:
    """Return the quantity that a header's unit measures, and its size in metres and seconds.

    >>> unit("CMS/SEC/SEC."), unit("in/sec")
    (('acceleration', 0.01), ('velocity', 0.0254))
    """
    spelling = spelling.strip(" .")
    known = _UNITS.get(re.sub(r"\s", "", spelling.lower())) or _UNITS.get(units.plain(spelling))
    if known is not None:
        return known
    quantity = units.quantity_of(spelling)
    if quantity is None:
        raise RecordError(
            Message(
                "unit_not_of_ground_motion",
                'its samples are in "{unit}", which is not a known unit of ground motion. Give '
                "the channel of an accelerometer",
                unit=spelling,
            )
        )
    return quantity, units.size_of(spelling, quantity)


def direction(label: str) -> dict[str, Any]:
    """Return the component, orientation and azimuth that a channel's label gives.

    A label that names no direction gives "unknown", because the channel may be a vertical.

    >>> [direction(label)["orientation"] for label in ("S05W", "T3", "V2", "7B")]
    ['horizontal', 'horizontal', 'vertical', 'unknown']
    """
    orientation, azimuth = stated_orientation(label), degrees(label)
    if orientation == "vertical" or _VERTICAL.fullmatch(label):
        orientation, azimuth = "vertical", None
    elif azimuth is not None or _HORIZONTAL.fullmatch(label):
        orientation = "horizontal"
    return {"component": label, "orientation": orientation or "unknown", "azimuth": azimuth}


def stated_number(pattern: str, lines: Sequence[str], span: range, name: str) -> float:
    """Return the number that follows `pattern` in a header. An error calls it `name`."""
    for index in span:
        match = re.search(pattern + r" *(\S*)", lines[index][:200], re.I)
        if match:
            return text.number(match[1], index + 1)
    raise common_errors.missing_header_key(name)


def peak_warning(stated: str, size: float, samples: Array) -> tuple[str, ...]:
    """Return a warning if the peak of the samples (m/s2) is not the header's, `stated`.

    `size` is the size of the peak's unit, in m/s2. The last digit of `stated` may be rounded or
    truncated.
    """
    if not re.fullmatch(NUMBER, stated, re.I):
        return ()
    peak = Decimal(stated.replace(",", "."))
    last_digit = float(Decimal(1).scaleb(int(peak.as_tuple().exponent)))
    return header_peak_warning(100 * size * float(peak), samples, rounding=100 * size * last_digit)


def peak_warning_in(pattern: str, header_lines: Sequence[str], samples: Array) -> tuple[str, ...]:
    """Return the `peak_warning` for a header in which a peak and its unit follow `pattern`."""
    stated = fortran.first_match(
        rf"{pattern} *({NUMBER} *(?:g|[cm]?ms?/s[\w/^]+))(?![\w/])", header_lines
    )
    match = re.fullmatch(rf"({NUMBER}) *(.+)", stated, re.I)
    if match is None:
        return ()
    try:
        _, size = unit(match[2])
    except RecordError:
        return ()  # the samples state their own unit, so this one is not needed
    return peak_warning(match[1], size, samples)


def length_warning(
    stated: float | None, samples: Array, dt: float, rounding: float = 0.0
) -> tuple[str, ...]:
    """Return a warning if the samples do not last as long as the header states.

    `stated` is the header's duration, `dt` the time step, and `rounding` a further tolerance. All
    are in seconds.
    """
    duration = samples.size * dt
    if stated is None or stated <= 0:
        return ()
    if abs(duration - stated) <= LENGTH_TOLERANCE * stated + 2 * dt + rounding:
        return ()
    warning = Message(
        "header_duration_differs",
        "the header says that it lasts {stated:g} s, and its samples last {duration:.4g} s: check "
        "its time step",
        stated=stated,
        duration=duration,
    )
    return (warning,)
