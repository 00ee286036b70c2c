#!/usr/bin/env python3
"""Run configs/paper.toml on the instances of the paper's Table III, and print both side by side as Markdown.

DATA holds paper-table-3.csv, instances/NAME.txt for each of its rows, and the independent check_schedule.py.
A second call with the same --out does only the runs that are missing. Needs Python 3.11.
"""

import argparse
import csv
import json
import subprocess
import sys
import tomllib
from collections import defaultdict
from pathlib import Path
from statistics import mean

ROOT = Path(__file__).resolve().parent.parent
READINGS = {"Literal": "allow", "New makespans": "reject-fitness"}
PUBLISHED = {"Meisel and Bierwirth": "meisel_bierwirth_2011", "Paper": "nguyen_2019"}


def inline(value: object) -> str:
    """A value as TOML, which spells strings, numbers and lists of them as JSON does."""
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {inline(item)}" for key, item in value.items()) + " }"
    return json.dumps(value, ensure_ascii=False)


def run_study(runner: Path, jobs: int | None, files: list[Path], duplicates: str, out: Path) -> dict[str, list[float]]:
    """The makespan of every run, by instance."""
    recipe = tomllib.loads((ROOT / "configs" / "paper.toml").read_text(encoding="utf-8"))
    recipe["problem"]["instances"] = [str(file) for file in files]
    recipe["algorithm"]["duplicates"] = duplicates
    config = out.with_suffix(".toml")
    config.write_text("".join(f"{key} = {inline(value)}\n" for key, value in recipe.items()), encoding="utf-8")
    command = [str(runner), "--config", str(config), "--out", str(out), *(["--jobs", str(jobs)] if jobs else [])]
    if subprocess.run(command, stdout=sys.stderr, check=False).returncode:
        sys.exit(f"the study in {out} failed")

    makespans = defaultdict(list)
    with (out / "runs.csv").open(encoding="utf-8") as runs:
        for run in csv.DictReader(runs):
            if not run["objective"]:
                sys.exit(f"{run['instance']}, seed {run['seed']}: the run found no schedule")
            makespans[run["instance"]].append(float(run["objective"]))
    return makespans


def check(checker: Path, file: Path, schedule: Path, makespan: float) -> None:
    """Exits unless the schedule is feasible and has the makespan that the table will show."""
    verdict = subprocess.run([sys.executable, checker, file, schedule], capture_output=True, text=True, check=False)
    if verdict.returncode:
        sys.exit(f"{schedule}: {verdict.stdout}{verdict.stderr}")
    if json.loads(schedule.read_text(encoding="utf-8"))["makespan"] != makespan:
        sys.exit(f"{schedule}: its makespan is not the best in runs.csv, {makespan:g}")


def print_table(header: list[str], rows: list[list[str]]) -> None:
    for row in [header, ["---", *["---:"] * (len(header) - 1)], *rows]:
        print("| " + " | ".join(row) + " |")
    print()


def print_comparison(names: list[str], columns: dict[str, list[float]]) -> None:
    """Means by size, counts against the paper, and then every instance."""
    sizes = defaultdict(list)
    for place, name in enumerate(names):
        sizes[name.rpartition("-")[0]].append(place)
    means = [
        [title, *(f"{mean(values[place] for place in places):.1f}" for places in sizes.values())]
        for title, values in columns.items()
    ]
    print_table(["Mean makespan", *sizes], means)

    counts = []
    for reading in READINGS:
        gaps = [ours - paper for ours, paper in zip(columns[f"{reading}, best"], columns["Paper"], strict=True)]
        counts.append(
            [reading, str(sum(gap < 0 for gap in gaps)), str(gaps.count(0)), str(sum(gap > 0 for gap in gaps))]
        )
    print_table(["Best of all seeds", "Below the paper", "Equal", "Above"], counts)

    rows = [[name, *(f"{values[place]:g}" for values in columns.values())] for place, name in enumerate(names)]
    print_table(["Instance", *columns], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "qcsp")
    parser.add_argument("--runner", type=Path, default=ROOT / "target" / "release" / "runner")
    parser.add_argument("--out", type=Path, default=ROOT / "target" / "paper-table")
    parser.add_argument("--jobs", type=int, help="by default, all cores")
    args = parser.parse_args()
    table, checker = args.data / "paper-table-3.csv", args.data / "check_schedule.py"
    for needed in (args.runner, table, checker):
        if not needed.is_file():
            parser.error(f"there is no file {needed}")

    with table.open(encoding="utf-8") as lines:
        published = list(csv.DictReader(lines))
    names = [row["instance"] for row in published]
    files = [args.data.resolve() / "instances" / f"{name}.txt" for name in names]
    columns = {title: [float(row[key]) for row in published] for title, key in PUBLISHED.items()}
    args.out.mkdir(parents=True, exist_ok=True)
    for reading, duplicates in READINGS.items():
        out = args.out / duplicates
        makespans = run_study(args.runner.resolve(), args.jobs, files, duplicates, out)
        for name, file in zip(names, files, strict=True):
            check(checker, file, out / "best" / f"{name}.json", min(makespans[name]))
        columns[f"{reading}, best"] = [min(makespans[name]) for name in names]
        columns[f"{reading}, mean"] = [mean(makespans[name]) for name in names]
    print_comparison(names, columns)
    print(f"All {len(READINGS) * len(names)} best schedules passed {checker.name}.")


if __name__ == "__main__":
    main()
