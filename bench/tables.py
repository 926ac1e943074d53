"""The tables of docs/performance.md, each as a list of rows with the heading first."""

import statistics
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from pathlib import Path

from claims import Claim, library, near_minimax
from measure import REPEATS, duration, json_rows, whole_run
from sollya import supnorm_seconds

Table = list[list[str]]
ROOT = Path(__file__).resolve().parent.parent
BITS = 30
TYPICAL_CLAIMS = 80
TURNS = 20
# In seconds, for one claim.
SOLLYA_LIMIT = 1.5
SOLLYA_LIMIT_FOR_COST = 4
PAPPUS_LIMIT = 3


@dataclass(frozen=True)
class Setup:
    binaries: Path
    scratch: Path
    published: list[Path]
    large: Path | None

    @property
    def pappus(self) -> Path:
        return self.binaries / "pappus"

    def folder_of(self, claims: list[Claim], name: str) -> Path:
        folder = self.scratch / name
        folder.mkdir(exist_ok=True)
        for number, claim in enumerate(claims):
            (folder / f"{number:05}.toml").write_text(claim.toml())
        return folder


def median_and_slowest(seconds: list[float]) -> str:
    return f"{duration(statistics.median(seconds))}, {duration(max(seconds))}"


def beside_sollya(pappus: Path, folder: Path) -> list[float]:
    """Sollya's time over Pappus's. Each has one try, and a slow spell of the machine hits both."""
    ratios = []
    for turn in range(TURNS):
        rows = json_rows(pappus, ["bound", "--bits", str(BITS), str(folder)], repeats=1)
        for row in rows[turn::TURNS]:
            theirs = supnorm_seconds(Path(row["claim"]), BITS, SOLLYA_LIMIT)
            if theirs and row["verdict"] == "bounded":
                ratios.append(theirs / row["seconds"])
    return ratios


def column(pappus: Path, folder: Path) -> dict[str, str]:
    checks = json_rows(pappus, ["check", str(folder)])
    verdicts = Counter(row["verdict"] for row in checks)
    rows = json_rows(pappus, ["bound", "--bits", str(BITS), str(folder)])
    rows = [row for row in rows if row["verdict"] == "bounded"]
    times = [row["seconds"] for row in rows]
    trace = statistics.median(row["trace_bytes"] for row in rows)
    share = statistics.median(row["replay_seconds"] / row["seconds"] for row in rows)
    cells = {
        "Claims": str(len(checks)),
        "`check` proves, refutes": f"{verdicts['proved']}, {verdicts['refuted']}",
        "`check`: median, slowest": median_and_slowest([row["seconds"] for row in checks]),
        f"`bound` encloses to {BITS} bits": str(len(rows)),
        "`bound`: median, slowest": median_and_slowest(times),
        "`bound`: median trace": f"{trace:,.0f} bytes",
        "`bound`: replay's median share of the time": f"{share:.0%}",
    }
    if ratios := beside_sollya(pappus, folder):
        cells[f"Sollya encloses within {SOLLYA_LIMIT} s"] = str(len(ratios))
        cells["Sollya's time over Pappus's on those: geometric mean, least"] = (
            f"{statistics.geometric_mean(ratios):.0f}, {min(ratios):.1f}"
        )
    return cells


def typical(setup: Setup) -> Table:
    folders = [setup.folder_of(library(TYPICAL_CLAIMS), "generated"), *setup.published]
    columns = [column(setup.pappus, folder) for folder in folders]
    rows = [[name, *(cells.get(name, "none") for cells in columns)] for name in columns[0]]
    return [["", *(folder.name for folder in folders)], *rows]


def cost(setup: Setup) -> Table:
    accuracies = (30, 300, 1000)
    table = [["degree", "error", *(f"{bits:,} bits" for bits in accuracies)]]
    for degree in (5, 20, 50, 200):
        claim = near_minimax("exp(x)", Fraction(1, 2), degree)
        (path,) = setup.folder_of([claim], f"degree-{degree}").iterdir()
        error_bits = claim.bound.denominator.bit_length()
        cells = [str(degree), f"2^−{error_bits}"]
        for bits in accuracies:
            (row,) = json_rows(setup.pappus, ["bound", "--bits", str(bits), str(path)], repeats=2)
            ours = row["seconds"] if row["verdict"] == "bounded" else None
            precision = max(165, error_bits + bits + 64)
            theirs = supnorm_seconds(path, bits, SOLLYA_LIMIT_FOR_COST, (precision,))
            cells.append(f"{duration(ours)} ({duration(theirs)})")
        table.append(cells)
    return table


def large(setup: Setup) -> Table:
    if setup.large is None:
        return []
    arguments = ["check", "--timeout", str(PAPPUS_LIMIT), str(setup.large)]
    rows = json_rows(setup.pappus, arguments, repeats=1)
    decided = [row for row in rows if row["verdict"] in ("proved", "refuted")]
    decided.sort(key=lambda row: -row["seconds"])
    median = statistics.median(row["seconds"] for row in decided)
    return [
        ["claim", "`check`"],
        [f"Median of the {len(decided)} that are decided, out of {len(rows)}", duration(median)],
        *([f"`{Path(row['claim']).stem}`", duration(row["seconds"])] for row in decided[:5]),
    ]


def scaling(setup: Setup) -> Table:
    # Ten copies of the same thousand, so that both runs have the same mix.
    claims = library(1000)
    folders = {1000 * n: setup.folder_of(claims * n, f"copies-{n}") for n in (1, 10)}
    runs: dict[tuple[int, int, bool], list[tuple[float, str]]] = {}
    # Taking turns spreads a slow spell of the machine over all rows.
    for turn, count, jobs, keep in product(range(REPEATS), folders, (1, 2), (False, True)):
        archive = setup.scratch / f"out-{turn}-{count}-{jobs}"
        command = [str(setup.pappus), "check", f"-j{jobs}", str(folders[count])]
        command += ["--out", str(archive)] if keep else ["--no-trace"]
        runs.setdefault((count, jobs, keep), []).append(whole_run(command))
    table = [["claims", "cores", "`--no-trace`", "`--out`", "peak memory with `--out`"]]
    for count, jobs in product(folders, (1, 2)):
        (bare, _), (kept, memory) = (
            sorted(runs[count, jobs, keep])[REPEATS // 2] for keep in (False, True)
        )
        table.append([f"{count:,}", str(jobs), f"{bare:.2f} s", f"{kept:.2f} s", memory])
    return table


def replays(setup: Setup) -> Table:
    claims = setup.folder_of(library(TYPICAL_CLAIMS), "generated")
    archive = setup.scratch / "replayed"
    command = [str(setup.pappus), "bound", "--out", str(archive), str(claims)]
    subprocess.run(command, capture_output=True, check=True)
    traces = sorted(str(path) for path in archive.rglob("*.trace"))
    verified = ROOT / "spec/coq/build/pappus-replay-verified"
    programs = {
        "`pappus-replay`, in Rust": [str(setup.binaries / "pappus-replay")],
        "`pappus-replay-verified`, extracted from Coq": [str(verified)],
        "`pappus_replay`, in Python": [sys.executable, "-m", "pappus_replay"],
    }
    table = [["replay", "per trace"]]
    for name, program in programs.items():
        if not Path(program[0]).exists():
            table.append([name, "not built"])
            continue
        runs = [whole_run(program + traces, ROOT / "spec/python") for _ in range(REPEATS)]
        table.append([name, duration(min(runs)[0] / len(traces))])
    return table
