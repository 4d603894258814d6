"""The two slopes that need no slices: Culmann's plane and the infinite slope."""

from math import atan, cos, degrees, hypot, inf, isfinite, radians, sin

from walls.errors import WallError
from walls.messages import Message, phrase
from walls.slopes.model import Situation, SlopeLayer
from walls.slopes.results import Plane
from walls.slopes.validation import (
    check_layer,
    check_situation,
    check_water_unit_weight,
    strength,
)

STATIC = Situation()


def infinite_slope(
    angle: float,
    depth: float,
    soil: SlopeLayer,
    situation: Situation = STATIC,
    *,
    water_height: float = 0.0,
    water_unit_weight: float = 9.81,
) -> Plane:
    """Return the factor of safety of an infinite slope, on a plane parallel to the ground.

    Parameters
    ----------
    angle : float
        The angle b of the slope, in degrees, between 0 and 90.
    depth : float
        The vertical depth of the plane, in m, above zero.
    soil : SlopeLayer
        The soil. Its ru sets the pore pressure if that is more than the water table gives.
    situation : Situation, optional
        kh, kv and the partial factors. The default is static, with characteristic strengths.
    water_height : float, default 0
        The height h of the water table above the plane, in m, from 0 to `depth`.
    water_unit_weight : float, default 9.81
        The unit weight of water, in kN/m3.

    Returns
    -------
    Plane
        The factor of safety, the angle of the plane, and the critical coefficient kc.

    Raises
    ------
    WallError
        If an input is out of range, or if the effective stress on the plane is negative.

    Notes
    -----
    The water flows parallel to the ground, so u = gamma_w h cos^2(b). With w the weight of the soil
    column over a unit of horizontal area,

        F = (c + (w cos(b) ((1 - kv) cos(b) - kh sin(b)) - u) tan(phi))
            / (w cos(b) ((1 - kv) sin(b) + kh cos(b)))

    Examples
    --------
    >>> round(infinite_slope(20, 2, SlopeLayer(19, phi=30)).factor, 3)  # tan(30) / tan(20)
    1.586
    """
    check_layer(soil, phrase("the soil"))
    check_situation(situation)
    if not 0 < angle < 90:
        raise WallError(
            Message(
                "infinite_slope_angle_invalid",
                "the slope's angle is {angle:g}. Give degrees between 0 and 90",
                angle=angle,
            )
        )
    if not 0 < depth < inf:
        raise WallError(
            Message(
                "infinite_slope_depth_invalid",
                "the depth is {depth:g} m. Give a positive one",
                depth=depth,
            )
        )
    if not 0 <= water_height <= depth:
        raise WallError(
            Message(
                "infinite_slope_water_height_invalid",
                "the water's height must lie between 0 and the depth",
            )
        )
    check_water_unit_weight(water_unit_weight)
    c, tan_phi = strength(soil, situation)
    b, kh, kv = radians(angle), situation.kh, situation.kv
    saturated_weight = soil.saturated_unit_weight or soil.unit_weight
    w = soil.unit_weight * (depth - water_height) + saturated_weight * water_height
    u = max(water_unit_weight * water_height * cos(b) ** 2, (soil.ru or 0.0) * w)
    u *= 1 + situation.pore_rise / 100
    effective_stress = w * cos(b) * ((1 - kv) * cos(b) - kh * sin(b)) - u
    if effective_stress < 0 and tan_phi > 0:
        raise WallError(
            Message(
                "infinite_slope_negative_effective_stress",
                "the effective stress on the plane is negative. Check the water and kh",
            )
        )
    factor = (c + effective_stress * tan_phi) / (w * cos(b) * ((1 - kv) * sin(b) + kh * cos(b)))
    static_surplus = c + (w * cos(b) ** 2 - u) * tan_phi - w * cos(b) * sin(b)
    kc = static_surplus / (w * cos(b) * (cos(b) + sin(b) * tan_phi))
    return Plane(factor, angle, kc if kc >= 0 else None)


def culmann(height: float, angle: float, soil: SlopeLayer, situation: Situation = STATIC) -> Plane:
    """Return the factor of safety on the worst plane through the toe of a slope.

    The slope is dry and uniform, and its crest is level.

    Parameters
    ----------
    height : float
        The height H of the slope, in m, above zero.
    angle : float
        The angle b of the slope, in degrees, above 0 and up to 90.
    soil : SlopeLayer
        The soil. It needs a cohesion or a cu, and no ru.
    situation : Situation, optional
        kh, kv and the partial factors. The default is static, with characteristic strengths.

    Returns
    -------
    Plane
        The factor of safety, the angle of the plane, and the critical coefficient kc.

    Raises
    ------
    WallError
        If an input is out of range, or if the soil has no cohesion.

    Notes
    -----
    With psi = atan(kh / (1 - kv)), g = gamma hypot(kh, 1 - kv) and tan(phi_m) = tan(phi) / F, the
    plane at (b + phi_m - psi) / 2 needs the most cohesion:

        c / F = g H (1 - cos(b + psi - phi_m)) / (4 sin(b) cos(phi_m))

    References
    ----------
    Culmann's method, with pseudo-static forces.

    Examples
    --------
    >>> round(culmann(5, 90, SlopeLayer(20, cu=25)).factor, 6)  # 4 cu / (gamma H)
    1.0
    """
    from scipy.optimize import brentq

    check_layer(soil, phrase("the soil"))
    check_situation(situation)
    if not 0 < angle <= 90:
        raise WallError(
            Message(
                "culmann_angle_invalid",
                "the slope's angle is {angle:g}. Give degrees above 0, up to 90",
                angle=angle,
            )
        )
    if not (isfinite(height) and height > 0):
        raise WallError(
            Message(
                "culmann_height_invalid",
                "the height is {height:g} m. Give a positive one",
                height=height,
            )
        )
    if soil.ru and soil.cu is None:
        raise WallError(
            Message("culmann_takes_no_ru", "Culmann's plane is dry. Leave out ru, or use slices")
        )
    c, tan_phi = strength(soil, situation)
    if not c > 0:
        raise WallError(
            Message(
                "culmann_needs_cohesion",
                "Culmann's plane needs cohesion. Without it, use the infinite slope",
            )
        )
    b = radians(angle)

    def plane_angle(t: float, kh: float, kv: float) -> float:
        """Return the worst plane's angle in radians. Under a large kh it is the level plane."""
        return max((b + atan(t * tan_phi) - atan(kh / (1 - kv))) / 2, 0.0)

    def cohesion_surplus(t: float, kh: float, kv: float) -> float:
        """Return the cohesion mobilised at t = 1 / F, less that which the worst plane needs."""
        psi, phi, a = atan(kh / (1 - kv)), atan(t * tan_phi), min(plane_angle(t, kh, kv), b)
        load = soil.unit_weight * hypot(kh, 1 - kv) * height
        return t * c - load * sin(b - a) * sin(a + psi - phi) / (2 * sin(b) * cos(phi))

    kh, kv = situation.kh, situation.kv
    largest_t = 2 * soil.unit_weight * hypot(kh, 1 - kv) * height / (c * sin(b))
    t = brentq(cohesion_surplus, 0, largest_t, args=(kh, kv))
    kc = None
    if cohesion_surplus(1, 0, 0) >= 0:
        level_plane_kc = tan_phi + 2 * c / (soil.unit_weight * height)
        kc = float(brentq(lambda k: cohesion_surplus(1, k, 0), 0, 2 * level_plane_kc))
    return Plane(1 / float(t), degrees(plane_angle(t, kh, kv)), kc)
