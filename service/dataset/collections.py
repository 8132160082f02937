"""Collections of accidents: listing them, removing them and bringing them back, and keeping them out of training."""

from collections.abc import Iterable

from pydantic import BaseModel, Field
from sqlalchemy import case, delete, func, insert, select
from sqlalchemy.orm import Session

from corpus.accidents import MATAD_COLLECTION, MATAD_SIZE, REPORT_PREFIX, REPORTS_COLLECTION
from corpus.errors import Conflict, NotFound, suggest_name
from corpus.tables.duplicates import describe_duplicates, find_likely_duplicates
from service.app import App
from service.dataset.rows import DatasetUpdate, get_current_version, load_current_accidents, match_version
from service.fields import StrictRequest
from service.reports.duplicates import settle_copies_on_return
from service.store.schema import CollectionRecord, RemovedRecord, ReportRecord, RowRecord


class Collection(BaseModel):
    name: str
    accidents: int = Field(0, description="Those that are counted now")
    reviewed: int = 0
    machine: int = 0
    partly_assessed: int = Field(0, description="Reviewed accidents with a factor that was not assessed")
    removed: bool = False
    removed_accidents: int = Field(0, description="Those that bringing it back would count again")
    training: bool = Field(True, description="Whether retraining learns from it")
    shipped: bool = Field(False, description="True while the shipped counts stand for MATA-D's rows")

    def describe_state(self) -> str:
        parts = [
            "removed" if self.removed else "counted",
            f"{self.removed_accidents:,} accidents can be brought back" if self.removed_accidents else "",
            "the shipped counts stand for its rows" if self.shipped else "",
            "" if self.training else "kept out of training",
        ]
        return "; ".join(filter(None, parts))


class CollectionEdit(StrictRequest):
    """A field that is left out stays as it is."""

    removed: bool | None = Field(
        None, description="True takes its accidents out of the dataset; false brings them back"
    )
    training: bool | None = Field(None, description="False keeps it out of retraining; it still counts in the tables")


class CollectionUpdate(BaseModel):
    dataset_version: int = Field(description="The same as before if nothing changed")
    collection: Collection
    warnings: list[str]


def list_collections(app: App) -> list[Collection]:
    with app.store.read() as session:
        return list(_describe_collections(session).values())


def edit_collection(app: App, name: str, edit: CollectionEdit) -> CollectionUpdate:
    """Each change makes a dataset version, and earlier versions stay as they were."""
    # Jobs count tables, and counting needs this module.
    from service.jobs.queue import enqueue_job
    from service.jobs.runner import complete_jobs

    with app.store.write() as session:
        check_collections(session, [name])
        before = _describe_collections(session).get(name, Collection(name=name))
        if edit.removed and before.shipped and not before.removed:
            raise Conflict(
                "MATA-D's rows are not imported, and its shipped counts cannot be removed; "
                "to count without them, select the other collections (`collection`)"
            )
        returning = _bring_back(session, name) if edit.removed is False else set()
        if returning or (edit.removed and _remove(session, name)):
            enqueue_job(session, "match")  # reports may be held as duplicates of its accidents
        if edit.training not in (None, before.training):
            session.merge(CollectionRecord(name=name, training=edit.training))
            DatasetUpdate(
                session, f"collection {name} {'let into' if edit.training else 'kept out of'} training"
            ).make()
    complete_jobs(app, "match")
    with app.store.read() as session:
        after = _describe_collections(session).get(name, Collection(name=name))
        warnings = _collect_warnings(before, after)
        if returning and (repeated := find_likely_duplicates(load_current_accidents(session), returning)):
            warnings.append(describe_duplicates(list(repeated.values())))  # it may have been imported again meanwhile
        return CollectionUpdate(dataset_version=get_current_version(session), collection=after, warnings=warnings)


def check_collections(session: Session, names: Iterable[str]) -> None:
    """Refuse a name that no dataset version has had."""
    for name in sorted(set(names) - {MATAD_COLLECTION, REPORTS_COLLECTION}):
        if session.scalar(select(RowRecord.id).filter_by(collection=name).limit(1)) is None:
            known = list(_describe_collections(session))
            advice = suggest_name(name, known) or f"; the dataset has {', '.join(known[:20])}"
            raise NotFound(f"there is no collection {name[:80]!r}{advice}")


