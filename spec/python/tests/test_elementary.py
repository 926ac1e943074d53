"""Floats serve only as an independent reference, at precisions far below their own."""

import math
import random
import struct
import unittest
from fractions import Fraction

from pappus_replay import elementary, ieee
from pappus_replay.real import Real, fraction, integer
from pappus_replay.records import BINARY32, BINARY64
from pappus_replay.refusal import Refusal

from .intervals import ends, random_interval

FLOAT_ERROR = 2.0**-48
# The reference, and the largest size of an argument.
MONOTONIC = {
    elementary.exp: (math.exp, 8),
    elementary.log: (math.log, 40),
    elementary.sqrt: (math.sqrt, 40),
    elementary.cbrt: (lambda x: math.copysign(abs(x) ** (1 / 3), x), 10),
    elementary.atan: (math.atan, 40),
    elementary.asin: (math.asin, 1),
    elementary.asinh: (math.asinh, 40),
    elementary.erfc: (math.erfc, 4),
}


class Functions(unittest.TestCase):
    def assert_encloses(self, result, values):
        lo, hi = ends(result)
        least, most = min(values), max(values)
        slack = max(map(abs, values)) * 2.0 ** (3 - result.bits)
        self.assertTrue(least - slack <= lo <= least + abs(least) * FLOAT_ERROR, (result, values))
        self.assertTrue(most - abs(most) * FLOAT_ERROR <= hi <= most + slack, (result, values))

    def test_monotonic_functions(self):
        rng = random.Random(1)
        for function, (reference, size) in MONOTONIC.items():
            for _ in range(200):
                u = random_interval(rng, rng.choice([2, 3, 8, 30]), -size - 3, size)
                try:
                    values = [reference(float(end)) for end in ends(u)]
                except ValueError:
                    self.assertRaises(Refusal, function, u)
                else:
                    self.assert_encloses(function(u), values)

    def test_real_powers(self):
        rng = random.Random(2)
        for _ in range(200):
            bits = rng.choice([2, 5, 30])
            u, a = abs(random_interval(rng, bits, -8, 8)), random_interval(rng, bits, -4, 3)
            if u.lo == 0 and a.lo <= 0:
                self.assertRaises(Refusal, elementary.power, u, a)
            else:
                values = [float(x) ** float(y) for x in ends(u) for y in ends(a)]
                self.assert_encloses(elementary.power(u, a), values)

    def test_sine_and_cosine(self):
        rng = random.Random(3)
        for _ in range(400):
            u = random_interval(rng, rng.choice([2, 4, 30]), -6, 12)
            lo, hi = ends(u)
            for result, reference in zip(elementary.sin_cos(u), (math.sin, math.cos)):
                least, most = ends(result)
                self.assertTrue(-1 <= least <= most <= 1)
                for step in range(9):
                    value = reference(lo + (hi - lo) * step / 8)
                    self.assertTrue(least - FLOAT_ERROR <= value <= most + FLOAT_ERROR, u)
                if lo == hi and u.size() <= u.bits:
                    scale = min(1, abs(lo)) if reference is math.sin else 1
                    self.assertLessEqual(most - least, scale * 2.0 ** (3 - u.bits))

    def test_known_values(self):
        one, two = integer(1, 200), integer(2, 200)
        cases = [
            (elementary.pi(200), "3.1415926535897932384626433832795028841971"),
            (elementary.exp(one), "2.7182818284590452353602874713526624977572"),
            (elementary.log(two), "0.6931471805599453094172321214581765680755"),
            (elementary.cbrt(two), "1.2599210498948731647672106072782283505702"),
            (elementary.sin_cos(one)[0], "0.8414709848078965066525023216302989996225"),
            (elementary.erfc(one), "0.1572992070502851306587793649173907407039"),
            (elementary.asinh(one), "0.8813735870195430252326093249797923090281"),
        ]
        for value, truncated in cases:
            lo, hi = ends(value)
            self.assertTrue(0 < lo - Fraction(truncated) < hi - Fraction(truncated) < 1e-40)

    def test_points_of_a4(self):
        zero, one, third = integer(0, 9), integer(1, 9), fraction(Fraction(1, 3), 9)
        sine, cosine = elementary.sin_cos(zero)
        for value in (sine, elementary.log(one), elementary.power(zero, third)):
            self.assertEqual(value.exact, 0)
        for function in (elementary.atan, elementary.asin, elementary.asinh):
            self.assertEqual(function(zero).exact, 0)
        for value in (cosine, elementary.exp(zero), elementary.erfc(zero)):
            self.assertEqual(value.exact, 1)
        self.assertEqual(elementary.power(one, third).exact, 1)
        self.assertEqual(elementary.sqrt(fraction(Fraction(9, 4), 9)).exact, Fraction(3, 2))

    def test_extreme_arguments(self):
        one, tiny, huge = integer(1, 20), Real(1, 1, -(2**31), 20), Real(1, 1, 2**31, 20)
        self.assertTrue(elementary.exp(-tiny) <= one <= elementary.exp(tiny))
        self.assertTrue(elementary.erfc(tiny) <= one <= elementary.erfc(-tiny))
        self.assertTrue(elementary.erfc(huge) < Real(1, 1, -(2**24), 20))
        self.assertTrue(elementary.exp(-huge).holds_zero())
        self.assertRaises(Refusal, elementary.exp, Real(1, 1, 24, 20))
        self.assertEqual(ends(elementary.sin_cos(Real(1, 1, 1100, 20))[0]), (-1, 1))
        self.assert_encloses(elementary.atan(huge), [math.pi / 2])
        self.assert_encloses(elementary.log(tiny), [-(2**31) * math.log(2)])


class Rounding(unittest.TestCase):
    def test_against_the_machine(self):
        rng = random.Random(4)
        for _ in range(500):
            value = Fraction(rng.getrandbits(rng.choice([25, 54, 70])), rng.choice([1, -1, 3]))
            double = value * Fraction(2) ** rng.choice([-1130, -1075, 0, 900])
            self.assertEqual(ieee.round_to(BINARY64, fraction(double, 8)).exact, float(double))
            single = float(value) * 2.0 ** rng.choice([-200, -150, 0, 50])
            (expected,) = struct.unpack("f", struct.pack("f", single))
            point = fraction(Fraction(single), 60).exact_if(False)
            self.assertEqual(ieee.round_to(BINARY32, point).exact, expected)

    def test_overflow_and_doubt(self):
        tie = 2**128 - 2**103
        self.assertRaises(Refusal, ieee.round_to, BINARY32, integer(tie, 8))
        self.assertEqual(ieee.round_to(BINARY32, integer(tie - 1, 8)).exact, 2**128 - 2**104)
        self.assertRaises(Refusal, ieee.round_to, BINARY64, Real(1, 1, 2**31, 8))
        around_a_tie = Real(2**25 + 1, 2**25 + 3, 0, 30)
        self.assertEqual(ends(ieee.round_to(BINARY32, around_a_tie)), (2**25, 2**25 + 4))
