"""Which elements of an HTML page a reader sees, or can unfold, and which are hidden or belong to the site."""

import re

Attributes = dict[str, str]

_UNSEEN = {"script", "style", "template", "noscript", "svg", "nav", "iframe", "del", "s", "strike", "datalist"}
_SITE_ROLES = {"navigation", "banner", "contentinfo", "search", "dialog", "alertdialog", "tooltip"}
_SITE_NAME = re.compile(
    r"(?:^|[\s_-])(?<!has-)(?<!with-)(?<!no-)(?<!not-)"
    r"(?:cookies?[_-]?(?:banner|bar|consent|notice|message)|breadcrumbs?|skip-?link|watermark|"
    r"sr-only|visually-?hidden|screen-reader-text|related-(?:items|links|content|articles))(?:$|\s)"
)
_HIDING_STYLE = re.compile(
    r"(?i)display\s*:\s*none|visibility\s*:\s*hidden|mso-hide\s*:\s*all|font-size\s*:\s*0(?:px|pt)?\s*(?:;|$)|"
    r"(?:left|text-indent)\s*:\s*-\d{4}"
)
_FOLDING_NAME = re.compile(
    r"accordi[oa]n|collaps|expand|toggle|tab-?(?:pane|content|panel)|panel|more|disclos|faq|fold"
)
_TOGGLES = ("aria-expanded", "aria-controls", "data-toggle", "data-bs-toggle")
_TARGETS = ("aria-controls", "data-target", "data-bs-target")
_AT_RULE = re.compile(r"/\*.*?(?:\*/|\Z)|@media[^{}@]*+\{(?:[^{}]*+\{[^{}]*+\})*+[^{}]*+\}", re.DOTALL)


class Visibility:
    """Told of the page's style sheets and elements in order."""

    def __init__(self) -> None:
        self._hidden_names: set[str] = set()  # ".class" and "#id"
        self._targets: set[str] = set()  # the ids that a button or link unfolds

    def add_style_sheet(self, sheet: str) -> None:
        """Only rules for one class or id count, and none for print or for screens of some size."""
        for rule in _AT_RULE.sub("", sheet).split("}"):
            selectors, _, style = rule.partition("{")
            names = {name for name in map(str.strip, selectors.split(",")) if re.fullmatch(r"[.#][\w-]+", name)}
            if _HIDING_STYLE.search(style):
                self._hidden_names |= {name.lower() for name in names}
            elif "display" in style:
                self._hidden_names -= {name.lower() for name in names}

    def note_targets(self, given: Attributes) -> None:
        for name in (*_TARGETS, *(("href",) if is_toggle(given) else ())):
            self._targets.update(given.get(name, "").replace("#", "").split())

    def is_hidden(self, tag: str, given: Attributes) -> bool:
        if tag in ("html", "body", "main"):  # hidden until a script has run
            return False
        names = [f".{name}" for name in given.get("class", "").lower().split()] + [f"#{given.get('id', '').lower()}"]
        is_styled = _HIDING_STYLE.search(given.get("style", "")) or not self._hidden_names.isdisjoint(names)
        return "hidden" in given or bool(is_styled)

    def can_unfold(self, given: Attributes, parent: Attributes) -> bool:
        """Whether a hidden element is a closed accordion, a tab or the like."""
        return bool(
            given.get("hidden", "").lower() == "until-found"
            or given.get("role") in ("tabpanel", "region")
            or given.get("id") in self._targets
            or _FOLDING_NAME.search(f"{_get_names(given)} {_get_names(parent)}")
        )


def is_toggle(given: Attributes) -> bool:
    return any(name in given for name in _TOGGLES) or bool(re.search("accordi|collaps", _get_names(given)))


def is_site_part(tag: str, given: Attributes) -> bool:
    """Navigation, scripts, notices and the like."""
    if tag in ("html", "body", "main"):
        return False
    return (
        tag in _UNSEEN
        or tag == "dialog"
        or given.get("role") in _SITE_ROLES
        or bool(_SITE_NAME.search(_get_names(given)))
    )


def _get_names(given: Attributes) -> str:
    return f"{given.get('class', '')} {given.get('id', '')}".lower()
