"""Rig HRA's nine factors: each one's degree of compliance r, and its three weights."""

from collections.abc import Mapping, Sequence

from pydantic import Field

from corpus.errors import InvalidInput
from models.worksheets.common.prevalence import LabelLoader, count_accidents
from models.worksheets.common.tables import split_cell
from models.worksheets.common.working import Cell, Working, WorksheetResult
from models.worksheets.cream.conditions import COGNITIVE_FUNCTIONS
from models.worksheets.rig.inputs import DesignOption, RigWorksheet, Weight3Source
from models.worksheets.rig.ratings import COMPLIANCE_BANDS, PIFS, OwnRatings, describe_levels

WHOLE_RIG = ""  # in place of the id of a crew or a task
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


def rate_pif(
    rig: RigWorksheet, pif: str, owners: Sequence[str], option: DesignOption | None = None
) -> tuple[str, PifRating]:
    """Whose rating holds, and that rating. Each of `owners` replaces the attributes that it rates itself."""
    found, compliance = WHOLE_RIG, None
    by_attribute: dict[str, int] = {}
    for owner in owners:
        layers: list[RigWorksheet | OwnRatings] = [rig.own_ratings[owner] if owner else rig]
        if option and owner in (option.applies_to or [WHOLE_RIG]):
            layers.append(option)
        for layer in layers:
            own = {name: given.level for name, given in (layer.levels.get(pif) or {}).items() if given.level}
            if own or pif in layer.compliance:
                found, by_attribute, compliance = owner, by_attribute | own, layer.compliance.get(pif)
    score, percent, ranking, r, states = None, None, "not evaluated", AVERAGE_COMPLIANCE, None
    if levels := list(by_attribute.values()):
        score, percent = sum(levels), 20 * sum(levels) / len(levels)
        band = next(band for band in COMPLIANCE_BANDS if percent <= int(band["percent_up_to"]))
        ranking, r = band["ranking"], float(band["r"])
    if compliance:
        ranking, r = "given", compliance.r or 0.0
        if compliance.states:
            ranking, states = "uncertain", [chance / sum(compliance.states) for chance in compliance.states]
            r = sum(chance * state for chance, state in zip(states, COMPLIANCE_STATES, strict=True))
    return found, PifRating(score=score, percent=percent, ranking=ranking, r=r, states=states)


def rate_pifs(rig: RigWorksheet, working: Working) -> dict[str, PifRating]:
    """The rig's own nine. The working also gets the ratings of its crews, tasks and options."""
    ratings = {pif: rate_pif(rig, pif, [WHOLE_RIG])[1] for pif in PIFS}
    for pif in (pif for pif, rating in ratings.items() if rating.ranking == "not evaluated"):
        working.warn(f"not evaluated, so r is taken as {AVERAGE_COMPLIANCE}.", pif)
    _show_levels("Maturity levels", rig, working)
    for name, own in [*rig.own_ratings.items(), *((option.name, option) for option in rig.options)]:
        _show_levels(f"{name}: its own maturity levels", own, working)
    return ratings


def _show_levels(title: str, given: RigWorksheet | OwnRatings, working: Working) -> None:
    rows: list[list[Cell]] = [
        [pif, attribute, rating.level, describe_levels(attribute).get(str(rating.level)), rating.evidence]
        for pif, attributes in given.levels.items()
        for attribute, rating in (attributes or {}).items()
        if rating.level or rating.evidence
    ]
    for pif, compliance in given.compliance.items():
        chances = ", ".join(f"{chance:g}" for chance in compliance.states or ())
        meaning = f"The chances of r = 0 to 1 are given as {chances}" if chances else f"r is given as {compliance.r:g}"
        rows.append([pif, None, None, meaning, compliance.evidence])
        if any(rating.level for rating in (given.levels.get(pif) or {}).values()):
            working.warn("the compliance that is given replaces that of its maturity levels.", pif)
    working.table(title, ["PIF", "Attribute", "Level", "Meaning", "Evidence"], rows, section="ratings")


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
