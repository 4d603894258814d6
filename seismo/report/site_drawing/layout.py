"""The choice of a paper and a scale, and the place of each part on the sheet."""

from collections.abc import Iterator
from dataclasses import replace

from records.names import printable
from seismo.errors import InputError
from seismo.language import translated
from seismo.messages import Message
from seismo.report.site_drawing import column, wording
from seismo.report.site_drawing.bars import bars_drawn_out, bars_in_section
from seismo.report.site_drawing.section import dimensions, section_entities
from seismo.report.site_drawing.sheet import (
    Box,
    Entity,
    Polyline,
    Sheet,
    Text,
    box_around,
    extent,
)
from seismo.structures.drawing import Drawing
from seismo.studies.draw import DrawResult

PAPERS = {"A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}  # mm
MARGIN = 10.0  # mm
CLEARANCE = 4.0  # mm, around the views
STAMP = 22.0  # mm: the height kept for the stamp on a wall that cannot be built
# The first that holds the drawing is taken. Bars need a larger scale than an outline does.
FOR_BARS = (("A3", 20), ("A3", 25), ("A2", 25), ("A1", 25), ("A2", 50), ("A1", 50), ("A0", 50))
FOR_BARS_AND_PILES = (("A2", 25), ("A1", 25), ("A0", 25), ("A1", 50), ("A0", 50))
FOR_OUTLINE = (("A3", 20), ("A3", 25), ("A3", 50), ("A3", 100), ("A2", 100))
FOR_LARGE_WALLS = (("A1", 100), ("A0", 100), ("A0", 200), ("A0", 500), ("A0", 1000))


def sheet_of(result: DrawResult) -> Sheet:
    """Return the whole drawing, in the language in use, on the first paper that holds it."""
    drawing, notes = result.check.structure.drawing(), column.tables_and_notes(result)
    stamp_height = 0.0 if result.passed and result.complete else STAMP
    for paper, scale in (*_usual_papers(result), *FOR_LARGE_WALLS):
        (width, height), mm = PAPERS[paper], scale / 1000
        views, block = _views(result, drawing, mm), column.title_block(result, paper, scale)
        used = extent(views, mm)
        room_width = width - 2 * MARGIN - column.WIDTH - CLEARANCE
        room_height = height - 2 * MARGIN - stamp_height
        spare_width = room_width - (used.right - used.left) / mm
        spare_height = room_height - (used.top - used.bottom) / mm
        holds_column = notes.height + block.height + CLEARANCE <= height - 2 * MARGIN
        if min(spare_width, spare_height) < 2 * CLEARANCE or not holds_column:
            continue
        # The wall keeps its own coordinates, and the paper is laid around it.
        left = used.left - (MARGIN + spare_width / 2) * mm
        bottom = used.bottom - (MARGIN + spare_height / 2) * mm
        edges = Box(left, bottom, left + width * mm, bottom + height * mm)
        margin = MARGIN * mm
        frame = Box(left + margin, bottom + margin, edges.right - margin, edges.top - margin)
        column_left = frame.right - column.WIDTH * mm
        entities = [
            *views,
            Polyline("TITLE", frame.corners, is_closed=True),
            Polyline("TITLE", ((column_left, frame.bottom), (column_left, frame.top))),
            *_placed(notes, column_left, frame.top, mm),
            *_placed(block, column_left, frame.bottom + block.height * mm, mm),
        ]
        if stamp_height:
            entities += _stamp(result, frame._replace(right=column_left), mm)
        title = printable(result.title or "")
        return Sheet(title=title, entities=tuple(entities), paper=paper, scale=scale, edges=edges)
    raise InputError(
        Message(
            "drawing_fits_no_paper",
            "the drawing does not fit on an A0 sheet. Check the sizes of the wall, or write only "
            "the schedule, to a .csv or .xlsx",
        )
    )


def _usual_papers(result: DrawResult) -> tuple[tuple[str, int], ...]:
    if not result.bars:
        return FOR_OUTLINE
    return FOR_BARS_AND_PILES if result.detailing.piles else FOR_BARS


def _views(result: DrawResult, drawing: Drawing, mm: float) -> list[Entity]:
    """Return the section with its bars and dimensions, and the bars that are drawn out."""
    detailing = result.detailing
    section = [
        *section_entities(drawing, detailing, mm),
        *dimensions(detailing, mm),
        *bars_in_section(result.bars, mm),
    ]
    wall = box_around((*detailing.outline, *detailing.key))
    return [*section, *bars_drawn_out(result.bars, extent(section, mm), wall, mm)]


def _placed(part: column.Column, left: float, top: float, mm: float) -> Iterator[Entity]:
    """Yield a part of the column, with its top left corner at a point of the sheet."""
    for entity in part.entities:
        if isinstance(entity, Text):
            at = left + entity.at[0] * mm, top + entity.at[1] * mm
            yield replace(entity, at=at, height=entity.height * mm)
        else:
            points = tuple((left + x * mm, top + y * mm) for x, y in entity.points)
            yield replace(entity, points=points)


def _stamp(result: DrawResult, room: Box, mm: float) -> Iterator[Entity]:
    """Yield the verdict in large letters, across the top of the views."""
    gap = CLEARANCE * mm
    box = Box(room.left + gap, room.top - STAMP * mm, room.right - gap, room.top - gap)
    middle = (box.left + box.right) / 2, (box.bottom + box.top) / 2
    yield Polyline("WARNING", box.corners, is_closed=True)
    text = translated(wording.headline(result))
    yield Text("WARNING", middle, text, 5.0 * mm, "center", is_bold=True)
