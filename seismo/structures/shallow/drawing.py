"""A wall on a base, to scale in its ground, with the layers, the water and the loads."""

from collections.abc import Iterator, Sequence
from math import inf, isclose, radians, tan

from seismo.messages import phrase
from seismo.structures.common_shapes import strength_text, support_lines
from seismo.structures.drawing import Drawing, Label, Line, Marker, Polygon, PolygonRole, Shape
from seismo.structures.shallow.dimensions import dimension_lines
from seismo.structures.shallow.foundation_drawing import (
    layer_shapes,
    pile_shapes,
    with_room_for_foundation,
)
from walls.anchors import head
from walls.geometry.polygons import Point, between
from walls.geometry.sections import WallSection
from walls.model import GroundLoad, Wall

WIDEST = 2.0  # wall sizes behind the heel: what lies further is left off the page
LOAD_SPACING = 0.055  # wall sizes between the bars of two loads


def section_drawing(wall: Wall, are_props: Sequence[bool]) -> Drawing:
    """Return the wall in its ground. `are_props` says which of its supports are props."""
    frame = with_room_for_foundation(_empty_frame(wall), wall)
    shapes: list[Shape] = [
        *_foundation(wall, frame),
        *layer_shapes(wall, frame),
        *_backfill(wall, frame),
        *_water_levels(wall, frame),
        *_concrete(wall.section),
        *pile_shapes(wall, frame),
    ]
    for anchor, is_prop in zip(wall.anchors, are_props, strict=True):
        shapes += support_lines(anchor, is_prop, head(wall, anchor), frame.wall_size)
    for number, load in enumerate(wall.backfill.loads):
        lift = (0.03 + LOAD_SPACING * number) * frame.wall_size
        shapes += _ground_load(wall, load, frame.right, lift)
    shapes += dimension_lines(wall.section, frame.wall_size)
    return frame.with_clipped_shapes(*shapes)


def _empty_frame(wall: Wall) -> Drawing:
    """Return a frame that holds the wall, its anchors, and the loads and corners of the ground."""
    section, backfill = wall.section, wall.backfill
    heel_x = section.heel[0]
    crest_x, height = section.crest
    size = max(height, 0.6 * heel_x)

    load_ends = [x for load in backfill.loads for x in (load.start, load.end) if x < inf]
    ground_corners = [x for x, _ in backfill.surface]
    last_feature = crest_x + max([0.0, *load_ends, *ground_corners]) + 0.15 * size
    right = max(max(heel_x, crest_x) + 0.6 * size, min(last_feature, heel_x + WIDEST * size))
    for anchor in wall.anchors:
        head_x, _ = head(wall, anchor)
        right = max(right, head_x + (anchor.free_length or 0.0) + 0.2 * size)

    wall_top = section.top[1]
    ground_levels = [y for _, y in _ground_behind(wall, right)]
    top_load_levels = [wall_top + load.height for load in wall.loads]
    room_for_loads = (0.08 + LOAD_SPACING * len(backfill.loads)) * size
    return Drawing(
        shapes=(),
        left=min(x for x, _ in section.front) - 0.3 * size,
        right=right,
        bottom=min(y for _, y in (*section.outline, *section.key)) - 0.25 * size,
        top=max(wall_top, *ground_levels, *top_load_levels) + room_for_loads,
        wall_size=size,
    )


def _ground_behind(wall: Wall, right: float) -> tuple[Point, ...]:
    corners = [point for point in wall.ground if point[0] < right]
    return *corners, wall.surface(right)


def _area(corners: Sequence[Point], role: PolygonRole) -> Iterator[Polygon]:
    """Yield a polygon, unless cutting it between two levels has left nothing of it."""
    if len(corners) > 2:
        yield Polygon(tuple(corners), role)


def _foundation(wall: Wall, frame: Drawing) -> Iterator[Shape]:
    """Yield the soil under the wall and in front of it, and any water that stands on that soil."""
    section, embedment = wall.section, wall.foundation.embedment
    left, right, bottom = frame.left, frame.right, frame.bottom
    height = section.crest[1]
    front_face = (*section.front, section.crest)
    ground_at_left = left, embedment + left * tan(radians(wall.foundation.slope))
    ground_at_toe = 0.0, embedment

    if wall.water.front > ground_at_left[1]:
        in_front = (*front_face, (left, height), (left, bottom), (0.0, bottom))
        yield from _area(between(in_front, bottom, wall.water.front), "open water")
    underside = (right, section.heel[1]), section.heel, (0.0, 0.0)
    corners = (left, bottom), (right, bottom), *underside, ground_at_toe, ground_at_left
    yield Polygon(corners, "foundation soil")

    over_the_toe = between((*front_face, (0.0, height)), -inf, embedment)
    yield from _area(over_the_toe, "foundation soil")
    face_x = max((x for x, y in over_the_toe if isclose(y, embedment)), default=0.0)
    yield Line((ground_at_left, ground_at_toe, (face_x, embedment)), "ground surface")


def _backfill(wall: Wall, frame: Drawing) -> Iterator[Shape]:
    ground = _ground_behind(wall, frame.right)
    level_at_right = ground[-1][1]
    lower_right = frame.right, min(wall.section.heel[1], level_at_right)
    outline = [*wall.section.back, *ground[1:], lower_right]
    for layer, layer_bottom in wall.strata:
        yield from _area(between(outline, layer_bottom, layer.top), "soil layer")
        if layer_bottom < level_at_right:
            place = frame.right, layer_bottom + 0.01 * frame.wall_size
            yield Label(place, strength_text(layer), "soil", "right")
    yield Line(ground, "ground surface")


def _water_levels(wall: Wall, frame: Drawing) -> Iterator[Shape]:
    heel_x = wall.section.heel[0]
    for level, ends, symbol_x in (
        (wall.water.front, (frame.left, 0.0), 0.75 * frame.left),
        (wall.water.behind, (heel_x, frame.right), 0.3 * heel_x + 0.7 * frame.right),
    ):
        if level > frame.bottom:
            across_the_wall = between(wall.section.outline, level, level + 1e-6)
            xs = [*ends, *(x for x, _ in across_the_wall)]
            yield Line(((min(xs), level), (max(xs), level)), "water level")
            yield Marker((symbol_x, level), "water level")


def _concrete(section: WallSection) -> Iterator[Shape]:
    yield from _area(section.key, "concrete")
    yield from _area(section.outline, "concrete")
    for level in section.joints:
        upper_part = section.above_joint(level)
        yield Line((upper_part.front[0], upper_part.heel), "joint")


def _ground_load(wall: Wall, load: GroundLoad, right: float, lift: float) -> Iterator[Shape]:
    """Yield a bar that follows the ground, `lift` above it, with a tick down at each end."""
    crest_x = wall.section.crest[0]
    start = min(crest_x + load.start, right)
    end = min(crest_x + load.end, right)
    if start == right:
        return
    xs = [start, *(x for x, _ in wall.ground if start < x < end), end]
    ground = [(x, wall.surface(x)[1]) for x in xs]
    bar = [(x, y + lift) for x, y in ground]
    yield Line((ground[0], *bar, ground[-1]), "load")

    unit = "kN/m" if load.start == load.end else "kPa"
    text = phrase("{name}: {value:.3g} {unit}", name=load.name, value=load.intensity, unit=unit)
    place = end, max(y for _, y in bar)
    is_near_the_edge = end > (crest_x + right) / 2
    yield Label(place, text, "load", "right" if is_near_the_edge else "center", "bottom")
