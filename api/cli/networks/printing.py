"""Answers about networks, printed as tables for a person to read."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from api.cli.output import print_line, print_table, print_warnings
from api.formatting import format_number

if TYPE_CHECKING:
    from models.networks.analysis.changes import TableChanges
    from models.networks.analysis.confidence import Interval
    from models.networks.analysis.cream_comparison import ReferenceComparison
    from models.networks.analysis.gaps import Gaps
    from models.networks.analysis.influences import Influences
    from models.networks.analysis.queries import QueryAnswer
    from models.networks.analysis.what_if import WhatIfAnswer
    from models.networks.estimators.validation import Validation
    from models.networks.formats.cpts import CountedRow, Cpts, StatedRow
    from models.networks.inference.ranges import Bounds
    from models.networks.tables import Provenance

CHANGES_SHOWN = 30
IMPOSSIBLE = "Impossible evidence: under these tables, {given} cannot happen, so there is no probability."


def print_answer(found: "QueryAnswer") -> None:
    if found.impossible_evidence:
        print_line(IMPOSSIBLE.format(given=_format_given(found.given)))
        return _close(found, found.warnings)
    columns: dict[str, list[str | None]] = {"Probability": [_format_bounds(state) for state in found.states.values()]}
    if not all(state.exact for state in found.states.values()):
        columns["Inner bounds"] = [
            _format_range(state.inner_lower, state.inner_upper) for state in found.states.values()
        ]
    if box := found.confidence:
        heading = f"{box.level * 100:g}% confidence, {box.method}"
        columns[heading] = [_format_interval(box.states.get(name)) for name in found.states]
    print_line(_format_probability_label(found.node, found.given))
    _print_columns({"State": list(found.states), **columns})
    _close(found, found.warnings)


def print_influences(found: "Influences") -> None:
    print_line(_format_baseline(found))
    print_line(found.lead.words if found.lead else "No ancestor can be ranked.")
    ranking = found.ranking
    _print_columns(
        {
            "Rank": [str(each.rank) for each in ranking],
            "Given": [f"{each.node}={each.state}" for each in ranking],
            "Kind": [each.kind for each in ranking],
            "Probability": [_format_bounds(each) for each in ranking],
            "Width": [_format_optional(each.width or None) for each in ranking],
            "no_data": [_format_optional(each.no_data) for each in ranking],
            "Times led": [str(each.led) if each.led else None for each in ranking],
            "Ancestor of": [_format_names(each.ancestor_of) for each in ranking],
        }
    )
    for each in found.set_aside:
        reason = "it cannot happen" if each.reason == "impossible_evidence" else "its bounds are 0 and 1"
        print_line(f"Set aside {each.node}={each.state}: {reason}.")
    _close(found, found.warnings)


def print_gaps(found: "Gaps") -> None:
    if found.bounds is None:
        print_line(IMPOSSIBLE.format(given=_format_given(found.given)))
    else:
        print_line(
            f"{_format_probability_label(f'{found.node}={found.state}', found.given)}: {_format_bounds(found.bounds)}"
        )
        shown = f", of which these {len(found.gaps)} move it most" if len(found.gaps) < found.total else ""
        print_line(f"{'Rows' if found.estimator == 'idm' else 'Empty rows'} that widen it: {found.total}{shown}.")
    _print_columns(
        {
            "Swing": [_format_optional(gap.swing) for gap in found.gaps],
            "Table": [gap.node for gap in found.gaps],
            "Row": [str(gap.row) for gap in found.gaps],
            "Gap": [gap.words for gap in found.gaps],
        }
    )
    _close(found, found.warnings)


def print_what_if(found: "WhatIfAnswer") -> None:
    print_line(_format_baseline(found))
    zeros = ", zeros aside" if found.empty_rows == "no_data_state" else ""
    print_line(
        f"Over all scenarios{zeros}: {_format_interval(found.range)}"
        if found.range
        else "There is no shaping factor to vary."
    )
    absent, present = found.scenarios[::2], found.scenarios[1::2]
    columns: dict[str, list[str | None]] = {
        "Observed": [each.name if each.nodes == [each.name] else f"all of {each.name}" for each in absent]
    }
    for state, scenarios in (("false", absent), ("true", present)):
        columns[f"As {state}"] = [_format_bounds(each.bounds) if each.bounds else "impossible" for each in scenarios]
        columns[f"no_data, as {state}"] = [_format_optional(each.no_data) for each in scenarios]
    _print_columns(columns)
    _close(found, found.warnings)


def print_comparison(found: "ReferenceComparison") -> None:
    _print_columns(
        {
            "Node": [node.node for node in found.nodes],
            "Probability": [_format_bounds(node) for node in found.nodes],
            "no_data": [_format_optional(node.no_data) for node in found.nodes],
            "CREAM": [_format_optional(node.reference) for node in found.nodes],
            "Within a factor of": [str(node.within or "more") for node in found.nodes],
        }
    )
    bands = ", ".join(f"{count} within a factor of {band}" for band, count in found.within.items())
    print_line(f"\nOf {len(found.nodes)}: {bands}.")
    if found.spearman is not None and found.kendall_tau_b is not None:
        of = ", of the midpoints" if any(node.lower < node.upper for node in found.nodes) else ""
        print_line(f"Rank correlation{of}: Spearman {found.spearman:.3f}, Kendall's tau-b {found.kendall_tau_b:.3f}.")
    _close(found, found.warnings)


def print_changes(found: "TableChanges") -> None:
    before = found.accidents_before
    print_line(
        f"Since version {found.since} ({before.reviewed} reviewed and {before.machine} machine-tagged accidents):"
    )
    nodes = {"added": found.nodes_added, "removed": found.nodes_removed, "redefined": found.nodes_redefined}
    for what, names in nodes.items():
        if names:
            print_line(f"Nodes {what}: {', '.join(names)}.")
    rows = found.rows[:CHANGES_SHOWN]
    more = f"; these are the first {len(rows)}, and --json gives all" if len(rows) < len(found.rows) else ""
    print_line(f"Rows changed: {len(found.rows)}{more}.")
    _print_columns(
        {
            "Table": [row.node for row in rows],
            "Row": [str(row.row) for row in rows],
            "Change": [row.change for row in rows],
            "Before": [_format_counts(row.before) for row in rows],
            "After": [_format_counts(row.after) for row in rows],
            "True parents": [", ".join(p for p, state in row.after.given.items() if state == "true") for row in rows],
        }
    )
    _close(found, [])


def print_cpts(found: "Cpts") -> None:
    from models.networks.formats.cpts import CountedRow

    for node in found.nodes:
        print_line(f"\n{node.id}: {node.label}")
        rows: Sequence[CountedRow | StatedRow] = node.rows
        # Parents are numbered, because their ids would not fit side by side.
        columns: dict[str, list[str | None]] = {}
        for number, parent in enumerate(node.parents, start=1):
            print_line(f"  [{number}] {parent}")
            columns[f"[{number}]"] = [row.given[parent] for row in rows]
        for row in rows:
            if isinstance(row, CountedRow):
                columns.setdefault("true", []).append(_format_counts(row))
                if row.confidence_lower is not None and row.confidence_upper is not None:
                    columns.setdefault("Confidence", []).append(
                        _format_range(row.confidence_lower, row.confidence_upper)
                    )
            else:
                for state in node.states:
                    columns.setdefault(state, []).append(_format_range(row.lower[state], row.upper[state]))
        _print_columns(columns)
        for ratio in node.odds_ratios:
            interval = f"{ratio.level * 100:g}% interval {ratio.lower:.3g} to {ratio.upper:.3g}"
            print_line(f"  Odds ratio of {ratio.parent}: {ratio.odds_ratio:.3g} ({interval})")
    _close(found, found.warnings)


def print_validation(found: "Validation") -> None:
    print_line(found.recommendation)
    overall = found.estimators.values()
    _print_columns(
        {
            "Estimator": list(found.estimators),
            "Log loss": [f"{scores.log_loss:.3f}" for scores in overall],
            "Brier score": [f"{scores.brier:.4f}" for scores in overall],
            "Calibration error": [f"{scores.calibration_error:.3f}" for scores in overall],
        }
    )
    print_line("\nBy node: log loss / Brier score / calibration error. Lower is better.")
    columns: dict[str, list[str | None]] = {"Node": [each.node for each in found.nodes]}
    for name in found.estimators:
        by_node = (each.estimators[name] for each in found.nodes)
        columns[name] = [f"{one.log_loss:.3f}/{one.brier:.3f}/{one.calibration_error:.3f}" for one in by_node]
    _print_columns(columns)
    print_line(f"\n{found.method}")
    _close(found, found.warnings)


def _print_columns(columns: Mapping[str, Sequence[str | None]]) -> None:
    """Without the columns that have nothing in them."""
    if filled := {heading: cells for heading, cells in columns.items() if any(cells)}:
        print_line()
        print_table(list(filled), zip(*filled.values(), strict=True))


def _close(found: "Provenance", warnings: list[str]) -> None:
    print_line(f"\n{found.citation()}")
    print_warnings(warnings)


def _format_baseline(found: "Influences | WhatIfAnswer") -> str:
    no_data = "" if found.baseline_no_data is None else f" (no_data: {_format_optional(found.baseline_no_data)})"
    return f"P({found.node}={found.state}): {_format_bounds(found.baseline)}{no_data}"


def _format_probability_label(what: str, given: dict[str, str]) -> str:
    return f"P({what} | {_format_given(given)})" if given else f"P({what})"


def _format_given(given: dict[str, str]) -> str:
    return ", ".join(f"{node}={state}" for node, state in given.items())


def _format_names(names: list[str]) -> str:
    return ", ".join(names) if len(names) <= 2 else f"{names[0]} and {len(names) - 1} more"


def _format_optional(value: float | None) -> str | None:
    return None if value is None else format_number(value)


def _format_range(lower: float, upper: float) -> str:
    return str(_format_optional(lower)) if lower == upper else f"[{_format_optional(lower)}, {_format_optional(upper)}]"


def _format_interval(interval: "Interval | None") -> str | None:
    return _format_range(interval.lower, interval.upper) if interval else None


def _format_bounds(bounds: "Bounds") -> str:
    return _format_range(bounds.lower, bounds.upper) + ("" if bounds.exact else " (outer)")


def _format_counts(row: "CountedRow") -> str:
    if row.upper - row.lower == 1:
        return "empty"
    return f"{_format_range(row.lower, row.upper)} ({f'{row.k:.6g}/{row.n:.6g}' if row.n else 'empty'})"
