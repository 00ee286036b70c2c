"""Reads the task from standard input, and times a peer on it."""

import json
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Task:
    distances: list[list[int]]
    population: int
    generations: int
    tournament: int
    crossover_rate: float
    mutation_rate: float
    seed: int


def report(run: Callable[[Task], float]) -> None:
    """Prints the processor time of `run`, and the best length that it returns."""
    task = Task(**json.load(sys.stdin))
    start = time.process_time()
    best = run(task)
    print(json.dumps({"seconds": time.process_time() - start, "best": best}))
