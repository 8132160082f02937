"""The dataset's rows, one for each accident, and the transaction that makes a new version of them.

Imports, taggings and reviews are the facts. `refresh` is the one place that turns them into rows, and a row is only
ever closed and followed by another, so every earlier version can be counted again.
"""

import struct
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import count
from typing import NamedTuple, TypeVar, cast

from sqlalchemy import ColumnElement, func, insert, or_, select, update
from sqlalchemy.orm import Session, defer, selectinload

from corpus.accidents import MATAD_PREFIX, MATAD_SIZE, REPORT_PREFIX, Accident, Sector, find_collection
from corpus.factors import FACTOR_IDS
from service.accidents.indexing import index_accidents
from service.store.schema import (
    ImportedRecord,
    RemovedRecord,
    ReportRecord,
    ReviewRecord,
    RowRecord,
    VersionRecord,
    decode_factor_mask,
)

Item = TypeVar("Item")
_MACHINE = struct.Struct(f"<{2 * len(FACTOR_IDS)}d")
FIRST_POSITION = 2**32  # of the machine rows stored since release 0.2.0


class AccidentRow(NamedTuple):
    title: str | None
    year: int | None
    sector: str | None
    factors: int | None
    machine: bytes | None
    not_assessed: int


class DatasetUpdate:
    """What one transaction does to the dataset: it makes one new version, or none if nothing differs."""

    def __init__(self, session: Session, reason: str) -> None:
        self.session = session
        self.reason = reason

    @cached_property
    def version(self) -> int:
        version = get_current_version(self.session) + 1
        self.session.add(VersionRecord(id=version, reason=self.reason))
        return version

    def make(self) -> int:
        """Make the version even if no row changes."""
        return self.version

    def refresh(self, accident_ids: Iterable[str]) -> None:
        """Make these accidents' rows, and the search index, agree with what is now known of them."""
        for batch in split_into_batches(list(dict.fromkeys(accident_ids))):
            wanted, current = _derive_rows(self.session, batch), load_current_rows(self.session, batch)
            changed = [accident for accident in batch if wanted.get(accident) != current.get(accident)]
            if ended := [accident for accident in changed if accident in current]:
                records = update(RowRecord).where(RowRecord.accident.in_(ended), _is_current())
                self.session.execute(records.values(end_version=self.version))
            if begun := [accident for accident in changed if accident in wanted]:
                self._insert({key: wanted[key] for key in begun})
            index_accidents(self.session, batch, counted=wanted)

    def _insert(self, rows: dict[str, AccidentRow]) -> None:
        positions = _assign_positions(self.session, {key: row.machine for key, row in rows.items() if row.machine})
        records = [
            {"accident": key, "collection": find_collection(key), "position": positions.get(key), **row._asdict()}
            for key, row in rows.items()
        ]
        self.session.connection().execute(insert(RowRecord).values(first_version=self.version), records)


def get_current_version(session: Session) -> int:
    return session.scalar(select(func.max(VersionRecord.id))) or 0


def match_version(version: int) -> ColumnElement[bool]:
    # The sums keep the database from scanning these indexes when another condition is far more selective.
    return (RowRecord.first_version + 0 <= version) & (func.coalesce(RowRecord.end_version, version + 1) > version)


def load_current_rows(session: Session, accident_ids: Sequence[str]) -> dict[str, AccidentRow]:
    columns = (getattr(RowRecord, field) for field in AccidentRow._fields)
    found = session.execute(
        select(RowRecord.accident, *columns).where(RowRecord.accident.in_(accident_ids), _is_current())
    )
    return {accident: AccidentRow(*values) for accident, *values in found}


def load_current_accidents(session: Session, *conditions: ColumnElement[bool]) -> list[Accident]:
    return load_accidents(session, _is_current(), *conditions)


def load_accidents(session: Session, *conditions: ColumnElement[bool]) -> list[Accident]:
    """The accidents of these rows, with their latest imported texts, in the order in which they first came."""
    first_seen = select(RowRecord.accident, func.min(RowRecord.id).label("id")).group_by(RowRecord.accident).subquery()
    texts = (ImportedRecord.description, ImportedRecord.excerpt, ImportedRecord.notes, ImportedRecord.group)
    found = session.execute(
        select(RowRecord, *texts)
        .join(first_seen, first_seen.c.accident == RowRecord.accident)
        .outerjoin(ImportedRecord, ImportedRecord.id == RowRecord.accident)
        .where(*conditions)
        .order_by(first_seen.c.id)
    )
    accidents = []
    for row, description, excerpt, notes, group in found:
        machine = _MACHINE.unpack(row.machine) if row.machine else None
        accidents.append(
            Accident(
                id=row.accident,
                title=row.title,
                year=row.year,
                sector=cast(Sector | None, row.sector),
                factors=None if row.factors is None else decode_factor_mask(row.factors),
                probabilities=machine and machine[: len(FACTOR_IDS)],
                base_rates=machine and machine[len(FACTOR_IDS) :],
                description=description or "",
                excerpt=excerpt or "",
                notes=notes or {},
                group=group,
                not_assessed=decode_factor_mask(row.not_assessed) if row.not_assessed else (),
            )
        )
    return accidents


