"""Import of labelled tables into the dataset, all or nothing, and the preview of one."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, Field
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from corpus.accidents import MATAD_PREFIX, MATAD_SIZE, find_collection
from corpus.errors import InvalidInput
from corpus.input_checks import make_one_line
from corpus.tables.crosswalk import read_crosswalk
from corpus.tables.duplicates import LikelyDuplicate, describe_duplicates, find_likely_duplicates
from corpus.tables.labels import MissingFactors
from corpus.tables.layout import ColumnMeaning
from corpus.tables.reader import LabelledTable, TableOptions, read_table
from service.app import App
from service.dataset.change_effects import (
    MAX_SHIFTS,
    FrequencyShift,
    TableRowShift,
    compare_frequencies,
    compare_tables,
    warn_of_shifts,
)
from service.dataset.imported_accidents import StoredTable, store_table
from service.dataset.rows import DatasetUpdate, get_current_version, load_current_accidents
from service.fields import SingleLine, StrictRequest
from service.jobs.queue import enqueue_job
from service.jobs.runner import complete_jobs
from service.reports.duplicates import warn_of_reports_set_aside
from service.store.schema import RowRecord

MAX_LISTED = 20

NamedFile = tuple[Path, str]  # with the user's name for it


class ImportRequest(StrictRequest):
    preview: bool = Field(False, description="Store nothing, and show what the import would do")
    collection: SingleLine | None = Field(
        None,
        description="The collection's name, which prefixes the ids. By default the prefix of an id, or the file's name",
    )
    missing: MissingFactors = Field("absent", description="What a factor is if the table has no column or code for it")


class ChangedAccident(BaseModel):
    id: str
    changes: list[str] = Field(description="The fields and factors that differ")


class ImportedFile(BaseModel):
    filename: str
    kind: Literal["mata-d", "excerpts", "table"]
    collections: list[str]
    added: int
    updated: int
    unchanged: int
    duplicates: int = Field(description="Of those added, how many seem to be in the dataset already")
    partly_assessed: int = Field(description="Accidents with a factor that was not assessed")
    columns: list[ColumnMeaning]
    missing_factors: list[str] = Field(description="Those that the table has no column or code for")
    new_accidents: list[str] = Field(description=f"The first {MAX_LISTED}, as in the next two lists")
    changed_accidents: list[ChangedAccident]
    likely_duplicates: list[LikelyDuplicate]
    warnings: list[str]


class ImportResult(BaseModel):
    dataset_version: int = Field(description="The same as before if nothing changed, and after a preview")
    preview: bool
    missing: MissingFactors
    files: list[ImportedFile]
    frequencies: list[FrequencyShift] = Field(description="Those that move most")
    table_rows: list[TableRowShift] = Field(description="Those that move most; only in a preview")
    warnings: list[str]


def import_tables(
    app: App, files: Sequence[NamedFile], request: ImportRequest | None = None, crosswalk: NamedFile | None = None
) -> ImportResult:
    """A preview is the same transaction, rolled back, so that it cannot differ from the import."""
    request, limits = request or ImportRequest(), app.settings.limits
    options = TableOptions(request.collection or None, request.missing)
    if crosswalk:
        options = replace(options, crosswalk=read_crosswalk(*_tidy_name(crosswalk), limits))
    tables = [(name, read_table(path, name, limits, options)) for path, name in map(_tidy_name, files)]
    tables.sort(key=lambda entry: entry[1].kind == "excerpts")  # they need their accidents
    if request.collection:
        _refuse_shared_ids(tables)
    with app.store.write() as session:
        before = get_current_version(session)
        update = DatasetUpdate(session, "import of " + ", ".join(name for name, _ in tables)[:300])
        stored = [store_table(update, table, request.missing) for _, table in tables]
        after = get_current_version(session)
        if after > before:
            enqueue_job(session, "match")
        if request.preview:
            result = _describe_import(session, request, tables, stored, before, after)
            session.rollback()
            return result
    complete_jobs(app, "match")
    with app.store.read() as session:
        return _describe_import(session, request, tables, stored, before, after)


def _tidy_name(file: NamedFile) -> NamedFile:
    return file[0], make_one_line(file[1])[-300:] or "table"


def _refuse_shared_ids(tables: list[tuple[str, LabelledTable]]) -> None:
    """Files that each number their rows from 1 would overwrite one another in a collection that they share."""
    seen: dict[str, tuple[str, object]] = {}
    for name, table in tables if len(tables) > 1 else ():
        for accident in table.accidents:
            particulars = (accident.title, accident.year, accident.description, accident.factors)
            other, known = seen.setdefault(accident.id, (name, particulars))
            if known != particulars:
                raise InvalidInput(
                    f"{other} and {name} give the id {accident.id} to accidents that differ; "
                    "make the ids distinct, or import the files into collections of their own"
                )


def _describe_import(
    session: Session,
    request: ImportRequest,
    tables: list[tuple[str, LabelledTable]],
    stored: list[StoredTable],
    before: int,
    after: int,
) -> ImportResult:
    added = {key for (_, table), each in zip(tables, stored, strict=True) if table.accidents for key in each.added}
    changed = {key for each in stored for key in (*each.added, *each.updated)}
    accidents = load_current_accidents(session) if changed else []
    duplicates = find_likely_duplicates(accidents, added) if added else {}
    set_aside = warn_of_reports_set_aside(session, [accident for accident in accidents if accident.id in changed])
    files = [_describe_file(*table, each, duplicates, before) for table, each in zip(tables, stored, strict=True)]
    shifts = compare_frequencies(session, before, after)
    collections = sorted({name for file in files for name in file.collections})
    lacks_factors = request.missing == "absent" and any(file.missing_factors for file in files)
    return ImportResult(
        dataset_version=before if request.preview else get_current_version(session),
        preview=request.preview,
        missing=request.missing,
        files=files,
        frequencies=shifts[:MAX_SHIFTS],
        table_rows=compare_tables(session, before, after) if request.preview else [],
        warnings=_collect_matad_warnings(session) + set_aside + warn_of_shifts(shifts, collections, lacks_factors),
    )


def _describe_file(
    name: str, table: LabelledTable, stored: StoredTable, duplicates: dict[str, LikelyDuplicate], before: int
) -> ImportedFile:
    repeated = [duplicates[key] for key in stored.added if key in duplicates and table.accidents]
    warnings = [*table.warnings, *stored.warnings]
    if repeated:
        warnings.append(describe_duplicates(repeated))
    if stored.updated and table.kind == "table":
        warnings.append(
            f"{len(stored.updated):,} accidents that were there before are changed, which removing a collection "
            f"does not undo; `creamtag export --dataset-version {before}` has their earlier labels"
        )
    return ImportedFile(
        filename=name,
        kind=table.kind,
        collections=sorted({find_collection(key) for key in (*stored.added, *stored.updated, *stored.unchanged)}),
        added=len(stored.added),
        updated=len(stored.updated),
        unchanged=len(stored.unchanged),
        duplicates=len(repeated),
        partly_assessed=sum(bool(accident.not_assessed) for accident in table.accidents),
        columns=list(table.meanings),
        missing_factors=list(table.missing),
        new_accidents=stored.added[:MAX_LISTED],
        changed_accidents=[
            ChangedAccident(id=key, changes=changes) for key, changes in list(stored.updated.items())[:MAX_LISTED]
        ],
        likely_duplicates=repeated[:MAX_LISTED],
        warnings=warnings,
    )


def _collect_matad_warnings(session: Session) -> list[str]:
    current = select(func.count()).where(RowRecord.accident.startswith(MATAD_PREFIX), RowRecord.end_version.is_(None))
    if 0 < (stored := session.scalar(current) or 0) < MATAD_SIZE:
        return [
            f"the dataset has only {stored} of MATA-D's {MATAD_SIZE} accidents, and they replace the shipped counts; "
            "run `creamtag fetch` for the rest"
        ]
    return []
