"""Training runs: retrain from reviewed labels, and adopt the result only if it is no worse."""

import hashlib
import io
from dataclasses import asdict
from datetime import datetime
from typing import Literal

from pydantic import BaseModel, Field
from sqlalchemy import exists, select
from sqlalchemy.orm import Session

from classifier.cases import Case
from classifier.model import Classifier, shipped_classifier
from classifier.results import Scores, TrainingData, Verdict
from corpus.errors import NeedsData, NotFound
from service.app import App
from service.dataset.rows import get_current_version
from service.jobs.queue import Job, enqueue_job
from service.store.clock import now
from service.store.files import put_file
from service.store.schema import JobRecord, TrainingRunRecord
from service.training.cases import includes_shipped_cases, load_reviewed_cases
from service.training.classifiers import find_outdated_run, get_active_classifier, get_adopted_run, make_classifier_key

UPGRADE = "the upgrade from 0.1"  # starts a run
NOTHING_REVIEWED = "there are no reviewed reports to learn from; review some, or run `creamtag fetch` for MATA-D's"


class TrainingRun(BaseModel):
    id: int
    status: Literal["queued", "running", "adopted", "kept", "skipped", "failed", "rolled_back"] = Field(
        description="`kept`: the running classifier stays. `skipped`: there was nothing new to learn from"
    )
    reason: str | None
    force: bool
    started_by: str
    created_at: datetime
    finished_at: datetime | None
    dataset_version: int | None
    classifier: str | None = Field(description="The one that it adopted")
    data: TrainingData | None = None
    scores: Scores | None = Field(None, description="The adopted classifier's, cross-validated")
    verdict: Verdict | None = Field(None, description="The comparison with the running classifier")


def start_run(app: App, by: str, force: bool) -> int:
    with app.store.write() as session:
        return queue_run(session, by, force)


def queue_run(session: Session, started_by: str, force: bool, scheduled_for: datetime | None = None) -> int:
    """A run that has not begun will see all the data that a second one would, so it stands for both."""
    for subject in session.scalars(select(JobRecord.subject).filter_by(kind="train", attempts=0)).all():
        waiting = session.get_one(TrainingRunRecord, int(subject))
        if waiting.force == force:
            waiting.scheduled_for = scheduled_for or waiting.scheduled_for
            return waiting.id
    run = TrainingRunRecord(started_by=started_by, force=force, scheduled_for=scheduled_for, status="queued")
    session.add(run)
    session.flush()
    enqueue_job(session, "train", str(run.id))
    return run.id


def get_run(app: App, run_id: int) -> TrainingRun:
    with app.store.read() as session:
        run = session.get(TrainingRunRecord, run_id)
        if run is None:
            raise NotFound(f"there is no training run {run_id}")
        return _describe(session, run)


def list_runs(app: App, limit: int, offset: int = 0) -> list[TrainingRun]:
    with app.store.read() as session:
        runs = session.scalars(
            select(TrainingRunRecord).order_by(TrainingRunRecord.id.desc()).limit(limit).offset(offset)
        )
        return [_describe(session, run) for run in runs.all()]


def queue_upgrade(app: App) -> None:
    """Train a classifier of release 0.1 again from the stored reviews. This is tried once, and the old file is kept."""
    with app.store.write() as session:
        tried = exists().where(TrainingRunRecord.started_by == UPGRADE)
        if find_outdated_run(session) and not session.scalar(select(tried)):
            queue_run(session, UPGRADE, force=False)


def retrain(app: App, job: Job) -> None:
    from classifier.adoption import judge
    from classifier.cards import describe_data
    from classifier.datasets.examples import compute_checksum, load_examples
    from classifier.training import train

    with app.store.read() as session:
        force, version = session.get_one(TrainingRunRecord, int(job.subject)).force, get_current_version(session)
        running, running_run = get_active_classifier(session), get_adopted_run(session)
        outdated, (cases, base) = find_outdated_run(session), load_training_data(session)
        learnt = set(running_run.report_accidents or ()) if running_run and not outdated else set()
        earlier = (
            select(TrainingRunRecord.digest)
            .where(TrainingRunRecord.digest.is_not(None))
            .order_by(TrainingRunRecord.id.desc())
        )
        last_digest = session.scalar(earlier.limit(1))
    examples = load_examples()
    edited = compute_checksum(examples) != running.examples
    digest = hashlib.sha256(repr((cases, compute_checksum(examples))).encode()).hexdigest()
    if force and not cases and not edited:
        raise NeedsData(NOTHING_REVIEWED)

    verdict = candidate = None
    if not cases and not edited:
        status, reason = "skipped", NOTHING_REVIEWED
    elif digest == last_digest and not force:
        status, reason = "skipped", "nothing has been reviewed or imported since the last run"
    else:
        # Every classifier has learnt from MATA-D, so only other accidents can test the running one fairly.
        new_ids = {case.id for case in cases if not case.is_matad} - learnt
        verdict = judge(running, cases, new_ids, base, needs_reviews=not (edited or outdated))
        candidate = train(cases, base) if verdict.adopt or force else None
        status = "adopted" if candidate else "kept"
        reason = verdict.reason if verdict.adopt or not force else f"forced, although {verdict.reason}"
    if outdated:
        reason += f". Classifier {outdated.classifier} of creamtag 0.1 cannot read sentences; its file is kept"

    with app.store.write() as session:
        job.finish(session)
        run = session.get_one(TrainingRunRecord, int(job.subject))
        if candidate and not force and get_active_classifier(session).id != running.id:
            candidate, status, reason = None, "kept", "the classifier was rolled back meanwhile; train again"
            digest = ""
        run.status, run.reason, run.finished_at, run.dataset_version = status, reason, now(), version
        run.digest = digest
        run.outcome = {
            "data": asdict(describe_data(cases, len(examples), base.id if base else None)),
            "scores": asdict(candidate.card.scores) if candidate and candidate.card.scores else None,
            "verdict": asdict(verdict) if verdict else None,
        }
        if candidate:
            run.classifier, run.report_accidents = candidate.id, [case.id for case in cases if case.texts]
            put_file(session, make_classifier_key(candidate.id), io.BytesIO(candidate.content))
            if run.started_by != UPGRADE:  # nobody asked for this run, so the stored tags stay as they are
                enqueue_job(session, "retag")


def mark_run_failed(session: Session, run_id: str, reason: str) -> None:
    run = session.get_one(TrainingRunRecord, int(run_id))
    run.status, run.reason, run.finished_at = "failed", reason, now()


def load_training_data(session: Session) -> tuple[list[Case], Classifier | None]:
    """Return the cases, and the classifier to build on if the store lacks what the shipped one learnt from."""
    base = None if includes_shipped_cases(session) else shipped_classifier()
    return load_reviewed_cases(session, beyond_shipped=base is not None), base


def _describe(session: Session, run: TrainingRunRecord) -> TrainingRun:
    fields = {field: getattr(run, field) for field in TrainingRun.model_fields if hasattr(run, field)}
    in_hand = exists().where(
        JobRecord.kind == "train", JobRecord.subject == str(run.id), JobRecord.leased_until > now()
    )
    if run.status == "queued" and session.scalar(select(in_hand)):
        fields["status"] = "running"
    return TrainingRun.model_validate(fields | (run.outcome or {}))
