"""The checks that make a trace a theorem (T1 to T5)."""

from __future__ import annotations

from .decode import decode
from .expansion import evaluate, evaluate_constant
from .piece import check_piece
from .real import Real, integer
from .records import Expr, Trace, Witness
from .refusal import Refusal, require
from .values import number_value
from .work import check_work


def verify(file: bytes) -> Trace:
    """Return the trace if its theorem is shown, and raise `Refusal` if not."""
    trace = decode(file)
    check_work(trace, len(file))
    require(_precedes(trace.a, trace.b, trace.bits), "T1: the interval may be empty")
    high = evaluate_constant(trace.high, trace.bits)
    low = -high if trace.low is None else evaluate_constant(trace.low, trace.bits)
    if trace.witness is not None:
        error_from, error_to = _check_witness(trace, trace.witness)
        _check_what_witness_shows(trace, error_from, error_to, low, high)
    if trace.verdict != "refuted":
        _check_cover(trace)
        for number, piece in enumerate(trace.pieces, start=1):
            try:
                check_piece(trace, piece, low, high)
            except Refusal as refusal:
                raise Refusal(f"piece {number}: {refusal}") from None
    return trace


def _precedes(u: Expr, v: Expr, bits: int) -> bool:
    # Both are evaluated first, since an undefined expression does not precede itself.
    return evaluate_constant(u, bits) <= evaluate_constant(v, bits) or u == v


def _check_witness(trace: Trace, witness: Witness) -> tuple[Real, Real]:
    """T2. Returns the values of from and to."""
    bits = witness.bits
    inside = _precedes(trace.a, witness.point, bits) and _precedes(witness.point, trace.b, bits)
    require(inside, "T2: the witness may be outside the interval")
    x = evaluate_constant(witness.point, bits).exact_if(witness.fractions)
    f, p = evaluate(trace.f, x), evaluate(trace.p, x)
    error = (p - f) / f if trace.relative else p - f
    error_from = evaluate_constant(witness.error_from, bits)
    error_to = evaluate_constant(witness.error_to, bits)
    require(error_from <= error <= error_to, "T2: the error at the witness is not as recorded")
    return error_from, error_to


def _check_what_witness_shows(
    trace: Trace, error_from: Real, error_to: Real, low: Real, high: Real
) -> None:
    if trace.least is None:
        require(high < error_from or error_to < low, "T3: the witness does not break the bound")
    else:
        least = evaluate_constant(trace.least, trace.bits)
        reached = least <= error_from or least <= -error_to or least <= integer(0, trace.bits)
        require(reached, "T3: the witness does not reach the lower bound")


def _check_cover(trace: Trace) -> None:
    pieces, bits = trace.pieces, trace.bits
    require(len(pieces) > 0, "T4: there are no pieces")
    a, b = evaluate_constant(trace.a, bits), evaluate_constant(trace.b, bits)
    require(number_value(pieces[0].start, bits) <= a, "T4: the pieces may start after a")
    require(b <= number_value(pieces[-1].end, bits), "T4: the pieces may end before b")
    for before, after in zip(pieces, pieces[1:]):
        require(before.end == after.start, "T4: two pieces do not meet")
