"""Warnings that keep a network's answer from misleading. Each names the option that helps."""

from collections.abc import Container, Iterable
from dataclasses import replace

import numpy as np

from corpus.accidents import FEW_ACCIDENTS
from corpus.errors import LimitExceeded
from models.networks.choices import THIN_ROW_ACCIDENTS
from models.networks.definition import Node
from models.networks.inference.budget import QueryBudget
from models.networks.inference.marginals import compute_family_joints
from models.networks.inference.variables import (
    ObservedStates,
    Variables,
    build_variables,
    enter_evidence,
    prune_disconnected,
)
from models.networks.tables import NetworkTables

NOTABLE_THIN_SHARE = 0.2  # of a state's probability, through the thin rows of one table
NOTABLE_NO_DATA = 0.1
NAMES_SHOWN = 3
MIN_PROBABILITY = 1e-9  # keeps evidence possible while rows are weighed

Question = tuple[str, ObservedStates]  # a node, and the evidence


def collect_warnings(
    tables: NetworkTables, node_ids: list[str], exact: bool, observed: Container[str] = ()
) -> list[str]:
    """What bears on an answer about these nodes."""
    within = tables.network.with_ancestors(*node_ids)
    found = [*tables.basis.warnings, *tables.network.warnings(within), *warn_of_anchors(tables, within, observed)]
    # Accidents that were not assessed on its factors leave one table with fewer than another.
    totals = {name: round(counts.sum()) for name, counts in tables.reviewed.items() if name in within}
    if totals and (fewest := min(totals.values())) < FEW_ACCIDENTS:
        short = [name for name, total in totals.items() if total < FEW_ACCIDENTS]
        place = "" if fewest == tables.basis.reviewed else f" in the table of {_join_some(short)}"
        found.append(
            f"very few reviewed accidents are counted ({fewest}){place}, "
            "and only a confidence interval shows how little they tell"
        )
    if not exact:
        found.append(
            "the search stopped at its time or memory limit: the bounds are safe, "
            "and the exact ones lie between them and the inner ones"
        )
    return found


def rests_on_counts(tables: NetworkTables, node_ids: list[str]) -> bool:
    return not tables.reviewed.keys().isdisjoint(tables.network.with_ancestors(*node_ids))


def warn_of_anchors(tables: NetworkTables, within: Container[str], observed: Container[str] = ()) -> list[str]:
    nodes = [node for node in tables.network.counted_nodes if node.id in within]
    found = [
        f"the factor of {node.id} is in none of the counted accidents or in all, so there are no odds ratios, "
        "and every row has the anchor's probability"
        for node in nodes
        if node.anchor and node.parents and not tables.reviewed[node.id].sum(axis=0).all()
    ]
    unanchored = [node.id for node in nodes if not node.anchor and node.id not in observed]
    if unanchored and any(node.anchor for node in nodes):
        found.append(
            f"anchored tables are mixed with frequencies among accidents, which overstate ordinary work, for "
            f"{_join_some(unanchored)}; give each an anchor with your site's frequency, or observe it with --given"
        )
    return found


def warn_of_no_data(answers: Iterable[tuple[float, float | None]]) -> list[str]:
    """Each answer is the probability of a state, and that of no_data beside it."""
    lost = [no_data for value, no_data in answers if no_data and (no_data >= NOTABLE_NO_DATA or no_data > value)]
    if not lost:
        return []
    return [
        f"{'up to ' * (len(lost) > 1)}{max(lost):.2g} of the probability went to no_data through empty rows, so the "
        "other states may be higher by that much; --estimator logistic gives every row a number, "
        "and --empty-rows vacuous gives bounds"
    ]


def warn_of_thin_rows(tables: NetworkTables, questions: Iterable[Question], clock: QueryBudget) -> list[str]:
    """Where much of an answer comes through rows with few accidents. The bounds of `idm` show that themselves."""
    if tables.estimator == "idm":
        return []
    thin = {node.id: tables.thin(node) for node in tables.network.counted_nodes}
    if tables.estimator != "counts":
        thin = {node.id: tables.thin(node) | tables.unsupported(node) for node in tables.network.counted_nodes}
    questions = [(target, evidence) for target, evidence in questions if target not in evidence]
    asked = [name for target, evidence in questions for name in (target, *evidence)]
    used = tables.network.with_ancestors(*asked)
    within = [name for name in thin if name in used and thin[name].any()]
    if not within:
        return []
    variables, shares = _build_weighing_variables(tables, asked), dict.fromkeys(within, 0.0)
    try:
        for target, evidence in questions:
            known = {name: state for name, state in evidence.items() if state < variables[name].size}  # not no_data
            needed = prune_disconnected(enter_evidence(variables, known, target), target)
            for name, joint in compute_family_joints(needed, target, clock).items():
                if name in shares and (by_row := joint.sum(axis=-1).reshape(len(joint), -1)).sum(axis=1).all():
                    through = by_row @ thin[name][needed[name].rows.ravel()] / by_row.sum(axis=1)
                    shares[name] = max(shares[name], float(through.max()))
    except LimitExceeded:
        return [_describe_thin_rows(tables, f"the answer may rest on thin rows of {_join_some(within)}")]
    notable = sorted((name for name in shares if shares[name] >= NOTABLE_THIN_SHARE), key=lambda name: -shares[name])
    if not notable:
        return []
    names = _join_some([f"{name} ({shares[name]:.0%})" for name in notable])
    return [_describe_thin_rows(tables, f"much of the probability comes through thin rows of {names}")]


def warn_of_thin_tables(tables: NetworkTables, nodes: Iterable[Node]) -> list[str]:
    """For these nodes' tables as a whole."""
    thin = [tables.bounds(node)[0][tables.thin(node), 1] for node in nodes]
    rows = np.concatenate([np.empty(0), *thin])
    if tables.estimator != "counts" or not len(rows):
        return []
    certain = int(np.isin(rows, (0, 1)).sum())
    finding = f"{len(rows)} row{' is' if len(rows) == 1 else 's are'} thin"
    return [_describe_thin_rows(tables, finding + (f", and the probability is 0 or 1 in {certain}" if certain else ""))]


def _describe_thin_rows(tables: NetworkTables, finding: str) -> str:
    advice = (
        "from which k / n often predicts badly; --estimator logistic mostly predicts better"
        if tables.estimator == "counts"
        else f"so the {tables.estimator} estimator supplies much of its figure"
    )
    return (
        f"{finding}. A thin row has fewer than {THIN_ROW_ACCIDENTS} reviewed accidents, {advice}, "
        "and --estimator idm or --confidence 0.95 shows how little is known"
    )


def _build_weighing_variables(tables: NetworkTables, node_ids: list[str]) -> Variables:
    """With one number above 0 in every cell, so that a thin row that says 0 still shows how much hangs on it."""
    smooth = tables.shrunk if tables.estimator == "counts" else tables
    variables = {}
    for name, member in build_variables(smooth, "vacuous", node_ids).items():
        table = member.lower + member.upper + MIN_PROBABILITY
        table /= table.sum(axis=-1, keepdims=True)
        variables[name] = replace(member, lower=table, upper=table)
    return variables


def _join_some(names: list[str]) -> str:
    more = f" and {len(names) - NAMES_SHOWN} more" if len(names) > NAMES_SHOWN else ""
    return ", ".join(names[:NAMES_SHOWN]) + more
