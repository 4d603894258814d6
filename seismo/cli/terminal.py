"""What reaches the terminal. A title or a name may hold characters that a terminal would obey."""

from __future__ import annotations

import io
from typing import TYPE_CHECKING, TextIO

if TYPE_CHECKING:
    from rich.console import RenderableType


def printable(text: str) -> str:
    """Return the text with a mark in place of each control character. Line breaks stay."""
    if text.isascii() and text.replace("\n", "").isprintable():
        return text  # and so `--version` and a usage error do not wait for `records` to load
    from records import names

    return names.printable(text)


def one_line(text: str) -> str:
    """Return printable text with no line break, for a warning or an error."""
    return printable(" ".join(text.splitlines()))


def laid_out(view: RenderableType) -> str:
    """Return a view as text. The only control codes in it are our own colours."""
    from rich.console import Console
    from rich.segment import Segment, Segments

    screen, page = Console(), io.StringIO()
    colour = screen.is_terminal and not screen.legacy_windows
    console = Console(file=page, width=screen.width, force_terminal=colour)
    pieces = [Segment(printable(piece.text), piece.style) for piece in console.render(view)]
    console.print(Segments(pieces))
    return page.getvalue()


class PrintableStream(io.TextIOBase):
    """A stand-in for stderr, which also makes tracebacks and libraries' warnings printable."""

    def __init__(self, stream: TextIO) -> None:
        self.stream = stream

    def write(self, text: str) -> int:
        if not isinstance(text, str):  # which is how Typer asks whether a stream takes bytes
            raise TypeError("a text stream takes no bytes")
        self.stream.write(printable(text))
        return len(text)

    def flush(self) -> None:
        if not self.stream.closed:
            self.stream.flush()

    def fileno(self) -> int:
        return self.stream.fileno()
