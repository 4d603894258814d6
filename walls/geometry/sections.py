"""A wall's section. The origin is the toe's lower corner; x runs towards the fill, y up (m)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import atan2, degrees, dist, radians, tan

from walls.errors import WallError
from walls.geometry import drawn_outline as drawing
from walls.geometry.polygons import TOUCHING, Point, clipped, crossing, moments, simplified, turn
from walls.transition import fading

FLATTEST_BACK = 30.0  # degrees of batter: no thrust plane is flatter
FLAT_BACK = (40.0, 60.0)  # degrees: between these, a straight back comes to act as a heel
STEEPEST_BASE = drawing.STEEPEST_BASE
SURVEYED = 0.03  # of the height: smaller kinks in a back do not make a heel
CLEAR_HEEL = 0.08  # of the height: larger kinks do
STEEP_BACK = (15.0, 25.0)  # degrees: between these, soil may come to rest on a straight back
SMALL_KINK = 0.01  # of the height: soil may rest on a back with such a kink


@dataclass(frozen=True)
class WallSection:
    """An outline as two faces, each from one end of a straight base up to the top."""

    front: tuple[Point, ...]
    back: tuple[Point, ...]
    key: tuple[Point, ...] = ()
    """The outline of a shear key under the base, anticlockwise."""
    joints: tuple[float, ...] = ()
    """The levels at which one step stands on another."""
    plug: tuple[Point, ...] = ()
    """The part of the outline that is foundation soil, carried along by the wall."""
    kinks: float = TOUCHING
    """What the back's corners may lie from its chord beyond `SURVEYED`, and it be straight, m."""

    @property
    def outline(self) -> tuple[Point, ...]:
        """The corners, anticlockwise from the heel, without the key."""
        return (*self.back, *reversed(self.front))

    @property
    def area(self) -> float:
        """With the key, m2."""
        return moments(self.outline)[0] + moments(self.key)[0]

    @property
    def heel(self) -> Point:
        """The base's rear end."""
        return self.back[0]

    @property
    def crest(self) -> Point:
        """Where the fill's surface starts."""
        return self.back[-1]

    @cached_property
    def top(self) -> Point:
        """The middle of the wall's top."""
        corners = self.outline
        x, height = highest = max(corners, key=lambda point: point[::-1])
        rear, front = (drawing.top_reach(highest, corners, side) for side in (1, -1))
        return x + (rear - front) / 2, height

    @cached_property
    def width(self) -> float:
        """B, along the base from the toe to the heel."""
        return dist((0, 0), self.heel)

    @cached_property
    def tilt(self) -> float:
        """The base's angle in degrees, positive when the heel lies deeper than the toe."""
        return degrees(atan2(-self.heel[1], self.heel[0]))

    @cached_property
    def batters(self) -> tuple[float, ...]:
        """The angles from the vertical, in degrees, of the planes that may take the thrust.

        The soil may slip on the back, if that is nearly straight and not too flat. Or it may rest
        on it, unless it is straight and steep: the plane is then the vertical through the heel
        or, where the wall leans over the heel, the steepest line that clears it. Each plane turns
        gradually into the other as it ceases to be admissible.
        """
        x0, y0 = self.heel
        angles = [degrees(atan2(x0 - x, y - y0)) for x, y in self.back[1:]]
        clear, chord = min(0.0, *angles), angles[-1]
        kink = max(abs(turn(self.heel, self.crest, point)) for point in self.back)
        kink = (kink / dist(self.heel, self.crest) - self.kinks) / (self.crest[1] - y0)
        slips = fading(kink, SURVEYED, CLEAR_HEEL) * fading(chord, *FLAT_BACK)
        must_slip = fading(kink, 0.0, SMALL_KINK) * fading(chord, *STEEP_BACK)
        slipping, resting = (
            share * min(chord, FLATTEST_BACK) + (1 - share) * clear for share in (slips, must_slip)
        )
        if abs(slipping - resting) < TOUCHING:
            return (slipping,)
        if slips == 1 and chord <= FLATTEST_BACK + TOUCHING:
            return slipping, resting
        return resting, slipping

    @property
    def batter(self) -> float:
        """The first of `batters`: the back's own if it is straight, and else the vertical's."""
        return self.batters[0]


