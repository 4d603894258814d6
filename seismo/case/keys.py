"""Keys by their path, such as `wall.heel` or `backfill.layers[2].phi`: reading and changing."""

import re
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from functools import cache
from typing import Any, get_args

from pydantic import ValidationError

from seismo.case.loading import fault, with_record_set
from seismo.case.model import Case
from seismo.case.table import Table
from seismo.errors import InputError

Path = tuple[str | int, ...]
_PART = re.compile(r"(\w+)(?:\[(\d{1,3})\])?")


def path_of(key: str) -> Path:
    """Its names as the case spells them, and its entries counted from 0."""
    found: list[str | int] = []
    tables: list[type[Table]] = [Case]
    for part in key.strip().split("."):
        match = _PART.fullmatch(part.strip())
        known = {name.lower(): name for table in tables for name in table.model_fields}
        if match is None or (name := known.get(match[1].lower())) is None or match[2] == "0":
            near = get_close_matches(part.lower(), known, 1)
            cure = f"Did you mean {known[near[0]]}?" if near else "Write it as wall.height"
            raise InputError(f'"{key}" is not a key of the case. {cure}')
        found += [name, int(match[2]) - 1] if match[2] else [name]
        tables = [table for kind in _types_of(name, tables) for table in _tables(kind)]
    return tuple(found)


@cache
def takes_decimals(path: Path) -> bool:
    """Whether a key holds numbers that may have decimals, and not a count, a class or a word."""
    kinds: list[object] = [Case]
    for name in path:
        if isinstance(name, str):
            kinds = _types_of(name, [table for kind in kinds for table in _tables(kind)])
    return any(map(_holds_float, kinds))


def _types_of(name: str, tables: list[type[Table]]) -> list[object]:
    return [table.model_fields[name].annotation for table in tables if name in table.model_fields]


def _holds_float(kind: object) -> bool:
    return kind is float or any(map(_holds_float, get_args(kind)))


def names_in(table: str) -> list[str]:
    """The keys of one of the case's tables, in any of its kinds."""
    kinds = _tables(Case.model_fields[table].annotation)
    return list(dict.fromkeys(name for kind in kinds for name in kind.model_fields))


def _tables(kind: object) -> Iterator[type[Table]]:
    if isinstance(kind, type) and issubclass(kind, Table):
        yield kind
    for inner in get_args(kind):
        yield from _tables(inner)


def spelled(path: Path) -> str:
    """A path as text."""
    return "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in path)[1:]


def value_at(case: Case, path: Path) -> Any:
    """None where the case has none."""
    found: Any = case
    for part in path:
        if isinstance(part, int):
            found = found[part] if isinstance(found, tuple) and part < len(found) else None
        else:
            found = getattr(found, part, None)
    return found


def changed(case: Case, keys: Mapping[str, object]) -> Case:
    """The case with other values for keys such as `wall.heel`, validated anew. None removes one."""
    values = {path_of(key): value for key, value in keys.items()}
    if values.get(("records", "set")) is None:
        return with_values(case, values)
    # A new set takes the place of all that the case said of its records, but for the periods.
    given = case.records.model_fields_set - {"periods"}
    replaced: dict[Path, object] = {("records", key): None for key in given}
    return with_record_set(with_values(case, {**replaced, **values}))


def with_values(case: Case, values: Mapping[Path, object]) -> Case:
    """`changed`, for paths."""
    if not values:
        return case
    data = {name: getattr(case, name) for name in case.model_fields_set}
    touched = {str(path[0]) for path in values}
    data |= case.model_dump(mode="json", exclude_unset=True, exclude_none=True, include=touched)
    for key in ("allowable", "allowable_SLD") if "displacement" in touched else ():
        if metres := data.get("displacement", {}).get(key):  # a bare 1.5 would be doubted
            several = isinstance(metres, list)
            data["displacement"][key] = [f"{d} m" for d in metres] if several else f"{metres} m"
    for path, value in values.items():
        place: Any = data
        for part, following in zip(path, (*path[1:], None), strict=True):
            listed = isinstance(place, list)
            if isinstance(part, int) != listed or not (listed or isinstance(place, dict)):
                raise InputError(f"{spelled(path)}: give the entry of a list, as layers[1].phi")
            if isinstance(part, int) and part >= len(place):
                raise InputError(f"{spelled(path)}: the case has only {len(place)} such entries")
            if following is not None:
                empty: object = [] if isinstance(following, int) else {}
                place = place[part] if listed else place.setdefault(part, empty)
        place[path[-1]] = value
        if value is None:
            del place[path[-1]]
    try:
        return Case.model_validate(data, context=case.path)
    except ValidationError as error:
        raise InputError(fault(error.errors()[0])) from None
