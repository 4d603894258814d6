"""The `seismo` command, and its exit status."""

import gc
import io
import sys
import traceback
from collections.abc import Callable, Sequence
from contextlib import redirect_stderr
from functools import wraps
from typing import Annotated, Any

import typer

import seismo
from seismo.cli import batch, cases, motions, newmark, output, report, terminal, web
from seismo.errors import InputError

BAD_INPUT, OUR_FAULT, INTERRUPTED = 2, 3, 130
YOUNG_OBJECTS = 200_000  # between collections: the default spends a fifth of start-up on them

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="Exit status: 0 done and passed, 1 a check fails, 2 bad input, 3 our own fault.",
)


def _not_aborted(command: Callable[..., None]) -> Callable[..., None]:
    """Typer takes an EOFError for a wish to stop, and exits with 1, as if a check had failed."""

    @wraps(command)
    def run(**arguments: Any) -> None:
        try:
            command(**arguments)
        except EOFError as error:
            raise RuntimeError("some data ended too early") from error

    return run


for command in (
    *(cases.check, cases.calibrate, cases.size, cases.compare, cases.slope, cases.risk, cases.site),
    *(batch.batch, report.report, web.web, cases.init),
    *(motions.record, cases.select, newmark.newmark, motions.simulate),
):
    app.command()(_not_aborted(command))


def _version(wanted: bool) -> None:
    if wanted:
        output.show(f"seismo-walls {seismo.__version__}")
        raise typer.Exit


@app.callback()
def _top(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, help="Print the version.")
    ] = False,
) -> None:
    """Seismic design of retaining walls by displacement. Try: seismo check --example"""


def start() -> None:
    """The program itself, which has the process to itself."""
    gc.set_threshold(YOUNG_OBJECTS)
    try:
        main()
    finally:
        gc.freeze()  # or Python goes through every object once more as it exits


def main(arguments: Sequence[str] | None = None) -> None:
    """Exit 0 if done and passed, 1 if a check fails, 2 on bad input, 3 on our own fault."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # a title may not fit the console's code page
    stderr = sys.stderr or io.StringIO()  # it is None where the caller has closed it
    with redirect_stderr(terminal.PrintableStream(stderr)):
        _run(arguments)


def _run(arguments: Sequence[str] | None) -> None:
    try:
        app(args=arguments, prog_name="seismo")
    except InputError as error:
        sys.stderr.write(f"error: {terminal.one_line(str(error))}\n")
        sys.exit(BAD_INPUT)
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except Exception:
        traceback.print_exc()
        sys.stderr.write("This is a fault in seismo-walls. Please report it, with your input.\n")
        sys.exit(OUR_FAULT)
