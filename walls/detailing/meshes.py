"""The two layers of bars at a face: those that were checked, and the distribution bars."""

from math import ceil
from typing import NamedTuple

from walls.concrete.bars import MM, Bars
from walls.detailing.marks import Layer

SHARE_OF_MAIN = 0.25  # EN 1992-1-1 9.6.3, for walls. A slab needs 0.20 (9.3.1.1)
LEAST_IN_WALL = 0.001  # of the concrete, on each face (EN 1992-1-1 9.6.3)
LEAST_IN_BASE = 0.002  # of the concrete, on each face of a foundation beam (NTC 7.2.5)
DIAMETERS = (10, 12, 14, 16, 20, 24)  # mm
COUNTS = (4, 5)  # in a metre


class Mesh(NamedTuple):
    """The bars at one face of a member."""

    in_section: Layer
    along_wall: Layer

    def depths(self, axis_distance: float) -> tuple[float, float]:
        """Return the distance of each layer's axis from the face, in m.

        The main bars lie where they were checked, and the distribution bars inside them.
        """
        inner = axis_distance + (self.in_section.diameter + self.along_wall.diameter) * MM / 2
        if self.in_section.role == "main":
            return axis_distance, inner
        return inner, axis_distance


def mesh_of(main: Layer, least_area: float, spans_along_wall: bool = False) -> Mesh:
    """Return the main bars with the lightest distribution bars that the rules allow.

    These have a quarter of the main bars' area, and at least `least_area`, in m2/m.
    """
    needed = max(SHARE_OF_MAIN * main.area, least_area)
    choices = [(count, diameter) for count in COUNTS for diameter in DIAMETERS]
    enough = [choice for choice in choices if Bars.of(*choice).area >= needed]
    if enough:
        count, diameter = min(enough, key=lambda choice: Bars.of(*choice).area)
    else:
        diameter = DIAMETERS[-1]
        count = ceil(needed / Bars.of(1, diameter).area)
    distribution = Layer(main.member, main.face, "distribution", count, diameter)
    return Mesh(distribution, main) if spans_along_wall else Mesh(main, distribution)
