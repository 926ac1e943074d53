import random
import unittest

from pappus_replay.records import Literal, Number, Program
from pappus_replay.refusal import Refusal
from pappus_replay.text import expr_text, literal_text, number_text
from pappus_replay.theorem import verify
from pappus_replay.work import _charge

from .traces import expr, nodes, piece, proof, refutation, sealed, sturm, taylor, words

CUBIC = ("-", ("^", "x", 3), "x")
CHAIN = [[-1, 0, 3], [0, 6], [1]]
ZEROS = [(-10, -9), (9, 10)]


def cubic_proof(high=("/", 2, 5), b=1, chain=CHAIN, variations=(2, 0), zeros=ZEROS, **changes):
    """|x^3 - x| <= 2/5 on [-1, 1], which is too tight for the Chebyshev range."""
    fields = dict(start=-1, end=1, centre=0, f=taylor(0, []), p=taylor(3, [0, -1, 0, 1]))
    fields.update(h=[0, -1, 0, 1], deviation=0, least="-2/5", most="2/5")
    fields.update(sturm=sturm(chain, variations, 4, zeros), **changes)
    return proof(0, CUBIC, ("-", 1), b, high, [piece(**fields)])


def sinc_proof(limit=True, relative=False, cuts=((-1, 1),)):
    """sin(x)/x is within 1/2 of 1."""
    models = taylor(2, [1], "1/4"), taylor(0, [1])
    pieces = [piece(*cut, 0, *models, [], "1/2", 0, 0, limit=limit) for cut in cuts]
    return proof(("/", ("sin", "x"), "x"), 1, ("-", 1), 1, ("/", 1, 2), pieces, relative)


def root_proof(f=("sqrt", "x"), start=0, end=1, slope=1, root=True):
    """|f| <= 1, from f = slope*t on a piece with its centre at 0."""
    models = taylor(1, [0, slope]), taylor(0, [])
    pieces = [piece(start, end, 0, *models, [], 1, 0, 0, root=root)]
    return proof(f, 0, ("-", -start), end, 1, pieces)


def exp_refutation(high=1, point=1, error_from=("-", 2), error_to=("-", ("/", 3, 2))):
    return refutation(("exp", "x"), 1, 0, 1, high, point, error_from, error_to)


