"""What `batch` gives: one row a wall, and the same as a Dataset."""

from __future__ import annotations

import json
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from records.names import encodable
from seismo.case.model import Case

if TYPE_CHECKING:
    import xarray as xr

NUMBERS = {"margin": "1", "amax": "g", "kh": "g", "kc": "g", "displacement": "m"}
TEXTS = (
    "verdict",
    "proviso",
    "governing",
    "replaced",
    "not_checked",
    "warnings",
    "error",
    "provisos",
)


@dataclass(frozen=True, kw_only=True, slots=True)
class Row:
    """One wall. With an `error` it has no numbers, and nothing was checked."""

    row: int
    """Its place in the input, from 1."""
    line: int | None
    """Its row of the table, as a spreadsheet numbers it."""
    carried: Mapping[str, str]
    values: Mapping[str, object]
    """Each key that varies, in base units; or as it was given, if the row makes no case."""
    verdict: str = "ERROR"
    proviso: str | None = None
    """For a pass: the subjects of its `provisos`, as the verdict's line names them."""
    provisos: tuple[str, ...] = ()
    margin: float | None = None
    governing: str | None = None
    amax: float | None = None
    kh: float | None = None
    kc: float | None = None
    displacement: float | None = None
    margins: Mapping[str, float] = field(default_factory=dict)
    """Each check's least, over its combinations."""
    replaced: tuple[str, ...] = ()
    """The checks in whose place the displacement decides."""
    not_checked: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    error: str | None = None


@dataclass(frozen=True, kw_only=True)
class BatchResult:
    """All that `batch` found. `rows` has the errors first, then the walls from the worst margin."""

    title: str | None
    global_stability: bool
    rows: tuple[Row, ...] = field(repr=False)
    units: Mapping[str, str]
    """Of each key that varies and is a number."""
    resumed: int
    """How many of the walls came from a journal."""
    warnings: tuple[str, ...]
    case: Case = field(repr=False)

    JSON_PROPERTIES = ("passed", "counts")

    @property
    def counts(self) -> dict[str, int]:
        """The walls of each verdict."""
        verdicts = [row.verdict for row in self.rows]
        return {word: verdicts.count(word) for word in ("PASS", "FAIL", "ERROR")}

    @property
    def passed(self) -> bool:
        """Whether every wall passes."""
        return all(row.verdict == "PASS" for row in self.rows)

    @property
    def checks(self) -> list[str]:
        """The label of each check that any wall has."""
        in_order = sorted(self.rows, key=lambda row: row.row)
        return list(dict.fromkeys(label for row in in_order for label in row.margins))

    @property
    def dataset(self) -> xr.Dataset:
        """Along `row`, ranked, with `margins` by `check` too. NaN is a number that a wall lacks."""
        import xarray as xr

        rows, checks = self.rows, self.checks
        found: dict[str, Any] = {}
        taken = {"row", "line", "check", "margins", *NUMBERS, *TEXTS}
        for name in rows[0].carried:
            texts = _texts([row.carried[name] for row in rows])
            found[unique(_portable(name), taken)] = "row", texts, {"long_name": name}
        for key in rows[0].values:
            values, about = [row.values[key] for row in rows], {"long_name": key}
            if key in self.units:
                about["units"] = self.units[key]
                column = np.array(
                    [v if isinstance(v, int | float) else None for v in values], float
                )
            else:
                column = _texts(values)
            found[unique(_portable(key), taken)] = "row", column, about
        for name, unit in NUMBERS.items():
            found[name] = "row", np.array([getattr(r, name) for r in rows], float), {"units": unit}
        if checks:
            margins = np.array([[row.margins.get(c) for c in checks] for row in rows], float)
            found["margins"] = ("row", "check"), margins, {"units": "1"}
        found |= {name: ("row", _texts([said(row, name) for row in rows])) for name in TEXTS}
        coords: dict[str, Any] = {"row": [row.row for row in rows]}
        coords |= {"check": checks} if checks else {}
        coords |= {"line": ("row", [row.line for row in rows])} if rows[0].line else {}
        return xr.Dataset(found, coords, {"title": self.title} if self.title else {})


def said(row: Row, name: str) -> str:
    """One of a row's `TEXTS`, on one line."""
    value = getattr(row, name) or ""
    if isinstance(value, str):
        return value
    return (" | " if name in ("warnings", "provisos") else ", ").join(value)


def as_text(value: object) -> str:
    """A key's value, much as the case file writes it."""
    if value is None or isinstance(value, str):
        return value or ""
    return json.dumps(value, ensure_ascii=False, default=str)


def unique(name: str, taken: set[str]) -> str:
    """A name for a column of the input that no result has. It joins `taken`."""
    while name in taken:
        name = f"input_{name}"
    taken.add(name)
    return name


def _texts(values: Sequence[object]) -> Any:
    return np.array([encodable(as_text(value)) for value in values], object)


def _portable(name: str) -> str:
    """A name that NetCDF takes.

    >>> _portable("backfill.layers[2].phi"), _portable("Località (km)")
    ('backfill.layers_2.phi', 'Localita_km')
    """
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    word = re.sub(r"[^\w.]+", "_", plain.replace("]", "")).strip("_.") or "column"
    reserved = re.fullmatch(r"u?(byte|short|int|int64)|char|float|real|double|bool|string", word)
    return f"input_{word}" if reserved else word
