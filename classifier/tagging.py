"""A report's text to tags, with their probabilities and evidence."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from classifier.encoder.inference import Encoder
from classifier.factors.evidence import choose_passages
from classifier.factors.prediction import Prediction, predict
from classifier.factors.texts import ScoredText, score_texts
from classifier.model import Classifier
from classifier.results import Basis, FactorTag, Reader, Tagging, Word
from classifier.text.keywords import list_keywords
from corpus.document import Span
from corpus.errors import UnreadableReport
from corpus.factors import FACTOR_IDS

KEYWORDS = 60
RAISED = 1.15  # times the base rate, from which the wording is said to have raised a probability


@dataclass(frozen=True)
class Tagger:
    classifier: Classifier
    encoder: Encoder | None = None
    warnings: tuple[str, ...] = ()  # that every tagging carries, such as why the encoder is not used

    @property
    def reader(self) -> Reader:
        return "svm+encoder" if self.encoder else "svm"

    def tag(self, spans: Sequence[Span], beta: float = 1.0) -> Tagging:
        (outcome,) = self.tag_many([spans], beta)
        if isinstance(outcome, UnreadableReport):
            raise outcome
        return outcome

    def tag_many(self, texts: Sequence[Sequence[Span]], beta: float = 1.0) -> list[Tagging | UnreadableReport]:
        """Return for each text its tags, or the reason why it has none."""
        return [self._tag(text, beta) for text in score_texts(texts)]

    def _tag(self, text: ScoredText, beta: float) -> Tagging | UnreadableReport:
        if not text.has_known_words:
            return UnreadableReport(
                "the text has no words that the classifier knows; it reads English accident reports"
            )
        found = predict(self.classifier.layer, text, self.encoder, beta)
        columns = (found.present, found.probabilities, found.base_rates, found.sentences.max(axis=0) >= found.floor)
        tags = []
        for column, (present, probability, base_rate, has_passage) in enumerate(
            zip(*(values.tolist() for values in columns), strict=True)
        ):
            evidence = choose_passages(text.sentences, found.sentences[:, column], found.floor) if has_passage else ()
            basis: Basis = "evidence" if evidence else "wording" if probability > RAISED * base_rate else "base_rate"
            tags.append(FactorTag(FACTOR_IDS[column], present, probability, base_rate, basis, evidence))
        warnings = (*self.warnings, *_list_warnings(text, found))
        return Tagging(self.classifier.id, tuple(tags), self._list_keywords(text), warnings, found.reader)

    def _list_keywords(self, text: ScoredText) -> tuple[Word, ...]:
        notes = self.classifier.layer.svms.notes
        keys, counts = np.unique(text.lemmas, return_counts=True)
        rows, known = notes.vocabulary.find(keys)
        strengths = np.log1p(counts[known]) * self.classifier.layer.svms.keyword_weights[rows]
        return list_keywords(keys[known], strengths, text.spellings, KEYWORDS)


def _list_warnings(text: ScoredText, found: Prediction) -> Iterator[str]:
    if found.is_off_topic:
        yield "the text hardly speaks of an accident, so it has no tags; if it is no accident report, withdraw it"
    elif not text.is_narrative and found.report_weight < 0.5:
        yield "the text states few findings for its length, so only clear ones are tagged; is it an accident report?"
