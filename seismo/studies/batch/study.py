"""`batch`: from a case with a table or sweeps, through the workers, to the ranked rows."""

import math
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

from records import Record
from seismo.action.situations import Progress
from seismo.case import keys
from seismo.case.model import Case
from seismo.errors import InputError
from seismo.messages import Message, message_of
from seismo.studies.batch.checker import Checker, Job, internal_error
from seismo.studies.batch.cluster import on_cluster
from seismo.studies.batch.inventory import Entry, Inventory, Sweeps, inventory_of
from seismo.studies.batch.journal import Journal
from seismo.studies.batch.pool import cores, locally
from seismo.studies.batch.result import BatchResult, Row, as_text
from seismo.studies.batch.row_texts import RowFields, share_texts
from seismo.studies.batch.supplies import Supplies
from seismo.studies.batch.variant import unit_of
from seismo.studies.case_errors import errors_naming_file

_GLOBAL = ("assumptions", "global_stability")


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
    """Check many walls: each one that the rows of a table and the sweeps make of a base case.

    Parameters
    ----------
    case : Case
        The base case. Each wall changes some of its keys.
    table : str or path, optional
        A CSV or XLSX file with one wall in each row. A column headed by a key, as `wall.height` or
        `wall.top (cm)`, sets that key. Any other column is carried along as text.
    sweep : mapping, optional
        For each key, its values: a list, or a range as "1.5:3:0.25". Every combination is checked,
        with every row of the table. There may be up to 100,000 walls in all.
    motions : iterable of records.Record, optional
        Records that take the place of the case's own. They are scaled as the case says, unless
        they come from `select`.
    global_stability : bool, default False
        Whether to check global stability too, which is much slower.
    jobs : int, optional
        The most processes to use, 1 or more. By default, one for each core.
    scheduler : str, optional
        The address of a Dask scheduler, as "tcp://HOST:8786", in place of `jobs`.
    journal : str or path, optional
        A file that keeps the finished walls, so that an interrupted run goes on from them. It is
        removed at the end.
    progress : callable, optional
        It is called with the fraction of the walls that are done, from 0 to 1.

    Returns
    -------
    BatchResult
        One row for each wall, ranked from the worst. A wall with bad input has an `error` in its
        row, and stops no other.

    Raises
    ------
    InputError
        If there is neither a table nor a sweep, if an error would spoil every row, or if the
        workers, the scheduler or the journal cannot be used.

    Notes
    -----
    A long batch starts other processes. So in a script, call it under
    ``if __name__ == "__main__":``.

    Examples
    --------
    >>> import seismo
    >>> from seismo.examples import EXAMPLES
    >>> result = seismo.batch(seismo.load(EXAMPLES["cantilever"]), sweep={"wall.heel": [1.0, 2.5]})
    >>> [(row.values["wall.heel"], row.verdict) for row in result.rows]
    [(1.0, 'FAIL'), (2.5, 'PASS')]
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
        raise InputError(
            Message(
                "batch_arguments_wrong",
                "batch takes a file as its table, and a sweep as {example}",
                example='{"wall.heel": [2, 3]}',
            )
        )
    inventory = inventory_of(None if table is None else Path(table), sweep or {})
    asks_for_global = any(entry.values.get(_GLOBAL) is True for entry in inventory.entries)
    if asks_for_global and not global_stability:
        raise InputError(
            Message(
                "batch_global_not_enabled",
                "assumptions.global_stability is true for some walls, but it runs only with "
                "--global. Add that, or remove the key",
            )
        )
    supplies = Supplies(base, motions)
    if table is not None:
        supplies.inputs.append(Path(table))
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
        """Return whether a file is one of the inputs."""
        inputs = set(self.supplies.inputs)
        return file.exists() and any(path.exists() and file.samefile(path) for path in inputs)

    def run(
        self, jobs: int | None, scheduler: str | None, file: Path | None, progress: Progress | None
    ) -> BatchResult:
        """Check the walls that the journal in `file` lacks. That file is not removed."""
        if jobs is not None and (scheduler is not None or jobs < 1):
            raise InputError(
                Message(
                    "batch_jobs_wrong",
                    "give either 1 or more jobs, for this computer, or a scheduler",
                )
            )
        if file is not None and self.reads(file):
            raise InputError(
                Message(
                    "batch_journal_is_input",
                    "the journal {file} is one of the inputs. Choose another name",
                    file=file,
                )
            )
        texts: dict[str, str] = {}  # one copy of each, for all the rows
        journal = None if file is None else Journal(file, self._contents())
        done, journal_warnings = journal.resume(texts) if journal else ({}, [])
        resumed, total = len(done), len(self.inventory.entries)
        base_without_path = self.base.model_copy()
        base_without_path.model_post_init(None)  # a path of this system may not unpickle on another
        checker = Checker(base_without_path, self.inventory.paths, self.supplies.sets)
        pending = self._pending_jobs(done, texts)
        if scheduler is None:
            chunks = locally(checker, pending, total - resumed, jobs or cores())
        else:
            chunks = on_cluster(checker, pending, total - resumed, scheduler)
        with closing(chunks):
            for outcomes in chunks:
                for number, fields in outcomes:
                    share_texts(fields, texts)
                    done[number] = fields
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
            warnings=(*self.inventory.warnings, *journal_warnings),
            case=self.base,
        )

    def _contents(self) -> Iterator[bytes]:
        """Yield all that the results depend on, for the journal's fingerprint."""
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

    def _pending_jobs(self, done: dict[int, RowFields], texts: dict[str, str]) -> Iterator[Job]:
        """Yield the jobs that are not `done`. A wall that makes no job goes there, as an error."""
        for number in range(1, len(self.inventory.entries) + 1):
            if number in done:
                continue
            try:
                yield self._job(number)
            except InputError as error:
                message = message_of(error)
                done[number] = {"error": texts.setdefault(message, message)}
            except Exception as error:
                done[number] = internal_error(error)

    def _units(self, checker: Checker, done: dict[int, RowFields]) -> dict[str, str]:
        """Return the unit of each varying key whose values are all numbers."""
        units = {}
        for index, path in enumerate(self.inventory.paths):
            values = {
                number: fields["values"][index]
                for number, fields in done.items()
                if "values" in fields and fields["values"][index] is not None
            }
            if values and all(type(value) in (int, float) for value in values.values()):
                first_case = checker.case_of(self._job(min(values)))
                units[keys.spelled(path)] = unit_of(first_case, path)
        return units

    def _row(self, number: int, entry: Entry, fields: RowFields, names: list[str]) -> Row:
        values = fields.pop("values", None) or [None] * len(names)
        for index, path in enumerate(self.inventory.paths):
            # Where the case holds no value, show the one that the row gave.
            if values[index] is None and (fields.get("error") or path == ("records", "set")):
                values[index] = _as_given(entry.values.get(path))
        fields["warnings"] = (*entry.warnings, *fields.get("warnings", ()))
        by_name = dict(zip(names, values, strict=True))
        return Row(row=number, line=entry.line, carried=entry.carried, values=by_name, **fields)


def _as_given(value: object) -> float | str | None:
    if isinstance(value, float) and math.isfinite(value):
        return value
    return as_text(value) or None
