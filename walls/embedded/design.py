"""What follows from an embedded wall's equilibrium: its kc and its anchor."""

from dataclasses import replace
from math import cos, inf, radians

from walls.anchors import against_resistance, check_length
from walls.embedded import ground
from walls.embedded.equilibrium import Equilibrium, analyse
from walls.embedded.model import EmbeddedWall, require_covered
from walls.embedded.profile import surcharge
from walls.errors import WallError
from walls.forces import CHARACTERISTIC, Earthquake
from walls.geometry.sections import WallSection
from walls.model import Anchor
from walls.resistance import ResistanceAndDemand
from walls.shallow.critical import Yield, first_yield

INSIDE = 1 - 1e-9  # keeps kh on the standing side of the ground's own limit


def critical_coefficient(
    wall: EmbeddedWall, rules: Earthquake | None = None, kv_ratio: float = 0.0
) -> Yield:
    """The kh, on both sides, at which F is 1, with no partial factors. The anchor holds.

    `rules` says where the increment acts and whether the passive side is smooth; its
    accelerations are not read. kv is `kv_ratio` times kh.
    """
    rules = rules or Earthquake(0.0)
    if not 0 <= kv_ratio <= 1:
        raise WallError(f"kv over kh is {kv_ratio:g}. Give from 0 to 1")

    def factor(kh: float) -> float:
        given = kh, kv_ratio * kh, rules.increment_height
        return analyse(wall, Earthquake(*given, smooth_passive=rules.smooth_passive)).factor

    if factor(0.0) <= 1:
        return Yield(None)
    q, limit = surcharge(wall, True, CHARACTERISTIC), inf
    for state in ground.water_states(wall):
        behind, front = ground.sides(state, ground.seepage_gradient(state)[0])
        limit = min(limit, behind.limit(q, kv_ratio), front.limit(0.0, kv_ratio))
    return first_yield(factor, INSIDE * min(limit, 1 / kv_ratio if kv_ratio else inf))


def anchor_force(wall: EmbeddedWall, found: Equilibrium) -> ResistanceAndDemand:
    """The resistance of one anchor or prop against the design force along it, kN."""
    anchor = _anchor(wall)
    if found.prop_force is None:
        why = f"{anchor.name} has no force to check, since the wall has no equilibrium"
        return replace(against_resistance(anchor, inf), warnings=(why,))
    along = found.prop_force * anchor.spacing / cos(radians(anchor.inclination))
    return against_resistance(anchor, along)


def anchor_length(
    wall: EmbeddedWall, quake: Earthquake | None = None, amax: float | None = None
) -> ResistanceAndDemand:
    """`walls.anchors.check_length`, on the wedges that rise from the wall's foot."""
    require_covered(wall, quake)
    front = (sheet := wall.sheet).section.front
    thick = WallSection(front, tuple((x + wall.thickness, y) for x, y in front))
    return check_length(replace(sheet, section=thick), _anchor(wall), quake, amax)


def _anchor(wall: EmbeddedWall) -> Anchor:
    if wall.anchor is None:
        raise WallError("the wall is a cantilever. Give it an anchor or a prop to check")
    return wall.anchor
