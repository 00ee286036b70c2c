#!/usr/bin/env python3
"""Measures an `external` problem: its rate beside a bare loop, its gain from 8 workers, and the pressure vessel."""

import csv
import json
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import common

WORKER = """import json, sys, time
pause = float(sys.argv[1])
for line in sys.stdin:
    x = json.loads(line)["x"]
    if pause:
        time.sleep(pause)
    print(json.dumps({"objective": sum(value * value for value in x.values())}), flush=True)
"""
NAMES = "abcd"
BEST_VESSEL = 6059.714


def runs(runner: Path, recipe: Path, *arguments: object) -> list[dict[str, str]]:
    with tempfile.TemporaryDirectory() as out:
        done = common.call(runner, "--config", recipe, "--out", out, *arguments)
        if done.returncode:
            sys.exit(done.stderr.strip())
        return list(csv.DictReader(Path(out, "runs.csv").read_text().splitlines()))


def study_rate(runner: Path, folder: Path, pause: float, evaluations: int, jobs: int) -> float:
    """Of one run, with the start of its workers and its journal. Random search repeats no point."""
    variables = "".join(f"{name} = {{ from = -1.0, to = 1.0 }}\n" for name in NAMES)
    command = json.dumps([sys.executable, "worker.py", str(pause)])
    (folder / "recipe.toml").write_text(
        f"seeds = 1\nalgorithm = 'random-search'\nstop.evaluations = {evaluations}\n"
        f"[problem]\ntype = 'external'\ncommand = {command}\n[problem.variables]\n{variables}"
    )
    return evaluations / float(runs(runner, folder / "recipe.toml", "--jobs", jobs)[0]["seconds"])


def bare_rate(folder: Path, evaluations: int) -> float:
    """It writes lines that were made beforehand, and does not parse the answers."""
    points = ({name: random.uniform(-1, 1) for name in NAMES} for _ in range(evaluations))
    lines = [json.dumps({"x": x, "seed": 0}, separators=(",", ":")).encode() + b"\n" for x in points]
    started = time.perf_counter()
    command = [sys.executable, str(folder / "worker.py"), "0"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as worker:
        assert worker.stdin and worker.stdout
        for line in lines:
            worker.stdin.write(line)
            worker.stdin.flush()
            worker.stdout.readline()
        return evaluations / (time.perf_counter() - started)


def show(what: str, pairs: list[tuple[float, float]]) -> None:
    ratios = [one / other for one, other in pairs]
    one, other = (statistics.median(side) for side in zip(*pairs, strict=True))
    print(
        f"{what}: {one:.0f} and {other:.0f} a second; "
        f"median ratio {statistics.median(ratios):.2f}, from {min(ratios):.2f} to {max(ratios):.2f}",
        flush=True,
    )


def main() -> None:
    parser = common.options(__doc__)
    parser.add_argument("--rounds", type=common.positive, default=7)
    parser.add_argument("--seeds", type=common.positive, default=100, help="for the pressure vessel")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder, rounds = Path(name), range(args.rounds)
        (folder / "worker.py").write_text(WORKER)
        quick = [(study_rate(args.runner, folder, 0, 50_000, 1), bare_rate(folder, 50_000)) for _ in rounds]
        show("a trivial worker, and a bare loop", quick)
        alone = study_rate(args.runner, folder, 0.01, 1000, 1)
        show(
            "8 workers that sleep 10 ms, and one",
            [(study_rate(args.runner, folder, 0.01, 4000, 8), alone) for _ in rounds],
        )
    tank = common.ROOT / "configs/external/tank.toml"
    costs = [
        float(run["objective"]) for run in runs(args.runner, tank, "--set", "variants=", "--set", f"seeds={args.seeds}")
    ]
    near = sum(cost <= 1.01 * BEST_VESSEL for cost in costs)
    print(
        f"pressure vessel: {near} of {len(costs)} within 1%; median {statistics.median(costs):.3f}, worst {max(costs):.3f}"
    )


if __name__ == "__main__":
    main()
