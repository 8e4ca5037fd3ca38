#!/usr/bin/env python3
"""Compare `solve` with z3 on seeded random systems.

For a list of solutions, z3 must find a solution next to each and none elsewhere. For "infinitely
many", it must find two that nearly coincide. Formulas in a parameter are compared at a random
value of it, through the conditions that Radicand states for them. It needs the program z3.
"""

import argparse
import ast
import random
import re
import subprocess
import sys
from collections import Counter
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

NEAR = "(/ 1 1000000000000000)"
SYMBOLS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Eq: "=", ast.NotEq: "distinct"}
SYMBOLS |= {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}


def run(command: list[str], text: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, input=text, capture_output=True, text=True, timeout=600, check=False)


def smt(node: ast.expr, suffix: str = "") -> str:
    """A comparison or a polynomial in SMT-LIB, with `suffix` added to its variables."""
    match node:
        case ast.Constant(int(number)):
            return str(number)
        case ast.Name(name):
            return name + suffix
        case ast.Call():
            return "root2"
        case ast.UnaryOp(_, operand):
            return f"(- {smt(operand, suffix)})"
        case ast.BinOp(left, ast.Pow(), ast.Constant(int(exponent))):
            return f"(* 1 1 {' '.join([smt(left, suffix)] * exponent)})"
        case ast.BinOp(left, operator, right) | ast.Compare(left, [operator], [right]):
            return f"({SYMBOLS[type(operator)]} {smt(left, suffix)} {smt(right, suffix)})"
    raise ValueError(ast.dump(node))


def satisfiable(system: list[str], unknowns: str, extra: str, copies: tuple[str, ...] = ("",)) -> bool | None:
    """Whether the system and `extra` have a solution; each of the `copies` has its own variables."""
    lines = [f"(declare-const {x}{copy} Real)" for x in unknowns for copy in copies]
    if any("sqrt" in part for part in system):
        lines.append("(declare-const root2 Real) (assert (and (> root2 0) (= (* root2 root2) 2)))")
    trees = [ast.parse(part.replace("^", "**"), mode="eval").body for part in system]
    lines += [f"(assert {smt(tree, copy)})" for tree in trees for copy in copies]
    answer = run(["z3", "-in", "-T:3"], "\n".join([*lines, f"(assert {extra}) (check-sat-using qfnra-nlsat)"])).stdout
    return {"sat": True, "unsat": False}.get(answer.strip())


def near(unknowns: str, centre: list[str]) -> str:
    return f"(and {' '.join(f'(< (- {NEAR}) (- {x} {c}) {NEAR})' for x, c in zip(unknowns, centre, strict=True))})"


def numeral(decimal: str) -> str:
    value = Fraction(decimal)
    return f"({'-' if value < 0 else '+'} 0 (/ {abs(value.numerator)} {value.denominator}))"


def polynomial(rng: random.Random, variables: str, degree: int) -> str:
    monomials = ["*".join(rng.choices(variables, k=k)) or "1" for k in (degree, rng.randint(1, degree), 1, 0)]
    return "(" + " + ".join(f"({rng.choice([-3, -2, -1, 1, 2, 3])})*{m}" for m in monomials) + ")"


def random_system(rng: random.Random) -> tuple[list[str], str]:
    """Equations and side conditions of one of several kinds, and their unknowns."""
    unknowns = rng.choice(["xy", "xy", "xyz"])
    p, q, r = (polynomial(rng, unknowns, rng.randint(1, 5 - len(unknowns))) for _ in range(3))
    line, other = (polynomial(rng, unknowns, 1) for _ in range(2))
    kinds = [
        [p, q],
        [f"{p}^2", f"{q}*{line}^2"],
        [f"{p}*{line}", f"{q}*{other}", f"{p}*{other}"],
        [f"{p} + sqrt(2)*x", f"{q} - sqrt(2)"],
        [f"{p}^2 + {line}^2"],
        [f"{p}*{line}", f"{p}*{other}"],
        [f"({line}^2 + {other}^2)*(x^2 + y^2 + {rng.randint(-1, 1)})"],
        [f"x^2 + y^2 - {rng.randint(1, 9)}", f"x^2*y^2 + x*y - {rng.randint(0, 3)}"],
        [p],
    ]
    equations = rng.choice(kinds) + [r] * (len(unknowns) == 3 and rng.random() < 0.8)
    sides = [f"{rng.choice([line, p, 'x - y', 'x'])} {rng.choice(['>', '>=', '<=', '!='])} 0" for _ in range(2)]
    return [f"{equation} == 0" for equation in equations] + sides[: rng.choice([0, 0, 1, 2])], unknowns


