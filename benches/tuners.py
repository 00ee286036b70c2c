#!/usr/bin/env python3
"""Tunes the recipes in benches/tuning with Gantry, irace and Optuna, and prints the table of docs/tuning.md.

Each tuner gets the same instances, space and runs, and its winner is run on the test instances with ten seeds.
The peers need `Rscript` with the package irace, and `pip install optuna`. A second call with the same --out keeps the
peers' winners.
"""

import argparse
import csv
import json
import sys
import tempfile
import tomllib
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, stdev
from typing import Any

import common
import vessels
from common import ROOT
from tuner_peers import Recipe, Tuning, with_irace, with_optuna, with_settings

SCENARIOS = {path.stem: path for path in sorted((ROOT / "benches/tuning").glob("*.toml"))}
PEERS = {"optuna": with_optuna, "irace": with_irace}
TUNERS = ["untuned", *PEERS, "gantry"]
# The mean objective on each test instance.
Means = dict[str, float]


@dataclass(frozen=True)
class Scenario:
    runner: Path
    recipe: Recipe
    training: list[Path]
    test: list[Path]
    folder: Path

    def study(self, recipe: Recipe, instances: list[Path], folder: Path) -> Path:
        folder.mkdir(exist_ok=True)
        common.write_recipe(folder / "study.toml", recipe, instances)
        done = common.call(self.runner, "--config", folder / "study.toml", "--out", folder, "--jobs=1")
        if done.returncode:
            sys.exit(done.stderr)
        return folder / "runs.csv"

    def means(self, tuner: str, seed: int) -> Means:
        """Tunes once, and tests the winner."""
        kept = self.folder / f"{tuner}-{seed}.json"
        if tuner in PEERS and kept.exists():
            return dict(json.loads(kept.read_text())["means"])
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            if tuner == "gantry":
                tune = {**self.recipe["tune"], "seed": seed, "test": list(map(str, self.test)), "ablation": False}
                self.study({**self.recipe, "seeds": 1, "tune": tune}, self.training, folder)
                winner = tomllib.loads((folder / "tuned.toml").read_text())
            else:
                tuning = Tuning(self.runner, self.recipe, self.training, seed, folder)
                winner = with_settings(self.recipe, PEERS[tuner](tuning) if tuner in PEERS else {})
            objectives = defaultdict(list)
            with self.study({**winner, "seeds": 10}, self.test, folder / "test").open() as runs:
                for run in csv.DictReader(runs):
                    objectives[run["instance"]].append(float(run["objective"]))
        means = {instance: mean(values) for instance, values in objectives.items()}
        kept.write_text(json.dumps({"algorithm": winner["algorithm"], "means": means}))
        return means


def instance_files(args: argparse.Namespace, problem: str, written: Any, folder: Path) -> list[Path]:
    """The public vessels that some patterns name, or the instances of a `generate` table."""
    if isinstance(written, list):
        names = common.select(vessels.FINGERPRINTS, written)
        return list(vessels.rebuild(common.files_in(args.vessels), names, folder).values())
    table = dict(written["generate"])
    first, count = table.pop("seed"), table.pop("count")
    files = {seed: folder / f"{problem}-{seed}.txt" for seed in range(first, first + count)}
    for seed, file in files.items():
        options = [f"--{key}={value}" for key, value in {**table, "seed": seed}.items()]
        file.write_text(common.call(args.runner, "generate", problem, *options).stdout)
    return list(files.values())


def references(args: argparse.Namespace, scenario: Scenario, results: list[Means]) -> Means | None:
    """What gaps are measured from. A test function needs nothing, as its value is the distance from the optimum."""
    problem = scenario.recipe["problem"]["type"]
    if problem == "bbob":
        return None
    if problem == "qcsp" and args.best_known:
        known = common.best_known(args.runner, problem, scenario.test, args.best_known)
        return {file.stem: value for file, value in known.items()}
    return {instance: min(means[instance] for means in results) for instance in results[0]}


def cell(results: list[Means], reference: Means | None) -> str:
    def figure(means: Means) -> float:
        return mean(100 * (value / reference[name] - 1) if reference else value for name, value in means.items())

    figures = [figure(means) for means in results]
    error = f" ± {stdev(figures) / len(figures) ** 0.5:.2f}" if len(figures) > 1 else ""
    return f"{mean(figures):.2f}{error}"


def row(args: argparse.Namespace, name: str) -> list[str]:
    recipe, folder = tomllib.loads(SCENARIOS[name].read_text()), args.out.resolve() / name
    folder.mkdir(parents=True, exist_ok=True)
    problem, sources = recipe["problem"]["type"], (recipe["problem"]["instances"], recipe["tune"]["test"])
    training, test = (instance_files(args, problem, written, folder) for written in sources)
    scenario = Scenario(args.runner, recipe, training, test, folder)
    seeds = range(args.first_seed, args.first_seed + args.tunings)
    with ThreadPoolExecutor(args.jobs) as pool:
        tasks = [
            [pool.submit(scenario.means, one, seed) for seed in ([1] if one == "untuned" else seeds)]
            for one in args.tuners
        ]
    results = [[task.result() for task in column] for column in tasks]
    reference = references(args, scenario, [means for column in results for means in column])
    return [name, *(cell(column, reference) for column in results)]


def main() -> None:
    parser = common.options(__doc__)
    parser.add_argument("vessels", type=common.existing, nargs="*", help="the crane instances; see docs/public-data.md")
    parser.add_argument("--best-known", type=common.existing, metavar="TABLE", help="of the crane instances")
    parser.add_argument("--only", action="append", metavar="PATTERN", help="the scenarios to run; may be given again")
    parser.add_argument("--tuners", nargs="+", choices=TUNERS, default=TUNERS)
    parser.add_argument("--tunings", type=common.positive, default=16, metavar="N", help="by each tuner (default: 16)")
    parser.add_argument("--first-seed", type=common.positive, default=1, metavar="N", help="of the tunings")
    parser.add_argument("--jobs", type=common.positive, default=2, metavar="N", help="tunings at a time (default: 2)")
    parser.add_argument("--out", type=Path, default=ROOT / "target/tuners", metavar="DIR", help="for the winners")
    args = parser.parse_args()

    names = common.select(SCENARIOS, args.only)
    if "cranes" in names and not args.vessels:
        common.note("The scenario `cranes` is left out, as no crane instances are given.")
        names.remove("cranes")
    common.print_header("Mean ± standard error", *args.tuners)
    for name in names:
        common.print_row(*row(args, name))


if __name__ == "__main__":
    main()
