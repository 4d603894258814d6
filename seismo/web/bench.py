"""One browser tab's case, with its files. Nothing here knows of the page."""

import tomllib
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import Self

from pydantic import ValidationError
from tomlkit.exceptions import TOMLKitError

import seismo
from records.limits import MB
from records.text import decode
from seismo.action.records import PreparedRecords, prepared_records
from seismo.case.loading import fault
from seismo.case.model import Case
from seismo.case.toml_file import syntax_fault
from seismo.errors import InputError
from seismo.messages import Message, is_message, prefixed
from seismo.web.draft import Draft
from seismo.web.folder import Folder, plain_name

LARGEST_CASE = MB // 2
_RECORD_FILES = ("records", "files")


class FaultsError(InputError):
    """An error with one message for each key at fault, so that each is shown beside its field."""


@dataclass(frozen=True)
class Loaded:
    """A valid case, and its records."""

    case: Case
    motions: PreparedRecords | None


class Bench:
    """A case that is being edited, and its working folder."""

    def __init__(self, folder: Folder, name: str, data: bytes) -> None:
        self.folder = folder
        self.name = plain_name(Path(name).stem) + ".toml"
        if len(data) > LARGEST_CASE:
            raise InputError(
                Message(
                    "upload_too_large_for_case",
                    "{file}: it is too large for a case. Open a .toml file, or a zip that was "
                    "saved here",
                    file=name,
                )
            )
        self.draft = self.draft_of(decode(data))
        self.saved_text = self.draft.text
        """The text as it was last opened or saved."""
        self._motions: PreparedRecords | None = None
        self._motions_source: object = None

    @classmethod
    def of_file(cls, scratch: Path, path: Path, *, may_read_folder: bool) -> Self:
        """Return a bench for a case file. Only the user's own case may read the files beside it."""
        try:
            data = path.read_bytes()
        except OSError as error:
            raise InputError(
                Message(
                    "workbench_case_cannot_be_read",
                    "{file}: {reason}. Check the name of the case file",
                    file=str(path),
                    reason=error.strerror,
                )
            ) from None
        return cls._opened(
            Folder(scratch, path.parent if may_read_folder else None), path.name, data
        )

    def opened(self, name: str, data: bytes) -> Self:
        """Return another bench, with a folder of its own, for an uploaded case or a saved zip."""
        return self._opened(Folder(self.folder.root.parent), name, data)

    @classmethod
    def _opened(cls, folder: Folder, name: str, data: bytes) -> Self:
        try:
            if zipfile.is_zipfile(BytesIO(data)):
                name, data = _unpacked_case(folder, name, data)
            return cls(folder, name, data)
        except InputError:
            folder.discard()
            raise

    @property
    def has_unsaved_edits(self) -> bool:
        """Whether the text has changed since it was last opened or saved."""
        return self.draft.text != self.saved_text

    def draft_of(self, text: str) -> Draft:
        """Return a draft of a text. One that is not TOML is refused as `seismo check` would."""
        try:
            return Draft(text)
        except tomllib.TOMLDecodeError as error:
            raise InputError(prefixed(self.name, syntax_fault(error, text))) from None
        except (TOMLKitError, ValueError, RecursionError) as error:
            raise InputError(prefixed(self.name, error)) from None

    def load(self, text: str) -> Loaded:
        """Return the case of a draft's text. No file is opened before its name is admitted."""
        try:
            self._admit_files(Case.model_validate(tomllib.loads(text)))
        except ValidationError as error:
            raise FaultsError(*dict.fromkeys(map(fault, error.errors()))) from None
        path = self.folder.root / self.name
        path.write_bytes(text.encode())
        case = seismo.load(path)
        self._admit_files(case)  # now with the files that its `records.set` names

        # The records are read again only if something that decides them has changed.
        records_table = case.records.model_dump(exclude={"scale", "periods"})
        source = (records_table, case.block, self.folder.version)
        if source != self._motions_source:
            self._motions = prepared_records(case, None)
            self._motions_source = source
        return Loaded(case, self._motions)

    def _admit_files(self, case: Case) -> None:
        for key, name in _named_files(case):
            self.folder.admit(key, name)

    def messages(self, error: InputError) -> list[str]:
        """Return each fault of an error, without the working folder's path or the case's name."""
        faults = []
        for argument in error.args:
            message = self.folder.without_path(
                argument if isinstance(argument, str) else str(argument)
            )
            if is_message(message) and message.values.get("about") == self.name:
                faults.append(message.values["original"])
            else:
                faults.append(message)
        return faults

    @property
    def files(self) -> list[str]:
        """The names in `records.files`."""
        names = self.draft.get(_RECORD_FILES) or []
        if not isinstance(names, list):
            names = [names]
        return [str(name) for name in names]

    def use_records(self, names: Iterable[str]) -> list[str]:
        """Add uploaded files to the case.

        Return what they replace: a `source`, a `set`, and files that the folder does not hold.
        """
        draft = self.draft
        replaced = [name for name in self.files if not self.folder.holds(name)]
        kept = [name for name in self.files if name not in replaced]
        for key in ("source", "set"):
            value = draft.get(("records", key))
            if value is not None:
                replaced.append(f"{key} = {value}")
                draft.set(("records", key), None)
                draft.set(("records", "names"), None)
                if isinstance(draft.get(("records", "scale")), list):
                    draft.set(("records", "scale"), None)
        draft.set(_RECORD_FILES, list(dict.fromkeys([*kept, *names])))
        return replaced

    def drop_record(self, name: str) -> None:
        """Remove a file from the case. `[records]` is removed with the last one."""
        remaining = [file for file in self.files if file != name]
        if remaining:
            self.draft.set(_RECORD_FILES, remaining)
        else:
            self.draft.set(("records",), None)
        self.folder.remove(name)


def _named_files(case: Case) -> Iterator[tuple[str, str]]:
    """Yield each key that names a file, with that name.

    A grid that the environment names is left out, as it is the user's own choice.
    """
    single_files = {
        "records.set": case.records.set,
        "records.inventory": case.records.inventory,
        "site.grid": case.site.grid,
    }
    for key, name in single_files.items():
        if name:
            yield key, name
    for name in case.records.files or ():
        yield "records.files", name


def _unpacked_case(folder: Folder, zip_name: str, data: bytes) -> tuple[str, bytes]:
    """Unpack a saved zip into a folder, and return the name and the content of its case."""
    name = case_in_zip(data)
    if name is None:
        raise InputError(
            Message(
                "zip_holds_no_case",
                "{file}: the zip holds no case. Open a .toml file, or a zip that was saved here",
                file=zip_name,
            )
        )
    folder.home = None
    folder.unpack(data)
    content = (folder.root / name).read_bytes()
    folder.remove(name)
    return name, content


def case_in_zip(data: bytes) -> str | None:
    """Return the name of the case in a saved zip, where it comes before any set of records."""
    try:
        names = zipfile.ZipFile(BytesIO(data)).namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return None
    for name in names:
        if name.lower().endswith(".toml") and name == plain_name(name):
            return name
    return None
