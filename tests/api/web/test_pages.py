"""What the pages say, and the rules behind them. These need no browser."""

import re
from html import unescape
from itertools import product

import numpy as np
import pytest

from api.web.chart_scales import choose_scale
from api.web.networks.drawing import draw_network
from api.web.networks.views import VIEWS
from api.web.rendering import PageRoute, format_number, format_percent
from api.web.site import PAGE_ROUTERS
from corpus.factors import FACTOR_IDS
from models.networks.definition import BUILTIN_IDS, load_builtin_networks
from models.worksheets.methods import METHODS
from service.coding.review_queue import build_review_queue, estimate_filled_rows, find_empty_rows
from service.networks.counting import AccidentSelection, count_tables
from service.reports.catalogue import get_report
from service.reports.intake.files import EXAMPLE_REPORT, get_example_report_id
from service.reports.pages import search_report
from service.tokens import create_token
from tests.support import FINDINGS, add_text, drain, import_csv, report_text, review


def words(response):
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", response.text)).split())


@pytest.mark.parametrize("network", BUILTIN_IDS)
@pytest.mark.slow
def test_every_tab_of_a_network_opens(client, network):
    for view in VIEWS.keys() - ({"comparison"} if network == "fatigue" else set()):  # it has no task
        response = client.get(f"/networks/{network}", params={"view": view, "seconds": 0})
        assert response.status_code == 200, words(response)
        assert "conditional on a major accident" in words(response)


def test_bounds_that_are_not_exact_say_so(client):
    text = words(client.get("/networks/fpso_model_2?view=query&seconds=0"))
    assert re.search(r"\] outer", text)
    assert "Allow 30 seconds" in text


def test_a_query_gives_the_numbers_of_the_api(client):
    asked = {"node": "fatigue", "given": {"excessive_demand": "true"}, "confidence": 0.95}
    answer = client.post("/v1/networks/fatigue/query", json=asked).json()
    box = answer["confidence"]["states"]["true"]
    text = words(client.get("/networks/fatigue?view=query&given=excessive_demand=true&confidence=true"))
    point, interval = answer["states"]["true"]["lower"], f"[{box['lower']:.4g}, {box['upper']:.4g}]"
    assert f"true With the evidence {point:.4g} 95% confidence {interval}" in text


@pytest.mark.parametrize(
    ("address", "status", "cause"),
    [
        ("/networks/fatigue?sector=rail", 409, "creamtag fetch"),
        ("/networks/fatigue?dataset_version=7", 404, "no dataset version 7"),
        ("/networks/fatigue?year_from=2001&year_to=2000", 422, "first year is after the last"),
        ("/networks/fatigue?node=fatige", 422, "did you mean 'fatigue'"),
        ("/networks/fatigue?view=query&given=fatigue", 422, "has no state"),
        ("/networks/fatigue?view=gaps&given=<b>=true", 422, "no node '<b>'"),
        ("/networks/fatigue?view=changes&since=9", 422, "from 0 to 0"),
        ("/networks/fatigue?view=other", 422, "'tables'"),
        ("/networks/fpso_model_1?view=query&node=task_2a&given=subtask_6_1a=true&given=subtask_6_2c=false", 200, ""),
        ("/networks/fatige", 404, "did you mean 'fatigue'"),
        ("/reports/nothing", 404, "nothing"),
        ("/reports?year=soon", 422, "year"),
        ("/worksheets/edit?method=spar", 404, "sparh"),
        ("/worksheets?report=nothing", 404, "nothing"),
    ],
)
def test_a_question_without_an_answer_gets_a_page_with_the_cause(client, address, status, cause):
    response = client.get(address)
    assert (response.status_code, response.headers["content-type"]) == (status, "text/html; charset=utf-8")
    assert (cause or "the evidence cannot happen") in words(response)


@pytest.mark.parametrize("method", METHODS)
def test_every_template_shows_its_working(client, method):
    text = client.get(f"/v1/assessments/templates/{method}").text
    answer = client.post("/v1/assessments", content=text).json()
    working = words(client.post("/worksheets/working", content=text))
    assert all(
        part in working
        for part in (answer["summary"], *(each["title"].replace(" x ", " × ") for each in answer["tables"]))
    )


def test_with_tokens_on_no_page_opens_without_one(client, app):
    create_token(app, "auditor", "read")
    routes = [route for router in PAGE_ROUTERS for route in router.routes if not route.path.startswith("/sign-")]
    assert all(isinstance(route, PageRoute) for route in routes)
    for route in routes:
        response = client.request(*route.methods, re.sub(r"{\w+}", "1", route.path), follow_redirects=False)
        assert response.headers["location"].startswith("/sign-in?"), route.path


