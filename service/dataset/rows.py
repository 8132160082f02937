"""The dataset's rows, one for each accident, and the transaction that makes a new version of them.

Imports, taggings and reviews are the facts. `refresh` is the one place that turns them into rows, and a row is only
ever closed and followed by another, so every earlier version can be counted again.
"""

import struct
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple, TypeVar, cast

from sqlalchemy import ColumnElement, func, insert, or_, select, update
from sqlalchemy.orm import Session, defer, selectinload

from corpus.accidents import REPORT_PREFIX, Accident, Sector
from corpus.factors import FACTOR_IDS
from service.store.schema import ImportedRecord, ReportRecord, RowRecord, VersionRecord, decode_factor_mask

Item = TypeVar("Item")
_MACHINE = struct.Struct(f"<{2 * len(FACTOR_IDS)}d")


class AccidentRow(NamedTuple):
    title: str | None
    year: int | None
    sector: str | None
    factors: int | None
    machine: bytes | None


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

    def refresh(self, accident_ids: Iterable[str]) -> None:
        """Make these accidents' rows agree with what is now known of them."""
        for batch in split_into_batches(list(dict.fromkeys(accident_ids))):
            wanted, current = _derive_rows(self.session, batch), load_current_rows(self.session, batch)
            changed = [accident for accident in batch if wanted.get(accident) != current.get(accident)]
            if ended := [accident for accident in changed if accident in current]:
                records = update(RowRecord).where(RowRecord.accident.in_(ended), _is_current())
                self.session.execute(records.values(end_version=self.version))
            if begun := [accident for accident in changed if accident in wanted]:
                rows = [{"accident": key, "first_version": self.version, **wanted[key]._asdict()} for key in begun]
                self.session.connection().execute(insert(RowRecord), rows)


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
    """The counted accidents, with their imported texts, in the order in which they first came."""
    first_seen = select(RowRecord.accident, func.min(RowRecord.id).label("id")).group_by(RowRecord.accident).subquery()
    texts = (ImportedRecord.description, ImportedRecord.excerpt, ImportedRecord.notes, ImportedRecord.group)
    found = session.execute(
        select(RowRecord, *texts)
        .join(first_seen, first_seen.c.accident == RowRecord.accident)
        .outerjoin(ImportedRecord, ImportedRecord.id == RowRecord.accident)
        .where(_is_current(), *conditions)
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
            )
        )
    return accidents


def pack_machine_labels(probabilities: Iterable[float], base_rates: Iterable[float]) -> bytes:
    return _MACHINE.pack(*probabilities, *base_rates)


def split_into_batches(items: Sequence[Item], size: int = 500) -> Iterator[Sequence[Item]]:
    """Databases limit the length of an IN list."""
    return (items[start : start + size] for start in range(0, len(items), size))


def _is_current() -> ColumnElement[bool]:
    return (RowRecord.end_version + 0).is_(None)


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
    return {accident: row for accident, row in rows.items() if row}


def _derive_row(
    accident: str, own: ReportRecord | None, imported: ImportedRecord | None, attached: list[ReportRecord]
) -> AccidentRow | None:
    """An accident comes from its own report or from a table. Attached reports never make one."""
    source = own or imported
    if source is None or (own and (own.is_attached or not own.takes_part)):
        return None

    # The latest word of a person wins. A review from before a report was attached was not about this accident.
    reviews = [review for report in attached for review in report.reviews if review.accident == accident]
    labels = [(review.created_at, review.factors) for review in reviews + (own.reviews if own else [])]
    if imported and imported.factors is not None:
        labels.append((imported.labelled_at, imported.factors))
    factors = max(labels)[1] if labels else None

    described: list[ReportRecord | ImportedRecord] = [source, *([imported] if imported else []), *attached]
    return AccidentRow(
        title=next((record.title for record in described if record.title), None),
        year=next((record.year for record in described if record.year), None),
        sector=next((record.sector for record in described if record.sector), None),
        factors=factors,
        machine=source.machine if factors is None else None,
    )
