#!/usr/bin/env python3
"""Sets `cma-es` against pycma on six BBOB functions: the evaluations and the time until the error is 1e-8.

Both run with their defaults, on one thread. pycma starts uniformly within ±4 with a step size of 2, and may restart.
It needs the packages cma and ioh. With the default options it takes about three minutes.
"""

import csv
import importlib
import os
import random
import statistics
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import common

FUNCTIONS = (1, 2, 8, 10, 11, 14)
TARGET = 1e-8


class Effort(NamedTuple):
    evaluations: int
    seconds: float


def pycma(function: int, dimension: int, run: int) -> Effort:
    # NumPy reads this when it is first imported.
    os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
    try:
        cma, ioh = map(importlib.import_module, ("cma", "ioh"))
    except ImportError as error:
        sys.exit(f"{error}; run `pip install cma ioh`")
    bbob, rng = ioh.get_problem(function, run, dimension), random.Random(run)
    options = {"ftarget": bbob.optimum.y + TARGET, "seed": run, "verbose": -9}
    started = time.perf_counter()
    _, strategy = cma.fmin2(bbob, lambda: [rng.uniform(-4, 4) for _ in range(dimension)], 2, options, restarts=9)
    return Effort(strategy.best.evals, time.perf_counter() - started)


def gantry(runner: Path, function: int, dimension: int, runs: int) -> list[Effort]:
    recipe = {
        "seeds": 1,
        "problem": {"type": "bbob"},
        "algorithm": {"type": "cma-es"},
        "stop": {"target": TARGET, "evaluations": 10_000_000},
    }
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, f"{run}.txt") for run in range(1, runs + 1)]
        for file in files:
            file.write_text(f"suite: bbob\nfunction: {function}\ndimension: {dimension}\ninstance: {file.stem}\n")
        config, out = Path(folder, "cma.toml"), Path(folder, "out")
        common.write_recipe(config, recipe, files)
        done = common.call(runner, "--config", config, "--out", out, "--jobs", 1)
        if done.returncode:
            sys.exit(done.stderr.strip())
        rows = list(csv.DictReader((out / "runs.csv").read_text(encoding="utf-8").splitlines()))
    if any(float(row["objective"]) > TARGET for row in rows):
        sys.exit(f"cma-es missed the target on function {function} in {dimension} dimensions")
    return [Effort(int(row["evaluations"]), float(row["seconds"])) for row in rows]


def main() -> None:
    parser = common.options(__doc__)
    parser.add_argument("--runs", type=common.positive, default=5, metavar="N", help="instances 1 to N (default: 5)")
    parser.add_argument("--dimensions", type=common.positive, nargs="+", default=[5, 10, 20, 40], metavar="N")
    args = parser.parse_args()
    common.print_header("Function", "Dimension", "Evaluations", "pycma's", "Ratio", "ms", "pycma's", "Ratio")
    count_ratios, time_ratios = [], []
    for dimension in args.dimensions:
        for function in FUNCTIONS:
            ours = gantry(args.runner, function, dimension, args.runs)
            theirs = [pycma(function, dimension, run) for run in range(1, args.runs + 1)]
            counts = [statistics.median(effort.evaluations for effort in side) for side in (ours, theirs)]
            times = [1000 * statistics.median(effort.seconds for effort in side) for side in (ours, theirs)]
            count_ratios.append(counts[0] / counts[1])
            time_ratios.append(times[0] / times[1])
            cells = [*(f"{count:.0f}" for count in counts), f"{count_ratios[-1]:.2f}", *(f"{ms:.1f}" for ms in times)]
            common.print_row(function, dimension, *cells, f"{time_ratios[-1]:.3f}")
    print()
    for what, ratios in (("evaluations", count_ratios), ("time", time_ratios)):
        print(f"{what}: {statistics.geometric_mean(ratios):.3f} of pycma's (geometric mean), at most {max(ratios):.3f}")


if __name__ == "__main__":
    main()
