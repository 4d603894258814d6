"""From a case to the mechanical model of a wall on a base."""

from math import inf

from seismo.case.model import Case
from seismo.case.wall import WallTable
from seismo.errors import InputError
from seismo.messages import Message
from seismo.structures import parts
from seismo.structures.shallow.foundation import foundation_of, on_piles
from seismo.structures.shallow.foundation_errors import require_consistent_foundation
from seismo.structures.shallow.validation import require_consistent
from walls import model
from walls.geometry.sections import filled_to
from walls.model import Wall

# The keys of `[assumptions]` that choose the checks, and are no part of the mechanical model.
STUDY_ASSUMPTIONS = ("checks_at_critical", "global_stability")


def wall_of(case: Case, table: WallTable) -> tuple[Wall, dict[str, object]]:
    """Return the wall with its soils, and the defaults that depend on other keys or on the code."""
    fill = case.backfill
    assert fill is not None
    section = table.section()
    if fill.freeboard:
        fill_level = section.top[1] - fill.freeboard
        lowest_level = max((0, section.heel[1], *section.joints))
        if fill_level <= lowest_level:
            raise InputError(
                Message(
                    "freeboard_leaves_no_fill",
                    "backfill.freeboard ({freeboard:g} m) leaves no fill above the level "
                    "{level:g} m. Give the height of the wall's top above the fill",
                    freeboard=fill.freeboard,
                    level=lowest_level,
                )
            )
        section = filled_to(section, fill_level)
    defaults: dict[str, object] = {}
    assumptions = parts.values_with_defaults(case, "assumptions", case.assumptions, defaults)
    for key in STUDY_ASSUMPTIONS:
        assumptions.pop(key, None)
    backfill = parts.backfill(case, defaults)
    wall = Wall(
        section,
        table.unit_weight,
        backfill,
        foundation_of(case, defaults),
        model.Assumptions(**assumptions),
        parts.water(case, defaults),
        tuple(parts.top_loads(table, defaults)),
        table.is_restrained,
        table.length or inf,
        anchors=parts.anchors(table),
    )
    if case.piles:
        wall = on_piles(wall, case.piles, defaults)
    require_consistent(case, wall)
    require_consistent_foundation(case, wall)
    return wall, defaults | dict(parts.default_unit_weights(case))
