import threading

import anyio
from anyio.from_thread import start_blocking_portal

from api.routes import common


def test_short_work_takes_turns_and_long_work_blocks_no_other(monkeypatch):
    events, may_end = [], threading.Event()

    def long_work():
        events.append("began")
        assert may_end.wait(60)
        events.append("ended")

    async def start_both(other):
        async with anyio.create_task_group() as group:
            group.start_soon(common.run_in_turn, long_work)
            group.start_soon(common.run_in_turn, other)

    def run_both(other):
        # In a thread of its own, since the browser's event loop may be running in this one.
        with start_blocking_portal() as portal:
            portal.call(start_both, other)

    monkeypatch.setattr(common, "MAX_TURN_WAIT_SECONDS", 0.01)
    run_both(may_end.set)  # which can only end if the second does not wait for the first

    monkeypatch.setattr(common, "MAX_TURN_WAIT_SECONDS", 60)
    may_end.clear()
    threading.Timer(0.05, may_end.set).start()
    run_both(lambda: events.append("other"))
    assert events == ["began", "ended", "began", "ended", "other"]
