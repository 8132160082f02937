"""A network's definition: its nodes, their parents, and the factor or the given table that feeds each."""

from collections.abc import Container, Iterator
from functools import cache, cached_property
from itertools import product
from pathlib import Path
from typing import Annotated, Any, Self, get_args

from pydantic import BeforeValidator, Field, ValidationError, field_validator, model_validator

from corpus.errors import InvalidInput, suggest_name
from corpus.factors import FACTOR_INDEX, FACTORS
from models.networks import definition_checks
from models.networks.choices import TWO_STATES, EmptyRows, InfluenceKind
from models.networks.definition_checks import (
    DefinitionModel,
    Identifier,
    Line,
    Probability,
    Remark,
    State,
    parse_state_id,
)
from models.networks.priors import Anchor, Prior
from models.yaml_input import dump_mapping, explain_commas, explain_validation_error, load_mapping, match_choice

DATA_FOLDER = Path(__file__).parent / "data"
BUILTIN_IDS = ("general", "fpso_model_1", "fpso_model_2", "fatigue")
NO_DATA = "no_data"
ERROR_SUBGROUPS = ("Action", "Specific Cognitive Functions")


class GivenRow(DefinitionModel):
    """One row of a table that does not come from accidents. Probabilities follow the order of the node's states."""

    given: tuple[State, ...] = ()
    lower: tuple[Probability, ...]
    upper: tuple[Probability, ...]
    basis: Remark | None = None


class Node(DefinitionModel):
    id: Identifier
    label: Line = ""
    factor: str | None = None
    parents: tuple[Identifier, ...] = ()
    states: tuple[State, ...] = TWO_STATES
    table: tuple[GivenRow, ...] | None = None
    kind: InfluenceKind = "shaping_factor"
    group: Line | None = None
    role: Line | None = None
    source: Remark | None = None
    note: Remark | None = None
    parents_unconfirmed: tuple[Identifier, ...] = ()
    # Left out when unused, so that a definition that an earlier release stored is still the same text.
    priors: tuple[Prior, ...] = Field((), exclude_if=lambda priors: not priors)
    anchor: Anchor | None = Field(None, exclude_if=lambda anchor: anchor is None)

    @model_validator(mode="before")
    @classmethod
    def _fill_in(cls, written: Any) -> Any:
        """Turn the short forms that a file may use into the one form that is stored."""
        if isinstance(written, str):
            written = {"id": written}
        if not isinstance(written, dict):
            return written
        node = definition_checks.check_known_fields(written, cls.model_fields)
        if not isinstance(node.get("id"), str):
            return node
        if isinstance(node.get("parents"), str):
            node["parents"] = [node["parents"]]
        if "table" not in node:
            factor = node.get("factor", node["id"])
            node["factor"] = (isinstance(factor, str) and match_choice(factor, FACTOR_INDEX)) or factor
        elif isinstance(node["table"], list):
            node["table"] = [_complete_row(row, node) for row in node["table"]]
        if isinstance(node.get("priors"), dict):
            node["priors"] = [node["priors"]]
        if isinstance(node.get("priors"), list):
            node["priors"] = [_complete_prior(prior, node) for prior in node["priors"]]
        node.setdefault("label", node["id"].replace("_", " ").capitalize())
        node["kind"] = _match_literal(node.get("kind", _get_default_kind(node)), InfluenceKind)
        return node

    @model_validator(mode="after")
    def _check(self) -> Self:
        definition_checks.check_node(self)
        return self

    def describe_assumptions(self) -> list[str]:
        stated = (self.anchor,) if self.anchor else self.priors
        return [each.describe(self.id, self.parents) for each in stated]


def _complete_row(written: Any, node: dict[str, Any]) -> Any:
    if not isinstance(written, dict):
        return written
    row = definition_checks.check_known_fields(written, [*GivenRow.model_fields, "probabilities"])
    if "probabilities" in row:
        if "lower" in row or "upper" in row:
            raise ValueError("a row has either probabilities, or lower and upper")
        row["lower"] = row["upper"] = row.pop("probabilities")
    return _order_by_name(row, node)


def _complete_prior(written: Any, node: dict[str, Any]) -> Any:
    if not isinstance(written, dict):
        return written
    return _order_by_name(definition_checks.check_known_fields(written, Prior.model_fields), node)


def _order_by_name(row: dict[str, Any], node: dict[str, Any]) -> dict[str, Any]:
    """Turn the mappings by parent or by state into lists."""
    states = node.get("states", TWO_STATES)
    for field, names in (("given", node.get("parents", ())), ("lower", states), ("upper", states)):
        if isinstance(row.get(field), dict) and isinstance(names, list | tuple):
            by_name = {parse_state_id(name): value for name, value in row[field].items()}
            wanted = [str(parse_state_id(name)) for name in names]
            if set(by_name) != set(wanted):
                raise ValueError(f"a row of {node['id']!r} must name exactly these in {field}: {', '.join(wanted)}")
            row[field] = [by_name[name] for name in wanted]
    return row


def _match_literal(value: Any, choices: Any) -> Any:
    return (isinstance(value, str) and match_choice(value, get_args(choices))) or value


