"""Independent coding, its settlement, and what makes a review quicker, in the browser."""

import pytest
from playwright.sync_api import expect

from corpus.factors import FACTOR_IDS
from service.coding.codings import get_codings
from service.reports.catalogue import get_report, get_text
from service.reports.intake.files import EXAMPLE_REPORT, ReportFile
from service.reports.intake.uploads import UploadRequest, submit_report
from tests.api.web.steps import decide, open_review
from tests.support import add_text, counted, drain, report_text, review

pytestmark = pytest.mark.slow

MARKUP = "<b class=hostile>bold</b>"


def test_a_second_coder_sees_nobodys_labels_and_the_differences_are_settled(page, app, tmp_path):
    report = add_text(app, tmp_path, report_text(1))
    passages = [{"factor": "fear", "page": 1, "text": f"The first coder's passage {MARKUP}"}]
    notes = {"note": "The first coder's remark", "factor_notes": {"fear": "The first coder's note"}}
    review(app, report, ["fear", "sound"], "reviewer-1", independent=True, passages=passages, **notes)

    page.goto(f"/reports/{report}")
    page.get_by_label("Your name").fill(MARKUP)
    page.get_by_role("button", name="Start coding").click()
    expect(page.locator(".factor.current")).to_be_focused()
    assert page.locator(".factor").evaluate_all("all => all.map((each) => each.dataset.id)") == list(FACTOR_IDS)
    expect(page.locator(".chance, [data-suggested], .passage, .factor.present, #history, #words")).to_have_count(0)
    assert "first coder" not in page.content()
    for factor in ("sound", "humidity"):
        decide(page, factor)
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("link", name="Show the machine’s tags").click()
    expect(page.locator(".chance")).to_have_count(53)
    expect(page.locator(".factor.current")).to_be_focused()  # the page's script has noted that the tags were seen
    page.go_back()
    expect(page.locator("#factor-humidity")).to_contain_class("present")
    page.get_by_role("button", name="Save coding").click()
    expect(page.locator("#coding-start")).to_contain_text(f"reviewer-1, {MARKUP}")
    assert counted(app) == (238, 1)
    assert [coding.saw_machine for coding in get_codings(app, report).codings] == [False, True]

    page.get_by_role("link", name="side by side").click()
    expect(page.locator("#tally")).to_have_text("1 present · 2 to decide")
    expect(page.locator("#factor-fear .coding")).to_contain_text([f"passage {MARKUP}", "Absent"])
    expect(page.locator(".hostile")).to_have_count(0)
    decide(page, "fear")
    decide(page, "humidity", "Absent")
    page.get_by_label("Your name").fill("reviewer-3")
    page.get_by_role("button", name="Save settlement").click()
    expect(page.locator("#saved")).to_be_visible()
    [settled] = get_report(app, report).reviews
    assert (settled.reviewer, settled.factors, len(settled.passages)) == ("reviewer-3", ["fear", "sound"], 1)
    assert (settled.factor_notes, counted(app)) == (notes["factor_notes"], (239, 0))

    page.goto("/agreement")
    expect(page.locator("#people")).to_contain_text(f"{MARKUP} only")
    expect(page.locator("#people tbody tr").first).to_contain_text("Too rare to judge")


def test_text_is_selected_on_a_pdfs_page_and_the_review_is_cited_with_its_notes(page, app):
    report = submit_report(app, ReportFile("example.pdf", EXAMPLE_REPORT), UploadRequest(), "local").id
    drain(app)
    open_review(page, report)
    decide(page, "humidity", "Absent")
    decide(page, "sound")
    page.get_by_label("Page", exact=True).fill("2")
    page.get_by_label("Page", exact=True).press("Enter")
    words = page.locator(".word-layer[data-page='2'] span")
    words.nth(60).scroll_into_view_if_needed()
    for number, press in ((45, page.mouse.down), (70, page.mouse.up)):
        box = words.nth(number).bounding_box()
        page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=5)
        press()
    page.get_by_role("button", name="Add to Sound").click()
    page.keyboard.type("wThe alarm was loud")
    page.get_by_label("The factors that you leave undecided").select_option("not assessed")
    has_undecided = page.locator("#next-undecided").is_visible()
    page.get_by_role("button", name="Save review").click()
    if has_undecided:
        page.get_by_role("button", name="Save them as not assessed").click()
    expect(page.locator("#tally")).to_have_text("1 present · 51 not assessed")

    [stored] = get_report(app, report).reviews
    [passage] = stored.passages
    assert (passage.page, len(passage.text.split())) == (2, 26)
    assert f" {passage.text} " in " ".join(get_text(app, report).pages[1].text.split())
    assert stored.factor_notes == {"sound": "The alarm was loud"}
    expect(page.get_by_label("Note on Sound")).to_have_value("The alarm was loud")
    page.get_by_role("link", name="Print or cite").click()
    expect(page.locator(".citation blockquote")).to_have_text(f"“{passage.text}” p. 2")
    page.emulate_media(media="print")
    expect(page.get_by_role("navigation")).to_have_count(0)
