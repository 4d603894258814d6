"""All that the walls need from files, read once, so that no worker opens one."""

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import fields
from pathlib import Path

from records import Record, RecordError, RecordList
from records.record import as_record_list
from seismo.action.records import read_records
from seismo.case import keys
from seismo.case.grid import read_grid
from seismo.case.loading import load
from seismo.case.model import Case
from seismo.case.records import RecordsTable
from seismo.codes.base import Site
from seismo.errors import InputError
from seismo.messages import Message, message_of, prefixed
from seismo.studies.batch import limits
from seismo.studies.batch.inventory import Inventory, Values
from seismo.studies.batch.variant import variant

# The keys that say where the records come from, and those that decide how they are read.
_SOURCE_KEYS = {("records", key) for key in ("files", "source", "set")}
_READING_KEYS = {"files", "source", "units", "dt", "layout", "inventory"}
_LATITUDE = ("site", "latitude")


def _values_in_table(values: Values, table: str) -> Values:
    """Return the values whose keys belong to one table of the case."""
    return {path: value for path, value in values.items() if path[0] == table}


class Supplies:
    """The records and the grids of a whole inventory. An error is kept for the rows it affects."""

    def __init__(self, base: Case, motions: Iterable[Record] | None) -> None:
        self.base = base
        self.sets: list[RecordList] = []
        """Each set of records as it was read, before any processing."""
        self.inputs = base.inputs()
        self._given_motions = motions
        self._tables: dict[str, tuple[RecordsTable, int | None] | str] = {}
        """By the repr of a row's `records` values: its table and set, or else its error."""
        self._set_indices: dict[str, int | str | None] = {}
        """By the repr of what is read, and how: the index of the set, or else the error."""
        self._records_by_digest: dict[bytes, Record] = {}
        self._sample_count = 0
        self._grid_errors: dict[Path, str | None] = {}

    def gather(self, inventory: Inventory) -> None:
        """Read everything. An error of the base case is raised, unless a row could correct it."""
        if self._given_motions is not None and _SOURCE_KEYS & set(inventory.paths):
            raise InputError(
                Message(
                    "batch_records_given_twice",
                    "the rows name their records, and motions are given too. Keep one",
                )
            )
        for entry in inventory.entries:
            values = _values_in_table(entry.values, "records")
            key = repr(values)
            if entry.error is not None or key in self._tables:
                continue
            try:
                self._tables[key] = self._records_table(values)
            except InputError as error:
                if all(path[0] != "records" for path in inventory.paths):
                    raise
                self._tables[key] = message_of(error)
            if self._sample_count > limits.MOST_SAMPLES:
                raise InputError(
                    Message(
                        "batch_records_too_long",
                        "the records hold over {limit:,} samples in all, the limit. Split the "
                        "walls among runs",
                        limit=limits.MOST_SAMPLES,
                    )
                )
        if self.base.site.latitude is not None or _LATITUDE in inventory.paths:
            self._read_grids(inventory)

    def records(self, values: Values) -> tuple[RecordsTable, int | None]:
        """Return a wall's `[records]`, and the index of its records in `sets`."""
        table_or_error = self._tables[repr(_values_in_table(values, "records"))]
        if isinstance(table_or_error, str):
            raise InputError(table_or_error)
        return table_or_error

    def site(self, values: Values) -> Site | None:
        """Return a wall's site, if its hazard comes from a grid."""
        if self.base.site.latitude is None and values.get(_LATITUDE) is None:
            return None
        table = variant(self.base, _values_in_table(values, "site")).site
        file = table.grid_file(self.base.folder) if table.latitude is not None else None
        if file and self._grid_errors.get(file):
            raise InputError(self._grid_errors[file])
        return table.resolved(self.base.folder)

    def contents(self) -> Iterator[bytes]:
        """Yield all that the results depend on, for a fingerprint."""
        yield repr((self._tables, self._grid_errors)).encode()
        for motions in self.sets:
            yield repr(motions.warnings).encode()
            yield from map(_digest, motions)
        yield from (file.read_bytes() for file, error in self._grid_errors.items() if not error)

    def _records_table(self, values: Values) -> tuple[RecordsTable, int | None]:
        """Return `[records]` with these values in it, and the index of the set that it reads."""
        case = self._case_with_records(values)
        key = repr((case.folder, case.records.model_dump(include=_READING_KEYS)))
        if key not in self._set_indices:
            self.inputs += case.inputs()
            try:
                motions = read_records(case) if self._given_motions is None else self._given_motions
                self._set_indices[key] = self._add_set(motions)
            except (RecordError, InputError) as error:
                self._set_indices[key] = prefixed("records", error)
        index_or_error = self._set_indices[key]
        if isinstance(index_or_error, str):
            raise InputError(index_or_error)
        return case.records, index_or_error

    def _case_with_records(self, values: Values) -> Case:
        """Return the base case with a row's `records` values. A new source replaces the base's."""
        base_table = self.base.records
        sources = {path for path in _SOURCE_KEYS if values.get(path) is not None}
        if sources:
            removed_keys = {"files", "source"}
            if base_table.set or ("records", "set") in sources:  # a set stands for the whole table
                removed_keys = base_table.model_fields_set - {"periods"}
            values = {**dict.fromkeys([("records", key) for key in sorted(removed_keys)]), **values}
        case = variant(self.base, values)
        if not case.records.set:
            return case
        for path, value in values.items():
            if value is not None and path not in (("records", "set"), ("records", "periods")):
                raise InputError(
                    Message(
                        "batch_key_beside_set",
                        "{key} is given beside set. Keep one",
                        key=keys.spelled(path),
                    )
                )
        return _case_of_set(case, case.records.set) if sources else case

    def _add_set(self, motions: Iterable[Record] | None) -> int | None:
        """Add a set, and return its index. A record that is in several sets is held only once."""
        if motions is None:
            return None
        new_set = RecordList((), motions.warnings if isinstance(motions, RecordList) else ())
        for motion in as_record_list(motions):
            digest = _digest(motion)
            if digest not in self._records_by_digest:
                self._records_by_digest[digest] = motion
                self._sample_count += motion.npts
            new_set.append(self._records_by_digest[digest])
        self.sets.append(new_set)
        return len(self.sets) - 1

    def _read_grids(self, inventory: Inventory) -> None:
        names = (entry.values.get(("site", "grid"), "") for entry in inventory.entries)
        for name in dict.fromkeys(name for name in names if isinstance(name, str | None)):
            if name is None:  # the row removes the key
                grid = None
            elif name == "":  # the row does not set it
                grid = self.base.site.grid
            else:
                grid = name.replace("\\", "/")
            file = self.base.site.model_copy(update={"grid": grid}).grid_file(self.base.folder)
            if file is None:
                continue
            self.inputs.append(file)
            try:
                read_grid(file)
                self._grid_errors[file] = None
            except InputError as error:
                if all(path[0] != "site" for path in inventory.paths):
                    raise
                self._grid_errors[file] = message_of(error)


def _case_of_set(case: Case, name: str) -> Case:
    """Return the file that `select` wrote as a case of its own, with the periods of `case`."""
    try:
        set_case = load(case.folder / Path(name).expanduser())
    except InputError as error:
        raise InputError(prefixed("records.set", error)) from None
    table = set_case.records
    has_only_records = set_case.model_fields_set - {"format", "title"} == {"records"}
    if not has_only_records or table.set or not (table.files or table.source):
        raise InputError(
            Message(
                "batch_set_file_wrong",
                "records.set: {file} must hold [records] alone, as `select` writes it",
                file=name,
            )
        )
    periods = case.records.model_dump(include={"periods"}, exclude_unset=True)
    return set_case.model_copy(update={"records": table.model_copy(update=periods)})


def _digest(motion: Record) -> bytes:
    names = [item.name for item in fields(motion) if item.name != "acceleration"]
    metadata = [getattr(motion, name) for name in names]
    return hashlib.sha256(repr(metadata).encode() + motion.acceleration.tobytes()).digest()
