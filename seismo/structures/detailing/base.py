"""What the site needs to know of a wall, beside its section."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from seismo.checks.concrete import MEMBERS
from seismo.checks.envelopes import MemberSection
from seismo.codes import CODES
from seismo.messages import Message, listed_with_and, phrase
from seismo.structures.base import WallStructure
from walls.concrete import Concrete
from walls.detailing.marks import BarMark, Layer
from walls.geometry.polygons import Edge, Point

FACES = {
    "back": phrase("back"),
    "front": phrase("front"),
    "top": phrase("top"),
    "bottom": phrase("bottom"),
}


@dataclass(frozen=True, kw_only=True)
class Quantities:
    """The quantities for a metre of the wall. One that the wall does not have is None."""

    concrete: float | None
    """In m3/m, with the counterforts and without the piles."""
    gabions: float | None = None
    """In m3/m."""
    steel: float | None = None
    """In kg/m. It is None unless every bar of the wall is drawn."""
    formwork: float | None
    """In m2/m."""
    excavation: float
    """In m3/m."""
    piles: float | None = None
    """The length of the piles, in m/m."""
    pile_volume: float | None = None
    """In m3/m."""


class Side(NamedTuple):
    """A length that is dimensioned along itself, on its left."""

    ends: Edge
    clearance: float = 0.0
    """The width to leave free beside it, in m."""


@dataclass(frozen=True, kw_only=True)
class Detailing:
    """A wall's bars, quantities and notes. Points are in m, on the axes of its `drawing`."""

    outline: tuple[Point, ...]
    """The corners of the section, anticlockwise and without a shear key."""
    key: tuple[Point, ...] = ()
    piles: tuple[tuple[Point, ...], ...] = ()
    """The outline of each row of piles."""
    is_dimensioned_by_corners: bool = True
    """False if only its overall sizes are useful, as for a stack that leans."""
    widths: tuple[tuple[float, ...], ...] = ()
    """More chains of dimensions under the section, each as the x of its marks."""
    heights: tuple[tuple[float, ...], ...] = ()
    """More chains of dimensions in front of the section, each as the levels of its marks."""
    sides: tuple[Side, ...] = ()
    labels: tuple[tuple[Point, str], ...] = ()
    """Texts, each after the point of its middle."""
    bars: tuple[BarMark, ...] = ()
    missing: tuple[str, ...] = ()
    """A message for each part of the wall whose bars cannot be drawn."""
    warnings: tuple[str, ...] = ()
    quantities: Quantities
    notes: tuple[str, ...] = ()


def materials_of(structure: WallStructure) -> Concrete:
    """Return the concrete and the steel of a wall whose sections were checked."""
    table, rules = structure.case.concrete, CODES[structure.case.code].concrete
    assert table is not None
    assert rules is not None
    return Concrete(table.fck, table.fyk, table.axis_distance, rules)


def checked_layers(sections: Iterable[MemberSection]) -> Iterator[Layer]:
    """Yield the bars that were checked, on each face where they have a diameter."""
    for section in sections:
        for face, bars in (section.bars or {}).items():
            if bars.per_metre and bars.diameter:
                yield Layer(section.name, face, "main", bars.per_metre, bars.diameter)


def missing_bars(
    structure: WallStructure, members: Sequence[str], sections: Iterable[MemberSection]
) -> Iterator[Message]:
    """Yield, with the remedy, why a member or one of its faces has no bars to draw."""
    if structure.case.concrete is None:
        yield Message(
            "drawing_has_no_concrete_table",
            "no bars are drawn, because [concrete] is missing. Add it, with fck, fyk and "
            "diameters = [12, 16, 20]",
        )
        return
    by_name = {section.name: section for section in sections}
    for member in members:
        section = by_name.get(member)
        if section is None:
            yield Message(
                "drawing_member_not_checked",
                "no bars are drawn in the {member}, because its sections could not be checked. "
                "`seismo check` gives the reason",
                member=MEMBERS[member],
            )
        elif section.bars is None:
            yield Message(
                "drawing_member_has_no_bars",
                'no bars are drawn in the {member}. Give concrete.bars.{key}, as "5Ø16" for each '
                "face, or let concrete.diameters choose them",
                member=MEMBERS[member],
                key=member,
            )
        else:
            faces = [face for face, bars in section.bars.items() if bars.area and not bars.diameter]
            if faces:
                yield Message(
                    "drawing_bars_have_no_diameter",
                    "{keys}: an area has no diameter to draw. Give the number of bars in a metre "
                    'and their diameter, as "5Ø16"',
                    keys=listed_with_and(f"concrete.bars.{member}.{face}" for face in faces),
                )


def bare_face_warnings(sections: Iterable[MemberSection]) -> Iterator[Message]:
    """Yield a warning for each face that was checked with no bars."""
    for section in sections:
        for face, bars in (section.bars or {}).items():
            if not bars.area:
                yield Message(
                    "drawing_face_is_bare",
                    "concrete.bars.{member}.{face} has no bars, so that face is drawn with none. "
                    "Give some, to limit its cracks",
                    member=str(section.name),
                    face=str(face),
                )


def support_notes(structure: WallStructure) -> Iterator[Message]:
    """Yield the position of each row of anchors or props."""
    assert structure.case.wall is not None
    for support in structure.case.wall.anchors:
        if support.prop:
            yield phrase(
                "Props {depth:g} m below the top, every {spacing:g} m. Their length is a symbol.",
                depth=support.depth,
                spacing=support.spacing,
            )
            continue
        length = phrase("Their length is a symbol, and needs its own design.")
        if support.free_length:
            length = phrase(
                "Free length {length:g} m. The bond length is a symbol, and needs its own design.",
                length=support.free_length,
            )
        yield phrase(
            "Anchors {depth:g} m below the top, every {spacing:g} m, at {inclination:g}° below "
            "the horizontal. {length}",
            depth=support.depth,
            spacing=support.spacing,
            inclination=support.inclination,
            length=length,
        )
