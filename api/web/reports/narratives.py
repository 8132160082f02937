"""The start page's part for a spreadsheet of narratives: its first rows, and its tags to download."""

from typing import Annotated

from fastapi import File, Request, Response, UploadFile
from pydantic import Field

from api.access import CurrentApp, require_role
from api.routes.common import run_cpu_bound, save_uploads
from api.routes.reports.narratives import SpreadsheetForm, answer_rows
from api.web.rendering import create_page_router, render
from corpus.errors import InvalidInput
from service.narratives.classification import classify_rows
from service.narratives.preview import SheetPreview, preview_spreadsheet

router = create_page_router()

_progress: dict[str, tuple[int, int]] = {}  # rows done and in all, for each download that is being made


class ResultsForm(SpreadsheetForm):
    file: list[UploadFile] = Field(min_length=1)
    download: str = Field(max_length=40, description="A name of the page's choosing, to ask for the progress by")


@router.post("/narratives/preview", openapi_extra=require_role("read", upload=True))
async def preview_part(request: Request, app: CurrentApp, file: UploadFile) -> Response:
    def work() -> SheetPreview:
        with save_uploads([file]) as [(path, _)]:
            return preview_spreadsheet(path, app.settings.limits)

    return render(request, "reports/spreadsheet.html", name=file.filename, preview=await run_cpu_bound(work))


@router.post("/narratives/results", openapi_extra=require_role("read", upload=True))
async def results_file(app: CurrentApp, form: Annotated[ResultsForm, File()]) -> Response:
    """As `/v1/classify`, with progress."""
    if not form.text_column:
        raise InvalidInput("choose the column with the text")

    def note_progress(done: int, total: int) -> None:
        _progress[form.download] = done, total

    try:
        response, summary = await run_cpu_bound(
            lambda: answer_rows(app, form.file, form, lambda rows: classify_rows(app, rows), "results", note_progress)
        )
    finally:
        _progress.pop(form.download, None)
    response.headers["X-Rows"] = f"{summary.rows.get('tagged', 0)} {len(summary.refused)}"
    return response


@router.get("/narratives/progress/{download}")
def progress_part(download: str) -> tuple[int, int]:
    return _progress.get(download, (0, 0))
