"""`risk`: how often a displacement is exceeded, over the site's hazard and the soil's scatter."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

import numpy as np

from records import Record
from records.measures import Array
from seismo.action.ground_motion import grounded, input_shaking
from seismo.action.record_set import STRONGEST, RecordSet
from seismo.action.records import suite_of
from seismo.action.situations import OF_THE_MOTION, Progress, action_at
from seismo.case.model import Case
from seismo.checks.critical import with_global
from seismo.checks.tilt import tilting
from seismo.codes import CODES
from seismo.codes.action import Choices, earthquake
from seismo.codes.base import GLOBAL, Site
from seismo.errors import InputError
from seismo.structures import wall_or_slope, wall_structure
from seismo.studies.case_errors import reading
from seismo.studies.risk.hazard_levels import hazard_levels
from seismo.studies.risk.rates import Exceedance
from seismo.studies.risk.result import AtPeriod, Fragility, RateCurve, RiskResult
from seismo.studies.risk.samples import Samples, sampled
from seismo.studies.slope.analysis import critical_surface
from walls.shallow.critical import critical_coefficient

DISPLACEMENTS: Array = np.geomspace(0.001, 3, 71)  # m
SAMPLES = {"wall": 2000, "slope": 100}  # by default: each of a slope's takes a search
LIFE, FEW_RECORDS, MOSTLY = 50.0, 20, 0.5
LEAST_KC = 0.005


def risk(
    case: Case, *, motions: Iterable[Record] | None = None, progress: Progress | None = None
) -> RiskResult:
    """`motions` take the place of the case's records. `progress` is told the share that is done."""
    with reading(case, "risk"):
        site, table, state = case.site.resolved(case.folder), case.risk, case.seismic.limit_state
        if (allowable := case.displacement.limit()) is None:
            raise InputError('displacement.allowable is missing. Give it, as "5 cm"')
        rock = input_shaking(case, site, state)
        suite = suite_of(case, rock, CODES[case.code].least_records, motions)
        design = grounded(case, site, state, suite, rock)
        suite, kc_of, doubts = _mover(case, design.site, suite)
        kc = table.kc or (kc_of(case) if kc_of else None)
        if table.variables and kc_of is None:
            raise InputError("risk.variables need a wall or a slope. Give one, or remove them")
        if kc_of and not kc:
            raise InputError("it fails with no earthquake, and has no displacement. Strengthen it")

        def step(start: float, span: float, share: float) -> None:
            if progress:
                progress(start + span * share)

        first = 0.2 if table.variables else 1.0
        limits = np.union1d(DISPLACEMENTS, [allowable])
        index = int(np.searchsorted(limits, allowable))
        levels, amax, notes = hazard_levels(case, site, suite, limits, partial(step, 0.0, first))
        count, samples = table.samples or SAMPLES["wall" if case.wall else "slope"], None
        if table.variables and kc_of:
            samples = sampled(case, count, kc_of, partial(step, first, 1 - first))
    life = site.nominal_life or LIFE
    kh = _kh_for(levels, index, -np.log1p(-table.target) / life)
    found = {}
    if kc:
        rows = [row.TR or 0.0 for row in site.hazard]
        each = samples.kc if samples else np.array([kc])
        found = _outcome(levels, limits, index, each, life, amax, rows)
    used = {key: value for key, value in case.defaults() if key.startswith(_TABLES)}
    used |= {"site.nominal_life": LIFE} if site.nominal_life is None else {}
    used |= {"risk.samples": count} if samples and table.samples is None else {}
    warnings = (
        *site.warnings,
        *doubts,
        *suite.warnings,
        *notes,
        *(samples.warnings if samples else ()),
        *_doubts(case, suite, levels, index, kc, kh, found.get("beyond"), samples),
    )
    assert design.shaking.amax is not None
    return RiskResult(
        title=case.title,
        code=case.code,
        model=case.displacement.law or (suite if suite.block else design.suite).model,
        allowable=allowable,
        nominal_life=life,
        amax=design.shaking.amax,
        target=table.target,
        kh=kh,
        r=kh and design.shaking.amax / kh,
        kc=kc,
        **found,
        samples=samples,
        warnings=tuple(dict.fromkeys(warnings)),
        defaults=used,
        case=case,
    )


_TABLES = ("code", "risk.", *OF_THE_MOTION)
KcOf = Callable[[Case], float | None]


