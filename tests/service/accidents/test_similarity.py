import json
from math import log

import pytest

from tests.support import add_text, import_csv, report_text


def test_a_rare_factor_weighs_more_than_a_common_one(app, client, tmp_path):
    common = {f"c{number}": ["design_failure"] for number in range(6)}
    import_csv(app, tmp_path, common | {"x": ["design_failure", "fear"], "rare": ["fear"], "unlike": ["sound"]})
    found = client.get("/v1/accidents?similar_to=plant:x").json()
    first, second = found["accidents"][:2]
    assert (found["total"], first["id"], first["similarity"]["shared_factors"]) == (7, "plant:rare", ["fear"])
    rare, usual = log(11 / 3), log(11 / 8)
    assert first["similarity"]["by_factors"] == pytest.approx(rare / (rare + usual), abs=1e-4)
    assert second["similarity"]["by_factors"] == pytest.approx(usual / (rare + usual), abs=1e-4)


def test_a_factor_that_was_not_assessed_is_no_difference(app, client, tmp_path):
    import_csv(app, tmp_path, {"x": ["fatigue", "fear"], "y": []})
    client.post("/v1/imports", files={"file": ("t.csv", "id,fatigue\n1,1\n")}, data={"missing": "not-assessed"})
    [found] = client.get("/v1/accidents?similar_to=plant:x").json()["accidents"]
    assert found["similarity"]["by_factors"] == 1


@pytest.mark.slow
def test_a_fresh_report_finds_accidents_by_its_words(import_texts, app, client, creamtag, find, tmp_path):
    import_texts()
    text = report_text(1, ()) + " The gasket failed and vapour escaped. The gasket was old." * 3
    answer = client.post("/v1/similar-accidents", files={"file": ("fresh.txt", text)}).json()
    [like] = [each["similarity"] for each in answer["accidents"] if each["id"] == "plant:d"]
    assert {"gasket", "vapour"} <= set(like["shared_words"]) and "machine's tags" in answer["warnings"][-1]
    assert like["by_text"] == max(each["similarity"]["by_text"] for each in answer["accidents"])
    (tmp_path / "fresh.txt").write_text(text)
    assert json.loads(creamtag("accidents", "--similar-to-file", tmp_path / "fresh.txt", "--json").stdout) == answer
    assert client.get("/v1/reports").json()["total"] == 0

    report = add_text(app, tmp_path, text)
    assert "plant:d" in find(similar_to=report) and f"report:{report}" not in find(similar_to=report)
    assert find(similar_to=report, only="no-year") == ["plant:d"]
    assert "gasket" in creamtag("accidents", "--similar-to", report).stdout
