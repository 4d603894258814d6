"""The impact of a vehicle on a barrier that stands on a wall."""

from dataclasses import dataclass, replace

import numpy as np

from walls.concrete.members import Member
from walls.concrete.resistance import Array
from walls.messages import phrase
from walls.model import TopLoad, Wall

NAME = phrase("impact")


@dataclass(frozen=True)
class Impact:
    """An outward force in kN, `height` above the wall's top and over a `width`, both in m."""

    force: float
    height: float
    width: float
    length: float
    """The length of wall between two joints, which resists as one body, in m."""
    at_end: bool = False
    """True if the force acts beside a joint, so that it spreads to one side only."""

    def spread(self, depth: Array) -> Array:
        """Return the length of stem (m) that takes the force, at each depth below the top.

        The force spreads at 45 degrees. At s below it::

            b = min(length, width + 2 s)        or, at an end, min(length, width + s)
        """
        sides = 1 if self.at_end else 2
        return np.minimum(self.length, self.width + sides * (self.height + depth))


def struck(wall: Wall, impact: Impact) -> Wall:
    """Return the wall with force / length on its top. The load is never taken as absent."""
    load = TopLoad(
        NAME, horizontal=impact.force / impact.length, height=impact.height, category="G1"
    )
    return replace(wall, loads=(*wall.loads, load))


def with_local_spread(stem: Member, impact: Impact) -> Member:
    """Return the stem of a `struck` wall, with force / b in place of force / length."""
    more_shear = impact.force / impact.spread(stem.position) - impact.force / impact.length
    more_moment = more_shear * (impact.height + stem.position)
    return replace(stem, shear=stem.shear + more_shear, moment=stem.moment + more_moment)
