"""The first shear mode of a uniform column, on a base that may slip (Rathje & Bray 1999).

y is the top's displacement from the base, and a the ground's acceleration. Stuck, and slipping
by s with the column's mean acceleration held at k:

    y'' + 2 z w y' + w^2 y = -4/pi a              mean = a + 2/pi y''
    (1 - 8/pi^2) y'' + 2 z w y' + w^2 y = -4/pi k     s'' = a - k + 2/pi y''

Both are solved in closed form over each step. w is the circular frequency and z the damping ratio.
Units are m and s.
"""

import math

import numpy as np

from records.compiling import compiled
from seismo.sliding.kernel import Array

LOAD = 4 / math.pi  # L / M, the participation factor of the mode
SHARE = 2 / math.pi  # L over the whole mass: the part of y'' in the mean acceleration
FREE = 1 - LOAD * SHARE  # the fraction of the mass that the mode leaves out
STOP_ITERATIONS = 4  # iterations of false position, to find when a slip stops

Transition = tuple[float, float, float, float]


@compiled()
def _free_vibration(w: float, z: float, t: float) -> Transition:
    """Return the matrix that takes y and y' through a time t of free vibration."""
    if z < 1:
        wd, envelope = w * math.sqrt(1 - z * z), math.exp(-z * w * t)
        c, s = envelope * math.cos(wd * t), envelope * math.sin(wd * t) / wd
    else:
        root_offset = w * math.sqrt(z * z - 1)
        slow_decay, fast_decay_loss = (
            math.exp((root_offset - z * w) * t),
            -math.expm1(-2 * root_offset * t),
        )
        c, s = (
            slow_decay * (1 - fast_decay_loss / 2),
            slow_decay * (fast_decay_loss / (2 * root_offset) if root_offset > 0 else t),
        )
    return c + z * w * s, s, -w * w * s, c - z * w * s


@compiled(inline="always")
def _advance(
    y: float, v: float, start: float, rate: float, t: float, matrix: Transition
) -> tuple[float, float]:
    """Return y and y' after a time t, about a forced motion that is `start` + `rate` t."""
    y, v = y - start, v - rate
    return matrix[0] * y + matrix[1] * v + (start + rate * t), matrix[2] * y + matrix[3] * v + rate


@compiled()
def respond(a: Array, dt: float, w: float, z: float) -> tuple[Array, float]:
    """Return the column's mean acceleration at each sample and the peak of y, with no slip."""
    matrix, static, lag = _free_vibration(w, z, dt), -LOAD / (w * w), 2 * z / w
    mean = np.empty(a.size)
    mean[0] = FREE * a[0]
    y, v, peak = 0.0, 0.0, 0.0
    for i in range(a.size - 1):
        rate = (a[i + 1] - a[i]) * (static / dt)
        y, v = _advance(y, v, static * a[i] - lag * rate, rate, dt, matrix)
        mean[i + 1] = FREE * a[i + 1] - SHARE * w * w * (y + lag * v)
        peak = max(peak, abs(y))
    return mean, peak


@compiled()
def coupled(
    a: Array, dt: float, w: float, z: float, k: float, velocities: Array, slips: Array
) -> None:
    """Fill `velocities` and `slips` with the base's slip velocity and slip at each sample.

    Inside a step, a start is placed by linear interpolation and a stop by false position.
    """
    w_sliding, z_sliding = w / math.sqrt(FREE), z / math.sqrt(FREE)
    stuck, slipping = _free_vibration(w, z, dt), _free_vibration(w_sliding, z_sliding, dt)
    static, lag, shear = -LOAD / (w * w), 2 * z / w, SHARE * w * w
    y, v, speed, slip = 0.0, 0.0, 0.0, 0.0
    velocities[0], slips[0] = 0.0, 0.0
    for i in range(a.size - 1):
        a0, a1, remaining = a[i], a[i + 1], dt
        jerk = (a1 - a0) * (1 / dt)
        rate = static * jerk
        for _ in range(2):  # a slip may end within the step, and the next one start
            if speed == 0:
                start = static * a0 - lag * rate
                matrix = stuck if remaining == dt else _free_vibration(w, z, remaining)
                y1, v1 = _advance(y, v, start, rate, remaining, matrix)
                state_if_stuck = y1, v1
                b0 = FREE * a0 - shear * (y + lag * v) - k
                b1 = FREE * a1 - shear * (y1 + lag * v1) - k
                if b0 <= 0 and b1 <= 0:
                    y, v = state_if_stuck
                    break
                if b0 < 0:
                    t = remaining * b0 / (b0 - b1)
                    y, v = _advance(y, v, start, rate, t, _free_vibration(w, z, t))
                    a0, remaining = a0 + jerk * t, remaining - t

            t = remaining
            y1, v1 = _advance(
                y,
                v,
                static * k,
                0.0,
                t,
                slipping if t == dt else _free_vibration(w_sliding, z_sliding, t),
            )
            end_speed = speed + t * (a0 - k + jerk * t / 2) + SHARE * (v1 - v)
            if end_speed <= 0 and speed == 0:  # a slip too brief to be resolved in this step
                y, v = state_if_stuck
                break
            if end_speed <= 0:
                t_early, speed_early, t_late, speed_late = 0.0, speed, remaining, end_speed
                for _ in range(STOP_ITERATIONS):
                    t = t_early + (t_late - t_early) * speed_early / (speed_early - speed_late)
                    y1, v1 = _advance(
                        y, v, static * k, 0.0, t, _free_vibration(w_sliding, z_sliding, t)
                    )
                    end_speed = speed + t * (a0 - k + jerk * t / 2) + SHARE * (v1 - v)
                    if end_speed > 0:
                        t_early, speed_early = t, end_speed
                    else:
                        t_late, speed_late = t, end_speed
                end_speed = 0.0
            slip += t * (speed + t * ((a0 - k) / 2 + jerk * t / 6)) + SHARE * (y1 - y - v * t)
            y, v, speed = y1, v1, end_speed
            if t >= remaining:
                break
            a0, remaining = a0 + jerk * t, remaining - t
        velocities[i + 1], slips[i + 1] = speed, slip
