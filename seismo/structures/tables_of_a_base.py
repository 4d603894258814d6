"""The tables that only a wall on a base can honour."""

from seismo.case.model import Case
from seismo.errors import InputError
from seismo.messages import Message


def refuse_tables_of_a_base(case: Case) -> None:
    """Raise `InputError` if the case of an embedded wall or of a slope has one of them."""
    for name in ("piles", "settlement", "liquefaction"):
        if getattr(case, name) is not None:
            raise InputError(
                Message(
                    "table_needs_wall_on_base",
                    "[{table}] is for a wall on a base, and cannot be checked for an embedded wall "
                    "or a slope. Remove it",
                    table=name,
                )
            )
