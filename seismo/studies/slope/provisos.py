"""The assumptions on which the pass of a slope may rest."""

from collections.abc import Iterator, Sequence

from seismo.action.provisos import Proviso
from seismo.action.situations import DesignBasis
from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.checks.search_limits import search_provisos
from seismo.codes.base import GLOBAL
from seismo.messages import Message, phrase
from seismo.structures.provisos import displacement_model_provisos
from seismo.studies.slope.analysis import MethodResult, failing_methods


def slope_provisos(
    case: Case, basis: DesignBasis, checks: Sequence[Check], methods: Sequence[MethodResult]
) -> Iterator[Proviso]:
    """Yield the provisos of `slope`. `methods` holds each method's result, if it was asked for."""
    tightest = min((check for check in checks if check.surface), key=lambda check: check.margin)
    if failing_methods(tightest, methods):
        text = Message(
            "slope_pass_depends_on_method", "the slope fails by another method than the case's"
        )
        yield Proviso("slope.method", text)
    required = min(check.required for check in checks if check.name == GLOBAL)
    if basis.traits.slope == "natural" and basis.code.natural and required == 1:
        text = Message(
            "natural_slope_factor_of_one",
            "{code} sets no factor of safety for a natural slope, and 1 is taken. Give your own as "
            'factors.global_stability, or set slope.type = "cut"',
            code=basis.code.name,
        )
        yield Proviso(phrase("factor of safety 1"), text, is_warning=True)
    yield from search_provisos(case, checks)
    yield from displacement_model_provisos(case, basis, checks)
