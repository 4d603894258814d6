"""Bell (1968) and Sarma (1973), who assume the shape of a force and so keep equilibrium linear.

Each gives the normal forces as N = N0 + C1 N1 + C2 N2. At a given F and kh, the mass's three
equations of equilibrium are then linear in C1 and C2, and have a solution only where their
determinant vanishes. The secant method finds that F, or that kh.
"""

import math
from typing import Any

from walls.slopes.compiled import inner, kernel
from walls.slopes.tables import NEAR, Array, Table

BALANCED = 1e-9  # of the weight: the force that may be left over
ITERATIONS = 40  # the secant method needs about six
FIRST_STEP = 0.01  # in 1 / F or in kh, from the first point to the second
LONGEST_STEP = 0.25  # the longest step: a share of 1 / F, or an amount of kh


@inner
def _side_strength(s: Any, columns: Table, bands: Table, side: float) -> float:
    """Return Sarma's Q, the shear strength of the vertical `side` widths behind a slice's middle.

    Q = E' tan(phi) + c H, where E' is the effective thrust in soil that fails along the base:

        E' = (sigma' H / 2 (1 - sin(b) sin(phi)) - 2 c H cos(phi) sin(b)) / (1 + sin(b) sin(phi))

    with b = 2 alpha - phi, and sigma' = gamma H (1 - ru) at the base.
    The soil is the vertical's mean.
    """
    column = columns[s.column]
    dx, base = s.x + side * s.width - column.left, s.y + side * s.length * s.sin
    top, height, cohesion, friction, stress = column.top + column.top_rise * dx, 0.0, 0.0, 0.0, 0.0
    for k in range(column.first, s.band + 1):
        bottom = bands[k].bottom + bands[k].rise * dx if k < s.band else base
        stress += (top - bottom) * bands[k].unit_weight
        thickness, top = top - bottom if bands[k].layer >= 0 else 0.0, bottom
        height += thickness
        band = bands[k]
        is_staged = band.friction > 0 and s.friction == 0 and s.cohesion > 0
        if is_staged and band.layer == bands[s.band].layer:
            cohesion += thickness * s.cohesion
        else:
            depth = max(band.datum + band.datum_rise * dx - bottom - thickness / 2, 0.0)
            cohesion += thickness * (band.cohesion + band.gradient * depth)
            friction += thickness * band.friction
    if height < NEAR:
        return 0.0
    if s.friction > 0:
        stress *= 1 - (s.pore - s.pond) * s.width / s.weight
    phi = math.atan2(friction, height)
    sin_b = math.sin(2 * math.atan2(s.sin, s.cos) - phi)
    thrust = stress * height / 2 * (1 - sin_b * math.sin(phi))
    thrust = (thrust - 2 * cohesion * math.cos(phi) * sin_b) / (1 + sin_b * math.sin(phi))
    return thrust * math.tan(phi) + cohesion


@inner
def _sarma_shape(slices: Table, columns: Table, bands: Table, parts: Array) -> None:
    """Store Q on each slice's rear side. At a corner or a new soil it jumps: take the mean."""
    for i in range(len(slices) - 1):
        ahead = _side_strength(slices[i], columns, bands, 0.5)
        parts[i, 3] = (ahead + _side_strength(slices[i + 1], columns, bands, -0.5)) / 2
    parts[len(slices) - 1, 3] = 0.0


@inner
def _normals(slices: Table, sarma: bool, t: float, kv: float, parts: Array) -> bool:
    """Store N0, N1 and N2 of each slice. Return False if Sarma's m_alpha is not positive."""
    count = len(slices)
    start = slices[0].x - slices[0].width / 2
    end = slices[count - 1].x + slices[count - 1].width / 2
    front = 0.0
    for i in range(count):
        s = slices[i]
        v = s.mass * (1 - kv) + s.load + t * s.passive_load
        if sarma:
            # Vertical equilibrium with dX = lambda dQ, which makes C1 = 1 and C2 = lambda.
            m_alpha, rear = s.cos + t * s.friction * s.sin, parts[i, 3]
            if m_alpha <= 0:
                return False
            parts[i, 0], parts[i, 1] = -t * s.intercept * s.sin / m_alpha, v / m_alpha
            parts[i, 2], front = (rear - front) / m_alpha, rear
        else:
            # Bell's N = C1 V cos(alpha) + C2 l sin(2 pi (end - x) / (end - start)), on top of
            # the pressure of any free water.
            parts[i, 0], parts[i, 1] = s.pond * s.length, (v - s.pond * s.width) * s.cos
            parts[i, 2] = s.length * math.sin(2 * math.pi * (end - s.x) / (end - start))
    return True


