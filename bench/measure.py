"""Runs Pappus and its replays, and times them."""

import json
import os
import re
import subprocess
import time
from pathlib import Path
from typing import Any

Row = dict[str, Any]
REPEATS = 3


def json_rows(pappus: Path, arguments: list[str], repeats: int = REPEATS) -> list[Row]:
    """For each claim, the quickest of a few runs on one core."""
    command = [str(pappus), *arguments, "--json", "--no-trace", "-j1"]
    runs = []
    for _ in range(repeats):
        # The exit code only sums up the verdicts, which the rows give.
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if not done.stdout:
            raise RuntimeError(f"{' '.join(command)} gave no rows: {done.stderr}")
        runs.append([json.loads(line) for line in done.stdout.splitlines()])
    return [min(rows, key=lambda row: row["seconds"]) for rows in zip(*runs, strict=True)]


def whole_run(command: list[str], folder: Path | None = None) -> tuple[float, str]:
    """Wall-clock seconds, and peak memory if GNU time is there to report it."""
    measure = ["/usr/bin/time", "-f", "peak %M"] if Path("/usr/bin/time").exists() else []
    # Otherwise this run pays for writing out the files of the last one.
    os.sync()
    started = time.perf_counter()
    done = subprocess.run(
        measure + command,
        cwd=folder,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        check=True,
    )
    seconds = time.perf_counter() - started
    peak = re.search(r"peak (\d+)", done.stderr)
    return seconds, f"{int(peak[1]) / 1024:.0f} MB" if peak else "unknown"


def duration(seconds: float | None) -> str:
    if seconds is None:
        return "none"
    if seconds >= 1:
        return f"{seconds:.2f} s"
    return f"{seconds * 1000:.0f} ms" if seconds >= 0.01 else f"{seconds * 1000:.2f} ms"
