"""The range of an integer polynomial on [-1, 1] by Sturm's theorem (Z1 to Z4), exactly."""

from __future__ import annotations

from fractions import Fraction

from .records import Coefficients, Sturm
from .refusal import require


def extremes(h: Coefficients, record: Sturm) -> tuple[Fraction, Fraction]:
    """A lower and an upper bound of h on [-1, 1]."""
    slope = _derivative(h)
    _check_chain(slope, record.chain)
    counts = _variations(record.chain, -1), _variations(record.chain, 1)
    require(counts == record.variations, "Z2: a variation count is wrong")
    require(len(record.zeros) == counts[0] - counts[1], "Z3: the number of zeros is wrong")
    _check_zeros(slope, record)

    curvature = sum(abs(coefficient) for coefficient in _derivative(slope))
    candidates = [Fraction(_scaled_value(h, end, 0)) for end in (-1, 1)]
    for left, right in record.zeros:
        value = Fraction(_scaled_value(h, left, record.grid), 1 << (record.grid * (len(h) - 1)))
        slack = curvature * Fraction(right - left, 1 << record.grid) ** 2 / 2
        candidates += [value - slack, value + slack]
    return min(candidates), max(candidates)


def _derivative(u: Coefficients) -> Coefficients:
    return tuple(k * u[k] for k in range(1, len(u)))


def _scaled_value(u: Coefficients, numerator: int, grid: int) -> int:
    """u(numerator/2^grid) times 2^(grid*degree)."""
    value = 0
    for steps, coefficient in enumerate(reversed(u)):
        value = value * numerator + (coefficient << (grid * steps))
    return value


def _check_chain(slope: Coefficients, chain: tuple[Coefficients, ...]) -> None:
    require(len(slope) > 0, "Z1: h is constant")
    # Decoding has checked that no leading coefficient is zero, so lengths give degrees.
    lengths = [len(member) for member in chain]
    require(lengths == list(range(len(slope), 0, -1)), "Z1: the chain's degrees are wrong")
    require(chain[0] == slope, "Z1: the chain does not start with h'")
    require(len(chain) == 1 or chain[1] == _derivative(slope), "Z1: the second member is not h''")
    for a, b, c in zip(chain, chain[1:], chain[2:]):
        q1 = b[-1] * a[-1]
        q0 = b[-1] * a[-2] - a[-1] * b[-2]
        square = b[-1] * b[-1]
        remainder = [
            q1 * shifted + q0 * plain - square * coefficient
            for shifted, plain, coefficient in zip((0, *b), (*b, 0), a)
        ]
        beta = remainder[len(c) - 1] // c[-1]
        multiple = [beta * coefficient for coefficient in (*c, 0, 0)]
        require(beta > 0 and remainder == multiple, "Z1: a member is not the negated remainder")


def _variations(chain: tuple[Coefficients, ...], end: int) -> int:
    values = [_scaled_value(member, end, 0) for member in chain]
    require(values[0] != 0, "Z2: h' is zero at an end")
    signs = [value > 0 for value in values if value != 0]
    return sum(before != after for before, after in zip(signs, signs[1:]))


def _check_zeros(slope: Coefficients, record: Sturm) -> None:
    one = 1 << record.grid
    reached = -one
    for left, right in record.zeros:
        require(reached <= left < right <= one, "Z3: the zero intervals are out of order")
        at_left, at_right = (_scaled_value(slope, end, record.grid) for end in (left, right))
        require(min(at_left, at_right) < 0 < max(at_left, at_right), "Z3: h' keeps its sign")
        reached = right
