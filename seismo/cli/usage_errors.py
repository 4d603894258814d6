"""Typer's commonest usage errors, in the language in use.

Typer has no codes for them and no translations, so they are known by their English text. One that
is not known here is shown in English.
"""

import re
import sys
from collections.abc import Callable
from typing import Any

import typer

from seismo.language import current_language, translated
from seismo.messages import Message, is_message, joined, phrase

# Typer exports only this subclass. The class itself moves between its versions.
UsageError: Any = typer.BadParameter.__base__

_Wording = Callable[..., Message]
"""It takes the groups of its pattern."""

_ERRORS: dict[str, _Wording] = {
    r"Missing option (.+)\.": lambda name: Message(
        "usage_option_missing", "the option {name} is missing", name=name
    ),
    r"Missing argument (.+)\.": lambda name: Message(
        "usage_argument_missing", "the argument {name} is missing", name=name
    ),
    r"Missing command\.": lambda: Message("usage_command_missing", "the command is missing"),
    r"No such option:? (.+?)\.?": lambda name: Message(
        "usage_option_unknown", "the option {name} is not known", name=name
    ),
    r"No such command (.+)\.": lambda name: Message(
        "usage_command_unknown", "the command {name} is not known", name=name
    ),
    r"Option (.+) requires an argument\.": lambda name: Message(
        "usage_value_missing", "the option {name} needs a value", name=name
    ),
    r"Option (.+) requires (\d+) arguments\.": lambda name, count: Message(
        "usage_values_missing", "the option {name} needs {count} values", name=name, count=count
    ),
    r"Option (.+) does not take a value\.": lambda name: Message(
        "usage_value_not_wanted", "the option {name} takes no value", name=name
    ),
    r"Got unexpected extra argument\S* \((.+)\)": lambda arguments: Message(
        "usage_too_many_arguments", "there are too many arguments: {arguments}", arguments=arguments
    ),
}
_REASONS: dict[str, _Wording] = {
    r"Input should be a valid integer.*|.+ is not a valid integer.*": lambda: phrase(
        "it must be a whole number"
    ),
    r"Input should be less than or equal to (\d+)": lambda most: phrase(
        "it must be at most {most}", most=most
    ),
    r"Input should be greater than or equal to (\d+)": lambda least: phrase(
        "it must be at least {least}", least=least
    ),
    r".+ is not in the range (\d+)<=x<=(\d+)\.": lambda least, most: phrase(
        "it must be from {least} to {most}", least=least, most=most
    ),
}
_SUGGESTION = re.compile(
    r" (?:Did you mean (.+)\?|\((?:Possible options|Did you mean)[^:]*: (.+?)\??\))$"
)


def show_usage_error(error: Any) -> None:
    """Write a `UsageError` to stderr. In English, Typer does so itself."""
    message = None if current_language() == "en" else _message_of(error)
    if message is None:
        error.show()
        return
    lines = [phrase("error: {message}", message=message)]
    if error.ctx is not None:
        lines.append(phrase("Try '{command} -h' for help.", command=error.ctx.command_path))
    sys.stderr.write("".join(f"{translated(line)}\n" for line in lines))


def _message_of(error: Any) -> Message | None:
    english = error.format_message()
    invalid = re.fullmatch(r"Invalid value for (.+?): (.+)", english, re.DOTALL)
    if invalid:
        reason = error.message if is_message(error.message) else _worded(invalid[2], _REASONS)
        return Message(
            "usage_value_invalid",
            "the value of {name} is not valid: {reason}",
            name=invalid[1],
            reason=reason or invalid[2],
        )
    suggestion = _SUGGESTION.search(english)
    if suggestion is None:
        return _worded(english, _ERRORS)
    message = _worded(english[: suggestion.start()], _ERRORS)
    if message is None:
        return None
    question = phrase("Did you mean {choices}?", choices=suggestion[1] or suggestion[2])
    return joined([message, question], ". ")


def _worded(english: str, wordings: dict[str, _Wording]) -> Message | None:
    for pattern, wording in wordings.items():
        match = re.fullmatch(pattern, english)
        if match:
            return wording(*match.groups())
    return None
