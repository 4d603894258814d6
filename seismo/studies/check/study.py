"""`check`: from a case to the action, the checks, kc, the displacement and the verdict."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from records import Record
from seismo.action.displacement import Displacement
from seismo.action.ground_motion import fit_at
from seismo.action.overrides import below_the_code
from seismo.action.provisos import Proviso, texts_of, warnings_of
from seismo.action.record_set import RecordSet, SoilResponse
from seismo.action.situations import DesignBasis, plan_of, reading
from seismo.action.spectral_fit import SpectralFit
from seismo.case.assumptions import AssumptionsTable
from seismo.case.model import Case
from seismo.checks import backfill
from seismo.checks.base import Check
from seismo.checks.concrete import MemberSection, sections
from seismo.checks.critical import Critical, critical_coefficients, with_global
from seismo.checks.displacement import governing, grouped, judged
from seismo.checks.terrain import terrain_of
from seismo.codes.action import Action, earthquake
from seismo.structures import not_checked as unchecked
from seismo.structures import provisos as reliances
from seismo.structures.embedded.model import ITS_ASSUMPTIONS
from seismo.structures.shallow.model import AnyWall, wall_of
from seismo.structures.warnings import cautions, light_weight_bearing, overpulled
from seismo.studies.check.capacity import Capacity, capacity
from seismo.studies.ductility import ONLY_AN_INDEX

AMPLE_BACKFILL = 2.0  # a factor of safety
_OTHER_STUDIES = ("site.damping", "sizing.", "selection.", "risk.")
_OF_A_BASE = (
    *(f"assumptions.{key}" for key in AssumptionsTable.model_fields.keys() - ITS_ASSUMPTIONS),
    "backfill.freeboard",
)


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
    wall: AnyWall = field(repr=False, metadata={"json": False})

    JSON_PROPERTIES = ("provisos",)

    @property
    def provisos(self) -> tuple[str, ...]:
        """Every override that is below the code, and all else that a pass rests on."""
        return texts_of(self.conditions)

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
        return check_structure(case, *wall_of(case), plan_of(case, motions))


def check_structure(
    case: Case,
    wall: AnyWall,
    defaults: Mapping[str, object],
    plan: DesignBasis,
    assess: bool = True,
    every_kc: bool = True,
) -> CheckResult:
    """The study itself. `assess` adds the largest ag, and the records' spectral fit even where
    no displacement is checked on them.

    `every_kc` adds the kc of the mechanisms that outlast sliding, on which no verdict depends.
    """
    action, suite = plan.action, plan.suite
    kv_ratio, sheet = case.assumptions.critical_kv_ratio, plan.structure.embedded
    critical = critical_coefficients(wall, earthquake(plan.code, action), kv_ratio, every_kc)
    if case.assumptions.checks_at_critical:
        plan = replace(plan, kc=critical.sliding)
    tasks = list(plan.tasks(case, wall, plan.situations))
    checks = _listed([task.run() for task in tasks])
    if case.assumptions.global_stability:
        terrain = terrain_of(case, wall)
        defaults = {**defaults, **terrain.defaults}
        critical = with_global(critical, terrain, kv_ratio)

    tilts = list(plan.tilts(case, wall))
    checks += [task.run() for task in tilts if task.table.allowable]
    tilt = tilts[0].movement() if tilts else None
    kc = critical.moving if critical.stands and not plan.structure.restrained else None
    found = judged(case, plan, checks, kc, critical.first)
    runs = found.displacement.runs
    fitted = suite if runs and (assess or found.displacement.allowable) else RecordSet()
    fit, misfit = fit_at(case, plan.site, action.limit_state, fitted)
    provisos = (
        *below_the_code(case, plan),
        *found.provisos,
        *reliances.of_a_wall(case, plan, wall, found.checks),
    )
    warnings = (
        *warnings_of(provisos),
        *cautions(case, plan, wall),
        *plan.warnings,
        *overpulled(checks if case.wall and case.wall.anchors else ()),
        *grouped(found.checks),
        *light_weight_bearing(checks),
        *critical.warnings,
        *suite.warnings,
        *misfit,
        *found.warnings,
        *([ONLY_AN_INDEX] if sheet and found.displacement.design is not None else []),
        *(tilt.warnings if tilt else ()),
    )
    not_checked = list(unchecked.of_a_wall(case, plan, wall, found.checks))
    if runs and not fit:
        not_checked.append("spectral fit")
    used = dict(case.defaults()) | dict(plan.defaults) | dict(defaults) | found.defaults
    idle = _OTHER_STUDIES + ("slope.",) * (not case.assumptions.global_stability)
    idle += _OF_A_BASE * bool(sheet)
    return CheckResult(
        title=case.title,
        code=case.code,
        action=action,
        action_SLD=plan.service,
        checks=found.checks,
        sections=sections(tasks),
        critical=critical,
        capacity=capacity(case, wall, plan) if assess else None,
        displacement=found.displacement,
        displacement_first=found.first_mechanism,
        displacement_SLD=found.displacement_SLD,
        tilt=tilt,
        spectral_fit=fit,
        column=suite.soil,
        conditions=provisos,
        not_checked=tuple(not_checked),
        clauses=plan.code.clauses,
        warnings=tuple(dict.fromkeys(warnings)),
        defaults={key: value for key, value in used.items() if not key.startswith(idle)},
        case=case,
        wall=wall,
    )


def _listed(checks: list[Check]) -> list[Check]:
    """Without the fill's own stability where it is ample, and does not govern."""
    tightest = governing(checks)
    return [
        check
        for check in checks
        if check.name != backfill.NAME or check.factor < AMPLE_BACKFILL or check is tightest
    ]
