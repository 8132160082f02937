"""A network's tables, counted from the rows of any dataset version and any selection of accidents."""

import threading
from collections.abc import Iterable
from typing import Annotated, Literal, Self
from weakref import WeakKeyDictionary

import numpy as np
from cachetools import LRUCache
from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator
from sqlalchemy import ColumnElement, select
from sqlalchemy.orm import Session

from corpus.accidents import MATAD_COLLECTION, MATAD_SIZE, Sector
from corpus.errors import NeedsData, NotFound
from models.networks.counts import ReviewedRows, load_shipped_counts
from models.networks.definition import Network
from models.networks.tables import CountingBasis, NetworkTables, build_tables
from models.worksheets.common.prevalence import ReviewedLabels
from service.app import App
from service.dataset.collections import check_collections, warn_of_absent_collections
from service.dataset.rows import get_current_version, has_matad, match_version
from service.fields import Year
from service.networks.definitions import load_network
from service.networks.running_counts import RunningCounts, unpack_masks
from service.store.schema import ImportedRecord, RowRecord

MAX_CACHED_BYTES = 256 * 2**20
MAX_CACHED_COUNTS = 64

CollectionNames = Annotated[
    tuple[Annotated[str, Field(max_length=200)], ...],
    Field(max_length=100),
    BeforeValidator(lambda names: [names] if isinstance(names, str) else names or ()),
    AfterValidator(lambda names: tuple(sorted(set(filter(None, names))))),
]


class AccidentSelection(BaseModel):
    """Which accidents to count."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    dataset_version: int | None = Field(None, ge=0, le=2**31 - 2, description="By default the current one")
    rows: Literal["all", "reviewed"] = Field("all", description="`reviewed` leaves machine-tagged accidents out")
    sector: Sector | None = None
    year_from: Year | None = Field(None, description="Accidents with no year are left out by either bound")
    year_to: Year | None = None
    collection: CollectionNames = Field((), description="Only these collections; may be repeated")

    @model_validator(mode="after")
    def _years_in_order(self) -> Self:
        if self.year_from and self.year_to and self.year_from > self.year_to:
            raise ValueError("the first year is after the last")
        return self

    def conditions(self) -> list[ColumnElement[bool]]:
        """All but the version's."""
        return [
            *([RowRecord.factors.is_not(None)] if self.rows == "reviewed" else []),
            *([RowRecord.sector == self.sector] if self.sector else []),
            *([RowRecord.year >= self.year_from] if self.year_from else []),
            *([RowRecord.year <= self.year_to] if self.year_to else []),
            *([RowRecord.collection.in_(self.collection)] if self.collection else []),
        ]

    def needs_shipped_counts(self, session: Session, version: int) -> bool:
        """Whether it selects MATA-D, whose rows that version lacks."""
        return (not self.collection or MATAD_COLLECTION in self.collection) and not has_matad(session, version)

    def in_words(self) -> str | None:
        parts = [
            "reviewed rows only" if self.rows == "reviewed" else "",
            f"collection {' and '.join(self.collection)}" if self.collection else "",
            f"sector {self.sector}" if self.sector else "",
            f"from {self.year_from}" if self.year_from else "",
            f"up to {self.year_to}" if self.year_to else "",
        ]
        return ", ".join(filter(None, parts)) or None


_cached_counts: WeakKeyDictionary[App, LRUCache[tuple[str, AccidentSelection], RunningCounts]] = WeakKeyDictionary()
_cache_lock = threading.Lock()


def count_tables(app: App, network_id: str, scope: AccidentSelection) -> NetworkTables:
    """All from one snapshot, so never a mixture of two versions."""
    with app.store.read() as session:
        version = resolve_version(session, scope.dataset_version)
        return _count_with_cache(app, session, load_network(session, network_id, version), scope, version)


def count_network(app: App, network: Network, scope: AccidentSelection) -> NetworkTables:
    """Like `count_tables`, for a definition that need not be stored."""
    with app.store.read() as session:
        return _count_with_cache(app, session, network, scope, resolve_version(session, scope.dataset_version))


