"""Rig HRA (Lopes 2019): weighted ratings place each failure's HEP between its bounds, and tasks gather failures."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from pydantic import Field

from corpus.errors import InvalidInput
from models.worksheets.common.fields import Rating, parse_input
from models.worksheets.common.prevalence import LabelLoader
from models.worksheets.common.working import Working, WorksheetAnswer, WorksheetResult, format_cell
from models.worksheets.cream import conditions
from models.worksheets.rig.inputs import HEP_BOUNDS, OUTCOME_ID, PIF_BY_FACTOR, PIFS, RigFailure, RigWorksheet
from models.worksheets.rig.network import Belief, Flags, Floats, RigNetwork, compute_any_failure, make_certain_belief
from models.worksheets.rig.pifs import (
    COMPLIANCE_STATES,
    PifRating,
    PifWeights,
    normalise_weights,
    rate_pifs,
    weigh_pifs,
)


class RigTaskResult(WorksheetResult):
    """The chance of at least one error in the task or upstream of it."""

    rated: float
    best: float
    worst: float
    no_context: float = Field(description="With the basic HEPs")


class FailureResult(WorksheetResult):
    type: str
    lower: float
    basic: float
    upper: float
    weights: dict[str, float]
    beta: float
    hep: float
    birnbaum: float = Field(description="Its importance to the outcome, with the basic HEPs")


class PifImprovement(WorksheetResult):
    pif: str
    outcome: float = Field(description="With this PIF alone raised to r = 1")


class RigPosterior(WorksheetResult):
    failures: dict[str, float]
    pifs: dict[str, list[float]] = Field(description="The five states of each uncertain PIF")


class CreamComparison(WorksheetResult):
    global_factor: dict[str, float]
    uncapped: dict[str, float]
    tasks: dict[str, float]


class RigAnswer(WorksheetAnswer):
    method: Literal["rig-hra"]
    outcome: RigTaskResult
    tasks: dict[str, RigTaskResult]
    failures: dict[str, FailureResult]
    pifs: dict[str, PifRating]
    weights: PifWeights
    improvements: list[PifImprovement] = Field(description="The most effective first")
    demand_profile: dict[str, float]
    posterior: RigPosterior | None
    cream_comparison: CreamComparison | None


@dataclass(frozen=True, eq=False)
class _RigModel:
    failures: dict[str, RigFailure]
    members: dict[str, Flags]  # the failures at or upstream of each task, and last of the outcome
    beliefs: list[Belief]
    network: RigNetwork
    basic: Floats

    @property
    def tree(self) -> Flags:
        return np.array(list(self.members.values()))


def assess_rig(content: dict[str, Any], working: Working, dataset: LabelLoader) -> RigAnswer:
    rig = parse_input(RigWorksheet, content)
    ratings = rate_pifs(rig, working)
    weights = weigh_pifs(rig, ratings, dataset, working)
    model = _build(rig, ratings, weights, working)
    heps, rated = model.network.expect(model.beliefs, model.tree)
    improvements = _rank_improvements(model, ratings, float(rated[-1]), working)
    tasks = _assess_tasks(rig, model, rated, working)
    failures = _describe_failures(model, ratings, heps, working)
    profile = conditions.compute_demand_profile(((task.id, task.activity) for task in rig.tasks), working)
    working.table("Cognitive demand profile", ["Function", "Share"], profile.items())
    posterior = _compute_posterior(rig, model, ratings, heps, working) if rig.evidence else None
    comparison = _compare_with_cream(rig.cream_levels, model, working) if rig.cream_levels else None
    working.note(
        "The outcome is the chance of at least one unrecovered error, not that the operation fails. A task's figure "
        "includes every failure upstream of it, each counted once."
    )
    outcome = tasks.pop(OUTCOME_ID)
    as_rated, best, worst = map(format_cell, (outcome.rated, outcome.best, outcome.worst))
    summary = f"Outcome {as_rated} as rated; {best} at best, {worst} at worst"
    return RigAnswer(
        **working.finish(summary),
        outcome=outcome,
        tasks=tasks,
        failures=failures,
        pifs=ratings,
        weights=weights,
        improvements=improvements,
        demand_profile=profile,
        posterior=posterior,
        cream_comparison=comparison,
    )


def _build(rig: RigWorksheet, ratings: dict[str, PifRating], weights: PifWeights, working: Working) -> _RigModel:
    failures = {name: failure for task in rig.tasks for name, failure in task.named_failures}
    upstream = rig.upstream()
    rows = []
    for name, failure in failures.items():
        raw = weights.raw[conditions.get_failure_function(failure.type)]
        shares = normalise_weights({pif: raw[pif] for pif in failure.applicable})
        if not any(shares.values()):
            raise InvalidInput(f"{name}: its PIFs ({', '.join(shares)}) all have a weight of zero")
        rows.append([shares.get(pif, 0.0) for pif in PIFS])
        if not (failure.lower and failure.upper):
            working.unconfirmed(f"the failure type {failure.type}", HEP_BOUNDS[str(failure.type)]["unconfirmed"], name)
        if failure.lower or failure.basic or failure.upper:
            working.note("the analyst's own HEPs are used.", name)
        if name not in upstream[OUTCOME_ID]:
            working.warn("not upstream of the outcome, so no part of it.", name)
        for cause in (cause for cause in failure.causes if cause not in PIF_BY_FACTOR):
            working.warn(f"the cause {cause} leads to no PIF, and has no effect.", name)
    beliefs = []
    for rating in ratings.values():
        chances = np.array(rating.states or [])
        beliefs.append(
            (np.array(COMPLIANCE_STATES)[chances > 0], chances[chances > 0])
            if rating.states
            else make_certain_belief(rating.r)
        )
    lower, basic, upper = np.array([failure.bounds for failure in failures.values()]).T
    members = {task: np.array([name in found for name in failures]) for task, found in upstream.items()}
    return _RigModel(failures, members, beliefs, RigNetwork(np.array(rows), lower, upper), basic)


def _assess_tasks(rig: RigWorksheet, model: _RigModel, rated: Floats, working: Working) -> dict[str, RigTaskResult]:
    others = (compute_any_failure(heps, model.tree) for heps in (model.network.lower, model.network.upper, model.basic))
    tasks = {
        task: RigTaskResult(rated=as_rated, best=best, worst=worst, no_context=plain)
        for task, as_rated, best, worst, plain in zip(model.members, rated, *others, strict=True)
    }
    about = {task.id: (task.name, ", ".join(task.depends_on)) for task in rig.tasks}
    about[OUTCOME_ID] = ("", ", ".join(rig.outcome) or "every task")
    working.table(
        "Chance of at least one error",
        ["Task", "Name", "Follows", "As rated", "Best", "Worst", "No context"],
        ([task, *about[task], *result.model_dump().values()] for task, result in tasks.items()),
        first=True,
    )
    return tasks


def _rank_improvements(
    model: _RigModel, ratings: dict[str, PifRating], now: float, working: Working
) -> list[PifImprovement]:
    ranked = []
    for index, pif in enumerate(PIFS):
        raised = [*model.beliefs[:index], make_certain_belief(1), *model.beliefs[index + 1 :]]
        ranked.append(PifImprovement(pif=pif, outcome=model.network.expect(raised, model.tree[-1:])[1][0]))
    ranked.sort(key=lambda improvement: improvement.outcome)
    working.table(
        "What to improve first: each PIF alone raised to r = 1",
        ["PIF", "r now", "Outcome", "Drop"],
        ([item.pif, ratings[item.pif].r, item.outcome, max(0.0, round(now - item.outcome, 14))] for item in ranked),
        first=True,
    )
    return ranked


def _describe_failures(
    model: _RigModel, ratings: dict[str, PifRating], heps: Floats, working: Working
) -> dict[str, FailureResult]:
    results = {}
    for index, (name, failure) in enumerate(model.failures.items()):
        shares = {
            pif: w for pif, w in zip(PIFS, model.network.weights[index], strict=True) if pif in failure.applicable
        }
        others = model.members[OUTCOME_ID] & (np.arange(len(heps)) != index)
        lower, basic, upper = failure.bounds
        results[name] = FailureResult(
            type=str(failure.type),
            lower=lower,
            basic=basic,
            upper=upper,
            weights=shares,
            beta=sum(share * ratings[pif].r for pif, share in shares.items()),
            hep=heps[index],
            birnbaum=float(np.prod(1 - model.basic[others])) if model.members[OUTCOME_ID][index] else 0.0,
        )
    working.table(
        "Failures: HEP = upper x (lower / upper)^beta, where beta is the sum of weight x r",
        ["Failure", "Type", "Lower", "Basic", "Upper", "Beta", "HEP"],
        ([name, f.type, f.lower, f.basic, f.upper, f.beta, f.hep] for name, f in results.items()),
    )
    working.table(
        "Each failure's weights, normalised over its own PIFs",
        ["Failure", "PIF", "Causes", "Weight", "r"],
        (
            [
                name,
                pif,
                ", ".join(c for c in model.failures[name].causes if PIF_BY_FACTOR.get(c) == pif),
                w,
                ratings[pif].r,
            ]
            for name, result in results.items()
            for pif, w in result.weights.items()
        ),
    )
    working.table(
        "Importance without context, and the outcome with one failure at each of its bounds",
        ["Failure", "Birnbaum", "At lower", "At upper"],
        (
            [name, f.birnbaum, 1 - (1 - f.lower) * f.birnbaum, 1 - (1 - f.upper) * f.birnbaum]
            for name, f in sorted(results.items(), key=lambda item: -round(item[1].birnbaum, 12))
            if f.birnbaum
        ),
    )
    if any(rating.states for rating in ratings.values()):
        working.note("Results are averaged exactly over the joint states of the uncertain PIFs; r and beta are means.")
    return results


def _compute_posterior(
    rig: RigWorksheet, model: _RigModel, ratings: dict[str, PifRating], heps: Floats, working: Working
) -> RigPosterior:
    absent, some = np.zeros(len(heps), dtype=np.bool_), None
    for task, state in rig.evidence.items():
        if state == "failed":
            some = model.members[task]
        else:
            absent |= model.members[task]
    failures, states = model.network.posterior(model.beliefs, absent, some)
    pifs = {}
    for (pif, rating), (values, _), chances in zip(ratings.items(), model.beliefs, states, strict=True):
        if rating.states:
            pifs[pif] = [float(chances[values == state].sum()) for state in COMPLIANCE_STATES]
    given = ", ".join(f"{task} {state}" for task, state in rig.evidence.items())
    after = dict(zip(model.failures, failures.tolist(), strict=True))
    rows = zip(after, heps.tolist(), after.values(), strict=True)
    working.table(f"Failures, given {given}", ["Failure", "Before", "After"], rows)
    columns = ["PIF", *(f"r = {state:g}" for state in COMPLIANCE_STATES)]
    working.table(f"Uncertain PIFs, given {given}", columns, ([pif, *chances] for pif, chances in pifs.items()))
    return RigPosterior(failures=after, pifs=pifs)


def _compare_with_cream(levels: dict[str, Rating], model: _RigModel, working: Working) -> CreamComparison:
    factors = conditions.compute_function_weights(levels, "Extended CREAM: weights", working)
    uncapped = {
        name: f.bounds[1] * factors[conditions.get_failure_function(f.type)] for name, f in model.failures.items()
    }
    by_task = compute_any_failure(np.minimum(1, list(uncapped.values())), model.tree)
    tasks = dict(zip(model.members, by_task.tolist(), strict=True))
    rows = ((name, value, min(1.0, value)) for name, value in uncapped.items())
    working.table("Extended CREAM: failures", ["Failure", "Basic x weight", "Capped"], rows)
    working.table("Extended CREAM: tasks", ["Task", "Chance of an error"], tasks.items())
    return CreamComparison(global_factor=factors, uncapped=uncapped, tasks=tasks)
