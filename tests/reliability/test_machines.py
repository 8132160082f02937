"""Several processes on one store. On PostgreSQL and Redis each has a home of its own, like a machine."""

import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest

from tests.reliability.support import (
    CPTS,
    age_leases,
    assert_tagged_once,
    children,
    is_running,
    on_linux,
    stall,
    started,
    status,
    upload,
)
from tests.support import eventually, report_text, serving


def machine(app, folder):
    return os.environ | ({"CREAMTAG_HOME": str(folder)} if app.settings.database_url else {})


@on_linux
@pytest.mark.slow
def test_two_workers_share_the_work_and_the_classifier_and_one_is_killed(app, tmp_path):
    with ExitStack() as stack:
        doomed = stack.enter_context(started("worker", env=machine(app, tmp_path / "a")))
        north, south = (stack.enter_context(serving("--no-worker", env=machine(app, tmp_path / n))) for n in "ns")
        reports = [upload(north, 0, wait=True).json()["id"]]
        reader = stall(doomed.pid)
        reports.append(upload(north, 1).json()["id"])
        eventually(lambda: status(south, reports[1]) == "processing")

        survivor = stack.enter_context(started("worker", env=machine(app, tmp_path / "b")))
        reports += [upload((north, south)[seed % 2], seed, wait=True).json()["id"] for seed in range(2, 6)]
        health = south.get("/health").json()
        assert health == {"status": "ok", "database": "ok", "workers": 2, "stuck_workers": 0, "jobs": 1}
        doomed.kill()
        doomed.wait()
        age_leases(app)
        eventually(lambda: status(south, reports[1]) == "tagged")
        assert not is_running(reader)
        assert_tagged_once(app, reports)

        south.put(f"/v1/reports/{reports[0]}/review", json={"factors": ["fatigue"]}).raise_for_status()
        run = north.post("/v1/training-runs", params={"force": True, "wait": True}).json()
        assert run["status"] == "adopted"
        for service in (north, south):
            tagged = service.post("/v1/classify", files={"file": ("new.txt", report_text(9))}).json()
            assert tagged["classifier"] == run["classifier"]
        eventually(lambda: not north.get("/health").json()["jobs"])
        assert south.get(f"/v1/reports/{reports[1]}").json()["classifier"] == run["classifier"]
        assert north.get(CPTS).content == south.get(CPTS).content

        readers = children(survivor.pid)
        survivor.terminate()
        assert survivor.wait(60) == 0
        assert not any(map(is_running, readers))
    if app.settings.database_url and app.settings.redis_url:
        assert not any((tmp_path / name).exists() for name in "abns")


@pytest.mark.slow
def test_uploads_reviews_and_pulls_at_once(app, client):
    with serving() as service, started("worker"), ThreadPoolExecutor(12) as pool:

        def contribute(seed):
            report = upload(service, seed, wait=True).raise_for_status().json()["id"]
            if seed % 3:
                return report, None
            review = {"factors": ["fatigue"], "revision": 0}
            return report, service.put(f"/v1/reports/{report}/review", json=review).status_code

        def pull():
            seen = []
            while not all(each.done() for each in contributions):
                seen.append(service.get(CPTS).raise_for_status().json())
            return seen

        # Until both workers have started, the pulls would only take the processor from them.
        eventually(lambda: service.get("/health").json()["workers"] == 2)
        contributions = [pool.submit(contribute, seed) for seed in range(15) for _ in range(2)]
        with ThreadPoolExecutor(2) as pullers:
            pulls = [tables for share in [pullers.submit(pull) for _ in range(2)] for tables in share.result()]
        outcomes = [each.result() for each in contributions]

    reports = {report for report, _ in outcomes}
    assert len(reports) == 15
    assert_tagged_once(app, reports)
    for reviewed in {report for report, answer in outcomes if answer}:
        assert sorted(answer for report, answer in outcomes if report == reviewed) == [200, 409]

    # Each table is exactly that of the version it names, as another process counts it afresh.
    versions = {tables["dataset_version"] for tables in pulls}
    assert len(versions) > 1
    afresh = {version: client.get(CPTS, params={"dataset_version": version}).json() for version in versions}
    for tables in pulls:
        assert tables == afresh[tables["dataset_version"]]
