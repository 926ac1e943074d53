"""Arithmetic on Taylor series with interval terms (S1 to S3)."""

from __future__ import annotations

from collections.abc import Callable

from . import elementary, polynomial
from .polynomial import product_term
from .real import Real, dot, hull, integer
from .refusal import Refusal


class Series:
    """The first `known` Taylor coefficients. Those past the end of `terms` are exactly zero."""

    __slots__ = ("bits", "known", "terms")

    def __init__(self, terms: list[Real], known: int) -> None:
        self.terms = terms[:known]
        self.known = known
        self.bits = terms[0].bits

    def term(self, k: int) -> Real:
        return self.terms[k] if k < len(self.terms) else integer(0, self.bits)

    def is_flat(self) -> bool:
        return len(self.terms) == 1

    def constant(self, value: Real | int) -> Series:
        """A constant to stand beside this series."""
        return Series([integer(value, self.bits) if isinstance(value, int) else value], self.known)

    def hull(self, other: Series) -> Series:
        length = max(len(self.terms), len(other.terms))
        terms = [hull(self.term(k), other.term(k)) for k in range(length)]
        return Series(terms, min(self.known, other.known))

    def __neg__(self) -> Series:
        return Series([-term for term in self.terms], self.known)

    def __add__(self, other: Series) -> Series:
        return Series(polynomial.add(self.terms, other.terms), min(self.known, other.known))

    def __sub__(self, other: Series) -> Series:
        return self + -other

    def __mul__(self, other: Series) -> Series:
        known = min(self.known, other.known)
        length = min(known, len(self.terms) + len(other.terms) - 1)
        terms = [product_term(self.terms, other.terms, k, self.bits) for k in range(length)]
        return Series(terms, known)

    def square(self) -> Series:
        return Series([self.terms[0].square(), *(self * self).terms[1:]], self.known)

    def __truediv__(self, other: Series) -> Series:
        known = min(self.known, other.known)
        leading, *rest = other.terms
        if not rest:
            return Series([term / leading for term in self.terms], known)
        quotient: list[Real] = []
        for k in range(known):
            quotient.append(
                (self.term(k) - product_term(rest, quotient, k - 1, self.bits)) / leading
            )
        return Series(quotient, known)


def _derivative(u: Series) -> list[Real]:
    return [term * integer(j, u.bits) for j, term in enumerate(u.terms[1:], start=1)]


def _chain_term(derivative: list[Real], slope: list[Real], k: int) -> Real:
    """Term k of w, where w' = slope * u' (S2)."""
    bits = slope[0].bits
    return product_term(derivative, slope, k - 1, bits) / integer(k, bits)


def exp(u: Series) -> Series:
    w = [elementary.exp(u.terms[0])]
    derivative = _derivative(u)
    for k in range(1, 1 if u.is_flat() else u.known):
        w.append(_chain_term(derivative, w, k))
    return Series(w, u.known)


def sin_cos(u: Series) -> tuple[Series, Series]:
    sine, cosine = ([value] for value in elementary.sin_cos(u.terms[0]))
    derivative = _derivative(u)
    for k in range(1, 1 if u.is_flat() else u.known):
        sine.append(_chain_term(derivative, cosine, k))
        cosine.append(-_chain_term(derivative, sine, k))
    return Series(sine, u.known), Series(cosine, u.known)


def from_slope(u: Series, value: Real, slope_of_u: Callable[[], Series]) -> Series:
    """g(u), from g(u0) and the series of g'(u) (S2)."""
    if u.is_flat():
        return u.constant(value)
    try:
        slope = slope_of_u()
    except Refusal:
        return Series([value], 1)
    known = min(u.known, slope.known)
    derivative = _derivative(u)
    return Series(
        [value, *(_chain_term(derivative, slope.terms, k) for k in range(1, known))], known
    )


def power(u: Series, a: Real) -> Series:
    return power_from(u, a, elementary.power(u.terms[0], a))


def power_from(u: Series, a: Real, value: Real) -> Series:
    """u^a, from u0^a (S3)."""
    if u.is_flat():
        return u.constant(value)
    leading, *rest = u.terms
    if leading.holds_zero():
        return Series([value], 1)
    bits = u.bits
    multiples = [a * integer(j, bits) for j in range(1, len(u.terms))]
    w = [value]
    for k in range(1, u.known):
        weighted = [
            (multiple + integer(j - k, bits)) * term
            for j, multiple, term in zip(range(1, k + 1), multiples, rest)
        ]
        w.append(dot(weighted, reversed(w), bits) / (leading * integer(k, bits)))
    return Series(w, u.known)
