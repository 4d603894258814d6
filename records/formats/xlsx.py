"""Excel workbooks: each sheet is read as plain columns are."""

import io
import re
import warnings
from itertools import islice

from obspy import Stream, Trace

from records import limits, sources, text
from records.errors import NotAccelerationError, RecordError
from records.formats import columns
from records.formats.plain import direction_words, header, sampling, unit_words
from records.formats.plain.cells import Line, NoTableError, are_numbers, is_number, split
from records.messages import Message, phrase, prefixed

_SHORTEST_RECORD = 50  # rows: beside a long sheet, a shorter one holds a summary or a soil profile
_MOST_NOTES = 200  # rows that are read from the top of such a sheet
_LONGEST_NOTE = 500  # characters
_NO_NUMBERS = Message(
    "sheet_has_no_row_of_numbers",
    "it has no row that holds only numbers. Save the values, with no text beside them",
)


def is_format(source: text.Source) -> bool:
    """Return whether the file is a zip that holds a workbook."""
    start = text.read_bytes(source, 4)
    if start != b"PK\3\4":
        return False
    data = text.read_bytes(source)
    if data[:4] != start:  # an open file goes on from where the first reading stopped
        data = start + data
    try:
        return sources.is_workbook(sources.open_zip(data))
    except RecordError:
        return False


def read_format(
    source: text.Source,
    dt: float | None = None,
    units: str | None = None,
    layout: str | None = None,
    **_: object,
) -> Stream:
    """Return the traces of every sheet that holds a record.

    `dt`, `units` and `layout` are as for `records.read`.
    """
    sheets = _sheets(text.read_bytes(source))
    traces: list[Trace] = []
    left_out: dict[str, RecordError] = {}
    fewest_rows = min(_SHORTEST_RECORD, max(map(len, sheets.values()), default=0) / 4)
    notes = {title: _notes(rows) for title, rows in sheets.items() if _is_notes(rows, fewest_rows)}
    describing_sheets = [title for title, lines in notes.items() if _describes_samples(lines)]
    every_note = [line for lines in notes.values() for line in lines]
    data_sheets = [title for title in sheets if title not in notes]
    for title, rows in sheets.items():
        if len(rows) < fewest_rows:
            left_out[title] = RecordError(_NO_NUMBERS)
            continue
        sheet_notes = [line for line in every_note if _applies(line, title, data_sheets)]
        try:
            sheet_traces = columns.traces_in([*rows, ""], dt, units, layout, title, sheet_notes)
        except NoTableError:
            left_out[title] = RecordError(_NO_NUMBERS)
            continue
        except NotAccelerationError as error:
            left_out[title] = error
            continue
        except RecordError as error:
            place = phrase('sheet "{title}"', title=title)
            if describing_sheets:
                place = phrase(
                    'sheet "{title}", with the notes of sheet "{notes}"',
                    title=title,
                    notes=describing_sheets[0],
                )
            raise RecordError(prefixed(place, error)) from None
        for trace in sheet_traces:
            trace.stats.motion.name = f"{title} {trace.stats.channel}".strip()
        traces += sheet_traces
    if not traces and left_out:
        longest_sheet = max(left_out, key=lambda title: len(sheets[title]))
        raise left_out[longest_sheet]
    if not traces:
        raise RecordError(
            Message(
                "workbook_empty",
                "the workbook is empty, or its formulas have no values. Save it in Excel",
            )
        )
    for trace in traces:
        trace.stats.motion.warnings += tuple(
            _left_out_warning(title, describing_sheets) for title in left_out
        )
    return Stream(traces)


def _left_out_warning(title: str, describing_sheets: list[str]) -> Message:
    """Return the warning for a sheet that gives no record."""
    if title in describing_sheets:
        return Message(
            "sheet_read_as_notes",
            'sheet "{title}" holds no acceleration, and only its notes are read',
            title=title,
        )
    return Message(
        "sheet_left_out", 'sheet "{title}" holds no acceleration and is left out', title=title
    )


def _is_notes(rows: list[str], fewest_rows: float) -> bool:
    """Return whether a sheet has too few rows with numbers to hold a record."""
    with_numbers = (row for row in rows if any(map(is_number, re.split(r"[; ]|,(?=.*\.)", row))))
    return len(list(islice(with_numbers, _SHORTEST_RECORD))) < fewest_rows


def _notes(rows: list[str]) -> list[Line]:
    """Return the sentences and the labelled values of a sheet, without its tables."""
    lines = [
        Line(number, row[:_LONGEST_NOTE], [cell for cell in split(row, ";") if cell])
        for number, row in enumerate(rows[:_MOST_NOTES], 1)
    ]
    lines = [line for line in lines if line.cells]
    if len(lines) > 2:  # a label, a value, a unit and a remark: a wider row belongs to a table
        lines = [line for line in lines if len(line.cells) <= 4]
    return [line for line in sampling.labelled(lines) if _may_describe_samples(line)]


def _may_describe_samples(line: Line) -> bool:
    """Return whether a note may describe the samples.

    A row with a number is taken as the result of some calculation, as "Vertical acceleration;0.1"
    is, unless it gives a unit, a time step or a scale factor.
    """
    if are_numbers(line.cells):
        return False
    if not any(map(is_number, line.cells)):
        return True
    names_a_unit = re.search(r"\bunit", line.text, re.I)
    return bool(
        names_a_unit or sampling.stated_steps([line]) or header.scale_factor_warnings([line])
    )


def _describes_samples(lines: list[Line]) -> bool:
    """Return whether notes give a direction, a time step or a unit."""
    has_unit = any(map(unit_words.acceleration_units, lines))
    return bool(has_unit or direction_words.clue_in(lines) or sampling.stated_steps(lines))


def _applies(note: Line, title: str, data_sheets: list[str]) -> bool:
    """Return whether a note applies to the sheet named `title`.

    A note that opens with the name of a sheet applies only to that sheet.
    """
    named = [
        name
        for name in data_sheets
        if re.match(rf"\W*((sheet|foglio)\W+)?{re.escape(name)}(?!\w)", note.text, re.I)
    ]
    return not named or title in named


def _sheets(data: bytes) -> dict[str, list[str]]:
    """Return the rows of each sheet that is not empty, with semicolons between the cells."""
    from openpyxl import load_workbook

    size = sources.unpacked_size(sources.open_zip(data))
    limits.require_size(size, limits.LARGEST_WORKBOOK, "unpacks to")
    sheets: dict[str, list[str]] = {}
    cells = 0
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions, which hold no value
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # the stated size may be wrong
                rows = sheets[sheet.title] = []
                for row in sheet.iter_rows(values_only=True):
                    cells += len(row) or 1
                    limits.require_samples(cells)
                    rows.append(";".join(map(_cell, row)).rstrip(";"))
    except RecordError:
        raise
    except Exception as error:  # zipfile's, the XML parser's and openpyxl's own
        raise RecordError(
            Message(
                "workbook_damaged",
                "the workbook is damaged ({cause}). Save it again, or as CSV",
                cause=str(error),
            )
        ) from None
    return {title: rows for title, rows in sheets.items() if any(row.strip("; ") for row in rows)}


def _cell(value: object) -> str:
    """Return a cell's value as text, with no semicolon in it."""
    return "" if value is None else " ".join(str(value).replace(";", " ").split())
