"""What the methods' input files have in common, and the checks that name the valid choices."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from typing import Annotated, Any, ClassVar, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator

from corpus.errors import InvalidInput, LimitExceeded
from corpus.input_checks import make_one_line, refuse_boolean
from models.yaml_input import explain_validation_error

MAX_ITEMS = 200  # events or tasks in one file
CHOICES_SHOWN = 40


def _check_name(text: str) -> str:
    if not make_one_line(text):
        raise ValueError("a name cannot be blank")
    return make_one_line(text)


def check_choice(value: object, choices: Collection[str], what: str) -> str:
    if not isinstance(value, str) or value not in choices:
        problem = f"no {what} is given" if value is None else f"unknown {what} {repr(value)[:60]}"
        more = ", …" if len(choices) > CHOICES_SHOWN else ""
        raise ValueError(f"{problem}; choose from {', '.join(list(choices)[:CHOICES_SHOWN])}{more}")
    return value


def require_one_of(choices: Collection[str], what: str) -> AfterValidator:
    return AfterValidator(lambda value: check_choice(value, choices, what))


def require_keys_from(choices: Collection[str], what: str) -> AfterValidator:
    return AfterValidator(lambda values: {check_choice(key, choices, what): value for key, value in values.items()})


def refuse_repeats(names: Iterable[str], what: str) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise ValueError(f"the {what} {name!r} is used {count} times; give each its own")


FreeText = Annotated[str, Field(max_length=2000), AfterValidator(make_one_line)]
ItemName = Annotated[str, Field(max_length=100), AfterValidator(_check_name)]
NOT_BOOLEAN = BeforeValidator(refuse_boolean)
Probability = Annotated[float, Field(ge=0, le=1), NOT_BOOLEAN]
PositiveNumber = Annotated[float, Field(ge=1e-12, le=1), NOT_BOOLEAN]
NonNegativeNumber = Annotated[float, Field(ge=0, le=1e9), NOT_BOOLEAN]
# For a field whose absence should be answered with the valid choices.
VALIDATE_IF_MISSING: Any = Field(None, validate_default=True)


class WorksheetInput(BaseModel):
    """A field that is left blank counts as left out."""

    model_config = ConfigDict(frozen=True, extra="forbid", coerce_numbers_to_str=True, defer_build=True)
    shorthand: ClassVar[str | None] = None  # the field that a bare value stands for

    @model_validator(mode="before")
    @classmethod
    def _spell_out(cls, given: Any) -> Any:
        if isinstance(given, dict):
            return {name: value for name, value in given.items() if value is not None or name not in cls.model_fields}
        if cls.shorthand:
            return {} if given is None else {cls.shorthand: given}
        raise ValueError(f"needs names and values, among {', '.join(cls.model_fields)}")


class Rating(WorksheetInput):
    shorthand = "level"

    level: Any = None
    evidence: FreeText = ""


def require_ratings(levels: Mapping[str, Collection[str]], what: str) -> AfterValidator:
    """Every factor needs one of its own levels: nothing falls back to nominal."""

    def check(ratings: dict[str, Rating]) -> dict[str, Rating]:
        for factor in ratings:
            check_choice(factor, levels, what)
        for factor, choices in levels.items():
            try:
                check_choice(ratings[factor].level if factor in ratings else None, choices, "level")
            except ValueError as error:
                raise ValueError(f"{factor}: {error}") from None
        return {factor: ratings[factor] for factor in levels}

    return AfterValidator(check)


class WorksheetItem(WorksheetInput):
    """An event or a task."""

    id: ItemName = ""


InputT = TypeVar("InputT", bound=WorksheetInput)
ItemT = TypeVar("ItemT", bound=WorksheetItem)


def parse_input(form: type[InputT], content: object, place: str = "") -> InputT:
    try:
        return form.model_validate(content)
    except ValidationError as error:
        raise InvalidInput(f"{place}{explain_validation_error(error)}") from None


def parse_items(form: type[ItemT], content: dict[str, Any], noun: str) -> list[ItemT]:
    """One item at the top of the file, or a list of them. Fields at the top then hold for each that lacks them."""
    key = f"{noun}s"
    shared = {name: value for name, value in content.items() if name != key}
    for name in shared:
        if name not in form.model_fields:
            fields = ", ".join(["method", "title", key, *form.model_fields])
            raise InvalidInput(f"{name[:60]!r} is not a known field; choose from {fields}")
    given = content.get(key, [{}])
    if not isinstance(given, list) or not given or not all(isinstance(item, dict) for item in given):
        raise InvalidInput(f"{key}: needs a list of one or more, each starting with `- id: …`")
    if len(given) > MAX_ITEMS:
        raise LimitExceeded(f"{key}: a file holds at most {MAX_ITEMS}, not {len(given):,}")
    items = []
    for number, fields_given in enumerate(given, start=1):
        item = parse_input(form, shared | fields_given, f"{key}[{number}]: " if key in content else "")
        items.append(item if item.id else item.model_copy(update={"id": f"{noun} {number}"}))
    try:
        refuse_repeats((item.id for item in items), "id")
    except ValueError as error:
        raise InvalidInput(f"{key}: {error}") from None
    return items
