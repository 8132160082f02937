"""The field types and checks of a network file. Each check raises ValueError, which pydantic places at its field."""

import re
from collections import Counter
from collections.abc import Collection, Iterable
from graphlib import CycleError, TopologicalSorter
from itertools import product
from math import prod
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from corpus.errors import suggest_name
from corpus.factors import FACTOR_IDS
from corpus.input_checks import make_one_line, refuse_boolean
from models.networks.choices import TWO_STATES

if TYPE_CHECKING:
    from models.networks.definition import GivenRow, Node

MAX_NODES = 200
MAX_STATES = 8
MAX_TABLE_ROWS = 4096  # twelve two-state parents
MAX_NETWORK_ROWS = 20_000
ROW_SUM_TOLERANCE = 1e-6  # how far a given row's sum may lie from 1


def check_identifier(value: object) -> object:
    """The one form of name that BIF, Hugin and GeNIe all read."""
    if not isinstance(value, str) or not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,63}", value):
        raise ValueError(
            f"{str(value)[:70]!r} cannot be an id: use a letter, then up to 63 letters, digits or underscores"
        )
    return value


def check_network_id(value: object) -> object:
    if not isinstance(value, str) or not re.fullmatch(r"[a-z][a-z0-9_-]{0,63}", value):
        raise ValueError(
            f"{str(value)[:70]!r} cannot be a network's id: use a lower-case letter, "
            "then up to 63 lower-case letters, digits, hyphens or underscores"
        )
    return value


def coerce_text(value: object) -> object:
    """YAML reads a label such as 12 as a number."""
    return make_one_line(str(value)) if isinstance(value, str | int | float) and not isinstance(value, bool) else value


def parse_state_id(value: object) -> object:
    """A boolean stands for the state of that name, and so do `True` and `FALSE`."""
    is_truth = isinstance(value, bool) or (isinstance(value, str) and value.lower() in TWO_STATES)
    return str(value).lower() if is_truth else value


Identifier = Annotated[str, BeforeValidator(check_identifier)]
State = Annotated[Identifier, BeforeValidator(parse_state_id)]
Line = Annotated[str, Field(max_length=200), BeforeValidator(coerce_text)]
Remark = Annotated[str, Field(max_length=2000), BeforeValidator(coerce_text)]
Probability = Annotated[float, Field(ge=0, le=1), BeforeValidator(refuse_boolean)]


