"""Removal of what a form's author did not choose: prompts, and the labels of boxes that are not ticked."""

import re
from collections.abc import Container

TICKED, UNTICKED = "☒", "☐"  # the readers of all formats write a form's boxes so
_TICKED = r"[☒☑⊠⌧🗹🗷✅]|\[ ?[xX✓✔] ?\]"
ANY_BOX = re.compile(rf"({_TICKED}|[☐□◻▢❑❏⬜]|\[ ?\])")
_TICKED_BOX = re.compile(_TICKED)
_PROMPT = re.compile(r" ?(?:Click (?:or tap )?(?:here )?to enter (?:text|a date)|Choose an item)\.")
_ANSWER = re.compile(r"(?i)\W*(?:yes|no|y|n|n/?a|not applicable|unknown|true|false)?\W*")
_DENIAL = re.compile(r"(?i)\W*(?:no|n|n/?a|not applicable|false)\W*")


def drop_prompts(page: str) -> str:
    """Word's own stay in a form that is saved as PDF or text."""
    return _PROMPT.sub("", page).strip() if " to enter " in page or "Choose an item." in page else page


def drop_unticked(pages: list[str], forms: Container[int]) -> tuple[list[str], list[int], list[int]]:
    """The pages, the indexes of those that lost labels, and of those whose boxes may be ticked by hand or be bullets.

    `forms` are the pages whose boxes are real controls. Typed boxes count only if the report has a ticked one.
    """
    boxed = [index for index, page in enumerate(pages) if _may_have_box(page) and ANY_BOX.search(page)]
    ticked = {index for index in boxed if _TICKED_BOX.search(pages[index])}
    pages, changed, doubtful = list(pages), [], []
    for index in boxed:
        page = pages[index]
        if all(map(_TICKED_BOX.fullmatch, ANY_BOX.findall(page))) and index not in forms:
            continue
        if index in forms or index in ticked or (ticked and UNTICKED in page):
            pages[index] = _keep_chosen(page)
            if not all(map(_TICKED_BOX.fullmatch, ANY_BOX.findall(page))):
                changed.append(index)
        elif page.count(UNTICKED) + page.count("[ ]") > 1:
            doubtful.append(index)
        else:
            pages[index] = re.sub(r"(?m)^□", "•", page)
    return pages, changed, doubtful


def _may_have_box(page: str) -> bool:
    """Many times quicker than the pattern."""
    return any(sign in page for sign in "☒☑⊠⌧🗹🗷✅☐□◻▢❑❏⬜") or (
        "[" in page and ("[ " in page or "[]" in page or "[x" in page or "[X" in page)
    )


def _keep_chosen(page: str) -> str:
    # A box on a line of its own belongs to the next.
    page = re.sub(rf"(?m)^{ANY_BOX.pattern}\n+(?=\w)", r"\1 ", page)
    kept, is_dropping = [], False
    for line in page.split("\n"):
        if not ANY_BOX.search(line):
            is_dropping = is_dropping and line[:1].islower()  # the label goes on
            kept += [] if is_dropping else [line]
            continue
        chosen, is_dropping = _read_choices(line)
        # With each choice a paragraph, a list of labels does not read as one sentence.
        kept += [chosen, ""] if chosen else []
    return re.sub("\n\n\n+", "\n\n", "\n".join(kept)).strip()


def _read_choices(line: str) -> tuple[str, bool]:
    """What is chosen on a line, and whether the line ends in a label that is not."""
    parts = [part.strip() for part in ANY_BOX.split(line)]
    texts, ticks = parts[::2], [bool(_TICKED_BOX.fullmatch(box)) for box in parts[1::2]]
    if texts[-1] or not texts[0].strip("•-* "):
        question, labels = texts[0], texts[1:]
    else:  # the labels stand before their boxes
        question, first = re.fullmatch(r"(.*[:?] |.* (?=(?i:yes)$))?(.*)", texts[0]).groups("")  # type: ignore[union-attr]
        labels = [first, *texts[1:-1]]
    chosen = [label for label, is_ticked in zip(labels, ticks, strict=True) if is_ticked and label]
    is_question = all(map(_ANSWER.fullmatch, labels))
    if not chosen or (is_question and all(map(_DENIAL.fullmatch, chosen))):
        # A sentence before the boxes was written by somebody, but a question or a label says nothing alone.
        return question if question.endswith(".") and not is_question else "", not ticks[-1]
    return f"{question.strip('•-* ')} {', '.join(chosen)}".strip(), not ticks[-1]
