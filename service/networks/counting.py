"""A network's tables, counted from the rows of any dataset version and any selection of accidents."""

import threading
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby
from typing import Literal, Self
from weakref import WeakKeyDictionary

import numpy as np
from cachetools import LRUCache
from numpy.typing import NDArray
from pydantic import BaseModel, ConfigDict, Field, model_validator
from sqlalchemy import ColumnElement, or_, select, union
from sqlalchemy.orm import Session

from corpus.accidents import MATAD_PREFIX, MATAD_SIZE, Sector
from corpus.errors import NeedsData, NotFound
from corpus.factors import FACTOR_IDS
from models.networks.counts import Counts, Floats, count_machine_tagged, count_reviewed, load_shipped_counts
from models.networks.definition import Network
from models.networks.tables import CountingBasis, NetworkTables, build_tables
from models.worksheets.common.prevalence import ReviewedLabels
from service.app import App
from service.dataset.rows import get_current_version, match_version
from service.fields import Year
from service.networks.definitions import load_network
from service.store.schema import RowRecord

BLOCK_ROWS = 256  # rows, by id
MAX_CACHED_COUNTS = 16


class AccidentSelection(BaseModel):
    """Which accidents to count."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    dataset_version: int | None = Field(None, ge=0, le=2**31 - 2, description="By default the current one")
    rows: Literal["all", "reviewed"] = Field("all", description="`reviewed` leaves machine-tagged accidents out")
    sector: Sector | None = None
    year_from: Year | None = Field(None, description="Accidents with no year are left out by either bound")
    year_to: Year | None = None

    @model_validator(mode="after")
    def _years_in_order(self) -> Self:
        if self.year_from and self.year_to and self.year_from > self.year_to:
            raise ValueError("the first year is after the last")
        return self

    def conditions(self) -> list[ColumnElement[bool]]:
        """Those of the sector and the years."""
        return [
            *([RowRecord.sector == self.sector] if self.sector else []),
            *([RowRecord.year >= self.year_from] if self.year_from else []),
            *([RowRecord.year <= self.year_to] if self.year_to else []),
        ]

    def in_words(self) -> str | None:
        parts = [
            "reviewed rows only" if self.rows == "reviewed" else "",
            f"sector {self.sector}" if self.sector else "",
            f"from {self.year_from}" if self.year_from else "",
            f"up to {self.year_to}" if self.year_to else "",
        ]
        return ", ".join(filter(None, parts)) or None


@dataclass(frozen=True, eq=False)
class _MachineCountCache:
    """Machine rows are summed block by block, so that a new one costs one block and not the whole dataset.

    The blocks are the same however the cache came about, so a version's tables are too, to the last digit.
    """

    version: int
    reviewed: Counts
    reviewed_accidents: int
    blocks: dict[int, tuple[int, Floats]]  # the number of machine rows, and their shares end to end


_cached_counts: WeakKeyDictionary[App, LRUCache[tuple[str, AccidentSelection], _MachineCountCache]] = (
    WeakKeyDictionary()
)
_tallies_lock = threading.Lock()


def count_tables(app: App, network_id: str, scope: AccidentSelection) -> NetworkTables:
    """All from one snapshot, so never a mixture of two versions."""
    with app.store.read() as session:
        version = resolve_version(session, scope.dataset_version)
        network = load_network(session, network_id, version)
        key = (network.model_dump_json(), scope)
        with _tallies_lock:
            known = _cached_counts.setdefault(app, LRUCache(MAX_CACHED_COUNTS))
            earlier = known.get(key)
        tally = _update_counts(session, network, scope, version, earlier)
    with _tallies_lock:
        known[key] = tally

    machine, start = {}, 0
    if blocks := [tally.blocks[block] for block in sorted(tally.blocks)]:
        total = np.sum([shares for _, shares in blocks], axis=0)
        for node, counts in tally.reviewed.items():
            machine[node] = total[start : start + counts.size].reshape(counts.shape)
            start += counts.size
    basis = CountingBasis(version, tally.reviewed_accidents, sum(rows for rows, _ in blocks), scope.in_words())
    return build_tables(network, tally.reviewed, machine, basis)


def load_reviewed_labels(app: App, scope: AccidentSelection) -> ReviewedLabels:
    with app.store.read() as session:
        return _load_labels(session, scope, resolve_version(session, scope.dataset_version))


def resolve_version(session: Session, version: int | None) -> int:
    latest = get_current_version(session)
    if version is not None and version > latest:
        raise NotFound(f"there is no dataset version {version}; the current one is {latest}")
    return latest if version is None else version


def has_matad(session: Session, version: int) -> bool:
    """Until it has, the shipped counts stand for MATA-D's rows."""
    is_matad = RowRecord.accident.in_([f"{MATAD_PREFIX}{number}" for number in range(1, MATAD_SIZE + 1)])
    return session.scalar(select(RowRecord.id).where(is_matad, match_version(version)).limit(1)) is not None


