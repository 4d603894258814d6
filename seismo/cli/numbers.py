"""The options that take a number, which may have a decimal point or a decimal comma."""

import re
from typing import Any

import typer


def number(given: str | float) -> float:
    """One number. A comma never parts two numbers, nor thousands.

    >>> number("0,005"), number("1,5e-2"), number(0.05)
    (0.005, 0.015, 0.05)
    """
    text = str(given).strip().replace("\N{MINUS SIGN}", "-")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        pass
    if re.fullmatch(r"[-+\d.,;\s]+", text):
        raise typer.BadParameter(
            f"{given!r} is not one number. Write it as 0.25 or 0,25, with no mark for thousands. "
            "Where the option may be repeated, repeat it for each value"
        )
    raise typer.BadParameter(f"{given!r} is not a number. Write it as 0.25 or 0,25, with no unit")


def number_option(metavar: str, words: str) -> Any:
    """An option whose value, or each of whose values, is a number. `words` are its help."""
    return typer.Option(parser=number, metavar=metavar, help=words)
