"""From a rig worksheet to its network: which rating bears on which failure, as rated or under a design option."""

from dataclasses import dataclass

import numpy as np

from corpus.errors import InvalidInput
from models.worksheets.cream import conditions
from models.worksheets.rig.inputs import DesignOption, RigFailure, RigWorksheet
from models.worksheets.rig.network import Belief, Flags, Floats, RigNetwork, make_certain_belief
from models.worksheets.rig.pifs import (
    COMPLIANCE_STATES,
    WHOLE_RIG,
    PifRating,
    PifWeights,
    normalise_weights,
    rate_pif,
)
from models.worksheets.rig.ratings import PIFS

RatingKey = tuple[str, str]  # whose rating it is (the rig's, a crew's or a task's), and the PIF


@dataclass(frozen=True, eq=False)
class RigModel:
    failures: dict[str, RigFailure]
    shares: dict[str, dict[RatingKey, float]]  # each failure's weights, normalised over its own PIFs
    ratings: dict[RatingKey, PifRating]  # the rig's nine, then those of crews and tasks
    members: dict[str, Flags]  # the failures at or upstream of each task, and last of the outcome
    beliefs: list[Belief]  # one for each rating
    network: RigNetwork
    basic: Floats

    @property
    def tree(self) -> Flags:
        return np.array(list(self.members.values()))


def build_model(rig: RigWorksheet, weights: PifWeights, option: DesignOption | None = None) -> RigModel:
    ratings = {(WHOLE_RIG, pif): rate_pif(rig, pif, [WHOLE_RIG], option)[1] for pif in PIFS}
    failures, shares = {}, {}
    for task in rig.tasks:
        owners, keys = [WHOLE_RIG, *filter(None, [task.crew]), task.id], {}
        for pif in PIFS:
            owner, rating = rate_pif(rig, pif, owners, option)
            keys[pif] = owner, pif
            ratings[keys[pif]] = rating
        for name, failure in task.named_failures:
            raw = weights.raw[conditions.get_failure_function(failure.type)]
            own = normalise_weights({pif: raw[pif] for pif in failure.applicable})
            if not any(own.values()):
                raise InvalidInput(f"{name}: its PIFs ({', '.join(own)}) all have a weight of zero")
            failures[name], shares[name] = failure, {keys[pif]: share for pif, share in own.items()}
    removed = set(option.without if option else ())
    members = {
        task: np.array([name in found and name not in removed for name in failures])
        for task, found in rig.upstream().items()
    }
    lower, basic, upper = np.array([failure.unrecovered_bounds for failure in failures.values()]).T
    matrix = np.array([[own.get(key, 0.0) for key in ratings] for own in shares.values()])
    beliefs = [_make_belief(rating) for rating in ratings.values()]
    return RigModel(failures, shares, ratings, members, beliefs, RigNetwork(matrix, lower, upper), basic)


def _make_belief(rating: PifRating) -> Belief:
    if not rating.states:
        return make_certain_belief(rating.r)
    chances = np.array(rating.states)
    return np.array(COMPLIANCE_STATES)[chances > 0], chances[chances > 0]
