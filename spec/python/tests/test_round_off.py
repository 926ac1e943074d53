import random
import unittest
from fractions import Fraction

from pappus_replay.floats import float_of, top_rank
from pappus_replay.point import evaluate
from pappus_replay.real import span
from pappus_replay.records import FORMATS
from pappus_replay.refusal import Refusal
from pappus_replay.round_off import round_off
from pappus_replay.theorem import verify

from .intervals import ends
from .traces import taylor
from .traces2 import parsed, piece, proof

BINARY16, E5M2 = FORMATS[0], FORMATS[4]
ONE, TWO = 60, 64  # ranks in e5m2


def random_code(rng, depth):
    if depth == 0:
        return rng.choice(["x", "x", rng.randint(1, 7), Fraction(1, 4)])
    operands = [random_code(rng, rng.randrange(depth)) for _ in range(2)]
    return ("e5m2", (rng.choice("+-*/"), *operands))


def square(high, method, ranks=(ONE, TWO + 1)):
    """x*x on [1, 2] in e5m2. The worst input is 1.5, where 2.25 is a tie."""
    model = taylor(2, [1, 2, 1])
    cover = [piece(1, 2, 1, method, f=model, p=model, ranks=ranks)]
    exact = ("*", "x", "x")
    return proof(exact, ("e5m2", exact), [(1, 2)], high, [cover], ("ulp", "e5m2"), "e5m2")


class RoundOff(unittest.TestCase):
    def test_ranks(self):
        for rank, expected in [(1, Fraction(1, 2**24)), (-0x3C00, -1), (top_rank(BINARY16), 65504)]:
            self.assertEqual(float_of(BINARY16, rank, 64).exact, expected)

    def test_the_sweeps_hold_every_true_round_off(self):
        rng, tried = random.Random(1), 0
        for _ in range(400):
            code, first = parsed(random_code(rng, 3)), rng.randint(-100, 100)
            floats = [float_of(E5M2, first + k, 64) for k in range(rng.randint(2, 6))]
            try:
                lo, hi = ends(round_off(code, E5M2, None, span(floats[0], floats[-1]))[0])
            except Refusal:
                continue
            tried += 1
            for x in floats:
                error = evaluate(code, x).exact - evaluate(code, x, roundings=False).exact
                self.assertTrue(lo <= error <= hi, (code, x))
        self.assertGreater(tried, 200)

    def test_a_rounded_square_is_within_half_an_ulp(self):
        for method, label in [("separate", "F2"), ("run", "F3")]:
            verify(square(Fraction(1, 2), method))
            with self.assertRaisesRegex(Refusal, label):
                verify(square(Fraction(49, 100), method))

    def test_the_cells_hold_just_the_floats_of_the_interval(self):
        for ranks in [(ONE + 1, TWO + 1), (ONE, TWO), (ONE, TWO + 2), (ONE, TWO + 1, TWO + 1), ()]:
            with self.assertRaisesRegex(Refusal, "F1"):
                verify(square(1, "separate", ranks))
