"""How named values, branches and failures pass through a program, whatever its values are."""

from __future__ import annotations

from collections.abc import Callable
from typing import Generic

from .real import Real
from .records import Node, Program, Value, fold
from .refusal import Refusal


def _undecided(u: Value, v: Value) -> Value:
    raise Refusal("V1: a branch may go either way")


class Rules(Generic[Value]):
    """`node` gives the value of any node but a named value, a branch and `undefined`.

    `compare` gives the sign of a - b, `either` the value of a branch that this leaves open, and
    `define` what is kept of a definition's value.
    """

    def __init__(
        self,
        node: Callable[[Node, list[Value]], Value],
        compare: Callable[[Value, Value], Real],
        either: Callable[[Value, Value], Value] = _undecided,
        define: Callable[[Value], Value] = lambda value: value,
    ) -> None:
        self.node = node
        self.compare = compare
        self.either = either
        self.define = define


def work_out(program: Program, rules: Rules[Value]) -> Value:
    # A failure is kept as a value, since it counts only where the result needs it.
    definitions: list[Value | Refusal] = []

    def visit(node: Node, operands: list[Value | Refusal]) -> Value | Refusal:
        if node.name == "named":
            return definitions[node.definition]
        if node.name == "undefined":
            return Refusal("V1: the program reaches `undefined`")
        try:
            if node.name == "branch":
                return _branch(rules, *operands)
            return rules.node(node, [_needed(operand) for operand in operands])
        except Refusal as failure:
            return failure.with_traceback(None)

    for _, expr in program.definitions:
        value = fold(expr, visit)
        definitions.append(value if isinstance(value, Refusal) else rules.define(value))
    return _needed(fold(program.result, visit))


def _branch(rules: Rules[Value], *operands: Value | Refusal) -> Value | Refusal:
    a, b, u, v = operands
    sign = rules.compare(_needed(a), _needed(b))
    if sign.hi < 0:
        return u
    if sign.lo >= 0:
        return v
    # Neither side is known to be taken, so its failure is not certain.
    for side in (u, v):
        if isinstance(side, Refusal):
            return Refusal(str(side))
    return rules.either(_needed(u), _needed(v))


def _needed(value: Value | Refusal) -> Value:
    if isinstance(value, Refusal):
        raise value
    return value
