"""Earth pressure coefficients for a plane back: Mononobe-Okabe, and Coulomb at kh = 0.

| symbol | argument | meaning                                                           |
|--------|----------|-------------------------------------------------------------------|
| phi    | `phi`    | the soil's friction angle, degrees, between 0 and 90              |
| delta  | `delta`  | friction on the back, degrees, at most phi                        |
| i      | `slope`  | the surface's rise away from the wall, degrees                    |
| beta   | `batter` | the back's angle from the vertical, positive when soil rests on it |
| theta  |          | atan(kh / (1 - kv)); kv > 0 lightens                              |

The thrust is P = 0.5 gamma H^2 (1 - kv) K, at delta to the back's normal.
"""

from dataclasses import dataclass
from math import asin, atan2, cos, degrees, exp, isfinite, pi, radians, sin, sqrt, tan

from walls.errors import WallError
from walls.messages import Message

ROUNDING = 1e-12  # rad: a slope this near its limit is at the limit

_WEDGE_OVERSTATES = Message(
    "plane_wedge_overstates_passive",
    "delta is above phi / 2, where a plane wedge overstates the passive resistance",
)


@dataclass(frozen=True)
class EarthPressure:
    """A coefficient of earth pressure, with the slip plane that gives it.

    Parameters
    ----------
    K : float
        The coefficient. The thrust is 0.5 gamma H^2 (1 - kv) K, at delta to the normal of the back.
    wedge_angle : float or None
        The angle of the slip plane above the horizontal, in degrees. It is None where no wedge is
        in equilibrium, or the slip surface is curved.
    warnings : tuple of str
        The reasons, if any, to treat K with caution.

    Examples
    --------
    >>> pressure = active_pressure(30)
    >>> round(pressure.K, 4), pressure.warnings
    (0.3333, ())
    """

    K: float
    wedge_angle: float | None
    warnings: tuple[str, ...] = ()


def active_pressure(
    phi: float,
    delta: float = 0.0,
    *,
    slope: float = 0.0,
    batter: float = 0.0,
    kh: float = 0.0,
    kv: float = 0.0,
) -> EarthPressure:
    """Return the active coefficient K_AE of Mononobe-Okabe, which is Coulomb's at kh = 0.

    Parameters
    ----------
    phi : float
        The friction angle of the soil, in degrees, between 0 and 90.
    delta : float, default 0
        The wall friction, in degrees, from -phi to phi.
    slope : float, default 0
        The rise i of the ground away from the wall, in degrees.
    batter : float, default 0
        The angle beta of the back from the vertical, in degrees, positive when soil rests on it.
    kh : float, default 0
        The horizontal seismic coefficient, in g, 0 or more.
    kv : float, default 0
        The vertical seismic coefficient, in g, below 1. A positive value lightens the soil.

    Returns
    -------
    EarthPressure
        K_AE and the slip plane. The thrust is 0.5 gamma H^2 (1 - kv) K_AE.

    Raises
    ------
    WallError
        If a value is out of range, or delta + beta + theta or phi - beta - theta reaches 90
        degrees.

    Notes
    -----
    With theta = atan(kh / (1 - kv))::

        K_AE = cos^2(phi - beta - theta)
               / (cos(theta) cos^2(beta) cos(delta + beta + theta) [1 + R]^2)
        R^2 = sin(phi + delta) sin(phi - i - theta) / (cos(delta + beta + theta) cos(i - beta))

    For i > phi - theta the backfill itself slides. The codes then drop the square bracket, and so
    does this function, with a warning.

    References
    ----------
    Okabe (1926); Mononobe & Matsuo (1929).

    Examples
    --------
    >>> rankine = active_pressure(30)
    >>> round(rankine.K, 4), round(rankine.wedge_angle, 4)
    (0.3333, 60.0)
    >>> round(active_pressure(35, slope=5, kh=0.2, kv=-0.1343).K, 4)
    0.4044
    """
    phi, delta, i, beta, theta = _angles(phi, delta, slope, batter, kh, kv)
    if delta + beta + theta >= pi / 2:
        raise WallError(_too_oblique("delta + batter + theta", delta + beta + theta))
    if phi - theta - beta >= pi / 2:
        raise WallError(_too_oblique("phi - batter - theta", phi - theta - beta))

    K = kae_steep_backfill(phi, delta, beta, theta)
    if i > phi - theta + ROUNDING:
        warning = Message(
            "backfill_steeper_than_limit",
            "the fill's slope ({slope:g} deg) is above phi - theta ({limit:.1f} deg), so the fill "
            "itself slides. The thrust is the codes' fall-back formula for that case",
            slope=slope,
            limit=degrees(phi - theta),
        )
        return EarthPressure(K, None, (warning,))
    sin_margin = sin(max(phi - i - theta, 0.0))
    R = sqrt(sin(phi + delta) * sin_margin / (cos(delta + beta + theta) * cos(i - beta)))
    # The usual expression with C1E and C2E, rearranged so that no term is ever infinite.
    angle = phi - beta - theta
    root_term = sqrt(sin_margin * cos(delta + beta + theta))
    above_limit = atan2(
        root_term * cos(angle), sqrt(sin(phi + delta) * cos(i - beta)) + root_term * sin(angle)
    )
    return EarthPressure(K / (1 + R) ** 2, degrees(phi - theta + above_limit))


