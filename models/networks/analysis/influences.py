"""Diagnosis: which task or shaping factor, when it goes wrong, makes a state most likely (Morais 2021, section 3.5)."""

from math import isclose
from typing import Literal

from pydantic import Field

from models.networks.analysis.queries import StateQuery, collect_warnings, resolve_target
from models.networks.choices import EmptyRows, InfluenceKind
from models.networks.definition import Network
from models.networks.inference.budget import QueryBudget
from models.networks.inference.ranges import Bounds, ProbabilityRange, compute_ranges, refine_ranges
from models.networks.inference.variables import build_variables
from models.networks.tables import NetworkResult, NetworkTables, Provenance

Relation = Literal["separated", "both_higher", "style_dependent", "tie"]

RELATIONS: dict[Relation, str] = {
    "separated": "its whole interval lies above that of {second}",
    "both_higher": "both its bounds are at least those of {second}, though the intervals overlap",
    "style_dependent": "{second} has the higher lower bound, so whoever prefers the surer interval would pick that",
    "tie": "{second} has the same bounds",
}
HIGHER = "it gives a higher probability than {second}"  # `separated`, where neither has an interval


class InfluenceQuery(StateQuery):
    kind: InfluenceKind | None = Field(None, description="Rank only the nodes of this kind")


class Influence(Bounds):
    """The bounds of the target's state, given that `node` is in `state`."""

    node: str
    state: str
    label: str
    kind: InfluenceKind
    rank: int = Field(description="Equal for ties")
    width: float
    no_data: float | None = Field(description="The probability of the target's no_data state, where it has one")
    ancestor_of: list[str] = Field(description="Other candidates whose imprecision may come from this one")


class ExcludedNode(NetworkResult):
    node: str
    state: str
    reason: Literal["impossible_evidence", "undecidable"] = Field(description="`undecidable`: the bounds are 0 and 1")


class InfluenceLead(NetworkResult):
    first: str
    second: str | None
    relation: Relation | None
    certain: bool = Field(description="False in a tie, or if inexact bounds or no_data leave room for another to lead")
    words: str


class Influences(Provenance):
    node: str
    state: str
    empty_rows: EmptyRows
    baseline: Bounds = Field(description="With nothing observed")
    baseline_no_data: float | None = Field(description="That of the target's no_data state, where it has one")
    lead: InfluenceLead | None
    ranking: list[Influence]
    set_aside: list[ExcludedNode]
    warnings: list[str]


Cause = tuple[str, str]  # a node and its state


def rank_influences(tables: NetworkTables, query: InfluenceQuery, clock: QueryBudget) -> Influences:
    network = tables.network
    reading, state, asked = resolve_target(tables, query)
    variables = build_variables(tables, reading, [query.node])
    found: dict[Cause, list[ProbabilityRange]] = {}
    set_aside = []
    for node_id, cause in _list_causes(network, query):
        observation = {node_id: network.by_id[node_id].states.index(cause)}
        if given := compute_ranges(variables, query.node, asked, observation, clock):
            found[node_id, cause] = given
        else:
            set_aside.append(ExcludedNode(node=node_id, state=cause, reason="impossible_evidence"))
    baseline = compute_ranges(variables, query.node, asked, {}, clock)
    assert baseline is not None

    # The lead matters most, so its contenders get the time first.
    searched = sorted(
        (given[0] for given in found.values() if given[0].searches), key=lambda one: -one.searches[1].inner
    )
    refine_ranges(searched[:3], clock, spare=clock.left() / 2)
    refine_ranges([*searched, baseline[0]], clock)

    bounds = {cause: given[0].bounds() for cause, given in found.items()}
    undecidable = [cause for cause, ends in bounds.items() if ends.inner_lower == 0 and isclose(ends.inner_upper, 1)]
    set_aside += [ExcludedNode(node=node_id, state=cause, reason="undecidable") for node_id, cause in undecidable]
    ranks = _rank_causes({cause: ends for cause, ends in bounds.items() if cause not in undecidable})
    ancestors = {node_id: network.ancestors(node_id) for node_id, _ in ranks}
    ranking = [
        Influence(
            **dict(bounds[node_id, cause]),
            node=node_id,
            state=cause,
            label=network.by_id[node_id].label,
            kind=network.by_id[node_id].kind,
            rank=rank,
            width=bounds[node_id, cause].upper - bounds[node_id, cause].lower,
            no_data=found[node_id, cause][-1].value if len(asked) > 1 else None,
            ancestor_of=[other for other, above in ancestors.items() if node_id in above],
        )
        for (node_id, cause), rank in ranks.items()
    ]
    unobserved = baseline[0].bounds()
    return Influences(
        **dict(tables.provenance()),
        node=query.node,
        state=state,
        empty_rows=reading,
        baseline=unobserved,
        baseline_no_data=baseline[-1].value if len(asked) > 1 else None,
        lead=_describe_lead(ranking, undecidable),
        ranking=ranking,
        set_aside=set_aside,
        warnings=collect_warnings(tables, [query.node], all(ends.exact for ends in (unobserved, *bounds.values()))),
    )


