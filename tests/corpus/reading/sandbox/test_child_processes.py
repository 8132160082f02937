import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from corpus.errors import LimitExceeded, UnreadableReport
from corpus.limits import Limits
from corpus.reading.sandbox.child_processes import end_idle_children, run_in_child

TASKS = "tests.corpus.reading.sandbox.tasks"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="looks at processes through /proc")


def run(task, progress=None, **limits):
    return run_in_child(f"{TASKS}:{task}", {}, Limits(**limits), progress)


def ends_soon(process):
    for _ in range(200):
        try:
            if Path(f"/proc/{process}/stat").read_text().rpartition(") ")[2].startswith("Z"):
                return True
        except OSError:
            return True
        time.sleep(0.05)
    return False


def test_a_child_has_one_openmp_thread_and_outlives_the_thread_that_started_it():
    with pytest.raises(UnreadableReport):
        run("crash")
    with ThreadPoolExecutor(1) as pool:
        process, threads = pool.submit(run, "identify").result()
    assert process != os.getpid() and threads == "1"
    assert run("identify")[0] == process


@pytest.mark.parametrize(
    ("task", "limits", "error", "cause"),
    [
        ("stall", {"seconds": 1}, LimitExceeded, "more than 1 s.*CREAMTAG_MAX_SECONDS"),
        ("hoard", {"memory_mb": 150}, LimitExceeded, "more than 150 MB.*CREAMTAG_MAX_MEMORY_MB"),
        ("crash", {}, UnreadableReport, "may be damaged"),
        ("blunder", {}, RuntimeError, "KeyError: 'missing'"),
    ],
)
def test_a_failure_names_its_cause_and_the_next_request_is_served(task, limits, error, cause):
    with pytest.raises(error, match=cause):
        run(task, **limits)
    assert run("identify")


def test_what_a_child_kept_of_one_task_does_not_count_against_the_next():
    end_idle_children()
    process = run("keep_memory")
    assert run("identify")[0] == process
    assert run("identify", memory_mb=100)[0] != process


@on_linux
def test_an_idle_child_that_was_killed_is_replaced():
    process = run("identify")[0]
    os.kill(process, 9)
    assert ends_soon(process)
    assert run("identify")[0] != process


@on_linux
def test_an_error_in_the_progress_callback_ends_the_child():
    seen = []

    def cancel(process, share):
        seen.append(process)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run("stall", cancel)
    assert ends_soon(seen[0])


@on_linux
def test_a_child_and_its_forks_die_with_a_caller_that_is_killed():
    script = (
        "from corpus.limits import Limits; from corpus.reading.sandbox.child_processes import run_in_child;"
        f"run_in_child('{TASKS}:stall', {{}}, Limits(), lambda process, _: print(process, flush=True))"
    )
    with subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, cwd=Path(__file__).parents[4]
    ) as caller:
        processes = {int(caller.stdout.readline()) for _ in range(2)}
        caller.kill()
    assert len(processes) == 2 and all(map(ends_soon, processes))
