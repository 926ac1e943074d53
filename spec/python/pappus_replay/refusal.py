"""The one way in which a check fails."""


class Refusal(Exception):
    """The trace does not show its theorem. The message names the step."""


class Undefined(Refusal):
    """A certain failure (V2): the expression has no value."""


def require(condition: bool, reason: str) -> None:
    if not condition:
        raise Refusal(reason)
