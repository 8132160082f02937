import pytest

from tests.models.worksheets.support import refusal, run, table, warns, worked

CII = {"method": "cream_cii", "reduced": 1, "improved": 1}


def test_the_macondo_kick_by_three_methods():
    rows = table(run(worked("macondo-methods")), "Side by side")
    assert [[row[method] for row in rows] for method in ("SPAR-H", "Petro-HRA", "Extended CREAM")] == [
        pytest.approx([0.11, 0.422516, 0.614286], abs=1e-6),
        [1, 1, 1],
        pytest.approx([0.0018, 0.00036, 0.012]),
    ]


def test_single_results_share_a_row_and_unmatched_tasks_are_warned_of():
    pii = {"method": "cream_pii", "id": "other name", "pii_sum": 0, "nominal": 0.056}
    assert [row["ratio"] for row in run({"method": "comparison", "worksheets": [CII, pii]})["rows"]] == [
        pytest.approx(10)
    ]
    assert warns(run({"method": "comparison", "worksheets": [CII, worked("macondo-sparh")]}), "only one worksheet")


def test_a_fault_names_its_worksheet():
    assert refusal({"method": "comparison", "worksheets": [CII, {"method": "sparh"}]}).startswith("worksheets[2]: ")
    assert "cannot hold another" in refusal({"method": "comparison", "worksheets": [CII, worked("macondo-methods")]})
