"""The public error and warning. They import nothing, so that a remote client needs none of the other packages."""


class CreamtagError(Exception):
    """A call was refused or failed. `type` is the route's name for the cause, such as `urn:creamtag:not-found`."""

    __module__ = "creamtag"

    def __init__(self, detail: str, type: str = "urn:creamtag:invalid-input") -> None:
        super().__init__(detail)
        self.type = type


class CreamtagWarning(UserWarning):
    """An answer needs care, for example because a row rests on few accidents."""

    __module__ = "creamtag"
