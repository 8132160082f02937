"""Detection of a row that repeats a stored one. Rows are many and short, so they are looked up, not compared."""

import hashlib
import re
from collections.abc import Iterator, Sequence

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from service.store.files import get_document
from service.store.schema import ReportRecord

MIN_DISTINCTIVE_WORDS = 20  # two incidents may well both be "Slipped on the stairs."
MIN_SHARED_WORDS = 0.6  # as a share of the shorter text's

_ROW_NUMBER = re.compile(r", row \d+$")


def compute_text_digest(text: str) -> str:
    """The same whatever the case and the spacing."""
    return hashlib.sha256("".join(text.casefold().split()).encode()).hexdigest()[:16]


def is_distinctive(text: str) -> bool:
    return len(text.split(maxsplit=MIN_DISTINCTIVE_WORDS)) >= MIN_DISTINCTIVE_WORDS


def find_possible_copies(session: Session, reports: Sequence[ReportRecord]) -> set[str]:
    """The ids of those that share their text or their row's id with another report. Most do not."""
    found = set()
    for column in (ReportRecord.text_digest, ReportRecord.row_id):
        values = {report.id: getattr(report, column.key) for report in reports}
        shared = select(column).where(column.in_(set(values.values()))).group_by(column).having(func.count() > 1)
        repeated = set(session.scalars(shared))
        found |= {key for key, value in values.items() if value in repeated}
    return found


def iter_row_copies(session: Session, report: ReportRecord) -> Iterator[ReportRecord]:
    """The tagged rows with the same text, and then those of which it seems to be an edited version."""
    text = _get_text(session, report)
    others = (
        select(ReportRecord)
        .where(ReportRecord.id != report.id, ReportRecord.pages.is_not(None))
        .order_by(ReportRecord.uploaded_at, ReportRecord.id)
    )
    same_text = others.filter_by(text_digest=report.text_digest)
    if report.row_id and not is_distinctive(text):
        same_text = same_text.filter_by(row_id=None)
    yield from session.scalars(same_text).all()
    if report.row_id is None:
        return
    # Ids such as 1, 2, 3 recur from one sheet to the next, so the file and sheet, or the words, must agree too.
    for other in session.scalars(others.filter_by(row_id=report.row_id)).all():
        is_same_sheet = _ROW_NUMBER.sub("", other.filename) == _ROW_NUMBER.sub("", report.filename)
        if is_same_sheet or _share_words(text, _get_text(session, other)):
            yield other


def _get_text(session: Session, report: ReportRecord) -> str:
    return " ".join(page.text for page in get_document(session, report.id).pages)


def _share_words(*texts: str) -> bool:
    one, other = (set(re.findall(r"\w{4,}", text.casefold())) for text in texts)
    return len(one & other) >= MIN_SHARED_WORDS * max(min(len(one), len(other)), 1)
