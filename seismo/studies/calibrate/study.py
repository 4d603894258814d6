"""`calibrate`: the kh that an allowable displacement asks for, beside each code's."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from math import inf
from typing import TYPE_CHECKING

import numpy as np

from records import Record
from seismo.action.calibration import (
    LOWEST_KC_RATIO,
    DisplacementCurve,
    calibrated_kh,
    design_curve,
    kc_for,
    required_amax,
)
from seismo.action.displacement import statistic_of, summarise
from seismo.action.record_set import RecordSet
from seismo.action.site import scaling_target_at, spectral_fit_at
from seismo.action.site_response import motion_and_records_at
from seismo.action.situations import MOTION_KEY_PREFIXES, action_at
from seismo.action.spectral_fit import SpectralFit
from seismo.case.displacement import allowables
from seismo.case.model import Case
from seismo.checks.tilt import tilting_record_set
from seismo.codes import CODES
from seismo.codes.action import Choices, earthquake
from seismo.codes.base import GroundMotionParameters, Site
from seismo.errors import InputError
from seismo.messages import Message, message_of, phrase, prefixed
from seismo.sliding import empirical
from seismo.sliding.motions import named_once
from seismo.structures import structure_class, wall_structure
from seismo.studies.calibrate.sweep import CONFIDENCE, Fit, Sweep, sweep
from seismo.studies.case_errors import errors_naming_file
from seismo.studies.cases_by_code import cases_by_code

if TYPE_CHECKING:
    import xarray as xr

_USED_KEYS = ("code", "seismic.", *MOTION_KEY_PREFIXES)
_PURPOSE = phrase("calibration")


@dataclass(frozen=True, kw_only=True)
class Target:
    """One allowable displacement (m), and the kh that gives it: kh = beta amax = amax / r."""

    allowable: float
    kh: float
    r: float
    beta: float
    interval: tuple[float, float] | None
    """The bootstrap interval of kh. None with fewer than two records."""
    laws: Mapping[str, float | None]
    """The kh by each empirical law; None where it has no value, or none below amax."""


@dataclass(frozen=True, kw_only=True)
class CodeValue:
    """A code's own coefficient here, and how far a block of that kc slides on these records."""

    code: str
    amax: float | None = None
    kh: float | None = None
    r: float | None = None
    beta: float | None = None
    displacement: float | None = None
    clause: str | None = None
    error: str | None = None
    """Why the code cannot apply."""


@dataclass(frozen=True, kw_only=True)
class CalibrateResult:
    """The result of `calibrate`.

    Attributes
    ----------
    title : str or None
        The case's title.
    code : str
        The design code, such as "ntc2018".
    limit_state : str
        The limit state of the action, such as "SLV".
    amax : float
        The peak acceleration at the site, g.
    allowable : float
        The first allowable displacement, m.
    kh, r, beta : float
        The coefficients for that displacement: kh = beta amax = amax / r.
    method : str
        "newmark", the case's law or, with neither, "empirical": the largest kh of the laws.
    model : str or None
        The sliding block, if the records were run.
    statistic : str, float or None
        What is taken over the records: "mean", "median", "max" or a percentile.
    confidence : float
        The probability that each target's `interval` covers, as a fraction.
    targets : tuple of Target
        The coefficients for each allowable displacement.
    codes : tuple of CodeValue
        Each code's own kh at this site, and the displacement of a block with that kc.
    fit : Fit or None
        An exponential law fitted to the design curve.
    spectral_fit : SpectralFit or None
        How the records' mean spectrum compares with the site's.
    sweep : Sweep
        The displacement against kc / amax. `curve` gives it as a Dataset.
    warnings : tuple of str
        The warnings. Each is a `Message`, with a `code` and `values`.
    defaults : mapping
        Each key that the case left out, with the value that it took.
    case : Case
        The input.
    motions : tuple of records.Record
        The records, already scaled.
    scales : tuple of float
        The factor by which each record was scaled.
    """

    title: str | None
    code: str
    limit_state: str
    amax: float
    allowable: float
    kh: float
    r: float
    beta: float
    method: str
    model: str | None
    statistic: str | float | None
    confidence: float
    targets: tuple[Target, ...]
    codes: tuple[CodeValue, ...]
    fit: Fit | None
    spectral_fit: SpectralFit | None
    sweep: Sweep = field(repr=False, metadata={"json": "curve"})
    warnings: tuple[str, ...]
    defaults: Mapping[str, object]
    case: Case = field(repr=False)
    motions: tuple[Record, ...] = field(repr=False, metadata={"json": False})
    scales: tuple[float, ...] = field(repr=False, metadata={"json": False})

    @property
    def curve(self) -> xr.Dataset:
        """Each record's `displacement` (m) and their statistics, along `ratio` = kc / amax."""
        return self.sweep.dataset()


