"""The limit pressures down an embedded wall, in cells across each of which they are linear."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from walls.embedded import ground
from walls.embedded.ground import Array, Side
from walls.embedded.model import EmbeddedWall
from walls.forces import Earthquake, Factors, Load
from walls.pressure.active import crack_depth

CELLS = 200  # only a crack's tip, shaken clay and shaken water are not linear between the breaks


class Profile(NamedTuple):
    """Each field has a row for each cell, with its values at the top and the bottom. kPa."""

    depth: Array
    active: Array
    """Static. This, `increment` and `inertia` are design values, positive outwards."""
    increment: Array
    inertia: Array
    water: Array
    """Behind less in front, with no partial factor."""
    passive: Array
    reverse: Array
    """The passive pressure behind, which a cantilever's foot kicks into."""
    reverse_rest: Array
    """What else acts there: the still water, less the active pressure in front."""

    def down_to(self, depth: float) -> "Profile":
        """The part above a depth."""
        count = int(np.searchsorted(self.depth[:, 0], depth))
        rows = np.array(self)[:, :count]
        top, bottom = rows[0, -1]
        rows[:, -1, 1] -= (rows[:, -1, 1] - rows[:, -1, 0]) * (bottom - depth) / (bottom - top)
        return Profile(*rows)

    def force(self, p: Array) -> float:
        """The integral of a pressure, kN/m."""
        return float((self.depth[:, 1] - self.depth[:, 0]) @ (p[:, 0] + p[:, 1])) / 2

    def moment(self, p: Array, about: float) -> float:
        """The integral of a pressure times its distance below a depth, kNm/m."""
        a, b = (self.depth - about).T
        return float((b - a) @ (p[:, 0] * (2 * a + b) + p[:, 1] * (a + 2 * b))) / 6


def surcharge(wall: EmbeddedWall, seismic: bool, factors: Factors) -> float:
    """The loads on the ground, each times its factor over the soil's, kPa."""
    design = sum(
        factors.on(Load(load.category, ()))[1] * (load.psi2 if seismic else 1.0) * load.intensity
        for load in wall.backfill.loads
    )
    return design / factors.on(Load("G1", ()))[1]


def profile(
    wall: EmbeddedWall, quake: Earthquake | None, factors: Factors, passive_kh: float
) -> tuple[Profile, tuple[str, ...]]:
    """For a wall that has its design strengths. Raises WallError where the ground cannot stand."""
    gradient, warnings = ground.seepage_gradient(wall)
    behind, front = ground.sides(wall, gradient)
    crack = crack_depth(wall.sheet)
    breaks = [wall.height - band.top for side in (behind, front) for _, band in side.strata]
    breaks += [wall.height - wall.water.front, crack, wall.anchor.depth if wall.anchor else 0.0]
    edges = np.union1d(np.linspace(0, wall.length, CELLS + 1), np.minimum(breaks, wall.length))
    depth = np.column_stack((edges[:-1], edges[1:]))
    y = wall.height - depth

    kh, kv = (quake.kh, quake.kv) if quake else (0.0, 0.0)
    q = surcharge(wall, quake is not None, factors)
    still, doubts = ground.active(behind, y, q, 0.0, 0.0)
    shaken, doubts = ground.active(behind, y, q, kh, kv) if quake else (still, doubts)
    delta = 0.0 if quake and quake.smooth_passive else wall.passive_delta
    passive, held = ground.passive(front, y, wall.passive, delta, passive_kh, kv)
    warnings += (*doubts[:1], *held[:1])

    pore = behind.pore_pressure(y)
    still_water = pore - front.pore_pressure(y)
    water = still_water + (_hydrodynamic(wall, behind, front, y, quake, passive_kh) if quake else 0)
    if wall.backfill.crack_water:
        # Full to the surface; in clay it runs on for as long as the water outdoes the soil.
        spare = wall.water.unit_weight * depth - pore
        in_clay = np.maximum(spare - shaken, 0.0) * _undrained(behind, y)
        water = water + np.where(depth.mean(axis=1, keepdims=True) < crack, spare, in_clay)
    elif crack:
        warnings += ("the tension crack behind the wall is taken as dry: crack_water fills it",)
    if np.any((shaken + still_water > passive) & _undrained(front, y)):
        warnings += ("undrained soil under the floor pushes the wall more than it resists",)

    reverse = rest = np.zeros_like(y)
    if wall.anchor is None:  # with no wall friction, surcharge or kh: the last two would help
        reverse = ground.passive(behind, y, "lancellotta", 0.0, 0.0, kv)[0]
        rest = still_water - ground.active(front, y, 0.0, 0.0, kv, rough=False)[0]
    on_soil = factors.on(Load("G1", ()))[1]
    inertia = np.full_like(y, factors.G1 * kh * wall.weight)
    earth = on_soil * still, on_soil * (shaken - still)
    return Profile(depth, *earth, inertia, water, passive, reverse, rest), warnings


def _undrained(side: Side, y: Array) -> NDArray[np.bool_]:
    """A column that is true for the cells in undrained soil."""
    middle = y.mean(axis=1, keepdims=True)
    found = np.zeros(middle.shape, dtype=bool)
    for layer, band in side.strata:
        if layer.phi == 0:
            found |= (band.bottom <= middle) & (middle < band.top)
    return found


def _hydrodynamic(
    wall: EmbeddedWall, behind: Side, front: Side, y: Array, quake: Earthquake, passive_kh: float
) -> Array:
    """Westergaard's 7/8 kh gamma_w sqrt(h z), outwards: of free water, and in pervious soil."""
    water = wall.water

    def westergaard(kh: float, level: float, bed: float) -> Array:
        hz: Array = max(level - bed, 0.0) * np.maximum(level - y, 0.0)
        return 7 / 8 * kh * water.unit_weight * np.sqrt(hz)

    free = y.mean(axis=1, keepdims=True) > 0
    p: Array = free * westergaard(
        quake.kh if quake.water_kh is None else quake.water_kh, water.front, 0
    )
    if water.fill == "pervious":
        pores = ~_undrained(behind, y) * westergaard(quake.kh, water.behind, -wall.embedment)
        in_front = ~free & ~_undrained(front, y)
        pores += in_front * westergaard(passive_kh, water.front, -wall.embedment)
        p += water.hydrodynamic_share * pores
    return p
