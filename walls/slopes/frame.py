"""The coordinates in which a slope is analysed."""

from dataclasses import dataclass

from walls.geometry.polygons import Point
from walls.messages import phrase
from walls.slopes.model import Line, Side
from walls.slopes.validation import ordered

_A_LINE = phrase("a line")


@dataclass(frozen=True)
class Frame:
    """The change from the slope's coordinates to the section's.

    The section's origin is close to the slope, so that no significant digits are lost.
    """

    towards: Side
    x: float
    y: float

    @property
    def sign(self) -> int:
        return 1 if self.towards == "left" else -1

    def inward(self, x: float, y: float = 0.0) -> Point:
        """Return a point of the slope in the section's coordinates."""
        return self.sign * (x - self.x), y - self.y

    def outward(self, x: float, y: float = 0.0) -> Point:
        """Return a point of the section in the slope's coordinates."""
        return float(self.x + self.sign * x), float(y + self.y)

    def line(self, points: Line) -> Line:
        return ordered(tuple(self.inward(*point) for point in points), _A_LINE)