def count_versions(session: Session, network: Network, versions: Iterable[int]) -> list[NetworkTables]:
    """Of all accidents, and without the cache, so that a version need not be committed."""
    counts, found = RunningCounts.start(network), []
    for version in versions:
        counts, tables = _count(session, counts, AccidentSelection(), version)
        found.append(tables)
    return found


def load_reviewed_labels(app: App, scope: AccidentSelection) -> ReviewedLabels:
    """Of the accidents that were assessed on every factor."""
    with app.store.read() as session:
        version = resolve_version(session, scope.dataset_version)
        found = select(RowRecord.factors, RowRecord.collection).where(*_match_reviewed(scope, version))
        rows = session.connection().execute(found.where(RowRecord.not_assessed == 0)).all()
        collections = tuple(sorted({row.collection for row in rows}))
        return ReviewedLabels(
            version, has_matad(session, version), unpack_masks([row.factors for row in rows]), collections
        )


def load_reviewed_rows(app: App, scope: AccidentSelection) -> ReviewedRows | None:
    """In the order of their accidents' ids. None while the shipped counts stand for MATA-D in this selection."""
    with app.store.read() as session:
        version = resolve_version(session, scope.dataset_version)
        check_collections(session, scope.collection)
        if scope.needs_shipped_counts(session, version):
            return None
        columns = (RowRecord.accident, RowRecord.factors, RowRecord.not_assessed, RowRecord.year, ImportedRecord.group)
        found = select(*columns).outerjoin(ImportedRecord, ImportedRecord.id == RowRecord.accident)
        rows = sorted(session.execute(found.where(*_match_reviewed(scope, version))), key=lambda row: row.accident)
    groups: dict[str, int] = {}
    return ReviewedRows(
        present=unpack_masks([row.factors for row in rows]),
        assessed=~unpack_masks([row.not_assessed for row in rows]),
        years=np.array([row.year or 0 for row in rows], dtype=np.int64),
        groups=np.array([groups.setdefault(row.group or row.accident, len(groups)) for row in rows], dtype=np.int64),
    )


def resolve_version(session: Session, version: int | None) -> int:
    latest = get_current_version(session)
    if version is not None and version > latest:
        raise NotFound(f"there is no dataset version {version}; the current one is {latest}")
    return latest if version is None else version


def _count_with_cache(
    app: App, session: Session, network: Network, scope: AccidentSelection, version: int
) -> NetworkTables:
    check_collections(session, scope.collection)
    key = (network.model_dump_json(), scope.model_copy(update={"dataset_version": None}))
    with _cache_lock:
        cache = _cached_counts.setdefault(app, LRUCache(MAX_CACHED_BYTES, getsizeof=_measure_cache_entry))
        known = cache.get(key)
    counts, tables = _count(session, known or RunningCounts.start(network), scope, version)
    with _cache_lock:
        cache[key] = counts
    return tables


def _measure_cache_entry(counts: RunningCounts) -> int:
    return min(max(counts.nbytes, MAX_CACHED_BYTES // MAX_CACHED_COUNTS), MAX_CACHED_BYTES)


def _count(
    session: Session, known: RunningCounts, scope: AccidentSelection, version: int
) -> tuple[RunningCounts, NetworkTables]:
    shipped = None
    if scope.needs_shipped_counts(session, version):
        if scope.sector or scope.year_from or scope.year_to:
            raise NeedsData(
                f"a sector or a range of years needs MATA-D's rows, which dataset version {version} lacks; "
                "run `creamtag fetch`"
            )
        shipped = load_shipped_counts(known.network)
    counts = known.move_to(session, version, scope.conditions(), shipped)
    basis = CountingBasis(
        dataset_version=version,
        reviewed=counts.accidents.total() - counts.machine_rows + (0 if shipped is None else MATAD_SIZE),
        machine=counts.machine_rows,
        selection=scope.in_words(),
        collections=tuple(sorted({*counts.accidents, *([] if shipped is None else [MATAD_COLLECTION])})),
        partly_assessed=counts.partly_assessed,
        warnings=tuple(warn_of_absent_collections(session, scope.collection, version)),
    )
    return counts, build_tables(known.network, counts.reviewed, counts.sum_shares(), basis)


def _match_reviewed(scope: AccidentSelection, version: int) -> list[ColumnElement[bool]]:
    return [RowRecord.factors.is_not(None), match_version(version), *scope.conditions()]
