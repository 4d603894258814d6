"""From names, patterns, folders and zips to the bytes of each file. Nothing is unpacked to disk."""

import glob
import io
import os
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath

from records import limits
from records.errors import RecordError
from records.names import encodable

FileName = str | os.PathLike[str]

DEEPEST_ZIP = 3  # zips within zips
_CLUTTER = ("__macosx", "thumbs.db", "desktop.ini")


@dataclass(frozen=True)
class Entry:
    """A file on disk or in a zip."""

    place: str
    """Its whole path, for errors."""
    name: str
    load: Callable[[], bytes]
    named: bool
    """Whether a name or a pattern asked for it, and not just for its folder or zip."""
    home: "Path | Archive"
    """The folder or the zip that it lies in."""


@dataclass(frozen=True, eq=False)
class Archive:
    """An open zip, and the files in it."""

    place: str
    file: zipfile.ZipFile
    members: list[zipfile.ZipInfo]


def expand(files: FileName | Iterable[FileName]) -> list[Path]:
    """The files that the names, patterns and folders stand for, in their order, each once."""
    return [path for path, _ in _paths(files)]


def entries(files: FileName | Iterable[FileName]) -> Iterator[Entry]:
    """Each file, and in place of a zip the files inside it."""
    for path, named in _paths(files):
        yield from _opened(on_disk(path, named), [], 0)


def on_disk(path: Path, named: bool = True) -> Entry:
    """The entry for a path."""
    return Entry(str(path), encodable(path.name), partial(_read, path), named, path.parent)


def xml_in(home: Path | Archive) -> list[Entry]:
    """The XML files in a folder or a zip."""
    if isinstance(home, Archive):
        found = _members(home)
    else:
        found = [on_disk(path) for path in sorted(home.glob("*")) if _is_wanted(path.name)]
    return [entry for entry in found if entry.name.lower().endswith(".xml")]


def open_zip(data: bytes) -> zipfile.ZipFile:
    """A zip in memory, packed in a way that cannot unpack to more than it declares."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except Exception as error:  # a damaged index raises half a dozen kinds
        raise RecordError(f"the zip is damaged or cut short ({error}). Get a fresh copy") from None
    limits.require_files(len(archive.infolist()))
    plain = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
    if any(one.compress_type not in plain or one.flag_bits & 1 for one in archive.infolist()):
        raise RecordError("the zip has a password, or is not packed by Deflate. Unpack it first")
    return archive


def is_workbook(archive: zipfile.ZipFile) -> bool:
    """Whether a zip is an Excel workbook."""
    return "xl/workbook.xml" in archive.namelist()


def unpacked_size(archive: zipfile.ZipFile) -> int:
    """The bytes that a zip declares."""
    return sum(member.file_size for member in archive.infolist())


def _paths(files: FileName | Iterable[FileName]) -> list[tuple[Path, bool]]:
    patterns = [files] if isinstance(files, str | os.PathLike) else list(files)
    if not patterns:
        raise RecordError("no file was named. Give at least one")
    paths: dict[Path, tuple[Path, bool]] = {}
    for pattern in map(os.path.expanduser, patterns):
        named = not os.path.isdir(pattern)
        for path in _matches(pattern) if named else _walk(pattern):
            first, asked = paths.get(path.resolve(), (path, False))
            paths[path.resolve()] = first, asked or named
    return list(paths.values())


def _matches(pattern: str) -> list[Path]:
    names = [pattern] if os.path.isfile(pattern) else sorted(glob.glob(pattern, recursive=True))
    matches = [path for path in map(Path, names) if path.is_file()]
    if not matches:
        raise RecordError(f"{pattern}: no such file. Check the name and the folder")
    return matches


def _walk(folder: str) -> list[Path]:
    """A folder's files at any depth. A link to a folder, or a closed one, stands as a file."""
    found: list[Path] = []

    def closed(error: OSError) -> None:
        found.append(Path(error.filename))

    try:
        for parent, folders, names in os.walk(folder, onerror=closed):
            folders[:] = filter(_is_wanted, folders)
            links = [name for name in folders if os.path.islink(Path(parent, name))]
            found += [Path(parent, name) for name in (*names, *links) if _is_wanted(name)]
            limits.require_files(len(found))
    except RecordError as error:
        raise RecordError(f"{folder}: {error}") from None
    if not found:
        raise RecordError(f"{folder}: the folder holds no file. Check its name")
    return sorted(found)


def _is_wanted(name: str) -> bool:
    """False for what a system or Excel leaves in a folder unasked."""
    hidden = name.startswith((".", "~$")) and name not in (".", "..")
    return not hidden and name.lower() not in _CLUTTER


def _read(path: Path) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise RecordError("it is no plain file. If it is a folder, name it on its own")
        limits.require_size(path.stat().st_size, limits.LARGEST_FILE)
        return path.read_bytes()
    except OSError as error:
        raise RecordError(f"{error.strerror}. Check the file and its rights") from None


def _unpack(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    limits.require_size(member.file_size, limits.LARGEST_FILE)
    try:
        with archive.open(member) as file:
            return file.read(member.file_size + 1)
    except Exception as error:  # zipfile's, zlib's and the built-in ones
        raise RecordError(f"it is damaged in the zip ({error}). Get a fresh copy") from None


def _members(archive: Archive) -> list[Entry]:
    return [
        Entry(
            f"{archive.place}/{member.filename}",
            PurePosixPath(member.filename).name,
            partial(_unpack, archive.file, member),
            False,
            archive,
        )
        for member in archive.members
    ]


def _opened(entry: Entry, sizes: list[int], depth: int) -> Iterator[Entry]:
    """The entry, loaded, or what it packs. `sizes` gathers those of the zips opened so far."""
    try:
        data = entry.load()
        archive = _archive(entry.place, data, sizes, depth) if data.startswith(b"PK") else None
    except RecordError as error:
        yield Entry(entry.place, entry.name, partial(_fail, str(error)), entry.named, entry.home)
        return
    if archive is None:
        yield Entry(entry.place, entry.name, lambda: data, entry.named, entry.home)
        return
    for member in _members(archive):
        yield from _opened(member, sizes, depth + 1)


def _archive(place: str, data: bytes, sizes: list[int], depth: int) -> Archive | None:
    if data[2:4] not in (b"\3\4", b"\5\6"):
        return None
    file = open_zip(data)
    if is_workbook(file):
        return None
    if {"[Content_Types].xml", "mimetype"} & set(file.namelist()):
        raise RecordError("it is a document. Save the samples as .xlsx or CSV")
    if depth >= DEEPEST_ZIP:
        raise RecordError(f"it lies inside {depth} other zips. Unpack it first")
    sizes.append(unpacked_size(file))
    limits.require_size(sum(sizes), limits.LARGEST_ZIP, "unpacks to")
    members = [
        member
        for member in sorted(file.infolist(), key=lambda member: member.filename)
        if member.filename[-1:] != "/" and all(map(_is_wanted, member.filename.split("/")))
    ]
    if not members:
        raise RecordError("the zip holds no file. Get a fresh copy")
    return Archive(place, file, members)


def _fail(message: str) -> bytes:
    raise RecordError(message)
