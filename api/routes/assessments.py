"""Routes for worksheet assessments, their templates, the worked examples, and saved assessments."""

from typing import Annotated, Any

from fastapi import Query, Request, Response
from fastapi.responses import HTMLResponse, PlainTextResponse
from starlette.datastructures import UploadFile

from api.access import CurrentApp, CurrentCaller, require_role
from api.routes.common import create_router, run_cpu_bound
from api.web.worksheets.report import REPORT_POLICY, render_report, render_saved_report
from corpus.errors import InvalidInput
from models.worksheets.methods import Assessment
from service.assessments import saved, worksheets
from service.assessments.comparing import AssessmentComparison, compare_assessments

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
_TAKES_WORKSHEET = {"requestBody": _BODY}
_SAVES_WORKSHEET = require_role("contribute") | _TAKES_WORKSHEET
_YAML: dict[int | str, Any] = {200: {"content": {"application/yaml": {"schema": {"type": "object"}}}}}

RevisionParameter = Annotated[int | None, Query(description="By default, the latest")]


class YamlResponse(PlainTextResponse):
    media_type = "application/yaml"


@router.post("/assessments", openapi_extra=require_role("read") | _TAKES_WORKSHEET)
async def assess(app: CurrentApp, request: Request) -> Assessment:
    """Work out a worksheet, sent as a JSON or YAML body or as the upload `file`, and store nothing.

    The template of each method shows its fields.
    """
    content = await _read_worksheet(request)
    return await run_cpu_bound(lambda: worksheets.assess_file(app, content))


@router.post("/assessments/report", response_class=HTMLResponse, openapi_extra=require_role("read") | _TAKES_WORKSHEET)
async def report_worksheet(app: CurrentApp, caller: CurrentCaller, request: Request) -> Response:
    """A worksheet's report to sign, as one HTML file that prints on A4. Nothing is stored."""
    content = await _read_worksheet(request)
    return _send_report(await run_cpu_bound(lambda: render_report(worksheets.assess_file(app, content), caller.name)))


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


@router.post("/saved-assessments", status_code=201, openapi_extra=_SAVES_WORKSHEET)
async def save_assessment(
    app: CurrentApp, caller: CurrentCaller, request: Request, details: Annotated[saved.SaveRequest, Query()]
) -> saved.SavedAssessment:
    """Work out a worksheet, sent as to `POST /v1/assessments`, and keep it as a new assessment."""
    content = await _read_worksheet(request)
    return await run_cpu_bound(lambda: saved.save_assessment(app, content, caller.name, details))


@router.get("/saved-assessments")
def list_assessments(app: CurrentApp, wanted: Annotated[saved.AssessmentFilter, Query()]) -> saved.AssessmentList:
    """The latest revision of each saved assessment."""
    return saved.list_assessments(app, wanted)


@router.get("/saved-assessments/{id}")
def get_assessment(app: CurrentApp, id: int, revision: RevisionParameter = None) -> saved.SavedAssessment:
    """The worksheet as it was saved, the answer that it had then, and the list of its revisions."""
    return saved.get_assessment(app, id, revision)


@router.put("/saved-assessments/{id}", openapi_extra=_SAVES_WORKSHEET)
async def revise_assessment(
    app: CurrentApp, caller: CurrentCaller, request: Request, id: int, details: Annotated[saved.ReviseRequest, Query()]
) -> saved.SavedAssessment:
    """Add a revision, unless someone has added one since the `revision` that you edited."""
    content = await _read_worksheet(request)
    return await run_cpu_bound(lambda: saved.revise_assessment(app, id, content, caller.name, details))


@router.post("/saved-assessments/{id}/copy", status_code=201, openapi_extra=require_role("contribute"))
def copy_assessment(
    app: CurrentApp, caller: CurrentCaller, id: int, revision: RevisionParameter = None
) -> saved.SavedAssessment:
    """Start a new assessment from this one."""
    return saved.copy_assessment(app, id, revision, caller.name)


@router.get("/saved-assessments/{id}/comparison")
def compare_saved_assessments(
    app: CurrentApp,
    id: int,
    compare: Annotated[list[str], Query(description="Another's id, or `3@2` for a revision; may be repeated")],
    revision: RevisionParameter = None,
) -> AssessmentComparison:
    """The results side by side, and the entries that differ."""
    return compare_assessments(app, [str(id) if revision is None else f"{id}@{revision}", *compare])


@router.get("/saved-assessments/{id}/report", response_class=HTMLResponse)
def report_assessment(app: CurrentApp, id: int, revision: RevisionParameter = None) -> Response:
    """The report to sign, with the answer as it was saved."""
    return _send_report(render_saved_report(saved.get_assessment(app, id, revision)))


async def _read_worksheet(request: Request) -> bytes:
    if not request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
        return await request.body()
    async with request.form(max_files=1) as form:
        if list(form) != ["file"] or len(form.getlist("file")) > 1:
            raise InvalidInput("send the worksheet as the one field `file`")
        file = form["file"]
        return await file.read() if isinstance(file, UploadFile) else file.encode()


def _send_report(report: str) -> Response:
    return HTMLResponse(report, headers={"Content-Security-Policy": f"{REPORT_POLICY}; frame-ancestors 'none'"})
