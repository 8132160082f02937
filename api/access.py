"""Access control: each request's token, role, origin and size are checked before its body is read."""

from collections.abc import Callable, Coroutine
from ipaddress import ip_address
from typing import Annotated, Any
from urllib.parse import urlsplit

from anyio import to_thread
from fastapi import Depends, HTTPException, Request, Response
from fastapi.routing import APIRoute
from starlette.types import Message

from corpus.input_checks import make_one_line
from corpus.limits import MEGABYTE
from service.app import App
from service.reports.review import name_unverified_reviewer
from service.tokens import ANONYMOUS_ADMIN, Caller, Role, identify_caller

TOKEN_COOKIE = "creamtag_token"  # the workbench's way to give a token
SMALL_BODY_MB = 4
FORM_OVERHEAD = 64 * 1024


def require_role(role: Role | None, *, upload: bool = False) -> dict[str, Any]:
    """A route's `openapi_extra`. Without it, GET needs `read` and every other method `admin`. None needs no token."""
    return {"x-role": role, "x-upload": upload}


def get_default_role(method: str) -> Role:
    return "read" if method.upper() in ("GET", "HEAD") else "admin"


class GuardedRoute(APIRoute):
    """FastAPI reads a body before it runs dependencies, so the checks are made here."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle, rules = super().get_route_handler(), self.openapi_extra or {}

        async def guarded(request: Request) -> Response:
            role = rules.get("x-role", get_default_role(request.method))
            request.state.caller = await _admit(request, role)
            self.check(request)
            if rules.get("x-upload"):
                return await handle(
                    _limit_body_size(request, _get_app(request).settings.max_file_mb, "CREAMTAG_MAX_FILE_MB")
                )
            return await handle(_limit_body_size(request, SMALL_BODY_MB, None))

        return guarded

    def check(self, request: Request) -> None:
        """Refuse an admitted request by its URL and headers."""


def identify_reviewer(app: App, caller: Caller, claimed: str | None, *, independent: bool) -> str:
    """With tokens on, the reviewer is the token's name. Without them, people say who they are."""
    if caller is ANONYMOUS_ADMIN:
        return name_unverified_reviewer(app, claimed, independent=independent) if claimed else caller.name
    if claimed and claimed != make_one_line(caller.name):
        raise HTTPException(403, f"the reviewer is the token's name, {caller.name!r}; leave `reviewer` out")
    return caller.name


def is_loopback(host: str | None) -> bool:
    try:
        return host == "localhost" or ip_address(host or "").is_loopback
    except ValueError:
        return False


def _get_app(request: Request) -> App:
    app: App = request.app.state.app
    return app


async def _provide_app(request: Request) -> App:
    return _get_app(request)


async def _provide_caller(request: Request) -> Caller:
    caller: Caller = request.state.caller
    return caller


CurrentApp = Annotated[App, Depends(_provide_app)]
CurrentCaller = Annotated[Caller, Depends(_provide_caller)]


async def _admit(request: Request, role: Role | None) -> Caller | None:
    scheme, _, bearer = request.headers.get("authorization", "").partition(" ")
    bearer = bearer.strip() if scheme.lower() == "bearer" else ""
    if role is None:
        _refuse_other_sites(request)
        return None
    caller = await to_thread.run_sync(identify_caller, _get_app(request), bearer or request.cookies.get(TOKEN_COOKIE))
    if caller is None:
        problem = "this token is unknown or revoked" if bearer else "send a token as `Authorization: Bearer …`"
        raise HTTPException(401, f"{problem}; `creamtag token create` makes one", {"WWW-Authenticate": "Bearer"})
    if caller is ANONYMOUS_ADMIN and not is_loopback(_parse_hostname(request.headers.get("host", ""))):
        # Another site's name that resolves to this machine would make its pages this service's own origin.
        raise HTTPException(403, "with no token, the service answers only to localhost; run `creamtag token create`")
    if caller is ANONYMOUS_ADMIN or not bearer:
        _refuse_other_sites(request)
    if not caller.may(role):
        raise HTTPException(
            403, f"this needs the role {role}, and the token {caller.name!r} has the role {caller.role}"
        )
    return caller


def _refuse_other_sites(request: Request) -> None:
    """A browser says where a request comes from; a script says nothing. Another site may only link here."""
    site, origin = request.headers.get("sec-fetch-site"), request.headers.get("origin")
    if site is not None:
        is_link = request.method == "GET" and request.headers.get("sec-fetch-dest") == "document"
        foreign = site not in ("same-origin", "none") and not is_link
    else:
        foreign = origin is not None and origin.lower().partition("://")[2] != request.headers.get("host", "").lower()
    if foreign:
        raise HTTPException(403, "this request comes from another website")


def _parse_hostname(host: str) -> str | None:
    try:
        return None if "@" in host else urlsplit(f"//{host}").hostname
    except ValueError:
        return None


def _limit_body_size(request: Request, megabytes: int, setting: str | None) -> Request:
    limit, received = megabytes * MEGABYTE + FORM_OVERHEAD, 0
    refusal = HTTPException(413, f"the body is larger than {megabytes} MB" + (f"; see {setting}" if setting else ""))
    declared = request.headers.get("content-length", "")
    if declared.isdecimal() and (len(declared) > 18 or int(declared) > limit):
        raise refusal

    async def receive() -> Message:
        nonlocal received
        message = await request.receive()
        received += len(message.get("body", b""))
        if received > limit:
            raise refusal
        return message

    return Request(request.scope, receive)
