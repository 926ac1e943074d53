"""Claims and their outcomes."""

from __future__ import annotations

import html
import math
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from . import _native
from ._series import with_series_spelt_out
from ._theorem import Theorem
from ._values import plain


class Claim:
    """A claim with the keys of a claim file. Raises `InputError` if they cannot be read.

    Strings are formulas. Every number is taken exactly: `0.1` is a double and `"0.1"` one tenth.
    A key whose value is `None` is left out.
    """

    __module__ = "pappus"

    def __init__(self, **keys: object) -> None:
        given = with_series_spelt_out({k: v for k, v in keys.items() if v is not None})
        self._native = _native.build({key: plain(key, value) for key, value in given.items()})

    @classmethod
    def _of(cls, native: _native.Claim) -> Claim:
        claim = cls.__new__(cls)
        claim._native = native
        return claim

    @property
    def label(self) -> str | None:
        """Its name or number, in a file of many claims."""
        return self._native.label()

    @property
    def source(self) -> str | None:
        return self._native.source()

    def check(self, *, strict: bool = False, timeout: float | None = None) -> Outcome:
        """Proves or refutes the bound. After `timeout` seconds it is undecided."""
        return Outcome._of(self._native.check(strict, _seconds(timeout)), self)

    def bound(
        self, bits: int | None = None, *, strict: bool = False, timeout: float | None = None
    ) -> Outcome:
        """Proves lower <= max|error| <= upper, with upper - lower <= upper * 2**-bits.

        The default is 30 bits, and with round-off whatever can be proved quickly.
        """
        return Outcome._of(self._native.bound(bits, strict, _seconds(timeout)), self)

    def is_answered_by(self, theorem: Theorem) -> bool:
        """Whether the theorem proves or refutes exactly this claim, as `pappus verify` asks."""
        return theorem._verified.answers(self._native)


@dataclass(frozen=True)
class RoundOff:
    """Where the error of rounded code comes from, in the claim's unit. The shares are estimates.

    `computed` and `error` are the code's result at the witness, in hexadecimal, and its error.
    """

    __module__ = "pappus"

    approximation: Decimal | None
    rounding: Decimal | None
    costliest: tuple[tuple[str, Decimal], ...]
    computed: str | None
    error: Decimal | None
    floats_run: int

    @classmethod
    def _of(cls, native: _native.Outcome) -> RoundOff | None:
        if (fields := native.round_off()) is None:
            return None
        approximation, rounding, costliest, computed, error, floats_run = fields
        costs = tuple((operation, Decimal(cost)) for operation, cost in costliest)
        shares = _decimal(approximation), _decimal(rounding)
        return cls(*shares, costs, computed, _decimal(error), floats_run)


@dataclass(frozen=True, repr=False)
class Outcome:
    """A verdict with its evidence. It is true only if the claim is proved or bounded."""

    __module__ = "pappus"

    verdict: Literal["proved", "bounded", "refuted", "error", "undecided"]
    lower: Decimal | None
    upper: Decimal | None
    witness: str | None
    message: str | None
    theorem: Theorem | None
    trace: bytes | None
    round_off: RoundOff | None
    _claim: Claim | None = field(default=None, compare=False)

    @classmethod
    def _of(cls, native: _native.Outcome, claim: Claim) -> Outcome:
        lower, upper = _decimal(native.lower()), _decimal(native.upper())
        verified, trace = _native.Theorem.of(native), native.trace()
        theorem = Theorem(verified, trace) if verified and trace else None
        witness, message = native.witness(), native.message()
        evidence = theorem, trace, RoundOff._of(native)
        return cls(native.verdict(), lower, upper, witness, message, *evidence, claim)

    def __bool__(self) -> bool:
        return self.verdict in ("proved", "bounded")

    def __repr__(self) -> str:
        return f"{self._headline()}\n{self.theorem or ''}".rstrip()

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        # A claim lives in the native module, and cannot leave its process.
        figures = self.verdict, self.lower, self.upper, self.witness, self.message
        return Outcome, (*figures, self.theorem, self.trace, self.round_off)

    def _repr_html_(self) -> str:
        shown = self.theorem._repr_html_() if self.theorem else ""
        return f"<p><b>{html.escape(self._headline())}</b></p>{shown}"

    def _headline(self) -> str:
        return f"{self.verdict}: {self.message}" if self.message else self.verdict


def check(*, strict: bool = False, timeout: float | None = None, **keys: object) -> Outcome:
    """Proves or refutes the claim with these keys. See `Claim`."""
    return Claim(**keys).check(strict=strict, timeout=timeout)


def bound(
    bits: int | None = None, *, strict: bool = False, timeout: float | None = None, **keys: object
) -> Outcome:
    """Encloses the maximum error of the claim with these keys, to `bits` bits. See `Claim`."""
    return Claim(**keys).bound(bits, strict=strict, timeout=timeout)


def read_claims(path: str | os.PathLike[str]) -> list[Claim]:
    """Every claim of a file. Raises `InputError` for the first that cannot be read."""
    return [Claim._of(native) for native in _native.read_file(path)]


def report(results: Mapping[str, Outcome | Theorem] | Iterable[Outcome | Theorem]) -> str:
    """The HTML page of `pappus report`. A mapping gives each result its name."""
    named = results.items() if isinstance(results, Mapping) else enumerate(results, 1)
    return _native.report([_entry(str(name), result) for name, result in named])


def _entry(
    name: str, result: Outcome | Theorem
) -> tuple[str, _native.Theorem, _native.Claim | None]:
    if isinstance(result, Theorem):
        return name, result._verified, None
    if result.theorem is None:
        raise ValueError(f"{name} has no theorem to report: {result}")
    return name, result.theorem._verified, result._claim._native if result._claim else None


def _decimal(text: str | None) -> Decimal | None:
    return None if text is None else Decimal(text)


def _seconds(timeout: float | None) -> float:
    if timeout is not None and not timeout > 0:
        raise ValueError("`timeout` must be a positive number of seconds")
    return math.inf if timeout is None else timeout
