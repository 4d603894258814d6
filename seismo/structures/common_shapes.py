"""The shapes that the drawings of every type of wall share: supports and soil strengths."""

from collections.abc import Iterator
from math import cos, radians, sin

from seismo.messages import Message, phrase
from seismo.structures.drawing import Line
from walls.geometry.polygons import Point
from walls.model import Anchor, BackfillLayer


def support_lines(anchor: Anchor, is_prop: bool, head: Point, wall_size: float) -> Iterator[Line]:
    """Yield a prop in front of the wall, or an anchor behind it.

    An anchor's free length is to scale, if it is given. Its bond length is only a symbol.
    """
    x, y = head
    if is_prop:
        yield Line(((x - 0.25 * wall_size, y), head), "prop")
        return
    inclination = radians(anchor.inclination)

    def along_tendon(distance: float) -> Point:
        return x + distance * cos(inclination), y - distance * sin(inclination)

    free_length = anchor.free_length or 0.3 * wall_size
    bond_start = along_tendon(free_length)
    bond_end = along_tendon(free_length + 0.15 * wall_size)
    yield Line((head, bond_start), "tendon")
    yield Line((bond_start, bond_end), "bond length")


def strength_text(layer: BackfillLayer) -> Message:
    """Return a layer's strength, as in "φ' 30°, c' 5 kPa"."""
    if not layer.phi:
        return phrase("cu {cu:g} kPa", cu=layer.cohesion)
    if layer.cohesion:
        return phrase("φ' {phi:g}°, c' {cohesion:g} kPa", phi=layer.phi, cohesion=layer.cohesion)
    return phrase("φ' {phi:g}°", phi=layer.phi)
