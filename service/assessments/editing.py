"""What a worksheet's form needs: its values from a file and back, a provisional result, and a report's passages."""

from dataclasses import dataclass, field
from typing import Any

from pydantic import BaseModel

from corpus.decoding import decode_text
from corpus.errors import InvalidInput
from corpus.factors import FACTORS
from models.worksheets import templates
from models.worksheets.forms import conversion
from models.worksheets.forms.file_text import write_worksheet
from models.worksheets.methods import Assessment
from models.yaml_input import dump_mapping, load_mapping
from service.app import App
from service.assessments.worksheets import assess_file, load_source_report
from service.fields import StrictRequest


class OpenedWorksheet(BaseModel):
    text: str | None = None
    values: dict[str, Any] | None = None
    problem: str | None = None  # why it has no values, or a doubt about its encoding


class EditedWorksheet(StrictRequest):
    values: dict[str, Any]
    previous: str  # the file that the form was filled from, whose comments are kept


@dataclass(frozen=True)
class Preview:
    answer: Assessment | None
    assumed: list[str] = field(default_factory=list)  # open ratings that were counted as neutral
    blanks: list[str] = field(default_factory=list)  # required fields, without which there is no answer


def start_worksheet(method: str) -> tuple[str, str]:
    """The method's id, and a file to start from if its blank form would give a newcomer nothing to go by."""
    content = load_mapping(templates.render_template(method).encode())
    if content["method"] != "bora":
        return content["method"], ""
    return "bora", write_worksheet({name: value for name, value in content.items() if value is not None})


def open_worksheet(file: bytes) -> OpenedWorksheet:
    text = None
    try:
        text, doubt = decode_text(file)
        return OpenedWorksheet(text=text, values=conversion.fill_form(load_mapping(file)), problem=doubt)
    except InvalidInput as error:
        return OpenedWorksheet(text=text, problem=str(error))


def write_file(form: EditedWorksheet) -> str:
    return write_worksheet(conversion.read_form(form.values), form.previous)


def preview_worksheet(app: App, file: bytes) -> Preview:
    """Only here do open ratings count as neutral: nothing that is saved or reported does so."""
    try:
        return Preview(assess_file(app, file))
    except InvalidInput:
        values = open_worksheet(file).values
        if values is None:
            raise
        if blanks := conversion.list_blanks(values):
            return Preview(None, blanks=blanks)
        if not (assumed := conversion.assume_neutral_levels(values)):
            raise
    return Preview(assess_file(app, dump_mapping(conversion.read_form(values)).encode()), assumed)


def list_passages(app: App, report_id: str) -> dict[str, Any]:
    source, names = load_source_report(app, report_id), {factor.id: factor.name for factor in FACTORS}
    tags = {
        factor: {"name": names[factor], "standing": tag.standing, "passages": tag.passages}
        for factor, tag in source.tags.items()
    }
    return {"title": source.title, "tags": tags}
