"""The ground on one side of an embedded wall: its water, its stresses and its limit pressures."""

from dataclasses import dataclass, replace
from math import inf, radians, sqrt, tan

import numpy as np
from numpy.typing import NDArray

from walls.embedded import coefficients
from walls.embedded.model import EmbeddedWall, Passive
from walls.errors import WallError
from walls.model import BackfillLayer, Band

CUT_OFF = 0.5  # m of wall in undrained soil, from which no water passes its foot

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
    """Of the seepage, positive downwards."""
    strata: tuple[tuple[BackfillLayer, Band], ...]

    def pore_pressure(self, y: Array) -> Array:
        """Hydrostatic in free water, and less the head lost to seepage in the soil."""
        in_soil = np.maximum(min(self.water, self.surface) - y, 0.0)
        return self.water_weight * (np.maximum(self.water - y, 0.0) - self.gradient * in_soil)

    def limit(self, q: float, kv_ratio: float) -> float:
        """The largest kh at which this ground, under a surcharge q, stands by itself."""
        found, most, stress = inf, 1.0, q
        for layer, band in self.strata:
            most = max(most, band.inertial / band.effective)
            stress += band.total * (band.top - band.bottom)
            if layer.phi == 0:
                found = min(found, layer.cohesion / stress)
            else:
                tan_theta = max(tan(radians(layer.phi - max(self.slope, 0.0))), 0.0) / most
                found = min(found, tan_theta / (1 + kv_ratio * tan_theta))
        return found


def length_in_undrained_soil(wall: EmbeddedWall) -> float:
    """Of the wall under the floor, m."""
    return sum(
        min(layer.top, 0.0) - bottom
        for layer, bottom in wall.sheet.strata
        if layer.phi == 0 and bottom < 0
    )


def seepage_gradient(wall: EmbeddedWall) -> tuple[float, tuple[str, ...]]:
    """The head's loss per metre, even along both faces; positive for flow towards the floor.

    Undrained soil under the floor stops the flow gradually, over the first 0.5 m of wall in it.
    """
    water, foot = wall.water, -wall.embedment
    behind, front = water.behind - foot, min(water.front, 0.0) - foot
    if not wall.seepage or water.behind == water.front or max(behind, front) <= 0:
        return 0.0, ()
    still = "so no seepage is counted: the water stands still on each side"
    if front <= 0:
        return 0.0, (
            f"the water in front lies below the wall's foot, {still}. The soil in front counts as "
            "dry, which holds only while it is drained: if it is not, give its water level",
        )
    if behind <= 0:
        return 0.0, (f"the water behind lies below the wall's foot, {still}",)
    sealed = min(length_in_undrained_soil(wall) / CUT_OFF, 1.0)
    if sealed == 1:
        warning = f"the wall reaches undrained soil, {still}"
        if wall.sheet.strata[-1][0].phi:
            warning += (
                ". The foot lies in drained soil under it, which resists less than is counted if "
                "its head is above the water in front"
            )
        return 0.0, (warning,)
    gradient = (1 - sealed) * (water.behind - water.front) / (behind + front)
    return gradient, (
        f"water seeps round the wall's foot at an even gradient of {abs(gradient):.2f}, and counts "
        "as still where that is worse",
    )


def water_states(wall: EmbeddedWall) -> tuple[EmbeddedWall, ...]:
    """The wall and, if water seeps, the same in still water.

    An even gradient can take nearly all the pressure off the back, as when the foot only just
    reaches the water in front. That relief is not to be relied on.
    """
    return (wall, replace(wall, seepage=False)) if seepage_gradient(wall)[0] else (wall,)


def sides(wall: EmbeddedWall, gradient: float) -> tuple[Side, Side]:
    """Behind and in front. Raises WallError where seepage lifts the soil."""
    water, strata = wall.water, wall.sheet.strata

    def side(name: str, surface: float, slope: float, level: float, flow: float) -> Side:
        found = []
        for layer, bottom in strata:
            gamma, wet = layer.unit_weight, layer.saturated_unit_weight or layer.unit_weight
            pervious = water.fill == "pervious" and layer.phi > 0
            moving = (layer.dry_unit_weight or gamma) if pervious else wet
            top = min(layer.top, surface)
            table = min(max(level, bottom), top)
            above = Band(table, top, gamma, gamma, gamma)
            below = Band(bottom, table, wet, wet - water.unit_weight * (1 - flow), moving)
            found += [(layer, band) for band in (above, below) if band.top > band.bottom]
        if any(band.effective <= 0 for _, band in found):
            raise WallError(f"seepage at a gradient of {abs(flow):.2f} lifts the soil {name}")
        return Side(name, surface, slope, level, water.unit_weight, flow, tuple(found))

    behind = side("behind the wall", wall.height, wall.backfill.slope, water.behind, gradient)
    return behind, side("in front of the wall", 0.0, 0.0, water.front, -gradient)


