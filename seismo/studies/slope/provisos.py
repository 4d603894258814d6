"""What the pass of a slope may rest on."""

from collections.abc import Iterator, Sequence

from seismo.action.provisos import Proviso
from seismo.action.situations import DesignBasis
from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.checks.search_limits import search_limits
from seismo.codes.base import GLOBAL
from seismo.structures.provisos import displacement_model_provisos
from seismo.studies.slope.analysis import MethodResult


def slope_provisos(
    case: Case, plan: DesignBasis, checks: Sequence[Check], methods: Sequence[MethodResult]
) -> Iterator[Proviso]:
    """For `slope`. `methods` are the other methods' results, if they were asked for."""
    tightest = min((check for check in checks if check.surface), key=lambda check: check.margin)
    if tightest.passed and any(one.factor and one.factor < tightest.required for one in methods):
        yield Proviso("slope.method", "the slope fails by another method than the case's")
    required = min(check.required for check in checks if check.name == GLOBAL)
    if plan.traits.slope == "natural" and plan.code.natural and required == 1:
        text = (
            f"{plan.code.name} sets no factor of safety for a natural slope, and 1 is taken. Give "
            'your own as factors.global_stability, or set slope.type = "cut"'
        )
        yield Proviso("factor of safety 1", text, is_warning=True)
    yield from search_limits(case, checks)
    yield from displacement_model_provisos(case, plan, checks)
