"""`check`: from a case to the action, the checks, kc, the displacement and the verdict."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from records import Record
from seismo.action.displacement import Displacement
from seismo.action.overrides import override_provisos, override_warnings
from seismo.action.provisos import Proviso, texts_of, warnings_of
from seismo.action.record_set import RecordSet, SoilResponse
from seismo.action.site import spectral_fit_at
from seismo.action.situations import DesignBasis
from seismo.action.spectral_fit import SpectralFit
from seismo.case.model import Case
from seismo.checks import backfill
from seismo.checks.base import Check, governing, warnings_of_checks
from seismo.checks.conditional import applicable
from seismo.checks.critical import Critical, with_global_stability
from seismo.checks.displacement import with_displacement_checks
from seismo.checks.envelopes import MemberSection, member_sections
from seismo.checks.reinforcement import failed_choices, require_bars_chosen
from seismo.codes.action import Action, earthquake
from seismo.messages import phrase
from seismo.structures import design_basis_of, wall_structure
from seismo.structures.base import WallStructure
from seismo.structures.own_results import OwnResults
from seismo.structures.warnings import concrete_warnings
from seismo.studies.case_errors import errors_naming_file
from seismo.studies.check.capacity import Capacity, capacity
from walls.embedded import EmbeddedWall
from walls.model import Wall

AMPLE_BACKFILL = 2.0  # a factor of safety
_OTHER_STUDIES = ("site.damping", "sizing.", "selection.", "risk.")


@dataclass(frozen=True, kw_only=True)
class CheckResult:
    """The result of `check`. `seismo.to_json` writes it and `seismo.plot` draws it.

    Attributes
    ----------
    title : str or None
        The case's title.
    code : str
        The design code, such as "ntc2018".
    action : Action
        The seismic action at the case's limit state: `amax` (g), `kh`, `kv` and their source.
    action_SLD : Action or None
        The action at SLD, where the code checks it too and the site gives it.
    checks : tuple of Check
        Each check in each combination, with its `resistance`, `demand`, `factor` and `margin`.
    sections : tuple of MemberSection
        The design forces along the wall's members.
    critical : Critical
        The critical coefficient kc of each mechanism.
    capacity : Capacity or None
        The largest ag and kh that the wall passes. None with no earthquake or a calibrated kh.
    displacement : Displacement
        The permanent displacement, m, under each record and by the empirical laws.
    displacement_first : Displacement or None
        The same at the kc of a mechanism that yields before the wall slides, if one does.
    displacement_SLD : Displacement or None
        The same at SLD, if the case gives `displacement.allowable_SLD`.
    tilt : Displacement or None
        The displacement of the top by tilting, m, if `[block]` asks for it.
    spectral_fit : SpectralFit or None
        How the records' mean spectrum compares with the site's.
    column : SoilResponse or None
        The response of the soil column, if the case has `[column]`.
    own : OwnResults or None
        What the type of wall adds, such as `stages`, `envelopes` and `pushover`. In the JSON,
        these are at the top level.
    conditions : tuple of Proviso
        The `provisos`, each with its subject.
    not_checked : tuple of str
        What a full design also needs. The verdict says nothing of these.
    clauses : mapping
        The code's clause for each subject.
    warnings : tuple of str
        The warnings. Each is a `Message`, with a `code` and `values`.
    defaults : mapping
        Each key that the case left out, with the value that it took.
    case : Case
        The input.
    wall : Wall or EmbeddedWall
        The mechanical model of the wall.
    """

    title: str | None
    code: str
    action: Action
    action_SLD: Action | None
    checks: tuple[Check, ...]
    sections: tuple[MemberSection, ...] = field(repr=False)
    critical: Critical
    capacity: Capacity | None
    displacement: Displacement
    displacement_first: Displacement | None = None
    displacement_SLD: Displacement | None
    tilt: Displacement | None
    spectral_fit: SpectralFit | None
    column: SoilResponse | None
    own: OwnResults | None = field(default=None, repr=False, metadata={"json": "*"})
    conditions: tuple[Proviso, ...] = field(default=(), repr=False, metadata={"json": False})
    not_checked: tuple[str, ...]
    clauses: Mapping[str, str]
    warnings: tuple[str, ...]
    defaults: Mapping[str, object]
    case: Case = field(repr=False)
    wall: Wall | EmbeddedWall = field(repr=False, metadata={"json": False})

    JSON_PROPERTIES = ("provisos",)

    @property
    def provisos(self) -> tuple[str, ...]:
        """The assumptions on which a pass rests, with each override that is below the code."""
        return texts_of(self.conditions)

    @property
    def structure(self) -> WallStructure:
        """The structure that was checked."""
        return wall_structure(self.case)

    @property
    def governing(self) -> Check:
        """The check of least margin, among those that decide the verdict."""
        return governing(self.checks)

    @property
    def passed(self) -> bool:
        """Whether every check passes, apart from one that another has replaced."""
        return self.governing.passed


def check(case: Case, *, motions: Iterable[Record] | None = None) -> CheckResult:
    """Check a wall: its pseudo-static checks, its critical coefficient and its displacement.

    Parameters
    ----------
    case : Case
        A case with a `[wall]` that has all its sizes, as `load` or `changed` returns it.
    motions : iterable of records.Record, optional
        Records that take the place of the case's own. They are scaled as the case says, unless
        they come from `select`.

    Returns
    -------
    CheckResult
        The action, the checks, kc, the displacement and the verdict (`passed`). A wall that
        fails raises no error.

    Raises
    ------
    InputError
        If an input is missing, out of range or in conflict with another.

    Notes
    -----
    A check passes if its factor F = R / E reaches the code's resistance factor. Its margin is
    F / required - 1. Read `provisos` and `not_checked` together with the verdict.

    Examples
    --------
    >>> import seismo
    >>> from seismo.examples import EXAMPLES
    >>> result = seismo.check(seismo.load(EXAMPLES["cantilever"]))
    >>> result.passed, result.governing.label
    (True, 'seismic sliding')
    >>> round(result.action.kh, 3), round(result.critical.sliding, 3)
    (0.127, 0.154)
    """
    with errors_naming_file(case, "check"):
        result = check_structure(wall_structure(case), design_basis_of(case, motions))
        require_bars_chosen(result.checks)
        return result


def check_structure(
    structure: WallStructure, basis: DesignBasis, assess: bool = True, every_kc: bool = True
) -> CheckResult:
    """Run the checks, find kc and the displacement, and give the verdict.

    `assess` adds the largest ag, and the records' spectral fit even where no displacement is
    checked on them. `every_kc` adds the kc of the mechanisms that yield after sliding, on which
    no verdict depends.
    """
    case, action = structure.case, basis.action
    critical = structure.critical_coefficients(earthquake(basis.code, action), every_kc)
    if case.assumptions.checks_at_critical:
        basis = replace(basis, kc=critical.sliding)
    verifications = applicable(structure.verifications(basis, basis.situations))
    checks = _without_ample_backfill([verification.run() for verification in verifications])

    defaults = {**dict(case.defaults()), **basis.defaults, **structure.defaults}
    unused_keys = (*_OTHER_STUDIES, *structure.UNUSED_KEYS)
    if case.assumptions.global_stability:
        terrain = structure.ground_model()
        defaults.update(terrain.defaults)
        critical = with_global_stability(critical, terrain, case.assumptions.critical_kv_ratio)
    else:
        unused_keys += ("slope.",)

    tilts = structure.tilt_verifications(basis)
    checks += [tilt.run() for tilt in tilts if tilt.table.allowable]
    tilt = tilts[0].movement() if tilts else None
    can_move = critical.stands and not basis.traits.restrained
    outcome = with_displacement_checks(
        case, basis, checks, critical.moving if can_move else None, critical.first
    )
    displacement = outcome.displacement
    defaults.update(outcome.defaults)

    needs_fit = displacement.runs and (assess or displacement.allowable)
    fitted_records = basis.record_set if needs_fit else RecordSet()
    fit, fit_warnings = spectral_fit_at(case, basis.site, action.limit_state, fitted_records)
    not_checked = list(structure.not_checked(basis, outcome.checks))
    if displacement.runs and not fit:
        not_checked.append(phrase("spectral fit"))
    provisos = (
        *override_provisos(case, basis),
        *outcome.provisos,
        *structure.provisos(basis, outcome.checks),
    )
    warnings = [
        *warnings_of(provisos),
        *override_warnings(case, basis),
        *concrete_warnings(case, basis),
        *structure.input_warnings(basis),
        *basis.warnings,
        *failed_choices(checks),
        *warnings_of_checks(outcome.checks),
        *structure.result_warnings(checks),
        *critical.warnings,
        *basis.record_set.warnings,
        *fit_warnings,
        *outcome.warnings,
    ]
    if displacement.design is not None:
        warnings += structure.DISPLACEMENT_WARNINGS
    if tilt:
        warnings += tilt.warnings
    return CheckResult(
        title=case.title,
        code=case.code,
        action=action,
        action_SLD=basis.service,
        checks=outcome.checks,
        sections=member_sections(verifications),
        critical=critical,
        capacity=capacity(structure, basis) if assess else None,
        displacement=displacement,
        displacement_first=outcome.first_mechanism,
        displacement_SLD=outcome.displacement_SLD,
        tilt=tilt,
        spectral_fit=fit,
        column=basis.record_set.soil,
        own=structure.own_results(basis),
        conditions=provisos,
        not_checked=tuple(not_checked),
        clauses=basis.code.clauses,
        warnings=tuple(dict.fromkeys(warnings)),
        defaults={key: value for key, value in defaults.items() if not key.startswith(unused_keys)},
        case=case,
        wall=structure.wall,
    )


def _without_ample_backfill(checks: list[Check]) -> list[Check]:
    """Drop the check of the backfill's own stability where it is ample and does not govern."""
    tightest = governing(checks)
    return [
        check
        for check in checks
        if check.name != backfill.NAME or check.factor < AMPLE_BACKFILL or check is tightest
    ]
