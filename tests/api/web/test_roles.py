"""With tokens on, the workbench asks for one and respects its role."""

from playwright.sync_api import expect

from service.reports.catalogue import get_report
from service.tokens import create_token, revoke_token
from tests.api.web.steps import decide, save, sign_in
from tests.support import add_text, report_text


def test_a_reader_signs_in_sees_everything_and_can_change_nothing(page, app, tmp_path, refusals):
    report, token = add_text(app, tmp_path, report_text(1)), create_token(app, "auditor", "read")
    page.goto(f"/reports/{report}")
    sign_in(page, "wrong")
    expect(page.get_by_role("alert")).to_contain_text("unknown or revoked")
    refusals.remove(403)
    sign_in(page, token)
    expect(page.locator(".factor.current")).to_be_focused()
    assert page.evaluate("document.cookie") == ""
    page.keyboard.type("ys")
    expect(page.locator(".factor.present, #save, [data-present]:enabled")).to_have_count(0)
    assert page.request.put(f"/v1/reports/{report}/review", data={"factors": []}).status == 403

    page.goto("/")
    expect(page.locator("main")).to_contain_text("Adding reports needs the role contribute")
    page.goto("/worksheets/edit?example=valve")
    expect(page.locator("#summary")).to_be_visible()
    page.get_by_role("button", name="Sign out").click()
    expect(page.get_by_label("Token")).to_be_visible()
    page.goto("/networks")
    expect(page.get_by_label("Token")).to_be_visible()


def test_a_contributor_reviews_by_name_and_loses_no_work_with_a_token(page, app, tmp_path, refusals):
    report, token = add_text(app, tmp_path, report_text(1)), create_token(app, "day shift", "contribute")
    page.goto("/classifier")
    sign_in(page, token)
    expect(page.get_by_role("button", name="Retrain", exact=True)).to_be_disabled()
    page.goto(f"/reports/{report}")
    expect(page.locator("#text")).to_contain_text("Narrative")
    decide(page, "sound")
    expect(page.locator("#sheets")).to_have_attribute("aria-busy", "false")
    revoke_token(app, "day shift")
    save(page)
    expect(page.locator("#trouble")).to_contain_text("Not saved. You are no longer signed in")
    refusals.remove(401)

    page.once("dialog", lambda dialog: dialog.accept())
    page.reload()
    sign_in(page, create_token(app, "day shift", "contribute"))
    expect(page.locator("#restored")).to_be_visible()
    save(page)
    expect(page.locator("#saved")).to_be_visible()
    assert [(each.reviewer, each.factors) for each in get_report(app, report).reviews] == [("day shift", ["sound"])]
