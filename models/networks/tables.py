"""A network with its counts: what every query and export starts from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from pydantic import BaseModel, ConfigDict, Field

from models.networks.choices import THIN_ROW_ACCIDENTS, EmptyRows, Estimator
from models.networks.counts import Counts, Floats
from models.networks.definition import Network, Node
from models.networks.estimators.rows import build_prior_counts, estimate_table

ANCHORED_CONDITION = (
    "Anchored tables give probabilities per opportunity. That assumes that odds ratios among accidents hold in "
    "ordinary work, and selection on accidents can bias them."
)
GIVEN_CONDITION = "Every table is given by the network's file, and none is counted from accidents."

RowFlags = np.ndarray[tuple[int], np.dtype[np.bool_]]


@dataclass(frozen=True)
class CountingBasis:
    """Which accidents were counted."""

    dataset_version: int
    reviewed: int
    machine: int
    selection: str | None = None  # in words, when not all were: "sector aviation, 1990 to 2000"
    collections: tuple[str, ...] = ("mata-d",)  # those with a counted accident
    partly_assessed: int = 0  # reviewed accidents with a factor that was not assessed
    warnings: tuple[str, ...] = ()  # about the selection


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
    partly_assessed: int = Field(description="Reviewed accidents that were not assessed on every factor")
    selection: str | None
    collections: list[str]
    condition: str
    estimator: Estimator
    assumptions: list[str] = Field(description="The priors and anchors that were used, each with its basis")

    def citation(self) -> str:
        selection = f" ({self.selection})" if self.selection else ""
        source = f", from {', '.join(self.collections)}" if self.collections else ""
        skipped = (
            f" {self.partly_assessed} of the reviewed were not assessed on every factor, and count only in the tables "
            "on whose factors they were."
        )
        return (
            f"Network {self.network}, dataset version {self.dataset_version}{selection}: {self.accidents.reviewed} "
            f"reviewed and {self.accidents.machine} machine-tagged accidents{source}."
            f"{skipped if self.partly_assessed else ''} "
            + " ".join([f"Estimator: {self.estimator}.", self.condition, *self.assumptions])
        )


@dataclass(frozen=True, eq=False)
class NetworkTables:
    network: Network
    reviewed: Counts
    machine: Counts
    basis: CountingBasis
    estimator: Estimator = "counts"

    @property
    def default_reading(self) -> EmptyRows:
        """The other estimators leave no row to no_data."""
        return self.network.empty_rows if self.estimator == "counts" else "vacuous"

    def counts(self, node: Node) -> Floats:
        return self.reviewed[node.id] + self.machine[node.id]

    def empty(self, node: Node) -> RowFlags:
        """Which rows have no reviewed accident. A given table has no such row."""
        if node.table is not None:
            return np.zeros(len(node.table), dtype=np.bool_)
        return np.asarray(self.reviewed[node.id].sum(axis=1) == 0)

    def thin(self, node: Node) -> RowFlags:
        """Which rows rest on few reviewed accidents, but not on none. A prior's weight counts as accidents."""
        weights = self._weigh_rows(node)
        return np.asarray((weights > 0) & (weights < THIN_ROW_ACCIDENTS))

    def unsupported(self, node: Node) -> RowFlags:
        """Which rows are empty, and have neither a prior nor an anchor."""
        return np.asarray(self._weigh_rows(node) == 0)

    def _weigh_rows(self, node: Node) -> Floats:
        if node.table is not None or node.anchor:
            return np.full(len(self.empty(node)), np.inf)
        if node.id not in self._row_weights:
            self._row_weights[node.id] = (self.reviewed[node.id] + build_prior_counts(node)).sum(axis=1)
        return self._row_weights[node.id]

    def bounds(self, node: Node) -> tuple[Floats, Floats]:
        """The lowest and highest probability of each state in each row. A row with no estimate has 0 and 1."""
        if node.id not in self._bounds:
            self._bounds[node.id] = (
                estimate_table(node, self.estimator, self.reviewed[node.id], self.machine[node.id])
                if node.table is None
                else _tighten_intervals(
                    np.array([row.lower for row in node.table]), np.array([row.upper for row in node.table])
                )
            )
        return self._bounds[node.id]

    @cached_property
    def _bounds(self) -> dict[str, tuple[Floats, Floats]]:
        return {}

    @cached_property
    def _row_weights(self) -> dict[str, Floats]:
        return {}

    @cached_property
    def shrunk(self) -> "NetworkTables":
        """The same counts, with the `shrunk` estimator."""
        return replace(self, estimator="shrunk")

    def provenance(self, node_ids: Iterable[str] | None = None) -> Provenance:
        """Of an answer that uses the tables of these nodes; by default all."""
        used = set(self.network.by_id if node_ids is None else node_ids)
        nodes = [node for node in self.network.counted_nodes if node.id in used]
        population = describe_population(self.basis.collections)
        conditional = f"is conditional on {population} having happened: it is not an error rate per opportunity."
        if not self.network.counted_nodes:
            condition = GIVEN_CONDITION
        elif not any(node.anchor for node in nodes):
            condition = f"Every probability {conditional}"
        elif all(node.anchor for node in nodes):
            condition = ANCHORED_CONDITION
        else:
            condition = f"{ANCHORED_CONDITION} Every other counted probability {conditional}"
        return Provenance(
            network=self.network.id,
            dataset_version=self.basis.dataset_version,
            accidents=AccidentTotals(reviewed=self.basis.reviewed, machine=self.basis.machine),
            partly_assessed=self.basis.partly_assessed,
            selection=self.basis.selection,
            collections=list(self.basis.collections),
            condition=condition,
            estimator=self.estimator,
            assumptions=[each for node in nodes for each in node.describe_assumptions()],
        )


def describe_population(collections: Sequence[str]) -> str:
    """Near misses and minor events are another population than MATA-D's major accidents."""
    others = ", ".join(name for name in collections if name != "mata-d")
    if not others:
        return "a major accident"
    return ("a major accident (mata-d) or " if "mata-d" in collections else "") + f"an event like those in {others}"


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