def kae_steep_backfill(phi: float, delta: float, beta: float, theta: float) -> float:
    """Return K_AE without its square bracket, as the codes give it for i > phi - theta.

    The angles are in radians. `active_pressure` gives the equation.
    """
    return cos(phi - beta - theta) ** 2 / (cos(theta) * cos(beta) ** 2 * cos(delta + beta + theta))


def passive_pressure(
    phi: float,
    delta: float = 0.0,
    *,
    slope: float = 0.0,
    batter: float = 0.0,
    kh: float = 0.0,
    kv: float = 0.0,
) -> EarthPressure:
    """Return the passive coefficient K_PE of a plane wedge, which is Coulomb's at kh = 0.

    Parameters
    ----------
    phi : float
        The friction angle of the soil, in degrees, between 0 and 90.
    delta : float, default 0
        The wall friction, in degrees, from -phi to phi. Above phi / 2 there is a warning, because a
        plane wedge then overstates the resistance.
    slope : float, default 0
        The rise i of the ground away from the wall, in degrees.
    batter : float, default 0
        The angle beta of the face from the vertical, in degrees, positive when soil rests on it.
    kh : float, default 0
        The horizontal seismic coefficient, in g, 0 or more. It pulls the soil away from the wall,
        and so lowers K_PE.
    kv : float, default 0
        The vertical seismic coefficient, in g, below 1. A positive value lightens the soil.

    Returns
    -------
    EarthPressure
        K_PE and the slip plane. The resistance is 0.5 gamma H^2 (1 - kv) K_PE.

    Raises
    ------
    WallError
        If a value is out of range, no plane wedge exists, or theta is above phi + i.

    Notes
    -----
    With theta = atan(kh / (1 - kv))::

        K_PE = cos^2(phi + beta - theta)
               / (cos(theta) cos^2(beta) cos(delta - beta + theta) [1 - R]^2)
        R^2 = sin(phi + delta) sin(phi + i - theta) / (cos(delta - beta + theta) cos(i - beta))

    References
    ----------
    Kapila (1962).

    Examples
    --------
    >>> rankine = passive_pressure(30)
    >>> round(rankine.K, 4), round(rankine.wedge_angle, 4)
    (3.0, 30.0)
    """
    phi, delta, i, beta, theta = _angles(phi, delta, slope, batter, kh, kv)
    if delta - beta + theta >= pi / 2:
        raise WallError(_too_oblique("delta - batter + theta", delta - beta + theta))
    if phi + delta + i - beta >= pi / 2 - ROUNDING:
        raise WallError(_too_oblique("phi + delta + slope - batter", phi + delta + i - beta))
    if phi + beta - theta >= pi / 2:
        raise WallError(_too_oblique("phi + batter - theta", phi + beta - theta))
    _require_standing(phi, i, theta)

    sin_margin = sin(max(phi + i - theta, 0.0))
    R = sqrt(sin(phi + delta) * sin_margin / (cos(delta - beta + theta) * cos(i - beta)))
    K = cos(phi + beta - theta) ** 2 / (
        cos(theta) * cos(beta) ** 2 * cos(delta - beta + theta) * (1 - R) ** 2
    )
    angle = phi + beta - theta
    root_term = sqrt(sin_margin * cos(delta - beta + theta))
    above_limit = atan2(
        root_term * cos(angle), sqrt(sin(phi + delta) * cos(i - beta)) - root_term * sin(angle)
    )
    warnings = (_WEDGE_OVERSTATES,) if delta > phi / 2 else ()
    return EarthPressure(K, degrees(theta - phi + above_limit), warnings)


