from playwright.sync_api import expect

from tests.support import add_text, report_text, review

TITLE = "<img src=x onerror=alert(1)> Port Alder"
TABLE = f"""id,title,year,sector,description,fatigue,irregular_working_hours,design_failure
a,{TITLE},1998,refining,A <b>relief</b> valve stuck at night.,1,1,0
b,Birchfield,2004,refining,The relief valve was too small.,0,1,1
c,Cedar Junction,2011,rail,A signal was hidden.,0,0,1
"""


def test_an_analyst_goes_from_a_search_and_from_counts_to_accidents(page, app, client, tmp_path):
    client.post("/v1/imports", files={"file": ("plant.csv", TABLE)}).raise_for_status()
    report = add_text(app, tmp_path, report_text(1))
    review(app, report, ["fatigue"])
    names = page.locator(".accidents a.name")

    page.goto("/")
    page.get_by_role("link", name="Accidents", exact=True).click()
    page.get_by_label("Words in a place").fill("relief valves")
    page.get_by_label("With the factor").select_option("fatigue")
    page.get_by_role("button", name="Search").click()
    expect(names).to_have_text([TITLE])
    expect(page.locator(".snippet")).to_contain_text("A <b>relief</b> valve stuck")
    expect(page.locator("mark")).to_have_text(["relief", "valve"])
    page.get_by_role("link", name="With Fatigue").click()
    expect(names).to_have_count(2)

    page.get_by_role("link", name=TITLE).click()
    expect(page.locator("h1")).to_have_text(TITLE)
    expect(page.locator(".chain .step")).to_have_text(["Irregular Working Hours", "Fatigue"])
    expect(page.locator("#similar")).to_contain_text("relief")
    page.locator("#factors").get_by_role("link", name="Fatigue").click()
    expect(page.locator("#frequency")).to_contain_text("2 of 4")
    page.locator("#by-sector a.plotted").first.click()
    expect(names).to_have_text([TITLE])

    page.goto("/networks/fatigue?node=fatigue&collection=plant")
    page.locator("#row-3").get_by_role("link", name="2", exact=True).click()
    expect(names).to_have_text([TITLE, "Birchfield"])

    page.goto("/dataset")
    page.get_by_title("Design Failure with Irregular Working Hours").get_by_role("link").click()
    expect(names).to_have_text(["Birchfield"])
    page.go_back()
    page.get_by_role("group", name="Second selection").get_by_label("Collection").select_option("reports")
    page.get_by_role("button", name="Compare").click()
    expect(page.locator("#sizes")).to_have_text("The first has 3 reviewed accidents, and the second 1.")

    page.goto(f"/reports/{report}")
    page.get_by_role("link", name="Similar accidents").click()
    expect(names.first).to_have_text(TITLE)
