#!/usr/bin/env python3
"""Measures the share of a tuning's time that goes to choosing candidates, for docs/tuning.md.

It tunes configs/tune.toml with runs of 10 ms. A dry run of the finished study then makes every choice again and runs
nothing. Its time includes starting the program and reading the log, so the share is an upper bound.
"""

import sys
import tempfile
import time
import tomllib
from pathlib import Path

import common
from common import ROOT


def seconds(runner: Path, *arguments: str | Path) -> float:
    start = time.perf_counter()
    done = common.call(runner, *arguments)
    if done.returncode:
        sys.exit(done.stderr)
    return time.perf_counter() - start


def main() -> None:
    parser = common.options(__doc__)
    parser.add_argument("--runs", type=common.positive, nargs="+", default=[300, 1000, 5000], metavar="N")
    parser.add_argument("--jobs", type=common.positive, nargs="+", default=[1, 2], metavar="N")
    args = parser.parse_args()

    recipe = tomllib.loads((ROOT / "configs/tune.toml").read_text(encoding="utf-8"))
    common.print_header("Runs", "Jobs", "Tuning", "Choosing", "Share")
    for runs in args.runs:
        for jobs in args.jobs:
            with tempfile.TemporaryDirectory() as folder:
                config = Path(folder, "tune.toml")
                changes = {"seeds": 1, "stop": {"time": "10ms"}, "tune": {"runs": runs, "ablation": False}}
                common.write_tables(config, {**recipe, **changes})
                study: list[str | Path] = ["--config", config, "--out", folder, f"--jobs={jobs}"]
                whole, choosing = seconds(args.runner, *study), seconds(args.runner, *study, "--dry-run")
            common.print_row(str(runs), str(jobs), f"{whole:.1f} s", f"{choosing:.2f} s", f"{choosing / whole:.1%}")


if __name__ == "__main__":
    main()
