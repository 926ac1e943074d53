"""Rounding to the nearest IEEE 754 number, in exact arithmetic, and the size of an ulp."""

from __future__ import annotations

from fractions import Fraction

from .real import Real, fraction, span
from .records import Format
from .refusal import Refusal, Undefined

_OVERFLOW = "A4: a value rounds to infinity"


def round_to(target: Format, u: Real) -> Real:
    if u.exact is not None:
        lower = upper = _nearest(target, u.exact)
    else:
        lower, upper = _nearest_to_end(target, u.lower()), _nearest_to_end(target, u.upper())
    if lower is None and upper is None and not u.holds_zero():
        raise Undefined(_OVERFLOW)
    if lower is None or upper is None:
        raise Refusal(_OVERFLOW)
    if lower == upper:
        return fraction(lower, u.bits)
    return span(fraction(lower, u.bits), fraction(upper, u.bits))


def place(target: Format, u: Real) -> int:
    """The exponent of ulp(greatest |u|)."""
    if u.is_zero():
        return target.least_exponent
    return max(u.size() - target.precision, target.least_exponent)


def least_place(target: Format, u: Real) -> int:
    """The exponent of ulp(least |u|)."""
    return place(target, abs(u).lower())


def _nearest_to_end(target: Format, end: Real) -> Fraction | None:
    # Extreme exponents are settled before they are written out as a fraction.
    if end.size() > target.overflow:
        return None
    if end.size() < target.least_exponent:
        return Fraction(0)
    return _nearest(target, _dyadic(end.lo, end.exponent))


def _nearest(target: Format, value: Fraction) -> Fraction | None:
    """None stands for overflow."""
    n, d = abs(value.numerator), value.denominator
    size = n.bit_length() - d.bit_length()
    if n << max(0, -size) >= d << max(0, size):
        size += 1
    unit = max(size - target.precision, target.least_exponent)
    n, d = n << max(0, -unit), d << max(0, unit)
    units, rest = divmod(n, d)
    if 2 * rest > d or (2 * rest == d and units % 2 == 1):
        units += 1
    if units.bit_length() + unit > target.overflow:
        return None
    return _dyadic(-units if value.numerator < 0 else units, unit)


def _dyadic(m: int, exponent: int) -> Fraction:
    return Fraction(m << max(0, exponent), 1 << max(0, -exponent))
