"""The ground on one side of an embedded wall: its water, its stresses and its limit pressures."""

from dataclasses import dataclass, replace
from math import atan2, degrees, inf, radians, sqrt, tan

import numpy as np
from numpy.typing import NDArray

from walls.embedded import coefficients
from walls.embedded.model import EmbeddedWall, Passive
from walls.errors import WallError
from walls.messages import Message, phrase
from walls.model import BackfillLayer, Band

CUT_OFF = 0.5  # m of wall in undrained soil, from which no water passes its foot
PASSIVE_REACH = 4.0  # wall lengths, within which broken ground lowers the passive pressure behind
NEAREST_FALL = 0.5  # m: a nearer dip in that ground counts as this far from the wall

_BEHIND = phrase("behind the wall")
_IN_FRONT = phrase("in front of the wall")
_FRONT_WATER_BELOW_FOOT = Message(
    "front_water_below_foot",
    "the water in front lies below the wall's foot, so no seepage is counted: the water stands "
    "still on each side. The soil in front counts as dry, which holds only while it is drained: "
    "if it is not, give its water level",
)
_BACK_WATER_BELOW_FOOT = Message(
    "water_behind_below_foot",
    "the water behind lies below the wall's foot, so no seepage is counted: the water stands "
    "still on each side",
)
_SEEPAGE_CUT_OFF = Message(
    "seepage_cut_off",
    "the wall reaches undrained soil, so no seepage is counted: the water stands still on each "
    "side",
)
_SEEPAGE_CUT_OFF_ABOVE_FOOT = Message(
    "seepage_cut_off_above_foot",
    "the wall reaches undrained soil, so no seepage is counted: the water stands still on each "
    "side. The foot lies in drained soil under it, which resists less than is counted if its head "
    "is above the water in front",
)

Array = NDArray[np.float64]
Pressure = tuple[Array, tuple[str, ...]]
"""Horizontal pressures in kPa, without the water's, and their warnings."""


@dataclass(frozen=True)
class Side:
    """Bands of soil from the `surface` down to the wall's foot."""

    name: str
    surface: float
    slope: float
    water: float
    water_weight: float
    gradient: float
    """The gradient of the seepage, positive downwards."""
    strata: tuple[tuple[BackfillLayer, Band], ...]
    steepest_fall: float | None = None
    """For broken ground: the lowest angle at which it is seen from the wall's top, in degrees."""

    @property
    def plane_slope(self) -> float:
        """The slope in the active coefficients. Broken ground is level ground with a surcharge."""
        return self.slope if self.steepest_fall is None else 0.0

    def pore_pressure(self, y: Array) -> Array:
        """Return the water pressure (kPa) at the levels `y`: hydrostatic, less the seepage loss."""
        in_soil = np.maximum(min(self.water, self.surface) - y, 0.0)
        return self.water_weight * (np.maximum(self.water - y, 0.0) - self.gradient * in_soil)

    def limit(self, q: float, kv_ratio: float) -> float:
        """Return the largest kh at which this ground, under a surcharge q, stands by itself."""
        limit, inertia_ratio, stress = inf, 1.0, q
        for layer, band in self.strata:
            inertia_ratio = max(inertia_ratio, band.inertial / band.effective)
            stress += band.total * (band.top - band.bottom)
            if layer.phi == 0:
                limit = min(limit, layer.cohesion / stress)
            else:
                tan_theta = max(tan(radians(layer.phi - max(self.slope, 0.0))), 0.0) / inertia_ratio
                limit = min(limit, tan_theta / (1 + kv_ratio * tan_theta))
        return limit


def length_in_undrained_soil(wall: EmbeddedWall) -> float:
    """Return the length of wall that lies in undrained soil under the floor, in m."""
    return sum(
        min(layer.top, 0.0) - bottom
        for layer, bottom in wall.sheet.strata
        if layer.phi == 0 and bottom < 0
    )


