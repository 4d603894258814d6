"""The stresses and the limit pressures on the two faces of a wall, in one stage."""

from math import ceil
from typing import NamedTuple

import numpy as np

from walls.embedded import coefficients, ground
from walls.embedded.ground import Array, Side
from walls.embedded.irregular_ground import equivalent_surcharge
from walls.embedded.model import EmbeddedWall
from walls.embedded.profile import hydrodynamic, surcharge
from walls.forces import Earthquake, Factors
from walls.messages import Message
from walls.pressure.active import crack_depth

SAME_DEPTH = 1e-7  # m
DRY_CRACK = Message(
    "staged_tension_crack_taken_as_dry",
    "the tension crack behind the wall is taken as dry: keep surface water out of it",
)


class Face(NamedTuple):
    """The soil on one face. Each field has a row for each cell, with its two ends, in kPa."""

    stress: Array
    """The vertical effective stress."""
    active: Array
    passive: Array


class Pressures(NamedTuple):
    """All that acts on the wall in one stage, apart from its supports. In kPa."""

    behind: Face
    front: Face
    increment: Array
    """The rise of the active limit behind, in the earthquake."""
    water: Array
    """The water pressure behind less that in front."""
    inertia: float
    is_buried: Array
    """A column that is 1 for the cells under the floor, and 0 above it."""
    warnings: tuple[str, ...]


def cells(walls: list[EmbeddedWall], support_depths: list[float], spacing: float) -> Array:
    """Return the depths of each cell's two ends, in m.

    They fall on every floor, layer, water level and support. They are at most `spacing` apart, and
    half of that under the last floor, where the pressure reverses sharply near collapse.
    """
    length = walls[0].length
    buried = max(walls[-1].embedment, 0.0)
    breaks = [*support_depths, *_spaced(0.0, length - buried, spacing)]
    breaks += _spaced(length - buried, length, spacing / 2)
    for wall in walls:
        levels = 0.0, wall.water.behind, wall.water.front
        breaks += [wall.height - level for level in levels]
        breaks += [wall.height - layer.top for layer in wall.backfill.layers]
    edges = np.unique(np.clip(breaks, 0.0, length))
    edges = edges[np.diff(edges, prepend=-1.0) > SAME_DEPTH]
    return np.column_stack((edges[:-1], edges[1:]))


def _spaced(top: float, bottom: float, spacing: float) -> list[float]:
    return list(np.linspace(top, bottom, ceil((bottom - top) / spacing - 1e-9) + 1))


def by_layer(wall: EmbeddedWall, depth: Array, values: tuple[float, ...]) -> Array:
    """Return a column with, for each cell, the value of the layer that it lies in."""
    layer_depths = [wall.height - layer.top for layer in wall.backfill.layers[1:]]
    column: Array = np.array(values)[np.searchsorted(layer_depths, depth.mean(axis=1))][:, None]
    return column


def pressures(
    wall: EmbeddedWall,
    depth: Array,
    factors: Factors,
    earthquake: Earthquake | None = None,
    passive_kh: float = 0.0,
) -> Pressures:
    """Return the pressures on a wall that has its design strengths and the stage's floor.

    The active limit behind and the passive limit in front have their wall friction, and take the
    earthquake. The other two are smooth and static. WallError is raised where the ground cannot
    stand.
    """
    gradient = ground.seepage_gradient(wall)[0]
    behind, front = ground.sides(wall, gradient)
    y, is_seismic = wall.height - depth, earthquake is not None
    q = surcharge(wall, is_seismic, factors)
    local = equivalent_surcharge(wall, behind, depth, factors, is_seismic, 0.0, 0.0)
    static, warnings = ground.active(behind, y, q, 0.0, 0.0, local=local)
    active, water = static, behind.pore_pressure(y) - front.pore_pressure(y)
    if earthquake:
        shaken = equivalent_surcharge(wall, behind, depth, factors, True, earthquake.kh, 0.0)
        active, warnings = ground.active(behind, y, q, earthquake.kh, 0.0, local=shaken)
        water = water + hydrodynamic(wall, behind, front, y, earthquake, passive_kh)
    passive, passive_warnings = ground.passive(
        front, y, wall.passive, wall.passive_delta, passive_kh, 0.0
    )
    warnings = (*warnings[:1], *passive_warnings[:1])
    if crack_depth(wall.sheet):
        warnings += (DRY_CRACK,)

    stress = (_effective_stress(behind, y) + q) * _slope_factor(wall, behind, depth)
    resisting_load: Array | float = q
    if local is not None:
        stress = stress + local
        # A load resists only as far as it is felt at every depth above, as a uniform one is.
        resisting_load = q + np.maximum(np.minimum.accumulate(local), 0.0)
    reverse = ground.passive(behind, y, "lancellotta", 0.0, 0.0, 0.0, resisting_load)[0]
    active_in_front = ground.active(front, y, 0.0, 0.0, 0.0, rough=False)[0]
    return Pressures(
        behind=Face(stress, active, np.maximum(reverse, active)),
        front=Face(
            _effective_stress(front, y), active_in_front, np.maximum(passive, active_in_front)
        ),
        increment=active - static,
        water=water,
        inertia=earthquake.kh * wall.weight if earthquake else 0.0,
        is_buried=(y.mean(axis=1, keepdims=True) < 0).astype(float),
        warnings=warnings,
    )


def _effective_stress(side: Side, y: Array) -> Array:
    stress = np.zeros_like(y)
    for _, band in side.strata:
        stress += band.effective * np.clip(band.top - y, 0.0, band.top - band.bottom)
    return stress


def _slope_factor(wall: EmbeddedWall, behind: Side, depth: Array) -> Array | float:
    """Return the factor by which a plane slope raises the pressure at rest: that on Ka."""
    if not behind.plane_slope:
        return 1.0
    ratios = tuple(
        coefficients.active(layer.phi, layer.delta, behind.plane_slope, 0.0, 0.0)[0]
        / coefficients.active(layer.phi, layer.delta, 0.0, 0.0, 0.0)[0]
        for layer in wall.backfill.layers
    )
    return by_layer(wall, depth, ratios)