def _get_default_kind(node: dict[str, Any]) -> InfluenceKind:
    factor = node.get("factor")
    if node.get("role") == "psf":
        return "shaping_factor"
    if isinstance(factor, str) and factor in FACTOR_INDEX:
        return "task" if FACTORS[FACTOR_INDEX[factor]].subgroup in ERROR_SUBGROUPS else "shaping_factor"
    return "outcome" if node.get("parents") else "shaping_factor"


class Network(DefinitionModel):
    """Nodes stand parents first, and the rows of a given table in the order of `combinations`."""

    id: Annotated[str, BeforeValidator(definition_checks.check_network_id)]
    title: Line = ""
    empty_rows: EmptyRows = "vacuous"
    source: Remark | None = None
    note: Remark | None = None
    nodes: tuple[Node, ...] = Field(max_length=definition_checks.MAX_NODES)

    @model_validator(mode="before")
    @classmethod
    def _fill_in(cls, written: Any) -> Any:
        if not isinstance(written, dict):
            return written
        network = definition_checks.check_known_fields(written, [*cls.model_fields, "row_order"])
        network.pop("row_order", None)  # a remark for readers: every given row names its parents' states
        if "empty_rows" in network:
            network["empty_rows"] = _match_literal(network["empty_rows"], EmptyRows)
        if isinstance(network.get("id"), str):
            network.setdefault("title", network["id"])
        return network

    @field_validator("nodes")
    @classmethod
    def _arrange(cls, nodes: tuple[Node, ...]) -> tuple[Node, ...]:
        return definition_checks.sort_nodes(nodes)

    @cached_property
    def by_id(self) -> dict[str, Node]:
        return {node.id: node for node in self.nodes}

    @property
    def counted_nodes(self) -> list[Node]:
        return [node for node in self.nodes if node.factor]

    def node(self, node_id: str) -> Node:
        if node_id not in self.by_id:
            advice = suggest_name(node_id, self.by_id) or f"; `creamtag network show {self.id}` lists its nodes"
            raise InvalidInput(f"network {self.id} has no node {node_id[:80]!r}{advice}")
        return self.by_id[node_id]

    def combinations(self, node: Node) -> list[dict[str, str]]:
        """The parents' states in each row of the node's table: the first parent changes slowest."""
        states = [self.by_id[parent].states for parent in node.parents]
        return [dict(zip(node.parents, combination, strict=True)) for combination in product(*states)]

    def table_factors(self, node: Node) -> tuple[str, ...]:
        """The factors behind a counted node's table: its parents', then its own."""
        return tuple(str(self.by_id[member].factor) for member in (*node.parents, node.id))

    def ancestors(self, *node_ids: str) -> set[str]:
        found: set[str] = set()
        asked = set(node_ids)
        for node in reversed(self.nodes):
            if node.id in found or node.id in asked:
                found.update(node.parents)
        return found

    def with_ancestors(self, *node_ids: str) -> set[str]:
        return {*node_ids, *self.ancestors(*node_ids)}

    def extract_ancestry(self, node_id: str) -> "Network":
        """The network of this node and its ancestors."""
        kept = self.with_ancestors(self.node(node_id).id)
        return Network(id=self.id, title=self.title, nodes=tuple(node for node in self.nodes if node.id in kept))

    def warnings(self, within: Container[str] | None = None) -> list[str]:
        return [warning for node_id, warning in self._warnings if within is None or node_id in within]

    @cached_property
    def _warnings(self) -> list[tuple[str, str]]:
        found = [(node.id, warning) for node in self.counted_nodes for warning in self._shared_factors(node)]
        given = (node for node in self.nodes if node.table and node.note)
        return found + [(node.id, f"the table of {node.id} is given, not counted: {node.note}") for node in given]

    def _shared_factors(self, node: Node) -> Iterator[str]:
        """Where nodes of one table share a factor, which leaves rows empty or makes the table a copy."""
        for factor in dict.fromkeys(self.table_factors(node)):
            fed = [parent for parent in node.parents if self.by_id[parent].factor == factor]
            if fed and factor == node.factor:
                yield f"{node.id} only copies its parent {fed[0]}: both are fed by {factor}"
            if len(fed) > 1:
                yield (
                    f"{node.id}: its parents {', '.join(fed[:-1])} and {fed[-1]} share the factor {factor}, "
                    "so every row in which they differ is empty, whatever the data"
                )


def parse_network(data: bytes, network_id: str | None = None) -> Network:
    """From YAML or JSON. `network_id` takes the place of the file's own id."""
    with explain_commas(data):
        return build_network(load_mapping(data) | ({"id": network_id} if network_id else {}))


def build_network(written: dict[str, Any]) -> Network:
    try:
        return Network.model_validate(written)
    except ValidationError as error:
        raise explain_validation_error(error) from None


def dump_network(network: Network) -> str:
    """YAML that `parse_network` reads back."""
    written = network.model_dump(mode="json", exclude_none=True)
    written["nodes"] = [
        {name: value for name, value in node.items() if value != [] and (name, value) != ("states", list(TWO_STATES))}
        for node in written["nodes"]
    ]
    return dump_mapping(written)


@cache
def load_builtin_networks() -> dict[str, Network]:
    return {network_id: parse_network((DATA_FOLDER / f"{network_id}.yaml").read_bytes()) for network_id in BUILTIN_IDS}
