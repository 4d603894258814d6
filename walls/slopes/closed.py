"""The two slopes that need no slices: Culmann's plane and the infinite slope."""

from math import atan, cos, degrees, hypot, inf, isfinite, radians, sin

from walls.errors import WallError
from walls.slopes.model import Situation, SlopeLayer
from walls.slopes.planes import Plane
from walls.slopes.validation import check_layer, check_situation, need, strength

PLAIN = Situation()


def infinite_slope(
    angle: float,
    depth: float,
    soil: SlopeLayer,
    situation: Situation = PLAIN,
    *,
    water_height: float = 0.0,
    water_unit_weight: float = 9.81,
) -> Plane:
    """A plane at a vertical `depth`, under a water table `water_height` above it.

    The water flows parallel to the ground: u = gamma_w h cos^2(b). With w the column's weight,

        F = (c + (w cos(b) ((1 - kv) cos(b) - kh sin(b)) - u) tan(phi))
            / (w cos(b) ((1 - kv) sin(b) + kh cos(b)))

    >>> round(infinite_slope(20, 2, SlopeLayer(19, phi=30)).factor, 3)  # tan(30) / tan(20)
    1.586
    """
    check_layer(soil, "the soil")
    check_situation(situation)
    need(0 < angle < 90, f"the slope's angle is {angle:g}. Give degrees between 0 and 90")
    need(0 < depth < inf, f"the depth is {depth:g} m. Give a positive one")
    need(0 <= water_height <= depth, "the water's height must lie between 0 and the depth")
    need(0 < water_unit_weight < inf, "the water's unit weight must be positive")
    c, friction = strength(soil, situation)
    b, kh, kv = radians(angle), situation.kh, situation.kv
    wet = soil.saturated_unit_weight or soil.unit_weight
    w = soil.unit_weight * (depth - water_height) + wet * water_height
    u = max(water_unit_weight * water_height * cos(b) ** 2, (soil.ru or 0.0) * w)
    u *= 1 + situation.pore_rise / 100
    effective = w * cos(b) * ((1 - kv) * cos(b) - kh * sin(b)) - u
    if effective < 0 and friction > 0:
        raise WallError("the effective stress on the plane is negative. Check the water and kh")
    factor = (c + effective * friction) / (w * cos(b) * ((1 - kv) * sin(b) + kh * cos(b)))
    spare = c + (w * cos(b) ** 2 - u) * friction - w * cos(b) * sin(b)
    kc = spare / (w * cos(b) * (cos(b) + sin(b) * friction))
    return Plane(factor, angle, kc if kc >= 0 else None)


def culmann(height: float, angle: float, soil: SlopeLayer, situation: Situation = PLAIN) -> Plane:
    """The worst plane through the toe of a dry, uniform slope with a level crest.

    With psi = atan(kh / (1 - kv)), g = gamma hypot(kh, 1 - kv) and tan(phi_m) = tan(phi) / F,
    the plane at (b + phi_m - psi) / 2 needs the most cohesion:

        c / F = g H (1 - cos(b + psi - phi_m)) / (4 sin(b) cos(phi_m))

    >>> round(culmann(5, 90, SlopeLayer(20, cu=25)).factor, 6)  # 4 cu / (gamma H)
    1.0
    """
    from scipy.optimize import brentq

    check_layer(soil, "the soil")
    check_situation(situation)
    need(0 < angle <= 90, f"the slope's angle is {angle:g}. Give degrees above 0, up to 90")
    need(isfinite(height) and height > 0, f"the height is {height:g} m. Give a positive one")
    need(not soil.ru or soil.cu is not None, "Culmann's plane is dry. Leave out ru, or use slices")
    c, friction = strength(soil, situation)
    need(c > 0, "Culmann's plane needs cohesion. Without it, use the infinite slope")
    b = radians(angle)

    def plane(t: float, kh: float, kv: float) -> float:
        """A plane cannot dip into the slope: under a large kh the worst is the level one."""
        return max((b + atan(t * friction) - atan(kh / (1 - kv))) / 2, 0.0)

    def spare(t: float, kh: float, kv: float) -> float:
        """The cohesion mobilised at t = 1 / F, less that which the worst plane needs."""
        psi, phi, a = atan(kh / (1 - kv)), atan(t * friction), min(plane(t, kh, kv), b)
        load = soil.unit_weight * hypot(kh, 1 - kv) * height
        return t * c - load * sin(b - a) * sin(a + psi - phi) / (2 * sin(b) * cos(phi))

    kh, kv = situation.kh, situation.kv
    ample = 2 * soil.unit_weight * hypot(kh, 1 - kv) * height / (c * sin(b))
    t = brentq(spare, 0, ample, args=(kh, kv))
    kc = None
    if spare(1, 0, 0) >= 0:
        level = friction + 2 * c / (soil.unit_weight * height)  # the level plane's kc
        kc = float(brentq(lambda k: spare(1, k, 0), 0, 2 * level))
    return Plane(1 / float(t), degrees(plane(t, kh, kv)), kc)
