"""The counts behind a network's tables, from reviewed and machine-tagged accidents. Both can be summed in parts."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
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


@dataclass(frozen=True, eq=False)
class ReviewedRows:
    """Reviewed accidents, a row each."""

    present: NDArray[np.bool_]  # a column for each factor
    assessed: NDArray[np.bool_]  # likewise
    years: NDArray[np.int64]  # 0 where not known
    groups: NDArray[np.int64]  # equal for the accidents that one report covers


def count_reviewed(network: Network, labels: NDArray[np.bool_], assessed: NDArray[np.bool_] | None = None) -> Counts:
    """Count in each table the accidents that were assessed on all of its factors.

    `labels` and `assessed` have a row for each reviewed accident and a column for each factor.
    """
    columns = {factor: labels[:, FACTOR_INDEX[factor]].astype(np.uint16) for factor in list_factors(network)}
    assessed = None if assessed is None or assessed.all() else assessed
    counts = {}
    for node in network.counted_nodes:
        factors = network.table_factors(node)
        places = [FACTOR_INDEX[factor] for factor in factors]
        takes_part = None if assessed is None else np.asarray(assessed[:, places].all(axis=1))
        counts[node.id] = _count_cells(factors, columns, takes_part)
    return counts


def list_factors(network: Network) -> list[str]:
    return sorted({str(node.factor) for node in network.counted_nodes})


def compute_likelihood_ratios(network: Network, probabilities: Floats, base_rates: Floats) -> Floats:
    """A row for each factor of `list_factors`, and a column for each machine-tagged report."""
    columns = [FACTOR_INDEX[factor] for factor in list_factors(network)]
    return np.ascontiguousarray((_odds(probabilities[:, columns]) / _odds(base_rates[:, columns])).T)


def share_machine_rows(network: Network, reviewed: Counts, ratios: Floats) -> Counts:
    """Share each machine-tagged report's weight of 1 among the cells of every table.

    A cell's share is in proportion to its reviewed count times the likelihood ratios of its factors' states. So a
    report at the base rates changes no probability, and a cell with no reviewed accident gets nothing. The result
    depends on `reviewed`: when that changes, share every report again.

    A cell's likelihood is that of the first half of its factors times that of the second half. So with the table laid
    out as a matrix, half by half, the sums over cells and over reports are two matrix products.
    """
    by_factor = dict(zip(list_factors(network), ratios, strict=True))
    ones, shared = np.ones(ratios.shape[1]), {}
    for node in network.counted_nodes:
        factors = network.table_factors(node)
        # A factor that feeds several nodes of the table is evidence once.
        rows = [ones if factor in factors[:place] else by_factor[factor] for place, factor in enumerate(factors)]
        first, second = _multiply_out(rows[: len(rows) // 2], ones), _multiply_out(rows[len(rows) // 2 :], ones)
        cells = reviewed[node.id].reshape(len(first), len(second))
        if cells.any():
            first /= np.einsum("cr,cr->r", first, cells @ second)
            cells = cells * (first @ second.T)
        shared[node.id] = cells.reshape(-1, 2)
    return shared


def count_machine_tagged(network: Network, reviewed: Counts, probabilities: Floats, base_rates: Floats) -> Counts:
    """The same shares, cell by cell. It is slower, and rounds as release 0.1.0 did for the rows that it stored."""
    log_ratios = np.log(_odds(probabilities)) - np.log(_odds(base_rates))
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


def count_shipped_factors() -> dict[str, int]:
    """How many of MATA-D's accidents have each factor, for the factors that a built-in network uses."""
    return {
        factor: int(cells @ states)
        for source, cells in _read_shipped_cells().items()
        for factor, states in _decode_cell_states(source, np.arange(len(cells))).items()
    }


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
    factors: tuple[str, ...], columns: dict[str, NDArray[np.uint16]], weights: Floats | NDArray[np.bool_] | None = None
) -> Floats:
    cells = np.zeros_like(columns[factors[0]])
    for factor in factors:
        cells += cells
        cells += columns[factor]
    return np.bincount(cells, weights, minlength=2 ** len(factors)).astype(np.float64).reshape(-1, 2)


def _decode_cell_states(factors: Iterable[str], cells: NDArray[np.intp]) -> dict[str, NDArray[np.uint16]]:
    """Each factor's state in each cell. A factor that feeds several nodes of the table appears once."""
    return {factor: ((cells >> bit) & 1).astype(np.uint16) for bit, factor in enumerate(reversed(list(factors)))}


def _multiply_out(ratios: list[Floats], ones: Floats) -> Floats:
    """Each report's likelihood for every combination of these factors' states, the last factor changing fastest."""
    products = np.empty((2 ** len(ratios), len(ones)))
    products[0] = ones
    for bit, ratio in enumerate(reversed(ratios)):
        np.multiply(products[: 2**bit], ratio, out=products[2**bit : 2 ** (bit + 1)])
    return products


def _odds(probabilities: Floats) -> Floats:
    odds = np.clip(np.asarray(probabilities, dtype=np.float64), PROBABILITY_CLIP, 1 - PROBABILITY_CLIP)
    odds /= 1 - odds
    return odds
