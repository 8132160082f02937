"""Rig HRA (Lopes 2019): weighted ratings place each failure's HEP between its bounds, and tasks gather failures."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from pydantic import Field

from corpus.errors import InvalidInput
from models.worksheets.common.fields import Rating, parse
from models.worksheets.common.prevalence import Dataset
from models.worksheets.common.working import Answer, Result, Working, shown
from models.worksheets.cream import conditions
from models.worksheets.rig.inputs import BOUNDS, OUTCOME, PIF_OF, PIFS, Failure, Rig
from models.worksheets.rig.network import Belief, Flags, Floats, Network, any_fails, certain
from models.worksheets.rig.pifs import STATES, PifRating, Weights, normalise, rate_pifs, weigh_pifs


class TaskResult(Result):
    """The chance of at least one error in the task or upstream of it."""

    rated: float
    best: float
    worst: float
    no_context: float = Field(description="With the basic HEPs")


class FailureResult(Result):
    type: str
    lower: float
    basic: float
    upper: float
    weights: dict[str, float]
    beta: float
    hep: float
    birnbaum: float = Field(description="Its importance to the outcome, with the basic HEPs")


class Improvement(Result):
    pif: str
    outcome: float = Field(description="With this PIF alone raised to r = 1")


class Posterior(Result):
    failures: dict[str, float]
    pifs: dict[str, list[float]] = Field(description="The five states of each uncertain PIF")


class CreamComparison(Result):
    global_factor: dict[str, float]
    uncapped: dict[str, float]
    tasks: dict[str, float]


class RigAnswer(Answer):
    method: Literal["rig-hra"]
    outcome: TaskResult
    tasks: dict[str, TaskResult]
    failures: dict[str, FailureResult]
    pifs: dict[str, PifRating]
    weights: Weights
    improvements: list[Improvement] = Field(description="The most effective first")
    demand_profile: dict[str, float]
    posterior: Posterior | None
    cream_comparison: CreamComparison | None


@dataclass(frozen=True, eq=False)
class _Model:
    failures: dict[str, Failure]
    members: dict[str, Flags]  # the failures at or upstream of each task, and last of the outcome
    beliefs: list[Belief]
    network: Network
    basic: Floats

    @property
    def tree(self) -> Flags:
        return np.array(list(self.members.values()))


def assess(content: dict[str, Any], working: Working, dataset: Dataset) -> RigAnswer:
    rig = parse(Rig, content)
    ratings = rate_pifs(rig, working)
    weights = weigh_pifs(rig, ratings, dataset, working)
    model = _build(rig, ratings, weights, working)
    heps, rated = model.network.expect(model.beliefs, model.tree)
    improvements = _rank_improvements(model, ratings, float(rated[-1]), working)
    tasks = _tasks(rig, model, rated, working)
    failures = _failures(model, ratings, heps, working)
    profile = conditions.demand_profile(((task.id, task.activity) for task in rig.tasks), working)
    working.table("Cognitive demand profile", ["Function", "Share"], profile.items())
    posterior = _posterior(rig, model, ratings, heps, working) if rig.evidence else None
    comparison = _compare(rig.cream_levels, model, working) if rig.cream_levels else None
    working.note(
        "The outcome is the chance of at least one unrecovered error, not that the operation fails. A task's figure "
        "includes every failure upstream of it, each counted once."
    )
    outcome = tasks.pop(OUTCOME)
    summary = f"Outcome {shown(outcome.rated)} as rated; {shown(outcome.best)} at best, {shown(outcome.worst)} at worst"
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


def _build(rig: Rig, ratings: dict[str, PifRating], weights: Weights, working: Working) -> _Model:
    failures = {name: failure for task in rig.tasks for name, failure in task.named_failures}
    upstream = rig.upstream()
    rows = []
    for name, failure in failures.items():
        raw = weights.raw[conditions.function_of(failure.type)]
        shares = normalise({pif: raw[pif] for pif in failure.applicable})
        if not any(shares.values()):
            raise InvalidInput(f"{name}: its PIFs ({', '.join(shares)}) all have a weight of zero")
        rows.append([shares.get(pif, 0.0) for pif in PIFS])
        if not (failure.lower and failure.upper):
            working.unconfirmed(f"the failure type {failure.type}", BOUNDS[str(failure.type)]["unconfirmed"], name)
        if failure.lower or failure.basic or failure.upper:
            working.note("the analyst's own HEPs are used.", name)
        if name not in upstream[OUTCOME]:
            working.warn("not upstream of the outcome, so no part of it.", name)
        for cause in (cause for cause in failure.causes if cause not in PIF_OF):
            working.warn(f"the cause {cause} leads to no PIF, and has no effect.", name)
    beliefs = []
    for rating in ratings.values():
        chances = np.array(rating.states or [])
        beliefs.append((np.array(STATES)[chances > 0], chances[chances > 0]) if rating.states else certain(rating.r))
    lower, basic, upper = np.array([failure.bounds for failure in failures.values()]).T
    members = {task: np.array([name in found for name in failures]) for task, found in upstream.items()}
    return _Model(failures, members, beliefs, Network(np.array(rows), lower, upper), basic)


def _tasks(rig: Rig, model: _Model, rated: Floats, working: Working) -> dict[str, TaskResult]:
    others = (any_fails(heps, model.tree) for heps in (model.network.lower, model.network.upper, model.basic))
    tasks = {
        task: TaskResult(rated=as_rated, best=best, worst=worst, no_context=plain)
        for task, as_rated, best, worst, plain in zip(model.members, rated, *others, strict=True)
    }
    about = {task.id: (task.name, ", ".join(task.depends_on)) for task in rig.tasks}
    about[OUTCOME] = ("", ", ".join(rig.outcome) or "every task")
    working.table(
        "Chance of at least one error",
        ["Task", "Name", "Follows", "As rated", "Best", "Worst", "No context"],
        ([task, *about[task], *result.model_dump().values()] for task, result in tasks.items()),
        first=True,
    )
    return tasks


def _rank_improvements(model: _Model, ratings: dict[str, PifRating], now: float, working: Working) -> list[Improvement]:
    ranked = []
    for index, pif in enumerate(PIFS):
        raised = [*model.beliefs[:index], certain(1), *model.beliefs[index + 1 :]]
        ranked.append(Improvement(pif=pif, outcome=model.network.expect(raised, model.tree[-1:])[1][0]))
    ranked.sort(key=lambda improvement: improvement.outcome)
    working.table(
        "What to improve first: each PIF alone raised to r = 1",
        ["PIF", "r now", "Outcome", "Drop"],
        ([item.pif, ratings[item.pif].r, item.outcome, max(0.0, round(now - item.outcome, 14))] for item in ranked),
        first=True,
    )
    return ranked


def _failures(model: _Model, ratings: dict[str, PifRating], heps: Floats, working: Working) -> dict[str, FailureResult]:
    results = {}
    for index, (name, failure) in enumerate(model.failures.items()):
        shares = {
            pif: w for pif, w in zip(PIFS, model.network.weights[index], strict=True) if pif in failure.applicable
        }
        others = model.members[OUTCOME] & (np.arange(len(heps)) != index)
        lower, basic, upper = failure.bounds
        results[name] = FailureResult(
            type=str(failure.type),
            lower=lower,
            basic=basic,
            upper=upper,
            weights=shares,
            beta=sum(share * ratings[pif].r for pif, share in shares.items()),
            hep=heps[index],
            birnbaum=float(np.prod(1 - model.basic[others])) if model.members[OUTCOME][index] else 0.0,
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
            [name, pif, ", ".join(c for c in model.failures[name].causes if PIF_OF.get(c) == pif), w, ratings[pif].r]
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


def _posterior(rig: Rig, model: _Model, ratings: dict[str, PifRating], heps: Floats, working: Working) -> Posterior:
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
            pifs[pif] = [float(chances[values == state].sum()) for state in STATES]
    given = ", ".join(f"{task} {state}" for task, state in rig.evidence.items())
    after = dict(zip(model.failures, failures.tolist(), strict=True))
    rows = zip(after, heps.tolist(), after.values(), strict=True)
    working.table(f"Failures, given {given}", ["Failure", "Before", "After"], rows)
    columns = ["PIF", *(f"r = {state:g}" for state in STATES)]
    working.table(f"Uncertain PIFs, given {given}", columns, ([pif, *chances] for pif, chances in pifs.items()))
    return Posterior(failures=after, pifs=pifs)


def _compare(levels: dict[str, Rating], model: _Model, working: Working) -> CreamComparison:
    factors = conditions.function_weights(levels, "Extended CREAM: weights", working)
    uncapped = {name: f.bounds[1] * factors[conditions.function_of(f.type)] for name, f in model.failures.items()}
    by_task = any_fails(np.minimum(1, list(uncapped.values())), model.tree)
    tasks = dict(zip(model.members, by_task.tolist(), strict=True))
    rows = ((name, value, min(1.0, value)) for name, value in uncapped.items())
    working.table("Extended CREAM: failures", ["Failure", "Basic x weight", "Capped"], rows)
    working.table("Extended CREAM: tasks", ["Task", "Chance of an error"], tasks.items())
    return CreamComparison(global_factor=factors, uncapped=uncapped, tasks=tasks)
