"""The limits on work and memory of format.md, checked before any arithmetic."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from .records import Expr, Node, Trace, fold
from .refusal import require

MAX_WORK = 1 << 37
MAX_MEMORY = 1 << 22


class _Demand(NamedTuple):
    length: int
    cost: int
    held: int


_NO_OPERAND = _Demand(length=1, cost=0, held=0)


def check_work(trace: Trace, file_bytes: int) -> None:
    allowance = min(MAX_WORK, (1 << 34) + (file_bytes << 18))
    for charge in _charges(trace):
        allowance -= charge
        require(allowance >= 0, "format: the trace asks for too much work")


def _charges(trace: Trace) -> Iterator[int]:
    for constant in (trace.a, trace.b, trace.high, trace.low, trace.least):
        if constant is not None:
            yield _charge(constant, 1, trace.bits, slow=False)
    witness = trace.witness
    if witness is not None:
        claimed = (witness.point, witness.error_from, witness.error_to)
        for expr in (trace.f, trace.p, trace.a, trace.b, *claimed):
            yield _charge(expr, 1, witness.bits, witness.fractions)
    for piece in trace.pieces:
        slow = piece.fractions or piece.limit or piece.root
        yield _charge(trace.f, piece.f.terms, piece.bits, slow)
        yield _charge(trace.p, piece.p.terms, piece.bits, slow)
        polynomials = (piece.f.polynomial, piece.p.polynomial, piece.h)
        coefficients = sum(len(polynomial.coefficients) for polynomial in polynomials)
        yield (coefficients * _width(piece.bits, slow)) ** 2


def _width(bits: int, slow: bool) -> int:
    return bits // 64 + (64 if slow else 8)


def _charge(expr: Expr, terms: int, bits: int, slow: bool) -> int:
    def demand(node: Node, operands: list[_Demand]) -> _Demand:
        if node.name == "x":
            return _Demand(length=3 if slow else 2, cost=64, held=0)
        if node.name == "literal":
            return _Demand(length=1, cost=64, held=0)
        first, second = [*operands, _NO_OPERAND, _NO_OPERAND][:2]
        i, j = first.length, second.length
        dense = terms if i + j > 2 else 1
        if node.name in ("negation", "+", "-"):
            length, share = max(i, j), max(i, j)
        elif node.name == "*":
            length, share = i + j - 1, i * j
        elif node.name == "/":
            length, share = dense, dense * j
        elif node.name in ("erf", "erfc"):
            length, share = dense, 8 * (dense * dense + 32 * bits)
        else:
            length, share = dense, 8 * (dense * dense + bits)
        cost = 64 + first.cost + second.cost + share
        return _Demand(min(terms, length), cost, max(first.held, i + second.held))

    whole, width = fold(expr, demand), _width(bits, slow)
    require(whole.held * width <= MAX_MEMORY, "format: the trace asks for too much memory")
    return whole.cost * width**2
