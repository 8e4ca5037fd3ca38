#!/usr/bin/env python3
"""Compare minimax on random linear problems with a linear program on a dense grid, and check each certificate."""

import argparse
import itertools
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import linprog

PROGRAM = str(Path(__file__).parents[1] / "target/release/radicand")
# The grid misses the top of a peak by about the square of its step, and the program has a tolerance of its own.
RELATIVE_TOLERANCE = 2e-2
ABSOLUTE_TOLERANCE = 1e-6


class Problem(NamedTuple):
    target: str
    basis: list[str]
    domain: str
    points: dict[str, np.ndarray]
    floors: list[int | None]

    def text(self) -> str:
        names = [f"a_{k}" for k in range(len(self.basis))]
        fit = " + ".join(f"{name}*{term}" for name, term in zip(names, self.basis, strict=True))
        floors = [f"{name} >= {floor}" for name, floor in zip(names, self.floors, strict=True) if floor is not None]
        return f"minimax({self.target} - ({fit}), [{', '.join(names)}], {', '.join([self.domain, *floors])})"

    def values(self, formula: str) -> np.ndarray:
        functions = {"sqrt": np.sqrt, "abs": np.abs, "max": np.maximum, "min": np.minimum}
        return np.asarray(eval(formula.replace("^", "**"), functions, self.points) + 0 * self.points["x"])


def nodes(lo: float, hi: float, count: int) -> np.ndarray:
    return np.unique(np.concatenate([np.linspace(lo, hi, count), lo + (hi - lo) * np.linspace(0, 1, count) ** 3]))


def polynomial(rng: random.Random, names: str, degree: int) -> str:
    terms = ["*".join(f"{x}^{rng.randint(0, degree)}" for x in names) for _ in range(3)]
    return " + ".join(f"({rng.choice([-3, -2, -1, 1, 2, 3])})*{term}" for term in terms)


def on_a_line(rng: random.Random) -> Problem:
    lo, hi = rng.choice([(-1, 1), (0, 1), (1, 3), (-2, 1)])
    domain, x = f"{lo} {rng.choice(['<=', '<=', '<'])} x <= {hi}", nodes(lo, hi, 1201)
    if rng.random() < 0.25:
        domain, x = f"{domain} or {hi + 1} <= x <= {hi + 2}", np.concatenate([x, nodes(hi + 1, hi + 2, 1201)])
    p, k = polynomial(rng, "x", 6), rng.randint(1, 9)
    targets = [p, f"({p})/({k} + x^2)", f"sqrt({k} + x^2)", f"sqrt(x - ({lo}))", f"abs({k}*x - 2)", f"max(x^2, {k}/4)"]
    count = rng.randint(2, 7)
    powers = range(count) if rng.random() < 0.5 else rng.choices(range(7), k=min(count, 4))
    floors = [rng.randint(-1, 1) if rng.random() < 0.1 else None for _ in powers]
    return Problem(rng.choice(targets), [f"x^{e}" for e in powers], domain, {"x": x}, floors)


def in_the_plane(rng: random.Random) -> Problem:
    x, y = np.array(list(itertools.product(np.linspace(0, 1, 121), repeat=2))).T
    domain = "0 <= x <= 1, 0 <= y <= 1"
    if rng.random() < 0.5:
        inside = x + y <= 1 + 1e-9
        domain, x, y = "x >= 0, y >= 0, x + y <= 1", x[inside], y[inside]
    p, k = polynomial(rng, "xy", 3), rng.randint(1, 4)
    targets = [p, p, f"1/({k} + x + y^2)", f"sqrt({k} + x^2 + y)", f"abs(x - {k}*y)"]
    basis = ["1", "x", "y", "x*y", "x^2", "y^2"][: rng.randint(3, 6)]
    return Problem(rng.choice(targets), basis, domain, {"x": x, "y": y}, [None] * len(basis))


def fault(problem: Problem, seconds: float) -> str | None:
    """What is wrong with the answer to the problem, if anything."""
    with tempfile.TemporaryDirectory() as folder:
        flags = ["--format", "json", "--digits", "15", "--timeout", str(seconds), "--certificate", f"{folder}/c.json"]
        run = subprocess.run([PROGRAM, "eval", problem.text(), *flags], capture_output=True, text=True, check=False)
        if run.returncode != 0:
            return run.stderr.splitlines()[0]
        if subprocess.run([PROGRAM, "check", f"{folder}/c.json"], capture_output=True, check=False).returncode != 0:
            return "the certificate is refused"
    answer = json.loads(run.stdout)
    error, parameters = float(answer[0]["decimal"]), [float(a["decimal"]) for a in answer[1]]
    target, basis = problem.values(problem.target), np.array([problem.values(term) for term in problem.basis]).T
    level = -np.ones((len(target), 1))
    rows, bounds = np.block([[basis, level], [-basis, level]]), [(floor, None) for floor in [*problem.floors, 0]]
    least = linprog([0] * len(parameters) + [1], rows, np.concatenate([target, -target]), bounds=bounds).fun
    reached = np.abs(target - basis @ parameters).max()
    for name, value in [("the grid's least error", least), ("the error of the parameters", reached)]:
        if not error * (1 - RELATIVE_TOLERANCE) - ABSOLUTE_TOLERANCE <= value <= error + ABSOLUTE_TOLERANCE:
            return f"the answer is {error}, but {name} is {value}"
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=50)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=float, default=20, help="the time for one problem")
    arguments = parser.parse_args()
    rng, faults = random.Random(arguments.seed), 0
    for _ in range(arguments.rounds):
        problem = rng.choice([on_a_line, on_a_line, in_the_plane])(rng)
        if found := fault(problem, arguments.seconds):
            print(f"{problem.text()}\n    {found}", flush=True)
            faults += 1
    print(f"{arguments.rounds - faults} of {arguments.rounds} answers agree")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
