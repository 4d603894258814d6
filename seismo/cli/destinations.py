"""The files that a command is about to write. None may take the place of another that matters."""

import errno
import os
import sys
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from seismo.errors import InputError


class Destination(NamedTuple):
    """A file to write, and the option that names it."""

    option: str
    path: Path


def named(**paths: Path | None) -> list[Destination]:
    """The files that were asked for. Each keyword is the name of an option."""
    return [Destination(f"--{option}", path) for option, path in paths.items() if path is not None]


def require_free(
    destinations: Sequence[Destination], inputs: Callable[[], Iterable[Path]], what: str
) -> None:
    """Refuse a file that cannot be written, is written twice, or is one of the `inputs`.

    Links and other spellings of a path are followed. `what` names the inputs in the message.
    """
    options: dict[str, str] = {}
    for option, path in destinations:
        _require_place(option, path)
        place = _real_name(path)
        if place in options:
            raise InputError(
                f"{options[place]} and {option} both write {path}. Give each its own name"
            )
        options[place] = option
    existing = [one for one in destinations if os.path.exists(one.path)]
    if not existing:
        return
    sources = [source for source in set(inputs()) if os.path.exists(source)]
    for option, path in existing:
        if any(path.samefile(source) for source in sources):
            raise InputError(f"{option} {path} is one of {what}. Choose another name")


def _require_place(option: str, path: Path) -> None:
    if os.path.isdir(path):
        raise InputError(f"{option} {path} is a folder. Choose another name")
    if not os.path.isdir(path.parent):
        raise InputError(f"cannot write {path}: {os.strerror(errno.ENOENT)}. Choose another place")


def _real_name(path: Path) -> str:
    """The same text for every spelling of a file, even of one that does not exist yet."""
    name = os.path.realpath(path)
    if sys.platform in ("win32", "darwin"):  # whose disks usually ignore letter case
        return name.lower()
    return name
