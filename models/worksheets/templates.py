"""Commented files to start from, written from the methods' own tables; and the worked examples."""

from collections.abc import Callable, Collection, Mapping
from pathlib import Path

from corpus.errors import NotFound
from models.worksheets.common import sequence
from models.worksheets.common.annotations import check_choice
from models.worksheets.common.comments import SourceReport, format_comment, map_ratings_to_factors, quote_passages
from models.worksheets.common.record_and_recovery import DEPENDENCY_LEVELS
from models.worksheets.common.tables import CsvRow
from models.worksheets.cream import conditions
from models.worksheets.methods import METHODS
from models.worksheets.offshore_templates import build_bora_template, build_rig_template
from models.worksheets.petrohra import assessment as petrohra
from models.worksheets.sparh import assessment as sparh

EXAMPLE_FOLDER = Path(__file__).parent / "examples"
WORKED_EXAMPLES = {
    "macondo": "Rig HRA of an emergency disconnection, rated as for Macondo (Lopes 2019)",
    "macondo-sparh": "SPAR-H of three dependent events in the Macondo well kick",
    "macondo-methods": "The Macondo well kick by SPAR-H, Petro-HRA and CREAM, side by side",
    "valve": "BORA of a valve left in the wrong position (Haugen et al. 2007)",
}


def render_template(method: str, source: SourceReport | None = None) -> str:
    """A report adds comments and nothing else: a tag never sets a level."""
    method = _find(method, METHODS, "method")
    lines = [*format_comment(f"{METHODS[method].description}."), "# Run it with `creamtag assess FILE`."]
    if source:
        lines += format_comment(
            f"Lines that start with > come from {source.description}. A tag points to a rating worth considering. "
            "It sets no level, and a missing tag is no evidence of good conditions."
        )
    lines += [
        f"method: {method}",
        "title:",
        "scope:  # what is assessed, and what is assumed",
        "author:",
        "draft: true  # the ratings are placeholders; remove this once they are yours",
    ]
    return "\n".join([*lines, "", *_BODIES[method](source), ""])


def read_example(name: str) -> str:
    return (EXAMPLE_FOLDER / f"{_find(name, WORKED_EXAMPLES, 'example')}.yaml").read_text(encoding="utf-8")


def _find(name: str, choices: Collection[str], what: str) -> str:
    try:
        return check_choice(name, choices, what)
    except ValueError as error:
        raise NotFound(str(error)) from None


def _write_first_item(noun: str) -> list[str]:
    advice = f"Add further {noun}s to the list. Any rating can carry its grounds, as {{level: LEVEL, evidence: TEXT}}."
    return [*format_comment(advice), f"{noun}s:", f"  - id: {noun} 1"]


def _write_conditions(source: SourceReport | None, shown: str) -> list[str]:
    lines, bearing = ["    levels:"], map_ratings_to_factors("cream_cpc")
    for cpc, levels in conditions.CPCS.items():
        start = next(level for level, row in levels.items() if row["effect"] == "not_significant")
        lines.append(f"      {cpc}: {start}  # {levels[start]['cpc_name']}")
        for level, row in levels.items():
            lines += format_comment(f"{level} ({row[shown].replace('_', ' ')})", 8)
        lines += quote_passages(source, bearing.get(cpc, []), 8)
    return lines


def _write_failure_types(source: SourceReport | None) -> list[str]:
    lines, bearing = (
        format_comment("Failure types, with their function and nominal value:", 4),
        map_ratings_to_factors("cream_failure_type"),
    )
    for code, row in conditions.FAILURE_TYPES.items():
        lines += format_comment(f"- {code}: {row['name']} ({row['function']}, {row['nominal']})", 4)
        lines += quote_passages(source, bearing.get(code, []), 6)
    return lines


def _write_adjustment(adjust: str) -> list[str]:
    return [
        f"    adjust: {adjust}  # whether a condition that is not significant follows those that it depends on",
        "    # overrides: {crew_collaboration: reduced}  # your own effects: reduced | not_significant | improved",
    ]


def _write_cream_basic(source: SourceReport | None) -> list[str]:
    return [*_write_first_item("task"), *_write_conditions(source, "effect"), *_write_adjustment("true")]


def _write_cream_cii(source: SourceReport | None) -> list[str]:
    counts = format_comment("Or, in place of levels, the two counts: `reduced: 2` and `improved: 1`.", 4)
    return [
        *_write_first_item("task"),
        *counts,
        *_write_conditions(source, "effect"),
        *_write_adjustment("false"),
        *_write_record_and_recovery("task"),
    ]


