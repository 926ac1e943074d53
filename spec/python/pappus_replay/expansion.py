"""Expressions on a piece (E1 to E7)."""

from __future__ import annotations

from typing import NamedTuple

from . import elementary, series
from .functions import SERIES_OF
from .program import Rules, work_out
from .real import Real, integer, intersection, within_size_limit
from .records import Expr, Node, Program, fold
from .refusal import require
from .series import Series
from .values import literal_value

MAX_POLE = 16
MAX_FAR_POLE = 128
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


class Frame(NamedTuple):
    """x = centre + radius*t for t in `t_range`, or centre/t if `far`. With `root`, t^2 for t."""

    centre: Real
    radius: Real
    t_range: Real
    terms: int
    limit: bool
    root: bool
    version: int = 1
    far: bool = False

    def expand(self, program: Program) -> Expansion:
        return work_out(
            program, Rules(self.node, self._sign_of_difference, self.either, self.tightened)
        )

    def node(self, node: Node, operands: list[Expansion]) -> Expansion:
        bits = self.centre.bits
        if node.literal is not None:
            return self.constant(literal_value(node.literal, bits))
        if node.name == "pi":
            return self.constant(elementary.pi(bits))
        if node.name == "x":
            return self.x()
        if node.name == "rounding":
            return operands[0]
        if node.name == "negation":
            return operands[0].negated()
        if node.arity == 1:
            return self.call(node.name, operands[0])
        u, v = operands
        if node.name == "-":
            return self.add(u, v.negated())
        operations = {"+": self.add, "*": self.multiply, "/": self.divide, "^": self.power}
        return operations[node.name](u, v)

    def constant(self, value: Real) -> Expansion:
        flat = Series([value], self.terms)
        return Expansion(flat, flat)

    def integer(self, value: int) -> Expansion:
        return self.constant(integer(value, self.centre.bits))

    def x(self) -> Expansion:
        """E1."""
        c, r, t = self.centre, self.radius, self.t_range
        if self.far:
            return self.constant(c)._replace(pole=2 if self.root else 1)
        if self.root:
            centre, whole = [c, integer(0, c.bits), r], [c + r * t.square(), (r * t).scaled(1), r]
        else:
            centre, whole = [c, r], [c + r * t, r]
        return Expansion(Series(centre, self.terms), Series(whole, self.terms))

    def t(self) -> Expansion:
        zero, one = integer(0, self.centre.bits), integer(1, self.centre.bits)
        return Expansion(Series([zero, one], self.terms), Series([self.t_range, one], self.terms))

    def tightened(self, u: Expansion) -> Expansion:
        """E3."""
        terms = list(u.whole.terms)
        count = min(len(terms), u.centre.known)
        if self.version == 2:
            for k in reversed(range(1, count)):
                slope = terms[k] * integer(k, self.centre.bits)
                terms[k - 1] = intersection(
                    terms[k - 1], u.centre.term(k - 1) + self.t_range * slope
                )
        last = min(count, 4) - 1
        bound = terms[last]
        for k in reversed(range(last)):
            bound = intersection(terms[k], u.centre.term(k) + self.t_range * bound)
        return u._replace(whole=Series([bound, *terms[1:]], u.whole.known))

    def sign(self, u: Expansion) -> Real:
        """E7. An interval with a member that has the sign of u's value."""
        order = u.pole
        while self.limit and u.vanishes() and min(u.centre.known, u.whole.known) > 1:
            u = u.over_t()
            order += 1
        values = self.tightened(u).whole.terms[0]
        if order % 2 == 0 or self.t_range.lo >= 0:
            return values
        return -values if self.t_range.hi <= 0 else values.plus_minus()

    def _sign_of_difference(self, a: Expansion, b: Expansion) -> Real:
        return self.sign(self.add(a, b.negated()))

    def either(self, u: Expansion, v: Expansion) -> Expansion:
        """E7."""
        require(u.pole == 0 and v.pole == 0, "E7: an undecided branch has a pole")
        return Expansion(u.centre.hull(v.centre), u.whole.hull(v.whole))

    def _normalised(self, centre: Series, whole: Series, pole: int = 0) -> Expansion:
        u = Expansion(centre, whole, pole)
        while u.pole > 0 and u.vanishes():
            u = u.over_t()._replace(pole=u.pole - 1)
        most = MAX_FAR_POLE if self.far else MAX_POLE
        require(u.pole <= most, "limit: the order of a pole is too high")
        for term in u.centre.terms + u.whole.terms:
            within_size_limit(term)
        return u

    def _raised(self, u: Expansion, pole: int) -> Expansion:
        while u.pole < pole:
            t = self.t()
            u = Expansion(u.centre * t.centre, u.whole * t.whole, u.pole + 1)
        return u

    def add(self, u: Expansion, v: Expansion) -> Expansion:
        pole = max(u.pole, v.pole)
        u, v = self._raised(u, pole), self._raised(v, pole)
        return self._normalised(u.centre + v.centre, u.whole + v.whole, pole)

    def multiply(self, u: Expansion, v: Expansion) -> Expansion:
        return self._normalised(u.centre * v.centre, u.whole * v.whole, u.pole + v.pole)

    def divide(self, u: Expansion, v: Expansion) -> Expansion:
        zeros = 0
        while self.limit and v.vanishes():
            v = v.over_t()
            zeros += 1
        v = self.tightened(v)
        u = self._raised(u, max(u.pole, v.pole))
        return self._normalised(u.centre / v.centre, u.whole / v.whole, u.pole - v.pole + zeros)

    def call(self, name: str, u: Expansion) -> Expansion:
        require(u.pole == 0, "E5: the argument of a function has a pole")
        u = self.tightened(u)
        if self.root and name == "sqrt" and u.vanishes():
            return self._sqrt_at_zero(u)
        if self.root and name in _HALF_ANGLES:
            return self._by_half_angle(name, u)
        if name != "abs":
            return self._normalised(SERIES_OF[name](u.centre), SERIES_OF[name](u.whole))
        values = u.whole.terms[0]
        if values.lo >= 0:
            return u
        if values.hi <= 0:
            return u.negated()
        return self._normalised(Series([abs(u.centre.terms[0])], 1), Series([abs(values)], 1))

    def _sqrt_at_zero(self, u: Expansion) -> Expansion:
        """E6, as a loop: a zero's order can be in the hundreds, and Python's stack is short."""
        factors = 0
        while u.vanishes():
            u = u.over_t().over_t()
            factors += 1
        u, abs_t = self.call("sqrt", u), self.call("abs", self.t())
        for _ in range(factors):
            u = self.multiply(u, abs_t)
        return u

    def _by_half_angle(self, name: str, u: Expansion) -> Expansion:
        """E6. Brings out the square root that acos and acosh hide at 1."""
        inverse, divisor = _HALF_ANGLES[name]
        square = self.divide(self.add(u, self.integer(-1)), self.integer(divisor))
        return self.multiply(self.call(inverse, self.call("sqrt", square)), self.integer(2))

    def power(self, u: Expansion, v: Expansion) -> Expansion:
        require(v.pole == 0, "E5: an exponent has a pole")
        if not v.whole.is_flat() or v.whole.known < u.whole.known:
            return self.call("exp", self.multiply(self.call("log", u), v))
        u = self.tightened(u)
        a = v.whole.terms[0]
        n = a.small_integer()
        if n is None and self.root and (n := a.scaled(1).small_integer()) is not None:
            u = self.call("sqrt", u)
        if n is None:
            require(u.pole == 0, "E5: the base of a real power has a pole")
            return self._normalised(series.power(u.centre, a), series.power(u.whole, a))
        if n == 0:
            return self.integer(1)
        if n < 0:
            return self.divide(self.integer(1), self._natural_power(u, -n))
        return self._natural_power(u, n)

    def _natural_power(self, u: Expansion, n: int) -> Expansion:
        if n == 1:
            return u
        if n % 2 == 1:
            return self.multiply(self._natural_power(u, n - 1), u)
        square = self._normalised(u.centre.square(), u.whole.square(), 2 * u.pole)
        return self._natural_power(square, n // 2)


def evaluate(expr: Expr, x: Real) -> Real:
    """The end of E. Format 2 has V1 in its place."""
    return fold(expr, point_frame(x).node).centre.terms[0]


def point_frame(x: Real) -> Frame:
    zero = integer(0, x.bits)
    return Frame(x, zero, zero, terms=1, limit=False, root=False)
