"""The sizes beyond which a batch is refused before it starts."""

from seismo.errors import InputError
from seismo.messages import Message

MOST_WALLS = 100_000
MOST_COLUMNS = 200
MOST_ABOVE = 50  # filled rows in which the header is looked for
LARGEST_TABLE = 100_000_000  # bytes; for a workbook, once unpacked
MOST_SAMPLES = 25_000_000  # in all the records: every process holds a copy


def require_size(size: int) -> None:
    """Refuse a table of so many bytes that it is too large to read."""
    if size > LARGEST_TABLE:
        raise InputError(
            Message(
                "batch_table_too_large",
                "the table holds over {megabytes} MB, the limit. Split it",
                megabytes=LARGEST_TABLE // 10**6,
            )
        )
