"""Polynomials with interval coefficients, constant term first."""

from __future__ import annotations

from math import comb

from .real import Real, dot, integer


def add(u: list[Real], v: list[Real]) -> list[Real]:
    return [a + b for a, b in zip(u, v)] + u[len(v) :] + v[len(u) :]


def subtract(u: list[Real], v: list[Real]) -> list[Real]:
    return add(u, [-term for term in v])


def product_term(u: list[Real], v: list[Real], k: int, bits: int) -> Real:
    """The sum of u[j]*v[k - j] over all j for which both exist."""
    first = max(0, k + 1 - len(v))
    return dot(u[first : k + 1], reversed(v[: k + 1 - first]), bits)


def multiply(u: list[Real], v: list[Real], bits: int) -> list[Real]:
    return [product_term(u, v, k, bits) for k in range(len(u) + len(v) - 1)]


def value_at(u: list[Real], t: Real) -> Real:
    value = integer(0, t.bits)
    for term in reversed(u):
        value = value * t + term
    return value


def substitute(u: list[Real], offset: Real, slope: Real) -> list[Real]:
    """u(offset + slope*s) as a polynomial in s."""
    if offset.is_zero() and slope.exact == 1:
        return u
    bits = slope.bits
    powers = [integer(1, bits)]
    for _ in u:
        powers.append(powers[-1] * offset)
    result = []
    slope_power = integer(1, bits)
    for k in range(len(u)):
        shifted = [term * power for term, power in zip(u[k:], powers)]
        binomials = [integer(comb(j, k), bits) for j in range(k, len(u))]
        result.append(dot(shifted, binomials, bits) * slope_power)
        slope_power *= slope
    return result


def chebyshev_range(u: list[Real], bits: int) -> Real:
    """P4. In (2s)^j, T_k has the weight C(j, (j - k)/2) if j - k is even, doubled if k > 0."""
    halved = [term.scaled(-j) for j, term in enumerate(u)]

    def undoubled(k: int) -> Real:
        weights = [integer(comb(j, (j - k) // 2), bits) for j in range(k, len(u), 2)]
        return dot(halved[k::2], weights, bits)

    swing = sum((abs(undoubled(k)) for k in range(1, len(u))), integer(0, bits))
    return undoubled(0) + swing.scaled(1).plus_minus()
