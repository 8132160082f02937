"""Export of any version and selection of the dataset, one line an accident."""

from dataclasses import dataclass, replace
from typing import Literal

from pydantic import Field

from corpus.accidents import Accident
from corpus.tables.writer import write_table
from service.app import App
from service.dataset.collections import check_collections, warn_of_absent_collections
from service.dataset.rows import (
    get_current_version,
    load_accidents,
    load_reviews,
    match_version,
    split_into_batches,
)
from service.networks.counting import AccidentSelection, resolve_version
from service.store.schema import ReviewRecord, VersionRecord


class DatasetExportRequest(AccidentSelection):
    format: Literal["csv", "xlsx"] = "csv"
    passages: bool = Field(False, description="Add a column with the passages that reviewers accepted")


@dataclass(frozen=True)
class ExportedDataset:
    content: bytes
    dataset_version: int
    warnings: list[str]


def export_dataset(app: App, request: DatasetExportRequest) -> ExportedDataset:
    """Imported texts have no versions, so those of an earlier dataset version are the latest ones."""
    with app.store.read() as session:
        version = resolve_version(session, request.dataset_version)
        check_collections(session, request.collection)
        accidents = load_accidents(session, match_version(version), *request.conditions())
        # A review is stored just before the version that it makes.
        until = session.get(VersionRecord, version) if version < get_current_version(session) else None
        reviews: dict[str, list[ReviewRecord]] = {}
        for batch in split_into_batches([each.id for each in accidents if each.factors]):
            for key, history in load_reviews(session, batch).items():
                latest = {each.report: each for each in history if not until or each.created_at <= until.created_at}
                reviews[key] = list(latest.values())
        warnings = warn_of_absent_collections(session, request.collection, version)
        if request.needs_shipped_counts(session, version):
            warnings.append("MATA-D's accidents are not in this file; `creamtag fetch` loads them")
    passages = {each.id: _list_passages(each, reviews[each.id]) for each in accidents if each.id in reviews}
    accidents = [_add_notes(each, reviews[each.id]) if each.id in reviews else each for each in accidents]
    content = write_table(accidents, request.format, passages if request.passages else None)
    return ExportedDataset(content, version, warnings)


def _add_notes(accident: Accident, reviews: list[ReviewRecord]) -> Accident:
    present = accident.factors or ()
    notes = {factor: note for review in reviews for factor, note in review.factor_notes.items() if factor in present}
    return replace(accident, notes=accident.notes | notes)


def _list_passages(accident: Accident, reviews: list[ReviewRecord]) -> list[dict[str, object]]:
    return [
        {"factor": passage["factor"], "report": review.report, "page": passage.get("page"), "text": passage["text"]}
        for review in reviews
        for passage in review.passages
        if passage["accepted"] and passage["factor"] in (accident.factors or ())
    ]
