"""The store's tables. A change here needs a migration, and a new REVISION in `upgrade`."""

import json
import re
from collections.abc import Iterable
from datetime import UTC, datetime
from typing import Any, ClassVar

from sqlalchemy import BigInteger, DateTime, Dialect, ForeignKey, Text, TypeDecorator
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column, relationship

from corpus.accidents import REPORT_PREFIX
from corpus.factors import FACTOR_IDS, FACTOR_INDEX
from service.store.clock import now

_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


def encode_factor_mask(factors: Iterable[str]) -> int:
    """A set of factors is stored as one integer, with bit i for factor i. A test guards the order of the factors."""
    return sum(1 << FACTOR_INDEX[factor] for factor in set(factors))


def decode_factor_mask(mask: int) -> tuple[str, ...]:
    return tuple(factor for bit, factor in enumerate(FACTOR_IDS) if mask >> bit & 1)


class _SafeText(TypeDecorator[str]):
    """PostgreSQL refuses NUL, and no driver takes half a surrogate pair, even in a search."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: str | None, dialect: Dialect) -> str | None:
        return value and _UNSTORABLE.sub("\ufffd", value)


class _JsonText(TypeDecorator[Any]):
    """As text, since PostgreSQL's own type refuses values that SQLite takes, such as a score that is NaN."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: Any, dialect: Dialect) -> str | None:
        return None if value is None else json.dumps(value, separators=(",", ":"))

    def process_result_value(self, value: str | None, dialect: Dialect) -> Any:
        return None if value is None else json.loads(value)


class _UtcDateTime(TypeDecorator[datetime]):
    """SQLite keeps no time zone, so both databases hold plain UTC."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC).replace(tzinfo=None)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.replace(tzinfo=UTC)


class Record(DeclarativeBase):
    type_annotation_map: ClassVar[dict[Any, Any]] = {
        str: _SafeText,
        datetime: _UtcDateTime,
        dict[str, Any]: _JsonText,
        list[Any]: _JsonText,
    }


class VersionRecord(Record):
    """A dataset version. Version 0, the new install, has no record."""

    __tablename__ = "versions"
    id: Mapped[int] = mapped_column(primary_key=True)
    created_at: Mapped[datetime] = mapped_column(default=now)
    reason: Mapped[str]


class RowRecord(Record):
    """An accident as it was counted from `first_version` up to, and not in, `end_version`."""

    __tablename__ = "accident_rows"
    id: Mapped[int] = mapped_column(primary_key=True)
    accident: Mapped[str] = mapped_column(index=True)
    first_version: Mapped[int] = mapped_column(index=True)
    end_version: Mapped[int | None] = mapped_column(index=True)
    title: Mapped[str | None]
    year: Mapped[int | None]
    sector: Mapped[str | None]
    factors: Mapped[int | None] = mapped_column(BigInteger)  # of a reviewed row
    machine: Mapped[bytes | None]  # of a machine row: 53 probabilities and 53 base rates, as little-endian doubles
    not_assessed: Mapped[int] = mapped_column(BigInteger, server_default="0", default=0)  # a mask, like `factors`
    collection: Mapped[str] = mapped_column(server_default="", index=True)  # follows from the accident's id
    position: Mapped[int | None] = mapped_column(BigInteger, index=True)  # of a machine row, in the order of summing


class ImportedRecord(Record):
    """An accident as the last imported table gave it."""

    __tablename__ = "imported_accidents"
    id: Mapped[str] = mapped_column(primary_key=True)
    title: Mapped[str | None]
    year: Mapped[int | None]
    sector: Mapped[str | None]
    factors: Mapped[int | None] = mapped_column(BigInteger)
    machine: Mapped[bytes | None]
    labelled_at: Mapped[datetime]  # when an import last changed the labels
    description: Mapped[str]
    excerpt: Mapped[str]
    notes: Mapped[dict[str, Any]]
    group: Mapped[str | None] = mapped_column("report_group")
    not_assessed: Mapped[int] = mapped_column(BigInteger, server_default="0", default=0)
    assumed_absent: Mapped[int] = mapped_column(BigInteger, server_default="0", default=0)  # for want of a column


class CollectionRecord(Record):
    """A collection's settings. One without a record has the defaults."""

    __tablename__ = "collections"
    name: Mapped[str] = mapped_column(primary_key=True)
    training: Mapped[bool]