@inner
def _residuals(
    slices: Table, sarma: bool, t: float, kh: float, kv: float, parts: Array, sums: Array
) -> tuple[float, float, float]:
    """Return the determinant, the unbalanced horizontal force over the weight, and C2.

    C1 and C2 come from the equations of vertical force and moment.
    """
    if not _normals(slices, sarma, t, kv, parts):
        return math.nan, math.nan, math.nan
    weight = x0 = y0 = 0.0
    for i in range(len(slices)):
        s = slices[i]
        weight, x0, y0 = weight + s.mass, x0 + s.mass * s.x, y0 + s.mass * s.y + s.mass_moment
    for part in range(3):
        sum_x = sum_y = moment = 0.0
        for i in range(len(slices)):
            s, normal = slices[i], parts[i, part]
            shear = t * (normal * s.friction + (s.intercept if part == 0 else 0.0))
            fx, fy = shear * s.cos - normal * s.sin, shear * s.sin + normal * s.cos
            if part == 0:
                fx, fy = fx - kh * s.mass - s.horizontal, fy - s.mass * (1 - kv) - s.load
                fx, fy = fx - t * s.passive_horizontal, fy - t * s.passive_load
                moment += kh * s.mass_moment + s.load_moment + t * s.passive_moment
            sum_x, sum_y = sum_x + fx, sum_y + fy
            moment += (s.x - x0 / weight) * fy - (s.y - y0 / weight) * fx  # about the centroid
        sums[part, 0], sums[part, 1], sums[part, 2] = sum_x, sum_y, moment
    minor = sums[1, 1] * sums[2, 2] - sums[2, 1] * sums[1, 2]
    c1 = (sums[2, 1] * sums[0, 2] - sums[0, 1] * sums[2, 2]) / minor
    c2 = (sums[0, 1] * sums[1, 2] - sums[1, 1] * sums[0, 2]) / minor
    for i in range(len(slices)):
        slices[i].normal = parts[i, 0] + c1 * parts[i, 1] + c2 * parts[i, 2]
    unbalanced = sums[0, 0] + c1 * sums[1, 0] + c2 * sums[2, 0]
    return unbalanced * minor, unbalanced / weight if c1 > 0 else math.nan, c2


@kernel
def solve(
    trials: Table,
    rows: Table,
    columns: Table,
    bands: Table,
    sarma: bool,
    kh: float,
    kv: float,
    critical: bool,
    parts: Array,
    sums: Array,
) -> None:
    """From each estimate, find F; or, if `critical`, the multiple of kh and kv for F = 1."""
    for number in range(len(trials)):
        trial = trials[number]
        if trial.estimate == math.inf:
            continue
        slices = rows[trial.first : trial.stop]
        if sarma:
            _sarma_shape(slices, columns, bands, parts)
        p = trial.estimate if critical else 1 / trial.estimate
        if math.isnan(p):
            p = 0.0 if critical else 1.0
        step, previous, trial.value = FIRST_STEP * (1.0 if critical else -p), 0.0, math.nan
        for iteration in range(ITERATIONS):
            t, multiple = (1.0, p) if critical else (p, trial.shaking)
            determinant, unbalanced, c2 = _residuals(
                slices, sarma, t, kh * multiple, kv * multiple, parts, sums
            )
            if abs(unbalanced) < BALANCED:
                trial.value, trial.scale = p if critical else 1 / p, c2
            if abs(unbalanced) < BALANCED or math.isnan(determinant):
                break
            if iteration > 0:
                longest_step = LONGEST_STEP * (1.0 if critical else p)
                step = min(
                    max(step * determinant / (previous - determinant), -longest_step), longest_step
                )
            p, previous = p + step, determinant
