"""The values of a case file: numbers with units and limits, and names in any letter case."""

import math
import re
from collections.abc import Iterable, Mapping

from pydantic import BeforeValidator

from records import G
from records.text import as_number
from records.units import ACCELERATION, DISPLACEMENT, VELOCITY
from seismo.case.angles import sexagesimal, without_hemisphere
from seismo.case.descriptions import ValueReader
from seismo.case.problems import with_remedy
from seismo.case.unit_spellings import standard_unit
from seismo.messages import Message, joined, phrase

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
FREQUENCY: Units = {"Hz": 1.0}
AREA: Units = {"m2": 1.0, "m3/m": 1.0}
FORCE: Units = {"kN/m": 1.0, "N/m": 0.001, "daN/m": 0.01, "kg/m": KGF, "t/m": G}
POINT_FORCE: Units = {unit.removesuffix("/m"): size for unit, size in FORCE.items()}
PRESSURE: Units = {
    **{"kPa": 1.0, "kN/m2": 1.0, "Pa": 0.001, "MPa": 1000.0, "N/mm2": 1000.0},
    **{"daN/m2": 0.01, "daN/cm2": 100.0, "kg/m2": KGF, "kg/cm2": 1e4 * KGF, "t/m2": G},
}

_WITH_UNIT = re.compile(r"([-+\N{MINUS SIGN}]?[\d.,]+(?:[eE][-+]?\d+)?)\s*(.*)")
_THOUSANDS = re.compile(r"[-+\N{MINUS SIGN}]?[1-9]\d{0,2}[.,]\d{3}")
# A blank or an apostrophe can only separate thousands. So can a mark that is repeated, or that
# comes before the other mark.
_GROUPED = re.compile(
    r"[-+\N{MINUS SIGN}]?[1-9]\d{0,2}"
    r"(?:(?P<blank>[\s'\N{RIGHT SINGLE QUOTATION MARK}])\d{3}(?:(?P=blank)\d{3})*(?:[.,]\d+)?"
    r"|(?P<mark>[.,])\d{3}(?:(?P=mark)\d{3})*(?:(?P=mark)\d{3}|(?!(?P=mark))[.,]\d+))(?![\d.,])"
)
_COORDINATE_EXAMPLE = "\"42°21'30''\""


def without_thousands_marks(text: str) -> str:
    """Return a text that starts with a number, without the marks that must be for thousands.

    >>> [without_thousands_marks(text) for text in ("1.900,5 kg/m3", "1 900", "1.900")]
    ['1900,5 kg/m3', '1900', '1.900']
    """
    match = _GROUPED.match(text)
    if match is None:
        return text
    number = match[0].replace(match["blank"] or match["mark"], "")
    return number + text[match.end() :]


def convert(value: object, units: Units) -> float:
    """Return a value in the first of `units`. A bare number is already in that unit.

    >>> convert("70 cm", LENGTH), convert(0.7, LENGTH)
    (0.7, 0.7)
    """
    if isinstance(value, int | float) and not isinstance(value, bool):
        return as_number(str(value)) or 0.0  # through text, where a huge integer cannot overflow
    text = value.strip() if isinstance(value, str) else ""
    if units is ANGLE:
        degrees = sexagesimal(text)
        if degrees is not None:
            return degrees
    match = _WITH_UNIT.fullmatch(without_thousands_marks(text))
    number = as_number(match[1]) if match else None
    if match is None or number is None:
        if units is PURE:
            raise ValueError(Message("value_not_a_number", "it must be a number"))
        raise ValueError(
            Message("value_not_a_quantity", "it must be a number, with or without a unit")
        )
    factor = _conversion_factor(match[2], units)
    thousands_are_usual = factor <= 0.01 or units is YEARS
    if thousands_are_usual and _THOUSANDS.fullmatch(match[1]):
        as_decimals = f"{number:.4f}"
        raise ValueError(
            Message(
                "value_has_ambiguous_mark",
                "the point or comma may be for thousands or for decimals. Write {as_thousands}, "
                "or {as_decimals}",
                as_thousands=re.sub("[.,]", "", match[1]),
                as_decimals=as_decimals,
            )
        )
    return float(f"{number * factor:.14g}")  # so that "70 cm" is 0.7 to the last bit


def _conversion_factor(unit: str, units: Units) -> float:
    factors = {"": 1.0} | {standard_unit(name): factor for name, factor in units.items()}
    factor = factors.get(standard_unit(unit))
    if factor is not None:
        return factor
    if units is PURE:
        raise ValueError(
            Message(
                "value_takes_no_unit",
                '"{unit}" is not a unit for it. Give a bare number',
                unit=unit,
            )
        )
    raise ValueError(
        Message(
            "value_has_wrong_unit",
            '"{unit}" is not a unit for it. Use one of {units}',
            unit=unit,
            units=joined(units),
        )
    )


def base_unit(units: Units) -> str:
    """Return the unit of a bare number."""
    return next(iter(units))


