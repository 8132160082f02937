"""Routes for networks, their tables and their analyses. Which accidents count is always said in the URL."""

import re
from collections.abc import Callable
from typing import Annotated, Any, TypeVar

import anyio
from fastapi import Body, File, Form, Header, Path, Query, Response, UploadFile
from pydantic import BeforeValidator, Field

from api.access import CurrentApp, require_role
from api.routes.common import build_download, create_router
from api.routes.networks.examples import NETWORK_EXAMPLES
from corpus.errors import Busy
from models.networks.analysis import queries
from models.networks.analysis.changes import TableChanges
from models.networks.analysis.cream_comparison import ReferenceComparison
from models.networks.analysis.gaps import GapQuery, Gaps
from models.networks.analysis.influences import InfluenceQuery, Influences
from models.networks.analysis.what_if import WhatIfAnswer, WhatIfQuery
from models.networks.definition import Network
from models.networks.estimators.validation import Validation
from models.networks.formats.cpts import Cpts
from models.networks.formats.registry import EXPORT_FORMATS
from models.yaml_input import MAX_BYTES
from service.fields import LARGEST_INTEGER
from service.networks import analyses
from service.networks.analyses import TableRequest
from service.networks.query_slots import MAX_RUNNING_QUERIES, MAX_WAITING_QUERIES

router = create_router("Networks")

ResultT = TypeVar("ResultT")

MAX_QUEUED_QUERIES = 256
# Threads of their own, more than long queries can hold, so that quick queries and all other requests always find one.
_threads = anyio.CapacityLimiter(MAX_RUNNING_QUERIES + MAX_WAITING_QUERIES + 4)


def _refuse_selection_in_body(body: Any) -> Any:
    for name in body.keys() & TableRequest.model_fields.keys() if isinstance(body, dict) else ():
        raise ValueError(f"{name} goes in the URL, as ?{name}=…")
    return body


Id = Annotated[str, Path(examples=["fpso_model_2"])]
Version = Annotated[int | None, Query(ge=0, le=LARGEST_INTEGER, description="By default the current dataset version")]
InScope = Annotated[TableRequest, Query()]
NO_SCOPE = BeforeValidator(_refuse_selection_in_body)


class VersionRange(TableRequest):
    since: int | None = Field(None, ge=0, description="The version to compare with; by default the one before")


async def _run_queued(work: Callable[..., ResultT], *arguments: object) -> ResultT:
    if _threads.statistics().tasks_waiting >= MAX_QUEUED_QUERIES:
        raise Busy("too many requests about networks are in hand; try again shortly")
    return await anyio.to_thread.run_sync(work, *arguments, limiter=_threads)


def _describe_example_response(name: str) -> dict[int | str, dict[str, Any]]:
    return {200: {"content": {"application/json": {"example": NETWORK_EXAMPLES[name].answer}}}}


def _describe_example_body(name: str) -> Any:
    return Body(examples=[NETWORK_EXAMPLES[name].request])


@router.get("/networks", responses=_describe_example_response("list"))
def list_networks(app: CurrentApp, dataset_version: Version = None) -> list[analyses.NetworkSummary]:
    """The built-in networks and the analysts' own."""
    return analyses.list_networks(app, dataset_version)


@router.post("/networks", responses=_describe_example_response("add"), openapi_extra=require_role("contribute"))
async def add_network(
    app: CurrentApp,
    file: Annotated[UploadFile, File(description="A network as YAML, JSON, XDSL, NET, BIF or XMLBIF")],
    id: Annotated[
        str | None, Form(description="By default a YAML or JSON file's own id, or else the file's name")
    ] = None,
    link: Annotated[
        list[str], Form(description="`NODE=FACTOR` or `NODE:STATE=FACTOR`: the dataset fills that node's table")
    ] = [],  # noqa: B006
) -> analyses.NetworkUpdate:
    """Store a network, in place of any of its id. Earlier dataset versions keep the network that they had."""
    return await _run_queued(
        analyses.add_network, app, await file.read(MAX_BYTES + 1), file.filename or "", id, list(filter(None, link))
    )


@router.get("/networks/{id}", responses=_describe_example_response("show"))
def get_network(app: CurrentApp, id: Id, dataset_version: Version = None) -> Network:
    """A network's definition, which can be edited and stored under another id."""
    return analyses.get_network(app, id, dataset_version)


