"""The FastAPI application: its routes, its pages and its OpenAPI document."""

import mimetypes
from importlib.metadata import version
from typing import Any

from fastapi import FastAPI
from fastapi_offline import FastAPIOffline

from api.access import get_default_role
from api.openapi_examples import RESPONSE_EXAMPLES
from api.problems import Problem, add_problem_handlers
from api.request_log import RequestLogMiddleware
from api.routes import accidents, assessments, dataset, health, training
from api.routes.networks import routes as networks
from api.routes.reports import reviews, texts
from api.routes.reports import routes as reports
from api.web.site import add_workbench
from service.app import App

API_ROUTERS = (
    texts.router,  # before reports, which takes every other body on the same path
    reports.router,
    reviews.router,
    networks.router,
    assessments.router,
    accidents.router,
    dataset.router,
    training.router,
    health.router,
)

DESCRIPTION = """Tag accident reports with CREAM's 53 factors, and pull the tables of human reliability models.

Machine tags need review, and every probability is conditional on a major accident having happened.
Once the service has tokens, send one as `Authorization: Bearer …`. Errors are RFC 9457 problem documents."""

# Python asks the system for these, and Windows' registry often calls a script text/plain, which browsers refuse to run.
_STATIC_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".png": "image/png"}


def create_api(app: App) -> FastAPI:
    for suffix, media_type in _STATIC_TYPES.items():
        mimetypes.add_type(media_type, suffix)
    api = FastAPIOffline(
        title="creamtag",
        version=version("creamtag"),
        description=DESCRIPTION,
        redoc_url=None,
        static_url="/docs/static",
        # Swagger UI would otherwise send the schema's address to a validator on the internet.
        swagger_ui_parameters={"validatorUrl": None},
        generate_unique_id_function=lambda route: route.name,
    )
    api.state.app = app
    api.add_middleware(RequestLogMiddleware)
    add_problem_handlers(api)
    for router in API_ROUTERS:
        api.include_router(router)
    add_workbench(api)
    generate = api.openapi
    api.openapi = lambda: api.openapi_schema or _complete_openapi(generate())  # type: ignore[method-assign]
    return api


def _complete_openapi(schema: dict[str, Any]) -> dict[str, Any]:
    """Add what FastAPI cannot see: a second body, the problem document, and the tokens that `GuardedRoute` checks."""
    texts.describe_json_body(schema)
    schema["components"]["schemas"]["Problem"] = Problem.model_json_schema()
    for name, example in RESPONSE_EXAMPLES.items():
        schema["components"]["schemas"][name]["examples"] = [example]
    schema["components"]["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
    for path, operations in schema["paths"].items():
        for method, operation in operations.items():
            operation.pop("x-upload", None)
            role = operation.pop("x-role", get_default_role(method))
            if path.startswith("/v1/"):
                operation["security"] = [{"token": []}, {}]
                operation["description"] = f"{operation.get('description', '')}\n\nRole: `{role}`."
    return schema