class RemovedRecord(Record):
    """An accident that has no row because its collection was removed. All else about it is kept."""

    __tablename__ = "removed_accidents"
    accident: Mapped[str] = mapped_column(primary_key=True)
    collection: Mapped[str]


class ReportRecord(Record):
    __tablename__ = "reports"
    id: Mapped[str] = mapped_column(primary_key=True)  # the start of the file's SHA-256
    filename: Mapped[str]
    uploaded_at: Mapped[datetime] = mapped_column(default=now, index=True)
    uploaded_by: Mapped[str]
    status: Mapped[str] = mapped_column(index=True)
    error: Mapped[str | None]
    password: Mapped[str | None]  # until the file has been read
    ocr: Mapped[bool]
    selection: Mapped[dict[str, Any]]

    title: Mapped[str | None]
    year: Mapped[int | None]
    sector: Mapped[str | None]
    accident: Mapped[str] = mapped_column(index=True)
    duplicate_of: Mapped[str | None]
    distinct: Mapped[bool] = mapped_column("is_distinct", default=False)
    withdrawn: Mapped[bool] = mapped_column(default=False)

    # Of a report that came as a row of a spreadsheet.
    row_id: Mapped[str | None] = mapped_column(index=True)  # the spreadsheet's own id for it
    text_digest: Mapped[str | None] = mapped_column(index=True)  # stands in for the fingerprint

    # Known once the file has been read.
    format: Mapped[str | None]
    pages: Mapped[int | None]
    suggested_year: Mapped[int | None]
    fingerprint: Mapped[bytes | None] = mapped_column(deferred=True)
    classifier: Mapped[str | None]  # of the latest tagging
    machine: Mapped[bytes | None]  # of the latest tagging
    factors: Mapped[int | None] = mapped_column(BigInteger)  # of the latest review, or else of the latest tagging

    reviews: Mapped[list["ReviewRecord"]] = relationship(order_by="ReviewRecord.id")
    codings: Mapped[list["CodingRecord"]] = relationship(order_by="CodingRecord.id")

    @property
    def own_accident(self) -> str:
        return REPORT_PREFIX + self.id

    @property
    def is_attached(self) -> bool:
        return self.accident != self.own_accident

    @property
    def is_read(self) -> bool:
        return self.status in ("tagged", "reviewed")

    @property
    def takes_part(self) -> bool:
        """Whether it may give its accident labels and training text."""
        return self.is_read and not self.withdrawn and self.duplicate_of is None


class ChunkRecord(Record):
    """A piece of an uploaded file or of a classifier. In the database, they need no shared folder."""

    __tablename__ = "file_chunks"
    file: Mapped[str] = mapped_column(primary_key=True)
    position: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    data: Mapped[bytes]


class DocumentRecord(Record):
    __tablename__ = "documents"
    report: Mapped[str] = mapped_column(ForeignKey("reports.id"), primary_key=True)
    content: Mapped[bytes]  # the Document as JSON, compressed with zlib
    search_text: Mapped[str] = mapped_column(deferred=True)


class TaggingRecord(Record):
    """A classifier's answer for a report. Never changed."""

    __tablename__ = "taggings"
    id: Mapped[int] = mapped_column(primary_key=True)
    report: Mapped[str] = mapped_column(ForeignKey("reports.id"), index=True)
    created_at: Mapped[datetime] = mapped_column(default=now)
    classifier: Mapped[str]
    result: Mapped[dict[str, Any]] = mapped_column(deferred=True)


