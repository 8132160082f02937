import subprocess
import sys

import pytest

from service.tokens import create_token
from tests.reliability.support import ROOT
from tests.support import report_text, serving

SECRET = "zyzzyva"


@pytest.mark.slow
def test_logs_hold_no_report_text_password_or_token(app, tmp_path):
    token, text = create_token(app, "rail-team", "admin"), report_text(1).replace("the ", f"the {SECRET} ", 5)
    with (tmp_path / "log").open("w") as log, serving(stdout=log, stderr=log) as service:
        assert service.get("/v1/reports", headers={"Authorization": f"Bearer {token}x"}).status_code == 401
        assert service.get("/v1/reports", params={"token": token}).status_code == 401
        service.headers["Authorization"] = f"Bearer {token}"
        form = {"title": SECRET, "password": SECRET, "wait": "true"}
        report = service.post("/v1/reports", files={"file": (f"{SECRET}.txt", text)}, data=form).json()["id"]
        assert service.post("/v1/reports", files={"file": f"{SECRET} " * 500}, data=form).status_code == 422
        review = {"factors": ["fatigue"], "note": SECRET, "passages": [{"factor": "fatigue", "text": SECRET}]}
        service.put(f"/v1/reports/{report}/review", json=review).raise_for_status()
        assert service.put(f"/v1/reports/{report}/review", json={"factors": [SECRET]}).status_code == 422
        assert service.get("/v1/reports", params={"search": SECRET}).json()["total"] >= 1
        service.get("/v1/reports/a%0A2030-01-01 INFO forged")
    logged = (tmp_path / "log").read_text()
    assert f"PUT /v1/reports/{report}/review 200" in logged
    assert "rail-team" in logged
    assert f"read {report}: done" in logged
    assert "the store is in" in logged and "the retraining schedule" in logged
    assert SECRET not in logged
    assert token not in logged
    assert "\n2030" not in logged


def test_a_fault_is_logged_with_its_place_and_without_its_message():
    script = """
import logging, sys
from service.logs import log_to_stderr
log_to_stderr()
def tag(word):
    try:
        {}[word]
    except KeyError as error:
        raise RuntimeError(f'the child failed:\\n  File "pdf.py", line 7, in read\\nValueError: {word}') from error
try:
    tag(sys.argv[1])
except RuntimeError:
    logging.exception("a fault")
"""
    logged = subprocess.run([sys.executable, "-c", script, SECRET], cwd=ROOT, capture_output=True, text=True).stderr
    for kept in ("KeyError", "RuntimeError", "line 7, in tag", 'File "pdf.py", line 7, in read'):
        assert kept in logged
    assert SECRET not in logged
