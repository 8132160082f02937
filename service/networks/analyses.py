"""The analyses and exports of a network, run on its tables from the store.

`counting` gives the counts, and `definitions` stores the networks.
"""

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial
from threading import Lock
from typing import TypeVar

from cachetools import LRUCache, cached
from pydantic import BaseModel, Field

from corpus.errors import InvalidInput, NeedsData
from models.networks.analysis import changes, cream_comparison, gaps, influences, queries, what_if
from models.networks.analysis.confidence import ConfidenceLevel
from models.networks.choices import EmptyRows, Estimator, ExportFormat, FillRule
from models.networks.definition import BUILTIN_IDS, Network
from models.networks.estimators.validation import Validation, validate_network
from models.networks.formats.registry import ExportedFile, export_tables
from models.networks.importing.files import read_network_file
from models.networks.importing.linking import link_nodes
from models.networks.inference.budget import QueryBudget
from models.networks.tables import NetworkTables
from service.app import App
from service.fields import Year
from service.networks.counting import AccidentSelection, count_tables, load_reviewed_rows, resolve_version
from service.networks.definitions import load_network, load_networks, record_network_removal, save_network
from service.networks.query_slots import limit_slow_query

VALIDATION_SECONDS = 60
MAX_CACHED_EXPORT_BYTES = 16_000_000

Asked = TypeVar("Asked", bound=queries.TimedQuery)
Answered = TypeVar("Answered")


class NetworkSummary(BaseModel):
    id: str
    title: str
    builtin: bool
    nodes: int
    empty_rows: EmptyRows


class NetworkUpdate(BaseModel):
    network: str
    dataset_version: int
    warnings: list[str]


class TableRequest(AccidentSelection):
    """Which accidents to count, and how to turn the counts into probabilities."""

    estimator: Estimator = Field(
        "counts",
        description="`counts` is k / n. `shrunk` draws thin rows towards the factor's frequency, `logistic` fits a "
        "regression on the parents, and `idm` gives bounds that widen where accidents are few",
    )


class ValidationRequest(AccidentSelection):
    test_from: Year | None = Field(
        None, description="Fit to the accidents before this year and predict the others, in place of cross-validation"
    )


class ExportRequest(TableRequest):
    """Which tables, and as what file."""

    format: ExportFormat = "json"
    empty_rows: FillRule | None = Field(
        None, description="What bif, xmlbif, xdsl and net put in rows that have no number"
    )
    confidence: ConfidenceLevel | None = Field(
        None, description="Adds each row's confidence interval to json, csv and xlsx"
    )


def list_networks(app: App, version: int | None = None) -> list[NetworkSummary]:
    with app.store.read() as session:
        networks = load_networks(session, resolve_version(session, version)).values()
    return [
        NetworkSummary(
            id=each.id,
            title=each.title,
            builtin=each.id in BUILTIN_IDS,
            nodes=len(each.nodes),
            empty_rows=each.empty_rows,
        )
        for each in networks
    ]


def get_network(app: App, network_id: str, version: int | None = None) -> Network:
    with app.store.read() as session:
        return load_network(session, network_id, resolve_version(session, version))


def add_network(
    app: App, file: bytes, filename: str = "", network_id: str | None = None, links: Sequence[str] = ()
) -> NetworkUpdate:
    """Store a file's network, in place of any of its id."""
    network, warnings = read_network_file(file, filename, network_id)
    network, linked = link_nodes(network, links)
    version, warnings = save_network(app, network), warnings + linked + network.warnings()
    try:
        count_tables(app, network.id, AccidentSelection(dataset_version=version, rows="reviewed"))
    except NeedsData as error:
        warnings.append(str(error))
    return NetworkUpdate(network=network.id, dataset_version=version, warnings=warnings)


def remove_network(app: App, network_id: str) -> NetworkUpdate:
    return NetworkUpdate(network=network_id, dataset_version=record_network_removal(app, network_id), warnings=[])


def estimate_tables(app: App, network_id: str, scope: TableRequest) -> NetworkTables:
    return replace(count_tables(app, network_id, select_accidents(scope)), estimator=scope.estimator)


