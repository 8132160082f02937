"""The probability of a node's states given evidence, under either reading of the empty rows."""

from collections.abc import Mapping
from typing import Annotated

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from corpus.errors import InvalidInput, suggest_name
from models.networks.analysis.confidence import ConfidenceBox, ConfidenceLevel, compute_confidence_box
from models.networks.analysis.warnings import collect_warnings, rests_on_counts, warn_of_no_data, warn_of_thin_rows
from models.networks.choices import DEFAULT_SECONDS, MAX_SECONDS, ConfidenceMethod, EmptyRows
from models.networks.definition import NO_DATA
from models.networks.definition_checks import parse_state_id
from models.networks.inference.budget import QueryBudget
from models.networks.inference.ranges import Bounds, compute_ranges, refine_ranges
from models.networks.inference.variables import ObservedStates, build_variables, list_states
from models.networks.tables import NetworkTables, Provenance

StateName = Annotated[str, BeforeValidator(parse_state_id, json_schema_input_type=str | bool)]


class TimedQuery(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    seconds: float = Field(
        DEFAULT_SECONDS, ge=0, le=MAX_SECONDS, description="How long to search before settling for outer bounds"
    )


class EmptyRowsQuery(TimedQuery):
    empty_rows: EmptyRows | None = Field(
        None, description="`vacuous` is the credal reading and `no_data_state` the Bayesian; by default the network's"
    )


class ProbabilityQuery(EmptyRowsQuery):
    node: str
    given: dict[str, StateName] = Field(default_factory=dict, description="The state of each observed node")
    confidence: ConfidenceLevel | None = Field(
        None, description="Adds a confidence interval at this level, such as 0.95"
    )
    confidence_method: ConfidenceMethod = "propagated"


class StateQuery(EmptyRowsQuery):
    node: str
    state: StateName | None = Field(None, description="By default `true`")


class QueryAnswer(Provenance):
    node: str
    given: dict[str, str]
    empty_rows: EmptyRows
    impossible_evidence: bool = Field(description="No completion of the tables allows the evidence: `states` is empty")
    states: dict[str, Bounds]
    confidence: ConfidenceBox | None
    warnings: list[str]


def answer_query(tables: NetworkTables, query: ProbabilityQuery, clock: QueryBudget) -> QueryAnswer:
    reading = query.empty_rows or tables.default_reading
    names = list_states(tables, tables.network.node(query.node), reading)
    evidence = parse_evidence(tables, query.given, reading)
    if query.confidence and NO_DATA in query.given.values():
        raise InvalidInput("confidence boxes read empty rows as [0, 1], so no_data cannot be given with them")
    asked = [1] if len(names) == 2 else range(len(names))
    found = compute_ranges(
        build_variables(tables, reading, [query.node, *evidence]), query.node, asked, evidence, clock
    )
    states, box = {}, None
    if found is not None:
        refine_ranges(found, clock, spare=clock.seconds / 2 if query.confidence else 0)
        bounds = [one.bounds() for one in found]
        states = dict(zip(names, [bounds[0].complement(), *bounds] if len(names) == 2 else bounds, strict=True))
        if query.confidence:
            box = compute_confidence_box(tables, query.node, evidence, query.confidence, query.confidence_method, clock)
    used = tables.network.with_ancestors(query.node, *evidence)
    warnings = collect_warnings(tables, [query.node, *evidence], all(each.exact for each in states.values()), evidence)
    if NO_DATA in states and query.node not in evidence:
        likely = [states[name].upper for name in names if name != NO_DATA and states[name].upper > 0]
        warnings += warn_of_no_data([(min(likely, default=0), states[NO_DATA].upper)])
    if not box and _has_unseen_state(tables, query, states):
        warnings.append("a probability of 0 may only mean that no counted accident shows it; see a confidence interval")
    if states:
        warnings += warn_of_thin_rows(tables, [(query.node, evidence)], clock)
    if box and reading == "no_data_state":
        warnings.append("the confidence intervals read empty rows as [0, 1], and have no no_data state")
    if box and tables.basis.machine:
        warnings.append("the confidence intervals rest on the reviewed accidents only, unlike the probabilities")
    if box and (tables.estimator != "counts" or any(tables.network.by_id[name].priors for name in used)):
        warnings.append("the confidence intervals rest on the counts alone, with no estimator and no prior")
    if box and any(tables.network.by_id[name].anchor for name in used):
        warnings.append("the confidence intervals cover the doubt about the odds ratios, and take each anchor as exact")
    return QueryAnswer(
        **dict(tables.provenance(used)),
        node=query.node,
        given=query.given,
        empty_rows=reading,
        impossible_evidence=found is None,
        states=states,
        confidence=box,
        warnings=warnings,
    )


def _has_unseen_state(tables: NetworkTables, query: ProbabilityQuery, states: dict[str, Bounds]) -> bool:
    never = any(bounds.upper == 0 for name, bounds in states.items() if name != NO_DATA)
    return never and query.node not in query.given and rests_on_counts(tables, [query.node, *query.given])


def parse_evidence(tables: NetworkTables, given: Mapping[str, str], reading: EmptyRows) -> ObservedStates:
    return {node_id: find_state_index(tables, node_id, state, reading) for node_id, state in given.items()}


def find_state_index(tables: NetworkTables, node_id: str, state: str | None, reading: EmptyRows) -> int:
    """With no state named, that of `true`."""
    names = list_states(tables, tables.network.node(node_id), reading)
    if state is None and "true" not in names:
        raise InvalidInput(f"name one of the states of {node_id}: {', '.join(names)}")
    if state is not None and state not in names:
        advice = suggest_name(state, names) or f"; it has {', '.join(names)}"
        raise InvalidInput(f"{node_id} has no state {state[:80]!r}{advice}")
    return names.index(state or "true")


def resolve_target(tables: NetworkTables, query: StateQuery) -> tuple[EmptyRows, str, list[int]]:
    """The reading, the state's name, and the numbers of that state and of no_data, where the node has it."""
    node, reading = tables.network.node(query.node), query.empty_rows or tables.default_reading
    names, state = list_states(tables, node, reading), find_state_index(tables, node.id, query.state, reading)
    no_data = [names.index(NO_DATA)] if NO_DATA in names and names[state] != NO_DATA else []
    return reading, names[state], [state, *no_data]
