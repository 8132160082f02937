"""The full-text index of accidents: FTS5 on SQLite, and a tsvector on PostgreSQL.

It is derived from the other tables, so a backup leaves it out. It is given stems, which hold only letters and digits.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    ColumnElement,
    Float,
    Integer,
    MetaData,
    Table,
    Text,
    and_,
    case,
    cast,
    delete,
    func,
    literal_column,
    select,
    text,
)
from sqlalchemy.orm import Session
from sqlalchemy.types import UserDefinedType

BREAK = "¶"  # stands between two texts, so that no phrase runs from one into the next
MAX_VECTOR_BYTES = 1_000_000  # PostgreSQL's limit is 1 MiB
MAX_POSITIONS = 6  # of one word in one field; more would hardly change its rank

_metadata = MetaData()
ENTRIES = Table(
    "search_entries",
    _metadata,
    Column("id", Integer, primary_key=True),  # in the order in which the accidents came
    Column("accident", Text),
    Column("digest", Text),  # of what was indexed
    Column("tags", BigInteger),  # the machine's latest factors, as a mask
    Column("counted", Boolean),  # whether the current dataset version has it
)
INDEX = Table("search_index", _metadata, Column("rowid", Integer), Column("stems", Text), Column("vector", Text))


class IndexedFields(NamedTuple):
    """Stems, with the field that weighs most first."""

    title: list[str]
    description: list[str]
    notes: list[str]
    report: list[str]


@dataclass(frozen=True)
class TextMatch:
    """Expressions on INDEX."""

    condition: ColumnElement[bool]
    in_title: ColumnElement[bool]
    relevance: ColumnElement[float]  # above 0; higher is better


class _TextQuery(UserDefinedType[str]):
    cache_ok = True

    def get_col_spec(self, **_: Any) -> str:
        return "tsquery"


def write_index(session: Session, entries: Mapping[int, IndexedFields], replaced: Sequence[int]) -> None:
    if replaced:
        session.execute(delete(INDEX).where(INDEX.c.rowid.in_(replaced)))
    if not entries:
        return
    if _is_sqlite(session):
        statement = "INSERT INTO search_index (rowid, title, description, notes, report) VALUES (?, ?, ?, ?, ?)"
        rows = [(key, *map(" ".join, fields)) for key, fields in entries.items()]
    else:
        statement = "INSERT INTO search_index (rowid, stems, vector) VALUES (%s, %s, %s::tsvector)"
        rows = [
            (key, f" {f' {BREAK} '.join(map(' '.join, fields))} ", _write_vector(fields))
            for key, fields in entries.items()
        ]
    session.connection().exec_driver_sql(statement, rows)


def match_terms(session: Session, terms: Sequence[Sequence[str]]) -> TextMatch:
    """The entries that have every term. A term is one stem, or the stems of a phrase."""
    return _match_on_sqlite(terms) if _is_sqlite(session) else _match_on_postgresql(terms)


def _match_on_sqlite(terms: Sequence[Sequence[str]]) -> TextMatch:
    every = " AND ".join(f'"{" ".join(term)}"' for term in terms)
    # The whole search as a phrase finds nothing more, and ranks higher the entries that have it.
    query = f'({every}) OR "{" ".join(stem for term in terms for stem in term)}"' if len(terms) > 1 else every
    table: ColumnElement[str] = literal_column(INDEX.name)
    titles = select(literal_column("rowid", Integer)).select_from(text(INDEX.name))
    return TextMatch(
        condition=table.bool_op("MATCH")(query),
        in_title=(INDEX.c.rowid + 0).in_(titles.where(table.bool_op("MATCH")(f"title: ({every})"))),
        relevance=-func.bm25(table, 10, 4, 2, 1, type_=Float),
    )


def _match_on_postgresql(terms: Sequence[Sequence[str]]) -> TextMatch:
    stems = [stem for term in terms for stem in term]

    def ask(operator: str, weight: str = "") -> ColumnElement[str]:
        return cast(operator.join(f"'{stem}'{weight}" for stem in stems), _TextQuery())

    # A tsvector knows no position past 16,383, which is early in a long report. So phrases are sought in the text.
    def has_phrase(phrase: Sequence[str]) -> ColumnElement[bool]:
        return func.strpos(INDEX.c.stems, f" {' '.join(phrase)} ") > 0

    relevance: ColumnElement[float] = func.ts_rank(INDEX.c.vector, ask("|"), 1, type_=Float)
    return TextMatch(
        condition=and_(INDEX.c.vector.bool_op("@@")(ask("&")), *(has_phrase(term) for term in terms if len(term) > 1)),
        in_title=INDEX.c.vector.bool_op("@@")(ask("&", ":A")),
        relevance=relevance * case((has_phrase(stems), 2), else_=1) if len(terms) > 1 else relevance,
    )


def _write_vector(fields: IndexedFields) -> str:
    """Its positions only say how often a field has a word. Past the limit, a report's rarest words are left out."""
    weights: defaultdict[str, str] = defaultdict(str)
    for weight, stems in zip("ABCD", fields, strict=True):
        for stem, count in Counter(stems).most_common():
            weights[stem] += weight * min(count, MAX_POSITIONS)
    lexemes, size = [], 0
    for stem, letters in weights.items():
        if (size := size + len(stem.encode()) + 3 + 2 * len(letters)) > MAX_VECTOR_BYTES:
            break
        lexemes.append(f"'{stem}':{','.join(f'{place}{letter}' for place, letter in enumerate(letters, 1))}")
    return " ".join(lexemes)


def _is_sqlite(session: Session) -> bool:
    return session.get_bind().dialect.name == "sqlite"