@pytest.mark.parametrize(
    "address", ["//elsewhere.invalid", "/\\elsewhere.invalid", "https://elsewhere.invalid", "/\t/x"]
)
def test_signing_in_never_leads_to_another_site(client, app, address):
    form = {"token": create_token(app, "auditor", "read"), "next": address}
    assert client.post("/sign-in", data=form, follow_redirects=False).headers["location"] == "/"


def test_reports_are_filtered_by_the_form_as_a_browser_sends_it(client, app, tmp_path):
    add_text(app, tmp_path, report_text(1), title="Crane fall", sector="marine")
    add_text(app, tmp_path, report_text(2), title="Signal passed", sector="rail")
    text = words(client.get("/reports?search=&status=&factor=&sector=rail&year="))
    assert ("Signal passed" in text, "Crane fall" in text) == (True, False)


def test_each_factor_says_what_its_probability_rests_on(client, app):
    client.post("/v1/reports", files={"file": EXAMPLE_REPORT.read_bytes()})
    drain(app)
    html = client.get(f"/reports/{get_example_report_id()}").text
    shown = dict(re.findall(r'id="factor-(\w+)".*?class="basis">(.*?)<', html, re.S))
    for tag in get_report(app, get_example_report_id()).factors:
        start = f"{len(tag.evidence)} passage" if tag.basis == "evidence" else tag.basis.replace("_", " ")
        assert shown[tag.id].startswith(start)


def test_a_search_wants_every_word_and_puts_findings_first(app, tmp_path):
    text = report_text(1).replace("Narrative", "Narrative\n\nThe gauge (PI-4) stuck. The gauges were old.")
    report = add_text(app, tmp_path, text + "\n\nNobody had tested the gauge that stuck.")

    def found(query):
        return [hit.text for hit in search_report(app, report, query).first]

    assert found("STUCK gauge") == ["Nobody had tested the gauge that stuck.", "The gauge (PI-4) stuck."]
    assert found('"gauges were"') == ["The gauges were old."]
    assert found("(PI-4") == ["The gauge (PI-4) stuck."]
    assert found('"') == found("auge") == []


def test_the_queue_has_what_waits_with_labelled_accidents_last(app, tmp_path):
    import_csv(app, tmp_path, {"known": ["fatigue"]})
    done = add_text(app, tmp_path, report_text(1))
    review(app, done, [])
    attached = add_text(app, tmp_path, report_text(2, FINDINGS), accident=done)
    new = add_text(app, tmp_path, report_text(3))
    entries = build_review_queue(app, 10).entries
    assert [(entry.report.id, entry.labelled) for entry in entries] == [(new, False), (attached, True)]
    assert entries[0].fills > entries[1].fills == 0


def test_a_sure_report_is_expected_to_fill_the_rows_that_its_review_does(app, tmp_path):
    def empty():
        return find_empty_rows(
            count_tables(app, network, AccidentSelection(rows="reviewed")) for network in BUILTIN_IDS
        )

    for number, present in enumerate(np.random.default_rng(0).random((3, len(FACTOR_IDS))) < 0.5):
        before = empty()
        import_csv(app, tmp_path, {f"a{number}": list(np.array(FACTOR_IDS)[present])})
        filled = sum(map(len, before.values())) - sum(map(len, empty().values()))
        assert estimate_filled_rows(present[None].astype(float), before) == pytest.approx([filled])
        assert filled > 0


@pytest.mark.parametrize("network", BUILTIN_IDS)
def test_no_arc_passes_behind_a_node(network):
    drawing = draw_network(load_builtin_networks()[network])
    runs = [tuple(map(int, run)) for arc in drawing.arcs for run in re.findall(r"(\d+) (-?\d+)h(\d+)", arc.path)]
    assert len(runs) >= len(drawing.arcs) > 0
    for (x, y, length), box in product(runs, drawing.boxes):
        assert 0 < y < drawing.height
        assert not (x < box.x < x + length and box.y <= y <= box.y + drawing.node_height)


@pytest.mark.parametrize("values", [[0], [1, 0.3], [0.021, 0.004], [1.5e-4, 3e-8, 0], [1 + 1e-15, 1e-7]])
def test_an_axis_holds_its_values_where_its_labels_say(values):
    scale = choose_scale(values)
    assert all(0 <= round(scale.share(value), 9) <= 1 for value in values)
    assert [scale.value(scale.share(value)) for value in values if value] == pytest.approx(list(filter(None, values)))


def test_no_probability_is_rounded_to_a_certainty():
    assert [format_percent(0.001), format_percent(0.999), format_number(0.999996), format_number(1.0)] == [
        "<1%",
        ">99%",
        "0.999996",
        "1",
    ]
