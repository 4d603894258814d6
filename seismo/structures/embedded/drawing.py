"""An embedded wall to scale, and its net pressure, shear and moment."""

from collections.abc import Iterator
from itertools import pairwise
from math import cos, radians

from seismo.checks.base import Check
from seismo.messages import phrase
from seismo.structures.common_shapes import strength_text, support_lines
from seismo.structures.drawing import (
    DiagramAlongWall,
    DiagramDrawing,
    DimensionLine,
    Drawing,
    Label,
    Line,
    Marker,
    Polygon,
    Shape,
)
from walls.embedded import EmbeddedWall
from walls.embedded.model import is_uniform
from walls.geometry.polygons import Point


def section_drawing(wall: EmbeddedWall, is_propped: bool, reach: float = 0.0) -> Drawing:
    """Return the wall in its ground, with the layers, the water, the loads and the support.

    The ground is drawn for at least `reach` m behind the wall's front.
    """
    frame = _empty_frame(wall, reach)
    top, foot, thickness = wall.height, -wall.embedment, wall.thickness
    shapes: list[Shape] = [
        *_water(wall, frame),
        *_layers(wall, frame),
        Polygon(((0.0, foot), (thickness, foot), (thickness, top), (0.0, top)), "concrete"),
    ]
    if wall.anchor:
        head = 0.0, top - wall.anchor.depth
        shapes += support_lines(wall.anchor, is_propped, head, frame.wall_size)
    shapes += _surcharges(wall, frame)
    x = 0.8 * frame.left
    shapes.append(DimensionLine((x, 0.0), (x, top), "height", is_flipped=True))
    shapes.append(DimensionLine((x, foot), (x, 0.0), "height", is_flipped=True))
    return frame.with_clipped_shapes(*shapes)


def diagram_drawing(section: Drawing, wall: EmbeddedWall, check: Check) -> DiagramDrawing:
    """Return the section with a check's diagrams. A wall with no equilibrium has none."""
    overdig = check.terms.get("overdig")
    if overdig:
        section = section.with_clipped_shapes(
            Line(((section.left, -overdig), (0.0, -overdig)), "over-dig"),
            Label((0.0, -overdig), phrase("over-dig"), "over-dig", "right"),
        )
    title = phrase(
        "{check}, {combination}: design values", check=check.label, combination=check.combination
    )
    return DiagramDrawing(title=title, section=section, diagrams=tuple(_diagrams(wall, check)))


def _diagrams(wall: EmbeddedWall, check: Check) -> Iterator[DiagramAlongWall]:
    diagram = check.diagram
    if diagram is None:
        return
    reactions = []
    if diagram.toe_force and check.pivot:
        reactions.append((check.pivot[1], phrase("O: {force:.0f} kN/m", force=diagram.toe_force)))
    for label, values, notes in (
        (phrase("net pressure (kPa)"), diagram.net, tuple(reactions)),
        (phrase("shear (kN/m)"), diagram.shear, ()),
        (phrase("moment (kNm/m)"), diagram.moment, ()),
    ):
        yield DiagramAlongWall(
            label=label,
            levels=wall.height - diagram.depth,
            values=values,
            wall_ends=(-wall.embedment, wall.height),
            notes=notes,
        )


def _empty_frame(wall: EmbeddedWall, reach: float) -> Drawing:
    size, foot, anchor = wall.length, -wall.embedment, wall.anchor
    anchor_reach = 0.0
    if anchor and anchor.free_length:
        anchor_reach = anchor.free_length * cos(radians(anchor.inclination))
    right = max(0.55 * size, anchor_reach + 0.25 * size, reach)
    places = [*(x for x, _ in wall.backfill.surface), *(load.start for load in wall.backfill.loads)]
    right = max([right, *(x + 0.2 * size for x in places if x < 1.5 * size)])
    # Layers a little under the foot are drawn too: heave and uplift depend on them.
    layer_tops = [layer.top for layer in wall.backfill.layers]
    under_the_foot = [top for top in layer_tops if foot - 0.5 * size < top < foot]
    return Drawing(
        shapes=(),
        left=-0.4 * size,
        right=right,
        bottom=min(under_the_foot, default=foot) - 0.1 * size,
        top=max(0.0, *(y for _, y in _ground_behind(wall, right))) + 0.1 * size,
        wall_size=size,
    )


