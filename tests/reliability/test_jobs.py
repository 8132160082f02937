"""Leases, retries, the schedule and the notifier."""

import threading
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest
from sqlalchemy import update

from corpus.errors import InvalidInput, Unavailable
from service.app import App
from service.jobs import notifier, runner
from service.jobs import queue as leases
from service.jobs.queue import claim_job, keep_lease
from service.jobs.runner import run_job, run_next_job
from service.jobs.schedule import RetrainingSchedule, parse_schedule
from service.reports.catalogue import get_report
from service.reports.intake import processing
from service.settings import load_settings
from service.store import clock
from service.store.clock import now
from service.store.schema import JobRecord, VersionRecord
from service.training.retraining import list_runs, start_run
from tests.reliability.support import age_leases, assert_tagged_once, jobs, queue
from tests.stores import REDIS_URL
from tests.support import drain


def set_jobs(app, **values):
    with app.store.write() as session:
        session.execute(update(JobRecord).values(values))


def test_a_worker_that_wakes_after_losing_its_lease_stores_nothing(app, tmp_path):
    report = queue(app, tmp_path, 1)
    sleeper = claim_job(app)
    age_leases(app)
    successor = claim_job(app)
    run_job(app, sleeper)
    assert get_report(app, report).status == "processing"
    run_job(app, successor)
    run_job(app, sleeper)
    assert_tagged_once(app, [report])


@pytest.mark.slow
def test_a_living_worker_keeps_a_lease_that_ran_out_while_the_store_was_held(app, tmp_path, monkeypatch):
    monkeypatch.setattr(leases, "HEARTBEAT_SECONDS", 0.05)
    monkeypatch.setattr(leases, "GRACE_SECONDS", 1)
    queue(app, tmp_path, 1)
    job = claim_job(app)
    set_jobs(app, leased_until=now())
    with ThreadPoolExecutor() as pool, keep_lease(app, job):
        with app.store.write():
            rival = pool.submit(claim_job, app)
            time.sleep(0.2)
        assert rival.result() is None
    assert [each.attempts for each in jobs(app)] == [1]


def test_each_job_goes_to_one_of_many_claimants(app, tmp_path):
    reports = [queue(app, tmp_path, seed) for seed in range(12)]

    def claim_all(_):
        own = App(app.settings)
        claimed = [job.subject for job in iter(lambda: claim_job(own), None)]
        own.store.close()
        return claimed

    with ThreadPoolExecutor(6) as pool:
        assert sorted(each for share in pool.map(claim_all, range(6)) for each in share) == sorted(reports)


def test_training_runs_take_turns(app):
    start_run(app, "local", force=False)
    assert claim_job(app)
    start_run(app, "local", force=False)
    assert claim_job(app) is None


def failing_with(error):
    def fail(*_):
        raise error

    return fail


def test_a_fault_in_creamtag_is_tried_three_times(app, tmp_path, monkeypatch):
    monkeypatch.setattr(processing, "load_tagger", failing_with(KeyError("a word of the report")))
    report, attempts = queue(app, tmp_path, 1), 0
    while run_next_job(app):
        attempts += 1
        age_leases(app)
    assert attempts == 3
    assert get_report(app, report).error.startswith("a fault in creamtag (KeyError)")


def test_a_fault_of_the_machine_costs_no_attempt_until_it_has_lasted(app, tmp_path, monkeypatch):
    monkeypatch.setattr(processing, "read_report", failing_with(Unavailable("the disk is full")))
    report = queue(app, tmp_path, 1)
    for _ in range(5):
        with pytest.raises(Unavailable):
            run_next_job(app)
        assert claim_job(app) is None
        age_leases(app)
    assert get_report(app, report).status == "queued"

    set_jobs(app, created_at=now() - runner.RETRY_PERIOD)
    while run_next_job(app):
        age_leases(app)
    assert get_report(app, report).error == "the disk is full"


