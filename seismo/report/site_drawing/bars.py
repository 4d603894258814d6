"""The bars in the section with their marks and laps, and each bar drawn out beside it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from math import cos, dist, radians, sin

from seismo.language import translated, with_decimal_mark
from seismo.messages import phrase
from seismo.report.site_drawing.schedule import whole_cm
from seismo.report.site_drawing.sheet import (
    TEXT_HEIGHT,
    Box,
    Circle,
    Dimension,
    Entity,
    Polyline,
    Text,
    box_around,
    centimetres,
    extent,
)
from walls.concrete.bars import MM
from walls.detailing.marks import BarMark
from walls.detailing.routes import towards
from walls.geometry.polygons import Edge, Point

BALLOON = 2.4  # mm on the paper: the radius of the circle around a mark
LEADERS = (12.0, 18.0, 24.0)  # mm
LAP_OFFSET = 6.0  # mm, from the bar
GAP = 7.0  # mm, between two bars that are drawn out
DEEP = 70.0  # mm: more than the dimensions under a base take
SHARES = (0.55, 0.7, 0.4, 0.85, 0.25, 0.62, 0.47, 0.77, 0.32, 0.93, 0.15, 0.07)  # of a bar


def bars_in_section(bars: Sequence[BarMark], mm: float) -> Iterator[Entity]:
    """Yield the bars where they lie, the dimension of each lap, and the marks."""
    taken = []
    for bar in bars:
        if bar.runs_along_wall:
            for centre in bar.points:
                yield Circle("BARS-ALONG", centre, bar.diameter * MM / 2, bar.mark)
        else:
            yield Polyline("BARS", bar.points, mark=bar.mark)
        if bar.lap_ends and bar.members[0] == "stem":
            lap = _lap_dimension(bar.lap_ends, bar.outward, mm)
            taken.append(box_around(lap.number(mm).corners))
            yield lap
    for bar in bars:
        on_bar, centre = _place_for_mark(bar, bars, taken, mm)
        taken += [_balloon_box(centre, mm), box_around((on_bar, centre))]
        yield Polyline("MARKS", (on_bar, towards(centre, on_bar, BALLOON * mm)))
        if bar.runs_along_wall:
            yield Circle("MARKS", on_bar, bar.diameter * MM / 2 + 0.5 * mm)
        yield from _balloon(bar.mark, centre, mm)


def _lap_dimension(ends: Edge, outward: Point, mm: float) -> Dimension:
    start, end = sorted(ends, key=lambda point: point[1])
    offset = -outward[0] * LAP_OFFSET * mm
    return Dimension(start, end, offset, translated(phrase("lap")) + " ")


def _place_for_mark(
    bar: BarMark, bars: Sequence[BarMark], taken: Sequence[Box], mm: float
) -> tuple[Point, Point]:
    """Return a point that is on this bar alone, and a place where its mark covers nothing."""
    others = [other for other in bars if other is not bar and not other.runs_along_wall]
    other_legs = [leg for other in others for leg in pairwise(other.points)]
    if bar.runs_along_wall:
        points = [bar.points[int(share * len(bar.points))] for share in SHARES]
    else:
        start, end = _main_leg(bar)
        points = [towards(start, end, share * dist(start, end)) for share in SHARES]
    places = []
    for leader, on_bar in product(LEADERS, points):
        centre = on_bar[0] + bar.outward[0] * leader * mm, on_bar[1] + bar.outward[1] * leader * mm
        balloon, line = _balloon_box(centre, mm), box_around((on_bar, centre))
        clashes = sum(balloon.overlaps(box) or line.overlaps(box) for box in taken)
        clashes += sum(_distance(centre, leg) < (BALLOON + 1) * mm for leg in other_legs)
        if not bar.runs_along_wall:
            clashes += sum(_distance(on_bar, leg) < 1.5 * mm for leg in other_legs)
        if not clashes:
            return on_bar, centre
        places.append((clashes, on_bar, centre))
    _, on_bar, centre = min(places, key=lambda place: place[0])
    return on_bar, centre


def _distance(point: Point, leg: Edge) -> float:
    """Return the distance from a point to the nearest point of a leg."""
    (x0, y0), (x1, y1) = leg
    length = dist(*leg)
    along = ((point[0] - x0) * (x1 - x0) + (point[1] - y0) * (y1 - y0)) / length
    return dist(point, towards(*leg, min(max(along, 0.0), length)))


def _main_leg(bar: BarMark) -> Edge:
    """Return the longest of the legs that lie along the bar's face."""
    axis = 1 if bar.outward[0] else 0
    return max(pairwise(bar.points), key=lambda leg: abs(leg[1][axis] - leg[0][axis]))


