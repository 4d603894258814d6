"""A tab's working folder: the only place from which its case reads files."""

import glob
import io
import os
import posixpath
import re
import shutil
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path, PureWindowsPath

from records import RecordError
from records.limits import MB
from records.sources import open_zip, unpacked_size
from seismo.case.problems import with_values_set
from seismo.errors import InputError
from seismo.messages import Message, message_of, prefixed

LARGEST_FOLDER, MOST_FILES = 500 * MB, 5000
_UNSAFE = re.compile(r'[\x00-\x1f<>:"|?*]|^[.~]|[. ]$|^(?=(?i:con|prn|aux|nul|com\d|lpt\d)(\.|$))')


class Folder:
    """A new, private folder that holds no link.

    `home` is the folder of a case that was named on the command line. Files are copied from it
    when the case first names them, and nothing is written there.
    """

    def __init__(self, parent: Path, home: Path | None = None) -> None:
        self.root = Path(tempfile.mkdtemp(dir=parent)).resolve()
        self.home = home.resolve() if home else None
        self.uploaded: set[str] = set()
        self.version = 0
        """Grows whenever a file comes or goes."""
        self._admitted: set[str] = set()
        self._sizes: dict[str, int] = {}

    def admit(self, key: str, name: str) -> None:
        """Copy in the files that a key's name or pattern stands for. Refuse one that leads out."""
        if name in self._admitted:
            return
        if not _is_inside(name):
            raise _outside_error(key, name)
        if self.home:
            self._copy_in(self.home, key, name)
        if self.holds(name):
            self._admitted.add(name)

    def _copy_in(self, home: Path, key: str, name: str) -> None:
        for path in _paths_reached(home, key, name):
            inner = path.relative_to(home).as_posix()
            if path.is_file() and not (self.root / inner).exists():
                self._require_room(inner, path.stat().st_size)
                try:
                    self._put(inner, path.read_bytes())
                except OSError as error:
                    raise InputError(
                        Message(
                            "file_cannot_be_copied",
                            "{key}: {file}: {reason}",
                            key=key,
                            file=inner,
                            reason=error.strerror,
                        )
                    ) from None

    def holds(self, name: str) -> bool:
        """Return whether a name or a pattern stands for something in the folder."""
        return _is_inside(name) and (
            os.path.exists(self.root / name)
            or bool(glob.glob(name, root_dir=self.root, recursive=True))
        )

    def add(self, name: str, data: bytes, under: str = "") -> str:
        """Keep an uploaded file, and return its name in the case."""
        inner = posixpath.join(under, plain_name(name))
        self._put(inner, data)
        self.uploaded.add(inner)
        return inner

    def remove(self, name: str) -> None:
        """Forget an uploaded file."""
        if name in self.uploaded:
            (self.root / name).unlink(missing_ok=True)
            self.uploaded.remove(name)
            self._admitted.clear()
            del self._sizes[name]
            self.version += 1

    def packed(self, name: str, text: str) -> bytes:
        """Return a zip of the case and its files."""
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(name, text)
            for inner in sorted(self._sizes.keys() - {name}):
                archive.writestr(inner, (self.root / inner).read_bytes())
        return content.getvalue()

    def unpack(self, data: bytes) -> None:
        """Take the files of a zip. Each becomes a plain file, whatever the zip calls it."""
        try:
            archive = open_zip(data)
            self._require_room("", unpacked_size(archive))
            for member in archive.infolist():
                if member.is_dir():
                    continue
                name = member.filename.replace("\\", "/")
                if not _is_inside(name):
                    raise _outside_error("zip", name)
                inner = posixpath.normpath(name)
                with archive.open(member) as file:
                    self._put(inner, file.read(member.file_size))
                self.uploaded.add(inner)
        except (RecordError, zipfile.BadZipFile) as error:
            raise InputError(message_of(error)) from None

    def without_path(self, text: str) -> str:
        """Return a text or a message without the folder's path, which means nothing to the user."""
        prefix = f"{self.root}{os.sep}"
        if prefix not in text:
            return text
        values = {
            name: self.without_path(os.fspath(value))
            for name, value in getattr(text, "values", {}).items()
            if isinstance(value, str | Path)
        }
        return with_values_set(text, **values) if values else text.replace(prefix, "")

    def discard(self) -> None:
        """Delete the folder."""
        shutil.rmtree(self.root, ignore_errors=True)

    def _require_room(self, name: str, size: int) -> None:
        sizes = self._sizes | {name: size}
        if sum(sizes.values()) > LARGEST_FOLDER or len(sizes) > MOST_FILES:
            raise InputError(
                Message(
                    "working_folder_full",
                    "the working folder holds at most {size} MB and {files} files. Keep only the "
                    "records that you need",
                    size=LARGEST_FOLDER // MB,
                    files=MOST_FILES,
                )
            )

    def _put(self, name: str, data: bytes) -> None:
        self._require_room(name, len(data))
        try:
            (self.root / name).parent.mkdir(parents=True, exist_ok=True)
            (self.root / name).write_bytes(data)
        except OSError as error:
            raise InputError(prefixed(name, str(error.strerror))) from None
        self._sizes[name] = len(data)
        self.version += 1


def plain_name(name: str) -> str:
    """Return a file's name without its folder, in a form that every system accepts.

    >>> plain_name("../x/a:b.ASC"), plain_name("NUL.txt")
    ('a_b.ASC', '_NUL.txt')
    """
    return _UNSAFE.sub("_", re.split(r"[/\\]", name)[-1][-120:]) or "_"


def _is_inside(name: str) -> bool:
    """Return whether a name stays in the folder, by its spelling. `**` may stand for no folder."""
    if name.startswith("~") or PureWindowsPath(name).anchor:
        return False
    shallowest = "/".join(part for part in name.split("/") if part != "**")
    return posixpath.normpath(shallowest).split("/")[0] != ".."


def _outside_error(key: str, name: str) -> InputError:
    return InputError(
        Message(
            "file_outside_working_folder",
            '{key}: "{file}" is outside the working folder. Keep the file beside the case, or '
            "upload it",
            key=key,
            file=name,
        )
    )


def _paths_reached(home: Path, key: str, name: str) -> list[Path]:
    """Return every path that reading a name may open.

    It goes one folder at a time, and so follows no link.
    """

    def refuse_link(path: Path) -> None:
        if path.is_symlink() or path.resolve() != path:
            raise InputError(
                Message(
                    "file_is_a_link",
                    '{key}: "{file}" is a link, which is not followed. Copy the file beside the '
                    "case, or upload it",
                    key=key,
                    file=path.relative_to(home).as_posix(),
                )
            )

    def matches(place: Path, pattern: str) -> list[Path]:
        if os.path.lexists(place / pattern):
            paths = [place / pattern]
        else:
            paths = [place / match for match in glob.glob(pattern, root_dir=place)]
        for path in paths:
            refuse_link(path)
        return paths

    def tree(place: Path) -> Iterator[Path]:
        yield place
        if place.is_dir():
            for path in matches(place, "*"):
                yield from tree(path)

    reached = [home]
    for part in name.split("/"):
        if part == "..":
            reached = [place.parent for place in reached]
        elif part == "**":
            reached = [path for place in reached for path in tree(place)]
        elif part not in ("", "."):
            reached = [path for place in reached for path in matches(place, part)]
    if not glob.has_magic(name):
        reached = [path for place in reached for path in tree(place)]
    if key == "records.files":  # a StationXML beside a record is read with it
        folders = {path.parent for path in reached if path.is_file()}
        reached += [path for place in folders for path in matches(place, "*.[xX][mM][lL]")]
    return reached
