"""One line of working: a formula, its numbers, and the result's own value."""

import math
import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

_NAME = re.compile(r"\{([^}]+)\}(°?)")
_SIGNS = str.maketrans({"*": "\N{MULTIPLICATION SIGN}", "-": "\N{MINUS SIGN}"})


class Step(NamedTuple):
    """`numbers` is empty for a value that is only quoted."""

    symbol: str
    formula: str
    numbers: str
    result: str


def figures(value: float) -> str:
    """Five significant ones, with no exponent and no more than eight decimals.

    >>> figures(1947.83), figures(0.30000001), figures(-1e-11), figures(451000.0)
    ('1947.8', '0.3', '0', '451000')
    """
    if math.isinf(value):
        return "∞"
    decimals = min(max(4 - math.floor(math.log10(abs(value) or 1)), 0), 8)
    text = f"{value:z.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def _put(value: float, degrees: str = "") -> str:
    text = figures(value) + degrees
    return f"({text})" if text.startswith("-") else text


def step(
    symbol: str, formula: str, known: Mapping[str, float], value: float, unit: str = ""
) -> Step:
    """`formula` has each name in braces, and a degree sign after an angle's."""
    numbers = _NAME.sub(lambda match: _put(known[match[1]], match[2]), formula)
    numbers *= not _NAME.fullmatch(formula)
    shown = _NAME.sub(r"\1", formula), numbers, f"{figures(value)}{' ' * (unit != '°')}{unit}"
    return Step(symbol, *(text.strip().translate(_SIGNS) for text in shown))


def summed(symbol: str, formula: str, parts: Iterable[float], value: float, unit: str) -> Step:
    """A sum, whose zeros are left out."""
    terms = " + ".join(figures(part) for part in parts if figures(part) != "0") or "0"
    numbers = terms.replace("+ -", "- ").translate(_SIGNS)
    return step(symbol, formula, {}, value, unit)._replace(numbers=numbers * (" " in numbers))


def quoted(symbol: str, value: float, unit: str = "") -> Step:
    """A value that no short formula gives."""
    return step(symbol, "", {}, value, unit)
