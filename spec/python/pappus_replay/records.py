"""The contents of a trace, as format.md and format2.md lay them out."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeVar

Value = TypeVar("Value")


class Literal(NamedTuple):
    hexadecimal: bool
    digits: int
    point: int
    exponent: int


class Format(NamedTuple):
    name: str
    precision: int
    overflow: int

    @property
    def least_exponent(self) -> int:
        """That of the least positive float: q."""
        return 3 - self.overflow - self.precision


BINARY32 = Format("binary32", 24, 128)
BINARY64 = Format("binary64", 53, 1024)
FORMATS = (
    Format("binary16", 11, 16),
    Format("bfloat16", 8, 128),
    BINARY32,
    BINARY64,
    Format("e5m2", 3, 16),
)


class Node(NamedTuple):
    """`name` is an operator, a function, or one of the other `CASES`."""

    name: str
    arity: int = 0
    literal: Literal | None = None
    definition: int = 0  # of a named value
    rounds_to: Format | None = None


# The nodes in the file's order, each before its operands. Being flat, an expression of any depth
# can be walked and compared without recursion.
Expr = tuple[Node, ...]
Coefficients = tuple[int, ...]

CASES = ("literal", "x", "pi", "negation", "binary", "call")
CASES_2 = (*CASES, "named", "branch", "undefined", "rounding")
OPERATORS = ("+", "-", "*", "/", "^")
FUNCTIONS = (
    *("exp", "expm1", "exp2", "exp10", "log", "log1p", "log2", "log10", "sqrt", "cbrt"),
    *("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh"),
    *("atanh", "erf", "erfc", "abs", "double", "single"),
)
FUNCTIONS_2 = (*FUNCTIONS, "sinpi", "cospi")


class Definition(NamedTuple):
    name: str
    expr: Expr


class Program(NamedTuple):
    """In format 1 there are no definitions."""

    result: Expr
    definitions: tuple[Definition, ...] = ()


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
    method: str = "separate"
    divided: bool = False  # in format 1: the error is relative
    excepted: bool = False
    ranks: tuple[int, ...] = ()


class Witness(NamedTuple):
    point: Expr
    error: tuple[Expr, Expr] | None  # from and to
    bits: int
    fractions: bool


class Interval(NamedTuple):
    a: Expr | None
    b: Expr | None


class Unit(NamedTuple):
    """`name` is "absolute", "relative", "ulp" or "weighted"."""

    name: str
    ulp_of: Format | None = None
    weight: Program | None = None


class Trace(NamedTuple):
    """`verdict` is "proved", "refuted" or "bounded". Format 1 has one interval, with both ends."""

    version: int
    input: Format | None
    f: Program
    p: Program
    intervals: tuple[Interval, ...]
    unit: Unit
    verdict: str
    least: Expr | None
    low: Expr | None
    high: Expr
    witness: Witness | None
    covers: tuple[tuple[Piece, ...], ...]
    bits: int

    @property
    def pieces(self) -> list[Piece]:
        return [piece for cover in self.covers for piece in cover]

    @property
    def finite_ends(self) -> list[Expr]:
        return [end for interval in self.intervals for end in interval if end is not None]
