"""From a case to the reinforced block, and the input errors that need several tables."""

from collections.abc import Iterator
from dataclasses import replace
from math import atan, degrees, radians, tan

from seismo.case.model import Case
from seismo.case.reinforced_wall import NailedTable, ReinforcedBlockTable, ReinforcedSoilTable
from seismo.errors import InputError
from seismo.messages import Message, phrase
from walls.geometry.polygons import TOUCHING, clipped, moments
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
    yield from _slope_errors(case, table)


def _slope_errors(case: Case, table: ReinforcedBlockTable) -> Iterator[Message]:
    """Yield an error for each load and zone that the slip surfaces would have, but not the rows."""
    reach = table.height * (1 + tan(radians(table.face_batter)))  # as far as a load strains a row
    for number, load in enumerate(case.slope.loads, 1):
        xs = load.x if isinstance(load.x, tuple) else (load.x,)
        if max(xs) > 0 and min(xs) < reach:
            yield Message(
                "slope_load_on_reinforced_block",
                "slope.loads[{number}] stands on or near the block, but would not load its rows. "
                "Give it under [[backfill.loads]], with its distance from the top of the face",
                number=number,
            )
    for number, zone in enumerate(case.slope.zones, 1):
        retained = clipped(clipped(zone.outline, lambda _, y: y), lambda x, _: x)
        if abs(moments(retained)[0]) > TOUCHING:
            yield Message(
                "zone_above_base_of_reinforced_block",
                "slope.zones[{number}] reaches above the base, behind the face, where the checks "
                "of the block and its rows would not see it. Keep it under the base, and give the "
                "soils above as backfill.layers",
                number=number,
            )


def require_friction_within_block(block: ReinforcedBlock) -> None:
    """Raise `InputError` if the base or the back has more friction than the block's soil."""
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
    delta = max(layer.delta for layer, _ in wall.strata)
    if block.kind != "nails" and delta > phi:
        raise InputError(
            Message(
                "delta_above_block_phi",
                "the backfill's delta ({delta:g}) cannot exceed wall.phi ({phi:g}), because the "
                "back of the block is of that soil. Reduce it",
                delta=delta,
                phi=phi,
            )
        )
