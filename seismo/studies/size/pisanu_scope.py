"""What Pisanu's method refuses in a case, and what it leaves out with a warning."""

from collections.abc import Iterator

from seismo.case.backfill import BackfillTable
from seismo.case.model import Case
from seismo.case.wall import GravityTable
from seismo.errors import InputError
from seismo.messages import Message, joined, phrase
from seismo.structures import wall_class

_VALID_KEY_SETS = (["sizing.m"], ["sizing.m", "sizing.g"], ["wall.top", "wall.base"])


def wall_and_backfill(case: Case) -> tuple[GravityTable, BackfillTable]:
    """Return the case's wall and backfill. Refuse a case with a force that the formulas omit."""
    if case.sizing.method != "pisanu":
        raise InputError(
            Message(
                "sizing_method_is_not_pisanu",
                'sizing.method is "{method}". Write method = "pisanu" under [sizing]',
                method=case.sizing.method,
            )
        )
    if case.wall is None or case.backfill is None:
        raise InputError(
            Message(
                "pisanu_table_missing",
                "[{table}] is missing. `seismo init` prints a case to start from",
                table="wall" if case.wall is None else "backfill",
            )
        )
    wall = wall_class(case).plain_trapezoid(case)
    if wall is None:
        raise InputError(
            Message(
                "pisanu_needs_gravity_wall",
                'wall.type is "{type}", and method = "pisanu" is for "gravity". Change the type, '
                'or use method = "checks"',
                type=case.wall.type,
            )
        )
    _refuse_unsupported_input(case, wall, case.backfill)
    _require_design_or_verification(case, wall)
    return wall, case.backfill


def _refuse_unsupported_input(case: Case, wall: GravityTable, fill: BackfillTable) -> None:
    is_wet = case.water is not None and max(case.water.behind, case.water.front) > 0
    has_crack_water = bool(fill.crack_water and fill.cohesion)
    no_key, level_fill = phrase("a base with no key"), phrase("level fill")
    for key, is_given, scope in (
        ("wall.back_batter", wall.back_batter, phrase("a vertical back")),
        ("wall.base_tilt", wall.base_tilt, phrase("a level base")),
        ("wall.key_depth", wall.key_depth, no_key),
        ("wall.key_width", wall.key_width, no_key),
        ("wall.key_from_toe", wall.key_from_toe is not None, no_key),
        ("wall.restrained", wall.restrained, phrase("a wall that is free to move")),
        ("wall.loads", wall.loads, phrase("a wall with no load on its top")),
        ("[impact]", case.impact, phrase("a wall with no load on its top")),
        ("backfill.layers", fill.layers, phrase("one soil")),
        ("backfill.slope", fill.slope, level_fill),
        ("backfill.surface", any(y for _, y in fill.corners()), level_fill),
        ("backfill.freeboard", fill.freeboard, phrase("fill up to the wall's top")),
        ("backfill.loads", fill.loads, phrase("a uniform backfill.surcharge")),
        ("backfill.crack_water", has_crack_water, phrase("dry fill")),
        ("[water]", is_wet, phrase("a dry wall and dry fill")),
        ("[piles]", case.piles, phrase("a wall that stands on the soil")),
        ("[settlement]", case.settlement, phrase("the wall's own stability")),
        ("[liquefaction]", case.liquefaction, phrase("the wall's own stability")),
        ("[factors]", case.factors.overrides("static"), phrase("unfactored loads and strengths")),
    ):
        if is_given:
            raise InputError(
                Message(
                    "pisanu_input_unsupported",
                    '{key} is given, but method = "pisanu" is for {scope}. Remove it, or use '
                    'method = "checks"',
                    key=key,
                    scope=scope,
                )
            )


def _require_design_or_verification(case: Case, wall: GravityTable) -> None:
    values = {
        "sizing.m": case.sizing.m,
        "sizing.g": case.sizing.g,
        "wall.top": wall.top,
        "wall.base": wall.base,
    }
    given_keys = [key for key, value in values.items() if value is not None]
    if given_keys not in _VALID_KEY_SETS:
        raise InputError(
            Message(
                "pisanu_mode_unclear",
                'method = "pisanu" designs from sizing.m (and sizing.g, if you wish), or verifies '
                "wall.top and wall.base. The case gives {keys}. Give one set alone",
                keys=joined(given_keys) if given_keys else phrase("none of them"),
            )
        )


def ignored_input_warnings(case: Case, fill: BackfillTable) -> Iterator[str]:
    """Yield a warning for each input that the method does not use."""
    seismic_tables = (case.site, case.seismic, case.records, case.displacement)
    if any(table.model_fields_set for table in seismic_tables) or case.factors.seismic:
        yield Message(
            "pisanu_ignores_earthquake",
            "the case has a site or a seismic action, but this method is static: no earthquake "
            "was run. Run `seismo check` on the wall",
        )
    if "code" in case.model_fields_set and case.code != "none":
        yield Message(
            "pisanu_ignores_code",
            'code = "{code}" is not applied: run `seismo check` on the wall for its checks',
            code=case.code,
        )
    if fill.delta:
        yield Message(
            "pisanu_ignores_delta",
            "backfill.delta is taken as 0, which is on the safe side for overturning and sliding",
        )
    if fill.cohesion:
        yield Message(
            "pisanu_ignores_cohesion", "backfill.cohesion is taken as 0, which is on the safe side"
        )
    if case.foundation:
        yield Message(
            "pisanu_ignores_foundation",
            "[foundation] is not used: the limits are sizing.friction and sizing.max_stress",
        )
    for key, is_given in (
        ("assumptions.passive_share", case.assumptions.passive_share),
        ("assumptions.toe_soil", case.assumptions.toe_soil),
    ):
        if is_given:
            yield Message(
                "pisanu_ignores_front_soil",
                "{key} is not used: the soil in front of the wall is left out",
                key=key,
            )
    if fill.K0:
        yield Message("pisanu_ignores_k0", "backfill.K0 is not used: the thrust is the active one")
    if case.water:
        yield Message(
            "pisanu_ignores_water", "[water] is not used: it does not rise above the base"
        )
