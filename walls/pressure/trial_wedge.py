"""The seismic trial wedge: the plane, of all that rise from one point, that pushes the hardest.

The wall's side of the wedge is the thrust plane, at beta from the vertical. u is the level distance
behind it and y the height above its foot. A slice parallel to it, on a plane at alpha, adds

    dP = (V sin(alpha - phi) + T cos(alpha - phi) - C cos(phi)) / cos(alpha - phi - delta - beta)

where V is its effective weight times 1 - kv, T its inertia, and C the cohesion along its base.
Soil takes no tension: the wedge ends, in a crack, at whichever slice makes the sum largest.
Only cohesion keeps a crack open, so P is never above that of the whole wedge without cohesion.
"""

import math

import numpy as np
from numpy.typing import NDArray

from walls.compiling import compiled

Array = NDArray[np.float64]

SCAN = 8  # trial planes between those through two neighbouring corners of the ground
REFINE = 40  # golden sections, which leave 1e-9 of the range
GOLDEN = (math.sqrt(5) - 1) / 2
EDGE = 1e-11  # rad: planes keep this far from the ends of their range


@compiled()
def _column(bands: Array, low: float, high: float, down: float, out: float) -> float:
    """Return the weight and inertia of soil between two levels, resolved by `down` and `out`."""
    total = 0.0
    for n in range(bands.shape[0]):
        height = min(bands[n, 1], high) - max(bands[n, 0], low)
        if height > 0:
            total += height * (bands[n, 2] * down + bands[n, 3] * out)
    return total


@compiled()
def _thrust(alpha: float, foot: float, ground: Array, bands: Array, parameters: Array) -> float:
    """Return P (kN/m) for the plane that rises at `alpha` from the height `foot`."""
    phi, delta, c, beta, kh, kv = (
        parameters[0],
        parameters[1],
        parameters[2],
        parameters[3],
        parameters[4],
        parameters[5],
    )
    length = 1 / (math.cos(alpha) + math.tan(beta) * math.sin(alpha))  # of the plane, per unit u
    rise = math.sin(alpha) * length
    down, out = (1 - kv) * math.sin(alpha - phi), kh * math.cos(alpha - phi)
    total = best = cohesion = 0.0
    for k in range(ground.shape[0] - 1):
        u0, y0, u1, y1 = ground[k, 0], ground[k, 1], ground[k + 1, 0], ground[k + 1, 1]
        total += ground[k, 3] * (down + out)
        best = max(best, total)
        even = ground[k, 2] * (down + out) - c * length * math.cos(phi)
        slope, depth = (y1 - y0) / (u1 - u0), y0 - foot - rise * u0
        emerges = y1 <= foot + rise * u1
        end = u0 + depth / (rise - slope) if emerges else u1
        cohesion += c * length * math.cos(phi) * (end - u0)
        a, at_a = u0, even + _column(bands, foot + rise * u0, y0, down, out)
        while a < end:
            b = end  # dP is linear up to here, or to where the plane enters another band
            for n in range(bands.shape[0]):
                if a < (bands[n, 0] - foot) / rise < b:
                    b = (bands[n, 0] - foot) / rise
            at_b = even + _column(bands, foot + rise * b, y0 + slope * (b - u0), down, out)
            if at_a > 0 > at_b:
                best = max(best, total + at_a * at_a / (at_a - at_b) * (b - a) / 2)
            total += (at_a + at_b) * (b - a) / 2
            best = max(best, total)
            a, at_a = b, at_b
        if emerges:
            break
    return max(min(best, total + cohesion), 0.0) / math.cos(alpha - phi - delta - beta)


@compiled()
def largest(foot: float, ground: Array, bands: Array, parameters: Array) -> tuple[float, float]:
    """Return the largest P (kN/m) over the planes from the height `foot`, and its alpha (rad).

    ground: a row for each corner: u, y, the load per unit u up to the next, and a line load.
    bands:  a row for each: bottom, top, effective and inertial unit weight.
    parameters: phi, delta, cohesion, beta, kh, kv; the angles in radians.

    P jumps or kinks only where the plane passes a corner, so each range between two is searched.
    """
    phi, delta, beta = parameters[0], parameters[1], parameters[3]
    best, best_alpha = 0.0, math.pi / 2 + beta
    high = best_alpha
    for k in range(1, ground.shape[0]):
        height = ground[k, 1] - foot
        through = math.atan2(height, ground[k, 0] - height * math.tan(beta))
        low = max(through, phi + delta + beta - math.pi / 2, 0.0)
        if high - low <= 4 * EDGE:
            continue  # nearer ground hides this corner
        step = (high - low - 2 * EDGE) / SCAN
        top, at = 0.0, low + EDGE
        for n in range(SCAN + 1):
            P = _thrust(low + EDGE + n * step, foot, ground, bands, parameters)
            if top < P:
                top, at = P, low + EDGE + n * step
        a, b = max(at - step, low + EDGE), min(at + step, high - EDGE)
        left, right = b - GOLDEN * (b - a), a + GOLDEN * (b - a)
        on_left = _thrust(left, foot, ground, bands, parameters)
        on_right = _thrust(right, foot, ground, bands, parameters)
        for _ in range(REFINE):
            if on_left >= on_right:
                b, right, on_right = right, left, on_left
                left = b - GOLDEN * (b - a)
                on_left = _thrust(left, foot, ground, bands, parameters)
            else:
                a, left, on_left = left, right, on_right
                right = a + GOLDEN * (b - a)
                on_right = _thrust(right, foot, ground, bands, parameters)
        if on_left > top:
            top, at = on_left, left
        if top > best:
            best, best_alpha = top, at
        high = low
    return best, best_alpha
