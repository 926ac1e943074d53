"""Holding a piece's error against the theorem's bound (P6 and P7)."""

from __future__ import annotations

from typing import NamedTuple

from .piece import method_error
from .point import error_at, evaluate, fails_for_certain, in_units
from .real import Real, span
from .records import Piece, Trace
from .refusal import Refusal, require
from .values import number_value


class Bound(NamedTuple):
    low: Real
    high: Real

    def check(self, error: Real, label: str) -> None:
        require(self.low <= error <= self.high, f"{label}: the bound is not met")


def check_real_piece(trace: Trace, piece: Piece, bound: Bound) -> None:
    """P1 to P6."""
    least, most, f_range = method_error(trace, piece)
    if trace.version == 1:
        require(bound.low <= least and most <= bound.high, "P6: the bound is not met")
        return
    x = span(number_value(piece.start, piece.bits), number_value(piece.end, piece.bits))
    for extreme in (least, most):
        bound.check(converted(trace, piece, extreme, f_range, x), "P6")


def converted(trace: Trace, piece: Piece, error: Real, f: Real | None, x: Real) -> Real:
    """A method error in the trace's unit, by the table of P6."""
    unit = trace.unit
    is_whole = piece.method in ("joint", "far") and trace.input is None
    weighted_as_whole = unit.name == "weighted" and is_whole
    if not piece.divided and not weighted_as_whole:
        return in_units(unit, error, f, x)
    if piece.divided and (unit.name == "relative" or weighted_as_whole):
        return error
    if piece.divided and unit.ulp_of is not None:
        return error.plus_minus().scaled(unit.ulp_of.precision)
    raise Refusal("P6: the piece's records are not about this unit")


def check_point(trace: Trace, piece: Piece, x: Real, is_centre: bool, bound: Bound) -> None:
    """P7."""
    x = x.exact_if(piece.fractions)
    if not (piece.excepted and is_centre):
        bound.check(error_at(trace, x), "P7")
        return
    require(fails_for_certain(lambda: error_at(trace, x)), "P7: e is defined at an exception")
    if trace.input is not None:
        evaluate(trace.p, x)


def reaches_down(piece: Piece, x: Real | None, bits: int) -> bool:
    """T4. None is an infinite end."""
    if piece.method == "far" and piece.centre.numerator < 0:
        return True
    return x is not None and number_value(piece.start, bits) <= x


def reaches_up(piece: Piece, x: Real | None, bits: int) -> bool:
    if piece.method == "far" and piece.centre.numerator > 0:
        return True
    return x is not None and x <= number_value(piece.end, bits)
