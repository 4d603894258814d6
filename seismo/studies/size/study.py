"""`size`: the least wall by the code's checks, and by its displacement."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from records import Record
from seismo.action.records import gathered
from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.errors import InputError
from seismo.structures import required_sizing_grid, wall_class, wall_structure
from seismo.structures.sizing_grid import SizingGrid
from seismo.studies.case_errors import reading
from seismo.studies.check.study import CheckResult, check_structure
from seismo.studies.size.minimum_section import MinimumSection, minimum_section
from seismo.studies.size.pisanu import PisanuResult, pisanu

METHODS = ("checks", "displacement")


@dataclass(frozen=True, kw_only=True)
class Sized:
    """The least wall by one method. Where none is within the limits, `nearest` is the best."""

    method: str
    wall: Mapping[str, Any] | None
    """The keys of `[wall]`."""
    area: float | None
    nearest: Mapping[str, Any] | None
    kc: float | None
    displacement: float | None
    governing: Check | None
    """What a smaller wall would fail, or what blocks the nearest. None if the limits govern."""
    passed: bool
    """Whether `seismo check` passes it. With unfit records, that may refuse its displacement."""
    check: CheckResult = field(repr=False, metadata={"json": False})


@dataclass(frozen=True, kw_only=True)
class SizeResult:
    """All that `size` found. `wall`, `area` and `check` are those of the case's method."""

    title: str | None
    code: str
    method: str
    passed: bool
    wall: Mapping[str, Any] | None
    area: float | None
    sized: tuple[Sized, ...]
    """By the checks and, if there is an allowable displacement, by that."""
    saving: float | None
    """The share of the section that the displacement saves."""
    check: CheckResult = field(repr=False)
    warnings: tuple[str, ...]
    defaults: Mapping[str, object]
    case: Case = field(repr=False)

    JSON_PROPERTIES = ("provisos",)

    @property
    def provisos(self) -> tuple[str, ...]:
        """What the chosen wall's pass rests on."""
        return self.check.provisos

    @property
    def chosen(self) -> Sized:
        """The entry of `sized` for the case's method."""
        return next(one for one in self.sized if one.method == self.method)


def size(case: Case, *, motions: Iterable[Record] | None = None) -> SizeResult | PisanuResult:
    """Size a case's wall. `motions`, if given, take the place of the case's own records."""
    with reading(case, "size"):
        method = case.sizing.method
        if method == "pisanu":
            return pisanu(case)
        lattice, allowable = required_sizing_grid(case), case.displacement.limit()
        if method == "displacement" and allowable is None:
            raise InputError('sizing.method = "displacement" needs displacement.allowable. Give it')
        forbidden = case.displacement.replaces_sliding is False
        if method == "displacement" and forbidden:
            raise InputError(
                'displacement.replaces_sliding = false forbids method = "displacement"'
            )
        read = gathered(case, motions)
        names = (
            METHODS
            if allowable and not forbidden and wall_class(case).CAN_BE_SIZED_BY_DISPLACEMENT
            else METHODS[:1]
        )
        found = {
            name: _sized(case, name, minimum_section(case, lattice, read, name)) for name in names
        }
    chosen, areas = found[method], [one.area for one in found.values() if one.area]
    own = {key: value for key, value in case.defaults() if key.startswith("sizing.")}
    return SizeResult(
        title=case.title,
        code=case.code,
        method=method,
        passed=chosen.passed,
        wall=chosen.wall,
        area=chosen.area,
        sized=tuple(found.values()),
        saving=1 - areas[1] / areas[0] if len(areas) == len(METHODS) else None,
        check=chosen.check,
        warnings=(*_doubts(case, lattice, found.values()), *chosen.check.warnings),
        defaults={**chosen.check.defaults, **own, **lattice.defaults},
        case=case,
    )


def _sized(case: Case, method: str, found: MinimumSection) -> Sized:
    rule = case.displacement.model_copy(update={"replaces_sliding": method == "displacement"})
    whole = found.structure.case.model_copy(update={"displacement": rule})
    result = check_structure(wall_structure(whole), found.plan)
    governing = None
    if block := found.block:
        place = (
            block.name,
            block.verification.situation.limit_state,
            block.verification.situation.name,
        )
        alike = (c for c in result.checks if (c.name, c.limit_state, c.combination) == place)
        governing = min(alike, key=lambda one: one.margin)
    return Sized(
        method=method,
        wall=found.keys if found.passes else None,
        area=found.area if found.passes else None,
        nearest=None if found.passes else found.keys,
        kc=result.critical.moving,
        displacement=result.displacement.design,
        governing=governing,
        passed=found.passes and result.passed,
        check=result,
    )


def _doubts(case: Case, lattice: SizingGrid, found: Iterable[Sized]) -> Iterator[str]:
    thin = [key for key in ("stem_top", "stem_base", "base_thickness") if key in lattice.axes]
    if thin and case.concrete is None:
        yield f"no check of strength holds up {' or '.join(thin)}: only the limits do"
    for one in found:
        if one.wall and not one.passed:
            yield (
                f"`seismo check` fails the wall sized by {one.method} until the displacement may "
                "replace sliding: that needs enough real records that fit the site's spectrum"
            )