def seepage_gradient(wall: EmbeddedWall) -> tuple[float, tuple[str, ...]]:
    """Return the loss of head per metre, uniform along both faces, positive towards the floor.

    Undrained soil under the floor stops the flow gradually, over the first 0.5 m of wall in it.
    """
    water, foot = wall.water, -wall.embedment
    behind, front = water.behind - foot, min(water.front, 0.0) - foot
    if not wall.seepage or water.behind == water.front or max(behind, front) <= 0:
        return 0.0, ()
    if front <= 0:
        return 0.0, (_FRONT_WATER_BELOW_FOOT,)
    if behind <= 0:
        return 0.0, (_BACK_WATER_BELOW_FOOT,)
    sealed = min(length_in_undrained_soil(wall) / CUT_OFF, 1.0)
    if sealed == 1:
        foot_is_drained = wall.sheet.strata[-1][0].phi > 0
        return 0.0, (_SEEPAGE_CUT_OFF_ABOVE_FOOT if foot_is_drained else _SEEPAGE_CUT_OFF,)
    gradient = (1 - sealed) * (water.behind - water.front) / (behind + front)
    return gradient, (
        Message(
            "seepage_round_foot",
            "water seeps round the wall's foot at an even gradient of {gradient:.2f}, and counts "
            "as still where that is worse",
            gradient=abs(gradient),
        ),
    )


def water_states(wall: EmbeddedWall) -> tuple[EmbeddedWall, ...]:
    """Return the wall and, if water seeps, the same in still water.

    An even gradient can take nearly all the pressure off the back, as when the foot only just
    reaches the water in front. That relief is not to be relied on.
    """
    return (wall, replace(wall, seepage=False)) if seepage_gradient(wall)[0] else (wall,)


def sides(wall: EmbeddedWall, gradient: float) -> tuple[Side, Side]:
    """Return the ground behind and in front. Raise WallError where seepage lifts the soil."""
    water, strata = wall.water, wall.sheet.strata

    def side(name: str, surface: float, slope: float, level: float, flow: float) -> Side:
        bands = []
        for layer, bottom in strata:
            gamma, gamma_sat = layer.unit_weight, layer.saturated_unit_weight or layer.unit_weight
            pervious = water.fill == "pervious" and layer.phi > 0
            gamma_inertial = (layer.dry_unit_weight or gamma) if pervious else gamma_sat
            top = min(layer.top, surface)
            table = min(max(level, bottom), top)
            above = Band(table, top, gamma, gamma, gamma)
            below = Band(
                bottom, table, gamma_sat, gamma_sat - water.unit_weight * (1 - flow), gamma_inertial
            )
            bands += [(layer, band) for band in (above, below) if band.top > band.bottom]
        if any(band.effective <= 0 for _, band in bands):
            raise WallError(
                Message(
                    "seepage_lifts_soil",
                    "seepage at a gradient of {gradient:.2f} lifts the soil {side}",
                    gradient=abs(flow),
                    side=name,
                )
            )
        return Side(name, surface, slope, level, water.unit_weight, flow, tuple(bands))

    behind = side(_BEHIND, wall.height, wall.backfill.slope, water.behind, gradient)
    if wall.backfill.surface:
        reach = PASSIVE_REACH * wall.length
        in_reach = [point for point in wall.sheet.ground[1:] if point[0] < reach]
        points = [*in_reach, wall.sheet.surface(NEAREST_FALL), wall.sheet.surface(reach)]
        fall = min(degrees(atan2(y - wall.height, max(x, NEAREST_FALL))) for x, y in points)
        behind = replace(behind, steepest_fall=fall)
    return behind, side(_IN_FRONT, 0.0, 0.0, water.front, -gradient)


def active(
    side: Side,
    y: Array,
    q: float,
    kh: float,
    kv: float,
    rough: bool = True,
    local: Array | None = None,
) -> Pressure:
    """Return the active pressure (kPa) at the levels `y` (m), with a row for each cell.

    q is in kPa, and kh and kv in g. The soil takes no tension::

        drained     (1 - kv) K_AE cos(delta) sigma'v - c' active_cohesion(phi, delta, i)
        undrained   (1 - kv) sigma_v - u - 2 sqrt(cu (cu - kh sigma_v))

    Each band above a point adds its weight times the coefficient of the point's layer, at that
    band's own theta. `local` is a further surcharge at each level, from `irregular_ground`.
    """
    p = np.zeros_like(y)
    warnings: list[str] = []
    for layer, cells, above in _layers(side, y):
        if layer.phi == 0:
            stress, strength = _undrained(side, layer, above, q, kh, kv)
            p[cells] = stress - strength
            if local is not None:
                # The formula's rate of growth with the load, kept finite where the soil shears.
                inertia_rate = kh / np.maximum(strength / (2 * layer.cohesion), 0.1)
                p[cells] += (1 - kv + inertia_rate) * local[cells]
            continue
        delta = layer.delta if rough else 0.0
        p[cells] = -layer.cohesion * coefficients.active_cohesion(
            layer.phi, delta, side.plane_slope
        )
        parts: list[tuple[Array | float, float]] = [(q, 1.0)] if q else []
        if local is not None:
            parts.append((local[cells], 1.0))
        parts += [(band.effective * h, band.inertial / band.effective) for band, h in above]
        for weight, inertia in parts:
            K, band_warnings = coefficients.active(
                layer.phi, delta, side.plane_slope, kh * inertia, kv
            )
            p[cells] += K * weight
            warnings += band_warnings
    return np.maximum(p, 0.0), tuple(warnings)