def calibrate(
    case: Case,
    *,
    allowable: float | str | Sequence[float | str] | None = None,
    motions: Iterable[Record] | None = None,
) -> CalibrateResult:
    """Find the kh at which the design displacement equals the allowable one.

    Parameters
    ----------
    case : Case
        A case whose site gives amax. It needs no wall.
    allowable : float, str or a sequence of them, optional
        One or more displacements above 0, in m or with a unit, as "5 cm". They take the place of
        `displacement.allowable`.
    motions : iterable of records.Record, optional
        Records that take the place of the case's own. They are scaled as the case says, unless
        they come from `select`.

    Returns
    -------
    CalibrateResult
        kh, r and beta for each displacement, beside each code's own values.

    Raises
    ------
    InputError
        If there is no allowable displacement or no amax, if the wall cannot move, or if no kc
        between 0 and amax gives that displacement.

    Notes
    -----
    With d(kc) the design displacement of a block, kh is the root of::

        d(kh) = allowable,  beta = kh / amax,  r = amax / kh

    d is a statistic over the scaled records or, with no records, comes from the empirical laws.

    Examples
    --------
    >>> import seismo
    >>> from seismo.examples import EXAMPLES
    >>> result = seismo.calibrate(seismo.load(EXAMPLES["gravity"]), allowable=["2 cm", "10 cm"])
    >>> [round(target.beta, 2) for target in result.targets]
    [0.52, 0.33]
    """
    with errors_naming_file(case, "calibrate"):
        site, table = case.site.resolved(case.folder), case.displacement
        limits = _allowable_displacements(case, allowable)
        if case.piles:
            raise InputError(
                Message("piled_wall_not_calibrated", "a wall on piles cannot slide, so its r is 1")
            )
        if case.wall and case.wall.is_restrained:
            raise InputError(
                Message(
                    "restrained_wall_not_calibrated",
                    "a restrained or anchored wall cannot move, so its r is 1",
                )
            )
        state = case.seismic.limit_state
        required_amax(
            scaling_target_at(case, site, state), _PURPOSE
        )  # refuse before reading any record
        site, ground_motion, record_set = motion_and_records_at(case, site, state, motions)
        amax = required_amax(ground_motion, _PURPOSE)
        if case.block.model == "tilting":
            record_set = _with_tilting_block(case, site, record_set)
        statistic = statistic_of(table, len(record_set.motions)) if record_set.motions else None
        curve = design_curve(record_set, ground_motion, table)
        curves = sweep(record_set, amax, None if table.law else statistic, curve)
        laws = dict(_law_curves(case, record_set, ground_motion, statistic))
        targets = tuple(_target(limit, curve, curves, laws, amax) for limit in limits)
        cases, code_warnings = cases_by_code(case)
        spectral_fit, fit_warnings = spectral_fit_at(case, site, state, record_set)
        block_warnings = _block_warnings(record_set, targets[0].kh)

    warnings = (
        *site.warnings,
        *ground_motion.warnings,
        *record_set.warnings,
        *_calibration_warnings(case, targets, record_set, statistic, amax),
        *block_warnings,
        *fit_warnings,
        *code_warnings,
    )
    defaults = {key: value for key, value in case.defaults() if key.startswith(_USED_KEYS)}
    if table.statistic is None and statistic is not None:
        defaults["displacement.statistic"] = statistic
    return CalibrateResult(
        title=case.title,
        code=case.code,
        limit_state=ground_motion.limit_state,
        amax=amax,
        allowable=targets[0].allowable,
        kh=targets[0].kh,
        r=targets[0].r,
        beta=targets[0].beta,
        method=table.law or ("newmark" if record_set.motions else "empirical"),
        model=record_set.model if record_set.motions and not table.law else None,
        statistic=statistic,
        confidence=CONFIDENCE,
        targets=targets,
        codes=tuple(_code_value(other, site, limits[0], curve) for other in cases.values()),
        fit=curves.fit(),
        spectral_fit=spectral_fit,
        sweep=curves,
        warnings=warnings,
        defaults=defaults | dict(ground_motion.defaults),
        case=case,
        motions=record_set.motions,
        scales=record_set.scales,
    )


def _allowable_displacements(case: Case, allowable: object) -> Sequence[float]:
    """Return the displacements in the argument `allowable` or, without it, the case's, in m."""
    try:
        limits = allowables(allowable)
    except ValueError as error:
        raise InputError(prefixed(f"allowable = {allowable}", error)) from None
    if limits:
        return limits
    in_case = case.displacement.allowable
    if not in_case:
        raise InputError(
            Message(
                "study_needs_allowable", 'displacement.allowable is missing. Give it, as "5 cm"'
            )
        )
    return in_case if isinstance(in_case, tuple) else (in_case,)


