"""A block of soil with its rows of reinforcement, in m, kN, kPa and degrees.

The origin is the foot of the face. x runs into the soil, and y upwards.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import cos, radians, sin, tan
from typing import Literal

from walls.geometry.polygons import Point
from walls.geometry.sections import WallSection
from walls.model import Wall

Kind = Literal["geosynthetic", "steel_strips", "steel_grids", "nails"]
TOP_FALL = 1e-12  # m that the rear corner is under the front one: too little to hold any soil


@dataclass(frozen=True)
class Row:
    """A layer of reinforcement or a row of nails, whose head is `depth` under the face's top."""

    depth: float
    length: float
    tensile: float
    """The design strength of one nail, in kN, or of a layer, in kN per metre of wall."""
    plate: float | None = None
    """The same for the head or the connection. None stands for one as strong as the row."""
    bond: float = 0.0
    """The characteristic pull-out resistance of one nail, in kN per metre of its length."""
    interaction: float = 0.0
    """The friction on each face of a layer, over tan(phi) of the fill."""
    name: str = ""


@dataclass(frozen=True)
class ReinforcedBlock:
    """The reinforced soil, which also acts as one rigid `wall` on its base."""

    wall: Wall
    """The block with its soils and loads. Its section is a `block_section`."""
    kind: Kind
    rows: tuple[Row, ...]
    """From the top down."""
    phi: float
    """The friction angle of the block's soil."""
    pullout_factor: float
    coverage: float = 1.0
    """The share of its plane that a layer covers."""
    spacing: float = 1.0
    """The distance between two nails of a row."""
    inclination: float = 0.0
    """The angle of the nails below the horizontal."""

    @property
    def height(self) -> float:
        """The height H of the face."""
        return self.wall.section.crest[1]

    @property
    def face_batter(self) -> float:
        """The run of the face over its height."""
        return self.wall.section.crest[0] / self.height

    @cached_property
    def strips(self) -> tuple[tuple[float, float], ...]:
        """The depths between which each row holds the face: half way to its neighbours."""
        middles = [(upper.depth + lower.depth) / 2 for upper, lower in pairwise(self.rows)]
        return tuple(pairwise([0.0, *middles, self.height]))

    def head(self, row: Row) -> Point:
        """Return the point at which a row meets the face."""
        level = self.height - row.depth
        return level * self.face_batter, level

    def along(self, row: Row, distance: float) -> Point:
        """Return the point of a row at a distance from its head."""
        (x, y), angle = self.head(row), radians(self.inclination)
        return x + distance * cos(angle), y - distance * sin(angle)


def block_section(height: float, width: float, face_batter: float = 0.0) -> WallSection:
    """Return a block whose back is parallel to its face. `face_batter` is in degrees.

    Its crest is the top of the face, so that the ground and its loads start there, and stand on
    the block. `TOP_FALL` keeps the block's top under that ground.
    """
    batter = tan(radians(face_batter))
    crest, rear_level = (height * batter, height), height - TOP_FALL
    rear = width + rear_level * batter, rear_level
    return WallSection(front=((0.0, 0.0), crest), back=((width, 0.0), rear, crest))


def block_outline(section: WallSection) -> tuple[Point, Point, Point, Point]:
    """Return the four corners of a `block_section`, anticlockwise from the toe."""
    (width, _), (x, height) = section.heel, section.crest
    return (0.0, 0.0), (width, 0.0), (x + width, height), (x, height)
