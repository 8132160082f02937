"""Where a BORA scenario's initiating frequency may come from, besides a count of operations."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from models.worksheets.common.annotations import KeysFrom, Label, OneOf
from models.worksheets.common.fields import Grounds, NonNegativeNumber, Probability, WorksheetInput
from models.worksheets.common.tables import nest_rows, read_keyed_rows, read_rows

INITIATING_EVENTS = read_keyed_rows("bora", "initiating_events", "event")
PACKAGES = nest_rows(read_rows("bora", "equipment_packages"), "package", "equipment")
EQUIPMENT_ITEMS = tuple(dict.fromkeys(item for items in PACKAGES.values() for item in items))
INSTALLATIONS = ("fixed", "floating", "all_installations")


class Equipment(WorksheetInput):
    """A count of your own, or the typical count of one kind of item in some packages."""

    rate: Annotated[NonNegativeNumber, Label("Yearly rate for each")]
    count: Annotated[NonNegativeNumber | None, Label("Number of items", "Or use typical packages.")] = None
    item: Annotated[str | None, OneOf(EQUIPMENT_ITEMS, "item"), Label("Kind of item")] = None
    installation: Annotated[str, OneOf(INSTALLATIONS, "installation")] = "all_installations"
    packages: Annotated[
        dict[str, Annotated[NonNegativeNumber, Label("How many")]],
        KeysFrom(tuple(PACKAGES), "package"),
        Label("Typical packages", item="package"),
    ] = Field({})

    def count_in(self, package: str) -> int:
        """In one such package."""
        return int(PACKAGES[package].get(str(self.item), {}).get(self.installation, 0))

    @property
    def total(self) -> float:
        return self.count or sum(number * self.count_in(package) for package, number in self.packages.items())

    @model_validator(mode="after")
    def _count_or_packages(self) -> Self:
        if (self.count is None) != bool(self.packages) or bool(self.packages) != bool(self.item):
            raise ValueError(f"give either count, or packages with the item to count: {', '.join(EQUIPMENT_ITEMS)}")
        return self


class ShortRoute(WorksheetInput):
    total_leaks: Annotated[NonNegativeNumber, Label("Leaks a year, of all causes")]
    share: Annotated[Probability, Label("This cause's share, from 0 to 1")]
    activity_factor: Annotated[NonNegativeNumber, Label(help="0.8 for 80% of the usual work.")] = 1


class LeakDistribution(WorksheetInput):
    """A total leak frequency, broken down by initiating event."""

    total_leaks: Annotated[NonNegativeNumber, Label("Leaks a year, of all causes")]
    activity_factor: Annotated[NonNegativeNumber, Label(help="0.8 for 80% of the usual work.")] = 1
    shares: Annotated[
        dict[str, Annotated[Probability, Label("Share, from 0 to 1")]],
        KeysFrom(INITIATING_EVENTS, "initiating event"),
        Label("Shares of the leaks", item="cause"),
    ] = Field({})
    counts: Annotated[
        dict[str, Annotated[NonNegativeNumber, Label("Leaks")]],
        KeysFrom(INITIATING_EVENTS, "initiating event"),
        Label("Or recorded leaks", "Count every cause, as the shares are taken of their sum.", item="cause"),
    ] = Field({})
    evidence: Grounds = ""

    @property
    def by_event(self) -> dict[str, float]:
        return self.shares or {event: count / sum(self.counts.values()) for event, count in self.counts.items()}

    def make_route(self, event: str) -> ShortRoute:
        share = self.by_event[event]
        return ShortRoute(total_leaks=self.total_leaks, share=share, activity_factor=self.activity_factor)

    @model_validator(mode="after")
    def _shares_or_counts(self) -> Self:
        if bool(self.shares) == bool(self.counts) or (self.counts and sum(self.counts.values()) < 1e-9):
            raise ValueError("give either shares or counts of leaks, by initiating event")
        if sum(self.shares.values()) > 1.001:
            raise ValueError(f"the shares add up to {sum(self.shares.values()):g}, which is more than 1")
        return self
