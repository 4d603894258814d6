"""A document while it is being written: it numbers, translates and keeps the blocks."""

from __future__ import annotations

import io
import math
import re
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING

from seismo.checks.working.steps import Step
from seismo.language import translated, with_decimal_mark
from seismo.messages import phrase
from seismo.report import words
from seismo.report.document.model import (
    Block,
    Bullets,
    Formulas,
    Heading,
    Paragraph,
    Picture,
    Table,
    Tone,
)
from seismo.report.tick_labels import with_local_ticks

if TYPE_CHECKING:
    from matplotlib.figure import Figure

DPI = 170
PAGE_INCHES = 8.2  # a figure this wide fills the page's width
MOST_ROWS_IN_TEXT = 14  # a longer table may go to the annex
PAGE_LETTERS = 108  # how many letters of a table's type fit across the page
UNWRAPPED_LETTERS = 13  # a column is never squeezed below this width

Layout = tuple[str, Sequence[float]]
"""An "l" or an "r" for the alignment of each column, and each column's relative width."""


def plain(text: str) -> str:
    """Return a text translated, on one line, and with no character that XML cannot hold."""
    printable = re.sub("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]", " ", translated(text))
    return " ".join(printable.split())


def _printed_length(text: str) -> float:
    """Return the width of a text, in average letters."""
    wide_letters = len(re.findall("[A-Z%mw]", text))
    narrow_letters = len(re.findall("[ .,il]", text))
    return len(text) + 0.4 * wide_letters - 0.4 * narrow_letters


def _column_widths(header: Sequence[str], columns: Sequence[Sequence[str]]) -> list[float]:
    """Return the widths in letters. If they overrun the page, the long columns are narrowed."""
    wanted = []
    for title, cells in zip(header, columns, strict=True):
        bold_words = [1.1 * _printed_length(word) for word in title.split() or [" "]]
        wanted.append(2.5 + max(*bold_words, *map(_printed_length, cells), 0))
    wrappable = [max(width - UNWRAPPED_LETTERS, 0) for width in wanted]
    page_letters = PAGE_LETTERS * 1.12 if len(header) > 8 else PAGE_LETTERS  # in a smaller type
    overrun = max(sum(wanted) - page_letters, 0)
    kept_share = 1 - min(overrun / (sum(wrappable) or 1), 1)
    return [
        min(width, UNWRAPPED_LETTERS) + kept_share * excess
        for width, excess in zip(wanted, wrappable, strict=True)
    ]


def _automatic_layout(header: Sequence[str], rows: Sequence[Sequence[str]]) -> Layout:
    """Return the layout that suits the cells: words to the left, and numbers to the right."""
    columns = list(zip(*rows, strict=True)) or [() for _ in header]
    widths = _column_widths(header, columns)
    align = "l"
    for index, column in enumerate(columns[1:], 1):
        has_words = any(re.search(r"[^\W\d]{2}", cell) for cell in column)
        align += "l" if has_words else "r"
        if align.endswith("rl"):
            widths[index] += 1.2  # a gap between the numbers and the words
    return align, widths


