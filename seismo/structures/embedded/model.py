"""From a case to an embedded wall. Its levels are from the floor of the excavation."""

from seismo.case.embedded_wall import EmbeddedTable
from seismo.case.model import Case
from seismo.errors import InputError
from seismo.messages import Message, prefixed
from seismo.structures import parts
from seismo.structures.tables_of_a_base import refuse_tables_of_a_base
from walls import WallError
from walls.embedded import EmbeddedWall
from walls.embedded.floor import confining_bases
from walls.embedded.model import require_covered

EMBEDDED_WALL_ASSUMPTIONS = {"global_stability", "critical_kv_ratio"}
# The keys of `[wall]` that the mechanical model takes under the same name.
_MODEL_KEYS = (
    "passive_delta",
    "passive",
    "seepage",
    "extension",
    "overdig",
    "pit_width",
    "pit_length",
)


def embedded_wall_of(case: Case, table: EmbeddedTable) -> tuple[EmbeddedWall, dict[str, object]]:
    """Return the wall, and the defaults that depend on other keys or on the code."""
    _refuse_keys_of_other_walls(case)
    _require_layers_below_top(case, table)
    assert table.embedment is not None
    defaults: dict[str, object] = {}
    values = parts.values_with_defaults(case, "wall", table, defaults)
    wall = EmbeddedWall(
        table.height,
        table.embedment,
        parts.backfill(case, defaults),
        parts.water(case, defaults),
        None if table.stages else next(iter(parts.anchors(table)), None),
        weight=table.unit_weight * table.thickness,
        thickness=table.thickness,
        artesian=case.water.artesian if case.water else None,
        **{key: values[key] for key in _MODEL_KEYS if key in values},
    )
    if wall.artesian is not None and not confining_bases(wall):
        raise InputError(
            Message(
                "artesian_head_has_no_confining_layer",
                "water.artesian is the head under an undrained layer that lies on drained soil "
                "below the floor, and this case has no such layer. Add that layer, or remove the "
                "key",
            )
        )
    try:
        require_covered(wall)
    except WallError as error:
        raise InputError(prefixed("wall", error)) from None
    return wall, defaults | dict(parts.default_unit_weights(case))


def _refuse_keys_of_other_walls(case: Case) -> None:
    refuse_tables_of_a_base(case)
    if case.foundation:
        raise InputError(
            Message(
                "foundation_beside_embedded_wall",
                "[foundation] is not for an embedded wall. Give the soil under the floor as one of "
                "backfill.layers, with top = 0",
            )
        )
    assumptions = sorted(case.assumptions.model_fields_set - EMBEDDED_WALL_ASSUMPTIONS)
    refused_keys = [f"assumptions.{key}" for key in assumptions]
    has_stages = case.wall is not None and case.wall.has_stages
    for key in ("freeboard",) if has_stages else ("freeboard", "K0"):
        if getattr(case.backfill, key):
            refused_keys.append(f"backfill.{key}")
    if refused_keys:
        raise InputError(
            Message(
                "key_not_for_embedded_wall",
                "{key} is not for an embedded wall. Remove it",
                key=refused_keys[0],
            )
        )


def _require_layers_below_top(case: Case, table: EmbeddedTable) -> None:
    assert case.backfill is not None
    for number, layer in enumerate(case.backfill.layers[1:], 2):
        if (layer.top or 0.0) >= table.height:
            raise InputError(
                Message(
                    "layer_above_embedded_wall",
                    "backfill.layers[{number}].top is not below the wall's top. Give its level "
                    "above the floor, negative if it is under it",
                    number=number,
                )
            )
