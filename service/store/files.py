"""Uploaded files, classifiers and the text that was read, as the database holds them."""

import zlib
from typing import BinaryIO

from pydantic import TypeAdapter
from sqlalchemy import delete, insert, select
from sqlalchemy.orm import Session

from corpus.document import Document
from corpus.limits import MEGABYTE
from service.store.schema import ChunkRecord, DocumentRecord

_DOCUMENT = TypeAdapter(Document)


def put_file(session: Session, key: str, source: BinaryIO) -> None:
    delete_file(session, key)
    for position, data in enumerate(iter(lambda: source.read(MEGABYTE), b"")):
        session.execute(insert(ChunkRecord).values(file=key, position=position, data=data))


def get_file(session: Session, key: str, target: BinaryIO) -> None:
    chunks = select(ChunkRecord.data).where(ChunkRecord.file == key).order_by(ChunkRecord.position)
    target.writelines(session.scalars(chunks.execution_options(yield_per=8)))


def delete_file(session: Session, key: str) -> None:
    session.execute(delete(ChunkRecord).where(ChunkRecord.file == key))


def normalise_for_search(text: str) -> str:
    return " ".join(text.casefold().split())


def pack_document(report_id: str, document: Document) -> DocumentRecord:
    return DocumentRecord(
        report=report_id,
        content=zlib.compress(_DOCUMENT.dump_json(document), 1),
        search_text=normalise_for_search(" ".join(page.text for page in document.pages)),
    )


def get_document(session: Session, report_id: str) -> Document:
    content = session.scalars(select(DocumentRecord.content).where(DocumentRecord.report == report_id)).one()
    return unpack_document(content)


def unpack_document(content: bytes) -> Document:
    return _DOCUMENT.validate_json(zlib.decompress(content))
