import hashlib
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from .test_theorem import exp_refutation, sinc_proof

ROOT = Path(__file__).resolve().parent.parent
THEOREM = b"""\
f(x) = sin(x)/x
p(x) = 1
e(x) = p(x) - f(x)
proved: |e(x)| <= 1/2 for all x in [-1, 1]
at x = 0, e(x) may be undefined: only its limits from inside the interval are meant
"""
OUTPUT = THEOREM + b"sha256: " + hashlib.sha256(sinc_proof()).hexdigest().encode() + b"\n"


class Commands(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        (self.folder / "proof.trace").write_bytes(sinc_proof())
        (self.folder / "refutation").write_bytes(exp_refutation())
        (self.folder / "forgery").write_bytes(sinc_proof(limit=False))

    def launch(self, program, *arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE):
        command = [sys.executable, str(ROOT / program), *arguments]
        return subprocess.run(command, cwd=self.folder, stdout=stdout, stderr=stderr)

    def replay(self, *arguments):
        done = self.launch("pappus_replay", *arguments)
        self.assertEqual(bool(done.stderr), done.returncode == 2)
        return done.returncode, done.stdout

    def test_exit_codes(self):
        self.assertEqual(self.replay("proof.trace"), (0, OUTPUT))
        self.assertEqual(self.replay("refutation", "proof.trace")[0], 1)
        self.assertEqual(self.replay("forgery", "missing", "proof.trace"), (2, OUTPUT))
        self.assertEqual(self.replay(), (2, b""))

    def test_expect(self):
        cases = [(OUTPUT, 0), (THEOREM.replace(b"\n", b"\r\n"), 0), (THEOREM[:-9], 2), (b"", 2)]
        for text, status in cases:
            (self.folder / "statement").write_bytes(text)
            result = self.replay("--expect", "statement", "proof.trace")
            self.assertEqual(result, (status, b"" if status else OUTPUT))
        self.assertEqual(self.replay("--expect", "missing", "proof.trace"), (2, b""))

    def test_failed_write(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for trace in ("proof.trace", "refutation"):
            done = self.launch("pappus_replay", trace, stdout=writer, stderr=writer)
            self.assertEqual(done.returncode, 2)

    def test_output_never_open_for_writing(self):
        with open(self.folder / "forgery", "rb") as read_only:
            done = self.launch("pappus_replay", "proof.trace", stdout=read_only)
        self.assertEqual(done.returncode, 0)

    @unittest.skipUnless(os.name == "posix", "the other replay is a shell script")
    def test_agree(self):
        (self.folder / "output").write_bytes(OUTPUT)
        (self.folder / "empty").mkdir()
        other = self.folder / "other"
        cases = [
            ("cat output", ".", 0, b"1 passed, 0 failed"),
            ("cat output; exit 1", ".", 1, b"0 passed, 1 failed"),
            ("cat output; echo", ".", 1, b"0 passed, 1 failed"),
            ("cat output", "empty", 1, b"0 passed, 1 failed"),
        ]
        for script, folder, status, last_line in cases:
            other.write_text(f"#!/bin/sh\n{script}\n")
            other.chmod(0o755)
            done = self.launch("agree.py", str(other), folder)
            self.assertEqual((done.returncode, done.stdout.splitlines()[-1]), (status, last_line))

    @unittest.skipUnless(os.name == "posix", "the other replays are shell scripts")
    def test_agree_hears_the_verified_replay(self):
        (self.folder / "output").write_bytes(OUTPUT)
        right, wrong = self.folder / "right", self.folder / "wrong"
        for replay, script in ((right, "cat output"), (wrong, "exit 2")):
            replay.write_text(f"#!/bin/sh\n{script}\n")
            replay.chmod(0o755)
        for third, status in ((right, 0), (wrong, 1)):
            done = self.launch("agree.py", "--verified", str(third), str(right), ".")
            self.assertEqual(done.returncode, status)
