"""Lets in only our own page: it knows the token, and speaks to 127.0.0.1 from 127.0.0.1."""

import secrets
import time

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; "
    "img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    """The token is the first part of every path. A cookie would go to every port of the host."""

    def __init__(self, app: ASGIApp, token: str, port: int) -> None:
        self._app, self._token, self._host = app, token.encode(), f"127.0.0.1:{port}".removesuffix(":80")
        self.last_heard = time.monotonic()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        if self._admits(scope):
            self.last_heard = time.monotonic()
            await self._app(scope, receive, send_guarded)
        else:
            refusal = "liningcalc open が表示したリンクを開いてください。\nUse the link that liningcalc open printed.\n"
            await PlainTextResponse(refusal, 403)(scope, receive, send_guarded)

    def _admits(self, scope: Scope) -> bool:
        headers, token = Headers(scope=scope), scope["path"][1:].partition("/")[0]
        return (
            secrets.compare_digest(token.encode(errors="replace"), self._token)
            and headers.getlist("host") == [self._host]
            and headers.getlist("origin") in ([], [f"http://{self._host}"])
        )
