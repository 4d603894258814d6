"""From `[block]` to the model that slides, with the input errors that span several tables."""

from typing import Any

from seismo.case.block import SOIL_KEYS, BlockTable
from seismo.case.model import Case
from seismo.errors import InputError
from seismo.messages import Message, phrase
from seismo.sliding.block import Block
from seismo.sliding.flexible import Coupled, Decoupled
from seismo.sliding.plane import Rigid
from seismo.sliding.wedge import WallAndWedge


def block_from_table(table: BlockTable, height: float | None = None) -> Block | None:
    """Return the block that the table describes, or None for the plain rigid block.

    `height` (m) is that of a flexible block whose table gives none.
    """
    values: dict[str, Any] = table.model_dump(exclude_unset=True, exclude={"model", "wedge"})
    if not table.flexible:
        return Rigid(**values) if values else None
    values.setdefault("height", height)
    for key in ("height", "vs", "vs_base"):
        if values.get(key) is None:
            raise InputError(
                Message(
                    "flexible_block_key_missing",
                    "block.{key} is missing. The {model} model needs it",
                    key=key,
                    model=table.model,
                )
            )
    return Coupled(**values) if table.model == "coupled" else Decoupled(**values)


def slides_back(case: Case) -> bool:
    """Return whether a wall or a slope is asked to slide both ways, as only a free block may."""
    return case.block.two_way and bool(case.wall or case.slope.ground)


def block_of(case: Case) -> Block | None:
    """Return the block that slides on the case's records, or None for the plain rigid block.

    A soil column gives a decoupled block's response itself, so the plain block slides on that.
    """
    table = case.block
    if slides_back(case):
        one_way = table.model_dump(exclude_unset=True, exclude={"two_way"})
        table = BlockTable.model_validate(one_way)
    if case.column:
        _require_compatible_with_column(table)
        if table.flexible:
            return None
    block = block_from_table(table, case.wall.retained_height() if case.wall else None)
    return _with_wedge(case, block) if table.wedge else block


def _require_compatible_with_column(table: BlockTable) -> None:
    for key in ("vertical", *SOIL_KEYS):
        if key in table.model_fields_set:
            raise InputError(
                Message(
                    "block_key_beside_column",
                    "block.{key} is given, but [column] gives the motion. Keep one",
                    key=key,
                )
            )
    if table.model == "coupled":
        raise InputError(
            Message(
                "coupled_block_beside_column",
                'block.model: beside [column], choose "rigid" or "decoupled"',
            )
        )


def _with_wedge(case: Case, block: Block | None) -> WallAndWedge:
    """Return the wall and its active wedge as two blocks, or refuse a case outside that model."""
    condition = _unmet_wedge_condition(case)
    if condition is not None:
        raise InputError(
            Message(
                "wedge_model_does_not_apply",
                "block.wedge is for {condition}. Remove it, and the plain block slides",
                condition=condition,
            )
        )
    fill, soil = case.backfill, case.foundation
    assert fill and fill.phi and soil and soil.base_friction  # noqa: PT018
    return WallAndWedge(
        block=block if isinstance(block, Rigid) else Rigid(),
        phi=fill.phi,
        delta=0.0 if case.assumptions.thrust_vertical == "ignore" else fill.delta,
        base_friction=soil.base_friction,
    )


def _unmet_wedge_condition(case: Case) -> str | None:
    """Return the first condition of the wedge model that the case does not meet."""
    wall, fill, soil, assumptions = case.wall, case.backfill, case.foundation, case.assumptions
    if not (wall and fill and soil):
        return phrase("a wall with its fill and foundation")
    if not wall.has_plain_base():
        return phrase(
            "a gravity, stepped or cantilever wall on a level base, with no key and no loads"
        )
    if not wall.has_vertical_thrust_plane():
        return phrase("a vertical back")
    if any((fill.layers, fill.cohesion, fill.slope, fill.surface, fill.loads, case.water)):
        return phrase("one dry, level, cohesionless fill, with at most a uniform surcharge")
    if fill.surcharge and not assumptions.surcharge_inertia:
        return phrase("a surcharge that shakes with the fill")
    if soil.cu or soil.adhesion or assumptions.passive_share or assumptions.critical_kv_ratio:
        return phrase("a base that holds by friction alone, with kv = 0")
    return None
