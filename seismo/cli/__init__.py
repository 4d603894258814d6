"""The `seismo` command: its subcommands, its language and its exit status."""

import gc
import inspect
import io
import sys
import traceback
from collections.abc import Callable, Sequence
from contextlib import ExitStack, redirect_stderr
from functools import wraps
from typing import Annotated, Any

import typer

import seismo
from seismo.cli import batch, cases, draw, dynamic, motions, newmark, output, report, terminal, web
from seismo.cli.language_choice import requested_language
from seismo.cli.options import Lang
from seismo.cli.usage_errors import UsageError, show_usage_error
from seismo.errors import InputError
from seismo.language import in_language, translated
from seismo.messages import Message, phrase

BAD_INPUT, OUR_FAULT, INTERRUPTED = 2, 3, 130
YOUNG_OBJECTS = 200_000  # between collections: the default spends a fifth of start-up on them
COMMANDS = (
    cases.check,
    cases.calibrate,
    cases.size,
    cases.compare,
    cases.slope,
    cases.risk,
    dynamic.dynamic,
    cases.site,
    batch.batch,
    report.report,
    draw.draw,
    web.web,
    cases.init,
    motions.record,
    cases.select,
    newmark.newmark,
    motions.simulate,
)

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="Exit status: 0 done and passed, 1 a check fails, 2 bad input, 3 our own fault.",
)


def _register(command: Callable[..., None]) -> None:
    """Add a command to the program, with the option `--lang`, which `main` has already read."""

    @wraps(command)
    def run(lang: str | None = None, **arguments: Any) -> None:
        try:
            command(**arguments)
        except EOFError as error:
            # Typer would take it for a wish to stop, and exit with 1, as if a check had failed.
            raise RuntimeError("some data ended too early") from error

    # Typer builds the options from the signature and the annotations.
    signature = inspect.signature(command)
    lang = inspect.Parameter("lang", inspect.Parameter.KEYWORD_ONLY, default=None, annotation=Lang)
    with_lang = signature.replace(parameters=[*signature.parameters.values(), lang])
    run.__signature__ = with_lang  # type: ignore[attr-defined]
    run.__annotations__ = {**command.__annotations__, "lang": Lang}
    app.command()(run)


for _command in COMMANDS:
    _register(_command)


def _show_version(wanted: bool) -> None:
    if wanted:
        output.show(f"seismo-walls {seismo.__version__}")
        raise typer.Exit


@app.callback()
def _program_options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Print the version.")
    ] = False,
    lang: Lang = None,
) -> None:
    """Seismic design of retaining walls by displacement. Try: seismo check --example"""


def start() -> None:
    """Run the program in a process of its own, whose garbage collector it may tune."""
    gc.set_threshold(YOUNG_OBJECTS)
    try:
        main()
    finally:
        gc.freeze()  # or Python goes through every object once more as it exits


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command. Exit with 0 if it passes, 1 if a check fails, 2 on bad input, 3 on a fault."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # a title may not fit the console's code page
    stderr = sys.stderr or io.StringIO()  # it is None where the caller has closed it
    with redirect_stderr(terminal.PrintableStream(stderr)):
        sys.exit(_exit_status_of(arguments))


def _exit_status_of(arguments: Sequence[str] | None) -> int:
    with ExitStack() as stack:  # the language must still be in use while an error is written
        try:
            language = requested_language(sys.argv[1:] if arguments is None else arguments)
            stack.enter_context(in_language(language or "en"))
            status = app(
                args=arguments,
                prog_name="seismo",
                standalone_mode=False,
                obj={"language": language},
            )
        except UsageError as error:
            show_usage_error(error)
            return BAD_INPUT
        except InputError as error:
            text = translated(phrase("error: {message}", message=error))
            sys.stderr.write(f"{terminal.one_line(text)}\n")
            return BAD_INPUT
        except KeyboardInterrupt:
            return INTERRUPTED
        except Exception:
            traceback.print_exc()
            apology = Message(
                "program_fault",
                "This is a fault in seismo-walls. Please report it, with your input.",
            )
            sys.stderr.write(f"{translated(apology)}\n")
            return OUR_FAULT
    return int(status or 0)