class ReviewRecord(Record):
    """A person's factors for a report. Never changed."""

    __tablename__ = "reviews"
    id: Mapped[int] = mapped_column(primary_key=True)
    report: Mapped[str] = mapped_column(ForeignKey("reports.id"), index=True)
    accident: Mapped[str]  # that the report belonged to at the time
    created_at: Mapped[datetime] = mapped_column(default=now)
    reviewer: Mapped[str]
    factors: Mapped[int] = mapped_column(BigInteger)
    not_assessed: Mapped[int] = mapped_column(BigInteger, server_default="0", default=0)
    passages: Mapped[list[Any]]
    factor_notes: Mapped[dict[str, Any]] = mapped_column(server_default="{}", default=dict)
    note: Mapped[str]


class CodingRecord(Record):
    """An independent review, which counts in no table. The next review of the report settles it. Never changed."""

    __tablename__ = "codings"
    id: Mapped[int] = mapped_column(primary_key=True)
    report: Mapped[str] = mapped_column(ForeignKey("reports.id"), index=True)
    revision: Mapped[int]  # how many reviews the report had at the time
    created_at: Mapped[datetime] = mapped_column(default=now)
    reviewer: Mapped[str]
    factors: Mapped[int] = mapped_column(BigInteger)
    not_assessed: Mapped[int] = mapped_column(BigInteger)
    passages: Mapped[list[Any]]
    factor_notes: Mapped[dict[str, Any]]
    note: Mapped[str]
    machine_factors: Mapped[int] = mapped_column(BigInteger)  # the tags at the time, before any training on this report
    saw_machine: Mapped[bool]


class NetworkRecord(Record):
    """An analyst's network from `version` on. No definition means that it was removed."""

    __tablename__ = "networks"
    id: Mapped[str] = mapped_column(primary_key=True)
    version: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    definition: Mapped[str | None]


class AssessmentRecord(Record):
    """One revision of a saved worksheet, with the answer that it had then. Never changed."""

    __tablename__ = "assessments"
    id: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    revision: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    saved_at: Mapped[datetime] = mapped_column(default=now)
    saved_by: Mapped[str]
    author: Mapped[str]
    note: Mapped[str]
    title: Mapped[str | None]
    method: Mapped[str]
    summary: Mapped[str]
    dataset_version: Mapped[int]
    report: Mapped[str | None]  # whose passages stand beside the ratings
    worksheet: Mapped[str] = mapped_column(deferred=True)
    answer: Mapped[dict[str, Any] | None] = mapped_column(deferred=True)  # None for an unfinished draft


class TrainingRunRecord(Record):
    """A training run. The last one that was adopted, and not rolled back, gives the running classifier."""

    __tablename__ = "training_runs"
    id: Mapped[int] = mapped_column(primary_key=True)
    created_at: Mapped[datetime] = mapped_column(default=now)
    started_by: Mapped[str]
    scheduled_for: Mapped[datetime | None] = mapped_column(unique=True)
    force: Mapped[bool]
    status: Mapped[str]
    reason: Mapped[str | None]
    finished_at: Mapped[datetime | None]
    dataset_version: Mapped[int | None]
    digest: Mapped[str | None]  # of the training data, to skip a run that would repeat this one
    classifier: Mapped[str | None]
    report_accidents: Mapped[list[Any] | None] = mapped_column(deferred=True)  # whose reports it learnt from
    outcome: Mapped[dict[str, Any] | None]


class JobRecord(Record):
    """Unfinished work. The transaction that stores a job's result deletes it."""

    __tablename__ = "jobs"
    id: Mapped[str] = mapped_column(primary_key=True)
    kind: Mapped[str]
    subject: Mapped[str]
    created_at: Mapped[datetime] = mapped_column(default=now, index=True)
    attempts: Mapped[int] = mapped_column(default=0)
    holder: Mapped[str | None]
    leased_until: Mapped[datetime | None]
    pages_done: Mapped[int | None]
    pages: Mapped[int | None]


class WorkerRecord(Record):
    __tablename__ = "workers"
    id: Mapped[str] = mapped_column(primary_key=True)
    seen_at: Mapped[datetime]
    stuck: Mapped[bool | None]


class TokenRecord(Record):
    __tablename__ = "tokens"
    digest: Mapped[str] = mapped_column(primary_key=True)
    name: Mapped[str]
    role: Mapped[str]
    created_at: Mapped[datetime] = mapped_column(default=now)
    revoked_at: Mapped[datetime | None]