def gravity(height: float, top: float, base: float, back_batter: float = 0.0) -> WallSection:
    """A trapezoid. `back_batter` is in degrees, positive when soil rests on the back."""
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
    """A stem that stands on a slab. `stem_height` is above the slab."""
    slab, back, top = base_thickness, toe + stem_base, base_thickness + stem_height
    crest = back - stem_height * tan(radians(back_batter))
    return WallSection(
        front=((0, 0), (0, slab), (toe, slab), (crest - stem_top, top)),
        back=((back + heel, 0), (back + heel, slab), (back, slab), (crest, top)),
    )


def stepped(steps: Sequence[tuple[float, float, float]]) -> WallSection:
    """Blocks from the bottom up, each a height, a width, and a setback from the front below."""
    front: list[Point] = []
    back: list[Point] = []
    x = y = 0.0
    for height, width, setback in steps:
        x += setback
        front += [(x, y), (x, y + height)]
        back += [(x + width, y), (x + width, y + height)]
        y += height
    return WallSection(tuple(front), tuple(back), joints=tuple(y for _, y in front[2::2]))


def polygon(points: Sequence[Point]) -> WallSection:
    """Any outline that has its toe at (0, 0). What lies below the line of its base is a key."""
    corners = simplified(points)
    if sides := crossing(corners):
        first, second = (" to ".join(f"[{x:g}, {y:g}]" for x, y in side) for side in sides)
        raise WallError(f"crosses itself: {first} meets {second}. List the corners in order")
    if len(corners) < 3:
        raise WallError("encloses nothing. Give at least three corners that are not in line")
    if moments(corners)[0] < 0:
        corners.reverse()
    rise, followed = drawing.base_line(corners)
    corners = simplified(drawing.smoothed(corners, rise))

    def above(x: float, y: float) -> float:
        return 0.0 if abs(y - rise * x) < TOUCHING else y - rise * x

    body = simplified(clipped(corners, above))
    ring = _from_toe(body) if (0, 0) in body else []
    on_base = [above(*point) == 0 for point in ring]
    has_key = any(above(*point) < 0 for point in corners)
    broken = len(ring) < 3 or on_base[:2] != [True, True] or ring[1][0] <= 0 or any(on_base[2:])
    # A short side that rises from the toe is a hollow, and not a base with all the rest as its key.
    if broken or (has_key and rise > 0 and followed < 0.5):
        raise WallError(
            "needs its toe at [0, 0], and from there one unbroken base that runs towards +x "
            f"within {STEEPEST_BASE:g} deg of level. The fill is on the +x side"
        )
    crest = ring.index(max(ring, key=lambda point: point[::-1]))
    if crest < 2:
        raise WallError("has its top at its heel. Give x towards the fill, and y up")
    key = simplified(clipped(corners, lambda x, y: -above(x, y))) if has_key else []
    return WallSection(*drawing.faces(ring, crest), tuple(key))


def tilted(section: WallSection, tilt: float) -> WallSection:
    """A section with a level base, deepened at the heel so that the base dips by `tilt` degrees."""
    (x0, _), (x1, y1) = section.back[:2]
    lean, dip = (x0 - x1) / y1, tan(radians(tilt))
    x = x0 / (1 - lean * dip)  # on the line of the back's lowest side
    return replace(section, back=((x, -x * dip), *section.back[1:]))


def keyed(section: WallSection, start: float, width: float, depth: float) -> WallSection:
    """The section with a key, `start` from the toe, that reaches `depth` below the base."""
    rise, end = section.heel[1] / section.heel[0], start + width
    tip = rise * end - depth
    return replace(
        section, key=((start, tip), (end, tip), (end, rise * end), (start, rise * start))
    )


def filled_to(section: WallSection, level: float) -> WallSection:
    """The section with its crest at a level below its top. The back above it is bare."""
    if level >= section.crest[1]:  # a top that falls towards the fill ends below that level
        return section
    bare = next(index for index, (_, y) in enumerate(section.back) if y >= level)
    (x0, y0), (x1, y1) = section.back[bare - 1 : bare + 1]
    crest = x0 + (x1 - x0) * (level - y0) / (y1 - y0), level
    front = (*section.front, *reversed(section.back[bare:]))
    return replace(section, front=front, back=(*section.back[:bare], crest))


def _from_toe(corners: list[Point]) -> list[Point]:
    toe = corners.index((0, 0))
    return corners[toe:] + corners[:toe]