class DefinitionModel(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


def check_known_fields(written: dict[str, Any], fields: Collection[str]) -> dict[str, Any]:
    """A copy without the fields that were left blank."""
    for name in written:
        if name not in fields:
            raise ValueError(f"unknown field {name[:60]!r}{suggest_name(name, fields)}")
    return {name: value for name, value in written.items() if value is not None}


def check_node(node: "Node") -> None:
    _refuse_repeats(node.parents, f"{node.id!r} lists the parent")
    _refuse_repeats(node.states, f"{node.id!r} lists the state")
    if node.table is None:
        if node.factor not in FACTOR_IDS:
            factor = str(node.factor)[:80]
            advice = suggest_name(factor, FACTOR_IDS) or "; give the node a factor or a table"
            raise ValueError(f"{node.id!r} is fed by the unknown factor {factor!r}{advice}")
        if node.states != ("false", "true"):
            raise ValueError(f"{node.id!r} is fed by a factor, so its states are false and true, in that order")
        _check_knowledge(node)
        return
    if node.priors or node.anchor:
        raise ValueError(f"{node.id!r} has a given table, and priors and anchors go with a factor; change the table")
    if node.factor is not None:
        raise ValueError(f"{node.id!r} has both a factor and a table; give it one of them")
    if not 2 <= len(node.states) <= MAX_STATES:
        raise ValueError(f"{node.id!r} needs 2 to {MAX_STATES} states, and has {len(node.states)}")
    if "no_data" in node.states:
        raise ValueError(f"{node.id!r} cannot have a state named no_data, which stands for empty rows")
    for number, row in enumerate(node.table, start=1):
        _check_row(row, node, f"row {number} of {node.id!r}")


def _check_knowledge(node: "Node") -> None:
    if node.anchor and node.priors:
        raise ValueError(f"{node.id!r} has both an anchor and priors; an anchor sets every row, so give one of them")
    if node.anchor and node.parents and node.anchor.probability in (0, 1):
        raise ValueError(f"the anchor of {node.id!r} must lie between 0 and 1, or no odds ratio can move it")
    for prior in node.priors:
        if prior.given is not None and (len(prior.given) != len(node.parents) or set(prior.given) - set(TWO_STATES)):
            parents = ", ".join(node.parents) or "it has none"
            raise ValueError(f"a prior of {node.id!r} must give false or true for each parent ({parents})")
    rows = (f"[{', '.join(prior.given)}]" if prior.given else "all rows" for prior in node.priors)
    _refuse_repeats(rows, f"{node.id!r} has a prior on")


def _check_row(row: "GivenRow", node: "Node", place: str) -> None:
    if len(row.given) != len(node.parents):
        raise ValueError(f"{place} must give a state for each parent ({', '.join(node.parents) or 'it has none'})")
    if len(row.lower) != len(node.states) or len(row.upper) != len(node.states):
        raise ValueError(f"{place} needs a probability for each state ({', '.join(node.states)})")
    if any(lower > upper for lower, upper in zip(row.lower, row.upper, strict=True)):
        raise ValueError(f"{place} has a lower probability above its upper one")
    if row.lower == row.upper and abs(sum(row.lower) - 1) > ROW_SUM_TOLERANCE:
        raise ValueError(f"the probabilities in {place} sum to {sum(row.lower):.7g}, not 1")
    if sum(row.lower) > 1 + ROW_SUM_TOLERANCE or sum(row.upper) < 1 - ROW_SUM_TOLERANCE:
        raise ValueError(
            f"no probabilities within the bounds of {place} sum to 1: "
            f"the lower ones sum to {sum(row.lower):.7g} and the upper ones to {sum(row.upper):.7g}"
        )


def sort_nodes(nodes: tuple["Node", ...]) -> tuple["Node", ...]:
    """The nodes with parents first, and otherwise as written, and every given table's rows in order."""
    if not nodes:
        raise ValueError("a network needs at least one node")
    _refuse_repeats((node.id for node in nodes), "the network has the node")
    _refuse_repeats((node.id.lower() for node in nodes), "some tools ignore case, and would find the node")
    by_id = {node.id: node for node in nodes}
    total_rows = sum(_check_size(node, by_id) for node in nodes)
    if total_rows > MAX_NETWORK_ROWS:
        raise ValueError(f"the tables are too large: {total_rows:,} rows in all, and the limit is {MAX_NETWORK_ROWS:,}")
    try:
        TopologicalSorter({node.id: node.parents for node in nodes}).prepare()
    except CycleError as error:
        raise ValueError(f"the arcs form a cycle: {' -> '.join(error.args[1])}") from None

    placed: dict[str, Node] = {}

    def place(node: "Node") -> None:
        if node.id not in placed:
            for parent in node.parents:
                place(by_id[parent])
            placed[node.id] = _sort_rows(node, by_id)

    for node in nodes:
        place(node)
    return tuple(placed.values())


def _check_size(node: "Node", by_id: dict[str, "Node"]) -> int:
    for parent in node.parents:
        if parent not in by_id:
            advice = "; add it to the nodes" if parent in FACTOR_IDS else suggest_name(parent, by_id)
            raise ValueError(f"{node.id!r} has the parent {parent!r}, which is not a node{advice}")
        if node.factor and not by_id[parent].factor:
            raise ValueError(
                f"{node.id!r} is counted from accidents, which do not record its parent {parent!r}; "
                f"give {node.id!r} a table, or {parent!r} a factor"
            )
    rows = prod(len(by_id[parent].states) for parent in node.parents)
    if rows > MAX_TABLE_ROWS:
        raise ValueError(
            f"the table of {node.id!r} is too large: its {len(node.parents)} parents make {rows:,} rows, "
            f"and the limit is {MAX_TABLE_ROWS:,}"
        )
    return rows


def _sort_rows(node: "Node", by_id: dict[str, "Node"]) -> "Node":
    if node.table is None:
        return node
    for row in node.table:
        for parent, state in zip(node.parents, row.given, strict=True):
            if state not in by_id[parent].states:
                known = ", ".join(by_id[parent].states)
                raise ValueError(f"a row of {node.id!r} gives {parent!r} the state {state!r}; its states are {known}")
    _refuse_repeats((f"[{', '.join(row.given)}]" for row in node.table), f"the table of {node.id!r} has the row")
    rows = {row.given: row for row in node.table}
    wanted = list(product(*(by_id[parent].states for parent in node.parents)))
    for given in wanted:
        if given not in rows:
            raise ValueError(f"the table of {node.id!r} has no row with given: [{', '.join(given)}]")
    return node.model_copy(update={"table": tuple(rows[given] for given in wanted)})


def _refuse_repeats(names: Iterable[str], subject: str) -> None:
    for name, times in Counter(names).items():
        if times > 1:
            raise ValueError(f"{subject} {name} twice")
