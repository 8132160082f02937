"""Settings, each from the variable `CREAMTAG_<NAME>`."""

from pathlib import Path

from platformdirs import user_data_path
from pydantic import Field, PositiveInt, ValidationError, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from corpus.errors import InvalidInput
from corpus.limits import Limits


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="CREAMTAG_", env_ignore_empty=True, frozen=True)

    home: Path = Field(default_factory=lambda: user_data_path("creamtag", appauthor=False))
    database_url: str | None = Field(default=None, repr=False)
    redis_url: str | None = Field(default=None, repr=False)
    encoder: str = "auto"  # or off, or a folder
    auto_fetch: bool = True
    retrain_schedule: str = "0 3 * * 0"
    max_queue: PositiveInt = 1000
    max_file_mb: PositiveInt = Limits.file_mb
    max_unpacked_mb: PositiveInt = Limits.unpacked_mb
    max_pages: PositiveInt = Limits.pages
    max_page_inches: PositiveInt = Limits.page_inches
    max_seconds: PositiveInt = Limits.seconds
    max_memory_mb: PositiveInt = Limits.memory_mb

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