def _with_tilting_block(case: Case, site: Site, record_set: RecordSet) -> RecordSet:
    code, state = CODES[case.code], case.seismic.limit_state
    action = action_at(code, site, structure_class(case).traits(case, None), state, Choices(kh=0.0))
    return tilting_record_set(
        wall_structure(case).tilting_wall(), earthquake(code, action), record_set
    )[0]


def _law_curves(
    case: Case,
    record_set: RecordSet,
    ground_motion: GroundMotionParameters,
    statistic: str | float | None,
) -> Iterator[tuple[str, DisplacementCurve]]:
    """Yield each empirical law's name, and its displacement against kc.

    A law takes each record's own measures, under the same statistic. With no records, it takes
    those of the site.
    """
    table = case.displacement
    measures: list[tuple[float, float, float | None]] = [
        (motion.pga, motion.pgv, motion.destructiveness) for motion in record_set.motions
    ]
    if not measures:
        pgv = table.pgv or ground_motion.vg or 0.0
        measures = [(ground_motion.amax or 0.0, pgv, table.destructiveness)]
    has_destructiveness = all(value not in (None, inf) for _, _, value in measures)

    def displacement(law: str, kc: float) -> float:
        by_record = [empirical.law(law, kc, *values, table.crespellani) for values in measures]
        return summarise(by_record, statistic or "max")

    for name in empirical.LAWS:
        if name != "crespellani" or has_destructiveness:
            yield name, partial(displacement, name)


def _target(
    allowable: float,
    curve: DisplacementCurve,
    curves: Sweep,
    laws: Mapping[str, DisplacementCurve],
    amax: float,
) -> Target:
    kh = calibrated_kh(curve, allowable, amax)
    kc_bounds = (LOWEST_KC_RATIO * amax, (1 - 1e-6) * amax)
    kh_by_law: dict[str, float | None] = dict.fromkeys(empirical.LAWS)
    for name, law_curve in laws.items():
        kc = kc_for(law_curve, allowable, *kc_bounds)
        if kc not in kc_bounds:  # a bound means that the law has no root between them
            kh_by_law[name] = kc
    return Target(
        allowable=allowable,
        kh=kh,
        r=amax / kh,
        beta=kh / amax,
        interval=curves.interval(allowable),
        laws=kh_by_law,
    )


def _code_value(
    case: Case, analysed_site: Site, allowable: float, curve: DisplacementCurve
) -> CodeValue:
    """Return the coefficients of the case's code, with the amplification of `analysed_site`."""
    try:
        site = case.site.resolved(case.folder)
        traits = structure_class(case).traits_with_kc(case, allowable)
        site = replace(site, SS=analysed_site.SS, mean_ratio=analysed_site.mean_ratio)
        action = action_at(CODES[case.code], site, traits, case.seismic.limit_state, Choices())
    except InputError as error:
        return CodeValue(code=case.code, error=message_of(error))
    return CodeValue(
        code=case.code,
        amax=action.amax,
        kh=action.kh,
        r=action.r,
        beta=action.beta,
        displacement=curve(action.kh) if action.kh else None,
        clause=action.clause,
    )


def _block_warnings(record_set: RecordSet, kc: float) -> list[str]:
    """Return the warnings that the case's sliding block gives at this kc."""
    if not (record_set.block and record_set.motions):
        return []
    responses = record_set.slips(np.array([kc]))
    return list(named_once(record_set.motions, [response.warnings for response in responses]))


def _calibration_warnings(
    case: Case,
    targets: Sequence[Target],
    record_set: RecordSet,
    statistic: str | float | None,
    amax: float,
) -> Iterator[str]:
    if case.block.model == "tilting":
        yield Message(
            "calibrated_for_tilting",
            "this kh is for overturning and the top's displacement. Sliding needs a calibration "
            "of its own",
        )
    if case.displacement.law:
        yield Message(
            "calibrated_by_law",
            "kh comes from the empirical law {law}, and not from time histories",
            law=case.displacement.law,
        )
    elif not record_set.motions:
        yield Message(
            "calibrated_without_records",
            "with no records, kh is the largest of those that the empirical laws give",
        )
    if statistic == "max" and len(record_set.motions) > 1:
        yield Message(
            "bootstrap_of_maximum",
            "the resampling (bootstrap) interval of a maximum is too narrow. Use the mean or a "
            "percentile, with more records",
        )
    if isinstance(statistic, float) and statistic < 50:
        yield Message(
            "calibration_below_median",
            "the statistic is below the median: most records would slide further than is allowed",
        )
    least_kh = min(target.laws["richards_elms"] or amax for target in targets)
    if least_kh < empirical.RICHARDS_ELMS_FROM * amax:
        yield Message(
            "calibration_outside_richards_elms",
            "Richards-Elms is outside its range: beta is below {least_beta}",
            least_beta=empirical.RICHARDS_ELMS_FROM,
        )
