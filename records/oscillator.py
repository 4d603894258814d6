"""Linear oscillators on a piecewise-linear record, by the exact recurrence (Nigam & Jennings 1969).

    u'' + 2 xi w u' + w^2 u = -a(t)

u is the relative displacement (m), v = u' the relative velocity (m/s), w the circular frequency
(rad/s), xi the damping ratio and a the ground acceleration (m/s2). Over one step, in which a goes
from a0 to a1, the new u and v are linear in the old ones and in the two samples:

    u <- uu u + uv v + u0 a0 + u1 a1
    v <- vu u + vv v + v0 a0 + v1 a1
"""

import math

import numpy as np

from records.compiling import compiled
from records.measures import Array


@compiled()
def _recurrence(w: Array, xi: float, h: float) -> Array:
    """Return the rows uu, uv, u0, u1, vu, vv, v0 and v1 for a step of `h` (s): a column per w."""
    m = np.empty((8, w.size))
    root = math.sqrt(1 - xi * xi)
    for n in range(w.size):
        decay, k = math.exp(-xi * w[n] * h), w[n] * w[n]
        sine, cosine = math.sin(w[n] * root * h), math.cos(w[n] * root * h)
        uu, uv = decay * (cosine + xi / root * sine), decay * sine / (w[n] * root)
        vu, vv = -k * uv, decay * (cosine - xi / root * sine)
        # Under a ramp of slope r, the steady response is u = -(a - 2 xi r / w) / w^2.
        lag = 2 * xi / (w[n] * h)
        u_ramp, v_ramp = (lag * (1 - uu) + uv / h - 1) / k, (vv / h - 1 / h - lag * vu) / k
        m[0, n], m[1, n], m[2, n], m[3, n] = uu, uv, (uu - 1) / k - u_ramp, u_ramp
        m[4, n], m[5, n], m[6, n], m[7, n] = vu, vv, vu / k - v_ramp, v_ramp
    return m


@compiled(fastmath={"nnan", "nsz", "contract"})
def peak_responses(a: Array, dt: float, w: Array, xi: float, substeps: int) -> tuple[Array, Array]:
    """Return the peak displacement (m) and the peak absolute acceleration (m/s2) for each w.

    Each time step `dt` (s) is divided into `substeps`. After the record the ground is at rest, and
    the free vibration is followed for half of the longest period.
    """
    h = dt / substeps
    m = _recurrence(w, xi, h)
    uu, uv, u0, u1, vu, vv, v0, v1 = m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7]
    k, c = w * w, 2 * xi * w  # stiffness and damping per unit mass
    u, v, peak_u, peak_a = np.zeros(w.size), np.zeros(w.size), np.zeros(w.size), np.zeros(w.size)
    free_steps = int(math.pi / (w.min() * math.sqrt(1 - xi * xi) * dt)) + 1
    for i in range(a.size - 1 + free_steps):
        start, increment = (a[i], (a[i + 1] - a[i]) / substeps) if i < a.size - 1 else (0.0, 0.0)
        for substep in range(substeps):
            a0 = start + substep * increment
            a1 = a0 + increment
            for n in range(w.size):
                new_u = uu[n] * u[n] + uv[n] * v[n] + u0[n] * a0 + u1[n] * a1
                v[n] = vu[n] * u[n] + vv[n] * v[n] + v0[n] * a0 + v1[n] * a1
                u[n] = new_u
                peak_u[n] = max(peak_u[n], abs(new_u))
                peak_a[n] = max(peak_a[n], abs(k[n] * new_u + c[n] * v[n]))
    return peak_u, peak_a
