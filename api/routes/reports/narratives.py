"""The answers of `/v1/classify` and `/v1/reports` for a spreadsheet of narratives, which may not fit in memory."""

import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from typing import IO, BinaryIO, Literal, cast

from fastapi import UploadFile
from fastapi.responses import StreamingResponse
from pydantic import Field

from api.routes.common import save_uploads
from corpus.errors import InvalidInput
from corpus.limits import MEGABYTE
from service.app import App
from service.narratives.classification import RowClassification
from service.narratives.results import RowOutcome, RowTally, SpreadsheetSummary, write_json, write_results
from service.narratives.spreadsheet import ColumnChoice, Spreadsheet, open_spreadsheet
from service.reports.catalogue import Report

MEDIA_TYPES = {
    "json": "application/json",
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
TABLE_CONTENT: dict[str, dict[str, object]] = {MEDIA_TYPES["csv"]: {}, MEDIA_TYPES["xlsx"]: {}}


class SpreadsheetForm(ColumnChoice):
    format: Literal["json", "csv", "xlsx"] = Field(
        "json", description="With `text_column`: `csv` or `xlsx` gives your rows with their tags, once all are tagged"
    )


class RowClassifications(SpreadsheetSummary):
    results: list[RowClassification]


class RowReports(SpreadsheetSummary):
    reports: list[Report]


def answer_rows(
    app: App,
    files: list[UploadFile],
    form: SpreadsheetForm,
    work: Callable[[Spreadsheet], Iterator[RowOutcome]],
    list_name: Literal["results", "reports"],
    progress: Callable[[int, int], None] | None = None,
) -> tuple[StreamingResponse, SpreadsheetSummary]:
    """The answer is written to a file first, so that a failure can still be answered as one."""
    if len(files) > 1:
        raise InvalidInput("with text_column, send one spreadsheet at a time")
    with (
        ExitStack() as unless_sent,
        save_uploads(files) as [(path, name)],
        open_spreadsheet(path, name, form, app.settings.limits) as spreadsheet,
    ):
        file = unless_sent.enter_context(tempfile.TemporaryFile())
        tally = RowTally(spreadsheet, progress)
        if form.format == "json":
            write_json(cast(BinaryIO, file), list_name, tally, work(spreadsheet))
        else:
            write_results(cast(BinaryIO, file), form.format, spreadsheet, tally.watch(work(spreadsheet)))
        unless_sent.pop_all()
    headers = {} if form.format == "json" else {"Content-Disposition": f'attachment; filename="tags.{form.format}"'}
    return StreamingResponse(_send(file), media_type=MEDIA_TYPES[form.format], headers=headers), tally.summarise()


def _send(file: IO[bytes]) -> Iterator[bytes]:
    with file:
        file.seek(0)
        yield from iter(lambda: file.read(MEGABYTE), b"")
