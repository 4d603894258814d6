"""What Pisanu's method refuses in a case, and what it leaves out with a warning."""

from collections.abc import Iterator

from seismo.case.model import Case
from seismo.case.soils import BackfillTable
from seismo.case.wall import GravityTable
from seismo.errors import InputError
from seismo.structures import wall_class

METHOD = 'method = "pisanu"'


def in_scope(case: Case) -> tuple[GravityTable, BackfillTable]:
    """The case's wall and fill, unless the closed forms would miss a force on them."""
    wall, fill, sizing = case.wall, case.backfill, case.sizing
    if sizing.method != "pisanu":
        raise InputError(f'sizing.method is "{sizing.method}". Write {METHOD} under [sizing]')
    if wall is None or fill is None:
        missing = "wall" if wall is None else "backfill"
        raise InputError(f"[{missing}] is missing. `seismo init` prints a case to start from")
    wall_type, wall = wall.type, wall_class(case).plain_trapezoid(case)
    if wall is None:
        raise InputError(
            f'wall.type is "{wall_type}", and {METHOD} is for "gravity". Change the type, or use '
            'method = "checks"'
        )
    wet = case.water and max(case.water.behind, case.water.front) > 0
    for key, given, scope in (
        ("wall.back_batter", wall.back_batter, "a vertical back"),
        ("wall.base_tilt", wall.base_tilt, "a level base"),
        ("wall.key_depth", wall.key_depth, "a base with no key"),
        ("wall.key_width", wall.key_width, "a base with no key"),
        ("wall.key_from_toe", wall.key_from_toe is not None, "a base with no key"),
        ("wall.restrained", wall.restrained, "a wall that is free to move"),
        ("wall.loads", wall.loads, "a wall with no load on its top"),
        ("backfill.layers", fill.layers, "one soil"),
        ("backfill.slope", fill.slope, "level fill"),
        ("backfill.surface", any(y for _, y in fill.corners()), "level fill"),
        ("backfill.freeboard", fill.freeboard, "fill up to the wall's top"),
        ("backfill.loads", fill.loads, "a uniform backfill.surcharge"),
        ("backfill.crack_water", fill.crack_water and fill.cohesion, "dry fill"),
        ("[water]", wet, "a dry wall and dry fill"),
        ("[factors]", case.factors.overrides("static"), "unfactored loads and strengths"),
    ):
        if given:
            raise InputError(
                f'{key} is given, but {METHOD} is for {scope}. Remove it, or use method = "checks"'
            )
    keys = {
        "sizing.m": sizing.m,
        "sizing.g": sizing.g,
        "wall.top": wall.top,
        "wall.base": wall.base,
    }
    named = [key for key, value in keys.items() if value is not None]
    if named not in (["sizing.m"], ["sizing.m", "sizing.g"], ["wall.top", "wall.base"]):
        raise InputError(
            f"{METHOD} designs from sizing.m (and sizing.g, if you wish), or verifies wall.top and "
            f"wall.base. The case gives {', '.join(named) or 'none of them'}. Give one set alone"
        )
    return wall, fill


def left_out(case: Case, fill: BackfillTable) -> Iterator[str]:
    """A warning for each input that plays no part."""
    quake = (case.site, case.seismic, case.records, case.displacement)
    if any(table.model_fields_set for table in quake) or case.factors.seismic:
        yield (
            "the case has a site or a seismic action, but this method is static: no earthquake "
            "was run. Run `seismo check` on the wall"
        )
    if "code" in case.model_fields_set and case.code != "none":
        yield f'code = "{case.code}" is not applied: run `seismo check` on the wall for its checks'
    if fill.delta:
        yield "backfill.delta is taken as 0, which is on the safe side for overturning and sliding"
    if fill.cohesion:
        yield "backfill.cohesion is taken as 0, which is on the safe side"
    if case.foundation:
        yield "[foundation] is not used: the limits are sizing.friction and sizing.max_stress"
    for key, given in (
        ("assumptions.passive_share", case.assumptions.passive_share),
        ("assumptions.toe_soil", case.assumptions.toe_soil),
    ):
        if given:
            yield f"{key} is not used: the soil in front of the wall is left out"
    if fill.K0:
        yield "backfill.K0 is not used: the thrust is the active one"
    if case.water:
        yield "[water] is not used: it does not rise above the base"
