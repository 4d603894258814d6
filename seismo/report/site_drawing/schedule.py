"""The bar schedule and the quantities: as rows to read, as CSV and as XLSX."""

import io
from collections.abc import Iterator
from math import floor

from records.names import printable
from seismo.checks.concrete import MEMBERS
from seismo.messages import Message, joined, listed_with_and, phrase
from seismo.report.site_drawing.wording import headline, verdict_sentence
from seismo.report.tables import csv_text
from seismo.report.words import DASH, fixed, number
from seismo.structures.detailing.base import FACES
from seismo.studies.draw import DrawResult
from walls.detailing.marks import BarMark

SCHEDULE_TITLE = phrase("Bar schedule, for a metre of wall")
QUANTITIES_TITLE = phrase("Quantities, for a metre of wall")
HEADINGS = (
    Message("schedule_mark", "Mark"),
    Message("schedule_position", "Position"),
    phrase("Legs (cm)"),
    phrase("Bars/m"),
    Message("schedule_count", "Count"),
    "L (cm)",
    "kg",
)
QUANTITY_HEADINGS = (phrase("Item"), phrase("Amount"), phrase("Unit"))
COLUMNS = (
    *("mark", "member", "face", "role", "direction", "diameter_mm", "per_metre", "count"),
    *("legs_m", "length_m", "anchorage_m", "lap_m", "mass_kg", "remark"),
)
QUANTITIES = {
    "concrete": (Message("quantity_of_concrete", "Concrete"), "m³"),
    "gabions": (phrase("Gabions"), "m³"),
    "steel": (phrase("Reinforcing steel"), "kg"),
    "formwork": (phrase("Formwork"), "m²"),
    "excavation": (phrase("Excavation for the wall"), "m³"),
    "piles": (phrase("Length of piles"), "m"),
    "pile_volume": (phrase("Volume of piles"), "m³"),
}


def whole_cm(length: float) -> int:
    """Return an anchorage or a lap in cm, rounded down."""
    return floor(100 * length + 1e-4)


def schedule_rows(result: DrawResult) -> Iterator[tuple[str, ...]]:
    """Yield the cells under `HEADINGS` for each mark, and then the total."""
    for bar in result.bars:
        legs = joined((round(100 * leg) for leg in bar.legs), "+")
        if bar.runs_along_wall:
            legs = phrase("along, lap {length}", length=whole_cm(bar.lap or 0.0))
        yield (
            str(bar.mark),
            _position(bar),
            legs,
            joined([number(bar.per_metre), number(bar.diameter)], "Ø"),
            number(bar.count),
            str(round(100 * bar.length)),
            fixed(bar.mass, 1),
        )
    total = phrase("Total") if result.complete else phrase("Total of the bars drawn")
    yield "", total, "", "", "", "", fixed(sum(bar.mass for bar in result.bars), 1)


def _position(bar: BarMark) -> str:
    member = phrase("base slab") if len(bar.members) > 1 else MEMBERS[bar.members[0]]
    words = [member, FACES[bar.face]]
    if bar.is_starter:
        words.append(phrase("starter"))
    if bar.role == "distribution":
        words.append(Message("schedule_distribution_bars", "distribution"))
    return joined(words)


def quantity_rows(result: DrawResult) -> Iterator[tuple[str, str, str]]:
    """Yield the name, the amount and the unit of each quantity that the wall has."""
    for key, (name, unit) in QUANTITIES.items():
        amount = getattr(result.quantities, key)
        if amount is not None:
            yield name, fixed(amount, 1 if unit == "kg" else 2), unit
        elif key == "steel" and not result.complete:
            yield phrase("Reinforcing steel: not all drawn"), DASH, unit


def _data_rows(result: DrawResult) -> Iterator[list[object]]:
    """Yield the cells under `COLUMNS`. Rows with only a remark give the verdict and what lacks."""
    for bar in result.bars:
        yield [
            bar.mark,
            str(listed_with_and(bar.members)),
            str(bar.face),
            f"{bar.role} starter" if bar.is_starter else bar.role,
            "along the wall" if bar.runs_along_wall else "in the section",
            bar.diameter,
            bar.per_metre,
            bar.count,
            " + ".join(f"{leg:.2f}" for leg in bar.legs),
            bar.length,
            "" if bar.anchorage is None else whole_cm(bar.anchorage) / 100,
            "" if bar.lap is None else whole_cm(bar.lap) / 100,
            round(bar.mass, 3),
            "",
        ]
    for remark in _remarks(result):
        yield [*[""] * (len(COLUMNS) - 1), remark]


def _remarks(result: DrawResult) -> list[str]:
    """Return nothing for a wall that can be built; otherwise, why it cannot."""
    remarks = [*result.missing, *result.detailing.warnings]
    if not (result.passed and result.complete):
        remarks = [headline(result), verdict_sentence(result), *remarks]
    return [str(remark) for remark in remarks]


def schedule_csv(result: DrawResult) -> str:
    """Return the bar schedule as CSV, in English."""
    return csv_text(COLUMNS, _data_rows(result))


def schedule_xlsx(result: DrawResult) -> bytes:
    """Return a workbook in English, with the schedule, the quantities and the verdict."""
    from openpyxl import Workbook
    from openpyxl.styles import Font

    amounts = [
        [key, getattr(result.quantities, key), f"{unit}/m".replace("³", "3").replace("²", "2")]
        for key, (_, unit) in QUANTITIES.items()
        if getattr(result.quantities, key) is not None
    ]
    verdict = [
        ["title", printable(result.title or "")],
        ["verdict", headline(result)],
        ["checks", verdict_sentence(result)],
        *(["proviso", text] for text in result.provisos),
        *(["not checked", text] for text in result.not_checked),
        *(["note", text] for text in result.notes),
    ]
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    for name, header, rows in (
        ("bars", COLUMNS, list(_data_rows(result))),
        ("quantities", ("quantity", "amount", "unit"), amounts),
        ("verdict", ("subject", "text"), verdict),
    ):
        sheet = workbook.create_sheet(name)
        sheet.append(header)
        for row in rows:
            sheet.append([_cell(value) for value in row])
        sheet.freeze_panes = "A2"
        for column in sheet.iter_cols():
            column[0].font = Font(bold=True)
            longest = max(len(str(cell.value or "")) for cell in column)
            sheet.column_dimensions[column[0].column_letter].width = min(longest + 2, 100)
            for cell in column:
                if cell.data_type == "f":  # a title that starts with "=" is not a formula
                    cell.data_type = "s"
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


def _cell(value: object) -> object:
    if isinstance(value, str):
        return printable(str(value)) or None
    return value
