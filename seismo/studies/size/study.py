"""`size`: the minimum wall by the code's checks, and by its displacement."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from records import Record
from seismo.action.records import prepared_records
from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.errors import InputError
from seismo.messages import Message, listed_with_or, phrase
from seismo.structures import required_sizing_grid, wall_class, wall_structure
from seismo.structures.sizing_grid import SizingGrid
from seismo.studies.case_errors import errors_naming_file
from seismo.studies.check.study import CheckResult, check_structure
from seismo.studies.size.minimum_section import MinimumSection, minimum_section
from seismo.studies.size.pisanu import PisanuResult, pisanu

METHODS = ("checks", "displacement")
_METHOD_NAMES = {"checks": phrase("checks"), "displacement": phrase("displacement")}
_THICKNESSES = ("stem_top", "stem_base", "base_thickness")


@dataclass(frozen=True, kw_only=True)
class Sized:
    """The minimum wall by one method.

    Attributes
    ----------
    method : str
        "checks" or "displacement".
    wall : mapping or None
        The keys of `[wall]`, with the sizes in m. None if no wall within the limits passes.
    area : float or None
        The area of that wall's section, m2.
    nearest : mapping or None
        If no wall passes, the keys of the wall that comes nearest.
    kc : float or None
        The critical coefficient at which the wall moves.
    displacement : float or None
        Its design displacement, m.
    governing : Check or None
        The check that a smaller wall would fail, or that the nearest wall fails. None if the
        limits of size govern.
    passed : bool
        Whether `check` passes the wall. With unfit records, it may refuse the displacement.
    check : CheckResult
        The full check of the wall, or of the nearest one.
    stem_is_too_thin : bool
        Whether no wall passes because the stem fails, whatever the toe and the heel.
    """

    method: str
    wall: Mapping[str, Any] | None
    area: float | None
    nearest: Mapping[str, Any] | None
    kc: float | None
    displacement: float | None
    governing: Check | None
    passed: bool
    check: CheckResult = field(repr=False, metadata={"json": False})
    stem_is_too_thin: bool = field(default=False, metadata={"json": False})


@dataclass(frozen=True, kw_only=True)
class SizeResult:
    """The result of `size`.

    Attributes
    ----------
    title : str or None
        The case's title.
    code : str
        The design code, such as "ntc2018".
    method : str
        The case's `sizing.method`. `passed`, `wall`, `area` and `check` are those of this method.
    passed : bool
        Whether a wall was found, and `check` passes it.
    wall : mapping or None
        The keys of `[wall]`, with the sizes in m. None if no wall within the limits passes.
    area : float or None
        The area of that wall's section, m2.
    sized : tuple of Sized
        The wall by the checks and, if there is an allowable displacement, the wall by that.
    saving : float or None
        The fraction of the section that sizing by displacement saves.
    check : CheckResult
        The full check of the wall, or of the nearest one.
    warnings : tuple of str
        The warnings. Each is a `Message`, with a `code` and `values`.
    defaults : mapping
        Each key that the case left out, with the value that it took.
    case : Case
        The input.
    """

    title: str | None
    code: str
    method: str
    passed: bool
    wall: Mapping[str, Any] | None
    area: float | None
    sized: tuple[Sized, ...]
    saving: float | None
    check: CheckResult = field(repr=False)
    warnings: tuple[str, ...]
    defaults: Mapping[str, object]
    case: Case = field(repr=False)

    JSON_PROPERTIES = ("provisos",)

    @property
    def provisos(self) -> tuple[str, ...]:
        """The assumptions on which the chosen wall's pass rests."""
        return self.check.provisos

    @property
    def chosen(self) -> Sized:
        """The entry of `sized` for the case's method."""
        return next(sized for sized in self.sized if sized.method == self.method)