class Checks(unittest.TestCase):
    def test_true_traces(self):
        halves = sinc_proof(cuts=((-1, 0), (0, 1)))
        for trace in (cubic_proof(), sinc_proof(), sinc_proof(relative=True), halves):
            self.assertEqual(verify(trace).verdict, "proved")
        self.assertEqual(verify(exp_refutation()).verdict, "refuted")

    def test_each_lie_meets_its_rule(self):
        huge = ("erfc", ("erfc", ("erfc", "x")))
        lies = [
            ("A1", sinc_proof(limit=False)),
            ("P1", cubic_proof(centre=2)),
            ("P3", cubic_proof(p=taylor(3, [0, -1, 0, 2]))),
            ("P3", cubic_proof(p=words(3, 3) + taylor(3, [0, -1, 0, 1])[8:])),
            ("P4", cubic_proof(most="38/100")),
            ("P4", cubic_proof(least="-38/100")),
            ("P5", cubic_proof(f=taylor(0, [], "1/1000"))),
            ("P6", cubic_proof(high=("/", 38, 100))),
            ("Z1", cubic_proof(chain=[*CHAIN[:2], [-1]])),
            ("Z1", cubic_proof(chain=[*CHAIN[:2], [5]])),
            ("Z1", cubic_proof(chain=CHAIN[:2])),
            ("Z2", cubic_proof(variations=(1, 0), zeros=ZEROS[:1])),
            ("Z3", cubic_proof(zeros=ZEROS[:1])),
            ("Z3", cubic_proof(zeros=[ZEROS[0], ZEROS[0]])),
            ("Z3", cubic_proof(zeros=[ZEROS[0], (0, 1)])),
            ("T1", cubic_proof(b=("-", 2))),
            ("T2", exp_refutation(point=2)),
            ("T2", exp_refutation(error_to=("-", ("/", 7, 4)))),
            ("T3", exp_refutation(high=("/", 3, 2))),
            ("T4", cubic_proof(b=2)),
            ("T4", cubic_proof(start="-1/2")),
            ("T4", sinc_proof(cuts=())),
            ("T4", sinc_proof(cuts=((-1, 0), ("1/2", 1)))),
            ("too much work", refutation(huge, 1, 0, 1, 1, 0, 0, 0, bits=16384)),
            ("x in a constant", cubic_proof(high="x")),
            ("x in a constant", refutation(("double", "x"), 1, 0, 1, 1, 0, 0, 0)),
        ]
        for reason, trace in lies:
            self.assertRaisesRegex(Refusal, reason, verify, trace)

    def test_root_pieces(self):
        mirrored = ("sqrt", ("-", "x"))
        for trace in (root_proof(), root_proof(mirrored, -1, 0, slope=-1)):
            self.assertEqual(verify(trace).verdict, "proved")
        forgeries = [
            # sqrt(x) is undefined on [-1, 0), where no t^2 reaches.
            ("P1", root_proof(start=-1)),
            ("A1", root_proof(start=-1, end=0, slope=-1)),
            ("P3", root_proof(mirrored, -1, 0, slope=1)),
            ("P3", root_proof(end=4)),
            ("P3", root_proof(root=False)),
            ("format", root_proof(root=2)),
        ]
        for reason, trace in forgeries:
            self.assertRaisesRegex(Refusal, reason, verify, trace)

    def test_x_is_longer_in_a_slow_evaluation(self):
        square = nodes(("*", "x", "x"))
        self.assertEqual(_charge(Program(square), 1, 64, slow=False), (3 * 64 + 2 * 2) * 9**2)
        self.assertEqual(_charge(Program(square), 1, 64, slow=True), (3 * 64 + 3 * 3) * 65**2)

    def test_a_root_piece_is_slow(self):
        # The work is counted first, so P1 shows that the count was within the limit.
        f, dense = ("exp", ("exp", ("exp", "x"))), words(512, 0) + taylor(0, [])[8:]
        for reason, root in (("P1", False), ("too much work", True)):
            pieces = [piece(0, 1, 2, dense, taylor(0, []), [], 0, 0, 0, root=root)]
            self.assertRaisesRegex(Refusal, reason, verify, proof(f, 0, 0, 1, 1, pieces))

    def test_from_keeps_the_precision_of_the_witness(self):
        barely_above_four = ("+", 4, ("/", "pi", 2**100))
        fine, coarse = (refutation(0, 5, 0, 1, 4, 0, barely_above_four, 6, n) for n in (200, 8))
        self.assertEqual(verify(fine).verdict, "refuted")
        self.assertRaisesRegex(Refusal, "T3", verify, coarse)

    def test_memory(self):
        long = ("+", 1, ("/", 1, "x"))
        deep = expr(("+", long, b"")) * 990 + expr(long)
        dense = words(512, 0) + taylor(0, [])[8:]
        pieces = [piece(1, 2, 1, dense, taylor(0, []), [], 0, 0, 0, bits=64)]
        self.assertRaisesRegex(Refusal, "memory", verify, proof(deep, 0, 1, 2, 1, pieces))

    def test_damage(self):
        trace = cubic_proof()
        for length in range(len(trace)):
            self.assertRaises(Refusal, verify, trace[:length])
            flipped = trace[:length] + bytes([trace[length] ^ 1]) + trace[length + 1 :]
            self.assertRaises(Refusal, verify, flipped)
        self.assertRaisesRegex(Refusal, "bytes follow", verify, sealed(trace[12:-32] + b"\0"))

    def test_no_change_to_the_pieces_proves_a_false_bound(self):
        rng = random.Random(1)
        body = cubic_proof(high=("/", 38, 100))[12:-32]
        first_piece = len(proof(0, CUBIC, ("-", 1), 1, ("/", 38, 100), [])) - 48
        for _ in range(1000):
            forged = bytearray(body)
            for _ in range(rng.randint(1, 3)):
                forged[rng.randrange(first_piece, len(body))] = rng.choice([0, 1, 3, 255])
            self.assertRaises(Refusal, verify, sealed(bytes(forged)))

    def test_nesting(self):
        deepest = words(3) * 999 + words(1)
        self.assertEqual(verify(refutation(deepest, 1, 0, 1, 0, 0, 1, 1)).verdict, "refuted")
        self.assertEqual(expr_text(nodes(deepest)), "-(" * 998 + "-x" + ")" * 998)
        self.assertRaisesRegex(Refusal, "nested", nodes, words(3) + deepest)


class Text(unittest.TestCase):
    def test_parentheses(self):
        cases = {
            "-(x^2)": ("-", ("^", "x", 2)),
            "(1/2)*x^2": ("*", ("/", 1, 2), ("^", "x", 2)),
            "2^(3^2)": ("^", 2, ("^", 3, 2)),
            "1 - x - (1 + x)": ("-", ("-", 1, "x"), ("+", 1, "x")),
            "(-1) + pi*sin(-x)": ("+", ("-", 1), ("*", "pi", ("sin", ("-", "x")))),
        }
        for text, tree in cases.items():
            self.assertEqual(expr_text(nodes(tree)), text)

    def test_literals_and_centres(self):
        self.assertEqual(literal_text(Literal(False, 25, 3, 0)), "0.025")
        self.assertEqual(literal_text(Literal(False, 25, 1, -7)), "2.5e-7")
        self.assertEqual(literal_text(Literal(True, 0x1A, 1, 0)), "0x1.ap0")
        self.assertEqual(number_text(Number(-3, 1, 0)), "-3")
        self.assertEqual(number_text(Number(1, 5, -1)), "1/10")
        self.assertEqual(number_text(Number(1, 1, 1)), "(1/1)*2^(1)")
