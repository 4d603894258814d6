"""The section of the wall in its ground, with its dimensions."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from seismo.language import translated
from seismo.messages import phrase
from seismo.report.site_drawing.sheet import (
    TEXT_HEIGHT,
    Box,
    Dimension,
    Entity,
    Polyline,
    Text,
    box_around,
)
from seismo.structures.detailing.base import Detailing
from seismo.structures.drawing import Drawing, Line, Marker, Polygon, Shape
from walls.geometry.polygons import Edge, Point, simplified, turn

GROUND_REACH = 14.0  # mm on the paper, on each side of the wall
FIRST_CHAIN = 20.0  # mm from the wall: the marks of the bars stand in between
CHAIN_PITCH = 10.0  # mm
CHAIN_GAP = 4.0  # mm: the room for the numbers of a chain
CRAMPED = 7.0  # mm: a shorter dimension has no room for its number
SAME_MARK = 0.001  # m
_GROUND_LINES = {"ground surface": "GROUND", "layer boundary": "GROUND", "water level": "WATER"}
_WALL_LINES = {
    "joint": "JOINTS",
    "hidden outline": "HIDDEN",
    "prop": "SUPPORTS",
    "tendon": "SUPPORTS",
    "bond length": "HIDDEN",
}


def section_entities(drawing: Drawing, detailing: Detailing, mm: float) -> Iterator[Entity]:
    """Yield the wall, what is fixed to it, and the ground beside it. Loads are left out."""
    wall = box_around((*detailing.outline, *detailing.key))
    edge = 1e-6  # the edges of the frame are not ground
    window = Box(
        max(wall.left - GROUND_REACH * mm, drawing.left + edge),
        drawing.bottom + edge,
        min(wall.right + GROUND_REACH * mm, drawing.right - edge),
        drawing.top,
    )
    drawn: set[Edge] = set()
    yield Polyline("CONCRETE", _with_key(detailing.outline, detailing.key), is_closed=True)
    for pile in detailing.piles:
        yield Polyline("PILES", pile, is_closed=True)
    for shape in _without_soil_layers(drawing):
        if isinstance(shape, Polygon) and shape.role == "concrete":
            is_in_outline = all(wall.holds(corner, SAME_MARK) for corner in shape.corners)
            if not is_in_outline and shape.corners not in detailing.piles:
                yield Polyline("CONCRETE", shape.corners, is_closed=True)
        elif isinstance(shape, Line) and shape.role in _WALL_LINES:
            yield Polyline(_WALL_LINES[shape.role], shape.points)
        elif isinstance(shape, Line) and shape.role in _GROUND_LINES:
            for side in _within(shape.points, window):
                if side not in drawn:
                    drawn.add(side)
                    yield Polyline(_GROUND_LINES[shape.role], side)
        elif isinstance(shape, Marker) and shape.role == "water level":
            x = min(max(shape.at[0], window.left + 3 * mm), window.right - 3 * mm)
            y = shape.at[1]
            triangle = (x, y), (x + 1.5 * mm, y + 2.5 * mm), (x - 1.5 * mm, y + 2.5 * mm)
            yield Polyline("WATER", triangle, is_closed=True)
    fill_level = max((y for _, (x, y) in drawn if x >= window.right - edge), default=wall.top)
    at = window.right - 8 * mm, fill_level + 3 * mm
    yield Text("GROUND", at, translated(phrase("retained side")), TEXT_HEIGHT * mm)
    for middle, text in detailing.labels:
        yield Text("NOTES", middle, translated(text), TEXT_HEIGHT * mm, "center")


def _without_soil_layers(drawing: Drawing) -> list[Shape]:
    """Drop the layers' boundaries. With no other ground surface, the first one stands for it."""
    boundaries = [shape for shape in drawing.shapes if shape.role == "layer boundary"]
    if all(shape.role != "ground surface" for shape in drawing.shapes):
        boundaries = boundaries[1:]
    return [shape for shape in drawing.shapes if shape not in boundaries]


