"""The series of each function but abs, by the formulas of S4 and S5."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from . import elementary, ieee
from .real import Real, fraction, integer
from .records import BINARY32, BINARY64
from .series import Series, exp, from_slope, power, power_from, sin_cos


def _ratio(u: Series, numerator: int, denominator: int) -> Real:
    return fraction(Fraction(numerator, denominator), u.bits)


def _log_of(u: Series, base: int) -> Series:
    # The base needs 4 bits, and the precision may be as low as 2.
    return u.constant(elementary.log(integer(base, u.bits + 4)).at(u.bits))


def log(u: Series) -> Series:
    return from_slope(u, elementary.log(u.terms[0]), lambda: u.constant(1) / u)


def log1p(u: Series) -> Series:
    return log(u + u.constant(1))


def sqrt(u: Series) -> Series:
    return power_from(u, _ratio(u, 1, 2), elementary.sqrt(u.terms[0]))


def cbrt(u: Series) -> Series:
    return power_from(u, _ratio(u, 1, 3), elementary.cbrt(u.terms[0]))


def tan(u: Series) -> Series:
    sine, cosine = sin_cos(u)
    return sine / cosine


def atan(u: Series) -> Series:
    one = u.constant(1)
    return from_slope(u, elementary.atan(u.terms[0]), lambda: one / (one + u.square()))


def asin(u: Series) -> Series:
    value = elementary.asin(u.terms[0])
    return from_slope(u, value, lambda: power(u.constant(1) - u.square(), _ratio(u, -1, 2)))


def asinh(u: Series) -> Series:
    value = elementary.asinh(u.terms[0])
    return from_slope(u, value, lambda: power(u.constant(1) + u.square(), _ratio(u, -1, 2)))


def erfc(u: Series) -> Series:
    factor = integer(-2, u.bits) / elementary.sqrt(elementary.pi(u.bits))
    return from_slope(u, elementary.erfc(u.terms[0]), lambda: exp(-u.square()) * u.constant(factor))


def _sinpi(u: Series, quarter_turns: int) -> Series:
    """S5. sin(pi*u + quarter_turns*pi/2)."""
    k = u.terms[0].scaled(1).small_integer() or 0
    sine, cosine = sin_cos((u - u.constant(_ratio(u, k, 2))) * u.constant(elementary.pi(u.bits)))
    return (sine, cosine, -sine, -cosine)[(k + quarter_turns) % 4]


SERIES_OF: dict[str, Callable[[Series], Series]] = {
    "exp": exp,
    "expm1": lambda u: exp(u) - u.constant(1),
    "exp2": lambda u: exp(u * _log_of(u, 2)),
    "exp10": lambda u: exp(u * _log_of(u, 10)),
    "log": log,
    "log1p": log1p,
    "log2": lambda u: log(u) / _log_of(u, 2),
    "log10": lambda u: log(u) / _log_of(u, 10),
    "sqrt": sqrt,
    "cbrt": cbrt,
    "sin": lambda u: sin_cos(u)[0],
    "cos": lambda u: sin_cos(u)[1],
    "sinpi": lambda u: _sinpi(u, 0),
    "cospi": lambda u: _sinpi(u, 1),
    "tan": tan,
    "asin": asin,
    "acos": lambda u: u.constant(elementary.pi(u.bits).scaled(-1)) - asin(u),
    "atan": atan,
    "sinh": lambda u: (exp(u) - exp(-u)) / u.constant(2),
    "cosh": lambda u: (exp(u) + exp(-u)) / u.constant(2),
    "tanh": lambda u: u.constant(-2) / (exp(u + u) + u.constant(1)) + u.constant(1),
    "asinh": asinh,
    "acosh": lambda u: log(sqrt(u.square() - u.constant(1)) + u),
    "atanh": lambda u: (log1p(u) - log1p(-u)) / u.constant(2),
    "erf": lambda u: u.constant(1) - erfc(u),
    "erfc": erfc,
    "double": lambda u: u.constant(ieee.round_to(BINARY64, u.terms[0])),
    "single": lambda u: u.constant(ieee.round_to(BINARY32, u.terms[0])),
}
