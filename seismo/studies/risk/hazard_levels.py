"""The displacement at each level of the hazard: by the block on the records, or by a law."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from math import ceil, log10

import numpy as np

from records.measures import Array
from seismo.action.empirical_laws import chosen_law, measures_of
from seismo.action.ground_motion import Ground, grounded, input_shaking
from seismo.action.record_set import RecordSet
from seismo.case.model import Case
from seismo.codes.base import GroundMotionParameters, Site
from seismo.codes.hazard import at_period
from seismo.errors import InputError
from seismo.studies.risk.rates import Exceedance, critical_for

FINE, COARSE = 16, 4  # levels in a decade of return periods: with one curve a record, and without
SHARES: Array = np.linspace(0, 1, 201)[1:] ** 1.5  # of the kc at which nothing moves
DEVIATES: Array = np.linspace(-5, 5, 101)  # of a law's scatter
FLEXIBLE = 3.0  # times the PGA: the largest kc at which a law for a flexible mass is asked


def hazard_levels(
    case: Case, site: Site, suite: RecordSet, displacements: Array, step: Callable[[float], None]
) -> tuple[Exceedance, Array, tuple[str, ...]]:
    """The exceedance, each level's amax, and a column's warnings. `step` takes the share done."""
    if len(site.hazard) < 2:
        raise InputError("risk needs two or more return periods. Give site.hazard, or coordinates")
    state = case.seismic.limit_state
    design = input_shaking(case, site, state)
    once = not (case.column or case.displacement.law) and (
        suite.block is None or suite.block.scale_invariant
    )
    rows = [row.TR or 0.0 for row in site.hazard]
    steps = (
        np.geomspace(a, b, 1 + ceil((FINE if once else COARSE) * log10(b / a)))[1:]
        for a, b in pairwise(rows)
    )
    periods = np.concatenate([rows[:1], *steps])
    bare = replace(site, hazard=(), nominal_life=None, use_class=None, VR=None)
    sites = [replace(bare, given=at_period(site.hazard, TR, "risk")) for TR in periods]
    rocks = [input_shaking(case, one, state) for one in sites]
    amax = np.array([one.amax or 0.0 for one in rocks])
    if design.amax is None or amax[0] == amax[-1]:
        raise InputError('risk needs an amax that follows the hazard. Set code = "ntc2018"')

    critical, notes = [], list[str]()
    if once:
        kc, curves, weights = _slid(suite)
        critical = [s * critical_for(kc, curves, displacements / s) for s in amax / design.amax]
    for n, own in enumerate(() if once else sites):
        ground = grounded(case, own, state, suite, design)
        kc, curves, weights = (
            _by_law(case, ground, design) if case.displacement.law else _slid(ground.suite)
        )
        critical.append(critical_for(kc, curves, displacements))
        amax[n] = ground.shaking.amax
        if not notes and ground.suite.soil:
            notes += (f"from TR = {periods[n]:.0f} years: {t}" for t in ground.suite.soil.warnings)
        step((n + 1) / len(sites))
    ag = np.array([one.ag for one in rocks])
    return Exceedance(periods, ag, np.array(critical), weights), amax, tuple(notes)


def _slid(suite: RecordSet) -> tuple[Array, Array, Array]:
    if not suite.motions:
        raise InputError("risk needs [records], or an empirical law as displacement.law")
    kc, count = suite.threshold() * SHARES, len(suite.motions)
    return kc, suite.each(kc), np.full(count, 1 / count)


def _by_law(
    case: Case, ground: Ground, design: GroundMotionParameters
) -> tuple[Array, Array, Array]:
    """Each record, or the site, stands for as many records as there are `DEVIATES`."""
    from scipy.special import ndtr, ndtri

    table = case.displacement.times((ground.shaking.amax or 0.0) / (design.amax or 1.0))
    measures = measures_of(ground.suite, ground.shaking, table)
    law = chosen_law(table, ground.suite, measures)
    if law.sigma is None:
        raise InputError(f'displacement.law = "{law.name}" states no scatter. Choose one that does')
    kc = max(one.pga for one in measures) * (FLEXIBLE if ground.suite.period else 1.0) * SHARES
    curves = []
    for one in measures:
        found = (law.predict(level, one) for level in kc)
        median, sigma, zero = np.array(
            [(p.displacement, p.sigma or 0.0, p.p_zero or 0.0) for p in found]
        ).T
        above = np.minimum(ndtr(-DEVIATES)[:, None] / np.maximum(1 - zero, 1e-12), 1.0)
        curves.append(median * np.exp(-sigma * np.minimum(ndtri(above), 1e3)) * (above < 1))
    density = np.tile(np.exp(-(DEVIATES**2) / 2), len(measures))
    return kc, np.vstack(curves), density / density.sum()
