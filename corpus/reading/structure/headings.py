"""Section headings: the kind of section that a heading's words mean."""

import re
from functools import cache, lru_cache

from corpus.document import SectionKind

_QUALIFIER = (
    r"(?:(?:key|main|principal|major|general|other|additional|further|new|overall|final|safety|technical|urgent|"
    r"investigation|investigative|incident|accident|event|casualty|summary of|list of|the|our) )*"
)
_CAUSE = (
    r"(?:(?:(?:root|probable|possible|likely|immediate|direct|indirect|basic|underlying|contributing|contributory|"
    r"causal|systemic|latent|apparent|primary|proximate|most|and|or|/),? )*causes?|"
    r"(?:(?:contributing|contributory|causal|causative|underlying|and) )+(?:safety )?factors?|causation)"
)
_EVENT = (
    r"(?:the |this )?(?:accident|incident|occurrence|event|failure|investigation|inquiry|report|explosion|fire|"
    r"casualty|collision|derailment|release)"
)
_OF_EVENT = rf"(?: (?:of|for|from|arising from) {_EVENT})?"
_ACCIDENTS = r"(?:occurrences?|incidents?|accidents?|casualties|near misses)"
# Names that mean a section wherever they stand alone on a line.
_NAMES: dict[SectionKind, str] = {
    "contents": r"(?:table of )?contents?(?: list| page)?|(?:list|table|index) of (?:figures|tables|illustrations|"
    r"appendices|photographs)(?: and \w+)?|(?:list of )?(?:abbreviations|acronyms)(?: and \w+)?",
    "summary": r"(?:(?:executive|management|report|incident|accident|occurrence|event|investigation|safety|brief) )?"
    rf"(?:summary|synopsis|abstract){_OF_EVENT}|brief of {_EVENT}|what happened|at a glance|in brief",
    "causes": rf"{_QUALIFIER}(?:(?:conclusions?|findings?)(?: as to| and| on| /) )?(?:identification of (?:the )?)?"
    rf"{_CAUSE}(?: analysis)?(?: (?:and|/) (?:{_CAUSE}|findings|conclusions?))?{_OF_EVENT}|"
    r"why (?:did )?(?:it|this) happen(?:ed)?|what (?:was the cause|were the causes|caused it)",
    "findings": rf"{_QUALIFIER}(?:findings?|conclusions?)"
    r"(?: and (?:findings|conclusions|observations|recommendations))?"
    rf"(?: as to risk| of fact)?{_OF_EVENT}|summary and conclusions?|observations (?:and|/) \w+|"
    r"other factors that increased risk|what went wrong|what (?:we|the \w+) found|(?:the )?matters of concern",
    "analysis": rf"{_QUALIFIER}(?:(?:facts|evidence|investigation|comments?) and )?(?:analysis|discussion)"
    rf"(?: and (?:analysis|discussion|findings|conclusions?|evaluation|comments?))?{_OF_EVENT}",
    "lessons": rf"{_QUALIFIER}(?:lessons?(?: (?:to be )?learn(?:ed|t)| identified| for (?:the )?industry)?|learnings?"
    rf"(?<!^learning)|learning points?)(?: and recommendations)?{_OF_EVENT}|what (?:we can|can we|did we) learn",
    "recommendations": rf"{_QUALIFIER}(?:recommendations?"
    r"(?: and (?:[a-z]+ ){0,2}(?:actions?|points?|lessons|learned))?|"
    r"(?:(?:immediate|planned|completed|proposed|long[ -]term) )?(?:recommended|corrective|remedial|prevent(?:at)?ive)"
    r"(?: and preventive| safety)? (?:actions?|measures)(?: (?:planned|completed|taken|or|and))*|"
    r"(?:actions?|measures)(?= to prevent))(?: to prevent (?:a )?re-?(?:oc)?currence)?|safety action required",
    "other_accidents": r"(?:(?:previous|prior|past|earlier|other|review of|history of) )*"
    rf"(?:(?:similar|comparable) (?:\w+ )?(?:{_ACCIDENTS}|events?|cases)|"
    rf"(?:previous|prior|past|earlier|related|other) (?:[\w-]+ ){{0,2}}{_ACCIDENTS}(?<=s)|"
    r"previous \w+ on similar events)"
    r"(?: (?:and|/) \w+)?(?: (?:of|at|involving|with|in|on|investigated) .*)?|(?:accident|incident) history",
    "references": r"(?:list of |sources and )?references|bibliography|works cited|endnotes|sources and submissions|"
    r"citations|glossary(?: of (?:terms|abbreviations)(?: and \w+)?)?",
    "appendices": r"(?:list of )?(?:appendices|appendixes|annexes|annexures|attachments)|appendix|annex",
    "other": rf"(?:other )?factual (?:information|report)|the {_EVENT}|(?:description|history|narrative) of {_EVENT}|"
    r"(?:incident|accident|event|process|site|facility) description|history of (?:the )?flight|"
    r"(?:the )?sequence of events|safety (?:issues and (?:remedial )?)?actions?(?: taken)?|"
    r"actions? (?:taken|reported .*)|"
    r"(?:general|occurrence) details|data summary|conduct of the inquiry|additional information|"
    r"acknowledge?ments?|board member statements?|foreword|preface",
}
_NAME = re.compile("|".join(f"(?P<{kind}>{names})" for kind, names in _NAMES.items()))
# The noun at the head of a phrase, for a line that is known to be a heading. The first that fits counts.
_NOUNS: dict[SectionKind, str] = {
    "causes": r"causes?|causation|(?:causal|contributing|contributory|underlying) factors?|reasons",
    "analysis": r"analys[ie]s|discussion",
    "findings": r"findings|conclusions?",
    "recommendations": r"recommendations?|"
    r"(?:corrective|remedial|preventive|recommended) (?:\w+ )?(?:actions?|measures)",
    "lessons": r"lessons?(?: learn(?:ed|t))?|learnings|learning points?|takeaways",
}
_APPENDIX = re.compile(
    r"(?i:appendix|annex(?:ure)?|attachment)[ -]+(?:[A-Z]|[IVX]{1,4}|\d{1,2})(?:\.?| ?[-–—:.]+ ?[A-Z\d].*| [A-Z(].*)"
)
_OPENING = re.compile(
    r"introduction|background|overview|context|scope|purpose|narrative|circumstances|timeline|chronology|description"
)
# What a form adds to the name of a field.
_INSTRUCTION = re.compile(r"^(?:list|describe|state|give|provide|identify) (?!of )| \(.*| narrative$| continued$")
_COMPLEMENT = re.compile(
    r" (?:of|to|for|from|on|in|into|by|as|that|which|arising|regarding|relating|made|identified) .*"
)
_FRAGMENT = re.compile(r"(?:^| )(?!(?:of|to|in|on|at|by|or) )[a-z]{1,2} | [a-z]{1,3}$")
_SENTENCE = re.compile(r"\b(?:is|are|was|were|has|had|have|did|not|no|should|must|will|may|can)\b")


