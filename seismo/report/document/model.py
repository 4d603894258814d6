"""A document, in the terms that HTML, DOCX and PDF share. All its text is final and plain."""

from dataclasses import dataclass, field
from typing import Literal

Tone = Literal["plain", "note", "pass", "fail"]


@dataclass(frozen=True)
class Heading:
    """A chapter's title at level 1, or a section's at level 2. Its text includes its number."""

    text: str
    level: int
    new_page: bool = False
    kind: str = "heading"


@dataclass(frozen=True)
class Paragraph:
    """A paragraph. With the tone "pass" or "fail", it is the verdict and is boxed."""

    text: str
    tone: Tone = "plain"
    kind: str = "paragraph"


@dataclass(frozen=True)
class Bullets:
    """A bulleted list."""

    items: tuple[str, ...]
    kind: str = "bullets"


@dataclass(frozen=True)
class Table:
    """A table. For each column, `align` has "l" or "r", and `widths` its share of the page."""

    caption: str
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    align: str
    widths: tuple[float, ...]
    strong: tuple[int, ...] = ()
    """The rows in bold."""
    kind: str = "table"


@dataclass(frozen=True)
class Picture:
    """A figure as a PNG image. `width` is its share of the page's width."""

    caption: str
    png: bytes = field(repr=False)
    width: float
    kind: str = "picture"


@dataclass(frozen=True)
class Formulas:
    """A working. Each line has a symbol, its formula, the formula with numbers, and the result."""

    lines: tuple[tuple[str, str, str, str], ...]
    kind: str = "formulas"


@dataclass(frozen=True)
class Blank:
    """Room to write in, above the places for a date and a signature."""

    labels: tuple[str, ...]
    kind: str = "blank"


Block = Heading | Paragraph | Bullets | Table | Picture | Formulas | Blank


@dataclass(frozen=True)
class Document:
    """A whole report, in the language `lang`."""

    title: str
    subtitle: str
    footer: str
    lang: str
    blocks: tuple[Block, ...]
