"""The one table from a structure's class to its bars, its quantities and its notes for the site."""

from collections.abc import Callable, Sequence

from seismo.checks.envelopes import MemberSection
from seismo.structures.base import WallStructure
from seismo.structures.detailing.base import Detailing
from seismo.structures.detailing.embedded import embedded_detailing
from seismo.structures.detailing.on_base import (
    cantilever_detailing,
    plain_detailing,
    stepped_detailing,
)
from seismo.structures.embedded.structure import EmbeddedStructure
from seismo.structures.reinforced.detailing import refuse_detailing
from seismo.structures.reinforced.structure import ReinforcedStructure
from seismo.structures.shallow.cantilever import CantileverStructure
from seismo.structures.shallow.stepped import SteppedStructure

DETAILERS: dict[type, Callable[[WallStructure, Sequence[MemberSection]], Detailing]] = {
    WallStructure: plain_detailing,
    CantileverStructure: cantilever_detailing,
    SteppedStructure: stepped_detailing,
    EmbeddedStructure: embedded_detailing,
    ReinforcedStructure: refuse_detailing,
}


def detailing_of(structure: WallStructure, sections: Sequence[MemberSection]) -> Detailing:
    """Return the detailing of a wall, by the nearest of its classes that is in the table.

    `sections` are its members as they were checked.
    """
    nearest = next(parent for parent in type(structure).__mro__ if parent in DETAILERS)
    return DETAILERS[nearest](structure, sections)
