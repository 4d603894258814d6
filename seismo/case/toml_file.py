"""Reading a case file as TOML, with a remedy for each usual typing mistake."""

import os
import re
import tomllib
from typing import Any

from records.files import system_reason
from records.text import decode
from seismo.errors import InputError
from seismo.messages import Message, phrase, prefixed

LARGEST_CASE = 2_000_000  # bytes
# What people type that TOML refuses, and the remedy.
_TYPING_MISTAKES = (
    (
        r"[°º].*\d\s*['\N{PRIME}]",
        phrase("Put the angle in quotes, with two apostrophes for the seconds"),
    ),
    (r"[“”\N{LEFT SINGLE QUOTATION MARK}]", phrase('Use straight quotes, "like these"')),
    (r"\N{NO-BREAK SPACE}", phrase("It holds a no-break space: type the line again")),
    (r"\\", phrase("Write paths with /")),
    (r"=\s*[-+]?\d+,\d", phrase('Use a decimal point, or quotes: 1.5 or "1,5"')),
    (r"=\s*[-+]?\.\d", phrase("Put a zero before the decimal point")),
    (r"=\s*(?i:true|false)", phrase("Write true or false in lower case")),
    (
        r"=\s*([A-Za-z]|[\d.]+\s*[A-Za-z°º])",
        phrase('Put a word, or a number with a unit, in quotes: "5 cm"'),
    ),
)
_GENERAL_REMEDY = phrase("`seismo init` prints a case to compare with")
# tomllib gives its reasons only as English text. These are the ones that mean "given twice".
_GIVEN_TWICE = re.compile("overwrite|twice|immutable namespace|redefine namespace|Duplicate")
# Its other usual reasons, so that they can be translated.
_REASONS: dict[str, Message] = {
    reason: reason
    for reason in (
        phrase("Invalid value"),
        phrase("Invalid statement"),
        phrase("Invalid initial character for a key part"),
        phrase("Invalid hex value"),
        phrase("Expected newline or end of document after a statement"),
        phrase("Expected '=' after a key in a key/value pair"),
        phrase("Expected ']' at the end of a table declaration"),
        phrase("Expected ']]' at the end of an array declaration"),
        phrase("Unclosed array"),
        phrase("Unclosed inline table"),
        phrase("Unterminated string"),
        phrase("Unescaped '\\' in a string"),
        phrase("Illegal character '\\n'"),
    )
}
TOO_DEEP = Message(
    "case_too_deeply_nested", "a value is too long or too deeply nested to read", key=""
)


def read_toml(path: str | os.PathLike[str]) -> dict[str, Any]:
    """Return the content of a case file, or raise `InputError` with the file's name."""
    try:
        with open(path, "rb") as file:
            content = file.read(LARGEST_CASE + 1)
    except OSError as error:
        message = Message(
            "case_file_unreadable",
            "{reason}. Check the name of the case file",
            reason=system_reason(error),
            key="",
        )
        raise InputError(prefixed(str(path), message)) from None
    if len(content) > LARGEST_CASE:
        message = Message(
            "case_file_too_large",
            "it is over 2 MB, which is too large for a case. Check the name of the case file",
            key="",
        )
        raise InputError(prefixed(str(path), message))
    try:
        text = decode(content)
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(prefixed(str(path), syntax_fault(error, text))) from None
    except (RecursionError, ValueError):
        raise InputError(prefixed(str(path), TOO_DEEP)) from None


def syntax_fault(error: tomllib.TOMLDecodeError, text: str) -> Message:
    """Return why a text is not TOML, with the line and the remedy."""
    reason, _, position = str(error).partition(" (at ")
    lines = text.rstrip().split("\n")
    line_match = re.match(r"line (\d+)", position)
    number = min(int(line_match[1]), len(lines)) if line_match else len(lines)
    line = lines[number - 1].strip()
    statement = line.partition("#")[0]
    if _GIVEN_TWICE.search(reason):
        name = ".".join(re.findall(r"'([^']+)'", reason))
        if not name:
            name = statement.partition("=")[0].strip("[] \t")[:60]
        return Message(
            "toml_key_given_twice",
            "line {line} is not valid TOML: {text!r}. {name} is given twice. Keep one of the two",
            line=number,
            text=line[:60],
            name=name,
            key="",
        )
    remedies = (remedy for pattern, remedy in _TYPING_MISTAKES if re.search(pattern, statement))
    return Message(
        "invalid_toml",
        "line {line} is not valid TOML ({reason}): {text!r}. {remedy}",
        line=number,
        reason=_REASONS.get(reason, reason),
        text=line[:60],
        remedy=next(remedies, _GENERAL_REMEDY),
        key="",
    )
