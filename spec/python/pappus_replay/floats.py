"""The floats of an interval, and the checks on each of them (F1 to F3)."""

from __future__ import annotations

from collections.abc import Sequence

from .bound import Bound, check_point, reaches_down, reaches_up
from .piece import finite, frame_of, method_error, taylor_model
from .point import evaluate, in_units
from .polynomial import value_at
from .real import Real, integer, span
from .records import Format, Piece, Trace
from .refusal import require
from .round_off import total_error
from .values import number_value


def top_rank(inputs: Format) -> int:
    return ((2 * inputs.overflow - 1) << (inputs.precision - 1)) - 1


def float_of(inputs: Format, rank: int, bits: int) -> Real:
    binade = max(abs(rank) >> (inputs.precision - 1), 1) - 1
    significand = abs(rank) - (binade << (inputs.precision - 1))
    return integer(-significand if rank < 0 else significand, bits).scaled(
        inputs.least_exponent + binade
    )


def check_cover(
    inputs: Format, cover: Sequence[Piece], a: Real | None, b: Real | None, bits: int
) -> None:
    """F1."""
    require(len(cover) > 0, "F1: there are no pieces")
    for piece in cover:
        ascend = all(r < s for r, s in zip(piece.ranks, piece.ranks[1:]))
        require(len(piece.ranks) >= 2 and ascend, "F1: a piece has no ascending ranks")
    for before, after in zip(cover, cover[1:]):
        require(before.ranks[-1] == after.ranks[0], "F1: the cells of two pieces do not meet")
    first, last, top = cover[0].ranks[0], cover[-1].ranks[-1] - 1, top_rank(inputs)
    require(-top <= first and last <= top, "F1: a rank is not that of a float")
    for piece in cover:
        lowest = float_of(inputs, piece.ranks[0], bits)
        highest = float_of(inputs, piece.ranks[-1] - 1, bits)
        inside = reaches_down(piece, lowest, bits) and reaches_up(piece, highest, bits)
        require(inside, "F1: a float may lie outside its piece")
    require(_is_first(inputs, first, a), "F1: the cells may not start at the first float")
    mirrored = None if b is None else -b
    require(_is_first(inputs, -last, mirrored), "F1: the cells may not end at the last float")
    exceptions = sum(piece.excepted for piece in cover)
    require(last + 1 - first > exceptions, "F1: every float may be an exception")


def _is_first(inputs: Format, rank: int, a: Real | None) -> bool:
    is_lowest = rank == -top_rank(inputs)
    if a is None:
        return is_lowest
    none_before = is_lowest or float_of(inputs, rank - 1, a.bits) < a
    return none_before and a <= float_of(inputs, rank, a.bits)


def check_cells(trace: Trace, inputs: Format, piece: Piece, bound: Bound) -> None:
    """F2."""
    least, most, f_range = method_error(trace, piece)
    method, centre = span(least, most), number_value(piece.centre, piece.bits)
    for rank, next_rank in zip(piece.ranks, piece.ranks[1:]):
        first = float_of(inputs, rank, piece.bits)
        if next_rank == rank + 1:
            check_point(trace, piece, first, (first - centre).is_zero(), bound)
        else:
            x = span(first, float_of(inputs, next_rank - 1, piece.bits))
            bound.check(total_error(trace, inputs, piece, method, f_range, x), "F2")


def check_run(trace: Trace, inputs: Format, piece: Piece, bound: Bound) -> None:
    """F3."""
    require(not piece.limit and not piece.root, "F3: a run piece has limit or root")
    frame, _, _ = frame_of(piece, trace.version)
    polynomial, slack = taylor_model(finite(frame, frame.expand(trace.f)), piece.f, piece)
    for rank in range(piece.ranks[0], piece.ranks[-1]):
        x = float_of(inputs, rank, piece.bits).exact_if(piece.fractions)
        f = value_at(polynomial, (x - frame.centre) / frame.radius) + slack
        bound.check(in_units(trace.unit, evaluate(trace.p, x) - f, f, x), "F3")
