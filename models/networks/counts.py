"""The counts behind a network's tables, from reviewed and machine-tagged accidents. Both can be summed in parts."""

import json
from collections.abc import Iterable
from functools import cache

import numpy as np
from numpy.typing import NDArray

from corpus.errors import NeedsData
from corpus.factors import FACTOR_INDEX
from models.networks.definition import DATA_FOLDER, Network, load_builtin_networks

Floats = NDArray[np.float64]
Counts = dict[str, Floats]  # by id of counted node: a [false, true] pair for each row of its table

SHIPPED_COUNTS = DATA_FOLDER / "matad_counts.json"
CELLS_AT_ONCE = 500_000  # reports times cells, which bounds the memory of sharing
PROBABILITY_CLIP = 1e-9  # a probability of exactly 0 or 1 could rule out every cell that has a reviewed accident


def count_reviewed(network: Network, labels: NDArray[np.bool_]) -> Counts:
    """`labels` has a row for each reviewed accident and a column for each factor."""
    used = {str(node.factor) for node in network.counted_nodes}
    columns = {factor: labels[:, FACTOR_INDEX[factor]].astype(np.uint16) for factor in used}
    return {node.id: _count_cells(network.table_factors(node), columns) for node in network.counted_nodes}


def count_machine_tagged(network: Network, reviewed: Counts, probabilities: Floats, base_rates: Floats) -> Counts:
    """Share each machine-tagged report's weight of 1 among the cells of every table.

    A cell's share is in proportion to its reviewed count times the likelihood ratios of its factors' states. So a
    report at the base rates changes no probability, and a cell with no reviewed accident gets nothing. The result
    depends on `reviewed`: when that changes, share every report again.
    """
    log_ratios = _log_odds(probabilities) - _log_odds(base_rates)
    shared = {}
    for node in network.counted_nodes:
        cells = reviewed[node.id].ravel()
        seen = np.flatnonzero(cells > 0)
        shares = np.zeros(len(cells))
        if len(seen):
            states = _decode_cell_states(network.table_factors(node), seen)
            columns = [FACTOR_INDEX[factor] for factor in states]
            present = np.stack(list(states.values()), axis=1).astype(np.float64)
            step = CELLS_AT_ONCE // len(seen)
            for start in range(0, len(log_ratios), step):
                weights = present @ log_ratios[start : start + step, columns].T
                weights -= weights.max(axis=0)
                np.exp(weights, out=weights)
                shares[seen] += cells[seen] * (weights @ (1 / (cells[seen] @ weights)))
        shared[node.id] = shares.reshape(-1, 2)
    return shared


def load_shipped_counts(network: Network) -> Counts:
    """MATA-D's counts, for any network whose every table can be summed out of a built-in network's."""
    counts = {}
    for node in network.counted_nodes:
        factors = network.table_factors(node)
        source = next((shipped for shipped in _read_shipped_cells() if set(factors) <= set(shipped)), None)
        if source is None:
            raise NeedsData(
                f"the table of {node.id} in network {network.id} must be counted from MATA-D's rows, "
                "which this dataset version lacks; `creamtag fetch` makes one that has them"
            )
        cells = _read_shipped_cells()[source]
        counts[node.id] = _count_cells(factors, _decode_cell_states(source, np.arange(len(cells))), weights=cells)
    return counts


def dump_shipped_counts(labels: NDArray[np.bool_]) -> bytes:
    """The content of SHIPPED_COUNTS, from MATA-D's labels: the cells of each table, by its factors."""
    tables = {}
    for network in load_builtin_networks().values():
        for node_id, counts in count_reviewed(network, labels).items():
            tables[" ".join(network.table_factors(network.by_id[node_id]))] = counts.ravel().astype(int).tolist()
    lines = (f'"{factors}": {json.dumps(tables[factors], separators=(",", ":"))}' for factors in sorted(tables))
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


@cache
def _read_shipped_cells() -> dict[tuple[str, ...], Floats]:
    tables = json.loads(SHIPPED_COUNTS.read_bytes())
    return {tuple(factors.split()): np.array(cells, dtype=np.float64) for factors, cells in tables.items()}


def _count_cells(
    factors: tuple[str, ...], columns: dict[str, NDArray[np.uint16]], weights: Floats | None = None
) -> Floats:
    cells = np.zeros_like(columns[factors[0]])
    for factor in factors:
        cells += cells
        cells += columns[factor]
    return np.bincount(cells, weights, minlength=2 ** len(factors)).astype(np.float64).reshape(-1, 2)


def _decode_cell_states(factors: Iterable[str], cells: NDArray[np.intp]) -> dict[str, NDArray[np.uint16]]:
    """Each factor's state in each cell. A factor that feeds several nodes of the table appears once."""
    return {factor: ((cells >> bit) & 1).astype(np.uint16) for bit, factor in enumerate(reversed(list(factors)))}


def _log_odds(probabilities: Floats) -> Floats:
    odds = np.clip(np.asarray(probabilities, dtype=np.float64), PROBABILITY_CLIP, 1 - PROBABILITY_CLIP)
    odds /= 1 - odds
    return np.log(odds, out=odds)
