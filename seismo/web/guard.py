"""The guard in front of the server: only the page itself, on this computer, may talk to it."""

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from records.limits import MB

LOOPBACK = "127.0.0.1"
LARGEST_UPLOAD = 100 * MB
LARGEST_REQUEST = LARGEST_UPLOAD + MB  # with the names of the files
# The browser then refuses every other host. Vue compiles its templates with eval.
POLICY = (
    "default-src 'self'; script-src 'self' 'unsafe-inline' 'unsafe-eval'; "
    "style-src 'self' 'unsafe-inline'; img-src 'self' data:; connect-src 'self' ws://{host}; "
    "object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)


class Guard:
    """Middleware that checks Host, Origin and size on every request and websocket.

    Its refusals go to other sites and programs, not to a tab, and so are in English.
    """

    def __init__(self, app: ASGIApp, port: int) -> None:
        self.app = app
        suffixes = (f":{port}", "") if port == 80 else (f":{port}",)
        self.hosts = {name + suffix for name in (LOOPBACK, "localhost") for suffix in suffixes}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self.app(scope, receive, send)
            return
        headers = Headers(scope=scope)

        async def with_policy(message: Message) -> None:
            if message["type"] == "http.response.start":
                response_headers = MutableHeaders(scope=message)
                response_headers["content-security-policy"] = POLICY.format(host=headers["host"])
                response_headers["x-content-type-options"] = "nosniff"
            await send(message)

        refusal = self._refusal(scope.get("method"), headers)
        if refusal is None:
            await self.app(scope, receive, with_policy)
        elif scope["type"] == "websocket":
            await send({"type": "websocket.close", "code": 1008})
        else:
            await PlainTextResponse(*refusal)(scope, receive, send)

    def _refusal(self, method: str | None, headers: Headers) -> tuple[str, int] | None:
        """Return the text and the status of a refusal, or None. A websocket has no method."""
        host = headers.get("host", "").lower()
        if host not in self.hosts:
            return "Open the address that `seismo web` printed.", 403
        origin = headers.get("origin")
        is_plain_read = origin is None and method in ("GET", "HEAD")  # as when a page is opened
        is_from_page = origin == f"http://{host}"
        is_embedded = (
            headers.get("sec-fetch-site") in ("cross-site", "same-site")
            and headers.get("sec-fetch-dest") != "document"
        )
        if is_embedded or not (is_from_page or is_plain_read):
            return "Only the workbench's own page may ask this.", 403
        length = headers.get("content-length", "0")
        if "transfer-encoding" in headers or not length.isdecimal():
            return "The request must state its length.", 411
        if int(length) > LARGEST_REQUEST:
            return f"An upload may hold {LARGEST_UPLOAD // MB} MB at the most.", 413
        return None
