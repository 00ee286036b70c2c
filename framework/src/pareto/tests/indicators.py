"""Prints indicators.jsonl: moocore's hypervolume and IGD+ of the point sets that `cloud` in mod.rs makes too.

It needs moocore 0.3.2.
"""

import json

import moocore
import numpy as np


def cloud(axes, count, grid):
    """Points near a sphere, in a fixed irregular order. A coarse grid makes ties."""
    state, numbers = axes * 1000 + count, []
    for _ in range(axes * count):
        state = state * 48271 % 2147483647
        numbers.append(state / 2147483647)
    points = np.reshape(numbers, (count, axes))
    return np.floor(points / np.sqrt(np.sqrt((points * points).sum(axis=1, keepdims=True))) ** 1.8 * grid) / grid


EXACT = [(2, 1), (2, 500), (3, 2), (3, 400), (4, 7), (4, 300), (5, 3), (5, 200)]
for axes, count in [*EXACT, (6, 100), (8, 60), (12, 25)]:
    for grid in (6, 1_000_000):
        points, reference = cloud(axes, count, grid), [0.9 + 0.1 * axis for axis in range(axes)]
        row = {"axes": axes, "count": count, "grid": grid, "hypervolume": moocore.hypervolume(points, ref=reference)}
        print(json.dumps({**row, "igd_plus": moocore.igd_plus(points, ref=cloud(axes, 50, 1000) * 0.9)}))
