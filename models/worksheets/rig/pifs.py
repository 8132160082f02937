"""Rig HRA's nine factors: each one's degree of compliance r, and its three weights."""

from collections.abc import Mapping

from pydantic import Field

from corpus.errors import InvalidInput
from models.worksheets.common.prevalence import LabelLoader, count_accidents
from models.worksheets.common.tables import split_cell
from models.worksheets.common.working import Working, WorksheetResult
from models.worksheets.cream.conditions import COGNITIVE_FUNCTIONS
from models.worksheets.rig.inputs import COMPLIANCE_BANDS, PIFS, RigWorksheet, Weight3Source

AVERAGE_COMPLIANCE = 0.5
COMPLIANCE_STATES = [float(band["r"]) for band in COMPLIANCE_BANDS]


class PifRating(WorksheetResult):
    score: int | None = Field(description="The sum of the maturity levels; null if none was evaluated")
    percent: float | None
    ranking: str
    r: float = Field(description="As used: 0.5 if not evaluated, and the mean if uncertain")
    states: list[float] | None = Field(description="If uncertain, the chances of r = 0, 0.25, 0.5, 0.75 and 1")


class PifWeights(WorksheetResult):
    weight1: dict[str, float]
    weight2: dict[str, dict[str, float]]
    weight3: dict[str, float]
    counts: dict[str, float] | None = Field(description="The accidents behind weight 3")
    accidents: int | None = Field(description="How many were counted, if they came from the dataset")
    raw: dict[str, dict[str, float]] = Field(description="The product of the three, by function")
    normalised: dict[str, dict[str, float]]
    times_r: dict[str, dict[str, float | None]]


def normalise_weights(values: Mapping[str, float]) -> dict[str, float]:
    total = sum(values.values())
    return {name: value / total if total else 0.0 for name, value in values.items()}


def rate_pifs(rig: RigWorksheet, working: Working) -> dict[str, PifRating]:
    ratings = {pif: _rate(rig, pif, working) for pif in PIFS}
    working.table(
        "Degree of compliance",
        ["PIF", "Score", "Percent", "Ranking", "r"],
        ([pif, rating.score, rating.percent, rating.ranking, rating.r] for pif, rating in ratings.items()),
    )
    working.table(
        "Maturity levels",
        ["PIF", "Attribute", "Level", "Evidence"],
        (
            [pif, attribute, given.level, given.evidence]
            for pif, attributes in rig.levels.items()
            for attribute, given in (attributes or {}).items()
            if given.level or given.evidence
        ),
    )
    return ratings


def weigh_pifs(
    rig: RigWorksheet, ratings: Mapping[str, PifRating], dataset: LabelLoader, working: Working
) -> PifWeights:
    if rig.weight1 or rig.weight2:
        own = ["weight 1"] * bool(rig.weight1) + [f"weight 2 for {function}" for function in rig.weight2]
        working.note(f"The analyst's own tables are used: {', '.join(own)}.")
    first = normalise_weights(rig.weight1 or {pif: len(split_cell(row["affects"])) for pif, row in PIFS.items()})
    second = {
        function: normalise_weights(
            rig.weight2.get(function) or {pif: float(row[function]) for pif, row in PIFS.items()}
        )
        for function in COGNITIVE_FUNCTIONS
    }
    counts, accidents = _get_accident_counts(rig.weight3, dataset, working)
    third = normalise_weights(counts or dict.fromkeys(PIFS, 1.0))
    for pif in (pif for pif in PIFS if not third[pif]):
        working.warn("no accident shows it, so its weight is zero and its rating has no effect.", pif)
    raw = {
        function: {pif: first[pif] * second[function][pif] * third[pif] for pif in PIFS}
        for function in COGNITIVE_FUNCTIONS
    }
    normalised = {function: normalise_weights(weights) for function, weights in raw.items()}
    times_r = {
        function: {
            pif: None if ratings[pif].ranking == "not evaluated" else w * ratings[pif].r for pif, w in ws.items()
        }
        for function, ws in normalised.items()
    }
    working.table(
        "The three weights",
        ["PIF", "W1", *(f"W2 {function}" for function in COGNITIVE_FUNCTIONS), "Accidents", "W3"],
        (
            [
                pif,
                first[pif],
                *(second[f][pif] for f in COGNITIVE_FUNCTIONS),
                counts[pif] if counts else None,
                third[pif],
            ]
            for pif in PIFS
        ),
    )
    for title, table in (("Weight w by function: W1 x W2 x W3, normalised", normalised), ("w x r", times_r)):
        columns = ["PIF", *(function.capitalize() for function in COGNITIVE_FUNCTIONS)]
        working.table(
            title, columns, ([pif, *(table[function][pif] for function in COGNITIVE_FUNCTIONS)] for pif in PIFS)
        )
    return PifWeights(
        weight1=first,
        weight2=second,
        weight3=third,
        counts=counts,
        accidents=accidents,
        raw=raw,
        normalised=normalised,
        times_r=times_r,
    )


def _rate(rig: RigWorksheet, pif: str, working: Working) -> PifRating:
    levels = [given.level for given in (rig.levels.get(pif) or {}).values() if given.level]
    score, percent, ranking, r, states = None, None, "not evaluated", AVERAGE_COMPLIANCE, None
    if levels:
        score, percent = sum(levels), 20 * sum(levels) / len(levels)
        band = next(band for band in COMPLIANCE_BANDS if percent <= int(band["percent_up_to"]))
        ranking, r = band["ranking"], float(band["r"])
    if given := rig.compliance.get(pif):
        if levels:
            working.warn("the compliance that is given replaces that of its maturity levels.", pif)
        ranking, r = "given", given.r or 0.0
        if given.states:
            ranking, states = "uncertain", [chance / sum(given.states) for chance in given.states]
            r = sum(chance * state for chance, state in zip(states, COMPLIANCE_STATES, strict=True))
    elif not levels:
        working.warn(f"not evaluated, so r is taken as {AVERAGE_COMPLIANCE}.", pif)
    return PifRating(score=score, percent=percent, ranking=ranking, r=r, states=states)


def _get_accident_counts(
    given: Weight3Source, dataset: LabelLoader, working: Working
) -> tuple[dict[str, float] | None, int | None]:
    if given.counts:
        working.note("Weight 3 comes from the analyst's own counts.")
        return given.counts, None
    if given.source == "none":
        working.note("Weight 3 is the same for every PIF: no accident data is used.")
        return None, None
    if given.source == "published":
        working.note("Weight 3 comes from the counts in Lopes 2019; `weight3: dataset` counts the current accidents.")
        return {pif: int(row["matad_accidents"]) for pif, row in PIFS.items()}, None
    counts, accidents = count_accidents(PIFS, given, dataset, working)
    if not any(counts.values()):
        raise InvalidInput(f"weight3: none of the {accidents} reviewed accidents chosen shows a PIF; widen the choice")
    return dict(counts), accidents
