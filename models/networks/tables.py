"""A network with its counts: what every query and export starts from."""

from dataclasses import dataclass

import numpy as np
from pydantic import BaseModel, ConfigDict

from models.networks.counts import Counts, Floats
from models.networks.definition import Network, Node

CONDITION = (
    "Every probability is conditional on a major accident having happened: it is not an error rate per opportunity."
)


@dataclass(frozen=True)
class CountingBasis:
    """Which accidents were counted."""

    dataset_version: int
    reviewed: int
    machine: int
    selection: str | None = None  # in words, when not all were: "sector aviation, 1990 to 2000"


class NetworkResult(BaseModel):
    model_config = ConfigDict(frozen=True)


class AccidentTotals(NetworkResult):
    reviewed: int
    machine: int


class Provenance(NetworkResult):
    """What every answer says about itself, so that it can be cited."""

    network: str
    dataset_version: int
    accidents: AccidentTotals
    selection: str | None
    condition: str

    def citation(self) -> str:
        selection = f" ({self.selection})" if self.selection else ""
        return (
            f"Network {self.network}, dataset version {self.dataset_version}{selection}: {self.accidents.reviewed} "
            f"reviewed and {self.accidents.machine} machine-tagged accidents. {self.condition}"
        )


@dataclass(frozen=True, eq=False)
class NetworkTables:
    network: Network
    reviewed: Counts
    machine: Counts
    basis: CountingBasis

    def counts(self, node: Node) -> Floats:
        return self.reviewed[node.id] + self.machine[node.id]

    def empty(self, node: Node) -> np.ndarray[tuple[int], np.dtype[np.bool_]]:
        """Which rows have no reviewed accident. A given table has no such row."""
        if node.table is not None:
            return np.zeros(len(node.table), dtype=np.bool_)
        return np.asarray(self.reviewed[node.id].sum(axis=1) == 0)

    def bounds(self, node: Node) -> tuple[Floats, Floats]:
        """The lowest and highest probability of each state in each row. An empty row has 0 and 1."""
        if node.table is not None:
            return _tighten_intervals(
                np.array([row.lower for row in node.table]), np.array([row.upper for row in node.table])
            )
        counts = self.counts(node)
        totals = counts[:, :1] + counts[:, 1:]
        if totals.all():
            frequencies = counts / totals
            return frequencies, frequencies
        empty = totals == 0  # machine rows have no share in a row without a reviewed accident
        frequencies = counts / (totals + empty)
        return frequencies, frequencies + empty

    def provenance(self) -> Provenance:
        return Provenance(
            network=self.network.id,
            dataset_version=self.basis.dataset_version,
            accidents=AccidentTotals(reviewed=self.basis.reviewed, machine=self.basis.machine),
            selection=self.basis.selection,
            condition=CONDITION,
        )


def build_tables(network: Network, reviewed: Counts, machine: Counts, basis: CountingBasis) -> NetworkTables:
    """`machine` may be empty, when no machine row counts."""
    shares = {node.id: machine.get(node.id, np.zeros_like(reviewed[node.id])) for node in network.counted_nodes}
    return NetworkTables(network, reviewed, shares, basis)


def _tighten_intervals(lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    """Drop the part of each interval that no row summing to 1 can reach, and mend sums that rounding left off 1."""
    lower_sum, upper_sum = lower.sum(axis=1, keepdims=True), upper.sum(axis=1, keepdims=True)
    slack = 1e-12  # leaves alone the figures that are right as written
    floor, ceiling = 1 - (upper_sum - upper), 1 - (lower_sum - lower)
    tight_lower = np.where(floor > lower + slack, floor, lower)
    tight_upper = np.where(ceiling < upper - slack, ceiling, upper)
    for pinned, row, total in ((lower_sum > 1 - slack, lower, lower_sum), (upper_sum < 1 + slack, upper, upper_sum)):
        only_choice = row / np.where(pinned & (abs(total - 1) > slack), total, 1)
        tight_lower = np.where(pinned, only_choice, tight_lower)
        tight_upper = np.where(pinned, only_choice, tight_upper)
    return tight_lower, np.maximum(tight_lower, tight_upper)
