"""`risk`: how often a displacement is exceeded, over the site's hazard and the soil's scatter."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

import numpy as np

from records import Record
from records.measures import Array
from seismo.action.record_set import LARGEST_KC, RecordSet
from seismo.action.records import record_set_of
from seismo.action.site import scaling_target_at
from seismo.action.site_response import motion_and_records_from_set
from seismo.action.situations import MOTION_KEY_PREFIXES, Progress
from seismo.case.model import Case
from seismo.codes import CODES
from seismo.errors import InputError
from seismo.messages import Message, counted
from seismo.studies.case_errors import errors_naming_file
from seismo.studies.risk.hazard_levels import hazard_levels
from seismo.studies.risk.mechanism import FAILS_WITHOUT_EARTHQUAKE, mechanism_of
from seismo.studies.risk.rates import Exceedance
from seismo.studies.risk.result import AtPeriod, Fragility, RateCurve, RiskResult
from seismo.studies.risk.samples import Samples, sampled

DISPLACEMENTS: Array = np.geomspace(0.001, 3, 71)  # m
DEFAULT_SAMPLES = {"wall": 2000, "slope": 100}  # each sample of a slope takes a search
DEFAULT_LIFE = 50.0  # years
ADVISED_RECORDS = 20
MOST_EXTRAPOLATED = 0.5  # the fraction of a rate above which its extrapolation gets a warning
LEAST_KC = 0.005
_USED_KEYS = ("code", "risk.", *MOTION_KEY_PREFIXES)


def risk(
    case: Case, *, motions: Iterable[Record] | None = None, progress: Progress | None = None
) -> RiskResult:
    """Find how often the allowable displacement is exceeded, over the site's whole hazard.

    Parameters
    ----------
    case : Case
        A case with the hazard at two or more return periods, an allowable displacement, and
        records or an empirical law that states its scatter. kc is that of its wall or slope, or
        `risk.kc`. The keys in `risk.variables` are sampled by Monte Carlo.
    motions : iterable of records.Record, optional
        Records that take the place of the case's own. They are scaled as the case says, unless
        they come from `select`.
    progress : callable, optional
        It is called with the fraction of the work that is done, from 0 to 1.

    Returns
    -------
    RiskResult
        The annual rate, the probability in the nominal life, and the kh for `risk.target`.

    Raises
    ------
    InputError
        If one of those inputs is missing, if the wall cannot move, or if the wall or slope fails
        with no earthquake.

    Notes
    -----
    The records are scaled in proportion to amax, and record i exceeds the displacement from one
    return period TR_i on. For a nominal life of T years::

        rate = mean(1 / TR_i),  probability = 1 - exp(-rate T)

    Earthquakes more frequent than the site's first return period are not counted.

    Examples
    --------
    >>> import seismo
    >>> from seismo.examples import EXAMPLES
    >>> case = seismo.changed(seismo.load(EXAMPLES["risk"]), {"risk": None})
    >>> result = seismo.risk(seismo.changed(case, {"risk.kc": 0.1}))
    >>> round(result.probability, 2), round(result.kh, 2)
    (0.16, 0.12)
    """
    with errors_naming_file(case, "risk"):
        site, table, state = case.site.resolved(case.folder), case.risk, case.seismic.limit_state
        allowable = case.displacement.limit()
        if allowable is None:
            raise InputError(
                Message(
                    "study_needs_allowable", 'displacement.allowable is missing. Give it, as "5 cm"'
                )
            )
        input_motion = scaling_target_at(case, site, state)
        record_set = record_set_of(case, input_motion, CODES[case.code].least_records, motions)
        ground = motion_and_records_from_set(case, site, state, record_set, input_motion)
        record_set, kc_of, mechanism_warnings = mechanism_of(case, ground.site, record_set)
        kc = table.kc or (kc_of(case) if kc_of else None)
        if table.variables and kc_of is None:
            raise InputError(
                Message(
                    "risk_variables_need_structure",
                    "risk.variables need a wall or a slope. Give one, or remove them",
                )
            )
        if kc_of and not kc:
            raise InputError(FAILS_WITHOUT_EARTHQUAKE)

        def report(start: float, span: float, fraction: float) -> None:
            if progress:
                progress(start + span * fraction)

        hazard_span = 0.2 if table.variables else 1.0  # its part of the whole work
        displacements = np.union1d(DISPLACEMENTS, [allowable])
        allowable_index = int(np.searchsorted(displacements, allowable))
        levels, amax_by_level, column_warnings = hazard_levels(
            case, site, record_set, displacements, partial(report, 0.0, hazard_span)
        )
        count = table.samples or DEFAULT_SAMPLES["wall" if case.wall else "slope"]
        samples = None
        if table.variables and kc_of:
            samples = sampled(case, count, kc_of, partial(report, hazard_span, 1 - hazard_span))

    life = site.nominal_life or DEFAULT_LIFE
    kh = _kh_for_rate(levels, allowable_index, -np.log1p(-table.target) / life)
    rate_fields = {}
    if kc:
        periods = [row.TR or 0.0 for row in site.hazard]
        all_kc = samples.kc if samples else np.array([kc])
        rate_fields = _rate_fields(
            levels, displacements, allowable_index, all_kc, life, amax_by_level, periods
        )
    defaults = {key: value for key, value in case.defaults() if key.startswith(_USED_KEYS)}
    if site.nominal_life is None:
        defaults["site.nominal_life"] = DEFAULT_LIFE
    if samples and table.samples is None:
        defaults["risk.samples"] = count
    warnings = [*site.warnings, *mechanism_warnings, *record_set.warnings, *column_warnings]
    if samples:
        warnings += samples.warnings
    beyond = rate_fields.get("beyond")
    warnings += _risk_warnings(case, record_set, levels, allowable_index, kc, kh, beyond, samples)
    amax = ground.shaking.amax
    assert amax is not None
    return RiskResult(
        title=case.title,
        code=case.code,
        model=case.displacement.law
        or (record_set if record_set.block else ground.record_set).model,
        allowable=allowable,
        nominal_life=life,
        amax=amax,
        target=table.target,
        kh=kh,
        r=amax / kh if kh else None,
        kc=kc,
        **rate_fields,
        samples=samples,
        warnings=tuple(dict.fromkeys(warnings)),
        defaults=defaults,
        case=case,
    )


def _kh_for_rate(levels: Exceedance, allowable_index: int, rate: float) -> float | None:
    """Return the kc at which the allowable displacement has this annual rate, if there is one."""
    from scipy.optimize import brentq

    def excess_rate(kc: float) -> float:
        rates, _ = levels.rates(allowable_index, np.array([kc]))
        return float(rates[0]) - rate

    if excess_rate(LEAST_KC) <= 0 or excess_rate(LARGEST_KC) >= 0:
        return None
    return float(brentq(excess_rate, LEAST_KC, LARGEST_KC, xtol=1e-9))


def _rate_fields(
    levels: Exceedance,
    displacements: Array,
    allowable_index: int,
    kc: Array,
    life: float,
    amax_by_level: Array,
    periods: list[float],
) -> dict[str, Any]:
    """Return the fields of `RiskResult` that need a kc. `kc` has one value for each sample.

    The rates are the means over the samples that stand with no earthquake. A sample that fails
    counts in each probability, as a certain exceedance.
    """
    standing_kc = np.sort(kc[kc > 0])
    if not standing_kc.size:
        raise InputError(
            Message(
                "risk_every_sample_fails",
                "risk.variables: every sample fails with no earthquake. Check the means",
            )
        )
    by_displacement = [levels.rates(index, standing_kc) for index in range(displacements.size)]
    rate, extrapolated_rate = np.array(
        [[total.mean(), extrapolated.mean()] for total, extrapolated in by_displacement]
    ).T
    beyond = np.divide(extrapolated_rate, rate, out=np.ones_like(rate), where=rate > 0)
    sample_rates, _ = by_displacement[allowable_index]
    probabilities = np.append(-np.expm1(-life * sample_rates), np.ones(kc.size - standing_kc.size))
    sampling_error = None
    if kc.size > 1:
        sampling_error = float(probabilities.std(ddof=1) / np.sqrt(kc.size))
    return {
        "rate": float(rate[allowable_index]),
        "beyond": float(beyond[allowable_index]),
        "probability": float(probabilities.mean()),
        "sampling_error": sampling_error,
        "return_periods": tuple(_displacement_at(TR, displacements, rate) for TR in periods),
        "curve": RateCurve(displacements, rate, beyond),
        "fragility": Fragility(
            levels.periods, amax_by_level, levels.fragility(allowable_index, kc)
        ),
    }


def _displacement_at(TR: float, displacements: Array, rate: Array) -> AtPeriod:
    """Return the displacement whose annual rate is 1 / TR, interpolated on logarithmic axes."""
    if rate[-1] > 1 / TR:
        return AtPeriod(TR, None)
    log_periods = -np.log(np.maximum(np.minimum.accumulate(rate), 1e-300))
    log_d = np.interp(np.log(TR) + 1e-9, log_periods, np.log(displacements), left=-np.inf)
    return AtPeriod(TR, float(np.exp(log_d)))


def _risk_warnings(
    case: Case,
    record_set: RecordSet,
    levels: Exceedance,
    allowable_index: int,
    kc: float | None,
    kh: float | None,
    beyond: float | None,
    samples: Samples | None,
) -> Iterator[str]:
    first_period, last_period = levels.periods[[0, -1]]
    if not case.displacement.law and len(record_set.motions) < ADVISED_RECORDS:
        yield counted(
            "risk_few_records",
            "{count} record cannot show the scatter of the shaking, so the worst motions are "
            "missed. Use {advised} or more, or a law with its scatter",
            "{count} records are too few to show the scatter of the shaking, so the worst motions "
            "are missed. Use {advised} or more, or a law with its scatter",
            len(record_set.motions),
            advised=ADVISED_RECORDS,
        )
    if kh is None:
        yield Message(
            "risk_target_out_of_reach",
            "no kc from {least:g} to {largest:g} g has the target probability",
            least=LEAST_KC,
            largest=LARGEST_KC,
        )
    else:
        rate, extrapolated_rate = levels.rates(allowable_index, np.array([kh]))
        if extrapolated_rate[0] / rate[0] > MOST_EXTRAPOLATED:
            yield Message(
                "risk_kh_extrapolated",
                "kh rests mostly on the hazard beyond TR = {TR:g} years, which is extrapolated",
                TR=last_period,
            )
    if beyond and beyond > MOST_EXTRAPOLATED:
        yield Message(
            "risk_rate_extrapolated",
            "most of the rate lies beyond TR = {TR:g} years, where the hazard is extrapolated",
            TR=last_period,
        )
    least_kc = min(kc or LARGEST_KC, kh or LARGEST_KC)
    if levels.fragility(allowable_index, np.array([least_kc]))[0] > 0.01:
        yield Message(
            "risk_exceeded_at_first_period",
            "the allowable displacement can be exceeded at TR = {TR:g} years already. Weaker "
            "earthquakes are not counted, so the rate and kh are too low: add a row for them",
            TR=first_period,
        )
    if samples and samples.failing:
        yield Message(
            "risk_samples_fail_statically",
            "{failing} of the {total} samples fail with no earthquake. They count in the "
            "probabilities, and not in the rates",
            failing=samples.failing,
            total=samples.count,
        )