def _mover(
    case: Case, site: Site, suite: RecordSet
) -> tuple[RecordSet, KcOf | None, tuple[str, ...]]:
    """The records with their block; what finds a case's kc, unless it is given; and any doubts."""
    tilts = case.block.model == "tilting"
    if not tilts and (case.risk.kc or not (case.wall or case.slope.ground)):
        return suite, None, ()
    if case.wall is None and not tilts:

        def of_slope(own: Case) -> float | None:
            found = critical_surface(own, wall_or_slope(own).ground_model())
            return found.result.kh if found else None

        return suite, of_slope, ()
    wall, code = wall_structure(case), CODES[case.code]
    structure, choices = wall.traits(case, None), Choices(kh=0.0)
    if structure.restrained:
        raise InputError("the wall cannot move, so it has no displacement")
    rules = earthquake(code, action_at(code, site, structure, case.seismic.limit_state, choices))
    if tilts:
        suite = tilting(wall.tilting_wall(), rules, suite)[0]
    critical = wall.critical_coefficients(rules)
    ratio = case.assumptions.critical_kv_ratio
    if not critical.stands:
        raise InputError("it fails with no earthquake, and has no displacement. Strengthen it")
    if tilts:
        warning = (
            f"this is the risk of tilting alone. The wall also slides, from kc = "
            f"{critical.sliding:.3f}: for that risk, remove [block]"
        )

        def of_tilting(own: Case) -> float | None:
            return critical_coefficient(wall_structure(own).tilting_wall(), "overturning", rules).kc

        return suite, of_tilting, (warning,)
    if case.assumptions.global_stability:
        critical = with_global(critical, wall.ground_model(), ratio)
        if not critical.global_stability:
            raise InputError("it fails with no earthquake, and has no displacement. Strengthen it")
    first, warnings = critical.first, list(critical.warnings)
    if first:
        warnings.append(f"the risk is found at the kc of {first.mechanism}, which yields first")
    warnings += wall.DISPLACEMENT_WARNINGS
    # A search for each sample is slow, and is made only if global stability yields first.
    searches = first is not None and first.mechanism == GLOBAL

    def of_wall(own: Case) -> float | None:
        sampled_wall = wall_structure(own)
        found = sampled_wall.critical_coefficients(rules, every=False)
        if searches:
            found = with_global(found, sampled_wall.ground_model(), ratio)
        if not found.stands or (searches and not found.global_stability):
            return None
        return found.first.kc if found.first else found.moving

    return suite, of_wall, tuple(warnings)


def _kh_for(levels: Exceedance, index: int, rate: float) -> float | None:
    from scipy.optimize import brentq

    def excess(kc: float) -> float:
        return float(levels.rates(index, np.array([kc]))[0][0]) - rate

    if excess(LEAST_KC) <= 0 or excess(STRONGEST) >= 0:
        return None
    return float(brentq(excess, LEAST_KC, STRONGEST, xtol=1e-9))


def _outcome(
    levels: Exceedance,
    limits: Array,
    index: int,
    kc: Array,
    life: float,
    amax: Array,
    rows: list[float],
) -> dict[str, Any]:
    """The rates are those of the samples that stand. One that fails counts in each probability."""
    standing = np.sort(kc[kc > 0])
    if not standing.size:
        raise InputError("risk.variables: every sample fails with no earthquake. Check the means")
    each = [levels.rates(n, standing) for n in range(limits.size)]
    rate, far = np.array([[one.mean() for one in pair] for pair in each]).T
    beyond = np.divide(far, rate, out=np.ones_like(rate), where=rate > 0)
    chances = np.append(-np.expm1(-life * each[index][0]), np.ones(kc.size - standing.size))

    def at(TR: float) -> AtPeriod:
        if rate[-1] > 1 / TR:
            return AtPeriod(TR, None)
        rising = -np.log(np.maximum(np.minimum.accumulate(rate), 1e-300))
        found = np.exp(np.interp(np.log(TR) + 1e-9, rising, np.log(limits), left=-np.inf))
        return AtPeriod(TR, float(found))

    return {
        "rate": float(rate[index]),
        "beyond": float(beyond[index]),
        "probability": float(chances.mean()),
        "sampling_error": float(chances.std(ddof=1) / np.sqrt(kc.size)) if kc.size > 1 else None,
        "return_periods": tuple(map(at, rows)),
        "curve": RateCurve(limits, rate, beyond),
        "fragility": Fragility(levels.periods, amax, levels.fragility(index, kc)),
    }


def _doubts(
    case: Case,
    suite: RecordSet,
    levels: Exceedance,
    index: int,
    kc: float | None,
    kh: float | None,
    beyond: float | None,
    samples: Samples | None,
) -> Iterator[str]:
    first, last = levels.periods[[0, -1]]
    if not case.displacement.law and len(suite.motions) < FEW_RECORDS:
        yield (
            f"{len(suite.motions)} records stand for all the scatter of the shaking, and none is "
            f"worse than their worst: use {FEW_RECORDS} or more, or a law with its scatter"
        )
    if kh is None:
        yield f"no kc from {LEAST_KC:g} to {STRONGEST:g} g has the target probability"
    elif np.divide(*levels.rates(index, np.array([kh]))[::-1])[0] > MOSTLY:
        yield f"kh rests mostly on the hazard beyond TR = {last:g} years, which is extrapolated"
    if beyond and beyond > MOSTLY:
        yield f"most of the rate lies beyond TR = {last:g} years, where the hazard is extrapolated"
    if levels.fragility(index, np.array([min(kc or STRONGEST, kh or STRONGEST)]))[0] > 0.01:
        yield (
            f"the allowable displacement can be exceeded at TR = {first:g} years already. Weaker "
            "earthquakes are not counted, so the rate and kh are too low: add a row for them"
        )
    if samples and samples.failing:
        yield (
            f"{samples.failing} of the {samples.count} samples fail with no earthquake. They count "
            "in the probabilities, and not in the rates"
        )
