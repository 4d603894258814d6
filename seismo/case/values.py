"""The values of a case file: numbers with units and limits, and names in any letter case."""

import math
import re
from collections.abc import Iterable, Mapping

from pydantic import BeforeValidator

from records import G
from records.text import as_number
from records.units import ACCELERATION, DISPLACEMENT, VELOCITY
from seismo.case.angles import sexagesimal, without_hemisphere
from seismo.case.unit_spellings import standard_unit

KGF = G / 1000  # kN

# In each table the first unit is that of a bare number; the values convert to it.
Units = Mapping[str, float]
PURE: Units = {"": 1.0}
LENGTH: Units = DISPLACEMENT
SPEED: Units = VELOCITY
TIME: Units = {"s": 1.0, "ms": 0.001}
YEARS: Units = {"years": 1.0, "anni": 1.0}
ANGLE: Units = {"deg": 1.0, "°": 1.0, "degrees": 1.0, "rad": 180 / math.pi}
IN_G: Units = {unit: size / G for unit, size in ACCELERATION.items()}
UNIT_WEIGHT: Units = {"kN/m3": 1.0, "N/m3": 0.001, "daN/m3": 0.01, "kg/m3": KGF, "t/m3": G}
AREA: Units = {"m2": 1.0, "m3/m": 1.0}
FORCE: Units = {"kN/m": 1.0, "N/m": 0.001, "daN/m": 0.01, "kg/m": KGF, "t/m": G}
POINT_FORCE: Units = {unit.removesuffix("/m"): size for unit, size in FORCE.items()}
PRESSURE: Units = {
    **{"kPa": 1.0, "kN/m2": 1.0, "Pa": 0.001, "MPa": 1000.0, "N/mm2": 1000.0},
    **{"daN/m2": 0.01, "daN/cm2": 100.0, "kg/m2": KGF, "kg/cm2": 1e4 * KGF, "t/m2": G},
}

_WITH_UNIT = re.compile(r"([-+\N{MINUS SIGN}]?[\d.,]+(?:[eE][-+]?\d+)?)\s*(.*)")
_THOUSANDS = re.compile(r"[-+\N{MINUS SIGN}]?[1-9]\d{0,2}[.,]\d{3}")
# A blank or an apostrophe can only part thousands. So can a mark that is repeated, or that comes
# before the other mark.
_GROUPED = re.compile(
    r"[-+\N{MINUS SIGN}]?[1-9]\d{0,2}"
    r"(?:(?P<blank>[\s'\N{RIGHT SINGLE QUOTATION MARK}])\d{3}(?:(?P=blank)\d{3})*(?:[.,]\d+)?"
    r"|(?P<mark>[.,])\d{3}(?:(?P=mark)\d{3})*(?:(?P=mark)\d{3}|(?!(?P=mark))[.,]\d+))(?![\d.,])"
)
_COORDINATE = "\"42°21'30''\""


def without_thousands_marks(text: str) -> str:
    """A text that starts with a number, without those marks that can only be for thousands.

    >>> [without_thousands_marks(text) for text in ("1.900,5 kg/m3", "1 900", "1.900")]
    ['1900,5 kg/m3', '1900', '1.900']
    """
    match = _GROUPED.match(text)
    if match is None:
        return text
    number = match[0].replace(match["blank"] or match["mark"], "")
    return number + text[match.end() :]


def convert(value: object, units: Units) -> float:
    """A bare number as it is; a string such as `"1,27 m/s2"` in the table's first unit."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return as_number(str(value)) or 0.0  # through text, where a huge integer cannot overflow
    text = value.strip() if isinstance(value, str) else ""
    if units is ANGLE and (degrees := sexagesimal(text)) is not None:
        return degrees
    match = _WITH_UNIT.fullmatch(without_thousands_marks(text))
    number = as_number(match[1]) if match else None
    if match is None or number is None:
        raise ValueError(
            "it must be a number" + ("" if units is PURE else ", with or without a unit")
        )
    sizes = {"": 1.0} | {standard_unit(unit): size for unit, size in units.items()}
    size = sizes.get(standard_unit(match[2]))
    if size is None:
        cure = "Give a bare number" if units is PURE else f"Use one of {', '.join(units)}"
        raise ValueError(f'"{match[2]}" is not a unit for it. {cure}')
    thousands_are_usual = size <= 0.01 or units is YEARS
    if thousands_are_usual and _THOUSANDS.fullmatch(match[1]):
        whole = re.sub("[.,]", "", match[1])
        raise ValueError(
            f"the mark may be for thousands or for decimals. Write {whole}, or {number:.4f}"
        )
    return float(f"{number * size:.14g}")  # so that "70 cm" is 0.7 to the last bit


def coordinate(axis: str) -> BeforeValidator:
    """A `latitude` or a `longitude` as a text, in degrees. Any other value stays as it is."""

    def validate(value: object) -> object:
        if not isinstance(value, str):
            return value
        angle, sign = without_hemisphere(value, axis)
        degrees = sexagesimal(angle, coordinate=True)
        try:
            return sign * (convert(angle, ANGLE) if degrees is None else degrees)
        except ValueError:
            raise ValueError(
                "it must be in degrees, as 42.35, or in degrees, minutes and seconds, as "
                f"{_COORDINATE}"
            ) from None

    return BeforeValidator(validate)


def measure(
    units: Units, low: float, high: float, *, above: bool = False, cure: str = ""
) -> BeforeValidator:
    """A number from `low` (or, with `above`, over it) to `high`, once converted."""
    unit = f" {next(iter(units))}".rstrip()
    limits = f"above {low:g} and at most" if above else f"from {low:g} to"

    def validate(value: object) -> float:
        number = convert(value, units)
        if not low <= number <= high or (above and number == low):
            raise ValueError(f"it must be {limits} {high:g}{unit}" + (f". {cure}" if cure else ""))
        return number

    return BeforeValidator(validate)


def whole(low: int, high: int) -> BeforeValidator:
    """A count from `low` to `high`."""

    def validate(value: object) -> int:
        if not low <= (number := convert(value, PURE)) <= high or number % 1:
            raise ValueError(f"it must be a whole number from {low} to {high}")
        return int(number)

    return BeforeValidator(validate)


def numbered(count: int, *, roman: bool = False, prefix: str = "") -> BeforeValidator:
    """A class from 1 to `count`, in figures or Roman numerals. `roman` gives the numeral back."""
    numerals = ("I", "II", "III", "IV")[:count]
    results = numerals if roman else range(1, count + 1)

    def validate(value: object) -> object:
        word = str(value).upper().replace(" ", "").removeprefix(prefix).removesuffix(".0")
        for number, (numeral, result) in enumerate(zip(numerals, results, strict=True), 1):
            if word in (str(number), numeral):
                return result
        raise ValueError(f"it must be one of {', '.join(map(str, results))}")

    return BeforeValidator(validate)


def one_of(names: Iterable[str]) -> BeforeValidator:
    """One of `names`, whatever its letter case and blanks."""
    known = {name.lower(): name for name in names}

    def validate(value: object) -> str:
        if not isinstance(value, str) or (key := "".join(value.lower().split())) not in known:
            raise ValueError(f"it must be one of {', '.join(known.values())}")
        return known[key]

    return BeforeValidator(validate)
