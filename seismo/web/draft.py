"""A case as it is being edited: its own text, so that comments and other keys stay."""

import json
import tomllib
from typing import Any

import tomlkit
from tomlkit.items import AoT, InlineTable, Item, Table

Key = tuple[str | int, ...]
# The optional tables that go with [foundation], for a wall that stands on a base.
TABLES_OF_A_BASE = ("impact", "piles", "settlement", "liquefaction")
# An empty one of these tables is an error, so it is removed with its last key.
OPTIONAL_TABLES: set[Key] = {
    (name,) for name in ("water", "concrete", "foundation", *TABLES_OF_A_BASE)
}


class Draft:
    """A text that is valid TOML, but perhaps no valid case. Keys are in any letter case."""

    def __init__(self, text: str) -> None:
        self._set_text(text)
        tomlkit.parse(text)
        self._cleared: tuple[Key, str] | None = None
        self._comments: dict[Key, tuple[str, str]] = {}

    def _set_text(self, text: str) -> None:
        self.data, self.text = tomllib.loads(text), text

    def _write(self, document: tomlkit.TOMLDocument) -> None:
        """Take the edited document. If tomlkit misplaces a dotted key, give up the layout."""
        values, text = document.unwrap(), document.as_string()
        try:
            is_faithful = _canonical(tomllib.loads(text)) == _canonical(values)
        except tomllib.TOMLDecodeError:
            is_faithful = False
        if not is_faithful:
            commented_lines = (line for line in self.text.splitlines() if "#" in line)
            comments = "".join(f"# {line.removeprefix('# ')}\n" for line in commented_lines)
            text = comments + tomlkit.dumps(values)
        self._set_text(text)

    def get(self, key: Key) -> Any:
        """Return the value of a key, or None if the draft has none."""
        container: Any = self.data
        for part in key:
            container = _child(container, part)
        return container

    def set(self, key: Key, value: object) -> None:
        """Set a key. None removes it, and the index after a list's last entry adds an entry."""
        if value is None:
            self._remove(key)
            return
        # A field is emptied on the way to its next value, and must not lose its line for that.
        if self._cleared and self._cleared[0] == key:
            self._set_text(self._cleared[1])
        self._cleared = None
        document = tomlkit.parse(self.text)
        container: Any = document
        for depth, part in enumerate(key[:-1]):
            is_list = isinstance(key[depth + 1], int)
            if not isinstance(_child(container, part), list if is_list else dict):
                has_heading = isinstance(container, Table) and not container.is_super_table()
                rows = tomlkit.aot() if has_heading else tomlkit.array()
                table = _inline() if depth else tomlkit.table(False)
                container[_spelling(container, part)] = rows if is_list else table
            container = _child(container, part)
        if isinstance(key[-1], int) and key[-1] >= len(container):
            container.append(value if isinstance(container, AoT) else _inline(value))
        else:
            item = tomlkit.item(
                value, _parent=container if isinstance(container, InlineTable) else None
            )
            if key in self._comments and not isinstance(container, InlineTable):
                item.trivia.comment_ws, item.trivia.comment = self._comments.pop(key)
            container[_spelling(container, key[-1])] = item
        self._write(document)

    def _remove(self, key: Key) -> None:
        if self.get(key) is None:
            return
        self._cleared = None if isinstance(key[-1], int) else (key, self.text)
        removed = key
        parent = self.get(key[:-1])
        is_nested_table = len(key) > 2 and isinstance(key[-2], str)
        goes_when_empty = isinstance(parent, list) or is_nested_table or key[:-1] in OPTIONAL_TABLES
        if len(parent) == 1 and goes_when_empty:
            removed = key[:-1]
        document = tomlkit.parse(self.text)
        container: Any = document
        for part in removed[:-1]:
            container = _child(container, part)
        item = _child(container, removed[-1])
        if isinstance(item, Item) and not isinstance(item, dict | AoT):
            self._comments[removed] = item.trivia.comment_ws, item.trivia.comment
        del container[_spelling(container, removed[-1])]
        self._write(document)


def _canonical(data: object) -> str:
    return json.dumps(data, sort_keys=True, default=lambda _: "a date")


def _inline(keys: Any = ()) -> InlineTable:
    table = tomlkit.inline_table()
    table.update(keys)
    return table


def _spelling(container: Any, part: str | int) -> str | int:
    if isinstance(part, int):
        return part
    return next((name for name in container if name.lower() == part.lower()), part)


def _child(container: Any, part: str | int) -> Any:
    if isinstance(part, int):
        return container[part] if isinstance(container, list) and part < len(container) else None
    return container.get(_spelling(container, part)) if isinstance(container, dict) else None
