"""What every study does first: require a case, and name the case's file in its errors."""

from collections.abc import Iterator
from contextlib import contextmanager

from seismo.case.model import Case
from seismo.errors import InputError
from seismo.messages import Message, message_of, prefixed


@contextmanager
def errors_naming_file(case: object, study: str) -> Iterator[None]:
    """Put the name of the case's file before any `InputError` raised in the `with` block.

    Anything that is not a `Case` is refused. `study` is the name of the calling function.
    """
    if not isinstance(case, Case):
        raise InputError(
            Message(
                "study_needs_case",
                '{study} takes a case, as in seismo.{study}(seismo.load("wall.toml"))',
                study=study,
            )
        )
    try:
        yield
    except InputError as error:
        raise InputError(prefixed(case.path, error) if case.path else message_of(error)) from None
