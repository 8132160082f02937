"""Rig HRA (Lopes 2019): weighted ratings place each failure's HEP between its bounds, and tasks gather failures."""

from typing import Any

import numpy as np

from models.worksheets.common.fields import parse_input
from models.worksheets.common.prevalence import LabelLoader
from models.worksheets.common.record_and_recovery import apply_recovery
from models.worksheets.common.working import Cell, Estimate, Working, format_cell
from models.worksheets.cream import conditions
from models.worksheets.rig.answer import (
    FailureResult,
    OptionResult,
    PifImprovement,
    RigAnswer,
    RigTaskResult,
    TaskLinks,
)
from models.worksheets.rig.further_results import compare_with_cream, compute_posterior
from models.worksheets.rig.inputs import HEP_BOUNDS, OUTCOME_ID, PIF_BY_FACTOR, RigWorksheet
from models.worksheets.rig.model import RigModel, build_model
from models.worksheets.rig.network import Floats, compute_any_failure, make_certain_belief
from models.worksheets.rig.pifs import WHOLE_RIG, PifRating, PifWeights, rate_pifs, weigh_pifs
from models.worksheets.rig.ratings import PIFS


def assess_rig(content: dict[str, Any], working: Working, dataset: LabelLoader) -> RigAnswer:
    rig = parse_input(RigWorksheet, content)
    ratings = rate_pifs(rig, working)
    weights = weigh_pifs(rig, ratings, dataset, working)
    model = build_model(rig, weights)
    own_pifs = _show_inputs(rig, model, working)
    heps, rated = model.network.expect(model.beliefs, model.tree)
    improvements = _rank_improvements(model, ratings, float(rated[-1]), working)
    working.estimates.append(
        _estimate_outcome("Outcome", "at least one, unrecovered; not that the operation fails", model, float(rated[-1]))
    )
    options = _compare_options(rig, weights, rated, working)
    tasks = _assess_tasks(rig, model, rated, working)
    failures = _describe_failures(model, heps, working)
    profile = conditions.compute_demand_profile(((task.id, task.activity) for task in rig.tasks), working)
    working.table("Cognitive demand profile", ["Function", "Share"], profile.items())
    posterior = compute_posterior(rig, model, heps, working) if rig.evidence else None
    comparison = compare_with_cream(rig.cream_levels, model, working) if rig.cream_levels else None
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
        own_pifs=own_pifs,
        options=options,
        network=_link_tasks(rig),
    )


def _link_tasks(rig: RigWorksheet) -> dict[str, TaskLinks]:
    links = {task.id: TaskLinks(name=task.name, crew=task.crew, depends_on=task.depends_on) for task in rig.tasks}
    followed = {earlier for task in rig.tasks for earlier in task.depends_on}
    final = rig.outcome or [task for task in links if task not in followed]
    return links | {OUTCOME_ID: TaskLinks(name="", crew=None, depends_on=final)}


def _show_inputs(rig: RigWorksheet, model: RigModel, working: Working) -> dict[str, dict[str, PifRating]]:
    """Gives the ratings that crews and tasks have of their own."""
    working.table(
        "Degree of compliance",
        ["PIF", "Rated for", "Score", "Percent", "Ranking", "r"],
        ([pif, owner, r.score, r.percent, r.ranking, r.r] for (owner, pif), r in model.ratings.items()),
        section="ratings",
    )
    working.table(
        "The tasks and their failures",
        ["Task", "Crew", "Activity", "Failure", "Failure type", "Evidence"],
        (
            [task.id, task.crew, task.activity, name, conditions.name_failure_type(failure.type), failure.evidence]
            for task in rig.tasks
            for name, failure in task.named_failures
        ),
        section="ratings",
    )
    for (name, failure), counts in zip(model.failures.items(), model.members[OUTCOME_ID], strict=True):
        if not (failure.lower and failure.upper):
            working.unconfirmed(f"the failure type {failure.type}", HEP_BOUNDS[str(failure.type)]["unconfirmed"], name)
        if failure.lower or failure.basic or failure.upper:
            working.note("the analyst's own HEPs are used.", name)
        if not counts:
            working.warn("not upstream of the outcome, so no part of it.", name)
        for cause in (cause for cause in failure.causes if cause not in PIF_BY_FACTOR):
            working.warn(f"the cause {cause} leads to no PIF, and has no effect.", name)
        apply_recovery(name, failure.recovery, working)
    for crew in (crew.id for crew in rig.crews if all(task.crew != crew.id for task in rig.tasks)):
        working.warn("no task names this crew, so its ratings have no effect.", crew)
    own: dict[str, dict[str, PifRating]] = {}
    for (owner, pif), rating in model.ratings.items():
        if owner != WHOLE_RIG:
            own.setdefault(owner, {})[pif] = rating
    return own


