"""The API keeps to its own schema, whatever it is sent, and the schema's page needs no network."""

import re
import subprocess
from pathlib import Path

import pytest
from jsonschema_rs import validate

from api.openapi_examples import RESPONSE_EXAMPLES
from tests.reliability.support import upload
from tests.serving import serving_in_thread
from tests.stores import DATABASE_URL
from tests.support import COMMAND, serving

CHECKS = (
    "not_a_server_error,status_code_conformance,content_type_conformance,"
    "response_headers_conformance,response_schema_conformance"
)

# The boundary values of every field are thousands of requests. CI sends them once, to the stricter database.
PHASES, EXAMPLES = ("examples,coverage,fuzzing", "15") if DATABASE_URL else ("examples,fuzzing", "8")

# Ids that exist, for most requests: random ones would get no further than 404.
CONFIG = """
[dictionaries.reports]
values = ["{report}"]
[dictionaries.networks]
values = ["fatigue", "fpso_model_2"]
[dictionaries.methods]
values = ["sparh", "bora"]

[parameters]
"path.method" = {{ dictionary = "methods", probability = 0.9 }}

[[operations]]
include-path-regex = "^/v1/reports/"
parameters = {{ "path.id" = {{ dictionary = "reports", probability = 0.9 }} }}

[[operations]]
include-path-regex = "^/v1/networks/"
parameters = {{ "path.id" = {{ dictionary = "networks", probability = 0.9 }} }}
"""


@pytest.mark.slow
def test_schemathesis_finds_no_fault(tmp_path):
    with (tmp_path / "log").open("w") as log, serving(stderr=log) as service:
        report = upload(service, 1, wait=True).json()["id"]
        (tmp_path / "schemathesis.toml").write_text(CONFIG.format(report=report))
        operations = sum(map(len, service.get("/openapi.json").json()["paths"].values()))
        result = subprocess.run(
            [
                *(Path(COMMAND).with_name("schemathesis"), "run", str(service.base_url.join("/openapi.json"))),
                *("--checks", CHECKS, "--phases", PHASES, "--max-examples", EXAMPLES, "--seed", "1"),
                *("--generation-database", "none", "--suppress-health-check", "all", "--no-shrink", "--no-color"),
                *("--request-timeout", "300"),  # with wait=true, an answer may follow several training runs
            ],
            cwd=tmp_path,
            capture_output=True,
            text=True,
        )
    assert result.returncode == 0, result.stdout
    assert re.search(rf"Tested: {operations}\b", result.stdout), result.stdout
    assert f"PUT /v1/reports/{report}/review 200" in (tmp_path / "log").read_text()


def test_the_example_answers_fit_their_types(client):
    components = client.get("/openapi.json").json()["components"]
    for name in RESPONSE_EXAMPLES:
        [example] = components["schemas"][name]["examples"]
        validate({"$ref": f"#/components/schemas/{name}", "components": components}, example)
        assert example.keys() == components["schemas"][name]["properties"].keys()


def test_the_api_page_works_and_asks_no_other_host(browser, app):
    from playwright.sync_api import expect

    with serving_in_thread(app) as address, browser.new_context() as context:
        elsewhere = []

        def keep_here(route):
            if route.request.url.startswith(f"{address}/"):
                route.continue_()
            else:
                elsewhere.append(route.request.url)
                route.abort()

        page = context.new_page()
        page.route("**/*", keep_here)
        page.goto(f"{address}/docs")
        page.locator('[data-path="/v1/factors"]').click()
        page.get_by_role("button", name="Try it out").click()
        page.get_by_role("button", name="Execute").click()
        expect(page.locator(".live-responses-table")).to_contain_text("fatigue", timeout=60_000)
    assert elsewhere == []
