"""From `[block]` to the model that slides, with the faults that span several tables."""

from collections.abc import Iterator
from typing import Any

from seismo.case import block as tables
from seismo.case.model import Case
from seismo.errors import InputError
from seismo.sliding.block import Block
from seismo.sliding.flexible import Coupled, Decoupled
from seismo.sliding.plane import Rigid
from seismo.sliding.wedge import WallAndWedge


def built(table: tables.BlockTable, height: float | None = None) -> Block | None:
    """None for the plain block. `height` serves where the table gives none."""
    given: dict[str, Any] = table.model_dump(exclude_unset=True, exclude={"model", "wedge"})
    if not table.flexible:
        return Rigid(**given) if given else None
    given = {"height": height} | given
    for key in ("height", "vs", "vs_base"):
        if given.get(key) is None:
            raise InputError(f"block.{key} is missing. The {table.model} model needs it")
    return (Coupled if table.model == "coupled" else Decoupled)(**given)


def slides_back(case: Case) -> bool:
    """Whether a wall or a slope is asked to slide both ways, which only a free block may do."""
    return case.block.two_way and bool(case.wall or case.slope.ground)


def block_of(case: Case) -> Block | None:
    """What slides on the case's records. A column does a decoupled block's shearing itself."""
    table = case.block
    if slides_back(case):
        one_way = table.model_dump(exclude_unset=True, exclude={"two_way"})
        table = tables.BlockTable.model_validate(one_way)
    if case.column:
        for key in ("vertical", *tables.SOIL):
            if key in table.model_fields_set:
                raise InputError(f"block.{key} is given, but [column] gives the motion. Keep one")
        if table.model == "coupled":
            raise InputError('block.model: beside [column], choose "rigid" or "decoupled"')
        if table.flexible:
            return None
    found = built(table, case.wall.retained_height() if case.wall else None)
    if not table.wedge:
        return found
    for lacking in _beyond_the_wedge(case):
        raise InputError(f"block.wedge is for {lacking}. Remove it, and the plain block slides")
    fill, soil = case.backfill, case.foundation
    assert fill and fill.phi and soil and soil.base_friction  # noqa: PT018
    return WallAndWedge(
        block=found if isinstance(found, Rigid) else Rigid(),
        phi=fill.phi,
        delta=0.0 if case.assumptions.thrust_vertical == "ignore" else fill.delta,
        base_friction=soil.base_friction,
    )


def _beyond_the_wedge(case: Case) -> Iterator[str]:
    wall, fill, soil, given = case.wall, case.backfill, case.foundation, case.assumptions
    if not (wall and fill and soil):
        yield "a wall with its fill and foundation"
        return
    if not wall.has_plain_base():
        yield "a gravity, stepped or cantilever wall on a level base, with no key and no loads"
    if not wall.has_vertical_thrust_plane():
        yield "a vertical back"
    if any((fill.layers, fill.cohesion, fill.slope, fill.surface, fill.loads, case.water)):
        yield "one dry, level, cohesionless fill, with at most a uniform surcharge"
    if fill.surcharge and not given.surcharge_inertia:
        yield "a surcharge that shakes with the fill"
    if soil.cu or soil.adhesion or given.passive_share or given.critical_kv_ratio:
        yield "a base that holds by friction alone, with kv = 0"
