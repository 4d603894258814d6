"""The slip surfaces of `slope`: those of the checks, that of kc, and each method's."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.checks.global_stability import GlobalStability, surface_warnings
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
from seismo.messages import Message, is_message, joined, message_of, prefixed
from walls import slopes


@dataclass(frozen=True)
class MethodResult:
    """One method's result in the tightest combination, on its own surface; or its `error`."""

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

    No search proves that it has found the minimum. So a surface that one search finds is tried in
    the others too. Otherwise kc could be below the design kh while the check, which had missed
    that surface, passes.
    """
    kv_ratio = case.assumptions.critical_kv_ratio
    situations = [verification.situation for verification in verifications]
    critical = critical_surface(case, terrain)
    surfaces = [
        least_factor(terrain, situation.combination.factors, situation.quake)
        for situation in situations
    ]
    known_surfaces = surfaces if critical is None else [*surfaces, critical]
    checks = []
    for verification, surface in zip(verifications, surfaces, strict=True):
        situation = verification.situation
        others = [other for other in known_surfaces if other is not surface]
        factors = situation.combination.factors
        weakest = weakest_of_known(terrain, factors, situation.quake, surface, others)
        checks.append(replace(verification, overdig=0.0).check_on(terrain, weakest))
    if critical is not None:
        critical = least_kc_of_known(terrain, kv_ratio, critical, surfaces)

    tightest = min(checks, key=lambda check: check.margin)
    methods: tuple[MethodResult, ...] = ()
    if every_method:
        situation = situations[checks.index(tightest)]
        methods = tuple(_by_method(terrain, situation, kv_ratio, name) for name in slopes.METHODS)
    warnings = (*_kc_warnings(case, terrain, critical), *_method_warnings(tightest, methods))
    return SlopeAnalysis(tuple(checks), critical, methods, warnings)


def critical_surface(case: Case, terrain: Terrain) -> Surface | None:
    """Return the slip surface that has the least critical coefficient.

    Parameters
    ----------
    case : Case
        It gives the ratio kv / kh at which kc is found.
    terrain : Terrain
        The section, with its method and its search.

    Returns
    -------
    Surface or None
        Its `result.kh` is kc. None if the slope fails at kh = 0.
    """
    return least_kc(terrain, case.assumptions.critical_kv_ratio)


def failing_methods(check: Check, methods: Sequence[MethodResult]) -> list[str]:
    """Return the methods by which a slope fails, although it passes `check`."""
    if not check.passed:
        return []
    return [result.method for result in methods if result.factor and result.factor < check.required]


def _by_method(
    terrain: Terrain, situation: DesignSituation, kv_ratio: float, method: slopes.Method
) -> MethodResult:
    """Return the result of one method by itself: no other takes its place on polylines."""
    terrain = replace(terrain, method=method, layered=False)
    try:
        surface = least_factor(terrain, situation.combination.factors, situation.quake)
        critical = least_kc(terrain, kv_ratio)
    except InputError as error:
        return MethodResult(method, error=_without_table_name(message_of(error)))
    kc = critical.result.kh if critical else None
    return MethodResult(method, surface.result.factor, kc, surface)


def _without_table_name(message: str) -> str:
    """Return the original of a message that was `prefixed` with "slope"."""
    if is_message(message) and message.values.get("about") == "slope":
        original: str = message.values["original"]
        return original
    return message


def _method_warnings(check: Check, methods: Sequence[MethodResult]) -> Iterator[str]:
    failing = failing_methods(check, methods)
    if failing:
        yield Message(
            "slope_fails_by_other_methods",
            "the verdict is by the {method} method, but the slope fails by {failing}. Set "
            "slope.method to take one of those",
            method=check.method,
            failing=joined(failing),
        )


def _kc_warnings(case: Case, terrain: Terrain, critical: Surface | None) -> Iterator[str]:
    if critical is None:
        if terrain.table.pore_rise:
            yield Message(
                "slope_fails_by_pore_pressure",
                "the slope fails under the risen pore pressure alone, at kh = 0: there is no "
                "displacement",
            )
        else:
            yield Message(
                "slope_fails_without_earthquake",
                "the slope fails with no earthquake, at characteristic strengths: there is no "
                "displacement",
            )
        return
    for warning in surface_warnings(terrain, critical):
        yield prefixed("kc", warning)
    if terrain.layered and only_circles(terrain) and not case.wall:
        yield Message(
            "slope_kc_from_circles_only",
            "kc is the least over circles, which can overstate it in layered ground",
        )
