"""The networks' pages. All that a page shows follows from its address, so it can be kept and shared."""

from fastapi import Request, Response

from api.access import CurrentApp
from api.problems import build_problem
from api.routes.common import build_download
from api.web.networks.views import ROWS_PER_PAGE, VIEWS, NetworkPageContext, NetworkPageParameters
from api.web.rendering import create_page_router, format_sentence, parse_query_form, render, validate_fields
from corpus.errors import CreamtagError, NotFound
from models.networks.choices import THIN_ROW_ACCIDENTS
from models.networks.definition import BUILTIN_IDS, Network, Node
from models.networks.formats.registry import name_file
from models.networks.tables import NetworkTables
from service.app import App
from service.dataset.collections import list_collections
from service.dataset.overview import measure_coverage, summarise_dataset
from service.networks import analyses
from service.networks.analyses import TableRequest

router = create_page_router()


@router.get("/networks")
def networks_page(request: Request, app: CurrentApp) -> Response:
    return render(
        request, "network/list.html", networks=measure_coverage(app), glance=summarise_dataset(app), builtin=BUILTIN_IDS
    )


@router.get("/networks/{id}")
def network_page(request: Request, app: CurrentApp, id: str) -> Response:
    """A question that cannot be answered keeps its page, so that the analyst can change it."""
    asked, scope = parse_query_form(NetworkPageParameters, request), TableRequest()
    counted, problem, found = None, None, {}
    try:
        scope = _parse_scope(request)
        counted = analyses.estimate_tables(app, id, scope)
        found = VIEWS[asked.view](_build_context(request, app, counted, scope, asked))
    except CreamtagError as error:
        problem = build_problem(error)
    network = counted.network if counted else analyses.get_network(app, id)
    node, state = _choose_node(network, asked)
    return render(
        request,
        f"network/{asked.view}.html",
        problem.status if problem else 200,
        network=network,
        provenance=found.get("answer") or (counted and counted.provenance()),
        default_reading=counted.default_reading if counted else network.empty_rows,
        glance=summarise_dataset(app),
        collections=[each.name for each in list_collections(app) if not each.removed],
        is_builtin=network.id in BUILTIN_IDS,
        scope=scope,
        asked=asked,
        node=node,
        state=state,
        given=_parse_given(request),
        problem=problem,
        per_page=ROWS_PER_PAGE,
        thin_below=THIN_ROW_ACCIDENTS,
        **found,
    )


@router.get("/networks/{id}/figures/{name}.svg")
def figure_file(request: Request, app: CurrentApp, id: str, name: str) -> Response:
    """A figure of the page that has the same query."""
    asked, scope = parse_query_form(NetworkPageParameters, request), _parse_scope(request)
    counted = analyses.estimate_tables(app, id, scope)
    found = VIEWS[asked.view](_build_context(request, app, counted, scope, asked))
    if name not in found.get("figures", {}):
        raise NotFound(f"this page has no figure {name[:40]!r}")
    citation = (found.get("answer") or counted.provenance()).citation()
    for warning in found["answer"].warnings if "answer" in found else ():
        citation += f" {format_sentence(warning)}"
    file = found["figures"][name]().write_file(citation)
    return build_download(file, "image/svg+xml", f"{name_file(counted)}-{name}.svg")


def _parse_scope(request: Request) -> TableRequest:
    query = request.query_params
    fields = {name: query[name] for name in TableRequest.model_fields if query.get(name, "").strip()}
    return validate_fields(TableRequest, fields | {"collection": list(filter(None, query.getlist("collection")))})


def _parse_given(request: Request) -> dict[str, str]:
    return dict(pair.partition("=")[::2] for pair in request.query_params.getlist("given") if pair)


def _build_context(
    request: Request, app: App, counted: NetworkTables, scope: TableRequest, asked: NetworkPageParameters
) -> NetworkPageContext:
    if asked.node:
        counted.network.node(asked.node)
    pinned = scope.model_copy(update={"dataset_version": counted.basis.dataset_version})
    return NetworkPageContext(app, counted, pinned, asked, *_choose_node(counted.network, asked), _parse_given(request))


def _choose_node(network: Network, asked: NetworkPageParameters) -> tuple[Node, str]:
    """By default the node with the most ancestors."""
    node = network.by_id.get(asked.node or "") or max(network.nodes, key=lambda each: len(network.ancestors(each.id)))
    # The form sends the state of the node that was chosen before.
    return node, asked.state if asked.state in node.states else "true" if "true" in node.states else node.states[-1]
