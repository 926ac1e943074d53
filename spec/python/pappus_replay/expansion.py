"""Expressions on a piece (E1 to E6)."""

from __future__ import annotations

from typing import NamedTuple

from . import elementary, series
from .functions import SERIES_OF
from .real import Real, integer, intersection
from .records import Expr, Node, fold
from .refusal import require
from .series import Series
from .values import literal_value

MAX_POLE = 16
MAX_TERM_SIZE = 1 << 32
INTEGER_EXPONENT_BITS = 20
# Each function of u is 2*inverse(sqrt((u - 1)/divisor)).
_HALF_ANGLES = {"acos": ("asin", -2), "acosh": ("asinh", 2)}


class Expansion(NamedTuple):
    """u(t)/t^pole, with the series of u at t = 0 and on the whole piece: (C, R, m)."""

    centre: Series
    whole: Series
    pole: int = 0

    def vanishes(self) -> bool:
        return self.centre.terms[0].is_zero()

    def negated(self) -> Expansion:
        return Expansion(-self.centre, -self.whole, self.pole)

    def over_t(self) -> Expansion:
        """E2. Divides the series and leaves `pole` to the caller."""
        require(self.vanishes(), "E2: a 0/0 does not cancel exactly")
        require(min(self.centre.known, self.whole.known) > 1, "E2: no term is left to cancel")
        centre, whole = (
            Series(u.terms[1:] or [integer(0, u.bits)], u.known - 1)
            for u in (self.centre, self.whole)
        )
        return Expansion(centre, whole, self.pole)


def _normalised(centre: Series, whole: Series, pole: int = 0) -> Expansion:
    u = Expansion(centre, whole, pole)
    while u.pole > 0 and u.vanishes():
        u = u.over_t()._replace(pole=u.pole - 1)
    require(u.pole <= MAX_POLE, "limit: the order of a pole is too high")
    size = max(abs(term.size()) for term in u.centre.terms + u.whole.terms)
    require(size <= MAX_TERM_SIZE, "limit: a series term is too large or too small")
    return u


