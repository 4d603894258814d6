"""From a case to the reinforced block, and the input errors that need several tables."""

from collections.abc import Iterator
from dataclasses import replace
from math import atan, degrees, radians, tan

from seismo.case.model import Case
from seismo.case.reinforced_wall import NailedTable, ReinforcedBlockTable, ReinforcedSoilTable
from seismo.errors import InputError
from seismo.messages import Message, phrase
from walls.geometry.polygons import TOUCHING
from walls.model import Wall, column
from walls.reinforced.model import ReinforcedBlock, Row

# The keys of `[slope]` that would put other ground, or water, in the block's place.
_REFUSED_SLOPE_KEYS = ("ground", "water", "water_before", "ru", "crack_depth")


def block_of(table: ReinforcedBlockTable, wall: Wall) -> ReinforcedBlock:
    """Return the block of a wall that has all its sizes."""
    if isinstance(table, NailedTable):
        return _nailed_block(table, wall)
    assert isinstance(table, ReinforcedSoilTable)
    rows = tuple(
        Row(
            layer.depth,
            table.length_of(layer),
            layer.tensile or table.tensile,
            layer.plate or table.plate,
            interaction=layer.interaction or table.interaction,
            name=phrase("layer {number}", number=number),
        )
        for number, layer in enumerate(table.layers, 1)
    )
    return ReinforcedBlock(
        wall, table.reinforcement, rows, table.phi, table.pullout_factor, table.coverage
    )


def _nailed_block(table: NailedTable, wall: Wall) -> ReinforcedBlock:
    """Return a block with the backfill's mean unit weight and mean tan(phi) over its height."""
    rows = tuple(
        Row(
            row.depth,
            table.length_of(row),
            row.tensile or table.tensile,
            row.plate or table.plate,
            bond=row.bond or table.bond,
            name=phrase("nail row {number}", number=number),
        )
        for number, row in enumerate(table.nails, 1)
    )
    tan_phi = 0.0
    for layer, bottom in wall.strata:
        thickness = max(min(layer.top, table.height) - bottom, 0.0)
        tan_phi += tan(radians(layer.phi)) * thickness / table.height
    unit_weight = column(wall.bands, 0.0, table.height)[0] / table.height
    return ReinforcedBlock(
        replace(wall, unit_weight=unit_weight),
        "nails",
        rows,
        degrees(atan(tan_phi)),
        table.pullout_factor,
        spacing=table.spacing,
        inclination=table.inclination,
    )


def require_consistent(case: Case) -> None:
    """Raise `InputError` for the first key that a reinforced block cannot honour."""
    first_error = next(_errors(case), None)
    if first_error is not None:
        raise InputError(first_error)


def _errors(case: Case) -> Iterator[Message]:
    table, fill = case.wall, case.backfill
    if not isinstance(table, ReinforcedBlockTable) or fill is None:
        return
    refused = [f"[{name}]" for name in ("piles", "impact") if getattr(case, name) is not None]
    refused += [f"slope.{key}" for key in _REFUSED_SLOPE_KEYS if getattr(case.slope, key)]
    if fill.freeboard:
        refused.append("backfill.freeboard")
    if case.assumptions.checks_at_critical:
        refused.append("assumptions.checks_at_critical")
    for key in refused:
        yield Message(
            "key_not_for_wall_type",
            '{key} is not for a wall of type "{type}". Remove it',
            key=key,
            type=table.type,
        )
    for side in ("behind", "front"):
        level = getattr(case.water, side, None)
        if level is not None and level > TOUCHING:
            yield Message(
                "water_in_reinforced_block",
                "water.{side} ({level:g} m) is above the base, and the reinforcement is checked "
                "only in a drained block. Give a level of 0 or less, and drain the block",
                side=side,
                level=level,
            )
    if fill.slope < 0 or any(rise < 0 for _, rise in fill.corners()):
        yield Message(
            "ground_falls_behind_reinforced_face",
            "{key} falls below the top of the face. Give level or rising ground",
            key="backfill.slope" if fill.slope < 0 else "backfill.surface",
        )


def require_friction_within_block(block: ReinforcedBlock) -> None:
    """Raise `InputError` if the base has more friction than the soil that stands on it."""
    wall = block.wall
    phi = wall.strata[-1][0].phi if block.kind == "nails" else block.phi
    if (wall.foundation.base_friction or 0.0) > phi:
        raise InputError(
            Message(
                "base_friction_above_block_phi",
                "foundation.base_friction ({friction:g}) cannot exceed phi of the block's own "
                "soil ({phi:g}), in which it would slide. Reduce it",
                friction=wall.foundation.base_friction,
                phi=phi,
            )
        )
