"""`compare`: one wall and one site under each code, and the wall that each code would build."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import nan
from typing import TYPE_CHECKING, Any

from records import Record
from seismo.action.calibration import DisplacementCurve, design_curve
from seismo.action.displacement import statistic_of
from seismo.action.record_set import RecordSet
from seismo.action.records import PreparedRecords, are_selected, prepared_records
from seismo.action.site import SiteMotionAndRecords, scaling_target_at, spectral_fit_at
from seismo.action.site_response import motion_and_records_at
from seismo.action.situations import SERVICE, DesignBasis
from seismo.action.spectral_fit import SpectralFit
from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.codes import CODES
from seismo.codes.action import Action, earthquake
from seismo.errors import InputError
from seismo.messages import Message, is_message, joined, message_of, phrase, prefixed
from seismo.structures import design_basis_of, required_sizing_grid, wall_class, wall_structure
from seismo.structures import not_checked as unchecked
from seismo.structures.base import WallStructure
from seismo.structures.sizing_grid import SizingGrid
from seismo.studies.case_errors import errors_naming_file
from seismo.studies.cases_by_code import cases_by_code
from seismo.studies.check.study import check_structure
from seismo.studies.size.minimum_section import minimum_section

if TYPE_CHECKING:
    import xarray as xr

_ACTION_UNITS = {"amax": "g", "r": "1", "kh": "g", "kv": "g"}
_WALL_UNITS = {"area": "m2", "base": "m", "kc": "g", "displacement": "m"}
# These errors advise a kh of the case's own, which a comparison would ignore.
_ERRORS_ADVISING_OVERRIDE = ("no_kh_without_site", "no_kh_from_code")


@dataclass(frozen=True, kw_only=True)
class CodeWall:
    """The minimum wall that a code's pseudo-static checks allow, and how it would perform."""

    wall: Mapping[str, Any] | None
    """None where no wall within the limits passes. The `nearest` then fails `governing`."""
    area: float | None = None
    base: float | None = None
    kc: float | None = None
    displacement: float | None = None
    nearest: Mapping[str, Any] | None = None
    governing: Check | None


@dataclass(frozen=True, kw_only=True)
class CodeResult:
    """The result under one code. With an `error`, the code cannot apply and the rest is empty."""

    code: str
    action: Action | None = None
    thrust: float | None = None
    """The seismic thrust of the earth and its loads, with no partial factors, kN/m."""
    checks: tuple[Check, ...] = ()
    passed: bool | None = None
    """None where the wall was not checked."""
    provisos: tuple[str, ...] = ()
    sized: CodeWall | None = None
    error: str | None = None
    warnings: tuple[str, ...] = ()

    @property
    def tightest(self) -> dict[str, Check]:
        """Each check, by its label, in the combination of least margin."""
        by_label: dict[str, Check] = {}
        for check in self.checks:
            label = check.label
            if label not in by_label or check.margin < by_label[label].margin:
                by_label[label] = check
        return by_label


@dataclass(frozen=True, kw_only=True)
class CompareResult:
    """The result of `compare`.

    Attributes
    ----------
    title : str or None
        The case's title.
    codes : tuple of CodeResult
        For each code: the `action`, the `checks` of the case's wall, and the minimum wall
        (`sized`); or the `error` that says why it cannot apply.
    amax : float or None
        The peak acceleration, g, of the one earthquake used for every sized wall's displacement.
    statistic : str, float or None
        What is taken over the records: "mean", "median", "max" or a percentile.
    records : tuple of str
        The names of the records.
    spectral_fit : SpectralFit or None
        How the records' mean spectrum compares with the site's.
    not_checked : tuple of str
        What a full design also needs. The verdicts say nothing of these.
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
    scaled_to_each_code : bool
        False where the records have factors of their own, which hold under every code.
    """

    title: str | None
    codes: tuple[CodeResult, ...]
    amax: float | None
    statistic: str | float | None
    records: tuple[str, ...]
    spectral_fit: SpectralFit | None
    not_checked: tuple[str, ...]
    warnings: tuple[str, ...]
    defaults: Mapping[str, object]
    case: Case = field(repr=False)
    motions: tuple[Record, ...] = field(repr=False, metadata={"json": False})
    scales: tuple[float, ...] = field(repr=False, metadata={"json": False})
    scaled_to_each_code: bool = field(default=False, metadata={"json": False})

    @property
    def dataset(self) -> xr.Dataset:
        """The numbers by `code`, and `margins` by `check` too. What does not exist is NaN."""
        import xarray as xr

        def by_code(owners: Sequence[object], name: str, unit: str) -> tuple[object, ...]:
            values = [getattr(owner, name, None) for owner in owners]
            numbers = [nan if value is None else float(value) for value in values]
            return "code", numbers, {"units": unit}

        actions = [result.action for result in self.codes]
        walls = [result.sized for result in self.codes]
        rows = [result.tightest for result in self.codes]
        labels = list(dict.fromkeys(str(label) for row in rows[::-1] for label in row))
        margins = [[row[label].margin if label in row else nan for label in labels] for row in rows]
        return xr.Dataset(
            {
                **{name: by_code(actions, name, unit) for name, unit in _ACTION_UNITS.items()},
                "thrust": by_code(self.codes, "thrust", "kN/m"),
                "margins": (("code", "check"), margins, {"units": "1"}),
                "passed": by_code(self.codes, "passed", "1"),
                **{name: by_code(walls, name, unit) for name, unit in _WALL_UNITS.items()},
            },
            coords={"code": [result.code for result in self.codes], "check": labels},
        )


