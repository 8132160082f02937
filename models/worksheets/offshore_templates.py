"""The templates of rig HRA and BORA: commented input files to start from."""

from corpus.accidents import SECTORS
from models.worksheets.bora import frequencies, inputs
from models.worksheets.common.comments import SourceReport, format_comment, map_ratings_to_factors, quote_passages
from models.worksheets.common.tables import read_keyed_rows, read_rows, split_cell
from models.worksheets.cream import conditions
from models.worksheets.rig import ratings as rig_input

RIG_TASKS = """\
tasks:
  - id: monitor
    name: Watch the rig's position
    activity: monitor
    failures:  # add lower, basic or upper to a failure to use your own HEPs
      - {type: O3, pifs: [organizational_support, hmi, job_design]}
      - {type: I1, causes: [insufficient_knowledge, incomplete_information]}  # CREAM's factors, mapped to PIFs
  - id: alarm
    activity: communicate
    depends_on: [monitor]
    failures:
      - {type: E2, pifs: [organizational_support, job_design]}
outcome: [alarm]  # by default, every task
# Ratings that differ for a crew, which a task names as `crew: bridge`. A task can have its own `levels` too.
# crews: [{id: bridge, levels: {competence: {training_drills: 4}}}]
# Design options are compared side by side. `applies_to` names crews or tasks, and `without` removes failures.
# options: [{name: New displays, levels: {hmi: {displays: 5}}}, {name: Automatic alarm, without: [alarm_E2]}]
# evidence: {outcome: failed}  # or a task; failed | succeeded. Gives each failure's chance in that light
# cream_levels: {}  # the nine levels of the cream_extended template, for a comparison"""

BORA_SCENARIOS = """\
scenarios:
  - id: valve
    initiating_event: B3
    operations_per_year: 28
    hep: B3  # or your own `p: 0.003` for each operation
    # In place of those two lines, one of:
    # frequency: 0.1
    # equipment: {count: 120, rate: 0.0002}
    # equipment: {item: flanges, packages: {separator: 2, pump: 1}, installation: fixed, rate: 0.0002}
    # short_route: {total_leaks: 0.5, share: 0.1, activity_factor: 0.8}
    weight_set: b3_case1
    # points: {competence: 10, time_pressure: 6}  # your own weights: 10 for the leading RIF
    # An event is a number, or {p or hep, points, scores, p_low, p_high}, or {p, factor}, or a further gate.
    barriers:
      self_control:
        gate: or  # or | and
        events:
          E1: {name: Not specified, p: 0}
          E2: {name: Specified but skipped, p: 0.01}
          E3: {name: Done but misses the error, p: 0.33}
      third_party:
        gate: or
        events:
          E1: {name: Not specified, p: 1}
          E2: {name: Specified but skipped, p: 0.01}
          E3: {name: Done but misses the error, p: 0.1}

measures:  # each is compared alone; a path is SCENARIO.BARRIER.EVENT, SCENARIO.ie or SCENARIO.operations_per_year
  - {name: Add a checker, set: {valve.third_party.E1: 0.1}}
  - {name: Ease the schedule, scores: {time_pressure: B}}
# A scenario with no source of frequency takes its initiating event's part of these leaks:
# leak_distribution: {total_leaks: 0.5, shares: {B1: 0.13, B3: 0.1}}  # or counts of recorded leaks
# prevalence: {sector: upstream}  # the accidents that are counted beside the weights; by default all"""


