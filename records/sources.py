"""From names, patterns, folders and zips to the bytes of each file. Nothing is unpacked to disk."""

import glob
import io
import os
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path, PurePosixPath

from records import limits
from records.errors import RecordError
from records.files import system_reason
from records.messages import Message, message_of, prefixed
from records.names import encodable

FileName = str | os.PathLike[str]

DEEPEST_ZIP = 3  # zips within zips
_SYSTEM_FILES = ("__macosx", "thumbs.db", "desktop.ini")


@dataclass(frozen=True)
class Entry:
    """A file on disk or in a zip."""

    place: str
    """The whole path, which errors show."""
    name: str
    load: Callable[[], bytes]
    is_named: bool
    """True if a name or a pattern asked for the file itself, and not for its folder or zip."""
    container: "Path | Archive"
    """The folder or the zip that holds the file."""


@dataclass(frozen=True, eq=False)
class Archive:
    """An open zip, and the files in it."""

    place: str
    file: zipfile.ZipFile
    members: list[zipfile.ZipInfo]


def expand(files: FileName | Iterable[FileName]) -> list[Path]:
    """Return the files that the names, patterns and folders stand for, in order, each once."""
    return [path for path, _ in _paths(files)]


def entries(files: FileName | Iterable[FileName]) -> Iterator[Entry]:
    """Yield each file. For a zip, yield the files inside it."""
    for path, is_named in _paths(files):
        yield from _opened(on_disk(path, is_named), [], 0)


def on_disk(path: Path, is_named: bool = True) -> Entry:
    """Return the entry of a file on disk."""
    return Entry(str(path), encodable(path.name), partial(_read, path), is_named, path.parent)


def xml_in(container: Path | Archive) -> list[Entry]:
    """Return the XML files in a folder or a zip."""
    if isinstance(container, Archive):
        files = _members(container)
    else:
        files = [on_disk(path) for path in sorted(container.glob("*")) if _is_wanted(path.name)]
    return [entry for entry in files if entry.name.lower().endswith(".xml")]


