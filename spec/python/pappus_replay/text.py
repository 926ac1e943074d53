"""The theorem's text, as theorem.md gives it."""

from __future__ import annotations

from .records import OPERATORS, Expr, Literal, Number, Trace

_LIMIT_NOTE = "e(x) may be undefined: only its limits from inside the interval are meant"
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
    high = expr_text(trace.high)
    interval = f"[{expr_text(trace.a)}, {expr_text(trace.b)}]"
    claim = f"|e(x)| <= {high}"
    if trace.low is not None:
        claim = f"{expr_text(trace.low)} <= e(x) <= {high}"
    lines = [
        f"f(x) = {expr_text(trace.f)}",
        f"p(x) = {expr_text(trace.p)}",
        "e(x) = (p(x) - f(x))/f(x)" if trace.relative else "e(x) = p(x) - f(x)",
    ]
    if trace.least is not None:
        least = expr_text(trace.least)
        lines.append(f"bounded: {least} <= max |e(x)| <= {high} for x in {interval}")
    elif trace.witness is not None:
        witness = trace.witness
        error = f"{expr_text(witness.error_from)} <= e(x) <= {expr_text(witness.error_to)}"
        lines.append(f"refuted: it is false that {claim} for all x in {interval}")
        lines.append(f"at x = {expr_text(witness.point)}, {error}")
    else:
        lines.append(f"proved: {claim} for all x in {interval}")
    for piece in trace.pieces:
        if piece.limit:
            lines.append(f"at x = {number_text(piece.centre)}, {_LIMIT_NOTE}")
    return "".join(line + "\n" for line in lines)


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


def expr_text(expr: Expr) -> str:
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
        elif node.arity == 0:
            parts.append(node.name)
        elif node.arity == 2:
            sign, bare_left, bare_right = _LAYOUT[node.name]
            pending += [bare_right, sign, bare_left]
        elif node.name == "negation":
            pending += [(), "-"]
        else:
            pending += [")", _NEEDS_PARENTHESES, node.name + "("]
        while pending and isinstance(text := pending[-1], str):
            parts.append(text)
            pending.pop()
    return "".join(parts)
