"""A report's title, as its properties, a field or its cover suggest it."""

import re
from collections.abc import Sequence

from corpus.reading.cleanup.language import WORD_PATTERN, load_dictionary
from corpus.reading.cleanup.normalisation import normalise_text
from corpus.reading.structure.headings import is_body_heading, is_section_name
from corpus.reading.structure.year import DATE, EVENT_WORDS

_MAX_TITLE_LENGTH = 200
_COVER_LINES = 25
_EVENT = re.compile(
    rf"(?i)\b(?:{EVENT_WORDS}|release|take-?off|landing|loss of|near[ -]miss|contact with|strikes?|ditching|death|"
    r"exposure|irregularity|into terrain|(?:accidents?|incidents?|occurrence) (?:to|at|involving|on|of))\b"
)
# A line of nothing but these names the publisher or the series.
_GENERIC = frozenset(
    WORD_PATTERN.findall(
        """a accident accidents aeronautical air aircraft alert and attachment aviation analysis board branch bulletin
        bureau case chemical commission confidential copy crown copyright digest document draft factual file final form
        hazard incident inquiry interim internal investigation marine maritime microsoft national no number occurrence
        of official on page preliminary rail railway report s safety serious study technical the title transport
        transportation u untitled voting word january february march april may june july august september october
        november december"""
    )
)
_PUBLISHER = re.compile(
    r"(?i)\b(?:ministry|department|republic|government|command|authority|agency|administration|commission|board|"
    r"bureau|branch|directorate|inspectorate|cent(?:er|re)|staff|office|executive|council)\b|"
    r"\b\d{5}\b|www\.|@|\bNo\. |N°"
)
_FIELD = re.compile(r"[^:\d]{2,30}:(?: |$)")
_TITLE_FIELD = re.compile(r"(?im)^(?:\d{1,2}[.,]? )?(?:(?:report|incident|event) )?title(?: ?:\s*|\n+)(?=.{6})")
_SUBJECT_FIELD = re.compile(r"(?im)^subject ?:\s*(?=.{6})")
_UNFINISHED = re.compile(r"(?i)(?:[,–-]|\b(?:the|an?|of|in|to|and|at|on|with|from|during|by|for|between|after))$")
_LETTER = re.compile(r"^(?:The|This|Dear|In|Pursuant|Ladies)\b| (?:is|are|was|were) ")  # its text, below its subject
_CONTINUATION = re.compile(r"[a-z]|(?i:(?:approach|near|at|during|of|and|on|with|involving) )")


def suggest_title(pages: Sequence[str], stated: Sequence[str]) -> str | None:
    """`stated` are the titles that the file's properties or styles give, best first. Many of those are stale."""
    filled = [page for page in pages[:5] if page]
    opening = "\n".join(filled[:3])[:6000]
    words = set(WORD_PATTERN.findall(opening.lower()))
    stated = [" ".join(normalise_text(title).split()) for title in stated]
    for title in stated:
        own = WORD_PATTERN.findall(title.lower())
        if _is_informative(title) and sum(word in words for word in own) >= 0.9 * len(own):
            return _shorten(title)
    title = _read_field(_TITLE_FIELD, "\n".join(filled)[:15_000]) or _read_field(_SUBJECT_FIELD, opening[:1500])
    cover = _list_cover_lines(filled[0] if filled else "")
    title = title or _read_event(cover) or _read_first_name(cover)
    # A report's number is the last resort.
    numbered = (own for own in stated if re.search(r"\d{3}", own) and own.split()[0] in opening.split())
    return _shorten(title or next(numbered, "")) or None


def _read_field(name: re.Pattern[str], text: str) -> str:
    field = name.search(text)
    if not field:
        return ""
    title, *below = text[field.end() :].split("\n")[:3]
    for line in below:
        is_full = len(title) > 70 or _UNFINISHED.search(title)
        if not is_full or title.endswith(".") or not line[:1].isalpha() or _FIELD.match(line) or _LETTER.search(line):
            break
        title += f" {line}"
    return title.rstrip(".") if _is_informative(title) else ""


