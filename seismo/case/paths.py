"""The paths of keys, such as `wall.heel` or `backfill.layers[2].phi`, within any table."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from typing import Any

from seismo.case.descriptions import KeyDescription, described_keys
from seismo.case.table import Table
from seismo.errors import InputError
from seismo.messages import Message, counted

Path = tuple[str | int, ...]
"""The names as the tables spell them, and the entries of lists counted from 0."""
_PART = re.compile(r"(\w+)(?:\[(\d{1,3})\])?")


def path_in(root: type[Table], key: str) -> Path:
    """Return the path of a key that is written in any letter case, or raise `InputError`."""
    path: list[str | int] = []
    tables = [root]
    for part in key.strip().split("."):
        match = _PART.fullmatch(part.strip())
        known = {name.lower(): name for table in tables for name in described_keys(table)}
        if match is None or match[1].lower() not in known or match[2] == "0":
            closest = get_close_matches(part.lower(), known, 1)
            if closest:
                raise InputError(
                    Message(
                        "misspelled_key_path",
                        '"{key}" is not a key of the case. Did you mean {suggestion}?',
                        key=key,
                        suggestion=known[closest[0]],
                    )
                )
            raise InputError(
                Message(
                    "unknown_key_path",
                    '"{key}" is not a key of the case. Write it as wall.height',
                    key=key,
                )
            )
        name = known[match[1].lower()]
        path.append(name)
        if match[2]:
            path.append(int(match[2]) - 1)
        tables = nested_tables(_keys_named(name, tables))
    return tuple(path)


def descriptions_at(root: type[Table], path: Path) -> list[KeyDescription]:
    """Return the description of the key at a path, from each type of wall that has that key."""
    tables = [root]
    keys: list[KeyDescription] = []
    for part in path:
        if isinstance(part, str):
            keys = _keys_named(part, tables)
            tables = nested_tables(keys)
    return keys


def nested_tables(keys: Iterable[KeyDescription]) -> list[type[Table]]:
    """Return the classes of the tables that some keys may hold."""
    return [variant for key in keys if key.table for variant in key.table.variants()]


def _keys_named(name: str, tables: Iterable[type[Table]]) -> list[KeyDescription]:
    return [keys[name] for keys in map(described_keys, tables) if name in keys]


def spelled(path: Path) -> str:
    """Return a path as the user writes it.

    >>> spelled(("backfill", "layers", 1, "phi"))
    'backfill.layers[2].phi'
    """
    parts = (f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path)
    return "".join(parts)[1:]


def value_at(case: Table, path: Path) -> Any:
    """Return the value at a path, or None where the case has none."""
    value: Any = case
    for part in path:
        if isinstance(part, int):
            value = value[part] if isinstance(value, tuple) and part < len(value) else None
        else:
            value = getattr(value, part, None)
    return value


def set_value(data: dict[str, Any], path: Path, value: object) -> None:
    """Set a key within nested dictionaries and lists. None removes the key, or the entry."""
    container: Any = data
    for part, next_part in zip(path, (*path[1:], None), strict=True):
        is_list = isinstance(container, list)
        expected_type: Any = list if isinstance(part, int) else dict
        if not isinstance(container, expected_type):
            raise InputError(
                Message(
                    "key_path_misuses_list",
                    "{key}: give the entry of a list, as layers[1].phi",
                    key=spelled(path),
                )
            )
        if isinstance(part, int) and part >= len(container):
            raise InputError(
                counted(
                    "no_such_entry_in_case",
                    "{key}: the case has only {count} such entry",
                    "{key}: the case has only {count} such entries",
                    len(container),
                    key=spelled(path),
                )
            )
        if next_part is not None:
            empty: object = [] if isinstance(next_part, int) else {}
            container = container[part] if is_list else container.setdefault(part, empty)
    container[path[-1]] = value
    if value is None:
        del container[path[-1]]
