"""What replay has verified."""

from __future__ import annotations

import html
from typing import Literal

from . import _native


class Theorem(str):
    """The text that `pappus-replay` prints, with its parts as formulas.

    `bound` holds one formula, or the two ends of a signed range or of an enclosure.
    """

    __module__ = "pappus"

    verdict: Literal["proved", "bounded", "refuted"]
    function: str
    approximation: str
    intervals: list[tuple[str, str]]
    error: str
    bound: tuple[str, ...]
    sha256: str
    trace: bytes
    _verified: _native.Theorem

    def __new__(cls, native: _native.Theorem, trace: bytes) -> Theorem:
        self = super().__new__(cls, native.text())
        self.verdict = native.verdict()
        self.function = native.function()
        self.approximation = native.approximation()
        self.intervals = [(start, end) for start, end in native.intervals()]
        self.error = native.error()
        self.bound = tuple(native.bound())
        self.sha256 = native.sha256()
        self.trace = trace
        self._verified = native
        return self

    def plot(self) -> str | None:
        """The error as SVG. The curve is made of samples, and proves nothing."""
        return self._verified.plot()

    def __reduce__(self) -> tuple[object, tuple[bytes]]:
        return replay, (self.trace,)

    def _repr_html_(self) -> str:
        return f'<pre style="white-space: pre-wrap">{html.escape(self)}</pre>{self.plot() or ""}'


def replay(trace: bytes | bytearray | memoryview) -> Theorem:
    """Verifies a trace and returns its theorem, a refutation too. Raises `ReplayError` if not."""
    if not isinstance(trace, bytes | bytearray | memoryview):
        raise TypeError(f"replay takes the bytes of a trace, not {type(trace).__name__}")
    return Theorem(_native.replay(bytes(trace)), bytes(trace))
