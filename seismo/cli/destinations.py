"""The files that a command is about to write. None may replace an input, or another output."""

import errno
import os
import sys
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from seismo.errors import InputError
from seismo.messages import Message, phrase

AN_INPUT = phrase("one of the inputs")
AN_INPUT_OF_THE_CASE = phrase("one of the case's inputs")
A_RECORD = phrase("one of the records")


class Destination(NamedTuple):
    """A file to write, and the option that names it."""

    option: str
    path: Path


def named(**paths: Path | None) -> list[Destination]:
    """Return the files that were asked for. Each keyword is the name of an option."""
    return [Destination(f"--{option}", path) for option, path in paths.items() if path is not None]


def require_free(
    destinations: Sequence[Destination], inputs: Callable[[], Iterable[Path]], role: str
) -> None:
    """Refuse a file that cannot be written, is written twice, or is one of the `inputs`.

    Links and other spellings of a path are followed. `role` is a phrase such as `AN_INPUT`.
    """
    options_by_file: dict[str, str] = {}
    for option, path in destinations:
        _require_folder(option, path)
        real_name = _real_name(path)
        if real_name in options_by_file:
            raise InputError(
                Message(
                    "two_outputs_have_one_name",
                    "{first} and {second} both write {path}. Give each its own name",
                    first=options_by_file[real_name],
                    second=option,
                    path=path,
                )
            )
        options_by_file[real_name] = option
    existing = [output for output in destinations if os.path.exists(output.path)]
    if not existing:
        return
    sources = [source for source in set(inputs()) if os.path.exists(source)]
    for option, path in existing:
        if any(path.samefile(source) for source in sources):
            raise InputError(
                Message(
                    "output_is_an_input",
                    "{option} {path} is {role}. Choose another name",
                    option=option,
                    path=path,
                    role=role,
                )
            )


def cannot_write(path: Path, error: OSError) -> InputError:
    """Return the error for a file that the system refuses to write."""
    from records.files import system_reason

    return InputError(
        Message(
            "cannot_write_output_file",
            "cannot write {path}: {reason}. Choose another place",
            path=path,
            reason=system_reason(error),
        )
    )


def _require_folder(option: str, path: Path) -> None:
    if os.path.isdir(path):
        raise InputError(
            Message(
                "output_is_a_folder",
                "{option} {path} is a folder. Choose another name",
                option=option,
                path=path,
            )
        )
    if not os.path.isdir(path.parent):
        raise cannot_write(path, OSError(errno.ENOENT, os.strerror(errno.ENOENT)))


def _real_name(path: Path) -> str:
    """Return the same text for every spelling of a file, even of one that does not exist yet."""
    name = os.path.realpath(path)
    if sys.platform in ("win32", "darwin"):  # whose disks usually ignore letter case
        return name.lower()
    return name
