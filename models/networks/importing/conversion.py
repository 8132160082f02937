"""From the nodes of other software's file to a definition with given tables."""

import re
import unicodedata
from dataclasses import dataclass, field
from itertools import product
from math import fsum, isfinite, prod
from typing import Any

from corpus.errors import InvalidInput
from models.networks.definition import NO_DATA, Network, build_network
from models.networks.definition_checks import (
    MAX_NETWORK_ROWS,
    MAX_NODES,
    MAX_STATES,
    MAX_TABLE_ROWS,
    ROW_SUM_TOLERANCE,
    parse_state_id,
)

MAX_ROUNDING = 0.0101  # three states written as 0.33 each
RENAMINGS_SHOWN = 8
_SIGNS = {"<=": " up to ", ">=": " from ", "<": " below ", ">": " above ", "+": " plus "}
_PLACEHOLDER_TITLE = re.compile(r"unknown|anonymousBN|(my)?network\d*|unnamed.*", re.IGNORECASE)


@dataclass
class ForeignNode:
    """Under the names that the file uses."""

    name: str
    states: list[str]
    label: str = ""
    parents: list[str] = field(default_factory=list)
    numbers: list[float] | None = None  # with the first parent slowest, and the node's own state fastest


@dataclass
class ForeignNetwork:
    format: str
    title: str = ""
    nodes: dict[str, ForeignNode] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    _rows: int = 0

    def add(self, node: ForeignNode) -> None:
        if node.name in self.nodes:
            raise InvalidInput(f"the file defines the node {node.name[:80]!r} twice")
        if len(self.nodes) == MAX_NODES:
            raise InvalidInput(f"the file has more than {MAX_NODES} nodes, which is the limit")
        if not 2 <= len(node.states) <= MAX_STATES:
            raise InvalidInput(f"{node.name[:80]!r} needs 2 to {MAX_STATES} states, and has {len(node.states)}")
        if len(set(node.states)) < len(node.states):
            raise InvalidInput(f"{node.name[:80]!r} has two states of one name")
        self.nodes[node.name] = node

    def start_table(self, name: str, parents: list[str]) -> tuple[ForeignNode, list[int]]:
        """The node, and how many states each parent has. Sizes are checked here, before any table is built."""
        for each in (name, *parents):
            if each not in self.nodes:
                raise InvalidInput(f"the table of {name[:80]!r} names {each[:80]!r}, which is not a node of the file")
        node, sizes = self.nodes[name], [len(self.nodes[parent].states) for parent in parents[:MAX_NODES]]
        if node.numbers is not None:
            raise InvalidInput(f"the file has two tables for {name[:80]!r}")
        if prod(sizes) > MAX_TABLE_ROWS:
            raise InvalidInput(
                f"the table of {name[:80]!r} is too large: its {len(parents)} parents make more than "
                f"{MAX_TABLE_ROWS:,} rows, which is the limit"
            )
        self._rows += prod(sizes)
        if self._rows > MAX_NETWORK_ROWS:
            raise InvalidInput(f"the tables are too large: the limit is {MAX_NETWORK_ROWS:,} rows in all")
        node.parents = parents
        return node, sizes


def make_unsupported_error(name: str, what: str) -> InvalidInput:
    return InvalidInput(
        f"{name[:80]!r} is {what}, which creamtag cannot represent; it reads discrete chance nodes with full tables"
    )


def parse_numbers(words: list[str], node: str, count: int) -> list[float]:
    numbers = []
    for word in words:
        try:
            number = float(word)
        except ValueError:
            number = -1
        if not (isfinite(number) and 0 <= number <= 1 + MAX_ROUNDING):
            raise InvalidInput(f"the table of {node[:80]!r} holds {word[:40]!r}, which is not a probability")
        numbers.append(number)
    if len(numbers) != count:
        raise InvalidInput(f"the table of {node[:80]!r} has {len(numbers)} numbers where {count} are needed")
    return numbers


def make_identifier(name: str, prefix: str) -> str:
    """The nearest name that is an id. `prefix` starts one that would not start with a letter."""
    if re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,63}", name):
        return name
    plain = unicodedata.normalize("NFKD", name[:200]).encode("ascii", "ignore").decode()
    plain = re.sub("[<>]=?|[+]", lambda sign: _SIGNS[sign[0]], re.sub(r"^-(?=\d)", "minus ", plain))
    plain = re.sub(r"[^A-Za-z0-9]+", "_", plain).strip("_")
    return (plain if plain[:1].isalpha() else f"{prefix}_{plain}".rstrip("_"))[:60]


def convert_network(foreign: ForeignNetwork, network_id: str) -> tuple[Network, list[str]]:
    """The network, and warnings about all that is not as the file has it."""
    ids = _assign_ids(list(foreign.nodes), "node")
    states = {name: _assign_ids(node.states, "state") for name, node in foreign.nodes.items()}
    nodes: list[dict[str, Any]] = []
    rescaled = []
    for name, node in foreign.nodes.items():
        if node.numbers is None:
            raise InvalidInput(f"the file has no table for {name[:80]!r}")
        size, table = len(node.states), []
        for number, given in enumerate(product(*(states[parent].values() for parent in node.parents))):
            row = node.numbers[number * size : (number + 1) * size]
            if abs((total := fsum(row)) - 1) > MAX_ROUNDING:
                raise InvalidInput(f"the probabilities in row {number + 1} of {name[:80]!r} sum to {total:.7g}, not 1")
            if abs(sum(row) - 1) > ROW_SUM_TOLERANCE or max(row) > 1:
                row = [value / total for value in row]
                rescaled.append(ids[name])
            table.append({"given": given, "probabilities": row})
        label = node.label.strip() if node.label.strip() not in ("", ids[name]) else name if name != ids[name] else None
        nodes.append(
            {
                "id": ids[name],
                "label": label and label[:200],
                "parents": [ids[parent] for parent in node.parents],
                "states": list(states[name].values()),
                "table": table,
            }
        )
    renamed = [f"{name[:40]!r} is now {new}" for name, new in ids.items() if name != new]
    for name, named in states.items():
        renamed += [
            f"{ids[name]}'s {old[:40]!r} is now {new}" for old, new in named.items() if parse_state_id(old) != new
        ]
    warnings = list(foreign.warnings)
    if renamed:
        more = f", and {len(renamed) - RENAMINGS_SHOWN} more" if len(renamed) > RENAMINGS_SHOWN else ""
        warnings.append(f"some names cannot be ids here: {', '.join(renamed[:RENAMINGS_SHOWN])}{more}")
    if rescaled:
        warnings.append(f"rounded rows were scaled to sum to 1 in {', '.join(dict.fromkeys(rescaled))}")
    title = None if _PLACEHOLDER_TITLE.fullmatch(foreign.title) else foreign.title[:200] or None
    source = f"Imported from {foreign.format}"
    return build_network({"id": network_id, "title": title, "source": source, "nodes": nodes}), warnings


def _assign_ids(names: list[str], prefix: str) -> dict[str, str]:
    """Distinct even to a tool that ignores case. A name that is an id already has the first claim to it."""
    ids, taken = {}, set()
    for name in sorted(names, key=lambda name: make_identifier(name, prefix) != name):
        wanted = make_identifier(name, prefix)
        if prefix == "state":
            wanted = f"given_{NO_DATA}" if wanted == NO_DATA else str(parse_state_id(wanted))
        candidates = (wanted if number == 1 else f"{wanted[:60]}_{number}" for number in range(1, len(names) + 1))
        ids[name] = next(each for each in candidates if each.lower() not in taken)
        taken.add(ids[name].lower())
    return {name: ids[name] for name in names}
