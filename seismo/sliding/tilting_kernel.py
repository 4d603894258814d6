"""A wall's rotation about its toe, outwards only. Units are m, s and radians."""

import math
from typing import NamedTuple

import numpy as np

from records.compiling import compiled
from seismo.sliding.kernel import Array, step

LONGEST_STEP = 0.001  # s: the lever arms are held for this long
MOST_SUBSTEPS = 1000
MOST_STEPS_AFTER_RECORD = 60_000
STEP_AFTER_RECORD = 0.005  # s


class Moments(NamedTuple):
    """Moments about the toe, each over the moment of inertia there."""

    wx: float
    wy: float
    thrust: float
    """The moment of the thrust with no shaking."""
    growth: float
    """The increase in the moment of the thrust for a unit of kh."""


@compiled()
def tilt(
    kh: Array, dt: float, kc: float, moments: Moments, tipping: float
) -> tuple[Array, Array, Array]:
    """Return time, angular velocity and rotation, until the wall is at rest or past `tipping`."""
    last = kh.size - 1
    size = kh.size + MOST_STEPS_AFTER_RECORD
    time, omegas, thetas = np.empty(size), np.empty(size), np.empty(size)
    time[0], omegas[0], thetas[0] = 0.0, 0.0, 0.0
    omega, theta, i = 0.0, 0.0, 0
    yield_kh = kc  # the kh that moves the wall from where it stands
    while i < size - 1 and (i < last or omega > 0) and theta < tipping:
        k0, k1, duration = (kh[i], kh[i + 1], dt) if i < last else (0.0, 0.0, STEP_AFTER_RECORD)
        if omega > 0 or max(k0, k1) > yield_kh:
            substeps = min(math.ceil(duration / LONGEST_STEP), MOST_SUBSTEPS)
            h, dk = duration / substeps, (k1 - k0) / substeps
            for _ in range(substeps):
                middle = theta + omega * h / 2
                sin, cos = math.sin(middle), math.cos(middle)
                per_kh = moments.wy * cos + moments.wx * sin + moments.growth
                restoring = moments.wx * cos - moments.wy * sin - moments.thrust
                b0 = per_kh * k0 - restoring
                omega, turn = step(omega, b0, b0 + per_kh * dk, h)
                theta, k0, yield_kh = theta + turn, k0 + dk, restoring / per_kh
        i += 1
        time[i], omegas[i], thetas[i] = time[i - 1] + duration, omega, theta
    return time[: i + 1], omegas[: i + 1], thetas[: i + 1]
