"""A wall's own anchors, as supports of the ground around it.

The case gives no bonded length. So an anchor holds only the surfaces that cross its free length,
and so leave all of its bond behind them. A prop holds none: what it bears on may slide too.
"""

from dataclasses import dataclass, replace
from math import cos, radians, sin

from walls import WallError, slopes
from walls.geometry.polygons import Point
from walls.model import Anchor
from walls.slopes.support_validation import check_supports

GRIP = 1e-3  # m: the end of the free length, which stands for the whole bond


@dataclass(frozen=True)
class WallAnchor(slopes.Support):
    """A support that is one of the wall's anchors."""


def with_wall_anchor(section: slopes.Slope, anchor: Anchor, head: Point) -> slopes.Slope:
    """Return the section with a row of the wall's anchors, if the case shows that it holds.

    A given long-term force is active, up to the resistance. A resistance alone is passive. An
    anchor holds nothing if it has neither, or no free length, or if it leaves the ground.
    """
    known = [value for value in (anchor.force, anchor.resistance) if value]
    if not (known and anchor.free_length):
        return section
    angle, (x, y) = radians(anchor.inclination), head
    to_edge = (max(x for x, _ in section.ground) - x) / cos(angle)
    length = min(anchor.free_length, to_edge)
    end = x + length * cos(angle), y - length * sin(angle)
    mode: slopes.SupportMode = "active" if anchor.force else "passive"
    support = WallAnchor(head, end, mode, anchor.spacing, min(known), bonded=GRIP, name=anchor.name)
    try:
        check_supports(replace(section, supports=(support,), piles=()))
    except WallError:
        return section
    return replace(section, supports=(*section.supports, support))


def without_wall_anchors(section: slopes.Slope) -> slopes.Slope:
    """Return the section for the slides beside the wall, which its anchors do not hold."""
    others = tuple(support for support in section.supports if not isinstance(support, WallAnchor))
    return replace(section, supports=others)
