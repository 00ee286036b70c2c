"""What the benchmark scripts share: options, finding a user's files, calling the runner and printing tables."""

import argparse
import glob
import gzip
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
ARCHIVES = (".zip", ".tar", ".tar.gz", ".tgz")


class Fault(Exception):
    """What is wrong with one file or run. The benchmark names it, goes on with the others and ends with status 1."""


def note(text: object) -> None:
    print(text, file=sys.stderr, flush=True)


def program(text: str) -> Path:
    if not (found := shutil.which(text)):
        raise argparse.ArgumentTypeError(f"{text} is not a program; `cargo build --release` builds the runner")
    return Path(found).resolve()


def existing(text: str) -> Path:
    if not os.path.exists(text):
        raise argparse.ArgumentTypeError(f"{text} does not exist")
    if text.lower().endswith(ARCHIVES):
        raise argparse.ArgumentTypeError(f"{text} is an archive; unpack it and give the folder")
    return Path(text)


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text} is not a whole number from 1")
    return int(text)


def options(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    built = str(ROOT / "target/release/runner")
    parser.add_argument("--runner", type=program, default=built, metavar="PATH", help="default: the release build")
    return parser


def download_options(description: str | None, seeds: int) -> argparse.ArgumentParser:
    """The options of a benchmark on public files."""
    parser = options(description)
    parser.epilog = "docs/public-data.md says where to download the files."
    parser.add_argument("data", type=existing, nargs="+", help="files, or folders to search with their subfolders")
    parser.add_argument("--only", action="append", metavar="PATTERN", help="the names to run; may be given again")
    parser.add_argument("--seeds", type=positive, default=seeds, metavar="N", help=f"seeds 1 to N (default: {seeds})")
    return parser


def select(names: Iterable[str], patterns: Sequence[str] | None) -> list[str]:
    """The names that match any pattern. Exits if a pattern matches none."""
    names = list(names)
    for pattern in patterns or []:
        if not any(fnmatchcase(name, pattern) for name in names):
            sys.exit(f"--only {pattern} matches no name; the names are {some(names)}")
    return [name for name in names if any(fnmatchcase(name, pattern) for pattern in patterns or ["*"])]


def some(names: Sequence[object], most: int = 20) -> str:
    rest = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(map(str, names[:most])) + rest


def files_in(paths: Iterable[Path]) -> list[Path]:
    """Each file once, in a fixed order. Hidden files and folders are not searched."""
    files = []
    for path in paths:
        if not path.is_dir():
            files.append(path)
            continue
        for folder, folders, names in os.walk(path, onerror=lambda error: sys.exit(str(error))):
            folders[:] = sorted(name for name in folders if not name.startswith("."))
            files += [Path(folder, name) for name in sorted(names) if not name.startswith(".")]
    if not files:
        sys.exit("the folders hold no file")
    return list({os.path.realpath(file): file for file in files}.values())


def stem(file: Path) -> str:
    return Path(file.name.removesuffix(".gz")).stem


def read_text(file: Path) -> str:
    try:
        data = file.read_bytes()
        return (gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data).decode(errors="replace")
    except (OSError, EOFError, zlib.error) as error:
        raise Fault(f"{file}: cannot be read: {error}") from error


def call(runner: Path, *arguments: object, stdin: str = "") -> subprocess.CompletedProcess[str]:
    command = [str(runner), *map(str, arguments)]
    return subprocess.run(command, input=stdin, capture_output=True, encoding="utf-8", errors="replace", check=False)


def remarks(done: subprocess.CompletedProcess[str]) -> list[str]:
    """The runner's warnings and errors, without their excerpts of the file."""
    return [line for line in done.stderr.splitlines() if line.startswith(("warning:", "error:"))]


def readable(runner: Path, problem: str, file: Path) -> bool:
    """Passes on what the runner says of the file, so that a long benchmark names bad files before it begins."""
    done = call(runner, "solve", "--problem", problem, "--jobs=1", "--time-limit=1ms", "--", file)
    for remark in remarks(done):
        note(remark)
    return done.returncode != 2


def check(runner: Path, problem: str, file: Path, solutions: str) -> None:
    done = call(runner, "check", "--problem", problem, "--", file, "-", stdin=solutions)
    if done.returncode:
        raise Fault(f"{file}: `runner check` refuses the solution: {done.stdout}{done.stderr}".strip())


@dataclass(frozen=True)
class Run:
    objective: float
    bound: float | None
    seconds: float
    solution: str
    """As `runner check` takes it."""

    @property
    def is_proved(self) -> bool:
        return self.objective == self.bound

    def gap(self, reference: float) -> float:
        """In percent, and negative below the reference."""
        return 100 * (self.objective / reference - 1)


def solve(runner: Path, problem: str, file: Path, seed: int, limit: str, *more: str) -> list[Run]:
    """A checked run on one thread for each instance of the file."""
    settings = ["--problem", problem, "--json", "--jobs=1", f"--seed={seed}", f"--time-limit={limit}"]
    started = time.monotonic()
    done = call(runner, "solve", *settings, *more, "--", file)
    seconds = time.monotonic() - started
    if done.returncode == 2:
        # The file was readable, so the fault is in an option and would recur on every file.
        sys.exit(done.stderr.strip())
    if done.returncode:
        raise Fault(f"{file}: `runner solve` ended with status {done.returncode}. {done.stderr}".strip())
    check(runner, problem, file, done.stdout)
    solutions = [(json.loads(line), line) for line in done.stdout.splitlines()]
    objective = "length" if problem == "tsp" else "makespan"
    return [
        Run(found[objective], found.get("lower_bound"), seconds / len(solutions), line) for found, line in solutions
    ]


def inline(value: object) -> str:
    """A value as TOML, which spells strings, numbers and lists of them as JSON does."""
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{inline(key)} = {inline(item)}" for key, item in value.items()) + " }"
    return json.dumps(value, ensure_ascii=False)


