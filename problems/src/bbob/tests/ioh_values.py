"""Writes IOHexperimenter's values of the BBOB functions: `python ioh_values.py > ioh_values.txt`, with ioh 0.4.2.

A row is a function, a dimension, an instance, and f - f_opt at each of the points that `points` lists.
"""

from typing import Any

import ioh

# Pairs of dimension and instance. Seeds wrap around after instance 214,748.
CASES = [
    (2, 1),
    (3, 0),
    (5, 15),
    (7, 1_000_000),
    (10, 3),
    (13, 2**31 - 1),
    (20, 214_748),
    (40, 110),
    (65, 214_749),
    (101, 2),
]


def points(optimum: list[float], salt: int) -> list[list[float]]:
    """Two in the box, one beyond it, a corner, and three ever nearer the optimum. `reference.rs` has the same."""

    def scatter(point: int) -> list[float]:
        keys = (salt % 10_007 + 101 * point + 7 * axis for axis in range(len(optimum)))
        return [key**3 % 10_007 / 5003.25 - 1 for key in keys]

    def near(point: int, radius: float) -> list[float]:
        return [x + radius * u for x, u in zip(optimum, scatter(point), strict=True)]

    spread = [[reach * u for u in scatter(point)] for point, reach in enumerate([5, 5, 6])]
    corner = [5.0 if u > 0 else -5.0 for u in scatter(3)]
    return [*spread, corner, near(4, 0.3), near(5, 1e-3), near(6, 1e-6)]


def row(function: int, dimension: int, instance: int) -> str:
    problem: Any = ioh.get_problem(function, instance, dimension)
    best = problem.optimum
    chosen = points(list(best.x), function + instance)
    if function == 19 and dimension > 64:
        # The optimum that ioh states here is not its function's, so the points near it are left out.
        chosen = chosen[:4]
    values = (problem(x) - best.y for x in chosen)
    return f"{function} {dimension} {instance} " + " ".join(f"{value:.12g}" for value in values)


if __name__ == "__main__":
    for number in range(1, 25):
        for case in CASES:
            print(row(number, *case))
