"""Schedules quay cranes with OR-Tools' CP-SAT, and prints the schedule as `runner check` takes it.

It reads the `plain` format with whole numbers, which `runner generate qcsp` writes. docs/qcsp.md has the rules.
"""

import argparse
import json
import time
from dataclasses import dataclass
from itertools import combinations, product
from pathlib import Path
from typing import Any


@dataclass
class Vessel:
    durations: list[int]
    bays: list[int]
    ready: list[int]
    first_bays: list[int]
    travel: int
    margin: int
    phi: list[list[int]]
    psi: list[list[int]]

    def gap(self, bay: int, crane: int, other_bay: int, other_crane: int) -> int | None:
        """The time that must pass between work in these two places, or None if it may overlap."""
        shift = (bay - other_bay) - (self.margin + 1) * (crane - other_crane)
        conflicts = crane == other_crane or shift * (crane - other_crane) < 0
        return self.travel * abs(shift) if conflicts else None


def read(path: Path) -> Vessel:
    lines = [line for line in path.read_text().split() if line not in ("Phi:", "Psi:", "end.")]
    header, durations, bays, ready, first_bays, *pairs = ([int(word) for word in line.split(",")] for line in lines)
    _, _, ordered, _, _, travel, margin = header
    pairs = [[task - 1 for task in pair] for pair in pairs]
    return Vessel(durations, bays, ready, first_bays, travel, margin, pairs[:ordered], pairs[ordered:])


def solve(vessel: Vessel, seed: int, seconds: float, threads: int) -> dict[str, Any] | None:
    # Loading the solver counts against its time.
    deadline = time.monotonic() + seconds
    from ortools.sat.python import cp_model

    tasks, cranes, durations = range(len(vessel.bays)), range(len(vessel.ready)), vessel.durations
    longest_move = vessel.travel * (max(vessel.bays + vessel.first_bays) + (vessel.margin + 1) * len(cranes))
    horizon = max(vessel.ready) + sum(durations) + len(tasks) * longest_move

    model = cp_model.CpModel()
    makespan = model.new_int_var(0, horizon, "makespan")
    start = [model.new_int_var(0, horizon, "") for _ in tasks]
    end = [start[i] + durations[i] for i in tasks]
    works = [[model.new_bool_var("") for _ in cranes] for _ in tasks]
    for i in tasks:
        model.add_exactly_one(works[i])
        model.add(makespan >= end[i])
        # A crane's wait at its first bay is like a task that ends at its ready time.
        for v, waiting in product(cranes, cranes):
            if (gap := vessel.gap(vessel.bays[i], v, vessel.first_bays[waiting], waiting)) is not None:
                model.add(start[i] >= vessel.ready[waiting] + gap).only_enforce_if(works[i][v])
    for i, j in vessel.phi:
        model.add(end[i] <= start[j])
    for pair in vessel.psi:
        model.add_no_overlap([model.new_fixed_size_interval_var(start[i], durations[i], "") for i in pair])
    for i, j in combinations(tasks, 2):
        is_first = model.new_bool_var("")
        for v, w in product(cranes, cranes):
            if (gap := vessel.gap(vessel.bays[i], v, vessel.bays[j], w)) is not None:
                model.add(end[i] + gap <= start[j]).only_enforce_if(works[i][v], works[j][w], is_first)
                model.add(end[j] + gap <= start[i]).only_enforce_if(works[i][v], works[j][w], ~is_first)

    # These follow from the rules above, but let the solver reason about whole cranes and bays.
    for v in cranes:
        model.add(makespan >= sum(durations[i] * works[i][v] for i in tasks))
        own = [model.new_optional_fixed_size_interval_var(start[i], durations[i], works[i][v], "") for i in tasks]
        model.add_no_overlap(own)
    for bay in set(vessel.bays):
        near = [i for i in tasks if bay <= vessel.bays[i] <= bay + vessel.margin]
        model.add_no_overlap([model.new_fixed_size_interval_var(start[i], durations[i], "") for i in near])
    model.minimize(makespan)

    solver = cp_model.CpSolver()
    solver.parameters.random_seed = seed % 2**31
    solver.parameters.num_workers = threads
    solver.parameters.max_time_in_seconds = max(0.01, deadline - time.monotonic())
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    schedule = [
        {
            "task": i + 1,
            "crane": 1 + next(v for v in cranes if solver.value(works[i][v])),
            "start": solver.value(start[i]),
            "end": solver.value(end[i]),
        }
        for i in tasks
    ]
    bound = round(solver.best_objective_bound)
    return {"makespan": max(task["end"] for task in schedule), "lower_bound": bound, "tasks": schedule}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("vessel", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--threads", type=int, default=1)
    args = parser.parse_args()
    print(json.dumps(solve(read(args.vessel), args.seed, args.seconds, args.threads)))


if __name__ == "__main__":
    main()
