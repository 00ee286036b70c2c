"""pymoo's GA, with a vectorised objective and no search for duplicates."""

# mypy: disable-error-code="misc, no-untyped-call"

from typing import Any

import numpy as np
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.problem import Problem
from pymoo.core.survival import Survival
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.operators.sampling.rnd import PermutationRandomSampling
from pymoo.operators.selection.tournament import TournamentSelection
from pymoo.optimize import minimize
from task import Task, report


class Tours(Problem):
    def __init__(self, distances: list[list[int]]) -> None:
        super().__init__(n_var=len(distances), n_obj=1, vtype=int)
        self.distances = np.array(distances)
        self.best = float("inf")

    def _evaluate(self, x: Any, out: Any, *_: Any, **__: Any) -> None:
        out["F"] = self.distances[x, np.roll(x, 1, axis=1)].sum(axis=1)
        self.best = min(self.best, float(out["F"].min()))


class Generational(Survival):
    """Keeps the offspring, which follow the parents."""

    def _do(self, _: Any, pop: Any, *__: Any, n_survive: Any = None, **___: Any) -> Any:
        return pop[-n_survive:]


def winners(pop: Any, rivals: Any, **_: Any) -> Any:
    """pymoo's own comparison takes only two rivals."""
    lengths = pop.get("F")[:, 0][rivals]
    return np.take_along_axis(rivals, lengths.argmin(axis=1, keepdims=True), axis=1)


def run(task: Task) -> float:
    # It tests `prob` twice, once in the operator and once in its base class.
    inversion = InversionMutation(prob=task.mutation_rate**0.5)
    algorithm = GA(
        pop_size=task.population,
        sampling=PermutationRandomSampling(),
        selection=TournamentSelection(winners, pressure=task.tournament),
        crossover=OrderCrossover(prob=task.crossover_rate),
        mutation=inversion,
        survival=Generational(filter_infeasible=False),
        eliminate_duplicates=False,
    )
    problem = Tours(task.distances)
    minimize(problem, algorithm, ("n_gen", task.generations + 1), seed=task.seed)
    return problem.best


if __name__ == "__main__":
    report(run)
