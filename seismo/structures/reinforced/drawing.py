"""A reinforced block in its ground, with each row and its force."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from seismo.messages import phrase
from seismo.structures.drawing import Drawing, Label, Line, Polygon, Shape
from seismo.structures.shallow.dimensions import dimension_lines
from walls.geometry.sections import WallSection
from walls.reinforced.model import ReinforcedBlock, block_outline
from walls.reinforced.rows import RowState

ROOM = 0.05  # of the wall's size, around the end of a row and before the face


def block_drawing(rigid: Drawing, block: ReinforcedBlock) -> Drawing:
    """Return the drawing of a rigid wall with the block as soil, its facing and its rows."""
    toe, heel, rear, crest = corners = block_outline(block.wall.section)
    shapes: list[Shape] = []
    for shape in rigid.without_dimensions().shapes:
        if not (isinstance(shape, Polygon) and shape.role == "concrete"):
            shapes.append(shape)
    shapes += [
        Polygon(corners, "soil layer"),
        Line((toe, heel, rear, crest), "hidden outline"),
        Line((toe, crest), "prop"),
        *dimension_lines(WallSection((toe, crest), (heel, rear)), rigid.wall_size),
    ]
    ends = [block.along(row, row.length) for row in block.rows]
    shapes += (
        Line((block.head(row), end), "tendon") for row, end in zip(block.rows, ends, strict=True)
    )
    room = ROOM * rigid.wall_size
    return replace(
        rigid,
        shapes=tuple(shapes),
        right=max(rigid.right, *(x + room for x, _ in ends)),
        bottom=min(rigid.bottom, *(y - room for _, y in ends)),
    )


def force_shapes(
    block: ReinforcedBlock, states: Sequence[RowState], wall_size: float
) -> Iterator[Shape]:
    """Yield the design tension of each row before its head, and the line of largest tension."""
    gap = ROOM * wall_size / 2
    crest_x, height = block.wall.section.crest
    heading = phrase("T, {unit}", unit="kN" if block.kind == "nails" else "kN/m")
    yield Label((crest_x - gap, height + gap), heading, "passive", "right", "bottom")
    for state in states:
        x, y = block.head(state.row)
        text = phrase("{force:.1f}", force=state.tension)
        yield Label((x - gap, y), text, "passive", "right", "center")
    peaks = (block.along(state.row, state.La) for state in states)
    yield Line((*peaks, (0.0, 0.0)), "thrust plane")
