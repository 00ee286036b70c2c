"""The pressure vessel of tank.toml: a cylinder with two hemispherical heads."""

import json
import math
import sys
from typing import Any


def evaluate(x: dict[str, Any], seed: int) -> dict[str, Any]:
    """Put your own model here. If it is noisy, draw its random numbers from `seed`."""
    shell, head = x["shell"] / 16, x["head"] / 16
    radius, length = x["radius"], x["length"]
    cost = (
        0.6224 * shell * radius * length
        + 1.7781 * head * radius**2
        + 3.1661 * shell**2 * length
        + 19.84 * shell**2 * radius
    )
    volume = math.pi * radius**2 * length + 4 / 3 * math.pi * radius**3
    # Each holds when it is at most 0.
    constraints = [0.0193 * radius - shell, 0.00954 * radius - head, 1 - volume / 1_296_000]
    return {"objective": cost, "constraints": constraints}


# One line in, one line out. Print anything else to sys.stderr.
for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps(evaluate(request["x"], request["seed"])), flush=True)
