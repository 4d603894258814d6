"""Results as JSON and CSV. Both stay in English, with decimal points, in any language."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from pydantic import BaseModel

from records import Record
from records.names import encodable
from seismo.messages import as_data
from seismo.report.tables import csv_text
from seismo.report.views import Result, is_instance, require_result

if TYPE_CHECKING:
    import xarray as xr

    from seismo.action.displacement import Displacement, Run
    from seismo.studies.batch import BatchResult

FORMAT = 1
_BATCH_RESULT = "seismo.studies.batch.result:BatchResult"
_RECORD_KEYS = (
    *("name", "dt", "npts", "pga", "pgv", "arias", "d5_95", "destructiveness"),
    *("pgd", "cav", "mean_period", "housner"),
    *("azimuth", "magnitude", "distance_km", "ground", "history"),
    *("event", "station", "component", "orientation", "simulated", "raw", "citation"),
)


def to_json(result: Result | BatchResult) -> str:
    """Return a result as one strict JSON document, as `--json` prints it.

    Parameters
    ----------
    result : a study's result
        What `check`, `slope`, `size`, `calibrate`, `compare`, `risk`, `select`, `site` or `batch`
        returned.

    Returns
    -------
    str
        The document, in English whatever the language in use. Lengths are in m and accelerations
        in g. An infinite value is null. Beside each list of `warnings` stands `messages`, with the
        `code` and the `values` of each warning, in the same order.

    Raises
    ------
    InputError
        If `result` is not the result of a study.

    Examples
    --------
    >>> import json, seismo
    >>> from seismo.examples import EXAMPLES
    >>> document = json.loads(seismo.to_json(seismo.site(seismo.load(EXAMPLES["site"]))))
    >>> document["format"], len(document["messages"]) == len(document["warnings"])
    (1, True)
    """
    if not is_instance(result, _BATCH_RESULT):
        require_result(result, "to_json")
    return _document(_members(result))


def records_json(motions: Iterable[Record], warnings: Iterable[str]) -> str:
    """Return the document of `seismo record` and `seismo simulate`."""
    rows = [{key: getattr(motion, key) for key in _RECORD_KEYS} for motion in motions]
    return _document({"records": rows, **_with_messages(warnings)})


def newmark_json(displacements: Sequence[Displacement], laws: bool, warnings: Iterable[str]) -> str:
    """Return the document of `seismo newmark`, with a row for each record and kc.

    `displacements` has one item for each kc. With `laws`, the empirical laws are listed too.
    """
    keys = ("name", "scale", "normal", "inverse", "permanent", "response")
    rows = [
        {"kc": kc} | {key: getattr(run, key) for key in keys}
        for kc, run in runs_by_record(displacements)
    ]
    law_rows = []
    if laws:
        for displacement in displacements:
            law_rows += [{"kc": displacement.kc} | _members(law) for law in displacement.laws]
    content = {"model": displacements[0].model, "results": rows, "laws": law_rows}
    return _document({**content, **_with_messages(warnings)})


def runs_by_record(displacements: Sequence[Displacement]) -> Iterator[tuple[float, Run]]:
    """Yield each run with its kc: all those of the first record, then those of the second."""
    for runs in zip(*(displacement.runs for displacement in displacements), strict=True):
        for displacement, run in zip(displacements, runs, strict=True):
            assert displacement.kc is not None
            yield displacement.kc, run


def init_json(kind: str, text: str, file: Path | None) -> str:
    """Return the document of `seismo init`."""
    name = None if file is None else str(file)
    return _document({"kind": kind, "file": name, "text": text, **_with_messages([])})


def report_json(
    file: Path, lang: str, studies: Sequence[str], passed: bool | None, warnings: Sequence[str]
) -> str:
    """Return the document of `seismo report`."""
    content = {"file": str(file), "lang": lang, "studies": studies, "passed": passed}
    return _document({**content, **_with_messages(warnings)})


def histories_csv(histories: Iterable[xr.Dataset]) -> str:
    """Return a CSV with one row for each record, kc, polarity and time."""
    headings = {
        "time": "time_s",
        "acceleration": "acceleration_g",
        "velocity": "velocity_m_s",
        "displacement": "displacement_m",
    }

    def rows() -> Iterator[tuple[object, ...]]:
        for history in histories:
            for polarity in history["polarity"].values:
                series = history.sel(polarity=polarity)
                first_cells = history["record"].item(), history["kc"].item(), polarity
                for values in zip(*(series[key].values for key in headings), strict=True):
                    yield (*first_cells, *values)

    return csv_text(["record", "kc_g", "polarity", *headings.values()], rows())


def _document(content: Mapping[str, object]) -> str:
    head = {"format": FORMAT, "version": version("seismo-walls")}
    return json.dumps(_as_json_value({**head, **content}), indent=2, allow_nan=False)


def _with_messages(warnings: Iterable[str]) -> dict[str, object]:
    """Return the keys `warnings` and `messages`: the same warnings as text and as data."""
    texts = list(warnings)
    return {"warnings": texts, "messages": [as_data(text) for text in texts]}


@cache
def _json_keys(result_class: Any) -> tuple[tuple[str, str], ...]:
    """Return the attributes of a dataclass that go into the JSON, each with its key.

    They are its fields and its `JSON_PROPERTIES`. A field's `json` metadata hides or renames it.
    The name "*" puts the field's own members in its place.
    """
    keys = {field.name: field.metadata.get("json", field.name) for field in fields(result_class)}
    keys |= {name: name for name in getattr(result_class, "JSON_PROPERTIES", ())}
    return tuple((name, key) for name, key in keys.items() if key)


def _members(result: object) -> dict[str, object]:
    """Return a dataclass as a dictionary. One that has checks starts with their verdict."""
    members: dict[str, object] = {}
    result_class: type = type(result)
    for name, key in _json_keys(result_class):
        if key == "warnings":
            members |= _with_messages(getattr(result, name))
        elif key == "*":
            members |= _members(getattr(result, name)) if getattr(result, name) else {}
        else:
            members[key] = getattr(result, name)
    governing = getattr(result, "governing", None) if "checks" in members else None
    if governing:
        return {"passed": governing.passed, "governing": governing, **members}
    return members


def _as_json_value(value: object) -> object:
    """Return a value in the types that `json` writes. The commonest come first, for speed."""
    if isinstance(value, float):
        return None if math.isinf(value) else value + 0.0  # adding 0.0 turns -0.0 into 0.0
    if isinstance(value, str):
        return encodable(value)
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, list | tuple):
        return [_as_json_value(item) for item in value]
    if isinstance(value, dict | Mapping):
        return {key: _as_json_value(item) for key, item in value.items()}
    if isinstance(value, BaseModel):
        return _as_json_value(value.model_dump(exclude_none=True))
    if is_dataclass(value):
        return _as_json_value(_members(value))
    if isinstance(value, np.ndarray):
        return _as_json_value(value.tolist())
    return value
