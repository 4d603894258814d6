"""The slip surfaces of `slope`: those of the checks, that of kc, and each method's."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.checks.global_stability import GlobalStability, doubts
from seismo.checks.slip_surfaces import (
    Surface,
    least_factor,
    least_kc,
    least_kc_of_known,
    weakest_of_known,
)
from seismo.checks.surface_searches import only_circles
from seismo.checks.terrain import Terrain
from seismo.codes.action import DesignSituation
from seismo.errors import InputError
from walls import slopes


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
    case: Case, terrain: Terrain, verifications: Sequence[GlobalStability], every_method: bool
) -> SlopeAnalysis:
    """Check each design situation and find kc. `every_method` adds each method's factor and kc.

    No search proves its minimum. So a surface that one search finds is tried in the others too:
    a kc under the design kh cannot then stand beside a check that knows nothing of its surface.
    """
    kv_ratio = case.assumptions.critical_kv_ratio
    designs = [verification.situation for verification in verifications]
    critical = critical_surface(case, terrain)
    found = [least_factor(terrain, one.combination.factors, one.quake) for one in designs]
    known = found if critical is None else [*found, critical]
    checks = []
    for verification, own in zip(verifications, found, strict=True):
        design = verification.situation
        others = [one for one in known if one is not own]
        weakest = weakest_of_known(terrain, design.combination.factors, design.quake, own, others)
        checks.append(replace(verification, overdig=0.0).check_on(terrain, weakest))
    if critical is not None:
        critical = least_kc_of_known(terrain, kv_ratio, critical, found)

    tightest = min(checks, key=lambda one: one.margin)
    design = designs[checks.index(tightest)]
    names = slopes.METHODS if every_method else ()
    methods = tuple(_method(terrain, design, kv_ratio, name) for name in names)
    warnings = (*_kc_warnings(case, terrain, critical), *_method_warnings(tightest, methods))
    return SlopeAnalysis(tuple(checks), critical, methods, warnings)


def critical_surface(case: Case, terrain: Terrain) -> Surface | None:
    """The surface of least kc. None if the slope fails at kh = 0."""
    return least_kc(terrain, case.assumptions.critical_kv_ratio)


def _method(
    terrain: Terrain, design: DesignSituation, kv_ratio: float, name: slopes.Method
) -> MethodResult:
    """One method by itself: no other stands in for it on polylines."""
    own = replace(terrain, method=name, layered=False)
    try:
        surface = least_factor(own, design.combination.factors, design.quake)
        critical = least_kc(own, kv_ratio)
    except InputError as error:
        return MethodResult(name, error=str(error).removeprefix("slope: "))
    kc = critical.result.kh if critical else None
    return MethodResult(name, surface.result.factor, kc, surface)


def _method_warnings(check: Check, methods: Sequence[MethodResult]) -> Iterator[str]:
    if not check.passed:
        return
    failing = [one.method for one in methods if one.factor and one.factor < check.required]
    if failing:
        yield (
            f"the verdict is by the {check.method} method, but the slope fails by "
            f"{', '.join(failing)}. Set slope.method to take one of those"
        )


def _kc_warnings(case: Case, terrain: Terrain, critical: Surface | None) -> Iterator[str]:
    if critical is None and terrain.table.pore_rise:
        yield "it fails under the risen pore pressure alone, at kh = 0: there is no displacement"
        return
    if critical is None:
        yield "it fails with no earthquake, at characteristic strengths: there is no displacement"
        return
    yield from (f"kc: {text}" for text in doubts(terrain, critical))
    if terrain.layered and only_circles(terrain) and not case.wall:
        yield "kc is the least over circles, which can overstate it in layered ground"
