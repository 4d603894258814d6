"""The fill's active thrust: by Mononobe-Okabe where it applies, and by trial wedge elsewhere."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from math import atan, cos, degrees, inf, radians, tan

import numpy as np

from walls.errors import WallError
from walls.geometry.polygons import TOUCHING
from walls.model import BackfillLayer, GroundLoad, Wall, column
from walls.pressure.coefficients import active_pressure, kae_steep_backfill
from walls.pressure.thrust import Shares, Thrust, ThrustResultant
from walls.transition import fading

SHORT_OF_VERTICAL = 1e-6  # degrees: a wedge needs delta + batter + theta below 90
NEAR_LIMIT = 0.03  # of kh / (1 - kv): over this range, up to its limit, the fill loses its cohesion
_DEPTHS, _WEIGHTS = np.polynomial.legendre.leggauss(16)  # for the point of application


def active_thrust(wall: Wall, kh: float, kv: float, shares: Shares) -> Thrust:
    """The thrust, with the inertia of the soil and of the loads."""
    start = wall.plane_top[0] - wall.section.crest[0] + TOUCHING
    plain = (
        len(wall.bands) == 1
        and wall.bands[0].effective == wall.bands[0].total
        and wall.strata[0][0].cohesion == 0
        and all(x <= start for x, _ in wall.backfill.surface)
        and all(_is_uniform(wall, load, start) for load in wall.backfill.loads)
    )
    return (mononobe_okabe if plain else trial_wedge)(wall, kh, kv, shares)


def _is_uniform(wall: Wall, load: GroundLoad, start: float) -> bool:
    """Whether a load covers all of the ground behind the distance `start`, or none of it."""
    if load.start == load.end:
        return wall.share_behind(load) == 0
    return load.end <= start or (load.start <= start and load.end == inf)


def mononobe_okabe(wall: Wall, kh: float, kv: float, shares: Shares) -> Thrust:
    """For one dry cohesionless soil under plane ground, with loads that cover all of it."""
    soil, slope, H = wall.strata[0][0], wall.backfill.slope, wall.thrust_height
    found = active_pressure(soil.phi, soil.delta, slope=slope, batter=wall.batter, kh=kh, kv=kv)
    K, i, beta = (1 - kv) * found.K, radians(slope), radians(wall.batter)
    per_kpa = H * K * cos(beta) * cos(i) / cos(i - beta)
    loads = tuple(
        ThrustResultant.inclined(
            share * load.intensity * per_kpa * (load.end == inf), soil.delta, H / 2
        )
        for load, share in zip(wall.backfill.loads, shares, strict=True)
    )
    earth = ThrustResultant.inclined(0.5 * soil.unit_weight * H**2 * K, soil.delta, H / 3)
    terms = {"H": H, "K": found.K, "wedge_angle": found.wedge_angle}
    return Thrust("Mononobe-Okabe", earth, loads, terms, found.warnings)


@lru_cache(maxsize=256)
def trial_wedge(wall: Wall, kh: float, kv: float, shares: Shares) -> Thrust:
    """For any fill. The loads go on one by one, and each is charged with what it adds."""
    pushes = [_wedge(wall, kh, kv, ())]
    for count, share in enumerate(shares, 1):
        pushes.append(_wedge(wall, kh, kv, shares[:count]) if share else pushes[-1])
    loads = tuple(after[0] - before[0] for before, after in pairwise(pushes))
    terms = {"H": wall.thrust_height, "K": None, "wedge_angle": pushes[-1][1]}
    if crack := crack_depth(wall):
        terms["z0"] = crack
    warnings = []
    if any(kh / (1 - kv) > _sliding_limit(wall, layer)[0] + TOUCHING for layer, _ in wall.strata):
        warnings.append(
            "the fill itself slides: far from the wall no wedge is in equilibrium. The thrust is "
            "the codes' fall-back for that case, with no cohesion"
        )
    return Thrust("trial wedge", pushes[0][0], loads, terms, tuple(warnings))


def crack_depth(wall: Wall) -> float:
    """The greatest depth at which Rankine's pressure is a tension: 2 c / (gamma sqrt(Ka)).

    Cohesionless soil above a cracked layer lets the water through, and so counts in the depth.
    """
    top, depth = wall.plane_top[1], 0.0
    for layer, bottom in wall.strata:
        opening = 2 * layer.cohesion / tan(radians(45 - layer.phi / 2))  # the stress that shuts it
        for band in wall.bands if opening else ():
            low, high = max(band.bottom, bottom), min(band.top, layer.top, top)
            if high > low and (spare := opening - column(wall.bands, high, top)[0]) > 0:
                depth = top - max(high - spare / band.effective, low)
    return depth


def fill_limit(wall: Wall) -> float:
    """The largest kh / (1 - kv) at which every layer still has a wedge in equilibrium."""
    limits = (_sliding_limit(wall, layer)[0] for layer, _ in wall.strata)
    steepest = max(layer.delta for layer, _ in wall.strata) + wall.batter
    oblique = tan(radians(90 - max(steepest, 0) - SHORT_OF_VERTICAL))
    return min(*limits, oblique / _most_inertia(wall))


def _most_inertia(wall: Wall) -> float:
    return max(band.inertial / band.effective for band in wall.bands)


def _sliding_limit(wall: Wall, layer: BackfillLayer) -> tuple[float, float]:
    """The kh / (1 - kv) at which endless ground slides, and what water multiplies that by.

    Dry, that is tan(phi - i). Water leaves less weight to hold the same mass.
    """
    dry = tan(radians(layer.phi - max(wall.backfill.slope, 0.0))), 1.0
    foot = wall.section.heel[1]
    level = max(min(wall.plane_top[1], wall.ground[-2][1]), foot + TOUCHING)
    weight, mass = column(wall.bands, foot, level, power=1)
    return min(dry, (tan(radians(layer.phi)) * weight / mass, mass / weight))


def _wedge(
    wall: Wall, kh: float, kv: float, shares: Shares
) -> tuple[ThrustResultant, float | None]:
    """The thrust, and the angle of the plane through the heel.

    A layer takes what P gains between its top and its bottom, on wedges that have the true
    weights and that layer's strength. The moment follows from how P grows with depth.
    """
    from walls.pressure.trial_wedge import largest

    foot, H, beta = wall.section.heel[1], wall.thrust_height, radians(wall.batter)
    ground = np.array(list(_ground(wall, shares)))
    bands = np.array([(b.bottom - foot, b.top - foot, b.effective, b.inertial) for b in wall.bands])
    total, angle = ThrustResultant(), None
    for layer, bottom in wall.strata:
        low, high = bottom - foot, min(layer.top - foot, H)
        if high <= low:
            continue
        lean = layer.delta + wall.batter + degrees(atan(_most_inertia(wall) * kh / (1 - kv)))
        if lean >= 90:
            raise WallError(f"delta + batter + theta is {lean:.1f} deg, and must be below 90")
        phi, delta = radians(layer.phi), radians(layer.delta)
        given, scale = np.array([phi, delta, layer.cohesion, beta, kh, kv]), 1.0
        limit, wet = _sliding_limit(wall, layer)
        beyond = kh / (1 - kv) > limit + TOUCHING
        given[2] *= fading(kh / (1 - kv), limit - NEAR_LIMIT, limit)
        if beyond:
            given[4] = limit * (1 - kv)
            scale = kae_steep_backfill(phi, delta, beta, atan(wet * kh / (1 - kv)))
            scale /= kae_steep_backfill(phi, delta, beta, atan(wet * limit))
        levels = [high, *((high + low) / 2 - _DEPTHS * (high - low) / 2), low]
        trials = [largest(y, ground, bands, given) if y < H else (0.0, 0.0) for y in levels]
        P = np.maximum.accumulate([scale * thrust for thrust, _ in trials])  # soil never pulls
        gain = float(P[-1] - P[0])
        if gain > 0:
            above = float(_WEIGHTS @ (P[1:-1] - P[0])) * (high - low) / 2
            total += ThrustResultant.inclined(gain, layer.delta, low + above / gain)
        angle = degrees(trials[-1][1]) if gain > 0 and not beyond else None
    return total, angle


def _ground(wall: Wall, shares: Shares) -> Iterator[tuple[float, float, float, float]]:
    """The rows of `wedge.largest`: a corner wherever the ground, its soil or its load changes."""
    start, end = wall.plane_top[0], wall.ground[-1][0]
    x0 = wall.section.crest[0]
    loads = []
    for load, share in zip(wall.backfill.loads, shares, strict=False):
        if load.start == load.end:
            x = max(x0 + load.start, start)
            loads.append((x, x, share * load.intensity * wall.share_behind(load)))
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
