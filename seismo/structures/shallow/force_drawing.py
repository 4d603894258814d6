"""The forces of one check on a wall's section, and the pressure under its base."""

from collections.abc import Iterator, Sequence
from math import cos, dist, hypot, radians, sin

from seismo.checks.base import Check
from seismo.messages import Message, phrase
from seismo.structures.drawing import (
    Arrow,
    Drawing,
    ForceDrawing,
    Label,
    LegendEntry,
    Line,
    Marker,
    Polygon,
    Shape,
)
from walls import Contact, Force
from walls.geometry.polygons import Point
from walls.model import Wall

# All of these are fractions of the wall's size.
LONGEST_ARROW = 0.33
ARROWHEAD = 0.04  # about its length
NUMBER_GAP = 0.035  # between an arrow and its number
CROWDED = 0.05  # numbers that are nearer than this would overlap
PRESSURE_DEPTH = 0.13  # of the diagram, at the peak pressure

_REPLACING_CHECKS = {"displacement": phrase("displacement")}


def force_drawing(section: Drawing, check: Check) -> ForceDrawing:
    """Return the section with a check's forces, to one scale and numbered as in the legend."""
    body = check.body
    assert body is not None
    shapes: list[Shape] = [*_planes(body)]
    wedge_angle = check.terms["wedge_angle"]
    if wedge_angle is not None:
        shapes += _wedge(body, wedge_angle)
    if check.base is not None and check.joint is None:
        shapes += _base_pressure(check.base, body, PRESSURE_DEPTH * section.wall_size)
    shapes += _numbered_arrows(check.forces, section.wall_size)
    return ForceDrawing(
        title=_title(check),
        section=section.without_dimensions().with_clipped_shapes(*shapes),
        legend_title=phrase("Design forces in kN/m: outward, downward"),
        legend=tuple(_legend_entry(number, force) for number, force in enumerate(check.forces, 1)),
    )


def _title(check: Check) -> Message:
    subject = check.label
    if check.replaced_by:
        other = _REPLACING_CHECKS.get(check.replaced_by, check.replaced_by)
        subject = phrase("{check} (replaced by {other})", check=subject, other=other)
    if check.situation != "seismic":
        return phrase("Forces for {check}", check=subject)
    return phrase(
        "Forces for {check}: kh = {kh:.3f}, kv = {kv:+z.3f}",
        check=subject,
        kh=check.kh,
        kv=check.kv,
    )


def _legend_entry(number: int, force: Force) -> LegendEntry:
    text = phrase(
        "{number}  {name}: {horizontal:z.1f}, {vertical:z.1f}",
        number=number,
        name=force.name,
        horizontal=force.horizontal,
        vertical=force.vertical,
    )
    return LegendEntry(text, force.kind)


def _on_the_wall(body: Wall, point: Point) -> Point:
    """Return a point of the checked body, such as the part above a joint, in the wall's axes."""
    return point[0] + body.origin[0], point[1] + body.origin[1]


def _planes(body: Wall) -> Iterator[Line]:
    """Yield the plane on which the thrust acts, and the checked plane if it is not the base."""
    heel = _on_the_wall(body, body.section.heel)
    yield Line((heel, _on_the_wall(body, body.plane_top)), "thrust plane")
    if any(body.origin) or body.section.plug:
        yield Line((body.origin, heel), "checked plane")


def _wedge(body: Wall, angle: float) -> Iterator[Shape]:
    """Yield the slip plane from the heel to the ground. `angle` is in degrees."""
    x, y = heel_x, heel_y = body.section.heel
    for step in range(1, 500):
        length = body.thrust_height * step / 100
        x = heel_x + cos(radians(angle)) * length
        y = heel_y + sin(radians(angle)) * length
        if y >= body.surface(x)[1]:
            break
    heel = _on_the_wall(body, body.section.heel)
    yield Line((heel, _on_the_wall(body, (x, y))), "wedge")
    yield Label(heel, phrase("wedge {angle:.1f}°", angle=angle), "wedge")


def _base_pressure(base: Contact, body: Wall, depth: float) -> Iterator[Shape]:
    """Yield the diagram under the checked plane and square to it. Its peak is `depth` m deep."""
    toe_level = body.origin[1]
    heel_level = toe_level + body.section.heel[1]
    if base.compressed_width == 0:
        text = phrase("no pressure can hold the resultant")
        yield Label((0.0, heel_level - depth / 2), text, "base pressure")
        return
    start = 0.0 if base.eccentricity > 0 else body.section.width - base.compressed_width
    end = start + base.compressed_width
    scale = depth / base.peak_pressure
    tilt = radians(body.section.tilt)

    def corner(along: float, pressure: float) -> Point:
        below = scale * pressure
        x = along * cos(tilt) - below * sin(tilt)
        return x, toe_level - along * sin(tilt) - below * cos(tilt)

    corners = (
        corner(start, 0.0),
        corner(start, base.toe_pressure),
        corner(end, base.heel_pressure),
        corner(end, 0.0),
    )
    yield Polygon(corners, "base pressure")
    text = phrase(
        "{toe:.0f} kPa at the toe, {heel:.0f} at the heel",
        toe=base.toe_pressure,
        heel=base.heel_pressure,
    )
    yield Label((0.0, heel_level - 1.15 * depth), text, "base pressure", vertical="top")


def _numbered_arrows(forces: Sequence[Force], wall_size: float) -> Iterator[Shape]:
    """Yield each force's arrow, the point where it acts, and its number.

    A weight or an inertia force starts from its point. Any other force points at it, from behind
    the arrows that are already there.
    """
    largest = max(hypot(force.horizontal, force.vertical) for force in forces)
    scale = LONGEST_ARROW * wall_size / largest
    last_tails: dict[Point, Point] = {}
    number_places: list[Point] = []
    for number, force in enumerate(forces, 1):
        point = force.x, force.y
        dx, dy = -force.horizontal * scale, -force.vertical * scale
        if force.kind in ("weight", "inertia"):
            arrow = Arrow(point, (force.x + dx, force.y + dy), force.kind)
            side = 1 if force.kind == "weight" else -1
            place = arrow.tip[0] + side * NUMBER_GAP * wall_size, arrow.tip[1]
        else:
            tip = last_tails.get(point, point)
            arrow = Arrow((tip[0] - dx, tip[1] - dy), tip, force.kind)
            last_tails[point] = arrow.tail
            place = _place_of_number(tip, dx, dy, tip == point, wall_size)
        while any(dist(place, other) < CROWDED * wall_size for other in number_places):
            place = place[0], place[1] + CROWDED * wall_size / 4
        number_places.append(place)
        yield arrow
        yield Marker(point, force.kind)
        yield Label(place, str(number), force.kind, "center", "center")


def _place_of_number(tip: Point, dx: float, dy: float, is_first: bool, wall_size: float) -> Point:
    """Return a place beyond the tail of an arrow whose components are `dx` and `dy`.

    The first arrow at a point has its number beside it, if it is long enough, so that the number
    is clear of an arrow that follows.
    """
    gap, arrowhead = NUMBER_GAP * wall_size, ARROWHEAD * wall_size
    length = hypot(dx, dy) or 1.0
    if is_first and length > 2 * arrowhead:
        return tip[0] - dx / 2 + gap * dy / length, tip[1] - dy / 2 - gap * dx / length
    distance = max(length, arrowhead) + gap
    return tip[0] - distance * dx / length, tip[1] - distance * dy / length
