"""Routes that tag, store, list and edit reports."""

from functools import partial
from typing import Annotated

from fastapi import File, Query, Response, UploadFile
from pydantic import BaseModel, Field

from api.access import CurrentApp, CurrentCaller, require_role
from api.routes.common import WaitParameter, create_router, run_cpu_bound, run_in_turn, save_uploads, wait_while
from api.routes.reports.narratives import TABLE_CONTENT, RowClassifications, RowReports, SpreadsheetForm, answer_rows
from corpus.errors import InvalidInput, LimitExceeded, UnreadableReport
from corpus.input_checks import make_one_line
from service.app import App
from service.fields import ReadingRequest
from service.narratives.classification import classify_rows
from service.narratives.preview import refuse_table
from service.narratives.storing import store_rows
from service.reports.catalogue import Report, ReportFilter, ReportList, get_report, has_unfinished_reports, list_reports
from service.reports.classification import Classification, FScoreBeta, classify
from service.reports.editing import ReportEdit, edit_report
from service.reports.intake.files import iter_report_files
from service.reports.intake.uploads import UploadReceipt, UploadRequest, check_queue_capacity, submit_report

router = create_router("Reports")

_MULTIPART = File(media_type="multipart/form-data")


class ClassifyForm(ReadingRequest, SpreadsheetForm):
    file: list[UploadFile] = Field(min_length=1, max_length=1, description="One report, or one spreadsheet")
    beta: FScoreBeta | None = None


class UploadForm(UploadRequest, SpreadsheetForm):
    file: list[UploadFile] = Field(min_length=1, description="A report, several, a ZIP of them, or one spreadsheet")
    wait: bool = Field(False, description="As the query parameter")


class RejectedFile(BaseModel):
    filename: str
    error: str


class UploadBatch(BaseModel):
    """The answer for a ZIP or for several files, where one bad file does not stop the rest."""

    reports: list[Report]
    refused: list[RejectedFile]


UploadAnswer = Report | UploadBatch | RowReports


@router.post(
    "/classify",
    response_model=Classification | RowClassifications,
    responses={200: {"content": TABLE_CONTENT}},
    openapi_extra=require_role("read", upload=True),
)
async def classify_report(
    app: CurrentApp, form: Annotated[ClassifyForm, _MULTIPART], beta: Annotated[FScoreBeta, Query()] = 1.0
) -> Classification | Response:
    """Tag a report, or each row of a spreadsheet, and store nothing."""
    form.check(form, form.format != "json")

    def work() -> Classification | Response:
        if form.text_column:
            return answer_rows(app, form.file, form, partial(classify_rows, app, beta=form.beta or beta), "results")[0]
        with save_uploads(form.file) as [(path, name)]:
            refuse_table(path, name, app.settings.limits)
            return classify(app, path, make_one_line(name), form, form.beta or beta)

    return await run_cpu_bound(work)


@router.post(
    "/reports",
    status_code=202,
    openapi_extra=require_role("contribute", upload=True),
    response_model=UploadAnswer,
    responses={
        200: {
            "model": UploadAnswer,
            "content": TABLE_CONTENT,
            "description": "The file was known, or `wait` saw it tagged",
        }
    },
)
async def add_report(
    app: CurrentApp,
    caller: CurrentCaller,
    form: Annotated[UploadForm, _MULTIPART],
    response: Response,
    wait: WaitParameter = False,
) -> Report | UploadBatch | Response:
    """Store a report and queue it for tagging. Once this answers, it ends tagged, or failed with a reason."""
    form.check(form, form.format != "json")
    if form.text_column:
        return await _add_rows(app, form, caller.name, wait or form.wait or form.format != "json")
    receipts, refused, is_batch = await run_in_turn(partial(_submit_files, app, form, caller.name))
    ids = list(dict.fromkeys(receipt.id for receipt in receipts))
    if wait := wait or form.wait:
        await wait_while(lambda: has_unfinished_reports(app, ids))
    reports = await run_in_turn(lambda: [get_report(app, report_id) for report_id in ids])
    is_done = all(report.status not in ("queued", "processing") and not report.ocr_pending for report in reports)
    if is_done if wait else all(receipt.known for receipt in receipts):
        response.status_code = 200
    if is_batch:
        return UploadBatch(reports=reports, refused=refused)
    if wait and reports[0].error and (receipts[0].known or reports[0].status == "failed"):
        raise UnreadableReport(reports[0].error)
    response.headers["Location"] = f"/v1/reports/{ids[0]}"
    return reports[0]


@router.get("/reports")
def find_reports(app: CurrentApp, wanted: Annotated[ReportFilter, Query()]) -> ReportList:
    """List, filter and search the stored reports."""
    return list_reports(app, wanted)


@router.get("/reports/{id}")
def show_report(app: CurrentApp, id: str) -> Report:
    """A report's status, tags, evidence and reviews."""
    return get_report(app, id)


@router.patch("/reports/{id}", openapi_extra=require_role("contribute"))
def change_report(app: CurrentApp, id: str, edit: ReportEdit) -> Report:
    """Correct a report's details, attach it to an accident, say that it is distinct, withdraw it or bring it back."""
    return edit_report(app, id, edit)


async def _add_rows(app: App, form: UploadForm, by: str, wait: bool) -> Response:
    work = partial(store_rows, app, upload=form, by=by, wait=wait)
    response, summary = await run_cpu_bound(lambda: answer_rows(app, form.file, form, work, "reports"))
    response.status_code = 202 if summary.rows.get("added") and not wait else 200
    return response


def _submit_files(app: App, form: UploadForm, by: str) -> tuple[list[UploadReceipt], list[RejectedFile], bool]:
    form.selection()
    receipts: list[UploadReceipt] = []
    refused, is_batch = [], len(form.file) > 1
    with save_uploads(form.file) as uploads:
        for file in (file for path, name in uploads for file in iter_report_files(app, path, name)):
            is_batch |= file.in_archive
            try:
                if all(receipt.known for receipt in receipts):  # a batch that has begun is taken whole
                    check_queue_capacity(app, file)
                receipts.append(submit_report(app, file, form, by))
                app.notifier.notify()
            except (InvalidInput, LimitExceeded) as error:
                if not is_batch:
                    raise
                refused.append(RejectedFile(filename=file.name, error=str(error)))
    if not receipts:
        reasons = "; ".join(f"{refusal.filename}: {refusal.error}" for refusal in refused[:3])
        raise UnreadableReport(f"none of the {len(refused)} files was accepted; {reasons}")
    return receipts, refused, is_batch
