"""`seismo web`. It imports as it runs, so that `--help` stays quick."""

from importlib.util import find_spec
from typing import Annotated

import typer

from seismo.cli import output
from seismo.cli.options import CaseFile
from seismo.errors import InputError
from seismo.language import in_language
from seismo.messages import Message, phrase

PORT = 8765
NEEDS = ("nicegui", "tomlkit")


def web(
    context: typer.Context,
    case: CaseFile = None,
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free one.")] = PORT,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only print the address.")
    ] = False,
) -> None:
    """Open a workbench in the browser: a form, a live drawing, and the report.

    With no --lang and no SEISMO_LANG, the page is in the browser's language.
    """
    if not all(map(find_spec, NEEDS)):
        raise InputError(
            Message(
                "web_extra_not_installed",
                '`seismo web` needs the web extra: pip install "seismo-walls[web]"',
            )
        )
    import webbrowser
    from threading import Thread

    from seismo.web.server import serve

    language = context.obj["language"]  # None leaves the choice to the browser

    def ready(address: str) -> None:
        with in_language(language or "en"):  # the server calls this from a task of its own
            output.show(phrase("The workbench is at {address} (Ctrl-C stops it)", address=address))
        if not no_browser:
            Thread(target=webbrowser.open, args=[address], daemon=True).start()

    serve(case, port, language, ready)
