"""A wall's section. The origin is the toe's lower corner; x runs towards the fill, y up (m)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import atan2, cos, degrees, dist, radians, sin, tan

from walls.errors import WallError
from walls.geometry import drawn_outline
from walls.geometry.polygons import TOUCHING, Point, clipped, crossing, moments, simplified, turn
from walls.messages import Message
from walls.transition import fading

FLATTEST_BACK = 30.0  # degrees of batter: no thrust plane is flatter
FLAT_BACK = (40.0, 60.0)  # degrees: between these, a straight back comes to act as a heel
STEEPEST_BASE = drawn_outline.STEEPEST_BASE
STRAIGHT_BACK_KINK = 0.03  # of the height: smaller kinks in a back do not make a heel
HEEL_KINK = 0.08  # of the height: larger kinks do
STEEP_BACK = (15.0, 25.0)  # degrees: between these, soil may come to rest on a straight back
SMALL_KINK = 0.01  # of the height: soil may rest on a back with such a kink


@dataclass(frozen=True)
class WallSection:
    """The outline of a wall as two faces, each from one end of a straight base up to the top."""

    front: tuple[Point, ...]
    back: tuple[Point, ...]
    key: tuple[Point, ...] = ()
    """The outline of a shear key under the base, anticlockwise."""
    joints: tuple[float, ...] = ()
    """The levels at which one step stands on another, at the upper step's front corner."""
    plug: tuple[Point, ...] = ()
    """The part of the outline that is foundation soil, which moves with the wall."""
    kinks: float = TOUCHING
    """A tolerance in m, added to `STRAIGHT_BACK_KINK`, within which the back counts as straight."""

    @property
    def outline(self) -> tuple[Point, ...]:
        """The corners, anticlockwise from the heel, without the key."""
        return (*self.back, *reversed(self.front))

    @property
    def area(self) -> float:
        """The area of the section with its key, in m2."""
        return moments(self.outline)[0] + moments(self.key)[0]

    def above_joint(self, level: float) -> "WallSection":
        """Return the steps above the joint that has this level."""
        first_corner = 2 * (self.joints.index(level) + 1)  # each step has two on each face
        return WallSection(self.front[first_corner:], self.back[first_corner:])

    @property
    def heel(self) -> Point:
        """The rear end of the base."""
        return self.back[0]

    @property
    def crest(self) -> Point:
        """The point of the back at which the surface of the backfill starts."""
        return self.back[-1]

    @cached_property
    def top(self) -> Point:
        """The middle of the wall's top."""
        corners = self.outline
        x, height = highest = max(corners, key=lambda point: point[::-1])
        rear, front = (drawn_outline.top_reach(highest, corners, side) for side in (1, -1))
        return x + (rear - front) / 2, height

    @cached_property
    def width(self) -> float:
        """The width B, measured along the base from the toe to the heel, in m."""
        return dist((0, 0), self.heel)

    @cached_property
    def tilt(self) -> float:
        """The base's angle in degrees, positive when the heel lies deeper than the toe."""
        return degrees(atan2(-self.heel[1], self.heel[0]))

    @cached_property
    def batters(self) -> tuple[float, ...]:
        """The angles from the vertical, in degrees, of the planes on which the thrust may act.

        The soil may slip on the back, if the back is nearly straight and not too flat. Or it may
        rest on the back, unless the back is straight and steep. The plane is then the vertical
        through the heel or, where the wall leans over the heel, the steepest line that clears the
        wall. Each plane turns gradually into the other as it ceases to be admissible.
        """
        x0, y0 = self.heel
        angles = [degrees(atan2(x0 - x, y - y0)) for x, y in self.back[1:]]
        clear_of_wall, chord = min(0.0, *angles), angles[-1]
        kink = max(abs(turn(self.heel, self.crest, point)) for point in self.back)
        kink = (kink / dist(self.heel, self.crest) - self.kinks) / (self.crest[1] - y0)
        may_slip = fading(kink, STRAIGHT_BACK_KINK, HEEL_KINK) * fading(chord, *FLAT_BACK)
        must_slip = fading(kink, 0.0, SMALL_KINK) * fading(chord, *STEEP_BACK)
        slipping, resting = (
            share * min(chord, FLATTEST_BACK) + (1 - share) * clear_of_wall
            for share in (may_slip, must_slip)
        )
        if abs(slipping - resting) < TOUCHING:
            return (slipping,)
        if may_slip == 1 and chord <= FLATTEST_BACK + TOUCHING:
            return slipping, resting
        return resting, slipping

    @property
    def batter(self) -> float:
        """The first of `batters`: that of a straight back, and otherwise the vertical."""
        return self.batters[0]


def gravity(height: float, top: float, base: float, back_batter: float = 0.0) -> WallSection:
    """Return a trapezoid, with sizes in m.

    `back_batter` is in degrees, and positive when soil rests on the back.
    """
    crest = base - height * tan(radians(back_batter))
    return WallSection(front=((0, 0), (crest - top, height)), back=((base, 0), (crest, height)))


def cantilever(
    stem_height: float,
    stem_top: float,
    stem_base: float,
    toe: float,
    heel: float,
    base_thickness: float,
    back_batter: float = 0.0,
) -> WallSection:
    """Return a stem on a slab, with sizes in m. `stem_height` is measured from the slab's top."""
    slab, back, top = base_thickness, toe + stem_base, base_thickness + stem_height
    crest = back - stem_height * tan(radians(back_batter))
    return WallSection(
        front=((0, 0), (0, slab), (toe, slab), (crest - stem_top, top)),
        back=((back + heel, 0), (back + heel, slab), (back, slab), (crest, top)),
    )


