"""The addresses that lead from a count to the accidents that it counts."""

from typing import Any
from urllib.parse import quote, urlencode

from corpus.accidents import LAST_YEAR
from models.networks.definition import Network, Node
from service.accidents.frequencies import UNKNOWN, Grouping
from service.networks.counting import AccidentSelection


def link_accident(accident_id: str, version: int | None = None) -> str:
    return f"/accidents/{quote(accident_id, safe=':')}{'' if version is None else f'?dataset_version={version}'}"


def link_accidents(among: dict[str, Any], **filters: Any) -> str:
    return f"/accidents?{urlencode(among | filters, doseq=True)}"


def select_reviewed(version: int, selection: AccidentSelection | None = None) -> dict[str, Any]:
    """The version is named, so that the list stays what was counted."""
    fields = (selection or AccidentSelection()).model_dump(
        include=set(AccidentSelection.model_fields), exclude_defaults=True
    )
    return fields | {"dataset_version": version, "rows": "reviewed"}


def select_group(among: dict[str, Any], by: Grouping, name: str) -> dict[str, Any]:
    if name == UNKNOWN:
        return among | {"only": "no-sector" if by == "sector" else "no-year"}
    if by != "decade":
        return among | {by: name}
    first = int(name.removesuffix("s"))
    years = max(first, among.get("year_from", first)), min(first + 9, among.get("year_to", LAST_YEAR))
    return among | {"year_from": years[0], "year_to": years[1]}


def select_row(among: dict[str, Any], network: Network, node: Node, given: dict[str, str]) -> dict[str, Any]:
    """The accidents of one row of a counted node's table. Several nodes may share a factor."""

    def list_factors(state: str) -> list[str | None]:
        return list(dict.fromkeys(network.by_id[parent].factor for parent in node.parents if given[parent] == state))

    return among | {"factor": list_factors("true"), "absent": list_factors("false")}


def require_factor(among: dict[str, Any], factor: str, field: str = "factor") -> dict[str, Any]:
    """Those of them that have the factor, or with `assessed`, that were assessed on it."""
    return among | {field: list(dict.fromkeys([*among.get(field, ()), factor]))}
