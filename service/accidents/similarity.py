"""How far accidents resemble an example, by the factors and the words that they share with it."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
from pydantic import BaseModel, Field
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from corpus.accidents import REPORT_PREFIX
from corpus.factors import FACTOR_IDS
from corpus.reading.reader import read_report
from service.accidents.filters import PRESENT
from service.accidents.lookup import find_row
from service.accidents.texts import AccidentSources, load_sources
from service.accidents.words import WORD, stem_word
from service.app import App
from service.dataset.rows import match_version
from service.fields import ReadingRequest
from service.networks.running_counts import unpack_masks
from service.store.files import get_document
from service.store.schema import ReportRecord, RowRecord, encode_factor_mask
from service.store.search_index import ENTRIES, INDEX, match_terms

FREQUENT_WORDS = 150  # of the example, among which its key words are chosen
KEY_WORDS = 30
WORDS_SHOWN = 6
MAX_WORD_SHARE = 0.5  # of the accidents; a commoner word tells nothing
MACHINE_WARNING = "the factors that are compared are the machine's tags, which no person has reviewed"


class Similarity(BaseModel):
    score: float = Field(description="From 0 to 1: the mean of the next two. It ranks, and is no probability")
    by_factors: float
    by_text: float
    shared_factors: list[str] = Field(description="The rarest first")
    shared_words: list[str] = Field(description="Those that weigh most")


@dataclass(frozen=True)
class Example:
    """The accident or report that the others are compared with."""

    accident: str | None  # which is left out of the answer
    present: int
    not_assessed: int
    words: Counter[str]
    warnings: list[str]


def load_example(session: Session, key: str, version: int) -> Example:
    """A report need not be counted: one that is held as a duplicate is worth comparing."""
    report = session.get(ReportRecord, key.removeprefix(REPORT_PREFIX))
    if report and report.is_read and not (report.takes_part and key == report.accident):
        sources, title = AccidentSources(report.own_accident, own=report), report.title
        present, skipped = report.factors, report.reviews[-1].not_assessed if report.reviews else 0
        is_reviewed = bool(report.reviews)
    else:
        row = find_row(session, key, version)
        sources, title = load_sources(session, [row.accident])[row.accident], row.title
        is_reviewed, skipped = row.factors is not None, row.not_assessed
        present = row.factors if is_reviewed else session.scalar(select(ENTRIES.c.tags).filter_by(accident=sources.id))
    texts = sources.iter_texts(partial(get_document, session))
    words = _count_words([title or "", *(each.text for each in texts)])
    return Example(sources.id, present or 0, skipped, words, [] if is_reviewed else [MACHINE_WARNING])


def read_example(app: App, path: Path, reading: ReadingRequest) -> Example:
    # It takes a second to import, which a search need not wait for.
    from service.training.tagger import load_tagger

    selection = reading.selection()
    document = read_report(path, reading.options(), app.settings.limits)
    spans = document.spans(selection)
    tagging = load_tagger(app).tag(spans)
    present = encode_factor_mask(factor.id for factor in tagging.factors if factor.present)
    warnings = [*document.list_warnings(selection), *tagging.warnings, MACHINE_WARNING]
    return Example(None, present, 0, _count_words(span.text for span in spans), warnings)


def rank_similar(
    session: Session, example: Example, version: int, candidates: set[int], page: slice
) -> tuple[int, dict[int, Similarity]]:
    """How many of the candidates share anything with the example, and a page of them, by entry of the search index.

    By factors it is Jaccard's index over those assessed in both, each weighing the logarithm of its rarity.
    """
    labels = select(ENTRIES.c.id, ENTRIES.c.accident, PRESENT, RowRecord.not_assessed)
    joined = labels.join(RowRecord, RowRecord.accident == ENTRIES.c.accident).where(match_version(version))
    rows = session.connection().execute(joined.order_by(ENTRIES.c.id)).all()
    present, assessed = unpack_masks([row[2] for row in rows]), ~unpack_masks([row[3] for row in rows])
    own, own_assessed = unpack_masks([example.present])[0], ~unpack_masks([example.not_assessed])[0]
    weights = np.log((assessed.sum(axis=0) + 2) / (present.sum(axis=0) + 1))
    either = ((present | own) & assessed & own_assessed) @ weights
    by_factors = ((present & own) @ weights) / np.where(either > 0, either, 1)

    shares = _share_key_words(session, example)
    by_text = np.array([sum(shares[row.id].values()) if row.id in shares else 0.0 for row in rows])
    scores = (by_factors + by_text) / 2
    ranked = [
        place
        for place in np.argsort(-scores, kind="stable")[: np.count_nonzero(scores)].tolist()
        if rows[place].id in candidates and rows[place].accident != example.accident
    ]
    rarest_first = np.argsort(-weights, kind="stable")
    return len(ranked), {
        rows[place].id: Similarity(
            score=round(scores[place], 4),
            by_factors=round(by_factors[place], 4),
            by_text=round(by_text[place], 4),
            shared_factors=[FACTOR_IDS[factor] for factor in rarest_first if own[factor] and present[place, factor]],
            shared_words=[word for word, _ in Counter(shares.get(rows[place].id, {})).most_common(WORDS_SHOWN)],
        )
        for place in ranked[page]
    }


def _count_words(texts: Iterable[str]) -> Counter[str]:
    """Each stem's count, under its commonest spelling."""
    from sklearn.feature_extraction.text import ENGLISH_STOP_WORDS

    ignored = ENGLISH_STOP_WORDS - {"fire", "mill", "mine"}
    spellings: dict[str, str] = {}
    counts: Counter[str] = Counter()
    for word, count in Counter(word for text in texts for word in WORD.findall(text.lower())).most_common():
        if len(word) > 2 and word.isalpha() and word not in ignored and stem_word(word):
            counts[spellings.setdefault(stem_word(word), word)] += count
    return counts


def _share_key_words(session: Session, example: Example) -> dict[int, dict[str, float]]:
    """By entry and key word: the word's share of the example's TF-IDF weight, times its relevance in that entry."""
    size = session.scalar(select(func.count()).select_from(ENTRIES)) or 0
    own = session.scalar(select(ENTRIES.c.id).filter_by(accident=example.accident)) or 0
    most, weights = max(1, int(MAX_WORD_SHARE * size)), {}
    for word, count in example.words.most_common(FREQUENT_WORDS):
        others = select(INDEX.c.rowid).where(match_terms(session, [[stem_word(word)]]).condition, INDEX.c.rowid != own)
        found = session.scalar(select(func.count()).select_from(others.limit(most + 1).subquery())) or 0
        if 0 < found <= most:
            weights[word] = (1 + math.log(count)) * math.log((size + 1) / found)
    chosen = sorted(weights, key=lambda word: -weights[word])[:KEY_WORDS]
    total = sum(weights[word] for word in chosen)
    shares: defaultdict[int, dict[str, float]] = defaultdict(dict)
    for word in chosen:
        match = match_terms(session, [[stem_word(word)]])
        hits = session.execute(
            select(INDEX.c.rowid, match.relevance).where(match.condition, INDEX.c.rowid != own)
        ).all()
        best = max(relevance for _, relevance in hits)
        for key, relevance in hits:
            shares[key][word] = weights[word] / total * relevance / best
    return shares