def active(side: Side, y: Array, q: float, kh: float, kv: float, rough: bool = True) -> Pressure:
    """At the levels `y`, a row for each cell. Soil takes no tension.

    Each band above a point adds its weight times the coefficient of the point's layer, at that
    band's own theta.
    """
    p = np.zeros_like(y)
    warnings: list[str] = []
    for layer, cells, above in _layers(side, y):
        if layer.phi == 0:
            stress, strength = _undrained(side, layer, above, q, kh, kv)
            p[cells] = stress - strength
            continue
        delta = layer.delta if rough else 0.0
        p[cells] = -layer.cohesion * coefficients.active_cohesion(layer.phi, delta, side.slope)
        parts: list[tuple[Array | float, float]] = [(q, 1.0)] if q else []
        parts += [(b.effective * h, b.inertial / b.effective) for b, h in above]
        for weight, inertia in parts:
            K, doubts = coefficients.active(layer.phi, delta, side.slope, kh * inertia, kv)
            p[cells] += K * weight
            warnings += doubts
    return np.maximum(p, 0.0), tuple(warnings)


def passive(side: Side, y: Array, method: Passive, delta: float, kh: float, kv: float) -> Pressure:
    """As `active`: K sigma'v + 2 c' sqrt(K). Raises WallError where the soil slides by itself.

    Ground that falls away from the wall counts as it is, and ground that rises as level.
    """
    p, fall = np.zeros_like(y), min(side.slope, 0.0)
    warnings: list[str] = []
    for layer, cells, above in _layers(side, y):
        if layer.phi == 0:
            stress, strength = _undrained(side, layer, above, 0.0, kh, kv)
            p[cells] = stress + strength
            continue
        for band, h in above:
            shaking = kh * band.inertial / band.effective
            if shaking > (1 - kv) * tan(radians(layer.phi)):
                raise WallError(f"at kh = {kh:.3g} the soil {side.name} slides by itself")
            if -fall > layer.phi:
                raise WallError(f"the ground {side.name} falls more steeply than its phi")
            K, doubts = coefficients.passive(method, layer.phi, delta, shaking, kv, fall)
            p[cells] += K * band.effective * h
            warnings += doubts
        p[cells] += 2 * layer.cohesion * sqrt(K / (1 - kv))
    return p, tuple(warnings)


Above = list[tuple[Band, Array]]
"""Bands, each with its thickness above the points."""


def _layers(side: Side, y: Array) -> list[tuple[BackfillLayer, NDArray[np.bool_], Above]]:
    """For each band: its layer, its cells, and the bands down to itself."""
    middle, found = (y[:, 0] + y[:, 1]) / 2, []
    for n, (layer, band) in enumerate(side.strata):
        cells = (band.bottom <= middle) & (middle < band.top)
        above = [(b, b.top - np.maximum(y[cells], b.bottom)) for _, b in side.strata[: n + 1]]
        found.append((layer, cells, above))
    return found


def _undrained(
    side: Side, layer: BackfillLayer, above: Above, q: float, kh: float, kv: float
) -> tuple[Array, Array]:
    """(1 - kv) sigma_v - u, and 2 sqrt(cu (cu - kh sigma_v)). Free water is not shaken."""
    total = q + np.sum([band.total * h for band, h in above], axis=0)
    effective = q + np.sum([band.effective * h for band, h in above], axis=0)
    cu = layer.cohesion
    if np.any(kh * total > cu):
        raise WallError(
            f"at kh = {kh:.3g} the undrained soil {side.name} shears by itself: kh sigma_v "
            f"reaches {kh * total.max():.1f} kPa, and cu is {cu:.1f} kPa"
        )
    return effective - kv * total, 2 * np.sqrt(cu * (cu - kh * total))
