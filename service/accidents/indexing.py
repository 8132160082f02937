"""Keeping the search index current. It is written in the transaction that changes an accident."""

import hashlib
import struct
from collections.abc import Container, Sequence
from itertools import count

from sqlalchemy import bindparam, func, insert, select, update
from sqlalchemy.orm import Session

from corpus.factors import FACTOR_IDS
from service.accidents.texts import AccidentSources, load_sources
from service.accidents.words import list_stems
from service.store.files import unpack_document
from service.store.schema import DocumentRecord, RowRecord, TaggingRecord, encode_factor_mask
from service.store.search_index import BREAK, ENTRIES, IndexedFields, write_index

BATCH_ACCIDENTS = 100  # whose reports are in memory at once
IMPORTED_TAG_PROBABILITY = 0.5  # an imported machine row has probabilities, and no tags


def index_accidents(session: Session, accident_ids: Sequence[str], counted: Container[str]) -> None:
    for start in range(0, len(accident_ids), BATCH_ACCIDENTS):
        sources = load_sources(session, accident_ids[start : start + BATCH_ACCIDENTS])
        _index_batch(session, [each for each in sources.values() if each.own or each.imported], counted)


def fill_search_index(session: Session) -> None:
    """Index the accidents of every version that the index lacks, as after a migration or a restore."""
    unindexed = select(RowRecord.accident).outerjoin(ENTRIES, ENTRIES.c.accident == RowRecord.accident)
    in_order = unindexed.where(ENTRIES.c.id.is_(None)).group_by(RowRecord.accident).order_by(func.min(RowRecord.id))
    counted = set(session.scalars(select(RowRecord.accident).where(RowRecord.end_version.is_(None))))
    index_accidents(session, session.scalars(in_order).all(), counted)


def _index_batch(session: Session, batch: list[AccidentSources], counted: Container[str]) -> None:
    stored = select(ENTRIES).where(ENTRIES.c.accident.in_([sources.id for sources in batch]))
    known = {entry.accident: entry for entry in session.execute(stored)}
    packed = select(DocumentRecord.report, DocumentRecord.content)
    report_ids = [report.id for sources in batch for report in sources.reports]
    documents = dict(session.execute(packed.where(DocumentRecord.report.in_(report_ids))).all()) if report_ids else {}
    unused = count((session.scalar(select(func.max(ENTRIES.c.id))) or 0) + 1)
    added, changed, texts, replaced = [], [], {}, []
    for sources in batch:
        old, digest = known.get(sources.id), _compute_digest(sources, documents)
        key = old.id if old else next(unused)
        tags = _find_tags(session, sources, old.tags if old else None)
        values = {"digest": digest, "tags": tags, "counted": sources.id in counted}
        if old is None:
            added.append({"id": key, "accident": sources.id, **values})
        elif values != {name: getattr(old, name) for name in values}:
            changed.append({"key": key, **values})
        if old is None or old.digest != digest:
            texts[key] = _collect_stems(sources, documents)
            replaced += [key] if old else []
    if added:
        session.execute(insert(ENTRIES), added)
    if changed:
        session.execute(update(ENTRIES).where(ENTRIES.c.id == bindparam("key")), changed)
    write_index(session, texts, replaced)


def _compute_digest(sources: AccidentSources, documents: dict[str, bytes]) -> str:
    """Of all that is indexed, without unpacking a report: most changes are to labels alone."""
    imported = sources.imported and (sources.imported.description, sources.imported.excerpt)
    # A report's text changes only when it is read again with OCR, and then so does its size.
    reports = [(report.id, len(documents[report.id])) for report in sources.reports]
    content = ([each.title for each in sources.records], _list_details(sources), imported, sources.list_remarks())
    return hashlib.sha256(ascii((content, reports)).encode()).hexdigest()[:16]


def _list_details(sources: AccidentSources) -> list[str]:
    details = [value for record in sources.records for value in (record.year, record.sector)]
    details += [report.row_id or report.filename for report in sources.reports]
    return [sources.id, *(str(value) for value in details if value)]


def _collect_stems(sources: AccidentSources, documents: dict[str, bytes]) -> IndexedFields:
    fields = IndexedFields([], [], [], [])
    for record in sources.records:
        fields.title.extend([*list_stems(record.title or ""), BREAK])
    fields.description.extend([*list_stems(" ".join(_list_details(sources))), BREAK])
    by_kind = {"description": fields.description, "note": fields.notes, "passage": fields.notes}
    for each in sources.iter_texts(lambda report: unpack_document(documents[report])):
        stems = by_kind.get(each.kind, fields.report)
        stems += list_stems(each.text)
        stems.append(BREAK)
    return fields


def _find_tags(session: Session, sources: AccidentSources, known: int | None) -> int:
    if own := sources.own:
        if own.status == "tagged":
            return own.factors or 0
        if known is not None:
            return known
        latest = select(TaggingRecord.result).filter_by(report=own.id).order_by(TaggingRecord.id.desc()).limit(1)
        return encode_factor_mask(tag["id"] for tag in session.scalars(latest).one()["factors"] if tag["present"])
    if sources.imported and sources.imported.machine:
        chances = zip(FACTOR_IDS, struct.unpack_from(f"<{len(FACTOR_IDS)}d", sources.imported.machine), strict=True)
        return encode_factor_mask(factor for factor, chance in chances if chance >= IMPORTED_TAG_PROBABILITY)
    return known or 0
