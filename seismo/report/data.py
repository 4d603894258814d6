"""Results as JSON and CSV."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from pydantic import BaseModel

from records import Record
from records.names import encodable
from seismo.report.tables import csv_text
from seismo.report.views import Result, require_result

if TYPE_CHECKING:
    import xarray as xr

    from seismo.action.displacement import Displacement
    from seismo.studies.batch import BatchResult

FORMAT = 1
_RECORD_KEYS = (
    *("name", "dt", "npts", "pga", "pgv", "arias", "d5_95", "destructiveness"),
    *("pgd", "cav", "mean_period", "housner"),
    *("azimuth", "magnitude", "distance_km", "ground", "history"),
    *("event", "station", "component", "orientation", "simulated", "raw", "citation"),
)


def to_json(result: Result | BatchResult) -> str:
    """One strict JSON document, as `--json` prints it. Infinite values are null."""
    if type(result).__name__ != "BatchResult":
        require_result(result, "to_json")
    return _document(_members(result))


def records_json(motions: Iterable[Record], warnings: Iterable[str]) -> str:
    """The document of `seismo record`."""
    rows = [{key: getattr(motion, key) for key in _RECORD_KEYS} for motion in motions]
    return _document({"records": rows, "warnings": list(warnings)})


def newmark_json(found: Sequence[Displacement], laws: bool, warnings: Iterable[str]) -> str:
    """The document of `seismo newmark`: a row for each record and kc."""
    keys = ("name", "scale", "normal", "inverse", "permanent", "response")
    rows = [
        {"kc": one.kc} | {key: getattr(run, key) for key in keys}
        for runs in zip(*(one.runs for one in found), strict=True)
        for one, run in zip(found, runs, strict=True)
    ]
    tables = [{"kc": one.kc} | _members(row) for one in found if laws for row in one.laws]
    content = {"model": found[0].model, "results": rows, "laws": tables}
    return _document({**content, "warnings": list(warnings)})


def init_json(kind: str, text: str, file: Path | None) -> str:
    """The document of `seismo init`."""
    return _document({"kind": kind, "file": file and str(file), "text": text, "warnings": []})


def report_json(
    file: Path, lang: str, studies: Sequence[str], passed: bool | None, warnings: Sequence[str]
) -> str:
    """The document of `seismo report`."""
    content = {"file": str(file), "lang": lang, "studies": studies, "passed": passed}
    return _document({**content, "warnings": warnings})


def histories_csv(histories: Iterable[xr.Dataset]) -> str:
    """One row for each record, kc, polarity and time."""
    series = {
        "time": "time_s",
        "acceleration": "acceleration_g",
        "velocity": "velocity_m_s",
        "displacement": "displacement_m",
    }

    def rows() -> Iterator[tuple[object, ...]]:
        for history in histories:
            for polarity in history["polarity"].values:
                one = history.sel(polarity=polarity)
                head = history["record"].item(), history["kc"].item(), polarity
                values = zip(*(one[key].values for key in series), strict=True)
                yield from ((*head, *row) for row in values)

    return csv_text(["record", "kc_g", "polarity", *series.values()], rows())


def _document(content: Mapping[str, object]) -> str:
    head = {"format": FORMAT, "version": version("seismo-walls")}
    return json.dumps(_plain({**head, **content}), indent=2, allow_nan=False)


def _members(value: object) -> dict[str, object]:
    """A result's fields and listed properties. A field's `json` metadata hides or renames it."""
    assert is_dataclass(value)
    keys = {field.name: field.metadata.get("json", field.name) for field in fields(value)}
    keys |= {name: name for name in getattr(value, "JSON_PROPERTIES", ())}
    found = {key: getattr(value, name) for name, key in keys.items() if key}
    if "checks" in found and (governing := getattr(value, "governing", None)):
        return {"passed": governing.passed, "governing": governing, **found}
    return found


def _plain(value: object) -> object:
    if isinstance(value, BaseModel):
        value = value.model_dump(exclude_none=True)
    elif is_dataclass(value):
        value = _members(value)
    elif isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, str):
        return encodable(value)
    if isinstance(value, float):
        return None if math.isinf(value) else value + 0.0  # adding 0.0 turns -0.0 into 0.0
    return value
