"""Every worked case of CREAM, SPAR-H and Petro-HRA."""

from collections import Counter
from itertools import product
from math import prod

import pytest

from models.worksheets.common.uncertainty import fit_beta_distribution
from models.worksheets.cream import basic as cream_basic
from models.worksheets.cream import cii as cream_cii
from models.worksheets.cream import conditions
from models.worksheets.methods import METHODS
from models.worksheets.sparh import assessment as sparh
from tests.models.worksheets.support import cases, near, run

CASES = cases("worksheets").values()


def each(*methods):
    return pytest.mark.parametrize("case", [pytest.param(c, id=c["id"]) for c in CASES if c["method"] in methods])


@each(*METHODS)
def test_worksheet(case):
    answer = run({"method": case["method"], **case["inputs"]})
    [result] = answer.get("events") or answer["tasks"]
    assert {field: result[field] for field in case["expected"]} == near(case["expected"], rel=1e-6)


@each("sparh_adjustment_formula")
def test_adjustment_formula(case):
    nominal, composite = case["inputs"]["nominal"], prod(case["inputs"]["multipliers"])
    found = {"raw": nominal * composite, "adjusted": sparh.adjust_hep(nominal, composite)}
    assert found == near(case["expected"], rel=1e-6)


@each("cni_beta")
def test_beta_distribution(case):
    assert fit_beta_distribution(case["inputs"]["mean"]).model_dump() == near(case["expected"], rel=1e-6)


@each("cream_basic_census")
def test_control_modes_of_every_rating(case):
    modes = Counter()
    for rows in product(*(levels.values() for levels in conditions.CPCS.values())):
        effects = {row["cpc"]: row["effect"] for row in rows}
        modes[
            cream_basic.find_control_mode(
                effects | cream_basic.find_adjustments(effects) if case["inputs"]["adjust"] else effects
            )
        ] += 1
    assert {"combinations": modes.total(), **modes} == case["expected"]


@each("cream_cii_census")
def test_index_bands(case):
    assert Counter(map(cream_cii.find_cii_mode, case["inputs"]["cii"])) == Counter(case["expected"])


def test_no_kind_of_case_is_left_out():
    others = {"sparh_adjustment_formula", "cni_beta", "cream_basic_census", "cream_cii_census"}
    assert {case["method"] for case in CASES} - set(METHODS) == others
