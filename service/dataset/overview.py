"""The dataset summed up: its size, and how far the networks' tables are filled."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from sqlalchemy import ColumnElement, func, select

from classifier.results import Card
from corpus.accidents import MATAD_SIZE, REPORT_PREFIX
from corpus.errors import NeedsData, NotFound
from models.networks.analysis.changes import TableChanges, find_changes
from models.networks.definition import Network
from models.networks.tables import NetworkTables
from service.app import App
from service.dataset.rows import get_current_version, has_matad, load_current_rows, match_version
from service.networks.counting import AccidentSelection, count_tables
from service.networks.definitions import load_networks
from service.reports.intake.files import get_example_report_id
from service.store.schema import RemovedRecord, ReportRecord, RowRecord, decode_factor_mask


@dataclass(frozen=True)
class DatasetSummary:
    version: int
    has_matad: bool
    reviewed: int  # accidents, with MATA-D's whether they are rows or shipped counts
    machine: int
    reports: int
    to_review: int
    duplicates: int
    counts_example: bool


@dataclass(frozen=True)
class NetworkCoverage:
    network: Network
    rows: int  # of its counted tables
    empty: int | None  # None while it cannot be counted


@dataclass(frozen=True)
class AccidentSummary:
    id: str
    title: str | None
    year: int | None
    report: str | None  # that it comes from, if from none of the imported tables
    factors: list[str]  # that its reviewed row has


def get_newest_version(app: App) -> int:
    with app.store.read() as session:
        return get_current_version(session)


def summarise_dataset(app: App) -> DatasetSummary:
    with app.store.read() as session:

        def reports(*conditions: ColumnElement[bool]) -> int:
            return session.scalar(select(func.count(ReportRecord.id)).where(*conditions)) or 0

        version = get_current_version(session)
        imported = has_matad(session, version)
        rows = select(func.count(RowRecord.id), func.count(RowRecord.factors)).where(match_version(version))
        accidents, reviewed = session.execute(rows).one()
        is_removed = ReportRecord.accident.in_(select(RemovedRecord.accident))
        example = session.get(ReportRecord, get_example_report_id())
        return DatasetSummary(
            version=version,
            has_matad=imported,
            reviewed=reviewed + (0 if imported else MATAD_SIZE),
            machine=accidents - reviewed,
            reports=reports(),
            to_review=reports(ReportRecord.status == "tagged", ~ReportRecord.withdrawn, ~is_removed),
            duplicates=reports(ReportRecord.duplicate_of.is_not(None), ~ReportRecord.withdrawn, ~is_removed),
            counts_example=bool(example and example.takes_part and not session.get(RemovedRecord, example.accident)),
        )


def describe_accident(app: App, accident_id: str) -> AccidentSummary:
    with app.store.read() as session:
        row = load_current_rows(session, [accident_id]).get(accident_id)
        is_own = accident_id.startswith(REPORT_PREFIX)
        report = session.get(ReportRecord, accident_id.removeprefix(REPORT_PREFIX)) if is_own else None
        known = row or report
        return AccidentSummary(
            id=accident_id,
            title=known.title if known else None,
            year=known.year if known else None,
            report=report.id if report else None,
            factors=list(decode_factor_mask(row.factors or 0)) if row else [],
        )


def load_current_networks(app: App) -> list[Network]:
    with app.store.read() as session:
        return list(load_networks(session, get_current_version(session)).values())


def count_available_tables(app: App, scope: AccidentSelection) -> Iterator[NetworkTables]:
    """An analyst's own network may need rows that are not there yet."""
    for network in load_current_networks(app):
        with suppress(NeedsData):
            yield count_tables(app, network.id, scope)


def measure_coverage(app: App) -> list[NetworkCoverage]:
    empty = {
        found.network.id: sum(int(found.empty(node).sum()) for node in found.network.counted_nodes)
        for found in count_available_tables(app, AccidentSelection(rows="reviewed"))
    }
    return [
        NetworkCoverage(network, sum(2 ** len(node.parents) for node in network.counted_nodes), empty.get(network.id))
        for network in load_current_networks(app)
    ]


def list_network_changes(app: App, since: int) -> list[TableChanges]:
    """Of every network that both that version and the current one can count."""
    found = []
    for after in count_available_tables(app, AccidentSelection()):
        with suppress(NeedsData, NotFound):
            found.append(
                find_changes(count_tables(app, after.network.id, AccidentSelection(dataset_version=since)), after)
            )
    return found


def compute_baseline_f1(card: Card) -> dict[str, float]:
    """The best F1 that a factor allows without reading, which is that of tagging every report with it."""
    return {
        factor.id: 2 * factor.support / (card.data.reports + factor.support)
        for factor in card.factors
        if card.scores and factor.f1 is not None and 0 < factor.support <= card.data.reports
    }
