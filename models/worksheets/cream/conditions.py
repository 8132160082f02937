"""What CREAM's forms share: the nine common performance conditions (CPCs), activities and failure types."""

from collections import Counter
from collections.abc import Iterable
from math import prod
from typing import Annotated

from models.worksheets.common.fields import Rating, one_of, rated_on
from models.worksheets.common.tables import keyed, listed, nested, read_rows
from models.worksheets.common.working import Working

FUNCTIONS = ("observation", "interpretation", "planning", "execution")
CPCS = nested(read_rows("cream", "cpc_levels"), "cpc", "level")
ACTIVITIES = keyed("cream", "activities", "activity")
FAILURE_TYPES = keyed("cream", "failure_types", "code")

Levels = Annotated[dict[str, Rating], rated_on(CPCS, "condition")]
Activity = Annotated[str | None, one_of(ACTIVITIES, "activity")]
FailureType = Annotated[str | None, one_of(FAILURE_TYPES, "failure type")]


def function_of(failure_type: str | None) -> str:
    return FAILURE_TYPES[str(failure_type)]["function"]


def functions_of(activity: str | None) -> list[str]:
    return listed(ACTIVITIES[str(activity)]["functions"])


def mismatch(activity: str | None, failure_type: str | None) -> str | None:
    """Says so if the activity does not call on the function that fails."""
    functions = functions_of(activity)
    if function_of(failure_type) in functions:
        return None
    choices = ", ".join(code for code in FAILURE_TYPES if function_of(code) in functions)
    return (
        f"{failure_type} is a failure of {function_of(failure_type)}, which the activity {activity} does not call on; "
        f"its failure types are {choices}"
    )


def demand_profile(activities: Iterable[tuple[str, str | None]], working: Working) -> dict[str, float]:
    """Each function's share of all that the activities call on. An activity comes with the name of its task."""
    counts: Counter[str] = Counter()
    for task, activity in activities:
        counts.update(functions_of(activity))
        working.unconfirmed(f"the activity {activity}", ACTIVITIES[str(activity)]["unconfirmed"], task)
    return {function: counts[function] / counts.total() for function in FUNCTIONS}


def function_weights(levels: dict[str, Rating], title: str, working: Working) -> dict[str, float]:
    """The product of the nine conditions' weights, for each function."""
    weights = {cpc: [float(CPCS[cpc][rating.level][name]) for name in FUNCTIONS] for cpc, rating in levels.items()}
    products = [prod(column) for column in zip(*weights.values(), strict=True)]
    working.table(
        title,
        ["Condition", "Level", *(function.capitalize() for function in FUNCTIONS), "Evidence"],
        [
            *([cpc, rating.level, *weights[cpc], rating.evidence] for cpc, rating in levels.items()),
            ["product", None, *products, None],
        ],
    )
    return dict(zip(FUNCTIONS, products, strict=True))
