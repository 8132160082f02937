"""Checks on what users write, the same for requests, network files and worksheets."""

_JOINERS = "\u200c\u200d"  # invisible, but part of the spelling in some scripts


def make_one_line(text: str) -> str:
    """Without line breaks or control characters, which would steer a terminal or break XML, YAML or a spreadsheet."""
    return " ".join("".join(each if each.isprintable() or each in _JOINERS else " " for each in text).split())


def refuse_boolean(value: object) -> object:
    """pydantic would read true as 1."""
    if isinstance(value, bool):
        raise ValueError("needs a number, not true or false")
    return value
