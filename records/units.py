"""Units of ground motion, as files and people spell them."""

import re

from records.errors import RecordError, quantity_label
from records.messages import Message

G = 9.80665
"""Standard gravity, m/s2. Multiply an acceleration in g by it to get the m/s2 of a `Record`."""

ACCELERATION = {"g": G, "m/s2": 1.0, "cm/s2": 0.01, "gal": 0.01, "mm/s2": 0.001}
RARE_ACCELERATION = {  # understood in the text of a file, but never offered to the user
    "mg": G / 1000,
    "ug": G / 1e6,
    "%g": G / 100,
    "dm/s2": 0.1,
    "um/s2": 1e-6,
    "nm/s2": 1e-9,
    "mgal": 1e-5,
    "ft/s2": 0.3048,
    "in/s2": 0.0254,
}
VELOCITY = {"m/s": 1.0, "cm/s": 0.01, "mm/s": 0.001}
DISPLACEMENT = {"m": 1.0, "cm": 0.01, "mm": 0.001}

# Quantity -> unit -> its size in metres and seconds.
UNITS = {"acceleration": ACCELERATION, "velocity": VELOCITY, "displacement": DISPLACEMENT}

# Other spellings, in lower case and with no blanks, and what each stands for.
_SPELLINGS = (
    (re.compile(r"^centimet(ri|ro|[er]{2}s?)"), "cm"),
    (re.compile(r"^millimet(ri|ro|[er]{2}s?)"), "mm"),
    (re.compile(r"^met(ri|ro|[er]{2}s?)"), "m"),
    (re.compile(r"^[µμ]m"), "um"),
    (re.compile(r"^milli-?g$"), "mg"),
    (re.compile(r"^([µμ]|micro-?)g$"), "ug"),
    (re.compile(r"^(%|percento?)(di|of)?g$"), "%g"),
    (re.compile(r"ý$"), "2"),  # a ² that was saved in a DOS code page
    (re.compile(r"^n/kg$"), "m/s2"),
    (re.compile(r"gals$"), "gal"),
    (re.compile(r"sec(ond([oi]|s(?!q))?)?"), "s"),
    (re.compile(r"(?<=m)(al|per|su)s"), "/s"),
    (re.compile(r"/\(?s(/s|·?s|q|[_.â{]2}?|(al)?quadr(at)?[oi]|squared)\)?$"), "/s2"),
    (re.compile(r"^([cdmnu]?m|ft|in)([_p]|/\()?s(_?2|s)\)?$"), r"\1/s2"),
    (re.compile(r"^([cdmnu]?m|ft|in)[·.]?s[({]?[-⁻\N{MINUS SIGN}]2[)}]?$"), r"\1/s2"),
)


def plain(unit: str) -> str:
    """Return the standard spelling of a unit.

    >>> plain("CM/SEC/SEC"), plain("m/s**2"), plain("g's"), plain("m/sq"), plain("cm s-2")
    ('cm/s2', 'm/s2', 'g', 'm/s2', 'cm/s2')
    """
    unit = re.sub(r"[\s^*]|'s$", "", unit.lower()).replace("²", "2").replace("³", "3")
    for pattern, spelling in _SPELLINGS:
        unit = pattern.sub(spelling, unit)
    return unit


def quantity_of(unit: str) -> str | None:
    """Return the quantity that a unit measures, or None if the unit is not in the tables."""
    return next((name for name, table in UNITS.items() if plain(unit) in table), None)


def size_of(unit: str, quantity: str = "acceleration") -> float:
    """Return the factor that converts a value in `unit` to metres and seconds."""
    table = UNITS[quantity]
    if plain(unit) not in table:
        raise RecordError(
            Message(
                "record_unit_unknown",
                '"{unit}" is not a unit of {quantity}. Use one of {choices}',
                unit=unit,
                quantity=quantity_label(quantity),
                choices=", ".join(table),
            )
        )
    return table[plain(unit)]
