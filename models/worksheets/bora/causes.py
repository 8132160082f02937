"""BORA's leaks by cause, and the working behind the frequencies that come from packages or from a distribution."""

from collections.abc import Mapping

from models.worksheets.bora.answer import CauseResult, RevisedValue, ScenarioResult
from models.worksheets.bora.frequencies import INITIATING_EVENTS
from models.worksheets.bora.inputs import BoraWorksheet
from models.worksheets.common.tables import read_keyed_rows
from models.worksheets.common.working import Working

CAUSE_GROUPS = read_keyed_rows("bora", "causes", "group")


def distribute_leaks(
    scenarios: Mapping[str, ScenarioResult], total: RevisedValue, working: Working
) -> list[CauseResult]:
    by_event: dict[str | None, list[RevisedValue]] = {}
    for scenario in scenarios.values():
        by_event.setdefault(scenario.initiating_event, []).append(scenario.leak_frequency)
    causes = []
    for event, parts in by_event.items():
        leaks = RevisedValue(average=sum(p.average for p in parts), revised=sum(p.revised for p in parts))
        causes.append(
            CauseResult(
                initiating_event=event,
                name=f"{event} {INITIATING_EVENTS[event]['name']}" if event else "No initiating event given",
                group=CAUSE_GROUPS[event[0]]["name"] if event else None,
                leak_frequency=leaks,
                share=RevisedValue(
                    average=leaks.average / (total.average or 1), revised=leaks.revised / (total.revised or 1)
                ),
            )
        )
    causes.sort(key=lambda cause: -cause.leak_frequency.revised)
    if len(causes) > 1:
        working.table(
            "Leaks by cause",
            ["Cause", "Group", "Per year, revised", "Percent, average", "Percent, revised"],
            ([c.name, c.group, c.leak_frequency.revised, 100 * c.share.average, 100 * c.share.revised] for c in causes),
            section="result",
        )
        working.note(
            "The shares by cause cover only the scenarios here. Of the 94 leaks in Haugen et al. 2007, 75% came from "
            "technical degradation or latent errors, and over half from interventions; B1 and B2 each gave 31% of the "
            "latent errors."
        )
    return causes


def show_frequencies(bora: BoraWorksheet, working: Working) -> None:
    for scenario in bora.scenarios:
        if (equipment := scenario.equipment) and equipment.packages:
            rows = [(package, number, equipment.count_in(package)) for package, number in equipment.packages.items()]
            working.table(
                f"{scenario.id}: typical number of items",
                ["Package", "Item", "Installation", "Packages", "In each", "Items"],
                ([name, equipment.item, equipment.installation, n, each, n * each] for name, n, each in rows),
            )
            working.note("the counts are typical ones from Haugen et al. 2007, not this installation's.", scenario.id)
            for package in (package for package, _, each in rows if not each):
                working.warn(f"a typical {package} package has no {equipment.item}, so it adds none.", scenario.id)
    if given := bora.leak_distribution:
        used = {scenario.initiating_event for scenario in bora.scenarios}
        leaks = given.total_leaks * given.activity_factor
        working.table(
            "The distribution of leaks that was given",
            ["Cause", "Recorded", "Share", "Leaks per year", "Evidence"],
            [
                *(
                    [f"{event} {INITIATING_EVENTS[event]['name']}", given.counts.get(event), share, leaks * share, None]
                    for event, share in given.by_event.items()
                ),
                ["All causes", sum(given.counts.values()) or None, 1.0, leaks, given.evidence],
            ],
            section="ratings",
        )
        if (left := 1 - sum(share for event, share in given.by_event.items() if event in used)) > 1e-3:
            working.warn(f"{left:.1%} of the distribution's leaks have no scenario, and are not in the total.")
