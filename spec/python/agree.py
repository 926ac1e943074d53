#!/usr/bin/env python3
"""Check that the replays give the same exit code and standard output on every trace."""

from __future__ import annotations

import argparse
import os
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

PYTHON_REPLAY = [sys.executable, str(Path(__file__).resolve().parent / "pappus_replay")]
MEANINGS = {0: "proved or bounded", 1: "refuted", 2: "refused"}


class Outcome(NamedTuple):
    status: int | None  # None if the program could not start or did not finish
    output: bytes
    complaint: str


def run(command: list[str], trace: Path, seconds: int) -> Outcome:
    try:
        done = subprocess.run(
            [*command, str(trace.absolute())], capture_output=True, timeout=seconds, check=False
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        return Outcome(None, b"", str(error))
    return Outcome(done.returncode, done.stdout, done.stderr.decode(errors="replace").strip())


def disagreement(binary: Outcome, name: str, other: Outcome) -> str | None:
    if binary.status != other.status or binary.status not in MEANINGS:
        return (
            f"the binary gave {binary.status} {binary.complaint!a}, "
            f"{name} gave {other.status} {other.complaint!a}"
        )
    if binary.output != other.output:
        return f"the binary printed {binary.output!a}, {name} printed {other.output!a}"
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", metavar="REPLAY_BINARY")
    parser.add_argument("folders", metavar="FOLDER", nargs="+", type=Path)
    parser.add_argument("--timeout", type=int, default=600, help="seconds for one replay")
    parser.add_argument("--verified", metavar="BINARY", help="pappus-replay-verified, as a third")
    options = parser.parse_args()

    others = {"Python": PYTHON_REPLAY}
    if options.verified:
        others["the verified replay"] = [options.verified]

    failed = 0
    traces: list[Path] = []
    for folder in options.folders:
        found = sorted(path for path in folder.rglob("*.trace") if path.is_file())
        if not found:
            print(f"FAIL {folder}: no trace found")
            failed += 1
        traces += found

    def compare(trace: Path) -> tuple[int | None, list[str]]:
        binary = run([options.binary], trace, options.timeout)
        problems = (
            disagreement(binary, name, run(command, trace, options.timeout))
            for name, command in others.items()
        )
        return binary.status, [problem for problem in problems if problem]

    agreed: Counter[int | None] = Counter()
    # Each thread only waits for a process of its own.
    with ThreadPoolExecutor(max(2, os.cpu_count() or 2)) as pool:
        for trace, (status, problems) in zip(traces, pool.map(compare, traces)):
            if problems:
                print(f"FAIL {trace}: {'; '.join(problems)}", flush=True)
                failed += 1
            else:
                agreed[status] += 1
    print("agreed on:", ", ".join(f"{agreed[code]} {name}" for code, name in MEANINGS.items()))
    print(f"{sum(agreed.values())} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
