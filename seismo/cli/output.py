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
from seismo.errors import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from rich.console import RenderableType

COMPILING = "Compiling the numerical routines: this takes some seconds, on first use only."
PACKAGES = ("records.", "seismo.", "walls.")
PICTURES = (".png", ".pdf", ".svg")


def show(content: str | RenderableType, warnings: Iterable[str] = ()) -> None:
    """Print text as it is, or lay out a view. Then send the warnings to stderr."""
    if isinstance(content, str):
        content = terminal.printable(content)
    else:
        content = terminal.laid_out(content)
    _send(sys.stdout, "".join(line.rstrip() + "\n" for line in content.rstrip().split("\n")))
    _send(sys.stderr, "".join(f"warning: {terminal.one_line(warning)}\n" for warning in warnings))


def _send(stream: TextIO, text: str) -> None:
    """A reader that leaves early, as `head` does, must not change the exit status."""
    try:
        stream.write(text)
        stream.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())  # or Python flushes it again
        if not isinstance(error, BrokenPipeError):
            raise InputError(f"cannot write the output: {error.strerror}") from None


@cache
def announce_compiling() -> None:
    """Say why the first run is slow, once, if Numba starts to compile."""
    from numba.core import event

    class Notice(event.Listener):
        said = False

        def on_start(self, event: Any) -> None:
            ours = event.data["dispatcher"].py_func.__module__.startswith(PACKAGES)
            if ours and not self.said:
                _send(sys.stderr, f"{COMPILING}\n")
                self.said = True

        def on_end(self, event: object) -> None:
            """The command goes on."""

    event.register("numba:compile", Notice())  # type: ignore[no-untyped-call]


@contextmanager
def progress(label: str) -> Iterator[Callable[[float], None]]:
    """A bar on a terminal's stderr, which is told the share that is done."""
    from rich.console import Console
    from rich.progress import Progress

    # The bar moves the cursor, so it goes to the stream behind the one that filters such codes.
    stream = sys.stderr.stream if isinstance(sys.stderr, terminal.PrintableStream) else sys.stderr
    screen = Console(file=stream)
    if not screen.is_terminal:  # in Rich 13, even a disabled bar prints an empty line
        yield lambda share: None
        return
    with Progress(console=screen, transient=True) as bar:
        task = bar.add_task(label, total=1)
        yield lambda share: bar.update(task, completed=share)


def require_suffix(path: Path | None, option: str, suffixes: tuple[str, ...]) -> None:
    """Refuse a name that says no format, before any work is done."""
    if path is not None and path.suffix.lower() not in suffixes:
        raise InputError(f"{option} {path}: the name must end in {' or '.join(suffixes)}")


def write(path: Path, data: bytes) -> None:
    """Write a file whole, or not at all."""
    from records.files import write_whole

    try:
        write_whole(path, data)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}. Choose another place") from None


def write_figure(path: Path, figure: Figure) -> None:
    """Save a figure in the format that its name ends with."""
    from matplotlib.text import Text

    for text in figure.findobj(Text):
        text.set_text(terminal.printable(text.get_text()))
    picture = io.BytesIO()
    figure.savefig(picture, format=path.suffix[1:].lower(), dpi=130)
    write(path, picture.getvalue())
