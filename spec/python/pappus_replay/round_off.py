"""The total error of floating-point code on a cell (R1 to R6)."""

from __future__ import annotations

from typing import NamedTuple

from .bound import converted
from .ieee import least_place, place
from .point import evaluate, in_units, node_value
from .program import Rules, work_out
from .real import Real, hull, integer, intersection, minimum, within_size_limit
from .records import Format, Node, Piece, Program, Trace
from .refusal import Refusal

_GRID_OF_ZERO = 1 << 20
_MAX_COUNT = 1 << 30


class Shape(NamedTuple):
    """R3. The computed value is a multiple of 2^grid, and is m*2^e with |m| <= 2^digits."""

    grid: int | None = None
    digits: int | None = None


class Operation(NamedTuple):
    position: int
    node: Node
    operands: list[Operation]
    range: Real
    slopes: list[Real]
    shape: Shape

    def is_short(self, target: Format) -> bool:
        return self.shape.digits is not None and self.shape.digits <= target.precision

    def fits(self, target: Format) -> bool:
        grid = self.shape.grid
        if grid is None or grid < target.least_exponent:
            return False
        return self.is_short(target) or abs(self.range) <= _power_of_two(
            grid + target.precision, self.range.bits
        )


def total_error(
    trace: Trace, inputs: Format, piece: Piece, method: Real, f_range: Real | None, x: Real
) -> Real:
    """R6."""
    earlier, last = round_off(trace.p, inputs, trace.unit.ulp_of, x)
    one = integer(1, x.bits)
    ideal = evaluate(trace.p, x, roundings=False)
    f = ideal / (method + one) if piece.divided else ideal - method
    if f_range is not None:
        f = intersection(f, f_range)
    before = converted(trace, piece, method, f, x) + in_units(trace.unit, earlier, f, x)
    error = before + in_units(trace.unit, last, f, x)
    if abs(before) <= one:
        error = intersection(error, (abs(before) + one.scaled(-1)).plus_minus())
    return error


def round_off(code: Program, inputs: Format, ulp_of: Format | None, x: Real) -> tuple[Real, Real]:
    """R5. `earlier` and `last`."""
    operations = _forward(code, inputs, x)
    final = _last_rounding(operations[-1], ulp_of)
    earlier = last = zero = integer(0, x.bits)
    weights = [zero] * (len(operations) - 1) + [integer(1, x.bits)]
    for operation in reversed(operations):
        weight = weights[operation.position]
        if weight.is_zero():
            continue
        for operand, slope in zip(operation.operands, operation.slopes):
            weights[operand.position] = within_size_limit(
                weights[operand.position] + weight * slope
            )
        if operation.node.rounds_to is not None:
            error = _rounding_error(operation.operands[0], operation.node.rounds_to)
            if operation is final:
                last = error
            else:
                earlier += weight * error
    return earlier, last


def _forward(code: Program, inputs: Format, x: Real) -> list[Operation]:
    """R1. The operations up to the one that gives the result."""
    operations: list[Operation] = []

    def visit(node: Node, operands: list[Operation]) -> Operation:
        ranges = [operand.range for operand in operands]
        values = node_value(node, ranges, x)
        if node.rounds_to is not None:
            if operands[0].fits(node.rounds_to):
                return operands[0]
            values = hull(values, ranges[0])
        slopes, shape = _slopes(node, ranges, values), _shape(node, operands, values, inputs)
        operations.append(Operation(len(operations), node, operands, values, slopes, shape))
        return operations[-1]

    result = work_out(code, Rules(visit, lambda a, b: a.range - b.range))
    return operations[: result.position + 1]


def _slopes(node: Node, ranges: list[Real], result: Real) -> list[Real]:
    """R2."""
    one = integer(1, result.bits)
    if node.name in ("literal", "x", "rounding", "+"):
        return [one] * node.arity
    if node.name == "negation":
        return [-one]
    if node.name == "-":
        return [one, -one]
    if node.name == "*":
        return ranges[::-1]
    if node.name == "/":
        return [one / ranges[1], -result / ranges[1]]
    if node.name == "sqrt":
        return [one / (result + result)]
    if node.name == "abs":
        return [one if ranges[0].lo >= 0 else -one if ranges[0].hi <= 0 else one.plus_minus()]
    raise Refusal(f"R2: {node.name} is no operation of floating-point code")


def _shape(node: Node, operands: list[Operation], values: Real, inputs: Format) -> Shape:
    """R3."""
    if values.is_zero():
        return Shape(_GRID_OF_ZERO, 0)
    if values.lo == values.hi:
        zeros = (values.lo & -values.lo).bit_length() - 1
        return Shape(values.exponent + zeros, ((abs(values.lo) >> zeros) - 1).bit_length())
    if node.name == "x":
        return Shape(least_place(inputs, values), inputs.precision)
    u, v = [*(operand.shape for operand in operands), Shape(), Shape()][:2]
    if node.rounds_to is not None:
        grid = least_place(node.rounds_to, values)
        return Shape(grid if u.grid is None else max(grid, u.grid), node.rounds_to.precision)
    if node.name in ("negation", "abs"):
        return u
    if node.name in ("+", "-") and u.grid is not None and v.grid is not None:
        return Shape(min(u.grid, v.grid))
    if node.name == "*":
        return Shape(_sum(u.grid, v.grid), _sum(u.digits, v.digits))
    if node.name == "/" and operands[1].range.lo == operands[1].range.hi and v.digits == 0:
        return Shape(_sum(u.grid, None if v.grid is None else -v.grid), u.digits)
    return Shape()


def _sum(m: int | None, n: int | None) -> int | None:
    return None if m is None or n is None or abs(m + n) >= _MAX_COUNT else m + n


def _rounding_error(u: Operation, target: Format) -> Real:
    """R4."""
    ulp = target.least_exponent if u.is_short(target) else place(target, u.range)
    error = minimum(_power_of_two(ulp - 1, u.range.bits), abs(u.range).upper())
    if u.node.name in ("+", "-"):
        for one, other in (u.operands, u.operands[::-1]):
            if one.fits(target):
                error = minimum(error, abs(other.range).upper())
    return error.plus_minus()


def _last_rounding(result: Operation, ulp_of: Format | None) -> Operation | None:
    while result.node.name in ("negation", "abs") and not result.slopes[0].holds_zero():
        result = result.operands[0]
    return result if ulp_of is not None and result.node.rounds_to == ulp_of else None


def _power_of_two(exponent: int, bits: int) -> Real:
    return Real(1, 1, exponent, bits)
