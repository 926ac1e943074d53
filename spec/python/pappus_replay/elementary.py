"""Elementary functions of intervals (A2 to A4).

The private functions take a point or a narrow interval. They use interval arithmetic throughout,
so containment rests on their identities and on the tail bound of `_sum_series`. Guard bits and
thresholds affect only tightness and speed.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from math import isqrt

from .real import Real, hull, integer, maximum, minimum, span
from .refusal import require

GUARD_BITS = 24
EXP_LIMIT_BITS = 24
TRIGONOMETRIC_LIMIT_BITS = 1100


def exp(u: Real) -> Real:
    require(u < _power_of_two(EXP_LIMIT_BITS, u.bits), "limit: the argument of exp is too large")
    return _increasing(_exp, u)


def log(u: Real) -> Real:
    require(u.lo > 0, "A1: the argument of log may not be positive")
    return _increasing(_log, u)


def sqrt(u: Real) -> Real:
    require(u.lo >= 0, "A1: the argument of sqrt may be negative")
    return _increasing(_sqrt, u)


def cbrt(u: Real) -> Real:
    return _increasing(_odd(_cbrt), u)


def atan(u: Real) -> Real:
    return _increasing(_atan, u)


def asin(u: Real) -> Real:
    require(abs(u) <= integer(1, u.bits), "A1: the argument of asin may be outside [-1, 1]")
    return _increasing(_asin, u)


def asinh(u: Real) -> Real:
    return _increasing(_odd(_asinh), u)


def erfc(u: Real) -> Real:
    return _increasing(lambda x: _erfc(-x), -u)


def power(u: Real, a: Real) -> Real:
    """The real power u^a. For each a it is monotonic in u."""
    require(u.lo > 0 or (u.lo == 0 and a.lo > 0), "S3: the base of a real power is out of range")
    if a.exact == Fraction(1, 2):
        return sqrt(u)

    def at_end(end: Real) -> Real:
        if end.is_zero():
            return end
        return exp(_log(end.at(u.bits + GUARD_BITS + EXP_LIMIT_BITS)) * a)

    return hull(at_end(u.lower()), at_end(u.upper())).at(u.bits).exact_if_point()


def sin_cos(u: Real) -> tuple[Real, Real]:
    """A3."""
    bits = u.bits + GUARD_BITS
    one = integer(1, bits)
    if u.size() > min(TRIGONOMETRIC_LIMIT_BITS, u.bits):
        return one.plus_minus().at(u.bits), one.plus_minus().at(u.bits)
    sine, cosine = _sin_cos(Real(u.lo + u.hi, u.lo + u.hi, u.exponent - 1, bits))
    offset = Real(u.lo - u.hi, u.hi - u.lo, u.exponent - 1, bits)
    cos_offset = one - offset.square().scaled(-1)

    def enclose(main: Real, slope: Real) -> Real:
        value = main * cos_offset + slope * offset
        return maximum(minimum(value, one), -one).at(u.bits).exact_if_point()

    return enclose(sine, cosine), enclose(cosine, sine)


@lru_cache(maxsize=256)
def pi(bits: int) -> Real:
    return _atan(_power_of_two(0, bits + GUARD_BITS)).scaled(2).at(bits)


def _power_of_two(exponent: int, bits: int) -> Real:
    return Real(1, 1, exponent, bits)


def _near_integer(x: Real) -> int:
    return round(x.lo * Fraction(2) ** x.exponent)


def _increasing(function: Callable[[Real], Real], u: Real) -> Real:
    fine = u.at(u.bits + GUARD_BITS)
    lower = function(fine.lower())
    upper = lower if u.lo == u.hi else function(fine.upper())
    return span(lower, upper).at(u.bits).exact_if_point()


def _odd(function: Callable[[Real], Real]) -> Callable[[Real], Real]:
    """Extend a function of points x >= 0 by f(-x) = -f(x)."""
    return lambda x: function(x) if x.lo >= 0 else -function(-x)


def _sum_series(first: Real, z: Real, ratio: Callable[[int], tuple[int, int]]) -> Real:
    """Sum the series whose term k is term k - 1 times z*n/d, where (n, d) = ratio(k).

    It stops at a negligible term whose factor z*n/d is below 1/2 in magnitude. The caller must
    know that all the rest is then no larger than that term, as when later factors stay below 1/2.
    """
    bits = first.bits
    total = term = first
    k = 0
    while not term.is_zero():
        k += 1
        n, d = ratio(k)
        numerator, denominator = z * integer(n, bits), integer(d, bits)
        term = term * numerator / denominator
        total += term
        if term.size() < total.size() - bits and (numerator / denominator).size() < 0:
            break
    return total + term.plus_minus()


def _exp(x: Real) -> Real:
    if x <= -_power_of_two(EXP_LIMIT_BITS, x.bits):
        return Real(0, 1, -(1 << EXP_LIMIT_BITS), x.bits)
    halvings = max(0, x.size() + isqrt(x.bits))
    bits = x.bits + halvings
    one = _power_of_two(0, bits)
    value = _sum_series(one, x.at(bits).scaled(-halvings), lambda k: (1, k))
    for _ in range(halvings):
        value = value.square()
    # A2 forbids rounding across 1.
    if x.lo >= 0:
        value = maximum(value, one)
    if x.hi <= 0:
        value = minimum(value, one)
    return value.at(x.bits)


def _odd_powers(z: Real, ratio: Real) -> Real:
    """z*(1 + ratio/3 + ratio^2/5 + ...): atanh z for ratio = z^2, and atan z for -z^2."""
    require(ratio.is_zero() or ratio.size() < 0, "A1: an argument was not reduced")
    return _sum_series(z, ratio, lambda k: (2 * k - 1, 2 * k + 1))


def _twice_atanh(z: Real) -> Real:
    return _odd_powers(z, z.square()).scaled(1)


@lru_cache(maxsize=256)
def _log_two(bits: int) -> Real:
    return _twice_atanh(_power_of_two(0, bits) / integer(3, bits))


def _log(x: Real) -> Real:
    # y lies in about [2/3, 4/3], so nothing cancels near x = 1.
    doublings = (x * integer(3, x.bits)).size() - 2
    y, one = x.scaled(-doublings), integer(1, x.bits)
    return _twice_atanh((y - one) / (y + one)) + _log_two(x.bits) * integer(doublings, x.bits)


def _sqrt(x: Real) -> Real:
    shift = 2 * x.bits + x.exponent % 2
    lo, hi = isqrt(x.lo << shift), isqrt(x.hi << shift)
    return Real(lo, hi + (hi * hi < x.hi << shift), (x.exponent - shift) // 2, x.bits)


def _cbrt(x: Real) -> Real:
    """Of a point x >= 0."""
    if x.is_zero():
        return x
    shift = 3 * x.bits + x.exponent % 3
    cube = x.lo << shift
    # Newton's steps from above never pass the root's integer part.
    root = 1 << (cube.bit_length() // 3 + 1)
    while root**3 > cube:
        root = (2 * root + cube // (root * root)) // 3
    return Real(root, root + (root**3 < cube), (x.exponent - shift) // 3, x.bits)


def _half_tangent(x: Real) -> Real:
    """tan(atan(x)/2), which is also tanh(asinh(x)/2)."""
    one = integer(1, x.bits)
    return x / (one + _sqrt(one + x.square()))


def _atan(x: Real) -> Real:
    halvings = 0
    while not x.is_zero() and x.size() > -3:
        x = _half_tangent(x)
        halvings += 1
    return _odd_powers(x, -x.square()).scaled(halvings)


def _asin(x: Real) -> Real:
    one = integer(1, x.bits)
    return _atan(x / (one + _sqrt((one - x) * (one + x)))).scaled(1)


def _asinh(x: Real) -> Real:
    if x.size() <= 0:
        return _twice_atanh(_half_tangent(x))
    return _log(x + _sqrt(x.square() + integer(1, x.bits)))


def _sin_cos(x: Real) -> tuple[Real, Real]:
    quarter_turns = 0
    if x.size() > 0:
        fine = x.at(x.bits + x.size())
        half_pi = pi(fine.bits).scaled(-1)
        # Any integer would be sound. The nearest one makes the series short.
        quarter_turns = _near_integer(fine / half_pi)
        x = (fine - half_pi * integer(quarter_turns, fine.bits)).at(x.bits)
    z = -x.square()
    sine = _sum_series(x, z, lambda k: (1, 2 * k * (2 * k + 1)))
    cosine = _sum_series(_power_of_two(0, x.bits), z, lambda k: (1, (2 * k - 1) * 2 * k))
    for _ in range(quarter_turns % 4):
        sine, cosine = cosine, -sine
    return sine, cosine


def _erfc(x: Real) -> Real:
    """Of a point."""
    if x.lo < 0:
        return integer(2, x.bits) - _erfc(-x)
    if x.square() >= integer(x.bits, x.bits):
        return _erfc_far(x)
    # erfc x is about exp(-x^2), so 1 - erf x cancels some 1.45 x^2 bits.
    bits = x.bits + (3 * _near_integer(x.square()) // 2 if x.size() > 0 else 0)
    fine = x.at(bits)
    # erf x = 2/sqrt(pi) exp(-x^2) (x + 2x^3/3 + 4x^5/15 + ...)
    series = _sum_series(fine, fine.square(), lambda k: (2, 2 * k + 1))
    erf = (series * _exp(-fine.square()) / _sqrt(pi(bits))).scaled(1)
    return (integer(1, bits) - erf).at(x.bits)


def _erfc_far(x: Real) -> Real:
    """erfc x = exp(-x^2)/(x sqrt(pi)) (1 - 1/(2x^2) + 3/(2x^2)^2 - ...).

    This series diverges, but for x > 0 what follows a term is smaller than the next term. Terms
    fall to 2^(-1.2 x^2) while their factor is below 1/2, which is enough for x^2 bits.
    """
    one = _power_of_two(0, x.bits)
    series = _sum_series(one, -one / x.square(), lambda k: (2 * k - 1, 2))
    return series * _exp(-x.at(x.bits + EXP_LIMIT_BITS).square()) / (x * _sqrt(pi(x.bits)))
