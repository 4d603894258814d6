"""Where results go: stdout, stderr and files."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

from seismo.cli import terminal
from seismo.cli.destinations import cannot_write
from seismo.errors import InputError
from seismo.language import translated
from seismo.messages import Message, listed_with_or, phrase

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from rich.console import RenderableType

COMPILING = phrase("Compiling the numerical routines: this takes some seconds, on first use only.")
PACKAGES = ("records.", "seismo.", "walls.")
PICTURES = (".png", ".pdf", ".svg")


def show(content: str | RenderableType, warnings: Iterable[str] = ()) -> None:
    """Print a text or a view in the language in use. Then send the warnings to stderr."""
    if isinstance(content, str):
        text = terminal.printable(translated(content))
    else:
        text = terminal.laid_out(content)
    _send(sys.stdout, "".join(line.rstrip() + "\n" for line in text.rstrip().split("\n")))
    lines = (translated(phrase("warning: {message}", message=warning)) for warning in warnings)
    _send(sys.stderr, "".join(f"{terminal.one_line(line)}\n" for line in lines))


def show_after_blank_line(text: str) -> None:
    """Print a text as a paragraph of its own, under what has been printed."""
    show(f"\n{translated(text)}")


def notice(text: str) -> None:
    """Write a line to stderr, where it does not mix with the result."""
    _send(sys.stderr, f"{translated(text)}\n")


def _send(stream: TextIO, text: str) -> None:
    """Write a text. A reader that leaves early, as `head` does, does not change the exit status."""
    try:
        stream.write(text)
        stream.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())  # or Python flushes it again
        if not isinstance(error, BrokenPipeError):
            from records.files import system_reason

            raise InputError(
                Message(
                    "cannot_write_to_stream",
                    "cannot write the output: {reason}",
                    reason=system_reason(error),
                )
            ) from None


def announce_compiling() -> None:
    """Say why the first run is slow, once, if Numba starts to compile."""
    # It is translated now, because the compiling may start in a thread that has no language set.
    _compiling_notice().text = translated(COMPILING)


@cache
def _compiling_notice() -> Any:
    """Return the one listener to Numba's compiler, which writes its `text` once."""
    from numba.core import event

    class Notice(event.Listener):
        text = ""
        is_shown = False

        def on_start(self, event: Any) -> None:
            is_ours = event.data["dispatcher"].py_func.__module__.startswith(PACKAGES)
            if is_ours and not self.is_shown:
                _send(sys.stderr, f"{self.text}\n")
                self.is_shown = True

        def on_end(self, event: object) -> None:
            """Do nothing when the compiling ends."""

    notice = Notice()
    event.register("numba:compile", notice)  # type: ignore[no-untyped-call]
    return notice


@contextmanager
def progress(label: str) -> Iterator[Callable[[float], None]]:
    """Show a bar on stderr, if it is a terminal. Yield a function that takes the share done."""
    from rich.console import Console
    from rich.progress import Progress

    # The bar moves the cursor, so it goes to the stream behind the one that filters such codes.
    stream = sys.stderr.stream if isinstance(sys.stderr, terminal.PrintableStream) else sys.stderr
    screen = Console(file=stream)
    if not screen.is_terminal:  # in Rich 13, even a disabled bar prints an empty line
        yield lambda share: None
        return
    with Progress(console=screen, transient=True) as bar:
        task = bar.add_task(translated(label), total=1)
        yield lambda share: bar.update(task, completed=share)


def require_suffix(path: Path | None, option: str, suffixes: tuple[str, ...]) -> None:
    """Refuse a name whose suffix is not one of these formats, before any work is done."""
    if path is not None and path.suffix.lower() not in suffixes:
        raise InputError(
            Message(
                "output_suffix_not_known",
                "{option} {path}: the name must end in {suffixes}",
                option=option,
                path=path,
                suffixes=listed_with_or(suffixes),
            )
        )


def write(path: Path, data: bytes) -> None:
    """Write a file whole, or not at all."""
    from records.files import write_whole

    try:
        write_whole(path, data)
    except OSError as error:
        raise cannot_write(path, error) from None


def write_figure(path: Path, figure: Figure) -> None:
    """Save a figure in the format that its name ends with."""
    from matplotlib.text import Text

    for text in figure.findobj(Text):
        text.set_text(terminal.printable(text.get_text()))
    picture = io.BytesIO()
    figure.savefig(picture, format=path.suffix[1:].lower(), dpi=130)
    write(path, picture.getvalue())
