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
from records.messages import Message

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
    """Return what one column's name says.

    A word overrules a unit, so `Velocity (g)` is not an acceleration.
    """
    name = name[:_LONGEST_NAME]
    label = unit_words.without_units(name)
    axis = header.axis_named(name)
    if axis:
        return Heading(name, line, label, axis)
    # In a column's name, a last word g is its unit.
    bracketed = re.sub(r"\s(m?g)$", r" (\1)", name)
    units = tuple(unit_words.acceleration_units(Line(line, bracketed, [])))
    quantities = header.quantities_in(label)
    if _SPECTRAL_SYMBOL.search(label):
        quantities.append("response spectrum")
    quantities.sort(key=lambda quantity: quantity not in header.SPECTRA)
    if units:
        quantities.append("acceleration")
    for unit in unit_words.other_units(name):
        measured = unit_words.quantity_measured_in(unit)
        if measured:
            quantities.append(measured)
    bare = " ".join(words_of(label))
    symbols = {"acceleration": _ACCELERATION_SYMBOL} | _OTHER_SYMBOLS
    symbol = next((kind for kind, pattern in symbols.items() if pattern.fullmatch(bare)), None)
    quantity = quantities[0] if quantities else None
    return Heading(name, line, label, None, quantity, symbol, units, heading_orientation(label))


def find(table: Table, lines: list[Line], has_time: bool) -> tuple[list[Heading], list[Line]]:
    """A heading for each column, and the lines that are titles and not headings.

    `has_time` is true if the first column rises as time or row numbers do.
    """
    width = len(table.columns)
    text_lines = [line for line in lines if re.search(r"[^\W_]", line.text)]
    if width == 1 or not text_lines:
        return [Heading()] * width, text_lines
    named = (
        _listed_by_number(text_lines, width)
        or _from_last_lines(table, text_lines, has_time)
        or _listed_above(table, text_lines, has_time)
    )
    if not named:
        _require_no_extra_name(table, text_lines[-1])
        return [Heading()] * width, text_lines
    headings, heading_lines = named
    if table.separator and len(split(text_lines[-1].text, table.separator)) > width:
        _require_no_extra_direction(table, text_lines[-1])
    return _with_symbols_read(headings), [line for line in text_lines if line not in heading_lines]


def _splits(words: str, separator: str | None) -> Iterator[list[str]]:
    """Yield the ways in which a line may be split into names, the most reliable first."""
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
    """Return the line as one name for each column, or an empty list if it cannot be split so."""
    if table.separator and len(line.cells) == width:
        return [line.cells[0].lstrip("#%/! "), *line.cells[1:]]
    splits = _splits(line.text, table.separator)
    return next((names for names in splits if len(names) == width), [])


def _is_unit_alone(name: str) -> bool:
    """Return whether a name is only a unit, such as `[g]`."""
    return bool(_UNIT_ALONE.fullmatch(name)) or not unit_words.without_units(name)


def _from_last_lines(
    table: Table, lines: list[Line], has_time: bool
) -> tuple[list[Heading], list[Line]] | None:
    """Return the headings just above the numbers and the lines that they take, or None.

    The names may have a row of units below them, or a row of groups above them.
    """
    width = len(table.columns)
    *above, last = lines
    heading_lines = [last]
    names = _names(last, table, width)
    if not names or sampling.names_step_or_count(last):
        return None
    if are_numbers(last.cells) or are_numbers(names):
        numbers_columns = names == last.cells and all(name.isdigit() for name in names if name)
        if not numbers_columns:
            return None
        return [heading(name, last.number) for name in names], heading_lines
    if all(map(_is_unit_alone, names)):
        names = [f"({name.strip('[]()')})" if name else "" for name in names]
        labels = _names(above[-1], table, width) if above else []
        if labels and _are_names([heading(label, 0) for label in labels], has_time):
            names = [f"{label} {unit}".strip() for label, unit in zip(labels, names, strict=True)]
            heading_lines.append(above.pop())
    groups = _groups(above[-1], width) if above and table.separator else []
    if groups:
        names = [
            name if header.axis_named(name) else f"{group} {name}".strip()
            for group, name in zip(groups, names, strict=True)
        ]
        heading_lines.append(above[-1])
    headings = [heading(name, last.number) for name in names]
    if not _are_names(headings, has_time) or _is_sentence(table, last, headings):
        return None
    first, *others = headings
    if has_time:
        is_certain = (first.axis or first.is_counter) and any(
            column.is_understood for column in others
        )
    else:
        is_certain = all(column.is_understood for column in headings)
    if not is_certain:
        heading_lines = []  # the lines are then read as titles too
    return headings, heading_lines


def _are_names(headings: list[Heading], has_time: bool) -> bool:
    """Return whether these are names of columns, and not a title with one word for each."""
    first = headings[0]
    if any(column.name.endswith((":", "=")) for column in headings[:-1]):
        return False
    if first.axis or all(column.is_understood and not has_time for column in headings):
        return True
    if has_time and first.is_understood and first.label.lower() not in ("x", "n"):
        return False
    return first.is_counter or not any(_SUMMARY.search(column.name) for column in headings)


