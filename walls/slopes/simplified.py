"""Fellenius, Bishop and Janbu: the methods with no shear between slices.

On a slice act V downwards, H forwards, and the moment M of H about the middle of the base. With
a = c l - u l tan(phi), the base's shear is S = (a + N tan(phi)) / F. Each method comes to

    sum(A / (F C + B)) = D

Passive supports, whose forces F divides, add (sum(P / (F C + B)) + R) / F to the left side.
"""

import math
from typing import Any

from walls.slopes.compiled import inner, kernel
from walls.slopes.tables import Array, Table

FELLENIUS, BISHOP, JANBU, JANBU_CORRECTED = range(4)

ITERATIONS = 60  # Newton needs about four; the rest is for halving towards a pole
TOLERANCE = 1e-5  # of F, the last step. Newton's next would be about its square
UNDRIVEN = 1e-3  # of the weights' gross pull: a net pull under it is noise of the slicing
TRACE = 0.01  # of the strength: less cohesion or friction than this counts only in part
FAILS = -1.0  # the kc of a surface that fails at kh = 0 and that kh does not make worse


@inner
def _terms(
    slices: Table, trial: Any, method: int, kh: float, kv: float, terms: Array
) -> tuple[float, float]:
    """Fill in A, B and C for each slice. Return D, and the weights' gross part in it."""
    driving = gross = 0.0
    for i in range(len(slices)):
        s = slices[i]
        v, h, m = (
            s.mass * (1 - kv) + s.load,
            kh * s.mass + s.horizontal,
            kh * s.mass_moment + s.load_moment,
        )
        dx, dy = s.x - trial.xc, trial.yc - s.y
        if method == FELLENIUS:
            # Moments about the centre. N has an arm only along the floor.
            normal = v * s.cos - h * s.sin
            terms[i, 0] = (s.intercept + normal * s.friction) * (dx * s.sin + dy * s.cos)
            terms[i, 1], terms[i, 2] = 0.0, 1.0
            driving += v * dx + h * dy - m - normal * (dx * s.cos - dy * s.sin)
            gross += abs(s.mass * dx)
        else:
            # N from vertical equilibrium. Janbu sums the horizontal forces; Bishop, their
            # moments about the centre, which on an arc have the arm dy = R cos(alpha).
            arm, secant = dy if method == BISHOP else 1.0, 1 / s.cos
            terms[i, 0] = (s.intercept + v * s.friction * secant) * arm
            terms[i, 1], terms[i, 2] = s.friction * s.sin, s.cos
            driving += (v * s.sin * secant + h) * arm - (m if method == BISHOP else 0.0)
            gross += abs(s.mass * s.sin * secant * arm)
    return driving, gross


@inner
def _passive_terms(slices: Table, trial: Any, method: int, terms: Array) -> float:
    """Fill in P for each slice, and return R. They are the A and -D of the passive forces."""
    resisting = 0.0
    for i in range(len(slices)):
        s = slices[i]
        v, h, m = s.passive_load, s.passive_horizontal, s.passive_moment
        terms[i, 3] = 0.0
        if v == 0 and h == 0:
            continue
        dx, dy = s.x - trial.xc, trial.yc - s.y
        if method == FELLENIUS:
            normal = v * s.cos - h * s.sin
            terms[i, 3] = normal * s.friction * (dx * s.sin + dy * s.cos)
            resisting -= v * dx + h * dy - m - normal * (dx * s.cos - dy * s.sin)
        else:
            arm = dy if method == BISHOP else 1.0
            terms[i, 3] = v * s.friction / s.cos * arm
            resisting -= (v * s.sin / s.cos + h) * arm - (m if method == BISHOP else 0.0)
    return resisting


@inner
def _resistance(terms: Array, count: int, factor: float, passive: float) -> tuple[float, float]:
    """Return the left side of the equation, and how fast it falls as F grows.

    `passive` is R, or NaN if the slope has no passive support.
    """
    total = gradient = 0.0
    for i in range(count):
        inverse = 1 / (factor * terms[i, 2] + terms[i, 1])
        total += terms[i, 0] * inverse
        gradient += terms[i, 0] * terms[i, 2] * inverse**2
    if not math.isnan(passive):
        passive_gradient = 0.0
        for i in range(count):
            if terms[i, 3] != 0:
                inverse = 1 / (factor * terms[i, 2] + terms[i, 1])
                passive += terms[i, 3] * inverse
                passive_gradient += terms[i, 3] * terms[i, 2] * inverse**2
        total += passive / factor
        gradient += (passive_gradient + passive / factor) / factor
    return total, gradient


