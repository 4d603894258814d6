"""The language that the user asks for, by `--lang` or by the variable SEISMO_LANG."""

import os
from collections.abc import Sequence

from seismo.errors import InputError
from seismo.language import VARIABLE, language_named
from seismo.messages import prefixed

OPTION = "--lang"


def requested_language(arguments: Sequence[str]) -> str | None:
    """Return the language of the last `--lang`, or else that of the variable, or else None.

    The option is read here, before Typer parses the arguments, so that Typer's own errors can be
    given in that language too.

    >>> requested_language(["--lang", "en", "check", "wall.toml", "--lang=IT"])
    'it'
    """
    source, name = VARIABLE, os.environ.get(VARIABLE) or None
    for index, argument in enumerate(arguments):
        if argument == "--":  # all that follows is the name of a file
            break
        if argument == OPTION and index + 1 < len(arguments):
            source, name = OPTION, arguments[index + 1]
        elif argument.startswith(f"{OPTION}="):
            source, name = OPTION, argument.partition("=")[2]
    if name is None:
        return None
    try:
        return language_named(name)
    except InputError as error:
        raise InputError(prefixed(source, error)) from None