def unpack_masks(masks: list[int]) -> NDArray[np.bool_]:
    octets = np.array(masks, dtype="<u8").view(np.uint8).reshape(-1, 8)
    return np.unpackbits(octets, axis=1, count=len(FACTOR_IDS), bitorder="little").view(np.bool_)


def unpack_machine(rows: Iterable[bytes]) -> tuple[Floats, Floats]:
    """The probabilities and the base rates, with a row for each that `pack_machine` made."""
    values = np.frombuffer(b"".join(rows), dtype="<f8").reshape(-1, 2, len(FACTOR_IDS))
    return values[:, 0], values[:, 1]


def _load_labels(session: Session, scope: AccidentSelection, version: int) -> ReviewedLabels:
    masks = select(RowRecord.factors).where(RowRecord.factors.is_not(None), match_version(version), *scope.conditions())
    found = session.connection().scalars(masks)
    return ReviewedLabels(version, has_matad(session, version), unpack_masks([mask or 0 for mask in found]))


def _update_counts(
    session: Session, network: Network, scope: AccidentSelection, version: int, earlier: _MachineCountCache | None
) -> _MachineCountCache:
    if earlier and earlier.version == version:
        return earlier
    if earlier and earlier.version < version:
        since = (earlier.version + 1, version)
        row = select(RowRecord.id, RowRecord.factors)
        begun, ended = (
            row.where(RowRecord.first_version.between(*since)),
            row.where(RowRecord.end_version.between(*since)),
        )
        changed = session.execute(union(begun, ended).limit(BLOCK_ROWS)).all()
        # How a machine row is shared depends on the reviewed counts, so a change to those starts again.
        if len(changed) < BLOCK_ROWS and all(factors is None for _, factors in changed):
            stale = {row_id // BLOCK_ROWS for row_id, _ in changed}
            blocks = {block: shares for block, shares in earlier.blocks.items() if block not in stale}
            if stale:
                within = or_(
                    *(RowRecord.id.between(block * BLOCK_ROWS, (block + 1) * BLOCK_ROWS - 1) for block in stale)
                )
                blocks |= _count_machine_blocks(session, network, scope, version, earlier.reviewed, within)
            return _MachineCountCache(version, earlier.reviewed, earlier.reviewed_accidents, blocks)

    labels = _load_labels(session, scope, version)
    reviewed, accidents = count_reviewed(network, labels.present), len(labels.present)
    if not labels.has_matad:
        if scope.conditions():
            raise NeedsData(
                f"a sector or a range of years needs MATA-D's rows, which dataset version {version} lacks; "
                "run `creamtag fetch`"
            )
        shipped = load_shipped_counts(network)
        reviewed, accidents = {node: reviewed[node] + shipped[node] for node in reviewed}, accidents + MATAD_SIZE
    return _MachineCountCache(
        version, reviewed, accidents, _count_machine_blocks(session, network, scope, version, reviewed)
    )


def _count_machine_blocks(
    session: Session,
    network: Network,
    scope: AccidentSelection,
    version: int,
    reviewed: Counts,
    *within: ColumnElement[bool],
) -> dict[int, tuple[int, Floats]]:
    if scope.rows == "reviewed":
        return {}
    rows = session.connection().execute(
        select(RowRecord.id, RowRecord.machine)
        .where(RowRecord.machine.is_not(None), match_version(version), *scope.conditions(), *within)
        .order_by(RowRecord.id)
    )
    blocks = {}
    for block, members in groupby(rows, key=lambda row: row.id // BLOCK_ROWS):
        probabilities, base_rates = unpack_machine(row.machine for row in members)
        shares = count_machine_tagged(network, reviewed, probabilities, base_rates)
        blocks[block] = (
            len(probabilities),
            np.concatenate([np.empty(0), *(shares[node].ravel() for node in reviewed)]),
        )
    return blocks
