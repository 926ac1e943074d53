import math
import unittest
from fractions import Fraction

from pappus_replay.expansion import Frame
from pappus_replay.point import evaluate
from pappus_replay.real import Real, fraction, integer
from pappus_replay.refusal import Refusal, Undefined
from pappus_replay.tail import Products
from pappus_replay.text import theorem_text
from pappus_replay.theorem import verify

from .intervals import ends
from .traces import taylor
from .traces2 import parsed, piece, proof, refutation

HALF = Fraction(1, 2)


def value(tree, x=0):
    return evaluate(parsed(tree), fraction(Fraction(x), 64))


class Points(unittest.TestCase):
    def test_exact_values(self):
        for tree, expected in [
            (("sinpi", 7), 0),
            (("cospi", 3), -1),
            (("sinpi", Fraction(-1, 2)), -1),
            (("acos", 1), 0),
            (("e5m2", 9), 8),
            (("e5m2", 11), 12),
            (("binary16", 65519), 65504),
            (("binary16", Fraction(1, 2**25)), 0),
            (("<", 1, 1, "undefined", 5), 5),
            ({"unused": ("/", 1, 0), "a": 3, "": ("*", ("named", 1), ("named", 1))}, 9),
        ]:
            self.assertEqual(ends(value(tree)), (expected, expected), tree)

    def test_only_some_failures_are_certain(self):
        pole, unknown = ("/", 1, "x"), ("-", "pi", "pi")
        certain = [
            pole,
            ("^", "x", -1),
            ("sqrt", -1),
            ("binary16", 65520),
            ("+", pole, "undefined"),
        ]
        uncertain = [
            "undefined",
            ("+", "undefined", pole),
            ("/", 1, unknown),
            ("sqrt", unknown),
            ("<", unknown, 0, pole, 1),
            ("binary16", ("+", 65520, unknown)),
            ("binary16", ("*", 2**200, unknown)),
        ]
        for tree in certain + uncertain:
            with self.assertRaises(Refusal) as caught:
                value(tree)
            self.assertEqual(isinstance(caught.exception, Undefined), tree in certain, tree)


class Tails(unittest.TestCase):
    def test_far_ranges_hold_the_values(self):
        square = ("^", "x", 2)
        scaled_erfc = ("*", ("*", ("erfc", "x"), ("exp", square)), "x")
        for tree, centre, reference in [
            (("tanh", "x"), -9, math.tanh),
            (("atan", "x"), -9, math.atan),
            (("erf", "x"), -5, math.erf),
            (scaled_erfc, 9, lambda x: math.erfc(x) * math.exp(x * x) * x),
            (("/", ("sqrt", ("+", square, 1)), ("abs", "x")), -9, lambda x: math.hypot(x, 1) / -x),
            (("/", ("cosh", "x"), ("exp", "x")), 9, lambda x: math.cosh(x) / math.exp(x)),
        ]:
            frame = Frame(
                integer(centre, 40), integer(0, 40), Real(0, 1, 0, 40), 20, True, False, 2, True
            )
            products = Products(frame)
            lo, hi = ends(products.range(products.expand(parsed(tree))))
            self.assertLess(hi - lo, 0.5, tree)
            for x in (centre, 1.25 * centre, 2 * centre):
                self.assertTrue(lo - 1e-14 <= reference(x) <= hi + 1e-14, (tree, x))


class Theorems(unittest.TestCase):
    def refused(self, label, trace):
        with self.assertRaisesRegex(Refusal, label):
            verify(trace)

    def test_a_tail(self):
        def decay(centre, a, b):
            return proof(
                ("exp", ("-", "x")), 0, [(a, b)], 1, [[piece(centre, centre, centre, "far", 1)]]
            )

        self.assertIn("for all x in [16, inf)\n", theorem_text(verify(decay(16, 16, None))))
        self.refused("X1", decay(-16, None, -16))
        self.refused("T4", decay(16, None, None))

    def test_a_branch_has_both_sides(self):
        def step(size):
            p = {"s": ("<", "x", HALF, 1, -2), "": ("-", ("named", 0))}
            return proof(0, p, [(0, 1)], size, [[piece(0, 1, 0, size=size)]])

        self.assertIn("p(x) = -s, where\n  s = (x < 1/2 ? 1 : -2)\n", theorem_text(verify(step(2))))
        self.refused("P3", step(1))

    def test_an_exception_is_named_and_undefined(self):
        def quotient(p, excepted, b=1):
            cover = [piece(0, 1, 0, size=1, limit=True, excepted=excepted)]
            return proof(0, p, [(0, b)], 1, [cover])

        text = theorem_text(verify(quotient(("/", "x", "x"), True)))
        self.assertTrue(text.endswith("except at x = 0, where e(x) is undefined\n"))
        self.refused("V2", quotient(("/", "x", "x"), False))
        self.refused("P7", quotient("x", True))
        self.refused("T4", quotient(("/", "x", "x"), True, b=0))

    def test_units(self):
        def constant(unit, high):
            cover = [piece(0, 1, 0, size=1, f=taylor(0, [], 0), p=taylor(0, [], 1))]
            return proof(0, 1, [(0, 1)], high, [cover], unit)

        for unit, high in [(("ulp", "e5m2"), 2**16), (("weighted", ("+", "x", HALF)), 2)]:
            verify(constant(unit, high))
            self.refused("P6", constant(unit, high - 1))

    def test_code_that_overflows(self):
        def overflow(point):
            code = ("e5m2", ("*", "x", "x"))
            return refutation(0, code, [(None, None)], 1, point, None, inputs="e5m2")

        self.assertEqual(
            theorem_text(verify(overflow(256))),
            "f(x) = 0\np(x) = e5m2(x*x)\n"
            "each format rounds to nearest, ties to even; overflow is undefined\n"
            "e(x) = p(x) - f(x)\n"
            "refuted: it is false that |e(x)| <= 1 for all e5m2 x in (-inf, inf)\n"
            "at x = 256, p(x) is undefined\n",
        )
        self.refused("p is defined", overflow(224))
        self.refused("not be a float", overflow(257))

    def test_names_and_scopes(self):
        for p in [
            {"pi": 1, "": 0},
            {"1a": 1, "": 0},
            {"a\n": 1, "": 0},
            {"a": ("named", 0), "": 0},
            {"a": 1, "": ("double", ("named", 0))},
            ("e5m2", 0),
        ]:
            self.refused("format", proof(0, p, [(0, 1)], 1, [[piece(0, 1, 0, size=1)]]))
