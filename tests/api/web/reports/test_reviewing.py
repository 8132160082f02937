"""From an upload to a changed table, in the browser."""

import io
import re

import pytest
from PIL import Image
from playwright.sync_api import expect

from service.jobs.runner import run_next_job
from service.reports.catalogue import get_report
from service.reports.intake.files import EXAMPLE_REPORT, get_example_report_id
from tests.api.web.steps import as_file, decide, open_review, save, try_to_leave
from tests.corpus.reading.samples import ANALYSIS, pdf, photographed, picture
from tests.support import add_text, counted, drain, pull, report_text, review

FATIGUE = ["fatigue", "irregular_working_hours", "excessive_demand"]
HOSTILE = """<img src=x onerror=alert(1)>"'><b class=hostile>{{7*7}}"""


@pytest.fixture
def report(app, tmp_path):
    return add_text(app, tmp_path, report_text(1))


def test_a_pdf_is_uploaded_and_reviewed_and_its_row_of_the_table_changes(page, app):
    before = pull(app)["nodes"][-1]["rows"][3]
    page.goto("/")
    expect(page.locator("#mata-d")).to_contain_text("creamtag fetch")
    page.locator("#files").set_input_files(EXAMPLE_REPORT)
    expect(page.locator("#recent")).to_contain_text("Waiting")
    drain(app)
    expect(page.locator("#recent")).to_contain_text("To review")
    page.get_by_role("link", name="Naphtha release").click()

    expect(page.locator(".factor")).to_have_count(53)
    for factor in FATIGUE:
        decide(page, factor)
    page.get_by_label("Sector").select_option("refining")
    save(page)
    page.locator("#saved").get_by_role("link", name="fatigue").click()
    expect(page.locator("#citation")).to_contain_text("239 reviewed and 0 machine-tagged")
    page.goto("/networks/fatigue")
    expect(page.locator("#row-4")).to_contain_text(f"{before['k_reviewed'] + 1} of {before['n_reviewed'] + 1}")
    stored = get_report(app, get_example_report_id())
    assert (set(stored.present), stored.year, stored.sector) == (set(FATIGUE), 2021, "refining")

    page.get_by_role("button", name="Withdraw the example").click()
    expect(page.locator("#row-4")).to_contain_text(f"{before['k_reviewed']} of {before['n_reviewed']}")


def test_the_example_opens_and_a_click_on_a_passage_shows_it_on_its_page(page, app):
    page.goto("/")
    page.get_by_role("button", name="Try the example").click()
    expect(page.locator("#unread")).to_contain_text("Waiting")
    drain(app)
    expect(page.locator(".factor.current")).to_be_focused()
    passage = page.locator(".factor.open .passage").last
    passage.locator(".quote").click()
    expect(page.locator("#sheets")).to_have_attribute("aria-busy", "false")
    picture = page.get_by_role("img", name=f"Page {passage.get_attribute('data-page')}")
    expect(picture).to_be_visible()
    seen = Image.open(io.BytesIO(page.locator("#sheets").screenshot())).convert("RGB")
    assert sum(count for count, colour in seen.getcolors(2**24) if colour == (255, 232, 110)) > 500
    page.get_by_role("button", name="Text", exact=True).click()
    expect(page.locator("#text mark")).to_have_text(passage.get_attribute("data-text"))


def test_ocr_that_ends_during_a_review_changes_nothing_on_the_page_until_it_is_asked_to(page, app, tmp_path):
    page.goto("/")
    page.locator("#files").set_input_files(pdf(tmp_path / "a.pdf", [report_text(1), picture(photographed(ANALYSIS))]))
    expect(page.locator("#recent")).to_contain_text("Waiting")
    run_next_job(app)
    expect(page.locator("#recent")).to_contain_text("To review OCR to follow")
    page.locator("#recent .name").click()
    expect(page.locator("#ocr-pending")).to_contain_text("OCR has yet to read page 2")
    decide(page, "fear")
    shown = page.locator(".factor").all_inner_texts()

    drain(app)
    expect(page.locator("#ocr-pending")).to_be_hidden()
    assert page.locator(".factor").all_inner_texts() == shown
    page.get_by_role("button", name="Load it again").click()
    expect(page.locator(".notices")).to_contain_text("OCR read page 2")
    expect(page.locator("#restored")).to_be_visible()
    expect(page.locator("[data-id=fear] [data-present=true]")).to_have_attribute("aria-pressed", "true")


def test_a_review_needs_no_mouse(page, app, report):
    open_review(page, report)
    keys, current = page.keyboard, page.locator(".factor.current")

    def go_to(factor):
        ids = page.locator(".factor").evaluate_all("all => all.map((factor) => factor.dataset.id)")
        distance = ids.index(factor) - ids.index(current.get_attribute("data-id"))
        keys.type("j" * distance + "k" * -distance)

    while page.locator("#next-undecided").is_visible():
        keys.type("tn")
    quoted = page.locator(".factor:not(#factor-sound, #factor-humidity):has(.passage)").first
    rejected = (quoted.get_attribute("data-id"), quoted.locator(".passage").first.get_attribute("data-text"), False)
    go_to(rejected[0])
    keys.type("jkr")
    go_to("humidity")
    keys.type("y")
    go_to("temperature")
    keys.type("yz")
    go_to("sound")
    keys.type("/bore marks")
    keys.press("Enter")
    expect(page.locator(".hit")).to_be_focused()
    found = page.locator(".hit").get_attribute("data-text")
    keys.type("ae")
    keys.press("ControlOrMeta+a")
    for text, key in (("Yard fire", "Tab"), ("1998", "Tab"), ("ra", "Escape")):
        keys.type(text)
        keys.press(key)
    keys.type("cAny note")
    keys.press("ControlOrMeta+s")

    expect(page.locator("#saved")).to_be_visible()
    stored = get_report(app, report)
    assert (stored.title, stored.year, stored.sector) == ("Yard fire", 1998, "rail")
    assert (set(stored.present), stored.reviews[0].note) == ({"humidity", "sound"}, "Any note")
    passages = [(passage.factor, passage.text, passage.accepted) for passage in stored.reviews[0].passages]
    assert passages == [rejected, ("sound", found, True)]
    assert "bore the marks" in found


