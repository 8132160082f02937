"""A spreadsheet of narratives, in the browser."""

import csv

import pytest
from playwright.sync_api import expect

from tests.api.web.steps import as_file
from tests.support import counted, drain

MARKUP = "<b class=hostile>bold</b>"
TABLE = f"""id;{MARKUP};What happened
1;{MARKUP};The driver was fatigued after little sleep, and he missed the signal at the junction.
2;North;
3;South;The written procedure for the pump was ambiguous and omitted a step for the operator.
"""


@pytest.mark.slow
def test_the_page_asks_for_the_text_column_and_tags_or_adds_each_row(page, app, refusals):
    page.goto("/")
    page.locator("#files").set_input_files(as_file("export.txt", TABLE))
    card = page.locator(".spreadsheet")
    expect(card.locator("tbody tr")).to_contain_text([MARKUP, "North", "South"])
    refusals.remove(422)
    expect(card.get_by_label("Text column")).to_have_value("What happened")
    expect(page.locator(".hostile")).to_have_count(0)

    with page.expect_download() as download:
        card.get_by_role("button", name="download CSV").click()
    with download.value.path().open(encoding="utf-8-sig") as file:
        assert [(row["id"], bool(row["classifier"])) for row in csv.DictReader(file)] == [
            ("1", True),
            ("2", False),
            ("3", True),
        ]
    expect(card.locator(".outcome")).to_contain_text("2 tagged and 1 refused")
    assert counted(app) == (238, 0)

    card.get_by_role("button", name="Add each row").click()
    expect(card.locator(".outcome")).to_contain_text("Tagged 0 of 2 rows")
    expect(card.locator(".remarks")).to_contain_text("export.txt, row 3: its text is empty")
    drain(app)
    expect(card.locator(".outcome")).to_have_text("2 added, 0 known already, 1 refused.")
    expect(page.locator("#recent")).to_contain_text("To review")
    assert counted(app) == (238, 2)
