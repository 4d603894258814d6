"""From what is typed in a field to the case file's value, and back. The case validates it."""

import re
import tomllib
from contextlib import suppress

from seismo.case.descriptions import Kind
from seismo.language import with_decimal_mark

_BARE_NUMBER = re.compile(r"[-+]?(\d{1,15}([.,]\d{0,15})?|[.,]\d{1,15})")


def parsed(text: str, kind: Kind) -> object:
    """Return the value of a field, or None if it is empty. A number with a unit stays text.

    >>> parsed("2,4", "number"), parsed("30 cm", "number"), parsed("3; 9,5", "numbers")
    (2.4, '30 cm', [3, 9.5])
    >>> parsed("0 0\\n2,5; 80 cm", "points")
    [[0, 0], [2.5, '80 cm']]
    """
    text = text.strip()
    if not text:
        return None
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    if kind in ("text", "lines"):
        return text if kind == "text" else lines
    if kind != "number" and text.startswith("["):
        with suppress(tomllib.TOMLDecodeError, RecursionError, ValueError):
            return tomllib.loads(f"value = {text}")["value"]
    if kind == "points":
        return [[_number(part) for part in _parts(line)] for line in lines]
    if kind == "numbers" and len(_parts(text)) > 1:
        return [_number(part) for part in _parts(text)]
    return _number(text)


def _parts(line: str) -> list[str]:
    """Split at semicolons, tabs, and blanks before a number. A bare comma is a decimal mark."""
    return [part for part in re.split(r"\s*[;\t]\s*|,?\s+(?=[-+.\d])", line) if part]


def _number(text: str) -> object:
    if not _BARE_NUMBER.fullmatch(text):
        return text
    return int(text) if text.lstrip("+-").isdigit() else float(text.replace(",", "."))


def shown(value: object, kind: Kind) -> str:
    """Return the text, in the language in use, that `parsed` reads back to the same value."""
    if isinstance(value, list | tuple):
        if kind in ("points", "lines"):
            line_kind: Kind = "numbers" if kind == "points" else "text"
            return "\n".join(shown(part, line_kind) for part in value)
        if len(value) == 1 and kind == "numbers":  # or it would be read back as a bare number
            return f"[{value[0]!r}]"
        return "; ".join(shown(part, "number") for part in value)
    if isinstance(value, float):
        return with_decimal_mark(repr(value))
    return "" if value is None else str(value)
