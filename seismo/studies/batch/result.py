"""The result of `batch`: one row for each wall, and the same as a Dataset."""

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
    """One wall. With an `error` it has no numbers, and nothing was checked.

    Attributes
    ----------
    row : int
        Its place in the input, from 1.
    line : int or None
        Its row of the table, as a spreadsheet numbers it.
    carried : mapping
        The columns of text, such as the wall's name.
    values : mapping
        Each key that varies, in base units; or as it was given, if the row makes no case.
    verdict : str
        "PASS", "FAIL" or "ERROR".
    proviso : str or None
        For a pass: the subjects of its `provisos`, as the verdict's line names them.
    provisos : tuple of str
        The assumptions on which a pass rests.
    margin : float or None
        The least margin among the checks that decide the verdict: 0.07 is 7 % to spare.
    governing : str or None
        The label of the check that has that margin.
    amax, kh, kc : float or None
        The peak acceleration (g), the design coefficient and the critical coefficient.
    displacement : float or None
        The design displacement, m.
    margins : mapping
        Each check's least margin over its combinations, by the check's label.
    replaced : tuple of str
        The checks in whose place the displacement decides.
    not_checked : tuple of str
        What a full design also needs.
    warnings : tuple of str
        The warnings on this wall.
    error : str or None
        Why the wall could not be checked.

    Notes
    -----
    Rows share one `Message` where their texts are equal. So the `values` of a row's message are
    that row's only to the digits that the text shows.
    """

    row: int
    line: int | None
    carried: Mapping[str, str]
    values: Mapping[str, object]
    verdict: str = "ERROR"
    proviso: str | None = None
    provisos: tuple[str, ...] = ()
    margin: float | None = None
    governing: str | None = None
    amax: float | None = None
    kh: float | None = None
    kc: float | None = None
    displacement: float | None = None
    margins: Mapping[str, float] = field(default_factory=dict)
    replaced: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    error: str | None = None


@dataclass(frozen=True, kw_only=True)
class BatchResult:
    """The result of `batch`.

    Attributes
    ----------
    title : str or None
        The base case's title.
    global_stability : bool
        Whether global stability was checked.
    rows : tuple of Row
        The walls with an error first, and then the others from the worst margin.
    units : mapping
        The unit of each key that varies and is a number.
    resumed : int
        How many of the walls came from a journal.
    warnings : tuple of str
        The warnings on the table, the sweeps and the journal. Those on a wall are in its row.
    case : Case
        The base case.
    """

    title: str | None
    global_stability: bool
    rows: tuple[Row, ...] = field(repr=False)
    units: Mapping[str, str]
    resumed: int
    warnings: tuple[str, ...]
    case: Case = field(repr=False)

    JSON_PROPERTIES = ("passed", "counts")

    @property
    def counts(self) -> dict[str, int]:
        """The number of walls with each verdict."""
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
        """The ranked walls along `row`, with `margins` by `check` too. A missing number is NaN."""
        import xarray as xr

        rows, checks = self.rows, self.checks
        variables: dict[str, Any] = {}
        taken = {"row", "line", "check", "margins", *NUMBERS, *TEXTS}
        for name in rows[0].carried:
            texts = _text_array([row.carried[name] for row in rows])
            variables[unique_name(_netcdf_name(name), taken)] = "row", texts, {"long_name": name}
        for key in rows[0].values:
            values, attributes = [row.values[key] for row in rows], {"long_name": key}
            if key in self.units:
                attributes["units"] = self.units[key]
                numbers = [value if isinstance(value, int | float) else None for value in values]
                column = np.array(numbers, float)
            else:
                column = _text_array(values)
            variables[unique_name(_netcdf_name(key), taken)] = "row", column, attributes
        for name, unit in NUMBERS.items():
            column = np.array([getattr(row, name) for row in rows], float)
            variables[name] = "row", column, {"units": unit}
        coords: dict[str, Any] = {"row": [row.row for row in rows]}
        if checks:
            margins = [[row.margins.get(label) for label in checks] for row in rows]
            variables["margins"] = ("row", "check"), np.array(margins, float), {"units": "1"}
            coords["check"] = [str(label) for label in checks]
        for name in TEXTS:
            variables[name] = "row", _text_array([joined_text(row, name) for row in rows])
        if rows[0].line:
            coords["line"] = "row", [row.line for row in rows]
        return xr.Dataset(variables, coords, {"title": self.title} if self.title else {})


def joined_text(row: Row, name: str) -> str:
    """Return one of a row's `TEXTS` on one line, in plain English, as it is stored in a file."""
    value = getattr(row, name) or ""
    if isinstance(value, str):
        return str(value)
    separator = " | " if name in ("warnings", "provisos") else ", "
    return separator.join(value)


def as_text(value: object) -> str:
    """Return a value as a plain string, much as the case file writes it."""
    if value is None or isinstance(value, str):
        return str(value or "")
    return json.dumps(value, ensure_ascii=False, default=str)


def unique_name(name: str, taken: set[str]) -> str:
    """Return a name for a column of the input that is not in `taken`, and add it to `taken`."""
    while name in taken:
        name = f"input_{name}"
    taken.add(name)
    return name


def _text_array(values: Sequence[object]) -> Any:
    return np.array([encodable(as_text(value)) for value in values], object)


def _netcdf_name(name: str) -> str:
    """Return the name in a form that NetCDF accepts.

    >>> _netcdf_name("backfill.layers[2].phi"), _netcdf_name("Località (km)")
    ('backfill.layers_2.phi', 'Localita_km')
    """
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    word = re.sub(r"[^\w.]+", "_", plain.replace("]", "")).strip("_.") or "column"
    reserved = re.fullmatch(r"u?(byte|short|int|int64)|char|float|real|double|bool|string", word)
    return f"input_{word}" if reserved else word
