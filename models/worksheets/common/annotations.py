"""Annotations for the fields of a worksheet. Each checks a value, tells the form how to ask for it, or both."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from pydantic import GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

from models.worksheets.common.tables import CsvRow
from models.yaml_input import match_choice

CHOICES_SHOWN = 40
MAX_KEYS = 200

ValueT = TypeVar("ValueT")
Options = Collection[str] | Mapping[str, str] | Mapping[str, CsvRow]  # names alone, with guidance, or with their rows


def check_choice(value: object, choices: Collection[str], what: str, *, exact: bool = False) -> str:
    """The choice as the tables spell it. The analyst's own ids are `exact`, since T1 and t1 may both exist."""
    found = value if isinstance(value, str) and value in choices else None if exact else match_choice(value, choices)
    if found is None:
        problem = f"no {what} is given" if value is None else f"unknown {what} {repr(value)[:60]}"
        more = ", …" if len(choices) > CHOICES_SHOWN else ""
        raise ValueError(f"{problem}; choose from {', '.join(list(choices)[:CHOICES_SHOWN])}{more}")
    return found


def respell_keys(given: Mapping[str, ValueT], names: Collection[str]) -> dict[str, ValueT]:
    """With each key spelt as the name that it means. Other keys stay as they are."""
    spelt: dict[str, ValueT] = {}
    for key, value in given.items():
        name = key if key in names else match_choice(key, names) or key
        if name in spelt:
            raise ValueError(f"{name} is given twice, in different spellings")
        spelt[name] = value
    return spelt


def check_keys(given: Mapping[str, ValueT], choices: Collection[str], what: str) -> dict[str, ValueT]:
    return {check_choice(key, choices, what): value for key, value in respell_keys(given, choices).items()}


@dataclass(frozen=True, eq=False)
class Label:
    """How the form presents a field."""

    text: str = ""
    help: str = ""
    rare: bool = False  # offered under "More"
    start: bool = False  # an optional part that a new item starts with
    unless: Sequence[str] = ()  # it must be filled in, unless one of these is
    item: str = ""  # what one entry of a list is called
    ids_from: Sequence[str] = ()  # the lists of the worksheet whose ids it refers to
    suggestions: Options = ()  # for a name that is the analyst's own
    names_from_answer: bool = False  # the answer's `list_names` suggests the names


def _refuse_many_keys(given: object) -> object:
    """Before each of their values is checked, which would be slow."""
    if isinstance(given, dict) and len(given) > MAX_KEYS:
        raise ValueError(f"has {len(given):,} entries, far more than there are names for")
    return given


class _Check:
    def check(self, value: Any) -> Any:
        raise NotImplementedError

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        bounded = core_schema.no_info_before_validator_function(_refuse_many_keys, handler(source))
        return core_schema.no_info_after_validator_function(self.check, bounded)


@dataclass(frozen=True, eq=False)
class OneOf(_Check):
    options: Options
    what: str
    factors: Mapping[str, Sequence[str]] = field(default_factory=dict)  # CREAM's factors that bear on each option
    starts: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # what a form enters beside an option

    def check(self, value: object) -> str:
        return check_choice(value, self.options, self.what)


@dataclass(frozen=True, eq=False)
class KeysFrom(_Check):
    options: Options
    what: str

    def check(self, value: Mapping[str, Any]) -> dict[str, Any]:
        return check_keys(value, self.options, self.what)


@dataclass(frozen=True, eq=False)
class RatingsOf(_Check):
    """A rating for each of some factors. If they are `required`, nothing falls back to nominal."""

    levels: Mapping[str, Options]
    what: str
    factors: Mapping[str, Sequence[str]] = field(default_factory=dict)  # CREAM's factors that bear on each rating
    help: Mapping[str, str] = field(default_factory=dict)
    neutral: Mapping[str, str] = field(default_factory=dict)  # the level that has no effect
    required: bool = True

    def check(self, value: Mapping[str, Any]) -> dict[str, Any]:
        ratings = check_keys(value, self.levels, self.what)
        if not self.required:
            return ratings
        checked = {}
        for name, choices in self.levels.items():
            rating = ratings.get(name)
            try:
                if rating is None or rating.needs_level:
                    level = check_choice(rating and rating.level, choices, "level")
                    rating = ratings[name].model_copy(update={"level": level})
            except ValueError as error:
                raise ValueError(f"{name}: {error}") from None
            checked[name] = rating
        return checked


@dataclass(frozen=True, eq=False)
class RatingGroups(_Check):
    """Ratings in named groups, any of which may be left out."""

    groups: Mapping[str, RatingsOf]
    what: str
    factors: Mapping[str, Sequence[str]]
    help: Mapping[str, str]

    def check(self, value: Mapping[str, Any]) -> dict[str, Any]:
        given = check_keys(value, self.groups, self.what)
        return {name: self.groups[name].check(ratings or {}) for name, ratings in given.items()}
