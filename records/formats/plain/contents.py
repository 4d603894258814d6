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
from records.messages import Message, phrase

_ALONG_OTHER_AXES = {
    "period": "response spectrum",
    "frequency": "Fourier spectrum",
    "depth": "profile with depth",
}
_QUANTITY_LABEL = re.compile(
    r"(quantity|grandezza|(data )?type|tipo( di dat[oi])?|dat[ai])\s*[:=;]", re.I
)


@dataclass(frozen=True)
class DescribedSeries:
    """A series with the text that describes it."""

    series: Series
    table: Table
    titles: list[Line]
    """The header of its table, without the columns' headings."""
    record_fields: dict[str, Any]
    """The fields of a Record that the file's `# key: value` lines give."""
    quantity: str | None
    is_only_series: bool
    """True if its table has no other series."""

    @property
    def text(self) -> list[Line]:
        """Return every line of text that applies to the whole table."""
        return self.titles + self.table.remarks

    @property
    def name(self) -> str:
        """Return the heading of the series or, if it has none, its place in the file."""
        column = self.series.column
        if column.heading.name:
            return column.heading.name
        return phrase("line {line}, column {column}", line=column.lines[0], column=column.number)


def series_of(table: Table, chosen_layout: str | None, sheet_name: str) -> list[DescribedSeries]:
    """Return every series of a table, with the quantity that it holds."""
    record_fields, lines = header.keyed_fields(table.header)
    names, titles = headings.find(table, sampling.labelled(lines), layout.opens_with_time(table))
    counts = sampling.stated_counts(titles + table.remarks)
    possible_counts = counts | sampling.whole_numbers(titles + table.first_table_header)
    hints = layout.Hints(counts, possible_counts, chosen_layout)
    all_series = layout.series_in(table, names, hints)
    limits.require_series(len(all_series))
    if not any(series.column.heading.name for series in all_series):
        titles = sampling.labelled(lines)  # no series is one column, so the names are a title
    return [
        DescribedSeries(
            series=series,
            table=table,
            titles=titles,
            record_fields=record_fields,
            quantity=_quantity(series, titles, table, sheet_name),
            is_only_series=len(all_series) == 1,
        )
        for series in all_series
    ]


def _quantity(series: Series, titles: list[Line], table: Table, sheet_name: str) -> str | None:
    """Return the quantity that a series holds, or None if the file does not say.

    Its axis counts first, then its heading, then the titles, and last the rest of the workbook.
    """
    heading = series.column.heading
    axis = series.axis.heading.axis if series.axis else None
    if axis in _ALONG_OTHER_AXES:
        return _ALONG_OTHER_AXES[axis]
    sheet_title = [Line(0, sheet_name, [])]
    if screening.never_negative(series.column.values):
        spectrum = header.titled_spectrum(titles + sheet_title)
        if spectrum:
            return spectrum
    if heading.quantity:
        return heading.quantity
    titled_quantity = header.titled_quantity(titles)
    with_unit = [line for line in titles if unit_words.acceleration_units(line)]
    if with_unit and header.titled_quantity(with_unit[-1:]) in (None, "acceleration"):
        # An acceleration's unit outweighs any title above it, but not a heading below it.
        below = titles[titles.index(with_unit[-1]) + 1 :][-1:]
        short_heading = [line for line in below if len(line.text.split()) <= 4]
        return header.titled_quantity(short_heading) or "acceleration"
    if titled_quantity:
        return titled_quantity
    if heading.symbol and heading.label.upper() not in ("V", "U", "S"):  # also directions
        return heading.symbol
    labelled = [line for line in table.other_sheets if _QUANTITY_LABEL.match(line.text)]
    return header.titled_quantity(sheet_title) or header.titled_quantity(labelled)


def require_blocks_told_apart(all_series: list[DescribedSeries]) -> None:
    """Refuse a block below another unless it says what it is: it may be the rest of the first."""
    for index, described in enumerate(all_series):
        line = described.table.separating_line
        if line is None or not _may_be_acceleration(described):
            continue
        above = [other for other in all_series[:index] if other.table is not described.table]
        has_motion_above = any(map(_may_be_acceleration, above))
        time_restarts = _time_restarts(described, above)
        clue = direction_words.clue_in_titles(described.titles)
        direction_in_title = clue is not None and clue.weight >= direction_words.Weight.TITLE
        has_direction = bool(described.series.column.heading.orientation) or direction_in_title
        heading_above = [title.text for title in above[-1].table.header[-1:]]
        repeats_heading = [title.text for title in described.table.header] == heading_above
        if described.quantity and (time_restarts or not has_motion_above):
            continue
        if has_direction and has_motion_above and (time_restarts or not repeats_heading):
            continue
        raise RecordError(
            Message(
                "text_between_blocks",
                "line {line}: {text!r} is not a number, and more rows follow. They may be the "
                "rest of the record or another series. Remove the line, or save each series in a "
                "file of its own",
                line=line.number,
                text=line.text.strip()[:30],
            )
        )


