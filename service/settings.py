"""Settings, each from the variable `CREAMTAG_<NAME>`."""

from pathlib import Path

from platformdirs import user_data_path
from pydantic import Field, PositiveInt, ValidationError, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from corpus.errors import InvalidInput
from corpus.limits import Limits


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="CREAMTAG_", env_ignore_empty=True, frozen=True)

    home: Path = Field(
        default_factory=lambda: user_data_path("creamtag", appauthor=False),
        description="The folder of the SQLite store. It must be on a local disk, because SQLite is not safe on a "
        "network share. By default it is `~/.local/share/creamtag` on Linux, `~/Library/Application Support/creamtag` "
        r"on macOS and `%LOCALAPPDATA%\creamtag` on Windows",
    )
    database_url: str | None = Field(
        default=None,
        repr=False,
        description="A PostgreSQL store, as `postgresql://user:password@host/database`. It takes libpq's options, such "
        "as `?sslmode=require`",
    )
    redis_url: str | None = Field(
        default=None,
        repr=False,
        description="Redis, as `redis://host:6379/0`. It wakes idle workers, which then poll the database once a "
        "second and not ten times. It holds nothing to back up",
    )
    encoder: str = Field(
        default="auto",
        description="`auto` uses the encoder if it has been fetched, `off` never does, and a folder says where it is",
    )
    auto_fetch: bool = Field(
        default=True, description="Whether `make run` first tries to fetch what is missing, for 20 seconds at most"
    )
    retrain_schedule: str = Field(
        default="0 3 * * 0",
        description="When to retrain, in UTC: the five fields of cron, a name such as `@weekly`, or `off`",
    )
    max_queue: PositiveInt = Field(
        default=1000,
        description="How many reports may wait. Further uploads get 429, but a ZIP that is accepted is taken whole",
    )
    max_file_mb: PositiveInt = Field(
        default=Limits.file_mb, description="The largest file or upload. Other request bodies may have 4 MB"
    )
    max_unpacked_mb: PositiveInt = Field(
        default=Limits.unpacked_mb, description="The most that a ZIP, DOCX or XLSX file may unpack to"
    )
    max_pages: PositiveInt = Field(default=Limits.pages, description="The most pages in a report")
    max_page_inches: PositiveInt = Field(default=Limits.page_inches, description="The longest side of a PDF page")
    max_seconds: PositiveInt = Field(default=Limits.seconds, description="The time for reading one file, OCR included")
    max_memory_mb: PositiveInt = Field(default=Limits.memory_mb, description="The memory of one reading process")

    @field_validator("home")
    @classmethod
    def _absolute(cls, home: Path) -> Path:
        return home.expanduser().absolute()

    @property
    def limits(self) -> Limits:
        return Limits(
            file_mb=self.max_file_mb,
            unpacked_mb=self.max_unpacked_mb,
            pages=self.max_pages,
            page_inches=self.max_page_inches,
            seconds=self.max_seconds,
            memory_mb=self.max_memory_mb,
        )


def load_settings() -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        problem = error.errors()[0]
        raise InvalidInput(f"CREAMTAG_{str(problem['loc'][0]).upper()}: {problem['msg'].lower()}") from None
