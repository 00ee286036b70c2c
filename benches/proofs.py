#!/usr/bin/env python3
"""Holds the exact crane search to OR-Tools' CP-SAT, on random vessels of 12 to 20 tasks. It needs `pip install ortools`.

The vessels have late cranes, tasks of no duration, pairs across bays, and several margins and travel times. Neither
side's bound may be above the other's schedule. The exit status is 1 if one is.
"""

import json
import random
import subprocess
import sys
import tempfile
from itertools import accumulate, combinations
from pathlib import Path

import common
from common import Fault, Run

CP_SAT = common.ROOT / "configs/cp-sat/cp_sat.py"
# Alone and from a random start, it must find each better schedule itself, so a wrong rule cannot hide behind another
# search's luck.
EXACT = {"problem": {"type": "qcsp", "decoder": "any-order"}, "algorithm": {"type": "exact", "initializer": "random"}}


def odd_vessel(seed: int) -> str:
    """In the `plain` format."""
    rng = random.Random(seed)
    tasks, cranes, bays = rng.randint(12, 20), rng.randint(2, 4), rng.randint(5, 14)
    margin, travel = rng.choice([0, 1, 1, 2, 3]), rng.choice([0, 1, 1, 2, 5])
    durations = [rng.randint(1, 60) if rng.random() < 0.9 else 0 for _ in range(tasks)]
    bay = [rng.randint(1, bays) for _ in range(tasks)]
    ready = [rng.randint(1, 120) if rng.random() < 0.25 else 0 for _ in range(cranes)]
    steps = [margin + rng.randint(1, 3) for _ in range(cranes - 1)]
    first_bays = list(accumulate(steps, initial=rng.randint(1, 4)))

    def pairs(within: float, across: float) -> list[list[int]]:
        every = combinations(range(tasks), 2)
        return [[i + 1, j + 1] for i, j in every if rng.random() < (within if bay[i] == bay[j] else across)]

    phi, psi = pairs(rng.choice([0.6, 1, 1]), rng.choice([0, 0.02, 0.08])), pairs(0.1, rng.choice([0, 0.02, 0.08]))
    header = [tasks, bays, len(phi), len(psi), cranes, travel, margin]
    lines: list[list[int] | list[str]] = [header, durations, bay, ready, first_bays, ["Phi:"], *phi, ["Psi:"], *psi]
    return "".join(",".join(map(str, line)) + "\n" for line in lines) + "end.\n"


def cp_sat(runner: Path, vessel: Path, seconds: int) -> Run | None:
    """`None` if it finds no schedule."""
    command = [sys.executable, str(CP_SAT), str(vessel), f"--seconds={seconds}"]
    output = subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout
    if not (found := json.loads(output)):
        return None
    common.check(runner, "qcsp", vessel, output)
    return Run(found["makespan"], found["lower_bound"], 0, output)


def main() -> int:
    parser = common.options(__doc__)
    parser.add_argument("--vessels", type=common.positive, default=100, metavar="N", help="default: 100")
    parser.add_argument("--seconds", type=common.positive, default=10, metavar="N", help="for each side (default: 10)")
    parser.add_argument("--optima", type=Path, metavar="FILE", help="write the vessels that CP-SAT proves here")
    args = parser.parse_args()

    optima, proved, contradictions = [], 0, 0
    common.print_header("Seed", "Gantry", "Its bound", "Its seconds", "CP-SAT", "Its bound")
    with tempfile.TemporaryDirectory() as folder:
        vessel, recipe = Path(folder, "vessel.txt"), Path(folder, "exact.toml")
        common.write_tables(recipe, EXACT)
        for seed in range(1, args.vessels + 1):
            vessel.write_text(odd_vessel(seed), encoding="utf-8")
            try:
                ours = common.solve(args.runner, "qcsp", vessel, seed, f"{args.seconds}s", f"--config={recipe}")[0]
                theirs = cp_sat(args.runner, vessel, args.seconds)
            except Fault as fault:
                sys.exit(f"seed {seed}: {fault}")
            proved += ours.is_proved
            if theirs is None:
                continue
            common.print_row(seed, ours.objective, ours.bound, f"{ours.seconds:.2f}", theirs.objective, theirs.bound)
            contradictions += (ours.bound or 0) > theirs.objective or (theirs.bound or 0) > ours.objective
            if theirs.is_proved:
                optima.append({"optimum": theirs.objective, "vessel": odd_vessel(seed)})
    print(f"\nOf {args.vessels} vessels Gantry proved {proved}, and CP-SAT {len(optima)}.")
    print(f"Contradictions: {contradictions}")
    if args.optima:
        args.optima.write_text("".join(json.dumps(line) + "\n" for line in optima), encoding="utf-8")
    return int(contradictions > 0)


if __name__ == "__main__":
    sys.exit(main())
