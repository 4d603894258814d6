"""The equations of `flexible_kernel`, stepped as USGS SLAMMER steps them, to compare with it.

The column is integrated by the trapezoid rule at the record's own step. A slip starts only at the
sample after the threshold is passed. The error is of first order in the step.
"""

import numpy as np

from records.compiling import compiled
from seismo.sliding.flexible_kernel import FREE, LOAD, SHARE
from seismo.sliding.kernel import Array


@compiled()
def _trapezoid(
    y: float, v: float, acc: float, mass: float, load_change: float, dt: float, w: float, z: float
) -> tuple[float, float]:
    """Return y and y' after a step in which the load rises by `load_change`."""
    effective_load = load_change - 2 * z * w * dt * acc - w * w * dt * (v + acc * dt / 2)
    mean = acc + effective_load * (0.5 / (mass + z * w * dt + (w * dt / 2) ** 2))
    return y + dt * (v + mean * dt / 2), v + mean * dt


@compiled()
def respond(a: Array, dt: float, w: float, z: float) -> tuple[Array, float]:
    """Return the column's mean acceleration at each sample and the peak of y, with no slip."""
    mean = np.empty(a.size)
    y, v, acc, previous_a, peak = 0.0, 0.0, 0.0, 0.0, 0.0
    for i in range(a.size):
        y, v = _trapezoid(y, v, acc, 1.0, -LOAD * (a[i] - previous_a), dt, w, z)
        acc, previous_a = -LOAD * a[i] - 2 * z * w * v - w * w * y, a[i]
        mean[i], peak = a[i] + SHARE * acc, max(peak, abs(y))
    return mean, peak


@compiled()
def decoupled(mean: Array, dt: float, k: float, velocities: Array, slips: Array) -> None:
    """Fill `velocities` and `slips` with the slip velocity and slip. The last step of a slide adds
    no slip.
    """
    speed, slip, is_sliding = 0.0, 0.0, False
    for i in range(mean.size):
        if is_sliding:
            b0, b1 = mean[i - 1] - k, mean[i] - k
            end_speed = speed + (b0 + b1) * (dt / 2)
            is_sliding = end_speed > 0
            if is_sliding:
                slip += dt * (speed + (2 * b0 + b1) * (dt / 6))
            speed = max(end_speed, 0.0)
        else:
            is_sliding = mean[i] > k
        velocities[i], slips[i] = speed, slip


@compiled()
def coupled(
    a: Array, dt: float, w: float, z: float, k: float, velocities: Array, slips: Array
) -> None:
    """Fill `velocities` and `slips` with the base's slip velocity and slip.

    The column carries its acceleration unchanged into a slip. After a stop it goes through the
    rest of that step a second time, stuck.
    """
    y, v, acc, previous_a = 0.0, 0.0, 0.0, 0.0
    excess, speed, slip, is_sliding = 0.0, 0.0, 0.0, False
    for i in range(a.size):
        if not is_sliding:
            y, v = _trapezoid(y, v, acc, 1.0, -LOAD * (a[i] - previous_a), dt, w, z)
            acc = -LOAD * a[i] - 2 * z * w * v - w * w * y
            is_sliding = a[i] + SHARE * acc > k
        else:
            y, v = _trapezoid(y, v, acc, FREE, 0.0, dt, w, z)
            acc = (-LOAD * k - 2 * z * w * v - w * w * y) * (1 / FREE)
            new_excess = a[i] + SHARE * acc - k
            end_speed, t = speed + (excess + new_excess) * (dt / 2), dt
            is_sliding = end_speed > 0
            if not is_sliding and speed > 0:
                fraction = speed / (speed - end_speed)
                t, new_excess = fraction * dt, new_excess - (1 - fraction) * (a[i] - previous_a)
                end_speed = speed + (excess + new_excess) * (t / 2)
                load_change = -LOAD * (a[i] - k) - (1 - FREE) * acc
                y, v = _trapezoid(y, v, acc, 1.0, load_change, dt - t, w, z)
                acc = -LOAD * a[i] - 2 * z * w * v - w * w * y
            slip += (speed + end_speed) * (t / 2)
            speed, excess = (end_speed, new_excess) if is_sliding else (0.0, 0.0)
        velocities[i], slips[i], previous_a = (
            speed,
            abs(slip),
            a[i],
        )  # a slip of one step may go backwards
