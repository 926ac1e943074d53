"""The one way in which a check fails."""


class Refusal(Exception):
    """The trace does not show its theorem. The message names the step."""


def require(condition: bool, reason: str) -> None:
    if not condition:
        raise Refusal(reason)
