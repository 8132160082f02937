"""A network's counts at one dataset version, moved to another by reading only the rows that differ."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import ColumnElement, Row, select
from sqlalchemy.orm import Session

from corpus.factors import FACTOR_IDS
from models.networks.counts import (
    Counts,
    Floats,
    compute_likelihood_ratios,
    count_machine_tagged,
    count_reviewed,
    share_machine_rows,
)
from models.networks.definition import Network
from service.dataset.rows import FIRST_POSITION, match_version
from service.store.schema import RowRecord

# Machine rows are summed block by block, so that a new one costs one block. The blocks follow from the rows' positions
# alone, so a version's tables are the same to the last digit however they were reached. Never change these sizes.
BLOCK_ROWS = 2048
OLD_BLOCK_ROWS = 256  # of the rows that release 0.1.0 stored


@dataclass(frozen=True, eq=False)
class _MachineBlock:
    positions: NDArray[np.int64]  # in order
    values: Floats  # a column a row: likelihood ratios, or in an old block the probabilities and the base rates
    shares: Floats | None = None  # of all tables, end to end


@dataclass(frozen=True, eq=False)
class RunningCounts:
    """Never changed, so that threads can share one."""

    network: Network
    version: int
    stored: Counts  # of the reviewed rows
    reviewed: Counts  # the same, with any shipped counts
    accidents: Counter[str] = field(default_factory=Counter)  # by collection
    blocks: dict[int, _MachineBlock] = field(default_factory=dict)  # by their first possible position
    partly_assessed: int = 0  # reviewed accidents that some tables may skip

    @classmethod
    def start(cls, network: Network) -> Self:
        """At version 0, which has no rows."""
        empty = count_reviewed(network, unpack_masks([]))
        return cls(network, 0, empty, empty)

    @property
    def machine_rows(self) -> int:
        return sum(len(block.positions) for block in self.blocks.values())

    @property
    def nbytes(self) -> int:
        tables = sum(counts.nbytes for counts in self.reviewed.values())
        return 2 * tables + sum(block.values.nbytes + tables for block in self.blocks.values())

    def move_to(
        self, session: Session, version: int, conditions: Sequence[ColumnElement[bool]], shipped: Counts | None
    ) -> "RunningCounts":
        """The counts of an earlier or a later version, among the rows that meet the same conditions."""
        stored, accidents, blocks = self.stored, self.accidents.copy(), self.blocks.copy()
        partly_assessed = self.partly_assessed
        for sign, among, not_in in ((-1, self.version, version), (1, version, self.version)):
            if among == not_in:
                continue
            differ = (*_match_difference(among, not_in), *conditions)
            labels = select(RowRecord.collection, RowRecord.factors, RowRecord.not_assessed).where(*differ)
            rows = session.connection().execute(labels).all()
            accidents.update({name: sign * count for name, count in Counter(row[0] for row in rows).items()})
            if masks := [(factors, skipped) for _, factors, skipped in rows if factors is not None]:
                present, skipped = (unpack_masks(column) for column in zip(*masks, strict=True))
                partly_assessed += sign * int(skipped.any(axis=1).sum())
                change = count_reviewed(self.network, present, ~skipped)
                stored = {node: stored[node] + sign * change[node] for node in stored}
            if len(masks) < len(rows):
                self._update_blocks(session, blocks, differ, add=sign > 0)

        reviewed = stored if shipped is None else {node: stored[node] + shipped[node] for node in stored}
        # How a machine row is shared depends on the reviewed counts.
        is_stale = bool(blocks) and not all(np.array_equal(reviewed[node], self.reviewed[node]) for node in reviewed)
        for first, block in blocks.items():
            if is_stale or block.shares is None:
                blocks[first] = replace(block, shares=self._share(first, block.values, reviewed))
        return RunningCounts(self.network, version, stored, reviewed, +accidents, blocks, partly_assessed)

    def sum_shares(self) -> Counts:
        if not self.blocks:
            return {}
        total = np.sum([np.asarray(self.blocks[first].shares) for first in sorted(self.blocks)], axis=0)
        shares, start = {}, 0
        for node, counts in self.reviewed.items():
            shares[node] = total[start : start + counts.size].reshape(counts.shape)
            start += counts.size
        return shares

    def _update_blocks(
        self, session: Session, blocks: dict[int, _MachineBlock], differ: Sequence[ColumnElement[bool]], add: bool
    ) -> None:
        # The sum keeps the database from scanning the index of positions.
        found = select(RowRecord.position, RowRecord.machine).where(RowRecord.machine.is_not(None), *differ)
        for first, members in groupby(
            session.connection().execute(found.order_by(RowRecord.position + 0)), _find_block
        ):
            places, labels = zip(*members, strict=True)
            positions, old = np.array(places, dtype=np.int64), blocks.pop(first, None)
            if add:
                values = self._prepare(first, labels)
                if old:
                    before = np.searchsorted(old.positions, positions)
                    positions = np.insert(old.positions, before, positions)
                    values = np.insert(old.values, before, values, axis=1)
            else:
                assert old
                kept = ~np.isin(old.positions, positions)
                positions, values = old.positions[kept], old.values[:, kept]
            if len(positions):
                blocks[first] = _MachineBlock(positions, np.ascontiguousarray(values))

    def _prepare(self, first: int, labels: Iterable[bytes]) -> Floats:
        if first < FIRST_POSITION:
            return np.hstack(unpack_machine(labels)).T
        return compute_likelihood_ratios(self.network, *unpack_machine(labels))

    def _share(self, first: int, values: Floats, reviewed: Counts) -> Floats:
        if first < FIRST_POSITION:
            probabilities, base_rates = np.hsplit(np.ascontiguousarray(values.T), 2)
            shares = count_machine_tagged(self.network, reviewed, probabilities, base_rates)
        else:
            shares = share_machine_rows(self.network, reviewed, values)
        return np.concatenate([np.empty(0), *(shares[node].ravel() for node in reviewed)])


def unpack_masks(masks: Sequence[int]) -> NDArray[np.bool_]:
    octets = np.array(masks, dtype="<u8").view(np.uint8).reshape(-1, 8)
    return np.unpackbits(octets, axis=1, count=len(FACTOR_IDS), bitorder="little").view(np.bool_)


def unpack_machine(rows: Iterable[bytes]) -> tuple[Floats, Floats]:
    """The probabilities and the base rates, with a row for each that `pack_machine_labels` made."""
    values = np.frombuffer(b"".join(rows), dtype="<f8").reshape(-1, 2, len(FACTOR_IDS))
    return values[:, 0], values[:, 1]


def _match_difference(among: int, not_in: int) -> tuple[ColumnElement[bool], ...]:
    """The rows of one version that another lacks."""
    if among > not_in:
        return RowRecord.first_version.between(not_in + 1, among), match_version(among)
    return RowRecord.end_version.between(among + 1, not_in), match_version(among)


def _find_block(row: Row[Any, Any]) -> int:
    position: int = row[0]
    return position - position % (OLD_BLOCK_ROWS if position < FIRST_POSITION else BLOCK_ROWS)
