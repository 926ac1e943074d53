"""Measures the tables of docs/performance.md and prints them. Run it on an idle machine."""

import argparse
import os
import platform
import re
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import sollya
import tables
from tables import ROOT, Setup, Table

PAGE = ROOT / "docs/performance.md"


def machine(_: Setup) -> Table:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text() if info.exists() else "")
    peer = sollya.version() or "no Sollya"
    return [
        ["processor", "cores", "beside"],
        [
            model[1] if model else platform.machine(),
            str(os.cpu_count()),
            f"{peer}, Python {platform.python_version()}",
        ],
    ]


PARTS: dict[str, Callable[[Setup], Table]] = {
    "machine": machine,
    "typical": tables.typical,
    "cost": tables.cost,
    "large": tables.large,
    "scaling": tables.scaling,
    "replays": tables.replays,
}


def markdown(table: Table) -> str:
    heading, *rows = table
    lines = [heading, ["---"] * len(heading), *rows]
    return "".join(f"| {' | '.join(cells)} |\n" for cells in lines)


def put_on_page(part: str, text: str) -> None:
    """Replaces the table that follows the part's marker."""
    marker = f"<!-- bench: {part} -->\n"
    page, count = re.subn(rf"{marker}(\|.*\n)*", lambda _: marker + text, PAGE.read_text())
    if count != 1:
        sys.exit(f"{PAGE} must hold the line {marker.strip()} once")
    PAGE.write_text(page)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; the default is all")
    parser.add_argument("--bin", type=Path, default=ROOT / "target/release")
    parser.add_argument(
        "--published",
        type=Path,
        action="append",
        default=[],
        metavar="FOLDER",
        help="claims of polynomials, one in each file, for another column of `typical`",
    )
    parser.add_argument("--large", type=Path, metavar="FOLDER", help="the claims for `large`")
    parser.add_argument("--write", action="store_true", help="also put the tables on the page")
    options = parser.parse_args()
    if unknown := set(options.parts) - PARTS.keys():
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    if not (options.bin / "pappus").exists():
        sys.exit(f"{options.bin / 'pappus'} is missing: run `cargo build --release` first")
    with tempfile.TemporaryDirectory() as scratch:
        setup = Setup(options.bin.resolve(), Path(scratch), options.published, options.large)
        for part in options.parts or PARTS:
            if table := PARTS[part](setup):
                print(f"{part}\n\n{markdown(table)}", flush=True)
                if options.write:
                    put_on_page(part, markdown(table))


if __name__ == "__main__":
    main()
