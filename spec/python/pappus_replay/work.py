"""The limits on work and memory of format.md and format2.md, checked before any arithmetic."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from .records import Node, Piece, Program, Trace, fold
from .refusal import require

# For each version: the most work, and the work allowed for each byte.
ALLOWANCES = {1: (1 << 37, 1 << 18), 2: (1 << 38, 1 << 20)}
MAX_MEMORY = 1 << 22


class _Demand(NamedTuple):
    length: int
    cost: int
    held: int


_NO_OPERAND = _Demand(length=1, cost=0, held=0)


def check_work(trace: Trace, file_bytes: int) -> None:
    most, per_byte = ALLOWANCES[trace.version]
    allowance = min(most, (1 << 34) + file_bytes * per_byte)
    for charge in _charges(trace):
        allowance -= charge
        require(allowance >= 0, "format: the trace asks for too much work")


def _charges(trace: Trace) -> Iterator[int]:
    beside_f = [trace.p] if trace.unit.weight is None else [trace.p, trace.unit.weight]
    for constant in (*trace.finite_ends, trace.high, trace.low, trace.least):
        if constant is not None:
            yield _charge(Program(constant), 1, trace.bits, slow=False)
    witness = trace.witness
    if witness is not None:
        constants = (*trace.finite_ends, witness.point, *(witness.error or ()))
        for program in (trace.f, *beside_f, *map(Program, constants)):
            yield _charge(program, 1, witness.bits, witness.fractions)
    p_size = len(trace.p.result) + sum(1 + len(expr) for _, expr in trace.p.definitions)
    for piece in trace.pieces:
        slow = piece.fractions or piece.limit or piece.root or piece.method == "far"
        f_terms = piece.p.terms if piece.method in ("joint", "far") else piece.f.terms
        yield _charge(trace.f, f_terms, piece.bits, slow)
        for program in beside_f:
            yield _charge(program, piece.p.terms, piece.bits, slow)
        polynomials = (piece.f.polynomial, piece.p.polynomial, piece.h)
        coefficients = sum(len(polynomial.coefficients) for polynomial in polynomials)
        cost = coefficients**2 + 4 * _sweeps(piece, slow) * (p_size + 16)
        yield cost * _width(piece.bits, slow) ** 2


def _sweeps(piece: Piece, slow: bool) -> int:
    """m of format2.md."""
    if piece.method == "run" and len(piece.ranks) >= 2:
        return abs(piece.ranks[-1] - piece.ranks[0])
    return len(piece.ranks) * (1 if slow else 64)


def _width(bits: int, slow: bool) -> int:
    return bits // 64 + (64 if slow else 8)


def _charge(program: Program, terms: int, bits: int, slow: bool) -> int:
    definitions: list[_Demand] = []

    def demand(node: Node, operands: list[_Demand]) -> _Demand:
        if node.name == "x":
            return _Demand(length=3 if slow else 2, cost=64, held=0)
        if node.name == "literal":
            return _Demand(length=1, cost=64, held=0)
        if node.name == "named":
            return _Demand(definitions[node.definition].length, cost=64, held=0)
        first, second = [*operands, _NO_OPERAND, _NO_OPERAND][:2]
        i, j = first.length, second.length
        dense = terms if i + j > 2 else 1
        held = max(first.held, i + second.held)
        if node.name == "branch":
            length, share = terms, terms * terms
            held += 3 * terms + operands[2].held + operands[3].held
        elif node.name in ("negation", "+", "-", "rounding", "undefined", "definition"):
            length, share = max(i, j), max(i, j)
        elif node.name == "*":
            length, share = i + j - 1, i * j
        elif node.name == "/":
            length, share = dense, dense * j
        elif node.name in ("erf", "erfc"):
            length, share = dense, 8 * (dense * dense + 32 * bits)
        else:
            length, share = dense, 8 * (dense * dense + bits)
        cost = 64 + sum(operand.cost for operand in operands) + share
        return _Demand(min(terms, length), cost, held)

    kept = 0
    for _, expr in program.definitions:
        value = fold(expr, demand)
        kept += value.length
        definitions.append(demand(Node("definition", 1), [value]))
    trees, width = [*definitions, fold(program.result, demand)], _width(bits, slow)
    held = kept + max(tree.held for tree in trees)
    require(held * width <= MAX_MEMORY, "format: the trace asks for too much memory")
    return sum(tree.cost for tree in trees) * width**2
