"""Angles in degrees, minutes and seconds, and coordinates with their hemisphere."""

import re

from seismo.case.unit_spellings import DEGREE_SIGNS
from seismo.messages import Message

_MINUTE_SIGNS = "\N{PRIME}\N{RIGHT SINGLE QUOTATION MARK}\N{LEFT SINGLE QUOTATION MARK}\xb4`"
_SECOND_SIGNS = "\N{DOUBLE PRIME}”“"
_SIGNS = str.maketrans(
    dict.fromkeys(DEGREE_SIGNS, "°")
    | dict.fromkeys(_MINUTE_SIGNS, "'")
    | dict.fromkeys(_SECOND_SIGNS, '"')
    | {"\N{MINUS SIGN}": "-", ",": "."}
)
_PART = r"(\d{1,3}(?:\.\d+)?)"
_FORMS = (
    re.compile(rf"([-+]?){_PART} ?° ?{_PART} ?'(?: ?{_PART} ?(?:\"|'')?)?"),
    re.compile(rf"([-+]?){_PART} ?d ?{_PART} ?m(?: ?{_PART} ?s)?"),
)
# With no signs, or with colons, only a coordinate is surely in degrees, minutes and seconds.
_COORDINATE_FORMS = (*_FORMS, re.compile(rf"([-+]?){_PART}(?:° ?|[ :]){_PART}[ :]{_PART}"))
_SIGN_OF = {
    "latitude": {"n": 1, "nord": 1, "north": 1, "s": -1, "sud": -1, "south": -1},
    "longitude": {"e": 1, "est": 1, "east": 1, "w": -1, "o": -1, "ovest": -1, "west": -1},
}
_HEMISPHERE = "|".join(word for words in _SIGN_OF.values() for word in words)


def sexagesimal(text: str, *, coordinate: bool = False) -> float | None:
    """Return the degrees of a text such as `32°30'`, or None if it has another form.

    >>> sexagesimal("32°30'"), sexagesimal("-0° 7' 30''"), sexagesimal("32.5°")
    (32.5, -0.125, None)
    """
    # Some write the decimals of the seconds after their sign: 12",5.
    text = re.sub(r"(\"|'')(\.\d+)$", r"\2\1", " ".join(text.translate(_SIGNS).split()))
    for form in _COORDINATE_FORMS if coordinate else _FORMS:
        match = form.fullmatch(text)
        if match:
            break
    else:
        return None
    parts = [part for part in match.groups()[1:] if part]
    if any("." in part for part in parts[:-1]):
        raise ValueError(
            Message(
                "angle_has_early_decimals",
                "only the last of the degrees, minutes and seconds may have decimals",
            )
        )
    if any(float(part) >= 60 for part in parts[1:]):
        raise ValueError(Message("angle_minutes_too_large", "minutes and seconds must be below 60"))
    degrees = sum(float(part) / 60**place for place, part in enumerate(parts))
    return -degrees if match[1] == "-" else degrees


def without_hemisphere(text: str, axis: str) -> tuple[str, int]:
    """Return a `latitude` or a `longitude` without its N, S, E or W, and the sign that this gives.

    >>> without_hemisphere("13,4° Ovest", "longitude")
    ('13,4°', -1)
    """
    text = text.strip().lower()
    match = re.fullmatch(rf"(?P<side>{_HEMISPHERE})\.? ?(?P<angle>[-+\d].*)", text)
    if match is None:
        match = re.fullmatch(rf"(?P<angle>.*?)(?<![a-z])(?P<side>{_HEMISPHERE})\.?", text)
    ends_in_seconds = re.search(r"m ?[\d.,]+ ?s$", text)
    if match is None or (ends_in_seconds and match["side"] == "s"):
        return text, 1
    if match["side"] not in _SIGN_OF[axis]:
        raise ValueError(
            Message(
                "hemisphere_of_other_axis",
                "a latitude is N or S, and a longitude E or W. The two seem swapped",
            )
        )
    if match["angle"].startswith(("-", "\N{MINUS SIGN}")):
        raise ValueError(
            Message(
                "hemisphere_and_minus_sign", "it has both a minus sign and a hemisphere. Keep one"
            )
        )
    return match["angle"].strip(), _SIGN_OF[axis][match["side"]]
