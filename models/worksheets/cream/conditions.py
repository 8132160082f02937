"""What CREAM's forms share: the nine common performance conditions (CPCs), activities and failure types."""

from collections import Counter
from collections.abc import Iterable, Mapping
from math import prod
from typing import Annotated

from models.worksheets.common.annotations import Label, OneOf, RatingsOf
from models.worksheets.common.comments import map_ratings_to_factors
from models.worksheets.common.fields import MultiplierRating, PositiveNumber, Rating
from models.worksheets.common.tables import nest_rows, read_keyed_rows, read_rows, split_cell
from models.worksheets.common.working import Cell, Working, format_cell

COGNITIVE_FUNCTIONS = ("observation", "interpretation", "planning", "execution")
CPCS = nest_rows(read_rows("cream", "cpc_levels"), "cpc", "level")
ACTIVITIES = read_keyed_rows("cream", "activities", "activity")
FAILURE_TYPES = read_keyed_rows("cream", "failure_types", "code")
CPC_RATINGS = RatingsOf(
    CPCS,
    "condition",
    map_ratings_to_factors("cream_cpc"),
    neutral={
        cpc: next(level for level, row in levels.items() if row["effect"] == "not_significant")
        for cpc, levels in CPCS.items()
    },
)
CPC_LABEL = Label("Common performance conditions", start=True)

CpcLevels = Annotated[dict[str, Rating], CPC_RATINGS]
OwnNominal = Annotated[
    PositiveNumber | None, Label("Your own nominal value", "In place of the failure type's.", rare=True)
]
Activity = Annotated[str | None, OneOf(ACTIVITIES, "activity"), Label("Cognitive activity")]
FailureType = Annotated[
    str | None,
    OneOf(FAILURE_TYPES, "failure type", map_ratings_to_factors("cream_failure_type")),
    Label("Failure type"),
]


def get_failure_function(failure_type: str | None) -> str:
    return FAILURE_TYPES[str(failure_type)]["function"]


def name_failure_type(failure_type: str | None) -> str:
    return f"{failure_type} {FAILURE_TYPES[str(failure_type)]['name']}"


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


def get_guidance(cpc: str, rating: Rating) -> str:
    return CPCS[cpc][rating.level]["guidance"]


def compute_function_weights(levels: Mapping[str, Rating], task: str, working: Working) -> dict[str, float]:
    """The product of the nine conditions' weights, for each function. An analyst's multiplier holds for all four."""
    weights = []
    rows: list[list[Cell]] = []
    for cpc, rating in levels.items():
        if isinstance(rating, MultiplierRating) and rating.multiplier:
            weights.append([rating.multiplier] * len(COGNITIVE_FUNCTIONS))
            working.depart(f"{cpc} has the analyst's own multiplier, {format_cell(rating.multiplier)}", task)
            meaning = "Departure: the analyst's own multiplier."
        else:
            weights.append([float(CPCS[cpc][rating.level][name]) for name in COGNITIVE_FUNCTIONS])
            meaning = get_guidance(cpc, rating)
        rows.append([cpc, rating.level, meaning, rating.evidence])
    products = [prod(column) for column in zip(*weights, strict=True)]
    working.table(f"{task}: conditions", ["Condition", "Level", "Meaning", "Evidence"], rows, section="ratings")
    working.table(
        f"{task}: weights",
        ["Condition", "Level", *(function.capitalize() for function in COGNITIVE_FUNCTIONS)],
        [*([*row[:2], *numbers] for row, numbers in zip(rows, weights, strict=True)), ["product", None, *products]],
    )
    return dict(zip(COGNITIVE_FUNCTIONS, products, strict=True))
