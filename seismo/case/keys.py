"""The keys of a case by their path, such as `wall.heel`: finding, describing and changing them."""

from collections.abc import Mapping
from functools import lru_cache

from seismo.case.descriptions import KeyDescription, described_keys
from seismo.case.model import Case
from seismo.case.paths import Path as Path
from seismo.case.paths import descriptions_at, nested_tables, path_in
from seismo.case.paths import spelled as spelled
from seismo.case.paths import value_at as value_at
from seismo.case.table import Table
from seismo.case.wall import WALL_TABLES


def path_of(key: str) -> Path:
    """Return the path of a key that is written in any letter case, or raise `InputError`.

    >>> path_of("Backfill.layers[2].PHI")
    ('backfill', 'layers', 1, 'phi')
    """
    return path_in(Case, key)


def description_of(path: Path, case: Case | None = None) -> KeyDescription:
    """Return the label, the unit and the choices of the key at a path.

    Two types of wall may use one key for different things. The case's own type then decides or,
    with no case, the first type that has the key.

    >>> key = description_of(("wall", "heel"))
    >>> key.label.text, key.unit
    ('Heel length', 'm')
    """
    if case is not None and case.wall is not None and path[0] == "wall":
        descriptions = descriptions_at(type(case.wall), path[1:])
        if descriptions:
            return descriptions[0]
    return descriptions_at(Case, path)[0]


def takes_decimals(path: Path) -> bool:
    """Return whether a key holds numbers that may have decimals, not a count, class or word."""
    return _takes_decimals(path, tuple(WALL_TABLES.values()))


@lru_cache(maxsize=1024)
def _takes_decimals(path: Path, _wall_tables: tuple[type[Table], ...]) -> bool:
    """Answer once for each set of known wall types: a batch asks about every cell."""
    return any(key.takes_decimals for key in descriptions_at(Case, path))


def names_in(table: str) -> list[str]:
    """Return the keys of one of the case's tables. For `wall`, they are those of every type."""
    variants = nested_tables([described_keys(Case)[table]])
    return list(dict.fromkeys(name for variant in variants for name in variant.model_fields))


def changed(case: Case, keys: Mapping[str, object]) -> Case:
    """Return a case with other values for some keys. It is the same as `case.changed(keys)`.

    Parameters
    ----------
    case : Case
        The case to start from. It is not modified.
    keys : mapping
        The new value of each key, by its path, such as ``"wall.heel"`` or
        ``"backfill.layers[2].phi"``. Entries are counted from 1. A value is what a case file would
        hold: a number in m, s, kN, kPa, degrees or g, or a text with its unit. None removes a key.

    Returns
    -------
    Case
        The new case, validated again. It looks for its files in the same folder.

    Raises
    ------
    InputError
        If a key is not known, or if the new case is not valid.

    Examples
    --------
    >>> import seismo
    >>> case = seismo.Case.from_dict({"backfill": {"unit_weight": 19, "phi": 32}})
    >>> seismo.changed(case, {"backfill.phi": 35}).backfill.phi
    35.0
    """
    return case.changed(keys)


def with_values(case: Case, values: Mapping[Path, object]) -> Case:
    """Return a case with other values at some paths. A new `records.set` is not read."""
    return case.with_values(values)