def size(case: Case, *, motions: Iterable[Record] | None = None) -> SizeResult | PisanuResult:
    """Find the wall of minimum section within the limits of `[sizing]`.

    Parameters
    ----------
    case : Case
        A case with a gravity, cantilever or embedded wall. The sizes that `[wall]` leaves out are
        designed, and so are those listed in `sizing.vary`.
    motions : iterable of records.Record, optional
        Records that take the place of the case's own. They are scaled as the case says, unless
        they come from `select`.

    Returns
    -------
    SizeResult or PisanuResult
        A `PisanuResult` if `sizing.method` is "pisanu". If no wall passes, `wall` is None and no
        error is raised.

    Raises
    ------
    InputError
        If the input cannot be used, if this type of wall cannot be sized, or if the limits allow
        no wall at all.

    Notes
    -----
    The sizes are multiples of `sizing.step`. By the method "checks", the wall passes all the
    code's checks and any allowable displacement. By "displacement", that displacement takes the
    place of the check of seismic sliding.

    Examples
    --------
    >>> import seismo
    >>> from seismo.examples import EXAMPLES
    >>> case = seismo.load(EXAMPLES["gravity"])
    >>> case = seismo.changed(case, {"wall.base": None, "assumptions.global_stability": False})
    >>> result = seismo.size(case)
    >>> result.wall["base"], round(result.area, 2), result.chosen.governing.label
    (1.3, 3.5, 'seismic bearing')
    """
    with errors_naming_file(case, "size"):
        method = case.sizing.method
        if method == "pisanu":
            return pisanu(case)
        grid = required_sizing_grid(case)
        methods = _methods_to_run(case)
        loaded_motions = prepared_records(case, motions)
        walls = {
            name: _checked(case, name, minimum_section(case, grid, loaded_motions, name))
            for name in methods
        }
    chosen = walls[method]
    areas = [sized.area for sized in walls.values() if sized.area]
    sizing_defaults = {key: value for key, value in case.defaults() if key.startswith("sizing.")}
    return SizeResult(
        title=case.title,
        code=case.code,
        method=method,
        passed=chosen.passed,
        wall=chosen.wall,
        area=chosen.area,
        sized=tuple(walls.values()),
        saving=1 - areas[1] / areas[0] if len(areas) == len(METHODS) else None,
        check=chosen.check,
        warnings=(*_sizing_warnings(case, grid, walls.values()), *chosen.check.warnings),
        defaults={**chosen.check.defaults, **sizing_defaults, **grid.defaults},
        case=case,
    )


def _methods_to_run(case: Case) -> tuple[str, ...]:
    """Return "checks", and also "displacement" where it may take the place of sliding."""
    allowable = case.displacement.limit()
    is_forbidden = case.displacement.replaces_sliding is False
    if case.sizing.method == "displacement":
        if allowable is None:
            raise InputError(
                Message(
                    "sizing_needs_allowable",
                    'sizing.method = "displacement" needs displacement.allowable. Give it',
                )
            )
        if is_forbidden:
            raise InputError(
                Message(
                    "sizing_by_displacement_forbidden",
                    'displacement.replaces_sliding = false forbids method = "displacement". '
                    "Change one of them",
                )
            )
    if allowable and not is_forbidden and wall_class(case).CAN_BE_SIZED_BY_DISPLACEMENT:
        return METHODS
    return METHODS[:1]


def _checked(case: Case, method: str, minimum: MinimumSection) -> Sized:
    """Run the full check on the wall that the search found."""
    table = case.displacement.model_copy(update={"replaces_sliding": method == "displacement"})
    sized_case = minimum.structure.case.model_copy(update={"displacement": table})
    result = check_structure(wall_structure(sized_case), minimum.basis)
    governing = None
    if minimum.governing:
        situation = minimum.governing.verification.situation
        wanted = (minimum.governing.name, situation.limit_state, situation.name)
        matching = [
            check
            for check in result.checks
            if (check.name, check.limit_state, check.combination) == wanted
            and minimum.governing.member in (None, check.part)
        ]
        governing = min(matching, key=lambda check: check.margin)
    return Sized(
        method=method,
        wall=minimum.wall_keys if minimum.passes else None,
        area=minimum.area if minimum.passes else None,
        nearest=None if minimum.passes else minimum.wall_keys,
        kc=result.critical.moving,
        displacement=result.displacement.design,
        governing=governing,
        passed=minimum.passes and result.passed,
        check=result,
        stem_is_too_thin=minimum.stem_is_too_thin,
    )


def _sizing_warnings(case: Case, grid: SizingGrid, walls: Iterable[Sized]) -> Iterator[str]:
    thicknesses = [key for key in _THICKNESSES if key in grid.axes]
    if thicknesses and case.concrete is None:
        yield Message(
            "thickness_sized_without_strength",
            "no check of strength is made on {keys}: only the limits set the minimum. Add "
            "[concrete] to check the strength",
            keys=listed_with_or(thicknesses),
        )
    for sized in walls:
        if sized.stem_is_too_thin and sized.method == case.sizing.method:
            yield Message(
                "stem_too_thin_for_any_width",
                "no width of the base will do, because the stem is too thin for its loads and its "
                "bars. Give it more thickness or more steel, or let stem_base and stem_top vary, "
                "with sizing.vary and sizing.limits",
            )
        if sized.wall and not sized.passed:
            yield Message(
                "sized_wall_fails_check",
                "`seismo check` fails the wall sized by {method}, because the displacement may not "
                "replace sliding yet. That needs enough real records that fit the site's spectrum",
                method=_METHOD_NAMES[sized.method],
            )
