"""Excel workbooks: each sheet is read as plain columns are."""

import io
import warnings

from obspy import Stream, Trace

from records import limits, sources, text
from records.errors import NotAccelerationError, RecordError
from records.formats import columns
from records.formats.plain.cells import NoTableError

_SHORTEST_RECORD = 50  # rows: beside a long sheet, a shorter one holds a summary or a soil profile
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
    longest = max(map(len, sheets.values()), default=0)
    for title, rows in sheets.items():
        if len(rows) < min(_SHORTEST_RECORD, longest / 4):
            others[title] = RecordError(_NO_NUMBERS)
            continue
        try:
            found = columns.traces_in([*rows, ""], dt, units, layout, sheet=title)
        except NoTableError:
            others[title] = RecordError(_NO_NUMBERS)
            continue
        except NotAccelerationError as other:
            others[title] = other
            continue
        except RecordError as error:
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
    notes = tuple(f'sheet "{title}" holds no acceleration and is left out' for title in others)
    for trace in traces:
        trace.stats.motion.warnings += notes
    return Stream(traces)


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
