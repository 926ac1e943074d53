"""`double` and `single`: rounding to the nearest IEEE 754 number, in exact arithmetic."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from .real import Real, fraction, span
from .refusal import require


class Format(NamedTuple):
    digits: int
    least_exponent: int  # of the smallest subnormal number
    overflow_exponent: int


DOUBLE = Format(53, -1074, 1024)
SINGLE = Format(24, -149, 128)


def round_to(target: Format, u: Real) -> Real:
    if u.exact is not None:
        return fraction(_nearest(target, u.exact), u.bits)
    lower, upper = _nearest_to_end(target, u.lower()), _nearest_to_end(target, u.upper())
    if lower == upper:
        return fraction(lower, u.bits)
    return span(fraction(lower, u.bits), fraction(upper, u.bits))


def _nearest_to_end(target: Format, end: Real) -> Fraction:
    # Extreme exponents are settled before they are written out as a fraction.
    require(end.size() <= target.overflow_exponent, "A4: a constant rounds to infinity")
    if end.size() < target.least_exponent:
        return Fraction(0)
    return _nearest(target, end.lo * Fraction(2) ** end.exponent)


def _nearest(target: Format, value: Fraction) -> Fraction:
    two = Fraction(2)
    size = value.numerator.bit_length() - value.denominator.bit_length()
    if abs(value) >= two**size:
        size += 1
    unit = two ** max(size - target.digits, target.least_exponent)
    result = round(value / unit) * unit  # A Fraction's ties go to the even integer.
    require(abs(result) < two**target.overflow_exponent, "A4: a constant rounds to infinity")
    return result
