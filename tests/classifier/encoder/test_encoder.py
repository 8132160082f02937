"""With the real model. It comes from the hub once, or from the folder that CREAMTAG_TEST_ENCODER names."""

import json
import os
import shutil
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import numpy as np
import pytest

from classifier.datasets.reference import load_reference
from classifier.encoder.files import MODEL, REPOSITORY, REVISION, TOKENIZER
from classifier.encoder.inference import CANDIDATES, Encoder, choose_candidates
from classifier.evaluation.research import score_test_sentences
from classifier.model import shipped_classifier
from classifier.tagging import Tagger
from corpus.errors import Unavailable
from service.app import App
from service.dataset.fetching import fetch_encoder
from service.settings import Settings
from tests.classifier.support import (
    NEGATED_FINDINGS,
    NO_EVIDENCE,
    TIRED,
    list_present,
    tag_text,
    tags,
    write_long_report,
)
from tests.support import free_port


@pytest.fixture(scope="session")
def model_folder(request):
    folder = os.environ.get("CREAMTAG_TEST_ENCODER") or request.config.cache.mkdir("encoder")
    try:
        return fetch_encoder(App(Settings(encoder=str(folder))), lambda *_: None)
    except Unavailable as error:
        pytest.skip(f"needs the encoder's base model: {error}")


@pytest.fixture(scope="session")
def encoder(model_folder):
    return Encoder(model_folder)


@pytest.fixture
def report(tmp_path):
    (tmp_path / "report.txt").write_text(TIRED)
    return tmp_path / "report.txt"


@pytest.fixture
def hub(model_folder, tmp_path, monkeypatch):
    """The real files on a loopback server."""
    shutil.copytree(model_folder, tmp_path / "hub" / REPOSITORY / "resolve" / REVISION)
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path / "hub")) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        monkeypatch.setenv("no_proxy", "*")
        monkeypatch.setenv("HF_ENDPOINT", f"http://127.0.0.1:{server.server_port}")
        yield
        server.shutdown()


@pytest.mark.slow
def test_it_reads_denials_and_findings_rightly_and_finds_nearly_every_clear_finding(encoder):
    assert [text for factor, text in NO_EVIDENCE if factor in list_present(text, encoder=encoder)] == []
    assert [text for factor, text in NEGATED_FINDINGS if factor not in list_present(text, encoder=encoder)] == []
    findings = load_reference()["findings"]
    assert sum(case.factors[0] in list_present(*case.texts[0], encoder=encoder) for case in findings) > 95


@pytest.mark.slow
def test_one_finding_is_read_again_among_many_sentences(encoder):
    fear = "The fitter was afraid of the flames and froze in panic."
    found = tags(write_long_report(1, ("fatigue",), parts=12), fear, encoder=encoder)["fear"]
    assert (found.present, found.evidence[0].text) == (True, fear)
    assert tag_text(TIRED + " \ud83d", encoder=encoder).reader == "svm+encoder"


@pytest.mark.slow
def test_a_sentences_score_does_not_depend_on_its_batch(encoder):
    np.testing.assert_allclose(
        encoder.score([TIRED * 9, "It leaked.", TIRED])[1], encoder.score(["It leaked."])[0], atol=1e-3
    )


def test_it_reaches_the_floor_on_the_test_sentences(encoder, real_data):
    assert score_test_sentences(Tagger(shipped_classifier(), encoder), real_data).micro_average_precision >= 0.70


def test_the_candidates_hold_each_factors_best_sentence():
    log_odds = np.random.default_rng(0).normal(np.linspace(-20, 0, 53), size=(4000, 53))
    chosen = choose_candidates(log_odds)
    assert set(log_odds.argmax(axis=0)) <= set(chosen)
    assert CANDIDATES < len(chosen) < 2 * CANDIDATES


@pytest.mark.slow
def test_it_is_used_once_fetched_and_a_damaged_file_is_fetched_again(creamtag, hub, home, report, monkeypatch):
    def classify():
        result = json.loads(creamtag("classify", report, "--json").stdout)
        return result["reader"], len(result["warnings"])

    assert classify() == ("svm", 0)
    folder = Path(json.loads(creamtag("fetch", "--only", "encoder", "--json").stdout)["encoder"])
    assert classify() == ("svm+encoder", 0)
    assert json.loads(creamtag("add", report, "--json").stdout)["reader"] == "svm+encoder"
    (folder / TOKENIZER).write_text("{}")
    assert classify() == ("svm", 1)
    creamtag("fetch", "--only", "encoder").check_returncode()
    assert (folder / TOKENIZER).stat().st_size > 100_000
    monkeypatch.setenv("CREAMTAG_ENCODER", "off")
    assert classify() == ("svm", 0)


@pytest.mark.parametrize("fault", ["cannot be read", "is damaged", "install creamtag[encoder]"])
def test_an_encoder_that_cannot_be_used_gives_one_warning_and_the_svms_result(
    creamtag, report, tmp_path, monkeypatch, fault
):
    plain = json.loads(creamtag("classify", report, "--json").stdout)
    monkeypatch.setenv("CREAMTAG_ENCODER", str(tmp_path))
    if fault == "is damaged":
        for name in (MODEL, TOKENIZER):
            (tmp_path / Path(name).name).write_text("cut short")
    elif fault.startswith("install"):
        monkeypatch.setitem(sys.modules, "onnxruntime", None)
    result = json.loads(creamtag("classify", report, "--json").stdout)
    (warning,) = result["warnings"]
    assert fault in warning
    assert result | {"warnings": []} == plain


def test_a_failed_download_leaves_nothing_and_does_not_stop_the_start(creamtag, home, monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.setenv("HF_ENDPOINT", f"http://127.0.0.1:{free_port()}")
    asked = creamtag("fetch", "--only", "encoder")
    assert (asked.returncode, "set CREAMTAG_ENCODER" in asked.stderr) == (1, True)
    automatic = creamtag("fetch", "--only", "encoder", "--auto")
    assert (automatic.returncode, len(automatic.stderr.splitlines())) == (0, 1)
    assert not (home / "encoder").exists()
    monkeypatch.setenv("CREAMTAG_AUTO_FETCH", "false")
    assert creamtag("fetch", "--only", "encoder", "--auto").stderr == ""
