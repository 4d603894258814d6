"""What each series of a file holds, and which of them are accelerations."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from records import limits
from records.components import heading_orientation
from records.errors import NotAccelerationError, RecordError
from records.formats.plain import (
    direction_words,
    header,
    headings,
    layout,
    sampling,
    screening,
    unit_words,
)
from records.formats.plain.cells import Line
from records.formats.plain.layout import Series
from records.formats.plain.table import Table

_ALONG_OTHER_AXES = {
    "period": "response spectrum",
    "frequency": "Fourier spectrum",
    "depth": "profile with depth",
}
_QUANTITY_LABEL = re.compile(
    r"(quantity|grandezza|(data )?type|tipo( di dat[oi])?|dat[ai])\s*[:=;]", re.I
)


@dataclass(frozen=True)
class Found:
    """A series with the text that describes it."""

    series: Series
    table: Table
    titles: list[Line]
    """The header of its table, without the columns' headings."""
    described: dict[str, Any]
    """Fields of a Record."""
    quantity: str | None
    only_series: bool
    """Whether its table has no other."""

    @property
    def text(self) -> list[Line]:
        """Every line that speaks of the whole table."""
        return self.titles + self.table.remarks

    @property
    def name(self) -> str:
        """Its heading or, failing that, its place."""
        column = self.series.column
        return column.heading.name or f"line {column.lines[0]}, column {column.number}"


def series_of(table: Table, chosen_layout: str | None, sheet: str) -> list[Found]:
    """Every series of a table, with what it holds."""
    described, lines = header.keyed(table.header)
    names, titles = headings.find(table, sampling.labelled(lines), layout.opens_with_time(table))
    counts = sampling.stated_counts(titles + table.remarks)
    hints = layout.Hints(
        counts, counts | sampling.whole_numbers(titles + table.earlier), chosen_layout
    )
    series = layout.series_in(table, names, hints)
    limits.require_series(len(series))
    if not any(one.column.heading.name for one in series):
        titles = sampling.labelled(lines)  # no series is one column, so the names are a title
    return [
        Found(one, table, titles, described, _quantity(one, titles, table, sheet), len(series) == 1)
        for one in series
    ]


def _quantity(series: Series, titles: list[Line], table: Table, sheet: str) -> str | None:
    """What a series holds: by its axis, its heading, the titles, and last the workbook."""
    heading = series.column.heading
    axis = series.axis.heading.axis if series.axis else None
    if axis in _ALONG_OTHER_AXES:
        return _ALONG_OTHER_AXES[axis]
    sheet_name = [Line(0, sheet, [])]
    if screening.never_negative(series.column.values):
        spectrum = header.titled_spectrum(titles + sheet_name)
        if spectrum:
            return spectrum
    if heading.quantity:
        return heading.quantity
    titled = header.titled_quantity(titles)
    with_unit = [line for line in titles if unit_words.acceleration_units(line)]
    if with_unit and header.titled_quantity(with_unit[-1:]) in (None, "acceleration"):
        # An acceleration's unit outweighs any title above it, but not a heading below it.
        below = titles[titles.index(with_unit[-1]) + 1 :][-1:]
        short = [line for line in below if len(line.text.split()) <= 4]
        return header.titled_quantity(short) or "acceleration"
    if titled:
        return titled
    if heading.symbol and heading.label.upper() not in ("V", "U", "S"):  # directions too
        return heading.symbol
    labelled = [line for line in table.other_sheets if _QUANTITY_LABEL.match(line.text)]
    return header.titled_quantity(sheet_name) or header.titled_quantity(labelled)


