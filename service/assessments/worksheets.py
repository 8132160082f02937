"""Worksheet assessments, and their templates. Nothing is stored."""

from typing import TYPE_CHECKING

from pydantic import BaseModel

from corpus.decoding import decode_text
from corpus.errors import Conflict
from models.worksheets import methods, templates
from models.worksheets.common.comments import Source, Tag
from models.worksheets.common.prevalence import NO_ROWS, Reviewed, Sample
from models.yaml_input import load_mapping
from service.app import App

if TYPE_CHECKING:
    from service.reports.catalogue import Report


class Starter(BaseModel):
    name: str
    description: str


class Starters(BaseModel):
    templates: list[Starter]
    examples: list[Starter]


def assess(app: App, file: bytes) -> methods.Assessment:
    """Of a YAML or JSON file. Show any method's answer by its `summary`, `warnings`, `tables` and `notes`."""
    content = load_mapping(file)
    _, doubt = decode_text(file)
    return methods.assess(content, lambda sample: _reviewed(app, sample), doubt)


def starters() -> Starters:
    return Starters(
        templates=[Starter(name=name, description=text) for name, text in methods.METHODS.items()],
        examples=[Starter(name=name, description=text) for name, text in templates.EXAMPLES.items()],
    )


def template(app: App, method: str, report_id: str | None = None) -> str:
    if report_id is None:
        return templates.template(method)
    from service.reports.catalogue import get_report

    return templates.template(method, _source(get_report(app, report_id)))


def example(name: str) -> str:
    return templates.example(name)


def _reviewed(app: App, sample: Sample) -> Reviewed:
    if not app.has_store and not sample.dataset_version:
        return NO_ROWS
    from service.networks.counting import Scope, reviewed_labels

    return reviewed_labels(app, Scope(dataset_version=sample.dataset_version, sector=sample.sector, rows="reviewed"))


def _source(report: "Report") -> Source:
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
            tags[factor] = Tag("reviewed", tuple(passages))
        elif tag and (tag.present or passages):
            verdict = "machine-tagged" if tag.present else "not tagged"
            tags[factor] = Tag(f"{verdict}, probability {tag.probability:.2f}", tuple(passages))
    return Source(f"report {report.id} ({report.title or report.filename})", tags)
