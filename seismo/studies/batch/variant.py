"""The base case with one wall's values in it."""

from contextlib import suppress

from seismo.case import keys
from seismo.case.model import Case
from seismo.case.table import Table
from seismo.case.wall import WallTable
from seismo.errors import InputError
from seismo.structures import STRUCTURES
from seismo.studies.batch.inventory import Values

_UNITS = ("m", "g", "deg", "kN/m3", "kPa", "kN/m", "kN", "m/s", "s", "years", "m2", "m2/m", "Hz")


def variant(base: Case, values: Values) -> Case:
    """A wall of another type takes none of the base's geometry. None removes a key."""
    kind = str(values.get(("wall", "type"), "")).strip().lower()
    if base.wall and kind in STRUCTURES and kind != base.wall.type:
        geometry = base.wall.model_fields_set - WallTable.model_fields.keys()
        sizes: Values = {("wall", key): None for key in geometry}
        values = {**sizes, **values}
    given = {path: value for path, value in values.items() if value is not None}
    gone = {path for path in values.keys() - given if keys.value_at(base, path) is not None}
    for name in {path[0] for path in gone} - {path[0] for path in given}:
        table = getattr(base, str(name))
        if isinstance(table, Table) and gone >= {(name, key) for key in table.model_fields_set}:
            gone = {path for path in gone if path[0] != name} | {(name,)}
    # From the last entry of a list back, so that the others keep their numbers.
    order = sorted(gone, key=lambda path: [f"{part:>4}" for part in path], reverse=True)
    return keys.with_values(base, given | dict.fromkeys(order))


def unit_of(case: Case, path: keys.Path) -> str:
    """That of a key's bare number: the one unit that can be written after it with no effect."""
    value = round(keys.value_at(case, path), 9)
    for unit in _UNITS:
        with suppress(InputError):
            trial = keys.with_values(case, {path: f"{value:.9f} {unit}"})
            if keys.value_at(trial, path) == value:
                return unit
    return "1"
