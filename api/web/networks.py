"""The networks' pages. All that a page shows follows from its address, so it can be kept and shared."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal
from urllib.parse import urlencode

from fastapi import Request, Response
from pydantic import BaseModel, Field

from api.access import CurrentApp
from api.problems import build_problem
from api.web.network_drawing import draw_network
from api.web.rendering import create_page_router, parse_query_form, render
from corpus.errors import CreamtagError
from models.networks.analysis.gaps import GapQuery
from models.networks.analysis.influences import InfluenceQuery
from models.networks.analysis.queries import ProbabilityQuery
from models.networks.choices import EmptyRows, InfluenceKind
from models.networks.definition import BUILTIN_IDS, Network, Node
from models.networks.formats.cpts import list_counted_rows, list_stated_rows
from models.networks.formats.precise import FILL_RULES
from models.networks.formats.registry import EXPORT_FORMATS
from models.networks.tables import NetworkTables
from service.app import App
from service.dataset.overview import measure_coverage, summarise_dataset
from service.networks import analyses
from service.networks.counting import AccidentSelection, count_tables

router = create_page_router()

CONFIDENCE = 0.95
CONFIDENCE_SECONDS = 15  # the time allowed also sets the number of draws
ROWS_PER_PAGE = 64
GAPS_SHOWN = 25


class NetworkPageParameters(BaseModel):
    view: Literal["tables", "query", "influences", "gaps", "changes", "download"] = "tables"
    node: str | None = None
    state: str | None = None
    reading: EmptyRows | None = None
    kind: InfluenceKind | None = None
    confidence: bool = False
    seconds: float = Field(3, ge=0, le=60)
    since: int | None = None
    show: Literal["all", "filled", "empty"] = "all"
    offset: int = Field(0, ge=0)


@dataclass(frozen=True)
class NetworkPageContext:
    app: App
    counted: NetworkTables
    scope: AccidentSelection  # with the version named, so that no part of a page comes from a later one
    asked: NetworkPageParameters
    node: Node
    state: str
    given: dict[str, str]


@router.get("/networks")
def networks_page(request: Request, app: CurrentApp) -> Response:
    return render(
        request, "network/list.html", networks=measure_coverage(app), glance=summarise_dataset(app), builtin=BUILTIN_IDS
    )


@router.get("/networks/{id}")
def network_page(request: Request, app: CurrentApp, id: str) -> Response:
    """A question that cannot be answered keeps its page, so that the analyst can change it."""
    asked, scope = parse_query_form(NetworkPageParameters, request), AccidentSelection()
    given = dict(pair.partition("=")[::2] for pair in request.query_params.getlist("given") if pair)
    counted, problem, found = None, None, {}
    try:
        scope = parse_query_form(AccidentSelection, request)
        counted = count_tables(app, id, scope)
    except CreamtagError as error:
        problem = build_problem(error)
    network = counted.network if counted else analyses.get_network(app, id)
    node = network.by_id.get(asked.node or "") or _find_most_dependent(network)
    # The form sends the state of the node that was chosen before.
    state = asked.state if asked.state in node.states else "true" if "true" in node.states else node.states[-1]
    if counted:
        try:
            network.node(asked.node or node.id)
            pinned = scope.model_copy(update={"dataset_version": counted.basis.dataset_version})
            found = _VIEWS[asked.view](NetworkPageContext(app, counted, pinned, asked, node, state, given))
        except CreamtagError as error:
            problem = build_problem(error)
    return render(
        request,
        f"network/{asked.view}.html",
        problem.status if problem else 200,
        network=network,
        provenance=counted and counted.provenance(),
        glance=summarise_dataset(app),
        scope=scope,
        asked=asked,
        node=node,
        state=state,
        given=given,
        problem=problem,
        per_page=ROWS_PER_PAGE,
        **found,
    )


def _find_most_dependent(network: Network) -> Node:
    return max(network.nodes, key=lambda node: len(network.ancestors(node.id)))


def _build_tables_view(question: NetworkPageContext) -> dict[str, Any]:
    counted, node, show = question.counted, question.node, question.asked.show
    rows = list_counted_rows(counted, node, CONFIDENCE) if node.factor else list_stated_rows(counted, node)
    empty = counted.empty(node)
    return {
        "drawing": draw_network(counted.network),
        "empty": {each.id: int(counted.empty(each).sum()) for each in counted.network.nodes},
        "size": len(rows),
        "rows": [
            (place + 1, row)
            for place, row in enumerate(rows)
            if show == "all" or not empty.any() or empty[place] == (show == "empty")
        ],
    }


def _build_query_view(question: NetworkPageContext) -> dict[str, Any]:
    asked = question.asked
    plain = ProbabilityQuery(node=question.node.id, empty_rows=asked.reading, seconds=asked.seconds)
    full = plain.model_copy(update={"given": question.given})
    if asked.confidence:
        full = full.model_copy(update={"confidence": CONFIDENCE, "seconds": max(asked.seconds, CONFIDENCE_SECONDS)})
    return {
        "answer": _ask(analyses.run_query, question, full),
        "before": _ask(analyses.run_query, question, plain) if question.given else None,
    }


def _build_influences_view(question: NetworkPageContext) -> dict[str, Any]:
    asked = question.asked
    query = InfluenceQuery(
        node=question.node.id, state=question.state, kind=asked.kind, empty_rows=asked.reading, seconds=asked.seconds
    )
    return {"answer": _ask(analyses.run_influences, question, query)}


def _build_gaps_view(question: NetworkPageContext) -> dict[str, Any]:
    seconds = question.asked.seconds
    query = GapQuery(
        node=question.node.id, state=question.state, given=question.given, seconds=seconds, limit=GAPS_SHOWN
    )
    return {"answer": _ask(analyses.run_gaps, question, query)}


def _build_changes_view(question: NetworkPageContext) -> dict[str, Any]:
    return {"answer": _ask(analyses.list_changes, question, question.asked.since)}


def _build_download_view(question: NetworkPageContext) -> dict[str, Any]:
    selection = urlencode(question.scope.model_dump(exclude_defaults=True))
    address = f"/v1/networks/{question.counted.network.id}/cpts?{selection}"
    return {"address": address, "formats": EXPORT_FORMATS, "rules": FILL_RULES, "confidence": CONFIDENCE}


def _ask(method: Callable[[App, str, AccidentSelection, Any], Any], question: NetworkPageContext, query: object) -> Any:
    return method(question.app, question.counted.network.id, question.scope, query)


_VIEWS = {
    "tables": _build_tables_view,
    "query": _build_query_view,
    "influences": _build_influences_view,
    "gaps": _build_gaps_view,
    "changes": _build_changes_view,
    "download": _build_download_view,
}