@router.delete("/networks/{id}", responses=_describe_example_response("add"))
def remove_network(app: CurrentApp, id: Id) -> analyses.NetworkUpdate:
    """Remove an analyst's network from the current dataset version on."""
    return analyses.remove_network(app, id)


@router.get(
    "/networks/{id}/cpts",
    response_model=Cpts,
    responses={
        200: {
            "content": {kind.media_type: {} for kind in EXPORT_FORMATS.values()}
            | _describe_example_response("cpts")[200]["content"]
        },
        304: {"description": "The tables are as your ETag has them"},
    },
)
async def get_cpts(
    app: CurrentApp,
    id: Id,
    pull: Annotated[analyses.ExportRequest, Query()],
    if_none_match: Annotated[str, Header()] = "",
) -> Response:
    """A network's tables, with the counts behind every row or as a file for other software."""
    known = re.findall(r"[0-9a-f]{32}|^\*$", if_none_match)
    tag, file = await _run_queued(analyses.export_if_changed, app, id, pull, known)
    if file is None:
        response = Response(status_code=304)
    elif pull.format == "json":
        response = Response(file.content, media_type=file.media_type)
    else:
        response = build_download(file.content, file.media_type, file.filename)
    # A workbook holds the time of its writing, so the same tables give other bytes.
    response.headers["ETag"] = f'W/"{tag}"' if pull.format == "xlsx" else f'"{tag}"'
    response.headers["Cache-Control"] = "private, no-cache"
    return response


@router.get("/networks/{id}/changes", responses=_describe_example_response("changes"))
async def get_changes(app: CurrentApp, id: Id, span: Annotated[VersionRange, Query()]) -> TableChanges:
    """The rows that differ between two dataset versions."""
    return await _run_queued(analyses.list_changes, app, id, span, span.since)


@router.get("/networks/{id}/validation", responses=_describe_example_response("validation"))
async def get_validation(app: CurrentApp, id: Id, asked: Annotated[analyses.ValidationRequest, Query()]) -> Validation:
    """How well each estimator predicts held-out accidents, beside a table with no parents."""
    return await _run_queued(analyses.run_validation, app, id, asked)


@router.post("/networks/{id}/query", responses=_describe_example_response("query"), openapi_extra=require_role("read"))
async def query(
    app: CurrentApp,
    id: Id,
    scope: InScope,
    asked: Annotated[queries.ProbabilityQuery, NO_SCOPE, _describe_example_body("query")],
) -> queries.QueryAnswer:
    """The probability of each state of a node, or bounds on it, given evidence. The bounds are outer, so safe."""
    return await _run_queued(analyses.run_query, app, id, scope, asked)


@router.post(
    "/networks/{id}/influences", responses=_describe_example_response("influences"), openapi_extra=require_role("read")
)
async def influences(
    app: CurrentApp,
    id: Id,
    scope: InScope,
    asked: Annotated[InfluenceQuery, NO_SCOPE, _describe_example_body("influences")],
) -> Influences:
    """Rank the tasks and shaping factors by how likely each makes a node's state."""
    return await _run_queued(analyses.run_influences, app, id, scope, asked)


@router.post("/networks/{id}/gaps", responses=_describe_example_response("gaps"), openapi_extra=require_role("read"))
async def gaps(
    app: CurrentApp, id: Id, scope: InScope, asked: Annotated[GapQuery, NO_SCOPE, _describe_example_body("gaps")]
) -> Gaps:
    """The empty rows that widen a query's interval most."""
    return await _run_queued(analyses.run_gaps, app, id, scope, asked)


@router.post(
    "/networks/{id}/what-if", responses=_describe_example_response("what-if"), openapi_extra=require_role("read")
)
async def what_if(
    app: CurrentApp, id: Id, scope: InScope, asked: Annotated[WhatIfQuery, NO_SCOPE, _describe_example_body("what-if")]
) -> WhatIfAnswer:
    """A state's probability with each shaping factor, and each group of them, observed as false and as true."""
    return await _run_queued(analyses.run_what_if, app, id, scope, asked)


@router.post(
    "/networks/{id}/compare", responses=_describe_example_response("compare"), openapi_extra=require_role("read")
)
async def compare(
    app: CurrentApp,
    id: Id,
    scope: InScope,
    asked: Annotated[queries.EmptyRowsQuery | None, NO_SCOPE, _describe_example_body("compare")] = None,
) -> ReferenceComparison:
    """The network's error probabilities beside CREAM's nominal ones."""
    return await _run_queued(analyses.run_comparison, app, id, scope, asked or queries.EmptyRowsQuery())
