"""The exceptions. The native module raises them by name."""


class InputError(ValueError):
    """A claim cannot be read. The message shows the faulty line, with a caret under the place.

    `file` is the file at fault, or the key. `position` is a line and a column, counted from 1.
    """

    __module__ = "pappus"

    def __init__(
        self, message: str, file: str = "", position: tuple[int, int] | None = None, cause: str = ""
    ) -> None:
        super().__init__(message.removeprefix("error: "))
        self.file = file
        self.position = position
        self.cause = cause


class ReplayError(ValueError):
    """A trace does not prove what it states. The message names the step that failed."""

    __module__ = "pappus"
