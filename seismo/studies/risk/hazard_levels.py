"""The displacement at each level of the hazard: by the block on the records, or by a law."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from math import ceil, log10
from typing import NamedTuple

import numpy as np

from records.measures import Array
from seismo.action.empirical_laws import chosen_law, measures_of
from seismo.action.record_set import RecordSet
from seismo.action.site import SiteMotionAndRecords, scaling_target_at
from seismo.action.site_response import motion_and_records_from_set
from seismo.case.model import Case
from seismo.codes.base import GroundMotionParameters, Site
from seismo.codes.hazard import at_period
from seismo.errors import InputError
from seismo.messages import Message, phrase, prefixed
from seismo.studies.risk.rates import Exceedance, critical_for

# Levels in a decade of return periods: where one curve a record serves all levels, and where not.
FINE, COARSE = 16, 4
KC_FRACTIONS: Array = np.linspace(0, 1, 201)[1:] ** 1.5  # of the kc at which nothing moves
DEVIATES: Array = np.linspace(-5, 5, 101)  # standard deviations of a law's scatter
FLEXIBLE_KC_RATIO = 3.0  # the largest kc / PGA at which a law for a flexible mass is evaluated


class _Curves(NamedTuple):
    """The displacement (m) of each record along `kc`, and the weight of each record."""

    kc: Array
    displacements: Array
    weights: Array


def hazard_levels(
    case: Case,
    site: Site,
    record_set: RecordSet,
    displacements: Array,
    progress: Callable[[float], None],
) -> tuple[Exceedance, Array, tuple[str, ...]]:
    """Return the exceedance of the `displacements` (m), each level's amax (g), and any warnings.

    The warnings are those of a soil column. `progress` is called with the fraction that is done.
    """
    if len(site.hazard) < 2:
        raise InputError(
            Message(
                "risk_needs_hazard_curve",
                "risk needs two or more return periods. Give site.hazard, or coordinates",
            )
        )
    state = case.seismic.limit_state
    design_motion = scaling_target_at(case, site, state)
    # If the displacement scales with the record and kc, one curve a record serves every level.
    block_scales = record_set.block is None or record_set.block.scale_invariant
    curves_scale = block_scales and not (case.column or case.displacement.law)
    periods = _return_periods(site, FINE if curves_scale else COARSE)
    bare_site = replace(site, hazard=(), nominal_life=None, use_class=None, VR=None)
    purpose = phrase("risk")
    sites = [replace(bare_site, given=at_period(site.hazard, TR, purpose)) for TR in periods]
    input_motions = [scaling_target_at(case, level_site, state) for level_site in sites]
    amax = np.array([motion.amax or 0.0 for motion in input_motions])
    if design_motion.amax is None or amax[0] == amax[-1]:
        raise InputError(
            Message(
                "risk_needs_varying_amax",
                'risk needs an amax that follows the hazard. Set code = "ntc2018"',
            )
        )

    critical = []
    warnings: list[str] = []
    if curves_scale:
        kc, curves, weights = _curves_by_block(record_set)
        for scale in amax / design_motion.amax:
            critical.append(scale * critical_for(kc, curves, displacements / scale))
    else:
        for level, level_site in enumerate(sites):
            ground = motion_and_records_from_set(case, level_site, state, record_set, design_motion)
            if case.displacement.law:
                kc, curves, weights = _curves_by_law(case, ground, design_motion)
            else:
                kc, curves, weights = _curves_by_block(ground.record_set)
            critical.append(critical_for(kc, curves, displacements))
            amax[level] = ground.shaking.amax
            if not warnings and ground.record_set.soil:
                subject = phrase("from TR = {TR:.0f} years", TR=periods[level])
                warnings = [prefixed(subject, text) for text in ground.record_set.soil.warnings]
            progress((level + 1) / len(sites))
    ag = np.array([motion.ag for motion in input_motions])
    return Exceedance(periods, ag, np.array(critical), weights), amax, tuple(warnings)


def _return_periods(site: Site, per_decade: int) -> Array:
    """Return the site's return periods, with others between them at equal ratios."""
    listed = [row.TR or 0.0 for row in site.hazard]
    between = (
        np.geomspace(low, high, 1 + ceil(per_decade * log10(high / low)))[1:]
        for low, high in pairwise(listed)
    )
    return np.concatenate([listed[:1], *between])


def _curves_by_block(record_set: RecordSet) -> _Curves:
    if not record_set.motions:
        raise InputError(
            Message(
                "risk_needs_records_or_law",
                "risk needs [records], or an empirical law as displacement.law",
            )
        )
    kc, count = record_set.threshold() * KC_FRACTIONS, len(record_set.motions)
    return _Curves(kc, record_set.each(kc), np.full(count, 1 / count))


def _curves_by_law(
    case: Case, ground: SiteMotionAndRecords, design_motion: GroundMotionParameters
) -> _Curves:
    """Return one curve for each record (or for the site) and each of `DEVIATES`.

    The law's displacement is zero with the probability p0, and otherwise lognormal. At a deviate
    z, with Phi the normal distribution function:

        d = median exp(-sigma Phi^-1(Phi(-z) / (1 - p0))), or 0 where Phi(-z) >= 1 - p0
    """
    from scipy.special import ndtr, ndtri

    table = case.displacement.times((ground.shaking.amax or 0.0) / (design_motion.amax or 1.0))
    all_measures = measures_of(ground.record_set, ground.shaking, table)
    law = chosen_law(table, ground.record_set, all_measures)
    if law.sigma is None:
        raise InputError(
            Message(
                "risk_law_has_no_scatter",
                'displacement.law = "{law}" states no scatter. Choose one that does',
                law=law.name,
            )
        )
    largest_pga = max(measures.pga for measures in all_measures)
    kc = largest_pga * (FLEXIBLE_KC_RATIO if ground.record_set.period else 1.0) * KC_FRACTIONS
    curves = []
    for measures in all_measures:
        predictions = (law.predict(value, measures) for value in kc)
        median, sigma, p_zero = np.array(
            [(row.displacement, row.sigma or 0.0, row.p_zero or 0.0) for row in predictions]
        ).T
        p_above = np.minimum(ndtr(-DEVIATES)[:, None] / np.maximum(1 - p_zero, 1e-12), 1.0)
        displacement = median * np.exp(-sigma * np.minimum(ndtri(p_above), 1e3))
        curves.append(displacement * (p_above < 1))
    density = np.tile(np.exp(-(DEVIATES**2) / 2), len(all_measures))
    return _Curves(kc, np.vstack(curves), density / density.sum())
