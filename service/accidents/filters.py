"""The filter for lists of accidents: the selection that networks count from, narrowed by factors."""

from typing import Annotated, Literal

from pydantic import Field
from sqlalchemy import ColumnElement, func
from sqlalchemy.orm import Session

from corpus.accidents import MATAD_COLLECTION, MATAD_SIZE
from corpus.factors import FACTOR_IDS, find_factor
from service.dataset.collections import check_collections, warn_of_absent_collections
from service.dataset.rows import get_current_version, has_matad
from service.fields import LARGEST_INTEGER, FactorId
from service.networks.counting import AccidentSelection, resolve_version
from service.store.schema import RemovedRecord, RowRecord, encode_factor_mask
from service.store.search_index import ENTRIES

Subset = Literal["machine", "partly-assessed", "no-sector", "no-year"]
FactorIds = Annotated[tuple[FactorId, ...], Field(max_length=2 * len(FACTOR_IDS))]

PRESENT = func.coalesce(RowRecord.factors, ENTRIES.c.tags)  # a person's factors, or else the machine's
SUBSET_WORDS: dict[Subset, str] = {
    "machine": "machine-tagged only",
    "partly-assessed": "not assessed on every factor",
    "no-sector": "with no sector",
    "no-year": "with no year",
}


class AccidentFilter(AccidentSelection):
    factor: FactorIds = Field((), description="Present, by a person's label or else the machine's tag; may be repeated")
    absent: FactorIds = Field((), description="Assessed by a person, and absent; may be repeated")
    assessed: FactorIds = Field((), description="Assessed by a person, whether present or absent; may be repeated")
    only: Subset | None = None
    limit: int = Field(20, ge=1, le=1000)
    offset: int = Field(0, ge=0, le=LARGEST_INTEGER)

    def conditions(self) -> list[ColumnElement[bool]]:
        """On rows that are joined to their entries in the search index."""
        present, absent, assessed = map(encode_factor_mask, (self.factor, self.absent, self.absent + self.assessed))
        conditions = super().conditions()
        if present:
            conditions.append(PRESENT.bitwise_and(present) == present)
        if assessed:
            conditions += [
                RowRecord.factors.bitwise_and(absent) == 0,
                RowRecord.not_assessed.bitwise_and(assessed) == 0,
            ]
        if self.only:
            subsets: dict[Subset, ColumnElement[bool]] = {
                "machine": RowRecord.factors.is_(None),
                "partly-assessed": RowRecord.not_assessed != 0,
                "no-sector": RowRecord.sector.is_(None),
                "no-year": RowRecord.year.is_(None),
            }
            conditions.append(subsets[self.only])
        return conditions

    def in_words(self) -> str | None:
        parts = [super().in_words(), self.only and SUBSET_WORDS[self.only]]
        for words, factors in (("with", self.factor), ("without", self.absent), ("assessed on", self.assessed)):
            parts.append(f"{words} {' and '.join(find_factor(each).name for each in factors)}" if factors else None)
        return ", ".join(filter(None, parts)) or None


def check_selection(session: Session, selection: AccidentSelection) -> tuple[int, list[str]]:
    """Gives its dataset version, and a warning for each of its collections whose rows that version lacks."""
    version = resolve_version(session, selection.dataset_version)
    check_collections(session, selection.collection)
    warnings = warn_of_absent_collections(session, selection.collection, version)
    if selection.needs_shipped_counts(session, version):
        warnings.append(explain_missing_matad(session, version))
    return version, warnings


def explain_missing_matad(session: Session, version: int) -> str:
    current = get_current_version(session)
    if has_matad(session, current):
        remedy = f"version {current} has them"
    elif session.query(RemovedRecord).filter_by(collection=MATAD_COLLECTION).first():
        remedy = f"run `creamtag collection bring-back {MATAD_COLLECTION}`"
    else:
        remedy = "run `creamtag fetch`, or import its two workbooks"
    return (
        f"dataset version {version} lacks the rows of MATA-D's {MATAD_SIZE} accidents, so they cannot be shown, "
        f"although the networks' tables count them; {remedy}"
    )
