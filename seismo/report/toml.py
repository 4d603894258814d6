"""Tables that a user can paste into a case."""

import json
import re
from collections.abc import Mapping

from records.names import encodable, printable
from seismo.errors import InputError

# A case file cannot name a file by bytes that are not UTF-8, control characters or a backslash.
_NOT_IN_A_PATH = re.compile(r"[\x00-\x1f\\\ud800-\udfff]")


def toml_table(name: str, keys: Mapping[str, object]) -> str:
    """One table, with its heading.

    >>> print(toml_table("wall", {"toe": 0.1 + 0.2, "loads": [{"inertia": False}]}))
    [wall]
    toe = 0.3
    loads = [{ inertia = false }]
    """
    if name == "records":
        keys = _with_writable_paths(keys)
    return "\n".join([f"[{name}]", *(f"{key} = {_value(value)}" for key, value in keys.items())])


def _with_writable_paths(keys: Mapping[str, object]) -> Mapping[str, object]:
    """`[records]`, with a pattern for each file whose own name cannot be written."""
    inventory, files = keys.get("inventory"), keys.get("files")
    if isinstance(inventory, str) and _NOT_IN_A_PATH.search(inventory):
        raise InputError(
            f"a case file cannot hold the path {inventory}. Rename its folder, or write the set "
            "beside the case"
        )
    if not isinstance(files, list | tuple):
        return keys
    return {**keys, "files": [_as_pattern(file) for file in files]}


def _as_pattern(file: str) -> str:
    if not _NOT_IN_A_PATH.search(file):
        return file
    if "*" not in file and "?" not in file:
        file = file.replace("[", "[[]")  # which a pattern would take for a choice of letters
    return _NOT_IN_A_PATH.sub("?", file)


def _value(value: object) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{key} = {_value(item)}" for key, item in value.items()) + " }"
    if isinstance(value, list | tuple):
        items = list(map(_value, value))
        line = f"[{', '.join(items)}]"
        return line if len(line) < 70 else "[\n" + "".join(f"  {item},\n" for item in items) + "]"
    if isinstance(value, str):
        quoted = json.dumps(encodable(value), ensure_ascii=False)
        return "".join(one if printable(one) == one else f"\\u{ord(one):04x}" for one in quoted)
    plain = float(f"{value:.12g}") if isinstance(value, float) else value
    return json.dumps(plain, ensure_ascii=False)
