"""The fill's active thrust: by Mononobe-Okabe where it applies, and by trial wedge elsewhere."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from math import atan, cos, degrees, inf, radians, tan

import numpy as np

from walls.errors import WallError
from walls.geometry.polygons import TOUCHING
from walls.messages import Message, phrase
from walls.model import BackfillLayer, GroundLoad, Wall, column
from walls.pressure.coefficients import active_pressure, kae_steep_backfill
from walls.pressure.thrust import Shares, Thrust, ThrustResultant
from walls.transition import fading

SHORT_OF_VERTICAL = 1e-6  # degrees: a wedge needs delta + batter + theta below 90
NEAR_LIMIT = 0.03  # of kh / (1 - kv): over this range, up to its limit, the fill loses its cohesion
_DEPTHS, _WEIGHTS = np.polynomial.legendre.leggauss(16)  # for the point of application

_MONONOBE_OKABE = "Mononobe-Okabe"
_TRIAL_WEDGE = phrase("trial wedge")
_BACKFILL_SLIDES = Message(
    "backfill_slides_in_trial_wedge",
    "the fill itself slides: far from the wall no wedge is in equilibrium. The thrust is the "
    "codes' fall-back formula for that case, with no cohesion",
)


def active_thrust(wall: Wall, kh: float, kv: float, shares: Shares) -> Thrust:
    """Return the active thrust, with the inertia of the soil and of the surcharges."""
    start = wall.plane_top[0] - wall.section.crest[0] + TOUCHING
    has_closed_form = (
        len(wall.bands) == 1
        and wall.bands[0].effective == wall.bands[0].total
        and wall.strata[0][0].cohesion == 0
        and all(x <= start for x, _ in wall.backfill.surface)
        and all(_is_uniform(wall, load, start) for load in wall.backfill.loads)
    )
    return (mononobe_okabe if has_closed_form else trial_wedge)(wall, kh, kv, shares)


def _is_uniform(wall: Wall, load: GroundLoad, start: float) -> bool:
    """Return whether a load covers all of the ground behind the distance `start`, or none of it."""
    if load.start == load.end:
        return wall.share_behind_plane(load) == 0
    return load.end <= start or (load.start <= start and load.end == inf)


def mononobe_okabe(wall: Wall, kh: float, kv: float, shares: Shares) -> Thrust:
    """Return the thrust of one dry cohesionless soil under plane, uniformly loaded ground.

    After Okabe (1926) and Mononobe & Matsuo (1929), in kN/m, for kh and kv in g::

        soil        0.5 gamma H^2 (1 - kv) K_AE                             at H / 3
        surcharge   q H (1 - kv) K_AE cos(beta) cos(i) / cos(i - beta)      at H / 2
    """
    soil, slope, H = wall.strata[0][0], wall.backfill.slope, wall.thrust_height
    pressure = active_pressure(soil.phi, soil.delta, slope=slope, batter=wall.batter, kh=kh, kv=kv)
    K, i, beta = (1 - kv) * pressure.K, radians(slope), radians(wall.batter)
    per_kpa = H * K * cos(beta) * cos(i) / cos(i - beta)
    loads = tuple(
        ThrustResultant.inclined(
            share * load.intensity * per_kpa if load.end == inf else 0.0, soil.delta, H / 2
        )
        for load, share in zip(wall.backfill.loads, shares, strict=True)
    )
    earth = ThrustResultant.inclined(0.5 * soil.unit_weight * H**2 * K, soil.delta, H / 3)
    terms = {"H": H, "K": pressure.K, "wedge_angle": pressure.wedge_angle}
    return Thrust(_MONONOBE_OKABE, earth, loads, terms, pressure.warnings)


@lru_cache(maxsize=256)
def trial_wedge(wall: Wall, kh: float, kv: float, shares: Shares) -> Thrust:
    """Return the thrust of any backfill, by the method of `walls.pressure.trial_wedge`.

    The surcharges are applied one by one, and each is assigned the thrust that it adds.
    """
    thrusts = [_wedge(wall, kh, kv, ())]
    for count, share in enumerate(shares, 1):
        thrusts.append(_wedge(wall, kh, kv, shares[:count]) if share else thrusts[-1])
    loads = tuple(after[0] - before[0] for before, after in pairwise(thrusts))
    terms = {"H": wall.thrust_height, "K": None, "wedge_angle": thrusts[-1][1]}
    crack = crack_depth(wall)
    if crack:
        terms["z0"] = crack
    warnings = []
    if any(kh / (1 - kv) > sliding_limit(wall, layer)[0] + TOUCHING for layer, _ in wall.strata):
        warnings.append(_BACKFILL_SLIDES)
    return Thrust(_TRIAL_WEDGE, thrusts[0][0], loads, terms, tuple(warnings))


def crack_depth(wall: Wall) -> float:
    """Return the depth of the tension crack in m: Rankine's z0 = 2 c / (gamma sqrt(Ka)).

    In layers, it reaches the deepest point that is in tension. Cohesionless soil above a cracked
    layer lets the water through, and so counts in the depth.
    """
    top, depth = wall.plane_top[1], 0.0
    for layer, bottom in wall.strata:
        if layer.cohesion == 0:
            continue
        closing_stress = 2 * layer.cohesion / tan(radians(45 - layer.phi / 2))
        for band in wall.bands:
            low, high = max(band.bottom, bottom), min(band.top, layer.top, top)
            if high <= low:
                continue
            missing_stress = closing_stress - column(wall.bands, high, top)[0]
            if missing_stress > 0:
                depth = top - max(high - missing_stress / band.effective, low)
    return depth


def fill_limit(wall: Wall) -> float:
    """Return the largest kh / (1 - kv) at which every layer still has a wedge in equilibrium."""
    limits = (sliding_limit(wall, layer)[0] for layer, _ in wall.strata)
    steepest = max(layer.delta for layer, _ in wall.strata) + wall.batter
    oblique = tan(radians(90 - max(steepest, 0) - SHORT_OF_VERTICAL))
    return min(*limits, oblique / _largest_inertia_ratio(wall))


def _largest_inertia_ratio(wall: Wall) -> float:
    return max(band.inertial / band.effective for band in wall.bands)


def sliding_limit(wall: Wall, layer: BackfillLayer) -> tuple[float, float]:
    """Return the kh / (1 - kv) at which the ground slides, and water's factor on tan(theta).

    In dry soil the limit is tan(phi - i). Under water, less effective weight holds the same mass.
    """
    dry = tan(radians(layer.phi - max(wall.backfill.slope, 0.0))), 1.0
    foot = wall.section.heel[1]
    level = max(min(wall.plane_top[1], wall.ground[-2][1]), foot + TOUCHING)
    weight, mass = column(wall.bands, foot, level, power=1)
    return min(dry, (tan(radians(layer.phi)) * weight / mass, mass / weight))


def _wedge(
    wall: Wall, kh: float, kv: float, shares: Shares
) -> tuple[ThrustResultant, float | None]:
    """Return the thrust, and the angle of the plane through the heel.

    A layer takes what P gains between its top and its bottom, on wedges that have the true
    weights and that layer's strength. The moment follows from how P grows with depth.
    """
    from walls.pressure.trial_wedge import largest

    foot, H, beta = wall.section.heel[1], wall.thrust_height, radians(wall.batter)
    ground = np.array(list(ground_corners(wall, shares)))
    bands = np.array([(b.bottom - foot, b.top - foot, b.effective, b.inertial) for b in wall.bands])
    total, angle = ThrustResultant(), None
    for layer, bottom in wall.strata:
        low, high = bottom - foot, min(layer.top - foot, H)
        if high <= low:
            continue
        obliquity = (
            layer.delta + wall.batter + degrees(atan(_largest_inertia_ratio(wall) * kh / (1 - kv)))
        )
        if obliquity >= 90:
            raise WallError(
                Message(
                    "trial_wedge_angle_too_large",
                    "delta + batter + theta is {angle:.1f} deg, and must be below 90",
                    angle=obliquity,
                )
            )
        phi, delta = radians(layer.phi), radians(layer.delta)
        parameters, scale = np.array([phi, delta, layer.cohesion, beta, kh, kv]), 1.0
        limit, water_factor = sliding_limit(wall, layer)
        is_past_limit = kh / (1 - kv) > limit + TOUCHING
        parameters[2] *= fading(kh / (1 - kv), limit - NEAR_LIMIT, limit)
        if is_past_limit:
            parameters[4] = limit * (1 - kv)
            scale = kae_steep_backfill(phi, delta, beta, atan(water_factor * kh / (1 - kv)))
            scale /= kae_steep_backfill(phi, delta, beta, atan(water_factor * limit))
        levels = [high, *((high + low) / 2 - _DEPTHS * (high - low) / 2), low]
        trials = [largest(y, ground, bands, parameters) if y < H else (0.0, 0.0) for y in levels]
        P = np.maximum.accumulate([scale * thrust for thrust, _ in trials])  # soil never pulls
        gain = float(P[-1] - P[0])
        if gain > 0:
            above = float(_WEIGHTS @ (P[1:-1] - P[0])) * (high - low) / 2
            total += ThrustResultant.inclined(gain, layer.delta, low + above / gain)
        angle = degrees(trials[-1][1]) if gain > 0 and not is_past_limit else None
    return total, angle


def ground_corners(wall: Wall, shares: Shares) -> Iterator[tuple[float, float, float, float]]:
    """Yield the rows for `trial_wedge.largest`: a corner at each change of slope, soil or load."""
    start, end = wall.plane_top[0], wall.ground[-1][0]
    x0 = wall.section.crest[0]
    loads = []
    for load, share in zip(wall.backfill.loads, shares, strict=False):
        if load.start == load.end:
            x = max(x0 + load.start, start)
            loads.append((x, x, share * load.intensity * wall.share_behind_plane(load)))
        else:
            loads.append((x0 + load.start, x0 + load.end, share * load.intensity))
    places = {x for x, _ in wall.ground} | {x for load in loads for x in load[:2]}
    for (xa, ya), (xb, yb) in pairwise(wall.ground):
        levels = (band.bottom for band in wall.bands if min(ya, yb) < band.bottom < max(ya, yb))
        places |= {xa + (level - ya) * (xb - xa) / (yb - ya) for level in levels}
    xs = [start]
    for x in sorted(places):
        if xs[-1] + TOUCHING < x <= end:
            xs.append(x)
    foot = wall.section.heel[1]
    for here, there in pairwise(map(wall.surface, xs)):
        a, b, u = here[0], there[0], wall.behind(here)
        strips = sum(q for first, last, q in loads if first <= (a + b) / 2 < last)
        lines = sum(q for first, last, q in loads if first == last and 0 <= first - a <= TOUCHING)
        spread = (b - a) / (wall.behind(there) - u)
        yield u, here[1] - foot, strips * spread, lines
    yield wall.behind(wall.ground[-1]), wall.ground[-1][1] - foot, 0.0, 0.0
