"""How far a probability moves when each shaping factor, and each group of them, is observed as false and as true."""

from pydantic import Field

from models.networks.analysis.confidence import Interval
from models.networks.analysis.queries import StateQuery, parse_evidence, resolve_target
from models.networks.analysis.warnings import collect_warnings, warn_of_no_data, warn_of_thin_rows
from models.networks.choices import TWO_STATES, EmptyRows
from models.networks.inference.budget import QueryBudget
from models.networks.inference.ranges import Bounds, compute_ranges, compute_ranges_given_each, refine_ranges
from models.networks.inference.variables import build_variables
from models.networks.tables import NetworkResult, NetworkTables, Provenance


class WhatIfQuery(StateQuery):
    """The state whose probability is followed through the scenarios."""


class WhatIfScenario(NetworkResult):
    name: str = Field(description="Of the shaping factor or the group")
    nodes: list[str]
    observed: str = Field(description="The state in which all those nodes are observed")
    bounds: Bounds | None = Field(description="Null where the observation is impossible")
    no_data: float | None = Field(description="The probability of the target's no_data state, where it has one")


class WhatIfAnswer(Provenance):
    node: str
    state: str
    empty_rows: EmptyRows
    baseline: Bounds = Field(description="With nothing observed")
    baseline_no_data: float | None = Field(description="That of the target's no_data state, where it has one")
    range: Interval | None = Field(
        description="Over all scenarios. Under the Bayesian reading it skips zeros, which mostly stand for no_data"
    )
    scenarios: list[WhatIfScenario]
    warnings: list[str]


def evaluate_scenarios(tables: NetworkTables, query: WhatIfQuery, clock: QueryBudget) -> WhatIfAnswer:
    network = tables.network
    reading, state, asked = resolve_target(tables, query)
    variables = build_variables(tables, reading, network.by_id)

    factors = [
        node
        for node in network.nodes
        if node.kind == "shaping_factor" and node.id != query.node and set(node.states) == set(TWO_STATES)
    ]
    singles = [(node.id, observed) for node in factors for observed in (0, 1)]
    alone = compute_ranges_given_each(variables, query.node, asked, singles, clock)
    # One factor that never occurs would make its whole group impossible.
    never = [node.id for node in factors if not alone[node.id, node.states.index("true")]]
    sets = [(node.id, [node.id]) for node in factors if node.id not in never]
    for group in dict.fromkeys(node.group for node in factors if node.group):
        sets.append((group, [node.id for node in factors if node.group == group and node.id not in never]))
    cases = [(name, nodes, value) for name, nodes in sets if nodes for value in TWO_STATES]
    observations = [parse_evidence(tables, dict.fromkeys(nodes, value), reading) for _, nodes, value in cases]
    found = [
        alone[next(iter(each.items()))] if len(each) == 1 else compute_ranges(variables, query.node, asked, each, clock)
        for each in observations
    ]
    baseline = compute_ranges(variables, query.node, asked, {}, clock)
    assert baseline is not None
    refine_ranges((given[0] for given in (baseline, *found) if given), clock)

    scenarios = [
        WhatIfScenario(
            name=name,
            nodes=nodes,
            observed=value,
            bounds=given[0].bounds() if given else None,
            no_data=given[-1].value if given and len(asked) > 1 else None,
        )
        for (name, nodes, value), given in zip(cases, found, strict=True)
    ]
    ends = [scenario.bounds for scenario in scenarios if scenario.bounds]
    counted = [bounds for bounds in ends if reading == "vacuous" or bounds.upper > 0] or ends
    unobserved = baseline[0].bounds()
    warnings = collect_warnings(tables, [query.node], all(bounds.exact for bounds in (unobserved, *ends)))
    baseline_no_data = baseline[-1].value if len(asked) > 1 else None
    possible = [
        (each.bounds, each.no_data, seen) for each, seen in zip(scenarios, observations, strict=True) if each.bounds
    ]
    warnings += warn_of_no_data([(unobserved.upper, baseline_no_data), *((b.upper, lost) for b, lost, _ in possible)])
    # The scenarios at the two ends are those that a reader acts on.
    possible.sort(key=lambda each: each[0].upper)
    extremes = [seen for _, _, seen in possible[:1] + possible[-1:]]
    warnings += warn_of_thin_rows(tables, [(query.node, seen) for seen in ({}, *extremes)], clock)
    warnings += [f"{node_id} is never true in these accidents, and is left out" for node_id in never]
    return WhatIfAnswer(
        **dict(tables.provenance(network.with_ancestors(query.node, *(node.id for node in factors)))),
        node=query.node,
        state=state,
        empty_rows=reading,
        baseline=unobserved,
        baseline_no_data=baseline_no_data,
        range=Interval(lower=min(b.lower for b in counted), upper=max(b.upper for b in counted)) if counted else None,
        scenarios=scenarios,
        warnings=warnings,
    )
