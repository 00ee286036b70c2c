#!/usr/bin/env python3
"""Runs configs/paper.toml on the instances of the paper's Table III, and prints the tables of docs/paper.md.

The instances are recognised by their content, and the published figures are those that docs/paper.md quotes.
A second call with the same --out does only the runs that are missing.
"""

import argparse
import csv
import glob
import json
import re
import subprocess
import sys
import tomllib
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from statistics import mean
from typing import Any

import common
import vessels
from common import ROOT, Fault

READINGS = {"Literal": "allow", "New makespans": "reject-fitness"}
PUBLISHED = ["Meisel and Bierwirth", "Paper"]
# The makespan of every run, by instance.
Makespans = dict[str, list[float]]


def table_iii() -> dict[str, list[float]]:
    """Each instance's figures, in the order of `PUBLISHED`."""
    page = (ROOT / "docs/paper.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| ([AB]-n\d+-\d+) \| (\d+) \| (\d+) \|", page, re.MULTILINE)
    return {name: [float(figure) for figure in figures] for name, *figures in rows}


def size_of(name: str) -> str:
    """Cranes × tasks, as the paper gives sizes."""
    family, tasks, _ = name.split("-")
    return f"{2 if family == 'A' else 4} × {tasks.removeprefix('n')}"


def run_study(runner: Path, jobs: int | None, config: Path, out: Path) -> dict[str, Makespans]:
    """The makespans of each variant."""
    command = [str(runner), "--config", str(config), "--out", str(out), *(["--jobs", str(jobs)] if jobs else [])]
    if subprocess.run(command, stdout=sys.stderr, check=False).returncode:
        sys.exit(f"the study in {out} failed")

    variants: dict[str, Makespans] = defaultdict(lambda: defaultdict(list))
    with (out / "runs.csv").open(encoding="utf-8") as runs:
        for run in csv.DictReader(runs):
            if not run["objective"]:
                sys.exit(f"{run['instance']}, seed {run['seed']}: the run found no schedule")
            variants[run["variant"]][run["instance"]].append(float(run["objective"]))
    return variants


def check(runner: Path, file: Path, schedule: Path, makespan: float) -> None:
    """Exits unless the schedule is feasible and has the makespan that the table will show."""
    try:
        text = common.read_text(schedule)
        common.check(runner, "qcsp", file, text)
    except Fault as fault:
        sys.exit(str(fault))
    if json.loads(text)["makespan"] != makespan:
        sys.exit(f"{schedule}: its makespan is not the best in runs.csv, {makespan:g}")


def print_comparison(names: list[str], columns: dict[str, list[float]]) -> None:
    """Means by size, counts against the paper, and then every instance."""
    sizes = defaultdict(list)
    for place, name in enumerate(names):
        sizes[size_of(name)].append(place)
    means = [
        [title, *(f"{mean(values[place] for place in places):.1f}" for places in sizes.values())]
        for title, values in columns.items()
    ]
    common.print_table(["Mean makespan", *sizes], means)

    counts = []
    for reading in (title.removesuffix(", best") for title in columns if title.endswith(", best")):
        gaps = [ours - paper for ours, paper in zip(columns[f"{reading}, best"], columns["Paper"], strict=True)]
        counts.append(
            [reading, str(sum(gap < 0 for gap in gaps)), str(gaps.count(0)), str(sum(gap > 0 for gap in gaps))]
        )
    common.print_table(["Best of all seeds", "Below the paper", "Equal", "Above"], counts)

    rows = [[name, *(f"{values[place]:g}" for values in columns.values())] for place, name in enumerate(names)]
    common.print_table(["Instance", *columns], rows)


def tune(args: argparse.Namespace, recipe: dict[str, Any], test: list[Path]) -> list[tuple[str, Makespans]]:
    """Each step from the recipe to its winner, with the makespans on `test` after it. The first is the recipe."""
    tuning = tomllib.loads((ROOT / "benches/paper-tuning.toml").read_text(encoding="utf-8"))
    names = common.select(vessels.FINGERPRINTS, tuning.pop("training"))
    training = vessels.rebuild(common.files_in(args.data), names, args.out / "training")
    tuning["tune"]["test"] = [glob.escape(str(file.resolve())) for file in test]
    config, out = args.out / "tune.toml", args.out / "tune"
    common.write_recipe(config, {**recipe, **tuning, "design": "tune"}, training.values())
    variants = run_study(args.runner, args.jobs, config, out)
    study = json.loads((out / "log/study.json").read_text(encoding="utf-8"))
    steps = [(step["change"], study["variants"][step["variant"]]["name"]) for step in study.get("path") or []]
    return [(change, variants[name]) for change, name in [("The paper's settings", "untuned"), *steps]]


def print_path(steps: list[tuple[str, Makespans]], paper: dict[str, float]) -> None:
    """How far above the paper's makespans each step ends, and the share of the first distance that is closed."""

    def above(makespans: Makespans, pick: Callable[[list[float]], float]) -> float:
        return mean(100 * (pick(makespans[name]) / published - 1) for name, published in paper.items())

    start = above(steps[0][1], mean)
    rows = []
    for change, makespans in steps:
        typical, best = above(makespans, mean), above(makespans, min)
        rows.append([change, f"{typical:.2f}", f"{100 * (1 - typical / start):.0f}%", f"{best:.2f}"])
    common.print_table(["Change", "Mean, % above the paper", "Closed so far", "Best, % above the paper"], rows)


def main() -> None:
    parser = common.download_options(__doc__, seeds=10)
    parser.add_argument("--out", type=Path, default=ROOT / "target/paper-table", metavar="DIR", help="for the studies")
    parser.add_argument("--jobs", type=common.positive, metavar="N", help="runs at a time (default: all cores)")
    parser.add_argument("--tune", action="store_true", help="also tune the recipe, on other instances")
    args = parser.parse_args()

    published = table_iii()
    files = vessels.rebuild(common.files_in(args.data), common.select(published, args.only), args.out / "instances")
    names = list(files)
    columns = {title: [published[name][place] for name in names] for place, title in enumerate(PUBLISHED)}
    recipe = tomllib.loads((ROOT / "configs/paper.toml").read_text(encoding="utf-8"))
    recipe["seeds"] = args.seeds
    results = {}
    for reading, duplicates in READINGS.items():
        config, out = args.out / f"{duplicates}.toml", args.out / duplicates
        algorithm = {**recipe["algorithm"], "duplicates": duplicates}
        common.write_recipe(config, {**recipe, "algorithm": algorithm}, files.values())
        results[reading] = run_study(args.runner, args.jobs, config, out)["base"]
        for name, file in files.items():
            check(args.runner, file, out / "best" / f"{name}.json", min(results[reading][name]))
    steps = tune(args, recipe, list(files.values())) if args.tune else []
    if steps:
        results["Tuned"] = steps[-1][1]
    for reading, makespans in results.items():
        columns[f"{reading}, best"] = [min(makespans[name]) for name in names]
        columns[f"{reading}, mean"] = [mean(makespans[name]) for name in names]
    print_comparison(names, columns)
    if steps:
        print_path(steps, dict(zip(names, columns["Paper"], strict=True)))
    print(f"All {len(READINGS) * len(names)} best schedules of the untuned readings passed `runner check`.")


if __name__ == "__main__":
    main()
