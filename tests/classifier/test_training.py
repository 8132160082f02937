from dataclasses import replace

import numpy as np
import pytest

from classifier.adoption import judge
from classifier.cases import Case
from classifier.datasets.examples import load_examples
from classifier.datasets.reference import load_reference
from classifier.evaluation.cross_validation import evaluate
from classifier.evaluation.methods import predict_samples
from classifier.factors.fitting import build_samples, fit_layer, split_samples
from classifier.model import Classifier, shipped_classifier
from classifier.training import train
from corpus.document import Span
from corpus.errors import NeedsData
from corpus.factors import FACTOR_IDS
from tests.classifier.support import list_present, tags, write_long_report

JARGON = "The quenching blanket was bungled on the gantry walkway."


@pytest.fixture
def few_examples(monkeypatch):
    """A twentieth of the examples makes training afresh several times quicker."""
    examples = load_examples()[::20]
    for module in ("training", "adoption", "evaluation.cross_validation"):
        monkeypatch.setattr(f"classifier.{module}.load_examples", lambda: examples)
    return examples


@pytest.mark.slow
def test_nothing_of_a_held_out_accident_reaches_training(made_up_cases, few_examples):
    """Spoil all of one accident, and of another that its report covers: its fold's other answers must not move."""
    cases = [replace(made_up_cases[0], group="one"), *made_up_cases[1:], Case("plant:twin", ("fear",), group="one")]
    spoilt = {
        "factors": ("humidity", "sound"),
        "description": "The operator checked the pump at the yard in damp, noisy air.",
        "passages": (("humidity", "The supervisor opened the valve at the gate."),) * 3,
        "rejected": (("fatigue", "The driver was fatigued after little sleep."),),
    }
    text = ((Span(1, "other", "Operator checked pump. Zebra crossing awake twenty hours. " * 150),),)
    other = [replace(cases[0], **spoilt, texts=text), *cases[1:-1], replace(cases[-1], **spoilt)]

    def predict(cases, holds_it):
        folds = split_samples(build_samples(cases), 5, 0)
        training, test = next(fold for fold in folds if (fold[1][0].case.group == "one") == holds_it)
        return predict_samples(fit_layer(training, few_examples, None), test[1:]).probabilities

    assert (predict(cases, True) == predict(other, True)).all()
    assert not np.allclose(predict(cases, False), predict(other, False), atol=1e-3)


@pytest.mark.slow
def test_training_afresh_is_repeatable_and_beats_not_reading(made_up_cases, few_examples):
    cases = [replace(case, passages=()) for case in made_up_cases]
    classifier = train(cases)
    again = fit_layer(build_samples(cases), few_examples, None)
    assert classifier.id == Classifier.from_parts(again, classifier.card, classifier.examples).id
    assert classifier.card.scores.auc > classifier.card.unread_baseline.auc + 0.3


def test_too_few_reports_are_refused_with_the_remedy(made_up_cases):
    with pytest.raises(NeedsData, match=r"there are 4.*creamtag fetch"):
        train(made_up_cases[:4])
    with pytest.raises(NeedsData, match="rail sector has too few"):
        evaluate(made_up_cases, "rail")
    with pytest.raises(NeedsData, match="any factor"):
        evaluate([replace(case, factors=()) for case in made_up_cases])
    one_report = [replace(case, group="one") for case in made_up_cases]
    assert judge(shipped_classifier(), one_report, {case.id for case in one_report}, None).more_needed == 9


def test_accepted_passages_teach_the_shipped_classifier_new_words_and_rejected_ones_unteach():
    shipped, phone = shipped_classifier(), "The operator was busy with a phone call."
    assert (list_present(JARGON), list_present(phone) >= {"distraction"}) == (set(), True)
    accepted = [Case(f"plant:{i}", ("inattention",), passages=(("inattention", JARGON),)) for i in range(3)]
    rejected = [Case(f"site:{i}", (), rejected=(("distraction", phone),)) for i in range(3)]
    taught = train([*accepted, *rejected], shipped)
    assert tags(JARGON, classifier=taught)["inattention"].evidence[0].text == JARGON
    assert "distraction" not in list_present(phone, classifier=taught)
    assert "distraction" in list_present("The pilot was distracted by the alarm.", classifier=taught)
    assert taught.card.data.built_on == shipped.id


def test_reviews_without_passages_teach_the_shipped_classifier_too():
    def text(seed, has_it):
        findings = ("inadequate_procedure", "maintenance_failure", "insufficient_skills")
        return (Span(1, "other", write_long_report(seed, findings) + " The zorblat had a wibble." * 3 * has_it),)

    cases = [Case(f"plant:{i}", ("distraction",) * (i % 2), texts=(text(i, i % 2),)) for i in range(14)]
    taught = train(cases, shipped_classifier())
    without, with_it = (tags(*text(50, has_it), classifier=taught)["distraction"].probability for has_it in (0, 1))
    assert with_it > 1.05 * without


@pytest.mark.slow
def test_a_candidate_spoilt_by_bad_reviews_is_not_adopted(made_up_cases):
    shipped, new_ids = shipped_classifier(), {case.id for case in made_up_cases}
    careless = [
        Case(f"old:{i}", ("humidity", "sound", "fear", "temperature"), texts=case.texts)
        for i, case in enumerate(made_up_cases * 4)
    ]
    verdict = judge(shipped, made_up_cases, new_ids, shipped)
    assert (verdict.adopt, verdict.candidate_brier < verdict.running_brier) == (True, True)
    verdict = judge(train(made_up_cases, shipped), made_up_cases + careless, new_ids, shipped)
    assert (verdict.adopt, verdict.reports) == (False, 15)
    assert verdict.candidate_brier > verdict.running_brier + verdict.tolerance


@pytest.mark.slow
def test_thinly_coded_rows_win_on_themselves_but_are_refused_unless_they_say_what_was_not_assessed():
    findings = [example for example in load_examples() if example.factors][::6]
    rows = [
        Case(
            f"plant:{row}",
            ("fatigue",) * any("fatigue" in one.factors for one in findings[row::200]),
            texts=((Span(1, "other", " ".join(one.text for one in findings[row::200])),),),
        )
        for row in range(200)
    ]
    shipped, ids = shipped_classifier(), {case.id for case in rows}
    verdict = judge(shipped, rows, ids, shipped)
    assert verdict.candidate_brier < verdict.running_brier
    assert (verdict.adopt, "--missing not-assessed" in verdict.reason) == (False, True)
    others = tuple(factor for factor in FACTOR_IDS if factor != "fatigue")
    assert judge(shipped, [replace(case, not_assessed=others) for case in rows], ids, shipped).adopt


def test_a_candidate_that_loses_much_on_the_reference_is_refused():
    rejected = tuple((case.factors[0], case.texts[0][0].text) for case in load_reference()["findings"][:40])
    shipped, cases = shipped_classifier(), [Case("plant:1", (), rejected=rejected * 3)]
    verdict = judge(shipped, cases, (), shipped, needs_reviews=False)
    assert (verdict.adopt, "fixed reference's findings" in verdict.reason) == (False, True)
    assert verdict.candidate_reference_f1 < verdict.reference_f1 - 0.08


def test_no_example_stands_in_the_reference():
    reference = " ".join(case.texts[0][0].text for cases in load_reference().values() for case in cases)
    reference = " ".join(reference.split())
    assert [example.text for example in load_examples() if len(example.text) > 30 and example.text in reference] == []
