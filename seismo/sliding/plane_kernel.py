"""The rigid block on a rough plane: sliding either way, on friction that may fall with slip.

Per unit mass, the driving force f acts down the plane and the normal force n across it. The excess
is f - mu n downwards, and -f - mu n upwards. Both are linear within a step, so with constant
friction every start and stop has a closed form. Units are m and s.
"""

import math
from typing import NamedTuple

import numpy as np

from records.compiling import compiled
from seismo.sliding.kernel import Array

MOST_EVENTS = 8  # in a step, where a linear excess allows three slips at most
SOFTENING_STEP = 0.0005  # s: friction is held for this long while it falls
MOST_SUBSTEPS = 1000
STEPS_AFTER_RECORD = 1000


class Plane(NamedTuple):
    """The plane's slope, `tan`, and the options of `Rigid` under their own names."""

    tan: float
    two_way: bool
    residual: float
    peak_until: float
    residual_from: float


@compiled()
def _friction(plane: Plane, kc: float, travel: float) -> float:
    """Return mu = tan(alpha + atan(kc)), with kc reduced for a path of length `travel`."""
    if travel > plane.peak_until:
        softened = 1.0
        if travel < plane.residual_from:
            softened = (travel - plane.peak_until) / (plane.residual_from - plane.peak_until)
        kc *= 1 - softened * (1 - plane.residual)
    return (plane.tan + kc) / (1 - plane.tan * kc)


@compiled()
def _start_fraction(b0: float, b1: float) -> float:
    """Return the fraction of a step after which the excess is positive, or 1 if it never is."""
    if b0 > 0:
        return 0.0
    return b0 / (b0 - b1) if b1 > 0 else 1.0


@compiled()
def _slide_until_stop(v: float, b0: float, b1: float, dt: float) -> tuple[float, float, float]:
    """Return the time, the velocity and the slip when the block stops or the step ends."""
    jerk = (b1 - b0) / dt
    t, end_velocity = dt, v + (b0 + b1) * (dt / 2)
    if end_velocity < 0 or (b0 < 0 < b1 and 2 * v * jerk < b0 * b0):
        root = math.sqrt(max(b0 * b0 - 2 * jerk * v, 0.0))
        t, end_velocity = 2 * v / (root - b0) if b0 < 0 else -(b0 + root) / jerk, 0.0
    return t, end_velocity, t * (v + t * (b0 / 2 + t * jerk / 6))


@compiled()
def _step(
    v: float, down0: float, down1: float, up0: float, up1: float, dt: float
) -> tuple[float, float, float, float]:
    """Return the final velocity, the net slip, the path's length, and the farthest slip down."""
    net, path, farthest = 0.0, 0.0, 0.0
    for _ in range(MOST_EVENTS):
        downwards, start = v > 0, 0.0
        if v == 0:
            to_down, to_up = _start_fraction(down0, down1), _start_fraction(up0, up1)
            downwards, start = to_down <= to_up, min(to_down, to_up)
            if start >= 1:
                break
        remaining = dt * (1 - start)
        b0, b1 = (down0, down1) if downwards else (up0, up1)
        t, speed, slip = _slide_until_stop(abs(v), 0.0 if start > 0 else b0, b1, remaining)
        direction = 1.0 if downwards else -1.0
        v, net, path = direction * speed, net + direction * slip, path + slip
        farthest = max(farthest, net)
        if t >= remaining:
            break
        elapsed = start + t / dt
        down0, up0, dt = (
            down0 + elapsed * (down1 - down0),
            up0 + elapsed * (up1 - up0),
            remaining - t,
        )
    return v, net, path, farthest


@compiled()
def slide(
    driving_force: Array,
    normal_force: Array,
    static_normal: float,
    dt: float,
    kc: float,
    plane: Plane,
) -> tuple[float, Array, Array, Array]:
    """Return the farthest slip down the plane, then time, velocity and displacement until rest.

    `static_normal` is the normal force after the shaking. The driving force is then `static_normal`
    times the slope.
    """
    last = driving_force.size - 1
    size = driving_force.size + STEPS_AFTER_RECORD + 1
    time, velocities, displacements = np.zeros(size), np.zeros(size), np.zeros(size)
    v, d, travel, farthest, i = 0.0, 0.0, 0.0, 0.0, 0
    mu = _friction(plane, kc, 0.0)
    while i < size - 1 and (i < last or v != 0):
        if i < last:
            f0, f1, n0, n1 = (
                driving_force[i],
                driving_force[i + 1],
                normal_force[i],
                normal_force[i + 1],
            )
        else:
            f0, f1, n0, n1 = (
                static_normal * plane.tan,
                static_normal * plane.tan,
                static_normal,
                static_normal,
            )
        if i == last:  # no block slows more gently than one going down on residual friction
            downhill = abs(plane.tan) if plane.two_way else plane.tan
            least_deceleration = static_normal * (_friction(plane, kc, math.inf) - downhill)
            dt = abs(v) / least_deceleration / STEPS_AFTER_RECORD
        if v != 0 or abs(f0) > mu * n0 or abs(f1) > mu * n1:
            softens = plane.residual < 1 and travel <= plane.residual_from
            substeps = min(math.ceil(dt / SOFTENING_STEP), MOST_SUBSTEPS) if softens else 1
            h, df, dn = dt / substeps, (f1 - f0) / substeps, (n1 - n0) / substeps
            for _ in range(substeps):
                if softens:
                    mu = _friction(plane, kc, travel + abs(v) * h / 2)
                down0, down1 = f0 - mu * n0, f0 + df - mu * (n0 + dn)
                up0, up1 = -1.0, -1.0
                if plane.two_way:
                    up0, up1 = -f0 - mu * n0, -f0 - df - mu * (n0 + dn)
                v, net, path, step_farthest = _step(v, down0, down1, up0, up1, h)
                farthest = max(farthest, d + step_farthest)
                d, travel, f0, n0 = d + net, travel + path, f0 + df, n0 + dn
            if softens:
                mu = _friction(plane, kc, travel)
        i += 1
        time[i], velocities[i], displacements[i] = time[i - 1] + dt, v, d
    return farthest, time[: i + 1], velocities[: i + 1], displacements[: i + 1]