def load_reviews(session: Session, accident_ids: Sequence[str]) -> dict[str, list[ReviewRecord]]:
    """Of the accidents' own reports, and of the attached ones that take part. Oldest first."""
    found = session.execute(
        select(ReviewRecord, ReportRecord)
        .join(ReportRecord, ReportRecord.id == ReviewRecord.report)
        .where(ReportRecord.accident.in_(accident_ids))
        .order_by(ReviewRecord.id)
    )
    reviews = defaultdict(list)
    for review, report in found:
        if not report.is_attached or (report.takes_part and review.accident == report.accident):
            reviews[report.accident].append(review)
    return dict(reviews)


def has_matad(session: Session, version: int) -> bool:
    """Until it has, the shipped counts stand for MATA-D's rows."""
    is_matad = RowRecord.accident.in_([f"{MATAD_PREFIX}{number}" for number in range(1, MATAD_SIZE + 1)])
    return session.scalar(select(RowRecord.id).where(is_matad, match_version(version)).limit(1)) is not None


def pack_machine_labels(probabilities: Iterable[float], base_rates: Iterable[float]) -> bytes:
    return _MACHINE.pack(*probabilities, *base_rates)


def split_into_batches(items: Sequence[Item], size: int = 500) -> Iterator[Sequence[Item]]:
    """Databases limit the length of an IN list."""
    return (items[start : start + size] for start in range(0, len(items), size))


def _is_current() -> ColumnElement[bool]:
    return (RowRecord.end_version + 0).is_(None)


def _assign_positions(session: Session, machine: dict[str, bytes]) -> dict[str, int]:
    """A machine row that comes back takes its old place in the sums, so that undoing a change restores every digit."""
    if not machine:
        return {}
    earlier = select(RowRecord.accident, RowRecord.machine, RowRecord.position).where(RowRecord.accident.in_(machine))
    known = {key: position for key, labels, position in session.execute(earlier) if labels == machine[key]}
    last = session.scalar(select(func.max(RowRecord.position))) or 0
    unused = count(max(last + 1, FIRST_POSITION))
    return {key: known.get(key) or next(unused) for key in machine}


def _derive_rows(session: Session, accident_ids: Sequence[str]) -> dict[str, AccidentRow]:
    imports = select(ImportedRecord).where(ImportedRecord.id.in_(accident_ids)).options(defer(ImportedRecord.excerpt))
    imported = {record.id: record for record in session.scalars(imports)}
    own_ids = [accident.removeprefix(REPORT_PREFIX) for accident in accident_ids if accident.startswith(REPORT_PREFIX)]
    reports = session.scalars(
        select(ReportRecord)
        .where(or_(ReportRecord.accident.in_(accident_ids), ReportRecord.id.in_(own_ids)))
        .options(selectinload(ReportRecord.reviews))
        .order_by(ReportRecord.uploaded_at)
    ).all()
    own = {report.own_accident: report for report in reports if report.is_read}
    attached = defaultdict(list)
    for report in reports:
        if report.is_attached and report.takes_part:
            attached[report.accident].append(report)
    rows = {key: _derive_row(key, own.get(key), imported.get(key), attached[key]) for key in accident_ids}
    removed = set(session.scalars(select(RemovedRecord.accident).where(RemovedRecord.accident.in_(accident_ids))))
    return {accident: row for accident, row in rows.items() if row and accident not in removed}


def _derive_row(
    accident: str, own: ReportRecord | None, imported: ImportedRecord | None, attached: list[ReportRecord]
) -> AccidentRow | None:
    """An accident comes from its own report or from a table. Attached reports never make one."""
    source = own or imported
    if source is None or (own and (own.is_attached or not own.takes_part)):
        return None

    # A review from before a report was attached was not about this accident.
    histories = [[review for review in report.reviews if review.accident == accident] for report in attached]
    histories.append(own.reviews if own else [])
    labels = [(each[-1].created_at, each[-1].factors, each[-1].not_assessed) for each in histories if each]
    if imported and imported.factors is not None:
        labels.append((imported.labelled_at, imported.factors, imported.not_assessed))
    # On each factor, the latest person who assessed it wins.
    factors, not_assessed = None, 0
    for _, present, skipped in sorted(labels):
        not_assessed = skipped if factors is None else skipped & not_assessed
        factors = present | ((factors or 0) & skipped)

    described: list[ReportRecord | ImportedRecord] = [source, *([imported] if imported else []), *attached]
    return AccidentRow(
        title=next((record.title for record in described if record.title), None),
        year=next((record.year for record in described if record.year), None),
        sector=next((record.sector for record in described if record.sector), None),
        factors=factors,
        machine=source.machine if factors is None else None,
        not_assessed=not_assessed,
    )
