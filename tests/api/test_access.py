import re

import pytest
from sqlalchemy import select

from service.app import App
from service.store.schema import TokenRecord
from service.tokens import create_token, revoke_token
from tests.serving import open_client
from tests.support import add_text, report_text, table_csv


def bearer(token):
    return {"Authorization": f"Bearer {token}"}


@pytest.fixture
def strict(app):
    """The API with small limits."""
    limited = App(app.settings.model_copy(update={"max_file_mb": 1, "max_queue": 1}))
    with open_client(limited) as client:
        yield client
    limited.store.close()


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 202),
        ({"Host": "127.0.0.1:8000", "Origin": "http://127.0.0.1:8000"}, 202),
        ({"Host": "[::1]:8000"}, 202),
        ({"Origin": "https://other.example"}, 403),
        ({"Origin": "http://localhost:3000"}, 403),
        ({"Origin": "null"}, 403),
        ({"Sec-Fetch-Site": "same-site", "Sec-Fetch-Dest": "document"}, 403),
        ({"Host": "other.example", "Origin": "http://other.example"}, 403),
        ({"Host": "localhost.other.example"}, 403),
    ],
)
def test_another_website_cannot_drive_an_open_service(client, headers, status):
    assert client.post("/v1/training-runs", headers=headers).status_code == status


def test_once_there_is_a_token_every_route_needs_one(app, client):
    create_token(app, "rail-team", "admin")
    paths = client.get("/openapi.json").json()["paths"]
    answers = {
        (method, path): client.request(method, re.sub(r"\{\w+\}", "1", path)).status_code
        for path in paths
        for method in paths[path]
    }
    assert {route for route, status in answers.items() if status != 401} == {("get", "/health")}


@pytest.mark.parametrize(("role", "allowed"), [("read", 2), ("contribute", 5), ("admin", 7)])
def test_each_role_may_do_more_than_the_one_before(app, client, tmp_path, role, allowed):
    report = f"/v1/reports/{add_text(app, tmp_path, report_text(1))}"
    client.headers.update(bearer(create_token(app, "rail-team", role)) | {"Host": "creamtag.example"})
    answers = [
        client.get("/v1/networks/fatigue/cpts"),
        client.post("/v1/classify", files={"file": report_text(2)}),
        client.post("/v1/reports", files={"file": report_text(2)}),
        client.put(f"{report}/review", json={"factors": []}),
        client.patch(report, json={"withdrawn": True}),
        client.post("/v1/imports", files={"file": table_csv({1: ["fear"]})}),
        client.post("/v1/training-runs"),
    ]
    assert [answer.is_success for answer in answers] == [True] * allowed + [False] * (7 - allowed)
    assert {answer.status_code for answer in answers[allowed:]} <= {403}
    if role != "read":
        assert answers[3].json()["reviews"][0]["reviewer"] == "rail-team"


def test_a_token_is_stored_hashed_and_revoking_the_last_opens_nothing(app, client):
    token = create_token(app, "rail-team", "read")
    with app.store.read() as session:
        assert token[-20:] not in str(session.execute(select(TokenRecord.__table__)).all())
    revoke_token(app, "rail-team")
    assert client.get("/v1/reports", headers=bearer(token)).status_code == 401
    assert client.get("/v1/reports").status_code == 401


def test_it_will_not_listen_beyond_loopback_without_a_token(creamtag):
    result = creamtag("serve", "--host", "0.0.0.0")
    assert (result.returncode, "creamtag token create" in result.stderr) == (1, True)


def test_a_large_body_is_refused_whether_or_not_it_declares_its_length(strict):
    declared = strict.post("/v1/reports", files={"file": bytes(2**21)})
    assert (declared.status_code, "CREAMTAG_MAX_FILE_MB" in declared.json()["detail"]) == (413, True)
    chunks = (b" " * 2**20 for _ in range(6))
    streamed = strict.put("/v1/reports/1/review", content=chunks, headers={"Content-Type": "application/json"})
    assert (streamed.status_code, streamed.headers["content-type"]) == (413, "application/problem+json")


def test_a_full_queue_says_when_to_come_back(strict):
    assert strict.post("/v1/reports", files={"file": report_text(1)}).status_code == 202
    answer = strict.post("/v1/reports", files={"file": report_text(2)})
    assert (answer.status_code, int(answer.headers["retry-after"]) > 0) == (429, True)
    assert strict.post("/v1/reports", files={"file": report_text(1)}).status_code == 200