def passive(
    side: Side,
    y: Array,
    method: Passive,
    delta: float,
    kh: float,
    kv: float,
    q: Array | float = 0.0,
) -> Pressure:
    """Return the passive pressure (kPa) at the levels `y` (m), band by band as in `active`.

    WallError is raised where the soil slides by itself. Ground that falls away from the wall counts
    as it is, and ground that rises counts as level. The surcharge q (kPa) has no inertia::

        drained     (1 - kv) Kp sigma'v + 2 c' sqrt(Kp)
        undrained   (1 - kv) sigma_v - u + 2 sqrt(cu (cu - kh sigma_v))
    """
    p, load = np.zeros_like(y), np.broadcast_to(q, y.shape)
    fall = min(side.slope if side.steepest_fall is None else side.steepest_fall, 0.0)
    warnings: list[str] = []
    for layer, cells, above in _layers(side, y):
        if layer.phi == 0:
            stress, strength = _undrained(side, layer, above, 0.0, kh, kv)
            p[cells] = stress + strength + load[cells]
            continue
        for band, h in above:
            band_kh = kh * band.inertial / band.effective
            if band_kh > (1 - kv) * tan(radians(layer.phi)):
                raise WallError(
                    Message(
                        "embedded_soil_slides",
                        "at kh = {kh:.3g} the soil {side} slides by itself",
                        kh=kh,
                        side=side.name,
                    )
                )
            if -fall > layer.phi:
                raise WallError(
                    Message(
                        "embedded_ground_too_steep",
                        "the ground {side} falls more steeply than its phi",
                        side=side.name,
                    )
                )
            K, band_warnings = coefficients.passive(method, layer.phi, delta, band_kh, kv, fall)
            p[cells] += K * band.effective * h
            warnings += band_warnings
        p[cells] += 2 * layer.cohesion * sqrt(K / (1 - kv)) + K * load[cells]
    return p, tuple(warnings)


Above = list[tuple[Band, Array]]
"""Bands, each with its thickness above the points."""


def _layers(side: Side, y: Array) -> list[tuple[BackfillLayer, NDArray[np.bool_], Above]]:
    """Return for each band its layer, its cells, and the bands from the surface down to it."""
    middle, layers = (y[:, 0] + y[:, 1]) / 2, []
    for n, (layer, band) in enumerate(side.strata):
        cells = (band.bottom <= middle) & (middle < band.top)
        above = [(b, b.top - np.maximum(y[cells], b.bottom)) for _, b in side.strata[: n + 1]]
        layers.append((layer, cells, above))
    return layers


def _undrained(
    side: Side, layer: BackfillLayer, above: Above, q: float, kh: float, kv: float
) -> tuple[Array, Array]:
    """Return (1 - kv) sigma_v - u and 2 sqrt(cu (cu - kh sigma_v)), in kPa.

    Free water has no inertia here.
    """
    total = q + np.sum([band.total * h for band, h in above], axis=0)
    effective = q + np.sum([band.effective * h for band, h in above], axis=0)
    cu = layer.cohesion
    if np.any(kh * total > cu):
        raise WallError(
            Message(
                "embedded_undrained_soil_shears",
                "at kh = {kh:.3g} the undrained soil {side} shears by itself: kh sigma_v "
                "reaches {stress:.1f} kPa, and cu is {cu:.1f} kPa",
                kh=kh,
                side=side.name,
                stress=float(kh * total.max()),
                cu=cu,
            )
        )
    return effective - kv * total, 2 * np.sqrt(cu * (cu - kh * total))
