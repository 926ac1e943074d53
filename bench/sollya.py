"""Times Sollya's supnorm on a claim file that states a polynomial with plain formulas."""

import re
import shutil
import subprocess
import tomllib
from pathlib import Path

# Sollya's default, and one that reads every coefficient of a math library exactly.
PRECISIONS = (165, 600)
DEFINITIONS = "exp2 = 2^x; exp10 = 10^x; cbrt = x^(1/3);"


def version() -> str | None:
    if not shutil.which("sollya"):
        return None
    said = subprocess.run(["sollya", "--version"], capture_output=True, text=True, check=False)
    number = re.search(r"sollya (\d[\d.]*\d)", said.stdout)
    return f"Sollya {number[1]}" if number else "Sollya"


def supnorm_seconds(
    path: Path, bits: int, limit: float, precisions: tuple[int, ...] = PRECISIONS
) -> float | None:
    """The time of the one call, at the first precision that gives an answer within the limit."""
    if not shutil.which("sollya"):
        return None
    claim = tomllib.loads(path.read_text())
    terms = [f"({c})*x^{k}" for k, c in enumerate(claim.get("coefficients", []))]
    polynomial = claim.get("approximation", " + ".join(terms))
    interval = "[{}; {}]".format(*claim["interval"])
    kind = claim.get("error", "absolute")
    for precision in precisions:
        script = (
            f"verbosity = 0!; prec = {max(precisions)}!; {DEFINITIONS}"
            f"f = {claim['function']}; p = horner({polynomial}); domain = {interval};"
            f"prec = {precision}!;"
            f"seconds = time({{ norm = supnorm(p, f, domain, {kind}, 2^(-{bits})); }});"
            'print("took", seconds, sup(norm)); quit;'
        )
        try:
            done = subprocess.run(
                ["sollya"], input=script, capture_output=True, text=True, timeout=limit, check=False
            )
        except subprocess.TimeoutExpired:
            return None
        if answer := re.search(r"took (\S+) \d", done.stdout):
            return float(answer[1])
    return None