def require_blocks_told_apart(found: list[Found]) -> None:
    """A block below another must say what it is, for it may as well be the rest of the first."""
    for at, one in enumerate(found):
        line = one.table.follows
        if line is None or one.quantity not in (None, "acceleration"):
            continue
        above = [other for other in found[:at] if other.table is not one.table]
        motions = [other for other in above if other.quantity in (None, "acceleration")]
        own_time = one.series.axis is not None and one.series.axis.values[0] <= min(
            other.series.axis.values[0] if other.series.axis else np.inf for other in above
        )
        sign = direction_words.titled_sign(one.titles)
        titled = sign is not None and sign.weight >= direction_words.Weight.TITLE
        direction = one.series.column.heading.orientation or titled
        last_heading = [title.text for title in above[-1].table.header[-1:]]
        repeated = [title.text for title in one.table.header] == last_heading
        if one.quantity and (own_time or not motions):
            continue
        if direction and motions and (own_time or not repeated):
            continue
        raise RecordError(
            f"line {line.number}: {line.text.strip()[:30]!r} is not a number, and more rows "
            "follow. They may be the rest of the record or another series. Remove the line, or "
            "save each series in a file of its own"
        )


def accelerations(found: list[Found]) -> tuple[list[Found], list[str]]:
    """The series that are accelerations, and a note on those that are left out."""
    motions = [one for one in found if one.quantity in (None, "acceleration")]
    if not motions:
        raise _not_an_acceleration(found[0])
    kept = [one for one in motions if not _is_something_else(one, motions)] or motions
    _require_columns_told_apart(kept)
    left_out = [one for one in found if not any(one is other for other in kept)]
    # A column that is headed as another quantity needs no word. One that is not understood does.
    names = [one.name for one in left_out if one.quantity in (None, "acceleration")]
    notes = [f"{name!r} is not known to be an acceleration, and is left out" for name in names]
    return kept, notes


def _not_an_acceleration(one: Found) -> NotAccelerationError:
    """Where a title is the only evidence, the error carries its line."""
    lines = [line for line in one.titles if one.quantity in header.subjects_in(line.text)]
    if lines and not one.series.column.heading.quantity and one.quantity not in header.SPECTRA:
        return NotAccelerationError(str(one.quantity), lines[0].number)
    return NotAccelerationError(str(one.quantity))


def heading_doubts(one: Found) -> list[str]:
    """Warnings for a series that has no unit of acceleration to show what it is."""
    heading = one.series.column.heading
    if not heading.name and one.only_series and one.titles:
        last = one.titles[-1]
        if re.fullmatch(r"[^\W\d]+( ?[\[(].*[\])])?", last.text.strip()):
            heading = headings.heading(last.text.strip(), last.number)
    doubts = [] if heading.quantity else header.quantity_doubts(one.titles)
    has_word = re.search(r"[^\W\d]", heading.name) is not None
    unknown_name = has_word and not (heading.is_understood or one.quantity)
    unknown_unit = not all(map(heading_orientation, unit_words.other_units(heading.name)))
    if unknown_name or unknown_unit:
        doubts.append(
            f"the heading {heading.name[:60]!r} on line {heading.line} is not understood. Its "
            "column is read as an acceleration, in the unit given: check that it is one"
        )
    return doubts


def _is_something_else(one: Found, motions: list[Found]) -> bool:
    """Whether a column beside others is no motion, or is not headed as one while they are."""
    column = one.series.column
    if len(motions) > 1 and screening.is_no_motion(column.values):
        return True
    if column.heading.is_understood or (one.only_series and one.quantity):
        return False
    return any(other.series.column.heading.quantity == "acceleration" for other in motions)


def _require_columns_told_apart(kept: list[Found]) -> None:
    """Refuse unnamed columns under a heading of several quantities that does not fit them."""
    for one in kept:
        if one.series.column.heading.name or not one.titles or one.only_series:
            continue
        line = one.titles[-1]
        if len(set(header.subjects_in(line.text)) - set(header.SPECTRA)) > 1:
            raise RecordError(
                f"line {line.number} names several quantities, but not one for each column. "
                "Head each column with one name, as in Time Acc Vel"
            )
