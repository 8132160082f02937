"""The jobs that read and tag a stored report, and tag it again when the classifier changes."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from pydantic import TypeAdapter
from sqlalchemy import Select, Text, bindparam, insert, select
from sqlalchemy.orm import Session

from classifier.results import Tagging
from corpus.document import Document, ReportSelection
from corpus.duplicates import compute_fingerprint
from corpus.errors import InvalidInput, NeedsOcr
from corpus.input_checks import make_one_line
from corpus.reading.extraction import ProgressCallback
from corpus.reading.reader import ReadOptions, read_report
from service.app import App
from service.dataset.rows import DatasetUpdate, pack_machine_labels
from service.jobs.queue import Job, enqueue_job
from service.reports.duplicates import find_last_import, get_imported_accidents, settle_duplicate
from service.scratch import make_scratch_folder
from service.store.files import delete_file, get_document, get_file, pack_document
from service.store.schema import ReportRecord, TaggingRecord, encode_factor_mask
from service.training.classifiers import get_active_classifier, get_tagger
from service.training.tagger import load_tagger

# A batch ends at either, so that new uploads get their turn between batches.
RETAG_BATCH, RETAG_CHARACTERS = 250, 4_000_000

_SELECTION = TypeAdapter(ReportSelection)
_TAGGING = TypeAdapter(Tagging)


def read_and_tag(app: App, job: Job, progress: ProgressCallback | None) -> None:
    """A `read` job reads the text layer, and leaves any scanned pages to an `ocr` job, which reads all of it."""

    def note_progress(done: int, pages: int) -> None:
        job.pages_done, job.pages = done, pages
        if progress:
            progress(done, pages)

    with app.store.read() as session:
        report = session.get_one(ReportRecord, job.subject)
    selection, document = get_selection(report), None
    skips_scans = job.kind == "read" and report.ocr and not report.is_read
    options = ReadOptions(report.password, report.ocr, "all" if skips_scans else "none")
    try:
        with open_stored_file(app, report.id) as path:
            document = read_report(path, options, app.settings.limits, note_progress)
        tagging = load_tagger(app).tag(document.spans(selection))
    except InvalidInput as error:
        if not (isinstance(error, NeedsOcr) or (document and document.skipped_pages)):
            raise
        with app.store.write() as session:
            job.finish(session)
            enqueue_job(session, "ocr", report.id)
    else:
        _store_reading(app, job, document, selection, tagging)


def _store_reading(app: App, job: Job, document: Document, selection: ReportSelection, tagging: Tagging) -> None:
    packed, marks = pack_document(job.subject, document), compute_fingerprint(document)
    with app.store.read() as session:
        imported, accidents = find_last_import(session), get_imported_accidents(app, session)
    match = accidents.index.match(document)

    with app.store.write() as session:
        job.finish(session)
        report = session.get_one(ReportRecord, job.subject)
        if get_selection(report) != selection:  # other pages were chosen while OCR ran
            tagging = get_tagger(app, session).tag(document.spans(get_selection(report)))
        if document.skipped_pages:
            enqueue_job(session, "ocr", report.id)
        else:
            report.password = None
        touched = [report.accident, report.own_accident]
        # Looked for under the writers' lock, so that of two copies read at once only one counts.
        if report.fingerprint != marks:
            report.fingerprint = marks
            touched += settle_duplicate(session, report, match)
        report.status = report.status if report.is_read else "tagged"
        report.format, report.pages, report.suggested_year = document.format, len(document.pages), document.year
        report.title = report.title or make_one_line(document.title or "") or None
        session.merge(packed)
        record_tagging(session, report, tagging)
        DatasetUpdate(session, f"report {report.id} tagged").refresh(touched)
        if imported != find_last_import(session):
            enqueue_job(session, "match")


def mark_report_failed(session: Session, report_id: str, reason: str) -> None:
    report = session.get_one(ReportRecord, report_id)
    report.password = None
    if report.is_read:
        report.ocr, report.error = False, f"it keeps its tags, but could not be read again with OCR: {reason}"
    else:
        report.status, report.error = "failed", reason
        delete_file(session, report_id)


def retag_batch(app: App, job: Job) -> None:
    with app.store.read() as session:
        tagger = get_tagger(app, session)
        classifier, texts, size = tagger.classifier, {}, 0
        for report in session.scalars(_select_stale_reports(classifier.id).limit(RETAG_BATCH)).all():
            texts[report.id] = get_document(session, report.id).spans(get_selection(report))
            if (size := size + sum(len(span.text) for span in texts[report.id])) >= RETAG_CHARACTERS:
                break
    outcomes = dict(zip(texts, tagger.tag_many(list(texts.values())), strict=True))
    with app.store.write() as session:
        job.finish(session)
        reports = session.scalars(_select_stale_reports(classifier.id).where(ReportRecord.id.in_(outcomes))).all()
        # One that this classifier cannot read keeps its tags, which name the classifier that gave them.
        for report in reports:
            report.classifier = classifier.id
        record_taggings(session, [(each, found) for each in reports if isinstance(found := outcomes[each.id], Tagging)])
        DatasetUpdate(session, f"reports tagged again by {classifier.id}").refresh(
            report.accident for report in reports
        )
        if session.scalar(_select_stale_reports(get_active_classifier(session).id).limit(1)):
            enqueue_job(session, "retag")


def record_tagging(session: Session, report: ReportRecord, tagging: Tagging) -> None:
    record_taggings(session, [(report, tagging)])


def record_taggings(session: Session, taggings: Sequence[tuple[ReportRecord, Tagging]]) -> None:
    if not taggings:
        return
    active = get_active_classifier(session).id
    for report, tagging in taggings:
        report.classifier = tagging.classifier
        report.machine = pack_machine_labels(
            (f.probability for f in tagging.factors), (f.base_rate for f in tagging.factors)
        )
        if report.status == "tagged":
            report.factors = encode_factor_mask(factor.id for factor in tagging.factors if factor.present)
    records = [
        {"report": report.id, "classifier": tagging.classifier, "json": _TAGGING.dump_json(tagging).decode()}
        for report, tagging in taggings
    ]
    # Pydantic writes the JSON in a fifth of the time, which tells with thousands of rows.
    session.connection().execute(insert(TaggingRecord).values(result=bindparam("json", type_=Text)), records)
    # Tagging is slow, so it is done outside this transaction, and the classifier may have changed meanwhile.
    if any(report.status == "tagged" and report.classifier != active for report, _ in taggings):
        enqueue_job(session, "retag")


def get_selection(report: ReportRecord) -> ReportSelection:
    return _SELECTION.validate_python(report.selection)


@contextmanager
def open_stored_file(app: App, report_id: str) -> Iterator[Path]:
    with make_scratch_folder() as folder:
        with (folder / "report").open("wb") as file, app.store.read() as session:
            get_file(session, report_id, file)
        yield folder / "report"


def _select_stale_reports(classifier_id: str) -> Select[ReportRecord]:
    return select(ReportRecord).where(ReportRecord.status == "tagged", ReportRecord.classifier != classifier_id)
