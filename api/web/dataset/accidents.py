"""The pages that list accidents, open one, and describe a factor."""

from typing import TypeVar

from fastapi import Request, Response

from api.access import CurrentApp
from api.problems import build_problem
from api.routes.accidents import VersionParameter
from api.web.networks.drawing import NetworkDrawing, draw_network
from api.web.rendering import create_page_router, render, validate_fields
from corpus.errors import Conflict, InvalidInput, NotFound
from corpus.factors import find_factor
from models.networks.definition import Network, Node
from service.accidents.details import AccidentDetails, get_accident
from service.accidents.factor_profiles import describe_factor
from service.accidents.filters import SUBSET_WORDS
from service.accidents.listing import AccidentQuery, list_accidents
from service.dataset.collections import list_collections
from service.dataset.overview import get_newest_version
from service.networks.counting import AccidentSelection

SelectionT = TypeVar("SelectionT", bound=AccidentSelection)

router = create_page_router()

SIMILAR_SHOWN = 5
REPEATED_FIELDS = ("collection", "factor", "absent", "assessed")


@router.get("/accidents")
def accidents_page(request: Request, app: CurrentApp) -> Response:
    """A list that cannot be made keeps its form, so that the analyst can change it."""
    query, found, problem = AccidentQuery(), None, None
    try:
        query = parse_selection(AccidentQuery, request)
        found = list_accidents(app, query)
    except (InvalidInput, NotFound, Conflict) as error:
        problem = build_problem(error)
    return render(
        request,
        "accidents/list.html",
        problem.status if problem else 200,
        query=query,
        found=found,
        problem=problem,
        subsets=SUBSET_WORDS,
        newest=get_newest_version(app),
        collections=[each.name for each in list_collections(app) if not each.removed],
    )


@router.get("/accidents/{id:path}")
def accident_page(request: Request, app: CurrentApp, id: str, dataset_version: VersionParameter = None) -> Response:
    accident = get_accident(app, id, dataset_version)
    similar = AccidentQuery(similar_to=accident.id, dataset_version=accident.dataset_version, limit=SIMILAR_SHOWN)
    return render(
        request,
        "accidents/accident.html",
        accident=accident,
        chain=_draw_chain(accident),
        similar=list_accidents(app, similar),
        version=dataset_version,
        newest=get_newest_version(app),
    )


@router.get("/factors/{id}")
def factor_page(request: Request, app: CurrentApp, id: str) -> Response:
    selection = parse_selection(AccidentSelection, request)
    return render(
        request,
        "accidents/factor.html",
        profile=describe_factor(app, id, selection),
        selection=selection,
        collections=[each.name for each in list_collections(app) if not each.removed],
    )


def parse_selection(model: type[SelectionT], request: Request, prefix: str = "") -> SelectionT:
    """A browser sends an empty box as an empty string, which means no value."""
    given = {name: list(filter(str.strip, request.query_params.getlist(prefix + name))) for name in model.model_fields}
    return validate_fields(
        model, {name: values if name in REPEATED_FIELDS else values[-1] for name, values in given.items() if values}
    )


def _draw_chain(accident: AccidentDetails) -> NetworkDrawing | None:
    """Of the factors that have a link."""
    links = accident.possible_links
    linked = dict.fromkeys(factor for link in links for factor in (link.antecedent, link.consequent))
    nodes = tuple(
        Node(
            id=factor,
            label=find_factor(factor).name,
            parents=tuple(link.antecedent for link in links if link.consequent == factor),
        )
        for factor in linked
    )
    return draw_network(Network(id="chain", nodes=nodes)) if nodes else None