def test_a_machine_whose_clock_is_wrong_follows_the_servers(app, tmp_path, monkeypatch):
    if app.store.is_sqlite:
        pytest.skip("one machine has one clock")
    queue(app, tmp_path, 1)
    assert claim_job(app)
    monkeypatch.setattr(clock, "_offset", timedelta(hours=1))
    assert claim_job(app) is None
    assert abs(now() - datetime.now(UTC)) < timedelta(minutes=1)


def test_of_many_workers_one_starts_the_scheduled_run(app, monkeypatch):
    monkeypatch.setenv("CREAMTAG_RETRAIN_SCHEDULE", "0 3 * * *")
    workers = [RetrainingSchedule(App(load_settings())) for _ in range(4)]
    with ThreadPoolExecutor() as pool:
        for days in (1, 2):
            for _ in range(2):
                list(pool.map(RetrainingSchedule.tick, workers, [now() + timedelta(days)] * 4))
                drain(app)
            assert [run.started_by for run in list_runs(app, 10)] == ["schedule"] * days
    for worker in workers:
        worker.app.store.close()


def test_runs_missed_while_switched_off_are_made_up_for_by_one(app):
    with app.store.write() as session:
        session.add(VersionRecord(id=1, reason="a change", created_at=now() - timedelta(days=40)))
    for _ in range(2):
        RetrainingSchedule(app).tick(now())
        drain(app)
    assert len(list_runs(app, 10)) == 1


@pytest.mark.parametrize(
    ("schedule", "days"),
    [
        ("0 3 * * 0", [6, 13]),
        ("0 3 * * 7", [6, 13]),
        ("0 3 * * sun", [6, 13]),
        ("@weekly", [6, 13]),
        ("@monthly", [1]),
        ("0 3 * Sep FRI-SAT", [4, 5, 11, 12]),
        ("0 3 * * 6-7", [5, 6, 12, 13]),
        ("0 3 * * 6-0", [5, 6, 12, 13]),
        ("0 23-3/2 30-2 * *", [1, 2]),
        ("0 3 * * */2", [1, 3, 5, 6, 8, 10, 12, 13]),
        ("0 3 1 * 0", [1, 6, 13]),  # either the day or the weekday
        ("0 3 */2 * 0", [13]),  # both, when one begins with a star
        ("0 3 29 2 *", []),
        ("off", []),
    ],
)
def test_a_schedule_means_what_it_does_to_cron(schedule, days):
    find_last_due = parse_schedule(schedule)
    moments = [datetime(2026, 9, day, 3, 0, tzinfo=UTC) for day in range(1, 15)]
    assert [each.day for each in moments if (due := find_last_due(each)) and due.date() == each.date()] == days


@pytest.mark.parametrize(
    "schedule",
    ["weekly", "@reboot", "0 3 * *", "0 0 3 * * 0", "61 3 * * 0", "*/0 * * * *", "0 3 31 2 *", "0 3 31 apr,jun *"],
)
def test_a_wrong_schedule_is_refused(schedule):
    with pytest.raises(InvalidInput, match="CREAMTAG_RETRAIN_SCHEDULE"):
        parse_schedule(schedule)


@pytest.mark.skipif(not REDIS_URL, reason="needs Redis: set CREAMTAG_TEST_REDIS_URL")
def test_redis_carries_notifications_to_another_process_and_unread_ones_do_not_pile_up(app, monkeypatch):
    from redis import Redis

    monkeypatch.setattr(notifier, "REDIS_KEY", uuid.uuid4().hex)  # other tests' workers share the server
    for _ in range(3 * notifier.MAX_NOTIFICATIONS):
        app.notifier.notify()
    with Redis.from_url(REDIS_URL) as redis:
        assert redis.llen(notifier.REDIS_KEY) == notifier.MAX_NOTIFICATIONS
        App(app.settings).notifier.wait(threading.Event())
        assert redis.llen(notifier.REDIS_KEY) == notifier.MAX_NOTIFICATIONS - 1


def test_a_wrong_redis_address_is_refused():
    with pytest.raises(InvalidInput, match="CREAMTAG_REDIS_URL"):
        notifier.JobNotifier("localhost:6379")
