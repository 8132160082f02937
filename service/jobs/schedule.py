"""The retraining schedule: its cron expression, and the starting of runs that are due."""

import re
from collections.abc import Callable
from datetime import datetime, timedelta

from cronsim import CronSim, CronSimError
from sqlalchemy import func, select

from corpus.errors import InvalidInput
from service.app import App
from service.store.clock import now
from service.store.schema import TrainingRunRecord, VersionRecord
from service.training.retraining import queue_run

LONGEST_CATCH_UP = timedelta(days=366)

_FIELD_RANGES = (range(60), range(24), range(1, 32), range(1, 13), range(7))
_NICKNAMES = {
    "@hourly": "0 * * * *",
    "@daily": "0 0 * * *",
    "@midnight": "0 0 * * *",
    "@weekly": "0 0 * * 0",
    "@monthly": "0 0 1 * *",
    "@yearly": "0 0 1 1 *",
    "@annually": "0 0 1 1 *",
}


def parse_schedule(text: str) -> Callable[[datetime], datetime | None]:
    """Turn a crontab(5) time in UTC, or `off`, into a function that gives the last time due up to a moment."""
    name = text.strip().lower()
    if name == "off":
        return lambda _: None
    fields = _NICKNAMES.get(name, name).split()
    expression = " ".join(map(_expand_wrapping_ranges, fields, _FIELD_RANGES))

    def find_last_due(moment: datetime) -> datetime | None:
        return next(CronSim(expression, moment + timedelta(microseconds=1), reverse=True), None)

    try:
        if len(fields) != len(_FIELD_RANGES):
            raise CronSimError("Wrong number of fields")
        if find_last_due(now()) is None:
            raise CronSimError("No such date")
    except CronSimError as error:
        raise InvalidInput(
            "CREAMTAG_RETRAIN_SCHEDULE must be `off`, five cron fields such as `0 3 * * sun`, or a name such as "
            f"`@weekly`, not {text!r}: {str(error).lower()}"
        ) from None
    return find_last_due


def _expand_wrapping_ranges(field: str, allowed: range) -> str:
    """Write the hours 22-1 as 22,23,0,1. cron refuses such a range, but release 0.1.0 took it."""

    def expand(match: re.Match[str]) -> str:
        first, last, step = int(match[1]), int(match[2]), int(match[3] or 1)
        if first <= last or first > allowed.stop or last < allowed.start or not step:
            return match[0]
        return ",".join(map(str, [first, *range(first + 1, allowed.stop), *range(allowed.start, last + 1)][::step]))

    return re.sub(r"\b(\d\d?)-(\d\d?)(?:/(\d\d?))?\b", expand, field)


class RetrainingSchedule:
    """Every worker keeps one. A run records the minute that it was due, so only the first to ask starts it."""

    def __init__(self, app: App) -> None:
        self.app = app
        self.find_last_due = parse_schedule(app.settings.retrain_schedule)
        with app.store.read() as session:
            # A laptop is seldom on at the hour, so a run that was missed is made up for.
            first_change = session.scalar(select(func.min(VersionRecord.created_at)))
            last_run = session.scalar(select(func.max(TrainingRunRecord.scheduled_for)))
        self.checked = max(last_run or first_change or now(), now() - LONGEST_CATCH_UP)

    def tick(self, moment: datetime) -> None:
        due = self.find_last_due(moment)
        if due and due > self.checked:
            with self.app.store.write() as session:
                if (
                    session.scalar(select(TrainingRunRecord.id).where(TrainingRunRecord.scheduled_for >= due).limit(1))
                    is None
                ):
                    queue_run(session, started_by="schedule", force=False, scheduled_for=due)
        self.checked = moment