def compare(case: Case, *, motions: Iterable[Record] | None = None) -> CompareResult:
    """Check one wall under each design code, and find the minimum wall that each code allows.

    Parameters
    ----------
    case : Case
        A case with a wall and a site. A wall that lacks some sizes is only sized, and one of a
        type that cannot be sized is only checked.
    motions : iterable of records.Record, optional
        Records that take the place of the case's own. They are scaled as the case says, unless
        they come from `select`.

    Returns
    -------
    CompareResult
        One result for each code. A code that cannot apply has an `error`, and stops no other.

    Raises
    ------
    InputError
        If the case has an error that is not specific to a code, or if no code can apply.

    Notes
    -----
    Each code takes its own coefficients and factors, whatever `[seismic]` and `[factors]` say.
    The displacements of the minimum walls are all found under one earthquake: that of the case's
    own code or, if it gives no amax, that of NTC 2018.

    Examples
    --------
    >>> import seismo
    >>> from seismo.examples import EXAMPLES
    >>> case = seismo.load(EXAMPLES["gravity"])
    >>> result = seismo.compare(seismo.changed(case, {"assumptions.global_stability": False}))
    >>> kh = result.dataset["kh"]
    >>> round(kh.sel(code="ntc2008").item(), 3), round(kh.sel(code="ntc2018").item(), 3)
    (0.09, 0.11)
    """
    with errors_naming_file(case, "compare"):
        if case.sizing.method == "pisanu":
            raise InputError(
                Message(
                    "pisanu_cannot_be_compared",
                    'sizing.method = "pisanu" follows no code. Remove [sizing]',
                )
            )
        cases, input_warnings = cases_by_code(case)
        grid = wall_class(case).sizing_grid(case) if case.wall else required_sizing_grid(case)
        # Raise the errors in the wall and in [displacement] now, or each code would report them.
        if case.wall and not case.wall.missing_sizes():
            wall_structure(case)
        case.displacement.limit()

        loaded_motions = prepared_records(case, motions)
        table = case.displacement
        amax, record_set, curve, fit = None, RecordSet(), None, None
        fit_warnings: tuple[str, ...] = ()
        common_earthquake = _common_earthquake(case, cases, loaded_motions)
        if common_earthquake:
            source_case, (site, ground_motion, record_set) = common_earthquake
            amax = ground_motion.amax
            fit, fit_warnings = spectral_fit_at(
                source_case, site, case.seismic.limit_state, record_set
            )
            if record_set.motions or table.pgv or ground_motion.vg or table.law:
                curve = design_curve(record_set, ground_motion, table)
        results = [_code_result(other, grid, loaded_motions, curve) for other in cases.values()]
        if all(result.error for result in results):
            raise InputError(
                Message(
                    "no_code_can_apply",
                    "no code can apply. Under {code}: {reason}",
                    code=CODES[results[-1].code].name,
                    reason=results[-1].error,
                )
            )

    warnings = [*input_warnings, *record_set.warnings, *fit_warnings]
    if grid is None:
        warnings.append(
            Message(
                "comparison_without_sizing",
                "no wall is sized: only a gravity, cantilever or embedded wall can be",
            )
        )
    elif curve is None:
        warnings.append(
            Message(
                "comparison_without_displacement",
                "the sized walls have no displacement: that needs records, or amax and vg",
            )
        )
    warnings += _code_warnings(results, warnings)
    defaults = {
        key: value
        for key, value in case.defaults()
        if key not in ("code", "site.damping") and not key.startswith(("selection.", "risk."))
    }
    if grid is not None:
        defaults.update(grid.defaults)
    all_checks = [check for result in results for check in result.checks]
    is_scaled_to_site = case.records.scale in ("pga", "spectrum")
    return CompareResult(
        title=case.title,
        codes=tuple(results),
        amax=amax,
        statistic=statistic_of(table, len(record_set.motions)) if record_set.motions else None,
        records=tuple(motion.name for motion in record_set.motions),
        spectral_fit=fit,
        not_checked=tuple(_not_checked(case, all_checks)),
        warnings=tuple(warnings),
        defaults=defaults,
        case=case,
        motions=record_set.motions,
        scales=record_set.scales,
        scaled_to_each_code=is_scaled_to_site and not are_selected(loaded_motions or ()),
    )


