"""pymoo's NSGA-II with the paper's settings, and no search for duplicates."""

# mypy: disable-error-code="no-untyped-call"

import json
import sys
import time

from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.indicators.hv import HV
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from pymoo.optimize import minimize
from pymoo.problems import get_problem


def main() -> None:
    task = json.load(sys.stdin)
    problem = get_problem(task["problem"], n_var=task["dimension"])
    start = time.process_time()
    operators = {"crossover": SBX(eta=20, prob=0.9), "mutation": PM(eta=20, prob=1.0)}
    algorithm = NSGA2(pop_size=task["population"], eliminate_duplicates=False, **operators)
    result = minimize(problem, algorithm, ("n_gen", task["generations"] + 1), seed=task["seed"])
    seconds = time.process_time() - start
    print(json.dumps({"seconds": seconds, "best": HV(ref_point=[1.1] * problem.n_obj)(result.F)}))


if __name__ == "__main__":
    main()
