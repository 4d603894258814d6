"""What a reviewer would question in a case."""

from collections.abc import Iterator

from seismo.action.situations import DesignBasis
from seismo.case.model import Case
from walls.model import Wall


def concrete_warnings(case: Case, plan: DesignBasis) -> Iterator[str]:
    """Yield a warning if the code has no combinations for the sections."""
    if case.concrete and plan.code.concrete is None:
        yield f"the sections are not checked: {plan.code.name} has no ultimate combinations"
    elif case.concrete and not plan.code.clauses:
        yield "with no code, the sections take the loads with only the factors that [factors] gives"


def backfill_warnings(wall: Wall, lowest: float) -> Iterator[str]:
    layers = [layer for layer, _ in wall.strata]
    if any(0 < layer.delta <= 1 for layer in layers):
        yield "backfill.delta is read as an angle in degrees, and not as a share of phi"
    highest = max(y for _, y in wall.ground)
    for number, layer in enumerate(wall.backfill.layers[1:], 2):
        if not lowest < layer.top < highest:
            yield (
                f"backfill.layers[{number}] starts at {layer.top:g} m, outside the retained fill. "
                "Check that top is a level above the toe, and not a depth"
            )
