"""One line of a working: a formula, the same with its numbers, and the result."""

import math
import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

_NAME = re.compile(r"\{([^}]+)\}(°?)")
_SIGNS = str.maketrans({"*": "\N{MULTIPLICATION SIGN}", "-": "\N{MINUS SIGN}"})


class Step(NamedTuple):
    """One line of a working. For a value that is only quoted, `formula` and `numbers` are empty."""

    symbol: str
    formula: str
    numbers: str
    result: str


def figures(value: float) -> str:
    """Return a number to five significant figures, with no exponent and at most eight decimals.

    >>> figures(1947.83), figures(0.30000001), figures(-1e-11), figures(451000.0)
    ('1947.8', '0.3', '0', '451000')
    """
    if math.isinf(value):
        return "∞"
    exponent = math.floor(math.log10(abs(value))) if value else 0
    decimals = min(max(4 - exponent, 0), 8)
    text = f"{value:z.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def _operand(value: float, degree_sign: str) -> str:
    """Return a number as it stands in a formula: in brackets, if it is negative."""
    text = figures(value) + degree_sign
    return f"({text})" if text.startswith("-") else text


def _typeset(text: str) -> str:
    return text.strip().translate(_SIGNS)


def step(
    symbol: str, formula: str, values: Mapping[str, float], result: float, unit: str = ""
) -> Step:
    """Return the line "symbol = formula = numbers = result".

    `formula` has each name of `values` in braces, with a degree sign after an angle. It is only
    printed: `result` is the value that the check itself computed.

    >>> step("B", "{b} + {t}", {"b": 2.0, "t": 0.5}, 2.5, "m")
    Step(symbol='B', formula='b + t', numbers='2 + 0.5', result='2.5 m')
    """
    numbers = _NAME.sub(lambda match: _operand(values[match[1]], match[2]), formula)
    if _NAME.fullmatch(formula):  # a lone symbol's number would only repeat the result
        numbers = ""
    with_unit = f"{figures(result)}°" if unit == "°" else f"{figures(result)} {unit}"
    return Step(symbol, _typeset(_NAME.sub(r"\1", formula)), _typeset(numbers), _typeset(with_unit))


def summed(symbol: str, formula: str, parts: Iterable[float], result: float, unit: str) -> Step:
    """Return the line of a sum. Its zeros are left out, and a single term is not repeated."""
    line = step(symbol, formula, {}, result, unit)
    terms = [text for text in map(figures, parts) if text != "0"]
    if len(terms) < 2:
        return line._replace(numbers="")
    return line._replace(numbers=_typeset(" + ".join(terms).replace("+ -", "- ")))


def quoted(symbol: str, value: float, unit: str = "") -> Step:
    """Return the line "symbol = value", for a value that no short formula gives."""
    return step(symbol, "", {}, value, unit)
