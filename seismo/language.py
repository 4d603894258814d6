"""The language in which messages, tables, figures and reports are written.

Results always hold English `Message` objects. Whatever shows them calls `translated`, which uses
the language that `in_language` has set for the present thread or task.

>>> from seismo.messages import phrase
>>> with in_language("it"):
...     translated(phrase("{first} and {last}", first=0.5, last="wall.heel"))
'0,5 e wall.heel'
"""

import gettext
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from numbers import Real
from pathlib import Path
from string import Formatter
from typing import Any

from seismo.errors import InputError
from seismo.messages import AnyMessage, Message, is_message, listed_with_or, message_of

LANGUAGES = ("en", "it")
VARIABLE = "SEISMO_LANG"
LOCALE_FOLDER = Path(__file__).parent / "locale"

_current_language = ContextVar("language", default="en")


def language_named(name: str) -> str:
    """Return "en" or "it" for a name such as "IT" or "it_IT.UTF-8". Refuse any other language."""
    language = re.split(r"[-_.]", str(name).strip().lower())[0]
    if language not in LANGUAGES:
        raise InputError(
            Message(
                "unknown_language",
                'the language "{name}" is not known. Choose {choices}',
                name=name,
                choices=listed_with_or(LANGUAGES),
            )
        )
    return language


def default_language() -> str:
    """Return the language that the variable SEISMO_LANG names, or English."""
    return language_named(os.environ.get(VARIABLE) or "en")


def current_language() -> str:
    """Return the language that is in use."""
    return _current_language.get()


@contextmanager
def in_language(name: str) -> Iterator[None]:
    """Use a language within a `with` block."""
    token = _current_language.set(language_named(name))
    try:
        yield
    finally:
        _current_language.reset(token)


def with_decimal_mark(text: str) -> str:
    """Return a text of numbers and symbols with the decimal mark of the language in use."""
    if current_language() == "en":
        return text
    return re.sub(r"(?<=\d)\.(?=\d)", ",", text)


def translated(text: str | BaseException) -> str:
    """Return a message, or an error's message, in the language in use.

    A plain string, such as a title or the name of a file, stays as it is.
    """
    if isinstance(text, BaseException):
        text = message_of(text)
    if current_language() == "en" or not is_message(text):
        return str(text)
    return _ValueFormatter().vformat(_translated_template(text), (), text.values)


class _ValueFormatter(Formatter):
    """Gives numbers the language's decimal mark, and translates the messages within a message."""

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Real):
            return with_decimal_mark(format(value, format_spec))
        if isinstance(value, str):
            return format(translated(value), format_spec)
        return format(value, format_spec)


def _translated_template(message: AnyMessage) -> str:
    catalogue = _catalogue(current_language())
    if not message.template:  # gettext keeps the catalogue's header under the empty text
        return ""
    if message.plural_forms:
        singular, plural = message.plural_forms
        count = message.values["count"]
        if message.code:
            return catalogue.npgettext(message.code, singular, plural, count)
        return catalogue.ngettext(singular, plural, count)
    if message.code:
        return catalogue.pgettext(message.code, message.template)
    return catalogue.gettext(message.template)


@cache
def _catalogue(language: str) -> gettext.NullTranslations:
    return gettext.translation("seismo", LOCALE_FOLDER, [language])
