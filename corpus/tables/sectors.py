"""Industries, as people write them, mapped to our short list of sectors."""

import re
import unicodedata
from functools import lru_cache

from corpus.accidents import Sector

# Longer names come before the words that they hold.
SECTOR_NAMES: tuple[tuple[Sector, str], ...] = (
    ("nuclear", r"nuclear( power| waste| fuel)?( storage| station)?"),
    ("utilities", r"(power|electricity|water) (distribution|station)|oil?field waste|offshore wind"),
    ("storage", r"storage|terminals?|distribution|pipelines?|tank farms?|warehous\w+|midstream|(gas|petrol) stations?"),
    ("refining", r"refin(ing|ery|eries)|gas processing|lng|downstream"),
    ("upstream", r"upstream|offshore|drilling|oilfields?|exploration"),
    ("chemicals", r"(petro ?)?chemicals?|polymers?|pharmaceuticals?|paints?|fertili[sz]ers?"),
    ("utilities", r"utilit(y|ies)|power|hydroelectric|electricity|(waste)?water|waste"),
    ("aviation", r"aviation|aerospace|airlines?|aircraft|air transport(ation)?|helicopters?"),
    ("rail", r"(rail|rail(way|road)s?|metro)( transport(ation)?)?"),
    ("marine", r"(marine|maritime|shipping)( transport(ation)?)?"),
    ("construction", r"construction|civil engineering"),
    ("manufacturing", r"manufactur\w+|factory|factories|metallurg\w+|steel|food"),
    ("other", r"other|education|sterili[sz]ation|transportation"),
)
# Words that change no sector's meaning, and goods that are made or stored.
NEUTRAL_WORDS = re.compile(
    r"\b(and|the|industry|industries|sector|plants?|facility|facilities|works|services?|operations|production|processing"
    r"|generation|supply|treatment|disposal|commercial|civil|general|oil|gas|petroleum|energy"
    r"|crystal|fib(er|re)glass|metals?|signs|sugar|t[iy]res?|rubber|ink|fireworks)\b"
)
COMBINATIONS: dict[frozenset[Sector], Sector] = {
    frozenset({"chemicals", "storage"}): "storage",
    frozenset({"chemicals", "manufacturing"}): "chemicals",
}


@lru_cache(maxsize=1024)
def find_sector(industry: str) -> Sector | None:
    """None unless every word is known, and they name one sector: "non-nuclear power" is not nuclear."""
    words = " ".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", industry).casefold()))
    named: set[Sector] = set()
    for sector, pattern in SECTOR_NAMES:
        words, count = re.subn(rf"\b({pattern})\b", "", words)
        if count:
            named.add(sector)
    if NEUTRAL_WORDS.sub("", words).strip():
        return None
    return named.pop() if len(named) == 1 else COMBINATIONS.get(frozenset(named))
