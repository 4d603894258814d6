"""The server: one page, on loopback."""

import os
import socket
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import uvicorn
from fastapi import FastAPI, Request
from nicegui import app, ui

from seismo.errors import InputError
from seismo.examples import DEFAULT, EXAMPLES
from seismo.language import in_language, language_named, translated
from seismo.messages import Message
from seismo.web.bench import Bench
from seismo.web.guard import LOOPBACK, Guard
from seismo.web.page import Page

RECONNECT_TIMEOUT = 3600.0  # s for which a tab's work outlives its connection
ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">'
    '<path d="M6 1h2v11h7v3H2v-3h3z" fill="#24527a"/></svg>'
)


def serve(case: Path | None, port: int, lang: str | None, ready: Callable[[str], None]) -> None:
    """Serve the workbench until Ctrl-C.

    Each browser tab starts on `case`, or else on the example; and in `lang`, or else in the
    browser's language. `ready` is called with the address once the server listens.
    """
    chosen_language = language_named(lang) if lang else None
    with TemporaryDirectory(prefix="seismo-", ignore_cleanup_errors=True) as scratch:

        def new_bench() -> Bench:
            return Bench.of_file(
                Path(scratch), case or EXAMPLES[DEFAULT], may_read_folder=case is not None
            )

        new_bench().folder.discard()  # a file that cannot be opened is refused in the terminal

        @ui.page("/")
        def page(request: Request) -> None:
            language = chosen_language or _browser_language(request)
            try:
                Page(new_bench(), language)
            except InputError as error:
                with in_language(language):
                    ui.label(translated(error))

        with _listener(port) as listener, suppress(KeyboardInterrupt):
            port = listener.getsockname()[1]
            outer = FastAPI(openapi_url=None)
            app.on_startup(lambda: ready(f"http://{LOOPBACK}:{port}"))
            ui.run_with(
                outer,
                title="seismo-walls",
                favicon=ICON,
                tailwind=False,
                reconnect_timeout=RECONNECT_TIMEOUT,
                binding_refresh_interval=None,
                gzip_middleware_factory=None,
                show_welcome_message=False,
            )
            config = uvicorn.Config(
                Guard(outer, port),
                log_level="warning",
                proxy_headers=False,
                ws_per_message_deflate=False,
                timeout_graceful_shutdown=2,
            )
            uvicorn.Server(config).run([listener])


def _browser_language(request: Request) -> str:
    preferred = request.headers.get("accept-language", "").lower()
    return "it" if preferred.startswith("it") else "en"


def _listener(port: int) -> socket.socket:
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        raise InputError(
            Message(
                "port_not_available",
                "--port {port}: {reason}. Choose another, or 0 for any",
                port=port,
                reason=os.strerror(error.errno or 0),
            )
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
