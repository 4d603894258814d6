"""The column at the right of the sheet: schedule, quantities, materials, notes and title block.

It is laid out in mm of the paper, from its top left corner, with y upwards.
"""

from collections.abc import Iterable, Sequence
from importlib.metadata import version

from records.names import printable
from seismo.codes import CODES
from seismo.language import translated
from seismo.messages import joined, phrase
from seismo.report.site_drawing import schedule, wording
from seismo.report.site_drawing.sheet import (
    LETTER_WIDTH,
    LINE_PITCH,
    TEXT_HEIGHT,
    Box,
    Polyline,
    Text,
    wrapped,
)
from seismo.studies.draw import DrawResult

WIDTH = 175.0  # mm
PADDING = 2.0  # mm
ROW = 4.6  # mm
LONGEST_TITLE = 160  # letters


class Column:
    """Texts and tables, each written under the one before."""

    def __init__(self) -> None:
        self.entities: list[Polyline | Text] = []
        self.height = 0.0

    def paragraph(
        self, text: str, layer: str = "NOTES", size: float = TEXT_HEIGHT, is_bold: bool = False
    ) -> None:
        """Add a message, in as many lines as it needs."""
        width = (WIDTH - 2 * PADDING) / (1.2 if is_bold else 1.0)
        for line in wrapped(text, width, size):
            at = PADDING, -self.height - LINE_PITCH * size / 2
            self.entities.append(Text(layer, at, printable(line), size, is_bold=is_bold))
            self.height += LINE_PITCH * size
        self.height += 0.8

    def section(self, heading: str, paragraphs: Iterable[str] = (), layer: str = "NOTES") -> None:
        """Add a heading, and its paragraphs."""
        self.height += 3
        self.paragraph(heading, layer, 2.5, is_bold=True)
        for text in paragraphs:
            self.paragraph(text, layer)

    def rule(self, layer: str) -> None:
        """Add a line across the column."""
        self.entities.append(Polyline(layer, ((0.0, -self.height), (WIDTH, -self.height))))

    def table(self, rows: Iterable[Sequence[str]], names: int) -> None:
        """Add a table. Its first `names` columns are aligned to the left, and hold the words."""
        cells = [[translated(cell) for cell in row] for row in rows]
        letters = [max(map(len, column)) + 2 for column in zip(*cells, strict=True)]
        letter = (WIDTH - 2 * PADDING) / sum(letters)
        size = min(TEXT_HEIGHT, letter / LETTER_WIDTH)
        self.rule("SCHEDULE")
        for row in cells:
            left, y = PADDING, -self.height - ROW / 2
            for index, (cell, count) in enumerate(zip(row, letters, strict=True)):
                right = left + count * letter
                if cell and index < names:
                    self.entities.append(Text("SCHEDULE", (left, y), cell, size))
                elif cell:
                    self.entities.append(Text("SCHEDULE", (right, y), cell, size, "right"))
                left = right
            self.height += ROW
            self.rule("SCHEDULE")


def tables_and_notes(result: DrawResult) -> Column:
    """Return the upper part of the column."""
    column = Column()
    if result.bars:
        column.section(schedule.SCHEDULE_TITLE, layer="SCHEDULE")
        column.table([schedule.HEADINGS, *schedule.schedule_rows(result)], names=3)
    column.section(schedule.QUANTITIES_TITLE, layer="SCHEDULE")
    amounts = schedule.quantity_rows(result)
    column.table([(name, joined([amount, unit], " ")) for name, amount, unit in amounts], names=1)
    column.section(phrase("Materials"), wording.materials(result))
    column.section(phrase("Notes"), wording.notes(result))
    warnings = (*result.missing, *result.detailing.warnings)
    if warnings:
        column.section(
            phrase("Warnings"), (joined(["- ", text], "") for text in warnings), "WARNING"
        )
    return column


def title_block(result: DrawResult, paper: str, scale: int) -> Column:
    """Return the title block, with the verdict."""
    assert result.case.wall is not None
    block = Column()
    block.height += PADDING
    title = " ".join((result.title or "").split())[:LONGEST_TITLE]
    block.paragraph(title or result.case.wall.LABEL, "TITLE", 3.0, is_bold=True)
    block.paragraph(
        phrase(
            "{wall}, cross-section. Scale 1:{scale} on {paper}. {code}. seismo-walls {version}",
            wall=result.case.wall.LABEL,
            scale=scale,
            paper=paper,
            code=CODES[result.code].name,
            version=version("seismo-walls"),
        ),
        "TITLE",
    )
    block.rule("TITLE")
    block.height += PADDING
    layer = "TITLE" if result.passed and result.complete else "WARNING"
    block.paragraph(wording.headline(result), layer, 4.0, is_bold=True)
    for text in (wording.verdict_sentence(result), *wording.verdict_notes(result)):
        block.paragraph(text, "TITLE")
    block.rule("TITLE")
    for index, blank in enumerate((phrase("Designer"), phrase("Date"), phrase("Signature"))):
        at = PADDING + index * WIDTH / 3, -block.height - 3
        block.entities.append(Text("TITLE", at, translated(blank), TEXT_HEIGHT))
    block.height += 13
    block.entities.append(Polyline("TITLE", Box(0, -block.height, WIDTH, 0).corners, True))
    return block
