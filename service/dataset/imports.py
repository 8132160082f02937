"""Import of labelled tables into the dataset, all or nothing, and export of the dataset."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, Field
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from corpus.accidents import MATAD_PREFIX, MATAD_SIZE, REPORT_PREFIX, Accident
from corpus.input_checks import make_one_line
from corpus.tables.matad.excerpts import match_excerpts
from corpus.tables.reader import LabelledTable, read_table
from corpus.tables.writer import write_table
from service.app import App
from service.dataset.rows import (
    AccidentRow,
    DatasetUpdate,
    get_current_version,
    load_current_accidents,
    load_current_rows,
    pack_machine_labels,
    split_into_batches,
)
from service.fields import ReportDetails
from service.jobs.queue import enqueue_job
from service.jobs.runner import complete_jobs
from service.reports.duplicates import IMPORT_REASON
from service.store.clock import now
from service.store.schema import ImportedRecord, ReportRecord, RowRecord, encode_factor_mask

TableFormat = Literal["csv", "xlsx"]
Outcome = Literal["added", "updated", "unchanged"]

_NO_TEXTS: dict[str, Any] = {"description": "", "excerpt": "", "notes": {}, "group": None}


class ImportedFile(BaseModel):
    filename: str
    kind: Literal["mata-d", "excerpts", "table"]
    added: int
    updated: int
    unchanged: int
    warnings: list[str]


class ImportResult(BaseModel):
    dataset_version: int = Field(description="The same as before if nothing changed")
    files: list[ImportedFile]
    warnings: list[str]


def import_tables(app: App, files: Sequence[tuple[Path, str]]) -> ImportResult:
    """`files` are paths with the user's names for them."""
    named = [(path, make_one_line(name)[-300:] or "table") for path, name in files]
    tables = [(name, read_table(path, name, app.settings.limits)) for path, name in named]
    tables.sort(key=lambda entry: entry[1].kind == "excerpts")  # they need their accidents
    with app.store.write() as session:
        change = DatasetUpdate(session, IMPORT_REASON + ", ".join(name for name, _ in tables)[:300])
        results = []
        for name, table in tables:
            outcomes = _store_excerpts(session, table) if table.kind == "excerpts" else _store(session, table)
            if changed := [accident for accident, outcome in outcomes.items() if outcome != "unchanged"]:
                change.refresh(changed)
                change.make()  # new texts alone make a version too
                enqueue_job(session, "match")
            counts = Counter(outcomes.values())
            results.append(
                ImportedFile(
                    filename=name,
                    kind=table.kind,
                    added=counts["added"],
                    updated=counts["updated"],
                    unchanged=counts["unchanged"],
                    warnings=list(table.warnings),
                )
            )
        warnings = _collect_matad_warnings(session)
    complete_jobs(app, "match")
    with app.store.read() as session:
        return ImportResult(dataset_version=get_current_version(session), files=results, warnings=warnings)


def export_dataset(app: App, table_format: TableFormat) -> tuple[bytes, int]:
    """The file, and the dataset version that it holds."""
    with app.store.read() as session:
        accidents, version = load_current_accidents(session), get_current_version(session)
    return write_table(accidents, table_format), version


def _store(session: Session, table: LabelledTable) -> dict[str, Outcome]:
    outcomes: dict[str, Outcome] = {}
    moment = now()
    for batch in split_into_batches(table.accidents):
        ids = [accident.id for accident in batch]
        stored = {
            record.id: record for record in session.scalars(select(ImportedRecord).where(ImportedRecord.id.in_(ids)))
        }
        rows = load_current_rows(session, ids)
        for accident in batch:
            values = _pick_values(accident, table.columns)
            outcomes[accident.id] = _store_one(
                session, accident.id, values, stored.get(accident.id), rows.get(accident.id), moment
            )
        session.flush()
    return outcomes


def _pick_values(accident: Accident, columns: frozenset[str]) -> dict[str, Any]:
    """Only what the file has, so that importing it again blanks nothing else."""
    values = {field: getattr(accident, field) for field in columns}
    if accident.factors is not None:
        return values | {"factors": encode_factor_mask(accident.factors), "machine": None}
    return values | {
        "factors": None,
        "machine": pack_machine_labels(accident.probabilities or (), accident.base_rates or ()),
    }


def _store_one(
    session: Session,
    key: str,
    values: dict[str, Any],
    record: ImportedRecord | None,
    row: AccidentRow | None,
    moment: datetime,
) -> Outcome:
    # An export of this very store repeats rows that came from reports, and has nothing to add to them.
    before = vars(record) if record else (row._asdict() | _NO_TEXTS if row else {})
    if values["factors"] is None and before.get("factors") is not None:  # a machine row never replaces a person's
        values = {field: value for field, value in values.items() if field not in ("factors", "machine")}
    changes = {field: value for field, value in values.items() if field not in before or before[field] != value}
    if not changes:
        return "unchanged"
    if record is None:
        session.add(ImportedRecord(id=key, labelled_at=moment, **(_NO_TEXTS | values)))
    else:
        for field, value in (changes | ({"labelled_at": moment} if "factors" in changes else {})).items():
            setattr(record, field, value)
    if row and key.startswith(REPORT_PREFIX) and (report := session.get(ReportRecord, key.removeprefix(REPORT_PREFIX))):
        for field in changes.keys() & ReportDetails.model_fields.keys():
            setattr(report, field, changes[field])
    return "updated" if record or row else "added"


def _store_excerpts(session: Session, table: LabelledTable) -> dict[str, Outcome]:
    matad = load_current_accidents(session, RowRecord.accident.startswith(MATAD_PREFIX))
    outcomes: dict[str, Outcome] = {}
    for key, excerpt in match_excerpts(table.excerpts, matad).items():
        record = session.get_one(ImportedRecord, key)
        outcomes[key] = "unchanged" if record.excerpt == excerpt else "updated" if record.excerpt else "added"
        record.excerpt = excerpt
    return outcomes


def _collect_matad_warnings(session: Session) -> list[str]:
    stored = session.scalar(select(func.count()).where(ImportedRecord.id.startswith(MATAD_PREFIX))) or 0
    if 0 < stored < MATAD_SIZE:
        return [
            f"the dataset has only {stored} of MATA-D's {MATAD_SIZE} accidents, and they replace the shipped counts; "
            "run `creamtag fetch` for the rest"
        ]
    return []
