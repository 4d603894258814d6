"""The closed forms for a slope, on plain numbers: m, kN/m3, kPa, degrees and g."""

from walls.slopes.closed import culmann as culmann_for_layer
from walls.slopes.closed import infinite_slope as infinite_slope_for_layer
from walls.slopes.model import Situation, SlopeLayer
from walls.slopes.results import Plane


def culmann(
    height: float,
    slope: float,
    unit_weight: float,
    phi: float,
    cohesion: float = 0.0,
    *,
    kh: float = 0.0,
    kv: float = 0.0,
) -> Plane:
    """Return the factor of safety on the worst plane through the toe of a slope.

    The slope is dry and uniform, and its crest is level.

    Parameters
    ----------
    height : float
        The height H of the slope, in m, above zero.
    slope : float
        The angle b of the slope, in degrees, above 0 and up to 90.
    unit_weight : float
        The unit weight gamma, in kN/m3, above zero.
    phi : float
        The friction angle, in degrees, from 0 to under 90.
    cohesion : float, default 0
        The cohesion c, in kPa. It must be above zero.
    kh : float, default 0
        The horizontal seismic coefficient, zero or more. It acts down the slope.
    kv : float, default 0
        The vertical seismic coefficient, between -1 and 1. The weight is multiplied by 1 - kv.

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
    >>> round(culmann(5, 90, unit_weight=20, phi=0, cohesion=25).factor, 6)  # 4 c / (gamma H)
    1.0
    """
    return culmann_for_layer(
        height, slope, SlopeLayer(unit_weight, phi, cohesion), Situation(kh, kv)
    )


def infinite_slope(
    depth: float,
    slope: float,
    unit_weight: float,
    phi: float,
    cohesion: float = 0.0,
    *,
    kh: float = 0.0,
    kv: float = 0.0,
    water_height: float = 0.0,
) -> Plane:
    """Return the factor of safety of an infinite slope, on a plane parallel to the ground.

    Parameters
    ----------
    depth : float
        The vertical depth of the plane, in m, above zero.
    slope : float
        The angle b of the slope, in degrees, between 0 and 90.
    unit_weight : float
        The unit weight gamma, in kN/m3, above zero.
    phi : float
        The friction angle, in degrees, from 0 to under 90.
    cohesion : float, default 0
        The cohesion c, in kPa. It must be above zero if phi is 0.
    kh : float, default 0
        The horizontal seismic coefficient, zero or more. It acts down the slope.
    kv : float, default 0
        The vertical seismic coefficient, between -1 and 1. The weight is multiplied by 1 - kv.
    water_height : float, default 0
        The height h of the water table above the plane, in m, from 0 to `depth`.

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
    >>> round(infinite_slope(2, 30, unit_weight=20, phi=45).factor, 4)  # tan(phi) / tan(slope)
    1.7321
    """
    soil = SlopeLayer(unit_weight, phi, cohesion)
    return infinite_slope_for_layer(
        slope, depth, soil, Situation(kh, kv), water_height=water_height
    )
