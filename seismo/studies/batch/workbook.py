"""The cells of an XLSX file, as its author sees them."""

import io
import re
import warnings
from collections.abc import Iterator
from datetime import date, time, timedelta
from itertools import zip_longest
from typing import Any

from records import RecordError, sources
from seismo.errors import InputError
from seismo.messages import Message, message_of
from seismo.studies.batch import limits
from seismo.studies.batch.cells import Cell, Total, Unusable, tidy, with_unit

_FILLED = re.compile(rb"<(?:\w+:)?(?:v|is|f)[ >]")
_ROW_END = re.compile(rb"</(?:\w+:)?row>")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_NEVER_CALCULATED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_OVER_ONE_COLUMN = re.compile(
    r"=\+?(?:SUM|SUBTOTAL|AVERAGE|MEDIAN|MAX|MIN|COUNTA?)"
    r"\((?:\d+,)?\$?(?P<column>[A-Z]+)\$?\d+:\$?(?P=column)\$?\d+\)",
    re.I,
)
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[[^]]*]|[_*].|(%)')

_IS_TOTAL = Message("batch_cell_is_total", "the cell is a total")
_NOT_SAVED = Message(
    "batch_formula_has_no_value",
    "the formula has no saved value. Recalculate the workbook in Excel, and save it",
)
_IS_DATE = Message(
    "batch_cell_is_date",
    "the cell holds a date or a time. Format it as a number, and type it again",
)


def sheets(data: bytes) -> dict[str, list[tuple[int, list[Cell]]]]:
    """Return the filled rows of each visible sheet, each with its number, by the sheet's title."""
    from openpyxl import load_workbook

    try:
        archive = sources.open_zip(data)
    except RecordError as error:
        raise InputError(message_of(error)) from None
    if not sources.is_workbook(archive):
        raise InputError(
            Message(
                "batch_table_is_no_workbook",
                "the file is no Excel workbook. Save it as .xlsx or CSV",
            )
        )
    limits.require_size(sources.unpacked_size(archive))
    rows_by_title = {}
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions, which hold no value
            never_calculated = bool(_NEVER_CALCULATED.search(archive.read("xl/workbook.xml")))
            values = load_workbook(io.BytesIO(data), True, data_only=True, keep_links=False)
            for sheet in values.worksheets:
                if sheet.sheet_state != "visible":
                    continue
                xml = archive.read(vars(sheet)["_worksheet_path"])
                _require_few_rows(sheet.title, xml)
                formulas = None
                if _FORMULA.search(xml):
                    formulas = load_workbook(io.BytesIO(data), True, keep_links=False)[sheet.title]
                rows = dict(_rows(sheet, formulas, never_calculated))
                _fill_merged(rows, xml)
                rows_by_title[sheet.title] = list(rows.items())
    except InputError:
        raise
    except Exception as error:  # zipfile's, the XML parser's and openpyxl's own
        raise InputError(
            Message(
                "batch_workbook_damaged",
                "the workbook is damaged ({reason}). Save it again, or as CSV",
                reason=error,
            )
        ) from None
    return rows_by_title


def _require_few_rows(title: str, xml: bytes) -> None:
    """Refuse a sheet that has too many walls, before its cells are read."""
    filled_rows = sum(1 for row in _ROW_END.split(xml) if _FILLED.search(row))
    if filled_rows > limits.MOST_WALLS + limits.MOST_ABOVE:
        raise InputError(
            Message(
                "batch_sheet_too_long",
                'sheet "{sheet}" lists over {limit:,} walls, the limit. Split them among runs',
                sheet=title,
                limit=limits.MOST_WALLS,
            )
        )


def _rows(sheet: Any, formulas: Any, never_calculated: bool) -> Iterator[tuple[int, list[Cell]]]:
    """Yield the filled rows. `formulas` is the same sheet with its formulas, if it has any."""
    sheet.reset_dimensions()  # the stated size may be wrong
    formula_rows = ()
    if formulas:
        formulas.reset_dimensions()
        formula_rows = formulas.iter_rows()
    pairs = zip_longest(sheet.iter_rows(), formula_rows, fillvalue=())
    for number, (row, formula_row) in enumerate(pairs, 1):
        cells = [
            _cell(cell, formula, never_calculated)
            for cell, formula in zip_longest(row, formula_row)
        ]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            yield number, cells


def _cell(cell: Any, formula: Any, never_calculated: bool) -> Cell:
    value = cell.value
    if formula is not None and formula.data_type == "f":
        total = _OVER_ONE_COLUMN.fullmatch(str(formula.value))
        if total and total["column"].upper() == formula.column_letter:
            return Total(formula.value if value is None else str(value), _IS_TOTAL)
        # A program that does not calculate leaves no value, or a zero in its place.
        has_no_value = value is None and cell.data_type not in ("s", "str")
        if has_no_value or (never_calculated and value == 0):
            return Unusable(formula.value if isinstance(formula.value, str) else "=", _NOT_SAVED)
    if isinstance(value, date | time | timedelta):
        return Unusable(str(value).removesuffix(" 00:00:00"), _IS_DATE)
    if value is None or isinstance(value, str):
        return tidy(value or "")
    return value if isinstance(value, bool) else _as_shown(value, cell.number_format or "")


def _as_shown(value: float, style: str) -> Cell:
    """Return a number with what its format adds: a unit, as in 30 cm or 10 %, or leading zeros."""
    if re.fullmatch("00+", style) and isinstance(value, int):
        return f"{value:0{len(style)}d}"
    unit = tidy("".join(map("".join, _LITERAL.findall(style.split(";")[0]))))
    if not re.search(r"[^\W\d]|[%°]", unit):
        return value
    return str(with_unit(value * 100 if "%" in unit else value, unit))


def _fill_merged(rows: dict[int, list[Cell]], xml: bytes) -> None:
    """Copy a cell that is merged down several rows into each of them."""
    from openpyxl.utils import range_boundaries

    last = max(rows, default=0)
    for span in _MERGED.findall(xml):
        left, top, _, bottom = (int(bound or 0) for bound in range_boundaries(span.decode()))
        if len(rows.get(top, ())) < left:
            continue
        for row in filter(None, map(rows.get, range(top + 1, min(bottom, last) + 1))):
            row += [""] * (left - len(row))
            row[left - 1] = rows[top][left - 1]
