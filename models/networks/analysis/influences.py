"""Diagnosis: which task or shaping factor, when it goes wrong, makes a state most likely (Morais 2021, section 3.5)."""

from itertools import islice
from typing import Literal

from pydantic import Field

from models.networks.analysis.queries import StateQuery, resolve_target
from models.networks.analysis.rank_stability import (
    find_leaders,
    is_at_least,
    is_undecidable,
    rank_causes,
    resample_tables,
)
from models.networks.analysis.warnings import collect_warnings, rests_on_counts, warn_of_no_data, warn_of_thin_rows
from models.networks.choices import DEFAULT_RESAMPLINGS, EmptyRows, InfluenceKind
from models.networks.counts import ReviewedRows
from models.networks.definition import Network
from models.networks.inference.budget import QueryBudget
from models.networks.inference.ranges import (
    Bounds,
    Observation,
    compute_ranges,
    compute_ranges_given_each,
    refine_ranges,
)
from models.networks.inference.variables import build_variables
from models.networks.tables import NetworkResult, NetworkTables, Provenance

CERTAIN_SHARE = 0.95  # of the resamplings
MIN_RESAMPLINGS = 20  # fewer cannot show such a share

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
    resamplings: int = Field(
        DEFAULT_RESAMPLINGS, ge=0, le=1000, description="How often to resample the accidents, to test the lead"
    )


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
    led: int = Field(description="In how many resamplings of the accidents it had rank 1")


class ExcludedNode(NetworkResult):
    node: str
    state: str
    reason: Literal["impossible_evidence", "undecidable"] = Field(description="`undecidable`: the bounds are 0 and 1")


class InfluenceLead(NetworkResult):
    first: str
    second: str | None
    relation: Relation | None
    certain: bool = Field(
        description="False in a tie, if inexact bounds or no_data leave room for another to lead, "
        "or if it led in less than 95% of the resamplings"
    )
    resamplings: int = Field(0, description="How many were made")
    share_led: float | None = Field(None, description="The share of them in which `first` led")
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


def rank_influences(
    tables: NetworkTables, query: InfluenceQuery, clock: QueryBudget, rows: ReviewedRows | None = None
) -> Influences:
    """`rows` are the accidents behind the tables, where the store has them."""
    network = tables.network
    reading, state, asked = resolve_target(tables, query)
    variables = build_variables(tables, reading, [query.node])
    causes = _list_causes(network, query)
    given_each = compute_ranges_given_each(variables, query.node, asked, causes, clock)
    found = {cause: given for cause, given in given_each.items() if given}
    baseline = compute_ranges(variables, query.node, asked, {}, clock)
    assert baseline is not None

    # The lead matters most, so its contenders get the time first.
    searched = sorted(
        (given[0] for given in found.values() if given[0].searches), key=lambda one: -one.searches[1].inner
    )
    refine_ranges(searched[:3], clock, spare=clock.left() * 2 / 3)
    wanted = query.resamplings if len(found) > 1 and rests_on_counts(tables, [query.node]) else 0
    samples = islice(resample_tables(tables, rows, variables), wanted)
    most_of_the_rest = QueryBudget(clock.left() * 3 / 4, clock.tick)
    leaders = list(find_leaders(samples, reading, query.node, asked[0], list(found), most_of_the_rest))
    refine_ranges(searched[:3], clock, spare=clock.left() / 2)
    refine_ranges([*searched, baseline[0]], clock)

    bounds = {cause: given[0].bounds() for cause, given in found.items()}
    undecidable = [cause for cause, ends in bounds.items() if is_undecidable(ends)]
    set_aside = [
        ExcludedNode(
            node=node_id,
            state=network.by_id[node_id].states[observed],
            reason="undecidable" if (node_id, observed) in found else "impossible_evidence",
        )
        for node_id, observed in (*(cause for cause in causes if cause not in found), *undecidable)
    ]
    ranks = rank_causes({cause: ends for cause, ends in bounds.items() if cause not in undecidable})
    ancestors = {node_id: network.ancestors(node_id) for node_id, _ in ranks}
    ranking = [
        Influence(
            **dict(bounds[node_id, observed]),
            node=node_id,
            state=network.by_id[node_id].states[observed],
            label=network.by_id[node_id].label,
            kind=network.by_id[node_id].kind,
            rank=rank,
            width=bounds[node_id, observed].upper - bounds[node_id, observed].lower,
            no_data=found[node_id, observed][-1].value if len(asked) > 1 else None,
            ancestor_of=[other for other, above in ancestors.items() if node_id in above],
            led=sum((node_id, observed) in each for each in leaders),
        )
        for (node_id, observed), rank in ranks.items()
    ]
    unobserved, baseline_no_data = baseline[0].bounds(), baseline[-1].value if len(asked) > 1 else None
    warnings = collect_warnings(tables, [query.node], all(ends.exact for ends in (unobserved, *bounds.values())))
    warnings += warn_of_no_data([(unobserved.upper, baseline_no_data), *((one.upper, one.no_data) for one in ranking)])
    questions = [(query.node, {}), *((query.node, dict([leader])) for leader in islice(ranks, 1))]
    warnings += warn_of_thin_rows(tables, questions, clock)
    if len(leaders) < wanted:
        warnings.append(f"the time allowed {len(leaders)} of the {wanted} resamplings; --seconds allows more")
    if leaders and not rows:
        warnings.append(
            "the shipped counts let each table be resampled only by itself; after `creamtag fetch`, whole accidents are"
        )
    lead = _describe_lead(ranking, undecidable)
    return Influences(
        **dict(tables.provenance(variables)),
        node=query.node,
        state=state,
        empty_rows=reading,
        baseline=unobserved,
        baseline_no_data=baseline_no_data,
        lead=_add_resampling(lead, ranking, len(leaders)) if lead and lead.second and wanted else lead,
        ranking=ranking,
        set_aside=set_aside,
        warnings=warnings,
    )