def _may_be_acceleration(described: DescribedSeries) -> bool:
    """Return whether a series is named as an acceleration, or as no quantity at all."""
    return described.quantity in (None, "acceleration")


def _time_restarts(described: DescribedSeries, above: list[DescribedSeries]) -> bool:
    """Return whether a series has a time column that starts no later than all those above it."""
    if described.series.axis is None:
        return False
    starts = [other.series.axis.values[0] if other.series.axis else np.inf for other in above]
    return bool(described.series.axis.values[0] <= min(starts))


def accelerations(all_series: list[DescribedSeries]) -> tuple[list[DescribedSeries], list[str]]:
    """Return the series that are accelerations, and warnings for those that are left out."""
    motions = [described for described in all_series if _may_be_acceleration(described)]
    if not motions:
        raise _not_an_acceleration(all_series[0])
    kept = [motion for motion in motions if not _is_something_else(motion, motions)]
    if not kept:
        kept = motions
    _require_columns_told_apart(kept)
    # A column that is headed as another quantity needs no warning. One that is not understood does.
    warnings: list[str] = []
    for motion in motions:
        if not any(motion is other for other in kept):
            warnings.append(
                Message(
                    "unrecognised_column_left_out",
                    "'{name}' is not known to be an acceleration, and is left out",
                    name=motion.name,
                )
            )
    return kept, warnings


def _not_an_acceleration(described: DescribedSeries) -> NotAccelerationError:
    """Return the error for a series of another quantity.

    Where a title is the only evidence, the error carries its line.
    """
    lines = [
        line for line in described.titles if described.quantity in header.subjects_in(line.text)
    ]
    if (
        lines
        and not described.series.column.heading.quantity
        and described.quantity not in header.SPECTRA
    ):
        return NotAccelerationError(str(described.quantity), lines[0].number)
    return NotAccelerationError(str(described.quantity))


def heading_warnings(described: DescribedSeries) -> list[str]:
    """Return warnings for a series that has no unit of acceleration to show what it is."""
    heading = described.series.column.heading
    if not heading.name and described.is_only_series and described.titles:
        last_title = described.titles[-1]
        if re.fullmatch(r"[^\W\d]+( ?[\[(].*[\])])?", last_title.text.strip()):
            heading = headings.heading(last_title.text.strip(), last_title.number)
    warnings = [] if heading.quantity else header.quantity_warnings(described.titles)
    has_word = re.search(r"[^\W\d]", heading.name) is not None
    unknown_name = has_word and not (heading.is_understood or described.quantity)
    unknown_unit = not all(map(heading_orientation, unit_words.other_units(heading.name)))
    if unknown_name or unknown_unit:
        warnings.append(
            Message(
                "column_heading_not_understood",
                "the heading {heading!r} on line {line} is not understood. Its column is read as "
                "an acceleration, in the unit given: check that it is one",
                heading=heading.name[:60],
                line=heading.line,
            )
        )
    return warnings


def _is_something_else(described: DescribedSeries, motions: list[DescribedSeries]) -> bool:
    """Return whether a column beside others should be left out.

    It is left out if its values are not a motion, or if its heading is not understood while another
    column is headed as an acceleration.
    """
    column = described.series.column
    if len(motions) > 1 and screening.is_no_motion(column.values):
        return True
    if column.heading.is_understood or (described.is_only_series and described.quantity):
        return False
    return any(other.series.column.heading.quantity == "acceleration" for other in motions)


def _require_columns_told_apart(accelerations: list[DescribedSeries]) -> None:
    """Refuse unnamed columns under a heading of several quantities that does not fit them."""
    for described in accelerations:
        if described.series.column.heading.name or not described.titles or described.is_only_series:
            continue
        line = described.titles[-1]
        if len(set(header.subjects_in(line.text)) - set(header.SPECTRA)) > 1:
            raise RecordError(
                Message(
                    "quantities_do_not_match_columns",
                    "line {line} names several quantities, but not one for each column. Head each "
                    "column with one name, as in Time Acc Vel",
                    line=line.number,
                )
            )
