"""The embedments that `[sizing]` allows."""

from seismo.case.embedded_wall import EmbeddedTable
from seismo.case.sizing import SizingTable
from seismo.case.wall import LARGEST
from seismo.errors import InputError
from seismo.messages import Message
from seismo.structures.sizing_grid import SingleSizeGrid, multiples

LEAST_EMBEDMENT = 0.01  # m
DEEPEST = 5.0  # retained heights
_ALLOWED_KEYS = {"embedment", "method", "vary", "step", "limits"}


def embedment_grid(table: EmbeddedTable, sizing: SizingTable) -> SingleSizeGrid:
    """Return the grid of embedments, the only size of an embedded wall that varies."""
    named_keys = {*(sizing.vary or ()), *sizing.limits.model_fields_set, *sizing.model_fields_set}
    refused_keys = sorted(named_keys - _ALLOWED_KEYS)
    if refused_keys:
        raise InputError(
            Message(
                "only_embedment_varies",
                "[sizing] names {key}, but only an embedded wall's embedment varies",
                key=refused_keys[0],
            )
        )
    if sizing.method == "displacement":
        raise InputError(
            Message(
                "embedded_wall_not_sized_by_displacement",
                'an embedded wall\'s displacement replaces no check: use method = "checks"',
            )
        )
    defaults = {}
    if sizing.limits.embedment:
        low, high = sizing.limits.embedment
    else:
        low, high = 0, min(DEEPEST * table.height, LARGEST)
        defaults["sizing.limits.embedment"] = [low, high]
    embedments = multiples("embedment", max(low, LEAST_EMBEDMENT), high, sizing.step)
    return SingleSizeGrid(table, {"embedment": embedments}, defaults)
