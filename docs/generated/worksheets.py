"""The reference of worksheet fields, from the description that the workbench draws its forms from."""

from collections.abc import Iterable, Iterator

from docs.generated.markdown import describe_default, format_table, format_values, join_blocks, join_sentences
from models.worksheets.forms.description import FormField, describe_forms
from models.worksheets.methods import METHODS, WorksheetHeader

_HEADINGS = ("Field", "Meaning")
_MAX_CHOICES = 16  # longer lists are left to the templates


def render_worksheet_fields() -> str:
    groups = describe_forms().groups
    header = groups[WorksheetHeader.__name__].fields
    blocks = ["## Every worksheet", format_table(_HEADINGS, _list_fields(header))]
    for name, method in METHODS.items():
        own = [field for field in groups[name].fields if field not in header]
        blocks += [f"## {name}", f"{method.description}.", format_table(_HEADINGS, _list_fields(own))]
    return join_blocks(blocks)


def _list_fields(
    fields: Iterable[FormField], prefix: str = "", within: tuple[str, ...] = ()
) -> Iterator[tuple[str, str]]:
    """Yield each field by its path, and then the fields inside it. A group that holds itself is listed once."""
    for field in fields:
        path, entry = prefix + field.name, field.entry or field
        inner = describe_forms().groups[entry.group].fields if entry.group else []
        is_ratings = any(each.kind == "rating" for each in inner)
        choices = [each.name for each in inner] if is_ratings else [each.value for each in entry.options]
        listed = f"{'Rates' if is_ratings else 'Choices:'} {format_values(choices)}"
        yield (
            f"`{path}`",
            join_sentences(
                field.label,
                field.help,
                listed if 0 < len(choices) <= _MAX_CHOICES else "",
                "Required" if field.required else describe_default(field.default),
            ),
        )
        if not is_ratings and entry.group not in within:
            step = {"list": "[].", "map": ".NAME."}.get(field.kind, ".")
            yield from _list_fields(inner, path + step, (*within, entry.group))
