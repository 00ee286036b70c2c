"""Prints searches.jsonl: the hypervolumes that pymoo's algorithms reach. It takes about an hour of processor time.

It needs pymoo 0.6.2 and moocore 0.3.2.
"""

import json
from multiprocessing import Pool

import moocore
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.sms import SMSEMOA
from pymoo.decomposition.tchebicheff import Tchebicheff
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from pymoo.optimize import minimize
from pymoo.problems import get_problem
from pymoo.util.ref_dirs import get_reference_directions

EVALUATIONS = 20_000
# The suite, the function, the dimension and the reference point. That is wide where few runs get near the front.
PROBLEMS = [
    *[("zdt", function, 30, [1.1, 1.1]) for function in (1, 2, 3)],
    *[("zdt", function, 10, [1.1, 1.1]) for function in (4, 6)],
    ("dtlz", 1, 7, [1, 1, 1]),
    *[("dtlz", function, 12, [1.1, 1.1, 1.1]) for function in (2, 4, 5)],
    ("dtlz", 3, 12, [30, 30, 30]),
    ("dtlz", 6, 12, [4, 4, 4]),
    ("dtlz", 7, 22, [1, 1, 6.6]),
]


def build(name, objectives):
    """The algorithm, and the same settings for Gantry."""
    mutation = PM(eta=20, prob=1.0)
    if name == "nsga2":
        # Or pymoo would breed again, at no charge, for each offspring that is neither crossed nor mutated.
        return NSGA2(pop_size=100, crossover=SBX(eta=20, prob=0.9), mutation=mutation, eliminate_duplicates=False), {}
    if name == "sms-emoa":
        settings = {"offspring": 100, "selection": {"type": "tournament", "size": 2, "shuffled": True}}
        return SMSEMOA(pop_size=100, crossover=SBX(eta=15, prob=1.0), mutation=mutation), settings
    weights = get_reference_directions("uniform", objectives, n_partitions=99 if objectives == 2 else 12)
    moead = MOEAD(weights, 20, Tchebicheff(), 1.0, crossover=SBX(eta=20, prob=1.0), mutation=mutation)
    return moead, {"population": len(weights)}


def row(task):
    name, (suite, function, dimension, reference) = task
    problem = get_problem(f"{suite}{function}", n_var=dimension)
    volumes = []
    # On these two, runs differ widely by the local front that they end on.
    for seed in range(1, 32 if problem.name() in ("DTLZ3", "DTLZ4") else 12):
        algorithm, settings = build(name, problem.n_obj)
        result = minimize(problem, algorithm, ("n_eval", EVALUATIONS), seed=seed)
        volumes.append(float(f"{moocore.hypervolume(result.F, ref=reference):.7g}"))
    return {
        "instance": {"type": suite, "function": function, "dimension": dimension},
        "algorithm": {"type": name, **settings},
        "evaluations": EVALUATIONS,
        "reference": reference,
        "hypervolumes": volumes,
    }


if __name__ == "__main__":
    with Pool() as pool:
        for done in pool.imap(row, [(name, it) for name in ("nsga2", "sms-emoa", "moead") for it in PROBLEMS]):
            print(json.dumps(done), flush=True)
