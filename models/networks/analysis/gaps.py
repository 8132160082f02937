"""The table rows with no accidents that widen a query's interval most, and what to look for or review next."""

from collections import defaultdict

import numpy as np
from pydantic import Field

from corpus.factors import find_factor
from models.networks.analysis.queries import StateName, TimedQuery, find_state_index, parse_evidence
from models.networks.analysis.warnings import collect_warnings, warn_of_thin_rows
from models.networks.definition import Network, Node
from models.networks.inference.budget import QueryBudget
from models.networks.inference.ranges import Bounds, compute_ranges, refine_ranges
from models.networks.inference.search import BranchAndBound
from models.networks.inference.sweep import StepTrace, score_corners
from models.networks.inference.variables import build_variables
from models.networks.tables import NetworkResult, NetworkTables, Provenance

NEGLIGIBLE_SWING = 1e-9  # of the upper bound


class GapQuery(TimedQuery):
    node: str
    state: StateName | None = Field(None, description="By default `true`")
    given: dict[str, StateName] = Field(default_factory=dict, description="The state of each observed node")
    limit: int = Field(10, ge=1, le=20_000, description="How many gaps to list")


class Gap(NetworkResult):
    node: str
    row: int = Field(description="In the node's table, counted from 1")
    given: dict[str, str]
    swing: float = Field(
        description="How far the answer moves as this row goes from its lower bound to its upper: "
        "the mean of that at the lower bound's completion and at the upper bound's"
    )
    fillable: bool = Field(description="False where parents that share a factor differ, which no accident can show")
    words: str


class Gaps(Provenance):
    node: str
    state: str
    given: dict[str, str]
    impossible_evidence: bool
    bounds: Bounds | None = Field(description="Under the credal reading")
    total: int = Field(description="How many empty rows move the answer. With `idm`, every row may")
    gaps: list[Gap]
    warnings: list[str]


def find_gaps(tables: NetworkTables, query: GapQuery, clock: QueryBudget) -> Gaps:
    network = tables.network
    state = find_state_index(tables, query.node, query.state, "vacuous")
    evidence = parse_evidence(tables, query.given, "vacuous")
    found = compute_ranges(
        build_variables(tables, "vacuous", [query.node, *evidence]), query.node, [state], evidence, clock
    )
    swings: dict[tuple[str, int], float] = defaultdict(float)
    bounds = None
    if found:
        refine_ranges(found, clock)
        bounds = found[0].bounds()
        for search in found[0].searches:
            for place, swing in _compute_swings(search).items():
                swings[place] += swing / 2
        swings = {place: swing for place, swing in swings.items() if swing > NEGLIGIBLE_SWING * bounds.upper}
    empty = sorted((place for place in swings if network.by_id[place[0]].factor), key=lambda place: -swings[place])
    warnings = collect_warnings(tables, [query.node, *evidence], bounds is None or bounds.exact, evidence)
    if found:
        warnings += warn_of_thin_rows(tables, [(query.node, evidence)], clock)
    if tables.estimator in ("shrunk", "logistic"):
        warnings.append(
            f"{tables.estimator} gives every empty row a number, which hides the gaps; "
            "--estimator counts or idm shows them"
        )
    for node_id in dict.fromkeys(node_id for node_id, _ in swings if not network.by_id[node_id].factor):
        warnings.append(
            f"the given table of {node_id} has intervals that also widen the answer; no accident narrows them"
        )
    return Gaps(
        **dict(tables.provenance(network.with_ancestors(query.node, *evidence))),
        node=query.node,
        state=network.by_id[query.node].states[state],
        given=query.given,
        impossible_evidence=found is None,
        bounds=bounds,
        total=len(empty),
        gaps=[_build_gap(tables, network.by_id[name], row, swings[name, row]) for name, row in empty[: query.limit]],
        warnings=warnings,
    )


def _compute_swings(search: BranchAndBound) -> dict[tuple[str, int], float]:
    """The answer is a ratio of two sums that are linear in each row, so their gradients give it at every corner."""
    sweep, completion = search.sweep, search.completion
    sums = []
    for payoff in (abs(search.payoff), np.ones_like(search.payoff)):
        visits: list[StepTrace] = []
        total = sweep.up(payoff, completion, visits)[0]
        gradients = sweep.down(visits, completion).gradients
        changes = zip(sweep.whole, completion, gradients, strict=True)
        sums.append([total + score_corners(corners - chosen, gradient) for corners, chosen, gradient in changes])
    swings = {}
    for step, joint, evidence in zip(sweep.steps, *sums, strict=True):
        if not step.variable.precise:
            # At a corner that rules the evidence out, the answer is the same all the way there.
            allowed = evidence > 1e-12 * evidence.max(axis=0)
            answers = np.divide(joint, evidence, out=np.full_like(joint, abs(search.inner)), where=allowed)
            rows = step.variable.rows.transpose(step.parent_axes).ravel()
            for row, swing in zip(rows.tolist(), np.ptp(answers, axis=0).ravel().tolist(), strict=True):
                swings[step.variable.id, row] = swing
    return swings


def _build_gap(tables: NetworkTables, node: Node, row: int, swing: float) -> Gap:
    network = tables.network
    states = format(row, f"0{len(node.parents)}b")
    given = {parent: "true" if bit == "1" else "false" for parent, bit in zip(node.parents, states, strict=False)}
    fillable = not _find_contradictions(network, given)
    words = explain_empty_row(network, given)
    if accidents := round(tables.reviewed[node.id][row].sum()):
        words = words.replace("no accident yet", f"only {accidents} accident{'s' * (accidents > 1)}", 1)
    return Gap(node=node.id, row=row + 1, given=given, swing=swing, fillable=fillable, words=words)


def explain_empty_row(network: Network, given: dict[str, str]) -> str:
    """Why the row for these states of the parents is empty."""
    if shared := _find_contradictions(network, given):
        fed = [parent for parent in given if network.by_id[parent].factor == shared[0]]
        return f"no accident can fill this row: {_join_names(fed, 'and')} differ in it, yet share a factor"
    present, absent = (
        [_get_factor_name(factor) for factor in _list_factors(network, given, state)] for state in ("true", "false")
    )
    parts = [f"with {_join_names(present, 'and')}"] if present else []
    parts += [f"without {_join_names(absent, 'or')}"] if absent else []
    return f"no accident yet {', but '.join(parts)}".strip()


def _list_factors(network: Network, given: dict[str, str], state: str) -> list[str]:
    return list(dict.fromkeys(str(network.by_id[parent].factor) for parent in given if given[parent] == state))


def _find_contradictions(network: Network, given: dict[str, str]) -> list[str]:
    return [
        factor for factor in _list_factors(network, given, "true") if factor in _list_factors(network, given, "false")
    ]


def _get_factor_name(factor_id: str) -> str:
    return find_factor(factor_id).name.lower()


def _join_names(names: list[str], conjunction: str) -> str:
    return f"{', '.join(names[:-1])} {conjunction} {names[-1]}" if len(names) > 1 else names[0]
