"""The stored classifiers, and which is active: the last one adopted, or else the one that ships."""

import io
from collections import OrderedDict
from datetime import datetime

from pydantic import BaseModel, Field
from sqlalchemy import select
from sqlalchemy.orm import Session

from classifier.model import Classifier, shipped_classifier
from classifier.results import Card
from corpus.errors import Conflict
from service.app import App
from service.jobs.queue import enqueue_job
from service.store.files import get_file
from service.store.schema import TrainingRunRecord

_loaded: OrderedDict[str, Classifier] = OrderedDict()  # by id, which is a digest of the content


class ActiveClassifier(BaseModel):
    id: str
    training_run: int | None = Field(description="None for the classifier that ships with creamtag")
    adopted_at: datetime | None
    card: Card


def get_adopted_run(session: Session) -> TrainingRunRecord | None:
    return session.scalar(
        select(TrainingRunRecord).filter_by(status="adopted").order_by(TrainingRunRecord.id.desc()).limit(1)
    )


def get_active_classifier(session: Session) -> Classifier:
    """Asked of the store every time, so that a switch reaches every process at once."""
    run = get_adopted_run(session)
    if run is None or run.classifier is None:
        return shipped_classifier()
    classifier = _loaded.get(run.classifier)
    if classifier is None:
        file = io.BytesIO()
        get_file(session, make_classifier_key(run.classifier), file)
        classifier = _loaded[run.classifier] = Classifier.from_bytes(file.getvalue())
        if len(_loaded) > 2:
            _loaded.popitem(last=False)
    return classifier


def load_active_classifier(app: App) -> Classifier:
    if not app.has_store:
        return shipped_classifier()
    with app.store.read() as session:
        return get_active_classifier(session)


def describe_classifier(app: App) -> ActiveClassifier:
    with app.store.read() as session:
        run, classifier = get_adopted_run(session), get_active_classifier(session)
        return ActiveClassifier(
            id=classifier.id,
            training_run=run.id if run else None,
            adopted_at=run.finished_at if run else None,
            card=classifier.card,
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
