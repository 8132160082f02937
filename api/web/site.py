"""The workbench's routers, static files and error pages, as added to the web application."""

from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from fastapi import FastAPI, Request, Response
from fastapi.responses import RedirectResponse
from fastapi.staticfiles import StaticFiles

from api.problems import build_problem
from api.web import sign_in
from api.web.dataset import accidents
from api.web.dataset import pages as dataset
from api.web.networks import editor as network_editor
from api.web.networks import pages as networks
from api.web.rendering import PageRoute, render
from api.web.reports import narratives, review
from api.web.reports import pages as reports
from api.web.worksheets import pages as worksheets

PAGE_ROUTERS = (
    reports.router,
    narratives.router,
    review.router,
    network_editor.router,  # first, or its address would be taken for a network's
    networks.router,
    accidents.router,
    dataset.router,
    worksheets.router,
    sign_in.router,
)


class _RevalidatedStaticFiles(StaticFiles):
    def file_response(self, *arguments: Any, **options: Any) -> Response:
        """Browsers must ask each time, or after an upgrade they would run old scripts on new pages."""
        response = super().file_response(*arguments, **options)
        response.headers["Cache-Control"] = "no-cache"
        return response


def add_workbench(api: FastAPI) -> None:
    """Call it once the API has its error handlers."""
    for router in PAGE_ROUTERS:
        api.include_router(router)
    api.mount("/static", _RevalidatedStaticFiles(directory=Path(__file__).parent / "static"))
    for kind, handler in list(api.exception_handlers.items()):
        api.add_exception_handler(kind, _add_error_page(handler))


def _add_error_page(answer_with_problem: Any) -> Any:
    async def answer(request: Request, error: Exception) -> Any:
        if not _wants_page(request):
            return await answer_with_problem(request, error)
        problem = build_problem(error)
        if problem.status == 401:
            here = f"{request.url.path}?{request.url.query}".removesuffix("?")
            return RedirectResponse(f"/sign-in?{urlencode({'next': here})}", 303)
        # The API's answer logs what must be logged, and knows headers such as Retry-After.
        headers = (await answer_with_problem(request, error)).headers
        page = render(request, "error.html", problem.status, problem=problem)
        page.headers.update({name: value for name, value in headers.items() if not name.startswith("content-")})
        return page

    return answer


def _wants_page(request: Request) -> bool:
    if route := request.scope.get("route"):
        return isinstance(route, PageRoute)
    return "text/html" in request.headers.get("accept", "") and not request.url.path.startswith("/v1/")
