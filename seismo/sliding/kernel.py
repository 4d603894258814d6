"""The rigid block's one-way sliding, integrated exactly for a piecewise-linear record.

Within a step the excess acceleration b = a - k is linear, so the relative velocity is a
quadratic: its start, stop and restart have closed forms, and there is no time-step error.
Units are m and s; k is the critical acceleration.
"""

import math

import numpy as np
from numpy.typing import NDArray

from records.compiling import compiled

Array = NDArray[np.float64]

STEPS_PER_GROUP = 4  # steps that `final_displacements` takes together


@compiled(inline="always")
def step(v: float, b0: float, b1: float, dt: float) -> tuple[float, float]:
    """Return the final velocity and the slip of one step from `v`, as b goes from `b0` to `b1`."""
    slip = 0.0
    if v > 0 or b0 > 0:
        end_velocity = v + (b0 + b1) * (dt / 2)
        stops_within_step = b0 < 0 < b1 and 2 * v * (b1 - b0) < b0 * b0 * dt
        if end_velocity >= 0 and not stops_within_step:
            return end_velocity, dt * (v + (2 * b0 + b1) * (dt / 6))
        # It stops at the first root of v + b0 t + jerk t^2 / 2, in a form that does not cancel.
        jerk = (b1 - b0) / dt
        root = math.sqrt(max(b0 * b0 - 2 * jerk * v, 0.0))
        t = 2 * v / (root - b0) if b0 < 0 else -(b0 + root) / jerk
        slip = t * (v + t * (b0 / 2 + t * jerk / 6))
    if b1 <= 0:
        return 0.0, slip
    # It starts from rest where b crosses zero, a time t before the step ends.
    t = dt * b1 / (b1 - b0)
    return b1 * t / 2, slip + b1 * t * t / 6


@compiled()
def history(a: Array, dt: float, k: float) -> tuple[Array, Array]:
    """Return the relative velocity and displacement at each sample."""
    v, d = np.zeros(a.size), np.zeros(a.size)
    for i in range(a.size - 1):
        v[i + 1], slip = step(v[i], a[i] - k, a[i + 1] - k, dt)
        d[i + 1] = d[i] + slip
    return v, d


@compiled(inline="always")
def _ground_increments(a: Array, dt: float, first: int, last: int) -> tuple[float, float, float]:
    """Return the ground's change of velocity and its displacement from rest, between two samples.

    The third value, the sag, bounds how far that velocity falls below its chord.
    """
    dv, dx = 0.0, 0.0
    for i in range(first, last):
        dx += dt * (dv + (2 * a[i] + a[i + 1]) * (dt / 6))
        dv += (a[i] + a[i + 1]) * (dt / 2)
    mean, below, at_samples, between = dv / (last - first), 0.0, 0.0, 0.0
    for i in range(first, last):
        below += mean - (a[i] + a[i + 1]) * (dt / 2)
        at_samples = max(at_samples, below)
        between = max(between, (a[i + 1] - a[i]) * (dt / 8))
    return dv, dx, at_samples + between


@compiled()
def final_displacements(a: Array, dt: float, ks: Array) -> Array:
    """Return the final displacement for each k, above zero and in rising order.

    All the blocks cross the record together, a few steps at a time. Those of low k that are sure
    to slide through these steps cross them in one exact move, and those of high k that are sure
    to stick are skipped. Only the blocks in between, which may start or stop, go step by step.
    After the record ends, the ground is still.
    """
    v, d = np.zeros(ks.size), np.zeros(ks.size)
    first_at_rest = 0  # every block from this one on is at rest
    for first in range(0, a.size - 1, STEPS_PER_GROUP):
        last = min(first + STEPS_PER_GROUP, a.size - 1)
        peak = a[last]
        for i in range(first, last):
            peak = max(peak, a[i])
        while first_at_rest > 0 and v[first_at_rest - 1] == 0:
            first_at_rest -= 1
        while first_at_rest < ks.size and ks[first_at_rest] < peak:
            first_at_rest += 1
        if first_at_rest == 0:
            continue

        dv, dx, sag = _ground_increments(a, dt, first, last)
        duration = (last - first) * dt
        # A lower k never slides more slowly, so if a block is sure to slide, so are all below it.
        first_uncertain = first_at_rest
        while (
            first_uncertain > 0
            and v[first_uncertain - 1] + min(0.0, dv - ks[first_uncertain - 1] * duration) <= sag
        ):
            first_uncertain -= 1
        for n in range(first_uncertain):
            d[n] += (v[n] - ks[n] * duration / 2) * duration + dx
            v[n] += dv - ks[n] * duration
        vs, ds, levels = (
            v[first_uncertain:first_at_rest],
            d[first_uncertain:first_at_rest],
            ks[first_uncertain:first_at_rest],
        )
        for i in range(first, last):
            a0, a1 = a[i], a[i + 1]
            for n in range(vs.size):
                vs[n], slip = step(vs[n], a0 - levels[n], a1 - levels[n], dt)
                ds[n] += slip
    for n in range(first_at_rest):
        d[n] += v[n] ** 2 / (2 * ks[n])
    return d
