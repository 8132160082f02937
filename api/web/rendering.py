"""What the pages share: the templates, the headers, and the reading of a form's query."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any, TypeVar
from urllib.parse import urlencode

from fastapi import APIRouter, Request
from fastapi.responses import HTMLResponse
from pydantic import BaseModel, ValidationError

from api.access import GuardedRoute
from api.formatting import describe_validation_errors, format_coefficient, format_number
from api.web.chart_scales import ChartScale, choose_scale, make_linear_scale
from api.web.dataset import accident_links
from api.web.templating import create_environment
from corpus.accidents import FIRST_YEAR, LAST_YEAR, MATAD_SIZE, SECTORS
from corpus.errors import InvalidInput
from corpus.factors import FACTORS
from service.reports.intake.files import get_example_report_id
from service.tokens import ANONYMOUS_ADMIN

Model = TypeVar("Model", bound=BaseModel)

HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Frame-Options": "DENY",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class PageRoute(GuardedRoute):
    """Its errors are pages too."""


def create_page_router() -> APIRouter:
    return APIRouter(route_class=PageRoute, include_in_schema=False)


def render(request: Request, template: str, status: int = 200, **values: Any) -> HTMLResponse:
    caller = getattr(request.state, "caller", None)
    return HTMLResponse(render_text(template, request=request, caller=caller, **values), status, HEADERS)


def render_text(template: str, **values: Any) -> str:
    """For a file to download, which belongs to no request."""
    return _templates.get_template(template).render(**values)


def parse_query_form(model: type[Model], request: Request) -> Model:
    """The model's fields from the query. A browser sends an empty box as an empty string, which means no value."""
    query = request.query_params
    return validate_fields(model, {name: query[name] for name in model.model_fields if query.get(name, "").strip()})


def validate_fields(model: type[Model], fields: Mapping[str, Any]) -> Model:
    try:
        return model.model_validate(fields)
    except ValidationError as error:
        raise InvalidInput(describe_validation_errors(error.errors())) from None


def build_link(request: Request, **changes: Any) -> str:
    """This page with some of its query changed. None removes a field, and a list repeats it."""
    kept = [(name, value) for name, value in request.query_params.multi_items() if value and name not in changes]
    query = urlencode([*kept, *((name, value) for name, value in changes.items() if value is not None)], doseq=True)
    return f"{request.url.path}?{query}" if query else request.url.path


def format_percent(share: float) -> str:
    """Never rounded to a certainty that is not there."""
    return "<1%" if 0 < share < 0.005 else ">99%" if 0.995 <= share < 1 else f"{share:.0%}"


def format_amount(count: float) -> str:
    """A count, which machine rows make fractional."""
    return f"{count:,.2f}".removesuffix(".00")


def format_count(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def format_time(when: datetime) -> str:
    return f"{when:%Y-%m-%d %H:%M} UTC"


def format_sentence(message: str) -> str:
    """Messages are written to follow `error: ` on a command line."""
    first = message.partition(" ")[0]
    return (message[:1].upper() + message[1:] if first.isalpha() else message).rstrip(".") + "."


_templates = create_environment()
_templates.filters |= {
    "amount": format_amount,
    "coefficient": format_coefficient,
    "counted": format_count,
    "figure": format_number,
    "linear_scale": make_linear_scale,
    "moment": format_time,
    "percent": format_percent,
    "scale_for": choose_scale,
    "sentence": format_sentence,
}
_templates.globals |= {
    "link": build_link,
    "link_accident": accident_links.link_accident,
    "link_accidents": accident_links.link_accidents,
    "require_factor": accident_links.require_factor,
    "select_group": accident_links.select_group,
    "select_reviewed": accident_links.select_reviewed,
    "select_row": accident_links.select_row,
    "example_id": get_example_report_id,
    "UNIT": ChartScale(),
    "EVERYONE": ANONYMOUS_ADMIN,
    "FACTORS": {factor.id: factor for factor in FACTORS},
    "SECTORS": SECTORS,
    "YEARS": (FIRST_YEAR, LAST_YEAR),
    "MATAD_SIZE": MATAD_SIZE,
}
