"""From a piece's records to bounds on its method error (P1 to P5)."""

from __future__ import annotations

from typing import NamedTuple

from . import sturm
from .expansion import Expansion, Frame
from .polynomial import chebyshev_range, multiply, substitute, subtract
from .real import Real, fraction, integer, maximum, span
from .records import Piece, Taylor, Trace
from .refusal import require
from .tail import joint_error
from .values import number_value, polynomial_value


class MethodError(NamedTuple):
    """p - f, or its quotient if the piece is `divided`, for p without its roundings."""

    least: Real
    most: Real
    f_range: Real | None


def method_error(trace: Trace, piece: Piece) -> MethodError:
    bits = piece.bits
    frame, t_start, t_end = frame_of(piece, trace.version)
    f_range: Real | None
    if piece.method == "separate":
        f, p, f_range = _expansions(trace, piece, frame)
    else:
        frame = frame._replace(terms=piece.p.terms)
        p, f_range = joint_error(trace, piece.divided, frame)
        f = frame.integer(0)
    f_polynomial, f_slack = taylor_model(f, piece.f, piece)
    p_polynomial, p_slack = taylor_model(p, piece.p, piece)

    h = polynomial_value(piece.h, bits, piece.fractions)
    h_range = _range_of_h(piece, h)
    least, most = number_value(piece.minimum, bits), number_value(piece.maximum, bits)
    require(least <= h_range <= most, "P4: h may leave its recorded range")

    offset, slope = (t_end + t_start).scaled(-1), (t_end - t_start).scaled(-1)
    weight, weight_slack = [integer(1, bits)], integer(0, bits)
    if piece.divided and piece.method == "separate":
        weight, weight_slack = substitute(f_polynomial, offset, slope), f_slack
    divisor = chebyshev_range(weight, bits) + weight_slack
    require(not divisor.holds_zero(), "P5: f may be zero under a relative error")
    difference = substitute(subtract(p_polynomial, f_polynomial), offset, slope)
    residual = chebyshev_range(subtract(difference, multiply(h, weight, bits)), bits)
    distance = abs((residual + p_slack + f_slack + weight_slack * h_range) / divisor)
    deviation = number_value(piece.deviation, bits)
    require(distance <= deviation, "P5: the error may be further from h than recorded")
    return MethodError(least - deviation, most + deviation, f_range)


def frame_of(piece: Piece, version: int) -> tuple[Frame, Real, Real]:
    """P1. The frame for f, and the values of t at the piece's two ends."""
    start, centre, end = (
        number_value(number, piece.bits) for number in (piece.start, piece.centre, piece.end)
    )
    if piece.method == "far":
        is_point = piece.start == piece.centre == piece.end
        require(is_point and not centre.is_zero(), "P1: a far piece is not one point other than 0")
        zero, one = integer(0, piece.bits), integer(1, piece.bits)
        centre = centre.exact_if(piece.fractions)
        frame = Frame(
            centre, zero, span(zero, one), piece.f.terms, True, piece.root, version, far=True
        )
        return frame, zero, one
    require(start <= centre <= end, "P1: the centre is outside its piece")
    radius = maximum(centre - start, end - centre)
    require(radius.lo > 0, "P1: the piece has no width")
    t_start, t_end = (start - centre) / radius, (end - centre) / radius
    t_range = span(t_start, t_end)
    require(abs(t_range) <= integer(1, piece.bits), "P1: t may leave [-1, 1]")
    if piece.root:
        # t^2 reaches one side of the centre only, so a second side would go unchecked.
        before, after = centre - start, end - centre
        require(before.is_zero() or after.is_zero(), "P1: a root piece's centre is not an end")
        radius = after - before
    centre, radius = centre.exact_if(piece.fractions), radius.exact_if(piece.fractions)
    frame = Frame(centre, radius, t_range, piece.f.terms, piece.limit, piece.root, version)
    return frame, t_start, t_end


def finite(frame: Frame, u: Expansion) -> Expansion:
    require(u.pole == 0, "P2: f or p has a pole at the centre")
    return frame.tightened(u) if frame.version == 2 else u


def _expansions(trace: Trace, piece: Piece, frame: Frame) -> tuple[Expansion, Expansion, Real]:
    """P2. f, p and the range of f."""
    f = finite(frame, frame.expand(trace.f))
    p = finite(frame, frame._replace(terms=piece.p.terms).expand(trace.p))
    f_range = f.whole.terms[0]
    while piece.divided and piece.limit and f.vanishes():
        f, p = f.over_t(), p.over_t()
    return f, p, f_range


def taylor_model(u: Expansion, record: Taylor, piece: Piece) -> tuple[list[Real], Real]:
    """P3. A polynomial in t, and an interval that holds u's distance from it."""
    order = record.order
    require(order < min(u.centre.known, u.whole.known), "P3: too few derivatives are known")
    enclosures = [*(u.centre.term(k) for k in range(order)), u.whole.term(order)]
    recorded = polynomial_value(record.polynomial, piece.bits, piece.fractions)
    distance = sum(map(abs, subtract(enclosures, recorded)), integer(0, piece.bits))
    remainder = number_value(record.remainder, piece.bits)
    require(distance <= remainder, "P3: a remainder is too small")
    return recorded, remainder.plus_minus()


def _range_of_h(piece: Piece, h: list[Real]) -> Real:
    """H of P4."""
    if piece.sturm is None:
        return chebyshev_range(h, piece.bits)
    least, most = sturm.extremes(piece.h.coefficients, piece.sturm)
    unscaled = span(fraction(least, piece.bits), fraction(most, piece.bits))
    return unscaled * number_value(piece.h.scale, piece.bits)
