#!/usr/bin/env python3
"""Runs `runner solve` on crane instances, checks each schedule, and prints the figures of docs/qcsp-search.md.

Each file is solved as it is, unless --rebuild is given. A cell with several figures has one for each seed. The exit
status is 1 if a file could not be measured.
"""

import csv
import os
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

import common
import vessels
from common import Fault, Run, note


@dataclass(frozen=True)
class Result:
    name: str
    best_known: float | None
    runs: list[Run]
    """One for each seed."""


def by_name(files: list[Path]) -> dict[str, Path]:
    """Names files by their paths below the folder that they share, as downloads repeat `data-1.txt` in many folders."""
    top = os.path.commonpath([os.path.abspath(file.parent) for file in files])
    named: dict[str, Path] = {}
    for file in files:
        name = Path(os.path.relpath(file.parent, top), common.stem(file)).as_posix()
        named[name + "".join(file.suffixes) if name in named else name] = file
    return named


def set_of(name: str) -> str:
    """The row of the manual's table for one of its instances, and the folder for any other."""
    folder, _, stem = name.rpartition("/")
    if stem in vessels.FINGERPRINTS:
        return stem[0] if stem[0] in "LRM" else "Classic"
    return folder or "Others"


def summary(results: list[Result]) -> dict[str, str]:
    """The cells of a set's row, by their titles."""
    scored = [(result.runs, result.best_known) for result in results if result.best_known]

    def by_seed(cell: Callable[[int], object]) -> str:
        return ", ".join(str(cell(seed)) for seed in range(len(results[0].runs)))

    def gaps(seed: int) -> list[float]:
        return [runs[seed].gap(best) for runs, best in scored]

    def runs_of(seed: int) -> list[Run]:
        return [result.runs[seed] for result in results]

    return {
        "Instances": str(len(results)),
        "With a best known": str(len(scored)),
        "At or below it": by_seed(lambda seed: sum(gap <= 0 for gap in gaps(seed))) if scored else "",
        "Below it": by_seed(lambda seed: sum(gap < 0 for gap in gaps(seed))) if scored else "",
        "Mean gap": by_seed(lambda seed: f"{fmean(gaps(seed)):.3f}%") if scored else "",
        "Proved optimal": by_seed(lambda seed: sum(run.is_proved for run in runs_of(seed))),
        "Mean makespan": by_seed(lambda seed: f"{fmean(run.objective for run in runs_of(seed)):.1f}"),
        "Mean time": by_seed(lambda seed: f"{fmean(run.seconds for run in runs_of(seed)):.2f} s"),
        "Longest run": f"{max(run.seconds for result in results for run in result.runs):.2f} s",
    }


def print_results(results: list[Result]) -> None:
    """The instances that did not end proved at a best known value with every seed, and then the sets."""
    rows = [
        [
            result.name,
            f"{result.best_known:.12g}" if result.best_known else "",
            ", ".join(str(run.objective) for run in result.runs),
            ", ".join(str(run.bound) for run in result.runs),
        ]
        for result in results
        if any(run.objective != result.best_known or not run.is_proved for run in result.runs)
    ]
    if rows:
        common.print_table(["Instance", "Best known", "Gantry", "Lower bound"], rows)
    sets: dict[str, list[Result]] = {}
    for result in results:
        sets.setdefault(set_of(result.name), []).append(result)
    cells = {name: summary(members) for name, members in sets.items()}
    common.print_table(["Set", *summary(results)], ([name, *row.values()] for name, row in cells.items()))


def shortest(result: Result) -> Run:
    return min(result.runs, key=lambda run: (run.objective, -(run.bound or 0), run.seconds))


def write_table(path: Path, results: list[Result]) -> None:
    """The best run of each instance."""
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["instance", "makespan", "lower_bound", "seconds"])
        for result in results:
            run = shortest(result)
            writer.writerow([result.name, run.objective, run.bound, f"{run.seconds:.2f}"])


def keep_records(folder: Path, results: list[Result]) -> None:
    for result in results:
        if (run := shortest(result)).objective < (result.best_known or 0):
            path = folder / f"{result.name}.json"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(run.solution + "\n", encoding="utf-8")


def main() -> int:
    parser = common.download_options(__doc__, seeds=2)
    parser.add_argument("--best-known", type=common.existing, metavar="TABLE", help="such as a CSV of name and value")
    parser.add_argument("--rebuild", type=Path, metavar="DIR", help="write the manual's instances here and solve those")
    parser.add_argument("--time-limit", default="1s", metavar="TIME", help="for a run (default: 1s)")
    parser.add_argument("--jobs", type=common.positive, default=1, metavar="N", help="runs at a time (default: 1)")
    parser.add_argument("--table", type=Path, metavar="FILE", help="write each instance's best run here, as CSV")
    parser.add_argument("--records", type=Path, metavar="DIR", help="keep the schedules that beat the best known here")
    args = parser.parse_args()

    table = args.best_known and os.path.realpath(args.best_known)
    found = [
        file for file in common.files_in(args.data) if os.path.realpath(file) != table and file.name != vessels.SOURCES
    ]
    if not found:
        sys.exit("the folders hold no instance")
    if args.rebuild:
        named = vessels.rebuild(found, common.select(vessels.FINGERPRINTS, args.only), args.rebuild)
    else:
        everything = by_name(found)
        named = {name: everything[name] for name in common.select(everything, args.only)}
    files = {name: file for name, file in named.items() if common.readable(args.runner, "qcsp", file)}
    if not files:
        sys.exit("no file is a crane instance that can be read")
    values = common.best_known(args.runner, "qcsp", list(files.values()), args.best_known) if table else {}

    def measure(name: str) -> Result | None:
        file, seeds = files[name], range(1, args.seeds + 1)
        try:
            runs = [common.solve(args.runner, "qcsp", file, seed, args.time_limit)[0] for seed in seeds]
        except Fault as fault:
            note(fault)
            return None
        return Result(name, values.get(file), runs)

    note(f"Runs to do: {len(files) * args.seeds}, of up to {args.time_limit} each")
    with ThreadPoolExecutor(args.jobs) as pool:
        results = {result.name: result for result in pool.map(measure, files) if result}
    if results:
        print_results(list(results.values()))
    if args.table:
        write_table(args.table, list(results.values()))
    if args.records:
        keep_records(args.records, list(results.values()))
    return common.finish([file for name, file in named.items() if name not in results])


if __name__ == "__main__":
    sys.exit(main())
