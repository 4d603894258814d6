"""A document as it is being written: it numbers, translates and keeps the blocks."""

from __future__ import annotations

import io
import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from seismo.checks.working.steps import Step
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
from seismo.report.language import Language, catalogue

if TYPE_CHECKING:
    from matplotlib.figure import Figure

DPI = 170
PAGE_INCHES = 8.2  # a figure this wide fills the page's width
LONG = 14  # rows
PAGE_LETTERS, NEVER_WRAPS = 108, 13  # of a table's type: across the page; and in a column


def plain(text: object) -> str:
    """On one line, with nothing that XML cannot hold."""
    return " ".join(re.sub("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]", " ", str(text)).split())


def _widths(header: Sequence[str], columns: Sequence[Sequence[str]]) -> list[float]:
    """In letters. Where they overrun the page, the long columns give way."""

    def length(text: str) -> float:
        return (
            len(text)
            + 0.4 * len(re.findall("[A-Z%mw]", text))
            - 0.4 * len(re.findall("[ .,il]", text))
        )

    wanted = [
        2.5 + max(*(1.1 * length(word) for word in title.split() or " "), *map(length, cells), 0)
        for title, cells in zip(header, columns, strict=True)
    ]
    spare = sum(max(width - NEVER_WRAPS, 0) for width in wanted)
    over = sum(wanted) - PAGE_LETTERS * (1.12 if len(header) > 8 else 1)
    kept = 1 - min(max(over, 0) / (spare or 1), 1)
    return [min(width, NEVER_WRAPS) + kept * max(width - NEVER_WRAPS, 0) for width in wanted]


class Draft:
    """A `template` is English, and is translated. Values and cells are taken as they are."""

    def __init__(self, language: Language) -> None:
        self.language, self.say, self.fill = language, language.say, language.fill
        self.blocks: list[Block] = []
        self.annex: list[Table] = []
        self.listed: set[object] = set()
        """What need not be shown twice."""
        self._counts: Counter[str] = Counter()

    def number(self, value: float | None, digits: int = 2) -> str:
        """A dash for one that does not exist."""
        if value is not None and math.isinf(value):
            return "∞" if value > 0 else "-∞"
        return self.language.decimals(words.fixed(value, digits))

    def short(self, value: float | None) -> str:
        """With no more figures than it has, up to six."""
        return "-" if value is None else self.language.decimals(f"{value:z.6g}")

    def cm(self, metres: float | None) -> str:
        """A displacement, in centimetres."""
        return self.number(None if metres is None else 100 * metres)

    def margin(self, share: float) -> str:
        """In percent."""
        return self.language.decimals(words.percent(share))

    def chance(self, share: float | None) -> str:
        """In percent."""
        return self.language.decimals(words.chance(share))

    def token(self, word: str) -> str:
        """A word of the case file. A class, such as B or SLV, or a person's name stays as it is."""
        return catalogue(self.language.code).get(f"value: {word}", word)

    def clause(self, text: str) -> str:
        """With a section sign, if it starts with its number."""
        return "§ " * text[:1].isdigit() + self.say(text)

    def unit(self, text: str) -> str:
        """Of a key."""
        return self.fill(text) if text == "years" else text

    def chapter(self, template: str) -> None:
        """Numbered."""
        self._counts["chapter"] += 1
        self._counts["section"] = 0
        number = self._counts["chapter"]
        self.blocks.append(Heading(f"{number}  {self.fill(template)}", 1))

    def section(self, text: str) -> None:
        """`text` is ready."""
        self._counts["section"] += 1
        number = f"{self._counts['chapter']}.{self._counts['section']}"
        self.blocks.append(Heading(f"{number}  {plain(text[:1].upper() + text[1:])}", 2))

    def text(self, template: str, *values: object, tone: Tone = "plain") -> None:
        """A paragraph."""
        self.blocks.append(Paragraph(plain(self.fill(template, *values)), tone))

    def said(self, text: str, tone: Tone = "plain") -> None:
        """A paragraph from a result's own English."""
        joined = re.sub(r"(?<=\d) (?=\S+$|[%smc])", "\N{NO-BREAK SPACE}", plain(self.say(text)))
        self.blocks.append(Paragraph(joined, tone))

    def bullets(self, items: Iterable[str]) -> None:
        """A list of ready texts."""
        self.blocks.append(Bullets(tuple(map(plain, items))))

    def table(
        self,
        caption: str,
        header: Sequence[str],
        rows: Iterable[Sequence[str]],
        *,
        strong: Iterable[int] = (),
        annex: bool = False,
        layout: tuple[str, Sequence[float]] | None = None,
    ) -> str:
        """`caption` and `header` are ready. Gives the table's name, for a reference to it.

        `layout` is each column's side and width. By default both follow from the cells.
        """
        cells = tuple(tuple(map(plain, row)) for row in rows)
        series = "A" if annex else ""
        self._counts[f"table{series}"] += 1
        name = f"{self.fill('Table')} {series}{self._counts[f'table{series}']}"
        columns = list(zip(*cells, strict=True)) or [()] * len(header)
        worded = (any(re.search(r"[^\W\d]{2}", cell) for cell in column) for column in columns)
        widths = _widths(header, columns)
        align = "".join("l" if text or n == 0 else "r" for n, text in enumerate(worded))
        widths = [w + 1.2 * (align[n - 1 : n + 1] == "rl") for n, w in enumerate(widths)]  # a gap
        align, shares = layout or (align, widths)
        found = Table(
            f"{name}. {plain(caption)}",
            tuple(map(plain, header)),
            cells,
            align,
            tuple(share / sum(shares) for share in shares),
            tuple(strong),
        )
        (self.annex if annex else self.blocks).append(found)
        return name

    def long_table(
        self, caption: str, header: Sequence[str], rows: Sequence[Sequence[str]], **more: Any
    ) -> None:
        """In the annex, with a reference to it here, if it has many rows."""
        place = self.table(caption, header, rows, annex=len(rows) > LONG, **more)
        if len(rows) > LONG:
            self.text("{}: see {}.", caption, place)

    def heads(self, titles: str) -> list[str]:
        """A table's header, from its English titles between bars."""
        return self.fill(titles).split(" | ")

    def picture(self, figure: Figure, caption: str) -> None:
        """`caption` is ready. The figure's own texts are translated here."""
        self._counts["figure"] += 1
        png = io.BytesIO()
        self.language.figure(figure).savefig(png, format="png", dpi=DPI)
        name = f"{self.fill('Figure')} {self._counts['figure']}"
        width = min(figure.get_figwidth() / PAGE_INCHES, 1.0)
        self.blocks.append(Picture(f"{name}. {plain(caption)}", png.getvalue(), width))

    def formulas(self, steps: Iterable[Step]) -> None:
        """Nothing, if there is no step."""
        mark = self.language.decimals
        if lines := tuple(
            (s.symbol, mark(s.formula), mark(s.numbers), mark(s.result)) for s in steps
        ):
            self.blocks.append(Formulas(lines))
