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

_SHORTEST_RECORD = 50  # rows: beside a long sheet, a shorter one holds a summary or a soil profile
_MOST_NOTES = 200  # rows that are read from the top of such a sheet
_LONGEST_NOTE = 500  # characters
_NO_NUMBERS = "it holds no row of numbers alone. Save the values, with no text beside them"


def is_format(source: text.Source) -> bool:
    """Whether the file is a zip that holds a workbook."""
    if (start := text.read_bytes(source, 4)) != b"PK\3\4":
        return False
    data = text.read_bytes(source)  # all of a named file, but only the rest of an open one
    try:
        return sources.is_workbook(sources.open_zip(data if data[:4] == start else start + data))
    except RecordError:
        return False


def read_format(
    source: text.Source,
    dt: float | None = None,
    units: str | None = None,
    layout: str | None = None,
    **_: object,
) -> Stream:
    """The traces of every sheet that holds a record. The options are `records.read`'s."""
    sheets = _sheets(text.read_bytes(source))
    traces: list[Trace] = []
    others: dict[str, RecordError] = {}
    shortest = min(_SHORTEST_RECORD, max(map(len, sheets.values()), default=0) / 4)
    notes = {title: _notes(rows) for title, rows in sheets.items() if _is_notes(rows, shortest)}
    speaking = [title for title, lines in notes.items() if _speaks_of_samples(lines)]
    every_note = [line for lines in notes.values() for line in lines]
    data_sheets = [title for title in sheets if title not in notes]
    for title, rows in sheets.items():
        if len(rows) < shortest:
            others[title] = RecordError(_NO_NUMBERS)
            continue
        own_notes = [line for line in every_note if _applies(line, title, data_sheets)]
        try:
            found = columns.traces_in([*rows, ""], dt, units, layout, title, own_notes)
        except NoTableError:
            others[title] = RecordError(_NO_NUMBERS)
            continue
        except NotAccelerationError as other:
            others[title] = other
            continue
        except RecordError as error:
            if speaking:
                raise RecordError(
                    f'sheet "{title}", with the notes of sheet "{speaking[0]}": {error}'
                ) from None
            raise RecordError(f'sheet "{title}": {error}') from None
        for trace in found:
            trace.stats.motion.name = f"{title} {trace.stats.channel}".strip()
        traces += found
    if not traces:
        by_length = sorted(others, key=lambda title: -len(sheets[title]))
        raise next(
            (others[title] for title in by_length),
            RecordError("the workbook is empty, or its formulas have no values. Save it in Excel"),
        )
    for trace in traces:
        trace.stats.motion.warnings += tuple(_left_out(title, speaking) for title in others)
    return Stream(traces)


def _left_out(title: str, speaking: list[str]) -> str:
    if title in speaking:
        return f'sheet "{title}" holds no acceleration, and only its notes are read'
    return f'sheet "{title}" holds no acceleration and is left out'


def _is_notes(rows: list[str], shortest: float) -> bool:
    """Whether a sheet has too few rows with numbers to hold a record."""
    with_numbers = (row for row in rows if any(map(is_number, re.split(r"[; ]|,(?=.*\.)", row))))
    return len(list(islice(with_numbers, _SHORTEST_RECORD))) < shortest


def _notes(rows: list[str]) -> list[Line]:
    """The sentences and the labelled values of a sheet, without its tables."""
    lines = [
        Line(number, row[:_LONGEST_NOTE], [cell for cell in split(row, ";") if cell])
        for number, row in enumerate(rows[:_MOST_NOTES], 1)
    ]
    lines = [line for line in lines if line.cells]
    if len(lines) > 2:  # a label, a value, a unit and a remark: a wider row belongs to a table
        lines = [line for line in lines if len(line.cells) <= 4]
    return [line for line in sampling.labelled(lines) if _may_describe_samples(line)]


def _may_describe_samples(line: Line) -> bool:
    """A row with a number gives some result, as "Vertical acceleration;0.1" does, or the step."""
    if are_numbers(line.cells):
        return False
    if not any(map(is_number, line.cells)):
        return True
    names_a_unit = re.search(r"\bunit", line.text, re.I)
    return bool(names_a_unit or sampling.stated_steps([line]) or header.factor_doubts([line]))


def _speaks_of_samples(lines: list[Line]) -> bool:
    """Whether notes give a direction, a time step or a unit."""
    has_unit = any(map(unit_words.acceleration_units, lines))
    return bool(has_unit or direction_words.sign_in(lines) or sampling.stated_steps(lines))


def _applies(note: Line, title: str, data_sheets: list[str]) -> bool:
    """A note that opens with the name of a sheet speaks of that sheet alone."""
    named = [
        name
        for name in data_sheets
        if re.match(rf"\W*((sheet|foglio)\W+)?{re.escape(name)}(?!\w)", note.text, re.I)
    ]
    return not named or title in named


def _sheets(data: bytes) -> dict[str, list[str]]:
    """The rows of each sheet that is not empty, as lines with semicolons between the cells."""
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
        raise RecordError(f"the workbook is damaged ({error}). Save it again, or as CSV") from None
    return {title: rows for title, rows in sheets.items() if any(row.strip("; ") for row in rows)}


def _cell(value: object) -> str:
    return "" if value is None else " ".join(str(value).replace(";", " ").split())
