"""The thrust on a wall that cannot move: pressure at rest, with the rigid-wall increment."""

from math import atan, atan2, degrees, inf, pi, radians, sin

from walls.geometry.polygons import TOUCHING
from walls.messages import phrase
from walls.model import GroundLoad, Wall, column
from walls.pressure.thrust import NOISE, Shares, Thrust, ThrustResultant
from walls.transition import fading

AT_REST = phrase("at rest, with Wood's increment")
_RAISED_TO_ACTIVE = phrase("at rest, raised to the active thrust")
FARTHEST_RISE = 3.0  # of H: ground further from the thrust plane does not set the slope
BLOCK_EDGE = (1.0, 1.2)  # of H: between these distances a line load leaves Wood's block


def thrust_at_rest(wall: Wall, kh: float, shares: Shares) -> Thrust:
    """Return the thrust at rest with Wood's (1973) seismic increment, in kN/m, for kh in g.

    K0 = (1 - sin phi) (1 + sin i) acts parallel to the ground. The increment kh gamma H^2 acts at H
    / 2: it is the inertia of a block of backfill as long as it is high. A load on that block adds
    its own inertia. Cohesion and kv are not counted.
    """
    top, foot, H = wall.plane_top[1], wall.section.heel[1], wall.thrust_height
    i = equivalent_slope(wall)

    soil, per_kpa, K0 = ThrustResultant(), ThrustResultant(), None
    for layer, bottom in wall.strata:
        K0 = (wall.backfill.K0 or 1 - sin(radians(layer.phi))) * (1 + sin(radians(i)))
        for band in wall.bands:
            low, high = max(band.bottom, bottom), min(band.top, layer.top, top)
            h = high - low
            if h > 0:
                overburden = column(wall.bands, high, top)[0]
                middle = low - foot + h / 2
                per_kpa += ThrustResultant.inclined(K0 * h, i, middle)
                soil += ThrustResultant.inclined(overburden * (K0 * h), i, middle)
                soil += ThrustResultant.inclined(
                    K0 * band.effective * h**2 / 2, i, low - foot + h / 3
                )
    soil += ThrustResultant.inclined(kh * column(wall.bands, foot, top)[1] * H, 0, H / 2)

    loads = []
    for load, share in zip(wall.backfill.loads, shares, strict=True):
        push, on_block = _of_unit_load(wall, load, per_kpa)
        loads.append(
            (push + ThrustResultant.inclined(kh * on_block, 0, H / 2)).times(share * load.intensity)
        )
    terms = {"H": H, "K": K0 if len(wall.strata) == 1 else None, "wedge_angle": None}
    if i:
        terms["i"] = i
    return Thrust(AT_REST, soil, tuple(loads), terms)


def at_least_active(at_rest: Thrust, active: Thrust) -> Thrust:
    """Return the thrust at rest, raised wherever it is below the active thrust.

    The soil comes first, and then each load in turn. Each is assigned what the sum so far lacks.
    That addition is normal to the plane, and acts where its own active thrust does.
    """
    parts, added, surplus = [], 0.0, 0.0
    pairs = zip((at_rest.soil, *at_rest.loads), (active.soil, *active.loads), strict=True)
    for rest_part, active_part in pairs:
        surplus += rest_part.normal - active_part.normal
        lacking = max(-surplus, 0.0)
        parts.append(rest_part + ThrustResultant.inclined(lacking, 0, active_part.height))
        added, surplus = added + lacking, surplus + lacking
    method = _RAISED_TO_ACTIVE if added > NOISE else at_rest.method
    return Thrust(method, parts[0], tuple(parts[1:]), at_rest.terms, active.warnings)


def equivalent_slope(wall: Wall) -> float:
    """Return the steepest rise of the ground from the thrust plane's top, in degrees.

    A rise that is nearer than H is spread over H, so that a small bump counts for little.
    """
    (x0, top), H = wall.plane_top, wall.thrust_height
    end = x0 + FARTHEST_RISE * H
    corners = [point for point in wall.ground if x0 < point[0] < end]
    corners += [wall.surface(x0 + H), wall.surface(end)]
    return max(0.0, *(degrees(atan2(y - top, max(x - x0, H))) for x, y in corners))


def _of_unit_load(
    wall: Wall, load: GroundLoad, uniform: ThrustResultant
) -> tuple[ThrustResultant, float]:
    """Return the static thrust of 1 kPa or 1 kN/m, and how much of it stands on Wood's block.

    `uniform` is the push of 1 kPa on all of the ground.
    """
    H, start = wall.thrust_height, wall.plane_top[0] - wall.section.crest[0]
    a, b = max(load.start - start, 0.0), load.end - start
    if load.start == load.end:
        share = wall.share_behind_plane(load)
        return _line(share, a, H), share * fading(a / H, *BLOCK_EDGE)
    if b <= TOUCHING:
        return ThrustResultant(), 0.0
    on_block = min(b, H) - min(a, H)
    if a <= TOUCHING and b == inf:
        return uniform, on_block
    # An endless strip's elastic push is H, and must not be below `uniform` where K0 is above 1.
    return _strip(max(uniform.normal / H, 1.0), a, b, H), on_block


def _line(Q: float, a: float, H: float) -> ThrustResultant:
    """Return the thrust of a line load Q (kN/m) at the distance a behind a wall of height H (m).

    It is twice Boussinesq's stress, 4 Q a^2 z / (pi (a^2 + z^2)^2), integrated down the wall.
    """
    return ThrustResultant(
        2 * Q / pi * H**2 / (a**2 + H**2), 0.0, 2 * Q / pi * (H - a * atan2(H, a))
    )


def _strip(q: float, a: float, b: float, H: float) -> ThrustResultant:
    """Return the thrust of a strip load q (kPa): `_line` integrated from the distance a to b."""

    def moment(x: float) -> float:
        near = 0.0 if x == inf else x * (H - x * atan2(H, x))
        return (near + H**2 * atan(x / H)) / 2

    turn = atan(b / H) - atan(a / H)
    return ThrustResultant(2 * q / pi * H * turn, 0.0, 2 * q / pi * (moment(b) - moment(a)))
