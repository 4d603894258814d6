"""The options that take a number, which may have a decimal point or a decimal comma."""

import re
from typing import Any

import typer

from seismo.messages import Message


def number(argument: str | float) -> float:
    """Return an argument as one number. A comma is a decimal mark, and never a separator.

    >>> number("0,005"), number("1,5e-2"), number(0.05)
    (0.005, 0.015, 0.05)
    """
    text = str(argument).strip().replace("\N{MINUS SIGN}", "-")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        pass
    if re.fullmatch(r"[-+\d.,;\s]+", text):
        raise typer.BadParameter(
            Message(
                "option_is_several_numbers",
                "{value} is not one number. Write it as 0.25 or 0,25, with no mark for thousands. "
                "Where the option may be repeated, repeat it for each value",
                value=repr(argument),
            )
        )
    raise typer.BadParameter(
        Message(
            "option_is_not_a_number",
            "{value} is not a number. Write it as 0.25 or 0,25, with no unit",
            value=repr(argument),
        )
    )


def number_option(metavar: str, help_text: str) -> Any:
    """Return an option whose value, or each of whose values, is a number."""
    return typer.Option(parser=number, metavar=metavar, help=help_text)
