"""From what a cell holds to the value of a key."""

import re
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass

from seismo.case.paths import Path
from seismo.case.values import without_thousands_marks
from seismo.errors import InputError
from seismo.messages import Message

UNSET = "unset"
_TEXT_KEYS = ("title", "name", "names", "files", "set", "inventory", "grid")
_BOOLEANS = {"true": True, "vero": True, "false": False, "falso": False}
_NUMBER = re.compile(r"([-+]?[.,]?\d[\d.,]*)((?:[eE][-+]?\d+)?)\s*(.*)", re.ASCII)
_PLAIN = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)")
_AMBIGUOUS = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")  # 1.250 may be 1250 or 1.25
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*(?!\1)[.,]\d+")


@dataclass(frozen=True)
class Unusable:
    """A cell that can be shown, but that gives no key a value."""

    shown: str
    reason: str

    def __str__(self) -> str:
        return self.shown


@dataclass(frozen=True)
class Total(Unusable):
    """A workbook's formula that sums up the cells of its own column."""


Cell = str | int | float | bool | Unusable
"""An empty cell is the empty string."""


def tidy(text: str) -> str:
    """Return a text on one line, with single plain spaces and none at its ends."""
    return " ".join(text.replace("\N{ZERO WIDTH SPACE}", "").replace("\ufeff", "").split())


def takes_text(path: Path) -> bool:
    """Return whether a key's value is a name, even if it looks like a number."""
    return path[-1] in _TEXT_KEYS


def decimal_marks(cells: Iterable[Cell], separator: str | None) -> str:
    """Return the mark that is surely decimal in a table with these cells, or "" if none is."""
    seen: set[str] = set()
    for cell in cells:
        match = _NUMBER.fullmatch(cell) if isinstance(cell, str) else None
        if match and _GROUPED.fullmatch(match[1]):
            seen.add(re.sub(r"\d", "", match[1])[-1])
        elif match and _PLAIN.fullmatch(match[1]) and not _AMBIGUOUS.fullmatch(match[1]):
            seen |= set(match[1]) & set(".,")
    if not seen:  # a spreadsheet separates its cells by semicolons where its decimals take a comma
        return {";": ",", ",": "."}.get(separator or "", "")
    return seen.pop() if len(seen) == 1 else ""


def leading_number(cell: Cell) -> tuple[float, float] | None:
    """Return a cell's number, without any unit, and the most by which it may have been rounded."""
    match = _NUMBER.fullmatch(without_thousands_marks(str(cell)))
    if match is None or not _PLAIN.fullmatch(match[1]):
        return None
    digits = match[1].replace(",", ".")
    decimals = min(max(len(digits.partition(".")[2]), 1), 9)
    return float(digits + match[2]), 0.501 / 10**decimals


def value_of(cell: Cell, path: Path, marks: str, unit: str = "") -> object:
    """Return the value that the case file would hold for a cell. None removes the key.

    `marks` are the marks that are known to be decimal. `unit` is the column's unit, which is given
    to the numbers that have none.
    """
    if isinstance(cell, Unusable):
        raise InputError(cell.reason)
    if not isinstance(cell, str):
        return str(cell) if takes_text(path) else with_unit(cell, unit)
    if cell.lower() == UNSET:
        return None
    if cell.startswith(("[", "{")) and path != ("title",):
        try:
            return with_unit(tomllib.loads(f"value = {cell}")["value"], unit)
        except (ValueError, RecursionError):
            raise InputError(
                Message(
                    "batch_list_malformed",
                    'write a list as the case file does: [1.5, 2] or ["a", "b"]',
                )
            ) from None
    if takes_text(path):
        return cell
    if cell.lower() in _BOOLEANS:
        return _BOOLEANS[cell.lower()]
    if path[-1] == "TR":
        marks = ""  # a return period of 2.475 years is a typing error in any language
    return _number_of(cell, marks, unit)


def with_unit(value: object, unit: str) -> object:
    """Return a number, or each number of a list, as a text with the unit after it."""
    if not unit or isinstance(value, bool):
        return value
    if isinstance(value, list):
        return [with_unit(item, unit) for item in value]
    if isinstance(value, str):
        return f"{value} {unit}" if _PLAIN.fullmatch(value) else value
    if not isinstance(value, int | float):
        return value
    digits = str(value) if isinstance(value, int) else f"{value:.15g}"
    if _AMBIGUOUS.fullmatch(digits):
        digits += "0"  # or its three decimals would seem to be thousands
    return f"{digits} {unit}"


def _number_of(cell: str, marks: str, column_unit: str) -> object:
    """Return a cell's number. Any other text is returned unchanged, for the case to judge."""
    text = cell.replace("\N{MINUS SIGN}", "-")
    ungrouped = without_thousands_marks(text)
    match = _NUMBER.fullmatch(ungrouped)
    if match is None or not _PLAIN.fullmatch(match[1]):
        return cell
    digits, exponent, unit = match.groups()
    ambiguous = _AMBIGUOUS.fullmatch(digits)
    if ambiguous and ambiguous[1] not in marks and not exponent:
        whole, decimal = digits.replace(ambiguous[1], ""), digits + "0"
        raise InputError(
            Message(
                "batch_mark_ambiguous",
                "the mark may be for thousands or for decimals. Write {whole}, or {decimal}",
                whole=whole,
                decimal=decimal,
            )
        )
    if unit.startswith(":"):  # degrees, minutes and seconds
        return cell
    if unit or column_unit:
        return f"{digits}{exponent} {unit or column_unit}"
    return float(digits.replace(",", ".") + exponent)
