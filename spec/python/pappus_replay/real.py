"""Interval arithmetic on integers (A1, A2, A4).

`>>` and `//` round down for either sign, so `-(-n >> k)` and `-(-n // d)` round up. Exponents can
reach billions, so no shift to the left is ever as long as a mere difference of exponents.
"""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from .refusal import require

MAX_FRACTION_BITS = 4096
MAX_SIZE = 1 << 32
_ZERO = Fraction(0)

# (lo, hi, exponent), before rounding.
_Ends = tuple[int, int, int]


class Real:
    """The interval [lo, hi] * 2^exponent, never changed once made.

    `exact` is the true value, if that is known. A result has the precision `bits` of its left
    operand. A comparison is true if it holds for all members, so `not u <= v` is not `u > v`.
    """

    __slots__ = ("bits", "exact", "exponent", "hi", "lo")

    def __init__(
        self, lo: int, hi: int, exponent: int, bits: int, exact: Fraction | None = None
    ) -> None:
        """Round the ends outward to `bits` bits, on one grid."""
        size = (hi if hi > -lo else lo).bit_length()
        if size > bits:
            excess = size - bits
            lo, hi, exponent = lo >> excess, -(-hi >> excess), exponent + excess
        elif size == 0:
            exponent, exact = 0, _ZERO
        self.lo = lo
        self.hi = hi
        self.exponent = exponent
        self.bits = bits
        self.exact = exact

    def __repr__(self) -> str:
        return f"[{self.lo:#x}, {self.hi:#x}]*2^{self.exponent}"

    def is_zero(self) -> bool:
        return self.lo == 0 == self.hi

    def holds_zero(self) -> bool:
        return self.lo <= 0 <= self.hi

    def size(self) -> int:
        """The least n such that every member is below 2^n in magnitude; 0 for zero."""
        return max(self.hi, -self.lo).bit_length() + self.exponent

    def lower(self) -> Real:
        return Real(self.lo, self.lo, self.exponent, self.bits)

    def upper(self) -> Real:
        return Real(self.hi, self.hi, self.exponent, self.bits)

    def at(self, bits: int) -> Real:
        """The same interval at another precision, without its exact fraction."""
        return Real(self.lo, self.hi, self.exponent, bits)

    def exact_if(self, wanted: bool) -> Real:
        return self if wanted else self.at(self.bits)

    def exact_if_point(self) -> Real:
        if self.lo != self.hi or abs(self.size()) > MAX_FRACTION_BITS:
            return self
        return fraction(self.lo * Fraction(2) ** self.exponent, self.bits)

    def small_integer(self) -> int | None:
        """The value, if this is exactly an integer below 2^20 in magnitude."""
        value = self.exact_if_point().exact
        if value is None or value.denominator != 1 or abs(value) >= 1 << 20:
            return None
        return value.numerator

    def scaled(self, power: int) -> Real:
        """This times 2^power."""
        if self.exact is not None and abs(power) <= 2 * MAX_FRACTION_BITS:
            return fraction(self.exact * Fraction(2) ** power, self.bits)
        return Real(self.lo, self.hi, self.exponent + power, self.bits)

    def plus_minus(self) -> Real:
        """This times [-1, 1]."""
        magnitude = max(self.hi, -self.lo)
        return Real(-magnitude, magnitude, self.exponent, self.bits)

    def square(self) -> Real:
        magnitude = abs(self)
        return magnitude * magnitude

    def __neg__(self) -> Real:
        exact = None if self.exact is None else -self.exact
        return Real(-self.hi, -self.lo, self.exponent, self.bits, exact)

    def __abs__(self) -> Real:
        if self.lo >= 0:
            return self
        if self.hi <= 0:
            return -self
        return Real(0, max(self.hi, -self.lo), self.exponent, self.bits)

    def __add__(self, other: Real) -> Real:
        if self.exact is not None and other.exact is not None:
            return fraction(self.exact + other.exact, self.bits)
        terms = (self.lo, self.hi, self.exponent), (other.lo, other.hi, other.exponent)
        return _sum(terms, self.bits)

    def __sub__(self, other: Real) -> Real:
        return self + -other

    def __mul__(self, other: Real) -> Real:
        if self.exact is not None and other.exact is not None:
            return fraction(self.exact * other.exact, self.bits)
        return Real(*_product(self, other), self.bits)

    def __truediv__(self, other: Real) -> Real:
        require(not other.holds_zero(), "A1: a divisor may be zero")
        if self.exact is not None and other.exact is not None:
            return fraction(self.exact / other.exact, self.bits)
        if other.hi < 0:
            return -self / -other
        shift = max(0, self.bits + 1 + other.lo.bit_length() - max(self.hi, -self.lo).bit_length())
        lo = (self.lo << shift) // (other.hi if self.lo >= 0 else other.lo)
        hi = -((-self.hi << shift) // (other.lo if self.hi >= 0 else other.hi))
        return Real(lo, hi, self.exponent - other.exponent - shift, self.bits)

    def __le__(self, other: Real) -> bool:
        if self.exact is not None and other.exact is not None:
            return self.exact <= other.exact
        return _compare(self.hi, self.exponent, other.lo, other.exponent) <= 0

    def __lt__(self, other: Real) -> bool:
        if self.exact is not None and other.exact is not None:
            return self.exact < other.exact
        return _compare(self.hi, self.exponent, other.lo, other.exponent) < 0


def fraction(value: Fraction, bits: int) -> Real:
    n, d = value.numerator, value.denominator
    exact = value if max(n.bit_length(), d.bit_length()) <= MAX_FRACTION_BITS else None
    shift = 0 if d == 1 else max(0, bits + 1 + d.bit_length() - n.bit_length())
    quotient, remainder = divmod(n << shift, d)
    return Real(quotient, quotient + (remainder != 0), -shift, bits, exact)


def within_size_limit(u: Real) -> Real:
    require(abs(u.size()) <= MAX_SIZE, "limit: a series term is too large or too small")
    return u


@lru_cache(maxsize=1 << 14)
def integer(value: int, bits: int) -> Real:
    return fraction(Fraction(value), bits)


def span(lower: Real, upper: Real) -> Real:
    """From the lower end of one interval to the upper end of another, which is not below it."""
    return _sum(((lower.lo, 0, lower.exponent), (0, upper.hi, upper.exponent)), lower.bits)


def hull(u: Real, v: Real) -> Real:
    if u.exact is not None and u.exact == v.exact:
        return u
    return span(u if u.lower() <= v.lower() else v, v if u.upper() <= v.upper() else u)


def intersection(u: Real, v: Real) -> Real:
    """Combine two enclosures of the same quantity."""
    if u.exact is not None:
        return u
    if v.exact is not None:
        return v
    return span(v if u.lower() <= v.lower() else u, u if u.upper() <= v.upper() else v)


def maximum(u: Real, v: Real) -> Real:
    if v <= u:
        return u
    if u <= v:
        return v
    return span(v if u.lower() <= v.lower() else u, v if u.upper() <= v.upper() else u)


def minimum(u: Real, v: Real) -> Real:
    return -maximum(-u, -v)


def dot(us: Iterable[Real], vs: Iterable[Real], bits: int) -> Real:
    """The sum of products, as far as the shorter operand goes."""
    pairs = [(u, v) for u, v in zip(us, vs) if (u.lo or u.hi) and (v.lo or v.hi)]
    for u, v in pairs:
        if u.exact is None or v.exact is None:
            return _sum([_product(u, v) for u, v in pairs], bits)
    return sum((u * v for u, v in pairs), integer(0, bits))


def _product(u: Real, v: Real) -> _Ends:
    if u.lo >= 0:
        lo = v.lo * (u.lo if v.lo >= 0 else u.hi)
        hi = v.hi * (u.hi if v.hi >= 0 else u.lo)
    elif u.hi <= 0:
        lo = v.hi * (u.lo if v.hi >= 0 else u.hi)
        hi = v.lo * (u.hi if v.lo >= 0 else u.lo)
    else:
        lo = min(u.lo * v.hi, u.hi * v.lo)
        hi = max(u.lo * v.lo, u.hi * v.hi)
    return lo, hi, u.exponent + v.exponent


def _sum(terms: Iterable[_Ends], bits: int) -> Real:
    """Add lower ends and upper ends, on a grid fine enough for the largest term."""
    nonzero = [term for term in terms if term[0] or term[1]]
    if not nonzero:
        return integer(0, bits)
    exponents = [term[2] for term in nonzero]
    grid = max(min(exponents), max(exponents) - 2 * bits)
    lo_sum = hi_sum = 0
    for lo, hi, exponent in nonzero:
        if exponent >= grid:
            lo_sum += lo << (exponent - grid)
            hi_sum += hi << (exponent - grid)
        else:
            lo_sum += lo >> (grid - exponent)
            hi_sum -= -hi >> (grid - exponent)
    return Real(lo_sum, hi_sum, grid, bits)


def _compare(m: int, m_exponent: int, n: int, n_exponent: int) -> int:
    """An integer with the sign of m*2^m_exponent - n*2^n_exponent."""
    if m_exponent < n_exponent:
        return -_compare(n, n_exponent, m, m_exponent)
    # Once m is shifted past all of n's bits, shifting further cannot change the sign.
    return (m << min(m_exponent - n_exponent, n.bit_length())) - n
