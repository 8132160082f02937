"""`App`: the settings and connections of one process. Every service function takes it first."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from service.settings import Settings

if TYPE_CHECKING:
    from service.jobs.notifier import JobNotifier
    from service.store.database import Store


@dataclass(eq=False)
class App:
    """Connections open on first use, so a command that needs none creates no file and loads no driver."""

    settings: Settings

    @cached_property
    def store(self) -> "Store":
        from service.store.database import open_store

        return open_store(self.settings.database_url or self._sqlite_file)

    @cached_property
    def notifier(self) -> "JobNotifier":
        from service.jobs.notifier import JobNotifier

        return JobNotifier(self.settings.redis_url)

    def close(self) -> None:
        if "store" in vars(self):
            self.store.close()

    @property
    def has_store(self) -> bool:
        return bool(self.settings.database_url) or self._sqlite_file.exists()

    @property
    def _sqlite_file(self) -> Path:
        return self.settings.home / "creamtag.sqlite"
