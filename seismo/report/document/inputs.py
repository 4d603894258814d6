"""The chapter of inputs, with every default; and the fingerprints of the files."""

import hashlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from records import Record
from seismo.case.descriptions import KeyDescription, described_keys
from seismo.case.keys import description_of, path_of
from seismo.case.model import TITLE, Case
from seismo.language import translated
from seismo.messages import phrase
from seismo.report.document.draft import Draft
from seismo.report.document.labels import label_of

LAYOUT = "llrll", (33, 29, 19, 8, 11)
LONGEST_VALUE = 24  # letters. A table with a longer value takes its widths from its cells.
DEFAULT_MARK = " †"
# The strengths and the steel of [concrete] are printed in the units of the trade.
_CONCRETE_UNITS = {"kPa": (1e-3, "MPa"), "m2/m": (1e4, "cm²/m")}
# The cube strength of each class of concrete, by its fck. Both are in MPa.
_CUBE_STRENGTHS = {
    12: 15,
    16: 20,
    20: 25,
    25: 30,
    28: 35,
    30: 37,
    32: 40,
    35: 45,
    40: 50,
    45: 55,
    50: 60,
}


class _Input(NamedTuple):
    value: object
    is_default: bool


def inputs(draft: Draft, case: Case, defaults: Mapping[str, object]) -> None:
    """Add the chapter of inputs, with a table for each table of the case."""
    draft.chapter(phrase("Input data"))
    draft.text(phrase("Values are characteristic. In a list, † marks one that took its default."))
    written = case.model_dump(exclude_unset=True, exclude_none=True, exclude={"title", "format"})
    values = {key: _Input(value, is_default=False) for key, value in _flattened(written)}
    for key, value in defaults.items():
        if key not in ("title", "format"):
            values.setdefault(key, _Input(value, is_default=True))
    titles = {name: key.label.text for name, key in described_keys(Case).items() if key.table}
    for table, title in {"": TITLE, **titles}.items():
        in_table = {key: value for key, value in values.items() if _table_of(key) == table}
        single_keys = {key: value for key, value in in_table.items() if "[" not in key}
        if single_keys:
            _table_of_keys(draft, case, title, single_keys)
        for name in dict.fromkeys(key.partition("[")[0] for key in in_table if "[" in key):
            entries = {key: value for key, value in in_table.items() if key.startswith(f"{name}[")}
            _table_of_entries(draft, case, name, entries)


def _table_of(key: str) -> str:
    return key.partition(".")[0] if "." in key else ""


def _flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, object]]:
    """Yield each key within nested tables by its whole path, with its value."""
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _flattened(value, f"{prefix}{key}.")
        elif isinstance(value, tuple) and value and isinstance(value[0], Mapping):
            for number, entry in enumerate(value, 1):
                yield from _flattened(entry, f"{prefix}{key}[{number}].")
        else:
            yield prefix + key, value


def _table_of_keys(draft: Draft, case: Case, title: str, values: Mapping[str, _Input]) -> None:
    """Add a table with a row for each key."""
    rows = []
    for key, (value, is_default) in values.items():
        label, _ = label_of(key, case)
        origin = phrase("default") if is_default else phrase("given")
        rows.append([label, key, *_value_and_unit(draft, case, key, value), origin])
    header = [phrase("Quantity"), phrase("Key"), phrase("Value"), phrase("Unit"), phrase("Origin")]
    has_long_value = any(len(row[2]) > LONGEST_VALUE for row in rows)
    draft.table(title, header, rows, layout=None if has_long_value else LAYOUT)


def _value_and_unit(draft: Draft, case: Case, key: str, value: object) -> tuple[str, str]:
    description = description_of(path_of(key), case)
    if (
        _table_of(key) == "concrete"
        and description.unit in _CONCRETE_UNITS
        and isinstance(value, float)
    ):
        factor, unit = _CONCRETE_UNITS[description.unit]
        text = draft.short(value * factor)
        if key == "concrete.fck" and text.isdigit() and int(text) in _CUBE_STRENGTHS:
            text += f" (C{text}/{_CUBE_STRENGTHS[int(text)]})"
        return text, unit
    if key == "wall.type" and case.wall:
        return translated(case.wall.LABEL), ""
    return _value_text(draft, description, value), description.unit_symbol


def _table_of_entries(draft: Draft, case: Case, name: str, values: Mapping[str, _Input]) -> None:
    """Add a list of tables, such as the layers, with a row for each entry."""
    columns = list(dict.fromkeys(key.partition("].")[2] for key in values))
    numbers = sorted({int(key.removeprefix(f"{name}[").partition("]")[0]) for key in values})
    header = ["n."]
    for column in columns:
        label, unit = map(translated, label_of(f"{name}[1].{column}", case))
        header.append(f"{label} ({unit})" if unit else label)

    def cell(key: str) -> str:
        if key not in values:
            return "-"
        value, is_default = values[key]
        text = _value_text(draft, description_of(path_of(key), case), value)
        return text + DEFAULT_MARK if is_default else text

    rows = []
    for number in numbers:
        rows.append([str(number), *(cell(f"{name}[{number}].{column}") for column in columns)])
    label, _ = label_of(name, case)
    draft.long_table(f"{translated(label)} ({name})", header, rows)


def _value_text(draft: Draft, key: KeyDescription, value: object) -> str:
    if isinstance(value, bool):
        return translated(phrase("yes") if value else phrase("no"))
    if isinstance(value, int | float):
        return draft.short(value)
    if isinstance(value, list | tuple):
        parts = [_value_text(draft, key, item) for item in value]
        is_nested = any(isinstance(item, list | tuple) for item in value)
        return " ".join(f"({part})" for part in parts) if is_nested else "; ".join(parts)
    return translated(key.choices.get(value, str(value)))


def fingerprints(draft: Draft, case: Case, motions: Sequence[Record]) -> None:
    """Add the SHA-256 of the case as computed, of the records' samples, and of each file now."""
    rows = [[phrase("the input data, in base units"), _digest([case.model_dump_json().encode()])]]
    if motions:
        samples = _digest(motion.acceleration.astype("<f8").tobytes() for motion in motions)
        rows.append([phrase("the samples of the scaled records"), samples])
    for path in dict.fromkeys(path.resolve() for path in case.inputs()):
        if path.is_file():
            rows.append([path.name, _digest([path.read_bytes()])])
    header = [phrase("Input"), "SHA-256"]
    caption = phrase("SHA-256 fingerprints of the input")
    draft.long_table(caption, header, rows, layout=("ll", (38, 62)))


def _digest(parts: Iterable[bytes]) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(part)
    return digest.hexdigest()
