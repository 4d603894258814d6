"""A column's heading: the key that it names, and the unit of the bare numbers under it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from difflib import get_close_matches
from functools import cache
from itertools import accumulate

from seismo.case import keys, values
from seismo.case.model import Case
from seismo.case.unit_spellings import standard_unit
from seismo.errors import InputError
from seismo.messages import Message, listed_with_or

_TOP_KEYS = ("format", "title", "code", "approach")
_NO_UNIT = ("", "-", "\N{EN DASH}", "\N{EM DASH}", "/", "1", "adim", "adimensionale")
_IN_BRACKETS = re.compile(r"(.*?) ?(?:\(([^()]*)\)|\[([^][]*)])")
# Without brackets, a unit follows a blank, a comma, "in", a slash or an underscore.
_BEFORE_UNIT = re.compile(r" in |, ?| ?/ ?| |_")
_DOTTED = re.compile(r"([^\W\d]{2,})(?:\[\d+])? ?\. ?(?:[\w[\]]+\.)*([^\W\d]\w*)")
# The keys whose bare number is in a unit that the case file does not write.
_IMPLIED = {"kh": "g", "kv": "g", "plasticity_index": "%"}


def key_of(name: str) -> keys.Path | None:
    """Return the key that has this name. None if there is none, or only a table, as `wall`."""
    with suppress(InputError):
        path = keys.path_of(name)
        if len(path) > 1 or path[0] in _TOP_KEYS:
            return path
    return None


def split_heading(heading: str) -> tuple[keys.Path | None, str]:
    """Return the key that a heading names, if any, and what is written after it.

    >>> split_heading("wall.top [cm]"), split_heading("Notes (2024)")
    ((('wall', 'top'), 'cm'), (None, ''))
    """
    path = key_of(heading)
    if path:
        return path, ""
    if "." not in heading:
        return None, ""
    match = _IN_BRACKETS.fullmatch(heading)
    path = key_of(match[1]) if match else None
    if match and path:
        return path, (match[2] or match[3] or "").strip().removeprefix("in ")
    for gap in _BEFORE_UNIT.finditer(heading):
        unit = heading[gap.end() :]
        path = key_of(heading[: gap.start()]) if is_unit(unit) else None
        if path:
            return path, unit
    return None, ""


def is_unit(text: str) -> bool:
    """Return whether a text is the unit of some key, or the percent sign."""
    return standard_unit(text) in _units()


def stated_unit(cell: str) -> str | None:
    """Return the unit in a cell beside the header, as in `cm`, `[cm]` or `Height (cm)`; or None."""
    match = _IN_BRACKETS.fullmatch(cell)
    text = (match[2] or match[3] or "").strip() if match else cell
    return text if is_unit(text) else None


def is_dimensionless(text: str) -> bool:
    """Return whether a text says that there is no unit, as `[-]` does."""
    return text.lower().strip("()[]. ") in _NO_UNIT


def unit_for(path: keys.Path, written: str) -> str:
    """Return the unit to put after each bare number of a key, or "" if there is none to put."""
    if is_dimensionless(written) or _IMPLIED.get(str(path[-1])) == written:
        return ""
    if not keys.takes_decimals(path):
        if is_unit(written):
            raise InputError(
                Message(
                    "batch_key_takes_no_unit",
                    '{key} takes no unit. Remove "{unit}"',
                    key=keys.spelled(path),
                    unit=written,
                )
            )
        return ""  # a remark, as in "site.ground (A to E)"
    if written == "%":
        raise InputError(
            Message(
                "batch_unit_is_percent",
                "{key} is not read in percent. Give a fraction as 0.05, and an angle in degrees",
                key=keys.spelled(path),
            )
        )
    if not is_unit(written):
        raise InputError(
            Message(
                "batch_unit_unknown",
                '"{unit}" is not a unit that is known. Write one such as m, cm or kN/m3, or none',
                unit=written,
            )
        )
    return written


def refuse_misspelled_key(heading: str) -> None:
    """Refuse a heading that is surely a key with a typing error. `N.` and `Prog. km` are text."""
    match = _DOTTED.match(heading)
    if match is None:
        return
    tables = [name for name in Case.model_fields if name not in _TOP_KEYS]
    near_table = get_close_matches(match[1].lower(), tables, 1, cutoff=0.8)
    known_keys = {key.lower() for table in tables for key in keys.names_in(table)}
    if not near_table and (" " in match[0] or match[2].lower() not in known_keys):
        return
    try:
        keys.path_of(match[0])
    except InputError as error:
        raise InputError(
            Message(
                "batch_heading_is_no_key",
                '"{heading}" looks like a key. If the column holds text, remove the dot from its '
                "name. If it is meant as a key: {reason}",
                heading=heading,
                reason=error,
            )
        ) from None
    raise InputError(
        Message(
            "batch_heading_has_more_than_key",
            '"{heading}" has more than a key. Put a unit in brackets, as wall.top (cm). If the '
            "column holds text, remove the dot from its name",
            heading=heading,
        )
    )


def resemblance_warnings(heading: str) -> Iterator[str]:
    """Yield a warning if a column of text looks as if it were meant for a key."""
    words = re.findall(r"[^\W_]+", re.sub(r"[(\[].*", "", heading.lower()))

    def similar_keys(table: str) -> list[str]:
        stems = set(accumulate(word for word in words if word != table))  # a unit may follow
        names = [name for name in keys.names_in(table) if name.replace("_", "").lower() in stems]
        return [f"{table}.{name}" for name in names]

    named_tables = [table for table in Case.model_fields if table in words]
    suggestions = [key for table in named_tables for key in similar_keys(table)]
    if not suggestions:
        suggestions = [key for table in Case.model_fields for key in similar_keys(table)]
    if suggestions:
        yield Message(
            "batch_column_resembles_key",
            'column "{heading}" is only carried as text, and changes no wall. To set a key, '
            "head it {keys}",
            heading=heading,
            keys=listed_with_or(suggestions[:3]),
        )
    elif re.match(r"[^\W\d]{3,}\.[^\W\d]{3,}", heading):
        yield Message(
            "batch_column_has_foreign_key",
            'column "{heading}" is only carried as text, and changes no wall. To set a key, '
            "head it with the key's English name, as wall.height",
            heading=heading,
        )


@cache
def _units() -> set[str]:
    tables = (
        *(values.LENGTH, values.SPEED, values.TIME, values.YEARS, values.ANGLE, values.IN_G),
        *(values.UNIT_WEIGHT, values.AREA, values.FORCE, values.POINT_FORCE, values.PRESSURE),
        ("Hz", "km", "m2/m", "cm2/m", "mm2/m", "%"),
    )
    return {standard_unit(unit) for table in tables for unit in table}
