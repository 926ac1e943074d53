"""Measures bounds with round-off on kernels that it generates, beside Gappa if that is installed.

Usage: python3 bench/round_off.py [--bin target/release]
Prints the table of docs/round-off.md. Run it on an otherwise idle machine.

Gappa knows no elementary functions and no ulps. So the error is absolute, and Gappa's figure is its
bound on the round-off, over slices of the interval, plus Pappus's bound on the approximation.
"""

import argparse
import json
import re
import resource
import shutil
import statistics
import struct
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from claims import SERIES, near_minimax

RADIUS = Fraction(3, 16)
SLICES = 64
# Gappa's name for each format, and the degree at which the approximation is about as good as it.
FORMATS = {"binary32": ("ieee_32", 5), "binary64": ("ieee_64", 10)}


@dataclass(frozen=True)
class Kernel:
    """A polynomial by Horner's rule."""

    function: str
    arithmetic: str
    coefficients: list[str]

    def horner(self) -> str:
        code = self.coefficients[-1]
        for coefficient in reversed(self.coefficients[:-1]):
            code = f"{coefficient} + x*({code})"
        return code

    def toml(self, arithmetic: str) -> str:
        return (
            f'function = "{self.function}"\napproximation = "{self.horner()}"\n'
            f'interval = ["-{RADIUS}", "{RADIUS}"]\narithmetic = "{arithmetic}"\n'
        )

    def gappa(self) -> str:
        return (
            f"@rnd = float<{FORMATS[self.arithmetic][0]}, ne>;\nx = rnd(real);\n"
            f"computed rnd= {self.horner()};\nideal = {self.horner()};\n"
            f"{{ x in [-{float(RADIUS)}, {float(RADIUS)}] -> |computed - ideal| in ? }}\n"
            f"$ x in {SLICES};\n"
        )


def nearest(number: str, arithmetic: str) -> str:
    value = float.fromhex(number)
    if arithmetic == "binary32":
        (value,) = struct.unpack("f", struct.pack("f", value))
    return value.hex()


def kernels(arithmetic: str) -> list[Kernel]:
    claims = [near_minimax(function, RADIUS, FORMATS[arithmetic][1]) for function in SERIES]
    return [
        Kernel(claim.function, arithmetic, [nearest(c, arithmetic) for c in claim.coefficients])
        for claim in claims
    ]


def timed(command: list[str], script: str = "") -> tuple[str, float]:
    """All that a command prints, and the processor time that it takes."""

    def seconds() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = seconds()
    done = subprocess.run(command, input=script, capture_output=True, text=True, check=True)
    return done.stdout + done.stderr, seconds() - before


def bound(pappus: Path, claim: str) -> tuple[float, float, float]:
    """The error that is reached, the bound that is proved, and the seconds."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "claim.toml")
        path.write_text(claim)
        output, seconds = timed([str(pappus), "bound", "--json", "--no-trace", str(path)])
    row = json.loads(output)
    return float(row["lower"]), float(row["upper"]), seconds


def gappa_bound(pappus: Path, kernel: Kernel) -> tuple[float, float]:
    """The bound on the total error, and the seconds of Gappa alone."""
    output, seconds = timed(["gappa"], kernel.gappa())
    upper_end = re.search(r"\| in \[.*, (\d+)b(-?\d+) ", output)
    if not upper_end:
        sys.exit(f"Gappa gave no bound:\n{output}")
    round_off = int(upper_end[1]) * 2.0 ** int(upper_end[2])
    return round_off + bound(pappus, kernel.toml("real"))[1], seconds


def print_row(tool: str, arithmetic: str, runs: list[tuple[float, float]]) -> None:
    ratios, times = zip(*runs, strict=True)
    figures = f"{statistics.median(ratios):.3f} | {max(ratios):.3f}"
    print(f"| {arithmetic} | {tool} | {figures} | {1000 * statistics.median(times):.0f} ms |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=Path("target/release"))
    pappus = parser.parse_args().bin / "pappus"
    if not pappus.exists():
        sys.exit(f"{pappus} is missing: run `cargo build --release` first")
    print("| format | tool | bound over error found, median | worst | median time |")
    print("| --- " * 5 + "|")
    for arithmetic in FORMATS:
        ours, theirs = [], []
        for kernel in kernels(arithmetic):
            reached, upper, seconds = bound(pappus, kernel.toml(arithmetic))
            ours.append((upper / reached, seconds))
            if shutil.which("gappa"):
                upper, seconds = gappa_bound(pappus, kernel)
                theirs.append((upper / reached, seconds))
        print_row("Pappus", arithmetic, ours)
        if theirs:
            print_row("Gappa", arithmetic, theirs)


if __name__ == "__main__":
    main()
