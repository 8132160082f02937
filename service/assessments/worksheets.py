"""Worksheet assessments, and their templates. Nothing is stored."""

from typing import TYPE_CHECKING

from pydantic import BaseModel

from corpus.decoding import decode_text
from corpus.errors import Conflict
from models.worksheets import methods, templates
from models.worksheets.common.comments import SourceReport, SourceTag
from models.worksheets.common.prevalence import NO_REVIEWED_LABELS, AccidentSample, ReviewedLabels
from models.yaml_input import explain_commas, load_mapping
from service.app import App

if TYPE_CHECKING:
    from service.reports.catalogue import Report


class WorksheetSummary(BaseModel):
    name: str
    description: str


class WorksheetCatalogue(BaseModel):
    templates: list[WorksheetSummary]
    examples: list[WorksheetSummary]


def assess_file(app: App, file: bytes) -> methods.Assessment:
    """Of a YAML or JSON file. Show any method's answer by its `summary`, `warnings`, `tables` and `notes`."""
    content = load_mapping(file)
    _, doubt = decode_text(file)
    with explain_commas(file):
        return methods.assess_worksheet(content, lambda sample: _load_labels(app, sample), doubt)


def list_worksheets() -> WorksheetCatalogue:
    return WorksheetCatalogue(
        templates=[WorksheetSummary(name=name, description=each.description) for name, each in methods.METHODS.items()],
        examples=[WorksheetSummary(name=name, description=text) for name, text in templates.WORKED_EXAMPLES.items()],
    )


def build_template(app: App, method: str, report_id: str | None = None) -> str:
    return templates.render_template(method, None if report_id is None else load_source_report(app, report_id))


def load_source_report(app: App, report_id: str) -> SourceReport:
    from service.reports.catalogue import get_report

    return _build_source_report(get_report(app, report_id))


def get_example(name: str) -> str:
    return templates.read_example(name)


def _load_labels(app: App, sample: AccidentSample) -> ReviewedLabels:
    if not app.has_store and not sample.dataset_version:
        return NO_REVIEWED_LABELS
    from service.networks.counting import AccidentSelection, load_reviewed_labels

    return load_reviewed_labels(
        app, AccidentSelection(dataset_version=sample.dataset_version, sector=sample.sector, rows="reviewed")
    )


def _build_source_report(report: "Report") -> SourceReport:
    """A reviewer's factors and passages come before the machine's, and a passage that was rejected is left out."""
    if not report.factors and not report.reviews:
        raise Conflict(f"report {report.id} is {report.status}, so it has no tags to start from")
    judged = report.reviews[-1].passages if report.reviews else []
    machine = {tag.id: tag for tag in report.factors}
    tags = {}
    for factor in report.present if report.reviews else machine:
        tag = machine.get(factor)
        own = [passage for passage in judged if passage.factor == factor]
        passages = [(passage.page, passage.text) for passage in own if passage.accepted]
        seen = {passage.text.strip() for passage in own}
        passages += [
            (found.page, found.text) for found in (tag.evidence if tag else ()) if found.text.strip() not in seen
        ]
        if report.reviews:
            tags[factor] = SourceTag("reviewed", tuple(passages))
        elif tag and (tag.present or passages):
            verdict = "machine-tagged" if tag.present else "not tagged"
            tags[factor] = SourceTag(f"{verdict}, probability {tag.probability:.2f}", tuple(passages))
    title = report.title or report.filename
    return SourceReport(f"report {report.id} ({title})", tags, title)
