"""Usage: with_pymoo.py SEED < TASK. Runs a workload with pymoo, and prints its processor time and its best value.

Objectives are vectorised, and the search for duplicates is off.
"""

# mypy: disable-error-code="misc, no-untyped-call"

import json
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.soo.nonconvex.cmaes import CMAES
from pymoo.algorithms.soo.nonconvex.de import DE
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.problem import Problem
from pymoo.core.survival import Survival
from pymoo.indicators.hv import HV
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.crossover.ux import UniformCrossover
from pymoo.operators.mutation.bitflip import BitflipMutation
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.operators.mutation.pm import PM
from pymoo.operators.sampling.rnd import BinaryRandomSampling, FloatRandomSampling, PermutationRandomSampling
from pymoo.operators.selection.tournament import TournamentSelection
from pymoo.optimize import minimize
from pymoo.problems import get_problem

Table = dict[str, Any]


class Objective(Problem):
    """It keeps the best value, which a generational algorithm would lose."""

    def __init__(self, genes: int, function: Callable[[Any], Any]) -> None:
        super().__init__(n_var=genes, n_obj=1, xl=-5.0, xu=5.0)
        self.function, self.best = function, float("inf")

    def _evaluate(self, x: Any, out: Any, *_: Any, **__: Any) -> None:
        out["F"] = self.function(x).sum(axis=1)
        self.best = min(self.best, float(out["F"].min()))


class Generational(Survival):
    """Keeps the offspring, which follow the parents."""

    def _do(self, _: Any, pop: Any, *__: Any, n_survive: Any = None, **___: Any) -> Any:
        return pop[-n_survive:]


def winners(pop: Any, rivals: Any, **_: Any) -> Any:
    """pymoo's own comparison takes only two rivals."""
    costs = pop.get("F")[:, 0][rivals]
    return np.take_along_axis(rivals, costs.argmin(axis=1, keepdims=True), axis=1)


def genetic(name: str, settings: Table) -> Any:
    crossed, mutated = settings["crossover_rate"], settings["mutation_rate"]
    sampling, crossover, mutation = {
        "bits": (BinaryRandomSampling(), UniformCrossover(prob=crossed), BitflipMutation(prob=mutated)),
        "reals": (FloatRandomSampling(), SBX(eta=15, prob=crossed), PM(eta=20, prob=mutated)),
        # The inversion tests `prob` twice, once itself and once in its base class.
        "tour": (PermutationRandomSampling(), OrderCrossover(prob=crossed), InversionMutation(prob=mutated**0.5)),
    }[name]
    return GA(
        pop_size=settings["population"],
        sampling=sampling,
        selection=TournamentSelection(winners, pressure=settings["tournament"]),
        crossover=crossover,
        mutation=mutation,
        survival=Generational(filter_infeasible=False),
        eliminate_duplicates=False,
    )


def algorithm_for(name: str, settings: Table) -> Any:
    population = settings["population"]
    if name == "de":
        return DE(pop_size=population, variant="DE/rand/1/bin", F=settings["f"], CR=settings["cr"], prob_mut=0.0)
    if name == "cma-es":
        return CMAES(popsize=population, sigma=settings["sigma"], restarts=9, incpopsize=2)
    if name in ("zdt1", "dtlz2"):
        crossover, mutation = SBX(eta=20, prob=0.9), PM(eta=20, prob=1.0)
        return NSGA2(pop_size=population, crossover=crossover, mutation=mutation, eliminate_duplicates=False)
    return genetic(name, settings)


def problem_for(table: Table) -> Any:
    name, genes, distances = table["name"], table["genes"], np.array(table.get("distances", []))
    terms: dict[str, Callable[[Any], Any]] = {
        "bits": lambda x: x,
        "reals": np.square,
        "tour": lambda x: distances[x, np.roll(x, 1, axis=1)],
        "de": np.square,
        "cma-es": lambda x: 100 * (x[:, 1:] - x[:, :-1] ** 2) ** 2 + (1 - x[:, :-1]) ** 2,
    }
    return Objective(genes, terms[name]) if name in terms else get_problem(name, n_var=genes)


def main() -> None:
    task = json.load(sys.stdin)
    problem, settings = problem_for(task["problem"]), task["settings"]
    start = time.process_time()
    algorithm = algorithm_for(task["problem"]["name"], settings)
    budget = ("n_eval", settings["population"] * (task["generations"] + 1))
    result = minimize(problem, algorithm, budget, seed=int(sys.argv[1]))
    seconds = time.process_time() - start
    best = problem.best if problem.n_obj == 1 else HV(ref_point=[1.1] * problem.n_obj)(result.F)
    print(json.dumps({"seconds": seconds, "best": best}))


if __name__ == "__main__":
    main()