def test_words_selected_in_the_text_become_a_passage(page, app, report):
    open_review(page, report)
    decide(page, "sound")
    page.get_by_role("searchbox").fill("bore")
    page.locator(".hit .quote").click()
    expect(page.locator("#text mark")).to_contain_text("bore the marks")
    page.locator("#text mark").select_text()
    page.get_by_role("button", name="Add to Sound").click()
    save(page)
    expect(page.locator("#saved")).to_be_visible()
    expect(page.locator("#factor-sound .own")).to_contain_text("bore the marks")
    assert [passage.factor for passage in get_report(app, report).reviews[0].passages] == ["sound"]


def test_suggestions_are_never_saved_unasked(page, app, report):
    open_review(page, report)
    suggested = get_report(app, report).present
    page.keyboard.press("s")
    page.get_by_role("button", name="Go back and decide").click()
    expect(page.locator("#save")).to_be_enabled()
    assert counted(app) == (238, 1)
    page.keyboard.press("s")
    page.get_by_role("button", name="Save them as present").click()
    expect(page.locator("#saved")).to_be_visible()
    assert set(get_report(app, report).reviews[0].factors) == set(suggested)


def test_unsaved_work_warns_on_leaving_and_outlives_the_tab(page, app, report):
    open_review(page, report)
    decide(page, "sound")
    page.get_by_label("Title").fill("Half done")
    expect(page.locator("#state")).to_have_text("Unsaved changes")
    assert try_to_leave(page) == "beforeunload"
    page.close()

    page = page.context.new_page()
    open_review(page, report)
    expect(page.locator("#restored")).to_contain_text("is restored")
    expect(page.get_by_label("Title")).to_have_value("Half done")
    expect(page.locator("#factor-sound")).to_contain_class("present")
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Discard it").click()
    expect(page.locator("#state")).to_contain_text("To review")
    assert get_report(app, report).reviews == []


def test_a_review_saved_meanwhile_is_shown_before_it_is_replaced(page, app, report):
    open_review(page, report)
    decide(page, "sound")
    review(app, report, ["humidity"], by="night shift")
    save(page)
    expect(page.locator("#conflict .theirs")).to_have_text("Humidity")
    expect(page.locator("#conflict .yours")).to_have_text("Sound")
    page.get_by_role("button", name="Save mine over it").click()
    expect(page.locator("#saved")).to_be_visible()
    page.get_by_role("button", name="History").click()
    expect(page.locator("#history")).to_contain_text("Removed: Humidity")
    assert [each.factors for each in get_report(app, report).reviews] == [["humidity"], ["sound"]]


def test_a_duplicate_is_attached_and_its_accidents_factors_are_not_dropped_unasked(page, app, tmp_path, report):
    review(app, report, ["sound"])
    open_review(page, add_text(app, tmp_path, report_text(1) + " Reissued."))
    page.get_by_role("button", name="Attach to that accident").click()
    expect(page.locator("#factor-sound")).to_contain_text("The accident has it")
    expect(page.locator(".factor.current")).to_be_focused()
    page.keyboard.press("s")
    expect(page.locator("#undecided")).to_contain_text("Sound")
    assert counted(app) == (239, 0)


def test_a_dropped_file_that_is_no_report_says_why(page, app, refusals):
    page.goto("/")
    page.evaluate("""() => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([], "blank.pdf"));
        dataTransfer.items.add(new File(["Too short."], "note.txt"));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }""")
    expect(page.locator("#uploads .failure")).to_contain_text("empty")
    expect(page.locator("#recent")).to_contain_text("note.txt")
    drain(app)
    expect(page.locator("#recent .failure")).to_have_text(re.compile(r"\w+ \w+"))
    refusals.remove(422)


def test_markup_in_a_report_a_name_or_a_note_stays_text(page, app):
    text = report_text(1).replace("was ", f"was {HOSTILE} ")
    page.goto("/")
    page.locator("#files").set_input_files(as_file(f"{HOSTILE}.txt".replace('"', ""), text))
    expect(page.locator("#uploads")).to_contain_text("Added")
    drain(app)
    expect(page.locator("#recent")).to_contain_text("To review")

    def is_text(selector):
        expect(page.locator(selector).first).to_contain_text("'><b class=hostile>{{7*7}}")
        expect(page.locator(".hostile, [onerror]")).to_have_count(0)

    is_text("#uploads")
    is_text("#recent")
    page.get_by_role("link", name="Open", exact=True).click()
    report = page.locator("#review").get_attribute("data-report")
    decide(page, "sound")
    page.get_by_role("searchbox").fill("<img")
    is_text(".hit")
    page.locator(".hit [data-add]").first.click()
    is_text("#factor-sound .passages")
    is_text("#text")
    page.get_by_label("Title").fill(HOSTILE)
    page.get_by_label("Note on this review").fill(HOSTILE)
    save(page)
    expect(page.locator("#saved")).to_be_visible()
    is_text("#history blockquote")
    expect(page.get_by_label("Title")).to_have_value(HOSTILE)
    for address in ("/reports", "/worksheets", f"/worksheets/edit?method=sparh&report={report}"):
        page.goto(address)
        is_text("main")
