"""`slope`: the factor of safety, the critical coefficient and the displacement of a slope."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from records import Record
from seismo.action.displacement import Displacement
from seismo.action.overrides import override_provisos, override_warnings
from seismo.action.provisos import Proviso, texts_of, warnings_of
from seismo.action.record_set import RecordSet, SoilResponse
from seismo.action.site import spectral_fit_at
from seismo.action.situations import MOTION_KEY_PREFIXES
from seismo.action.spectral_fit import SpectralFit
from seismo.case.keys import changed
from seismo.case.model import Case
from seismo.case.slope import SURFACES
from seismo.checks.base import Check, governing, warnings_of_checks
from seismo.checks.displacement import with_displacement_checks
from seismo.checks.slip_surfaces import Surface, analysis_options, slope_situation
from seismo.checks.terrain import Terrain
from seismo.codes.action import Action
from seismo.messages import Message, phrase
from seismo.structures import not_checked as unchecked
from seismo.structures import slope_design_basis_of, wall_or_slope
from seismo.studies.case_errors import errors_naming_file
from seismo.studies.slope.analysis import MethodResult, analyse_slope, critical_surface
from seismo.studies.slope.provisos import slope_provisos
from walls import slopes

__all__ = ["MethodResult", "SlopeResult", "critical_surface", "slope"]

_USED_KEYS = ("code", "approach", "site.", "seismic.", "slope.", *MOTION_KEY_PREFIXES)
_WALL_BLOCK_IGNORED = Message(
    "slope_ignores_wall_block",
    "a wall's wedge and its tilting play no part here: the slope slides as a rigid block",
)


@dataclass(frozen=True, kw_only=True)
class SlopeResult:
    """The result of `slope`.

    Attributes
    ----------
    title : str or None
        The case's title.
    code : str
        The design code, such as "ntc2018".
    passed : bool
        Whether every check passes, apart from one that the displacement has replaced.
    method : str
        The method of slices that gave `factor`.
    factor, required : float
        The factor of safety in the tightest combination, and the least one that passes.
    surface : Surface
        The critical slip surface in that combination.
    slices : tuple of Slice
        The slices of that surface, with their forces.
    kc : float or None
        The critical coefficient. None for a slope that fails with no earthquake.
    kc_surface : Surface or None
        The slip surface that has that kc.
    methods : tuple of MethodResult
        Each method's factor and kc. Empty unless `method="all"`.
    action : Action
        The seismic action at the case's limit state.
    action_SLD : Action or None
        The action at SLD, where the code checks it too and the site gives it.
    checks : tuple of Check
        The check in each combination, and that of any allowable displacement.
    displacement : Displacement
        The permanent displacement, m, under each record and by the empirical laws.
    displacement_SLD : Displacement or None
        The same at SLD, if the case gives `displacement.allowable_SLD`.
    spectral_fit : SpectralFit or None
        How the records' mean spectrum compares with the site's.
    column : SoilResponse or None
        The response of the soil column, if the case has `[column]`.
    conditions : tuple of Proviso
        The `provisos`, each with its subject.
    not_checked : tuple of str
        What a full design also needs. The verdict says nothing of these.
    warnings : tuple of str
        The warnings. Each is a `Message`, with a `code` and `values`.
    defaults : mapping
        Each key that the case left out, with the value that it took.
    case : Case
        The input.
    terrain : Terrain
        The section in which the slip surfaces were searched.
    """

    title: str | None
    code: str
    passed: bool
    method: str
    factor: float
    required: float
    surface: Surface
    slices: tuple[slopes.Slice, ...] = field(repr=False)
    kc: float | None
    kc_surface: Surface | None
    methods: tuple[MethodResult, ...]
    action: Action
    action_SLD: Action | None
    checks: tuple[Check, ...]
    displacement: Displacement
    displacement_SLD: Displacement | None
    spectral_fit: SpectralFit | None
    column: SoilResponse | None
    conditions: tuple[Proviso, ...] = field(default=(), repr=False, metadata={"json": False})
    not_checked: tuple[str, ...]
    warnings: tuple[str, ...]
    defaults: Mapping[str, object]
    case: Case = field(repr=False)
    terrain: Terrain = field(repr=False, metadata={"json": False})

    JSON_PROPERTIES = ("provisos",)

    @property
    def provisos(self) -> tuple[str, ...]:
        """The assumptions on which a pass rests, with each override that is below the code."""
        return texts_of(self.conditions)

    @property
    def governing(self) -> Check:
        """The check of least margin, among those that decide the verdict."""
        return governing(self.checks)

    @property
    def tightest(self) -> Check:
        """The check that `surface` belongs to."""
        return next(check for check in self.checks if check.surface is self.surface)

    def factor_map(self) -> slopes.FactorMap:
        """Return the least factor of the circles about each centre, in the tightest combination."""
        result, check = self.surface.result, self.tightest
        assert check.factors is not None
        loading = slope_situation(self.terrain, check.factors, result.kh, result.kv)
        return result.map or slopes.factor_map(
            self.surface.section, result, result.method, loading, **analysis_options(self.terrain)
        )


def slope(
    case: Case,
    *,
    method: str | None = None,
    search: str | None = None,
    motions: Iterable[Record] | None = None,
) -> SlopeResult:
    """Check the stability of a slope, or of the ground around a wall, by limit equilibrium.

    Parameters
    ----------
    case : Case
        A case with `[slope]`, or with a wall.
    method : str, optional
        A method of slices, such as "bishop" or "spencer", in place of `slope.method`. "all" keeps
        the case's method for the verdict, and adds every method's factor and kc.
    search : str, optional
        The kind of slip surface to search for, in place of `slope.search` and of any surface that
        the case gives.
    motions : iterable of records.Record, optional
        Records that take the place of the case's own. They are scaled as the case says, unless
        they come from `select`.

    Returns
    -------
    SlopeResult
        The factor of safety with its slip surface, kc, the displacement and the verdict.

    Raises
    ------
    InputError
        If the input cannot be used, or if no slip surface can be solved.

    Notes
    -----
    kc is the kh at which the least factor of safety is 1, with characteristic strengths. The
    displacement is that of a sliding block with this kc.

    Examples
    --------
    >>> import seismo
    >>> from seismo.examples import EXAMPLES
    >>> result = seismo.slope(seismo.load(EXAMPLES["slope"]), method="bishop", search="circle")
    >>> round(result.factor, 1), result.required, round(result.kc, 2)
    (1.3, 1.2, 0.27)
    """
    with errors_naming_file(case, "slope"):
        every_method = str(method).lower() == "all"
        case = _with_options(case, None if every_method else method, search)
        has_wall_block = case.block.wedge or case.block.model == "tilting"
        if has_wall_block:
            case = changed(case, {"block.wedge": None, "block.model": None})
        structure = wall_or_slope(case)
        terrain, basis = structure.ground_model(), slope_design_basis_of(case, motions)
        verifications = list(map(structure.global_verification, basis.situations))
        analysis = analyse_slope(case, terrain, verifications, every_method)
        checks = list(analysis.checks)
        for index, verification in enumerate(verifications):
            if verification.overdig:  # the analysis is of the planned floor
                checks[index] = verification.run()
        tightest = min(checks, key=lambda check: check.margin)
        kc = analysis.critical.result.kh if analysis.critical else None
        outcome = with_displacement_checks(case, basis, checks, kc)
        has_runs = bool(outcome.displacement.runs)
        fitted_records = basis.record_set if has_runs else RecordSet()
        fit, fit_warnings = spectral_fit_at(
            case, basis.site, basis.action.limit_state, fitted_records
        )
        provisos = (
            *override_provisos(case, basis),
            *outcome.provisos,
            *slope_provisos(case, basis, outcome.checks, analysis.methods),
        )
    not_checked = list(unchecked.of_a_slope(basis, terrain, outcome.checks))
    if has_runs and not fit:
        not_checked.append(phrase("spectral fit"))

    warnings = [
        *warnings_of(provisos),
        *override_warnings(case, basis),
        *basis.warnings,
        *warnings_of_checks(checks),
        *analysis.warnings,
    ]
    if has_wall_block:
        warnings.append(_WALL_BLOCK_IGNORED)
    warnings += [*basis.record_set.warnings, *fit_warnings, *outcome.warnings]
    case_defaults = {key: value for key, value in case.defaults() if key.startswith(_USED_KEYS)}
    assert tightest.surface is not None
    return SlopeResult(
        title=case.title,
        code=case.code,
        passed=governing(outcome.checks).passed,
        method=tightest.surface.result.method,
        factor=tightest.surface.result.factor,
        required=tightest.required,
        surface=tightest.surface,
        slices=tightest.surface.result.slices,
        kc=kc,
        kc_surface=analysis.critical,
        methods=analysis.methods,
        action=basis.action,
        action_SLD=basis.service,
        checks=outcome.checks,
        displacement=outcome.displacement,
        displacement_SLD=outcome.displacement_SLD,
        spectral_fit=fit,
        column=basis.record_set.soil,
        conditions=provisos,
        not_checked=tuple(not_checked),
        warnings=tuple(dict.fromkeys(warnings)),
        defaults={
            **case_defaults,
            **structure.defaults,
            **basis.defaults,
            **terrain.defaults,
            **outcome.defaults,
        },
        case=case,
        terrain=terrain,
    )


def _with_options(case: Case, method: str | None, search: str | None) -> Case:
    """Return the case with this method and this search. A search removes any given surface."""
    keys: dict[str, object] = {}
    if method:
        keys["slope.method"] = method
    if search:
        keys |= {f"slope.{key}": None for key in SURFACES}
        keys["slope.search"] = search
    return changed(case, keys)
