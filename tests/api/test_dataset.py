"""Imports, collections and the export, by command and by route."""

import json

from tests.corpus.tables.samples import CROSSWALK

CODED = b"id,year,codes\n1,2019,H1; H2\n2,2020,Other\n"


def test_a_command_prints_what_its_route_answers(creamtag, client, tmp_path):
    (tmp_path / "tables").mkdir()
    table, crosswalk = tmp_path / "tables" / "plant.csv", tmp_path / "tables" / "codes.csv"
    table.write_bytes(CODED)
    crosswalk.write_bytes(CROSSWALK)
    options = ("--crosswalk", crosswalk, "--missing", "not-assessed", "--collection", "site")
    answer = client.post(
        "/v1/imports",
        files={"file": ("plant.csv", CODED), "crosswalk": ("codes.csv", CROSSWALK)},
        data={"missing": "not-assessed", "collection": "site", "preview": True},
    ).json()
    assert json.loads(creamtag("import", table.parent, *options, "--preview", "--json").stdout) == answer
    shown = creamtag("import", table, *options, "--preview").stdout
    assert all(
        words in shown for words in ("a list of codes", "New: site:1, site:2", "design_failure", "Nothing was stored")
    )
    misspelt = client.post("/v1/imports", files={"file": ("plant.csv", b"id,fear\n1,1\n")}, data={"preveiw": True})
    assert "did you mean 'preview'" in misspelt.json()["detail"]
    assert client.get("/v1/dataset/versions").json() == []

    assert "2 accidents added" in creamtag("import", table, *options).stdout
    assert json.loads(creamtag("collection", "list", "--json").stdout) == client.get("/v1/collections").json()
    exported = client.get("/v1/dataset?collection=site&collection=reports&year_from=2020").content
    assert creamtag("export", "--collection", "site", "--year-from", 2020).stdout == exported.decode()
    assert exported.count(b"site:") == 1


def test_the_page_shows_a_table_as_text_and_names_its_own_controls(client):
    table = {"file": ("<b>plant.csv", b"id,fear,# <i>cost\n<u>1,1,2\n")}
    page = client.post("/dataset/import", files=table, data={"preview": True}).text
    assert "import with the choice “Not assessed”" in page
    assert not any(tag in page for tag in ("<b>", "<i>", "<u>"))


def test_a_collection_is_removed_and_brought_back(creamtag, client):
    def count():
        return client.get("/v1/networks/fatigue/cpts").json()["accidents"]["reviewed"]

    client.post("/v1/imports", files={"file": ("plant.csv", b"id,fear\n1,1\n")}).raise_for_status()
    assert "plant: removed" in creamtag("collection", "remove", "plant").stdout
    assert count() == 238
    assert client.patch("/v1/collections/plant", json={"removed": False}).json()["dataset_version"] == 3
    assert "version 3" in creamtag("collection", "bring-back", "plant").stdout
    assert count() == 239
    creamtag("collection", "edit", "plant", "--no-training")
    assert "kept out of training" in creamtag("collection", "list").stdout
    assert client.patch("/v1/collections/plnt", json={"removed": True}).status_code == 404
