"""The thrust on a wall that cannot move: pressure at rest, with the rigid-wall increment."""

from math import atan, atan2, degrees, inf, pi, radians, sin

from walls.geometry.polygons import TOUCHING
from walls.model import GroundLoad, Wall, column
from walls.pressure.thrust import NOISE, Shares, Thrust, ThrustResultant
from walls.transition import fading

AT_REST = "at rest, with Wood's increment"
FARTHEST_RISE = 3.0  # of H: ground further from the thrust plane does not set the slope
BLOCK_EDGE = (1.0, 1.2)  # of H: between these distances a line load leaves Wood's block


def thrust_at_rest(wall: Wall, kh: float, shares: Shares) -> Thrust:
    """K0 = (1 - sin phi) (1 + sin i), parallel to the ground; and kh gamma H^2, at H / 2.

    The increment is Wood's (1973): the inertia of a block of fill as long as it is high. A load
    on that block adds its own inertia. Cohesion and kv do not count.
    """
    top, foot, H = wall.plane_top[1], wall.section.heel[1], wall.thrust_height
    i = equivalent_slope(wall)

    soil, per_kpa, K0 = ThrustResultant(), ThrustResultant(), None
    for layer, bottom in wall.strata:
        K0 = (wall.backfill.K0 or 1 - sin(radians(layer.phi))) * (1 + sin(radians(i)))
        for band in wall.bands:
            low, high = max(band.bottom, bottom), min(band.top, layer.top, top)
            if (h := high - low) > 0:
                even = K0 * h, i, low - foot + h / 2
                per_kpa += ThrustResultant.inclined(*even)
                soil += ThrustResultant.inclined(
                    column(wall.bands, high, top)[0] * even[0], *even[1:]
                )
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
    """The thrust at rest, raised wherever it is below the active one.

    The soil comes first and then each load in turn, and each is charged with what the sum so far
    lacks. That is normal to the plane, and acts where its own active thrust does.
    """
    pushes, added, spare = [], 0.0, 0.0
    pairs = zip((at_rest.soil, *at_rest.loads), (active.soil, *active.loads), strict=True)
    for own, least in pairs:
        spare += own.normal - least.normal
        lacking = max(-spare, 0.0)
        pushes.append(own + ThrustResultant.inclined(lacking, 0, least.height))
        added, spare = added + lacking, spare + lacking
    method = "at rest, raised to the active thrust" if added > NOISE else at_rest.method
    return Thrust(method, pushes[0], tuple(pushes[1:]), at_rest.terms, active.warnings)


def equivalent_slope(wall: Wall) -> float:
    """The steepest rise of the ground from the thrust plane's top, in degrees.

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
    """The static push of 1 kPa or 1 kN/m, and how much of it stands on Wood's block.

    `uniform` is the push of 1 kPa on all of the ground.
    """
    H, start = wall.thrust_height, wall.plane_top[0] - wall.section.crest[0]
    a, b = max(load.start - start, 0.0), load.end - start
    if load.start == load.end:
        share = wall.share_behind(load)
        return _line(share, a, H), share * fading(a / H, *BLOCK_EDGE)
    if b <= TOUCHING:
        return ThrustResultant(), 0.0
    on_block = min(b, H) - min(a, H)
    if a <= TOUCHING and b == inf:
        return uniform, on_block
    # An endless strip's elastic push is H, and must not be below `uniform` where K0 is above 1.
    return _strip(max(uniform.normal / H, 1.0), a, b, H), on_block


def _line(Q: float, a: float, H: float) -> ThrustResultant:
    """Twice the elastic stress, 4 Q a^2 z / (pi (a^2 + z^2)^2), summed down the wall."""
    return ThrustResultant(
        2 * Q / pi * H**2 / (a**2 + H**2), 0.0, 2 * Q / pi * (H - a * atan2(H, a))
    )


def _strip(q: float, a: float, b: float, H: float) -> ThrustResultant:
    """`_line`, summed from the distance `a` to `b`."""

    def moment(x: float) -> float:
        near = 0.0 if x == inf else x * (H - x * atan2(H, x))
        return (near + H**2 * atan(x / H)) / 2

    turn = atan(b / H) - atan(a / H)
    return ThrustResultant(2 * q / pi * H * turn, 0.0, 2 * q / pi * (moment(b) - moment(a)))
