"""The hand-written part of pappus-replay-verified, and its stack at the format's limits."""

import hashlib
import os
import struct
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
PROGRAM = HERE.parent / "build" / "pappus-replay-verified"
TRACES = HERE.parents[2] / "traces"
PROOF, REFUTATION = TRACES / "harrison-exp.trace", TRACES / "exp-refuted.trace"


def printed(trace):
    digest = hashlib.sha256(trace.read_bytes()).hexdigest()
    return trace.with_suffix(".theorem").read_bytes() + f"sha256: {digest}\n".encode()


def words(*values):
    return struct.pack(f"<{len(values)}i", *values)


def integer(n):
    size = (n.bit_length() + 7) // 8
    return words(size) + n.to_bytes(size, "little")


def number(n):
    twos = (n & -n).bit_length() - 1 if n else 0
    return integer(n >> twos) + integer(1) + words(twos)


def literal(n):
    return words(0) + b"\0" + integer(n) + words(0, 0)


def zero_error(f, pieces, terms=1):
    """Proves |0 - f| <= 1 on [0, pieces] for an f that is 0, with a limit in every piece."""
    nothing = number(0) + struct.pack("<Q", 0)
    taylor = words(terms, 0) + nothing + number(0)
    rest = b"\1\0" + words(32) + b"\0" + 2 * taylor + nothing + 3 * number(0) + b"\0"
    cover = b"".join(number(k) + number(k + 1) + number(k) + rest for k in range(pieces))
    problem = f + 2 * literal(0) + literal(pieces) + b"\0"
    proof = words(0, 0) + literal(1) + struct.pack("<Q", pieces) + cover + words(32)
    body = b"PAPPUS\r\n" + words(1) + problem + proof
    return sealed(body)


def sealed(body):
    return body + hashlib.sha256(body).digest()


def counted(items):
    return struct.pack("<Q", len(items)) + b"".join(items)


def at_zero(p):
    """In format 2, proves |p - 0| <= 1 on [0, 0] with one point piece."""
    nothing = number(0) + counted([])
    taylor = words(1, 0) + nothing + number(0)
    records = 2 * taylor + nothing + 3 * number(0) + b"\0"
    piece = 3 * number(0) + b"\0\0" + words(32) + b"\0" + records + words(3) + b"\0\0" + counted([])
    problem = b"\0" + counted([]) + literal(0) + p + counted([2 * (b"\1" + literal(0))]) + words(0)
    proof = words(0, 0) + literal(1) + counted([counted([piece])]) + words(32)
    return sealed(b"PAPPUS\r\n" + words(2) + problem + proof)


def definition(name, value):
    return struct.pack("<Q", len(name)) + name + value


class Command(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.file = Path(folder.name) / "file"

    def launch(self, *arguments, stdout=subprocess.PIPE):
        done = subprocess.run(
            [PROGRAM, *arguments], stdout=stdout, stderr=subprocess.PIPE, check=False
        )
        self.assertEqual(done.returncode == 2, bool(done.stderr))
        return done.returncode, done.stdout

    def holding(self, contents):
        self.file.write_bytes(contents)
        return self.file

    def test_every_archived_trace_prints_its_theorem(self):
        traces = sorted(TRACES.glob("*.trace"))
        self.assertEqual(self.launch(*traces), (1, b"".join(map(printed, traces))))

    def test_the_exit_code_is_the_worst(self):
        self.assertEqual(self.launch(PROOF), (0, printed(PROOF)))
        self.assertEqual(self.launch(REFUTATION, PROOF)[0], 1)
        self.assertEqual(self.launch(self.file, PROOF), (2, printed(PROOF)))
        self.assertEqual(self.launch(TRACES), (2, b""))
        self.assertEqual(self.launch(), (2, b""))

    def test_help_and_version_stand_alone(self):
        for flag in ("--help", "--version"):
            status, output = self.launch(flag)
            self.assertEqual(status, 0)
            self.assertIn(b"pappus-replay-verified", output)
            self.assertEqual(self.launch(flag, PROOF)[0], 2)

    def test_damage_is_refused(self):
        whole = PROOF.read_bytes()
        for damaged in (b"", whole[:20], whole[:-1], whole[:-1] + bytes([whole[-1] ^ 1])):
            self.assertEqual(self.launch(self.holding(damaged)), (2, b""))

    def test_the_hash_is_right_at_every_length_of_the_last_block(self):
        for size in range(64):
            trace = zero_error(words(4, 2) + literal(0) + literal(256**size), 1)
            status, output = self.launch(self.holding(trace))
            self.assertEqual(status, 0)
            self.assertEqual(output.split()[-1].decode(), hashlib.sha256(trace).hexdigest())

    def test_expect(self):
        text = PROOF.with_suffix(".theorem").read_bytes()
        spaced = "\u3000\n".encode() + text + "\u00a0\t".encode()
        for good in (text, printed(PROOF), text.replace(b"\n", b"\r\n"), spaced):
            self.assertEqual(self.launch("--expect", self.holding(good), PROOF)[0], 0)
        changed = text.replace(b"33.2", b"33.3")
        for bad in (b"", changed, text + b"sha256: 0", "\ufeff".encode() + text, text + b"\xa0"):
            self.assertEqual(self.launch("--expect", self.holding(bad), PROOF), (2, b""))
        self.assertEqual(self.launch("--expect", self.holding(text)), (2, b""))

    def test_a_lost_result_is_a_failure(self):
        reading, writing = os.pipe()
        os.close(reading)
        self.addCleanup(os.close, writing)
        self.assertEqual(self.launch(PROOF, stdout=writing)[0], 2)

    def test_output_never_open_for_writing(self):
        with PROOF.open("rb") as read_only:
            self.assertEqual(self.launch(PROOF, stdout=read_only)[0], 0)

    def test_the_most_pieces(self):
        status, output = self.launch(self.holding(zero_error(literal(0), 2**16)))
        self.assertEqual((status, output.count(b"may be undefined")), (0, 2**16))

    def test_the_deepest_expression_with_the_most_terms(self):
        deep = words(3) * 997 + words(4, 2) + literal(0) + words(5, 0, 1)
        self.assertEqual(self.launch(self.holding(zero_error(deep, 1, 512)))[0], 0)

    def test_the_most_definitions(self):
        chain = [definition(b"v%d" % k, words(6, k - 1) if k else words(1)) for k in range(19_995)]
        status, output = self.launch(self.holding(at_zero(counted(chain) + words(6, 19_994))))
        self.assertEqual((status, output.count(b"\n  v")), (0, 19_995))

    def test_a_name_cannot_change_how_the_theorem_reads(self):
        def status(*names):
            named = counted([definition(name, literal(0)) for name in names])
            return self.launch(self.holding(at_zero(named + words(6, 0))))[0]

        self.assertEqual(status(b"a", b"B_1"), 0)
        for names in ([b"x"], [b"pi"], [b""], [b"1"], [b"a + 1"], [b"a\n"], [b"a", b"a"]):
            self.assertEqual(status(*names), 2)
