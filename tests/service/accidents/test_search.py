import json
from contextlib import closing

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from service.accidents.listing import AccidentQuery, list_accidents
from service.accidents.words import list_stems
from service.app import App
from service.dataset.imports import import_tables
from service.settings import load_settings
from service.store.backup import back_up, restore
from tests.support import add_text, report_text, review


def get_snippet(client, search):
    snippet = client.get("/v1/accidents", params={"search": search}).json()["accidents"][0]["snippet"]
    return snippet, "".join(f"[{each['text']}]" if each["marked"] else each["text"] for each in snippet["pieces"])


@pytest.mark.parametrize(
    "forms",
    [
        "valve Valves VALVE",
        "pipe piping piped pipes",
        "stop stopped stopping",
        "city cities",
        "fatigue fatigued",
        "pressurise pressurized",
        "vapour vapors",
        "control controlled",
        "fill filled",
        "São sao Sa\u0303o",
        "ﬁre fires",
    ],
)
def test_forms_of_a_word_share_a_stem(forms):
    assert len(set(list_stems(forms))) == 1


def test_other_words_do_not():
    words = "plan plane not note operator operation sit site bleed bled hour"
    assert len(set(list_stems(words))) == len(words.split())


def test_a_title_ranks_first_then_a_phrase_then_scattered_words(import_texts, find):
    import_texts()
    assert find("port alder") == ["plant:a", "plant:b", "plant:c"]
    assert find("port alder", limit=1, offset=1) == ["plant:b"]
    assert find('"Port Alder"') == find("“port alder”") == ["plant:a", "plant:b"]
    assert find("valve shift") == ["plant:b"]
    assert find("alder 2011") == find("plant:c") == ["plant:c"]
    assert find("sao damaso") == find("gasket vapor") == find("alert") == ["plant:d"]
    assert find('"refinery plant"') == []  # a phrase does not run from one text into the next


def test_filters_narrow_a_search(import_texts, find, client):
    import_texts()
    import_texts([("x", "Alder Creek", 2020, "rail", "", 1, 0)], "other.csv")
    assert find("alder", factor=["fatigue", "design_failure"]) == ["plant:a"]
    assert find("alder", absent="fatigue") == ["plant:b"]
    assert find("alder", sector="rail") == ["other:x", "plant:c"]
    assert find("alder", year_from=2000, year_to=2010) == ["plant:b"]
    assert find("alder", collection="other") == ["other:x"]
    assert client.get("/v1/accidents?search=alder&limit=1").json()["total"] == 4


def test_a_snippet_is_the_users_text_with_the_words_marked(import_texts, client):
    import_texts()
    assert get_snippet(client, "scripts gasket")[1] == (
        "The pump <[script]>alert(1)</[script]> & its seal/[gasket] let vapour out."
    )
    assert get_snippet(client, "damaso")[1] == "São [Dâmaso]"
    page = client.get("/accidents?search=alert").text
    assert "&lt;script&gt;<mark>alert</mark>(1)&lt;/script&gt;" in page


@pytest.mark.slow
def test_any_search_is_answered(import_texts, app):
    import_texts()
    syntax = st.sampled_from([*"\"'*:^()&|!\\%_-+{}<>\0¶½ \u0301", "AND", "NOT", "NEAR(", "title:", "valve", "ſ", "漢"])

    @settings(max_examples=60, suppress_health_check=list(HealthCheck))
    @given(st.lists(syntax | st.text(max_size=3), max_size=8).map("".join))
    def check(search):
        found = list_accidents(app, AccidentQuery(search=search))
        assert found.total == len(found.accidents) <= 4

    check()
    assert list_accidents(app, AccidentQuery(search="valve NOT")).total == 0
    assert "no letter or digit" in list_accidents(app, AccidentQuery(search="%")).warnings[-1]


def test_the_index_follows_every_change(import_texts, app, client, find, tmp_path):
    import_texts()
    report = add_text(app, tmp_path, report_text(1) + " A zeppelin passed overhead.")
    own, first = f"report:{report}", client.get("/v1/accidents").json()["dataset_version"]
    snippet, text = get_snippet(client, "zeppelins")
    assert (snippet["source"], snippet["report"], snippet["page"]) == ("report", report, 1)
    assert text.startswith("…") and text.endswith("A [zeppelin] passed overhead.")
    assert find("zeppelin", factor="fatigue") == [own] and find("zeppelin", factor="fatigue", rows="reviewed") == []

    review(app, report, ["design_failure"], factor_notes={"design_failure": "No quokka guard"})
    assert find("quokka") == [own] and find("zeppelin", factor="fatigue") == []
    assert find("zeppelin", factor="fatigue", dataset_version=first) == [own]
    review(app, report, ["fatigue"], "reviewer-2", independent=True, factor_notes={"fatigue": "Unsettled wombat"})
    client.patch(f"/v1/reports/{report}", json={"title": "Narwhal"}).raise_for_status()
    assert (find("narwhal"), find("wombat")) == ([own], [])

    for edit, expected in [({"accident": "plant:c"}, ["plant:c"]), ({"withdrawn": True}, []), ({"accident": None}, [])]:
        client.patch(f"/v1/reports/{report}", json=edit).raise_for_status()
        assert find("zeppelin") == expected
    assert find("zeppelin", dataset_version=first) == [own]

    import_texts([("c", "Cedar Junction", 2011, "rail", "A landslip.", 1, 0)])
    assert (find("landslip"), find("signal")) == (["plant:c"], [])
    for removed, expected in [(True, []), (False, ["plant:c"])]:
        client.patch("/v1/collections/plant", json={"removed": removed}).raise_for_status()
        assert find("landslip") == expected


def test_a_preview_leaves_nothing_in_the_index(client, find):
    table = {"file": ("t.csv", "id,title,fatigue\n1,Narwhal,1\n")}
    client.post("/v1/imports", files=table, data={"preview": True}).raise_for_status()
    assert find("narwhal") == []


def test_a_phrase_is_found_late_in_a_long_text(import_texts, find):
    import_texts([("a", "Long", "", "", "pump valve seal " * 7000 + "the shift handover", 1, 0)])
    assert (find('"shift handover"'), find('"handover shift"')) == (["plant:a"], [])


@pytest.mark.parametrize("servers", [False, True])
def test_a_restored_store_has_its_index(import_texts, app, new_store, tmp_path, servers):
    import_texts()
    review(app, add_text(app, tmp_path, report_text(1)), [], note="Seen at Port Alder")
    queries = [AccidentQuery(search="alder", dataset_version=2), AccidentQuery(factor=["fatigue"], dataset_version=2)]
    queries += [AccidentQuery(), AccidentQuery(search="seen")]

    def ask(app):
        return [sorted(list_accidents(app, query).accidents, key=lambda each: each.id) for query in queries]

    back_up(app, tmp_path / "backup")
    new_store(servers=servers)
    with closing(App(load_settings())) as restored:
        restore(restored, tmp_path / "backup")
        assert ask(restored) == ask(app)
        assert [len(each) for each in ask(restored)] == [4, 3, 5, 1]


def test_texas_city(real_data, app, creamtag):
    import_tables(app, [(path, path.name) for path in (real_data / "mata-d").glob("*.xlsx")])
    found = json.loads(creamtag("accidents", "--search", "Texas City", "--json").stdout)["accidents"]
    assert [each["id"] for each in found[:3]] == ["mata-d:24", "mata-d:45", "mata-d:164"]
    accident = json.loads(creamtag("accidents", "mata-d:24", "--json").stdout)
    assert all(factor["grounds"] for factor in accident["factors"])
