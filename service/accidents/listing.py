"""Lists of accidents: all of a selection, those that a search finds, or those that resemble one."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from pydantic import BaseModel, Field
from sqlalchemy import ColumnElement, Float, Select, case, cast, func, select
from sqlalchemy.orm import Session

from corpus.accidents import Sector
from corpus.errors import InvalidInput
from service.accidents.filters import PRESENT, AccidentFilter, check_selection
from service.accidents.similarity import Example, Similarity, load_example, rank_similar, read_example
from service.accidents.snippets import Snippet, find_snippet
from service.accidents.texts import AccidentText, load_sources
from service.accidents.words import Term, parse_search
from service.app import App
from service.dataset.rows import get_current_version, match_version
from service.fields import ReadingRequest
from service.store.files import get_document
from service.store.schema import RowRecord, decode_factor_mask
from service.store.search_index import ENTRIES, INDEX, match_terms


class AccidentQuery(AccidentFilter):
    search: str | None = Field(None, max_length=300, description='Every word or "phrase" must be there')
    similar_to: str | None = Field(None, max_length=1000, description="The id of an accident, or of a stored report")


class AccidentHeading(BaseModel):
    id: str
    title: str | None
    year: int | None
    sector: Sector | None
    collection: str
    reviewed: bool = Field(description="False: its factors are the machine's tags")


class ListedAccident(AccidentHeading):
    present: list[str]
    snippet: Snippet | None = Field(None, description="Where the search found its words")
    similarity: Similarity | None = None


class AccidentList(BaseModel):
    total: int = Field(description="How many match, on all pages")
    limit: int
    offset: int
    dataset_version: int
    selection: str | None
    warnings: list[str]
    accidents: list[ListedAccident] = Field(description="The best match first, or else in the order in which they came")


def list_accidents(app: App, query: AccidentQuery) -> AccidentList:
    search = (query.search or "").strip()
    if search and query.similar_to:
        raise InvalidInput("give `search` or `similar_to`, not both")
    with app.store.read() as session:
        version, warnings = check_selection(session, query)
        if query.similar_to:
            return _list_similar(session, query, load_example(session, query.similar_to, version))
        if not search:
            total, keys = _fetch_page(session, _select_entries(query, version), query, ENTRIES.c.id)
        elif terms := parse_search(search):
            total, keys = _search(session, query, version, terms)
        else:
            total, keys = 0, []
            warnings.append("the search has no letter or digit, and punctuation is not searched")
        accidents = _describe_entries(session, keys, version)
        if search and accidents:
            _add_snippets(session, accidents, terms)
        return _build_list(query, version, total, accidents, warnings)


def list_similar_to_file(app: App, path: Path, reading: ReadingRequest, wanted: AccidentFilter) -> AccidentList:
    """The report is read and tagged, and not stored."""
    example = read_example(app, path, reading)
    with app.store.read() as session:
        return _list_similar(session, wanted, example)


def describe_row(row: RowRecord) -> AccidentHeading:
    details = {name: getattr(row, name) for name in ("title", "year", "sector", "collection")}
    return AccidentHeading(id=row.accident, reviewed=row.factors is not None, **details)


def _select_entries(wanted: AccidentFilter, version: int) -> Select[int]:
    joined = select(ENTRIES.c.id).join(RowRecord, RowRecord.accident == ENTRIES.c.accident)
    return joined.where(match_version(version), *wanted.conditions())


def _search(session: Session, query: AccidentQuery, version: int, terms: list[Term]) -> tuple[int, Sequence[int]]:
    """Accidents whose title has every term come first, and then the others by relevance."""
    match = match_terms(session, terms)
    order = case((match.in_title, cast(-(2**30), Float)), else_=-match.relevance), INDEX.c.rowid
    # The sums make the database start from the words, and not look them up again for each row.
    if query.conditions() or version != get_current_version(session):
        # Joining a common word's matches to their rows is the slow part, so it is done once for the count and the page.
        joined = _select_entries(query, version).join(INDEX, INDEX.c.rowid + 0 == ENTRIES.c.id)
        keys = session.connection().scalars(joined.where(match.condition).order_by(*order)).all()
        return len(keys), keys[query.offset : query.offset + query.limit]
    is_counted = (INDEX.c.rowid + 0).not_in(select(ENTRIES.c.id).filter_by(counted=False))
    return _fetch_page(session, select(INDEX.c.rowid).where(match.condition, is_counted), query, *order)


def _fetch_page(
    session: Session, found: Select[int], wanted: AccidentFilter, *order: ColumnElement[float] | ColumnElement[int]
) -> tuple[int, Sequence[int]]:
    total = session.scalar(select(func.count()).select_from(found.subquery())) or 0
    return total, session.scalars(found.order_by(*order).limit(wanted.limit).offset(wanted.offset)).all()


def _list_similar(session: Session, wanted: AccidentFilter, example: Example) -> AccidentList:
    version, warnings = check_selection(session, wanted)
    candidates = set(session.scalars(_select_entries(wanted, version)))
    total, page = rank_similar(
        session, example, version, candidates, slice(wanted.offset, wanted.offset + wanted.limit)
    )
    accidents = _describe_entries(session, list(page), version)
    for accident, similarity in zip(accidents, page.values(), strict=True):
        accident.similarity = similarity
    return _build_list(wanted, version, total, accidents, [*warnings, *example.warnings])


def _describe_entries(session: Session, keys: Sequence[int], version: int) -> list[ListedAccident]:
    rows = select(ENTRIES.c.id, RowRecord, PRESENT).join(RowRecord, RowRecord.accident == ENTRIES.c.accident)
    found = {
        key: ListedAccident(**dict(describe_row(row)), present=list(decode_factor_mask(present or 0)))
        for key, row, present in session.execute(rows.where(ENTRIES.c.id.in_(keys), match_version(version)))
    }
    return [found[key] for key in keys]


def _add_snippets(session: Session, accidents: list[ListedAccident], terms: list[Term]) -> None:
    sources = load_sources(session, [accident.id for accident in accidents])
    for accident in accidents:
        in_text = find_snippet(sources[accident.id].iter_texts(partial(get_document, session)), terms)
        accident.snippet = in_text or find_snippet([AccidentText("title", accident.title or "")], terms)


def _build_list(
    wanted: AccidentFilter, version: int, total: int, accidents: list[ListedAccident], warnings: list[str]
) -> AccidentList:
    return AccidentList(
        total=total,
        limit=wanted.limit,
        offset=wanted.offset,
        dataset_version=version,
        selection=wanted.in_words(),
        warnings=warnings,
        accidents=accidents,
    )