def open_zip(data: bytes) -> zipfile.ZipFile:
    """Open a zip in memory. Refuse any compression that could unpack to more than it declares."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except Exception as error:  # a damaged index raises many kinds of error
        raise RecordError(
            Message(
                "zip_damaged",
                "the zip is damaged or cut short ({cause}). Get a fresh copy",
                cause=str(error),
            )
        ) from None
    limits.require_files(len(archive.infolist()))
    if not all(_can_unpack(member) for member in archive.infolist()):
        raise RecordError(
            Message(
                "zip_packing_not_supported",
                "the zip has a password, or is not packed by Deflate. Unpack it first",
            )
        )
    return archive


def _can_unpack(member: zipfile.ZipInfo) -> bool:
    has_password = member.flag_bits & 1
    return member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) and not has_password


def is_workbook(archive: zipfile.ZipFile) -> bool:
    """Return whether a zip is an Excel workbook."""
    return "xl/workbook.xml" in archive.namelist()


def unpacked_size(archive: zipfile.ZipFile) -> int:
    """Return the unpacked size that a zip declares, in bytes."""
    return sum(member.file_size for member in archive.infolist())


def _paths(files: FileName | Iterable[FileName]) -> list[tuple[Path, bool]]:
    """Return each file once, and whether a name or a pattern asked for the file itself."""
    patterns = [files] if isinstance(files, str | os.PathLike) else list(files)
    if not patterns:
        raise RecordError(Message("no_record_file_named", "no file was named. Give at least one"))
    paths: dict[Path, tuple[Path, bool]] = {}
    for pattern in map(os.path.expanduser, patterns):
        is_named = not os.path.isdir(pattern)
        matches = _matches(pattern) if is_named else _walk(pattern)
        for path in matches:
            first_spelling, was_named = paths.get(path.resolve(), (path, False))
            paths[path.resolve()] = first_spelling, was_named or is_named
    return list(paths.values())


def _matches(pattern: str) -> list[Path]:
    names = [pattern] if os.path.isfile(pattern) else sorted(glob.glob(pattern, recursive=True))
    matches = [path for path in map(Path, names) if path.is_file()]
    if not matches:
        problem = Message("record_file_not_found", "no such file. Check the name and the folder")
        raise RecordError(prefixed(pattern, problem))
    return matches


def _walk(folder: str) -> list[Path]:
    """Return a folder's files at any depth.

    A link to a folder, and a folder that cannot be opened, are listed as files. Reading them then
    fails, so the user is told of them.
    """
    paths: list[Path] = []

    def list_as_file(error: OSError) -> None:
        paths.append(Path(error.filename))

    try:
        for parent, folders, names in os.walk(folder, onerror=list_as_file):
            folders[:] = filter(_is_wanted, folders)
            links = [name for name in folders if os.path.islink(Path(parent, name))]
            paths += [Path(parent, name) for name in (*names, *links) if _is_wanted(name)]
            limits.require_files(len(paths))
    except RecordError as error:
        raise RecordError(prefixed(folder, error)) from None
    if not paths:
        problem = Message("record_folder_empty", "the folder holds no file. Check its name")
        raise RecordError(prefixed(folder, problem))
    return sorted(paths)


def _is_wanted(name: str) -> bool:
    """Return False for the hidden and temporary files that a system or Excel leaves behind."""
    hidden = name.startswith((".", "~$")) and name not in (".", "..")
    return not hidden and name.lower() not in _SYSTEM_FILES


def _read(path: Path) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise RecordError(
                Message(
                    "record_path_not_a_file",
                    "it is not an ordinary file. If it is a folder, name it on its own",
                )
            )
        limits.require_size(path.stat().st_size, limits.LARGEST_FILE)
        return path.read_bytes()
    except OSError as error:
        raise RecordError(
            Message(
                "record_file_cannot_be_opened",
                "{cause}. Check the file and its permissions",
                cause=system_reason(error),
            )
        ) from None


def _unpack(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    limits.require_size(member.file_size, limits.LARGEST_FILE)
    try:
        with archive.open(member) as file:
            return file.read(member.file_size + 1)
    except Exception as error:  # zipfile's, zlib's and the built-in ones
        raise RecordError(
            Message(
                "zip_member_damaged",
                "it is damaged in the zip ({cause}). Get a fresh copy",
                cause=str(error),
            )
        ) from None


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
    """Yield the entry with its bytes loaded or, if it is a zip, the entries inside it.

    `sizes` collects the unpacked sizes of the zips opened so far. An error is not raised here,
    but when the caller loads the entry.
    """
    try:
        data = entry.load()
        archive = _archive(entry.place, data, sizes, depth) if data.startswith(b"PK") else None
    except RecordError as error:
        yield replace(entry, load=partial(_fail, message_of(error)))
        return
    if archive is None:
        yield replace(entry, load=lambda: data)
        return
    for member in _members(archive):
        yield from _opened(member, sizes, depth + 1)


def _archive(place: str, data: bytes, sizes: list[int], depth: int) -> Archive | None:
    """Return the data as an open zip, or None if it is not a zip or is a workbook."""
    if data[2:4] not in (b"\3\4", b"\5\6"):
        return None
    file = open_zip(data)
    if is_workbook(file):
        return None
    if {"[Content_Types].xml", "mimetype"} & set(file.namelist()):
        raise RecordError(
            Message("record_file_is_document", "it is a document. Save the samples as .xlsx or CSV")
        )
    if depth >= DEEPEST_ZIP:
        raise RecordError(
            Message(
                "zip_nested_too_deep",
                "it lies inside {depth} other zips. Unpack it first",
                depth=depth,
            )
        )
    sizes.append(unpacked_size(file))
    limits.require_size(sum(sizes), limits.LARGEST_ZIP, "unpacks to")
    members = [
        member
        for member in sorted(file.infolist(), key=lambda member: member.filename)
        if member.filename[-1:] != "/" and all(map(_is_wanted, member.filename.split("/")))
    ]
    if not members:
        raise RecordError(Message("zip_is_empty", "the zip holds no file. Get a fresh copy"))
    return Archive(place, file, members)


def _fail(message: str) -> bytes:
    raise RecordError(message)
