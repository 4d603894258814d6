"""One spelling for each unit, from the ways in which engineers write it in Italian and English."""

import re
from functools import lru_cache

from records.units import plain

# Keyboards offer several signs that look like the degree's.
DEGREE_SIGNS = "°º˚\N{MODIFIER LETTER SMALL O}"
_SIGNS = str.maketrans("⁻\N{MINUS SIGN}¹²³·\N{DOT OPERATOR}", "--123  ")
_SPELLINGS = {
    "m": ("ml", "mt", "metro", "metri", "metre", "metres", "meter", "meters"),
    "cm": ("centimetro", "centimetri"),
    "mm": ("millimetro", "millimetri"),
    "km": ("chilometro", "chilometri"),
    "m2": ("mq",),
    "cm2": ("cmq",),
    "mm2": ("mmq",),
    "m3": ("mc",),
    "dm3": ("dmc",),
    "cm3": ("cmc", "cc"),
    "s": ("secondo", "secondi", "second", "seconds"),
    "s2": ("sq", "secq"),
    "years": ("anno", "year"),
    "deg": ("grado", "gradi", "degree", *DEGREE_SIGNS),
    "rad": ("radiante", "radianti", "radians"),
    "kg": ("kgf", "kgp", "kp"),
    "t": ("tf", "ton", "tonn", "tonnellate"),
}
_UNIT_OF_SPELLING = {
    spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings
}
_EQUIVALENT_UNITS = {"g/cm3": "t/m3", "gr/cm3": "t/m3", "kg/dm3": "t/m3", "mn/m2": "mpa"}


@lru_cache(maxsize=1024)
def standard_unit(unit: str) -> str:
    """Return the standard spelling of a unit, in lower case. An unknown unit is returned too.

    >>> [standard_unit(unit) for unit in ("kN/mc", "Kg/cmq", "daN/ml", "kN m-3", "gradi")]
    ['kn/m3', 'kg/cm2', 'dan/m', 'kn/m3', 'deg']
    """
    text = unit.lower().translate(_SIGNS).strip()
    text = re.sub(r"(?<=[a-z])\.(?![a-z]*\^?-)", "", text)  # an abbreviation's stop, as in m.c.
    text = re.sub(r" al? ", "/", text)  # as in "kN al mq"
    text = re.sub(r"[\s*.]+([a-z]+)\^?-(?:1|([23]))$", r"/\1\2", text)  # as in "kN m-3"
    text = plain("/".join(_UNIT_OF_SPELLING.get(word.strip(), word) for word in text.split("/")))
    return _EQUIVALENT_UNITS.get(text, text)
