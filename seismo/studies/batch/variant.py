"""The base case with one wall's values in it."""

from contextlib import suppress

from seismo.case import keys
from seismo.case.model import Case
from seismo.case.table import Table
from seismo.case.wall import WALL_TYPES
from seismo.errors import InputError
from seismo.studies.batch.inventory import Values

_SHAPES = {
    "gravity": ("height", "top", "base"),
    "cantilever": ("stem_height", "stem_top", "stem_base", "toe", "heel", "base_thickness"),
    "stepped": ("steps",),
    "polygon": ("points",),
    "embedded": ("height", "embedment", "thickness"),
}
_OF_A_BASE = ("base_tilt", "back_batter", "key_depth", "key_width", "key_from_toe")
_UNITS = ("m", "g", "deg", "kN/m3", "kPa", "kN/m", "kN", "m/s", "s", "years", "m2", "m2/m", "Hz")


def variant(base: Case, values: Values) -> Case:
    """A wall of another type takes none of the base's geometry. None removes a key."""
    kind = str(values.get(("wall", "type"), "")).strip().lower()
    if base.wall and kind in WALL_TYPES and kind != base.wall.type:
        own = base.wall.model_fields_set.intersection(_OF_A_BASE)
        sizes: Values = {("wall", key): None for key in (*_SHAPES[base.wall.type], *own)}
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
