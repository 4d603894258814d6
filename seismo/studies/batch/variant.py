"""The base case with one wall's values in it."""

from seismo.case import keys
from seismo.case.model import Case
from seismo.case.table import Table
from seismo.case.wall import WALL_TABLES, WallTable
from seismo.studies.batch.inventory import Values


def variant(base: Case, values: Values) -> Case:
    """Return the base case with the values of one row. None removes a key.

    A wall of another type takes none of the base's geometry.
    """
    wall_type = str(values.get(("wall", "type"), "")).strip().lower()
    if base.wall and wall_type in WALL_TABLES and wall_type != base.wall.type:
        geometry = base.wall.model_fields_set - WallTable.model_fields.keys()
        no_geometry: Values = {("wall", key): None for key in geometry}
        values = {**no_geometry, **values}
    new_values = {path: value for path, value in values.items() if value is not None}
    removed = {path for path in values.keys() - new_values if keys.value_at(base, path) is not None}
    # A table that loses all its keys is removed too.
    for name in {path[0] for path in removed} - {path[0] for path in new_values}:
        table = getattr(base, str(name))
        if isinstance(table, Table) and removed >= {(name, key) for key in table.model_fields_set}:
            removed = {path for path in removed if path[0] != name} | {(name,)}
    # From the last entry of a list back, so that the others keep their numbers.
    order = sorted(removed, key=lambda path: [f"{part:>4}" for part in path], reverse=True)
    return base.with_values(new_values | dict.fromkeys(order))


def unit_of(case: Case, path: keys.Path) -> str:
    """Return the unit of a key's bare number, or "1" if it is a ratio or a percentage."""
    unit = keys.description_of(path, case).unit
    return "1" if unit in ("", "%") else unit
