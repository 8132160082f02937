"""Classification of a text that comes without a file."""

from typing import Annotated

from pydantic import AfterValidator, Field

from service.app import App
from service.fields import ReadingRequest, StrictRequest
from service.narratives.preview import refuse_table
from service.reports.classification import Classification, FScoreBeta, classify
from service.scratch import make_scratch_folder

TEXT_FILENAME = "text"


def _refuse_blank(text: str) -> str:
    if not text.strip():
        raise ValueError("it is empty but for white space")
    return text


class TextRequest(StrictRequest):
    text: Annotated[str, AfterValidator(_refuse_blank)] = Field(
        min_length=1, description="A report or a narrative", examples=["The operator had been awake for twenty hours."]
    )
    sections: str | None = Field(None, max_length=300, description="Only these, such as `findings,causes`")
    beta: FScoreBeta | None = None


def classify_text(app: App, request: TextRequest, default_beta: float = 1.0) -> Classification:
    """It is read as a file of that text would be, so it has the same cleaning, sections and limits."""
    with make_scratch_folder() as folder:
        path = folder / TEXT_FILENAME
        path.write_bytes(request.text.encode())
        refuse_table(path, TEXT_FILENAME, app.settings.limits)
        reading = ReadingRequest(sections=request.sections)
        return classify(app, path, TEXT_FILENAME, reading, request.beta or default_beta)
