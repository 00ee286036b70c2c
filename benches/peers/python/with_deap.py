"""DEAP's eaSimple, with its own operators."""

import random
from typing import Any

from deap import algorithms, base, creator, tools
from task import Task, report


def clone(tour: Any) -> Any:
    """Several times as fast as DEAP's default, a deep copy."""
    copy = creator.Tour(tour)
    copy.fitness.wvalues = tour.fitness.wvalues
    return copy


def run(task: Task) -> float:
    random.seed(task.seed)
    distances, cities = task.distances, len(task.distances)
    best = float("inf")

    def length(tour: list[int]) -> tuple[int]:
        nonlocal best
        total, here = 0, tour[-1]
        for city in tour:
            total += distances[here][city]
            here = city
        best = min(best, total)
        return (total,)

    creator.create("Length", base.Fitness, weights=(-1.0,))
    creator.create("Tour", list, fitness=creator.Length)
    toolbox = base.Toolbox()
    toolbox.register("clone", clone)
    toolbox.register("evaluate", length)
    toolbox.register("select", tools.selTournament, tournsize=task.tournament)
    toolbox.register("mate", tools.cxOrdered)
    toolbox.register("mutate", tools.mutInversion)
    orders = (random.sample(range(cities), cities) for _ in range(task.population))
    tours = [creator.Tour(order) for order in orders]
    rates = task.crossover_rate, task.mutation_rate
    algorithms.eaSimple(tours, toolbox, *rates, task.generations, verbose=False)
    return best


if __name__ == "__main__":
    report(run)
