"""Every count on a page leads to exactly the accidents that it counts."""

import random
import re
from html import unescape
from urllib.parse import parse_qs, urlencode, urlsplit

import pytest

from service.accidents.listing import AccidentQuery, list_accidents
from tests.support import add_text, report_text

FACTORS = ("fatigue", "fear", "distraction", "design_failure")
# `late` shares its factor with a parent, and `night` with another parent.
NETWORK = """
id: shared
nodes:
  - {id: tired, factor: fatigue}
  - {id: night, factor: fatigue}
  - fear
  - {id: distraction, parents: [tired, night, fear]}
  - {id: late, factor: fear, parents: [fear, distraction]}
"""
LINK = re.compile(r'<a class="(?:count|plotted)" data-count="(\d+)"[^>]* href="([^"]+)"')


def build_history(app, client, folder, chance):
    """Gives each dataset version's reviewed accidents, as {id: (collection, sector, year, {factor: label})}."""
    client.post("/v1/networks", files={"file": ("shared.yaml", NETWORK)}).raise_for_status()
    add_text(app, folder, report_text(1))
    accidents, history = {}, {}
    for name in ("north", "south", "north"):
        lines = [",".join(("id", "sector", "year", *FACTORS))]
        for number in chance.sample(range(40), 25):
            sector, year = chance.choice(["rail", "marine", ""]), chance.choice([1999, 2000, 2009, 2010, ""])
            labels = {factor: chance.choice(["1", "1", "0", "0", "not assessed"]) for factor in FACTORS[:3]}
            labels["design_failure"] = chance.choice("01")
            lines.append(",".join(map(str, (number, sector, year, *labels.values()))))
            accidents[f"{name}:{number}"] = (name, sector, year, labels)
        answer = client.post("/v1/imports", files={"file": (f"{name}.csv", "\n".join(lines))}).raise_for_status()
        history[answer.json()["dataset_version"]] = dict(accidents)
    return history


def follow(app, address):
    fields = parse_qs(urlsplit(unescape(address)).query)
    repeated = ("collection", "factor", "absent", "assessed")
    query = AccidentQuery(limit=1000, **{name: v if name in repeated else v[0] for name, v in fields.items()})
    return {accident.id for accident in list_accidents(app, query).accidents}


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(2))
def test_a_tables_counts_lead_to_their_accidents_after_the_dataset_has_moved_on(app, client, tmp_path, seed):
    chance = random.Random(seed)
    history = build_history(app, client, tmp_path, chance)
    tables = {"distraction": ("fatigue", "fatigue", "fear", "distraction"), "late": ("fear", "distraction", "fear")}
    pages = []
    for version, accidents in history.items():
        for node, factors in tables.items():
            scope = {"collection": chance.choice([["north"], ["north", "reports"], ["south", "north"]])}
            scope |= chance.choice([{}, {"sector": "rail"}, {"year_from": 2000, "year_to": 2009}])
            query = urlencode(scope | {"node": node, "dataset_version": version}, doseq=True)
            cells = {
                key: "".join(labels[factor] for factor in factors)
                for key, (collection, sector, year, labels) in accidents.items()
                if collection in scope["collection"] and sector == scope.get("sector", sector)
                if "year_to" not in scope or year in (2000, 2009)
            }
            pages.append((client.get(f"/networks/shared?{query}").raise_for_status().text, cells, len(factors) - 1))
    client.patch("/v1/collections/north", json={"removed": True}).raise_for_status()

    for page, cells, parents in pages:
        rows = re.findall(r'<tr id="row-(\d+)"(.*?)</tr>', page, re.DOTALL)
        assert len(rows) == 2**parents
        for number, row in rows:
            given = f"{int(number) - 1:0{parents}b}"
            k, n = (
                {key for key, cell in cells.items() if cell in [given + end for end in ends]} for ends in ("1", "01")
            )
            found = [(int(count), follow(app, address)) for count, address in LINK.findall(row)]
            assert found == [(len(each), each) for each in (k, n, k) if each]  # the last is the chart's


@pytest.mark.slow
def test_each_other_count_leads_to_as_many(app, client, tmp_path):
    first, *_ = build_history(app, client, tmp_path, random.Random(2))
    links = set()
    for path in (
        *("/dataset", "/dataset?by=decade&matrix=all", "/dataset?by=collection"),
        "/dataset?compare=true&first_collection=north&second_collection=south&second_sector=rail",
        *("/factors/fatigue", f"/factors/fear?year_from=2005&dataset_version={first}"),
        f"/networks/shared?view=changes&since={first}&collection=north",
    ):
        found = LINK.findall(client.get(path).raise_for_status().text)
        assert len(found) > 10, path
        links.update(found)
    client.patch("/v1/collections/south", json={"removed": True}).raise_for_status()
    assert [(count, address) for count, address in links if len(follow(app, address)) != int(count)] == []