def build_rig_template(source: SourceReport | None) -> list[str]:
    ladders = read_keyed_rows("rig", "maturity_levels", "attribute")

    def ladder(attribute: str, indent: int) -> list[str]:
        steps = (f"{level}: {ladders[attribute][f'level_{level}']}" for level in range(1, 6))
        return [line for step in steps for line in format_comment(step, indent)]

    lines = [
        *format_comment(f"The accidents behind the third weight. The sectors are {', '.join(SECTORS)}."),
        "weight3: dataset  # dataset | published | none | {sector: upstream} | {counts: {PIF: N, ...}}",
        "",
        *format_comment(
            "Rate each attribute from 1 (worst) to 5 (best), or as {level: 2, evidence: TEXT}. Leave blank what was "
            "not evaluated. Where an attribute has no ladder of its own, use this one:"
        ),
        *ladder("generic", 0),
        "levels:",
    ]
    for pif, row in rig_input.PIFS.items():
        lines += [
            *format_comment(row["meaning"], 2),
            *quote_passages(source, split_cell(row["factors"]), 2),
            f"  {pif}:",
        ]
        for attribute in rig_input.ATTRIBUTES[pif]:
            lines += [f"    {attribute}:", *(ladder(attribute, 6) if attribute in ladders else [])]
    lines += [
        *format_comment(
            "In place of its levels, a PIF's r from 0 to 1, or the chances of r = 0, 0.25, 0.5, 0.75 and 1:"
        ),
        "# compliance: {hmi: 0.25, task_environment: [0.2, 0.2, 0.2, 0.2, 0.2]}",
        "",
        *format_comment("Activities, by the function that they call on, and the failure types of each function:"),
    ]
    bearing = map_ratings_to_factors("cream_failure_type")
    for function in conditions.COGNITIVE_FUNCTIONS:
        lines += format_comment(
            f"{function}: "
            + ", ".join(a for a in conditions.ACTIVITIES if function in conditions.get_activity_functions(a))
        )
        for code in (code for code in conditions.FAILURE_TYPES if conditions.get_failure_function(code) == function):
            lines += format_comment(f"- {code}: {conditions.FAILURE_TYPES[code]['name']}")
            lines += quote_passages(source, bearing.get(code, []), 2)
    return [*lines, RIG_TASKS]


def build_bora_template(source: SourceReport | None) -> list[str]:
    grades = " | ".join(f"{grade}: {row['meaning']}" for grade, row in inputs.GRADES.items())
    relevance = " | ".join(f"{name}: {row['use_when']}" for name, row in inputs.RELEVANCE.items())
    used = {row["rif"] for rows in inputs.WEIGHT_SETS["b3_case1"].values() for row in rows}
    lines = [
        "limits: {low_ratio: 0.1, high_ratio: 10}  # the multipliers at A and at F; or `scale: section_9`",
        "",
        *format_comment(f"Score every RIF that has a weight. {grades}"),
        *format_comment("With its grounds: {score: D, evidence: TEXT}. From an audit or a questionnaire:"),
        *format_comment("{coverage: 0.6, findings: [{issue: drawings, relevance: medium, score: D}]}"),
        *format_comment(f"Relevance is {relevance}"),
        "scores:",
    ]
    for rif, row in inputs.RIFS.items():
        lines += [f"  {'' if rif in used else '# '}{rif}: C  # {row['meaning']}"]
        lines += quote_passages(source, split_cell(row["factors"]) or split_cell(row["related_factors"]), 4)
    return [*lines, "", *_build_bora_reference(), BORA_SCENARIOS]


def _build_bora_reference() -> list[str]:
    lines = format_comment("Initiating events, with their usual barriers:")
    for code, row in frequencies.INITIATING_EVENTS.items():
        barriers = f" ({', '.join(split_cell(row['barriers']))})" if row["barriers"] else ""
        lines += format_comment(f"- {code}: {row['name']}{barriers}", hang=2)
    lines += format_comment(f"Weight sets, each from one case study: {', '.join(inputs.WEIGHT_SETS)}")
    lines += format_comment(
        "A weight set knows a basic event by its barrier and number. In those ending in case3, see `full`:"
    )
    forms: dict[str, list[str]] = {}
    for row in read_rows("bora", "basic_events"):
        forms.setdefault(f"{row['barrier']}, {row['form']}", []).append(f"{row['event']}: {row['meaning']}")
    for form, events in forms.items():
        lines += format_comment(f"- {form}. {' | '.join(events)}", hang=2)
    heps = (f"{name} {row['average']} ({row['lower']}-{row['upper']})" for name, row in inputs.RECOMMENDED_HEPS.items())
    lines += format_comment(f"Recommended values for hep, with their ranges: {', '.join(heps)}", hang=2)
    packages, items = ", ".join(frequencies.PACKAGES), ", ".join(frequencies.EQUIPMENT_ITEMS)
    lines += format_comment(f"Typical packages: {packages}. Their items: {items}", hang=2)
    work = (f"{row['category'].replace('_', ' ')} {row['total']}" for row in read_rows("bora", "operations"))
    return lines + format_comment(f"One platform's operations in a year: {', '.join(work)}", hang=2)
