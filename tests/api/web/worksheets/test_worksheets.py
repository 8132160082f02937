"""The worksheets' forms, in the browser."""

import pytest
from playwright.sync_api import expect

from models.worksheets.methods import METHODS
from models.yaml_input import load_mapping
from tests.api.web.steps import as_file, try_to_leave
from tests.models.worksheets.support import own_files, run
from tests.support import add_text, report_text, review

pytestmark = pytest.mark.slow
FILES = own_files()


def press(within, name):
    within.get_by_role("button", name=name, exact=True).first.click()


def download(page, button):
    with page.expect_download() as downloaded:
        press(page, button)
    return downloaded.value.path().read_text("utf-8")


def test_a_newcomer_rates_an_event_quotes_a_report_saves_and_prints(page, app, tmp_path):
    report = add_text(app, tmp_path, report_text(1))
    review(app, report, ["fatigue"], passages=[{"factor": "fatigue", "text": "Nobody had <b>slept."}])
    page.goto(f"/reports/{report}")
    press(page, "History")
    page.get_by_role("link", name="Start a worksheet").click()
    page.locator("[value=sparh]").click()
    expect(page.locator("#provisional")).to_contain_text("16 ratings are still open")
    press(page, "Report to sign")
    expect(page.locator("#trouble")).to_contain_text("needs a finished worksheet")

    press(page, "Remove Action")
    fitness = page.get_by_role("group", name="Fitness for duty")
    fitness.get_by_label("Degraded").check()
    expect(page.locator("#summary")).to_have_text("Provisional. Event 1: HEP 0.05")
    press(fitness, "Quote")
    press(page, "Rate the rest nominal")
    expect(page.locator("#summary")).to_have_text("Event 1: HEP 0.05")
    press(page, "Copy Event 1")
    press(page, "Move Event 2 up")
    expect(page.locator("#summary")).to_have_text("Event 2: HEP 0.05; Event 1: HEP 0.05")
    assert try_to_leave(page) == "beforeunload"

    press(page, "Save")
    expect(page.locator("#history")).to_have_text("No. 1, revision 1")
    assert "“Nobody had &lt;b&gt;slept.”" in download(page, "Report to sign")
    page.reload()
    page.get_by_text("Event 1", exact=True).first.click()
    expect(fitness.get_by_role("button", name="Quoted")).to_be_disabled()


def test_a_second_editor_is_told_of_the_first(page, refusals):
    page.request.post("/v1/saved-assessments", data=FILES["valve"])
    page.goto("/worksheets/edit?id=1")
    page.get_by_label("Operations per year").fill("2,8")
    expect(page.locator("#problem")).to_contain_text("write 2.8")
    page.get_by_label("Operations per year").fill("56")
    page.request.put("/v1/saved-assessments/1?revision=1", data=FILES["valve"].replace("hmi: D", "hmi: B"))
    press(page, "Save")
    expect(page.locator("#conflict")).to_contain_text("saved revision 2")
    refusals.remove(409)
    press(page, "Save mine as the next revision")
    expect(page.locator("#history")).to_have_text("No. 1, revision 3")
    page.goto("/worksheets")
    page.get_by_role("link", name="Revision 3").click()
    press(page, "Compare the ticked ones")
    expect(page.locator("#differences tbody tr")).to_have_text(
        ["valve › Operations per year2856", "Scores of the risk influencing factors › Human-machine interfaceBD"]
    )


def test_a_file_passes_through_its_form_with_nothing_lost(page):
    page.goto("/worksheets/edit")
    for name in ("rig-crews", "bora-causes", "macondo-methods"):
        page.locator("#file").set_input_files(as_file("own.yaml", FILES[name].encode("utf-16")))
        content = load_mapping(FILES[name].encode())
        expect(page.locator("#working")).to_contain_text(content["title"])
        while (folded := page.locator("#form details:not([open])")).count():
            folded.evaluate_all("all => all.forEach((fold) => (fold.open = true))")
        page.get_by_label("Author").first.fill("analyst-1")
        assert run(load_mapping(download(page, "Download").encode())) == run(content | {"author": "analyst-1"})

    press(page, "File")
    page.locator("#source").fill("method: sparh\nmood: low\n")
    press(page, "Form")
    expect(page.locator("#trouble")).to_contain_text("'mood' is not a known field")
    expect(page.locator("#source")).to_have_value("method: sparh\nmood: low\n")


def test_every_method_starts_with_a_result_or_with_what_is_missing(page):
    for method in METHODS:
        page.goto(f"/worksheets/edit?method={method}")
        expect(page.locator("#summary, #blanks")).to_be_visible()


def test_references_follow_a_renamed_task(page):
    page.goto("/worksheets/edit?example=macondo")
    page.locator("#form summary", has_text="Monitor rig").click()
    page.get_by_label("Id", exact=True).first.press_sequentially("2x")
    expect(page.locator("#working svg", has_text="Activate EDS")).to_contain_text("2x")
    page.get_by_role("group", name="Final tasks").get_by_label("2x").check()
    page.get_by_role("button", name="Copy t0").click()
    expect(page.locator("#working svg", has_text="Activate EDS")).to_contain_text("Task 8")
    expect(page.locator("#summary")).to_contain_text("0.6523")


def test_a_weight_set_enters_its_barriers(page):
    page.goto("/worksheets/edit?example=valve")
    press(page, "+ Add scenario")
    page.get_by_label("Weights from a case study").last.select_option("b2_case1")
    expect(page.locator("#blanks")).to_contain_text("Scenario 2 › Barriers › Leak test › Fault tree › E3")
