"""The errors of a case. Each is a `Message` whose value `key` is the path of the key at fault.

The key is empty for a fault of the whole file.
"""

from typing import Any

from seismo.messages import Message, is_message


class KeyProblemError(ValueError):
    """A fault that a table finds in one of its keys.

    It is raised with a `Message` whose value `key` is the key's name within that table. The table
    does not know where it stands in the case, so the rest of the path is added later.
    """


def with_values_set(message: str, **values: Any) -> Message:
    """Return the same message with other values, or with more of them."""
    if not is_message(message):
        return _message("", "{text}", {"text": message, **values})
    copy = _message(message.code, message.template, message.values | values)
    copy.plural_forms = message.plural_forms
    return copy


def with_remedy(problem: Message, remedy: str) -> Message:
    """Return "problem. Remedy", with the code and the values of the problem."""
    if not remedy:
        return problem
    values = problem.values | {"problem": problem, "remedy": remedy}
    return _message(problem.code, "{problem}. {remedy}", values)


def _message(code: str, template: str, values: dict[str, Any]) -> Message:
    return Message(code, template, **values)