class Frame(NamedTuple):
    """x = centre + radius*t, or centre + radius*t^2 with `root`, for t in `t_range`."""

    centre: Real
    radius: Real
    t_range: Real
    terms: int
    limit: bool
    root: bool

    def expand(self, expr: Expr) -> Expansion:
        return fold(expr, self._node)

    def _node(self, node: Node, operands: list[Expansion]) -> Expansion:
        bits = self.centre.bits
        if node.literal is not None:
            return self._constant(literal_value(node.literal, bits))
        if node.name == "pi":
            return self._constant(elementary.pi(bits))
        if node.name == "x":
            return self._x()
        if node.name == "negation":
            return operands[0].negated()
        if node.arity == 1:
            return self._call(node.name, operands[0])
        u, v = operands
        if node.name == "-":
            return self._add(u, v.negated())
        operations = {"+": self._add, "*": _multiply, "/": self._divide, "^": self._power}
        return operations[node.name](u, v)

    def _constant(self, value: Real) -> Expansion:
        flat = Series([value], self.terms)
        return Expansion(flat, flat)

    def _integer(self, value: int) -> Expansion:
        return self._constant(integer(value, self.centre.bits))

    def _x(self) -> Expansion:
        """E1."""
        c, r, t = self.centre, self.radius, self.t_range
        if self.root:
            centre, whole = [c, integer(0, c.bits), r], [c + r * t.square(), (r * t).scaled(1), r]
        else:
            centre, whole = [c, r], [c + r * t, r]
        return Expansion(Series(centre, self.terms), Series(whole, self.terms))

    def _t(self) -> Expansion:
        zero, one = integer(0, self.centre.bits), integer(1, self.centre.bits)
        return Expansion(Series([zero, one], self.terms), Series([self.t_range, one], self.terms))

    def _tightened(self, u: Expansion) -> Expansion:
        """E3."""
        last = min(len(u.whole.terms), u.centre.known, 4) - 1
        bound = u.whole.terms[last]
        for k in reversed(range(last)):
            bound = intersection(u.whole.terms[k], u.centre.term(k) + self.t_range * bound)
        return u._replace(whole=Series([bound, *u.whole.terms[1:]], u.whole.known))

    def _raised(self, u: Expansion, pole: int) -> Expansion:
        while u.pole < pole:
            t = self._t()
            u = Expansion(u.centre * t.centre, u.whole * t.whole, u.pole + 1)
        return u

    def _add(self, u: Expansion, v: Expansion) -> Expansion:
        pole = max(u.pole, v.pole)
        u, v = self._raised(u, pole), self._raised(v, pole)
        return _normalised(u.centre + v.centre, u.whole + v.whole, pole)

    def _divide(self, u: Expansion, v: Expansion) -> Expansion:
        zeros = 0
        while self.limit and v.vanishes():
            v = v.over_t()
            zeros += 1
        v = self._tightened(v)
        u = self._raised(u, max(u.pole, v.pole))
        return _normalised(u.centre / v.centre, u.whole / v.whole, u.pole - v.pole + zeros)

    def _call(self, name: str, u: Expansion) -> Expansion:
        require(u.pole == 0, "E5: the argument of a function has a pole")
        u = self._tightened(u)
        if self.root and name == "sqrt" and u.vanishes():
            return self._sqrt_at_zero(u)
        if self.root and name in _HALF_ANGLES:
            return self._by_half_angle(name, u)
        if name != "abs":
            return _normalised(SERIES_OF[name](u.centre), SERIES_OF[name](u.whole))
        values = u.whole.terms[0]
        if values.lo >= 0:
            return u
        if values.hi <= 0:
            return u.negated()
        return _normalised(Series([abs(u.centre.terms[0])], 1), Series([abs(values)], 1))

    def _sqrt_at_zero(self, u: Expansion) -> Expansion:
        """E6, as a loop: a zero's order can be in the hundreds, and Python's stack is short."""
        factors = 0
        while u.vanishes():
            u = u.over_t().over_t()
            factors += 1
        u, abs_t = self._call("sqrt", u), self._call("abs", self._t())
        for _ in range(factors):
            u = _multiply(u, abs_t)
        return u

    def _by_half_angle(self, name: str, u: Expansion) -> Expansion:
        """E6. Brings out the square root that acos and acosh hide at 1."""
        inverse, divisor = _HALF_ANGLES[name]
        square = self._divide(self._add(u, self._integer(-1)), self._integer(divisor))
        return _multiply(self._call(inverse, self._call("sqrt", square)), self._integer(2))

    def _power(self, u: Expansion, v: Expansion) -> Expansion:
        require(v.pole == 0, "E5: an exponent has a pole")
        if not v.whole.is_flat() or v.whole.known < u.whole.known:
            return self._call("exp", _multiply(self._call("log", u), v))
        u = self._tightened(u)
        a = v.whole.terms[0]
        n = _small_integer(a)
        if n is None and self.root and (n := _small_integer(a.scaled(1))) is not None:
            u = self._call("sqrt", u)
        if n is None:
            require(u.pole == 0, "E5: the base of a real power has a pole")
            return _normalised(series.power(u.centre, a), series.power(u.whole, a))
        if n == 0:
            return self._integer(1)
        if n < 0:
            return self._divide(self._integer(1), _natural_power(u, -n))
        return _natural_power(u, n)


def _multiply(u: Expansion, v: Expansion) -> Expansion:
    return _normalised(u.centre * v.centre, u.whole * v.whole, u.pole + v.pole)


def _natural_power(u: Expansion, n: int) -> Expansion:
    if n == 1:
        return u
    if n % 2 == 1:
        return _multiply(_natural_power(u, n - 1), u)
    return _natural_power(_normalised(u.centre.square(), u.whole.square(), 2 * u.pole), n // 2)


def _small_integer(a: Real) -> int | None:
    value = a.exact_if_point().exact
    if value is None or value.denominator != 1 or abs(value) >= 1 << INTEGER_EXPONENT_BITS:
        return None
    return value.numerator


def evaluate(expr: Expr, x: Real) -> Real:
    zero = integer(0, x.bits)
    return Frame(x, zero, zero, terms=1, limit=False, root=False).expand(expr).centre.terms[0]


def evaluate_constant(expr: Expr, bits: int) -> Real:
    return evaluate(expr, integer(0, bits))