def _balloon_box(centre: Point, mm: float) -> Box:
    (x, y), reach = centre, (BALLOON + 0.6) * mm
    return Box(x - reach, y - reach, x + reach, y + reach)


def _balloon(mark: int, centre: Point, mm: float) -> Iterator[Entity]:
    yield Circle("MARKS", centre, BALLOON * mm)
    yield Text("MARKS", centre, str(mark), TEXT_HEIGHT * mm, "center")


def bars_drawn_out(bars: Sequence[BarMark], section: Box, wall: Box, mm: float) -> list[Entity]:
    """Return each bent bar by itself, with its lengths.

    Upright bars stand to the right of the `section`, at their own levels. Level bars lie under it,
    or under the upright bars if the section goes far below the `wall`, as piles do.
    """
    in_section = [bar for bar in bars if not bar.runs_along_wall]
    upright = sorted((bar for bar in in_section if bar.outward[0]), key=lambda bar: bar.outward[0])
    entities: list[Entity] = []
    right = section.right
    for bar in upright:
        shift = right + GAP * mm - extent(_drawn_out(bar, 0.0, 0.0, mm), mm).left
        entities += _drawn_out(bar, shift, 0.0, mm)
        right = extent(entities, mm).right

    bottom, shift = section.bottom, 0.0
    if wall.bottom - section.bottom > DEEP * mm:
        bottom = min(wall.bottom, extent(entities, mm).bottom) if entities else wall.bottom
        shift = section.right + 3 * GAP * mm - wall.left
    for bar in in_section:
        if bar.outward[1]:
            drop = bottom - GAP * mm - extent(_drawn_out(bar, 0.0, 0.0, mm), mm).top
            drawn = list(_drawn_out(bar, shift, drop, mm))
            entities += drawn
            bottom = extent(drawn, mm).bottom
    return entities


def _drawn_out(bar: BarMark, dx: float, dy: float, mm: float) -> Iterator[Entity]:
    """Yield a bar that is moved by dx and dy, the length of each leg, and its description."""

    def moved(point: Point) -> Point:
        return point[0] + dx, point[1] + dy

    points = tuple(map(moved, bar.points))
    yield Polyline("BARS-DRAWN-OUT", points, mark=bar.mark)
    box = box_around(points)
    middle = (box.left + box.right) / 2, (box.bottom + box.top) / 2
    for leg in pairwise(points):
        yield _beside(leg, centimetres(dist(*leg)), middle, 2.2 * mm, mm)

    start, end = map(moved, _main_leg(bar))
    description = _beside((start, end), _description(bar), middle, 6.5 * mm, mm)
    yield description
    (x, y), angle = description.at, radians(description.angle)
    reach = dist(*description.corners[::2]) / 2 + (BALLOON + 1) * mm
    yield from _balloon(bar.mark, (x - reach * cos(angle), y - reach * sin(angle)), mm)


def _beside(leg: Edge, text: str, middle: Point, distance: float, mm: float) -> Text:
    """Return a text along a leg, on the side that faces away from the `middle` of its bar."""
    line = Dimension(*leg, offset=0.0)
    centre = towards(*leg, dist(*leg) / 2)
    sides = line.beside(centre, distance), line.beside(centre, -distance)
    at = max(sides, key=lambda point: dist(point, middle))
    return Text("MARKS", at, text, TEXT_HEIGHT * mm, "center", line.number(mm).angle)


def _description(bar: BarMark) -> str:
    """Return a text such as "5Ø20/m  L = 245  anchorage 75  lap 110", with lengths in cm."""
    parts = [f"{with_decimal_mark(bar.label)}/m", f"L = {centimetres(bar.length)}"]
    if bar.anchorage is not None:
        parts.append(translated(phrase("anchorage {length}", length=whole_cm(bar.anchorage))))
    if bar.lap is not None:
        parts.append(translated(phrase("lap {length}", length=whole_cm(bar.lap))))
    return "   ".join(parts)
