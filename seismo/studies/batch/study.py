"""`batch`: from a case with a table or sweeps, through the workers, to the ranked rows."""

import math
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any

from records import Record
from seismo.action.situations import Progress
from seismo.case import keys
from seismo.case.model import Case
from seismo.errors import InputError
from seismo.studies.batch.checker import Checker, Job, our_fault
from seismo.studies.batch.cluster import on_cluster
from seismo.studies.batch.inventory import Entry, Inventory, Sweeps, inventory_of
from seismo.studies.batch.journal import Journal
from seismo.studies.batch.pool import cores, locally
from seismo.studies.batch.result import BatchResult, Row, as_text
from seismo.studies.batch.supplies import Supplies
from seismo.studies.batch.variant import unit_of
from seismo.studies.case_errors import errors_naming_file

_GLOBAL = ("assumptions", "global_stability")
Done = dict[int, dict[str, Any]]


def batch(
    case: Case,
    table: str | os.PathLike[str] | None = None,
    *,
    sweep: Sweeps | None = None,
    motions: Iterable[Record] | None = None,
    global_stability: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    journal: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
) -> BatchResult:
    """Check each wall that the rows of `table` (CSV or XLSX) and the `sweep` make of a case.

    `sweep` gives each key its values, or a range as `"1.5:3:0.25"`. The work runs in up to `jobs`
    processes, or on the Dask `scheduler` at that address. An interrupted run goes on from the file
    `journal`, which is removed at the end.
    """
    file = None if journal is None else Path(journal)
    work = prepare(case, table, sweep, motions, global_stability)
    result = work.run(jobs, scheduler, file, progress)
    if file is not None:
        file.unlink(missing_ok=True)
    return result


def prepare(
    case: Case,
    table: str | os.PathLike[str] | None,
    sweep: Sweeps | None,
    motions: Iterable[Record] | None,
    global_stability: bool,
) -> "Work":
    """Read all the input, and refuse what would spoil every row."""
    with errors_naming_file(case, "batch"):
        base = keys.with_values(case, {_GLOBAL: bool(global_stability)})
    if not isinstance(table, str | os.PathLike | None) or not isinstance(sweep, Mapping | None):
        raise InputError('batch takes a file as its table, and a sweep as {"wall.heel": [2, 3]}')
    inventory = inventory_of(None if table is None else Path(table), sweep or {})
    if not global_stability and any(one.values.get(_GLOBAL) is True for one in inventory.entries):
        raise InputError(
            "assumptions.global_stability is true for some walls, but it runs only with --global. "
            "Add that, or remove the key"
        )
    supplies = Supplies(base, motions)
    supplies.inputs += [] if table is None else [Path(table)]
    with errors_naming_file(case, "batch"):
        supplies.gather(inventory)
    return Work(base, inventory, supplies)


@dataclass(frozen=True)
class Work:
    """A batch that is ready to run."""

    base: Case
    inventory: Inventory
    supplies: Supplies

    def reads(self, file: Path) -> bool:
        """Whether a file is one of the inputs."""
        inputs = set(self.supplies.inputs)
        return file.exists() and any(one.exists() and file.samefile(one) for one in inputs)

    def run(
        self, jobs: int | None, scheduler: str | None, file: Path | None, progress: Progress | None
    ) -> BatchResult:
        """Check the walls that the journal in `file` lacks. That file stays."""
        if jobs is not None and (scheduler is not None or jobs < 1):
            raise InputError("give either 1 or more jobs, for this computer, or a scheduler")
        if file is not None and self.reads(file):
            raise InputError(f"the journal {file} is one of the inputs. Choose another name")
        journal = None if file is None else Journal(file, self._contents())
        done, notes = journal.resume() if journal else ({}, [])
        resumed, total = len(done), len(self.inventory.entries)
        homeless = self.base.model_copy()
        homeless.model_post_init(None)  # a path of this system may not unpickle on another
        checker = Checker(homeless, self.inventory.paths, self.supplies.sets)
        left = self._jobs(done), total - resumed
        if scheduler is None:
            chunks = locally(checker, *left, jobs or cores())
        else:
            chunks = on_cluster(checker, *left, scheduler)
        with closing(chunks):
            for outcomes in chunks:
                done.update(outcomes)
                if journal:
                    journal.add(outcomes)
                if progress:
                    progress(len(done) / total)
        units = self._units(checker, done)
        names = [keys.spelled(path) for path in self.inventory.paths]
        entries = enumerate(self.inventory.entries, 1)
        rows = [self._row(number, entry, done.pop(number), names) for number, entry in entries]
        rows.sort(key=lambda row: (row.error is None, row.margin or 0.0))
        return BatchResult(
            title=self.base.title,
            global_stability=self.base.assumptions.global_stability,
            rows=tuple(rows),
            units=units,
            resumed=resumed,
            warnings=(*self.inventory.warnings, *notes),
            case=self.base,
        )

    def _contents(self) -> Iterator[bytes]:
        yield version("seismo-walls").encode()
        yield self.base.model_dump_json(exclude_unset=True).encode()
        yield repr(self.inventory.paths).encode()
        yield from (repr(entry).encode() for entry in self.inventory.entries)
        yield from self.supplies.contents()

    def _job(self, number: int) -> Job:
        entry = self.inventory.entries[number - 1]
        if entry.error:
            raise InputError(entry.error)
        values = entry.values
        return Job(number, values, *self.supplies.records(values), self.supplies.site(values))

    def _jobs(self, done: Done) -> Iterator[Job]:
        """Those that are not `done`. A wall that makes no job goes there, with its error."""
        for number in range(1, len(self.inventory.entries) + 1):
            if number not in done:
                try:
                    yield self._job(number)
                except InputError as error:
                    done[number] = {"error": str(error)}
                except Exception as error:
                    done[number] = our_fault(error)

    def _units(self, checker: Checker, done: Done) -> dict[str, str]:
        found = {}
        for index, path in enumerate(self.inventory.paths):
            given = {n: one["values"][index] for n, one in done.items() if "values" in one}
            given = {number: value for number, value in given.items() if value is not None}
            if given and all(type(value) in (int, float) for value in given.values()):
                found[keys.spelled(path)] = unit_of(checker.case_of(self._job(min(given))), path)
        return found

    def _row(self, number: int, entry: Entry, found: dict[str, Any], names: list[str]) -> Row:
        values = found.pop("values", None) or [None] * len(names)
        for index, path in enumerate(self.inventory.paths):
            given = entry.values.get(path)
            if values[index] is None and (found.get("error") or path == ("records", "set")):
                finite = isinstance(given, float) and math.isfinite(given)
                values[index] = given if finite else as_text(given) or None
        found["warnings"] = [*entry.warnings, *found.get("warnings", ())]
        for name in ("replaced", "provisos", "not_checked", "warnings"):  # most walls share them
            found[name] = tuple(found.get(name, ()))
        named = dict(zip(names, values, strict=True))
        return Row(row=number, line=entry.line, carried=entry.carried, values=named, **found)