def points_of(text: str) -> list[list[str]]:
    return [row.split(", ") for row in re.findall(r"\[([^][]+)\]", text)]


def judge(system: list[str], unknowns: str, points: list[list[str]]) -> str:
    boxes = [near(unknowns, [numeral(c) for c in point]) for point in points]
    found = [satisfiable(system, unknowns, box) for box in boxes]
    missed = satisfiable(system, unknowns, f"(not (or false {' '.join(boxes)}))")
    if missed or False in found:
        return "WRONG"
    return "z3 gave up" if missed is None or None in found else f"agreed on {'some' if points else 'none'}"


def solve(program: str, system: list[str], unknowns: str, *flags: str) -> subprocess.CompletedProcess[str]:
    return run([program, "eval", f"solve([{', '.join(system)}], [{', '.join(unknowns)}])", "--timeout", "10", *flags])


def check_numbers(program: str, system: list[str], unknowns: str) -> str:
    ours = solve(program, system, unknowns, "--digits", "30")
    if ours.returncode == 0:
        points = points_of(ours.stdout)
        exact = [[Fraction(c) for c in point] for point in points]
        return judge(system, unknowns, points) if all(a < b for a, b in pairwise(exact)) else "WRONG"
    if ours.returncode == 3:
        return "undecided"
    if "infinitely many" not in ours.stderr:
        return "WRONG"
    twins = [f"{x}_" for x in unknowns]
    apart = " ".join(f"(distinct {x} {x}_)" for x in unknowns)
    close = satisfiable(system, unknowns, f"(and {near(unknowns, twins)} (or {apart}))", ("", "_"))
    return {True: "agreed on infinitely many", False: "WRONG", None: "z3 gave up"}[close]


def check_formulas(program: str, system: list[str], value: str) -> str:
    ours = solve(program, system, "xy")
    if ours.returncode != 0:
        return "undecided" if ours.returncode == 3 or "infinitely many" in ours.stderr else "WRONG"
    notes = re.findall(r"(each solution|the solution|solution \d+) is real and valid where (.*)", ours.stderr)
    points = []
    for k, row in enumerate(points_of(ours.stdout), 1):
        stated = [text for which, text in notes if not which[-1].isdigit() or which == f"solution {k}"]
        if all(run([program, "run", "-"], f"a = {value}\nclaim {text}").returncode == 0 for text in stated):
            numbers = run([program, "run", "-"], f"a = {value}\ndecimal([{', '.join(row)}], 30)")
            if numbers.returncode != 0:
                return "WRONG"
            points += points_of(numbers.stdout.splitlines()[-1])
    return judge([re.sub(r"\ba\b", f"({value})", part) for part in system], "xy", points)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default=str(Path(__file__).parents[1] / "target/release/radicand"))
    parser.add_argument("--rounds", type=int, default=20, help="each has three systems, and one with a parameter")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    rng, outcomes = random.Random(arguments.seed), Counter[str]()
    for count in range(4 * arguments.rounds):
        if count % 4:
            system, unknowns = random_system(rng)
            outcome = check_numbers(arguments.program, system, unknowns)
        else:
            system = [f"{polynomial(rng, 'xya', 2)} == 0", f"{polynomial(rng, 'xya', 1)} == a*{rng.choice('xy1')}"]
            system += rng.choice([[], ["x > 0"], ["x <= y"]])
            outcome = check_formulas(arguments.program, system, f"{rng.randint(-3000, 3000)}/1009")
        outcomes[outcome] += 1
        if outcome in ("WRONG", "undecided"):
            print(f"{outcome}: {', '.join(system)}", flush=True)
    print(", ".join(f"{count} {outcome}" for outcome, count in sorted(outcomes.items())))
    return 1 if outcomes["WRONG"] else 0


if __name__ == "__main__":
    sys.exit(main())
