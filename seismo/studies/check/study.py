"""`check`: from a case to the action, the checks, kc, the displacement and the verdict."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from records import Record
from seismo.action.displacement import Displacement
from seismo.action.ground_motion import fit_at
from seismo.action.overrides import below_the_code, overridden
from seismo.action.provisos import Proviso, texts_of, warnings_of
from seismo.action.record_set import RecordSet, SoilResponse
from seismo.action.situations import DesignBasis
from seismo.action.spectral_fit import SpectralFit
from seismo.case.model import Case
from seismo.checks import backfill
from seismo.checks.base import Check, governing, warnings_of_checks
from seismo.checks.critical import Critical, with_global
from seismo.checks.displacement import judged
from seismo.checks.envelopes import MemberSection, member_sections
from seismo.codes.action import Action, earthquake
from seismo.messages import phrase
from seismo.structures import design_basis_of, wall_structure
from seismo.structures.base import WallStructure
from seismo.structures.warnings import concrete_warnings
from seismo.studies.case_errors import reading
from seismo.studies.check.capacity import Capacity, capacity
from walls.embedded import EmbeddedWall
from walls.model import Wall

AMPLE_BACKFILL = 2.0  # a factor of safety
_OTHER_STUDIES = ("site.damping", "sizing.", "selection.", "risk.")


@dataclass(frozen=True, kw_only=True)
class CheckResult:
    """All that `check` found. `seismo.to_json` writes it and `seismo.plot` draws it."""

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
    """At the kc of a mechanism that yields before the wall slides, if one does."""
    displacement_SLD: Displacement | None
    tilt: Displacement | None
    """The top's, if `[block]` asks for it."""
    spectral_fit: SpectralFit | None
    column: SoilResponse | None
    conditions: tuple[Proviso, ...] = field(default=(), repr=False, metadata={"json": False})
    """The `provisos`, each with its subject."""
    not_checked: tuple[str, ...]
    """What a full design also needs. The verdict says nothing of these."""
    clauses: Mapping[str, str]
    warnings: tuple[str, ...]
    defaults: Mapping[str, object]
    case: Case = field(repr=False)
    wall: Wall | EmbeddedWall = field(repr=False, metadata={"json": False})

    JSON_PROPERTIES = ("provisos",)

    @property
    def provisos(self) -> tuple[str, ...]:
        """Every override that is below the code, and all else that a pass rests on."""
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
    """Check a case's wall. `motions`, if given, take the place of the case's own records."""
    with reading(case, "check"):
        return check_structure(wall_structure(case), design_basis_of(case, motions))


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
    verifications = list(structure.verifications(basis, basis.situations))
    checks = _listed([verification.run() for verification in verifications])

    defaults = {**dict(case.defaults()), **basis.defaults, **structure.defaults}
    unused_keys = (*_OTHER_STUDIES, *structure.UNUSED_KEYS)
    if case.assumptions.global_stability:
        terrain = structure.ground_model()
        defaults.update(terrain.defaults)
        critical = with_global(critical, terrain, case.assumptions.critical_kv_ratio)
    else:
        unused_keys += ("slope.",)

    tilts = structure.tilt_verifications(basis)
    checks += [tilt.run() for tilt in tilts if tilt.table.allowable]
    tilt = tilts[0].movement() if tilts else None
    can_move = critical.stands and not basis.traits.restrained
    outcome = judged(case, basis, checks, critical.moving if can_move else None, critical.first)
    displacement = outcome.displacement
    defaults.update(outcome.defaults)

    needs_fit = displacement.runs and (assess or displacement.allowable)
    fitted_records = basis.suite if needs_fit else RecordSet()
    fit, fit_warnings = fit_at(case, basis.site, action.limit_state, fitted_records)
    not_checked = list(structure.not_checked(basis, outcome.checks))
    if displacement.runs and not fit:
        not_checked.append(phrase("spectral fit"))
    provisos = (
        *below_the_code(case, basis),
        *outcome.provisos,
        *structure.provisos(basis, outcome.checks),
    )
    warnings = [
        *warnings_of(provisos),
        *overridden(case, basis),
        *concrete_warnings(case, basis),
        *structure.input_warnings(basis),
        *basis.warnings,
        *warnings_of_checks(outcome.checks),
        *structure.result_warnings(checks),
        *critical.warnings,
        *basis.suite.warnings,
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
        column=basis.suite.soil,
        conditions=provisos,
        not_checked=tuple(not_checked),
        clauses=basis.code.clauses,
        warnings=tuple(dict.fromkeys(warnings)),
        defaults={key: value for key, value in defaults.items() if not key.startswith(unused_keys)},
        case=case,
        wall=structure.wall,
    )


def _listed(checks: list[Check]) -> list[Check]:
    """Without the fill's own stability where it is ample, and does not govern."""
    tightest = governing(checks)
    return [
        check
        for check in checks
        if check.name != backfill.NAME or check.factor < AMPLE_BACKFILL or check is tightest
    ]
