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

ROUNDING = 1e-12  # rad: a slope this near its limit is at the limit


@dataclass(frozen=True)
class EarthPressure:
    """A coefficient, and the slip plane's angle above the horizontal in degrees."""

    K: float
    wedge_angle: float | None
    """None where no wedge is in equilibrium, or the surface is curved."""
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
    """K_AE, after Okabe (1926) and Mononobe & Matsuo (1929).

    For i > phi - theta the fill itself slides. The codes then drop the square bracket, and so
    does this, with a warning.

    >>> rankine = active_pressure(30)
    >>> round(rankine.K, 4), round(rankine.wedge_angle, 4)
    (0.3333, 60.0)
    """
    phi, delta, i, beta, theta = _angles(phi, delta, slope, batter, kh, kv)
    if delta + beta + theta >= pi / 2:
        raise WallError(_too_oblique("delta + batter + theta", delta + beta + theta))
    if phi - theta - beta >= pi / 2:
        raise WallError(_too_oblique("phi - batter - theta", phi - theta - beta))

    K = kae_steep_backfill(phi, delta, beta, theta)
    if i > phi - theta + ROUNDING:
        warning = (
            f"the fill's slope ({slope:g} deg) is above phi - theta ({degrees(phi - theta):.1f} "
            "deg), so the fill itself slides. The thrust is the codes' fall-back for that case"
        )
        return EarthPressure(K, None, (warning,))
    spare = sin(max(phi - i - theta, 0.0))
    root = sqrt(sin(phi + delta) * spare / (cos(delta + beta + theta) * cos(i - beta)))
    # The usual expression with C1E and C2E, rearranged so that no term is ever infinite.
    lean = phi - beta - theta
    reach = sqrt(spare * cos(delta + beta + theta))
    turn = atan2(reach * cos(lean), sqrt(sin(phi + delta) * cos(i - beta)) + reach * sin(lean))
    return EarthPressure(K / (1 + root) ** 2, degrees(phi - theta + turn))


def kae_steep_backfill(phi: float, delta: float, beta: float, theta: float) -> float:
    """K_AE without its square bracket, for angles in radians."""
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
    """K_PE, after Kapila (1962). kh > 0 pulls the soil away from the wall, and so lowers K.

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

    spare = sin(max(phi + i - theta, 0.0))
    root = sqrt(sin(phi + delta) * spare / (cos(delta - beta + theta) * cos(i - beta)))
    K = cos(phi + beta - theta) ** 2 / (
        cos(theta) * cos(beta) ** 2 * cos(delta - beta + theta) * (1 - root) ** 2
    )
    lean = phi + beta - theta
    reach = sqrt(spare * cos(delta - beta + theta))
    turn = atan2(reach * cos(lean), sqrt(sin(phi + delta) * cos(i - beta)) - reach * sin(lean))
    warning = "delta is above phi / 2, where a plane wedge overstates the passive resistance"
    return EarthPressure(K, degrees(theta - phi + turn), (warning,) if delta > phi / 2 else ())


def curved_passive_pressure(
    phi: float, delta: float = 0.0, *, slope: float = 0.0, kh: float = 0.0, kv: float = 0.0
) -> EarthPressure:
    """K_PE on a vertical face from a fan of stresses: Lancellotta's (2002, 2007) lower bound.

    Unlike a plane wedge, it stays on the safe side for any delta.

    >>> round(curved_passive_pressure(30).K, 4)
    3.0
    """
    phi, delta, i, _, theta = _angles(phi, delta, slope, 0.0, kh, kv)
    _require_standing(phi, i, theta)
    if i - theta > phi:
        raise WallError(f"a slope of {slope:g} deg does not stand in this soil")
    lean = max(i - theta, -phi)  # of the ground, to the resultant of gravity and inertia
    fan = asin(sin(delta) / sin(phi)) + asin(sin(lean) / sin(phi)) + delta + i + theta
    at_wall = cos(delta) + sqrt(sin(phi) ** 2 - sin(delta) ** 2)
    in_field = cos(lean) - sqrt(sin(phi) ** 2 - sin(lean) ** 2)
    K = at_wall / in_field * exp(fan * tan(phi)) * cos(i) / cos(theta)
    return EarthPressure(K, None)


def _require_standing(phi: float, i: float, theta: float) -> None:
    if phi + i - theta < -ROUNDING:
        raise WallError("theta is above phi + slope: the soil slides away and resists nothing")


def _angles(
    phi: float, delta: float, slope: float, batter: float, kh: float, kv: float
) -> tuple[float, float, float, float, float]:
    """phi, delta, i, beta and theta in radians, once they are known to make sense."""
    if not all(map(isfinite, (phi, delta, slope, batter, kh, kv))):
        raise WallError("every angle and coefficient must be a finite number")
    if not 0 < phi < 90:
        raise WallError(f"phi is {phi:g}. Give it in degrees, between 0 and 90")
    if abs(delta) > phi:
        raise WallError(f"delta ({delta:g}) cannot be larger than phi ({phi:g})")
    if max(abs(batter), abs(slope - batter)) >= 90:
        raise WallError("the batter and the slope leave no soil behind the wall")
    if kh < 0 or kv >= 1:
        raise WallError(f"kh ({kh:g}) must be 0 or more and kv ({kv:g}) below 1, both in g")
    return radians(phi), radians(delta), radians(slope), radians(batter), atan2(kh, 1 - kv)


def _too_oblique(name: str, angle: float) -> str:
    return f"{name} is {degrees(angle):.1f} deg, and a plane wedge needs it below 90"
