"""What the classifier answers: a report's tags, its own scores, and the verdict on a retrained candidate."""

from dataclasses import dataclass
from typing import Literal

from corpus.accidents import Sector

# Where no passage speaks of a factor, the report's wording as a whole has raised it, or it rests on its base rate.
Basis = Literal["evidence", "wording", "base_rate"]
Reader = Literal["svm", "svm+encoder"]


@dataclass(frozen=True)
class Evidence:
    page: int
    text: str  # a piece of that page, word for word
    probability: float | None = None  # that it is evidence for the factor; release 0.1.0 stored none


@dataclass(frozen=True)
class Word:
    word: str
    weight: float  # 1 for the most telling word of its list


@dataclass(frozen=True)
class FactorTag:
    id: str
    present: bool
    probability: float
    base_rate: float  # what the probability is compared with: lower for a short text, and equal to it if that is silent
    basis: Basis
    evidence: tuple[Evidence, ...]  # up to three passages, the best first


@dataclass(frozen=True)
class Tagging:
    classifier: str
    factors: tuple[FactorTag, ...]  # all 53
    words: tuple[Word, ...]  # the report's most telling words
    warnings: tuple[str, ...]
    reader: Reader = "svm"


@dataclass(frozen=True)
class Confusion:
    """Counts of report-factor pairs. They are means where the cross-validation was repeated."""

    true_positives: float
    false_positives: float
    false_negatives: float
    true_negatives: float


@dataclass(frozen=True)
class Scores:
    micro_f1: float
    macro_f1: float
    auc: float | None  # None without a factor that five reports have
    average_precision: float
    brier: float
    precision: float
    recall: float
    accuracy: float
    confusion: Confusion


@dataclass(frozen=True)
class Comparison:
    classifier: Scores
    unread_baseline: Scores  # the factors' frequencies, without reading
    published_method: Scores  # word counts and one linear SVM a factor


@dataclass(frozen=True)
class Breakdown(Comparison):
    """The scores on one factor, one group of factors, or one kind of text."""

    id: str
    support: int  # report-factor pairs that are labelled present


@dataclass(frozen=True)
class Evaluation(Comparison):
    """Five folds over the reports, repeated three times."""

    accidents: int  # that training could draw on
    reports: int  # accidents with report text, which are the ones scored
    sector: Sector | None
    groups: tuple[Breakdown, ...]
    factors: tuple[Breakdown, ...]
    random_splits: Comparison  # ten 80/20 splits with one summed confusion matrix, as Morais 2021 measured
    texts: tuple[Breakdown, ...] = ()  # by kind of text: excerpts, whole reports and short texts


@dataclass(frozen=True)
class SentenceScores:
    """On model-labelled sentences of reports that gave nothing to training."""

    reader: Reader
    sentences: int
    micro_average_precision: float
    macro_average_precision: float


@dataclass(frozen=True)
class CodeScores:
    """On the narratives of one database, against the codes that its people gave them."""

    reader: Reader
    database: str
    narratives: int
    factors: int  # with enough positives to score
    auc: float
    average_precision: float
    tags_per_narrative: float


@dataclass(frozen=True)
class ResearchEvaluation(Evaluation):
    sentences: tuple[SentenceScores, ...] = ()
    codes: tuple[CodeScores, ...] = ()


@dataclass(frozen=True)
class TrainingData:
    accidents: int
    reports: int  # accidents with report text
    passages: int  # the expert's notes, and the passages that reviewers accepted, added or rejected
    examples: int  # model-labelled passages that ship with the package
    built_on: str | None  # the classifier that these were added to


@dataclass(frozen=True)
class FactorCard:
    id: str
    support: int  # training reports that have the factor
    passages: int  # people's passages that show it
    precision: float | None  # the scores are cross-validated, and None where too few reports have the factor
    recall: float | None
    f1: float | None
    auc: float | None
    words: tuple[Word, ...]


@dataclass(frozen=True)
class Card:
    """What a classifier learnt from, and how well it does on reports that it has not seen."""

    data: TrainingData
    scores: Scores | None  # None when it was built on another classifier, with too few reports to score
    unread_baseline: Scores | None
    factors: tuple[FactorCard, ...]
    cannot_find: tuple[str, ...]  # factors that it tagged correctly neither in cross-validation nor in the reference


@dataclass(frozen=True)
class Verdict:
    adopt: bool
    reason: str
    reports: int  # reviewed since the running classifier was trained
    more_needed: int
    running_brier: float | None
    candidate_brier: float | None
    tolerance: float
    reference_f1: float | None = None  # the shipped classifier's, on the part of the reference where most is lost
    candidate_reference_f1: float | None = None