def select_accidents(request: AccidentSelection, **changes: object) -> AccidentSelection:
    """Without a request's other fields, so that all requests on the same accidents share their cached counts."""
    return AccidentSelection.model_validate(request.model_dump(include=set(AccidentSelection.model_fields)) | changes)


def export_if_changed(
    app: App, network_id: str, pull: ExportRequest, known: list[str]
) -> tuple[str, ExportedFile | None]:
    """A digest of all that the file is made from, and the file unless that digest is known already."""
    counted = estimate_tables(app, network_id, pull)
    options = pull.model_dump_json(exclude={"dataset_version"})
    digest = hashlib.sha256(f"{_get_release()} {options} {counted.basis} {counted.network.model_dump_json()}".encode())
    for node in counted.network.counted_nodes:
        digest.update(counted.reviewed[node.id].tobytes() + counted.machine[node.id].tobytes())
    tag = digest.hexdigest()[:32]
    return tag, None if tag in known or "*" in known else _export_with_cache(tag, counted, pull)


@cached(LRUCache(MAX_CACHED_EXPORT_BYTES, lambda file: len(file.content)), key=lambda tag, *_: tag, lock=Lock())
def _export_with_cache(tag: str, tables: NetworkTables, pull: ExportRequest) -> ExportedFile:
    """Programs that poll without an ETag ask for the same file again and again."""
    return export_tables(tables, pull.format, pull.empty_rows, pull.confidence)


def run_query(app: App, network_id: str, scope: TableRequest, asked: queries.ProbabilityQuery) -> queries.QueryAnswer:
    return _infer(queries.answer_query, estimate_tables(app, network_id, scope), asked)


def run_influences(
    app: App, network_id: str, scope: TableRequest, asked: influences.InfluenceQuery
) -> influences.Influences:
    tables = estimate_tables(app, network_id, scope)
    counted = select_accidents(scope, dataset_version=tables.basis.dataset_version)
    rows = load_reviewed_rows(app, counted) if asked.resamplings else None
    return _infer(partial(influences.rank_influences, rows=rows), tables, asked)


def run_gaps(app: App, network_id: str, scope: TableRequest, asked: gaps.GapQuery) -> gaps.Gaps:
    return _infer(gaps.find_gaps, estimate_tables(app, network_id, scope), asked)


def run_what_if(app: App, network_id: str, scope: TableRequest, asked: what_if.WhatIfQuery) -> what_if.WhatIfAnswer:
    return _infer(what_if.evaluate_scenarios, estimate_tables(app, network_id, scope), asked)


def run_comparison(
    app: App, network_id: str, scope: TableRequest, asked: queries.EmptyRowsQuery
) -> cream_comparison.ReferenceComparison:
    return _infer(cream_comparison.compare_with_cream, estimate_tables(app, network_id, scope), asked)


def run_validation(app: App, network_id: str, asked: ValidationRequest) -> Validation:
    """A machine's tags cannot test a prediction, so only reviewed accidents take part."""
    tables = count_tables(app, network_id, select_accidents(asked, rows="reviewed"))
    rows = load_reviewed_rows(app, select_accidents(asked, dataset_version=tables.basis.dataset_version))
    with limit_slow_query(VALIDATION_SECONDS) as clock:
        return validate_network(tables, rows, asked.test_from, clock)


def list_changes(app: App, network_id: str, scope: TableRequest, since: int | None = None) -> changes.TableChanges:
    """From version `since`, by default the one before, to the scope's."""
    after = estimate_tables(app, network_id, scope)
    version = after.basis.dataset_version
    since = max(version - 1, 0) if since is None else since
    if not 0 <= since <= version:
        raise InvalidInput(f"`since` must be a dataset version from 0 to {version}, not {since}")
    return changes.find_changes(
        estimate_tables(app, network_id, scope.model_copy(update={"dataset_version": since})), after
    )


def _infer(
    method: Callable[[NetworkTables, Asked, QueryBudget], Answered], counted: NetworkTables, asked: Asked
) -> Answered:
    with limit_slow_query(asked.seconds) as clock:
        return method(counted, asked, clock)


@cache
def _get_release() -> str:
    from importlib.metadata import version

    return version("creamtag")
