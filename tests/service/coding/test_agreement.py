import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.metrics import cohen_kappa_score

from corpus.errors import InvalidInput
from service.coding.agreement import AgreementRequest, measure_agreement
from service.coding.coefficients import compute_alpha, compute_kappa, compute_kappa_interval, count_coincidences
from service.reports.editing import ReportEdit, edit_report
from service.store.schema import CodingRecord, ReportRecord, encode_factor_mask
from tests.support import review

FIFTY = [(1, 1)] * 20 + [(1, 0)] * 5 + [(0, 1)] * 10 + [(0, 0)] * 15


def store_codings(app, labels):
    """Each coder's label for fatigue, by report; None is not assessed. The machine agrees with the first coder."""
    fatigue = encode_factor_mask(["fatigue"])
    with app.store.write() as session:
        for number, given_labels in enumerate(labels):
            report = ReportRecord(id=str(number), accident="", filename="", uploaded_by="", status="tagged", ocr=True)
            report.selection = {}
            report.codings = [
                CodingRecord(
                    reviewer=f"reviewer-{coder}",
                    factors=fatigue * bool(label),
                    not_assessed=fatigue * (label is None),
                    machine_factors=fatigue * given_labels[0],
                    **{"revision": 0, "passages": [], "factor_notes": {}, "note": "", "saw_machine": False},
                )
                for coder, label in enumerate(given_labels, 1)
            ]
            session.add(report)


def measure(app, *reviewers):
    return measure_agreement(app, AgreementRequest(reviewer=reviewers))


def factor_of(agreement, factor="fatigue"):
    return next(each for each in agreement.factors if each.id == factor)


def counts_of(factor):
    return factor.both, factor.only_first, factor.only_second, factor.neither


def test_twenty_five_ten_and_fifteen_give_a_kappa_of_two_fifths(app):
    store_codings(app, [*FIFTY, (1, None)])
    agreement = measure(app)
    fatigue = factor_of(agreement)
    assert (agreement.pairs, counts_of(fatigue), fatigue.not_assessed) == (51, (20, 5, 10, 15), 1)
    assert fatigue.kappa == pytest.approx(0.40)
    assert (fatigue.lower, fatigue.upper) == pytest.approx((0.14, 0.63), abs=0.02)
    assert agreement.stratified_alpha == pytest.approx(1 - 15 * 99 / (55 * 45))
    assert agreement.alpha_interval[0] < agreement.alpha < agreement.alpha_interval[1]
    assert (factor_of(agreement, "fear").kappa, factor_of(agreement, "fear").remark[:17]) == (None, "too rare to judge")
    assert counts_of(factor_of(measure(app, "reviewer-2", "reviewer-1"))) == (20, 10, 5, 15)
    assert factor_of(measure(app, "reviewer-1").machine).kappa == 1
    assert counts_of(factor_of(measure(app, "reviewer-2").machine)) == (20, 10, 5, 15)
    with pytest.raises(InvalidInput, match="did you mean 'reviewer-"):
        measure(app, "reviewer1")


def test_more_coders_on_the_same_reports_do_not_pass_for_more_reports(app):
    store_codings(app, [pair * 2 for pair in FIFTY])
    agreement = measure(app)
    fatigue = factor_of(agreement)
    assert (agreement.reports, agreement.pairs) == (50, 300)
    assert fatigue.upper - fatigue.lower > 0.4


def test_only_blind_codings_from_before_the_settlement_count(app, report_id):
    for by, factors, saw in (("reviewer-1", [], False), ("reviewer-1", ["fatigue"], False), ("reviewer-2", [], True)):
        review(app, report_id, factors, by, independent=True, saw_machine=saw)
    review(app, report_id, ["fatigue"])
    review(app, report_id, ["fatigue"], "reviewer-2", independent=True)
    agreement = measure(app)
    assert (counts_of(factor_of(agreement)), agreement.machine.pairs) == ((0, 1, 0, 0), 1)
    assert "machine's tags in view (1)" in agreement.warnings[-1]
    edit_report(app, report_id, ReportEdit(withdrawn=True))
    assert (measure(app).pairs, measure(app).alpha) == (0, None)


@given(st.lists(st.tuples(st.booleans(), st.booleans()), max_size=30))
@pytest.mark.slow
def test_kappa_is_scikit_learns_and_lies_in_its_interval(pairs):
    pairs = [*pairs, (True, True), (False, False)]
    counts = np.array([pairs.count((first, second)) for first in (True, False) for second in (True, False)], float)
    lower, upper = compute_kappa_interval(counts)
    assert compute_kappa(counts) == pytest.approx(cohen_kappa_score(*zip(*pairs, strict=True)))
    assert lower <= compute_kappa(counts) <= upper
    assert lower < upper


@given(st.lists(st.lists(st.booleans(), max_size=4), max_size=12))
def test_alpha_is_that_of_its_definition_with_any_number_of_labels_a_unit(units):
    units = [*units, [True, False]]
    pairable = [unit for unit in units if len(unit) > 1]
    values = [value for unit in pairable for value in unit]
    observed = sum(sum(a != b for a in unit for b in unit) / (len(unit) - 1) for unit in pairable)
    expected = sum(a != b for a in values for b in values) / (len(values) - 1)
    present, absent = (np.array([unit.count(label) for unit in units], float) for label in (True, False))
    found = compute_alpha(count_coincidences(present, absent).sum(axis=0, keepdims=True))
    assert found == pytest.approx(1 - observed / expected)
