"""The base models of the methods' input files (worksheet, item and rating), and their parsing."""

from collections import Counter
from collections.abc import Collection, Iterable
from typing import Annotated, Any, ClassVar, Self, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator

from corpus.errors import InvalidInput, LimitExceeded
from corpus.input_checks import make_one_line, refuse_boolean
from models.worksheets.common.annotations import Label, respell_keys
from models.yaml_input import explain_validation_error

MAX_ITEMS = 200  # events or tasks in one file


def _check_name(text: str) -> str:
    if not make_one_line(text):
        raise ValueError("a name cannot be blank")
    return make_one_line(text)


def refuse_repeats(names: Iterable[str], what: str) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise ValueError(f"the {what} {name!r} is used {count} times; give each its own")


FreeText = Annotated[str, Field(max_length=2000), AfterValidator(make_one_line)]
Grounds = Annotated[FreeText, Label("Grounds")]
ItemName = Annotated[str, Field(max_length=100), AfterValidator(_check_name)]
Names = Annotated[list[ItemName], BeforeValidator(lambda given: given if isinstance(given, list) else [given])]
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
    synonyms: ClassVar[dict[str, str]] = {}

    @classmethod
    def spell_out(cls, given: Any) -> dict[str, Any]:
        """The fields by their proper names, however they were typed."""
        if isinstance(given, dict):
            typed = respell_keys(given, [*cls.model_fields, *cls.synonyms])
            named = {cls.synonyms.get(name, name): value for name, value in typed.items()}
            if len(named) < len(typed):
                raise ValueError(f"give only one of {' and '.join(next(iter(cls.synonyms.items())))}")
            return {name: value for name, value in named.items() if value is not None or name not in cls.model_fields}
        if cls.shorthand:
            return {} if given is None else {cls.shorthand: given}
        raise ValueError(f"needs names and values, among {', '.join(cls.model_fields)}")

    @model_validator(mode="before")
    @classmethod
    def _spell_out(cls, given: Any) -> Any:
        return cls.spell_out(given)


class Rating(WorksheetInput):
    shorthand = "level"

    level: Any = None
    evidence: Grounds = ""

    @property
    def needs_level(self) -> bool:
        return True


class MultiplierRating(Rating):
    """A rating whose multiplier the analyst may replace."""

    multiplier: Annotated[
        Annotated[float, Field(ge=1e-4, le=1000), NOT_BOOLEAN] | None,
        Label("Your own multiplier", "It needs grounds, and is marked as a departure from the method.", rare=True),
    ] = None

    @property
    def needs_level(self) -> bool:
        return self.level is not None or self.multiplier is None

    @model_validator(mode="after")
    def _departure_has_grounds(self) -> Self:
        if self.multiplier and not self.evidence:
            raise ValueError("a multiplier of your own departs from the method, so give its grounds as evidence")
        return self


class WorksheetItem(WorksheetInput):
    """An event or a task."""

    id: Annotated[ItemName, Label("Name")] = ""


InputT = TypeVar("InputT", bound=WorksheetInput)
ItemT = TypeVar("ItemT", bound=WorksheetItem)


def parse_input(form: type[InputT], content: object, place: str = "") -> InputT:
    try:
        return form.model_validate(content)
    except ValidationError as error:
        raise InvalidInput(f"{place}{explain_validation_error(error)}") from None


def split_fields(content: dict[str, Any], names: Collection[str]) -> tuple[dict[str, Any], dict[str, Any]]:
    """Those with one of the names, in its proper spelling, and the others."""
    try:
        spelt = respell_keys(content, names)
    except ValueError as error:
        raise InvalidInput(str(error)) from None
    return {k: v for k, v in spelt.items() if k in names}, {k: v for k, v in spelt.items() if k not in names}


def list_items(form: type[WorksheetItem], content: dict[str, Any], noun: str) -> list[dict[str, Any]]:
    """One item at the top of the file, or a list of them. Fields at the top then hold for each that lacks them."""
    key = f"{noun}s"
    shared, unknown = split_fields(content, [key, *form.model_fields])
    for name in unknown:
        fields = ", ".join(["method", "title", key, *form.model_fields])
        raise InvalidInput(f"{name[:60]!r} is not a known field; choose from {fields}")
    given = shared.pop(key, [{}])
    if not isinstance(given, list) or not given or not all(isinstance(item, dict) for item in given):
        raise InvalidInput(f"{key}: needs a list of one or more, each starting with `- id: …`")
    if len(given) > MAX_ITEMS:
        raise LimitExceeded(f"{key}: a file holds at most {MAX_ITEMS}, not {len(given):,}")
    return [shared | own | others for own, others in (split_fields(item, form.model_fields) for item in given)]


def parse_items(form: type[ItemT], content: dict[str, Any], noun: str) -> list[ItemT]:
    key = f"{noun}s"
    is_list = bool(split_fields(content, [key])[0])
    items = []
    for number, given in enumerate(list_items(form, content, noun), start=1):
        item = parse_input(form, given, f"{key}[{number}]: " if is_list else "")
        items.append(item if item.id else item.model_copy(update={"id": f"{noun} {number}"}))
    try:
        refuse_repeats((item.id for item in items), "id")
    except ValueError as error:
        raise InvalidInput(f"{key}: {error}") from None
    return items
