#!/usr/bin/env python3
"""Sets `adaptive` against each operator that it chooses among, and prints the table of docs/operators.md.

The genetic algorithm has its defaults, and the instances are generated. The exit status is 1 if `adaptive` ever ends
nearer the mean choice than the best one.
"""

import csv
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from statistics import fmean

import common

PROBLEMS = {
    "Tours of 100 cities": ("tsp", {"cities": 100}, 50_000),
    "Flow shops, 50 jobs on 10 machines": ("flowshop", {"jobs": 50, "machines": 10}, 20_000),
    "Vessels, 40 tasks and 4 cranes": ("qcsp", {"tasks": 40, "cranes": 4}, 10_000),
}
OPERATORS = {
    "mutation": ["swap", "insert", "rsm", "scramble"],
    "crossover": ["ox", "pmx", "cycle", "position-based"],
}


def mean_gaps(runner: Path, title: str, role: str, seeds: int) -> dict[str, float]:
    """Each variant's mean gap in percent from the study's best result on an instance."""
    problem, sizes, evaluations = PROBLEMS[title]
    choices: dict[str, object] = {name: name for name in OPERATORS[role]}
    choices["adaptive"] = {"type": "adaptive", "operators": OPERATORS[role]}
    recipe = {
        "seeds": seeds,
        "problem": {"type": problem, "instances": {"generate": {**sizes, "seed": 101, "count": 20}}},
        "stop": {"evaluations": evaluations},
        "variants": {name: {"algorithm": {role: choice}} for name, choice in choices.items()},
    }
    with tempfile.TemporaryDirectory() as folder:
        path, out = Path(folder, "adaptive.toml"), Path(folder, "out")
        path.write_text("".join(f"{key} = {common.inline(value)}\n" for key, value in recipe.items()), encoding="utf-8")
        done = common.call(runner, "--config", path, "--out", out)
        if done.returncode:
            sys.exit(done.stderr.strip())
        runs = list(csv.DictReader((out / "runs.csv").read_text(encoding="utf-8-sig").splitlines()))
    gaps = defaultdict(list)
    for instance in {run["instance"] for run in runs}:
        results = [(run["variant"], float(run["objective"])) for run in runs if run["instance"] == instance]
        best = min(objective for _, objective in results)
        for variant, objective in results:
            gaps[variant].append(100 * (objective / best - 1))
    return {variant: fmean(values) for variant, values in gaps.items()}


def main() -> int:
    parser = common.options(__doc__)
    parser.add_argument("--seeds", type=common.positive, default=30)
    args = parser.parse_args()
    common.print_header("Problem", "Role", "Best single choice", "Mean choice", "`adaptive`")
    is_nearer_best = []
    for title in PROBLEMS:
        for role in OPERATORS:
            gaps = mean_gaps(args.runner, title, role, args.seeds)
            adaptive = gaps.pop("adaptive")
            best, mean = min(gaps, key=gaps.__getitem__), fmean(gaps.values())
            common.print_row(title, role, f"{gaps[best]:.2f}% (`{best}`)", f"{mean:.2f}%", f"{adaptive:.2f}%")
            is_nearer_best.append(adaptive < (gaps[best] + mean) / 2)
    return int(not all(is_nearer_best))


if __name__ == "__main__":
    sys.exit(main())
