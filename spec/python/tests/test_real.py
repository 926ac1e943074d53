import operator
import random
import unittest
from fractions import Fraction

from pappus_replay import real
from pappus_replay.real import Real, fraction, integer
from pappus_replay.refusal import Refusal

from .intervals import ends, random_interval


def random_pairs(seed, count=2000):
    rng = random.Random(seed)
    for _ in range(count):
        bits = rng.choice([2, 3, 5, 8, 24])
        yield random_interval(rng, bits), random_interval(rng, bits)


class Arithmetic(unittest.TestCase):
    def assert_encloses(self, result, values, operands=()):
        """A1 and A2."""
        lo, hi = ends(result)
        slack = max(map(abs, [*values, *operands])) * Fraction(2) ** (3 - result.bits)
        self.assertTrue(min(values) - slack <= lo <= min(values), (result, values))
        self.assertTrue(max(values) <= hi <= max(values) + slack, (result, values))

    def test_four_operations(self):
        for u, v in random_pairs(1):
            for operation in (operator.add, operator.sub, operator.mul, operator.truediv):
                if operation is operator.truediv and v.holds_zero():
                    self.assertRaises(Refusal, operation, u, v)
                    continue
                corners = [operation(a, b) for a in ends(u) for b in ends(v)]
                operands = ends(u) + ends(v) if operation in (operator.add, operator.sub) else ()
                self.assert_encloses(operation(u, v), corners, operands)

    def test_square_and_abs(self):
        for u, _ in random_pairs(2):
            members = [*ends(u), *([0] if u.holds_zero() else [])]
            self.assert_encloses(u.square(), [a * a for a in members])
            self.assert_encloses(abs(u), [abs(a) for a in members])
            self.assertGreaterEqual(u.square().lo, 0)

    def test_comparisons_hold_for_all_members(self):
        for u, v in random_pairs(3):
            self.assertEqual(u <= v, ends(u)[1] <= ends(v)[0])
            self.assertEqual(u < v, ends(u)[1] < ends(v)[0])

    def test_choices_of_ends(self):
        for u, v in random_pairs(4):
            lows, highs = zip(ends(u), ends(v))
            self.assert_encloses(real.hull(u, v), [min(lows), max(highs)])
            self.assert_encloses(real.maximum(u, v), [max(lows), max(highs)])
            self.assert_encloses(real.minimum(u, v), [min(lows), min(highs)])
            if max(lows) <= min(highs):
                self.assert_encloses(real.intersection(u, v), [max(lows), min(highs)])

    def test_dot(self):
        rng = random.Random(5)
        for _ in range(500):
            us, vs = ([random_interval(rng, 6) for _ in range(5)] for _ in range(2))
            corners = [[a * b for a in ends(u) for b in ends(v)] for u, v in zip(us, vs)]
            true_range = [sum(map(min, corners)), sum(map(max, corners))]
            self.assert_encloses(real.dot(us, vs, 6), true_range, sum(corners, []))

    def test_fractions(self):
        rng = random.Random(6)
        for _ in range(1000):
            value = Fraction(rng.randint(-9999, 9999), rng.randint(1, 9999))
            self.assert_encloses(fraction(value, rng.randint(2, 9)), [value])
        third = fraction(Fraction(1, 3), 4)
        self.assertTrue((third * integer(3, 4) - integer(1, 4)).is_zero())
        self.assertTrue(third < fraction(Fraction(1001, 3000), 4))
        self.assertFalse((third.exact_if(False) - third).is_zero())
        self.assertIsNotNone(fraction(Fraction(1, 2**4096 - 1), 4).exact)
        self.assertIsNone(fraction(Fraction(1, 2**4096 + 1), 4).exact)

    def test_exponents_far_apart_cost_nothing(self):
        huge, tiny = Real(1, 1, 2**60, 8), Real(1, 1, -(2**60), 8)
        self.assertTrue(tiny < huge <= huge + tiny)
        self.assertFalse(huge + tiny <= huge)
        self.assertEqual(real.hull(tiny, huge).lo, 0)
