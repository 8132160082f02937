"""`POST /v1/classify` with a text as JSON."""

import pytest

from service.tokens import create_token
from tests.support import report_text


def test_a_text_is_tagged_as_an_upload_of_it_is(client):
    text = report_text(1) + "\n\nThe café’s boiler ran at 90 °C."
    upload = client.post("/v1/classify", files={"file": ("text", text)}, data={"beta": 3, "sections": "findings"})
    in_body = client.post("/v1/classify", json={"text": text, "beta": 3, "sections": "findings"})
    in_url = client.post("/v1/classify?beta=3", json={"text": text, "sections": "findings"})
    assert upload.raise_for_status().json() == in_body.json() == in_url.json()
    assert client.get("/v1/reports").json()["total"] == 0


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [
        ("{}", 422, "text: field required"),
        ('{"txt": "The pump failed."}', 422, "txt: not a known field"),
        ('{"text": " \\n"}', 422, "text: it is empty"),
        ('{"text": ["The pump failed."]}', 422, "text: input should be a valid string"),
        ('{"text": "The pump \\udc80 failed."}', 422, "text: input should be a valid string"),
        ('{"text": "The pump failed.", "sections": "end"}', 422, "unknown section"),
        ('{"text": ', 422, "not JSON"),
        pytest.param('{"text": "' + "word " * 2**20 + '"}', 413, "larger than 4 MB", id="large"),
    ],
)
def test_a_bad_body_is_refused_with_its_cause(client, body, status, cause):
    response = client.post("/v1/classify", content=body, headers={"Content-Type": "Application/JSON; charset=utf-8"})
    assert (response.status_code, cause in response.json()["detail"]) == (status, True), response.text


def test_it_needs_the_role_read(app, client):
    token, body = create_token(app, "reader", "read"), {"text": report_text(1)}
    assert client.post("/v1/classify", json=body).status_code == 401
    assert client.post("/v1/classify", json=body, headers={"Authorization": f"Bearer {token}"}).status_code == 200


def test_openapi_lists_both_bodies(client):
    bodies = client.get("/openapi.json").json()["paths"]["/v1/classify"]["post"]["requestBody"]["content"]
    assert list(bodies) == ["multipart/form-data", "application/json"]
    assert bodies["application/json"]["schema"]["required"] == ["text"]
