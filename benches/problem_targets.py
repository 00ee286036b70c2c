#!/usr/bin/env python3
"""Runs `runner solve` on TSPLIB's and Taillard's files and prints the table of docs/problems.md.

The exit status is 1 if any run misses its target.
"""

import argparse
import csv
import json
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


@dataclass(frozen=True)
class Case:
    """The instances of one file, with the values that they are measured against."""

    file: Path
    objective: str
    references: list[int]
    seconds: int
    allowed_gap: float | None
    """In percent. `None` where there is no target."""


def tours(folder: Path) -> Iterator[Case]:
    with (folder / "best-known.csv").open(newline="") as table:
        optima = {row["instance"]: int(row["best_known"]) for row in csv.DictReader(table)}
    # A TSPLIB name ends with its number of cities.
    cities = {name: int("".join(filter(str.isdigit, name))) for name in optima}
    for name in sorted(optima, key=cities.__getitem__):
        allowed = 0.0 if cities[name] <= 100 else 3.0 if name == "pr1002" else None
        yield Case(folder / f"{name}.tsp", "length", [optima[name]], 10 if cities[name] >= 1000 else 1, allowed)


def flow_shops(folder: Path) -> Iterator[Case]:
    for name in ["tai20_5", "tai20_10", "tai50_10", "tai100_20"]:
        file = folder / f"{name}.txt"
        lines = file.read_text().splitlines()
        headers = [lines[index + 1] for index, line in enumerate(lines) if "upper bound" in line]
        bounds = [int(header.split()[3]) for header in headers]
        yield Case(file, "makespan", bounds, 1, 0.0 if name == "tai20_5" else None)


def gaps(runner: Path, case: Case, seed: int) -> list[float]:
    """Each instance's gap to its reference, in percent."""
    options = ["--json", "--jobs", "1", "--seed", str(seed), "--time-limit", f"{case.seconds}s"]
    output = subprocess.run([runner, "solve", case.file, *options], check=True, stdout=subprocess.PIPE, text=True)
    found = [json.loads(line)[case.objective] for line in output.stdout.splitlines()]
    return [100 * (value / reference - 1) for value, reference in zip(found, case.references, strict=True)]


def measure(runner: Path, case: Case, seeds: int) -> bool:
    """Prints the case's row, and returns whether no run missed the target."""
    started = time.monotonic()
    found = [gap for seed in range(1, seeds + 1) for gap in gaps(runner, case, seed)]
    elapsed = (time.monotonic() - started) / len(found)
    met = case.allowed_gap is None or max(found) <= case.allowed_gap
    cells = [
        case.file.stem,
        f"{case.seconds} s",
        f"{elapsed:.2f} s",
        f"{sum(gap <= 0 for gap in found)} of {len(found)}",
        f"{statistics.fmean(found):.2f}%",
        f"{max(found):.2f}%",
        "" if case.allowed_gap is None else f"{case.allowed_gap:g}%: {'met' if met else 'missed'}",
    ]
    print(f"| {' | '.join(cells)} |", flush=True)
    return met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runner", type=Path, default=ROOT / "target/release/runner")
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared", help="holds tsplib/ and taillard/")
    parser.add_argument("--seeds", type=int, default=5, help="run seeds 1 to this")
    parser.add_argument("--targets-only", action="store_true", help="leave out the files that have no target")
    arguments = parser.parse_args()
    if arguments.seeds < 1:
        parser.error("--seeds must be at least 1")
    for path in [arguments.runner, arguments.data / "tsplib", arguments.data / "taillard"]:
        if not path.exists():
            parser.error(f"{path} does not exist")

    cases = [*tours(arguments.data / "tsplib"), *flow_shops(arguments.data / "taillard")]
    chosen = [case for case in cases if case.allowed_gap is not None or not arguments.targets_only]
    print("| File | Limit | Mean time | Runs at the reference or better | Mean gap | Worst gap | Target |")
    print("|---|--:|--:|--:|--:|--:|---|")
    verdicts = [measure(arguments.runner.resolve(), case, arguments.seeds) for case in chosen]
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
