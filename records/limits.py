"""The sizes beyond which a file is refused before it is parsed."""

from records.errors import RecordError
from records.processing import MOST_SAMPLES

MB = 1_000_000
LARGEST_FILE = 400 * MB  # room for the most samples, each on a line with its time
LARGEST_ZIP = 1000 * MB  # unpacked, with any zips inside it
LARGEST_WORKBOOK = 200 * MB  # unpacked: room for a full sheet of time and three components
MOST_LINES = MOST_SAMPLES + 1000  # with room for a header
MOST_SERIES = 500  # columns or blocks in one plain file
MOST_FILES = 20_000  # in one folder or zip


def require_samples(count: float) -> None:
    """Refuse more samples than a record may have."""
    if count > MOST_SAMPLES:
        raise RecordError(
            f"it has {count:,.0f} samples, and the limit is {MOST_SAMPLES:,}. "
            "Cut out the earthquake, and save that alone"
        )


def require_series(count: int) -> None:
    """Refuse more series than a plain file may hold."""
    if count > MOST_SERIES:
        raise RecordError(
            f"it holds over {MOST_SERIES} series. Save only the records that you need"
        )


def require_size(size: int, limit: int, verb: str = "is") -> None:
    """Refuse more than `limit` bytes."""
    if size > limit:
        raise RecordError(
            f"it {verb} {size / MB:,.0f} MB, and the limit is {limit / MB:,.0f} MB. "
            "Save only the records that you need"
        )


def require_files(count: int) -> None:
    """Refuse more files than a folder or a zip may hold."""
    if count > MOST_FILES:
        raise RecordError(
            f"it holds over {MOST_FILES:,} files. Keep the records apart from the rest"
        )
