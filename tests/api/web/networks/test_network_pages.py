"""Building a network in the form, bringing one, and the figures."""

import html
import re
from xml.etree.ElementTree import fromstring

import pytest
from playwright.sync_api import expect

from tests.api.web.steps import as_file, try_to_leave
from tests.support import import_csv

HUGIN = """net { }
node Tired { label = "<b class=hostile>Tired"; states = ("yes" "no"); }
node Slip { states = ("none" "some"); }
potential (Tired) { data = (0.5 0.501); }
potential (Slip | Tired) { data = ((0.75 0.25) (1 0)); }
"""


def read_words(svg):
    return " ".join(" ".join(fromstring(svg).itertext()).split())


@pytest.mark.parametrize(
    ("address", "figures", "shown"),
    [
        ("fatigue?box=3", {"graph", "table", "confidence-box"}, "3 of 5 reviewed accidents"),
        ("fatigue?view=query&given=excessive_demand=true&confidence=true", {"query"}, "given excessive_demand = true"),
        ("fatigue?view=influences", {"influences"}, "resamplings"),
        ("fatigue?view=what_if", {"tornado"}, "Observed as true"),
        ("fpso_model_2?view=gaps&node=subtask_3_3a", {"gaps"}, "Swing"),
        ("general?view=comparison&seconds=0", {"comparison"}, "Wrong object"),
        ("fatigue?view=validation&calibrate=fatigue", {"calibration"}, "the table of “Fatigue”"),
    ],
)
@pytest.mark.parametrize("estimator", ["counts", "logistic", "idm"])
@pytest.mark.slow
def test_every_figure_downloads_from_the_version_shown(app, client, tmp_path, address, figures, shown, estimator):
    page = client.get(f"/networks/{address}&estimator={estimator}").raise_for_status().text
    import_csv(app, tmp_path, {"1": ["fatigue"]})
    links = {name: html.unescape(link) for link, name in re.findall(r'href="([^"]+)" data-figure="(.+?)"', page)}
    texts = [read_words(client.get(link).raise_for_status().content) for link in links.values()]
    if (figures, estimator) == ({"gaps"}, "logistic"):
        assert not links and "hides the gaps" in page
    else:
        assert set(links) == figures and shown in " ".join(texts)
    for text in texts:
        assert "dataset version 0" in text and ("validation" in address or f"Estimator: {estimator}" in text)


def test_a_draft_is_counted_as_far_as_the_shipped_counts_allow_and_is_not_stored(client):
    nodes = [{"id": "humidity"}, {"id": "excessive_demand"}, {"id": "fatigue", "parents": ["excessive_demand"]}]
    part = client.post("/networks/_editor", json={"nodes": nodes}).text
    assert "2 rows: 0 empty, 0 thin" in part and part.count("Needs MATA-D’s rows") == 1
    assert client.get("/v1/networks/fatigue/cpts").json()["dataset_version"] == 0