def _list_causes(network: Network, query: InfluenceQuery) -> list[Cause]:
    """Each ancestor being true; for one that has no such state, each of its states."""
    ancestors = network.ancestors(query.node)
    return [
        (node.id, state)
        for node in network.nodes
        if node.id in ancestors and query.kind in (None, node.kind)
        for state in (["true"] if "true" in node.states else node.states)
    ]


def _is_at_least(one: float, other: float) -> bool:
    return one >= other or isclose(one, other)


def _rank_causes(bounds: dict[Cause, Bounds]) -> dict[Cause, int]:
    """By upper bound, then by lower bound, where differences below 1e-9 relative do not count."""

    def above(one: Bounds, other: Bounds) -> bool:
        return not _is_at_least(other.lower, one.lower) if isclose(one.upper, other.upper) else one.upper > other.upper

    ranks = {cause: 1 + sum(above(other, ends) for other in bounds.values()) for cause, ends in bounds.items()}
    children_first = reversed(ranks.items())  # the order within a tie
    return dict(sorted(children_first, key=lambda item: item[1]))


def _describe_lead(ranking: list[Influence], undecidable: list[Cause]) -> InfluenceLead | None:
    if not ranking:
        return None
    first, *rivals = ranking
    doubt = f" Too little is known to rank {', '.join(name for name, _ in undecidable)}." if undecidable else ""
    if not rivals:
        words = f"{_name_influence(first)} is the only one ranked.{doubt}"
        return InfluenceLead(first=first.node, second=None, relation=None, certain=True, words=words)
    second = rivals[0]
    relation: Relation = "style_dependent"
    if first.rank == second.rank:
        relation = "tie"
    elif not _is_at_least(second.upper, first.lower):
        relation = "separated"
    elif _is_at_least(first.lower, second.lower):
        relation = "both_higher"
    proven = all(_is_at_least(first.inner_upper, rival.upper) for rival in rivals)
    words = f"{_name_influence(first)} {'shares the lead' if relation == 'tie' else 'leads'}: "
    points = relation == "separated" and not first.width and not second.width
    words += (HIGHER if points else RELATIONS[relation]).format(second=_name_influence(second)) + "."
    if not proven:
        words += " The lead is not certain: the search stopped before the upper bounds were exact."
    elif any(rival.no_data and not _is_at_least(first.lower, rival.upper + rival.no_data) for rival in rivals):
        proven = False
        words += " The lead is not certain: a rival could overtake it with what went to no_data."
    certain = proven and relation != "tie"
    return InfluenceLead(first=first.node, second=second.node, relation=relation, certain=certain, words=words + doubt)


def _name_influence(influence: Influence) -> str:
    return influence.node if influence.state == "true" else f"{influence.node}={influence.state}"
