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


def sheets(data: bytes) -> dict[str, list[tuple[int, list[Cell]]]]:
    """The filled rows of each visible sheet, after their numbers."""
    from openpyxl import load_workbook

    try:
        archive = sources.open_zip(data)
    except RecordError as error:
        raise InputError(str(error)) from None
    if not sources.is_workbook(archive):
        raise InputError("it is no Excel workbook. Save it as .xlsx or CSV")
    limits.require_size(sources.unpacked_size(archive))
    found = {}
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions, which hold no value
            stale = bool(_NEVER_CALCULATED.search(archive.read("xl/workbook.xml")))
            values = load_workbook(io.BytesIO(data), True, data_only=True, keep_links=False)
            for sheet in values.worksheets:
                if sheet.sheet_state != "visible":
                    continue
                xml = archive.read(vars(sheet)["_worksheet_path"])
                count = sum(bool(_FILLED.search(row)) for row in _ROW_END.split(xml))
                limits.require_walls(count, f'sheet "{sheet.title}" lists', limits.MOST_ABOVE)
                typed = None
                if _FORMULA.search(xml):
                    typed = load_workbook(io.BytesIO(data), True, keep_links=False)[sheet.title]
                rows = dict(_rows(sheet, typed, stale))
                _fill_merged(rows, xml)
                found[sheet.title] = list(rows.items())
    except InputError:
        raise
    except Exception as error:  # zipfile's, the XML parser's and openpyxl's own
        raise InputError(f"the workbook is damaged ({error}). Save it again, or as CSV") from None
    return found


def _rows(sheet: Any, typed: Any, stale: bool) -> Iterator[tuple[int, list[Cell]]]:
    """`typed` is the same sheet, with formulas in place of their values."""
    for one in filter(None, (sheet, typed)):
        one.reset_dimensions()  # the stated size may be wrong
    pairs = zip_longest(sheet.iter_rows(), typed.iter_rows() if typed else (), fillvalue=())
    for number, (row, formulas) in enumerate(pairs, 1):
        cells = [_cell(one, formula, stale) for one, formula in zip_longest(row, formulas)]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            yield number, cells


def _cell(cell: Any, typed: Any, stale: bool) -> Cell:
    value = cell.value
    if typed is not None and typed.data_type == "f":
        summed = _OVER_ONE_COLUMN.fullmatch(str(typed.value))
        if summed and summed["column"].upper() == typed.column_letter:
            return Total(typed.value if value is None else str(value), "the cell is a total")
        # A program that does not calculate leaves no value, or a zero in its place.
        lacking = value is None and cell.data_type not in ("s", "str")
        if lacking or (stale and value == 0):
            return Unusable(
                typed.value if isinstance(typed.value, str) else "=",
                "the formula has no saved value. Recalculate the workbook in Excel, and save it",
            )
    if isinstance(value, date | time | timedelta):
        return Unusable(
            str(value).removesuffix(" 00:00:00"),
            "the cell holds a date or a time. Format it as a number, and type it again",
        )
    if value is None or isinstance(value, str):
        return tidy(value or "")
    return value if isinstance(value, bool) else _as_shown(value, cell.number_format or "")


def _as_shown(value: float, style: str) -> Cell:
    """A format may add a unit, as in 30 cm or 10 %, or the zeros before a code."""
    if re.fullmatch("00+", style) and isinstance(value, int):
        return f"{value:0{len(style)}d}"
    unit = tidy("".join(map("".join, _LITERAL.findall(style.split(";")[0]))))
    if not re.search(r"[^\W\d]|[%°]", unit):
        return value
    return str(with_unit(value * 100 if "%" in unit else value, unit))


def _fill_merged(rows: dict[int, list[Cell]], xml: bytes) -> None:
    """A cell that is merged down several rows holds for each of them."""
    from openpyxl.utils import range_boundaries

    last = max(rows, default=0)
    for span in _MERGED.findall(xml):
        left, top, _, bottom = (int(one or 0) for one in range_boundaries(span.decode()))
        if len(rows.get(top, ())) < left:
            continue
        for row in filter(None, map(rows.get, range(top + 1, min(bottom, last) + 1))):
            row += [""] * (left - len(row))
            row[left - 1] = rows[top][left - 1]
