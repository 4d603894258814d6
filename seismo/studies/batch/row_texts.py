"""The texts in the fields of a row: its labels, warnings, provisos and error.

Most walls of a batch have the same texts. One copy of each is kept, so that a large batch takes
little memory, and so that a worker sends each text only once for a chunk of walls.
"""

from collections.abc import Iterator
from typing import Any

RowFields = dict[str, Any]
"""The fields of a `Row` that come from checking its wall."""

_SINGLE_TEXTS = ("proviso", "governing", "error")
_LISTS_OF_TEXTS = ("provisos", "replaced", "not_checked", "warnings")


def texts_in(fields: RowFields) -> Iterator[str]:
    """Yield each text of a row that may be a `Message`."""
    for name in _SINGLE_TEXTS:
        if fields.get(name):
            yield fields[name]
    for name in (*_LISTS_OF_TEXTS, "margins"):
        yield from fields.get(name, ())


def share_texts(fields: RowFields, known: dict[str, str]) -> None:
    """Replace each text of a row by the equal text in `known`. A new text is added to `known`."""
    for name in _SINGLE_TEXTS:
        text = fields.get(name)
        if text:
            fields[name] = known.setdefault(text, text)
    for name in _LISTS_OF_TEXTS:
        if name in fields:
            fields[name] = tuple([known.setdefault(text, text) for text in fields[name]])
    if "margins" in fields:
        margins = fields["margins"].items()
        fields["margins"] = {known.setdefault(label, label): margin for label, margin in margins}