def _is_sentence(table: Table, line: Line, headings: list[Heading]) -> bool:
    """Return whether the words do not fit the columns below them: `Time history at AQV`."""
    first = headings[0]
    if first.axis not in (None, "time") and table.columns[1].min() < 0:
        return any(column.name[:1].isdigit() for column in headings)  # as "Return period,475"
    if len(line.cells) == len(headings) and (table.separator or "\t" in line.text):
        return False
    if not first.axis and header.subjects_in(line.text) != header.quantities_in(line.text):
        return True
    if len(headings) == 2 and not (first.is_understood or first.is_counter):
        return not re.search(r"[\[(]", first.name)
    return any(
        column.axis and len(column.label) > 1 and not (rises(values) or rises(-values))
        for column, values in zip(headings, table.columns, strict=True)
    )


def _groups(line: Line, width: int) -> list[str]:
    """Return each column's group, from merged cells such as `Acceleration` above NS, EW and UD."""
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
    """Return the headings in lines such as `Column 2: acceleration (g)`, and those lines."""
    listed = {}
    for line in lines:
        match = _COLUMN_LINE.fullmatch(line.text.rstrip(";,\t "))
        if match:
            listed[int(match[1])] = (heading(match[2], line.number), line)
    if sorted(listed) != list(range(1, width + 1)):
        return None
    return [listed[number][0] for number in sorted(listed)], [line for _, line in listed.values()]


def _listed_above(
    table: Table, lines: list[Line], has_time: bool
) -> tuple[list[Heading], list[Line]] | None:
    """Return the headings from any line that names every column, as `components: E N Z`.

    The time column may have no name. The lines that the headings take are returned too.
    """
    width = len(table.columns)
    for line in reversed(lines):
        listing = re.split(r"[:=]", line.text)[-1]
        listing = re.sub(r",? (and|e|ed) (?=\w{2})", ", ", listing)
        for names in _splits(listing, table.separator):
            if len(names) < 2 or len(names) not in (width, width - 1):
                continue
            headings = [heading(name, line.number) for name in names]
            if not all(column.is_understood or _is_azimuth(column.name) for column in headings):
                continue
            if not any(column.is_understood and not column.axis for column in headings):
                continue
            # "Vertical acceleration" has two words, but describes one column.
            values = [column for column in headings if not column.axis]
            all_directions = all(
                column.orientation or _is_azimuth(column.name) for column in values
            )
            if not all_directions and not all(
                column.quantity or column.symbol for column in values
            ):
                continue
            if len(names) == width and has_time == bool(headings[0].axis):
                return headings, _line_if_only_names(line)
            if len(names) == width - 1 and has_time:
                return [Heading(), *headings], _line_if_only_names(line)
    return None


def _line_if_only_names(line: Line) -> list[Line]:
    """Return the line in a list, unless the words before its names give a unit or a quantity."""
    before = " ".join(re.split(r"[:=]", line.text)[:-1])
    return [] if heading(before, line.number).quantity else [line]


def _is_azimuth(name: str) -> bool:
    """Return whether a name may be an azimuth in degrees, such as 090."""
    return bool(re.fullmatch(r"\d{1,3}", name))


def _with_symbols_read(headings: list[Heading]) -> list[Heading]:
    """Return the headings with each symbol read as its quantity, if one column is named `a`.

    Beside an `a`, a `v` is the velocity. Beside `H` or `N` and `E`, it is the vertical.
    """
    if not any(column.label.lower() in ("a", "acc", "ax", "a_x", "ag") for column in headings):
        return headings
    return [
        replace(column, quantity=column.symbol) if column.symbol and not column.quantity else column
        for column in headings
    ]


def _require_no_extra_name(table: Table, line: Line) -> None:
    """Refuse a heading that has more names than the table has columns.

    A vertical or a velocity could otherwise be taken for the missing column.
    """
    for names in _splits(line.text, table.separator):
        first, *others = [heading(name, line.number) for name in names or [""]]
        all_directions = all(column.orientation for column in others)
        all_quantities = all(column.quantity and column.label for column in others)
        if len(names) > len(table.columns) and first.axis and (all_directions or all_quantities):
            raise _extra_name_error(table, len(names))


def _require_no_extra_direction(table: Table, line: Line) -> None:
    """Refuse a component that has a name and no values.

    Cells keep their places, so no column is misread, but that component has been lost.
    """
    first, *others = split(line.text, table.separator)
    if header.axis_named(first) and all(map(heading_orientation, others)):
        raise _extra_name_error(table, len(others) + 1)


def _extra_name_error(table: Table, names: int) -> RecordError:
    """Return the error for a heading that has more names than the table has columns."""
    return RecordError(
        Message(
            "more_names_than_columns",
            "line {line} has {values} values and the heading names {names} columns. Restore the "
            "missing column, or delete its name",
            line=table.lines[0],
            values=len(table.columns),
            names=names,
        )
    )
