"""The checks that make a trace a theorem (T1 to T5)."""

from __future__ import annotations

from collections.abc import Sequence

from . import expansion, floats, point
from .bound import Bound, check_point, check_real_piece, reaches_down, reaches_up
from .decode import decode
from .ieee import round_to
from .real import Real, integer
from .records import Expr, Interval, Piece, Program, Trace, Witness
from .refusal import Refusal, require
from .values import number_value
from .work import check_work


def verify(file: bytes) -> Trace:
    """Return the trace if its theorem is shown, and raise `Refusal` if not."""
    trace = decode(file)
    check_work(trace, len(file))
    bound = _check_statement(trace)
    if trace.witness is not None:
        _check_witness(trace, trace.witness, bound)
    if trace.verdict != "refuted":
        require(len(trace.covers) == len(trace.intervals), "T4: not one cover for each interval")
        for interval, cover in zip(trace.intervals, trace.covers):
            _check_cover(trace, interval, cover)
        for number, piece in enumerate(trace.pieces, start=1):
            try:
                _check_piece(trace, piece, bound)
            except Refusal as refusal:
                raise Refusal(f"piece {number}: {refusal}") from None
    return trace


def _constant(trace: Trace, expr: Expr, bits: int) -> Real:
    if trace.version == 1:
        return expansion.evaluate(expr, integer(0, bits))
    return point.evaluate(Program(expr), integer(0, bits))


def _precedes(trace: Trace, u: Expr | None, v: Expr | None, bits: int) -> bool:
    if u is None or v is None:
        return True
    # Both are evaluated first, since an undefined expression does not precede itself.
    return _constant(trace, u, bits) <= _constant(trace, v, bits) or u == v


def _check_statement(trace: Trace) -> Bound:
    """T1."""
    bits = trace.bits
    require(len(trace.intervals) > 0, "T1: there is no interval")
    for end in trace.finite_ends:
        _constant(trace, end, bits)
    for a, b in trace.intervals:
        require(_precedes(trace, a, b, bits), "T1: the interval may be empty")
    high = _constant(trace, trace.high, bits)
    return Bound(-high if trace.low is None else _constant(trace, trace.low, bits), high)


def _check_witness(trace: Trace, witness: Witness, bound: Bound) -> None:
    """T2 and T3."""
    bits = witness.bits
    x = _constant(trace, witness.point, bits)
    inside = any(_holds_witness(trace, interval, witness) for interval in trace.intervals)
    require(inside, "T2: the witness may be outside the interval")
    if trace.input is not None:
        require((x - round_to(trace.input, x)).is_zero(), "T2: the witness may not be a float")
    x = x.exact_if(witness.fractions)
    if witness.error is None:
        allowed = trace.verdict == "refuted" and trace.input is not None
        require(allowed, "T2: the witness records no error")
        undefined = point.fails_for_certain(lambda: point.evaluate(trace.p, x))
        require(undefined, "T2: p is defined at the witness")
        return
    error = _error_in_format_1(trace, x) if trace.version == 1 else point.error_at(trace, x)
    error_from, error_to = (_constant(trace, end, bits) for end in witness.error)
    require(error_from <= error <= error_to, "T2: the error at the witness is not as recorded")
    if trace.least is None:
        broken = bound.high < error_from or error_to < bound.low
        require(broken, "T3: the witness does not break the bound")
    else:
        least = _constant(trace, trace.least, trace.bits)
        reached = least <= error_from or least <= -error_to or least <= integer(0, trace.bits)
        require(reached, "T3: the witness does not reach the lower bound")


def _holds_witness(trace: Trace, interval: Interval, witness: Witness) -> bool:
    pairs = (interval.a, witness.point), (witness.point, interval.b)
    try:
        return all(_precedes(trace, u, v, witness.bits) for u, v in pairs)
    except Refusal:
        # An end can fail at the witness's precision, and another interval may still serve.
        return False


def _error_in_format_1(trace: Trace, x: Real) -> Real:
    f, p = expansion.evaluate(trace.f.result, x), expansion.evaluate(trace.p.result, x)
    return point.in_units(trace.unit, p - f, f, x)


def _check_cover(trace: Trace, interval: Interval, cover: Sequence[Piece]) -> None:
    """T4."""
    bits = trace.bits
    a, b = (None if end is None else _constant(trace, end, bits) for end in interval)
    if trace.input is not None:
        floats.check_cover(trace.input, cover, a, b, bits)
        return
    require(len(cover) > 0, "T4: there are no pieces")
    require(not any(piece.ranks for piece in cover), "T4: cells without an input format")
    require(reaches_down(cover[0], a, bits), "T4: the pieces may start after a")
    require(reaches_up(cover[-1], b, bits), "T4: the pieces may end before b")
    for before, after in zip(cover, cover[1:]):
        require(before.end == after.start, "T4: two pieces do not meet")
    if a is not None and b is not None and any(piece.excepted for piece in cover):
        require(a < b, "T4: the only input may be an exception")


def _check_piece(trace: Trace, piece: Piece, bound: Bound) -> None:
    """T5."""
    if trace.version == 2 and (piece.limit or piece.excepted or piece.method == "point"):
        check_point(trace, piece, number_value(piece.centre, piece.bits), True, bound)
    if piece.method == "point":
        require(piece.start == piece.centre == piece.end, "P7: a point piece has a width")
    elif trace.input is None:
        require(piece.method != "run", "F3: a run piece without an input format")
        check_real_piece(trace, piece, bound)
    elif piece.method == "run":
        floats.check_run(trace, trace.input, piece, bound)
    else:
        floats.check_cells(trace, trace.input, piece, bound)
