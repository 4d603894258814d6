"""The detailing of walls that stand on a base."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from seismo.case.wall import SteppedTable
from seismo.checks.envelopes import MemberSection
from seismo.messages import Message, phrase
from seismo.structures.base import WallStructure
from seismo.structures.detailing.base import (
    Detailing,
    Quantities,
    Side,
    bare_face_warnings,
    checked_layers,
    materials_of,
    missing_bars,
    support_notes,
)
from seismo.structures.shallow.cantilever import CantileverStructure
from walls.detailing import quantities
from walls.detailing.cantilever import cantilever_bars
from walls.geometry.polygons import TOUCHING, Point
from walls.geometry.sections import WallSection
from walls.model import Counterforts
from walls.piles.model import Piles, piles_of

EXCAVATION_NOTE = phrase(
    "The excavation is a trench as wide as the base, below the ground in front. Add the working "
    "space, the side slopes and the cut behind the wall."
)
RIB_BARS_MISSING = Message(
    "drawing_counterfort_bars_missing",
    "no bars are drawn in the counterforts: concrete.bars.counterfort is an area, and their ties "
    "to the stem and the heel are not checked. Detail them on a drawing of your own",
)
PILE_BARS_MISSING = Message(
    "drawing_pile_bars_missing",
    "no steel is drawn in the piles, which are given by piles.yield_moment alone. Detail it, and "
    "its anchorage in the base, on a drawing of your own",
)
PILE_RULES = phrase(
    "A concrete pile needs at least 0.3 % of steel, and Ø8 links at most 8 bar diameters apart "
    "(NTC 7.2.5)."
)


def plain_detailing(structure: WallStructure, sections: Sequence[MemberSection]) -> Detailing:
    """Return the section and the quantities of any wall that is cast whole, with no bars."""
    section, wall = _section_as_built(structure), structure.plain_wall
    notes = [*support_notes(structure), EXCAVATION_NOTE]
    if section.tilt:
        notes.insert(0, phrase("The base is tilted by {tilt:.1f}°.", tilt=section.tilt))
    detailing = Detailing(
        outline=section.outline,
        key=section.key,
        quantities=Quantities(
            concrete=section.area,
            formwork=quantities.formwork_area(section),
            excavation=quantities.excavation_volume(section, wall.foundation.embedment),
        ),
        heights=((0.0, wall.foundation.embedment),) if wall.foundation.embedment else (),
        notes=tuple(notes),
    )
    piles = piles_of(wall)
    return _with_piles(detailing, piles, section.heel[0]) if piles else detailing


def stepped_detailing(structure: WallStructure, sections: Sequence[MemberSection]) -> Detailing:
    """Return the plain detailing with the size of each step. Gabions need no formwork."""
    table = structure.case.wall
    assert isinstance(table, SteppedTable)
    detailing, section = plain_detailing(structure, sections), table.section()
    labels = []
    for number, step in enumerate(table.steps):
        corners = section.front[2 * number], section.back[2 * number + 1]
        middle = (corners[0][0] + corners[1][0]) / 2, (corners[0][1] + corners[1][1]) / 2
        size = phrase(
            "{width:g} \N{MULTIPLICATION SIGN} {height:g}",
            width=round(100 * step.width, 1),
            height=round(100 * step.height, 1),
        )
        labels.append((middle, size))
    detailing = replace(detailing, labels=tuple(labels))
    if table.lean:
        treads = [
            Side((start, end))
            for (start, end), step in zip(
                list(pairwise(section.front))[1::2], table.steps[1:], strict=True
            )
            if step.setback > TOUCHING
        ]
        detailing = replace(detailing, is_dimensioned_by_corners=False, sides=tuple(treads))
    if not table.gabions:
        return detailing
    note = phrase(
        "Filled gabions must weigh at least {weight:g} kN/m³, with their voids.",
        weight=table.unit_weight,
    )
    amounts = replace(detailing.quantities, concrete=None, gabions=section.area, formwork=None)
    return replace(detailing, quantities=amounts, notes=(note, *detailing.notes))


def cantilever_detailing(structure: WallStructure, sections: Sequence[MemberSection]) -> Detailing:
    """Return the plain detailing with the bars that were checked, and with any counterforts."""
    assert isinstance(structure, CantileverStructure)
    detailing, ribs = plain_detailing(structure, sections), structure.wall.counterforts
    missing = missing_bars(structure, structure.member_names(), sections)
    detailing = replace(
        detailing,
        missing=(*missing, *detailing.missing),
        warnings=tuple(bare_face_warnings(sections)),
    )
    layers = list(checked_layers(sections))
    if layers:
        section, concrete = _section_as_built(structure), materials_of(structure)
        bars = cantilever_bars(section, layers, concrete, has_counterforts=ribs is not None)
        detailing = replace(detailing, bars=tuple(bars))
    return _with_counterforts(detailing, ribs) if ribs else detailing


def _section_as_built(structure: WallStructure) -> WallSection:
    """Return the table's own section. That of the model has a corner where the fill ends."""
    assert structure.case.wall is not None
    return structure.case.wall.section()


def _with_counterforts(detailing: Detailing, ribs: Counterforts) -> Detailing:
    amounts = detailing.quantities
    assert amounts.concrete is not None
    assert amounts.formwork is not None
    xs, ys = zip(*ribs.outline, strict=True)
    middle: Point = sum(xs) / 3, sum(ys) / 3
    note = phrase(
        "Counterforts {thickness:g} m thick, every {spacing:g} m from middle to middle. The main "
        "bars of the stem and of the heel run along the wall.",
        thickness=ribs.thickness,
        spacing=ribs.spacing,
    )
    return replace(
        detailing,
        quantities=replace(
            amounts,
            concrete=amounts.concrete + quantities.counterfort_volume(ribs),
            formwork=amounts.formwork + quantities.counterfort_formwork(ribs),
        ),
        labels=(*detailing.labels, (middle, phrase("counterfort"))),
        missing=(*detailing.missing, RIB_BARS_MISSING),
        notes=(note, *detailing.notes),
    )


def _with_piles(detailing: Detailing, piles: Piles, base_width: float) -> Detailing:
    notes = []
    for row in piles.rows:
        direction = phrase("vertical")
        if row.rake > 0:
            direction = phrase("raked {rake:g}° with the tip outwards", rake=row.rake)
        elif row.rake < 0:
            direction = phrase("raked {rake:g}° with the tip under the fill", rake=-row.rake)
        notes.append(
            phrase(
                "Piles {x:g} m from the toe: Ø{diameter:g} mm, {length:g} m long, every "
                "{spacing:g} m, {direction}. Design bending resistance {moment:g} kNm.",
                x=row.x,
                diameter=round(1000 * piles.diameter, 1),
                length=piles.length,
                spacing=row.spacing,
                direction=direction,
                moment=piles.yield_moment,
            )
        )
    length = sum(piles.length / row.spacing for row in piles.rows)
    last_row = max(piles.rows, key=lambda row: row.x)
    axis = (last_row.x, 0.0), piles.tip(last_row)
    return replace(
        detailing,
        quantities=replace(detailing.quantities, piles=length, pile_volume=length * piles.area),
        piles=tuple(piles.outline(row) for row in piles.rows),
        widths=(*detailing.widths, (0.0, *(row.x for row in piles.rows), base_width)),
        sides=(*detailing.sides, Side(axis, piles.diameter / 2)),
        missing=(*detailing.missing, PILE_BARS_MISSING),
        notes=(*notes, PILE_RULES, *detailing.notes),
    )
