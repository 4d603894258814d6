"""What the agencies' headers have in common: directions, units, and the stated peak and length."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from records import text, units
from records.components import degrees, stated_orientation
from records.errors import RecordError
from records.formats import fortran
from records.measures import Array
from records.traces import peak_doubt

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
    """What a header's unit measures, and its size in metres and seconds.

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
            f'its samples are in "{spelling}", which is no unit of ground motion that is read '
            "here. Give an accelerometer's channel"
        )
    return quantity, units.size_of(spelling, quantity)


def direction(label: str) -> dict[str, Any]:
    """A record's component, orientation and azimuth. A label that says nothing may be a vertical.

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
    """The number that follows `pattern` in a header, which calls it `name`."""
    for at in span:
        match = re.search(pattern + r" *(\S*)", lines[at][:200], re.I)
        if match:
            return text.number(match[1], at + 1)
    raise RecordError(f"the header has no {name}. Get a fresh copy of the file")


def peak_warning(stated: str, size: float, samples: Array) -> tuple[str, ...]:
    """A warning where the samples (m/s2) miss the peak that a header writes as `stated`.

    `size` is that of the peak's unit, in m/s2. The last digit of `stated` may be rounded or cut.
    """
    if not re.fullmatch(NUMBER, stated, re.I):
        return ()
    peak = Decimal(stated.replace(",", "."))
    last_digit = float(Decimal(1).scaleb(int(peak.as_tuple().exponent)))
    return peak_doubt(100 * size * float(peak), samples, rounding=100 * size * last_digit)


def peak_warning_in(pattern: str, head: Sequence[str], samples: Array) -> tuple[str, ...]:
    """As `peak_warning`, for a header in which the peak and then its unit follow `pattern`."""
    stated = fortran.first(rf"{pattern} *({NUMBER} *(?:g|[cm]?ms?/s[\w/^]+))(?![\w/])", head)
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
    """A warning where the samples at a step of `dt` do not last as long as a header says (s)."""
    found = samples.size * dt
    if stated is None or stated <= 0:
        return ()
    if abs(found - stated) <= LENGTH_TOLERANCE * stated + 2 * dt + rounding:
        return ()
    return (
        f"the header says that it lasts {stated:g} s, and its samples last {found:.4g} s: "
        "check its time step",
    )
