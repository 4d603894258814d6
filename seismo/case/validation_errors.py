"""From a fault that pydantic found to a message that names the key and the remedy."""

import json

from pydantic_core import ErrorDetails

from seismo.case.paths import Path, descriptions_at, spelled
from seismo.case.problems import KeyProblemError, with_values_set
from seismo.case.quantities import missing_key
from seismo.case.table import Table
from seismo.messages import Message, message_of, prefixed


def validation_message(root: type[Table], error: ErrorDetails) -> Message:
    """Return the message for a fault within `root`. Its value `key` is the whole path.

    A value that is refused gives "key = value: reason". That message also has the value `written`,
    and its `original` is the reason alone.
    """
    path: Path = error["loc"]
    key = spelled(path)
    cause = error.get("ctx", {}).get("error")
    if isinstance(cause, KeyProblemError):
        message = cause.args[0]
        return with_values_set(message, key=spelled((*path, message.values["key"])))
    if error["type"] == "missing":
        return _missing(root, path)
    reason = _wrong_type(error["type"], key) if cause is None else message_of(cause)
    written = json.dumps(error["input"], ensure_ascii=False, default=str)[:60]
    return with_values_set(prefixed(f"{key} = {written}", reason), key=key, written=written)


def _missing(root: type[Table], path: Path) -> Message:
    table = path[:-1]
    if not isinstance(table[-1], int):
        return missing_key(spelled(path), spelled(table))
    return Message(
        "missing_key_in_entry",
        '{key} is missing. Give "{label}" for "{entry}"',
        key=spelled(path),
        label=descriptions_at(root, path)[0].label.text,
        entry=descriptions_at(root, table)[0].entry_title(table[-1] + 1),
    )


def _wrong_type(error_type: str, key: str) -> Message:
    if error_type == "bool_type":
        return Message("value_not_true_or_false", "it must be true or false")
    if error_type == "string_type":
        return Message("value_not_text", "it must be text in quotes")
    return Message("value_not_a_table", "it must be one table, headed [{table}]", table=key)
