"""The sign-in page, which takes a token once and has the browser send it from then on."""

import re
from typing import Annotated

from fastapi import Form, Request, Response
from fastapi.responses import RedirectResponse

from api.access import TOKEN_COOKIE, CurrentApp, require_role
from api.web.rendering import create_page_router, render
from service.tokens import ANONYMOUS_ADMIN, identify_caller

router = create_page_router()


@router.get("/sign-in", openapi_extra=require_role(None))
def sign_in_page(request: Request, app: CurrentApp, next: str = "/") -> Response:
    if identify_caller(app, None) is ANONYMOUS_ADMIN:
        return RedirectResponse(_restrict_to_own_site(next), 303)
    return render(request, "sign_in.html", next=_restrict_to_own_site(next), refused=False)


@router.post("/sign-in", openapi_extra=require_role(None))
def sign_in(
    request: Request, app: CurrentApp, token: Annotated[str, Form()] = "", next: Annotated[str, Form()] = "/"
) -> Response:
    caller = identify_caller(app, token.strip())
    if caller is None:
        return render(request, "sign_in.html", 403, next=_restrict_to_own_site(next), refused=True)
    response = RedirectResponse(_restrict_to_own_site(next), 303)
    if caller is not ANONYMOUS_ADMIN:
        response.set_cookie(
            TOKEN_COOKIE, token.strip(), httponly=True, samesite="lax", secure=request.url.scheme == "https"
        )
    return response


@router.post("/sign-out", openapi_extra=require_role(None))
def sign_out() -> Response:
    response = RedirectResponse("/sign-in", 303)
    response.delete_cookie(TOKEN_COOKIE, httponly=True)
    return response


def _restrict_to_own_site(address: str) -> str:
    """Browsers read `//host` and `/\\host` as another site, and drop tabs and line ends first."""
    return address if re.fullmatch(r"/(?![/\\])[!-~]*", address) else "/"
