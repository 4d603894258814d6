"""Strengths that depend on the stresses on each base: curved envelopes, and undrained stages."""

import math
from typing import Any

from walls.slopes.compiled import inner, kernel
from walls.slopes.tables import Array, Table

LEAST_STRESS = 0.1  # kPa: under it a curved envelope is its chord, for its tangent turns vertical
FIRST_STRESS = 10.0  # kPa, added to the first guess, so that the first tangent is not too steep
FIRST_M_ALPHA = 0.5  # of cos(alpha): the least m_alpha, at F = 1, of a base's first tangent
HIGHEST_STRESS = 1e6  # kPa, of a first tangent
FASTEST_FALL = 0.2  # the stress of a tangent falls to no less than this share in one step
SETTLED = 1e-7  # of the strength: what the tangents may still differ from the envelope


@inner
def _set_strength(s: Any, cohesion: float, friction: float) -> None:
    s.cohesion, s.friction = cohesion, friction
    s.intercept = (cohesion - s.pore * friction) * s.length


@inner
def _tangent(soil: Any, stress: float) -> tuple[float, float]:
    """Return c and tan(phi) of the tangent to tau = a (s' + d)^b, where s' + d is `stress`."""
    if stress < 0:
        return 0.0, 0.0
    if stress <= LEAST_STRESS:
        friction = soil.a * LEAST_STRESS ** (soil.b - 1)
        return friction * soil.shift, friction
    strength = soil.a * stress**soil.b
    friction = soil.b * strength / stress
    return strength - friction * (stress - soil.shift), friction


@kernel
def normal_forces(
    trials: Table, rows: Table, mobilised: Array, kh: Array, kv: Array, fellenius: bool
) -> None:
    """Store N on the slices, as the methods with no shear between slices have it.

    mobilised: 1 / F of each trial; NaN leaves it as it is.
    """
    for number in range(len(trials)):
        t = mobilised[number]
        if math.isnan(t):
            continue
        for row in range(trials[number].first, trials[number].stop):
            s = rows[row]
            v = s.mass * (1 - kv[number]) + s.load + t * s.passive_load
            if fellenius:
                h = kh[number] * s.mass + s.horizontal + t * s.passive_horizontal
                s.normal = v * s.cos - h * s.sin
            else:
                s.normal = (v - t * s.intercept * s.sin) / (s.cos + t * s.friction * s.sin)


@kernel
def take_tangents(
    trials: Table,
    rows: Table,
    bands: Table,
    soils: Table,
    stresses: Array,
    is_first: bool,
    unsettled: Table,
) -> None:
    """Give each base on a curved envelope the tangent at its own effective normal stress.

    stresses:  for each slice, the s' + d of its tangent.
    is_first:  there is no N yet, so the vertical stress is taken.
    unsettled: the trials to look at. It is cleared for those whose tangents fit already.
    """
    for number in range(len(trials)):
        if not unsettled[number]:
            continue
        trial, misfit, total = trials[number], 0.0, 0.0
        for row in range(trial.first, trial.stop):
            s = rows[row]
            soil = soils[bands[s.band].layer]
            if soil.a > 0 and not is_first:
                stress = s.normal / s.length - s.pore
                cohesion, friction = _tangent(soil, stress + soil.shift)
                misfit += abs(s.cohesion - cohesion + stress * (s.friction - friction)) * s.length
                total += abs(cohesion + stress * friction) * s.length
        if not is_first and misfit <= SETTLED * total:
            unsettled[number] = False
            continue
        for row in range(trial.first, trial.stop):
            s = rows[row]
            soil = soils[bands[s.band].layer]
            if soil.a == 0:
                continue
            if is_first:
                stress = max((s.mass + s.load) / s.width - s.pore, 0.0) + soil.shift + FIRST_STRESS
                while stress < HIGHEST_STRESS and (
                    -s.sin * _tangent(soil, stress)[1] > (1 - FIRST_M_ALPHA) * s.cos
                ):
                    stress *= 4
            else:
                stress = s.normal / s.length - s.pore + soil.shift
                if stresses[row] > LEAST_STRESS:
                    stress = max(stress, FASTEST_FALL * stresses[row])
            stresses[row] = stress
            cohesion, friction = _tangent(soil, stress)
            _set_strength(s, cohesion, friction)


@inner
def _undrained_strength(soil: Any, stress: float, mobilised: float, isotropic: bool) -> float:
    """Return cu, in kPa, of a base consolidated under the effective normal `stress`, in kPa.

    After Duncan, Wright and Wong (1990), cu passes from the undrained envelope to the drained one
    as the ratio K of the principal stresses at consolidation grows from 1 to Kf, that at failure.
    `mobilised` is 1 / F at consolidation.
    """
    undrained = soil.d + stress * soil.tan_psi
    drained = soil.cohesion + stress * soil.friction
    if isotropic:
        return float(undrained)
    cos = 1 / math.sqrt(1 + soil.friction**2)
    sin, shear = soil.friction * cos, drained * min(mobilised, 1.0)
    minor, minor_at_failure = stress + shear * (sin - 1) / cos, stress - soil.cohesion * cos
    if minor <= 0 or minor_at_failure <= 0:
        return float(min(undrained, drained))
    k = (stress + shear * (sin + 1) / cos) / minor
    kf = (stress + soil.cohesion * cos) * (1 + sin) / (minor_at_failure * (1 - sin))
    return float(((kf - k) * undrained + (k - 1) * drained) / (kf - 1))


@kernel
def consolidate(
    trials: Table,
    before: Table,
    rows: Table,
    columns: Table,
    bands: Table,
    soils: Table,
    mobilised: Array,
    isotropic: bool,
    cu_factor: float,
    staged: Table,
) -> None:
    """Give each base in a staged soil its design cu, with phi = 0.

    trials, before, columns, mobilised: the first stage, solved, and its 1 / F.
    staged: is set for each trial that has such a base.
    """
    for number in range(len(trials)):
        trial = trials[number]
        for row in range(trial.first, trial.stop):
            s, earlier = rows[row], before[row]
            soil = soils[bands[s.band].layer]
            if not soil.staged:
                continue
            staged[number], pore = True, earlier.pore
            if earlier.band != s.band:  # on an interface, whose other soil may have had no u
                column = columns[s.column]
                water = column.water + column.water_rise * (s.x - column.left) - trial.cover
                pore = max(pore, column.water_weight * (water - s.y))
            stress = max(earlier.normal / s.length - pore, 0.0)
            cu = _undrained_strength(soil, stress, mobilised[number], isotropic)
            _set_strength(s, cu / cu_factor, 0.0)


@kernel
def drain(trials: Table, rows: Table, bands: Table, soils: Table, changed: Table) -> None:
    """Make drained each base whose drained strength, under its present N, is below its cu.

    changed: the trials to look at. It is cleared for those that have no such base.
    """
    for number in range(len(trials)):
        if not changed[number]:
            continue
        changed[number] = False
        for row in range(trials[number].first, trials[number].stop):
            s = rows[row]
            band = bands[s.band]
            drained = band.cohesion + (s.normal / s.length - s.pore) * band.friction
            if soils[band.layer].staged and drained < s.cohesion:
                _set_strength(s, band.cohesion, band.friction)
                changed[number] = True
