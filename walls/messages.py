"""Warnings, errors and labels as data, so that `seismo` can translate them.

`walls` imports neither of the other two packages, so it has its own copy of this class.
"""

from collections.abc import Iterable
from typing import Any, Self


class Message(str):
    """A sentence for the user. As a string it is the English text.

    Parameters
    ----------
    code : str
        The name by which programs and tests know the message. A released code never changes.
    template : str
        The English sentence, with each value's name in braces, as for `str.format`.
    **values : object
        Numbers, names, other messages, or an error, which stands for its own message.

    Examples
    --------
    >>> message = Message("too_steep", "the slope is {slope:.1f} degrees", slope=41.26)
    >>> message, message.code, message.values
    ('the slope is 41.3 degrees', 'too_steep', {'slope': 41.26})
    """

    code: str
    template: str
    values: dict[str, Any]
    plural_forms: tuple[str, str] | None = None

    def __new__(cls, code: str, template: str, /, **values: Any) -> Self:
        for name, value in values.items():
            if isinstance(value, BaseException):
                values[name] = message_of(value)
        message = super().__new__(cls, template.format(**values))
        message.code, message.template, message.values = code, template, values
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str, str], dict[str, Any]]:
        return (self.code, self.template), self.values


def phrase(template: str, /, **values: Any) -> Message:
    """Return a label, or a part of a sentence. It is translated, but it has no code."""
    return Message("", template, **values)


def message_of(error: BaseException) -> str:
    """Return the text of an error: its `Message`, if it was raised with one."""
    if len(error.args) == 1 and isinstance(error.args[0], str):
        return error.args[0]
    return str(error)


def joined(items: Iterable[object], separator: str = ", ") -> Message:
    """Return a list as one text. Unlike `str.join`, it keeps each item ready for translation."""
    values = {f"item{number}": item for number, item in enumerate(items)}
    return Message("", separator.join(f"{{{name}}}" for name in values), **values)


def prefixed(subject: object, message: str | BaseException) -> Message:
    """Return "subject: message", with the code and the values of the message."""
    if isinstance(message, BaseException):
        message = message_of(message)
    values = {**getattr(message, "values", {}), "about": subject, "original": message}
    return Message(getattr(message, "code", ""), "{about}: {original}", **values)


def counted(code: str, singular: str, plural: str, /, count: int, **values: Any) -> Message:
    """Return a message whose wording depends on `count`. A label has the code ""."""
    message = Message(code, singular if count == 1 else plural, count=count, **values)
    message.plural_forms = singular, plural
    return message


def listed_with_and(items: Iterable[object]) -> Message:
    """Return "a, b and c"."""
    *first, last = items
    if not first:
        return joined([last])
    return phrase("{first} and {last}", first=joined(first), last=last)


def listed_with_or(items: Iterable[object]) -> Message:
    """Return "a, b or c"."""
    *first, last = items
    if not first:
        return joined([last])
    return phrase("{first} or {last}", first=joined(first), last=last)
