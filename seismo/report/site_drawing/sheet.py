"""A sheet as data: lines, circles, texts and dimensions, each on a named layer.

Every coordinate is in metres of the wall, so the section is at its true size. What has a size on
the paper, such as a text, is enlarged by the scale. Texts are already in the reader's language.
"""

import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import atan2, cos, degrees, dist, radians, sin
from typing import Literal, NamedTuple

from seismo.language import translated, with_decimal_mark
from walls.geometry.polygons import Point

TEXT_HEIGHT = 2.0  # mm on the paper, of a capital letter
LETTER_WIDTH = 0.76  # of that height, on average
LINE_PITCH = 1.75  # of that height
TICK = 1.0  # mm on the paper, at each end of a dimension


class Pen(NamedTuple):
    """How a layer is drawn."""

    cad_colour: int
    """The number of its colour in a CAD program."""
    colour: str
    weight: float
    """The width of its lines on the paper, in mm."""
    is_dashed: bool = False


LAYERS = {
    "GROUND": Pen(34, "#8a5a2b", 0.25),
    "WATER": Pen(5, "#1f5fbf", 0.25, is_dashed=True),
    "PILES": Pen(7, "black", 0.35),
    "CONCRETE": Pen(7, "black", 0.5),
    "JOINTS": Pen(8, "#555555", 0.25),
    "HIDDEN": Pen(8, "#555555", 0.25, is_dashed=True),
    "SUPPORTS": Pen(6, "#7a2a8a", 0.35),
    "BARS": Pen(1, "#b01818", 0.35),
    "BARS-ALONG": Pen(94, "#146b2e", 0.13),
    "BARS-DRAWN-OUT": Pen(1, "#b01818", 0.35),
    "MARKS": Pen(7, "black", 0.13),
    "DIMENSIONS": Pen(7, "black", 0.13),
    "SCHEDULE": Pen(7, "black", 0.13),
    "NOTES": Pen(7, "black", 0.13),
    "TITLE": Pen(7, "black", 0.35),
    "WARNING": Pen(1, "#d00000", 0.7),
}


@dataclass(frozen=True)
class Polyline:
    """Straight lines that follow one another. `mark` is that of the bar that it shows."""

    layer: str
    points: tuple[Point, ...]
    is_closed: bool = False
    mark: int | None = None


@dataclass(frozen=True)
class Circle:
    """A circle. One that has a `mark` is the section of a bar, and is filled."""

    layer: str
    centre: Point
    radius: float
    mark: int | None = None


@dataclass(frozen=True)
class Text:
    """One line of text. Its point is at half its height, and its angle is in degrees."""

    layer: str
    at: Point
    text: str
    height: float
    align: Literal["left", "center", "right"] = "left"
    angle: float = 0.0
    is_bold: bool = False

    @property
    def corners(self) -> tuple[Point, ...]:
        """The corners of a box that holds it, by the average width of a letter."""
        width = LETTER_WIDTH * self.height * len(self.text) * (1.15 if self.is_bold else 1.0)
        start = -width * {"left": 0.0, "center": 0.5, "right": 1.0}[self.align]
        c, s = cos(radians(self.angle)), sin(radians(self.angle))
        return tuple(
            (self.at[0] + u * c - v * s, self.at[1] + u * s + v * c)
            for u in (start, start + width)
            for v in (-self.height / 2, self.height / 2)
        )


