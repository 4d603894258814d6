"""Morgenstern and Price's method, X = lambda f(x) E, and Spencer's, which is that with f = 1.

With t = 1 / F, a slice's equilibrium along and across its base gives the force on its rear side
from that on its front side:

    E' (P + lambda f' Q) = E (P + lambda f Q) + R
    P = cos(alpha) + t tan(phi) sin(alpha)       Q = sin(alpha) - t tan(phi) cos(alpha)
    R = t (a + (V cos(alpha) - H sin(alpha)) tan(phi)) - V sin(alpha) - H cos(alpha)

E starts from 0 at the toe and must end at 0, and the moments sum(x dX - y dE + M) must vanish.
Newton's method finds lambda and one more unknown, p: it is t, or else kh with t = 1.
V, H and M include t times the forces of passive supports.
"""

import math

from walls.slopes.compiled import inner, kernel
from walls.slopes.tables import Array, Table

HALF_SINE, CONSTANT, CLIPPED_SINE, TRAPEZOID = range(4)

BALANCED = 1e-10  # of the weight, and of the weight times the length: what may be left over
ITERATIONS = 25  # from one start. Newton needs about five
STARTS = (0.7, 0.2, 1.3, 0.0, 2.5, -0.4)  # lambda, in slopes of the chord, tried in turn
LEAST_SLOPE = 0.2  # a flatter chord counts as this, so that the starts differ
LONGEST_STEP = 0.3  # rad: the most that the side forces turn in one step
STEEPEST = 30.0  # lambda: beyond it the side forces are as good as vertical


@inner
def _side_function(slices: Table, shape: int, f: Array) -> None:
    """Store f on each slice's rear side."""
    toe, rear = slices[0], slices[len(slices) - 1]
    start, end = toe.x - toe.width / 2, rear.x + rear.width / 2
    for i in range(len(slices)):
        fraction = (slices[i].x + slices[i].width / 2 - start) / (end - start)
        if shape == CONSTANT:
            f[i] = 1.0
        elif shape == TRAPEZOID:
            f[i] = min(4 * min(fraction, 1 - fraction), 1.0)
        else:
            sine = math.sin(math.pi * fraction)
            f[i] = sine if shape == HALF_SINE else (1 + sine) / 2


@inner
def _march(
    slices: Table, f: Array, p: float, scale: float, kh: float, kv: float, critical: bool
) -> tuple[float, float, float, float, float, float, float]:
    """Return the last E and the moment, each with its derivatives by p and lambda, and m_alpha.

    The slices are solved in turn from the toe. m_alpha is the lowest of any slice. It is that of
    Bishop, with alpha measured from the side force.
    """
    t, multiple, t_p, multiple_p = (1.0, p, 0.0, 1.0) if critical else (p, 1.0, 1.0, 0.0)
    e = e_p = e_s = x = x_p = x_s = moment = moment_p = moment_s = 0.0
    least_m_alpha = math.inf
    for i in range(len(slices)):
        s, ratio = slices[i], scale * f[i]
        v, h = s.mass * (1 - kv * multiple) + s.load, kh * multiple * s.mass + s.horizontal
        is_held = s.passive_load != 0 or s.passive_horizontal != 0
        if is_held:
            v, h = v + t * s.passive_load, h + t * s.passive_horizontal
        big_p, big_q = s.cos + t * s.friction * s.sin, s.sin - t * s.friction * s.cos
        strength = s.intercept + (v * s.cos - h * s.sin) * s.friction
        r = t * strength - v * s.sin - h * s.cos
        m_alpha = big_p + ratio * big_q
        least_m_alpha, inverse = (
            min(least_m_alpha, m_alpha * abs(m_alpha) / (1 + ratio**2)),
            1 / m_alpha,
        )
        e1 = (e * big_p + x * big_q + r) * inverse
        de, dx = e1 - e, ratio * e1 - x
        s.normal = v * s.cos - h * s.sin - de * s.sin + dx * s.cos
        r_p = t_p * (s.intercept + s.normal * s.friction)
        r_p += multiple_p * s.mass * (kv * big_q - kh * big_p)
        if is_held:
            r_p -= t_p * (s.passive_load * big_q + s.passive_horizontal * big_p)
            moment, moment_p = moment + t * s.passive_moment, moment_p + t_p * s.passive_moment
        e1_p = (e_p * big_p + x_p * big_q + r_p) * inverse
        e1_s = (e_s * big_p + (x_s - f[i] * e1) * big_q) * inverse
        x1_p, x1_s = ratio * e1_p, ratio * e1_s + f[i] * e1
        arm_x, arm_y = s.x - slices[0].x, s.y - slices[0].y
        moment += arm_x * dx - arm_y * de + kh * multiple * s.mass_moment + s.load_moment
        moment_p += arm_x * (x1_p - x_p) - arm_y * (e1_p - e_p) + kh * multiple_p * s.mass_moment
        moment_s += arm_x * (x1_s - x_s) - arm_y * (e1_s - e_s)
        e, e_p, e_s, x, x_p, x_s = e1, e1_p, e1_s, ratio * e1, x1_p, x1_s
    return (
        e,
        e_p,
        e_s,
        moment,
        moment_p,
        moment_s,
        math.sqrt(least_m_alpha) if least_m_alpha > 0 else 0.0,
    )


