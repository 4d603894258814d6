"""What each column is called, and what its name says that it holds."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from records.components import Orientation, heading_orientation, words_of
from records.errors import RecordError
from records.formats.plain import header, sampling, unit_words
from records.formats.plain.cells import Line, are_numbers, is_number, split
from records.formats.plain.table import Table, rises
from records.formats.plain.unit_words import Unit

_LONGEST_NAME = 200  # characters
_COUNTER = re.compile(
    r"|#|n[or°]?\.?|i|id|idx|ind(ex|ice)|num\w*\.?|step|passo|point|punto|sample|campione|row|riga"
    r"|unnamed: 0",
    re.I,
)
_SPECTRAL_SYMBOL = re.compile(r"(?i:\bsa\b)|\bS[edv]\b|\bSDe\b")
_ACCELERATION_SYMBOL = re.compile(r"a ?([xyzhvg]|ns|ew|ud|up|\d+)?", re.I)
_OTHER_SYMBOLS = {
    "velocity": re.compile(r"v ?[xyz]?", re.I),
    "displacement": re.compile(r"[dus] ?[xyz]?|drift", re.I),
    "force history": re.compile(r"(bending )?moment[oi]?( flettente)?|taglio|shear", re.I),
    "strain history": re.compile(r"gamma\b.*|eps.*|[\N{GREEK SMALL LETTER GAMMA}ε].*", re.I),
    "stress history": re.compile(r"(tau|sigma|pwp|ru)\b.*|τ.*", re.I),
}
_UNIT_ALONE = re.compile(r"[\[(].*[\])]|m?s|sec\w*|hz|-|%|[cm]?m(/s(ec)?)?|kpa|", re.I)
_COLUMN_LINE = re.compile(r"\W*col(?:umn|onna)?\.? ?(\d{1,3})\s*[:=)-]\s*(.+)", re.I)
_SUMMARY = re.compile(r"pg[avd]|peak|max|[=:]", re.I)


@dataclass(frozen=True)
class Heading:
    """A column's name, and what it says."""

    name: str = ""
    line: int = 0
    label: str = ""
    """The name without its unit."""
    axis: str | None = None
    quantity: str | None = None
    symbol: str | None = None
    """The quantity for which a name such as `a` or `vx` usually stands."""
    units: tuple[Unit, ...] = ()
    orientation: Orientation | None = None

    @property
    def is_counter(self) -> bool:
        """Whether the name suits a column of row numbers."""
        return bool(_COUNTER.fullmatch(self.label))

    @property
    def is_understood(self) -> bool:
        """Whether the name says anything of its column."""
        return bool(self.axis or self.quantity or self.symbol or self.orientation)


def heading(name: str, line: int) -> Heading:
    """What one name says. A word counts before a unit, so `Velocity (g)` is no acceleration."""
    name = name[:_LONGEST_NAME]
    label = unit_words.without_units(name)
    axis = header.axis_named(name)
    if axis:
        return Heading(name, line, label, axis)
    # In a column's name, a last word g is its unit.
    bracketed = re.sub(r"\s(m?g)$", r" (\1)", name)
    units = tuple(unit_words.acceleration_units(Line(line, bracketed, [])))
    named = header.quantities_in(label)
    if _SPECTRAL_SYMBOL.search(label):
        named.append("response spectrum")
    named.sort(key=lambda quantity: quantity not in header.SPECTRA)
    if units:
        named.append("acceleration")
    named += filter(None, map(unit_words.quantity_measured_in, unit_words.other_units(name)))
    bare = " ".join(words_of(label))
    symbols = {"acceleration": _ACCELERATION_SYMBOL} | _OTHER_SYMBOLS
    symbol = next((kind for kind, pattern in symbols.items() if pattern.fullmatch(bare)), None)
    quantity = named[0] if named else None
    return Heading(name, line, label, None, quantity, symbol, units, heading_orientation(label))