def coordinate(axis: str) -> BeforeValidator:
    """Return the validator that turns the text of a `latitude` or a `longitude` into degrees."""

    def validate(value: object) -> object:
        if not isinstance(value, str):
            return value
        angle, sign = without_hemisphere(value, axis)
        degrees = sexagesimal(angle, coordinate=True)
        try:
            return sign * (convert(angle, ANGLE) if degrees is None else degrees)
        except ValueError:
            raise ValueError(
                Message(
                    "value_not_a_coordinate",
                    "it must be in degrees, as 42.35, or in degrees, minutes and seconds, as "
                    "{example}",
                    example=_COORDINATE_EXAMPLE,
                )
            ) from None

    return BeforeValidator(validate)


def measure(
    units: Units, low: float, high: float, *, above: bool = False, remedy: str = ""
) -> ValueReader:
    """Return the reader of a number from `low` to `high`, in the first of `units`.

    With `above`, `low` itself is refused. `remedy` is a sentence that follows the refusal.
    """
    unit = base_unit(units)

    def read(value: object) -> float:
        number = convert(value, units)
        if not low <= number <= high or (above and number == low):
            raise ValueError(with_remedy(_out_of_range(low, high, unit, above), remedy))
        return number

    return ValueReader(read, unit)


def _out_of_range(low: float, high: float, unit: str, above: bool) -> Message:
    if unit:
        name = phrase("years") if unit == "years" else unit
        limit = phrase("{number:g} {unit}", number=high, unit=name)
    else:
        limit = phrase("{number:g}", number=high)
    values = {"low": low, "high": high, "unit": unit, "limit": limit}
    if above:
        return Message(
            "value_out_of_open_range", "it must be above {low:g} and at most {limit}", **values
        )
    return Message("value_out_of_range", "it must be from {low:g} to {limit}", **values)


def rising_pair(units: Units, low: float, high: float, example: str) -> ValueReader:
    """Return the reader of the two ends of a range, both from `low` to `high`."""

    def read(value: object) -> tuple[float, float]:
        ends = [convert(end, units) for end in value] if isinstance(value, list | tuple) else []
        if len(ends) != 2 or not low <= ends[0] <= ends[1] <= high:
            raise ValueError(
                Message(
                    "value_not_a_rising_pair",
                    "it must be two rising values from {low:g} to {high:g}, as {example}",
                    low=low,
                    high=high,
                    example=example,
                )
            )
        return ends[0], ends[1]

    return ValueReader(read, base_unit(units), "numbers")


def whole_number(low: int, high: int) -> ValueReader:
    """Return the reader of a count from `low` to `high`."""

    def read(value: object) -> int:
        number = convert(value, PURE)
        if not low <= number <= high or number % 1:
            raise ValueError(
                Message(
                    "value_not_a_whole_number",
                    "it must be a whole number from {low} to {high}",
                    low=low,
                    high=high,
                )
            )
        return int(number)

    return ValueReader(read)


def numbered_class(count: int, *, roman: bool = False, prefix: str = "") -> ValueReader:
    """Return the reader of a class from 1 to `count`, in figures or in Roman numerals.

    With `roman`, the value that is kept is the numeral. `prefix` may be written before the class.
    """
    numerals = ("I", "II", "III", "IV")[:count]
    classes = numerals if roman else range(1, count + 1)

    def read(value: object) -> object:
        word = str(value).upper().replace(" ", "").removeprefix(prefix).removesuffix(".0")
        for index, numeral in enumerate(numerals):
            if word in (str(index + 1), numeral):
                return classes[index]
        raise ValueError(_not_one_of(classes))

    return ValueReader(read, kind="choice", choices={name: str(name) for name in classes})


def one_of(names: Iterable[str]) -> ValueReader:
    """Return the reader of one of `names`, in any letter case and with any blanks.

    Words come as a mapping to their labels. Symbols, such as SLV, need no label.
    """
    labels = dict(names) if isinstance(names, Mapping) else {name: name for name in names}
    known = {name.lower(): name for name in labels}

    def read(value: object) -> str:
        word = "".join(value.lower().split()) if isinstance(value, str) else None
        if word is None or word not in known:
            raise ValueError(_not_one_of(labels))
        return known[word]

    return ValueReader(read, kind="choice", choices=labels)


def _not_one_of(choices: Iterable[object]) -> Message:
    return Message("value_not_a_choice", "it must be one of {choices}", choices=joined(choices))


def list_of_names(value: object) -> tuple[str, ...]:
    """Return one name, or a list of names, as a tuple."""
    names = [value] if isinstance(value, str) else value
    if (
        not isinstance(names, list | tuple)
        or not names
        or not all(isinstance(name, str) for name in names)
    ):
        raise ValueError(
            Message(
                "value_not_a_list_of_names",
                'it must be a list of names in quotes, as ["records/*.ASC"]',
            )
        )
    return tuple(names)
