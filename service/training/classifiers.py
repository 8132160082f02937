"""The stored classifiers, and which is active: the last one adopted, or else the one that ships."""

import io
import threading
from datetime import datetime

from cachetools import LRUCache, cached
from pydantic import BaseModel, Field
from sqlalchemy import select
from sqlalchemy.orm import Session

from classifier.model import Classifier, OutdatedClassifier, shipped_classifier
from classifier.results import Card
from classifier.tagging import Tagger
from corpus.errors import Conflict
from service.app import App
from service.jobs.queue import enqueue_job
from service.store.files import get_file
from service.store.schema import TrainingRunRecord
from service.training.encoder import load_encoder


class ActiveClassifier(BaseModel):
    id: str
    training_run: int | None = Field(description="None for the classifier that ships with creamtag")
    adopted_at: datetime | None
    card: Card
    warnings: list[str]


def get_adopted_run(session: Session) -> TrainingRunRecord | None:
    return session.scalar(
        select(TrainingRunRecord).filter_by(status="adopted").order_by(TrainingRunRecord.id.desc()).limit(1)
    )


def get_active_classifier(session: Session) -> Classifier:
    """Asked of the store every time, so that a switch reaches every process at once."""
    return _load_adopted(session, get_adopted_run(session)) or shipped_classifier()


def find_outdated_run(session: Session) -> TrainingRunRecord | None:
    """Return the adopted run if release 0.1 trained its classifier, which must be trained again to be used."""
    run = get_adopted_run(session)
    return run if run and not _load_adopted(session, run) else None


def load_active_classifier(app: App) -> Classifier:
    if not app.has_store:
        return shipped_classifier()
    with app.store.read() as session:
        return get_active_classifier(session)


def get_tagger(app: App, session: Session) -> Tagger:
    encoder, warnings = load_encoder(app.settings)
    return Tagger(get_active_classifier(session), encoder, (*_list_warnings(session), *warnings))


def describe_classifier(app: App) -> ActiveClassifier:
    with app.store.read() as session:
        run = None if find_outdated_run(session) else get_adopted_run(session)
        classifier = get_active_classifier(session)
        return ActiveClassifier(
            id=classifier.id,
            training_run=run.id if run else None,
            adopted_at=run.finished_at if run else None,
            card=classifier.card,
            warnings=_list_warnings(session),
        )


def roll_back(app: App, by: str) -> ActiveClassifier:
    """Return to the classifier that ran before this one, and queue the re-tagging of unreviewed reports."""
    with app.store.write() as session:
        run = get_adopted_run(session)
        if run is None:
            raise Conflict("the shipped classifier is running, and there is none before it")
        run.status, run.reason = "rolled_back", f"{run.reason}; rolled back by {by}"
        enqueue_job(session, "retag")
    return describe_classifier(app)


def make_classifier_key(classifier_id: str) -> str:
    return f"classifier:{classifier_id}"


def _load_adopted(session: Session, run: TrainingRunRecord | None) -> Classifier | None:
    return _load_stored(session, run.classifier) if run and run.classifier else None


@cached(LRUCache(3), key=lambda _, classifier_id: classifier_id, lock=threading.Lock())
def _load_stored(session: Session, classifier_id: str) -> Classifier | None:
    """The id is a digest of the content, so it names the same classifier in any store."""
    file = io.BytesIO()
    get_file(session, make_classifier_key(classifier_id), file)
    try:
        return Classifier.from_bytes(file.getvalue())
    except OutdatedClassifier:
        return None


def _list_warnings(session: Session) -> list[str]:
    if not (run := find_outdated_run(session)):
        return []
    return [
        f"classifier {run.classifier} of training run {run.id} was made by creamtag 0.1 and is kept, but cannot read "
        "sentences. The shipped classifier tags until `creamtag train` has learnt from your reviews again"
    ]
