"""Writing a file whole or not at all, and saying why the system refused a file."""

import errno
import os
import threading
from pathlib import Path

from records.messages import phrase

_SYSTEM_REASONS = {
    errno.ENOENT: phrase("No such file or directory"),
    errno.EACCES: phrase("Permission denied"),
    errno.EISDIR: phrase("Is a directory"),
    errno.ENOTDIR: phrase("Not a directory"),
    errno.ENOSPC: phrase("No space left on device"),
    errno.EROFS: phrase("Read-only file system"),
}


def write_whole(path: Path, data: bytes) -> None:
    """Write to a temporary file in the same folder, then rename it to `path`. May raise OSError."""
    partial = path.parent / f".seismo-{os.getpid()}-{threading.get_ident()}.part"
    try:
        partial.write_bytes(data)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def system_reason(error: OSError) -> str:
    """Return why the system refused a file. The common reasons can be translated."""
    return _SYSTEM_REASONS.get(error.errno or 0, str(error.strerror))