@inner
def _pole(terms: Array, count: int) -> float:
    """Return the F under which some slice's m_alpha = cos(alpha) + sin(alpha) tan(phi) / F is
    negative.
    """
    pole = 0.0
    for i in range(count):
        if pole * terms[i, 2] + terms[i, 1] < 0:
            pole = -terms[i, 1] / terms[i, 2]
    return pole


@inner
def _factor(terms: Array, count: int, driving: float, passive: float) -> float:
    """Return F, by Newton's method on 1 / resistance, which is almost linear in F."""
    pole = _pole(terms, count)
    factor = 1 + pole
    for _ in range(ITERATIONS):
        total, gradient = _resistance(terms, count, factor, passive)
        step = total * (total - driving) / (driving * gradient)
        if abs(step) < TOLERANCE * (factor - pole) and abs(total - driving) < driving / 2:
            return factor + step
        factor = factor + step if factor + step > pole else (factor + pole) / 2
    return math.nan


@inner
def _correction(slices: Table) -> float:
    """Return Janbu's f0 = 1 + b (d/L - 1.4 (d/L)^2), for a surface that is d under its chord L.

    b is 0.31 for friction alone, 0.69 for cohesion alone, and 0.5 for both. It passes from one to
    the next over the last hundredth of the strength, so that a trace of either makes no jump.
    """
    toe, rear = slices[0], slices[len(slices) - 1]
    x0, y0 = toe.x - toe.width / 2, toe.y - toe.length * toe.sin / 2
    run, rise = rear.x + rear.width / 2 - x0, rear.y + rear.length * rear.sin / 2 - y0
    sag = cohesion = friction = 0.0
    for i in range(len(slices)):
        s = slices[i]
        x, y = s.x + s.width / 2 - x0, s.y + s.length * s.sin / 2 - y0
        sag = max(sag, (x * rise - y * run) / (run**2 + rise**2))
        cohesion += s.cohesion * s.length
        friction += s.weight * s.cos * s.friction
    trace = TRACE * (cohesion + friction)
    b = 0.5 + 0.19 * (min(cohesion / trace, 1.0) - min(friction / trace, 1.0))
    return 1 + b * (sag - 1.4 * sag**2)


@kernel
def solve(
    trials: Table,
    rows: Table,
    has_passive: bool,
    method: int,
    kh: float,
    kv: float,
    critical: bool,
    terms: Array,
) -> None:
    """Give each trial its F; or, if `critical`, the multiple of kh and kv at which F is 1."""
    for number in range(len(trials)):
        trial = trials[number]
        slices, count = rows[trial.first : trial.stop], trial.stop - trial.first
        trial.value = trial.estimate = math.inf
        if count == 0:
            continue
        trial.scale = _correction(slices) if method == JANBU_CORRECTED else 1.0
        passive = _passive_terms(slices, trial, method, terms) if has_passive else math.nan
        driving, gross = _terms(
            slices, trial, method, kh * trial.shaking, kv * trial.shaking, terms
        )
        if critical and _pole(terms, count) >= 1 / trial.scale:
            trial.value = math.nan
        elif critical:  # at a given F the surplus of resistance is linear in kh
            seismic_surplus = _resistance(terms, count, 1 / trial.scale, passive)[0] - driving
            driving, gross = _terms(slices, trial, method, 0.0, 0.0, terms)
            static_surplus = _resistance(terms, count, 1 / trial.scale, passive)[0] - driving
            if seismic_surplus < static_surplus:
                trial.value = static_surplus / (static_surplus - seismic_surplus)
            elif static_surplus < 0:
                trial.value = FAILS
        elif driving > UNDRIVEN * gross:
            trial.value = _factor(terms, count, driving, passive) * trial.scale
        trial.estimate = trial.value