def _common_earthquake(
    case: Case, cases: Mapping[str, Case], motions: PreparedRecords | None
) -> tuple[Case, SiteMotionAndRecords] | None:
    """Return the one earthquake for all the sized walls, after the case that gives it.

    It is that of the case's own code or, if that has no amax, of the newest code that has one.
    """
    state = case.seismic.limit_state
    for code in dict.fromkeys((case.code, "ntc2018", *cases)):
        if code not in cases:
            continue
        code_case = cases[code]
        site = code_case.site.resolved(case.folder)
        try:
            ground_motion = scaling_target_at(code_case, site, state)
        except InputError:
            continue  # that code's own result gives the error
        if ground_motion.amax is not None:
            return code_case, motion_and_records_at(code_case, site, state, motions)
    return None


def _code_result(
    case: Case,
    grid: SizingGrid | None,
    motions: PreparedRecords | None,
    curve: DisplacementCurve | None,
) -> CodeResult:
    """Check the case's wall, if it has all its sizes, and size one, if there is a `grid`."""
    result = CodeResult(code=case.code)
    try:
        if case.wall and not case.wall.missing_sizes():
            structure = wall_structure(case)
            basis = design_basis_of(case, motions)
            checked = check_structure(structure, basis, assess=False)
            result = replace(
                result,
                action=checked.action,
                thrust=_earth_thrust(structure, basis),
                checks=checked.checks,
                passed=checked.passed,
                provisos=checked.provisos,
                warnings=checked.warnings,
            )
        if grid is None:
            return result
        return _with_minimum_wall(result, case, grid, motions, curve)
    except InputError as error:
        return CodeResult(code=case.code, error=_without_advice_to_override(message_of(error)))


def _without_advice_to_override(message: str) -> str:
    if is_message(message) and message.code in _ERRORS_ADVISING_OVERRIDE:
        reason: str = message.values["reason"]
        return reason
    return message


def _with_minimum_wall(
    result: CodeResult,
    case: Case,
    grid: SizingGrid,
    motions: PreparedRecords | None,
    curve: DisplacementCurve | None,
) -> CodeResult:
    minimum = minimum_section(case, grid, motions, "code")
    basis = minimum.basis
    governing = minimum.governing.verification.run() if minimum.governing else None
    result = replace(result, action=result.action or basis.action)
    warnings = list(result.warnings or basis.warnings)
    if not minimum.passes:
        sized = CodeWall(wall=None, nearest=minimum.wall_keys, governing=governing)
        return replace(result, sized=sized, warnings=tuple(warnings))
    critical = minimum.structure.critical_coefficients(earthquake(basis.code, basis.action))
    can_move, kc = critical.stands and not basis.traits.restrained, critical.moving
    sized = CodeWall(
        wall=minimum.wall_keys,
        area=minimum.area,
        base=minimum.structure.base_width(),
        kc=kc,
        displacement=curve(kc) if curve and kc and can_move else None,
        governing=governing,
    )
    warnings += [prefixed(phrase("its minimum wall"), warning) for warning in critical.warnings]
    return replace(result, sized=sized, warnings=tuple(warnings))


def _earth_thrust(structure: WallStructure, basis: DesignBasis) -> float | None:
    """Return the characteristic thrust in kN/m, for the worse sign of kv."""
    if not basis.action.shakes:
        return structure.earth_thrust([None])
    coefficients = earthquake(basis.code, basis.action)
    return structure.earth_thrust([coefficients, replace(coefficients, kv=-coefficients.kv)])


def _code_warnings(results: Sequence[CodeResult], already_given: Sequence[str]) -> list[str]:
    """Return each warning of the codes once, after their names unless every code gives it."""
    names_by_warning: dict[str, list[str]] = {}
    for result in results:
        texts = result.warnings
        if result.error:
            texts = (Message("code_cannot_apply", "cannot apply: {reason}", reason=result.error),)
        for text in texts:
            names_by_warning.setdefault(text, []).append(CODES[result.code].name)
    applied_count = sum(result.error is None for result in results)
    warnings = []
    for text, names in names_by_warning.items():
        if text not in already_given:
            is_common = applied_count > 1 and len(names) == applied_count
            warnings.append(text if is_common else prefixed(joined(names), text))
    return warnings


def _not_checked(case: Case, checks: Sequence[Check]) -> Iterator[str]:
    """Yield what a full design also needs, given the checks that were run under any code."""
    limit_states = {check.limit_state for check in checks}
    if not case.assumptions.global_stability:
        yield phrase("global stability")
    if checks and not limit_states & {"SLV", "SLC"}:
        yield "SLV"
    if SERVICE not in limit_states:
        yield SERVICE
    yield from unchecked.drainage(case)
    yield from wall_class(case).members_not_checked(case, checks)
