"""What a worker does: `check` on some walls, from what it was sent and from no file."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import PrivateAttr
from pydantic_core import to_jsonable_python

from records import RecordList
from seismo.action.provisos import subjects_of
from seismo.action.records import Gathered, are_selected, gathered
from seismo.case import keys
from seismo.case import site as tables
from seismo.case.model import Case
from seismo.case.records import RecordsTable
from seismo.codes.base import Site
from seismo.errors import InputError
from seismo.structures import design_basis_of, wall_structure
from seismo.structures.provisos import NO_GLOBAL_STABILITY
from seismo.studies.batch.inventory import Values
from seismo.studies.batch.variant import variant
from seismo.studies.check.study import CheckResult, check_structure

OUR_FAULT = "this is a fault in seismo-walls, and not in the row. Please report it"
MOST_PREPARED = 32  # sets of processed records that a worker keeps

Outcome = tuple[int, dict[str, Any]]
"""A wall's number, and the fields of its row as plain data."""


class Job(NamedTuple):
    """One wall. `source` says which set of records it reads."""

    row: int
    values: Values
    records: RecordsTable
    source: int | None
    site: Site | None


class _Located(tables.SiteTable):
    """A `[site]` whose hazard has been read from the grid already."""

    _found: Site = PrivateAttr()

    def resolved(self, folder: Path) -> Site:
        return self._found


def our_fault(cause: Exception | str) -> dict[str, Any]:
    """The fields of a row that we failed to compute."""
    what = cause if isinstance(cause, str) else f"{type(cause).__name__}: {cause}"
    return {"error": f"{OUR_FAULT} ({what})"}


@dataclass(frozen=True)
class Checker:
    """What all the walls share. A worker is sent it once."""

    base: Case
    paths: tuple[keys.Path, ...]
    sets: list[RecordList]
    _prepared: dict[object, Gathered | None] = field(default_factory=dict)

    def __reduce__(self) -> tuple[object, ...]:
        return Checker, (self.base, self.paths, self.sets)

    def run(self, jobs: Iterable[Job]) -> list[Outcome]:
        """No wall's error stops another."""
        return [(job.row, self._fields(job)) for job in jobs]

    def case_of(self, job: Job) -> Case:
        """A wall's whole case."""
        own = {path: value for path, value in job.values.items() if path[0] != "records"}
        case = variant(self.base, own)
        changes: dict[str, object] = {"records": job.records}
        if job.site:
            changes["site"] = site = _Located.model_construct(
                case.site.model_fields_set, **dict(case.site)
            )
            site._found = job.site
        return case.model_copy(update=changes)

    def _fields(self, job: Job) -> dict[str, Any]:
        found: dict[str, Any] = {}
        try:
            case = self.case_of(job)
            found["values"] = [_plain(keys.value_at(case, path)) for path in self.paths]
            structure = wall_structure(case)
            plan = design_basis_of(case, self._motions(case, job.source))
            result = check_structure(structure, plan, assess=False, every_kc=False)
            return found | _summary(result)
        except InputError as error:
            return found | {"error": str(error)}
        except Exception as error:
            return found | our_fault(error)

    def _motions(self, case: Case, source: int | None) -> Gathered | None:
        if source is None:
            return None
        table = case.records
        key = source, table.process, table.band, table.azimuth, case.block.vertical
        if (found := self._prepared.get(key)) is None:
            every = case.model_copy(update={"records": table.model_copy(update={"names": None})})
            found = gathered(every, self.sets[source])
            if len(self._prepared) >= MOST_PREPARED:
                self._prepared.clear()
            self._prepared[key] = found
        if found and table.names and not are_selected(found):
            return found.only(table.names)
        return found


def _plain(value: object) -> object:
    if value is None or isinstance(value, str | int | float):
        return value
    return to_jsonable_python(value, exclude_none=True) or None


def _summary(result: CheckResult) -> dict[str, Any]:
    margins: dict[str, float] = {}
    for check in result.checks:
        margins[check.label] = min(float(check.margin), margins.get(check.label, math.inf))
    numbers = {
        "amax": result.action.amax,
        "kh": result.action.kh,
        "margin": result.governing.margin,
        "kc": result.critical.moving,
        "displacement": result.displacement.design,
    }
    if any(math.isnan(n or 0.0) for n in (*numbers.values(), *(c.margin for c in result.checks))):
        raise ArithmeticError("a result is not a number")
    # The short column leaves out the one proviso that all the walls of a batch share.
    provisos = [proviso for proviso in result.conditions if proviso != NO_GLOBAL_STABILITY]
    subjects = ", ".join(subjects_of(provisos)) if result.passed else ""
    return {
        **{name: None if value is None else float(value) for name, value in numbers.items()},
        "verdict": "PASS" if result.passed else "FAIL",
        "proviso": subjects or None,
        "provisos": list(result.provisos),
        "margins": margins,
        "governing": result.governing.label,
        "replaced": list(dict.fromkeys(c.label for c in result.checks if c.replaced_by)),
        "not_checked": list(result.not_checked),
        "warnings": list(result.warnings),
    }