def _estimate_outcome(name: str, remark: str, model: RigModel, value: float) -> Estimate:
    low, high = (compute_any_failure(heps, model.tree[-1:])[0] for heps in (model.network.lower, model.network.upper))
    meaning = "every PIF at its best, then at its worst"
    return Estimate(
        id=name, quantity="Chance of an error", remark=remark, value=value, low=low, high=high, range=meaning
    )


def _compare_options(rig: RigWorksheet, weights: PifWeights, rated: Floats, working: Working) -> list[OptionResult]:
    results, names = [], [task.id for task in rig.tasks]
    for option in rig.options:
        model = build_model(rig, weights, option)
        *tasks, outcome = model.network.expect(model.beliefs, model.tree)[1].tolist()
        by_task = dict(zip(names, tasks, strict=True))
        results.append(OptionResult(name=option.name, outcome=outcome, change=outcome - rated[-1], tasks=by_task))
        working.estimates.append(_estimate_outcome(option.name, "with this design option", model, outcome))
        if abs(results[-1].change) < 1e-12:
            working.warn("the outcome does not change; r moves only when a PIF's score crosses a band.", option.name)
        if not option.applies_to and any(
            owner and pif in {*option.levels, *option.compliance} for owner, pif in model.ratings
        ):
            working.warn("crews and tasks keep the ratings that they have of their own.", option.name)
    if results:
        rows: list[list[Cell]] = [
            [task, float(rated[row]), *(option.tasks[task] for option in results)] for row, task in enumerate(names)
        ]
        rows.append([OUTCOME_ID, float(rated[-1]), *(option.outcome for option in results)])
        rows.append(["change", None, *(round(option.change, 14) for option in results)])
        columns = ["Task", "As rated", *(option.name for option in results)]
        working.table("Design options, side by side", columns, rows, first=True)
        working.table(
            "The design options",
            ["Option", "Only for", "Failures removed", "Evidence"],
            ([o.name, ", ".join(o.applies_to), ", ".join(o.without), o.evidence] for o in rig.options),
            section="ratings",
        )
    return results


def _assess_tasks(rig: RigWorksheet, model: RigModel, rated: Floats, working: Working) -> dict[str, RigTaskResult]:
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
    model: RigModel, ratings: dict[str, PifRating], now: float, working: Working
) -> list[PifImprovement]:
    ranked = []
    for pif in PIFS:
        beliefs = zip(model.ratings, model.beliefs, strict=True)
        raised = [make_certain_belief(1) if rated == pif else belief for (_, rated), belief in beliefs]
        ranked.append(PifImprovement(pif=pif, outcome=model.network.expect(raised, model.tree[-1:])[1][0]))
    ranked.sort(key=lambda improvement: improvement.outcome)
    working.table(
        "What to improve first: each PIF alone raised to r = 1",
        ["PIF", "r now", "Outcome", "Drop"],
        ([item.pif, ratings[item.pif].r, item.outcome, max(0.0, round(now - item.outcome, 14))] for item in ranked),
        first=True,
    )
    return ranked


def _describe_failures(model: RigModel, heps: Floats, working: Working) -> dict[str, FailureResult]:
    results = {}
    for index, (name, failure) in enumerate(model.failures.items()):
        shares = model.shares[name]
        others = model.members[OUTCOME_ID] & (np.arange(len(heps)) != index)
        lower, basic, upper = failure.unrecovered_bounds
        results[name] = FailureResult(
            type=str(failure.type),
            lower=lower,
            basic=basic,
            upper=upper,
            weights={pif: share for (_, pif), share in shares.items()},
            beta=sum(share * model.ratings[key].r for key, share in shares.items()),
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
                model.ratings[owner, pif].r,
            ]
            for name, shares in model.shares.items()
            for (owner, pif), w in shares.items()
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
    if any(rating.states for rating in model.ratings.values()):
        working.note("Results are averaged exactly over the joint states of the uncertain PIFs; r and beta are means.")
    return results
