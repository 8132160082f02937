import re
from collections import Counter

import pytest

from corpus.errors import InvalidInput
from corpus.factors import FACTOR_IDS, FACTOR_INDEX, FACTORS, find_factor


def test_there_are_53_factors_in_three_groups():
    assert Counter(factor.group for factor in FACTORS) == {"Man": 25, "Technology": 8, "Organisation": 20}
    assert len(set(FACTOR_IDS)) == len({factor.name for factor in FACTORS}) == 53


def test_ids_suit_every_network_format_and_each_factor_is_defined():
    for factor in FACTORS:
        assert re.fullmatch(r"[a-z]+(_[a-z]+)*", factor.id)
        assert factor.subgroup and factor.definition.endswith(".")


def test_a_factor_is_found_by_id():
    assert find_factor("other_ambient").name == "Other"
    assert (FACTOR_INDEX["wrong_time"], FACTOR_INDEX["irregular_working_hours"]) == (0, 52)


def test_an_unknown_id_gets_a_suggestion_if_one_is_near():
    with pytest.raises(InvalidInput, match=r"unknown factor 'Fatige'; did you mean 'fatigue'\?"):
        find_factor("Fatige")
    with pytest.raises(InvalidInput, match=r"unknown factor 'zzz'$"):
        find_factor("zzz")


STORED_ORDER = """
wrong_time wrong_type wrong_object wrong_place observation_missed false_observation wrong_identification
faulty_diagnosis wrong_reasoning decision_error delayed_interpretation incorrect_prediction inadequate_plan
priority_error memory_failure fear distraction fatigue performance_variability inattention physiological_stress
psychological_stress functional_impairment cognitive_style cognitive_bias equipment_failure software_fault
inadequate_procedure access_limitations ambiguous_information incomplete_information access_problems mislabelling
communication_failure missing_information maintenance_failure inadequate_quality_control management_problem
design_failure inadequate_task_allocation social_pressure insufficient_skills insufficient_knowledge temperature sound
humidity illumination other_ambient adverse_ambient_conditions excessive_demand inadequate_workplace_layout
inadequate_team_support irregular_working_hours
"""


def test_the_order_of_the_factors_never_changes():
    """Stores, exports and classifiers hold labels by position: another order would relabel every accident."""
    assert tuple(STORED_ORDER.split()) == FACTOR_IDS
