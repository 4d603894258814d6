"""The slip surfaces of `slope`: those of the checks, that of kc, and each method's."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from seismo.case.model import Case
from seismo.case.terrain import Terrain
from seismo.codes.action import Design
from seismo.errors import InputError
from seismo.studies.overall import doubts, global_check
from seismo.studies.slip import Surface, least_factor, least_kc
from seismo.studies.stability import Check
from walls import slopes

WORTH_SAYING = 0.02  # by which a polyline must undercut the circles to be warned of


@dataclass(frozen=True)
class MethodResult:
    """One method in the tightest combination, on its own critical surface; or its `error`."""

    method: str
    factor: float | None = None
    kc: float | None = None
    surface: Surface | None = None
    error: str | None = None


@dataclass(frozen=True)
class SlopeAnalysis:
    """What limit equilibrium finds in a terrain."""

    checks: tuple[Check, ...]
    """One for each design situation."""
    critical: Surface | None
    """The surface of least kc. None if the slope fails at kh = 0."""
    methods: tuple[MethodResult, ...]
    warnings: tuple[str, ...]


def analyse_slope(
    case: Case, terrain: Terrain, designs: Sequence[Design], every_method: bool
) -> SlopeAnalysis:
    """Check each design situation and find kc. `every_method` adds each method's factor and kc."""
    checks = [global_check(terrain, design) for design in designs]
    tightest = min(checks, key=lambda one: one.margin)
    design = designs[checks.index(tightest)]
    critical = critical_surface(case, terrain)
    names = slopes.METHODS if every_method else ()
    methods = tuple(_method(case, terrain, design, name) for name in names)
    warnings = tuple(_doubts(case, terrain, design, tightest, critical))
    return SlopeAnalysis(tuple(checks), critical, methods, warnings)


def _on_polylines(terrain: Terrain) -> Terrain | None:
    """The same on polylines, where the case leaves the choice to us and the method allows it."""
    free = "slope.search" in terrain.defaults and terrain.method not in slopes.CIRCLE_METHODS
    if not free or not isinstance(terrain.surface, slopes.Search):
        return None
    return replace(terrain, surface=replace(terrain.surface, shape="polyline"))


def critical_surface(case: Case, terrain: Terrain) -> Surface | None:
    """Circles overstate kc in layered ground, so by default it is sought on polylines."""
    return least_kc(_on_polylines(terrain) or terrain, case.assumptions.critical_kv_ratio)


def _method(case: Case, terrain: Terrain, design: Design, name: slopes.Method) -> MethodResult:
    own = replace(terrain, method=name)
    try:
        surface = least_factor(own, design.combination.factors, design.quake)
        critical = least_kc(own, case.assumptions.critical_kv_ratio)
    except InputError as error:
        return MethodResult(name, error=str(error).removeprefix("slope: "))
    kc = critical.result.kh if critical else None
    return MethodResult(name, surface.result.factor, kc, surface)


def _doubts(
    case: Case, terrain: Terrain, design: Design, check: Check, critical: Surface | None
) -> Iterator[str]:
    if other := _on_polylines(terrain):
        factor = least_factor(other, design.combination.factors, design.quake).result.factor
        if factor < (1 - WORTH_SAYING) * check.factor or factor < check.required <= check.factor:
            yield (
                f"a polyline gives a factor of {factor:.3f}, below the circles' "
                f'{check.factor:.3f}: set slope.search = "polyline"'
            )
    if critical is None and terrain.table.pore_rise:
        yield "it fails under the risen pore pressure alone, at kh = 0: there is no displacement"
        return
    if critical is None:
        yield "it fails with no earthquake, at characteristic strengths: there is no displacement"
        return
    yield from (f"kc: {text}" for text in doubts(terrain, critical))
    searched = isinstance(terrain.surface, slopes.Search | slopes.Grid)
    if searched and critical.circle and len(critical.section.layers) > 1 and not case.wall:
        yield "kc is the least over circles, which can overstate it in layered ground"
