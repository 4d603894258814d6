"""`calibrate`: the kh that an allowable displacement asks for, beside each code's."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import inf
from typing import TYPE_CHECKING

import numpy as np

from records import Record
from seismo.action.calibration import LOWEST, Curve, amax_of, calibrated_kh, design_curve, kc_for
from seismo.action.displacement import statistic_of, summarise
from seismo.action.ground_motion import fit_at, ground_of, input_shaking
from seismo.action.record_set import RecordSet
from seismo.action.situations import OF_THE_MOTION, action_at
from seismo.action.spectral_fit import SpectralFit
from seismo.case.displacement import allowables
from seismo.case.model import Case
from seismo.checks.tilt import tilting
from seismo.codes import CODES
from seismo.codes.action import Choices, earthquake
from seismo.codes.base import GroundMotionParameters, Site
from seismo.errors import InputError
from seismo.sliding import empirical
from seismo.sliding.motions import named_once
from seismo.structures import structure_class, wall_structure
from seismo.studies.calibrate.sweep import CONFIDENCE, Fit, Sweep, sweep
from seismo.studies.case_errors import reading
from seismo.studies.cases_by_code import cases_by_code

if TYPE_CHECKING:
    import xarray as xr


@dataclass(frozen=True, kw_only=True)
class Target:
    """One allowable displacement (m), and the kh that gives it: kh = beta amax = amax / r."""

    allowable: float
    kh: float
    r: float
    beta: float
    interval: tuple[float, float] | None
    """On kh, from resampling the records. None with fewer than two."""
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
    """All that `calibrate` found. `allowable`, `kh`, `r` and `beta` are the first target's."""

    title: str | None
    code: str
    limit_state: str
    amax: float
    allowable: float
    kh: float
    r: float
    beta: float
    method: str
    """`newmark`, the case's law or, with neither, `empirical`: the largest of the laws."""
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
    """Already scaled, by `scales`."""
    scales: tuple[float, ...] = field(repr=False, metadata={"json": False})

    @property
    def curve(self) -> xr.Dataset:
        """Along `ratio` = kc / amax: each record's `displacement`, and their statistics."""
        return self.sweep.dataset()


def calibrate(
    case: Case,
    *,
    allowable: float | str | Sequence[float | str] | None = None,
    motions: Iterable[Record] | None = None,
) -> CalibrateResult:
    """The site's own kh. `allowable` (m) and `motions` take the place of the case's."""
    with reading(case, "calibrate"):
        site, table = case.site.resolved(case.folder), case.displacement
        try:
            limits = allowables(allowable)
        except ValueError as error:
            raise InputError(f"allowable = {allowable}: {error}") from None
        if not limits and table.allowable:
            limits = table.allowable if isinstance(table.allowable, tuple) else (table.allowable,)
        if not limits:
            raise InputError('displacement.allowable is missing. Give it, as "5 cm"')
        if case.wall and case.wall.is_restrained:
            raise InputError("a restrained or anchored wall cannot move, so its r is 1")
        state = case.seismic.limit_state
        amax_of(input_shaking(case, site, state), "calibration")
        site, shaking, suite = ground_of(case, site, state, motions)
        amax = amax_of(shaking, "calibration")
        if case.block.model == "tilting":
            suite = _tilting(case, site, suite)
        statistic = statistic_of(table, len(suite.motions)) if suite.motions else None
        design = design_curve(suite, shaking, table)
        curves = sweep(suite, amax, None if table.law else statistic, design)
        laws = dict(_laws(case, suite, shaking, statistic))
        targets = tuple(_target(limit, design, curves, laws, amax) for limit in limits)
        others, notes = cases_by_code(case)
        spectral, misfit = fit_at(case, site, state, suite)
        slips = suite.slips(np.array([targets[0].kh])) if suite.block and suite.motions else []

    warnings = (
        *site.warnings,
        *shaking.warnings,
        *suite.warnings,
        *_doubts(case, targets, suite, statistic, amax),
        *named_once(suite.motions[: len(slips)], [slip.warnings for slip in slips]),
        *misfit,
        *notes,
    )
    used = {key: value for key, value in case.defaults() if key.startswith(_TABLES)}
    if table.statistic is None and statistic is not None:
        used["displacement.statistic"] = statistic
    return CalibrateResult(
        title=case.title,
        code=case.code,
        limit_state=shaking.limit_state,
        amax=amax,
        **{key: getattr(targets[0], key) for key in ("allowable", "kh", "r", "beta")},
        method=table.law or ("newmark" if suite.motions else "empirical"),
        model=suite.model if suite.motions and not table.law else None,
        statistic=statistic,
        confidence=CONFIDENCE,
        targets=targets,
        codes=tuple(_code_value(other, site, limits[0], design) for other in others.values()),
        fit=curves.fit(),
        spectral_fit=spectral,
        sweep=curves,
        warnings=warnings,
        defaults=used | dict(shaking.defaults),
        case=case,
        motions=suite.motions,
        scales=suite.scales,
    )


