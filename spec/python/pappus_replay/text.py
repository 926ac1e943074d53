"""The theorem's text, as theorem.md and format2.md give it."""

from __future__ import annotations

from collections.abc import Sequence

from .records import OPERATORS, Expr, Interval, Literal, Number, Program, Trace, Unit

_LIMIT_NOTE = "e(x) may be undefined: only its limits from inside the interval are meant"
_ROUNDING_NOTE = "each format rounds to nearest, ties to even; overflow is undefined"
_NEEDS_PARENTHESES = ("negation", *OPERATORS)
# For each operator: its text, and the operations that stay bare on its left and on its right.
_LAYOUT = {
    "+": (" + ", OPERATORS, ("*", "/", "^")),
    "-": (" - ", OPERATORS, ("*", "/", "^")),
    "*": ("*", ("^",), ("^",)),
    "/": ("/", ("^",), ("^",)),
    "^": ("^", (), ()),
}


def theorem_text(trace: Trace) -> str:
    lines = [f"f(x) = {program_text(trace.f)}", f"p(x) = {program_text(trace.p)}"]
    if trace.input is not None:
        lines.append(_ROUNDING_NOTE)
    lines += _unit_lines(trace.unit) + _verdict_lines(trace)
    if trace.version == 1:
        limits = (piece.centre for piece in trace.pieces if piece.limit)
        lines += [f"at x = {number_text(centre)}, {_LIMIT_NOTE}" for centre in limits]
    for centre in dict.fromkeys(piece.centre for piece in trace.pieces if piece.excepted):
        lines.append(f"except at x = {number_text(centre)}, where e(x) is undefined")
    return "".join(line + "\n" for line in lines)


def _unit_lines(unit: Unit) -> list[str]:
    if unit.ulp_of is not None:
        name, precision, overflow = unit.ulp_of
        ulp = f"2^(max(floor(log2 |y|), {2 - overflow}) - {precision - 1})"
        return ["e(x) = (p(x) - f(x))/ulp(f(x))", f"ulp(y) = {ulp}, as in {name}"]
    if unit.weight is not None:
        return ["e(x) = (p(x) - f(x))/w(x)", f"w(x) = {program_text(unit.weight)}"]
    return ["e(x) = (p(x) - f(x))/f(x)" if unit.name == "relative" else "e(x) = p(x) - f(x)"]


def _verdict_lines(trace: Trace) -> list[str]:
    high = expr_text(trace.high)
    inputs = "x in " + " or ".join(map(_interval_text, trace.intervals))
    if trace.input is not None:
        inputs = f"{trace.input.name} {inputs}"
    if trace.least is not None:
        largest = "max" if trace.version == 1 else "sup"
        return [f"bounded: {expr_text(trace.least)} <= {largest} |e(x)| <= {high} for {inputs}"]
    claim = f"|e(x)| <= {high}"
    if trace.low is not None:
        claim = f"{expr_text(trace.low)} <= e(x) <= {high}"
    if trace.witness is None:
        return [f"proved: {claim} for all {inputs}"]
    found = "p(x) is undefined"
    if trace.witness.error is not None:
        found = " <= e(x) <= ".join(map(expr_text, trace.witness.error))
    return [
        f"refuted: it is false that {claim} for all {inputs}",
        f"at x = {expr_text(trace.witness.point)}, {found}",
    ]


def _interval_text(interval: Interval) -> str:
    a = "(-inf" if interval.a is None else f"[{expr_text(interval.a)}"
    b = "inf)" if interval.b is None else f"{expr_text(interval.b)}]"
    return f"{a}, {b}"


def program_text(program: Program) -> str:
    names = [name for name, _ in program.definitions]
    lines = [f"\n  {name} = {expr_text(expr, names)}" for name, expr in program.definitions]
    return expr_text(program.result, names) + (", where" if lines else "") + "".join(lines)


def number_text(number: Number) -> str:
    m, d, e = number
    if d == 1 and e == 0:
        return str(m)
    return f"{m}/{d << -e}" if -64 <= e <= 0 else f"({m}/{d})*2^({e})"


def literal_text(literal: Literal) -> str:
    digits = format(literal.digits, "x" if literal.hexadecimal else "d").zfill(literal.point + 1)
    if literal.point > 0:
        digits = f"{digits[: -literal.point]}.{digits[-literal.point :]}"
    if literal.hexadecimal:
        return f"0x{digits}p{literal.exponent}"
    return f"{digits}e{literal.exponent}" if literal.exponent else digits


def expr_text(expr: Expr, names: Sequence[str] = ()) -> str:
    parts = []
    # A stack of what is still to print: text, or a place for an operand, given by the
    # operations that stay bare there.
    pending: list[str | tuple[str, ...]] = [_NEEDS_PARENTHESES]
    for node in expr:
        if node.name not in pending.pop() and node.name in _NEEDS_PARENTHESES:
            parts.append("(")
            pending.append(")")
        if node.literal is not None:
            parts.append(literal_text(node.literal))
        elif node.name == "named":
            parts.append(names[node.definition])
        elif node.name == "branch":
            bare = _NEEDS_PARENTHESES
            pending += [")", bare, " : ", bare, " ? ", bare, " < ", bare, "("]
        elif node.arity == 0:
            parts.append(node.name)
        elif node.arity == 2:
            sign, bare_left, bare_right = _LAYOUT[node.name]
            pending += [bare_right, sign, bare_left]
        elif node.name == "negation":
            pending += [(), "-"]
        else:
            name = node.name if node.rounds_to is None else node.rounds_to.name
            pending += [")", _NEEDS_PARENTHESES, name + "("]
        while pending and isinstance(text := pending[-1], str):
            parts.append(text)
            pending.pop()
    return "".join(parts)
