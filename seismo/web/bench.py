"""One tab's case, with its files, and the studies on it. Nothing here knows of the page."""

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
from seismo.action.records import Gathered, gathered
from seismo.case.loading import fault, syntax_fault
from seismo.case.model import Case
from seismo.errors import InputError
from seismo.web.draft import Draft
from seismo.web.folder import Folder, plain_name

LARGEST_CASE = MB // 2
TOO_LARGE = "{}: it is too large for a case. Open a .toml file, or a zip that was saved here"
NO_CASE = "{}: the zip holds no case. Open a .toml file, or a zip that was saved here"
FILES = ("records", "files")


class FaultsError(InputError):
    """Every key at fault, so that each can be shown beside its field."""


@dataclass(frozen=True)
class Loaded:
    """A valid case, and its records."""

    case: Case
    motions: Gathered | None


class Bench:
    """`saved` is the text as it was last opened or saved."""

    def __init__(self, folder: Folder, name: str, data: bytes) -> None:
        self.folder, self.name = folder, plain_name(Path(name).stem) + ".toml"
        if len(data) > LARGEST_CASE:
            raise InputError(TOO_LARGE.format(name))
        self.draft = self.drafted(decode(data))
        self.saved = self.draft.text
        self._read: tuple[object, Gathered | None] = None, None

    @classmethod
    def of_file(cls, scratch: Path, path: Path, *, own: bool) -> Self:
        """The user's `own` case may name the files in its folder."""
        try:
            data = path.read_bytes()
        except OSError as error:
            raise InputError(f"{path}: {error.strerror}. Check the name of the case file") from None
        return cls._opened(Folder(scratch, path.parent if own else None), path.name, data)

    def opened(self, name: str, data: bytes) -> Self:
        """Another bench, with a folder of its own, for an uploaded case or a saved zip."""
        return self._opened(Folder(self.folder.root.parent), name, data)

    @classmethod
    def _opened(cls, folder: Folder, name: str, data: bytes) -> Self:
        try:
            if zipfile.is_zipfile(BytesIO(data)):
                if (inner := case_in(data)) is None:
                    raise InputError(NO_CASE.format(name))
                folder.home = None
                folder.unpack(data)
                name, data = inner, (folder.root / inner).read_bytes()
                folder.remove(inner)
            return cls(folder, name, data)
        except InputError:
            folder.discard()
            raise

    def drafted(self, text: str) -> Draft:
        """What is not TOML is refused in the words of `seismo check`."""
        try:
            return Draft(text)
        except tomllib.TOMLDecodeError as error:
            raise InputError(f"{self.name}: {syntax_fault(error, text)}") from None
        except (TOMLKitError, ValueError, RecursionError) as error:
            raise InputError(f"{self.name}: {error}") from None

    def load(self, text: str) -> Loaded:
        """The case of a draft's text. No file is opened before its name has been admitted."""
        try:
            self._admit(Case.model_validate(tomllib.loads(text)))
        except ValidationError as error:
            raise FaultsError(*dict.fromkeys(map(fault, error.errors()))) from None
        (path := self.folder.root / self.name).write_bytes(text.encode())
        self._admit(case := seismo.load(path))  # with the files that its set names
        table = case.records.model_dump(exclude={"scale", "periods"})
        if self._read[0] != (mark := (table, case.block, self.folder.version)):
            self._read = mark, gathered(case, None)
        return Loaded(case, self._read[1])

    def _admit(self, case: Case) -> None:
        for key, name in _named(case):
            self.folder.admit(key, name)

    def messages(self, error: InputError) -> list[str]:
        """Each fault, starting with its key where it has one."""
        return [self.folder.hidden(str(one)).removeprefix(f"{self.name}: ") for one in error.args]

    @property
    def files(self) -> list[str]:
        """`records.files`."""
        named = self.draft.get(FILES) or []
        return [str(one) for one in (named if isinstance(named, list) else [named])]

    def use_records(self, names: Iterable[str]) -> list[str]:
        """Add uploaded files to the case. Gives what they replace: a source, a set, lost files."""
        draft = self.draft
        gone = [name for name in self.files if not self.folder.holds(name)]
        kept = [name for name in self.files if name not in gone]
        for key in ("source", "set"):
            if (value := draft.get(("records", key))) is not None:
                gone.append(f"{key} = {value}")
                draft.set(("records", key), None)
                draft.set(("records", "names"), None)
                if isinstance(draft.get(("records", "scale")), list):
                    draft.set(("records", "scale"), None)
        draft.set(FILES, list(dict.fromkeys([*kept, *names])))
        return gone

    def drop_record(self, name: str) -> None:
        """Take a file out of the case. `[records]` goes with the last one."""
        rest = [one for one in self.files if one != name]
        self.draft.set(FILES if rest else ("records",), rest or None)
        self.folder.remove(name)


def _named(case: Case) -> Iterator[tuple[str, str]]:
    """Every key that names a file. The grid of the environment is the user's own."""
    table = case.records
    single = {"records.set": table.set, "records.inventory": table.inventory}
    yield from ((k, name) for k, name in (single | {"site.grid": case.site.grid}).items() if name)
    yield from (("records.files", name) for name in table.files or ())


def case_in(data: bytes) -> str | None:
    """The name of the case in a saved zip, where it comes before any set of records."""
    try:
        names = zipfile.ZipFile(BytesIO(data)).namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return None
    cases = (name for name in names if name.lower().endswith(".toml"))
    return next((name for name in cases if name == plain_name(name)), None)