def _list_causes(network: Network, query: InfluenceQuery) -> list[Observation]:
    """Each ancestor being true; for one that has no such state, each of its states."""
    ancestors = network.ancestors(query.node)
    return [
        (node.id, number)
        for node in network.nodes
        if node.id in ancestors and query.kind in (None, node.kind)
        for number, state in enumerate(node.states)
        if state == "true" or "true" not in node.states
    ]


def _add_resampling(lead: InfluenceLead, ranking: list[Influence], resamplings: int) -> InfluenceLead:
    if not resamplings:
        words = f"{lead.words} There was no time to resample the accidents, so the lead may be chance."
        return lead.model_copy(update={"certain": False, "words": words})
    first, rival = ranking[0], max(ranking[1:], key=lambda each: each.led)
    share = first.led / resamplings
    holds = share >= CERTAIN_SHARE and resamplings >= MIN_RESAMPLINGS
    words = f"{lead.words} It led in {first.led} of {resamplings} resamplings of the accidents ({share:.0%})"
    words += f", and {_name_influence(rival)} in {rival.led}" if rival.led else ""
    words += "." if holds else ", so the lead may be chance."
    return lead.model_copy(
        update={"certain": lead.certain and holds, "resamplings": resamplings, "share_led": share, "words": words}
    )


def _describe_lead(ranking: list[Influence], undecidable: list[Observation]) -> InfluenceLead | None:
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
    elif not is_at_least(second.upper, first.lower):
        relation = "separated"
    elif is_at_least(first.lower, second.lower):
        relation = "both_higher"
    proven = all(is_at_least(first.inner_upper, rival.upper) for rival in rivals)
    words = f"{_name_influence(first)} {'shares the lead' if relation == 'tie' else 'leads'}: "
    points = relation == "separated" and not first.width and not second.width
    words += (HIGHER if points else RELATIONS[relation]).format(second=_name_influence(second)) + "."
    if not proven:
        words += " The lead is not certain: the search stopped before the upper bounds were exact."
    elif any(rival.no_data and not is_at_least(first.lower, rival.upper + rival.no_data) for rival in rivals):
        proven = False
        words += " The lead is not certain: a rival could overtake it with what went to no_data."
    certain = proven and relation != "tie"
    return InfluenceLead(first=first.node, second=second.node, relation=relation, certain=certain, words=words + doubt)


def _name_influence(influence: Influence) -> str:
    return influence.node if influence.state == "true" else f"{influence.node}={influence.state}"
