"""Usage: inspect_export.py RESULTS EXPORT

Loads an export with iohinspector, and holds what it finds to the study's runs.csv and ert.csv.
"""

import csv
import math
import sys
from collections import defaultdict
from pathlib import Path

import iohinspector

Course = list[tuple[int, float]]


def rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def running_time(courses: list[Course], target: float, sign: int) -> float:
    times = [next((at for at, value in course if sign * value <= sign * target), None) for course in courses]
    spent = sum(course[-1][0] if time is None else time for course, time in zip(courses, times, strict=True))
    reached = sum(time is not None for time in times)
    return spent / reached if reached else math.inf


def main(results: Path, export: str) -> None:
    manager = iohinspector.DataManager()
    manager.add_folder(export)
    sign = -1 if manager.functions[0].maximization else 1
    loaded: defaultdict[tuple[str, str], defaultdict[int, Course]] = defaultdict(lambda: defaultdict(list))
    for point in manager.load(monotonic=False, include_meta_data=True).sort("evaluations").iter_rows(named=True):
        runs = loaded[point["algorithm_name"], point["function_name"]]
        runs[point["run_id"]].append((point["evaluations"], point["raw_y"]))

    stored = rows(results / "runs.csv")
    assert manager.n_runs == len(stored)
    for run in stored:
        end = loaded[run["variant"], run["instance"]][int(run["seed"])][-1]
        assert end == (int(run["evaluations"]), float(run["objective"] or sign * math.inf)), (run, end)
    for row in rows(results / "ert.csv"):
        courses = list(loaded[row["variant"], row["instance"]].values())
        assert math.isclose(running_time(courses, float(row["objective"]), sign), float(row["ert"] or "inf")), row
    print(f"{len(stored)} runs agree")


main(Path(sys.argv[1]), sys.argv[2])
