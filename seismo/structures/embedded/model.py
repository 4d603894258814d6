"""From a case to an embedded wall. Its levels are from the floor of the excavation."""

from collections.abc import Iterator

from seismo.case.model import Case
from seismo.case.wall import EmbeddedTable
from seismo.errors import InputError
from seismo.structures import parts
from walls import WallError
from walls.embedded import EmbeddedWall
from walls.embedded.floor import confining_bases
from walls.embedded.model import require_covered

ITS_ASSUMPTIONS = {"global_stability", "critical_kv_ratio"}
_PASSED_ON = (
    "passive_delta",
    "passive",
    "seepage",
    "extension",
    "overdig",
    "pit_width",
    "pit_length",
)


def embedded_of(case: Case, table: EmbeddedTable) -> tuple[EmbeddedWall, dict[str, object]]:
    """The wall, and the defaults that depend on other keys or on the code."""
    for fault in _faults(case, table):
        raise InputError(fault)
    assert table.embedment is not None
    used: dict[str, object] = {}
    own = parts.filled(case, "wall", table, used)
    wall = EmbeddedWall(
        table.height,
        table.embedment,
        parts.backfill(case, used),
        parts.water(case, used),
        next(iter(parts.anchors(table)), None),
        weight=table.unit_weight * table.thickness,
        thickness=table.thickness,
        artesian=case.water.artesian if case.water else None,
        **{key: own[key] for key in _PASSED_ON if key in own},
    )
    if wall.artesian is not None and not confining_bases(wall):
        raise InputError(
            "water.artesian is the head under an undrained layer that lies on drained soil below "
            "the floor, and this case has no such layer. Add that layer, or remove the key"
        )
    try:
        require_covered(wall)
    except WallError as error:
        raise InputError(f"wall: {error}") from None
    return wall, used | dict(parts.wet_weights(case))


def _faults(case: Case, table: EmbeddedTable) -> Iterator[str]:
    if case.foundation:
        yield (
            "[foundation] is not for an embedded wall. Give the soil under the floor as one of "
            "backfill.layers, with top = 0"
        )
    for key in sorted(case.assumptions.model_fields_set - ITS_ASSUMPTIONS):
        yield f"assumptions.{key} is not for an embedded wall. Remove it"
    for key in ("freeboard", "K0"):
        if getattr(case.backfill, key):
            yield f"backfill.{key} is not for an embedded wall. Remove it"
    for number, layer in enumerate(case.backfill.layers[1:] if case.backfill else (), 2):
        if (layer.top or 0.0) >= table.height:
            yield (
                f"backfill.layers[{number}].top is not below the wall's top. Give its level above "
                "the floor, negative if it is under it"
            )