def _with_key(outline: Sequence[Point], key: Sequence[Point]) -> tuple[Point, ...]:
    """Return one outline around a section that runs from its heel to its toe, and its key."""
    if not key:
        return tuple(outline)
    toe, heel = outline[-1], outline[0]
    on_base = [corner for corner in key if abs(turn(toe, heel, corner)) < SAME_MARK**2]
    first = key.index(min(on_base))
    return tuple(simplified([*outline, *key[first:], *key[:first]]))


def _within(points: Sequence[Point], window: Box) -> Iterator[Edge]:
    """Yield the part of each side of a line that lies between the window's left and right."""
    for side in pairwise(points):
        (x0, y0), (x1, y1) = sorted(side)
        start, end = max(x0, window.left), min(x1, window.right)
        if start < end and max(y0, y1) > window.bottom:
            slope = (y1 - y0) / (x1 - x0)
            yield (start, y0 + slope * (start - x0)), (end, y0 + slope * (end - x0))


def dimensions(detailing: Detailing, mm: float) -> Iterator[Dimension]:
    """Yield the widths under the wall and over its top, and the heights in front of it."""
    outline, key = detailing.outline, detailing.key
    wall = box_around((*outline, *key))
    widths: list[Iterable[float]] = []
    heights: list[Iterable[float]] = []
    if detailing.is_dimensioned_by_corners:
        widths.append(x for x, y in outline if y < wall.top)
        heights.append((wall.bottom, *(y for _, y in outline)))
        # The corners next to the top give the batter of each face.
        at_top = [index for index, (_, y) in enumerate(outline) if y == wall.top]
        near_top = {(index + step) % len(outline) for index in at_top for step in (-1, 0, 1)}
        marks = _marks(outline[index][0] for index in near_top)
        yield from _chain([(x, wall.top) for x in marks], CHAIN_PITCH * mm, mm)
    if key:
        base_ends = outline[-1][0], outline[0][0]
        widths.append((*base_ends, *(x for x, _ in key)))
    widths += detailing.widths
    heights += detailing.heights

    # The extension lines of a chain start at the chain before it, and so cross no number.
    level, offset = wall.bottom, (FIRST_CHAIN if detailing.bars else CHAIN_PITCH) * mm
    for marks in _in_rows(widths, (wall.left, wall.right)):
        yield from _chain([(x, level) for x in marks], -offset, mm)
        level, offset = level - offset - CHAIN_GAP * mm, (CHAIN_PITCH - CHAIN_GAP) * mm
    front, offset = wall.left, FIRST_CHAIN * mm
    for marks in _in_rows(heights, (wall.bottom, wall.top)):
        yield from _chain([(front, y) for y in marks], offset, mm)
        front, offset = front - offset - CHAIN_GAP * mm, (CHAIN_PITCH - CHAIN_GAP) * mm
    for side in detailing.sides:
        yield Dimension(*side.ends, side.clearance + 7 * mm)


def _in_rows(
    chains: Iterable[Iterable[float]], overall: tuple[float, float]
) -> list[tuple[float, ...]]:
    """Return the marks of each distinct chain, from the wall outwards, with the overall last."""
    last = _marks(overall)
    return [*(marks for marks in dict.fromkeys(map(_marks, chains)) if marks != last), last]


def _marks(values: Iterable[float]) -> tuple[float, ...]:
    """Return the distinct values, in order."""
    marks: list[float] = []
    for value in sorted(values):
        if not marks or value - marks[-1] > SAME_MARK:
            marks.append(round(value, 9))
    return tuple(marks)


def _chain(points: Sequence[Point], offset: float, mm: float) -> Iterator[Dimension]:
    """Yield the dimensions between the points. Of two cramped numbers, one stands further out."""
    was_cramped = False
    for start, end in pairwise(points):
        is_cramped = abs(end[0] - start[0]) + abs(end[1] - start[1]) < CRAMPED * mm
        is_shifted = is_cramped and was_cramped
        yield Dimension(start, end, offset, text_shift=2 * TEXT_HEIGHT * mm if is_shifted else 0.0)
        was_cramped = is_cramped and not is_shifted
