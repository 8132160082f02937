"""What CREAM's forms share: the nine common performance conditions (CPCs), activities and failure types."""

from collections import Counter
from collections.abc import Iterable
from math import prod
from typing import Annotated

from models.worksheets.common.fields import Rating, require_one_of, require_ratings
from models.worksheets.common.tables import nest_rows, read_keyed_rows, read_rows, split_cell
from models.worksheets.common.working import Working

COGNITIVE_FUNCTIONS = ("observation", "interpretation", "planning", "execution")
CPCS = nest_rows(read_rows("cream", "cpc_levels"), "cpc", "level")
ACTIVITIES = read_keyed_rows("cream", "activities", "activity")
FAILURE_TYPES = read_keyed_rows("cream", "failure_types", "code")

CpcLevels = Annotated[dict[str, Rating], require_ratings(CPCS, "condition")]
Activity = Annotated[str | None, require_one_of(ACTIVITIES, "activity")]
FailureType = Annotated[str | None, require_one_of(FAILURE_TYPES, "failure type")]


def get_failure_function(failure_type: str | None) -> str:
    return FAILURE_TYPES[str(failure_type)]["function"]


def get_activity_functions(activity: str | None) -> list[str]:
    return split_cell(ACTIVITIES[str(activity)]["functions"])


def describe_mismatch(activity: str | None, failure_type: str | None) -> str | None:
    """Says so if the activity does not call on the function that fails."""
    functions = get_activity_functions(activity)
    if get_failure_function(failure_type) in functions:
        return None
    choices = ", ".join(code for code in FAILURE_TYPES if get_failure_function(code) in functions)
    return (
        f"{failure_type} is a failure of {get_failure_function(failure_type)}, "
        f"which the activity {activity} does not call on; "
        f"its failure types are {choices}"
    )


def compute_demand_profile(activities: Iterable[tuple[str, str | None]], working: Working) -> dict[str, float]:
    """Each function's share of all that the activities call on. An activity comes with the name of its task."""
    counts: Counter[str] = Counter()
    for task, activity in activities:
        counts.update(get_activity_functions(activity))
        working.unconfirmed(f"the activity {activity}", ACTIVITIES[str(activity)]["unconfirmed"], task)
    return {function: counts[function] / counts.total() for function in COGNITIVE_FUNCTIONS}


def compute_function_weights(levels: dict[str, Rating], title: str, working: Working) -> dict[str, float]:
    """The product of the nine conditions' weights, for each function."""
    weights = {
        cpc: [float(CPCS[cpc][rating.level][name]) for name in COGNITIVE_FUNCTIONS] for cpc, rating in levels.items()
    }
    products = [prod(column) for column in zip(*weights.values(), strict=True)]
    working.table(
        title,
        ["Condition", "Level", *(function.capitalize() for function in COGNITIVE_FUNCTIONS), "Evidence"],
        [
            *([cpc, rating.level, *weights[cpc], rating.evidence] for cpc, rating in levels.items()),
            ["product", None, *products, None],
        ],
    )
    return dict(zip(COGNITIVE_FUNCTIONS, products, strict=True))