@pytest.mark.slow
def test_a_network_is_built_in_the_form_with_a_prior_and_an_anchor(page, refusals):
    page.goto("/networks")
    page.get_by_role("link", name="Build a network").click()
    page.get_by_label("Title").fill("Night shift")
    for factor in ("irregular_working_hours", "excessive_demand", "fatigue"):
        page.get_by_label("Factor to add").select_option(factor)
        page.get_by_role("button", name="Add the factor").click()
    expect(page.locator("#graph .node")).to_have_count(3)
    page.get_by_role("checkbox", name="Irregular working hours").click()
    expect(page.locator("#coverage")).to_have_text("2 rows: 0 empty, 1 thin.")
    page.get_by_role("checkbox", name="Excessive demand").click()
    expect(page.locator("#coverage")).to_have_text("4 rows: 0 empty, 3 thin.")
    expect(page.locator(".arc")).to_have_count(2)

    page.get_by_text("Set a prior").click()
    prior = page.locator("#prior")
    prior.get_by_label("Only in the row").check()
    prior.get_by_label("Probability").fill("0.3")
    prior.get_by_label("Basis").fill("<b class=hostile>Rota study")
    page.get_by_role("button", name="Set the prior").click()
    expect(page.locator(".assumption")).to_contain_text("excessive_demand=false: 0.3")

    page.locator("#graph [data-node=excessive_demand]").click()
    expect(page.get_by_role("checkbox", name="Fatigue")).to_be_disabled()  # it would make a cycle
    page.get_by_text("Give its frequency at your site").click()
    page.get_by_label("Your figure").fill("0.2")
    page.locator("#anchor").get_by_label("Basis").fill(" ")
    page.get_by_role("button", name="Set the anchor").click()
    expect(page.locator("#trouble")).to_contain_text("basis")
    refusals.remove(422)
    page.locator("#anchor").get_by_label("Basis").fill("Logs")
    page.get_by_role("button", name="Set the anchor").click()
    expect(page.locator(".assumption")).to_contain_text("Site frequency")
    assert try_to_leave(page) == "beforeunload"

    page.get_by_role("button", name="Save the network").click()
    page.wait_for_url("**/networks/night-shift?*")
    page.locator("[data-node=fatigue]").click()
    expect(page.locator("#row-1")).to_contain_text("0.02174")
    expect(page.locator(".assumption")).to_contain_text("<b class=hostile>Rota study")
    expect(page.locator(".hostile")).to_have_count(0)

    page.get_by_role("link", name="Change it").click()
    page.locator("#graph [data-node=excessive_demand]").click()
    expect(page.locator("#chosen h2")).to_contain_text("Excessive demand")
    page.once("dialog", lambda dialog: dialog.accept())  # the row's prior goes with the parent
    page.get_by_role("button", name="Remove the node").click()
    expect(page.locator("#coverage")).to_have_text("2 rows: 0 empty, 1 thin.")


@pytest.mark.slow
def test_a_file_is_brought_and_a_node_is_linked_to_a_factor(page):
    page.goto("/networks")
    page.get_by_label("Network file").set_input_files(as_file("Shift.net", HUGIN))
    page.get_by_role("button", name="Add the network").click()
    expect(page.locator("#added")).to_contain_text("scaled to sum to 1 in Tired")
    page.get_by_role("link", name="shift", exact=True).click()
    page.get_by_role("link", name="Change it").click()
    page.locator("#graph [data-node=Tired]").click()
    expect(page.get_by_label("Present means")).to_have_value("yes")
    page.get_by_label("Linked factor").select_option("fatigue")
    page.get_by_role("button", name="Link").click()
    expect(page.locator("#coverage")).to_contain_text("1 row")
    expect(page.locator(".hostile")).to_have_count(0)
    page.get_by_role("button", name="Save the network").click()
    expect(page.locator("#row-1")).to_contain_text("7 of 238")
    page.goto("/networks/shift?view=query&node=Slip")
    expect(page.locator("[data-state=some]")).to_contain_text(f"{0.25 * 7 / 238:.4g}")


@pytest.mark.slow
def test_the_graph_zooms_and_the_estimator_carries_over_to_the_figures(page):
    page.goto("/networks/general?node=faulty_diagnosis")
    width = page.locator("#graph").bounding_box()["width"]
    page.get_by_role("button", name="Zoom in").click()
    assert page.locator("#graph").bounding_box()["width"] == pytest.approx(1.25 * width, abs=1)
    page.get_by_role("link", name="Only this node’s ancestors").click()
    expect(page.locator("#graph .node")).to_have_count(5)

    page.get_by_role("link", name="Validation").click()
    expect(page.locator("#recommendation")).to_contain_text("Use logistic")
    expect(page.locator("#calibration circle").first).to_be_visible()
    page.get_by_role("link", name="See its tables").click()
    expect(page.locator("#odds-ratios tbody tr")).to_have_count(2)
    page.locator("#row-3").get_by_title("Draw its confidence box").click()
    expect(page.locator("#confidence-box")).to_contain_text("4 of 9 reviewed accidents")
    page.get_by_role("link", name="Compare with CREAM").click()
    expect(page.locator("#comparison circle")).to_have_count(24)
    page.get_by_role("link", name="What if").click()
    expect(page.locator("#tornado svg")).to_contain_text("Cognitive bias")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download as SVG").click()
    assert download.value.suggested_filename == "general-v0-logistic-tornado.svg"
    assert "How far “Faulty diagnosis” moves" in read_words(download.value.path().read_bytes())
