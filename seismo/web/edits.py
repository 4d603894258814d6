"""Edits that touch several keys, because one key decides which others may be there."""

from collections.abc import Iterable

from seismo.case.backfill import SOIL_KEYS
from seismo.case.site import HAZARD_KEYS
from seismo.case.wall import WALL_TABLES, WallTable
from seismo.web import outline, structure
from seismo.web.draft import TABLES_OF_A_BASE, Draft, Key

SavedValues = dict[str, dict[Key, object]]
"""The values of each choice that the user has left, kept for when it is chosen again."""


def _take_out(draft: Draft, keys: Iterable[Key]) -> dict[Key, object]:
    """Remove some keys from the draft, and return the values that they had."""
    values = {key: draft.get(key) for key in keys if draft.get(key) is not None}
    for key in values:
        draft.set(key, None)
    return values


def _restore(draft: Draft, values: dict[Key, object]) -> None:
    for key, value in values.items():
        if draft.get(key) is None:
            draft.set(key, value)


def change_wall(draft: Draft, saved: SavedValues, wall_type: str) -> None:
    """Change the type of wall, and replace the old type's sizes with those of the new one.

    The new sizes are the ones that this type last had, or else its starting values. The keys that
    every wall has are kept, and so are the further options that both types have.
    """
    old_table, new_table = structure.wall_table(draft), WALL_TABLES[wall_type]
    kept = set(WallTable.model_fields)
    kept |= {key.name for key in structure.wall_keys(new_table) if key.label.form == "more"}
    old_keys = [("wall", name) for name in old_table.model_fields if name not in kept]
    saved[f"wall {structure.wall_type(draft)}"] = _take_out(draft, old_keys)
    draft.set(("wall", "type"), wall_type)

    refused: list[Key] = [("wall", name) for name in new_table.REFUSED_KEYS]
    if not new_table.NEEDS_FOUNDATION:
        refused += [(name,) for name in ("foundation", *TABLES_OF_A_BASE)]
    set_aside = saved.pop("refused", {}) | _take_out(draft, refused)
    saved["refused"] = {key: set_aside.pop(key) for key in refused if key in set_aside}
    _restore(draft, set_aside)

    starting_values: dict[Key, object] = {
        ("wall", name): value for name, value in new_table.starting_values().items()
    }
    _restore(draft, saved.pop(f"wall {wall_type}", starting_values))


def change_hazard_input(draft: Draft, saved: SavedValues, hazard_input: str) -> None:
    """Change the way in which the hazard is given, and remove the keys of the other ways."""
    for other in outline.hazard_inputs_used(draft):
        if other != hazard_input:
            saved[other] = _take_out(draft, (("site", name) for name in HAZARD_KEYS[other]))
    _restore(draft, saved.pop(hazard_input, {}))


def change_source(draft: Draft, saved: SavedValues, source: object) -> None:
    """Put built-in records in the place of the case's files. None brings the files back."""
    if source is not None:
        values = _take_out(draft, (("records", name) for name in ("files", "set", "names")))
        if {("records", "files"), ("records", "set")} & values.keys():
            saved["files"] = values
        draft.set(("records", "source"), source)
    elif "files" in saved:
        _take_out(draft, [("records", "source"), ("records", "names")])
        _restore(draft, saved.pop("files"))
    else:
        draft.set(("records",), None)


def add_row(draft: Draft, key: Key) -> None:
    """Add an empty entry to a list. A backfill of one soil first becomes the top layer."""
    if key == ("backfill", "layers") and not draft.get(key):
        soil = _take_out(draft, (("backfill", name) for name in SOIL_KEYS))
        draft.set((*key, 0), {path[-1]: value for path, value in soil.items()})
    rows = draft.get(key)
    draft.set((*key, len(rows) if isinstance(rows, list) else 0), {})


def remove_row(draft: Draft, key: Key, index: int) -> None:
    """Remove an entry from a list.

    The new top layer loses its `top`. A backfill's only layer becomes its one soil.
    """
    soil = {name: draft.get((*key, index, name)) for name in SOIL_KEYS}
    draft.set((*key, index), None)
    if key[-1] == "layers" and key[0] != "foundation":  # all of whose layers need a top
        draft.set((*key, 0, "top"), None)
    if key == ("backfill", "layers") and not draft.get(key):
        _restore(draft, {("backfill", name): value for name, value in soil.items()})
