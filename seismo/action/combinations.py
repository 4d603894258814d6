"""The combinations that a case's code asks of its structure, and the case's own factors."""

from dataclasses import replace

from seismo.case.model import Case
from seismo.codes import CODES
from seismo.codes.base import GLOBAL, Approach, Combination, StructureTraits


def approach_of(case: Case, structure: StructureTraits) -> tuple[Approach, dict[str, object]]:
    """The code's combinations for this structure, and the defaults that choose them."""
    code, defaults = CODES[case.code], dict[str, object]()
    number = case.approach or next(iter(code.approaches))
    approach = code.approaches[number]
    if case.approach is None and len(code.approaches) > 1:
        defaults["approach"] = number
    if structure.slope == "natural":
        approach = code.natural or approach
    if structure.embedded:
        approach = code.embedded or approach.for_embedded()
        if code.embedded:
            defaults.pop("approach", None)
    if structure.slope and not case.wall and case.slope.type is None:
        defaults["slope.type"] = "natural"

    def is_run(combination: Combination) -> bool:
        if GLOBAL in combination.checks:
            return bool(structure.slope) or case.assumptions.global_stability
        return not structure.slope

    static, seismic = (tuple(filter(is_run, one)) for one in (approach.static, approach.seismic))
    return Approach(static, seismic), defaults


def with_factors(case: Case, approach: Approach) -> Approach:
    """With the case's `[factors]` in place of the code's."""

    def changed(situation: str) -> tuple[Combination, ...]:
        keys = case.factors.overrides(situation)
        required = keys.pop("global_stability", None)
        return tuple(
            replace(
                one,
                factors=replace(one.factors, **keys),
                required=required if required and GLOBAL in one.checks else one.required,
            )
            for one in getattr(approach, situation)
        )

    return Approach(changed("static"), changed("seismic"))