def warn_of_absent_collections(session: Session, names: Iterable[str], version: int) -> list[str]:
    """Of the selected ones that add no accident. Without MATA-D's rows, its shipped counts stand for them."""
    rows = select(RowRecord.id).where(match_version(version)).limit(1)
    return [
        f"the collection {name} has no accident in dataset version {version}; `creamtag versions` shows when it "
        "came or was removed"
        for name in names
        if name != MATAD_COLLECTION and session.scalar(rows.filter_by(collection=name)) is None
    ]


def list_untrained_collections(session: Session) -> set[str]:
    return set(session.scalars(select(CollectionRecord.name).where(~CollectionRecord.training)))


def _describe_collections(session: Session) -> dict[str, Collection]:
    found = {
        MATAD_COLLECTION: Collection(name=MATAD_COLLECTION, accidents=MATAD_SIZE, reviewed=MATAD_SIZE, shipped=True)
    }
    partly = func.count(case((RowRecord.not_assessed != 0, 1)))
    counted = select(RowRecord.collection, func.count(), func.count(RowRecord.factors), partly)
    current = match_version(get_current_version(session))
    for name, accidents, reviewed, partial in session.execute(counted.where(current).group_by(RowRecord.collection)):
        found[name] = Collection(
            name=name, accidents=accidents, reviewed=reviewed, machine=accidents - reviewed, partly_assessed=partial
        )
    set_aside = select(REPORT_PREFIX + ReportRecord.id).where(
        ReportRecord.withdrawn | ReportRecord.duplicate_of.is_not(None)
    )
    returning = select(RemovedRecord.collection, func.count(case((RemovedRecord.accident.not_in(set_aside), 1))))
    for name, removed in session.execute(returning.group_by(RemovedRecord.collection)):
        collection = found.setdefault(name, Collection(name=name))
        collection.removed_accidents, collection.removed = removed, collection.shipped or not collection.accidents
    for name in list_untrained_collections(session):
        found.setdefault(name, Collection(name=name)).training = False
    return dict(sorted(found.items(), key=lambda item: (item[0] != MATAD_COLLECTION, item[0])))


def _remove(session: Session, name: str) -> bool:
    accidents = set(session.scalars(select(RowRecord.accident).filter_by(collection=name, end_version=None)))
    if name == REPORTS_COLLECTION:  # with those that are queued or held, which would otherwise take the others' place
        own = select(ReportRecord.accident).where(ReportRecord.accident == REPORT_PREFIX + ReportRecord.id)
        accidents.update(session.scalars(own.where(~ReportRecord.withdrawn, ReportRecord.status != "failed")))
        accidents.difference_update(session.scalars(select(RemovedRecord.accident).filter_by(collection=name)))
    if accidents:
        session.execute(insert(RemovedRecord), [{"accident": each, "collection": name} for each in accidents])
        DatasetUpdate(session, f"collection {name} removed").refresh(sorted(accidents))
    return bool(accidents)


def _bring_back(session: Session, name: str) -> set[str]:
    accidents = session.scalars(select(RemovedRecord.accident).filter_by(collection=name)).all()
    session.execute(delete(RemovedRecord).filter_by(collection=name))
    touched = sorted(accidents)
    for accident in sorted(accidents) if name == REPORTS_COLLECTION else ():  # a copy may have been uploaded meanwhile
        if report := session.get(ReportRecord, accident.removeprefix(REPORT_PREFIX)):
            touched += settle_copies_on_return(session, report)
    DatasetUpdate(session, f"collection {name} brought back").refresh(touched)
    return set(accidents)


def _collect_warnings(before: Collection, after: Collection) -> list[str]:
    warnings = []
    if after.shipped and not before.shipped:
        warnings.append(
            "the shipped counts now stand for MATA-D again; to count without them, select the other collections"
        )
    if after.name == MATAD_COLLECTION and before.training and not after.training:
        warnings.append("retraining then builds on the shipped classifier, which has learnt from MATA-D")
    elif before.reviewed and before.training and (after.removed or not after.training):
        warnings.append("a classifier that has learnt from these accidents stays until `creamtag train` replaces it")
    return warnings
