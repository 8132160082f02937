"""The retraining schedule."""

from collections.abc import Callable
from datetime import datetime, timedelta

from huey import crontab
from sqlalchemy import func, select

from corpus.errors import InvalidInput
from service.app import App
from service.store.clock import now
from service.store.schema import TrainingRunRecord, VersionRecord
from service.training.retraining import queue_run

MINUTE = timedelta(minutes=1)
LONGEST_CATCH_UP = timedelta(days=366)


def parse_schedule(text: str) -> Callable[[datetime], bool]:
    """Five cron fields in UTC, or `off`."""
    if text.strip().lower() == "off":
        return lambda _: False
    try:
        minute, hour, day, month, weekday = text.split()
        # When both are restricted, cron takes either the day or the weekday; huey would ask for both.
        days = [(day, weekday)] if "*" in (day, weekday) else [(day, "*"), ("*", weekday)]
        checks = [crontab(minute, hour, on_day, month, on_weekday, strict=True) for on_day, on_weekday in days]
    except ValueError:
        raise InvalidInput(
            f"CREAMTAG_RETRAIN_SCHEDULE must be `off`, or five cron fields in numbers such as `0 3 * * 0`, not {text!r}"
        ) from None
    return lambda moment: any(check(moment) for check in checks)


class RetrainingSchedule:
    """Every worker keeps one. A run records the minute that it was due, so only the first to ask starts it."""

    def __init__(self, app: App) -> None:
        self.app = app
        self.is_due = parse_schedule(app.settings.retrain_schedule)
        with app.store.read() as session:
            # A laptop is seldom on at the hour, so a run that was missed is made up for.
            first_change = session.scalar(select(func.min(VersionRecord.created_at)))
            last_run = session.scalar(select(func.max(TrainingRunRecord.scheduled_for)))
        self.checked = max(last_run or first_change or now(), now() - LONGEST_CATCH_UP)

    def tick(self, moment: datetime) -> None:
        due = moment.replace(second=0, microsecond=0)
        while due > self.checked and not self.is_due(due):
            due -= MINUTE
        if due > self.checked:
            with self.app.store.write() as session:
                if (
                    session.scalar(select(TrainingRunRecord.id).where(TrainingRunRecord.scheduled_for >= due).limit(1))
                    is None
                ):
                    queue_run(session, started_by="schedule", force=False, scheduled_for=due)
        self.checked = moment