@lru_cache(maxsize=4096)
def classify_heading(title: str) -> SectionKind | None:
    """The kind of section that a heading names, given without its number."""
    if _APPENDIX.fullmatch(title):
        return "appendices"
    name = normalise_heading(title)
    match = _NAME.fullmatch(name)
    if not match and title.isupper() and _FRAGMENT.search(name):
        # Spaced letters and small capitals fall apart anywhere, as in "R E COMME N D ATION S".
        match = _compile_unspaced_names().fullmatch(name.replace(" ", ""))
    return next((kind for kind in _NAMES if match[kind]), None) if match else None


@cache
def _compile_unspaced_names() -> re.Pattern[str]:
    return re.compile(_NAME.pattern.replace(" ", ""))


def guess_kind(title: str) -> SectionKind | None:
    """The kind of a main heading in other words, such as "Analysis of the braking" or "Conclusions of the panel"."""
    name = normalise_heading(title).removeprefix("summary of ")
    if _SENTENCE.search(name):
        return None
    for part in re.split(r" [-–—/] |: ", name):
        if kind := classify_heading(part):
            return kind if kind in (*_NOUNS, "summary") else None
        heads = re.split(r" and |, ", _COMPLEMENT.sub("", part))
        for kind, nouns in _NOUNS.items():
            if any(re.search(rf"\b(?:{nouns})$", head) for head in heads):
                # These are documents of a plant, not parts of a report.
                return None if re.search(r"\b(?:hazards?|job|task|risk) (?:safety )?analysis", part) else kind
    return None


def is_body_heading(title: str) -> bool:
    """These end a summary, but may also stand at the head of any other section."""
    return _OPENING.fullmatch(normalise_heading(title)) is not None


def is_section_name(line: str) -> bool:
    return len(line) < 120 and classify_heading(line.lstrip("0123456789. ")) is not None


def normalise_heading(title: str) -> str:
    title = title.lower().replace("(s)", "s").replace("&", " and ").replace("/", " / ")
    return _INSTRUCTION.sub("", " ".join(title.strip(" .:?*_-–—").split()))
