"""The sizes beyond which a file is refused before it is parsed."""

from records.errors import RecordError
from records.messages import Message

MB = 1_000_000
MOST_SAMPLES = 10_000_000
LARGEST_FILE = 400 * MB  # enough for MOST_SAMPLES, each on a line with its time
LARGEST_ZIP = 1000 * MB  # unpacked, with any zips inside it
LARGEST_WORKBOOK = 200 * MB  # unpacked: enough for a full sheet of time and three components
MOST_LINES = MOST_SAMPLES + 1000  # with room for a header
MOST_SERIES = 500  # columns or blocks in one plain file
MOST_FILES = 20_000  # in one folder or zip


def require_samples(count: float) -> None:
    """Refuse more samples than a record may have."""
    if count > MOST_SAMPLES:
        raise RecordError(
            Message(
                "record_file_too_many_samples",
                "it has {count:,.0f} samples, and the limit is {limit:,}. "
                "Save only the part that holds the earthquake",
                count=count,
                limit=MOST_SAMPLES,
            )
        )


def require_series(count: int) -> None:
    """Refuse more series than a plain file may hold."""
    if count > MOST_SERIES:
        raise RecordError(
            Message(
                "record_file_too_many_series",
                "it holds over {limit} series. Save only the records that you need",
                limit=MOST_SERIES,
            )
        )


def require_size(size: int, limit: int, verb: str = "is") -> None:
    """Refuse more than `limit` bytes. `verb` is "is" for a file, and "unpacks to" for a zip."""
    if size <= limit:
        return
    if verb == "is":
        raise RecordError(
            Message(
                "record_file_too_large",
                "it is {size_mb:,.0f} MB, and the limit is {limit_mb:,.0f} MB. "
                "Save only the records that you need",
                size_mb=size / MB,
                limit_mb=limit / MB,
            )
        )
    raise RecordError(
        Message(
            "record_zip_too_large",
            "it unpacks to {size_mb:,.0f} MB, and the limit is {limit_mb:,.0f} MB. "
            "Save only the records that you need",
            size_mb=size / MB,
            limit_mb=limit / MB,
        )
    )


def require_files(count: int) -> None:
    """Refuse more files than a folder or a zip may hold."""
    if count > MOST_FILES:
        raise RecordError(
            Message(
                "record_folder_too_many_files",
                "it holds over {limit:,} files. Put the records in a separate folder or zip",
                limit=MOST_FILES,
            )
        )
