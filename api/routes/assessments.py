"""Routes for worksheet assessments, their templates and the worked examples."""

from typing import Annotated, Any

from fastapi import Query, Request
from fastapi.responses import PlainTextResponse
from starlette.datastructures import UploadFile

from api.access import CurrentApp, require_role
from api.routes.common import create_router, run_cpu_bound
from corpus.errors import InvalidInput
from models.worksheets.methods import Assessment
from service.assessments import worksheets

router = create_router("Assessments")

_WORKSHEET = {
    "schema": {"type": "object", "required": ["method"], "properties": {"method": {"type": "string"}}},
    "example": {"method": "cream_cii", "reduced": 1, "improved": 4},
}
_FORM = {"type": "object", "required": ["file"], "properties": {"file": {"type": "string", "format": "binary"}}}
_BODY: dict[str, Any] = {
    "required": True,
    "content": {
        "application/json": _WORKSHEET,
        "application/yaml": _WORKSHEET,
        "multipart/form-data": {"schema": _FORM},
    },
}
_YAML: dict[int | str, Any] = {200: {"content": {"application/yaml": {"schema": {"type": "object"}}}}}


class YamlResponse(PlainTextResponse):
    media_type = "application/yaml"


@router.post("/assessments", openapi_extra=require_role("read") | {"requestBody": _BODY})
async def assess(app: CurrentApp, request: Request) -> Assessment:
    """Work out a worksheet, sent as a JSON or YAML body or as the upload `file`, and store nothing.

    The template of each method shows its fields.
    """
    if request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
        async with request.form(max_files=1) as form:
            if list(form) != ["file"] or len(form.getlist("file")) > 1:
                raise InvalidInput("send the worksheet as the one field `file`")
            file = form["file"]
            content = await file.read() if isinstance(file, UploadFile) else file.encode()
    else:
        content = await request.body()
    return await run_cpu_bound(lambda: worksheets.assess_file(app, content))


@router.get("/assessments/templates")
def list_templates() -> worksheets.WorksheetCatalogue:
    """The methods, each of which has a template, and the worked examples."""
    return worksheets.list_worksheets()


@router.get("/assessments/templates/{method}", response_class=YamlResponse, responses=_YAML)
def get_template(
    app: CurrentApp,
    method: str,
    report: Annotated[str | None, Query(description="Place this stored report's passages beside the ratings")] = None,
) -> str:
    """A commented file to start from, with the allowed levels."""
    return worksheets.build_template(app, method, report)


@router.get("/assessments/examples/{name}", response_class=YamlResponse, responses=_YAML)
def get_example(name: str) -> str:
    """A worked example from the literature."""
    return worksheets.get_example(name)
