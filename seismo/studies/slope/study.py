"""`slope`: the factor of safety, the critical coefficient and the displacement of a slope."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from records import Record
from seismo.action.displacement import Displacement
from seismo.action.ground_motion import fit_at
from seismo.action.overrides import below_the_code, overridden
from seismo.action.provisos import Proviso, texts_of, warnings_of
from seismo.action.record_set import RecordSet, SoilResponse
from seismo.action.situations import OF_THE_MOTION
from seismo.action.spectral_fit import SpectralFit
from seismo.case.keys import changed
from seismo.case.model import Case
from seismo.case.slope import SURFACES
from seismo.checks.base import Check, governing, warnings_of_checks
from seismo.checks.displacement import judged
from seismo.checks.slip_surfaces import Surface, options, situation
from seismo.checks.terrain import Terrain
from seismo.codes.action import Action
from seismo.structures import not_checked as unchecked
from seismo.structures import slope_design_basis_of, wall_or_slope
from seismo.studies.case_errors import reading
from seismo.studies.slope.analysis import MethodResult, analyse_slope, critical_surface
from seismo.studies.slope.provisos import slope_provisos
from walls import slopes

__all__ = ["MethodResult", "SlopeResult", "critical_surface", "slope"]

_TABLES = ("code", "approach", "site.", "seismic.", "slope.", *OF_THE_MOTION)


@dataclass(frozen=True, kw_only=True)
class SlopeResult:
    """All that `slope` found. `factor` to `slices` are those of the tightest combination."""

    title: str | None
    code: str
    passed: bool
    method: str
    factor: float
    required: float
    surface: Surface
    slices: tuple[slopes.Slice, ...] = field(repr=False)
    kc: float | None
    """None for a slope that fails with no earthquake."""
    kc_surface: Surface | None
    methods: tuple[MethodResult, ...]
    """Empty unless all were asked for."""
    action: Action
    action_SLD: Action | None
    checks: tuple[Check, ...]
    displacement: Displacement
    displacement_SLD: Displacement | None
    spectral_fit: SpectralFit | None
    column: SoilResponse | None
    conditions: tuple[Proviso, ...] = field(default=(), repr=False, metadata={"json": False})
    """The `provisos`, each with its subject."""
    not_checked: tuple[str, ...]
    warnings: tuple[str, ...]
    defaults: Mapping[str, object]
    case: Case = field(repr=False)
    terrain: Terrain = field(repr=False, metadata={"json": False})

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
    def tightest(self) -> Check:
        """The check that `surface` belongs to."""
        return next(one for one in self.checks if one.surface is self.surface)

    def factor_map(self) -> slopes.FactorMap:
        """In the tightest combination, the least factor of the circles about each centre."""
        result, check = self.surface.result, self.tightest
        assert check.factors is not None
        own = situation(self.terrain, check.factors, result.kh, result.kv)
        given = self.surface.section, result, result.method, own
        return result.map or slopes.factor_map(*given, **options(self.terrain))


def slope(
    case: Case,
    *,
    method: str | None = None,
    search: str | None = None,
    motions: Iterable[Record] | None = None,
) -> SlopeResult:
    """A case's slope, or the ground around its wall. The keywords take the place of its own keys.

    `method="all"` adds every method's factor and kc.
    """
    with reading(case, "slope"):
        every = str(method).lower() == "all"
        keys: dict[str, object] = {"slope.method": method} if method and not every else {}
        if search:
            keys |= {f"slope.{key}": None for key in SURFACES} | {"slope.search": search}
        case = changed(case, keys)
        if walls_own := case.block.wedge or case.block.model == "tilting":
            case = changed(case, {"block.wedge": None, "block.model": None})
        structure = wall_or_slope(case)
        terrain, plan = structure.ground_model(), slope_design_basis_of(case, motions)
        verifications = [structure.global_verification(design) for design in plan.situations]
        analysis = analyse_slope(case, terrain, verifications, every)
        critical, checks = analysis.critical, list(analysis.checks)
        for index, verification in enumerate(verifications):
            if verification.overdig:  # the analysis is of the planned floor
                checks[index] = verification.run()
        tightest = min(checks, key=lambda one: one.margin)
        kc = critical.result.kh if critical else None
        found = judged(case, plan, checks, kc)
        runs = found.displacement.runs
        state = plan.action.limit_state
        fit, misfit = fit_at(case, plan.site, state, plan.suite if runs else RecordSet())
        provisos = (
            *below_the_code(case, plan),
            *found.provisos,
            *slope_provisos(case, plan, found.checks, analysis.methods),
        )
    not_checked = list(unchecked.of_a_slope(plan, terrain, found.checks))
    if runs and not fit:
        not_checked.append("spectral fit")

    warnings = (
        *warnings_of(provisos),
        *overridden(case, plan),
        *plan.warnings,
        *warnings_of_checks(checks),
        *analysis.warnings,
        *["a wall's wedge and its tilting play no part here: a rigid block slides"] * walls_own,
        *plan.suite.warnings,
        *misfit,
        *found.warnings,
    )
    used = {key: value for key, value in case.defaults() if key.startswith(_TABLES)}
    assert tightest.surface is not None
    return SlopeResult(
        title=case.title,
        code=case.code,
        passed=governing(found.checks).passed,
        method=tightest.surface.result.method,
        factor=tightest.surface.result.factor,
        required=tightest.required,
        surface=tightest.surface,
        slices=tightest.surface.result.slices,
        kc=kc,
        kc_surface=critical,
        methods=analysis.methods,
        action=plan.action,
        action_SLD=plan.service,
        checks=found.checks,
        displacement=found.displacement,
        displacement_SLD=found.displacement_SLD,
        spectral_fit=fit,
        column=plan.suite.soil,
        conditions=provisos,
        not_checked=tuple(not_checked),
        warnings=tuple(dict.fromkeys(warnings)),
        defaults={
            **used,
            **structure.defaults,
            **plan.defaults,
            **terrain.defaults,
            **found.defaults,
        },
        case=case,
        terrain=terrain,
    )
