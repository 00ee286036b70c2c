"""Prints values.jsonl: pymoo's objectives at random points, and how its true fronts compare with Gantry's.

It needs pymoo 0.6.2 and moocore 0.3.2.
"""

import json

import moocore
import numpy as np
from pymoo.problems import get_problem
from pymoo.util.ref_dirs import get_reference_directions

rng = np.random.default_rng(1)
CASES = [
    *[("zdt", function, {"n_var": dimension}) for function in (1, 2, 3, 4, 6) for dimension in (2, 10)],
    *[("dtlz", function, {"n_var": n, "n_obj": m}) for function in range(1, 8) for m, n in [(2, 2), (3, 8), (6, 9)]],
]
for suite, function, sizes in CASES:
    problem = get_problem(f"{suite}{function}", **sizes)
    # DTLZ4 is flat unless a coordinate is near its upper bound.
    shares = np.vstack([rng.random((2, problem.n_var)), 1 - rng.random((1, problem.n_var)) / 50])
    points = np.vstack([np.round(problem.xl + shares * (problem.xu - problem.xl), 4), problem.xl])
    instance = {"type": suite, "function": function, "dimension": problem.n_var}
    if suite == "dtlz":
        instance["objectives"] = problem.n_obj
    row = {"instance": instance, "points": points.tolist(), "values": problem.evaluate(points).tolist()}
    # pymoo would download the fronts of DTLZ5 to DTLZ7.
    if suite == "zdt" or (function <= 4 and problem.n_obj == 3):
        directions = get_reference_directions("uniform", 3, n_partitions=98)
        front = problem.pareto_front(1000) if suite == "zdt" else problem.pareto_front(directions)
        row["front_volume"] = moocore.hypervolume(front, ref=[1.1] * problem.n_obj)
    print(json.dumps(row))