def _list_cover_lines(page: str) -> list[str]:
    """Those above the first sentence, list or section."""
    lines = page.split("\n")[:_COVER_LINES]
    for index, line in enumerate(lines):
        goes_on = "".join(lines[index + 1 : index + 2])[:1].islower()
        is_list = line.startswith("•") or re.match(r"(?i)(?:key|safety) issues", line)
        if (_is_prose(line) and (goes_on or line.endswith("."))) or (index and (is_list or is_section_name(line))):
            return lines[:index]
    return lines


def _read_event(lines: list[str]) -> str:
    """The lines around the first that names what happened."""
    named = [
        index for index, line in enumerate(lines) if _EVENT.search(line) and not _FIELD.match(line) and line[0] != "("
    ]
    whole = [index for index in named if _is_informative(lines[index]) or _UNFINISHED.search(lines[index])]
    if not whole and not (named and _is_name(lines[named[0] - 1])):
        return ""
    first = last = (whole or named)[0]
    # What was involved may stand above the event.
    while first and last - first < 2 and _is_name(lines[first - 1]):
        first -= 1
    title = lines[first]
    for line in lines[first + 1 : last + 1]:
        title += f" {line}" if _UNFINISHED.search(title) or _CONTINUATION.match(line) else f", {line}"
    return _join_continuation([title, *lines[last + 1 :]])


def _read_first_name(lines: list[str]) -> str:
    """Without a word for an event, the first line that is not the publisher's, the series' or a date."""
    for index, line in enumerate(lines[:12]):
        is_fit = _is_name(line) and not _is_prose(line) and line[0].isupper()
        if is_fit and not load_dictionary().isdisjoint(re.findall("[a-z]{3,}", line.lower())):
            return _join_continuation(lines[index:])
    return ""


def _is_name(line: str) -> bool:
    is_label = _FIELD.match(line) or re.fullmatch(r"(?i)[a-z ]+ (?:report|inquiry|bulletin)", line)
    return _is_informative(line) and not is_label and not _PUBLISHER.search(line) and not _ends_sentence(line)


def _ends_sentence(line: str) -> bool:
    return line.endswith(".") and not line.isupper()


def _is_informative(line: str) -> bool:
    if re.search(r"(?i)\.(docx?|pdf|indd|qxd|rtf|txt|html?)\b|https?:|_|\ufffe", line):
        return False
    words = [word for word in line.lower().split() if not any(map(str.isdigit, word))]
    own = [word for word in WORD_PATTERN.findall(" ".join(words)) if word not in _GENERIC and len(word) > 2]
    return len(words) >= 2 and bool(own) and not is_section_name(line) and not is_body_heading(line)


def _is_prose(line: str) -> bool:
    has_a_verb = line.endswith(".") or re.search(r" (?:was|were|had|is|are|has) ", line) is not None
    return len(line) > _MAX_TITLE_LENGTH or (has_a_verb and len(re.findall(" [a-z]", line)) >= 8)


def _join_continuation(lines: list[str]) -> str:
    """A cover gives the event, and below it what was involved and where."""
    title = lines[0]
    for line in lines[1:4]:
        if not line or _FIELD.match(line) or len(title) + len(line) > 150:
            break
        if _UNFINISHED.search(title) or _CONTINUATION.match(line):
            title += f" {line}"
        elif line.startswith("("):
            continue
        elif _is_name(line) and not DATE.search(line) and len(line) < 50 and len(title) < 70:
            title += f", {line}"
        else:
            break
    return title.rstrip(",")


def _shorten(title: str) -> str:
    return title if len(title) <= _MAX_TITLE_LENGTH else title[: _MAX_TITLE_LENGTH - 1].rsplit(" ", 1)[0] + "…"
