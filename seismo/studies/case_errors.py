"""What every study does first: refuse what is no case, and name the file in its errors."""

from collections.abc import Iterator
from contextlib import contextmanager

from seismo.case.model import Case
from seismo.errors import InputError


@contextmanager
def reading(case: object, study: str) -> Iterator[None]:
    """Refuse what is no case, and put the file's name before any fault found in it."""
    if not isinstance(case, Case):
        raise InputError(f'{study} takes a case, as in seismo.{study}(seismo.load("wall.toml"))')
    try:
        yield
    except InputError as error:
        raise InputError(f"{case.path}: {error}" if case.path else str(error)) from None
