"""irace and Optuna as tuners of a Gantry recipe. Both have their default settings, and call `runner solve` for a run."""

import copy
import json
import random
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import mean
from typing import Any

import common

Recipe = dict[str, Any]
Settings = dict[str, Any]

RUNS_A_TRIAL = 10
CHOICE = "algorithm.type"
# Gantry finds out by itself which algorithm has which key. The peers must be told.
OWNERS = {
    "algorithm.population": ["genetic"],
    "algorithm.crossover": ["genetic"],
    "algorithm.mutation": ["genetic", "tabu"],
    "algorithm.mutation_rate": ["genetic"],
    "algorithm.start_temperature": ["annealing"],
    "algorithm.end_temperature": ["annealing"],
    "algorithm.moves": ["annealing"],
    "algorithm.candidates": ["tabu"],
    "algorithm.tenure": ["tabu"],
}


def with_settings(recipe: Recipe, settings: Settings) -> Recipe:
    """The tables of a recipe that `solve` reads, with a value for some keys of its [vary]."""
    tables = copy.deepcopy({name: recipe[name] for name in ("problem", "algorithm", "stop")})
    del tables["problem"]["instances"]
    for key, value in settings.items():
        *path, last = key.split(".")
        table = tables
        for step in path:
            table = table.setdefault(step, {})
        table[last] = value
    return tables


@dataclass(frozen=True)
class Tuning:
    runner: Path
    recipe: Recipe
    instances: list[Path]
    seed: int
    folder: Path

    def owners(self, key: str) -> list[str] | None:
        return OWNERS.get(key) if CHOICE in self.recipe["vary"] else None

    def cost(self, settings: Settings, instance: int, seed: int) -> float:
        config = self.folder / "candidate.toml"
        common.write_tables(config, with_settings(self.recipe, settings))
        options = ["--config", config, "--json", "--jobs=1", f"--seed={seed}"]
        done = common.call(self.runner, "solve", *options, "--", self.instances[instance])
        if done.returncode:
            sys.exit(f"{settings}: {done.stderr}")
        solution = json.loads(done.stdout)
        return float(solution.get("makespan", solution.get("value")))


def with_optuna(tuning: Tuning) -> Settings:
    """Every trial gets the same ten runs, so that trials differ by their settings alone."""
    import optuna

    rng = random.Random(tuning.seed)
    runs = [(instance, rng.randrange(1 << 30)) for instance in rng.sample(range(len(tuning.instances)), RUNS_A_TRIAL)]

    def objective(trial: Any) -> float:
        for key, values in tuning.recipe["vary"].items():
            if (owners := tuning.owners(key)) and trial.params[CHOICE] not in owners:
                continue
            if isinstance(values, list):
                trial.suggest_categorical(key, values)
            else:
                suggest = trial.suggest_int if isinstance(values["from"], int) else trial.suggest_float
                suggest(key, values["from"], values["to"], log=values.get("log", False))
        return mean(tuning.cost(trial.params, *run) for run in runs)

    optuna.logging.set_verbosity(optuna.logging.WARNING)
    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=tuning.seed))
    study.optimize(objective, n_trials=tuning.recipe["tune"]["runs"] // RUNS_A_TRIAL)
    return dict(study.best_params)


def irace_parameter(tuning: Tuning, key: str, values: Any) -> str:
    if isinstance(values, list):
        kind, domain = "c", values
    else:
        kind = ("i" if isinstance(values["from"], int) else "r") + (",log" if values.get("log") else "")
        domain = [values["from"], values["to"]]
    owners = tuning.owners(key)
    condition = f" | {CHOICE} %in% c({json.dumps(owners)[1:-1]})" if owners else ""
    return f'{key} "" {kind} ({json.dumps(domain)[1:-1]}){condition}\n'


def irace_settings(words: list[str]) -> Settings:
    pairs = (word.split("=") for word in words)
    return {key: json.loads(text) if text[0].isdigit() else text for key, text in pairs}


def with_irace(tuning: Tuning) -> Settings:
    lines = [irace_parameter(tuning, key, values) for key, values in tuning.recipe["vary"].items()]
    (tuning.folder / "parameters.txt").write_text("".join(lines))
    (tuning.folder / "instances.txt").write_text("".join(f"{number}\n" for number in range(len(tuning.instances))))
    command = ["Rscript", str(common.ROOT / "benches/peers/irace.R"), str(tuning.recipe["tune"]["runs"])]
    pipe = subprocess.PIPE
    with subprocess.Popen([*command, str(tuning.seed)], cwd=tuning.folder, stdin=pipe, stdout=pipe, text=True) as irace:
        for line in irace.stdout or []:
            match line.split():
                case ["run", instance, seed, *settings]:
                    print(tuning.cost(irace_settings(settings), int(instance), int(seed)), file=irace.stdin, flush=True)
                case ["winner", *settings]:
                    return irace_settings(settings)
    sys.exit("irace ended without a winner")
