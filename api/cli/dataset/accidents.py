"""The commands `accidents` and `factors`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from api.cli.networks.options import (
    CollectionOption,
    DatasetVersionOption,
    SectorFilter,
    YearFromOption,
    YearToOption,
)
from api.cli.options import JsonOption, LimitOption, OffsetOption, drop_unset, open_app
from api.cli.output import print_json, print_line, print_table, print_warnings
from corpus.errors import InvalidInput
from corpus.factors import FACTORS, find_factor

if TYPE_CHECKING:
    from service.accidents.details import AccidentDetails
    from service.accidents.factor_profiles import FactorProfile
    from service.accidents.listing import AccidentHeading, AccidentList
    from service.accidents.texts import AccidentText

commands = typer.Typer()

PAIRS_SHOWN = 12


@commands.command()
def accidents(
    accident_id: Annotated[str | None, typer.Argument(metavar="[ID]", help="Show one, such as mata-d:24.")] = None,
    search: Annotated[str | None, typer.Option(metavar="WORDS", help='Every word or "phrase" must be there.')] = None,
    factor: Annotated[list[str] | None, typer.Option(metavar="ID", help="With this factor; may be repeated.")] = None,
    absent: Annotated[list[str] | None, typer.Option(metavar="ID", help="A person found this factor absent.")] = None,
    assessed: Annotated[list[str] | None, typer.Option(metavar="ID", help="A person assessed this factor.")] = None,
    similar_to: Annotated[
        str | None, typer.Option(metavar="ID", help="Rank by likeness to an accident or a stored report.")
    ] = None,
    similar_to_file: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Rank by likeness to a report, which is not stored.")
    ] = None,
    rows: Annotated[Literal["all", "reviewed"] | None, typer.Option(help="Which accidents; by default all.")] = None,
    only: Annotated[
        Literal["machine", "partly-assessed", "no-sector", "no-year"] | None, typer.Option(help="Only such accidents.")
    ] = None,
    sector: SectorFilter = None,
    year_from: YearFromOption = None,
    year_to: YearToOption = None,
    collection: CollectionOption = None,
    dataset_version: DatasetVersionOption = None,
    limit: LimitOption = 20,
    offset: OffsetOption = 0,
    as_json: JsonOption = False,
) -> None:
    """List or search the accidents, or show one.

    Example: creamtag accidents --search "Texas City" --factor fatigue
    """
    from service.accidents.details import get_accident
    from service.accidents.listing import AccidentQuery, list_accidents, list_similar_to_file
    from service.fields import ReadingRequest

    filters = drop_unset(search=search, similar_to=similar_to, factor=factor, absent=absent, assessed=assessed)
    filters |= drop_unset(rows=rows, only=only, sector=sector, year_from=year_from, year_to=year_to)
    filters |= drop_unset(collection=collection)
    paging = {"dataset_version": dataset_version, "limit": limit, "offset": offset}
    query = AccidentQuery.model_validate(filters | paging)
    if accident_id is not None:
        if filters or similar_to_file:
            raise InvalidInput("give an accident's id, or options that choose a list, not both")
        accident = get_accident(open_app(), accident_id, dataset_version)
        print_json(accident) if as_json else _print_accident(accident)
        return
    if similar_to_file is None:
        found = list_accidents(open_app(), query)
    elif search or similar_to:
        raise InvalidInput("--similar-to-file goes with neither --search nor --similar-to")
    else:
        found = list_similar_to_file(open_app(), similar_to_file, ReadingRequest(), query)
    print_json(found) if as_json else _print_list(found)


@commands.command()
def factors(
    factor_id: Annotated[str | None, typer.Argument(metavar="[ID]", help="Describe one, such as fatigue.")] = None,
    sector: SectorFilter = None,
    year_from: YearFromOption = None,
    year_to: YearToOption = None,
    collection: CollectionOption = None,
    dataset_version: DatasetVersionOption = None,
    as_json: JsonOption = False,
) -> None:
    """List the 53 factors, or show where one occurs."""
    chosen = drop_unset(
        sector=sector, year_from=year_from, year_to=year_to, collection=collection, dataset_version=dataset_version
    )
    if factor_id is not None:
        from service.accidents.factor_profiles import describe_factor
        from service.networks.counting import AccidentSelection

        profile = describe_factor(open_app(), factor_id, AccidentSelection.model_validate(chosen))
        print_json(profile) if as_json else _print_profile(profile)
    elif chosen:
        raise InvalidInput("name the factor to count among those accidents, as in `creamtag factors fatigue`")
    elif as_json:
        print_json(FACTORS)
    else:
        print_table(("Id", "Group", "Definition"), [(each.id, each.group, each.definition) for each in FACTORS])


def _print_list(found: "AccidentList") -> None:
    for each in found.accidents:
        print_line(_format_heading(each))
        if snippet := each.snippet:
            text = "".join(f"[{piece.text}]" if piece.marked else piece.text for piece in snippet.pieces)
            print_line(f"    {snippet.source}{f', p. {snippet.page}' if snippet.page else ''}: {text}")
        if like := each.similarity:
            print_line(f"    factors {like.by_factors:.2f}: {', '.join(like.shared_factors) or 'none shared'}")
            print_line(f"    text {like.by_text:.2f}: {', '.join(like.shared_words) or 'no key word shared'}")
    shown = f"{found.offset + 1:,}-{found.offset + len(found.accidents):,} of " if found.accidents else "None of "
    count = f"{shown if len(found.accidents) < found.total else ''}{found.total:,} accident{'s' * (found.total != 1)}"
    print_line(f"{count} in dataset version {found.dataset_version}{f' ({found.selection})' * bool(found.selection)}.")
    print_warnings(found.warnings)


def _print_accident(accident: "AccidentDetails") -> None:
    print_line(_format_heading(accident))
    if accident.description:
        print_line(f"\n{accident.description}")
    print_line("\nFactors" if accident.factors else "\nNo factor is present.")
    for factor in accident.factors:
        chance = "" if factor.probability is None else f" (the machine's probability is {factor.probability:.2f})"
        print_line(f"  {find_factor(factor.id).name}{chance}")
        for ground in factor.grounds:
            print_line(f"    {_format_ground(ground)}")
    if accident.not_assessed:
        print_line(f"Not assessed: {', '.join(accident.not_assessed)}")
    if accident.possible_links:
        print_line("\nPossible links, from the network `general`. They are not findings about this accident.")
        for link in accident.possible_links:
            print_line(f"  {link.antecedent} -> {link.consequent}")
    print_line()
    for report in accident.reports:
        print_line(f"Report {report.id}: {report.filename}")
    for event in accident.coded_by:
        verb = "imported" if event.kind == "import" else event.kind
        print_line(f"Coded by {event.by} ({verb}, {event.at:%Y-%m-%d %H:%M} UTC)")


def _print_profile(profile: "FactorProfile") -> None:
    print_line(f"{profile.name}: {profile.definition}\n")
    groups = [("all", profile.frequency), *profile.by_sector.items()]
    groups += [(name if name[0].isdigit() else f"year {name}", each) for name, each in profile.by_decade.items()]
    rows = [
        (name, f"{each.k} of {each.n}", f"{each.share:.0%}", f"{each.lower:.0%} to {each.upper:.0%}")
        for name, each in groups
        if each.n
    ]
    title = f"Dataset version {profile.dataset_version}{f' ({profile.selection})' * bool(profile.selection)}"
    print_table(("Reviewed accidents", "With the factor", "Share", "95% interval"), rows, title)
    pairs = [
        (each.id, f"{each.both} of {each.with_factor}", f"{each.with_other} of {each.n}", f"{each.lift:.1f}")
        for each in profile.occurs_with[:PAIRS_SHOWN]
    ]
    if pairs:
        print_line()
        print_table(("Occurs with", "Where this factor is", "In all", "Lift"), pairs)
    for example in profile.examples:
        print_line(f"\n{example.accident}  {example.title or ''}\n    {_format_ground(example.ground)}")
    print_warnings(profile.warnings)


def _format_heading(accident: "AccidentHeading") -> str:
    details = ", ".join(
        map(str, filter(None, (accident.year, accident.sector, not accident.reviewed and "machine-tagged")))
    )
    return "  ".join(filter(None, (accident.id, accident.title, details and f"[{details}]")))


def _format_ground(ground: "AccidentText") -> str:
    text = " ".join(ground.text.split())
    source = ", ".join(filter(None, (f"p. {ground.page}" if ground.page else "", ground.author)))
    return (f'"{text}"' if ground.kind == "passage" else text) + (f" ({source})" if source else "")
