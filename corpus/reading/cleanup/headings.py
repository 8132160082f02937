"""Section headings: the names that reports give their sections, and the kind of section that each means."""

import re

from corpus.document import SectionKind

_QUALIFIER = (
    r"(?:(?:key|main|principal|major|general|other|additional|further|new|overall|final|safety|technical|"
    r"investigation|investigative|incident|accident|summary of(?: the)?|list of|the|our) )*"
)
_CAUSE = (
    r"(?:(?:(?:root|probable|possible|likely|immediate|direct|basic|underlying|contributing|contributory|causal|"
    r"systemic|and|or),? )*causes?|(?:contributing|contributory|causal|underlying)(?: safety)? factors?|causation)"
)
_EVENT = r"(?:the )?(?:accident|incident|occurrence|event|failure|investigation|explosion|fire|casualty)"
_NAMES: dict[SectionKind, str] = {
    "contents": r"(?:table of )?contents?(?: list| page)?|(?:list|table|index) of (?:figures|tables|illustrations|"
    r"appendices|photographs)(?: and \w+)?|(?:list of )?(?:abbreviations|acronyms)(?: and \w+)?",
    "summary": r"(?:(?:executive|management|report|incident|accident|occurrence|investigation|safety) )?"
    rf"summary|synopsis|abstract|(?:summary|brief) of {_EVENT}",
    "causes": rf"{_QUALIFIER}(?:(?:conclusions?|findings?)(?: as to| and| on| /) )?{_CAUSE}(?: analysis)?"
    rf"(?: (?:and|/) (?:{_CAUSE}|findings|conclusions?))?(?: of {_EVENT})?|why (?:did )?it happen(?:ed)?",
    "findings": rf"{_QUALIFIER}(?:findings?|conclusions?)"
    r"(?: and (?:findings|conclusions|observations|recommendations))?"
    rf"(?: as to risk| of fact| of {_EVENT})?|summary and conclusions?|observations (?:and|/) \w+|"
    r"other factors that increased risk|what went wrong",
    "analysis": rf"{_QUALIFIER}(?:analysis|discussion)"
    r"(?: and (?:analysis|discussion|findings|conclusions?|evaluation))?"
    rf"(?: of {_EVENT})?",
    "lessons": rf"{_QUALIFIER}(?:lessons?(?: (?:to be )?learn(?:ed|t)| identified| for (?:the )?industry)?|learnings?"
    r"(?<!^learning)|learning points?)(?: and recommendations)?",
    "recommendations": rf"{_QUALIFIER}(?:recommendations?"
    r"(?: and (?:[a-z]+ ){0,2}(?:actions?|points?|lessons|learned))?|"
    r"(?:recommended|corrective|remedial)(?: and preventive)? (?:actions|measures))",
    "references": r"(?:list of |sources and )?references|bibliography|works cited|endnotes|sources and submissions|"
    r"glossary(?: of (?:terms|abbreviations)(?: and \w+)?)?",
    "appendices": r"(?:list of )?(?:appendices|appendixes|annexes|annexures|attachments)|appendix|annex",
    "other": rf"(?:other )?factual (?:information|report)|the {_EVENT}|(?:description|history|narrative) of {_EVENT}|"
    r"(?:incident|accident|event|process|site|facility) description|history of (?:the )?flight|sequence of events|"
    r"safety (?:issues and )?actions?(?: taken)?|actions? taken|(?:general|occurrence) details|data summary|"
    r"acknowledge?ments?|board member statements?|foreword|preface",
}
_NAME = re.compile("|".join(f"(?P<{kind}>{names})" for kind, names in _NAMES.items()))
_APPENDIX = re.compile(
    r"(?i:appendix|annex(?:ure)?|attachment)[ -]+(?:[A-Z]|[IVX]{1,4}|\d{1,2})(?:\.?| ?[-–—:.]+ ?[A-Z\d].*| [A-Z(].*)"
)
_OPENING = re.compile(
    r"introduction|background|overview|context|scope|purpose|narrative|circumstances|timeline|chronology|description"
)


def classify_heading(title: str) -> SectionKind | None:
    """The kind of section that a heading names, given without its number."""
    if _APPENDIX.fullmatch(title):
        return "appendices"
    match = _NAME.fullmatch(normalise_heading(title))
    return next((kind for kind in _NAMES if match[kind]), None) if match else None


def is_body_heading(title: str) -> bool:
    """These end a summary, but may also stand at the head of any other section."""
    return _OPENING.fullmatch(normalise_heading(title)) is not None


def is_section_name(line: str) -> bool:
    return classify_heading(line.lstrip("0123456789. ")) is not None


def normalise_heading(title: str) -> str:
    title = title.lower().replace("(s)", "s").replace("&", " and ").replace("/", " / ")
    return " ".join(title.strip(" .:?*_-–—").split())
