"""The networks, the dataset and the classifier, in the browser."""

from playwright.sync_api import expect

from models.networks.definition import load_builtin_networks
from models.networks.formats.registry import EXPORT_FORMATS
from service.training.classifiers import describe_classifier
from tests.api.web.steps import as_file
from tests.support import add_text, drain, import_csv, pull, report_text, review, table_csv

OWN_NETWORK = """
id: plant
title: <b class=hostile>Plant
nodes:
  - {id: fatigue, label: <b class=hostile>Tired}
"""


def test_the_graph_of_47_nodes_can_be_read_and_leads_to_the_tables(page, app):
    page.goto("/networks")
    page.get_by_role("link", name="General CREAM network").click()
    labels = page.locator("#graph .node span")
    expect(labels).to_have_count(47)
    assert labels.evaluate_all("all => all.filter((label) => label.scrollHeight > label.clientHeight + 1).length") == 0
    assert page.locator("#graph").evaluate("graph => graph.clientWidth / graph.viewBox.baseVal.width") > 0.9

    page.locator("[data-node=inadequate_plan]").click()
    network = load_builtin_networks()["general"]
    parents = network.by_id["inadequate_plan"].parents
    children = [node for node in network.nodes if "inadequate_plan" in node.parents]
    expect(page.locator("#table")).to_contain_text("Inadequate plan")
    expect(page.locator(".arc.near")).to_have_count(len(parents) + len(children))
    rows = next(node["rows"] for node in pull(app, "general")["nodes"] if node["id"] == "inadequate_plan")
    empty = [str(number) for number, row in enumerate(rows, start=1) if not row["n"]]
    expect(page.locator(".cpt tbody tr", has_text="Empty").locator("td:first-child")).to_have_text(empty)
    page.get_by_role("link", name="With accidents").click()
    expect(page.locator(".cpt tbody tr")).to_have_count(len(rows) - len(empty))


def test_evidence_moves_the_bars_and_the_other_tabs_follow_the_node(page):
    page.goto("/networks/fpso_model_1?view=query&node=task_2a")
    page.get_by_label("Probability of").select_option("task_5a")
    page.get_by_label("Add evidence").select_option("task_2a=true")
    page.get_by_role("button", name="Ask").click()
    line = page.locator("[data-state=true] tr").first
    expect(line).to_contain_text("[0.2568, 0.5926]")
    bar, axis = line.locator(".span").bounding_box(), line.locator(".plot").evaluate("e => e.getBoundingClientRect()")
    ends = [(x - axis["x"]) / axis["width"] for x in (bar["x"], bar["x"] + bar["width"])]
    assert [round(end, 2) for end in ends] == [0.26, 0.59]

    page.get_by_role("link", name="Gaps").click()
    expect(page.locator("#answer")).to_contain_text("[0.2568, 0.5926]")
    page.locator(".gap a").first.click()
    expect(page.locator("tr:target")).to_contain_text("Empty")
    page.get_by_role("link", name="Query").click()
    page.locator("#evidence a").click()
    expect(page.locator("#evidence")).to_have_count(0)
    page.get_by_role("link", name="Influences").click()
    expect(page.locator("#lead")).to_contain_text("lead")
    page.wait_for_load_state()
    page.get_by_label("What drives").select_option("consequence")
    expect(page.locator("select[name=state]")).to_have_value("fire")


def test_every_format_downloads_from_the_version_that_is_shown(page, app, tmp_path):
    page.goto("/networks/fatigue?view=download")
    add_text(app, tmp_path, report_text(1))
    for file in EXPORT_FORMATS.values():
        with page.expect_download() as download:
            page.get_by_role("link", name=file.title, exact=True).last.click()
        assert download.value.suggested_filename == f"fatigue-v0{file.suffix}"
        assert download.value.path().stat().st_size > 200


def test_a_network_of_ones_own_is_added_drawn_and_removed(page):
    page.goto("/networks")
    page.get_by_label("Network file").set_input_files(as_file("plant.yaml", OWN_NETWORK))
    page.get_by_role("button", name="Add the network").click()
    page.get_by_role("link", name="<b class=hostile>Plant").click()
    expect(page.locator("#graph .node")).to_have_text("<b class=hostile>Tired")
    expect(page.locator(".hostile")).to_have_count(0)
    page.go_back()
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Remove").click()
    expect(page.locator("a.name")).to_have_count(len(load_builtin_networks()))


def test_an_imported_table_gives_frequencies_by_sector_and_decade(page):
    table = {"a": (["fatigue"], 1995, "rail"), "b": ([], 1999, "rail"), "c": ([], 2004, "marine")}
    page.goto("/dataset")
    page.get_by_role("link", name="Import a table").click()
    page.get_by_label("Workbooks or CSV tables").set_input_files(as_file("plant.csv", table_csv(table)))
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("status")).to_contain_text("3 accidents would be added")
    page.get_by_label("Collection").fill("Night shift")
    expect(page.get_by_role("button", name="Import", exact=True)).to_have_count(0)
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_role("status")).to_contain_text("3 accidents added")
    page.get_by_role("link", name="See the collections").click()
    page.once("dialog", lambda dialog: dialog.accept())
    page.locator("#collections tr", has_text="night-shift").get_by_role("button", name="Remove").click()
    expect(page.locator("#frequencies")).to_have_count(0)
    page.get_by_role("button", name="Bring back").click()
    row = page.locator("#frequencies tr", has=page.get_by_role("rowheader", name="Fatigue"))
    expect(row.locator(".number, .cell")).to_have_text(["33%", "50", "0"])
    page.get_by_role("link", name="By decade").click()
    expect(page.locator("#frequencies th.upright")).to_have_text(["1990s *", "2000s *"])


def test_a_classifier_is_retrained_and_rolled_back(page, app, tmp_path):
    shipped = describe_classifier(app).id
    review(app, add_text(app, tmp_path, report_text(1)), ["fatigue"])
    page.goto("/classifier")
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="adopt regardless").click()
    expect(page.locator("#runs")).to_contain_text("Queued")
    drain(app)
    expect(page.locator(".lead")).to_contain_text("training run 1")
    page.wait_for_load_state()
    page.get_by_role("button", name="Roll back").click()
    expect(page.locator(".lead")).to_contain_text("ships with creamtag")
    assert describe_classifier(app).id == shipped


def test_no_page_is_wider_than_a_tablet(page, app, tmp_path):
    report = add_text(app, tmp_path, report_text(1), title="Long" * 70)
    import_csv(app, tmp_path, {"a": ["fatigue"]})
    page.set_viewport_size({"width": 768, "height": 1024})
    tabs = ("tables", "query", "influences", "gaps", "changes", "download")
    addresses = ["/", "/reports", "/queue", f"/reports/{report}", "/networks", "/dataset", "/classifier", "/worksheets"]
    addresses += ["/worksheets/edit?example=valve", *(f"/networks/general?node=fatigue&view={tab}" for tab in tabs)]
    addresses += ["/accidents", f"/accidents/report:{report}", "/factors/fatigue", "/dataset?compare=true"]
    for address in addresses:
        page.goto(address)
        assert page.evaluate("document.documentElement.scrollWidth") == 768, address
