"""Storing an imported table's accidents beside what the dataset already knows of them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from corpus.accidents import MATAD_PREFIX, REPORT_PREFIX, Accident
from corpus.tables.labels import MissingFactors
from corpus.tables.matad.excerpts import match_excerpts
from corpus.tables.reader import LabelledTable
from corpus.tables.sheets.sheet import list_briefly
from service.dataset.rows import (
    AccidentRow,
    DatasetUpdate,
    load_current_accidents,
    load_current_rows,
    load_reviews,
    pack_machine_labels,
    split_into_batches,
)
from service.store.clock import now
from service.store.schema import (
    ImportedRecord,
    RemovedRecord,
    ReportRecord,
    ReviewRecord,
    RowRecord,
    decode_factor_mask,
    encode_factor_mask,
)

DETAILS = ("title", "year", "sector")
NO_TEXTS: dict[str, Any] = {"description": "", "excerpt": "", "notes": {}, "group": None}
NOTICES = {
    "review kept": "the file has labels that a review has since replaced, so the review was kept",
    "details kept": "the file has a title, year or sector that has since been corrected, so the correction was kept",
    "review overruled": "the file's labels replace those of a review; to restore them, review the report again",
    "went back": "this export is older than the dataset, and sets labels back to what they were before",
    "still removed": "accidents of a removed collection stay out until `creamtag collection bring-back` is run",
    "came back": "accidents that were removed with their collection are counted again",
}


@dataclass
class StoredTable:
    added: list[str] = field(default_factory=list)
    updated: dict[str, list[str]] = field(default_factory=dict)  # the fields and factors that changed, by accident
    unchanged: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class _KnownAccident:
    record: ImportedRecord | None
    row: AccidentRow | None
    earlier_rows: list[AccidentRow]
    reviews: list[ReviewRecord]  # oldest first

    @property
    def follows_review(self) -> bool:
        """Whether a review is the latest word on its labels."""
        imported = self.record.labelled_at if self.record and self.record.factors is not None else None
        return bool(self.reviews) and (imported is None or self.reviews[-1].created_at > imported)


def store_table(update: DatasetUpdate, table: LabelledTable, missing: MissingFactors) -> StoredTable:
    if table.kind == "excerpts":
        stored = _store_excerpts(update.session, table)
    else:
        stored = _TableWriter(update.session, table, missing).write()
    if changed := [*stored.added, *stored.updated]:
        update.refresh(changed)
        update.make()  # new texts alone make a version too
    return stored


class _TableWriter:
    def __init__(self, session: Session, table: LabelledTable, missing: MissingFactors) -> None:
        self._session, self._table, self._moment = session, table, now()
        lacking = encode_factor_mask(table.missing)
        self._assumed_absent, self._left_open = (lacking, 0) if missing == "absent" else (0, lacking)
        self._stored = StoredTable()
        self._noticed: defaultdict[str, list[str]] = defaultdict(list)

    def write(self) -> StoredTable:
        for batch in split_into_batches(self._table.accidents):
            ids = [accident.id for accident in batch]
            known, returning = _load_known(self._session, ids), self._bring_back(ids)
            for accident in batch:
                changes = self._write_one(accident, known[accident.id])
                if accident.id in returning or not (known[accident.id].record or known[accident.id].row):
                    self._stored.added.append(accident.id)
                elif changes:
                    self._stored.updated[accident.id] = changes
                else:
                    self._stored.unchanged.append(accident.id)
            self._session.flush()
        self._stored.warnings += [f"{NOTICES[kind]}: {list_briefly(ids)}" for kind, ids in self._noticed.items()]
        return self._stored

    def _bring_back(self, ids: list[str]) -> set[str]:
        """A table is imported again on purpose. An export may be older than the removal."""
        removed = sorted(self._session.scalars(select(RemovedRecord.accident).where(RemovedRecord.accident.in_(ids))))
        if removed:
            self._noticed["still removed" if self._table.is_export else "came back"] += removed
        if self._table.is_export or not removed:
            return set()
        self._session.execute(delete(RemovedRecord).where(RemovedRecord.accident.in_(removed)))
        return set(removed)

    def _write_one(self, accident: Accident, known: _KnownAccident) -> list[str]:
        """Gives the names of the fields and factors that changed."""
        record, row = known.record, known.row
        # An export of this very store repeats rows that came from reports, and has nothing to add to them.
        before = vars(record) if record else (row._asdict() | NO_TEXTS if row else {})
        fields = self._choose_fields(accident, known)
        changes = {name: value for name, value in fields.items() if name not in before or before[name] != value}
        names = sorted(changes)
        if accident.factors is None:
            machine = pack_machine_labels(accident.probabilities or (), accident.base_rates or ())
            # A machine row never replaces a person's labels.
            if before.get("factors") is None and before.get("machine") != machine:
                changes["machine"] = machine
                names.append("probabilities")
        elif labels := self._choose_labels(accident, known):
            factors, not_assessed = labels
            old = row or record
            if old and old.factors is not None:
                names += decode_factor_mask((factors ^ old.factors) | (not_assessed ^ old.not_assessed)) or ["labels"]
            else:
                names.append("labels")
            changes |= {"factors": factors, "not_assessed": not_assessed, "machine": None, "labelled_at": self._moment}
        if not changes and record is None:
            return []
        if record is None:
            record = ImportedRecord(id=accident.id, labelled_at=self._moment, assumed_absent=0, **NO_TEXTS)
            self._session.add(record)
        for name, value in changes.items():
            setattr(record, name, value)
        if "factors" in changes or not self._table.is_export:
            record.assumed_absent = self._assumed_absent
        if row and accident.id.startswith(REPORT_PREFIX):
            report = self._session.get(ReportRecord, accident.id.removeprefix(REPORT_PREFIX))
            for name in changes.keys() & DETAILS if report else ():
                setattr(report, name, changes[name])
        return names

    def _choose_fields(self, accident: Accident, known: _KnownAccident) -> dict[str, Any]:
        """Only what the file has, so that importing it again blanks nothing else."""
        fields = {name: getattr(accident, name) for name in self._table.columns}
        if not (self._table.is_export and known.row):
            return fields
        # An export shows what reports and reviews have added, which is not for the imported record to hold.
        same = [name for name in DETAILS if name in fields and fields[name] == getattr(known.row, name)]
        stale = [
            name
            for name in (fields.keys() & DETAILS).difference(same)
            if (known.reviews or accident.id.startswith(REPORT_PREFIX))
            and any(getattr(row, name) == fields[name] for row in known.earlier_rows)
        ]
        if stale:
            self._noticed["details kept"].append(accident.id)
        if "notes" in fields and known.reviews:
            reviewed = {pair for review in known.reviews for pair in review.factor_notes.items()}
            own = known.record.notes if known.record else {}
            notes = {
                factor: own.get(factor) if (factor, note) in reviewed else note
                for factor, note in accident.notes.items()
            }
            fields["notes"] = {factor: note for factor, note in notes.items() if note is not None}
        return {name: value for name, value in fields.items() if name not in same + stale}

    def _choose_labels(self, accident: Accident, known: _KnownAccident) -> tuple[int, int] | None:
        """The masks of the factors present and not assessed, or None if the stored labels stand."""
        record, row = known.record, known.row
        given = encode_factor_mask(accident.factors or ()), encode_factor_mask(accident.not_assessed)
        labels = self._fill_open_factors(given, row if row and (known.follows_review or not record) else record, known)
        is_counted = row is not None and labels == (row.factors, row.not_assessed)
        if is_counted and (self._table.is_export or not record):
            return None
        if record and self._fill_open_factors(given, record, known) == (record.factors, record.not_assessed):
            if self._table.is_export and known.follows_review:
                self._noticed["review kept"].append(accident.id)
            return None
        earlier = {(each.factors, each.not_assessed) for each in known.earlier_rows}
        earlier |= {(each.factors, each.not_assessed) for each in known.reviews}
        if known.follows_review and not is_counted:
            self._noticed["review kept" if labels in earlier else "review overruled"].append(accident.id)
            return None if labels in earlier else labels
        if self._table.is_export and labels in earlier:
            self._noticed["went back"].append(accident.id)
        return labels

    def _fill_open_factors(
        self, labels: tuple[int, int], old: AccidentRow | ImportedRecord | None, known: _KnownAccident
    ) -> tuple[int, int]:
        """A factor that this table did not assess keeps its label, unless that was absent only for want of a column."""
        if old is None or old.factors is None:
            return labels
        assumed = known.record.assumed_absent if known.record and old is known.record else 0
        kept = self._left_open & ~old.not_assessed & ~assumed
        return labels[0] | (old.factors & kept), labels[1] & ~kept


def _load_known(session: Session, ids: Sequence[str]) -> dict[str, _KnownAccident]:
    records = {each.id: each for each in session.scalars(select(ImportedRecord).where(ImportedRecord.id.in_(ids)))}
    rows, reviews, earlier = load_current_rows(session, ids), load_reviews(session, ids), defaultdict(list)
    columns = (getattr(RowRecord, name) for name in AccidentRow._fields)
    closed = select(RowRecord.accident, *columns).where(RowRecord.accident.in_(ids), RowRecord.end_version + 0 > 0)
    for key, *values in session.execute(closed):
        earlier[key].append(AccidentRow(*values))
    return {key: _KnownAccident(records.get(key), rows.get(key), earlier[key], reviews.get(key, [])) for key in ids}


def _store_excerpts(session: Session, table: LabelledTable) -> StoredTable:
    matad, stored = load_current_accidents(session, RowRecord.accident.startswith(MATAD_PREFIX)), StoredTable()
    for key, excerpt in match_excerpts(table.excerpts, matad).items():
        record = session.get_one(ImportedRecord, key)
        if record.excerpt == excerpt:
            stored.unchanged.append(key)
        elif record.excerpt:
            stored.updated[key] = ["excerpt"]
        else:
            stored.added.append(key)
        record.excerpt = excerpt
    return stored
