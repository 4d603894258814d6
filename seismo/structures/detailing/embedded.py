"""The detailing of an embedded wall."""

from collections.abc import Sequence
from dataclasses import replace
from math import pi

from seismo.case.embedded_wall import EmbeddedTable
from seismo.checks.envelopes import MemberSection
from seismo.messages import Message, phrase
from seismo.structures.base import WallStructure
from seismo.structures.detailing.base import (
    Detailing,
    Quantities,
    bare_face_warnings,
    checked_layers,
    materials_of,
    missing_bars,
    support_notes,
)
from seismo.structures.embedded.structure import EmbeddedStructure
from walls.detailing.marks import BarMark
from walls.detailing.panel import panel_bars

TRENCH_NOTE = phrase(
    "The quantities are those of a solid wall that is cast in a trench. Add the guide walls, the "
    "capping beam, the links that hold the cage, and the excavation in front of the wall."
)
ONLY_THE_OUTLINE = Message(
    "drawing_piles_or_steel_not_detailed",
    "a wall of piles or of steel is drawn by its outline alone. Detail its cages or its section on "
    "a drawing of your own",
)


def embedded_detailing(structure: WallStructure, sections: Sequence[MemberSection]) -> Detailing:
    """Return the wall as a diaphragm with the bars that were checked, or else its outline."""
    assert isinstance(structure, EmbeddedStructure)
    wall = structure.wall
    thickness, foot, top = wall.thickness, -wall.embedment, wall.height
    layers = list(checked_layers(sections))
    bars: tuple[BarMark, ...] = ()
    if layers:
        bars = tuple(panel_bars(thickness, foot, top, layers, materials_of(structure)))
    volume = thickness * wall.length
    diaphragm = Detailing(
        outline=((thickness, foot), (thickness, top), (0.0, top), (0.0, foot)),
        heights=((foot, 0.0, top),),
        bars=bars,
        missing=tuple(missing_bars(structure, ["stem"], sections)),
        warnings=tuple(bare_face_warnings(sections)),
        quantities=Quantities(concrete=volume, formwork=0.0, excavation=volume),
        notes=(*support_notes(structure), TRENCH_NOTE),
    )
    table = structure.case.wall
    assert isinstance(table, EmbeddedTable)
    if table.pile_spacing:
        length = wall.length / table.pile_spacing
        bored = length * pi * thickness**2 / 4
        amounts = Quantities(
            concrete=None, formwork=None, excavation=bored, piles=length, pile_volume=bored
        )
    elif table.steel:
        amounts = Quantities(concrete=None, formwork=None, excavation=0.0)
    else:
        return diaphragm
    notes = tuple(support_notes(structure))
    return replace(diaphragm, missing=(ONLY_THE_OUTLINE,), quantities=amounts, notes=notes)
