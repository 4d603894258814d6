"""The lengths of reinforcement that `[sizing]` allows."""

from seismo.case.reinforced_wall import NailedTable, ReinforcedBlockTable
from seismo.case.sizing import SizingTable
from seismo.case.wall import LARGEST
from seismo.errors import InputError
from seismo.messages import Message
from seismo.structures.sizing_grid import SingleSizeGrid, multiples

KEY = "reinforcement_length"
SHORTEST = 0.5  # m
USUAL_LAYER, USUAL_NAIL = 0.7, 0.5  # of the height: the shortest lengths in common use
LONGEST = 3.0  # heights
_ALLOWED_KEYS = {"base", "method", "step", "limits"}


class LengthGrid(SingleSizeGrid):
    """A grid of lengths. A longer row is never weaker, so they need not be tried in order."""

    larger_can_fail = False


def usual_length(table: ReinforcedBlockTable) -> float:
    """Return the shortest reinforcement that is in common use for the wall's height, in m."""
    return table.height * (USUAL_NAIL if isinstance(table, NailedTable) else USUAL_LAYER)


def length_grid(table: ReinforcedBlockTable, sizing: SizingTable) -> LengthGrid:
    """Return the grid of lengths. `sizing.limits.base` gives their range."""
    refused_keys = sorted(
        {*sizing.limits.model_fields_set, *sizing.model_fields_set} - _ALLOWED_KEYS
    )
    if refused_keys:
        raise InputError(
            Message(
                "only_reinforcement_length_varies",
                "[sizing] names {key}, but only wall.reinforcement_length varies. Remove it, and "
                "give any range of lengths as sizing.limits.base",
                key=refused_keys[0],
            )
        )
    if all(row.length for row in table.rows):
        raise InputError(
            Message(
                "every_row_has_own_length",
                "wall.{key}: every row has its own length, so none can be sized. Remove the "
                "length of the rows to be sized",
                key=table.ROWS_KEY,
            )
        )
    defaults = {}
    if sizing.limits.base:
        low, high = sizing.limits.base
    else:
        low, high = round(usual_length(table), 6), min(LONGEST * table.height, LARGEST)
        defaults["sizing.limits.base"] = [low, high]
    return LengthGrid(table, {KEY: multiples(KEY, max(low, SHORTEST), high, sizing.step)}, defaults)