def stepped(steps: Sequence[tuple[float, float, float]]) -> WallSection:
    """Return a stack of blocks, from the bottom up.

    Each step is a height, a width, and a setback from the front of the step below, in m.
    """
    front: list[Point] = []
    back: list[Point] = []
    x = y = 0.0
    for height, width, setback in steps:
        x += setback
        front += [(x, y), (x, y + height)]
        back += [(x + width, y), (x + width, y + height)]
        y += height
    return WallSection(tuple(front), tuple(back), joints=tuple(y for _, y in front[2::2]))


def leaning(section: WallSection, lean: float) -> WallSection:
    """Return a stack of blocks turned about its toe, into the fill, by `lean` degrees."""
    cosine, sine = cos(radians(lean)), sin(radians(lean))

    def turned(corners: tuple[Point, ...]) -> tuple[Point, ...]:
        return tuple((x * cosine + y * sine, y * cosine - x * sine) for x, y in corners)

    front = turned(section.front)
    return WallSection(front, turned(section.back), joints=tuple(y for _, y in front[2::2]))


def polygon(points: Sequence[Point]) -> WallSection:
    """Return the section of any outline that has its toe at (0, 0).

    The part below the line of the base is a shear key. The message of a WallError has no subject:
    the caller puts the name of the outline before it.
    """
    corners = simplified(points)
    _require_simple(corners)
    if moments(corners)[0] < 0:
        corners.reverse()
    rise, share_on_line = drawn_outline.base_line(corners)
    corners = simplified(drawn_outline.smoothed(corners, rise))

    def above_base(x: float, y: float) -> float:
        return 0.0 if abs(y - rise * x) < TOUCHING else y - rise * x

    body = simplified(clipped(corners, above_base))
    outline = _starting_at_toe(body) if (0, 0) in body else []
    on_base = [above_base(*point) == 0 for point in outline]
    has_key = any(above_base(*point) < 0 for point in corners)
    has_one_base = (
        len(outline) >= 3
        and on_base[:2] == [True, True]
        and outline[1][0] > 0
        and not any(on_base[2:])
    )
    # A short side that rises from the toe is a hollow, and not a base with all the rest as its key.
    is_hollow = has_key and rise > 0 and share_on_line < 0.5
    if not has_one_base or is_hollow:
        raise WallError(
            Message(
                "outline_without_base",
                "needs its toe at [0, 0], and from there one unbroken base that runs towards +x "
                "within {steepest:g} deg of level. The fill is on the +x side",
                steepest=STEEPEST_BASE,
            )
        )
    highest = outline.index(max(outline, key=lambda point: point[::-1]))
    if highest < 2:
        raise WallError(
            Message(
                "outline_top_at_heel", "has its top at its heel. Give x towards the fill, and y up"
            )
        )
    key = simplified(clipped(corners, lambda x, y: -above_base(x, y))) if has_key else []
    return WallSection(*drawn_outline.faces(outline, highest), tuple(key))


def _require_simple(corners: Sequence[Point]) -> None:
    """Raise WallError for an outline that crosses itself or has no area."""
    crossing_sides = crossing(corners)
    if crossing_sides:
        a, b, c, d = (f"[{x:g}, {y:g}]" for side in crossing_sides for x, y in side)
        raise WallError(
            Message(
                "outline_crosses_itself",
                "crosses itself: {first_start} to {first_end} meets {second_start} to "
                "{second_end}. List the corners in order",
                first_start=a,
                first_end=b,
                second_start=c,
                second_end=d,
            )
        )
    if len(corners) < 3:
        raise WallError(
            Message(
                "outline_without_area",
                "encloses nothing. Give at least three corners that are not in line",
            )
        )


def tilted(section: WallSection, tilt: float) -> WallSection:
    """Return the section deepened at the heel, so that its level base dips by `tilt` degrees."""
    (x0, _), (x1, y1) = section.back[:2]
    lean, dip = (x0 - x1) / y1, tan(radians(tilt))
    x = x0 / (1 - lean * dip)  # on the line of the back's lowest side
    return replace(section, back=((x, -x * dip), *section.back[1:]))


def keyed(section: WallSection, start: float, width: float, depth: float) -> WallSection:
    """Return the section with a key that begins `start` from the toe and is `depth` deep (m)."""
    rise, end = section.heel[1] / section.heel[0], start + width
    tip = rise * end - depth
    return replace(
        section, key=((start, tip), (end, tip), (end, rise * end), (start, rise * start))
    )


def filled_to(section: WallSection, level: float) -> WallSection:
    """Return the section with its crest at a level below its top. No soil is behind the rest."""
    if level >= section.crest[1]:  # a top that falls towards the fill ends below that level
        return section
    first_above = next(index for index, (_, y) in enumerate(section.back) if y >= level)
    (x0, y0), (x1, y1) = section.back[first_above - 1 : first_above + 1]
    crest = x0 + (x1 - x0) * (level - y0) / (y1 - y0), level
    front = (*section.front, *reversed(section.back[first_above:]))
    return replace(section, front=front, back=(*section.back[:first_above], crest))


def _starting_at_toe(corners: list[Point]) -> list[Point]:
    toe = corners.index((0, 0))
    return corners[toe:] + corners[:toe]
