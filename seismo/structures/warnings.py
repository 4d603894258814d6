"""What a reviewer would question in a case."""

from collections.abc import Iterator

from seismo.action.situations import DesignBasis
from seismo.case.model import Case
from seismo.messages import Message
from walls.model import Wall


def concrete_warnings(case: Case, basis: DesignBasis) -> Iterator[str]:
    """Yield a warning if the code has no combinations for the sections."""
    if case.concrete and basis.code.concrete is None:
        yield Message(
            "code_has_no_section_combinations",
            "the sections are not checked: {code} has no ultimate combinations",
            code=basis.code.name,
        )
    elif case.concrete and not basis.code.clauses:
        yield Message(
            "sections_without_code",
            "with no code, the sections take the loads with only the factors that [factors] gives",
        )


def backfill_warnings(wall: Wall, lowest_level: float) -> Iterator[str]:
    """Yield a warning for each likely mistake in a fill that ends at `lowest_level` (m)."""
    if any(0 < layer.delta <= 1 for layer, _ in wall.strata):
        yield Message(
            "delta_may_be_a_ratio",
            "backfill.delta is read as an angle in degrees, and not as a share of phi",
        )
    highest_level = max(y for _, y in wall.ground)
    for number, layer in enumerate(wall.backfill.layers[1:], 2):
        if not lowest_level < layer.top < highest_level:
            yield Message(
                "layer_outside_retained_fill",
                "backfill.layers[{number}] starts at {top:g} m, outside the retained fill. "
                "Check that top is a level above the toe, and not a depth",
                number=number,
                top=layer.top,
            )
