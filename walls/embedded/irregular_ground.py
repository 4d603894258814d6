"""Strips, line loads and broken ground behind an embedded wall, as a surcharge that varies.

For each depth, the trial wedge gives the thrust that they add to that of plane, unloaded ground.
Over the active coefficient, that is the load Q which a uniform surcharge would have to put on the
same height. Its growth dQ/dz is the equivalent surcharge. For a strip that covers all the ground,
it is that strip's own pressure.

Drained wedges take no cohesion here: it stays in the formula for the active pressure.
"""

from dataclasses import replace
from math import cos, inf, radians

import numpy as np

from walls.embedded import coefficients
from walls.embedded.ground import Array, Side
from walls.embedded.model import EmbeddedWall, design_share, is_uniform
from walls.forces import Factors
from walls.model import Backfill, BackfillLayer, GroundLoad
from walls.pressure.active import ground_corners, sliding_limit

DEPTHS = 100  # of the wedges, along the wall
_WIDTHS = np.geomspace(0.05, 20, 241)  # of an undrained wedge, over its depth
NEAREST_LINE = 0.05  # of an undrained wedge's depth: a nearer line load counts as this far away


def equivalent_surcharge(
    wall: EmbeddedWall,
    behind: Side,
    depth: Array,
    factors: Factors,
    is_seismic: bool,
    kh: float,
    kv: float,
) -> Array | None:
    """Return the surcharge (kPa) in each cell that stands for the local loads and broken ground.

    The wall has its design strengths. The result is None if the ground is plane and evenly loaded.
    """
    fill = wall.backfill
    loads = tuple(
        replace(load, intensity=design_share(load, is_seismic, factors) * load.intensity)
        for load in fill.loads
        if not is_uniform(load)
    )
    if not loads and not fill.surface:
        return None
    z = np.linspace(0.0, wall.length, DEPTHS + 1)
    of_shape, of_loads = np.zeros_like(z), np.zeros_like(z)
    for layer, bottom in wall.sheet.strata:
        # A depth near a boundary is shared between the two layers, so that nothing jumps.
        half_step = z[1] / 2
        upper, lower = np.maximum(z - half_step, 0.0), np.minimum(z + half_step, wall.length)
        inside = np.minimum(lower, wall.height - bottom) - np.maximum(
            upper, wall.height - layer.top
        )
        share = np.maximum(inside, 0.0) / (lower - upper)
        rows = (share > 0) & (z > 0)
        if layer.phi == 0:
            of_loads[rows] += share[rows] * _undrained_load(behind, layer, loads, z[rows], kh)
        else:
            shape, local = _drained_loads(wall, behind, layer, loads, z[rows], kh, kv)
            of_shape[rows] += share[rows] * shape
            of_loads[rows] += share[rows] * local
    total = np.interp(depth, z, of_shape + np.maximum.accumulate(of_loads))  # a load never pulls
    heights = np.maximum(np.diff(depth), 1e-9)
    return np.repeat(np.diff(total) / heights, 2, axis=1)


def _drained_loads(
    wall: EmbeddedWall,
    behind: Side,
    layer: BackfillLayer,
    loads: tuple[GroundLoad, ...],
    z: Array,
    kh: float,
    kv: float,
) -> tuple[Array, Array]:
    """Return Q (kN/m) at the depths z, of the ground's shape and of the loads."""
    from walls.pressure.trial_wedge import largest

    # Past the kh at which the ground slides no wedge has an end, and the backfill's check fails.
    bands = np.array([(b.bottom, b.top, b.effective, b.inertial) for _, b in behind.strata])
    bands[:, :2] += wall.embedment
    top_soil = wall.backfill.layers[0].unit_weight
    bands = np.vstack(((wall.length, inf, top_soil, top_soil), bands))
    weight_ratio = min(band.effective / band.inertial for _, band in behind.strata)
    tangent = np.tan(radians(layer.phi))
    kh = min(kh, (1 - kv) * min(sliding_limit(wall.sheet, layer)[0], weight_ratio * tangent))
    parameters = np.array([radians(layer.phi), radians(layer.delta), 0.0, 0.0, kh, kv])

    def thrust(fill: Backfill) -> Array:
        shares = (1.0,) * len(fill.loads)
        corners = np.array(list(ground_corners(replace(wall.sheet, backfill=fill), shares)))
        return np.array([largest(wall.length - at, corners, bands, parameters)[0] for at in z])

    bare = replace(wall.backfill, loads=())
    unloaded = thrust(bare)
    plane = thrust(replace(bare, surface=(), slope=0.0)) if bare.surface else unloaded
    loaded = thrust(replace(bare, loads=loads)) if loads else unloaded
    K = coefficients.active(layer.phi, layer.delta, behind.plane_slope, max(kh, 0.0), kv)[0]
    per_thrust = cos(radians(layer.delta)) / K
    return per_thrust * (unloaded - plane), per_thrust * (loaded - unloaded)


def _undrained_load(
    behind: Side, layer: BackfillLayer, loads: tuple[GroundLoad, ...], z: Array, kh: float
) -> Array:
    """Return Q (kN/m) at the depths z, from undrained wedges of the width x under level ground.

    With S the integral of the total vertical stress, and V the load on the wedge::

        P = S (1 + kh x / z) + V (z / x + kh) - cu (z^2 + x^2) / x
    """
    z = z[:, None]
    edges = [edge for load in loads for edge in (load.start, load.end) if edge < inf]
    x = np.hstack((z * _WIDTHS, np.maximum(edges, NEAREST_LINE * z)))
    S = np.zeros_like(z)
    for _, band in behind.strata:
        under_top = np.maximum(z - (behind.surface - band.top), 0.0)
        under_bottom = np.maximum(z - (behind.surface - band.bottom), 0.0)
        S += band.total * (under_top**2 - under_bottom**2) / 2
    V = np.zeros_like(x)
    for load in loads:
        is_line = load.start == load.end
        extent = x >= load.start if is_line else np.clip(x, load.start, load.end) - load.start
        V += load.intensity * extent
    unloaded = kh * S * x / z - layer.cohesion * (z**2 + x**2) / x
    added = (unloaded + V * (z / x + kh)).max(axis=1) - unloaded.max(axis=1)
    widest = _WIDTHS[unloaded[:, : _WIDTHS.size].argmax(axis=1)]
    Q: Array = added / (1 + kh * widest)  # which is what a uniform load adds for each kN/m
    return Q
