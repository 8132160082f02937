"""`POST /v1/classify` with a JSON body. A FastAPI route takes one kind of body, so this is a second one on the path."""

from typing import Annotated, Any

from fastapi import APIRouter, Query
from starlette.datastructures import Headers
from starlette.routing import Match
from starlette.types import Scope

from api.access import CurrentApp, require_role
from api.routes.common import StrictRoute, run_cpu_bound
from service.reports.classification import Classification, FScoreBeta
from service.reports.texts import TextRequest, classify_text


class JsonRoute(StrictRoute):
    """Leaves a request with any other body to the next route on its path."""

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        media_type = Headers(scope=scope).get("content-type", "").partition(";")[0].strip().lower()
        return super().matches(scope) if media_type == "application/json" else (Match.NONE, {})


router = APIRouter(prefix="/v1", route_class=JsonRoute, include_in_schema=False)


@router.post("/classify", openapi_extra=require_role("read"))
async def classify_json(
    app: CurrentApp, request: TextRequest, beta: Annotated[FScoreBeta, Query()] = 1.0
) -> Classification:
    return await run_cpu_bound(lambda: classify_text(app, request, beta))


def describe_json_body(openapi: dict[str, Any]) -> None:
    """OpenAPI has one operation for a path, so this body is listed beside the upload."""
    bodies = openapi["paths"]["/v1/classify"]["post"]["requestBody"]["content"]
    bodies["application/json"] = {"schema": TextRequest.model_json_schema()}