@inner
def _newton(
    slices: Table, f: Array, p: float, scale: float, kh: float, kv: float, critical: bool
) -> tuple[float, float, float]:
    """Return p, lambda and the least m_alpha from one start, or NaN. m_alpha is kept above 0."""
    weight = length = step_p = step_s = 0.0
    for i in range(len(slices)):
        weight, length = weight + slices[i].mass + abs(slices[i].load), length + slices[i].length
    for iteration in range(ITERATIONS):
        e, e_p, e_s, m, m_p, m_s, least_m_alpha = _march(slices, f, p, scale, kh, kv, critical)
        if not least_m_alpha > 0:
            if iteration == 0:
                break
            step_p, step_s = step_p / 2, step_s / 2
            p, scale = p - step_p, scale - step_s
            continue
        if abs(e) < BALANCED * weight and abs(m) < BALANCED * weight * length:
            return p, scale, least_m_alpha
        determinant = e_p * m_s - e_s * m_p
        step_s, longest_step = (e * m_p - m * e_p) / determinant, LONGEST_STEP * (1 + abs(scale))
        step_s = min(max(step_s, -longest_step), longest_step) if determinant != 0 else 0.0
        step_p = -(e + e_s * step_s) / e_p
        if not critical:
            step_p = min(max(step_p, -p / 2), p)
        p, scale = p + step_p, scale + step_s
        if not abs(scale) < STEEPEST:
            break
    return math.nan, math.nan, 0.0


@kernel
def solve(
    trials: Table,
    rows: Table,
    shape: int,
    kh: float,
    kv: float,
    critical: bool,
    least_m_alpha: float,
    f: Array,
) -> None:
    """From each trial's estimate, find F; or, if `critical`, the multiple of kh and kv for F = 1.

    The equations may have several roots. The first with lambda >= 0 is taken, since on a bowl
    the rear slices sink past the front ones. Failing that, the one nearest to 0; unless
    `least_m_alpha` is positive, which admits only roots that reach it and have lambda >= 0.
    """
    for number in range(len(trials)):
        trial = trials[number]
        if trial.estimate == math.inf:
            continue
        slices = rows[trial.first : trial.stop]
        _side_function(slices, shape, f)
        trial_kh, trial_kv = kh * trial.shaking, kv * trial.shaking
        toe, rear = slices[0], slices[len(slices) - 1]
        chord = max((rear.y - toe.y) / (rear.x - toe.x), LEAST_SLOPE)
        start = trial.estimate if critical else 1 / trial.estimate
        if math.isnan(start):
            start = 0.0 if critical else 1.0
        best, trial.scale = math.nan, -math.inf
        for share in STARTS:
            p, scale, m_alpha = _newton(
                slices, f, start, share * chord, trial_kh, trial_kv, critical
            )
            if (
                m_alpha > least_m_alpha
                and scale > trial.scale
                and (scale >= 0 or not least_m_alpha)
            ):
                best, trial.scale = p, scale
            if scale >= 0:
                break
        if trial.scale < 0 and not math.isnan(best):  # leave this root's forces on the slices
            _march(slices, f, best, trial.scale, trial_kh, trial_kv, critical)
        trial.value = best if critical else 1 / best
