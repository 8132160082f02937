"""Rig HRA's optional results: the failures' probabilities given observations, and a comparison with extended CREAM."""

import numpy as np

from models.worksheets.common.fields import Rating
from models.worksheets.common.working import Working
from models.worksheets.cream import conditions
from models.worksheets.rig.answer import CreamComparison, RigPosterior
from models.worksheets.rig.inputs import RigWorksheet
from models.worksheets.rig.model import RigModel
from models.worksheets.rig.network import Floats, compute_any_failure
from models.worksheets.rig.pifs import COMPLIANCE_STATES


def compute_posterior(rig: RigWorksheet, model: RigModel, heps: Floats, working: Working) -> RigPosterior:
    absent, some = np.zeros(len(heps), dtype=np.bool_), None
    for task, state in rig.evidence.items():
        if state == "failed":
            some = model.members[task]
        else:
            absent |= model.members[task]
    failures, states = model.network.posterior(model.beliefs, absent, some)
    pifs = {}
    for ((owner, pif), rating), (values, _), chances in zip(model.ratings.items(), model.beliefs, states, strict=True):
        if rating.states:
            pifs[f"{owner}: {pif}" if owner else pif] = [
                float(chances[values == state].sum()) for state in COMPLIANCE_STATES
            ]
    given = ", ".join(f"{task} {state}" for task, state in rig.evidence.items())
    after = dict(zip(model.failures, failures.tolist(), strict=True))
    rows = zip(after, heps.tolist(), after.values(), strict=True)
    working.table(f"Failures, given {given}", ["Failure", "Before", "After"], rows)
    columns = ["PIF", *(f"r = {state:g}" for state in COMPLIANCE_STATES)]
    working.table(f"Uncertain PIFs, given {given}", columns, ([pif, *chances] for pif, chances in pifs.items()))
    return RigPosterior(failures=after, pifs=pifs)


def compare_with_cream(levels: dict[str, Rating], model: RigModel, working: Working) -> CreamComparison:
    factors = conditions.compute_function_weights(levels, "Extended CREAM", working)
    uncapped = {
        name: f.unrecovered_bounds[1] * factors[conditions.get_failure_function(f.type)]
        for name, f in model.failures.items()
    }
    by_task = compute_any_failure(np.minimum(1, list(uncapped.values())), model.tree)
    tasks = dict(zip(model.members, by_task.tolist(), strict=True))
    rows = ((name, value, min(1.0, value)) for name, value in uncapped.items())
    working.table("Extended CREAM: failures", ["Failure", "Basic x weight", "Capped"], rows)
    working.table("Extended CREAM: tasks", ["Task", "Chance of an error"], tasks.items())
    return CreamComparison(global_factor=factors, uncapped=uncapped, tasks=tasks)
