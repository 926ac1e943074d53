"""The contents of a trace, as format.md lays them out."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeVar

Value = TypeVar("Value")


class Literal(NamedTuple):
    hexadecimal: bool
    digits: int
    point: int
    exponent: int


class Node(NamedTuple):
    """`name` is "literal", "x", "pi", "negation", an operator or a function."""

    name: str
    arity: int = 0
    literal: Literal | None = None


# The nodes in the file's order, each before its operands. Being flat, an expression of any depth
# can be walked and compared without recursion.
Expr = tuple[Node, ...]
Coefficients = tuple[int, ...]

OPERATORS = ("+", "-", "*", "/", "^")
FUNCTIONS = (
    *("exp", "expm1", "exp2", "exp10", "log", "log1p", "log2", "log10", "sqrt", "cbrt"),
    *("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh"),
    *("atanh", "erf", "erfc", "abs", "double", "single"),
)


def fold(expr: Expr, visit: Callable[[Node, list[Value]], Value]) -> Value:
    """Compute a value for each node from its operands' values, and return the root's."""
    stack: list[Value] = []
    for node in reversed(expr):
        operands = [stack.pop() for _ in range(node.arity)]
        stack.append(visit(node, operands))
    return stack.pop()


class Number(NamedTuple):
    """(numerator/denominator) * 2^exponent, in the one form that the format allows."""

    numerator: int
    denominator: int
    exponent: int


class Polynomial(NamedTuple):
    scale: Number
    coefficients: Coefficients


class Taylor(NamedTuple):
    terms: int
    order: int
    polynomial: Polynomial
    remainder: Number


class Sturm(NamedTuple):
    chain: tuple[Coefficients, ...]
    variations: tuple[int, int]
    grid: int
    zeros: tuple[tuple[int, int], ...]


class Piece(NamedTuple):
    start: Number
    end: Number
    centre: Number
    limit: bool
    root: bool
    bits: int
    fractions: bool
    f: Taylor
    p: Taylor
    h: Polynomial
    deviation: Number
    minimum: Number
    maximum: Number
    sturm: Sturm | None


class Witness(NamedTuple):
    point: Expr
    error_from: Expr
    error_to: Expr
    bits: int
    fractions: bool


class Trace(NamedTuple):
    """`verdict` is "proved", "refuted" or "bounded"."""

    f: Expr
    p: Expr
    a: Expr
    b: Expr
    relative: bool
    verdict: str
    least: Expr | None
    low: Expr | None
    high: Expr
    witness: Witness | None
    pieces: tuple[Piece, ...]
    bits: int
