"""The files that the rows of a batch name, whether or not those rows can be checked."""

import glob
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from records import RecordError
from records.sources import expand
from seismo.case.loading import load
from seismo.case.model import Case
from seismo.errors import InputError
from seismo.studies.batch.inventory import Inventory

_FILE_KEYS = ("files", "set", "inventory", "grid")


def files_named(base: Case, inventory: Inventory) -> Iterator[Path]:
    """Yield each record, set, inventory and grid, even of a row that has an error."""
    for key, name in _keys_and_names(inventory):
        name = os.path.expanduser(name.replace("\\", "/"))
        path = base.folder / name
        yield path
        with suppress(InputError, RecordError):  # the row's own error says what is wrong
            if key == "set":
                yield from load(path).inputs()
            elif os.path.exists(path):
                yield from expand(path)
            else:
                yield from expand(Path(glob.escape(str(base.folder)), name))


def _keys_and_names(inventory: Inventory) -> set[tuple[object, str]]:
    named_files: set[tuple[object, str]] = set()
    for path in inventory.paths:
        if path[-1] in _FILE_KEYS:
            for entry in inventory.entries:
                value = entry.values.get(path)
                names = value if isinstance(value, list | tuple) else [value]
                named_files.update((path[-1], name) for name in names if isinstance(name, str))
    return named_files
