import math
import random
import unittest
from fractions import Fraction

from pappus_replay.expansion import Frame
from pappus_replay.functions import SERIES_OF
from pappus_replay.polynomial import chebyshev_range, substitute
from pappus_replay.real import Real, fraction, integer
from pappus_replay.records import Program
from pappus_replay.refusal import Refusal

from .intervals import ends
from .traces import nodes

REFERENCES = {
    "exp2": lambda x: 2**x,
    "exp10": lambda x: 10**x,
    "sinpi": lambda x: math.sin(math.pi * x),
    "cospi": lambda x: math.cos(math.pi * x),
    "cbrt": lambda x: x ** (1 / 3),
}


def expand(tree, centre, radius, t_from=-1, bits=40, terms=13, limit=False, root=False):
    centre, radius = fraction(Fraction(centre), bits), fraction(Fraction(radius), bits)
    t_range = Real(t_from, 1, 0, bits)
    if root:
        t_range = Real(0, 1, 0, bits) if radius.lo > 0 else Real(-1, 0, 0, bits)
    return Frame(centre, radius, t_range, terms, limit, root).expand(Program(nodes(tree)))


class Expansions(unittest.TestCase):
    def test_taylor_forms_enclose_every_function(self):
        rng = random.Random(1)
        argument = ("+", ("/", ("^", "x", 2), 4), ("/", "x", 2))
        for name in sorted(SERIES_OF.keys() - {"double", "single"}):
            reference = REFERENCES.get(name) or getattr(math, name)
            centre = 2 if name == "acosh" else 0.75
            for bits, width in ((10, 1), (40, 1e-5)):
                u = expand((name, argument), centre, 1 / 32, bits=bits)
                for t in (-1, 1, rng.randint(-8, 8) / 8):
                    value = u.whole.term(5)
                    for k in reversed(range(5)):
                        value = value * fraction(Fraction(t), bits) + u.centre.term(k)
                    x = centre + t / 32
                    lo, hi = ends(value)
                    self.assertTrue(lo <= reference(x * x / 4 + x / 2) <= hi < lo + width, name)

    def test_limits(self):
        cubic = ("+", ("-", ("sin", "x"), "x"), ("/", ("^", "x", 3), 6))
        quotient = ("/", cubic, ("^", "x", 5))
        u = expand(quotient, 0, "1/3", limit=True)
        self.assertEqual((u.pole, u.centre.known), (0, 3))
        self.assertEqual(u.centre.term(0).exact, Fraction(1, 120))
        self.assertRaises(Refusal, expand, quotient, 0, "1/3")
        self.assertEqual(expand(("/", 1, "x"), 0, 1, limit=True).pole, 1)
        self.assertRaises(Refusal, expand, ("exp", ("/", 1, "x")), 0, 1, limit=True)

    def test_domain_edges(self):
        root = ("sqrt", ("-", "x", ("^", "x", 2)))
        self.assertEqual(expand(root, 0, "1/4", t_from=0).whole.known, 1)
        self.assertRaises(Refusal, expand, root, 0, "1/4")
        self.assertEqual(expand(("abs", "x"), 0, 1).whole.known, 1)
        self.assertEqual(expand(("abs", "x"), -2, 1).centre.term(1).exact, -1)
        self.assertRaises(Refusal, expand, ("*", 0, ("log", "x")), 0, 1)
        self.assertRaises(Refusal, expand, ("^", "x", ("/", 1, 3)), -2, 1)
        self.assertEqual(expand(("^", "x", ("-", 3)), -2, 1).centre.term(0).exact, Fraction(-1, 8))

    def test_towers_are_refused(self):
        self.assertRaises(Refusal, expand, ("^", 10, ("^", 10, 10)), 0, 1)
        self.assertRaises(Refusal, expand, ("^", ("^", 3, 10**6), 10**6), 0, 1)


class Roots(unittest.TestCase):
    def test_taylor_forms_enclose_the_function(self):
        root, rest = ("sqrt", "x"), ("sqrt", ("-", 1, "x"))
        cases = [
            (("/", ("sin", root), root), 0, 1, lambda x: math.sin(x**0.5) / x**0.5),
            (("sqrt", ("-", "x")), 0, -1, lambda x: (-x) ** 0.5),
            (("sqrt", ("-", ("^", "x", 3))), 0, -1, lambda x: (-x) ** 1.5),
            (("^", "x", ("/", 3, 2)), 0, 1, lambda x: x**1.5),
            (("*", "x", ("^", "x", ("/", ("-", 1), 2))), 0, 1, math.sqrt),
            (("/", ("acos", "x"), rest), 1, -1, lambda x: math.acos(x) / (1 - x) ** 0.5),
            (("acos", "x"), 0.25, 1, math.acos),
            (("acosh", "x"), 1, 1, math.acosh),
        ]
        for tree, centre, side, reference in cases:
            u = expand(tree, centre, side / 256, limit=True, root=True)
            self.assertEqual(u.pole, 0)
            self.assertGreater(min(u.centre.known, u.whole.known), 5)
            for t in (side, side / 2):
                value = u.whole.term(5)
                for k in reversed(range(5)):
                    value = value * fraction(Fraction(t), 40) + u.centre.term(k)
                lo, hi = ends(value)
                expected = reference(centre + side * t * t / 256)
                self.assertTrue(lo - 1e-14 <= expected <= hi + 1e-14 < lo + 1e-5, tree)

    def test_refusals(self):
        cases = [
            ("A1", ("sqrt", "x"), 0, -1),
            ("A1", ("^", "x", ("/", 3, 2)), 0, -1),
            ("A1", ("^", "x", ("/", ("-", 1), 2)), 0, 1),
            ("A1", ("acos", "x"), 1, 1),
            ("A1", ("acos", "x"), 1, -3),
            ("A1", ("acosh", "x"), 1, -1),
            ("E2", ("sqrt", ("sqrt", "x")), 0, 1),
            ("E2", ("sqrt", 0), 0, 1),
        ]
        for reason, *arguments in cases:
            self.assertRaisesRegex(Refusal, reason, expand, *arguments, root=True)


class Polynomials(unittest.TestCase):
    def test_chebyshev_range(self):
        # 3 - T_1 + 2 T_4
        u = [integer(n, 20) for n in (5, -1, -16, 0, 16)]
        self.assertEqual(ends(chebyshev_range(u, 20)), (0, 6))

    def test_substitution(self):
        u = [integer(n, 20) for n in (1, 0, 0, 1)]
        result = substitute(u, integer(2, 20), integer(3, 20))
        self.assertEqual([term.exact for term in result], [9, 36, 54, 27])
