"""A description of every method's form, derived from its input model. One script in the workbench draws them all."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin

from pydantic.fields import FieldInfo

from models.worksheets.common.annotations import KeysFrom, Label, OneOf, Options, RatingGroups, RatingsOf
from models.worksheets.common.fields import WorksheetInput
from models.worksheets.common.labels import name_in_words
from models.worksheets.common.subtasks import Combinations
from models.worksheets.methods import METHODS, WorksheetHeader

Kind = Literal["text", "number", "numbers", "flag", "choice", "rating", "group", "list", "map", "worksheet"]
MarkT = TypeVar("MarkT")

_PLAIN_KINDS: dict[object, Kind] = {bool: "flag", int: "number", float: "number"}
_FIRST_FIELDS = ("id", "name")


@dataclass(frozen=True)
class Option:
    value: str
    label: str
    guidance: str = ""
    effect: str = ""
    factors: Sequence[str] = ()  # CREAM's factors, whose passages stand beside it
    starts: Mapping[str, Any] | None = None  # content for the fields beside it, if they are still empty


@dataclass(frozen=True)
class FormField:
    kind: Kind
    name: str = ""
    label: str = ""
    help: str = ""
    required: bool = False
    optional: bool = False  # a group that is absent until it is added
    unless: Sequence[str] = ()
    rare: bool = False
    start: bool = False
    default: str | float | bool | None = None
    options: Sequence[Option] = ()  # of a choice or a rating, or for the keys of a map
    free_keys: bool = False  # the options only suggest keys
    neutral: str | None = None
    factors: Sequence[str] = ()
    group: str = ""  # the name of its FormGroup
    entry: "FormField | None" = None  # of a list or a map
    item: str = ""
    ids_from: Sequence[str] = ()
    names_from_answer: bool = False


@dataclass
class FormGroup:
    fields: list[FormField] = field(default_factory=list)
    shorthand: str | None = None


@dataclass
class Forms:
    """The group of a whole worksheet has its method's id for a name. Groups refer to each other, and may nest."""

    groups: dict[str, FormGroup] = field(default_factory=dict)
    models: dict[str, type[WorksheetInput]] = field(default_factory=dict)
    _rating_groups: dict[tuple[RatingsOf | RatingGroups, object], str] = field(default_factory=dict)

    def add_model(self, model: type[WorksheetInput]) -> str:
        name = model.__name__
        if name not in self.groups:
            self.groups[name], self.models[name] = FormGroup(shorthand=model.shorthand), model
            # A method's own fields come before those that it shares with others.
            declared = [key for base in model.__mro__ for key in getattr(base, "__annotations__", {})]
            order = sorted(model.model_fields, key=[*_FIRST_FIELDS, *declared].index)
            self.groups[name].fields = [self._describe_field(key, model.model_fields[key]) for key in order]
        return name

    def _describe_field(self, name: str, info: FieldInfo) -> FormField:
        described = self._describe_type(info.annotation, info.metadata)
        is_required = info.is_required() or (bool(info.validate_default) and info.default is None)
        return replace(
            described,
            name=name,
            label=described.label or name_in_words(name),
            required=is_required,
            optional=described.kind == "group" and info.default is None and not is_required,
            default=info.default if isinstance(info.default, str | int | float) and info.default != "" else None,
        )

    def _describe_type(self, annotation: Any, marks: Sequence[object]) -> FormField:
        origin, arguments = get_origin(annotation), get_args(annotation)
        if origin is Annotated:
            return self._describe_type(arguments[0], [*arguments[1:], *marks])
        if origin in (Union, UnionType):
            return self._describe_type(next(each for each in arguments if each is not NoneType), marks)
        label = _find_mark(marks, Label) or Label()
        common = FormField(
            _PLAIN_KINDS.get(annotation, "text"),
            label=label.text,
            help=label.help,
            rare=label.rare,
            unless=label.unless,
            start=label.start,
            item=label.item,
            ids_from=label.ids_from,
            names_from_answer=label.names_from_answer,
        )
        if ratings := _find_mark(marks, RatingsOf) or _find_mark(marks, RatingGroups):
            return replace(common, kind="group", group=self._add_ratings(ratings, arguments[1]))
        if choice := _find_mark(marks, OneOf):
            options = [
                replace(each, factors=choice.factors.get(each.value, ()), starts=choice.starts.get(each.value))
                for each in _list_options(choice.options)
            ]
            return replace(common, kind="choice", options=options)
        if origin is list:
            entry = self._describe_type(arguments[0], ())
            return (
                replace(common, kind="numbers") if entry.kind == "number" else replace(common, kind="list", entry=entry)
            )
        if origin is dict and arguments[1] is Any:
            return replace(
                common,
                kind="worksheet",
                options=[Option(key, m.name) for key, m in METHODS.items() if key != "comparison"],
            )
        if origin is dict:
            keys, entry = _find_mark(marks, KeysFrom), self._describe_type(arguments[1], ())
            options = _list_options(keys.options if keys else label.suggestions)
            return replace(common, kind="map", entry=entry, options=options, free_keys=not keys)
        if isinstance(annotation, type) and issubclass(annotation, WorksheetInput):
            return replace(common, kind="group", group=self.add_model(annotation))
        return common

    def _add_ratings(self, ratings: RatingsOf | RatingGroups, value_type: Any) -> str:
        if (ratings, value_type) in self._rating_groups:
            return self._rating_groups[ratings, value_type]
        name = self._rating_groups[ratings, value_type] = f"{ratings.what} {len(self._rating_groups)}"
        if isinstance(ratings, RatingGroups):
            rating_type = get_args(get_args(value_type)[0])[1]
            fields = {
                key: FormField("group", group=self._add_ratings(g, rating_type)) for key, g in ratings.groups.items()
            }
        else:
            fields = {
                key: FormField(
                    "rating",
                    group=self.add_model(value_type),
                    options=_list_options(levels),
                    required=ratings.required,
                    neutral=ratings.neutral.get(key),
                )
                for key, levels in ratings.levels.items()
            }
        self.groups[name] = FormGroup(
            [
                replace(
                    each,
                    name=key,
                    label=name_in_words(key),
                    help=ratings.help.get(key, ""),
                    factors=ratings.factors.get(key, ()),
                )
                for key, each in fields.items()
            ]
        )
        return name


