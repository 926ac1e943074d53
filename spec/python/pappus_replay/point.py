"""Values and errors at a point, or at all points of an interval (V1 to V3)."""

from __future__ import annotations

from collections.abc import Callable

from . import elementary, ieee
from .expansion import point_frame
from .program import Rules, work_out
from .real import Real, hull, integer, within_size_limit
from .records import Node, Program, Trace, Unit
from .refusal import Refusal, Undefined
from .values import literal_value

_TANH_MIRRORED_FROM = 1 << 23


def evaluate(program: Program, x: Real, roundings: bool = True) -> Real:
    """V1. A certain failure (V2) raises `Undefined`."""

    def node(node: Node, operands: list[Real]) -> Real:
        if node.rounds_to is not None and not roundings:
            return operands[0]
        return node_value(node, operands, x)

    return work_out(program, Rules(node, lambda a, b: a - b))


def node_value(node: Node, operands: list[Real], x: Real) -> Real:
    if node.name == "x":
        return x
    if node.literal is not None:
        return literal_value(node.literal, x.bits)
    if node.name == "pi":
        return elementary.pi(x.bits)
    if node.arity == 1:
        return within_size_limit(_unary(node, operands[0]))
    return within_size_limit(_binary(node, operands[0], operands[1]))


def _unary(node: Node, u: Real) -> Real:
    if node.rounds_to is not None:
        return ieee.round_to(node.rounds_to, u)
    if node.name == "negation":
        return -u
    if node.name == "abs":
        return abs(u)
    if node.name == "sqrt":
        if u.hi < 0:
            raise Undefined("V2: the root of a negative number")
        return elementary.sqrt(u)
    if node.name == "acos" and u.small_integer() == 1:
        return integer(0, u.bits)
    if node.name == "tanh" and integer(_TANH_MIRRORED_FROM, u.bits) <= u:
        return -_expanded(node, -u)
    return _expanded(node, u)


def _binary(node: Node, u: Real, v: Real) -> Real:
    if node.name == "+":
        return u + v
    if node.name == "-":
        return u - v
    if node.name == "*":
        return u * v
    if node.name == "/":
        if v.is_zero():
            raise Undefined("V2: a division by zero")
        return u / v
    if u.is_zero() and v.hi < 0:
        raise Undefined("V2: a negative power of zero")
    return _expanded(node, u, v)


def _expanded(node: Node, *operands: Real) -> Real:
    frame = point_frame(operands[0])
    return frame.node(node, [frame.constant(u) for u in operands]).centre.terms[0]


def error_at(trace: Trace, x: Real) -> Real:
    """V3."""
    f = evaluate(trace.f, x)
    return in_units(trace.unit, evaluate(trace.p, x) - f, f, x)


def in_units(unit: Unit, d: Real, f: Real | None, x: Real) -> Real:
    """V3."""
    if unit.name == "absolute":
        return d
    w = f if unit.weight is None else evaluate(unit.weight, x)
    if w is None:
        raise Refusal("X5: the unit needs a range of f, and there is none")
    if unit.ulp_of is not None:
        finest, coarsest = ieee.least_place(unit.ulp_of, w), ieee.place(unit.ulp_of, w)
        return hull(d.scaled(-finest), d.scaled(-coarsest))
    if d.is_zero() and w.is_zero():
        raise Undefined("V3: the error is 0/0")
    return d / w


def fails_for_certain(evaluation: Callable[[], Real]) -> bool:
    """Any other failure is raised."""
    try:
        evaluation()
    except Undefined:
        return True
    return False
