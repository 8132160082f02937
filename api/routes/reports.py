"""Tag, store, list and review reports."""

from typing import Annotated

from anyio import to_thread
from fastapi import File, Query, Response, UploadFile
from pydantic import BaseModel, Field

from api.access import TheApp, TheCaller, needs
from api.routes.common import Wait, heavy, new_router, saved, wait_while
from corpus.errors import InvalidInput, LimitExceeded, UnreadableReport
from corpus.input_checks import one_line
from service.app import App
from service.fields import Reading
from service.reports.catalogue import Report, ReportFilter, ReportList, get_report, list_reports, unfinished
from service.reports.classification import Beta, Classification, classify
from service.reports.editing import Edit, edit_report
from service.reports.files import files_in
from service.reports.review import NewReview, review_report
from service.reports.uploads import Receipt, Upload, check_room, submit

router = new_router("Reports")

_MULTIPART = File(media_type="multipart/form-data")


class ClassifyForm(Reading):
    file: list[UploadFile] = Field(min_length=1, max_length=1, description="One PDF, DOCX, HTML, Markdown or text file")
    beta: Beta | None = None


class UploadForm(Upload):
    file: list[UploadFile] = Field(min_length=1, description="A report, several, or a ZIP of them")
    wait: bool = Field(False, description="As the query parameter")


class Refusal(BaseModel):
    filename: str
    error: str


class Batch(BaseModel):
    """The answer for a ZIP or for several files, where one bad file does not stop the rest."""

    reports: list[Report]
    refused: list[Refusal]


@router.post("/classify", openapi_extra=needs("read", upload=True))
async def classify_report(
    app: TheApp, form: Annotated[ClassifyForm, _MULTIPART], beta: Annotated[Beta, Query()] = 1.0
) -> Classification:
    """Tag a report and store nothing."""

    def work() -> Classification:
        with saved(form.file) as [(path, name)]:
            return classify(app, path, one_line(name), form, form.beta or beta)

    return await heavy(work)


@router.post(
    "/reports",
    status_code=202,
    openapi_extra=needs("contribute", upload=True),
    responses={200: {"model": Report | Batch, "description": "The file was known, or `wait` saw it tagged"}},
)
async def add_report(
    app: TheApp, caller: TheCaller, form: Annotated[UploadForm, _MULTIPART], response: Response, wait: Wait = False
) -> Report | Batch:
    """Store a report and queue it for tagging. Once this answers, it ends tagged, or failed with a reason."""
    receipts, refused, is_batch = await to_thread.run_sync(_take_in, app, form, caller.name)
    ids = list(dict.fromkeys(receipt.id for receipt in receipts))
    if wait := wait or form.wait:
        await wait_while(lambda: unfinished(app, ids))
    reports = await to_thread.run_sync(lambda: [get_report(app, report_id) for report_id in ids])
    is_done = all(report.status not in ("queued", "processing") for report in reports)
    if is_done if wait else all(receipt.known for receipt in receipts):
        response.status_code = 200
    if is_batch:
        return Batch(reports=reports, refused=refused)
    if wait and reports[0].error:
        raise UnreadableReport(reports[0].error)
    response.headers["Location"] = f"/v1/reports/{ids[0]}"
    return reports[0]


@router.get("/reports")
def find_reports(app: TheApp, wanted: Annotated[ReportFilter, Query()]) -> ReportList:
    """List, filter and search the stored reports."""
    return list_reports(app, wanted)


@router.get("/reports/{id}")
def show_report(app: TheApp, id: str) -> Report:
    """A report's status, tags, evidence and reviews."""
    return get_report(app, id)


@router.patch("/reports/{id}", openapi_extra=needs("contribute"))
def change_report(app: TheApp, id: str, edit: Edit) -> Report:
    """Correct a report's details, attach it to an accident, say that it is distinct, withdraw it or bring it back."""
    return edit_report(app, id, edit)


@router.put("/reports/{id}/review", openapi_extra=needs("contribute"))
def add_review(app: TheApp, caller: TheCaller, id: str, review: NewReview) -> Report:
    """Record your factors for a report. Earlier reviews and the machine's answer are kept."""
    return review_report(app, id, review, caller.name)


def _take_in(app: App, form: UploadForm, by: str) -> tuple[list[Receipt], list[Refusal], bool]:
    form.selection()
    receipts: list[Receipt] = []
    refused, is_batch = [], len(form.file) > 1
    with saved(form.file) as uploads:
        for file in (file for path, name in uploads for file in files_in(app, path, name)):
            is_batch |= file.in_archive
            try:
                if all(receipt.known for receipt in receipts):  # a batch that has begun is taken whole
                    check_room(app, file)
                receipts.append(submit(app, file, form, by))
                app.doorbell.ring()
            except (InvalidInput, LimitExceeded) as error:
                if not is_batch:
                    raise
                refused.append(Refusal(filename=file.name, error=str(error)))
    if not receipts:
        reasons = "; ".join(f"{refusal.filename}: {refusal.error}" for refusal in refused[:3])
        raise UnreadableReport(f"none of the {len(refused)} files was accepted; {reasons}")
    return receipts, refused, is_batch
