"""`load`: from a TOML file to a Case, or to one message that says what is wrong."""

import json
import os
import re
import tomllib
from pathlib import Path

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from records.text import decode
from seismo.case.model import Case
from seismo.case.table import KeyProblemError
from seismo.case.wall import WALL_TYPES
from seismo.errors import InputError

LARGEST_CASE = 2_000_000  # bytes
# What people type that TOML refuses, and the cure.
_SLIPS = (
    (r"[°º].*\d\s*['\N{PRIME}]", "Put the angle in quotes, with two apostrophes for the seconds"),
    (r"[“”\N{LEFT SINGLE QUOTATION MARK}]", 'Use straight quotes, "like these"'),
    (r"\N{NO-BREAK SPACE}", "It holds a no-break space: type the line again"),
    (r"\\", "Write paths with /"),
    (r"=\s*[-+]?\d+,\d", 'Use a decimal point, or quotes: 1.5 or "1,5"'),
    (r"=\s*[-+]?\.\d", "Put a zero before the decimal point"),
    (r"=\s*(?i:true|false)", "Write true or false in lower case"),
    (
        r"=\s*([A-Za-z]|[\d.]+\s*[A-Za-z°º])",
        'Put a word, or a number with a unit, in quotes: "5 cm"',
    ),
)
_EXPECTED = {"bool_type": "true or false", "string_type": "text in quotes"}


def load(path: str | os.PathLike[str]) -> Case:
    """Read and validate a case file. Any fault raises `InputError`."""
    case = _parsed(path)
    try:
        return with_record_set(case)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def with_record_set(case: Case) -> Case:
    """The case with the records and the scale factors of its `records.set`, if it names one."""
    if (name := case.records.set) is None:
        return case
    own = case.records.model_dump(exclude_unset=True)
    for key in own.keys() - {"set", "periods"}:
        raise InputError(f"records.{key} is given beside set, which decides it. Keep one")
    try:
        inner = _parsed(case.folder / os.path.expanduser(name))
    except InputError as error:
        raise InputError(f"records.set: {error}") from None
    table = inner.records
    if (
        inner.model_fields_set - {"format", "title"} != {"records"}
        or not (table.files or table.source)
        or table.set
    ):
        raise InputError(f"records.set: {name} must hold [records] alone, as `select` writes it")

    def moved(file: str) -> str:
        return (Path(name).parent / file).as_posix()

    own |= {"files": tuple(map(moved, table.files))} if table.files else {}
    own |= {"inventory": moved(table.inventory)} if table.inventory else {}
    return case.model_copy(update={"records": table.model_copy(update=own)})


def _parsed(path: str | os.PathLike[str]) -> Case:
    try:
        with open(path, "rb") as file:
            content = file.read(LARGEST_CASE + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. Check the name of the case file") from None
    if len(content) > LARGEST_CASE:
        raise InputError(
            f"{path}: it is over 2 MB, and so no case. Check the name of the case file"
        )
    try:
        text = decode(content)
        return Case.model_validate(tomllib.loads(text), context=Path(path).absolute())
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: {syntax_fault(error, text)}") from None
    except ValidationError as error:
        raise InputError(f"{path}: {fault(error.errors()[0])}") from None
    except (RecursionError, ValueError):
        raise InputError(f"{path}: a value is too long or too deeply nested to read") from None


def syntax_fault(error: tomllib.TOMLDecodeError, text: str) -> str:
    """Why a text is not TOML, with its line and the cure."""
    reason, _, place = str(error).partition(" (at ")
    lines = text.rstrip().split("\n")
    number = min(int(at[1]), len(lines)) if (at := re.match(r"line (\d+)", place)) else len(lines)
    line = lines[number - 1].strip()
    cures = (cure for slip, cure in _SLIPS if re.search(slip, line.partition("#")[0]))
    cure = next(cures, "`seismo init` prints a case to compare with")
    if re.search("overwrite|twice", reason):
        cure = "Keep one of the two"
    return f"line {number} is not valid TOML ({reason}): {line[:60]!r}. {cure}"


def fault(error: ErrorDetails) -> str:
    """What pydantic found, as the key with its cure."""
    place: list[str] = []
    for part in error["loc"]:
        if isinstance(part, int):
            place[-1] += f"[{part + 1}]"
        elif part not in WALL_TYPES:
            place.append(part)
    cause = error.get("ctx", {}).get("error")
    if isinstance(cause, KeyProblemError):
        return f"{'.'.join([*place, cause.key])} {cause}"
    key = ".".join(place)
    if error["type"] == "missing":
        where = f"under [{place[0]}]" if len(place) == 2 else "to that entry"
        return f"{key} is missing. Add it {where}"
    if cause is None:
        cause = "it must be " + _EXPECTED.get(error["type"], f"one table, headed [{key}]")
    return f"{key} = {json.dumps(error['input'], ensure_ascii=False, default=str)[:60]}: {cause}"
