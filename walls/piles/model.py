"""Rows of piles, and a wall that stands on them, in m, kN, kPa and degrees."""

from dataclasses import dataclass, field
from math import cos, pi, radians, sin
from typing import Literal

from walls.geometry.polygons import Point
from walls.model import Wall

PileType = Literal["bored", "driven", "auger"]
CONCRETE_MODULUS = 30e6  # kPa


@dataclass(frozen=True)
class PileRow:
    """A row of piles along the wall, whose heads lie at level 0, `x` behind the toe (m)."""

    x: float
    spacing: float
    """The distance between the axes of two piles along the wall, in m."""
    rake: float = 0.0
    """The angle from the vertical, in degrees. It is positive with the tip outwards."""


@dataclass(frozen=True, kw_only=True)
class Piles:
    """Equal piles in one or more rows, with their heads fixed in the wall's base."""

    rows: tuple[PileRow, ...]
    diameter: float
    length: float
    """The length along the axis, from the underside of the base, in m."""
    yield_moment: float
    """The design bending resistance of one pile, in kNm."""
    subgrade: float
    """The modulus of horizontal subgrade reaction k, in kN/m3."""
    EA: float
    """The axial stiffness of one pile, in kN."""
    EI: float
    """The bending stiffness of one pile, in kNm2."""
    type: PileType = "bored"
    unit_weight: float = 25.0
    K: float = 0.5
    """The ratio of horizontal to vertical effective stress on the shaft, in drained soil."""
    alpha: float = 0.5
    """The ratio of the shaft's adhesion to cu, in undrained soil."""
    Nq: float = 0.0
    """The bearing capacity factor of the base, in drained soil."""
    profiles: int = 1
    """The number of soil profiles that were investigated."""
    group: float = 1.0
    """The factor on the lateral resistance for the effect of the group."""

    @property
    def area(self) -> float:
        """The area of one pile's section, in m2."""
        return pi * self.diameter**2 / 4

    @property
    def elastic_length(self) -> float:
        """Hetenyi's length, lambda = (4 EI / (k D))^0.25, in m."""
        return float((4 * self.EI / (self.subgrade * self.diameter)) ** 0.25)

    def tip(self, row: PileRow) -> Point:
        """Return the centre of the tip of a row's piles."""
        rake = radians(row.rake)
        return row.x - self.length * sin(rake), -self.length * cos(rake)

    def outline(self, row: PileRow) -> tuple[Point, ...]:
        """Return the four corners of a row's piles in the wall's section, anticlockwise."""
        rake, radius = radians(row.rake), self.diameter / 2
        tip_x, tip_y = self.tip(row)
        dx, dy = radius * cos(rake), -radius * sin(rake)
        half_head = radius / cos(rake)
        return (
            (row.x - half_head, 0.0),
            (tip_x - dx, tip_y - dy),
            (tip_x + dx, tip_y + dy),
            (row.x + half_head, 0.0),
        )


def solid_stiffness(diameter: float) -> tuple[float, float]:
    """Return EA (kN) and EI (kNm2) of a solid circle of this diameter (m), at 30 GPa."""
    return CONCRETE_MODULUS * pi * diameter**2 / 4, CONCRETE_MODULUS * pi * diameter**4 / 64


@dataclass(frozen=True)
class PiledWall(Wall):
    """A wall whose base is the rigid cap of piles. The soil under that base carries nothing."""

    piles: Piles = field(kw_only=True)


def piles_of(wall: Wall) -> Piles | None:
    """Return the piles under a wall, or None if it stands on the soil."""
    return wall.piles if isinstance(wall, PiledWall) else None