class Draft:
    """The blocks of a report, in the language that is in use.

    Each method translates the messages that it is given, and leaves plain strings as they are.
    The methods that format a number return it with the language's decimal mark.
    """

    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self.annex: list[Table] = []
        self._shown: set[Hashable] = set()
        self._counts: Counter[str] = Counter()

    # ---- Numbers and words, for a cell or for a message's value

    def number(self, value: float | None, digits: int = 2) -> str:
        """Return a number with fixed decimals, or a dash for None."""
        if value is not None and math.isinf(value):
            return "∞" if value > 0 else "-∞"
        return with_decimal_mark(words.fixed(value, digits))

    def short(self, value: float | None) -> str:
        """Return a number with no trailing zeros and up to six figures, or a dash for None."""
        return "-" if value is None else with_decimal_mark(f"{value:z.6g}")

    def cm(self, metres: float | None) -> str:
        """Return a displacement in centimetres."""
        return self.number(None if metres is None else 100 * metres)

    def margin(self, share: float) -> str:
        """Return a margin in percent."""
        return with_decimal_mark(words.percent(share))

    def chance(self, share: float | None) -> str:
        """Return a probability in percent."""
        return with_decimal_mark(words.chance(share))

    def clause(self, text: str) -> str:
        """Return a clause, with a section sign if it starts with its number."""
        if text[:1].isdigit():
            return f"§ {translated(text)}"
        return translated(text)

    # ---- Blocks

    def chapter(self, title: str) -> None:
        """Start a numbered chapter."""
        self._counts["section"] = 0
        self.blocks.append(Heading(f"{self._next_number('chapter')}  {plain(title)}", 1))

    def section(self, title: str) -> None:
        """Start a numbered section. Its title gets a capital letter."""
        number = f"{self._counts['chapter']}.{self._next_number('section')}"
        text = plain(title)
        self.blocks.append(Heading(f"{number}  {text[:1].upper()}{text[1:]}", 2))

    def text(self, text: str, *, tone: Tone = "plain") -> None:
        """Add a paragraph."""
        self.blocks.append(Paragraph(plain(text), tone))

    def summary(self, text: str, tone: Tone = "plain") -> None:
        """Add a result's summary, in which no line breaks between a number and its unit."""
        unbroken = re.sub(r"(?<=\d) (?=\S+$|[%smc])", "\N{NO-BREAK SPACE}", plain(text))
        self.blocks.append(Paragraph(unbroken, tone))

    def bullets(self, items: Iterable[str]) -> None:
        """Add a list."""
        self.blocks.append(Bullets(tuple(map(plain, items))))

    def table(
        self,
        caption: str,
        header: Sequence[str],
        rows: Iterable[Sequence[str]],
        *,
        strong: Iterable[int] = (),
        annex: bool = False,
        layout: Layout | None = None,
    ) -> str:
        """Add a table, and return its name, such as "Table 3", for a reference to it.

        `strong` holds the indices of the rows in bold. With `annex`, the table goes at the end of
        the report. With no `layout`, the alignments and the widths follow from the cells.
        """
        titles = tuple(map(plain, header))
        cells = tuple(tuple(map(plain, row)) for row in rows)
        series = "A" if annex else ""
        number = f"{series}{self._next_number(f'table{series}')}"
        name = translated(phrase("Table {number}", number=number))
        align, widths = layout or _automatic_layout(titles, cells)
        shares = tuple(width / sum(widths) for width in widths)
        table = Table(f"{name}. {plain(caption)}", titles, cells, align, shares, tuple(strong))
        if annex:
            self.annex.append(table)
        else:
            self.blocks.append(table)
        return name

    def long_table(
        self,
        caption: str,
        header: Sequence[str],
        rows: Sequence[Sequence[str]],
        *,
        layout: Layout | None = None,
    ) -> None:
        """Add a table. If it has many rows, put it in the annex and refer to it here."""
        is_long = len(rows) > MOST_ROWS_IN_TEXT
        name = self.table(caption, header, rows, annex=is_long, layout=layout)
        if is_long:
            self.text(phrase("{caption}: see {table}.", caption=caption, table=name))

    def picture(self, figure: Figure, caption: str) -> None:
        """Add a figure, which must have been drawn in the language that is in use."""
        png = io.BytesIO()
        with_local_ticks(figure).savefig(png, format="png", dpi=DPI)
        name = translated(phrase("Figure {number}", number=self._next_number("figure")))
        width = min(figure.get_figwidth() / PAGE_INCHES, 1.0)
        self.blocks.append(Picture(f"{name}. {plain(caption)}", png.getvalue(), width))

    def formulas(self, steps: Iterable[Step]) -> None:
        """Add the lines of a working, if there are any."""
        lines = tuple(
            (
                step.symbol,
                with_decimal_mark(step.formula),
                with_decimal_mark(step.numbers),
                with_decimal_mark(step.result),
            )
            for step in steps
        )
        if lines:
            self.blocks.append(Formulas(lines))

    def is_first_showing(self, subject: Hashable) -> bool:
        """Return True only the first time for each subject, so that no table is shown twice."""
        is_new = subject not in self._shown
        self._shown.add(subject)
        return is_new

    def _next_number(self, series: str) -> int:
        self._counts[series] += 1
        return self._counts[series]
