"""The combinations that a case's code asks of its structure, and the case's own factors."""

from collections.abc import Iterator
from dataclasses import replace

from seismo.case.model import Case
from seismo.codes import CODES
from seismo.codes.base import GLOBAL, Approach, Combination, StructureTraits


def approach_of(case: Case, traits: StructureTraits) -> tuple[Approach, dict[str, object]]:
    """Return the code's combinations for this structure, and the defaults that choose them."""
    code = CODES[case.code]
    defaults: dict[str, object] = {}
    number = case.approach or next(iter(code.approaches))
    approach = code.approaches[number]
    if case.approach is None and len(code.approaches) > 1:
        defaults["approach"] = number
    if traits.slope == "natural":
        approach = code.natural or approach
    if traits.embedded:
        approach = code.embedded or approach.for_embedded()
        if code.embedded:
            defaults.pop("approach", None)
    if traits.slope and not case.wall and case.slope.type is None:
        defaults["slope.type"] = "natural"

    def is_run(combination: Combination) -> bool:
        if GLOBAL in combination.checks:
            return bool(traits.slope) or case.assumptions.global_stability
        return not traits.slope

    static = tuple(filter(is_run, approach.static))
    seismic = tuple(filter(is_run, approach.seismic))
    return Approach(static, seismic), defaults


def with_factors(case: Case, approach: Approach) -> Approach:
    """Return the combinations with the case's `[factors]` in place of the code's."""

    def overridden(combinations: tuple[Combination, ...], situation: str) -> Iterator[Combination]:
        overrides = case.factors.overrides(situation)
        global_factor = overrides.pop("global_stability", None)
        for combination in combinations:
            required = combination.required
            if global_factor and GLOBAL in combination.checks:
                required = global_factor
            factors = replace(combination.factors, **overrides)
            yield replace(combination, factors=factors, required=required)

    return Approach(
        tuple(overridden(approach.static, "static")), tuple(overridden(approach.seismic, "seismic"))
    )
