"""Random intervals, and their ends as fractions."""

from fractions import Fraction

from pappus_replay.real import Real


def ends(u):
    unit = Fraction(2) ** u.exponent
    return u.lo * unit, u.hi * unit


def random_interval(rng, bits, least_size=-20, most_size=20):
    lo, hi = sorted(rng.randint(1 - 2**bits, 2**bits - 1) for _ in range(2))
    lo, hi = rng.choice([(lo, hi), (lo, lo), (lo, lo + 1), (0, abs(hi))])
    return Real(lo, hi, rng.randint(least_size, most_size) - bits, bits)
