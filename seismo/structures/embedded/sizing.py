"""The embedments that `[sizing]` allows."""

from seismo.case.sizing import SizingTable
from seismo.case.wall import LARGEST, EmbeddedTable
from seismo.errors import InputError
from seismo.structures.sizing_grid import SingleSizeGrid, multiples

DEEPEST = 5.0  # retained heights


def embedment_grid(table: EmbeddedTable, given: SizingTable) -> SingleSizeGrid:
    named = {*(given.vary or ()), *given.limits.model_fields_set, *given.model_fields_set}
    for key in sorted(named - {"embedment", "method", "vary", "step", "limits"}):
        raise InputError(f"[sizing] names {key}, but only an embedded wall's embedment varies")
    if given.method == "displacement":
        raise InputError(
            'an embedded wall\'s displacement replaces no check: use method = "checks"'
        )
    low, high = given.limits.embedment or (0.01, min(DEEPEST * table.height, LARGEST))
    used = {} if given.limits.embedment else {"sizing.limits.embedment": [0, high]}
    return SingleSizeGrid(
        table, {"embedment": multiples("embedment", max(low, 0.01), high, given.step)}, used
    )