def _write_cream_pii(source: SourceReport | None) -> list[str]:
    return [
        *_write_first_item("task"),
        *format_comment("Each level has its index in brackets. Or, in place of levels, their sum: `pii_sum: -1.8`.", 4),
        *_write_conditions(source, "pii"),
        *_write_failure_types(source),
        "    failure_type: E2",
        "    # nominal: 0.003  # your own value, in place of the failure type's",
        *_write_record_and_recovery("task"),
    ]


def _write_cream_extended(source: SourceReport | None) -> list[str]:
    activities = [
        line
        for name, row in conditions.ACTIVITIES.items()
        for line in format_comment(
            f"- {name} ({', '.join(conditions.get_activity_functions(name))}): {row['meaning']}", 4, hang=2
        )
    ]
    return [
        *_write_first_item("task"),
        *_write_conditions(source, "effect"),
        *format_comment("Activities, with the functions that they call on:", 4),
        *activities,
        *_write_failure_types(source),
        "    steps:  # add `nominal: 0.003` to a step to use your own value",
        "      - {id: step 1, activity: execute, failure_type: E2}",
        "    # check_functions: false  # allows a failure of a function that the activity does not call on",
        *_write_record_and_recovery("task"),
    ]


def _write_psfs(
    name: str, table: Mapping[str, Mapping[str, CsvRow]], column: str, source: SourceReport | None
) -> list[str]:
    lines, bearing = [f"    {name}:"], map_ratings_to_factors(column)
    for psf, levels in table.items():
        lines.append(f"      {psf}: nominal")
        for level, row in levels.items():
            effect = f"x {row['multiplier']}" if row["multiplier"] else "HEP = 1"
            doubt = " Unconfirmed." if row.get("unconfirmed") else ""
            lines += format_comment(f"{level} ({effect}): {row['guidance']}{doubt}", 8, hang=2)
        lines += quote_passages(source, bearing.get(psf, []), 8)
    return lines


def _write_dependency() -> list[str]:
    return [
        *format_comment("For an event that follows the failure of the one above it:", 4),
        "    # dependency:",
        *(
            f"    #   {name}: {choices[0]}  # {' | '.join(choices)}"
            for name, choices in sequence.DEPENDENCY_QUESTIONS.items()
        ),
        "    #   position: 2  # in the sequence; by default, one after the event above",
        *format_comment(f"Or state it, as `dependency: {{level: low}}`: {' | '.join(DEPENDENCY_LEVELS)}", 4),
        "    # alpha: 0.5  # your own first parameter of the beta distribution",
        *format_comment("Your own multiplier, as a departure: `stress: {multiplier: 0.8, evidence: TEXT}`", 4),
        *_write_record_and_recovery("event"),
    ]


def _write_record_and_recovery(noun: str) -> list[str]:
    return [
        "    # record: {errors: 3, demands: 1000}  # updates the probability with the site's own count",
        "    # recovery: {p: 0.1, dependency: low}  # the chance that a check fails to catch the error",
        f"# combinations: [{{id: whole task, gate: or, parts: [{noun} 1, {noun} 2]}}]  # or | and",
    ]


def _write_sparh(source: SourceReport | None) -> list[str]:
    return [
        *_write_first_item("event"),
        "    worksheet: at_power  # at_power | low_power",
        *format_comment(
            "At low power (unconfirmed), diagnosis time has no 30-minute condition, and expansive is x 0.1, or your "
            "`expansive_multiplier` down to 0.01. Remove diagnosis or action if the event has no such part.",
            4,
        ),
        *(line for part, table in sparh.SPARH_PSFS.items() for line in _write_psfs(part, table, "sparh_psf", source)),
        *_write_dependency(),
    ]


def _write_petrohra(source: SourceReport | None) -> list[str]:
    return [
        *_write_first_item("event"),
        *_write_psfs("levels", petrohra.PETROHRA_PSFS, "petrohra_psf", source),
        *_write_dependency(),
    ]


def _write_comparison(source: SourceReport | None) -> list[str]:
    lines = [*format_comment("Give a task the same id in each worksheet, and it gets one row."), "worksheets:"]
    for method in ("sparh", "petrohra", "cream_extended"):
        body = "\n".join(_BODIES[method](source)).replace("- id: event 1", "- id: task 1")
        lines += [f"  - method: {method}", *(f"    {line}" for line in body.splitlines())]
    return lines


_BODIES: dict[str, Callable[[SourceReport | None], list[str]]] = {
    "cream_basic": _write_cream_basic,
    "cream_extended": _write_cream_extended,
    "cream_cii": _write_cream_cii,
    "cream_pii": _write_cream_pii,
    "sparh": _write_sparh,
    "petrohra": _write_petrohra,
    "rig-hra": build_rig_template,
    "bora": build_bora_template,
    "comparison": _write_comparison,
}
