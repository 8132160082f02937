"""What each tab of a network shows: the values for its template, with `figures` that draw themselves when called."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal
from urllib.parse import urlencode

from pydantic import BaseModel, Field

from api.web.networks import figures
from api.web.networks.charts import draw_graph
from api.web.networks.drawing import draw_network
from models.networks.analysis.gaps import GapQuery
from models.networks.analysis.influences import InfluenceQuery
from models.networks.analysis.queries import EmptyRowsQuery, ProbabilityQuery
from models.networks.analysis.warnings import warn_of_anchors, warn_of_thin_tables
from models.networks.analysis.what_if import WhatIfQuery
from models.networks.choices import DEFAULT_SECONDS, EmptyRows, InfluenceKind
from models.networks.definition import Network, Node
from models.networks.formats.cpts import CountedRow, list_counted_rows, list_odds_ratios, list_stated_rows
from models.networks.formats.precise import FILL_RULES
from models.networks.formats.registry import EXPORT_FORMATS, name_file
from models.networks.tables import NetworkTables
from service.app import App
from service.fields import Year
from service.networks import analyses
from service.networks.analyses import TableRequest, ValidationRequest

CONFIDENCE = 0.95
CONFIDENCE_SECONDS = 15  # the time allowed also sets the number of draws
ROWS_PER_PAGE = 64
GAPS_SHOWN = 25

View = Literal["tables", "query", "influences", "what_if", "gaps", "comparison", "validation", "changes", "download"]


class NetworkPageParameters(BaseModel):
    view: View = "tables"
    node: str | None = None
    state: str | None = None
    reading: EmptyRows | None = None
    kind: InfluenceKind | None = None
    confidence: bool = False
    seconds: float = Field(3, ge=0, le=60)
    since: int | None = None
    show: Literal["all", "filled", "empty"] = "all"
    offset: int = Field(0, ge=0)
    ancestors_of: str | None = None  # cuts the graph down
    box: int | None = None  # the row whose confidence box is drawn
    calibrate: str | None = None  # the node whose calibration is drawn; by default all
    test_from: Year | None = None


@dataclass(frozen=True)
class NetworkPageContext:
    app: App
    counted: NetworkTables
    scope: TableRequest  # with the version named, so that no part of a page comes from a later one
    asked: NetworkPageParameters
    node: Node
    state: str
    given: dict[str, str]

    @property
    def network(self) -> Network:
        return self.counted.network

    def ask(self, method: Callable[[App, str, TableRequest, Any], Any], query: object) -> Any:
        return method(self.app, self.network.id, self.scope, query)


def _build_tables_view(page: NetworkPageContext) -> dict[str, Any]:
    counted, network, node, asked = page.counted, page.network, page.node, page.asked
    rows = list_counted_rows(counted, node, CONFIDENCE) if node.factor else list_stated_rows(counted, node)
    empty = counted.empty(node)
    shown = [
        (place + 1, row)
        for place, row in enumerate(rows)
        if asked.show == "all" or not empty.any() or empty[place] == (asked.show == "empty")
    ]
    caption, drawn = f"The graph of “{network.title}”", network
    if asked.ancestors_of:
        caption += f", cut down to “{network.node(asked.ancestors_of).label}” and its ancestors"
        drawn = network.extract_ancestry(asked.ancestors_of)
    caption += ". Shaping factors are rounded, tasks are shaded, and outcomes have a heavy border."
    drawing = draw_network(drawn)
    available = {"graph": partial(draw_graph, caption, drawing)}
    on_page = shown[asked.offset : asked.offset + ROWS_PER_PAGE]
    if counted_rows := [(number, row) for number, row in on_page if isinstance(row, CountedRow)]:
        available["table"] = partial(figures.draw_table, node, counted_rows, network)
    for number, row in counted_rows:
        if number == asked.box and not node.anchor:
            available["confidence-box"] = partial(figures.draw_confidence_box, node, number, row)
    return {
        "drawing": drawing,
        "empty": {each.id: int(counted.empty(each).sum()) for each in network.nodes},
        "thin": counted.thin(node),
        "size": len(rows),
        "rows": shown,
        "odds_ratios": list_odds_ratios(counted, node, CONFIDENCE),
        "warnings": [
            *counted.basis.warnings,
            *network.warnings([node.id]),
            *warn_of_anchors(counted, [node.id]),
            *warn_of_thin_tables(counted, [node]),
        ],
        "figures": available,
    }


def _build_query_view(page: NetworkPageContext) -> dict[str, Any]:
    asked = page.asked
    plain = ProbabilityQuery(node=page.node.id, empty_rows=asked.reading, seconds=asked.seconds)
    full = plain.model_copy(update={"given": page.given})
    if asked.confidence:
        full = full.model_copy(update={"confidence": CONFIDENCE, "seconds": max(asked.seconds, CONFIDENCE_SECONDS)})
    found = _add_figure(page, page.ask(analyses.run_query, full), "query", figures.draw_query)
    return found | {"before": page.ask(analyses.run_query, plain) if page.given else None}


def _build_influences_view(page: NetworkPageContext) -> dict[str, Any]:
    asked = page.asked
    seconds = asked.seconds if "seconds" in asked.model_fields_set else DEFAULT_SECONDS  # resampling needs more
    query = InfluenceQuery(
        node=page.node.id, state=page.state, kind=asked.kind, empty_rows=asked.reading, seconds=seconds
    )
    return _add_figure(page, page.ask(analyses.run_influences, query), "influences", figures.draw_influences)


def _build_what_if_view(page: NetworkPageContext) -> dict[str, Any]:
    query = WhatIfQuery(node=page.node.id, state=page.state, empty_rows=page.asked.reading, seconds=page.asked.seconds)
    found = _add_figure(page, page.ask(analyses.run_what_if, query), "tornado", figures.draw_tornado)
    return found | {"name_scenario": figures.name_scenario}


def _build_gaps_view(page: NetworkPageContext) -> dict[str, Any]:
    query = GapQuery(
        node=page.node.id, state=page.state, given=page.given, seconds=page.asked.seconds, limit=GAPS_SHOWN
    )
    return _add_figure(page, page.ask(analyses.run_gaps, query), "gaps", figures.draw_gaps)


def _build_comparison_view(page: NetworkPageContext) -> dict[str, Any]:
    query = EmptyRowsQuery(empty_rows=page.asked.reading, seconds=page.asked.seconds)
    return _add_figure(page, page.ask(analyses.run_comparison, query), "comparison", figures.draw_comparison)


def _build_validation_view(page: NetworkPageContext) -> dict[str, Any]:
    asked = ValidationRequest(**page.scope.model_dump(exclude={"estimator"}), test_from=page.asked.test_from)
    answer = analyses.run_validation(page.app, page.network.id, asked)
    chosen = next((each for each in answer.nodes if each.node == page.asked.calibrate), None)
    subject = f"the table of “{page.network.by_id[chosen.node].label}”" if chosen else "the network's tables"
    draw = partial(figures.draw_calibration, (chosen or answer).estimators, subject, answer.method)
    return {"answer": answer, "figures": {"calibration": draw}}


def _build_changes_view(page: NetworkPageContext) -> dict[str, Any]:
    return {"answer": page.ask(analyses.list_changes, page.asked.since)}


def _build_download_view(page: NetworkPageContext) -> dict[str, Any]:
    selection = urlencode(page.scope.model_dump(exclude_defaults=True), doseq=True)
    return {
        "address": f"/v1/networks/{page.network.id}/cpts?{selection}",
        "filename": name_file(page.counted),
        "formats": EXPORT_FORMATS,
        "rules": FILL_RULES,
        "needs_rule": any((lower != upper).any() for lower, upper in map(page.counted.bounds, page.network.nodes)),
        "confidence": CONFIDENCE,
    }


def _add_figure(
    page: NetworkPageContext, answer: Any, name: str, draw: Callable[[Any, Network], Any]
) -> dict[str, Any]:
    return {"answer": answer, "figures": {name: partial(draw, answer, page.network)}}


VIEWS: dict[View, Callable[[NetworkPageContext], dict[str, Any]]] = {
    "tables": _build_tables_view,
    "query": _build_query_view,
    "influences": _build_influences_view,
    "what_if": _build_what_if_view,
    "gaps": _build_gaps_view,
    "comparison": _build_comparison_view,
    "validation": _build_validation_view,
    "changes": _build_changes_view,
    "download": _build_download_view,
}
