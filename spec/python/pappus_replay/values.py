"""Intervals for the numbers that a trace records (A4)."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache

from .real import Real, fraction
from .records import Literal, Number, Polynomial


@lru_cache(maxsize=1 << 12)
def literal_value(literal: Literal, bits: int) -> Real:
    if literal.hexadecimal:
        unit = Fraction(2) ** (literal.exponent - 4 * literal.point)
    else:
        unit = Fraction(10) ** (literal.exponent - literal.point)
    return fraction(literal.digits * unit, bits)


def number_value(number: Number, bits: int) -> Real:
    return fraction(Fraction(number.numerator, number.denominator), bits).scaled(number.exponent)


def polynomial_value(polynomial: Polynomial, bits: int, fractions: bool) -> list[Real]:
    scale = number_value(polynomial.scale, bits)
    if fractions and scale.exact is not None:
        return [fraction(scale.exact * n, bits) for n in polynomial.coefficients]
    return [Real(n, n, 0, bits) * scale for n in polynomial.coefficients]
