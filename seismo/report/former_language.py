"""What `seismo.report.language` offered in version 0.1. New code uses `seismo.language`."""

from __future__ import annotations

import gettext
from typing import TYPE_CHECKING

from seismo.language import (
    LOCALE_FOLDER,
    in_language,
    language_named,
    translated,
    with_decimal_mark,
)
from seismo.messages import is_message

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def catalogue(code: str) -> dict[str, str]:
    """Return each English template with its translation. For English there are none."""
    if language_named(code) == "en":
        return {}
    translations = gettext.translation("seismo", LOCALE_FOLDER, [language_named(code)])
    entries = vars(translations)["_catalog"]  # gettext has no public way to list them
    return {
        english.rpartition("\x04")[2]: text  # a message's code comes before that mark
        for english, text in entries.items()
        if english and isinstance(english, str)
    }


class Language:
    """One language. `missed` collects the plain strings that it could not translate."""

    def __init__(self, code: str) -> None:
        self.code = language_named(code)
        self.missed: list[str] = []
        self._catalogue = catalogue(self.code)

    def decimals(self, text: str) -> str:
        """Return a text of numbers and symbols with this language's decimal mark."""
        with in_language(self.code):
            return with_decimal_mark(text)

    def fill(self, template: str, *values: object) -> str:
        """Return a template, translated if it is known, with values that stay as they are."""
        return self.say(template).format(*values)

    def say(self, text: str) -> str:
        """Return a result's warning, proviso or label, or an error's message, translated."""
        has_template = is_message(text)
        if has_template or self.code == "en":
            with in_language(self.code):
                return translated(text)
        if text not in self._catalogue:
            self.missed.append(text)
        return self._catalogue.get(text, text)

    def figure(self, figure: Figure) -> Figure:
        """Return the figure with its known labels and its ticks translated.

        `seismo.plot(result, lang=...)` translates the whole of a figure, as it is drawn.
        """
        from matplotlib.text import Text

        from seismo.report.tick_labels import with_local_ticks

        for label in figure.findobj(Text):
            label.set_text(self._catalogue.get(label.get_text(), label.get_text()))
        with in_language(self.code):
            return with_local_ticks(figure)