_TABLES = ("code", "seismic.", *OF_THE_MOTION)


def _tilting(case: Case, site: Site, suite: RecordSet) -> RecordSet:
    code, state = CODES[case.code], case.seismic.limit_state
    action = action_at(code, site, structure_class(case).traits(case, None), state, Choices(kh=0.0))
    return tilting(wall_structure(case).tilting_wall(), earthquake(code, action), suite)[0]


def _laws(
    case: Case, suite: RecordSet, shaking: GroundMotionParameters, statistic: str | float | None
) -> Iterator[tuple[str, Curve]]:
    """Each law's displacement, by the same statistic over the records' own measures."""
    table = case.displacement
    measures: list[tuple[float, float, float | None]] = [
        (one.pga, one.pgv, one.destructiveness) for one in suite.motions
    ] or [(shaking.amax or 0.0, table.pgv or shaking.vg or 0.0, table.destructiveness)]
    for name in empirical.LAWS:
        if name != "crespellani" or all(one[2] not in (None, inf) for one in measures):

            def curve(kc: float, name: str = name) -> float:
                found = [empirical.law(name, kc, *one, table.crespellani) for one in measures]
                return summarise(found, statistic or "max")

            yield name, curve


def _target(
    limit: float, design: Curve, curves: Sweep, laws: Mapping[str, Curve], amax: float
) -> Target:
    kh, ends = calibrated_kh(design, limit, amax), (LOWEST * amax, (1 - 1e-6) * amax)
    by_law = {name: kc_for(curve, limit, *ends) for name, curve in laws.items()}
    return Target(
        allowable=limit,
        kh=kh,
        r=amax / kh,
        beta=kh / amax,
        interval=curves.interval(limit),
        laws={
            name: None if by_law.get(name) in ends else by_law.get(name) for name in empirical.LAWS
        },
    )


def _code_value(case: Case, found: Site, allowable: float, design: Curve) -> CodeValue:
    try:
        site, structure = (
            case.site.resolved(case.folder),
            structure_class(case).traits_with_kc(case, allowable),
        )
        site = replace(site, SS=found.SS, mean_ratio=found.mean_ratio)
        action = action_at(CODES[case.code], site, structure, case.seismic.limit_state, Choices())
    except InputError as error:
        return CodeValue(code=case.code, error=str(error))
    own = {key: getattr(action, key) for key in ("amax", "kh", "r", "beta", "clause")}
    return CodeValue(code=case.code, **own, displacement=design(action.kh) if action.kh else None)


def _doubts(
    case: Case,
    targets: Sequence[Target],
    suite: RecordSet,
    statistic: str | float | None,
    amax: float,
) -> Iterator[str]:
    if case.block.model == "tilting":
        yield "this kh is for overturning and the top's displacement: sliding needs its own"
    if law := case.displacement.law:
        yield f"kh comes from the empirical law {law}, and not from time histories"
    elif not suite.motions:
        yield "with no records, kh is the largest that the empirical laws ask for"
    if statistic == "max" and len(suite.motions) > 1:
        yield "resampling finds no record worse than the worst: the interval understates the doubt"
    if isinstance(statistic, float) and statistic < 50:
        yield "the statistic is below the median: most records would slide further than is allowed"
    envelope = (target.laws["richards_elms"] or amax for target in targets)
    if min(envelope) < empirical.RICHARDS_ELMS_FROM * amax:
        yield f"Richards-Elms is outside its range: beta is below {empirical.RICHARDS_ELMS_FROM}"
