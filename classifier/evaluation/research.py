"""The measures that need the research data: on labelled sentences, and against the codes that people gave."""

from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from sklearn.metrics import average_precision_score, roc_auc_score

from classifier.datasets.research_data import read_narratives, read_sentences, read_training_sentences, translate_codes
from classifier.datasets.sentences import build_targets, find_certain
from classifier.evaluation.metrics import DIGITS
from classifier.factors.prediction import score_sentences
from classifier.factors.texts import score_split_texts
from classifier.results import CodeScores, SentenceScores, Tagging
from classifier.tagging import Tagger
from corpus.document import Span
from corpus.factors import FACTOR_IDS

MIN_SENTENCES, MIN_NARRATIVES = 5, 20  # with a factor, for it to be scored
BATCH = 200


def score_test_sentences(tagger: Tagger, folder: Path) -> SentenceScores:
    """Arguable sentence-factor pairs are left out."""
    sentences = read_sentences(folder, "test")
    targets = build_targets(sentences)
    texts = score_split_texts([("prose", [Span(1, "other", sentence.text)]) for sentence in sentences])
    scores = np.vstack([score_sentences(tagger.classifier.layer, text, tagger.encoder) for text in texts])
    certain = find_certain(targets)
    by_factor = [
        average_precision_score(truth[known], ranking[known])
        for truth, ranking, known in zip(targets.T, scores.T, certain.T, strict=True)
        if (truth == 1).sum() >= MIN_SENTENCES
    ]
    micro = average_precision_score(targets[certain], scores[certain])
    return SentenceScores(tagger.reader, len(texts), _average([micro]), _average(by_factor))


def score_codes(tagger: Tagger, folder: Path, progress: Callable[[int, int], None]) -> Iterator[CodeScores]:
    """Tag the narratives as a user would, except for those that gave a sentence to training."""
    used = {sentence.source for sentence in read_training_sentences(folder)}
    databases = {name: [row for row in rows if row.id not in used] for name, rows in read_narratives(folder).items()}
    done, total = 0, sum(map(len, databases.values()))
    for database, narratives in databases.items():
        rows = []
        for first in range(0, len(narratives), BATCH):
            batch = narratives[first : first + BATCH]
            taggings = tagger.tag_many([[Span(1, "other", narrative.text)] for narrative in batch])
            for tagging, factors in zip(taggings, translate_codes(folder, database, batch), strict=True):
                if isinstance(tagging, Tagging):
                    rows.append([(tag.id in factors, tag.probability, tag.present) for tag in tagging.factors])
            progress(done := done + len(batch), total)
        truth, probabilities, present = np.array(rows).reshape(-1, len(FACTOR_IDS), 3).T
        scored = [
            pair for pair in zip(truth, probabilities, strict=True) if MIN_NARRATIVES <= pair[0].sum() < len(rows)
        ]
        if scored:
            auc, precision = (
                _average([metric(*pair) for pair in scored]) for metric in (roc_auc_score, average_precision_score)
            )
            yield CodeScores(
                tagger.reader, database, len(rows), len(scored), auc, precision, _average(present.sum(axis=0).tolist())
            )


def _average(values: list[float]) -> float:
    return round(float(np.mean(values or [0])), DIGITS)
