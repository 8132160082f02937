"""The form that builds or changes a network. A script edits a draft, which is checked and drawn here."""

from typing import Any

from fastapi import Request, Response
from pydantic import BaseModel

from api.access import CurrentApp, require_role
from api.web.networks.drawing import draw_network
from api.web.rendering import create_page_router, render
from models.networks.choices import THIN_ROW_ACCIDENTS
from models.networks.definition import BUILTIN_IDS, build_network
from models.networks.importing.linking import find_present_state, link_nodes
from models.networks.priors import FAILURE_TYPES
from service.networks import analyses
from service.networks.drafts import count_draft_rows

router = create_page_router()


class DraftChange(BaseModel):
    nodes: list[dict[str, Any]]
    chosen: str | None = None
    links: list[str] = []


@router.get("/networks/_editor")  # no network's id starts with an underscore
def editor_page(request: Request, app: CurrentApp, network: str = "") -> Response:
    draft = (
        analyses.get_network(app, network).model_dump(mode="json") if network else {"id": "", "title": "", "nodes": []}
    )
    if network in BUILTIN_IDS:
        draft |= {"id": f"{network}-copy", "title": f"{draft['title']} (copy)"}
    taken = [each.id for each in analyses.list_networks(app) if not each.builtin and each.id != network]
    return render(request, "network/editor/page.html", draft=draft, taken=taken)


@router.post("/networks/_editor", openapi_extra=require_role("read"))
def draft_part(request: Request, app: CurrentApp, change: DraftChange) -> Response:
    """Stores nothing."""
    network, _ = link_nodes(build_network({"id": "draft", "nodes": change.nodes}), change.links)
    node = network.by_id.get(change.chosen or "", network.nodes[-1])
    coverage = count_draft_rows(app, network)
    return render(
        request,
        "network/editor/draft.html",
        network=network,
        nodes=network.model_dump(mode="json")["nodes"],
        node=node,
        drawing=draw_network(network),
        coverage=coverage,
        empty={name: rows.empty if (rows := coverage.get(name)) else 0 for name in network.by_id},
        descendants=[each.id for each in network.nodes if node.id in network.ancestors(each.id)],
        present_state=find_present_state(node),
        failure_types=FAILURE_TYPES,
        thin_below=THIN_ROW_ACCIDENTS,
    )
