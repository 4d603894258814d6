"""The part of a reinforced block that can slide along one of its layers."""

from dataclasses import replace
from functools import lru_cache
from math import atan, degrees, inf, radians, tan

from walls.model import Foundation, Wall, Water
from walls.reinforced.model import ReinforcedBlock, Row, block_section


def sliding_friction(block: ReinforcedBlock, row: Row) -> float:
    """Return the coefficient of friction in a layer's plane: the fill's where it is not covered."""
    on_layer = min(row.interaction, 1.0)
    return tan(radians(block.phi)) * (block.coverage * on_layer + 1 - block.coverage)


@lru_cache(maxsize=64)
def parts_above_layers(block: ReinforcedBlock) -> tuple[Wall, ...]:
    """Return the block above the lowest layer, and above each layer that may slide before it.

    A higher layer has less thrust for the weight on it, so it counts only if it has less friction
    than every layer under it, or if the backfill has several soils, corners or a strip load.
    """
    if block.kind == "nails":
        return ()
    fill = block.wall.backfill
    has_strip_load = any(load.end < inf for load in fill.loads)
    is_plain = len(fill.layers) == 1 and not fill.surface and not has_strip_load
    parts, least_friction = [], inf
    for row in reversed(block.rows):
        friction = sliding_friction(block, row)
        if friction < least_friction or not is_plain:
            parts.append(_above(block, row, degrees(atan(friction))))
        least_friction = min(least_friction, friction)
    return tuple(parts)


def _above(block: ReinforcedBlock, row: Row, friction_angle: float) -> Wall:
    wall, origin = block.wall, block.head(row)
    layers = tuple(replace(layer, top=layer.top - origin[1]) for layer in wall.backfill.layers)
    return replace(
        wall,
        section=block_section(row.depth, wall.section.heel[0], degrees(atan(block.face_batter))),
        backfill=replace(wall.backfill, layers=layers),
        foundation=Foundation(wall.unit_weight, phi=block.phi, base_friction=friction_angle),
        assumptions=replace(wall.assumptions, passive_share=0.0, toe_soil=False),
        water=Water(),
        origin=origin,
        stands_on_joint=True,
    )