@dataclass(frozen=True)
class Dimension:
    """The distance between two points, shown in cm on a line at `offset` to their left."""

    start: Point
    end: Point
    offset: float
    prefix: str = ""
    text_shift: float = 0.0
    """How much further out its number stands, where it has no room on the line."""

    layer = "DIMENSIONS"

    def beside(self, point: Point, distance: float) -> Point:
        """Return the point that lies at a distance to the left of another."""
        (x0, y0), (x1, y1) = self.start, self.end
        share = distance / dist(self.start, self.end)
        return point[0] - share * (y1 - y0), point[1] + share * (x1 - x0)

    def number(self, mm: float) -> Text:
        """Return its text, above the line as it is read. `mm` is a millimetre of the paper."""
        (x0, y0), (x1, y1) = self.start, self.end
        angle = degrees(atan2(y1 - y0, x1 - x0))
        is_reversed = not -89 < angle <= 91
        lift = TEXT_HEIGHT * mm * (-1 if is_reversed else 1)
        shift = self.text_shift if self.offset > 0 else -self.text_shift
        at = self.beside(((x0 + x1) / 2, (y0 + y1) / 2), self.offset + lift + shift)
        text = self.prefix + centimetres(dist(self.start, self.end))
        return Text(self.layer, at, text, TEXT_HEIGHT * mm, "center", angle + 180 * is_reversed)

    def parts(self, mm: float) -> Iterator[Polyline | Text]:
        """Yield its line, its extension lines, its ticks and its number."""
        outwards = mm if self.offset > 0 else -mm
        ends = [self.beside(point, self.offset) for point in (self.start, self.end)]
        yield Polyline(self.layer, tuple(ends))
        for point, (x, y) in zip((self.start, self.end), ends, strict=True):
            extension = self.beside(point, outwards), self.beside((x, y), outwards)
            yield Polyline(self.layer, extension)
            half = 0.7 * TICK * mm
            yield Polyline(self.layer, ((x - half, y - half), (x + half, y + half)))
        yield self.number(mm)


Entity = Polyline | Circle | Text | Dimension


class Box(NamedTuple):
    """A rectangle with level sides."""

    left: float
    bottom: float
    right: float
    top: float

    @property
    def corners(self) -> tuple[Point, ...]:
        """Its corners, anticlockwise."""
        left, bottom, right, top = self
        return (left, bottom), (right, bottom), (right, top), (left, top)

    def holds(self, point: Point, tolerance: float) -> bool:
        """Return whether a point lies within it, or within a tolerance of it."""
        x, y = point
        return self.overlaps(Box(x - tolerance, y - tolerance, x + tolerance, y + tolerance))

    def overlaps(self, other: "Box") -> bool:
        """Return whether the two have some area in common."""
        overlaps_in_x = self.left < other.right and other.left < self.right
        return overlaps_in_x and self.bottom < other.top and other.bottom < self.top


@dataclass(frozen=True, kw_only=True)
class Sheet:
    """Everything that is drawn, and the paper that holds it."""

    title: str
    entities: tuple[Entity, ...]
    paper: str
    scale: int
    """The paper's scale is 1 to this."""
    edges: Box
    """The edges of the paper."""

    @property
    def mm(self) -> float:
        """The length, in m of the wall, of a millimetre of the paper."""
        return self.scale / 1000

    @property
    def size(self) -> tuple[int, int]:
        """The width and the height of the paper, in mm."""
        left, bottom, right, top = self.edges
        return round((right - left) / self.mm), round((top - bottom) / self.mm)


def box_around(points: Iterable[Point]) -> Box:
    """Return the smallest box that holds the points."""
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def extent(entities: Iterable[Entity], mm: float) -> Box:
    """Return the smallest box that holds the entities."""
    return box_around(point for entity in entities for point in _reach(entity, mm))


def _reach(entity: Entity, mm: float) -> Iterable[Point]:
    match entity:
        case Polyline():
            return entity.points
        case Circle(centre=(x, y), radius=radius):
            return (x - radius, y - radius), (x + radius, y + radius)
        case Text():
            return entity.corners
        case Dimension():
            return extent(entity.parts(mm), mm).corners


def centimetres(length: float) -> str:
    """Return a length in m as centimetres, with a decimal only where it has one."""
    return with_decimal_mark(f"{round(100 * length, 1):g}")


def wrapped(text: str, width: float, height: float) -> list[str]:
    """Return a message in the reader's language, in lines of a width, for letters of a height."""
    letters = int(width / (LETTER_WIDTH * height))
    return textwrap.wrap(translated(text), letters, break_on_hyphens=False)
