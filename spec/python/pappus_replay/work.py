"""The limit on work of format.md, checked before any arithmetic."""

from __future__ import annotations

from collections.abc import Iterator

from .records import Expr, Node, Trace, fold
from .refusal import require


def check_work(trace: Trace, file_bytes: int) -> None:
    allowance = (1 << 34) + (file_bytes << 18)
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
        slow = piece.fractions or piece.limit
        yield _charge(trace.f, piece.f.terms, piece.bits, slow)
        yield _charge(trace.p, piece.p.terms, piece.bits, slow)


def _charge(expr: Expr, terms: int, bits: int, slow: bool) -> int:
    def length_and_cost(node: Node, operands: list[tuple[int, int]]) -> tuple[int, int]:
        if node.name in ("x", "literal"):
            return (2 if node.name == "x" else 1), 64
        (i, first_cost), (j, second_cost) = [*operands, (1, 0), (1, 0)][:2]
        dense = terms if i + j > 2 else 1
        if node.name in ("negation", "+", "-"):
            length, share = max(i, j), max(i, j)
        elif node.name == "*":
            length, share = i + j - 1, i * j
        elif node.name == "/":
            length, share = dense, dense * j
        else:
            length, share = dense, 8 * (dense * dense + bits)
        return min(terms, length), 64 + first_cost + second_cost + share

    _, cost = fold(expr, length_and_cost)
    return cost * (bits // 64 + (64 if slow else 8)) ** 2
