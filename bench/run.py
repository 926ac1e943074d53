"""Measures Pappus on claims that it generates, beside Sollya if that is installed.

Usage: python3 bench/run.py [--bin target/release] [typical] [cost] [scaling]
Prints the tables of docs/performance.md. Run it on an otherwise idle machine.
"""

import argparse
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from fractions import Fraction
from itertools import product
from pathlib import Path
from typing import Any

from claims import Claim, library, near_minimax

Row = dict[str, Any]
SOLLYA_SECONDS = 20
REPEATS = 3
TURNS = 5


def write(claims: list[Claim], folder: Path) -> Path:
    folder.mkdir()
    for number, claim in enumerate(claims):
        (folder / f"{number:05}.toml").write_text(claim.toml())
    return folder


def bound_rows(pappus: Path, claims: Path, bits: int) -> list[Row]:
    """For each claim, the quickest of a few runs on one core."""
    command = [
        str(pappus),
        "bound",
        "--bits",
        str(bits),
        "--json",
        "--no-trace",
        "-j1",
        str(claims),
    ]
    outputs = [subprocess.check_output(command, text=True) for _ in range(REPEATS)]
    runs = [[json.loads(line) for line in output.splitlines()] for output in outputs]
    return [min(rows, key=lambda row: row["seconds"]) for rows in zip(*runs, strict=True)]


def sollya_seconds(claim: Claim, bits: int) -> float | None:
    """The time of supnorm alone, or None without an answer."""
    if not shutil.which("sollya"):
        return None
    error_bits = claim.bound.denominator.bit_length()
    powers = " + ".join(f"({c})*x^{k}" for k, c in enumerate(claim.coefficients))
    norm = f"supnorm(p, {claim.function}, [-{claim.radius}; {claim.radius}], absolute, 2^(-{bits}))"
    script = (
        f"prec = {max(165, error_bits + bits + 64)}!; p = horner({powers});"
        f'seconds = time({{ norm = {norm}; }}); print("took", seconds, sup(norm)); quit;'
    )
    try:
        output = subprocess.check_output(
            ["sollya"], input=script, text=True, timeout=SOLLYA_SECONDS
        )
    except subprocess.SubprocessError:
        return None
    answer = re.search(r"took (\S+) \d", output)
    return float(answer[1]) if answer else None


def milliseconds(seconds: float | None) -> str:
    if seconds is None:
        return "none"
    return f"{seconds * 1000:,.0f} ms" if seconds >= 0.01 else f"{seconds * 1000:.2f} ms"


def typical(pappus: Path, scratch: Path) -> None:
    claims = library(80)
    rows = bound_rows(pappus, write(claims, scratch / "typical"), 30)
    times = [row["seconds"] for row in rows]
    replays = [row["replay_seconds"] for row in rows]
    print("| 80 generated claims, 30 bits | median |\n| --- | --- |")
    print(f"| reading, search and replay | {milliseconds(statistics.median(times))} |")
    print(f"| replay alone | {milliseconds(statistics.median(replays))} |")
    print(f"| trace | {statistics.median(row['trace_bytes'] for row in rows):,.0f} bytes |")
    pairs = [(sollya_seconds(claim, 30), ours) for claim, ours in zip(claims, times, strict=True)]
    answered = [(theirs, ours) for theirs, ours in pairs if theirs]
    if answered:
        median = statistics.median(theirs for theirs, _ in answered)
        ratio = statistics.geometric_mean(theirs / ours for theirs, ours in answered)
        print(f"| Sollya, on the {len(answered)} it answers | {milliseconds(median)} |")
        print(f"| Sollya's time over ours, geometric mean | {ratio:.0f} |")


def cost(pappus: Path, scratch: Path) -> None:
    accuracies = (30, 300, 1000)
    print("| degree | error |", " | ".join(f"{bits} bits (Sollya)" for bits in accuracies), "|")
    print("| --- " * 5 + "|")
    for degree in (5, 20, 50, 200):
        claim = near_minimax("exp(x)", Fraction(1, 2), degree)
        folder = write([claim], scratch / f"degree-{degree}")
        cells = [str(degree), f"2^−{claim.bound.denominator.bit_length()}"]
        for bits in accuracies:
            ours = bound_rows(pappus, folder, bits)[0]["seconds"]
            cells.append(f"{milliseconds(ours)} ({milliseconds(sollya_seconds(claim, bits))})")
        print("|", " | ".join(cells), "|", flush=True)


def whole_run(command: list[str]) -> tuple[float, str]:
    """Wall-clock seconds, and peak memory if GNU time is there to report it."""
    measure = ["/usr/bin/time", "-f", "peak %M"] if Path("/usr/bin/time").exists() else []
    # Otherwise this run pays for writing out the files of the last one.
    os.sync()
    started = time.perf_counter()
    done = subprocess.run(
        measure + command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, check=True
    )
    seconds = time.perf_counter() - started
    peak = re.search(r"peak (\d+)", done.stderr)
    return seconds, f"{int(peak[1]) / 1024:.0f} MB" if peak else "unknown"


def scaling(pappus: Path, scratch: Path) -> None:
    # Ten copies of the same thousand, so that both runs have the same mix.
    claims = library(1000)
    folders = {1000 * n: write(claims * n, scratch / f"copies-{n}") for n in (1, 10)}
    runs: dict[tuple[int, int, bool], list[tuple[float, str]]] = {}
    # Taking turns spreads a slow spell of the machine over all rows.
    for turn, count, jobs, keep in product(range(TURNS), folders, (1, 2), (False, True)):
        archive = scratch / f"out-{turn}-{count}-{jobs}"
        command = [str(pappus), "check", f"-j{jobs}", str(folders[count])]
        command += ["--out", str(archive)] if keep else ["--no-trace"]
        runs.setdefault((count, jobs, keep), []).append(whole_run(command))
    print("| claims | cores | `--no-trace` | `--out` | peak memory with `--out` |")
    print("| --- " * 5 + "|")
    for count, jobs in product(folders, (1, 2)):
        (bare, _), (kept, memory) = (
            sorted(runs[count, jobs, keep])[TURNS // 2] for keep in (False, True)
        )
        print(f"| {count:,} | {jobs} | {bare:.2f} s | {kept:.2f} s | {memory} |")


PARTS: dict[str, Callable[[Path, Path], None]] = {
    "typical": typical,
    "cost": cost,
    "scaling": scaling,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; the default is all")
    parser.add_argument("--bin", type=Path, default=Path("target/release"))
    options = parser.parse_args()
    if unknown := set(options.parts) - PARTS.keys():
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    if not (options.bin / "pappus").exists():
        sys.exit(f"{options.bin / 'pappus'} is missing: run `cargo build --release` first")
    with tempfile.TemporaryDirectory() as scratch:
        for part in options.parts or PARTS:
            PARTS[part](options.bin / "pappus", Path(scratch))
            print()


if __name__ == "__main__":
    main()
