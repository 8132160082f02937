"""Training runs: retrain from reviewed labels, and adopt the result only if it is no worse."""

import hashlib
import io
from collections.abc import Callable
from dataclasses import asdict
from datetime import datetime
from typing import Literal

from pydantic import BaseModel, Field
from sqlalchemy import exists, select
from sqlalchemy.orm import Session

from classifier.model import shipped_classifier
from classifier.results import Evaluation, Scores, TrainingData, Verdict
from corpus.accidents import MATAD_PREFIX, Sector
from corpus.errors import NeedsData, NotFound
from service.app import App
from service.dataset.rows import get_current_version
from service.jobs.queue import Job, enqueue_job
from service.store.clock import now
from service.store.files import put_file
from service.store.schema import JobRecord, TrainingRunRecord
from service.training.cases import includes_shipped_cases, load_reviewed_cases
from service.training.classifiers import get_active_classifier, get_adopted_run, make_classifier_key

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


def retrain(app: App, job: Job) -> None:
    from classifier.adoption import judge
    from classifier.cards import training_data
    from classifier.training import train

    with app.store.read() as session:
        force, version = session.get_one(TrainingRunRecord, int(job.subject)).force, get_current_version(session)
        running, running_run = get_active_classifier(session), get_adopted_run(session)
        base = None if includes_shipped_cases(session) else shipped_classifier()
        cases = load_reviewed_cases(session, beyond_shipped=base is not None)
        learnt = set(running_run.report_accidents or ()) if running_run else set()
        earlier = (
            select(TrainingRunRecord.digest)
            .where(TrainingRunRecord.digest.is_not(None))
            .order_by(TrainingRunRecord.id.desc())
        )
        last_digest = session.scalar(earlier.limit(1))
    digest = hashlib.sha256(repr(cases).encode()).hexdigest()
    if force and not cases:
        raise NeedsData(NOTHING_REVIEWED)

    verdict = candidate = None
    if not cases:
        status, reason = "skipped", NOTHING_REVIEWED
    elif digest == last_digest and not force:
        status, reason = "skipped", "nothing has been reviewed or imported since the last run"
    else:
        # Every classifier has learnt from MATA-D, so only other accidents can test the running one fairly.
        new_ids = {case.id for case in cases if not case.id.startswith(MATAD_PREFIX)} - learnt
        verdict = judge(running, cases, new_ids, base)
        candidate = train(cases, base) if verdict.adopt or force else None
        status = "adopted" if candidate else "kept"
        reason = verdict.reason if verdict.adopt or not force else f"forced, although {verdict.reason}"

    with app.store.write() as session:
        job.finish(session)
        run = session.get_one(TrainingRunRecord, int(job.subject))
        if candidate and not force and get_active_classifier(session).id != running.id:
            candidate, status, reason = None, "kept", "the classifier was rolled back meanwhile; train again"
            digest = ""
        run.status, run.reason, run.finished_at, run.dataset_version = status, reason, now(), version
        run.digest = digest
        run.outcome = {
            "data": asdict(training_data(cases, base.id if base else None)),
            "scores": asdict(candidate.card.scores) if candidate and candidate.card.scores else None,
            "verdict": asdict(verdict) if verdict else None,
        }
        if candidate:
            run.classifier, run.report_accidents = candidate.id, [case.id for case in cases if case.texts]
            put_file(session, make_classifier_key(candidate.id), io.BytesIO(candidate.content))
            enqueue_job(session, "retag")


def mark_run_failed(session: Session, run_id: str, reason: str) -> None:
    run = session.get_one(TrainingRunRecord, int(run_id))
    run.status, run.reason, run.finished_at = "failed", reason, now()


def evaluate_classifier(app: App, sector: Sector | None, progress: Callable[[int, int], None]) -> Evaluation:
    from classifier.evaluation import evaluate

    with app.store.read() as session:
        cases = load_reviewed_cases(session)
    return evaluate(cases, sector, progress)


def _describe(session: Session, run: TrainingRunRecord) -> TrainingRun:
    fields = {field: getattr(run, field) for field in TrainingRun.model_fields if hasattr(run, field)}
    in_hand = exists().where(
        JobRecord.kind == "train", JobRecord.subject == str(run.id), JobRecord.leased_until > now()
    )
    if run.status == "queued" and session.scalar(select(in_hand)):
        fields["status"] = "running"
    return TrainingRun.model_validate(fields | (run.outcome or {}))