def curved_passive_pressure(
    phi: float, delta: float = 0.0, *, slope: float = 0.0, kh: float = 0.0, kv: float = 0.0
) -> EarthPressure:
    """Return Lancellotta's lower bound of the passive coefficient K_PE on a vertical face.

    It comes from a fan of stresses. Unlike a plane wedge, it is on the safe side for any delta.

    Parameters
    ----------
    phi : float
        The friction angle of the soil, in degrees, between 0 and 90.
    delta : float, default 0
        The wall friction, in degrees, from -phi to phi.
    slope : float, default 0
        The rise i of the ground away from the wall, in degrees, within phi of theta.
    kh : float, default 0
        The horizontal seismic coefficient, in g, 0 or more. It lowers K_PE.
    kv : float, default 0
        The vertical seismic coefficient, in g, below 1. A positive value lightens the soil.

    Returns
    -------
    EarthPressure
        K_PE, with no slip plane. The resistance is 0.5 gamma H^2 (1 - kv) K_PE, at delta to the
        normal of the face.

    Raises
    ------
    WallError
        If a value is out of range, or the ground cannot stand by itself.

    Notes
    -----
    With theta = atan(kh / (1 - kv)) and j = i - theta::

        K_PE = (cos(delta) + sqrt(sin^2(phi) - sin^2(delta)))
               / (cos(j) - sqrt(sin^2(phi) - sin^2(j))) exp(a tan(phi)) cos(i) / cos(theta)
        a = asin(sin(delta) / sin(phi)) + asin(sin(j) / sin(phi)) + delta + i + theta

    References
    ----------
    Lancellotta (2002, 2007).

    Examples
    --------
    >>> round(curved_passive_pressure(30).K, 4)
    3.0
    """
    phi, delta, i, _, theta = _angles(phi, delta, slope, 0.0, kh, kv)
    _require_standing(phi, i, theta)
    if i - theta > phi:
        raise WallError(
            Message(
                "passive_slope_unstable",
                "a slope of {slope:g} deg does not stand in this soil",
                slope=slope,
            )
        )
    j = max(
        i - theta, -phi
    )  # the slope, measured from the normal to the resultant of gravity and inertia
    fan = asin(sin(delta) / sin(phi)) + asin(sin(j) / sin(phi)) + delta + i + theta
    at_wall = cos(delta) + sqrt(sin(phi) ** 2 - sin(delta) ** 2)
    in_field = cos(j) - sqrt(sin(phi) ** 2 - sin(j) ** 2)
    K = at_wall / in_field * exp(fan * tan(phi)) * cos(i) / cos(theta)
    return EarthPressure(K, None)


def _require_standing(phi: float, i: float, theta: float) -> None:
    if phi + i - theta < -ROUNDING:
        raise WallError(
            Message(
                "passive_soil_slides_away",
                "theta is above phi + slope: the soil slides away and gives no resistance",
            )
        )


def _angles(
    phi: float, delta: float, slope: float, batter: float, kh: float, kv: float
) -> tuple[float, float, float, float, float]:
    """Check the arguments, and return phi, delta, i, beta and theta in radians."""
    if not all(map(isfinite, (phi, delta, slope, batter, kh, kv))):
        raise WallError(
            Message(
                "pressure_input_not_finite", "every angle and coefficient must be a finite number"
            )
        )
    if not 0 < phi < 90:
        raise WallError(
            Message(
                "pressure_phi_out_of_range",
                "phi is {phi:g}. Give it in degrees, between 0 and 90",
                phi=phi,
            )
        )
    if abs(delta) > phi:
        raise WallError(
            Message(
                "pressure_delta_above_phi",
                "delta ({delta:g}) cannot be larger than phi ({phi:g})",
                delta=delta,
                phi=phi,
            )
        )
    if max(abs(batter), abs(slope - batter)) >= 90:
        raise WallError(
            Message("no_soil_behind_wall", "the batter and the slope leave no soil behind the wall")
        )
    if kh < 0 or kv >= 1:
        raise WallError(
            Message(
                "pressure_kh_kv_out_of_range",
                "kh ({kh:g}) must be 0 or more and kv ({kv:g}) below 1, both in g",
                kh=kh,
                kv=kv,
            )
        )
    return radians(phi), radians(delta), radians(slope), radians(batter), atan2(kh, 1 - kv)


def _too_oblique(name: str, angle: float) -> str:
    return Message(
        "plane_wedge_angle_too_large",
        "{name} is {angle:.1f} deg, and a plane wedge needs it below 90",
        name=name,
        angle=degrees(angle),
    )
