"""The unit and the step of a time column."""

import re
from collections.abc import Sequence

import numpy as np

from records.formats.plain.cells import Line
from records.formats.plain.header import axis_named
from records.measures import Array

_SPELLINGS = {  # by the size in seconds
    0.001: r"ms|msecs?|millis\w*",
    1e-6: r"[uµμ]s|[uµμ]secs?|micros\w*",
    1.0: r"s|ss|sg|se[ckg]\w*|utc|gmt",
    60.0: r"min|mins|minut\w+",
    3600.0: r"h|hrs?|hours?|ore",
    86_400.0: r"d|days?|giorni",
}
_IN_A_TITLE = re.compile(
    r"\b(?:times?|temp[oi])(?: is| espress[oi]| column)?(?: in | units?\s*[:=;]\s*)(\w+)"
    r"|\bunit\S* d\w+ temp[oi]\W+(\w+)",
    re.I,
)


def unit_named(name: str) -> float | None:
    """Return the size, in seconds, of the unit in a time column's name.

    >>> unit_named("t (min)"), unit_named("time_us"), unit_named("Tempo")
    (60.0, 1e-06, None)
    """
    name = name.lower()
    unit_words = re.findall(r"(?:[\[(/_,]|\bin )\s*([^\W\d_]+)", name)
    words = re.findall(r"[^\W\d_]+", name)
    for size, spellings in _SPELLINGS.items():
        # In a name that is not known for a time's, "h" or "us" may be anything.
        is_usual = size in (0.001, 1.0)
        candidates = words if is_usual or axis_named(name) == "time" else unit_words
        if any(re.fullmatch(spellings, word) for word in candidates):
            return size
    return None


def unit_in_titles(lines: Sequence[Line]) -> float | None:
    """Return the size, in seconds, of the unit in a title such as `Time in minutes`."""
    for line in lines:
        match = _IN_A_TITLE.search(line.text)
        size = unit_named(f"({match[1] or match[2]})") if match else None
        if size:
            return size
    return None


def unknown_unit(name: str) -> str | None:
    """Return the text in brackets after a time column's name, if it is not a unit of time."""
    bracketed = re.search(r"[\[(]([^\])]*[^\W\d_][^\])]*)[\])]", name)
    if bracketed is None or axis_named(name) != "time":
        return None
    has_factor = re.search(r"^\s*\d|[x*/] ?\d", bracketed[1])
    return bracketed[1] if has_factor or unit_named(name) is None else None


def is_rounded_from(time: Array, step: float) -> bool:
    """Return whether the times have this step, but too few decimals to show it."""
    increments = np.diff(time)
    if time.size < 10 or step <= 0 or not (increments > 0).any():
        return False
    last_digit = float(increments[increments > 0].min())
    is_power_of_ten = np.isclose(np.log10(last_digit), np.round(np.log10(last_digit)))
    if not is_power_of_ten or step >= 1.99 * last_digit or np.isclose(step, last_digit, rtol=0.01):
        return False
    return bool(np.ptp(time - step * np.arange(time.size)) <= 1.001 * last_digit)