def find(table: Table, lines: list[Line], timed: bool) -> tuple[list[Heading], list[Line]]:
    """A heading for each column, and the lines that are titles and not headings.

    `timed` tells that the first column rises as time or row numbers do.
    """
    width = len(table.columns)
    worded = [line for line in lines if re.search(r"[^\W_]", line.text)]
    if width == 1 or not worded:
        return [Heading()] * width, worded
    found = _listed_by_number(worded, width)
    found = found or _from_last_lines(table, worded, timed)
    found = found or _listed_above(table, worded, timed)
    if not found:
        _require_no_spare_name(table, worded[-1])
        return [Heading()] * width, worded
    headings, used = found
    if table.separator and len(split(worded[-1].text, table.separator)) > width:
        _require_no_spare_direction(table, worded[-1])
    return _with_symbols_read(headings), [line for line in worded if line not in used]


def _splits(words: str, separator: str | None) -> Iterator[list[str]]:
    """The ways in which a line may part into names, from the surest."""
    words = re.sub(r"^\s*(#+|%|//|!)", "", words)
    for mark in dict.fromkeys(filter(None, (separator, "\t", ";", ","))):
        yield split(words, mark)
        yield [name for name in split(words, mark) if name]
    if words.count('"') > 2:
        yield re.findall(r'"([^"]*)"', words)
    words = words.replace('"', "").strip()
    yield re.split(r"\s{2,}(?![\[(])", words)
    yield re.split(r"(?<=[\])])\s+(?![\[(])", words)
    yield re.split(r"\s+(?![\s\[(])", words)
    yield words.split()


def _names(line: Line, table: Table, width: int) -> list[str]:
    if table.separator and len(line.cells) == width:
        return [line.cells[0].lstrip("#%/! "), *line.cells[1:]]
    splits = _splits(line.text, table.separator)
    return next((names for names in splits if len(names) == width), [])


def _is_unit_alone(name: str) -> bool:
    return bool(_UNIT_ALONE.fullmatch(name)) or not unit_words.without_units(name)


def _from_last_lines(
    table: Table, lines: list[Line], timed: bool
) -> tuple[list[Heading], list[Line]] | None:
    """The names just above the numbers, with a row of units below them or of groups above."""
    width = len(table.columns)
    *above, last = lines
    used = [last]
    names = _names(last, table, width)
    if not names or sampling.explains(last):
        return None
    if are_numbers(last.cells) or are_numbers(names):
        numbers_columns = names == last.cells and all(name.isdigit() for name in names if name)
        return ([heading(name, last.number) for name in names], used) if numbers_columns else None
    if all(map(_is_unit_alone, names)):
        names = [f"({name.strip('[]()')})" if name else "" for name in names]
        labels = _names(above[-1], table, width) if above else []
        if labels and _are_names([heading(label, 0) for label in labels], timed):
            names = [f"{label} {unit}".strip() for label, unit in zip(labels, names, strict=True)]
            used.append(above.pop())
    groups = _groups(above[-1], width) if above and table.separator else []
    if groups:
        names = [
            name if header.axis_named(name) else f"{group} {name}".strip()
            for group, name in zip(groups, names, strict=True)
        ]
        used.append(above[-1])
    headings = [heading(name, last.number) for name in names]
    if not _are_names(headings, timed) or _is_sentence(table, last, headings):
        return None
    first, *others = headings
    if timed:
        sure = (first.axis or first.is_counter) and any(one.is_understood for one in others)
    else:
        sure = all(one.is_understood for one in headings)
    return headings, used if sure else []


def _are_names(headings: list[Heading], timed: bool) -> bool:
    """False for a title that happens to have a word for each column."""
    first = headings[0]
    if any(one.name.endswith((":", "=")) for one in headings[:-1]):
        return False
    if first.axis or all(one.is_understood and not timed for one in headings):
        return True
    if timed and first.is_understood and first.label.lower() not in ("x", "n"):
        return False
    return first.is_counter or not any(_SUMMARY.search(one.name) for one in headings)


def _is_sentence(table: Table, line: Line, headings: list[Heading]) -> bool:
    """Whether the words do not fit the columns below them, as `Time history at AQV`."""
    first = headings[0]
    if first.axis not in (None, "time") and table.columns[1].min() < 0:
        return any(one.name[:1].isdigit() for one in headings)  # as "Return period,475"
    if len(line.cells) == len(headings) and (table.separator or "\t" in line.text):
        return False
    if not first.axis and header.subjects_in(line.text) != header.quantities_in(line.text):
        return True
    if len(headings) == 2 and not (first.is_understood or first.is_counter):
        return not re.search(r"[\[(]", first.name)
    return any(
        one.axis and len(one.label) > 1 and not (rises(values) or rises(-values))
        for one, values in zip(headings, table.columns, strict=True)
    )


