"""What a worker does: it checks some walls, from the data that it was sent. It reads no file."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from pydantic import PrivateAttr
from pydantic_core import to_jsonable_python

from records import RecordList
from seismo.action.provisos import subjects_of
from seismo.action.records import PreparedRecords, are_selected, prepared_records
from seismo.case import keys
from seismo.case import site as tables
from seismo.case.model import Case
from seismo.case.records import RecordsTable
from seismo.codes.base import Site
from seismo.errors import InputError
from seismo.messages import Message, code_of, joined, message_of
from seismo.structures import design_basis_of, wall_structure
from seismo.structures.provisos import NO_GLOBAL_STABILITY
from seismo.studies.batch.inventory import Values
from seismo.studies.batch.row_texts import RowFields, share_texts
from seismo.studies.batch.variant import variant
from seismo.studies.check.study import CheckResult, check_structure

MOST_PREPARED = 32  # sets of processed records that a worker keeps

Outcome = tuple[int, RowFields]
"""A wall's number, and the fields of its row."""


class Job(NamedTuple):
    """One wall to check. `source` is the index of its records in `Checker.sets`."""

    row: int
    values: Values
    records: RecordsTable
    source: int | None
    site: Site | None


class _ResolvedSiteTable(tables.SiteTable):
    """A `[site]` whose hazard has been read from the grid already."""

    _resolved_site: Site = PrivateAttr()

    def resolved(self, folder: Path) -> Site:
        return self._resolved_site


def internal_error(cause: Exception | str) -> RowFields:
    """Return the fields of a row that a fault in this program left without a result."""
    if isinstance(cause, Exception):
        cause = f"{type(cause).__name__}: {cause}"
    message = Message(
        "batch_internal_error",
        "this is a fault in seismo-walls, and not in the row. Please report it ({cause})",
        cause=cause,
    )
    return {"error": message}


def has_internal_error(fields: RowFields) -> bool:
    """Return whether these fields came from `internal_error`."""
    return code_of(fields.get("error")) == "batch_internal_error"


@dataclass(frozen=True)
class Checker:
    """Checks walls. It holds what all the walls share, and is sent to each worker once."""

    base: Case
    paths: tuple[keys.Path, ...]
    """The keys that vary."""
    sets: list[RecordList]
    _prepared: dict[object, PreparedRecords | None] = field(default_factory=dict)

    def __reduce__(self) -> tuple[object, ...]:
        return Checker, (self.base, self.paths, self.sets)

    def run(self, jobs: Iterable[Job]) -> list[Outcome]:
        """Check each wall. An error goes into that wall's fields, and stops no other wall."""
        return [(job.row, self._fields(job)) for job in jobs]

    def run_to_send(self, jobs: Iterable[Job]) -> list[Outcome]:
        """Check each wall, and share equal texts, so that each of them is pickled only once."""
        outcomes = self.run(jobs)
        texts: dict[str, str] = {}
        for _, fields in outcomes:
            share_texts(fields, texts)
        return outcomes

    def case_of(self, job: Job) -> Case:
        """Return the whole case of one wall."""
        values = {path: value for path, value in job.values.items() if path[0] != "records"}
        case = variant(self.base, values)
        changes: dict[str, object] = {"records": job.records}
        if job.site:
            site = _ResolvedSiteTable.model_construct(case.site.model_fields_set, **dict(case.site))
            site._resolved_site = job.site
            changes["site"] = site
        return case.model_copy(update=changes)

    def _fields(self, job: Job) -> RowFields:
        fields: RowFields = {}
        try:
            case = self.case_of(job)
            fields["values"] = [_as_plain_data(keys.value_at(case, path)) for path in self.paths]
            structure = wall_structure(case)
            basis = design_basis_of(case, self._motions(case, job.source))
            result = check_structure(structure, basis, assess=False, every_kc=False)
            return fields | _summary(result)
        except InputError as error:
            return fields | {"error": message_of(error)}
        except Exception as error:
            return fields | internal_error(error)

    def _motions(self, case: Case, source: int | None) -> PreparedRecords | None:
        """Return a wall's records. A set is processed once for all the walls that share it."""
        if source is None:
            return None
        table = case.records
        key = source, table.process, table.band, table.azimuth, case.block.vertical
        motions = self._prepared.get(key)
        if motions is None:
            all_records = table.model_copy(update={"names": None})
            motions = prepared_records(
                case.model_copy(update={"records": all_records}), self.sets[source]
            )
            if len(self._prepared) >= MOST_PREPARED:
                self._prepared.clear()
            self._prepared[key] = motions
        if motions and table.names and not are_selected(motions):
            return motions.only(table.names)
        return motions


def _as_plain_data(value: object) -> object:
    if value is None or isinstance(value, str | int | float):
        return value
    return to_jsonable_python(value, exclude_none=True) or None


def _summary(result: CheckResult) -> RowFields:
    margins: dict[str, float] = {}
    for check in result.checks:
        label = check.label
        margins[label] = min(float(check.margin), margins.get(label, math.inf))
    governing = result.governing
    numbers = {
        "amax": result.action.amax,
        "kh": result.action.kh,
        "margin": governing.margin,
        "kc": result.critical.moving,
        "displacement": result.displacement.design,
    }
    all_numbers = (*numbers.values(), *(check.margin for check in result.checks))
    if any(math.isnan(number or 0.0) for number in all_numbers):
        raise ArithmeticError("a result is not a number")
    passed = result.passed
    # The short column leaves out the one proviso that all the walls of a batch share.
    provisos = [proviso for proviso in result.conditions if proviso != NO_GLOBAL_STABILITY]
    return {
        **{name: None if value is None else float(value) for name, value in numbers.items()},
        "verdict": "PASS" if passed else "FAIL",
        "proviso": joined(subjects_of(provisos)) if passed and provisos else None,
        "provisos": result.provisos,
        "margins": margins,
        "governing": governing.label,
        "replaced": tuple(
            dict.fromkeys(check.label for check in result.checks if check.replaced_by)
        ),
        "not_checked": result.not_checked,
        "warnings": result.warnings,
    }
