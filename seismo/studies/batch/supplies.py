"""All that the walls need from files, read once, so that no worker opens one."""

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import fields
from pathlib import Path

from records import Record, RecordError, RecordList
from records.record import listed
from seismo.action.records import read_records as read_records
from seismo.case import keys
from seismo.case.grid import read_grid
from seismo.case.loading import load
from seismo.case.model import Case
from seismo.case.records import RecordsTable
from seismo.codes.base import Site
from seismo.errors import InputError
from seismo.studies.batch import limits
from seismo.studies.batch.inventory import Inventory, Values
from seismo.studies.batch.variant import variant

_ORIGINS = {("records", key) for key in ("files", "source", "set")}
_OF_READING = {"files", "source", "units", "dt", "layout", "inventory"}
_COORDINATES = ("site", "latitude"), ("site", "longitude")


def within(values: Values, table: str) -> Values:
    """Those for one table."""
    return {path: value for path, value in values.items() if path[0] == table}


class Supplies:
    """The records and the grids of a whole inventory. A fault is kept for the rows that meet it."""

    def __init__(self, base: Case, given: Iterable[Record] | None) -> None:
        self.base = base
        self.sets: list[RecordList] = []
        """Each set of records as it was read, before any processing."""
        self.inputs = base.inputs()
        self._given = given
        self._tables: dict[str, tuple[RecordsTable, int | None] | str] = {}
        self._read: dict[str, int | str | None] = {}
        self._known: dict[bytes, Record] = {}
        self._samples = 0
        self._grids: dict[Path, str | None] = {}

    def gather(self, inventory: Inventory) -> None:
        """Read everything. Where no row can mend a fault of the base case, it is raised."""
        if self._given is not None and _ORIGINS & set(inventory.paths):
            raise InputError("the rows name their records, and motions are given too. Keep one")
        for entry in inventory.entries:
            own = within(entry.values, "records")
            if entry.error is None and repr(own) not in self._tables:
                try:
                    self._tables[repr(own)] = self._table(own)
                except InputError as error:
                    if all(path[0] != "records" for path in inventory.paths):
                        raise
                    self._tables[repr(own)] = str(error)
                if self._samples > limits.MOST_SAMPLES:
                    raise InputError(
                        f"the records hold over {limits.MOST_SAMPLES:,} samples in all, the limit. "
                        "Split the walls among runs"
                    )
        if self.base.site.latitude is not None or _COORDINATES[0] in inventory.paths:
            self._read_grids(inventory)

    def records(self, values: Values) -> tuple[RecordsTable, int | None]:
        """A wall's `[records]`, and which of `sets` it reads."""
        if isinstance(found := self._tables[repr(within(values, "records"))], str):
            raise InputError(found)
        return found

    def site(self, values: Values) -> Site | None:
        """A wall's site, if its hazard comes from a grid."""
        if self.base.site.latitude is None and values.get(_COORDINATES[0]) is None:
            return None
        table = variant(self.base, within(values, "site")).site
        file = table.grid_file(self.base.folder) if table.latitude is not None else None
        if file and (fault := self._grids.get(file)):
            raise InputError(fault)
        return table.resolved(self.base.folder)

    def contents(self) -> Iterator[bytes]:
        """All that the results depend on, for a fingerprint."""
        yield repr((self._tables, self._grids)).encode()
        for motions in self.sets:
            yield repr(motions.warnings).encode()
            yield from map(_digest, motions)
        yield from (file.read_bytes() for file, fault in self._grids.items() if not fault)

    def _table(self, own: Values) -> tuple[RecordsTable, int | None]:
        case = self.base
        origins = {path for path in _ORIGINS if own.get(path) is not None}
        if origins:  # which take the place of the base's
            whole = case.records.set or ("records", "set") in origins
            gone = case.records.model_fields_set - {"periods"} if whole else {"files", "source"}
            own = {**dict.fromkeys([("records", key) for key in sorted(gone)]), **own}
        case = variant(case, own)
        if name := case.records.set:
            for path in own.keys() - {("records", "set"), ("records", "periods")}:
                if own[path] is not None:
                    raise InputError(f"{keys.spelled(path)} is given beside set. Keep one")
            if origins:
                case = _of_set(case, name)
        key = repr((case.folder, case.records.model_dump(include=_OF_READING)))
        if key not in self._read:
            self.inputs += case.inputs()
            try:
                self._read[key] = self._kept(
                    read_records(case) if self._given is None else self._given
                )
            except (RecordError, InputError) as error:
                self._read[key] = f"records: {error}"
        if isinstance(found := self._read[key], str):
            raise InputError(found)
        return case.records, found

    def _kept(self, motions: Iterable[Record] | None) -> int | None:
        """Add a set. A record that is in several is held, and sent, once."""
        if motions is None:
            return None
        kept = RecordList((), motions.warnings if isinstance(motions, RecordList) else ())
        for motion in listed(motions):
            self._samples += motion.npts * ((digest := _digest(motion)) not in self._known)
            kept.append(self._known.setdefault(digest, motion))
        self.sets.append(kept)
        return len(self.sets) - 1

    def _read_grids(self, inventory: Inventory) -> None:
        names = (entry.values.get(("site", "grid"), "") for entry in inventory.entries)
        for name in dict.fromkeys(name for name in names if isinstance(name, str | None)):
            own = self.base.site.grid if name == "" else name and name.replace("\\", "/")
            file = self.base.site.model_copy(update={"grid": own}).grid_file(self.base.folder)
            if file is None:
                continue
            self.inputs.append(file)
            try:
                read_grid(file)
                self._grids[file] = None
            except InputError as error:
                if all(path[0] != "site" for path in inventory.paths):
                    raise
                self._grids[file] = str(error)


def _of_set(case: Case, name: str) -> Case:
    """The file that `select` wrote, as a case of its own, with this one's periods."""
    try:
        inner = load(case.folder / Path(name).expanduser())
    except InputError as error:
        raise InputError(f"records.set: {error}") from None
    table = inner.records
    alone = inner.model_fields_set - {"format", "title"} == {"records"}
    if not alone or table.set or not (table.files or table.source):
        raise InputError(f"records.set: {name} must hold [records] alone, as `select` writes it")
    own = case.records.model_dump(include={"periods"}, exclude_unset=True)
    return inner.model_copy(update={"records": table.model_copy(update=own)})


def _digest(motion: Record) -> bytes:
    about = [getattr(motion, one.name) for one in fields(motion) if one.name != "acceleration"]
    return hashlib.sha256(repr(about).encode() + motion.acceleration.tobytes()).digest()
