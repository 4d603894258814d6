"""Drawings as data: shapes in metres, each with a role and with no style.

The axes are the wall's own: x runs towards the retained soil, and y upwards. Whatever shows a
drawing chooses colours and line widths from the roles, as `seismo.report.renderer` does.
"""

from dataclasses import dataclass, replace
from typing import Literal, Self

from records.measures import Array
from walls.forces import Kind
from walls.geometry.polygons import Point

PolygonRole = Literal[
    "concrete", "soil layer", "foundation soil", "open water", "surcharge", "base pressure"
]
LineRole = Literal[
    "ground surface",
    "layer boundary",
    "water level",
    "joint",
    "hidden outline",
    "load",
    "prop",
    "tendon",
    "bond length",
    "thrust plane",
    "checked plane",
    "wedge",
    "over-dig",
]
MarkerRole = Literal["water level"] | Kind
LabelRole = Literal["soil", "load", "surcharge", "base pressure", "wedge", "over-dig"] | Kind
DimensionRole = Literal["size", "height"]


@dataclass(frozen=True)
class Polygon:
    """A filled area. Its last corner is joined to its first."""

    corners: tuple[Point, ...]
    role: PolygonRole

    @property
    def points(self) -> tuple[Point, ...]:
        """Its corners."""
        return self.corners


@dataclass(frozen=True)
class Line:
    """A straight line, or several that follow one another."""

    points: tuple[Point, ...]
    role: LineRole


@dataclass(frozen=True)
class Arrow:
    """A force. Its role is the kind of the force, such as "thrust"."""

    tail: Point
    tip: Point
    role: Kind

    @property
    def points(self) -> tuple[Point, ...]:
        """Its two ends."""
        return self.tail, self.tip


@dataclass(frozen=True)
class Marker:
    """A symbol that is not to scale: that of a water level, or the point where a force acts."""

    at: Point
    role: MarkerRole

    @property
    def points(self) -> tuple[Point, ...]:
        """Its one point."""
        return (self.at,)


@dataclass(frozen=True)
class Label:
    """A text. It is a `Message`, which is translated when it is shown."""

    at: Point
    text: str
    role: LabelRole
    horizontal: Literal["left", "center", "right"] = "left"
    """The part of the text that lies at the point."""
    vertical: Literal["baseline", "bottom", "center", "top"] = "baseline"

    @property
    def points(self) -> tuple[Point, ...]:
        """Its one point."""
        return (self.at,)


@dataclass(frozen=True)
class DimensionLine:
    """A horizontal or a vertical line, which is shown with its length."""

    start: Point
    end: Point
    role: DimensionRole = "size"
    """A size of the wall itself, or a height that is measured from the ground."""
    is_flipped: bool = False
    """True if the number goes under the line or to its right, and not above it or to its left."""

    @property
    def points(self) -> tuple[Point, ...]:
        """Its two ends."""
        return self.start, self.end

    @property
    def is_vertical(self) -> bool:
        """Whether it measures a height."""
        return self.start[0] == self.end[0]

    @property
    def length(self) -> float:
        """The length that it shows, m."""
        return abs(self.end[0] - self.start[0]) + abs(self.end[1] - self.start[1])


Shape = Polygon | Line | Arrow | Marker | Label | DimensionLine


@dataclass(frozen=True, kw_only=True)
class Drawing:
    """Shapes to scale, and the frame within which they are shown. All lengths are in m."""

    shapes: tuple[Shape, ...]
    left: float
    right: float
    bottom: float
    top: float
    wall_size: float
    """About the wall's height. Gaps and symbols are drawn in proportion to it."""

    def with_shapes(self, *shapes: Shape) -> Self:
        """Return the drawing with more shapes. The frame grows if they would not fit in it.

        >>> drawing = Drawing(shapes=(), left=0, right=4, bottom=0, top=3, wall_size=3)
        >>> drawing.with_shapes(Line(((1, 2), (6, 1)), "tendon")).right
        6
        """
        points = [point for shape in shapes for point in shape.points]
        xs = [self.left, self.right, *(x for x, _ in points)]
        ys = [self.bottom, self.top, *(y for _, y in points)]
        return replace(
            self,
            shapes=(*self.shapes, *shapes),
            left=min(xs),
            right=max(xs),
            bottom=min(ys),
            top=max(ys),
        )

    def with_clipped_shapes(self, *shapes: Shape) -> Self:
        """Return the drawing with more shapes, in the same frame. What lies outside is cut off."""
        return replace(self, shapes=(*self.shapes, *shapes))

    def without_dimensions(self) -> Self:
        """Return the drawing with no dimension lines."""
        shapes = tuple(shape for shape in self.shapes if not isinstance(shape, DimensionLine))
        return replace(self, shapes=shapes)


@dataclass(frozen=True)
class LegendEntry:
    """The name and the size of one numbered arrow."""

    text: str
    role: Kind


@dataclass(frozen=True, kw_only=True)
class ForceDrawing:
    """A check that is shown as forces on the section, with a legend under it."""

    title: str
    section: Drawing
    legend_title: str
    legend: tuple[LegendEntry, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class DiagramAlongWall:
    """One quantity, such as the bending moment, against the level."""

    label: str
    """The quantity's name, with its unit."""
    levels: Array
    values: Array
    wall_ends: tuple[float, float]
    """The levels of the wall's foot and top, m."""
    notes: tuple[tuple[float, str], ...] = ()
    """Texts, each after the level that it is about."""


@dataclass(frozen=True, kw_only=True)
class DiagramDrawing:
    """A check that is shown as diagrams beside the section. It may have none."""

    title: str
    section: Drawing
    diagrams: tuple[DiagramAlongWall, ...]


CheckDrawing = ForceDrawing | DiagramDrawing
