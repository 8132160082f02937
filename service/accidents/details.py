"""One accident in full: its factors with their grounds, its reports, and who coded it."""

from datetime import datetime
from typing import Literal

from pydantic import BaseModel, Field
from sqlalchemy import select
from sqlalchemy.orm import Session, undefer

from corpus.accidents import MATAD_COLLECTION
from corpus.factors import FACTOR_INDEX
from models.networks.definition import load_builtin_networks
from service.accidents.listing import AccidentHeading, describe_row
from service.accidents.lookup import find_row
from service.accidents.texts import AccidentSources, AccidentText, load_sources
from service.app import App
from service.dataset.rows import get_current_version
from service.networks.counting import resolve_version
from service.networks.running_counts import unpack_machine
from service.store.schema import RowRecord, TaggingRecord, VersionRecord, decode_factor_mask
from service.store.search_index import ENTRIES

MATAD_CODER = "MATA-D's expert (Raphael Moura)"


class AccidentFactor(BaseModel):
    id: str
    probability: float | None = Field(description="The machine's, until a person has reviewed the accident")
    grounds: list[AccidentText] = Field(description="People's notes and passages, or else the machine's passages")


class PossibleLink(BaseModel):
    antecedent: str
    consequent: str


class AccidentReport(BaseModel):
    id: str
    title: str | None
    filename: str
    pages: int | None


class CodingEvent(BaseModel):
    kind: Literal["import", "review", "independent coding", "tagging"]
    by: str
    at: datetime = Field(description="Of an import, when it was imported: a table does not say when it was coded")
    report: str | None = None
    note: str = ""


class AccidentDetails(AccidentHeading):
    dataset_version: int
    description: str
    present: list[str]
    not_assessed: list[str]
    factors: list[AccidentFactor] = Field(description="Those present")
    possible_links: list[PossibleLink] = Field(
        description="The arcs of the network `general` between its factors. Nobody found them in this accident"
    )
    reports: list[AccidentReport]
    coded_by: list[CodingEvent] = Field(description="Oldest first")


def get_accident(app: App, accident_id: str, dataset_version: int | None = None) -> AccidentDetails:
    """Imported texts and attachments have no versions, so an earlier version shows the latest ones."""
    with app.store.read() as session:
        version = resolve_version(session, dataset_version)
        row = find_row(session, accident_id, version)
        sources = load_sources(session, [row.accident])[row.accident]
        # What made a version was stored before the next one began, and a review just before its own.
        until = session.get_one(VersionRecord, version).created_at if version < get_current_version(session) else None
        if row.factors is None:
            factors, events = _describe_tags(session, row, sources)
        else:
            remarks = sources.list_remarks(until)
            factors = [
                AccidentFactor(id=factor, probability=None, grounds=[each for each in remarks if each.factor == factor])
                for factor in decode_factor_mask(row.factors)
            ]
            events = _list_codings(row, sources, until)
    present = [factor.id for factor in factors]
    return AccidentDetails(
        **dict(describe_row(row)),
        dataset_version=version,
        description=sources.imported.description if sources.imported else "",
        present=present,
        not_assessed=list(decode_factor_mask(row.not_assessed)),
        factors=factors,
        possible_links=_list_possible_links(present),
        reports=[AccidentReport.model_validate(report, from_attributes=True) for report in sources.reports],
        coded_by=events,
    )


def _describe_tags(
    session: Session, row: RowRecord, sources: AccidentSources
) -> tuple[list[AccidentFactor], list[CodingEvent]]:
    probabilities = unpack_machine([row.machine or b""])[0][0].tolist()
    if sources.own is None:
        assert sources.imported
        tags = decode_factor_mask(session.scalar(select(ENTRIES.c.tags).filter_by(accident=row.accident)) or 0)
        factors = [AccidentFactor(id=each, probability=probabilities[FACTOR_INDEX[each]], grounds=[]) for each in tags]
        return factors, [CodingEvent(kind="import", by="a classifier, in a table", at=sources.imported.labelled_at)]
    report = sources.own.id
    history = select(TaggingRecord).filter_by(report=report).order_by(TaggingRecord.id.desc())
    taggings = session.scalars(history.options(undefer(TaggingRecord.result))).all()
    gave_row = (each for each in taggings if [tag["probability"] for tag in each.result["factors"]] == probabilities)
    tagging = next(gave_row, taggings[0])
    factors = [
        AccidentFactor(
            id=tag["id"],
            probability=tag["probability"],
            grounds=[
                AccidentText("passage", each["text"], tag["id"], report, each["page"]) for each in tag["evidence"]
            ],
        )
        for tag in tagging.result["factors"]
        if tag["present"]
    ]
    by = f"classifier {tagging.classifier}"
    return factors, [CodingEvent(kind="tagging", by=by, at=tagging.created_at, report=report)]


def _list_codings(row: RowRecord, sources: AccidentSources, until: datetime | None) -> list[CodingEvent]:
    reviews = sources.list_reviews(until)
    events = [
        CodingEvent(kind="review", by=each.reviewer, at=each.created_at, report=each.report, note=each.note)
        for each in reviews
    ]
    # An independent coding has a part in the labels only once a review has settled it.
    events += [
        CodingEvent(kind="independent coding", by=coding.reviewer, at=coding.created_at, report=report.id)
        for report in sources.reports
        for coding in report.codings
        if any(review in reviews for review in report.reviews[coding.revision :][:1])
    ]
    if sources.imported and sources.imported.factors is not None:
        by = MATAD_CODER if row.collection == MATAD_COLLECTION else f"the authors of the table {row.collection}"
        events.append(CodingEvent(kind="import", by=by, at=sources.imported.labelled_at))
    return sorted(events, key=lambda event: event.at)


def _list_possible_links(present: list[str]) -> list[PossibleLink]:
    """In `general`, a node's id is its factor's."""
    return [
        PossibleLink(antecedent=parent, consequent=node.id)
        for node in load_builtin_networks()["general"].nodes
        for parent in node.parents
        if node.id in present and parent in present
    ]
