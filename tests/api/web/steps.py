"""What a user does, in several tests."""

from playwright.sync_api import expect


def as_file(name, content):
    data = content.encode() if isinstance(content, str) else content
    return {"name": name, "mimeType": "application/octet-stream", "buffer": data}


def open_review(page, report_id):
    page.goto(f"/reports/{report_id}")
    expect(page.locator(".factor.current")).to_be_focused()


def decide(page, factor, answer="Present"):
    page.locator(".factor.current").wait_for()  # the page's script has started
    page.locator(f"#factor-{factor}").get_by_role("button", name=answer, exact=True).click()


def save(page):
    """Whatever else the classifier suggested is saved as absent."""
    has_undecided = page.locator("#next-undecided").is_visible()
    page.get_by_role("button", name="Save review").click()
    if has_undecided:
        page.get_by_role("button", name="Save them as absent").click()


def try_to_leave(page):
    """Close the tab, and stay when the browser asks. Gives the kind of its question."""
    with page.expect_event("dialog") as asked:
        page.close(run_before_unload=True)
    asked.value.dismiss()
    return asked.value.type


def sign_in(page, token):
    page.get_by_label("Token").fill(token)
    page.get_by_role("button", name="Sign in").click()