def _ground_behind(wall: EmbeddedWall, right: float, start: float = 0.0) -> tuple[Point, ...]:
    """Return the corners of the ground, from `start` m behind the wall's back to x = `right`."""
    sheet, end = wall.sheet, right - wall.thickness
    corners = [corner for corner in sheet.ground if start < corner[0] < end]
    points = sheet.surface(start), *corners, sheet.surface(end)
    return tuple((x + wall.thickness, y) for x, y in points)


def _layers(wall: EmbeddedWall, frame: Drawing) -> Iterator[Shape]:
    """Yield each layer from its top to the frame's bottom. The next one covers its lower part."""
    layers = wall.backfill.layers
    in_front = (frame.left, 0.0), (0.0, 0.0), (0.0, wall.height)
    ground = *in_front, *_ground_behind(wall, frame.right)
    layer_bottoms = [*(layer.top for layer in layers[1:]), frame.bottom]
    for layer, layer_bottom in zip(layers, layer_bottoms, strict=True):
        if layer.top <= frame.bottom:
            continue
        upper_face = list(_cut_off_above(ground, layer.top))
        corners = *upper_face, (frame.right, frame.bottom), (frame.left, frame.bottom)
        yield Polygon(corners, "soil layer")
        yield Line((*corners, corners[0]), "layer boundary")
        place = frame.right, max(layer_bottom, frame.bottom) + 0.01 * frame.wall_size
        yield Label(place, strength_text(layer), "soil", "right")


def _cut_off_above(ground: tuple[Point, ...], level: float) -> Iterator[Point]:
    """Yield the corners of the ground, with what is above a level brought down to it."""
    yield ground[0][0], min(ground[0][1], level)
    for (x0, y0), (x1, y1) in pairwise(ground):
        if x0 != x1 and min(y0, y1) < level < max(y0, y1):
            yield x0 + (level - y0) * (x1 - x0) / (y1 - y0), level
        yield x1, min(y1, level)


def _water(wall: EmbeddedWall, frame: Drawing) -> Iterator[Shape]:
    left, front = frame.left, wall.water.front
    if front > 0:
        yield Polygon(((left, 0.0), (0.0, 0.0), (0.0, front), (left, front)), "open water")
    for level, start, end in ((front, left, 0.0), (wall.water.behind, wall.thickness, frame.right)):
        if level > frame.bottom:
            yield Line(((start, level), (end, level)), "water level")
            yield Marker(((start + end) / 2, level), "water level")


def _surcharges(wall: EmbeddedWall, frame: Drawing) -> Iterator[Shape]:
    """Yield each load that starts within the frame. Local loads stand on the uniform one."""
    band = 0.025 * frame.wall_size
    has_uniform = any(is_uniform(load) for load in wall.backfill.loads)
    for load in wall.backfill.loads:
        if load.start + wall.thickness >= frame.right:
            continue
        end = min(load.end + wall.thickness, frame.right)
        lift = band if has_uniform and not is_uniform(load) else 0.0
        ground = [(x, y + lift) for x, y in _ground_behind(wall, end, load.start)]
        if load.start == load.end:
            x, y = ground[0]
            yield Line(((x, y), (x, y + 2 * band)), "load")
            text = phrase("{force:.3g} kN/m", force=load.intensity)
            yield Label((x, y + 2 * band), text, "load", "center", "bottom")
            continue
        upper_edge = [(x, y + band) for x, y in reversed(ground)]
        yield Polygon((*ground, *upper_edge), "surcharge")
        text = phrase("{pressure:.3g} kPa", pressure=load.intensity)
        yield Label((end, max(y for _, y in upper_edge)), text, "surcharge", "right", "bottom")