def write_tables(path: Path, tables: Mapping[str, Any]) -> None:
    path.write_text("".join(f"{key} = {inline(value)}\n" for key, value in tables.items()), encoding="utf-8")


def write_recipe(path: Path, recipe: Mapping[str, Any], files: Iterable[Path]) -> None:
    # A recipe reads its paths as patterns.
    problem = {**recipe["problem"], "instances": [glob.escape(os.path.abspath(file)) for file in files]}
    write_tables(path, {**recipe, "problem": problem})


def best_known(runner: Path, problem: str, files: Sequence[Path], table: Path) -> dict[Path, float]:
    """The table's values for files of one instance each.

    A study of one evaluation a file looks them up, so every table that a recipe takes will do, with the same warnings.
    """
    recipe = {
        "seeds": 1,
        "problem": {"type": problem, "best_known": os.path.abspath(table)},
        "stop": {"evaluations": 1},
    }
    with tempfile.TemporaryDirectory() as folder:
        config, out = Path(folder, "table.toml"), Path(folder, "out")
        write_recipe(config, recipe, files)
        done = call(runner, "--config", config, "--out", out)
        if done.returncode:
            sys.exit("\n".join(remarks(done)[-1:]) or done.stderr)
        instances = json.loads((out / "log/study.json").read_text(encoding="utf-8"))["instances"]
    for remark in remarks(done):
        if table.name in remark:
            note(remark.replace("; gaps there are to the study's best", ""))
    values = {file: instance.get("best_known") for file, instance in zip(files, instances, strict=True)}
    return {file: value for file, value in values.items() if value}


def print_row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def print_header(*titles: str) -> None:
    print_row(*titles)
    print("|---|" + "--:|" * (len(titles) - 1), flush=True)


def print_table(titles: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print_header(*titles)
    for row in rows:
        print_row(*row)
    print()


def finish(failed: Sequence[Path]) -> int:
    """The exit status. Failures are named again here, as their messages may have scrolled away."""
    if failed:
        note(f"Left out for the errors above: {some(failed)}")
    return int(bool(failed))