@cache
def describe_forms() -> Forms:
    forms = Forms()
    header = forms.groups[forms.add_model(WorksheetHeader)].fields
    for name, method in METHODS.items():
        group = forms.add_model(method.model)
        fields = forms.groups[group].fields
        if method.item:
            entry, key = FormField("group", group=group), f"{method.item}s"
            fields = [FormField("list", key, name_in_words(key), required=True, entry=entry, item=method.item)]
            if "recovery" in method.model.model_fields:  # only a method that gives one probability has it
                fields += forms.groups[forms.add_model(Combinations)].fields
        forms.groups[name] = FormGroup([*header, *fields])
    return forms


def _find_mark(marks: Sequence[object], kind: type[MarkT]) -> MarkT | None:
    """The last, which is the field's own and not its type's."""
    return next((mark for mark in reversed(marks) if isinstance(mark, kind)), None)


def _list_options(options: Options) -> list[Option]:
    described = []
    for value in options:
        about = options[value] if isinstance(options, Mapping) else ""
        row = {"guidance": about} if isinstance(about, str) else about
        effect = row.get("effect", "").replace("_", " ") or row.get("functions", "").replace(";", ", ")
        if "multiplier" in row:
            effect = f"×{row['multiplier']}" if row["multiplier"] else "HEP = 1"
        described.append(
            Option(
                value,
                f"{value} {row['name']}" if "name" in row else name_in_words(value),
                row.get("guidance") or row.get("meaning") or row.get("use_when", ""),
                effect or row.get("function", ""),
            )
        )
    return described
