"""What analysts ask of a network: its tables, answers from them, and what has changed.

`service.networks.counting.tables` gives the tables themselves, and `service.networks.definitions` stores the networks.
"""

import hashlib
from collections.abc import Callable
from functools import cache
from typing import TypeVar

from pydantic import BaseModel, Field

from corpus.decoding import decode_text
from corpus.errors import InvalidInput, NeedsData
from models.networks.analysis import changes as changing
from models.networks.analysis import cream_comparison, queries
from models.networks.analysis import gaps as gap_finding
from models.networks.analysis import influences as diagnosis
from models.networks.analysis import what_if as scenarios
from models.networks.analysis.confidence import Confidence
from models.networks.choices import EmptyRows, Format, Rule
from models.networks.definition import BUILTIN_IDS, Network, parse_network
from models.networks.formats.registry import Export, export
from models.networks.inference.budget import Clock
from models.networks.tables import Tables
from service.app import App
from service.networks.counting import Scope, resolve_version, tables
from service.networks.definitions import network_at, networks_at, remove_network, save_network
from service.networks.query_slots import turn

Asked = TypeVar("Asked", bound=queries.Request)
Answered = TypeVar("Answered")


class NetworkSummary(BaseModel):
    id: str
    title: str
    builtin: bool
    nodes: int
    empty_rows: EmptyRows


class NetworkChange(BaseModel):
    network: str
    dataset_version: int
    warnings: list[str]


class Pull(Scope):
    """Which tables, and as what file."""

    format: Format = "json"
    empty_rows: Rule | None = Field(None, description="What bif, xmlbif, xdsl and net put in rows that have no number")
    confidence: Confidence | None = Field(None, description="Adds each row's confidence interval to json, csv and xlsx")


def list_networks(app: App, version: int | None = None) -> list[NetworkSummary]:
    with app.store.read() as session:
        networks = networks_at(session, resolve_version(session, version)).values()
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
        return network_at(session, network_id, resolve_version(session, version))


def define(app: App, file: bytes) -> NetworkChange:
    """Store a YAML or JSON file's network, in place of any of its id."""
    network = parse_network(file)
    version, warnings = save_network(app, network), network.warnings()
    if doubt := decode_text(file)[1]:
        warnings.append(doubt)
    try:
        tables(app, network.id, Scope(dataset_version=version, rows="reviewed"))
    except NeedsData as error:
        warnings.append(str(error))
    return NetworkChange(network=network.id, dataset_version=version, warnings=warnings)


def remove(app: App, network_id: str) -> NetworkChange:
    return NetworkChange(network=network_id, dataset_version=remove_network(app, network_id), warnings=[])


def pulled_tables(app: App, network_id: str, pull: Pull) -> Tables:
    return tables(app, network_id, Scope(**pull.model_dump(include=set(Scope.model_fields))))


def download(app: App, network_id: str, pull: Pull) -> Export:
    return export(pulled_tables(app, network_id, pull), pull.format, pull.empty_rows, pull.confidence)


def download_if_changed(app: App, network_id: str, pull: Pull, known: list[str]) -> tuple[str, Export | None]:
    """A digest of all that the file is made from, and the file unless that digest is known already."""
    counted = pulled_tables(app, network_id, pull)
    options = pull.model_dump_json(exclude={"dataset_version"})
    digest = hashlib.sha256(f"{_release()} {options} {counted.basis} {counted.network.model_dump_json()}".encode())
    for node in counted.network.counted_nodes:
        digest.update(counted.reviewed[node.id].tobytes() + counted.machine[node.id].tobytes())
    tag = digest.hexdigest()[:32]
    return tag, None if tag in known or "*" in known else export(counted, pull.format, pull.empty_rows, pull.confidence)


def query(app: App, network_id: str, scope: Scope, asked: queries.Query) -> queries.Answer:
    return _infer(queries.answer, tables(app, network_id, scope), asked)


def influences(app: App, network_id: str, scope: Scope, asked: diagnosis.InfluenceQuery) -> diagnosis.Influences:
    return _infer(diagnosis.influences, tables(app, network_id, scope), asked)


def gaps(app: App, network_id: str, scope: Scope, asked: gap_finding.GapQuery) -> gap_finding.Gaps:
    return _infer(gap_finding.gaps, tables(app, network_id, scope), asked)


def what_if(app: App, network_id: str, scope: Scope, asked: scenarios.WhatIfQuery) -> scenarios.WhatIf:
    return _infer(scenarios.what_if, tables(app, network_id, scope), asked)


def comparison(app: App, network_id: str, scope: Scope, asked: queries.Reading) -> cream_comparison.Comparison:
    return _infer(cream_comparison.compare, tables(app, network_id, scope), asked)


def changes(app: App, network_id: str, scope: Scope, since: int | None = None) -> changing.Changes:
    """From version `since`, by default the one before, to the scope's."""
    after = tables(app, network_id, scope)
    version = after.basis.dataset_version
    since = max(version - 1, 0) if since is None else since
    if not 0 <= since <= version:
        raise InvalidInput(f"`since` must be a dataset version from 0 to {version}, not {since}")
    return changing.changes(tables(app, network_id, scope.model_copy(update={"dataset_version": since})), after)


def _infer(method: Callable[[Tables, Asked, Clock], Answered], counted: Tables, asked: Asked) -> Answered:
    with turn(asked.seconds) as clock:
        return method(counted, asked, clock)


@cache
def _release() -> str:
    from importlib.metadata import version

    return version("creamtag")
