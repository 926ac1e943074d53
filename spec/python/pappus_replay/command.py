"""The command line and the exit codes of theorem.md."""

from __future__ import annotations

import errno
import hashlib
import sys

from .decode import MAX_FILE_BYTES
from .refusal import Refusal, require
from .text import theorem_text
from .theorem import verify

VALID, REFUTED, FAILED = 0, 1, 2
STDOUT, STDERR = 1, 2
USAGE = "usage: pappus_replay [--expect STATEMENT_FILE] TRACE...\n"
# Unicode's White_Space. Python's own idea of it takes in four control characters more.
WHITE_SPACE = "\t\n\v\f\r \x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000" + "".join(
    map(chr, range(0x2000, 0x200B))
)


def main(arguments: list[str]) -> int:
    """Exceptions that concern no single trace, such as a failed write, are left to the caller."""
    if hasattr(sys, "set_int_max_str_digits"):
        # The format already bounds every number that is printed.
        sys.set_int_max_str_digits(0)
    if arguments == ["--help"]:
        _write(STDOUT, USAGE)
        return VALID
    expected = None
    if len(arguments) >= 2 and arguments[0] == "--expect":
        with open(arguments[1], "rb") as file:
            expected = file.read().decode("utf-8").replace("\r\n", "\n").strip(WHITE_SPACE)
        arguments = arguments[2:]
    if not arguments:
        _write(STDERR, USAGE)
        return FAILED
    return max([_report(path, expected) for path in arguments])


def _report(path: str, expected: str | None) -> int:
    try:
        text, status = _replay(path, expected)
    except Exception as error:
        reason = str(error) if isinstance(error, Refusal) else ascii(error)
        _write(STDERR, f"{path!a}: refused: {reason}\n")
        return FAILED
    _write(STDOUT, text)
    return status


def _replay(path: str, expected: str | None) -> tuple[str, int]:
    with open(path, "rb") as file:
        content = file.read(MAX_FILE_BYTES + 1)
    trace = verify(content)
    theorem = theorem_text(trace)
    text = f"{theorem}sha256: {hashlib.sha256(content).hexdigest()}\n"
    if expected is not None:
        require(expected + "\n" in (theorem, text), "the theorem is not the expected one")
    return text, REFUTED if trace.verdict == "refuted" else VALID


def _write(descriptor: int, text: str) -> None:
    # Bytes, flushed at once: no platform changes the line ends, and a failure shows here.
    try:
        with open(descriptor, "wb", closefd=False) as stream:
            stream.write(text.encode("ascii"))
    except OSError as error:
        # Output that was never open for writing counts as discarded on purpose.
        if error.errno != errno.EBADF:
            raise
