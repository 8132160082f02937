"""The request log: a line for each request, without its headers or its query string, which may quote a report."""

import logging
import time
from urllib.parse import quote

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

log = logging.getLogger("creamtag.http")


class RequestLogMiddleware:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        started, status = time.perf_counter(), 500

        async def note_status(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                MutableHeaders(scope=message)["X-Content-Type-Options"] = "nosniff"
            await send(message)

        try:
            await self.app(scope, receive, note_status)
        finally:
            caller = scope.get("state", {}).get("caller")
            level = logging.DEBUG if scope["path"] == "/health" and status == 200 else logging.INFO
            milliseconds = 1000 * (time.perf_counter() - started)
            path = quote(scope["path"][:200], errors="replace")
            log.log(
                level,
                "%s %s %d %.0f ms %s",
                scope["method"],
                path,
                status,
                milliseconds,
                caller.name if caller else "-",
            )
