"""Whether a retrained classifier may replace the running one."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from classifier.cases import Case, count_reports
from classifier.datasets.examples import load_examples
from classifier.datasets.reference import load_reference
from classifier.evaluation.cross_validation import FOLDS, MIN_REPORTS
from classifier.evaluation.methods import predict_samples
from classifier.evaluation.metrics import Predictions, score
from classifier.factors.fitting import build_samples, fit_layer, split_samples
from classifier.factors.layer import FactorLayer
from classifier.factors.report_svms import Sample
from classifier.model import Classifier, shipped_classifier
from classifier.results import Verdict
from corpus.factors import FACTOR_IDS

MAX_BRIER_LOSS = 0.001  # a sixth of what reading gains over the unread baseline
MAX_REFERENCE_F1_LOSS = 0.08
MIN_FINDINGS, MAX_IGNORED_FACTORS = 5, 3
REMEDY = (
    "If a table was coded for only some factors, import it again with `--missing not-assessed`, "
    "or keep its collection out of training"
)


def judge(
    running: Classifier,
    cases: Sequence[Case],
    new_ids: Collection[str],
    base: Classifier | None,
    needs_reviews: bool = True,
) -> Verdict:
    """Judge a candidate on the reports that the running classifier has not learnt from, and on the reference.

    Without `needs_reviews`, the reference alone decides when the new reports are too few.
    """
    new = [case for case in cases if case.texts and case.id in new_ids]
    missing = max(MIN_REPORTS - count_reports(new), 0)
    if missing and needs_reviews:
        reports = "report is" if missing == 1 else "reports are"
        reason = (
            f"{missing} more reviewed {reports} needed to compare a candidate with the running classifier, "
            "on accidents that it has not learnt from"
        )
        return Verdict(False, reason, len(new), missing, None, None, MAX_BRIER_LOSS)

    samples, examples, base_layer = build_samples(cases), load_examples(), base.layer if base else None
    verdict = Verdict(True, "the candidate is no worse on the fixed reference", len(new), 0, None, None, MAX_BRIER_LOSS)
    if not missing:
        unseen, folds = [sample for sample in samples if sample.texts and sample.case.id in new_ids], []
        for _, test in split_samples(unseen, FOLDS, seed=0):
            held_out = {sample.case.report for sample in test}
            training = [sample for sample in samples if sample.case.report not in held_out]
            folds.append(predict_samples(fit_layer(training, examples, base_layer), test))
        old, fresh = score([predict_samples(running.layer, unseen)]).brier, score([Predictions.join(folds)]).brier
        adopt = fresh <= old + MAX_BRIER_LOSS
        reason = (
            f"on {len(new)} newly reviewed reports the candidate is {'no worse' if adopt else 'worse'}: "
            f"Brier score {fresh:.4f} against {old:.4f}"
        )
        verdict = Verdict(adopt, reason, len(new), 0, old, fresh, MAX_BRIER_LOSS)
    verdict = _check_reference(verdict, fit_layer(samples, examples, base_layer))
    return _check_coding(verdict, [sample for sample in samples if sample.texts and sample.case.id in new_ids])


def _check_reference(verdict: Verdict, candidate: FactorLayer) -> Verdict:
    """Compare with the shipped classifier and not the running one, so that small losses cannot add up."""
    scores = {}
    for name, cases in load_reference().items():
        samples = build_samples(cases)
        scores[name] = [
            score([predict_samples(layer, samples)]).micro_f1 for layer in (shipped_classifier().layer, candidate)
        ]
    name, (shipped, fresh) = max(scores.items(), key=lambda item: item[1][0] - item[1][1])
    verdict = replace(verdict, reference_f1=shipped, candidate_reference_f1=fresh)
    if fresh >= shipped - MAX_REFERENCE_F1_LOSS:
        return verdict
    reason = f"the candidate is worse on the fixed reference's {name}: F1 {fresh:.2f} against {shipped:.2f} as shipped"
    return replace(verdict, adopt=False, reason=f"{reason}. {REMEDY}")


def _check_coding(verdict: Verdict, samples: Sequence[Sample]) -> Verdict:
    """Rows that were coded for a few factors would unteach the others in their own trade's words.

    The reference has too few of any one trade's words to show that.
    """
    findings, labels = np.zeros((2, len(FACTOR_IDS)))
    for sample in samples:
        labels += sample.labels == 1
        findings += (sample.labels == 0) & np.any([text.log_odds.max(axis=0) > 0 for text in sample.texts], axis=0)
    ignored = [
        FACTOR_IDS[column]
        for column in np.argsort(-findings)
        if findings[column] >= MIN_FINDINGS and not labels[column]
    ]
    if not verdict.adopt or len(ignored) <= MAX_IGNORED_FACTORS:
        return verdict
    reason = f"the texts often state {len(ignored)} factors that no review marks, such as {ignored[0]} and {ignored[1]}"
    return replace(verdict, adopt=False, reason=f"{reason}. {REMEDY}")
