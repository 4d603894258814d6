"""Provisos: what a pass rests on, beyond the code and the data of the soil."""

from collections.abc import Iterable
from typing import NamedTuple


class Proviso(NamedTuple):
    """One thing that the designer must justify."""

    subject: str
    """A key of the case, or a `phrase` of a few words. The verdict's line names it."""
    text: str
    """The `Message` that says what is assumed."""
    is_warning: bool = False
    """Whether it is among the result's warnings too, for programs that read only those."""


def subjects_of(provisos: Iterable[Proviso]) -> tuple[str, ...]:
    """Return each subject once, in order."""
    return tuple(dict.fromkeys(proviso.subject for proviso in provisos))


def texts_of(provisos: Iterable[Proviso]) -> tuple[str, ...]:
    """Return each text once, in order."""
    return tuple(dict.fromkeys(proviso.text for proviso in provisos))


def warnings_of(provisos: Iterable[Proviso]) -> tuple[str, ...]:
    """Return the texts of the provisos that are warnings too."""
    return texts_of(proviso for proviso in provisos if proviso.is_warning)