def _groups(line: Line, width: int) -> list[str]:
    """A row of merged cells, such as `Acceleration` above NS, EW and UD, for each column."""
    names = line.cells
    if not 1 < len(names) <= width or any(is_number(name) for name in names):
        return []
    if names[0] and not header.axis_named(names[0]):
        return []
    if not any(heading(name, 0).is_understood for name in names[1:]):
        return []
    groups = [names[0]]
    for name in names[1:] + [""] * (width - len(names)):
        groups.append(name or (groups[-1] if len(groups) > 1 else ""))
    return groups


def _listed_by_number(lines: list[Line], width: int) -> tuple[list[Heading], list[Line]] | None:
    """From lines such as `Column 2: acceleration (g)`."""
    listed = {}
    for line in lines:
        match = _COLUMN_LINE.fullmatch(line.text.rstrip(";,\t "))
        if match:
            listed[int(match[1])] = (heading(match[2], line.number), line)
    if sorted(listed) != list(range(1, width + 1)):
        return None
    return [listed[at][0] for at in sorted(listed)], [line for _, line in listed.values()]


def _listed_above(
    table: Table, lines: list[Line], timed: bool
) -> tuple[list[Heading], list[Line]] | None:
    """From any line that names every column, as `components: E N Z`. Time may go unnamed."""
    width = len(table.columns)
    for line in reversed(lines):
        listing = re.split(r"[:=]", line.text)[-1]
        listing = re.sub(r",? (and|e|ed) (?=\w{2})", ", ", listing)
        for names in _splits(listing, table.separator):
            if len(names) < 2 or len(names) not in (width, width - 1):
                continue
            headings = [heading(name, line.number) for name in names]
            if not all(one.is_understood or _is_bearing(one.name) for one in headings):
                continue
            if not any(one.is_understood and not one.axis for one in headings):
                continue
            # "Vertical acceleration" has two words, but describes one column.
            values = [one for one in headings if not one.axis]
            alike = all(one.orientation or _is_bearing(one.name) for one in values)
            if not alike and not all(one.quantity or one.symbol for one in values):
                continue
            if len(names) == width and timed == bool(headings[0].axis):
                return headings, _if_all_read(line)
            if len(names) == width - 1 and timed:
                return [Heading(), *headings], _if_all_read(line)
    return None


def _if_all_read(line: Line) -> list[Line]:
    """The line, unless the words before its list give a unit or a quantity."""
    before = " ".join(re.split(r"[:=]", line.text)[:-1])
    return [] if heading(before, line.number).quantity else [line]


def _is_bearing(name: str) -> bool:
    return bool(re.fullmatch(r"\d{1,3}", name))


def _with_symbols_read(headings: list[Heading]) -> list[Heading]:
    """Beside an `a`, a `v` is the velocity. Beside `H` or `N` and `E`, it is the vertical."""
    if not any(one.label.lower() in ("a", "acc", "ax", "a_x", "ag") for one in headings):
        return headings
    return [
        replace(one, quantity=one.symbol) if one.symbol and not one.quantity else one
        for one in headings
    ]


def _require_no_spare_name(table: Table, line: Line) -> None:
    """With more names than columns, a vertical or a velocity could pass for the missing one."""
    for names in _splits(line.text, table.separator):
        first, *others = [heading(name, line.number) for name in names or [""]]
        directions = all(one.orientation for one in others)
        quantities = all(one.quantity and one.label for one in others)
        if len(names) > len(table.columns) and first.axis and (directions or quantities):
            raise _spare_name(table, len(names))


def _require_no_spare_direction(table: Table, line: Line) -> None:
    """Cells keep their places, but a component with a name and no values has been lost."""
    first, *others = split(line.text, table.separator)
    if header.axis_named(first) and all(map(heading_orientation, others)):
        raise _spare_name(table, len(others) + 1)


def _spare_name(table: Table, names: int) -> RecordError:
    return RecordError(
        f"line {table.lines[0]} has {len(table.columns)} values and the heading names {names} "
        "columns. Restore the missing column, or delete its name"
    )
