"""Exponential factors and infinity (X1 to X5)."""

from __future__ import annotations

from typing import NamedTuple

from . import elementary
from .expansion import Expansion, Frame
from .program import Rules, work_out
from .real import Real, integer, span
from .records import Node, Program, Trace
from .refusal import Refusal, require

# A decaying exponential counts as this power of t.
DECAY_ORDER = 16
ASYMPTOTIC_ERFC_FROM = 8


class Product(NamedTuple):
    """exp(exponent)*factor: (G, U)."""

    exponent: Expansion
    factor: Expansion

    def negated(self) -> Product:
        return Product(self.exponent, self.factor.negated())


def joint_error(trace: Trace, divided: bool, frame: Frame) -> tuple[Expansion, Real | None]:
    """X5. The joined error, and the range of f."""
    products = Products(frame)
    f, p = products.expand(trace.f), products.expand(trace.p)
    if not divided:
        error = products.subtract(p, f)
    elif trace.unit.weight is not None:
        error = products.divide(products.subtract(p, f), products.expand(trace.unit.weight))
    else:
        error = products.add(products.divide(p, f), products.integer(-1))
    joined = products.join(error)
    require(joined.pole == 0, "X5: the error has a pole")
    return joined, products.range(f)


class Products:
    """The arithmetic of products in one frame."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame

    def expand(self, program: Program) -> Product:
        return work_out(program, Rules(self._node, self._compare, self._either, self._tightened))

    def plain(self, u: Expansion) -> Product:
        return Product(self.frame.integer(0), u)

    def integer(self, value: int) -> Product:
        return self.plain(self.frame.integer(value))

    def join(self, u: Product) -> Expansion:
        """X1."""
        frame = self.frame
        if u.exponent.pole == 0:
            return frame.tightened(frame.multiply(frame.call("exp", u.exponent), u.factor))
        require(frame.far, "X1: an exponent has a pole at the centre")
        rate = frame.tightened(u.exponent).whole.terms[0].upper()
        require(rate <= integer(-DECAY_ORDER, rate.bits), "X1: an exponential may not decay")
        scale = frame.constant(span(integer(0, rate.bits), elementary.exp(rate)))
        decay = frame.multiply(frame.power(frame.t(), frame.integer(DECAY_ORDER)), scale)
        return frame.multiply(decay, u.factor)

    def range(self, u: Product) -> Real | None:
        try:
            joined = self.join(u)
        except Refusal:
            return None
        return joined.whole.terms[0] if joined.pole == 0 else None

    def _node(self, node: Node, operands: list[Product]) -> Product:
        """X2."""
        if node.arity == 0:
            return self.plain(self.frame.node(node, []))
        if node.name == "rounding":
            return operands[0]
        if node.name == "negation":
            return operands[0].negated()
        if node.arity == 1:
            return self._call(node.name, operands[0])
        operations = {
            "+": self.add,
            "-": self.subtract,
            "*": self._multiply,
            "/": self.divide,
            "^": self._power,
        }
        return operations[node.name](*operands)

    def _tightened(self, u: Product) -> Product:
        return Product(self.frame.tightened(u.exponent), self.frame.tightened(u.factor))

    def _compare(self, a: Product, b: Product) -> Real:
        return self.frame.sign(self.subtract(a, b).factor)

    def _either(self, u: Product, v: Product) -> Product:
        return self.plain(self.frame.either(self.join(u), self.join(v)))

    def add(self, u: Product, v: Product) -> Product:
        gap = self.frame.add(v.exponent, u.exponent.negated())
        if gap.centre.terms[0].lo > 0:
            u, v, gap = v, u, gap.negated()
        return Product(u.exponent, self.frame.add(u.factor, self.join(Product(gap, v.factor))))

    def subtract(self, u: Product, v: Product) -> Product:
        return self.add(u, v.negated())

    def _multiply(self, u: Product, v: Product) -> Product:
        exponent = self.frame.add(u.exponent, v.exponent)
        return Product(exponent, self.frame.multiply(u.factor, v.factor))

    def divide(self, u: Product, v: Product) -> Product:
        exponent = self.frame.add(u.exponent, v.exponent.negated())
        return Product(exponent, self.frame.divide(u.factor, v.factor))

    def _power(self, u: Product, v: Product) -> Product:
        frame, a = self.frame, self.join(v)
        if a.pole == 0 and a.whole.is_flat():
            return Product(frame.multiply(u.exponent, a), frame.power(u.factor, a))
        return Product(frame.multiply(self._log(u), a), frame.integer(1))

    def _exp(self, u: Product) -> Product:
        return Product(self.join(u), self.frame.integer(1))

    def _log(self, u: Product) -> Expansion:
        return self.frame.add(u.exponent, self.frame.call("log", u.factor))

    def _call(self, name: str, u: Product) -> Product:
        """X3."""
        frame, whole = self.frame, self.integer
        if name == "exp":
            return self._exp(u)
        if name == "expm1":
            return self.add(self._exp(u), whole(-1))
        if name in ("exp2", "exp10"):
            return self._power(whole(2 if name == "exp2" else 10), u)
        if name in ("log", "log1p"):
            return self.plain(self._log(u if name == "log" else self.add(u, whole(1))))
        if name in ("sinh", "cosh"):
            combine = self.subtract if name == "sinh" else self.add
            return self.divide(combine(self._exp(u), self._exp(u.negated())), whole(2))
        if name == "tanh":
            divisor = self.add(self._exp(self._multiply(u, whole(2))), whole(1))
            return self.add(self.divide(whole(-2), divisor), whole(1))
        if name in ("erfc", "erf"):
            erfc = self._erfc(self.join(u))
            return erfc if name == "erfc" else self.add(erfc.negated(), whole(1))
        if name == "abs":
            for candidate in (u, u.negated()):
                if frame.sign(candidate.factor).lo >= 0:
                    return candidate
        if name == "sqrt" and frame.far and u.factor.pole % 2 == 0:
            root = frame.call("sqrt", u.factor._replace(pole=0))
            exponent = frame.divide(u.exponent, frame.integer(2))
            return Product(exponent, root._replace(pole=u.factor.pole // 2))
        joined = self.join(u)
        if name == "atan" and joined.pole > 0:
            return self.plain(self._atan_at_pole(joined))
        return self.plain(frame.call(name, joined))

    def _pi(self) -> Expansion:
        return self.frame.constant(elementary.pi(self.frame.centre.bits))

    def _atan_at_pole(self, w: Expansion) -> Expansion:
        frame, sign = self.frame, self.frame.sign(w)
        require(sign.hi < 0 or sign.lo >= 0, "X3: the argument of atan may have either sign")
        limit = frame.divide(self._pi(), frame.integer(-2 if sign.hi < 0 else 2))
        return frame.add(limit, frame.call("atan", frame.divide(frame.integer(-1), w)))

    def _erfc(self, u: Expansion) -> Product:
        """X4."""
        frame, bits = self.frame, self.frame.centre.bits
        if u.pole == 0 and not integer(ASYMPTOTIC_ERFC_FROM, bits) <= abs(u.whole.terms[0]):
            return self.plain(frame.call("erfc", u))
        sign = frame.sign(u)
        if sign.hi < 0:
            return self.add(self._erfc(u.negated()).negated(), self.integer(2))
        require(sign.lo > 0, "X4: the argument of erfc may have either sign")
        square = frame.power(u, frame.integer(2))
        z = frame.divide(frame.integer(-1), frame.multiply(square, frame.integer(2)))
        series = frame.constant(span(integer(0, bits), integer(1, bits)))
        for k in reversed(range(frame.terms)):
            ratio = frame.multiply(z, frame.integer(2 * k + 1))
            series = frame.add(frame.multiply(series, ratio), frame.integer(1))
        divisor = frame.multiply(u, frame.call("sqrt", self._pi()))
        return Product(square.negated(), frame.divide(series, divisor))
