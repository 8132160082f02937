"""What the accidents say of one factor: how often it occurs, with what, and in whose words."""

from itertools import chain, zip_longest

from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from corpus.errors import NotFound, suggest_name
from corpus.factors import FACTOR_IDS, FACTOR_INDEX, find_factor
from service.accidents.filters import check_selection
from service.accidents.frequencies import FactorPair, Frequency, LabelledAccidents, load_labelled
from service.accidents.texts import AccidentText, load_sources
from service.app import App
from service.networks.counting import AccidentSelection

EXAMPLES = 10
SEARCHED_ACCIDENTS = 200  # for examples; an imported table may have no notes at all


class FactorExample(BaseModel):
    accident: str
    title: str | None
    ground: AccidentText


class FactorProfile(BaseModel):
    """Among reviewed accidents. These are shares of accidents, not error rates."""

    id: str
    name: str
    definition: str
    dataset_version: int
    selection: str | None
    warnings: list[str]
    frequency: Frequency
    by_sector: dict[str, Frequency]
    by_decade: dict[str, Frequency]
    occurs_with: list[FactorPair] = Field(description="The factors that share an accident with it, by their lift")
    examples: list[FactorExample] = Field(description="Passages that reviewers accepted, and coders' notes")


def describe_factor(app: App, factor_id: str, selection: AccidentSelection) -> FactorProfile:
    if factor_id not in FACTOR_INDEX:
        raise NotFound(f"there is no factor {factor_id[:60]!r}{suggest_name(factor_id, FACTOR_IDS)}")
    factor = find_factor(factor_id)
    with app.store.read() as session:
        version, warnings = check_selection(session, selection)
        accidents = load_labelled(session, selection, version)
        examples = _find_examples(session, accidents, factor.id)
    pairs = [accidents.measure_pair(factor.id, other) for other in FACTOR_IDS if other != factor.id]
    return FactorProfile(
        id=factor.id,
        name=factor.name,
        definition=factor.definition,
        dataset_version=version,
        selection=selection.in_words(),
        warnings=warnings,
        frequency=accidents.measure(factor.id),
        by_sector={name: part.measure(factor.id) for name, part in accidents.split("sector").items()},
        by_decade={name: part.measure(factor.id) for name, part in accidents.split("decade").items()},
        occurs_with=sorted((pair for pair in pairs if pair.both), key=lambda pair: (-(pair.lift or 0), -pair.both)),
        examples=examples,
    )


def _find_examples(session: Session, accidents: LabelledAccidents, factor: str) -> list[FactorExample]:
    """One an accident, quotations first, from each collection and sector in turn."""
    groups: dict[tuple[str, str | None], list[str]] = {}
    for row in reversed(accidents.rows):
        if row.factors >> FACTOR_INDEX[factor] & 1:
            groups.setdefault((row.collection, row.sector), []).append(row.accident)
    in_turn = list(filter(None, chain.from_iterable(zip_longest(*groups.values()))))
    examples = []
    for sources in load_sources(session, in_turn[:SEARCHED_ACCIDENTS]).values():
        if grounds := [each for each in sources.list_remarks() if each.factor == factor]:
            title = next((record.title for record in sources.records if record.title), None)
            ground = min(grounds, key=lambda each: each.kind != "passage")
            examples.append(FactorExample(accident=sources.id, title=title, ground=ground))
    return sorted(examples, key=lambda example: example.ground.kind != "passage")[:EXAMPLES]
