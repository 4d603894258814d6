"""TOML tables that a user can paste into a case."""

import json
import re
from collections.abc import Mapping

from records.names import encodable, printable
from seismo.errors import InputError
from seismo.messages import Message

# A case file cannot name a file by bytes that are not UTF-8, control characters or a backslash.
_NOT_IN_A_PATH = re.compile(r"[\x00-\x1f\\\ud800-\udfff]")


def toml_table(name: str, keys: Mapping[str, object]) -> str:
    """Return one table, with its heading.

    >>> print(toml_table("wall", {"toe": 0.1 + 0.2, "loads": [{"inertia": False}]}))
    [wall]
    toe = 0.3
    loads = [{ inertia = false }]
    """
    if name == "records":
        keys = _with_writable_paths(keys)
    return "\n".join([f"[{name}]", *(f"{key} = {_value(value)}" for key, value in keys.items())])


def _with_writable_paths(keys: Mapping[str, object]) -> Mapping[str, object]:
    """Return `[records]` with a pattern for each file whose own name cannot be written."""
    inventory, files = keys.get("inventory"), keys.get("files")
    if isinstance(inventory, str) and _NOT_IN_A_PATH.search(inventory):
        raise InputError(
            Message(
                "path_cannot_be_written_in_case",
                "a case file cannot hold the path {path}. Rename its folder, or write the set "
                "beside the case",
                path=inventory,
            )
        )
    if not isinstance(files, list | tuple):
        return keys
    return {**keys, "files": [_as_pattern(file) for file in files]}


def _as_pattern(file: str) -> str:
    if not _NOT_IN_A_PATH.search(file):
        return file
    if "*" not in file and "?" not in file:
        file = file.replace("[", "[[]")  # in a pattern, a bare "[" starts a choice of letters
    return _NOT_IN_A_PATH.sub("?", file)


def _value(value: object) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{key} = {_value(item)}" for key, item in value.items()) + " }"
    if isinstance(value, list | tuple):
        items = list(map(_value, value))
        line = f"[{', '.join(items)}]"
        if len(line) < 70:
            return line
        return "[\n" + "".join(f"  {item},\n" for item in items) + "]"
    if isinstance(value, str):
        quoted = json.dumps(encodable(value), ensure_ascii=False)
        return "".join(map(_escaped_if_control, quoted))
    if isinstance(value, float):
        value = float(f"{value:.12g}")
    return json.dumps(value, ensure_ascii=False)


def _escaped_if_control(character: str) -> str:
    if printable(character) == character:
        return character
    return f"\\u{ord(character):04x}"
