"""The limit pressures down an embedded wall, in cells across each of which they are linear."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from walls.embedded import ground
from walls.embedded.ground import Array, Side
from walls.embedded.irregular_ground import equivalent_surcharge
from walls.embedded.model import EmbeddedWall, is_uniform
from walls.forces import Earthquake, Factors, Load
from walls.messages import Message
from walls.pressure.active import crack_depth

CELLS = 200  # only a crack's tip, shaken clay and shaken water are not linear between the breaks

DRY_CRACK = Message(
    "tension_crack_taken_as_dry",
    "the tension crack behind the wall is taken as dry. Set crack_water to fill it with water",
)
_CLAY_PUSHES = Message(
    "undrained_soil_pushes_wall",
    "undrained soil under the floor pushes the wall more than it resists",
)


class Profile(NamedTuple):
    """Each field has a row for each cell, with its values at the top and the bottom. kPa."""

    depth: Array
    active: Array
    """The static pressure. It, `increment` and `inertia` are design values, positive outwards."""
    increment: Array
    inertia: Array
    water: Array
    """The water pressure behind less that in front, with no partial factor."""
    passive: Array
    reverse: Array
    """The passive pressure behind the wall, into which the foot of a cantilever moves."""
    reverse_rest: Array
    """The other pressures there: the net hydrostatic one, less the active one in front."""

    def down_to(self, depth: float) -> "Profile":
        """Return the part above a depth (m)."""
        count = int(np.searchsorted(self.depth[:, 0], depth))
        rows = np.array(self)[:, :count]
        top, bottom = rows[0, -1]
        rows[:, -1, 1] -= (rows[:, -1, 1] - rows[:, -1, 0]) * (bottom - depth) / (bottom - top)
        return Profile(*rows)

    def force(self, p: Array) -> float:
        """Return the integral of a pressure, kN/m."""
        return float((self.depth[:, 1] - self.depth[:, 0]) @ (p[:, 0] + p[:, 1])) / 2

    def moment(self, p: Array, about: float) -> float:
        """Return the integral of a pressure times its distance below a depth, kNm/m."""
        a, b = (self.depth - about).T
        return float((b - a) @ (p[:, 0] * (2 * a + b) + p[:, 1] * (a + 2 * b))) / 6


def surcharge(wall: EmbeddedWall, seismic: bool, factors: Factors) -> float:
    """Return the uniform loads on the ground, each times its factor over the soil's, kPa."""
    design = sum(
        factors.on(Load(load.category, ()))[1] * (load.psi2 if seismic else 1.0) * load.intensity
        for load in wall.backfill.loads
        if is_uniform(load)
    )
    return design / factors.on(Load("G1", ()))[1]


def profile(
    wall: EmbeddedWall, earthquake: Earthquake | None, factors: Factors, passive_kh: float
) -> tuple[Profile, tuple[str, ...]]:
    """Return the limit pressures on a wall that has its design strengths, and the warnings.

    WallError is raised where the ground cannot stand.
    """
    gradient, warnings = ground.seepage_gradient(wall)
    behind, front = ground.sides(wall, gradient)
    crack = crack_depth(wall.sheet)
    breaks = [wall.height - band.top for side in (behind, front) for _, band in side.strata]
    breaks += [wall.height - wall.water.front, crack, wall.anchor.depth if wall.anchor else 0.0]
    edges = np.union1d(np.linspace(0, wall.length, CELLS + 1), np.minimum(breaks, wall.length))
    depth = np.column_stack((edges[:-1], edges[1:]))
    y = wall.height - depth

    kh, kv = (earthquake.kh, earthquake.kv) if earthquake else (0.0, 0.0)
    q = surcharge(wall, earthquake is not None, factors)
    local = equivalent_surcharge(wall, behind, depth, factors, earthquake is not None, 0.0, 0.0)
    static, active_warnings = ground.active(behind, y, q, 0.0, 0.0, local=local)
    seismic = static
    if earthquake:
        local = equivalent_surcharge(wall, behind, depth, factors, True, kh, kv)
        seismic, active_warnings = ground.active(behind, y, q, kh, kv, local=local)
    delta = 0.0 if earthquake and earthquake.smooth_passive else wall.passive_delta
    passive, passive_warnings = ground.passive(front, y, wall.passive, delta, passive_kh, kv)
    warnings += (*active_warnings[:1], *passive_warnings[:1])

    pore = behind.pore_pressure(y)
    still_water = pore - front.pore_pressure(y)
    water = still_water + (
        hydrodynamic(wall, behind, front, y, earthquake, passive_kh) if earthquake else 0
    )
    if wall.backfill.crack_water:
        # Full to the surface; in clay it runs on for as long as the water outdoes the soil.
        crack_excess = wall.water.unit_weight * depth - pore
        in_clay = np.maximum(crack_excess - seismic, 0.0) * _undrained(behind, y)
        water = water + np.where(depth.mean(axis=1, keepdims=True) < crack, crack_excess, in_clay)
    elif crack:
        warnings += (DRY_CRACK,)
    if np.any((seismic + still_water > passive) & _undrained(front, y)):
        warnings += (_CLAY_PUSHES,)

    reverse = rest = np.zeros_like(y)
    if wall.anchor is None:  # with no wall friction, surcharge or kh: the last two would help
        reverse = ground.passive(behind, y, "lancellotta", 0.0, 0.0, kv)[0]
        rest = still_water - ground.active(front, y, 0.0, 0.0, kv, rough=False)[0]
    soil_factor = factors.on(Load("G1", ()))[1]
    inertia = np.full_like(y, factors.G1 * kh * wall.weight)
    earth = soil_factor * static, soil_factor * (seismic - static)
    return Profile(depth, *earth, inertia, water, passive, reverse, rest), warnings


def _undrained(side: Side, y: Array) -> NDArray[np.bool_]:
    """Return a column that is true for the cells in undrained soil."""
    middle = y.mean(axis=1, keepdims=True)
    is_undrained = np.zeros(middle.shape, dtype=bool)
    for layer, band in side.strata:
        if layer.phi == 0:
            is_undrained |= (band.bottom <= middle) & (middle < band.top)
    return is_undrained


def hydrodynamic(
    wall: EmbeddedWall,
    behind: Side,
    front: Side,
    y: Array,
    earthquake: Earthquake,
    passive_kh: float,
) -> Array:
    """Return Westergaard's 7/8 kh gamma_w sqrt(h z) in kPa, for free water and pervious soil."""
    water = wall.water

    def westergaard(kh: float, level: float, bed: float) -> Array:
        hz: Array = max(level - bed, 0.0) * np.maximum(level - y, 0.0)
        return 7 / 8 * kh * water.unit_weight * np.sqrt(hz)

    free = y.mean(axis=1, keepdims=True) > 0
    p: Array = free * westergaard(
        earthquake.kh if earthquake.water_kh is None else earthquake.water_kh, water.front, 0
    )
    if water.fill == "pervious":
        pores = ~_undrained(behind, y) * westergaard(earthquake.kh, water.behind, -wall.embedment)
        in_front = ~free & ~_undrained(front, y)
        pores += in_front * westergaard(passive_kh, water.front, -wall.embedment)
        p += water.hydrodynamic_share * pores
    return p
